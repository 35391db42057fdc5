vcl 4.1;
# Varnish for the benchmark: everything is cached by its URL alone, whatever the cookies.
# The harness fills in the backend's address.

backend files {
    .host = "BACKEND";
}

sub vcl_recv {
    return (hash);
}

sub vcl_hash {
    hash_data(req.url);
    return (lookup);
}

sub vcl_backend_response {
    # Cache-Control: no-cache is meant for browsers.
    set beresp.ttl = 1d;
    return (deliver);
}

sub vcl_deliver {
    unset resp.http.Via;
    unset resp.http.X-Varnish;
    unset resp.http.Age;
}
