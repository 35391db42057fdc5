//! Prints the results as a Markdown table.

use crate::Settings;
use crate::load::Sample;
use crate::seeding::Script;

/// Each contestant's name and turns, the edge first.
pub(crate) fn print(settings: &Settings, scripts: &[Script], results: Vec<(&str, Vec<Sample>)>) {
    let Settings { rounds, seconds, connections, advertisers, .. } = settings;
    let bytes = scripts.iter().map(|script| script.bundle.script_gzip.len()).sum::<usize>() / scripts.len();
    println!("\n{advertisers} advertisers, {bytes} bytes of gzip on average, {connections} connections.");
    println!("One server core; medians of {rounds} rounds of {seconds} s.");
    if cfg!(debug_assertions) {
        println!("This is a debug build: the edge's figures mean nothing.");
    }
    println!("\n| Server          | Requests/s | Lowest to highest | p50 ms | p99 ms | Edge ÷ this |");
    println!("|-----------------|-----------:|------------------:|-------:|-------:|------------:|");
    let edge = Spread::of(&results[0].1, Sample::rate).median;
    for (name, samples) in &results {
        let Spread { lowest, median, highest } = Spread::of(samples, Sample::rate);
        let range = format!("{lowest:.0} to {highest:.0}");
        let p50 = Spread::of(samples, |sample| sample.p50).median / 1000.0;
        let p99 = Spread::of(samples, |sample| sample.p99).median / 1000.0;
        let ratio = edge / median;
        println!("| {name:<15} | {median:>10.0} | {range:>17} | {p50:>6.2} | {p99:>6.2} | {ratio:>11.2} |");
    }
}

struct Spread {
    lowest: f64,
    median: f64,
    highest: f64,
}

impl Spread {
    fn of(samples: &[Sample], figure: impl Fn(&Sample) -> f64) -> Self {
        let mut figures: Vec<_> = samples.iter().map(figure).collect();
        figures.sort_by(f64::total_cmp);
        let last = figures.len() - 1;
        let median = figures[last / 2].midpoint(figures[last.div_ceil(2)]);
        Self { lowest: figures[0], median, highest: figures[last] }
    }
}
