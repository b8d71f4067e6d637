//! Runs a graph again with its errors drawn at random, a batch of draws at a time.

mod lanes;
mod larger_samples;
mod samples;
mod stems;

pub use samples::{SampleSummary, Sampling};

use crate::chance::{Law, Source, scramble};
use crate::graph::{Graph, Node, NodeId};
use crate::operation::Operation;
use lanes::{BATCH, Lanes, Operand};
use rayon::prelude::*;
use samples::{Aggregate, Samples};
use serde::Serialize;
use standbook_records::Tables;
use std::collections::BTreeSet;
use std::sync::{Arc, OnceLock};
use ts_rs::TS;

/// How a figure came out over the draws.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, TS)]
#[non_exhaustive]
pub struct Spread {
    /// The mean.
    pub mean: f64,
    /// The standard deviation.
    pub sd: f64,
    /// The 2.5% quantile.
    pub q025: f64,
    /// The 97.5% quantile.
    pub q975: f64,
}

/// The outcome of a simulation.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Simulation {
    /// For each figure that was wanted, in the graph's order. None where under two draws gave a number.
    pub spreads: Vec<Option<Spread>>,
    /// The sources of error that were drawn.
    pub sources: Vec<String>,
    /// The errors that were left out, and why.
    pub left_out: Vec<String>,
}

/// Simulates the errors of a graph's figures.
pub struct Simulator<'a> {
    graph: &'a Graph,
    samples: Samples<'a>,
    /// For each node, the last node that needs its draws.
    last_uses: Vec<NodeId>,
}

/// A node's values in the draws of one batch; none if they all equal its recorded value.
type Draws = Option<Arc<Drawn>>;

struct Drawn {
    values: Vec<f64>,
    single: OnceLock<Box<Lanes>>,
}

impl Drawn {
    fn of(values: Vec<f64>) -> Draws {
        Some(Arc::new(Drawn { values, single: OnceLock::new() }))
    }

    fn in_single_precision(&self) -> &Lanes {
        self.single.get_or_init(|| Box::new(std::array::from_fn(|lane| self.values[lane] as f32)))
    }
}

/// The sources and the gaps that a pass came upon.
#[derive(Default)]
struct Met {
    sources: BTreeSet<Source>,
    left_out: BTreeSet<Source>,
}

impl Met {
    fn append(&mut self, mut other: Met) {
        self.sources.append(&mut other.sources);
        self.left_out.append(&mut other.left_out);
    }
}

/// One batch of draws through the graph.
struct Pass<'a> {
    graph: &'a Graph,
    /// The sources to draw, or none for all.
    only: Option<&'a [String]>,
    /// The seed and the batch's number, mixed.
    key: u64,
}

impl<'a> Simulator<'a> {
    /// A simulator for a graph and the tables that it was computed from.
    pub fn new(graph: &'a Graph, tables: &'a Tables, sampling: &'a impl Sampling) -> Self {
        // What a row's term uses is not known until it is traced, so every node is kept until the last such sum.
        let last_sum = graph.nodes.iter().rposition(|(_, node)| matches!(node, Node::RowSum { .. })).unwrap_or(0);
        let mut last_uses = vec![last_sum as NodeId; graph.nodes.len()];
        for (id, (_, node)) in (0..).zip(&graph.nodes).skip(last_sum) {
            needs(node).for_each(|operand| last_uses[operand as usize] = id);
        }
        Simulator { graph, samples: Samples::find(graph, tables, sampling), last_uses }
    }

