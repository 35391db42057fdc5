//! Files as people save them, and what is said of those that are wrong.

use std::fs;
use std::os::unix::fs::symlink;

use super::{Desk, MANIFEST, sample};

const SCRIPT: &str = "tags/count-visit.js";

#[tokio::test]
async fn marks_utf16_and_loose_json_read_as_clean_files_do() {
    let desk = Desk::new().await;
    let script = "say('é😀');\n";
    desk.save(sample(script)).await;
    desk.run(&["pull", "234"], 0);
    let loose =
        format!("// ours\n{}", desk.read(MANIFEST).replace("\"All pages\"\n", "\"All pages\", /* all */\n"));
    let encodings: [fn(&str) -> Vec<u8>; 3] = [
        |text| text.into(),
        |text| text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        |text| text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
    ];
    for encode in encodings {
        for mark in ["", "\u{feff}"] {
            desk.write(MANIFEST, encode(&format!("{mark}{}", loose.replace('\n', "\r\n"))));
            desk.write(SCRIPT, encode(&format!("{mark}{script}")));
            assert_eq!(desk.json(&["push"], 0)["changed"], false);
        }
    }
    for (bytes, cause) in
        [(&b"\n'caf\xe9'"[..], "line 2 is not valid UTF-8"), (b"\xff\xfea\0\0\xd8", "not valid UTF-16LE")]
    {
        desk.write(SCRIPT, bytes);
        let said = desk.run(&["push"], 3);
        assert!(said.contains(SCRIPT) && said.contains(cause), "{said}");
    }
}

#[tokio::test]
async fn findings_name_the_file_line_and_column() {
    let desk = Desk::pulled().await;
    assert!(desk.run(&["check"], 0).contains("0 errors"));
    desk.write(SCRIPT, "fine();\nlet = = 1");
    assert!(desk.run(&["check"], 3).starts_with("tags/count-visit.js:2:7: error: "));
    desk.run(&["push"], 0);
    assert!(desk.run(&["publish"], 3).starts_with("tags/count-visit.js:2:7: error: "));

    for (fields, cause) in [
        ("triggers:  ['Nowhere']", "no trigger named"),
        ("pasued:     true", "unknown field"),
        ("fire:       'twice'", "unknown fire"),
    ] {
        desk.write(
            MANIFEST,
            format!("{{ adid: 234, triggers: [], tags: [{{ name: 'a', script: '',\n{fields} }}] }}"),
        );
        let said = desk.run(&["push"], 3);
        assert!(said.starts_with("scriptstore.json:2:13: error: ") && said.contains(cause), "{said}");
    }
}

#[tokio::test]
async fn nothing_outside_the_folder_is_read_or_written() {
    let desk = Desk::new().await;
    desk.run(&["pull", "234", "shop"], 0);
    desk.write("private/count-visit.js", "private()");
    desk.write("shop/scriptstore-data/admin-token", "private");
    let (manifest, outside) = (desk.read("shop/scriptstore.json"), desk.path("private/count-visit.js"));
    symlink(&outside, desk.path("shop/tags/link.js")).unwrap();
    for file in [
        "../private/count-visit.js",
        outside.to_str().unwrap(),
        "tags/link.js",
        "scriptstore-data/admin-token",
    ] {
        desk.write("shop/scriptstore.json", manifest.replace(SCRIPT, file));
        desk.run(&["push", "shop"], 3);
    }
    fs::remove_dir_all(desk.path("shop/tags")).unwrap();
    symlink("../private", desk.path("shop/tags")).unwrap();
    assert!(desk.run(&["pull", "234", "shop", "--force"], 3).contains("symbolic link"));
    assert_eq!(desk.read("private/count-visit.js"), "private()");
    assert_eq!(desk.get("draft").await["tags"][0]["script"], "first()");
}
