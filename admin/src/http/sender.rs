//! Where a request comes from: which page, and which address.

use std::net::{IpAddr, Ipv4Addr, SocketAddr};

use axum::http::Method;
use axum::http::header::{HOST, ORIGIN};
use axum::http::request::Parts;
use ipnet::IpNet;
use scriptstore_common::message;

use super::is_json;
use crate::workflow::{Error, Result};

/// Refuses what a browser says that another origin's page asked for, even one on the same site.
pub(super) fn refuse_other_origins(request: &Parts) -> Result<()> {
    let header = |name: &str| request.headers.get(name).map(|value| value.to_str().unwrap_or_default());
    let is_own = match (header("sec-fetch-site"), header(ORIGIN.as_str())) {
        (Some(site), _) => matches!(site, "same-origin" | "none"),
        // Browsers send no Sec-Fetch-Site over plain HTTP, except to loopback.
        (None, Some(origin)) => origin.split_once("://").is_some_and(|(_, page)| {
            let authority = request.uri.authority().map(|authority| authority.as_str());
            let hosts = [header(HOST.as_str()), authority, header("x-forwarded-host")];
            hosts.into_iter().flatten().any(|host| host.eq_ignore_ascii_case(page))
        }),
        (None, None) => true,
    };
    is_own.then_some(()).ok_or_else(|| {
        Error::Forbidden(message!(otherOrigin, "a page of another origin cannot call the admin"))
    })
}

/// For requests that use or set the login cookie. Another origin can add neither header, nor use
/// PUT, PATCH or DELETE, without a preflight, which the admin never grants. The classic API, whose
/// GETs change state, asks every request for the content type.
pub(crate) fn refuse_forgery(request: &Parts) -> Result<()> {
    refuse_other_origins(request)?;
    let is_marked = is_json(&request.headers) || request.headers.contains_key("x-requested-with");
    if request.method == Method::POST && !is_marked {
        let rule = message!(
            unmarkedPost,
            "a POST without a token needs Content-Type: application/json, or X-Requested-With"
        );
        return Err(Error::Forbidden(rule));
    }
    Ok(())
}

/// The nearest hop that is not a trusted proxy. Anything before it is the client's own claim.
pub(crate) fn client_address(request: &Parts, proxies: &[IpNet]) -> IpAddr {
    let peer = request.extensions.get().map_or(Ipv4Addr::UNSPECIFIED.into(), SocketAddr::ip);
    let lines = request.headers.get_all("x-forwarded-for").into_iter();
    let mut hops = lines.flat_map(|line| line.as_bytes().split(|&byte| byte == b',')).rev().map(|hop| {
        let hop = str::from_utf8(hop).ok()?.trim();
        hop.parse().or_else(|_| hop.parse().map(|with_port: SocketAddr| with_port.ip())).ok()
    });
    let mut address = peer.to_canonical();
    while proxies.iter().any(|proxy| proxy.contains(&address))
        && let Some(Some(hop)) = hops.next()
    {
        address = IpAddr::to_canonical(&hop);
    }
    address
}
