//! Lets contestants take turns, and reduces their turns to medians.

use anyhow::Context;

use crate::load::{Load, Sample};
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
