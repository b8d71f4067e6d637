//! Simulates a sum over rows. Each row is traced, run on a whole batch of draws, added in and forgotten.

use super::lanes::{self, BATCH, Lanes, Operand};
use super::{Draws, Met, Pass};
use crate::graph::{Node, NodeId, View};
use crate::rows::RowSum;
use rayon::prelude::*;
use standbook_records::Row;

/// Rows are added in blocks of this many, and the blocks in order, so the rounding is the same on any number of threads.
const BLOCK: usize = 25;
/// How many blocks' totals are held at once.
const BLOCKS_AT_ONCE: usize = 64;

/// Each column's total in each draw, or `None` if no row has any error in this pass.
pub(super) fn sum(pass: &Pass<'_>, earlier: &[Draws], sum: &RowSum, met: &mut Met) -> Option<Vec<Vec<f64>>> {
    let rows: Vec<Row<'_>> = sum.rows.iter().collect();
    let mut all = Totals::new(sum.headings.len());
    for rows in rows.chunks(BLOCK * BLOCKS_AT_ONCE) {
        let blocks = rows.par_chunks(BLOCK).map(|rows| {
            let mut totals = Totals::new(sum.headings.len());
            let mut spare = Vec::new();
            for (traced, terms) in rows.iter().filter_map(|&row| sum.trace(pass.graph, row)) {
                let view = View { graph: pass.graph, row: Some(&traced) };
                RowRun::new(pass, earlier, view, &mut spare).add_terms(&terms, &mut totals);
            }
            totals
        });
        for block in blocks.collect::<Vec<_>>() {
            for ((all, part), fixed) in all.columns.iter_mut().zip(&block.columns).zip(block.fixed) {
                all.iter_mut().zip(part).for_each(|(all, part)| *all += part + fixed);
            }
            all.varies |= block.varies;
            all.met.append(block.met);
        }
    }
    met.append(all.met);
    all.varies.then_some(all.columns)
}

struct Totals {
    columns: Vec<Vec<f64>>,
    /// For each column, the terms that are the same in every draw.
    fixed: Vec<f64>,
    varies: bool,
    met: Met,
}

impl Totals {
    fn new(columns: usize) -> Self {
        Totals {
            columns: vec![vec![0.0; BATCH]; columns],
            fixed: vec![0.0; columns],
            varies: false,
            met: Met::default(),
        }
    }
}

/// One row's nodes, run in order. Lanes go back to `spare` after their last use, so that few are in use and they stay
/// in the processor's nearest cache.
struct RowRun<'a> {
    pass: &'a Pass<'a>,
    earlier: &'a [Draws],
    view: View<'a>,
    /// For each of the row's nodes: its lanes if it varies, and how many uses of them are still to come.
    slots: Vec<(Option<Box<Lanes>>, usize)>,
    spare: &'a mut Vec<Box<Lanes>>,
}

impl<'a> RowRun<'a> {
    fn new(pass: &'a Pass<'a>, earlier: &'a [Draws], view: View<'a>, spare: &'a mut Vec<Box<Lanes>>) -> Self {
        let count = view.row.map_or(0, |row| row.nodes.len());
        RowRun { pass, earlier, view, slots: (0..count).map(|_| (None, 0)).collect(), spare }
    }

    fn add_terms(mut self, terms: &[NodeId], totals: &mut Totals) {
        let terms: Vec<NodeId> = terms.iter().map(|&term| self.resolve(term, &mut totals.met)).collect();
        terms.iter().for_each(|&term| self.count_use(term));
        let ids = self.view.graph.end()..self.view.graph.end() + self.slots.len() as NodeId;
        let (mut steps, mut operands) =
            (Vec::with_capacity(self.slots.len()), Vec::with_capacity(2 * self.slots.len()));
        for id in ids.rev() {
            let (node, is_used) = (&self.view.node(id).1, self.slot(id).is_some_and(|slot| slot.1 > 0));
            if is_used && matches!(node, Node::Operation { .. } | Node::Chance { .. }) {
                let first = operands.len();
                operands.extend(node.operands().iter().map(|&operand| self.resolve(operand, &mut totals.met)));
                operands[first..].iter().for_each(|&operand| self.count_use(operand));
                steps.push((id, first..operands.len()));
            }
        }
        steps.into_iter().rev().for_each(|(id, own)| self.run(id, &operands[own]));

        for ((&term, column), fixed) in terms.iter().zip(&mut totals.columns).zip(&mut totals.fixed) {
            match self.operand(term) {
                Operand::Each(terms) => {
                    lanes::add_to(column, terms);
                    totals.varies = true;
                }
                Operand::Same(_) => *fixed += self.view.node(term).0,
            }
        }
    }

    /// The node that computes a node's draws, past the row's names and annotations.
    fn resolve(&self, mut id: NodeId, met: &mut Met) -> NodeId {
        while let Some(next) = self.pass.stand_in(&self.view.node(id).1, met) {
            id = next;
        }
        id
    }

    fn slot(&self, id: NodeId) -> Option<&(Option<Box<Lanes>>, usize)> {
        self.slots.get(id.checked_sub(self.view.graph.end())? as usize)
    }

    fn count_use(&mut self, id: NodeId) {
        if let Some(index) = id.checked_sub(self.view.graph.end()) {
            self.slots[index as usize].1 += 1;
        }
    }

    fn operand(&self, id: NodeId) -> Operand<'_> {
        let lanes = match self.slot(id) {
            Some((lanes, _)) => lanes.as_deref(),
            None => self.earlier[id as usize].as_ref().map(|draws| draws.in_single_precision()),
        };
        lanes.map_or(Operand::Same(self.view.node(id).0 as f32), Operand::Each)
    }

    fn run(&mut self, id: NodeId, operand_ids: &[NodeId]) {
        let mut out = self.spare.pop().unwrap_or_else(|| Box::new([0.0; BATCH]));
        let operands: Vec<Operand<'_>> = operand_ids.iter().map(|&operand| self.operand(operand)).collect();
        let varies = match &self.view.node(id).1 {
            Node::Operation { operation, .. } if operands.iter().any(|operand| matches!(operand, Operand::Each(_))) => {
                lanes::operate(*operation, &operands, &mut out);
                true
            }
            chance => self.pass.roll(chance, &operands, &mut out),
        };
        let first = self.view.graph.end();
        if varies {
            self.slots[(id - first) as usize].0 = Some(out);
        } else {
            self.spare.push(out);
        }
        for index in operand_ids.iter().filter_map(|operand| operand.checked_sub(first)) {
            let (lanes, uses) = &mut self.slots[index as usize];
            *uses -= 1;
            self.spare.extend(lanes.take_if(|_| *uses == 0));
        }
    }
}
