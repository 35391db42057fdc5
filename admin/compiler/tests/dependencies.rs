//! The compiler builds and tests quickly for as long as it depends on no server or store.

use std::process::Command;

const UNWANTED: &[&str] = &["tokio", "axum", "hyper", "rustls", "redis", "mongodb", "bson", "redb"];

#[test]
fn the_compiler_depends_on_no_async_runtime_server_or_store() {
    let output = Command::new(env!("CARGO"))
        .args(["tree", "--frozen", "--package", env!("CARGO_PKG_NAME"), "--prefix", "none"])
        .output()
        .unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let tree = String::from_utf8(output.stdout).unwrap();
    let names: Vec<_> = tree.lines().filter_map(|line| line.split(' ').next()).collect();
    assert!(names.contains(&"scriptstore-common"), "{tree}");
    let found: Vec<_> = UNWANTED.iter().filter(|name| names.contains(name)).collect();
    assert!(found.is_empty(), "`cargo tree -p scriptstore-compiler -i NAME` shows what needs {found:?}");
}