    /// The random samples that the figures rest on. Each is a source of error under its name.
    pub fn samples(&self) -> impl ExactSizeIterator<Item = &SampleSummary<'a>> {
        self.samples.summaries.values()
    }

    /// Draws every error, and summarises every figure. One seed gives one result on any number of threads.
    pub fn simulate(&self, draws: usize, seed: u64) -> Simulation {
        self.run(draws, seed, None, &self.graph.figures().map(|(_, figure)| figure.node).collect::<Vec<_>>())
    }

    /// One figure's spread with each of these sources of error drawn alone.
    pub fn one_at_a_time(&self, figure: &str, sources: &[String], draws: usize, seed: u64) -> Vec<Option<Spread>> {
        self.by_groups(figure, &sources.iter().map(|source| vec![source.clone()]).collect::<Vec<_>>(), draws, seed)
    }

    /// One figure's spread with each of these groups of sources drawn alone.
    pub fn by_groups(&self, figure: &str, groups: &[Vec<String>], draws: usize, seed: u64) -> Vec<Option<Spread>> {
        let alone =
            |group: &Vec<String>| self.run(draws, seed, Some(group), &[self.graph.figure(figure)?.node]).spreads[0];
        groups.par_iter().map(alone).collect()
    }

    /// `wanted` is in the order computed.
    fn run(&self, draws: usize, seed: u64, only: Option<&[String]>, wanted: &[NodeId]) -> Simulation {
        let (mut met, mut kept) = (Met::default(), vec![Vec::new(); wanted.len()]);
        let mut spreads: Vec<_> =
            wanted.iter().map(|&id| Some(Spread::exact(self.graph.nodes[id as usize].0))).collect();
        for start in (0..draws).step_by(BATCH) {
            let pass = Pass { graph: self.graph, only, key: scramble(scramble(seed) ^ start as u64) };
            self.run_batch(&pass, &mut met, |id, values| {
                let Ok(index) = wanted.binary_search(&id) else { return };
                kept[index].extend(&values[..BATCH.min(draws - start)]);
                if start + BATCH >= draws {
                    spreads[index] = Spread::of(std::mem::take(&mut kept[index]));
                }
            });
        }
        let owned = |names: BTreeSet<Source>| names.into_iter().map(Source::into_owned).collect();
        Simulation { spreads, sources: owned(met.sources), left_out: owned(met.left_out) }
    }

    fn run_batch(&self, pass: &Pass<'_>, met: &mut Met, mut on_figure: impl FnMut(NodeId, &[f64])) {
        let mut draws: Vec<Draws> = Vec::with_capacity(self.graph.nodes.len());
        let mut further_columns = Vec::new().into_iter();
        // A sample's error begins at its mean, so it can reach no row before the first such mean.
        let mut may_reach_rows =
            pass.only.is_none_or(|only| only.iter().any(|it| !self.samples.summaries.contains_key(it)));
        for (id, (_, node)) in (0..).zip(&self.graph.nodes) {
            let drawn = match node {
                Node::RowSum { sum, column } => {
                    if *column == 0 {
                        let columns = may_reach_rows.then(|| stems::sum(pass, &draws, sum, met)).flatten();
                        further_columns = columns.unwrap_or_default().into_iter();
                    }
                    further_columns.next().and_then(Drawn::of)
                }
                Node::Operation { operation, operands } => self.operate(pass, id, *operation, operands, &draws, met),
                Node::Chance { operands, .. } => {
                    let operands: Vec<_> = operands.iter().map(|&id| self.operand(id, &draws)).collect();
                    let mut out = [0.0; BATCH];
                    pass.roll(node, &operands, &mut out).then(|| out.map(f64::from).to_vec()).and_then(Drawn::of)
                }
                _ => pass.stand_in(node, met).and_then(|of| draws[of as usize].clone()),
            };
            if let (Node::Figure { .. }, Some(drawn)) = (node, &drawn) {
                on_figure(id, &drawn.values);
            }
            may_reach_rows |= drawn.is_some();
            draws.push(drawn.filter(|_| self.last_uses[id as usize] > id));
            needs(node)
                .filter(|&used| self.last_uses[used as usize] == id)
                .for_each(|used| draws[used as usize] = None);
        }
    }

    fn operand<'d>(&self, id: NodeId, draws: &'d [Draws]) -> Operand<'d> {
        let recorded = Operand::Same(self.graph.nodes[id as usize].0 as f32);
        draws[id as usize].as_ref().map_or(recorded, |drawn| Operand::Each(drawn.in_single_precision()))
    }

    fn operate(
        &self,
        pass: &Pass<'_>,
        id: NodeId,
        operation: Operation,
        operands: &[NodeId],
        draws: &[Draws],
        met: &mut Met,
    ) -> Draws {
        let aggregate = self.samples.aggregates.get(&id).filter(|aggregate| {
            let name = &self.samples.summaries[aggregate.sample].name;
            operation != Operation::StandardDeviation && pass.draws(&Source::from(name.clone()), met)
        });
        let varying: Vec<(usize, &[f64])> = (operands.iter().enumerate())
            .filter_map(|(place, &id)| Some((place, &draws[id as usize].as_ref()?.values[..])))
            .collect();
        if varying.is_empty() && aggregate.is_none() {
            return None;
        }
        let mut values: Vec<f64> = operands.iter().map(|&id| self.graph.nodes[id as usize].0).collect();
        let shifts = aggregate.map(|aggregate| pass.sampling_shifts(aggregate, &values));
        let lanes = (0..BATCH).map(|lane| {
            varying.iter().for_each(|&(place, drawn)| values[place] = drawn[lane]);
            let divisor = if operation == Operation::Mean { values.len() as f64 } else { 1.0 };
            operation.apply(&values) + shifts.as_ref().map_or(0.0, |shifts| shifts[lane] / divisor)
        });
        Drawn::of(lanes.collect())
    }
}

