//! The households to visit: how many, which, by whom, and how far the teams have got.
//!
//! A sample is rows of `assignments.csv`. A quota lies in one community and belongs to one team, so a tablet knows by
//! itself when a replacement is due.

mod agreement;
mod draw;
mod progress;
mod rule;

pub use agreement::{Reinterview, reinterviews};
pub use draw::{Design, Drawn, DrawnQuota, draw};
pub use progress::{Quota, due, progress};
pub use rule::Rule;

use standbook_records::{Row, Tables};

const ASSIGNMENTS: &str = "assignments";

pub(crate) fn rows<'a>(tables: &'a Tables, kind: &str) -> impl Iterator<Item = Row<'a>> + use<'a> {
    tables.get(kind).into_iter().flat_map(|table| table.rows())
}

/// For a column that not every methodology declares, nor every release of central.
fn given<'a>(row: Row<'a>, column: &str) -> Option<&'a str> {
    row.table().has_column(column).then(|| row.text(column)).flatten()
}

fn counted(row: Row<'_>, column: &str) -> Option<usize> {
    row.table().has_column(column).then(|| row.number(column)).flatten().map(|number| number as usize)
}

pub(crate) fn assigned(tables: &Tables) -> impl Iterator<Item = Row<'_>> {
    rows(tables, ASSIGNMENTS).filter(|row| row.label("measure") == "interview")
}
