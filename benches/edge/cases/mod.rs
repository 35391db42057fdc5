//! The cases, in the order in which they run.

mod churn;
mod idle;
mod memory;
mod scale;
mod versus;

use anyhow::Context;
use clap::ValueEnum;

use crate::report::Report;
use crate::stage::Stage;

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub(crate) enum Case {
    /// A script of about 4 KB
    Hit,
    /// A script that the browser has already
    #[value(name = "304")]
    Unchanged,
    /// A script of about 40 KB
    Large,
    /// The release as JSON, from /manage/release
    Json,
    /// TLS 1.3 and HTTP/2, on open connections
    H2,
    /// A first visit: a full handshake (X25519, ECDSA) and one HTTP/2 request
    First,
    /// A return visit: a resumed session and a 304
    Return,
    /// A first visit, with an RSA certificate
    FirstRsa,
    /// A first visit, with and without ML-KEM, which the peers lack
    FirstMlkem,
    /// A return visit, with and without ML-KEM
    ReturnMlkem,
    /// Memory for each idle connection
    Idle,
    /// Unknown ids, all different
    Unknown,
    /// 20 publishes a second under load
    Churn,
    /// Many advertisers, with skewed traffic
    Many,
    /// Resident memory, with the default threads
    Memory,
    // Last, because its sockets stay in TIME_WAIT for a minute.
    /// A new connection for each request
    Connect,
}

impl Case {
    pub(crate) async fn run(self, stage: &Stage<'_>, report: &mut Report) -> anyhow::Result<()> {
        let value = self.to_possible_value().context("the case has no name")?;
        report.case(value.get_name(), &value.get_help().cloned().unwrap_or_default().to_string());
        match self {
            Self::Hit
            | Self::Unchanged
            | Self::Large
            | Self::Json
            | Self::H2
            | Self::First
            | Self::Return
            | Self::FirstRsa
            | Self::FirstMlkem
            | Self::ReturnMlkem
            | Self::Connect => versus::run(self, stage, report).await,
            Self::Idle => idle::run(stage, report).await,
            Self::Unknown => scale::unknown(stage, report).await,
            Self::Many => scale::many(stage, report).await,
            Self::Churn => churn::run(stage, report).await,
            Self::Memory => memory::run(stage, report).await,
        }
    }
}
