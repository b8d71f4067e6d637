//! Each visit with its stems, for the flags and the checks to look through.

use super::text_in;
use crate::Merged;
use crate::console::history::Crews;
use standbook_accounting::PlotSummary;
use standbook_records::changes::RecordId;
use standbook_records::{Position, Row, Table};
use std::collections::HashMap;

pub(super) struct Stand<'a> {
    pub(super) id: RecordId,
    pub(super) row: Row<'a>,
    pub(super) agb_t_ha: Option<f64>,
    /// Whether it enters a mean: it is complete, and no check.
    pub(super) counts: bool,
    /// Rows of the table of stems.
    pub(super) stems: Vec<u32>,
}

/// What is compared of a stem.
#[derive(Clone, Copy)]
pub(super) struct Stem<'a> {
    pub(super) index: usize,
    row: Row<'a>,
    at: &'a Columns,
}

#[derive(Default)]
struct Columns {
    tag: Position,
    dbh_cm: Position,
    height_m: Position,
    pom_height_m: Position,
    status: Position,
}

impl<'a> Stem<'a> {
    pub(super) fn tag(self) -> Option<&'a str> {
        self.row.cell_at(self.at.tag).text()
    }

    pub(super) fn dbh_cm(self) -> Option<f64> {
        self.row.cell_at(self.at.dbh_cm).number().filter(|&dbh_cm| dbh_cm > 0.0)
    }

    pub(super) fn height_m(self) -> Option<f64> {
        self.row.cell_at(self.at.height_m).number()
    }

    pub(super) fn pom_height_m(self) -> f64 {
        self.row.cell_at(self.at.pom_height_m).number().unwrap_or(1.3)
    }

    pub(super) fn status(self) -> &'a str {
        self.row.cell_at(self.at.status).text().unwrap_or("live")
    }
}

pub(in crate::console) struct Stands<'a> {
    pub(super) merged: &'a Merged,
    pub(super) crews: &'a Crews,
    /// In the order of the table of plots.
    pub(super) visits: Vec<Stand<'a>>,
    trees: Option<&'a Table>,
    at: Columns,
}

impl<'a> Stands<'a> {
    pub(in crate::console) fn of(merged: &'a Merged, summaries: &[PlotSummary], crews: &'a Crews) -> Self {
        let tables = &merged.project.tables;
        let rows = tables.rows("plots").zip(merged.ids("plots"));
        let visits = rows.zip(summaries).map(|((row, &id), summary)| Stand {
            id,
            row,
            agb_t_ha: summary.agb_t_ha,
            counts: summary.left_out.is_none(),
            stems: Vec::with_capacity(summary.stems),
        });
        let trees = tables.get("trees").map(|table| &**table);
        let mut stands = Stands { merged, crews, visits: visits.collect(), trees, at: Columns::default() };
        let Some(trees) = trees else { return stands };
        let [plot, campaign, tag, dbh_cm, height_m, pom_height_m, status] =
            ["plot", "campaign", "tag", "dbh_cm", "height_m", "pom_height_m", "status"].map(|it| trees.position(it));
        stands.at = Columns { tag, dbh_cm, height_m, pom_height_m, status };
        let key = |row: Row<'a>| [row.label("plot"), row.label("campaign")];
        let by_key: HashMap<_, _> = stands.visits.iter().map(|visit| (key(visit.row), visit.row.index())).collect();
        let mut above = None;
        for row in trees.rows() {
            // A visit's stems mostly stand together.
            let codes = [row.code_at(plot), row.code_at(campaign)];
            let (_, visit) =
                *above.insert(above.filter(|(its, _)| *its == codes).unwrap_or_else(|| (codes, by_key.get(&key(row)))));
            visit.into_iter().for_each(|&visit| stands.visits[visit].stems.push(row.index() as u32));
        }
        stands
    }

    pub(super) fn stems(&self, visit: &Stand<'_>) -> impl Iterator<Item = Stem<'_>> {
        let stem =
            |&index: &u32| Some(Stem { index: index as usize, row: self.trees?.row(index as usize), at: &self.at });
        visit.stems.iter().filter_map(stem)
    }

    /// The stems that have the same tag in two visits.
    pub(super) fn twice(&self, first: &Stand<'_>, second: &Stand<'_>) -> Vec<(Stem<'_>, Stem<'_>)> {
        let tagged: HashMap<_, _> = self.stems(first).filter_map(|stem| Some((stem.tag()?, stem))).collect();
        self.stems(second).filter_map(|again| Some((*tagged.get(again.tag()?)?, again))).collect()
    }

    /// Who a record says measured it, or else the crew of the device that made it.
    pub(super) fn crew_of(&self, record: RecordId, row: Row<'a>) -> Option<&'a str> {
        let device = || self.crews.get(&self.merged.fieldwork.pieces.get(&record)?.author).map(String::as_str);
        text_in(row, "crew").or_else(device)
    }
}
