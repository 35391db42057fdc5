//! Copying to another container.

use scriptstore_common::limits;

use super::*;

fn copy_sale(source: &Container, target: &Container) -> Result<Edited, Invalid> {
    copy(source, &selection(json!({ "tags": ["Sale"] })), target)
}

fn not_reused(edited: &Edited) -> Vec<String> {
    outcomes(edited).into_iter().filter(|line| !line.starts_with("reused")).collect()
}

#[test]
fn a_tag_takes_along_all_that_it_needs_and_nothing_else() {
    let target = container(json!({ "settings": { "gtm": { "containerId": "GTM-B" } } }));
    let edited = copy_sale(&container(shop()), &target).unwrap();
    let expected = shop_with(|shop| {
        for list in ["triggers", "variables", "templates"] {
            shop[list].as_array_mut().unwrap().pop();
        }
        shop["settings"] = json!(target.settings);
    });
    assert_eq!((&*edited.container, warnings(&edited)), (&expected, vec![]));
}

#[test]
fn an_item_is_reused_whatever_its_folder_its_notes_and_the_order_of_its_triggers() {
    let target = shop_with(|shop| {
        shop["tags"][1] =
            json!({ "name": "Library", "script": "load({{Account}})", "type": "js", "folder": "Ours" });
        shop["triggers"][2]["members"] = json!(["Seen", "Ordered"]);
    });
    let edited = copy_sale(&container(shop()), &target).unwrap();
    assert_eq!((&*edited.container, edited.changes.len()), (&target, 12));
}

#[test]
fn a_different_item_gets_a_free_name_and_so_does_all_that_depends_on_it() {
    let source = container(shop());
    let target = shop_with(|shop| {
        shop["variables"][3]["value"] = json!("another account");
        shop["tags"][2]["notes"] = json!("{{Account 3}} is no reference here");
        shop["variables"][4]["value"] = json!("function () { return '{{Account 2}}' }");
    });
    let edited = copy_sale(&source, &target).unwrap();
    assert_eq!(
        not_reused(&edited),
        ["renamed tag Sale 2<Sale", "renamed tag Library 2<Library", "renamed variable Account 3<Account"]
    );
    let tags = json!(edited.container.tags);
    assert_eq!(
        (&tags[3]["setup"]["tag"], &tags[4]["script"]),
        (&json!("Library 2"), &json!("load({{Account 3}})"))
    );
    let again = copy_sale(&source, &edited.container).unwrap();
    assert_eq!((&again.container, &*outcomes(&again)[0]), (&edited.container, "reused tag Sale 2<Sale"));
}

#[test]
fn a_free_name_stays_within_the_limit_and_is_found_again() {
    let name = "é".repeat(limits::VARIABLE_NAME_CHARS);
    let [source, target] = ["1", "2"].map(|value| {
        container(json!({ "variables": [{ "name": name, "type": "constant", "value": value }] }))
    });
    let chosen = selection(json!({ "variables": [name] }));
    let copied = copy(&source, &chosen, &target).unwrap().container;
    assert_eq!((copied.variables.len(), &copy(&source, &chosen, &copied).unwrap().container), (2, &copied));
}

#[test]
fn a_copy_takes_on_no_reference_of_the_target_and_warns_if_the_target_takes_on_one_of_its() {
    let call = |name, template| json!({ "name": name, "type": "template", "template": template });
    let own = |name| json!([{ "name": name, "source": tag_tpl("") }]);
    let variable = |name| json!([{ "name": name, "type": "constant" }]);
    let script = |name| json!({ "name": name, "script": "f('{{Ours}}', '{{Theirs}}')" });
    let source = json!({
        "tags": [script("a"), call("b", "hotjar"), call("c", "matomo")],
        "variables": variable("Ours"), "templates": own("hotjar"),
    });
    let target = json!({
        "tags": [script("x"), call("y", "hotjar")], "variables": variable("Theirs"), "templates": own("matomo"),
    });
    let edited =
        copy(&container(source), &selection(json!({ "tags": ["a", "b", "c"] })), &container(target)).unwrap();
    assert_eq!(outcomes(&edited)[3..], ["renamed variable Ours 2<Ours", "renamed template hotjar 2<hotjar"]);
    assert_eq!(
        warnings(&edited),
        ["editCapturesText", "editHidesBuiltIn", "editNameMentioned", "editNameMentioned"]
    );
}

#[test]
fn other_settings_are_a_warning_or_a_refusal_that_names_the_trigger() {
    let (source, empty) = (container(shop()), Container::default());
    is_refused(copy_sale(&source, &empty), r#"trigger "Ordered" compares with a variable's value"#);
    let as_text = shop_with(|shop| shop["settings"] = json!({}));
    is_refused(copy_sale(&source, &as_text), r#"trigger "Seen" compares"#);
    let late = shop_with(|shop| shop["triggers"][4]["conditions"][0]["atPageView"] = json!(true));
    let idle = selection(json!({ "triggers": ["Idle"] }));
    is_refused(copy(&late, &idle, &empty), r#"trigger "Idle" has a condition with atPageView"#);

    let library = selection(json!({ "tags": ["Library"] }));
    assert_eq!(warnings(&copy(&source, &library, &empty).unwrap()), ["editLosesGtm", "editOtherConsent"]);
    let gtm = container(
        json!({ "settings": { "gtm": { "containerId": "GTM-B" }, "consent": { "default": "denied" } } }),
    );
    assert_eq!(
        warnings(&copy_sale(&as_text, &gtm).unwrap()),
        ["editGainsGtm", "editCapturesText", "editCapturesText"]
    );
}

#[test]
fn a_copy_is_refused_if_an_item_is_missing_or_the_target_has_no_room() {
    let source = container(shop());
    let missing = copy(&source, &selection(json!({ "tags": ["Sale", "Staff"] })), &source).unwrap_err();
    assert_eq!((&*missing.0[0].pointer, missing.0.len()), ("/tags/1", 1));
    is_refused(copy(&source, &Selection::default(), &source), "name at least one");

    let with_tags = |count, script: String| {
        let tags = (0..count).map(|at: usize| json!({ "name": at.to_string(), "script": script }));
        container(json!({ "tags": Value::from_iter(tags) }))
    };
    let tidy = selection(json!({ "tags": ["Tidy"] }));
    is_refused(copy(&source, &tidy, &with_tags(limits::TAGS, String::new())), "limit of 2000");
    let [ones, twos] = ["1", "2"].map(|digit| with_tags(15, digit.repeat(limits::SCRIPT_BYTES)));
    is_refused(copy(&ones, &selection(json!({ "tags": ["0"] })), &twos), "limit of 8 MiB");
}
