//! Reads `Accept-Encoding` and `If-None-Match`, on bytes and without allocating.

use http::{HeaderMap, HeaderName, HeaderValue};

use crate::releases::{Document, Encoding};

/// The encoding that the client ranks highest, and among equals the smallest. A client that accepts
/// none of them gets identity, which is of more use to a page than a 406.
pub(super) fn encoding<'a>(accept_encoding: impl Iterator<Item = &'a [u8]>, document: Document) -> Encoding {
    let (mut brotli, mut gzip, mut identity, mut others) = (None, None, None, None);
    for item in items(accept_encoding) {
        let mut parts = item.split(|&byte| byte == b';').map(<[u8]>::trim_ascii);
        let rank = match parts.next().unwrap_or_default() {
            name if name.eq_ignore_ascii_case(b"br") => &mut brotli,
            name if name.eq_ignore_ascii_case(b"gzip") || name.eq_ignore_ascii_case(b"x-gzip") => &mut gzip,
            name if name.eq_ignore_ascii_case(b"identity") => &mut identity,
            b"*" => &mut others,
            _ => continue,
        };
        *rank = Some(parts.next().map_or(1.0, |parameter| weight(parameter).unwrap_or(0.0)));
    }
    let [brotli, gzip, identity] = [brotli, gzip, identity].map(|rank| rank.or(others).unwrap_or(0.0));
    if document == Document::Script && brotli > 0.0 && brotli >= gzip && brotli >= identity {
        Encoding::Brotli
    } else if gzip > 0.0 && gzip >= identity {
        Encoding::Gzip
    } else {
        Encoding::Identity
    }
}

fn weight(parameter: &[u8]) -> Option<f32> {
    let [b'q' | b'Q', b'=', number @ ..] = parameter else { return None };
    str::from_utf8(number).ok()?.parse().ok().filter(|weight| (0.0..=1.0).contains(weight))
}

/// Whether the client has these bytes already. Proxies weaken ETags, so `W/` is ignored.
pub(super) fn already_has<'a>(if_none_match: impl Iterator<Item = &'a [u8]>, etag: &[u8]) -> bool {
    items(if_none_match).any(|tag| tag == b"*" || tag.strip_prefix(b"W/").unwrap_or(tag) == etag)
}

/// The value of each line with this name.
pub(super) fn lines(headers: &HeaderMap, name: HeaderName) -> impl Iterator<Item = &[u8]> {
    headers.get_all(name).into_iter().map(HeaderValue::as_bytes)
}

fn items<'a>(lines: impl Iterator<Item = &'a [u8]>) -> impl Iterator<Item = &'a [u8]> {
    lines.flat_map(|line| line.split(|&byte| byte == b',')).map(<[u8]>::trim_ascii)
}

#[cfg(test)]
mod tests {
    use proptest::collection::vec;
    use proptest::prelude::*;

    use super::*;

    fn line(value: &str) -> impl Iterator<Item = &[u8]> {
        std::iter::once(value.as_bytes())
    }

    #[test]
    fn the_best_accepted_encoding_is_chosen() {
        use Encoding::{Brotli, Gzip, Identity};
        for (accepted, script, json) in [
            ("gzip, deflate, br, zstd", Brotli, Gzip),
            ("br", Brotli, Identity),
            ("X-GZIP", Gzip, Gzip),
            ("*", Brotli, Gzip),
            ("*, br;q=0", Gzip, Gzip),
            ("br;q=0.5, gzip", Gzip, Gzip),
            ("gzip;q=0.5, identity", Identity, Identity),
            ("gzip;q=NaN, br;q=7, brotli", Identity, Identity),
            ("*;q=0", Identity, Identity),
            ("", Identity, Identity),
        ] {
            let chosen =
                [Document::Script, Document::Json].map(|document| encoding(line(accepted), document));
            assert_eq!(chosen, [script, json], "{accepted}");
        }
    }

    proptest! {
        #![proptest_config(crate::seeded())]

        #[test]
        fn the_highest_weight_wins_however_it_is_spelled(
            weights in [0..=4_u8, 0..=4_u8, 0..=4_u8],
            names in ("[iI]dentity", "(x-)?[gG][zZ]ip", "[bB][rR]"),
            q in "[ \t]?;[ \t]?[qQ]=",
            comma in " ?,( |zstd,|,)?",
            turn in 0..3_usize,
        ) {
            let names = [names.0, names.1, names.2];
            let mut items = [0, 1, 2].map(|at| format!("{}{q}{}", names[at], f32::from(weights[at]) / 4.0));
            items.rotate_left(turn);
            let best = (0..3).filter(|&at| weights[at] > 0).max_by_key(|&at| weights[at]).unwrap_or(0);
            let chosen = encoding(line(&items.join(&comma)), Document::Script);
            prop_assert_eq!(chosen, [Encoding::Identity, Encoding::Gzip, Encoding::Brotli][best]);
        }

        #[test]
        fn noise_neither_asks_for_compression_nor_matches(noise in "[ ,;=qW/\"01.é-]{0,40}") {
            prop_assert_eq!(encoding(line(&noise), Document::Script), Encoding::Identity);
            prop_assert!(!already_has(line(&noise), b"\"ab\""));
        }

        #[test]
        fn an_etag_matches_only_as_a_whole_item(tags in vec(("(W/)?", "[ab]{1,3}"), 0..5), comma in " ?, ?") {
            let list: Vec<_> = tags.iter().map(|(weak, tag)| format!("{weak}\"{tag}\"")).collect();
            let has = already_has(line(&list.join(&comma)), b"\"ab\"");
            prop_assert_eq!(has, tags.iter().any(|(_, tag)| tag == "ab"));
        }
    }
}
