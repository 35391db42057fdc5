//! The example that opens docs/cli.md.

use std::fs;
use std::os::unix::fs::symlink;
use std::process::Command;

use super::printed;
use crate::support::{built_programs, launch, program, scratch_folder};

const MANUAL: &str = include_str!("../../../docs/cli.md");

#[tokio::test]
async fn it_works_as_typed_beside_the_demo() {
    let example = MANUAL.split("```").nth(1).unwrap().strip_prefix("sh\n").unwrap();
    let folder = scratch_folder();
    fs::create_dir(folder.path().join("target")).unwrap();
    symlink(built_programs(), folder.path().join("target/debug")).unwrap();
    let mut demo = program("scriptstore");
    demo.args(["--demo", "--admin-listen", "127.0.0.1:0", "--edge-listen", "127.0.0.1:0"]);
    demo.args(["--demo-listen", "127.0.0.1:0"]).current_dir(folder.path());
    let (demo, client) = launch(demo, &folder.path().join("scriptstore-data")).await;

    let mut shell = Command::new("sh");
    shell.args(["-ec", example]).current_dir(folder.path()).env_clear().env("PATH", "/usr/bin:/bin");
    // Only the port differs from a reader's.
    let said = printed(shell.env("SCRIPTSTORE_ADMIN_URL", &demo.printed("Admin:")[0]), 0);
    assert!(said.contains("changed tag \"Cart\"") && said.contains("is live"), "{said}");
    assert!(client.advertiser("demo").bundle().await.contains("The cart has changed"));
}
