//! Command lines that can be read in two ways.

use super::{MANIFEST, Workdir};

fn words(line: &str) -> Vec<&str> {
    line.split(' ').collect()
}

#[tokio::test]
async fn a_number_that_may_be_the_seconds_of_a_wait_changes_nothing() {
    let workdir = Workdir::new().await;
    for adid in ["30", "120"] {
        for mark in ["one", "two"] {
            workdir.client.advertiser(adid).publish(mark).await;
        }
    }
    let before = workdir.client.everything().await;
    let refused = |line: &str, spellings: &[&str]| {
        let said = workdir.run(&words(line), 2);
        assert!(spellings.iter().all(|spelling| said.contains(spelling)), "{line}: {said}");
        assert_eq!(workdir.json(&words(line), 2)["error"]["kind"], "usage");
    };
    let both = ["`--wait=30`", "`30 --wait` if 30 is the advertiser"];
    refused("rollback --wait 30", &both);
    workdir.run(&["pull", "234", "shop"], 0);
    refused("rollback -C shop --wait 30", &both);

    workdir.run(&["pull", "234"], 0);
    for line in ["publish --wait 30", "publish --wait 30 --name x", "rollback --wait 30", "pause a --wait 30"]
    {
        refused(line, &both);
    }
    refused("pause --wait 30 120", &["`--wait=30`", "`30 --wait` if 30 is the tag"]);
    refused("publish --wait 0.5", &["`--wait=0.5`", "`0.5 --wait`"]);
    refused("publish --wait 120", &["`--wait=60`", "`120 --wait`"]);
    refused("publish 234 --wait 30", &["unexpected argument", "`--wait=30`"]);
    refused("publish --wait 30 234", &["unexpected argument", "`--wait=30`"]);
    workdir.write(MANIFEST, "broken");
    refused("rollback --wait 120", &["`--wait=60`", "`120 --wait`"]);
    assert_eq!(workdir.client.everything().await, before);
}

#[tokio::test]
async fn a_word_beside_a_wait_that_has_one_meaning_is_the_advertiser() {
    let workdir = Workdir::new().await;
    for adid in ["30", "shop"] {
        workdir.client.advertiser(adid).save_draft("draft").await;
    }
    let publishes = |line: &str, adid: &str| {
        let said = workdir.run(&words(line), 0);
        assert!(said.contains(&format!("of {adid} is live")) && said.contains("confirmed"), "{line}: {said}");
    };
    publishes("publish --wait 234", "234");
    workdir.run(&["pull", "234"], 0);
    for (line, adid) in [
        ("publish --wait=30", "234"),
        ("publish --wait 234", "234"),
        ("pause --wait Banner/top", "234"),
        ("publish 30 --wait", "30"),
        ("publish --wait=20 30", "30"),
        ("publish --wait -- 30", "30"),
        ("publish --wait shop", "shop"),
    ] {
        publishes(line, adid);
    }
}
