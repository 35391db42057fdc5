//! The cases that set the edge against other servers.

use super::Case;
use crate::contestants::edge::{Edge, Setup};
use crate::contestants::tls::Certificate;
use crate::contestants::{Contestant, floor, peers};
use crate::load::{Load, Pattern};
use crate::report::Report;
use crate::rounds::alternate_loads;
use crate::seeding::{Document, Redis, Scripts};
use crate::stage::Stage;

pub(super) async fn run(case: Case, stage: &Stage<'_>, report: &mut Report) -> anyhow::Result<()> {
    let large = (case == Case::Large).then(|| Scripts::large(stage.settings.advertisers)).transpose()?;
    let scripts = large.as_ref().unwrap_or(&stage.scripts);
    let tls = (case == Case::H2).then(|| Certificate::generate(&stage.new_folder()?)).transpose()?;
    let tls = tls.as_ref();
    let document = if case == Case::Json { Document::Json } else { Document::Script };
    let traffic = Traffic { case, scripts, document };

    let redis = Redis::filled(stage, scripts).await?;
    let edge = Edge::start(stage, &redis, Setup { tls, ..Setup::default() }).await?;
    let mut loads = vec![("edge", traffic.checked(&edge.contestant).await?)];

    // Whether sendfile helps depends on the size and the kernel, so a trial turn decides.
    let copying = peers::nginx(stage, scripts, false, tls).await?;
    let sending = peers::nginx(stage, scripts, true, tls).await?;
    let (copying, sending) = (traffic.checked(&copying).await?, traffic.checked(&sending).await?);
    let without = copying.measure(stage).await?.per_cpu_second();
    let with = sending.measure(stage).await?.per_cpu_second();
    loads.push(("nginx", if with > without { sending } else { copying }));
    println!(
        "\nBodies average {} bytes. nginx runs the way that won a trial turn: {with:.0} requests per CPU \
         second with sendfile, {without:.0} without.",
        loads[0].1.body_bytes
    );

    let (varnish, floor);
    if case == Case::Hit {
        varnish = peers::varnish(stage, scripts).await?;
        floor = floor::start(stage, scripts).await?;
        loads.push(("Varnish", traffic.checked(&varnish).await?));
        loads.push(("floor", traffic.plain(&floor)));
    }
    let results = alternate_loads(stage, &loads).await?;
    report.table(&results);
    if let [edge, nginx, varnish, _floor] = &results[..] {
        report.at_least(1.2, edge, nginx);
        report.at_least(3.0, edge, varnish);
        let [ours, theirs] = [edge, nginx].map(|series| series.median(|sample| sample.p99) / 1000.0);
        report.verdict(
            "p99 no worse than nginx's",
            format!("{ours:.2} ms against {theirs:.2} ms"),
            ours <= theirs,
        );
    } else {
        report.at_least(1.0, &results[0], &results[1]);
    }
    Ok(())
}

struct Traffic<'a> {
    case: Case,
    scripts: &'a Scripts,
    document: Document,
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
        match self.case {
            Case::Unchanged => {
                contestant.verify_unchanged(&etags).await?;
                let headers = etags.iter().map(|etag| format!("if-none-match: {etag}"));
                load.pattern = Pattern::WithHeader(self.paths().zip(headers).collect());
                load.body_bytes = 0;
            }
            // The server closes first, so TIME_WAIT is on its side and wrk does not run out of ports.
            Case::Connect => {
                let requests = self.paths().map(|path| (path, "connection: close".to_owned()));
                load.pattern = Pattern::WithHeader(requests.collect());
            }
            Case::H2 => load.pattern = Pattern::Http2(self.paths().collect()),
            _ => {}
        }
        Ok(load)
    }
}
