//! A running deployment on either store.

use std::ops::Deref;

use super::{Client, Database, Process, Redis, Service, TOKEN};

/// An admin and its edges on MongoDB and Redis. The fields stop in this order.
pub(crate) struct Fleet {
    pub(crate) edges: Vec<Service>,
    pub(crate) admin: Service,
    pub(crate) redis: Redis,
    pub(crate) database: Database,
}

impl Fleet {
    pub(crate) async fn start(database: Database, edges: usize, admin_flags: &[&str]) -> Self {
        let redis = Redis::start().await;
        let mut admin = Service::admin(&database.url, &redis.url(), admin_flags);
        admin.ready().await;
        let mut edges: Vec<_> = (0..edges).map(|_| Service::edge(&redis.url(), &admin.url(), &[])).collect();
        for edge in &mut edges {
            edge.ready().await;
        }
        Self { edges, admin, redis, database }
    }

    pub(crate) fn client(&self) -> Client {
        Client::new(self.admin.url(), self.edges.iter().map(Service::url).collect(), TOKEN)
    }
}

/// A deployment and its owner's client, for tests that do not care which store it has.
pub(crate) struct App {
    client: Client,
    deployment: Deployment,
}

enum Deployment {
    Embedded(Box<Service>),
    Mongodb(Box<Fleet>),
}

impl App {
    pub(crate) async fn embedded() -> Self {
        let mut serve = Service::serve();
        serve.ready().await;
        let client = Client::new(serve.url(), vec![serve.ports[1].url()], TOKEN);
        Self { client, deployment: Deployment::Embedded(serve.into()) }
    }

    pub(crate) async fn mongodb() -> Self {
        let fleet = Fleet::start(Database::new().await, 1, &[]).await;
        Self { client: fleet.client(), deployment: Deployment::Mongodb(fleet.into()) }
    }

    pub(crate) fn admin_process(&self) -> &Process {
        match &self.deployment {
            Deployment::Embedded(serve) => &serve.process,
            Deployment::Mongodb(fleet) => &fleet.admin.process,
        }
    }

    /// Kills every ScriptStore process, then starts each again.
    pub(crate) async fn crash_and_restart(&mut self) {
        let mut services: Vec<&mut Service> = match &mut self.deployment {
            Deployment::Embedded(serve) => vec![serve],
            Deployment::Mongodb(fleet) => [&mut fleet.admin].into_iter().chain(&mut fleet.edges).collect(),
        };
        services.iter_mut().for_each(|service| service.process.kill());
        for service in services {
            service.restart().await;
        }
    }
}

impl Deref for App {
    type Target = Client;

    fn deref(&self) -> &Client {
        &self.client
    }
}
