//! Prints the results as Markdown, and keeps what the summary and the chart need.

use crate::Settings;
use crate::chart::Bar;
use crate::load::Sample;
use crate::rounds::{Series, Spread};

/// A server that used less of its core than this was waiting for the load generator.
const SATURATED: f64 = 0.95;

#[derive(Default)]
pub(crate) struct Report {
    case: String,
    verdicts: Vec<String>,
    bars: Vec<Bar>,
}

impl Report {
    pub(crate) fn begin(settings: &Settings) -> Self {
        let Settings { rounds, turn, connections, advertisers, .. } = settings;
        println!("\n{advertisers} advertisers, {connections} connections, one server core, metrics on.");
        println!("Medians of {rounds} rounds of {turn:?}, with the lowest and highest in brackets.");
        if cfg!(debug_assertions) {
            println!("This is a debug build: the figures of the edge and the floor mean nothing.");
        }
        Self::default()
    }

    /// What follows belongs to this case.
    pub(crate) fn case(&mut self, name: &str, description: &str) {
        println!("\n### `{name}`: {description}");
        self.case = name.into();
    }

    /// The first contestant is the one under test.
    pub(crate) fn table(&mut self, all: &[Series]) {
        println!(
            "\n| Server | Requests/s | CPU µs per request | Requests per CPU second | First ÷ this \
             | p50 ms | p99 ms | Core saturated |\n|---|--:|--:|--:|--:|--:|--:|---|"
        );
        for (place, series) in all.iter().enumerate() {
            let (value, busy) = (series.median(Sample::per_cpu_second), series.median(Sample::busy));
            println!(
                "| {} | {} | {} | {value:.0} | {} | {} | {} | {}, {:.0}% |",
                series.name,
                bracketed(series.spread(Sample::per_second), 0),
                bracketed(series.spread(|sample| 1e6 / sample.per_cpu_second()), 1),
                bracketed(all[0].ratio(series, Sample::per_cpu_second), 2),
                bracketed(series.spread(|sample| sample.p50 / 1000.0), 2),
                bracketed(series.spread(|sample| sample.p99 / 1000.0), 2),
                if busy >= SATURATED { "yes" } else { "no" },
                busy * 100.0,
            );
            self.bars.push(Bar {
                case: self.case.clone(),
                server: series.name.clone(),
                value,
                ours: place == 0,
            });
        }
    }

    /// Judges by requests per CPU second, which a slow load generator distorts less than requests/s.
    pub(crate) fn at_least(&mut self, factor: f64, ours: &Series, theirs: &Series) {
        let ratio = |figure: fn(&Sample) -> f64| ours.ratio(theirs, figure).median;
        let (per_cpu, per_second) = (ratio(Sample::per_cpu_second), ratio(Sample::per_second));
        self.verdict(
            &format!("requests per CPU second at least {factor}× {}", theirs.name),
            format!("{per_cpu:.2}× ({per_second:.2}× in requests/s)"),
            per_cpu >= factor,
        );
    }

    pub(crate) fn verdict(&mut self, target: &str, measured: String, met: bool) {
        let met = if met { "yes" } else { "**no**" };
        self.verdicts.push(format!("| `{}` | {target} | {measured} | {met} |", self.case));
    }

    pub(crate) fn summarise(&self) {
        println!("\n### Summary\n\n| Case | Target | Measured | Met |\n|---|---|---|---|");
        println!("{}", self.verdicts.join("\n"));
    }

    pub(crate) fn bars(&self) -> &[Bar] {
        &self.bars
    }
}

fn bracketed(Spread { lowest, median, highest }: Spread, decimals: usize) -> String {
    format!("{median:.decimals$} ({lowest:.decimals$}–{highest:.decimals$})")
}
