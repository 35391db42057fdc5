//! Users, tokens and logins.

mod forgery;
mod guessing;
mod logins;
mod tokens;
mod users;

use reqwest::Method;
use reqwest::header::{AUTHORIZATION, COOKIE, HeaderName};
use serde_json::{Value, json};

use crate::support::{Client, Request};

const GET: Method = Method::GET;
const POST: Method = Method::POST;
const PATCH: Method = Method::PATCH;
const DELETE: Method = Method::DELETE;
const PASSWORD: &str = "a long password";

/// A browser that has logged in.
struct Person<'a> {
    client: &'a Client,
    cookie: String,
    /// `/users/ID`.
    path: String,
}

impl<'a> Person<'a> {
    async fn create(client: &'a Client, name: &str, role: &str, advertisers: Value) -> Self {
        client.api(POST, "/users").body(new_user(name, role, advertisers)).await.json(201);
        Self::log_in(client, name, PASSWORD).await
    }

    async fn log_in(client: &'a Client, name: &str, password: &str) -> Self {
        let answer = login(client, name, password).await;
        let path = format!("/users/{}", answer.json(201)["user"].as_str().unwrap());
        Self { client, cookie: answer.cookies(), path }
    }

    fn sends(&self, request: Request) -> Request {
        request.without(AUTHORIZATION).header(COOKIE, &self.cookie)
    }

    fn api(&self, method: Method, path: &str) -> Request {
        self.sends(self.client.api(method, path))
    }
}

fn new_user(name: &str, role: &str, advertisers: Value) -> Value {
    json!({ "name": name, "password": PASSWORD, "role": role, "advertisers": advertisers })
}

fn login(client: &Client, name: &str, password: &str) -> Request {
    client.api(POST, "/session").without(AUTHORIZATION).body(json!({ "name": name, "password": password }))
}

fn holder(client: &Client, token: &Value) -> Client {
    client.with_token(token["token"].as_str().unwrap())
}

fn token_path(token: &Value) -> String {
    format!("/tokens/{}", token["id"].as_str().unwrap())
}

/// The sorted names in a list, which its count must agree with.
async fn names(list: Request) -> Vec<String> {
    let answer = list.param("sort", "name").await;
    let items = answer.json(200);
    let names: Vec<_> =
        items.as_array().unwrap().iter().map(|item| item["name"].as_str().unwrap().to_owned()).collect();
    assert_eq!(answer.header("x-total-count").unwrap(), names.len().to_string());
    names
}

fn header(name: &'static str) -> HeaderName {
    HeaderName::from_static(name)
}
