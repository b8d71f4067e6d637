//! Who gets to see personal data, and erasing it.

mod erasure;
mod search;
mod teams;
mod trace;
mod visits;

pub(crate) use erasure::erasures_in;
pub use erasure::{Erased, Erasure};
pub use search::FoundPerson;
pub use teams::RecoveryCode;
pub(crate) use teams::Rosters;
pub(crate) use trace::Trace;

use standbook_records::{Cell, Column, Fault, Faults, Kind, Tables};
use std::borrow::Cow;

pub(crate) const HOUSEHOLD_LIST: &str = "household_list";

/// A kind as it is sealed. Any column that a village register has beside ours, such as an address, counts as personal.
pub(crate) fn as_sealed(kind: &Kind) -> Cow<'_, Kind> {
    match kind.name.as_str() {
        HOUSEHOLD_LIST => Cow::Owned(kind.clone().with([Column::text("*").personal()])),
        _ => Cow::Borrowed(kind),
    }
}

/// Refuses a house's position in the assignments, which every tablet gets unencrypted.
pub(crate) fn check_assignments(tables: &Tables) -> Faults {
    let mut faults = Faults::default();
    let rows = tables.rows("assignments");
    for row in rows.filter(|row| row.label("measure") == "interview" && row.cell("latitude") != Cell::Empty) {
        let problem = format!("the position of household {} would go to every tablet unencrypted", row.label("name"));
        let fault = Fault::new(problem, "Move it to household_list.csv, which only the assigned team can read");
        faults.push(fault.in_file("assignments.csv").in_column("latitude"));
    }
    faults
}
