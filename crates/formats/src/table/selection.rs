//! The rows that a mapping leaves out.

use super::header::Header;
use super::rows::Field;
use super::sources::place_of;
use crate::Mapping;
use crate::names::trim;
use foldhash::HashSet;
use standbook_records::{Cell, Fault};

pub(super) struct Selection<'a> {
    skip: Vec<(usize, &'a [String])>,
    skipped: usize,
    /// The records so far, if each is to be taken once.
    seen: Option<HashSet<Vec<String>>>,
}

impl<'a> Selection<'a> {
    pub(super) fn new(header: &Header<'_>, mapping: &'a Mapping) -> Result<Self, Fault> {
        let skip = mapping.skip.iter().map(|(heading, values)| Ok((place_of(header, heading)?, values.as_slice())));
        let seen = mapping.distinct.then(HashSet::default);
        Ok(Selection { skip: skip.collect::<Result<_, Fault>>()?, skipped: 0, seen })
    }

    pub(super) fn skips(&mut self, row: &[Field<'_>]) -> bool {
        let is_skipped = self.skip.iter().any(|&(place, values)| values.iter().any(|it| it == trim(&row[place])));
        self.skipped += usize::from(is_skipped);
        is_skipped
    }

    pub(super) fn repeats(&mut self, cells: &[Cell<'_>]) -> bool {
        self.seen.as_mut().is_some_and(|seen| !seen.insert(cells.iter().map(Cell::to_string).collect()))
    }

    pub(super) fn warning(&self) -> Option<Fault> {
        let problem = format!("{} rows were left out by `skip` in the mapping", self.skipped);
        (self.skipped > 0).then(|| Fault::new(problem, "Check that this is as many as you expect"))
    }
}
