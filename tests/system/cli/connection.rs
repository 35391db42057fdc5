//! Tokens, addresses, and how a command ends.

use axum::Router;
use axum::response::Redirect;
use scriptstore_common::serve::{self, Listener};

use super::{Workdir, printed};
use crate::support::{Port, TOKEN};

#[tokio::test]
async fn the_token_comes_from_the_first_place_that_has_one() {
    let workdir = Workdir::new().await;
    let status = |variables: &[(&str, &str)], code| {
        printed(
            workdir
                .command(&["status", "234"])
                .env_remove("SCRIPTSTORE_TOKEN")
                .envs(variables.iter().copied()),
            code,
        )
    };
    assert!(status(&[], 5).contains("SCRIPTSTORE_TOKEN"));
    workdir.write("scriptstore-data/admin-token", format!("\u{feff}{TOKEN}\r\n"));
    status(&[], 0);
    workdir.write("wrong", "wrong");
    let file = ("SCRIPTSTORE_TOKEN_FILE", "wrong");
    status(&[file], 5);
    status(&[file, ("SCRIPTSTORE_ADMIN_TOKEN", TOKEN)], 0);
    status(&[("SCRIPTSTORE_TOKEN", "wrong"), ("SCRIPTSTORE_ADMIN_TOKEN", TOKEN)], 5);
    workdir.run(&["status", "234", "--token", TOKEN], 2);
    workdir.run(
        &["status", "234", "--admin-url", &workdir.serve.url().replace("//", &format!("//me:{TOKEN}@"))],
        2,
    );
}

#[tokio::test(flavor = "multi_thread")]
async fn a_redirect_is_not_followed() {
    let workdir = Workdir::new().await;
    let listener = Listener::bind(([127, 0, 0, 1], 0).into()).unwrap();
    let (url, real) = (listener.url(), format!("{}/api/v1/advertisers/234/draft", workdir.serve.url()));
    let router = Router::new().fallback(async move || Redirect::temporary(&real));
    tokio::spawn(serve::router(listener, router, Default::default()));
    assert!(workdir.run(&["pull", "234", "--admin-url", &url], 6).contains("redirects are not followed"));
}

#[tokio::test]
async fn a_failure_is_one_line_or_one_json_value() {
    let (workdir, closed) = (Workdir::new().await, Port::free());
    let cases: [(&[&str], _, _); 5] = [
        (&["status"], 2, "usage"),
        (&["push"], 2, "usage"),
        (&["publish", "234", "--wait=61"], 2, "usage"),
        (&["status", "234", "--admin-url", &closed.url()], 6, "unreachable"),
        (&["pull", "nobody"], 8, "notFound"),
    ];
    for (arguments, code, kind) in cases {
        let error = &workdir.json(arguments, code)["error"];
        assert_eq!(error["kind"], kind);
        assert_eq!(workdir.run(arguments, code), format!("error: {}\n", error["message"].as_str().unwrap()));
    }
    assert!(workdir.json(&["pull"], 2)["error"]["message"].as_str().unwrap().contains("<ADID>"));
}

#[tokio::test]
async fn neither_a_closed_pipe_nor_a_bad_variable_of_serve_fails_a_command() {
    let workdir = Workdir::new().await;
    assert!(workdir.run(&["completions", "bash"], 0).contains("rollback"));
    for arguments in [["status", "234"], ["completions", "zsh"]] {
        let (_, writer) = std::io::pipe().unwrap();
        let mut command = workdir.command(&arguments);
        assert_eq!(printed(command.env("SCRIPTSTORE_EDGE_LISTEN", "nonsense").stdout(writer), 0), "");
    }
}
