//! Files as people save them, and what is said of those that are wrong.

use std::fs;
use std::os::unix::fs::symlink;

use super::{MANIFEST, Workdir, sample};
use crate::support::saved_forms;

const SCRIPT: &str = "tags/count-visit.js";

#[tokio::test]
async fn marks_utf16_crlf_and_loose_json_read_as_clean_files_do() {
    let workdir = Workdir::new().await;
    let script = "say('é😀');\n";
    workdir.save(sample(script)).await;
    workdir.run(&["pull", "234"], 0);
    let loose = format!(
        "// ours\n{}",
        workdir.read(MANIFEST).replace("\"All pages\"\n", "\"All pages\", /* all */\n")
    );
    let loose = loose.replace("\"op\": 2", "\"op\": \"2\"");
    assert!(loose.contains("/* all */") && loose.contains("\"2\""), "{loose}");
    for (manifest, script) in saved_forms(&loose).into_iter().zip(saved_forms(script)) {
        workdir.write(MANIFEST, manifest);
        workdir.write(SCRIPT, script);
        assert_eq!(workdir.json(&["push"], 0)["changed"], false);
    }
    for (bytes, cause) in
        [(&b"\n'caf\xe9'"[..], "line 2 is not valid UTF-8"), (b"\xff\xfea\0\0\xd8", "not valid UTF-16LE")]
    {
        workdir.write(SCRIPT, bytes);
        let said = workdir.run(&["push"], 3);
        assert!(said.contains(SCRIPT) && said.contains(cause), "{said}");
    }
}

#[tokio::test]
async fn a_manifest_that_is_not_json_is_named_as_an_import_names_it() {
    let workdir = Workdir::pulled().await;
    let manifest = workdir.read(MANIFEST);
    for (text, cause) in [
        (String::new(), "the file is empty"),
        ("\u{feff} \r\n".to_owned(), "the file is empty"),
        (format!("```json\n{manifest}```\n"), "remove the Markdown fence"),
        (format!("Here it is:\n\n~~~\n{manifest}~~~\n"), "remove the Markdown fence"),
        ("<!doctype html>".to_owned(), "a web page"),
        ("{\n]".to_owned(), "at line 2"),
    ] {
        workdir.write(MANIFEST, &text);
        for command in [&["push"][..], &["check"], &["publish"], &["import", "234", MANIFEST]] {
            let said = workdir.run(command, 3);
            assert!(said.contains(MANIFEST) && said.contains(cause), "{command:?} of {text:?}: {said}");
        }
    }
}

#[tokio::test]
async fn a_code_page_is_refused_until_it_is_named_and_leaves_unicode_files_alone() {
    let workdir = Workdir::pulled().await;
    workdir.write("tags/banner-top.html", "<p>优惠</p>");
    workdir.write(SCRIPT, b"say('\xc4\xe3\xba\xc3')");
    for command in ["check", "diff", "status", "push", "publish"] {
        let said = workdir.run(&[command], 3);
        assert!(said.contains(SCRIPT) && said.contains("--encoding gbk"), "{command}: {said}");
    }
    for command in ["check", "diff", "status", "push", "publish"] {
        workdir.run(&[command, "--encoding", "gbk"], 0);
    }
    let tags = &workdir.get("release").await["tags"];
    assert_eq!([&tags[0]["script"], &tags[1]["script"]], ["say('你好')", "<p>优惠</p>"]);
    assert!(workdir.run(&["pull", "234", "--encoding", "gbk"], 0).contains("already"));
    assert!(workdir.run(&["push", "--encoding", "klingon"], 2).contains("must name an encoding"));
}

#[tokio::test]
async fn only_a_script_that_was_saved_with_carriage_returns_keeps_them() {
    let workdir = Workdir::pulled().await;
    workdir.write(SCRIPT, "a();\r\nb();\rc();");
    workdir.run(&["push"], 0);
    assert_eq!(workdir.get("draft").await["tags"][0]["script"], "a();\nb();\nc();");

    workdir.save(sample("d();\r\ne();\n")).await;
    workdir.run(&["pull", "234"], 0);
    assert_eq!(workdir.read(SCRIPT), "d();\r\ne();\n");
    assert_eq!(workdir.json(&["push"], 0)["changed"], false);
}

#[tokio::test]
async fn findings_name_the_file_line_and_column() {
    let workdir = Workdir::pulled().await;
    assert!(workdir.run(&["check"], 0).contains("0 errors"));
    workdir.write(SCRIPT, "fine();\nlet = = 1");
    assert!(workdir.run(&["check"], 3).starts_with("tags/count-visit.js:2:7: error: "));
    workdir.run(&["push"], 0);
    assert!(workdir.run(&["publish"], 3).starts_with("tags/count-visit.js:2:7: error: "));

    for (fields, cause) in [
        ("triggers:  ['Nowhere']", "no trigger named"),
        ("pasued:     true", "unknown field"),
        ("fire:       'twice'", "unknown fire"),
    ] {
        workdir.write(
            MANIFEST,
            format!("{{ adid: 234, triggers: [], tags: [{{ name: 'a', script: '',\n{fields} }}] }}"),
        );
        let said = workdir.run(&["push"], 3);
        assert!(said.starts_with("scriptstore.json:2:13: error: ") && said.contains(cause), "{said}");
    }
}

#[tokio::test]
async fn nothing_outside_the_folder_is_read_or_written() {
    let workdir = Workdir::new().await;
    workdir.run(&["pull", "234", "shop"], 0);
    workdir.write("private/count-visit.js", "private()");
    workdir.write("shop/scriptstore-data/admin-token", "private");
    let (manifest, outside) = (workdir.read("shop/scriptstore.json"), workdir.path("private/count-visit.js"));
    symlink(&outside, workdir.path("shop/tags/link.js")).unwrap();
    for file in [
        "../private/count-visit.js",
        outside.to_str().unwrap(),
        "tags/link.js",
        "scriptstore-data/admin-token",
    ] {
        workdir.write("shop/scriptstore.json", manifest.replace(SCRIPT, file));
        workdir.run(&["push", "shop"], 3);
    }
    fs::remove_dir_all(workdir.path("shop/tags")).unwrap();
    symlink("../private", workdir.path("shop/tags")).unwrap();
    assert!(workdir.run(&["pull", "234", "shop", "--force"], 3).contains("symbolic link"));
    assert_eq!(workdir.read("private/count-visit.js"), "private()");
    assert_eq!(workdir.get("draft").await["tags"][0]["script"], "first()");
}
