//! What a team is told of interviews that are not on its tablet.

use standbook_records::changes::Values;
use standbook_records::{Row, Tables};
use standbook_sync::lock::{Person, Roster};
use std::collections::{BTreeMap, HashSet};

pub(crate) type Rows = BTreeMap<String, Vec<Values>>;

/// Enough to count a quota and to date a follow-up, and nothing that was answered.
const OF_A_VISIT: [&str; 9] =
    ["response", "form", "household", "campaign", "community", "date", "outcome", "supervised", "checks_campaign"];

/// How each visit to an assigned household ended, and the parcels of those that are assigned to this crew or to any.
pub(super) fn known_to(tables: &Tables, crew: &str, erased: &[Person]) -> Rows {
    let rows = |kind: &str| tables.rows(kind);
    let assignments = || rows("assignments").filter(|row| row.label("measure") == "interview");
    let assigned: HashSet<&str> = assignments().map(|row| row.label("name")).collect();
    let is_own = |row: &Row<'_>| row.text("crew").is_none_or(|named| named.to_lowercase() == crew.to_lowercase());
    let mut own: HashSet<&str> = assignments().filter(is_own).map(|row| row.label("name")).collect();
    own.retain(|&code| !erased.iter().any(|person| person.named_by() == ("household", code)));
    let of = |kind: &str, households: &HashSet<&str>| -> Vec<Values> {
        rows(kind).filter(|row| households.contains(row.label("household"))).map(Row::values).collect()
    };
    let mut known = Rows::new();
    for kind in ["households", "form_responses"] {
        let mut visits = of(kind, &assigned);
        visits.iter_mut().for_each(|visit| visit.retain(|column, _| OF_A_VISIT.contains(&column.as_str())));
        known.insert(kind.to_owned(), visits);
    }
    known.extend([Roster::PARCELS, Roster::PLANNED_PARCELS].map(|kind| (kind.to_owned(), of(kind, &own))));
    known
}
