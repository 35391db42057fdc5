//! Finds the `http:` URLs that a script or snippet seems to load.

use std::collections::HashSet;

const SCHEME: &str = "http://";

/// Hosts whose URLs name a vocabulary and are never fetched, and those that browsers trust over HTTP.
const HARMLESS_HOSTS: &[&str] = &[
    "w3.org",
    "schema.org",
    "ogp.me",
    "purl.org",
    "xmlns.com",
    "ns.adobe.com",
    "data-vocabulary.org",
    "localhost",
    "127.0.0.1",
];

/// How far back a URL's purpose is looked for.
const CONTEXT_BYTES: usize = 120;

/// The first byte of the first such URL for each host, with that host.
pub(super) fn resources(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let mut seen = HashSet::new();
    text.match_indices("://").filter_map(move |(colon, _)| {
        let start = colon.checked_sub("http".len())?;
        let rest = &text[colon + "://".len()..];
        text.get(start..start + SCHEME.len()).filter(|scheme| scheme.eq_ignore_ascii_case(SCHEME))?;
        let host = rest.split(|c: char| !(c.is_alphanumeric() || matches!(c, '.' | '-'))).next()?;
        let before = &text[text.floor_char_boundary(start.saturating_sub(CONTEXT_BYTES))..start];
        let is_news = !host.is_empty() && !is_harmless(host) && is_loaded(before) && seen.insert(host);
        is_news.then_some((start, host))
    })
}

fn is_harmless(host: &str) -> bool {
    let host = host.to_ascii_lowercase();
    let mut subdomains = HARMLESS_HOSTS.iter().filter_map(|known| host.strip_suffix(known));
    subdomains.any(|subdomain| subdomain.is_empty() || subdomain.ends_with('.'))
}

/// By what comes before it. A URL in prose, as in a licence comment, starts no value.
fn is_loaded(before: &str) -> bool {
    let before = before.to_ascii_lowercase();
    let lead = before.trim_end_matches(['"', '\'', '`', '\\']);
    let starts_value = lead.len() < before.len()
        || before.trim().is_empty()
        || ["src=", "href=", "url("].iter().any(|opening| before.ends_with(opening));
    let lead = lead.trim_end();
    let word = lead.rsplit(char::is_whitespace).next().unwrap_or_default();
    let element = lead.rsplit_once('<').map(|(_, element)| element).filter(|element| !element.contains('>'));
    let is_link = element.is_some_and(|element| element.split_whitespace().next() == Some("a"));
    let is_namespace = word.starts_with("xmlns") || word.ends_with("ns(");
    // `location.protocol == "https:" ? "https://…" : "http://…"`
    let follows_page = lead.ends_with([':', '?']) && lead.contains("protocol");
    let is_compared =
        ["==", "!=", "indexof(", "startswith(", "includes("].iter().any(|test| lead.ends_with(test));
    starts_value && !(is_link || is_namespace || follows_page || is_compared)
}
