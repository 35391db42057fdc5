//! Putting items back to what is live.

use super::*;

fn reverted(draft: &Container, chosen: Value) -> Result<Edited, Invalid> {
    revert(draft, &selection(chosen), &container(shop()))
}

fn push(list: &mut Value, item: Value) {
    list.as_array_mut().unwrap().push(item);
}

#[test]
fn a_tag_brings_back_what_it_needs_to_its_place_and_leaves_other_changes() {
    let other_change = |shop: &mut Value| shop["variables"][2]["value"] = json!("order.currency");
    let draft = shop_with(|shop| {
        other_change(shop);
        shop["tags"][0]["setup"] = Value::Null;
        shop["tags"].as_array_mut().unwrap().remove(1);
        shop["variables"].as_array_mut().unwrap().remove(3);
    });
    let edited = reverted(&draft, json!({ "tags": ["Sale", "Tidy"] })).unwrap();
    assert_eq!(*edited.container, shop_with(other_change));
    assert_eq!(
        outcomes(&edited),
        ["replaced tag Sale", "reused tag Tidy", "added tag Library", "added variable Account"]
    );
    assert_eq!(
        edited.warnings[0].to_string(),
        r#"it uses what still differs from what is live: variable "Currency""#
    );
}

#[test]
fn a_renamed_item_gets_its_name_back_by_either_name_or_through_what_uses_it() {
    let live = container(shop());
    let draft = rename(&live, ItemKind::Tag, "Library", "Loader").unwrap().container;
    for name in ["Library", "Loader", "Sale"] {
        let edited = reverted(&draft, json!({ "tags": [name] })).unwrap();
        assert_eq!((&*edited.container, &*outcomes(&edited)[1]), (&live, "renamed tag Library<Loader"));
    }
    let draft = rename(&draft, ItemKind::Variable, "Account", "Id").unwrap().container;
    assert_eq!(*reverted(&draft, json!({ "tags": ["Loader"] })).unwrap().container, live);
}

#[test]
fn an_item_that_is_not_live_is_removed_with_a_warning_for_each_loss() {
    let draft = shop_with(|shop| {
        push(&mut shop["triggers"], json!({ "name": "New", "ruleType": 6 }));
        push(&mut shop["triggers"][2]["members"], json!("New"));
        push(&mut shop["tags"][0]["blockTriggers"], json!(5));
        push(&mut shop["tags"], json!({ "name": "New", "script": "" }));
        shop["tags"][1]["cleanup"] = json!({ "tag": "New" });
        push(&mut shop["variables"], json!({ "name": "New", "type": "constant" }));
        shop["tags"][2]["script"] = json!("{{New}}");
    });
    let edited =
        reverted(&draft, json!({ "tags": ["New"], "triggers": ["New"], "variables": ["New"] })).unwrap();
    assert_eq!(*edited.container, shop_with(|shop| shop["tags"][2]["script"] = json!("{{New}}")));
    assert_eq!(
        warnings(&edited),
        ["editNoLongerBlocks", "editNoLongerAwaited", "editNoLongerInSequence", "editNoLongerGiven"]
    );
}

#[test]
fn what_a_condition_a_group_or_a_form_cannot_do_without_goes_only_with_it() {
    let draft = shop_with(|shop| {
        push(&mut shop["variables"], json!({ "name": "New", "type": "constant" }));
        shop["triggers"][4]["conditions"][0]["variable"] = json!("New");
        push(&mut shop["triggers"], json!({ "name": "New", "ruleType": 6 }));
        shop["triggers"][2]["members"] = json!(["New"]);
        push(&mut shop["templates"], json!({ "name": "New", "source": "" }));
        shop["tags"][0]["template"] = json!("New");
    });
    for (list, user) in [
        ("variables", r#"trigger "Idle""#),
        ("triggers", r#"trigger "Both""#),
        ("templates", r#"tag "Sale""#),
    ] {
        is_refused(reverted(&draft, json!({ list: ["New"] })), &format!("but {user} cannot do without it"));
    }
    let all = json!({ "tags": ["Sale"], "triggers": ["New", "Idle", "Both"], "variables": ["New"], "templates": ["New"] });
    assert_eq!(*reverted(&draft, all).unwrap().container, container(shop()));
    is_refused(reverted(&draft, json!({ "tags": ["New"] })), "neither in the draft nor live");
}

#[test]
fn a_template_that_hides_a_built_in_one_can_go_although_it_is_used() {
    let draft =
        shop_with(|shop| push(&mut shop["templates"], json!({ "name": "lookup-table", "source": "" })));
    let edited = reverted(&draft, json!({ "templates": ["lookup-table"] })).unwrap();
    assert_eq!((&*edited.container, warnings(&edited)), (&container(shop()), vec!["editBackToBuiltIn"]));
}
