//! `scriptstore serve` with no services and no settings.

use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::path::Path;

use nix::sys::signal::Signal;

use crate::support::{Client, Port, Process, launch, program, scratch_folder};

const ON_FREE_PORTS: [&str; 5] = ["serve", "--admin-listen", "127.0.0.1:0", "--edge-listen", "127.0.0.1:0"];

async fn serve(folder: &Path) -> (Process, Client) {
    let mut command = program("scriptstore");
    command.args(ON_FREE_PORTS).arg("--data-dir").arg(folder);
    launch(command, folder).await
}

#[tokio::test]
async fn it_prints_its_addresses_where_the_token_is_and_a_snippet() {
    let folder = scratch_folder();
    let data = folder.path().join("not yet made");
    let (process, client) = serve(&data).await;
    let shop = client.advertiser("234");
    shop.edges_serve(&shop.publish("a").await).await;

    let (log, edge) = (process.log(), &process.printed("Edge:")[0]);
    assert!(log.contains("<script") && log.contains(&format!("src=\"{edge}/s/")), "no snippet");
    assert!(log.contains(data.join("admin-token").to_str().unwrap()), "the token's file is not named");
    for name in ["admin-token", "secret"] {
        assert_eq!(fs::metadata(data.join(name)).unwrap().permissions().mode() & 0o777, 0o600, "{name}");
        assert!(!log.contains(fs::read_to_string(data.join(name)).unwrap().trim()), "{name} was printed");
    }
}

#[tokio::test]
async fn each_folder_has_its_own_token_and_keeps_it() {
    let (ours, theirs) = (scratch_folder(), scratch_folder());
    let token = |folder: &Path| fs::read_to_string(folder.join("admin-token")).unwrap();
    let (mut process, client) = serve(ours.path()).await;
    let draft = client.advertiser("234").save_draft("a").await;
    let first = token(ours.path());
    process.signal(Signal::SIGTERM);
    assert!(process.exit_status().await.success());

    let (_again, client) = serve(ours.path()).await;
    assert_eq!((token(ours.path()), client.advertiser("234").draft().await), (first, draft));
    let _other = serve(theirs.path()).await;
    assert_ne!(token(ours.path()), token(theirs.path()));
}

#[tokio::test]
async fn it_serves_when_given_no_arguments() {
    let folder = scratch_folder();
    let mut command = program("scriptstore");
    command.envs([("SCRIPTSTORE_ADMIN_LISTEN", "127.0.0.1:0"), ("SCRIPTSTORE_EDGE_LISTEN", "127.0.0.1:0")]);
    command.current_dir(folder.path());
    let (_process, client) = launch(command, &folder.path().join("scriptstore-data")).await;
    assert!(client.advertiser("234").release().await.is_null());
}

#[tokio::test]
async fn an_address_in_use_is_named() {
    let (folder, port) = (scratch_folder(), Port::free());
    let _taken = std::net::TcpListener::bind(port.address).unwrap();
    for subcommand in ["serve", "cluster"] {
        let mut command = program("scriptstore");
        command.args([
            subcommand,
            "--admin-listen",
            "127.0.0.1:0",
            "--edge-listen",
            &port.address.to_string(),
        ]);
        command.current_dir(folder.path());
        let mut process = Process::spawn(subcommand, command).terminated_on_drop();
        assert!(!process.exit_status().await.success());
        assert!(process.printed("error:")[0].contains(&port.address.to_string()));
    }
}
