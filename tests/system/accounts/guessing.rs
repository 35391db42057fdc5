//! The limits on wrong passwords.

use futures_util::future::join_all;

use super::*;
use crate::support::{App, Database, Fleet};

on_both_stores!(
    parallel_wrong_passwords_count_and_right_ones_do_not,
    wrong_current_passwords_count,
    an_address_is_limited_whatever_it_claims_to_forward,
);

/// How many of these wrong passwords, sent at once, were checked at all.
async fn checked(requests: impl Iterator<Item = Request>) -> usize {
    let answers = join_all(requests.map(IntoFuture::into_future)).await;
    let (refused, checked): (Vec<_>, Vec<_>) = answers.iter().partition(|answer| answer.status == 429);
    assert!(refused.iter().all(|answer| answer.header("retry-after").unwrap().parse::<u64>().unwrap() > 0));
    assert!(checked.iter().all(|answer| matches!(answer.status.as_u16(), 401 | 403)));
    checked.len()
}

async fn parallel_wrong_passwords_count_and_right_ones_do_not(app: &App) {
    Person::create(app, "ann", "viewer", Value::Null).await;
    assert_eq!(checked((0..16).map(|n| login(app, ["ann", "ANN"][n % 2], "wrong"))).await, 10);
    login(app, "ann", PASSWORD).await.json(429);
    Person::create(app, "bob", "viewer", Value::Null).await;
}

async fn wrong_current_passwords_count(app: &App) {
    let ann = Person::create(app, "ann", "viewer", Value::Null).await;
    let change = json!({ "password": "another password", "currentPassword": "wrong" });
    assert_eq!(checked((0..12).map(|_| ann.api(PATCH, &ann.path).body(&change))).await, 10);
    login(app, "ann", PASSWORD).await.json(429);
}

fn forwarded(client: &Client, n: usize, hops: &str) -> Request {
    login(client, &format!("user{n}"), "wrong")
        .header(header("x-forwarded-for"), &format!("192.0.2.{n}{hops}"))
}

async fn an_address_is_limited_whatever_it_claims_to_forward(app: &App) {
    assert_eq!(checked((0..34).map(|n| forwarded(app, n, ""))).await, 30);
}

#[tokio::test]
async fn behind_trusted_proxies_each_client_has_its_own_limit() {
    let fleet =
        Fleet::start(Database::new().await, 0, &["--trusted-proxies", "127.0.0.1,203.0.113.0/24"]).await;
    let client = fleet.client();
    assert_eq!(checked((0..34).map(|n| forwarded(&client, n, ", 198.51.100.1, 203.0.113.9"))).await, 30);
    forwarded(&client, 0, ", 198.51.100.2, 203.0.113.9").await.json(401);
}
