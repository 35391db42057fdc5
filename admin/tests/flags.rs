//! How `scriptstore-admin` refuses bad settings.

use std::process::Command;

const SECRET: (&str, &str) = ("SCRIPTSTORE_SECRET", "a secret of some length");
const TOKEN: (&str, &str) = ("SCRIPTSTORE_ADMIN_TOKEN", "token");

fn refusal(arguments: &[&str], variables: &[(&str, &str)]) -> String {
    let mut admin = Command::new(env!("CARGO_BIN_EXE_scriptstore-admin"));
    let output = admin.env_clear().envs(variables.iter().copied()).args(arguments).output().expect("it runs");
    assert!(!output.status.success());
    String::from_utf8_lossy(&output.stderr).into_owned()
}

#[test]
fn there_is_no_default_token_or_secret() {
    assert!(refusal(&[], &[SECRET]).contains("SCRIPTSTORE_ADMIN_TOKEN"));
    assert!(refusal(&[], &[SECRET, ("SCRIPTSTORE_ADMIN_TOKEN", "")]).contains("SCRIPTSTORE_ADMIN_TOKEN"));
    assert!(refusal(&[], &[TOKEN]).contains("SCRIPTSTORE_SECRET"));
}

#[test]
fn a_bad_url_is_named_without_its_password() {
    for (flag, url) in [
        ("--mongodb-url", "mongodb://user:hunter2@127.0.0.1:port/db"),
        ("--mongodb-url", "mongodb://user:hunter2@127.0.0.1:1"),
        ("--redis-url", "redis://user:hunter2@127.0.0.1:port"),
    ] {
        let message = refusal(&[flag, url], &[SECRET, TOKEN]);
        assert!(message.contains(flag) && !message.contains("hunter2"), "{message}");
    }
}