fn needs(node: &Node) -> impl Iterator<Item = NodeId> {
    node.operands().iter().copied().chain(if let Node::Simulated { drawn, .. } = node { Some(*drawn) } else { None })
}

impl Pass<'_> {
    fn includes(&self, source: &str) -> bool {
        self.only.is_none_or(|only| only.iter().any(|it| it == source))
    }

    fn draws(&self, source: &Source, met: &mut Met) -> bool {
        let is_drawn = self.includes(source);
        if is_drawn && !met.sources.contains(source) {
            met.sources.insert(source.clone());
        }
        is_drawn
    }

    /// The node whose draws are this one's, if it only names or annotates another.
    fn stand_in(&self, node: &Node, met: &mut Met) -> Option<NodeId> {
        match node {
            Node::Simulated { source, drawn, .. } if self.draws(source, met) => return Some(*drawn),
            Node::LeftOut { why, .. } if !met.left_out.contains(why) => met.left_out.extend([why.clone()]),
            _ => {}
        }
        node.passes_on().copied()
    }

    /// Draws a node's random numbers, if it has any in this pass.
    fn roll(&self, node: &Node, operands: &[Operand<'_>], out: &mut Lanes) -> bool {
        let Node::Chance { source, key, law, .. } = node else { return false };
        if !self.includes(source) {
            return false;
        }
        let key = scramble(key ^ self.key);
        match law {
            Law::Normal => lanes::normal(key, out),
            Law::TruncatedNormal => lanes::truncated_normal(key, std::array::from_fn(|index| operands[index]), out),
            Law::Bernoulli => lanes::bernoulli(key, operands[0].at(0), out),
        }
        true
    }

    /// How far a sample's total would move if other units had been drawn: each unit's departure from the mean, times a
    /// normal number of its own (a multiplier bootstrap). The mean's variance is then s²/n. A unit has the same number
    /// in every total, so quantities measured on the same plots move together.
    fn sampling_shifts(&self, aggregate: &Aggregate, values: &[f64]) -> Vec<f64> {
        let (mean, units) = (Operation::Mean.apply(values), aggregate.unit_count as f64);
        let (mut shifts, mut normal) = (vec![0.0; BATCH], [0.0; BATCH]);
        for (unit, value) in aggregate.units.iter().zip(values) {
            lanes::normal(scramble(unit ^ self.key), &mut normal);
            let departure = (value - mean) * (units / (units - 1.0)).sqrt();
            shifts.iter_mut().zip(normal).for_each(|(shift, z)| *shift += departure * f64::from(z));
        }
        shifts
    }
}

impl Spread {
    fn exact(value: f64) -> Self {
        Spread { mean: value, sd: 0.0, q025: value, q975: value }
    }

    /// Over the draws that gave a number. Quantiles are interpolated linearly, as R's are by default.
    fn of(mut draws: Vec<f64>) -> Option<Self> {
        draws.retain(|draw| draw.is_finite());
        if draws.len() < 2 {
            return None;
        }
        let (mean, sd) = (Operation::Mean.apply(&draws), Operation::StandardDeviation.apply(&draws));
        let mut quantile = |share: f64| {
            let place = share * (draws.len() - 1) as f64;
            let (_, &mut below, above) = draws.select_nth_unstable_by(place as usize, f64::total_cmp);
            below + place.fract() * (above.iter().copied().fold(f64::INFINITY, f64::min) - below)
        };
        Some(Spread { mean, sd, q025: quantile(0.025), q975: quantile(0.975) })
    }
}
