//! What a new user needs to know once everything is up.

use crate::credentials::Credentials;

/// It says where the token is, never the token itself: this output often ends up in a log.
pub(crate) fn print(
    admin_url: &str,
    edge_urls: &[String],
    credentials: &Credentials,
    demo_url: Option<&str>,
    console_line: &str,
) {
    println!("Admin: {admin_url}");
    for url in edge_urls {
        println!("Edge:  {url}");
    }
    match &credentials.token_file {
        Some(file) => println!("Token: in {}", file.display()),
        None => println!("Token: in SCRIPTSTORE_ADMIN_TOKEN"),
    }
    if let Some(url) = demo_url {
        println!("Demo:  {url}");
    }
    if let Some(edge) = edge_urls.first() {
        println!("\nPut this on an advertiser's pages, with its id for ADID:");
        println!("  <script async src=\"{edge}/s/ADID.js\"></script>\n");
    }
    println!("{console_line}");
    println!("Ready. Ctrl-C stops it.");
}
