//! A real admin and its MongoDB on the load core, and the calls that publish through it.

use anyhow::{Context, ensure};
use reqwest::{Client, Method, RequestBuilder};
use serde_json::{Value, json};

use crate::contestants::{client, ready};
use crate::cores::pinned;
use crate::seeding::Redis;
use crate::server::Server;
use crate::stage::{Stage, program};

const TAGS: u32 = 20;

pub(crate) struct Admin {
    pub(crate) url: String,
    pub(crate) secret: String,
    token: String,
    client: Client,
    _servers: [Server; 2],
}

impl Admin {
    pub(crate) async fn start(stage: &Stage<'_>, redis: &Redis) -> anyhow::Result<Self> {
        let mongod = Server::start("mongod", |address| {
            let mut command = pinned(stage.cores.load, crate::programs::mongod()?);
            command.args(["--bind_ip", "127.0.0.1", "--port", &address.port().to_string(), "--nounixsocket"]);
            command.arg("--dbpath").arg(stage.new_folder()?);
            Ok(command)
        })
        .await?;
        let [secret, token] = [(); 2].map(|()| hex::encode(rand::random::<[u8; 16]>()));
        let admin = Server::start("the admin", |address| {
            let mut command = pinned(stage.cores.load, program("scriptstore-admin")?);
            command.args(["--listen", &address.to_string(), "--redis-url", &redis.url]);
            command.args(["--mongodb-url", &format!("mongodb://{}/benchmark", mongod.address)]);
            command.env("SCRIPTSTORE_SECRET", &secret).env("SCRIPTSTORE_ADMIN_TOKEN", &token);
            command.env("SCRIPTSTORE_LOG", "error");
            Ok(command)
        })
        .await?;
        let (client, url) = (client(None)?, format!("http://{}", admin.address));
        ready(&client, &url).await?;
        Ok(Self { url, secret, token, client, _servers: [admin, mongod] })
    }

    pub(crate) async fn save_draft(&self, adid: u32) -> anyhow::Result<()> {
        let tag = |number| {
            let script =
                format!("new Image().src = 'https://pixel.example/{adid}/{number}?at=' + Date.now();");
            json!({ "name": format!("Tag {number}"), "script": script, "triggers": [0] })
        };
        let draft = json!({
            "adid": adid.to_string(),
            "triggers": [{ "name": "Checkout", "ruleType": 1, "op": 2, "value": "/checkout" }],
            "tags": (0..TAGS).map(tag).collect::<Vec<_>>(),
        });
        data(self.request(Method::PUT, "/rest/draft", adid).body(draft.to_string())).await.map(drop)
    }

    /// Publishes the draft as a new version, and gives that version's id.
    pub(crate) async fn publish(&self, adid: u32) -> anyhow::Result<String> {
        version(self.request(Method::POST, "/manage/publish/draft", adid)).await
    }

    pub(crate) async fn live_version(&self, adid: u32) -> anyhow::Result<String> {
        version(self.request(Method::GET, "/manage/release", adid)).await
    }

    fn request(&self, method: Method, path: &str, adid: u32) -> RequestBuilder {
        let request = self.client.request(method, format!("{}{path}", self.url)).bearer_auth(&self.token);
        request.query(&[("query", format!("{{adid:{adid}}}"))]).header("content-type", "application/json")
    }
}

async fn data(request: RequestBuilder) -> anyhow::Result<Value> {
    let mut answer: Value = request.send().await?.json().await?;
    ensure!(answer["code"] == 0, "the admin answered {answer}");
    Ok(answer["data"].take())
}

async fn version(request: RequestBuilder) -> anyhow::Result<String> {
    Ok(data(request).await?["vid"].as_str().context("the admin named no version")?.to_owned())
}
