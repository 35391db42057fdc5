//! Lets contestants take turns, and reduces their turns to medians.

use anyhow::Context;
use futures_util::future::try_join_all;

use crate::load::turn::{SLICE, Turn, interleave};
use crate::load::{Load, Pattern, Sample};
use crate::stage::Stage;

/// One contestant's turns.
pub(crate) struct Series {
    pub(crate) name: String,
    pub(crate) samples: Vec<Sample>,
}

pub(crate) struct Spread {
    pub(crate) lowest: f64,
    pub(crate) median: f64,
    pub(crate) highest: f64,
}

impl Spread {
    fn of(figures: impl Iterator<Item = f64>) -> Self {
        let mut figures: Vec<_> = figures.collect();
        figures.sort_by(f64::total_cmp);
        let last = figures.len() - 1;
        let median = figures[last / 2].midpoint(figures[last.div_ceil(2)]);
        Self { lowest: figures[0], median, highest: figures[last] }
    }
}

impl Series {
    pub(crate) fn spread(&self, figure: impl Fn(&Sample) -> f64) -> Spread {
        Spread::of(self.samples.iter().map(figure))
    }

    /// This over `other`, round by round. The machine's speed drifts over a run, and hardly within a round.
    pub(crate) fn ratio(&self, other: &Self, figure: impl Fn(&Sample) -> f64) -> Spread {
        Spread::of(
            self.samples.iter().zip(&other.samples).map(|(ours, theirs)| figure(ours) / figure(theirs)),
        )
    }

    pub(crate) fn median(&self, figure: impl Fn(&Sample) -> f64) -> f64 {
        self.spread(figure).median
    }
}

pub(crate) async fn alternate_loads(
    stage: &Stage<'_>,
    loads: &[(&str, Load<'_>)],
) -> anyhow::Result<Vec<Series>> {
    let names: Vec<_> = loads.iter().map(|(name, _)| *name).collect();
    alternate(stage, &names, async |index| loads[index].1.measure(stage).await).await
}

/// As [`alternate_loads`], and then measures CPU per request again with the contestants much closer in time.
/// That is steadier, but says nothing of rates or latency. Each needs a server of its own, unless they are visits.
pub(crate) async fn interleave_loads(
    stage: &Stage<'_>,
    loads: &[(&str, Load<'_>)],
) -> anyhow::Result<Vec<Series>> {
    let mut all = alternate_loads(stage, loads).await?;
    for round in 0..stage.settings.rounds as usize {
        let costs = match loads[0].1.pattern {
            Pattern::Visits(_) => costs_in_short_turns(stage, loads).await?,
            _ => costs_in_slices(stage, loads).await?,
        };
        all.iter_mut()
            .zip(costs)
            .for_each(|(series, cost)| series.samples[round].cpu_per_request = Some(cost));
    }
    Ok(all)
}

/// CPU seconds per request.
pub(crate) async fn costs_in_slices(
    stage: &Stage<'_>,
    loads: &[(&str, Load<'_>)],
) -> anyhow::Result<Vec<f64>> {
    let length = 2 * stage.settings.turn * loads.len() as u32;
    let turns: Vec<_> = loads.iter().map(|_| Turn::new(length)).collect();
    let measuring = loads.iter().zip(&turns).map(async |((name, load), turn)| {
        Ok(1.0 / load.measure_in(stage, turn).await.context(name.to_string())?.per_cpu_second())
    });
    tokio::select! {
        biased;
        costs = try_join_all(measuring) => costs,
        never = interleave(&turns) => match never {},
    }
}

/// Visits come from a thread of this process, which cannot be stopped by a signal.
async fn costs_in_short_turns(stage: &Stage<'_>, loads: &[(&str, Load<'_>)]) -> anyhow::Result<Vec<f64>> {
    let (turn, mut costs) = (Turn::new(2 * SLICE), vec![0.0; loads.len()]);
    let turns = stage.settings.turn.div_duration_f64(SLICE * 2).ceil();
    for _ in 0..turns as u32 {
        for ((name, load), cost) in loads.iter().zip(&mut costs) {
            *cost +=
                1.0 / load.measure_in(stage, &turn).await.context(name.to_string())?.per_cpu_second() / turns;
        }
    }
    Ok(costs)
}

/// They alternate, so that a change in the machine's speed falls on all alike.
pub(crate) async fn alternate(
    stage: &Stage<'_>,
    names: &[&str],
    mut turn: impl AsyncFnMut(usize) -> anyhow::Result<Sample>,
) -> anyhow::Result<Vec<Series>> {
    let mut all: Vec<_> =
        names.iter().map(|&name| Series { name: name.into(), samples: Vec::new() }).collect();
    for round in 1..=stage.settings.rounds {
        for (index, Series { name, samples }) in all.iter_mut().enumerate() {
            let sample = turn(index).await.with_context(|| format!("{name}, round {round}"))?;
            eprintln!("round {round}: {name}: {:.0} requests/s", sample.per_second());
            samples.push(sample);
        }
    }
    Ok(all)
}
