//! The files that deploy ScriptStore. Running them takes Docker or systemd, so only their settings are checked.

use std::fs;
use std::path::Path;

use crate::support::program;

#[test]
fn the_deployment_files_set_only_variables_that_their_programs_read() {
    for (file, programs) in [
        ("Dockerfile", &["scriptstore serve"][..]),
        ("deploy/compose.yaml", &["scriptstore-admin", "scriptstore-edge"]),
        ("deploy/systemd/scriptstore.service", &["scriptstore serve"]),
        ("deploy/systemd/scriptstore-admin.service", &["scriptstore-admin"]),
        ("deploy/systemd/scriptstore-edge.service", &["scriptstore-edge"]),
    ] {
        let help = |command: &&str| {
            let mut words = command.split(' ');
            program(words.next().unwrap()).args(words).arg("--help").output().unwrap().stdout
        };
        let help = String::from_utf8(programs.iter().flat_map(help).collect()).unwrap();
        let text = fs::read_to_string(Path::new(env!("CARGO_MANIFEST_DIR")).join(file)).unwrap();
        let (set, read) = (variables(&text), variables(&help));
        assert!(!set.is_empty() && set.iter().all(|name| read.contains(name)), "{file} sets {set:?}");
    }
}

fn variables(text: &str) -> Vec<&str> {
    let words = text.split(|c: char| !c.is_ascii_uppercase() && c != '_');
    words.filter(|word| word.starts_with("SCRIPTSTORE_")).collect()
}
