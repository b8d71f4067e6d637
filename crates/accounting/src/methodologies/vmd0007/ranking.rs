//! The order in which a risk map clears cells, and what each loses in a year.

use super::allocation::Span;
use standbook_figures::{Rows, Traced, TracedRow};
use standbook_records::{Fault, Faults, Position, Row, Table};
use std::sync::Arc;

/// A cell's place in the order of clearing. Cells of equal score form a tier.
#[derive(Clone, Copy)]
struct Rank {
    cell: u32,
    /// The area of all the higher tiers.
    ahead_ha: f64,
    tier_ha: f64,
}

/// Some cells in the order that a risk map clears them. Cloning shares them.
#[derive(Clone)]
pub(super) struct Ranking {
    table: Arc<Table>,
    column: Arc<str>,
    score: Position,
    /// Highest score first.
    ranks: Arc<[Rank]>,
    /// The same, in the order of the table.
    by_cell: Arc<[Rank]>,
}

impl Ranking {
    pub(super) fn new(table: &Arc<Table>, column: &str, cells: &[u32]) -> Result<Self, Faults> {
        let (score, area) = (table.position(column), table.position("area_ha"));
        let mut scored = Faults::all(cells.iter().map(|&cell| {
            let row = table.row(cell as usize);
            let scored = row.cell_at(score).number().zip(row.cell_at(area).number());
            scored.map(|(score, area_ha)| (cell, score, area_ha)).ok_or_else(|| row.missing(column))
        }))?;
        scored.sort_by(|a, b| b.1.total_cmp(&a.1));
        let (mut ranks, mut ahead_ha) = (Vec::with_capacity(scored.len()), 0.0);
        for tier in scored.chunk_by(|a, b| a.1 == b.1) {
            let tier_ha: f64 = tier.iter().map(|&(.., area_ha)| area_ha).sum();
            ranks.extend(tier.iter().map(|&(cell, ..)| Rank { cell, ahead_ha, tier_ha }));
            ahead_ha += tier_ha;
        }
        let mut by_cell = ranks.clone();
        by_cell.sort_unstable_by_key(|rank| rank.cell);
        Ok(Ranking { table: table.clone(), column: column.into(), score, ranks: ranks.into(), by_cell: by_cell.into() })
    }

    /// Its cells, highest score first.
    pub(super) fn cells(&self) -> Rows {
        Rows::new(&self.table, self.ranks.iter().map(|rank| rank.cell).collect::<Vec<_>>())
    }

    pub(super) fn area_ha(&self) -> f64 {
        self.ranks.last().map_or(0.0, |last| last.ahead_ha + last.tier_ha)
    }

    /// The cells that a span of clearing reaches.
    pub(super) fn reached_by(&self, span: Span) -> impl Iterator<Item = u32> {
        let (before_ha, after_ha) = (span.before_ha.value(), span.after_ha.value());
        let first = self.ranks.partition_point(|rank| rank.ahead_ha + rank.tier_ha <= before_ha.min(after_ha));
        self.ranks[first..].iter().take_while(move |rank| rank.ahead_ha < before_ha.max(after_ha)).map(|rank| rank.cell)
    }

    /// What one of its cells loses to a span of clearing.
    pub(super) fn cleared_ha(&self, cell: Row<'_>, span: Span) -> Result<Traced, Fault> {
        let rank = self.by_cell[self.by_cell.partition_point(|rank| (rank.cell as usize) < cell.index())];
        let score = [cell.measured_at(self.score).ok_or_else(|| cell.missing(&self.column))?];
        let ahead_ha = Traced::computed("area of the cells with a higher score", rank.ahead_ha, &score);
        let tier_ha = Traced::computed("area of the cells with this score", rank.tier_ha, &score);
        Ok(cell.needed("area_ha")? * span.cleared_fraction(ahead_ha, tier_ha))
    }
}
