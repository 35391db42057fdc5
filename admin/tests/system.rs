//! The admin's command line.
//!
//! This has the name of the root package's tests so that `cargo test --test system` builds the
//! program that they run.

#[test]
fn help_lists_the_flags_and_shows_no_secret() {
    let output = std::process::Command::new(env!("CARGO_BIN_EXE_scriptstore-admin"))
        .arg("--help")
        .env("SCRIPTSTORE_SECRET", "hunter2-hunter2-hunter2")
        .env("SCRIPTSTORE_ADMIN_TOKEN", "hunter2-hunter2-hunter2")
        .env("SCRIPTSTORE_MONGODB_URL", "mongodb://user:hunter2@127.0.0.1/scriptstore")
        .env("SCRIPTSTORE_REDIS_URL", "redis://:hunter2@127.0.0.1")
        .output()
        .unwrap();
    let help = String::from_utf8(output.stdout).unwrap();
    for flag in ["--listen", "--mongodb-url", "--redis-url", "--edge-url", "--cookie-domain", "--no-auth"] {
        assert!(help.contains(flag), "{flag} is not in:\n{help}");
    }
    assert!(!help.contains("hunter2"), "{help}");
}
