//! Which admin to call, and with which token. Nothing in a pulled folder has a say in either.

use std::path::{Path, PathBuf};

use reqwest::header::HeaderValue;
use url::{Host, Url};

use super::{Exit, Result, file};

const TOKEN_VARIABLES: [&str; 2] = ["SCRIPTSTORE_TOKEN", "SCRIPTSTORE_ADMIN_TOKEN"];
const TOKEN_OF_SERVE: &str = "scriptstore-data/admin-token";

#[derive(clap::Args)]
pub(super) struct Connection {
    /// The admin's address
    #[arg(
        long,
        env = "SCRIPTSTORE_ADMIN_URL",
        hide_env_values = true,
        value_name = "URL",
        default_value = "http://127.0.0.1:8081"
    )]
    admin_url: String,

    /// A file with the token, if neither SCRIPTSTORE_TOKEN nor SCRIPTSTORE_ADMIN_TOKEN is set
    #[arg(long, env = "SCRIPTSTORE_TOKEN_FILE", hide_env_values = true, value_name = "FILE")]
    token_file: Option<PathBuf>,
}

impl Connection {
    /// A refusal does not repeat the URL, which may hold a password.
    pub(super) fn url(&self) -> Result<Url> {
        let is_plain = |url: &Url| {
            matches!(url.scheme(), "http" | "https")
                && url.username().is_empty()
                && url.password().or(url.query()).or(url.fragment()).is_none()
        };
        let refusal = "--admin-url must start with http:// or https://, and have no user, password or query";
        Url::parse(&self.admin_url).ok().filter(is_plain).ok_or_else(|| Exit::Usage.because(refusal))
    }

    /// `None` is for an admin that runs with `--no-auth`.
    pub(super) fn authorization(&self, url: &Url) -> Result<Option<HeaderValue>> {
        for variable in TOKEN_VARIABLES {
            if let Some(token) = std::env::var_os(variable).filter(|token| !token.is_empty()) {
                return bearer(&token.to_string_lossy(), variable).map(Some);
            }
        }
        // The path is not repeated: it may be a token that was given here by mistake.
        let (path, source) = match &self.token_file {
            Some(file) => (file.as_path(), "the --token-file"),
            None if is_loopback(url) && Path::new(TOKEN_OF_SERVE).is_file() => {
                (Path::new(TOKEN_OF_SERVE), TOKEN_OF_SERVE)
            }
            None => return Ok(None),
        };
        let token = file::text(path, None).map_err(|why| Exit::Denied.because(format!("{source}: {why}")))?;
        bearer(&token, source).map(Some)
    }
}

pub(super) fn is_loopback(url: &Url) -> bool {
    match url.host() {
        Some(Host::Ipv4(address)) => address.is_loopback(),
        Some(Host::Ipv6(address)) => address.is_loopback(),
        host => host == Some(Host::Domain("localhost")),
    }
}

fn bearer(token: &str, source: &str) -> Result<HeaderValue> {
    let token = token.trim();
    let header = HeaderValue::try_from(format!("Bearer {token}")).ok().filter(|_| !token.is_empty());
    let mut header =
        header.ok_or_else(|| Exit::Denied.because(format!("{source} must hold one token, on one line")))?;
    header.set_sensitive(true);
    Ok(header)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_this_machine_counts_as_loopback() {
        let counts = |host| is_loopback(&Url::parse(&format!("http://{host}:8081")).unwrap());
        assert!(["127.0.0.1", "[::1]", "LOCALHOST"].into_iter().all(counts));
        assert!(!["localhost.example", "127.0.0.1.example", "192.0.2.1"].into_iter().any(counts));
    }
}
