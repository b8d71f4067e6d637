//! The field records that a methodology declares, worked out on the spot.

use super::spot::Term;
use super::{Allometry, PlotCalculator, Worked};
use crate::books::Books;
use crate::common::felled_test;
use standbook_figures::{Traced, TracedRow};
use standbook_records::{Faults, Row, Table};
use std::sync::Arc;

/// A tablet's records of one kind, and their results so far.
pub(crate) struct Spot<'a> {
    pub books: &'a Books<'a>,
    pub kind: &'a str,
    pub rows: &'a [Row<'a>],
    /// The visit that they belong to, if any.
    pub visit: Option<Row<'a>>,
    /// Most results need none, and are shown even while it is at fault.
    pub allometry: Result<Arc<Allometry>, Faults>,
    worked: Worked,
}

impl<'a> Spot<'a> {
    /// Gives each record a result, whose name ends in its unit.
    pub(crate) fn each(&mut self, name: &'static str, result: impl Fn(Row<'a>) -> Term) {
        self.worked.each(self.kind, name, &self.rows.iter().map(|&row| result(row)).collect::<Vec<_>>());
    }

    /// Gives them all together a result.
    pub(crate) fn total(&mut self, name: &'static str, result: Term) {
        self.worked.total(name, result);
    }

    /// Gives them all together the mean of a value.
    pub(crate) fn mean(&mut self, name: &'static str, value: impl Fn(Row<'a>) -> Term) {
        let sum: Term = self.rows.iter().map(|&row| value(row)).sum();
        self.total(name, sum.map(|sum| sum / Traced::count(self.rows.len())));
    }
}

impl PlotCalculator {
    /// Works out `height_trees`, or records of a kind that the methodology declares, within a visit or on their own.
    pub fn declared(&self, visit: Option<Row<'_>>, records: &Table) -> Result<Worked, Faults> {
        let (books, rows) = (Books::new(&self.project), Vec::from_iter(records.rows()));
        let (kind, allometry) = (records.kind().name.as_str(), self.allometry_for([records]));
        let mut spot = Spot { books: &books, kind, rows: &rows, visit, allometry, worked: Worked::default() };
        match kind {
            _ if rows.is_empty() => {}
            "height_trees" if self.modelled_height_m(1.0).is_some() => spot.each("modelled_height_m", |tree| {
                Ok(self.modelled_height_m(tree.needed("dbh_cm")?.value()).unwrap_or_default().into())
            }),
            "test_trees" => {
                let allometry = spot.allometry.clone()?;
                spot.each("measured_kg", |tree| Ok(felled_test::weigh(tree, &allometry)?.0));
                spot.each("predicted_kg", |tree| felled_test::tree(tree, &allometry)?.agb_kg());
            }
            _ => (self.project.settings.tree_rules().on_the_spot)(&mut spot)?,
        }
        Ok(spot.worked)
    }
}
