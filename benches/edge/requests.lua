-- Makes wrk ask for each advertiser's script in turn, as a browser would, and report in JSON.
local requests, turn = {}, 0

function init(arguments)
  local headers = {
    ["Host"] = "tags.example",
    ["User-Agent"] = "Mozilla/5.0 (X11; Linux x86_64) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/140.0.0.0 Safari/537.36",
    ["Accept"] = "*/*",
    -- No br: stock nginx has none, and all must send the same bytes.
    ["Accept-Encoding"] = "gzip, deflate",
    ["Accept-Language"] = "en-US,en;q=0.9",
    ["Referer"] = "https://shop.example/",
    ["Sec-Fetch-Dest"] = "script",
    ["Sec-Fetch-Mode"] = "no-cors",
    ["Sec-Fetch-Site"] = "cross-site",
    ["Cookie"] = "uid=6f1c2a9e4b7d4e0f8a35c1d2e3f40516; _ga=GA1.2.1234567890.1700000000; consent=1",
  }
  for adid = 1, tonumber(arguments[1]) do
    requests[adid] = wrk.format("GET", "/s/" .. adid .. ".js", headers)
  end
end

function request()
  turn = turn % #requests + 1
  return requests[turn]
end

function done(summary, latency)
  local errors = summary.errors
  print(string.format('{"requests":%d,"microseconds":%d,"errors":%d,"p50":%d,"p99":%d}',
    summary.requests, summary.duration,
    errors.connect + errors.read + errors.write + errors.status + errors.timeout,
    latency:percentile(50), latency:percentile(99)))
end
