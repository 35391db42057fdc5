//! Second drafts and releases, and records that cannot be read.

use mongodb::bson::{Document, RawDocumentBuf, doc};

use super::old_service::{THEN, draft, hex, insert, oid, records, release, version};
use super::{adopted, served};
use crate::support::{Database, container, converted_tags, id, ids};

async fn assert_set_aside(database: &Database, expected: &[(&str, &Document)]) {
    let aside = records(database, "setAside").await;
    assert_eq!(aside.len(), expected.len(), "{aside:#?}");
    for &(from, record) in expected {
        let is_it = |it: &Document| {
            it.get_str("from").unwrap() == from && it.get_document("record").unwrap() == record
        };
        assert!(aside.iter().any(is_it), "{record} is not in {aside:#?}");
    }
}

#[tokio::test]
async fn the_latest_draft_and_release_stay_and_the_others_are_set_aside_whole() {
    let database = Database::new().await;
    let drafts = [
        draft(1, "234", "kept", THEN + 1),
        draft(2, 234, "lost", THEN),
        draft(4, "tie", "kept", THEN),
        draft(3, "tie", "lost", THEN),
    ];
    let versions = [
        version(11, "234", "kept", THEN + 1),
        version(12, "234", "lost", THEN),
        version(13, "tie", "kept", THEN),
        version(14, "tie", "lost", THEN),
    ];
    let releases = [
        release(21, 234, "kept", 11),
        release(22, "234", "lost", 12),
        release(24, "tie", "kept", 13),
        release(23, "tie", "lost", 14),
    ];
    for (name, records) in [("drafts", &drafts), ("versions", &versions), ("releases", &releases)] {
        insert(&database, name, records.clone()).await;
    }
    let (fleet, client) = adopted(database).await;

    for adid in ["234", "tie"] {
        assert_eq!(served(&client, adid).await["tags"], converted_tags("kept"));
        assert_eq!(client.advertiser(adid).draft().await["tags"], container("kept")["tags"]);
    }
    let lost = [
        ("drafts", &drafts[1]),
        ("drafts", &drafts[3]),
        ("releases", &releases[1]),
        ("releases", &releases[3]),
    ];
    assert_set_aside(&fleet.database, &lost).await;
    let log = fleet.admin.process.log();
    for (name, lost, kept) in [("drafts", 2, 1), ("releases", 22, 21)] {
        let line = format!("{name}/{} of \"234\": set aside, because {} is later", hex(lost), hex(kept));
        assert!(log.contains(&line), "{line} is not in:\n{log}");
    }
}

#[tokio::test]
async fn a_record_that_cannot_be_read_is_reported_and_stops_nothing_else() {
    let database = Database::new().await;
    let bad = [
        ("drafts", &doc! { "_id": oid(1), "tags": [] }),
        ("drafts", &doc! { "_id": oid(2), "adid": "line\nbreak" }),
        ("drafts", &doc! { "_id": { "odd": 1 }, "adid": "234" }),
        ("versions", &doc! { "_id": oid(3), "adid": "234", "tags": "none" }),
        ("releases", &doc! { "_id": oid(4), "adid": "bad", "tags": [{ "script": { "a": 1 } }] }),
    ];
    for (name, record) in bad {
        insert(&database, name, [record.clone()]).await;
    }
    insert(&database, "drafts", [draft(5, "234", "a", THEN)]).await;
    insert(&database, "versions", [version(6, "234", "a", THEN)]).await;
    insert(&database, "releases", [release(7, "234", "a", 6)]).await;
    let (fleet, client) = adopted(database).await;

    let shop = client.advertiser("234");
    assert_eq!(served(&client, "234").await["vid"], hex(6));
    assert_eq!(id(&shop.draft().await), hex(5));
    assert_eq!(ids(&shop.versions().await), [hex(6)]);
    assert_set_aside(&fleet.database, &bad).await;
    let log = fleet.admin.process.log();
    assert_eq!(log.matches("set aside, because it cannot be read").count(), bad.len(), "{log}");
    assert!(
        log.contains(&format!("drafts/{}: set aside, because it cannot be read: it has no adid", hex(1)))
    );
    let fixed = client.advertiser("bad");
    fixed.edges_serve(&fixed.publish("fixed").await).await;
}

#[tokio::test]
async fn a_record_whose_text_is_not_utf8_is_set_aside_byte_for_byte() {
    let database = Database::new().await;
    let mut bytes = draft(1, "bad", "~", THEN).to_vec().unwrap();
    let mark = bytes.windows(2).position(|pair| pair == b"_~").unwrap();
    bytes[mark] = 0xff;
    let garbled = RawDocumentBuf::from_bytes(bytes).unwrap();
    database
        .collection("drafts")
        .await
        .clone_with_type::<RawDocumentBuf>()
        .insert_one(&garbled)
        .await
        .unwrap();
    insert(&database, "releases", [release(2, "bad", "a", 3)]).await;
    let (fleet, client) = adopted(database).await;

    served(&client, "bad").await;
    let aside = fleet.database.collection("setAside").await.clone_with_type::<RawDocumentBuf>();
    let aside = aside.find_one(doc! {}).await.unwrap().unwrap();
    assert_eq!(aside.get_document("record").unwrap().as_bytes(), garbled.as_bytes());
}
