//! The cases that set the edge against other servers.

use rustls::crypto::SupportedKxGroup;
use rustls::crypto::aws_lc_rs::kx_group::{X25519, X25519MLKEM768};

use super::Case;
use crate::contestants::edge::{Edge, Setup};
use crate::contestants::tls::Certificate;
use crate::contestants::{Contestant, floor, peers};
use crate::load::browser::{Browser, Offer};
use crate::load::visits::Visits;
use crate::load::{Load, Pattern};
use crate::report::Report;
use crate::rounds::{Series, costs_in_slices, interleave_loads};
use crate::seeding::{Document, Redis, Scripts};
use crate::stage::Stage;

pub(super) async fn run(case: Case, stage: &Stage<'_>, report: &mut Report) -> anyhow::Result<()> {
    let large = (case == Case::Large).then(|| Scripts::large(stage.settings.advertisers)).transpose()?;
    let scripts = large.as_ref().unwrap_or(&stage.scripts);
    let tls = case.signature().map(|kind| Certificate::generate(&stage.new_folder()?, kind)).transpose()?;
    let tls = tls.as_ref();
    let document = if case == Case::Json { Document::Json } else { Document::Script };
    let traffic = Traffic { case, scripts, document, tls, group: X25519 };

    let redis = Redis::filled(stage, scripts).await?;
    let edge = Edge::start(stage, &redis, Setup { tls, ..Setup::default() }).await?;
    let mut loads = vec![("edge", traffic.checked(&edge.contestant).await?)];
    if matches!(case, Case::FirstMlkem | Case::ReturnMlkem) {
        let hybrid = Traffic { group: X25519MLKEM768, ..traffic };
        loads.insert(0, ("edge, ML-KEM", hybrid.checked(&edge.contestant).await?));
        report.table(&interleave_loads(stage, &loads).await?);
        return Ok(());
    }

    // Whether sendfile helps depends on the size and the kernel, so a trial decides.
    let copying = peers::nginx(stage, scripts, false, tls).await?;
    let sending = peers::nginx(stage, scripts, true, tls).await?;
    let trial = [("nginx", traffic.checked(&copying).await?), ("nginx", traffic.checked(&sending).await?)];
    let sendfile =
        tls.is_none() && matches!(costs_in_slices(stage, &trial).await?[..], [off, on] if on < off);
    let [copying, sending] = trial;
    loads.push(if sendfile { sending } else { copying });
    println!(
        "\nBodies average {} bytes. nginx has sendfile {}.",
        loads[0].1.body_bytes,
        if sendfile { "on" } else { "off" }
    );

    let (h2o, varnish, floor);
    // h2o cannot choose a file by the query string.
    if case != Case::Json {
        h2o = peers::h2o(stage, scripts, tls).await?;
        loads.push(("h2o", traffic.checked(&h2o).await?));
    }
    let peers = 1..loads.len();
    if case == Case::Hit {
        varnish = peers::varnish(stage, scripts).await?;
        floor = floor::start(stage, scripts).await?;
        loads.push(("Varnish", traffic.checked(&varnish).await?));
        loads.push(("floor", traffic.plain(&floor)));
    }
    let results = interleave_loads(stage, &loads).await?;
    report.table(&results);
    judge(case, &results[0], &results[peers], report);
    Ok(())
}

/// Against the better of the peers, of which nginx is the first.
fn judge(case: Case, edge: &Series, peers: &[Series], report: &mut Report) {
    let lead = |peer: &Series| edge.ratio(peer, |sample| sample.per_cpu_second()).median;
    let best = peers.iter().fold(&peers[0], |best, peer| if lead(peer) < lead(best) { peer } else { best });
    let factor = match case {
        Case::First => 1.4,
        Case::Hit => 1.3,
        Case::Return => 1.2,
        Case::Unchanged | Case::H2 => 1.1,
        _ => 1.0,
    };
    report.at_least(factor, edge, best);
    let p99 = edge.ratio(&peers[0], |sample| sample.p99).median;
    report.verdict("p99 no worse than nginx's", format!("{p99:.2}×"), p99 <= 1.0);
}

impl Case {
    /// That of the certificate, if the case has TLS.
    fn signature(self) -> Option<&'static rcgen::SignatureAlgorithm> {
        match self {
            Self::FirstRsa => Some(&rcgen::PKCS_RSA_SHA256),
            Self::H2 | Self::First | Self::Return | Self::FirstMlkem | Self::ReturnMlkem => {
                Some(&rcgen::PKCS_ECDSA_P256_SHA256)
            }
            _ => None,
        }
    }
}

#[derive(Clone, Copy)]
struct Traffic<'a> {
    case: Case,
    scripts: &'a Scripts,
    document: Document,
    tls: Option<&'a Certificate>,
    /// The key exchange of a visit.
    group: &'static dyn SupportedKxGroup,
}

impl Traffic<'_> {
    fn paths(&self) -> impl Iterator<Item = String> {
        self.scripts.adids().map(|adid| self.document.path(adid))
    }

    fn plain<'c>(&self, contestant: &'c Contestant) -> Load<'c> {
        let body_bytes = self.scripts.mean_gzip(self.document);
        Load { contestant, pattern: Pattern::Paths(self.paths().collect()), body_bytes }
    }

    /// The case's load, once the contestant has answered every request in it rightly.
    async fn checked<'c>(&self, contestant: &'c Contestant) -> anyhow::Result<Load<'c>> {
        let etags = contestant.verify(self.scripts, self.document).await?;
        let mut load = self.plain(contestant);
        let returning = matches!(self.case, Case::Unchanged | Case::Return | Case::ReturnMlkem);
        if returning {
            contestant.verify_unchanged(&etags).await?;
            load.body_bytes = 0;
        }
        match (self.case, self.tls) {
            (Case::Unchanged, _) => {
                let headers = etags.iter().map(|etag| format!("if-none-match: {etag}"));
                load.pattern = Pattern::WithHeader(self.paths().zip(headers).collect());
            }
            // The server closes first, so TIME_WAIT is on its side and wrk does not run out of ports.
            (Case::Connect, _) => {
                let requests = self.paths().map(|path| (path, "connection: close".to_owned()));
                load.pattern = Pattern::WithHeader(requests.collect());
            }
            (Case::H2, _) => load.pattern = Pattern::Http2(self.paths().collect()),
            (_, Some(certificate)) => {
                let offer = Offer { certificate, group: self.group, protocol: "h2" };
                let requests = self.paths().zip(etags.into_iter().map(|etag| returning.then_some(etag)));
                let (address, browser) = (contestant.server.address, Browser::new(Some(offer))?);
                load.pattern =
                    Pattern::Visits(Visits { address, browser, requests: requests.collect() }.into());
            }
            (_, None) => {}
        }
        Ok(load)
    }
}
