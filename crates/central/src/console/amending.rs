//! The one way in which the console changes records: in the coordinator's log, naming the person and the reason.

use super::Console;
use super::access::Access;
use super::problem::Problem;
use crate::Merged;
use axum::http::StatusCode;
use chrono::{DateTime, FixedOffset};
use standbook_records::changes::{Action, Change, Edits, Field, Ledger, RecordId, follow_corrections};
use standbook_records::{Cell, Column, Fault, Faults, Kind, Schema, Value};
use std::collections::BTreeMap;

const LONGEST_REASON_BYTES: usize = 2000;

impl Problem {
    /// Someone would be deciding on what they have not seen.
    pub(super) fn overtaken() -> Self {
        let message = "This has changed since it was shown, so nothing was done. Look at it again.";
        Problem::new(StatusCode::CONFLICT, "overtaken", message)
    }

    pub(super) fn no_record() -> Self {
        Problem::new(StatusCode::NOT_FOUND, "no_record", "The project has no such record.")
    }
}

/// Refuses an empty reason or question.
pub(super) fn needed(reason: &str) -> Result<(), Problem> {
    match reason.trim() {
        "" => Err(Problem::new(StatusCode::UNPROCESSABLE_ENTITY, "no_reason", "Say why, for the record's history.")),
        _ => Ok(()),
    }
}

/// Changes that are committed together or not at all.
pub(super) struct Amendment<'a> {
    pub(super) ledger: &'a Ledger,
    pub(super) merged: &'a Merged,
    pub(super) schema: &'a Schema,
    pub(super) now: DateTime<FixedOffset>,
    notes: Vec<(&'a str, &'a str)>,
    changes: Vec<Vec<u8>>,
}

impl Console {
    /// Commits what `work` adds to an amendment. It is run again if another coordinator's change gets in first.
    pub(super) async fn amend<T: Send + 'static>(
        &self,
        access: &Access,
        reason: &str,
        work: impl Fn(&mut Amendment<'_>) -> Result<T, Problem> + Send + 'static,
    ) -> Result<T, Problem> {
        let (project, by, reason) = (access.project, access.name.clone(), reason.trim().to_owned());
        if reason.len() > LONGEST_REASON_BYTES {
            let problem = format!("the reason is longer than {LONGEST_REASON_BYTES} bytes");
            return Err(Problem::from(Fault::new(problem, "Shorten it")));
        }
        let outcome = self.run(move |central| {
            loop {
                // Read first, so that any edit which the ledger lacks makes the commit fail.
                let last = central.coordinators_last_link(project)?;
                let (outcome, changes, merged) = central.with_books(project, |books| {
                    let merged = books.merged()?;
                    let notes = [(Change::BY, by.as_str()), (Change::REASON, &reason)];
                    let mut amendment = Amendment {
                        ledger: &books.ledger,
                        merged: &merged,
                        schema: merged.project.settings.schema(),
                        now: chrono::Local::now().fixed_offset(),
                        notes: notes.into_iter().filter(|(_, text)| !text.is_empty()).collect(),
                        changes: Vec::new(),
                    };
                    Ok((work(&mut amendment), amendment.changes, merged.clone()))
                })?;
                let name = merged.project.settings.name();
                if outcome.is_err() || changes.is_empty() || central.commit_changes(project, name, last, changes)? {
                    return Ok(outcome);
                }
            }
        });
        outcome.await?
    }
}

impl Amendment<'_> {
    pub(super) fn add(&mut self, change: Change<'_>) {
        let mut change: Change<'_> = change;
        change.notes.extend(&self.notes);
        self.changes.push(change.encode());
    }

    /// Reads what was typed for some columns of a kind. An empty text clears its column.
    pub(super) fn read(&self, kind: &Kind, typed: &BTreeMap<String, String>) -> Result<Edits, Faults> {
        let edits = Faults::all(typed.iter().map(|(name, text)| {
            let value = match (kind.column(name), text.trim()) {
                (_, "") => Ok(None),
                (Some(column), text) if column.is_number() => number(text).map(|number| Some(number.into())),
                (_, text) => Ok(Some(text.into())),
            };
            value.map(|value| (name.clone(), value)).map_err(|fault| fault.in_column(name))
        }))?;
        Ok(edits.into_iter().collect())
    }

    /// Sets columns of a record, if it keeps its kind's rules with them.
    pub(super) fn correct(&mut self, kind: &Kind, record: RecordId, edits: &Edits) -> Result<(), Faults> {
        let gone = || Fault::new("the record is removed, or has not arrived", "Choose another");
        let state = self.ledger.state(record, kind.role.is_recorded_by_crews());
        let state = state.filter(|state| !state.is_removed()).ok_or_else(gone)?;
        let inherited = state.parent().map_or(&[][..], |_| self.schema.inherited_columns(kind));
        let held: BTreeMap<_, _> = state.fields().collect();
        let before = held.iter().filter_map(|(&name, field)| Some((name.to_owned(), field.to_value()?)));
        let edits = &mut edits.clone();
        follow_corrections(&before.collect(), edits);
        Faults::all(edits.iter().map(|(name, value)| {
            let checked = match kind.column(name) {
                _ if inherited.contains(name) => {
                    Err(Fault::new("the value comes from the record that this one belongs to", "Change it there"))
                }
                Some(column) if column.personal => Err(Fault::new("the column is personal", "Import the table")),
                Some(column) => self.check(column, value.as_ref()),
                None if held.contains_key(name.as_str()) => self.check(&Column::text(name), value.as_ref()),
                None => Err(Fault::new("the table has no such column", "Leave it out")),
            };
            checked.map_err(|fault| fault.in_column(name))
        }))?;

        let mut fields: Vec<_> = edits.iter().map(|(name, value)| (name.as_str(), Field::of(value.as_ref()))).collect();
        let position = ["latitude", "longitude"].map(|name| {
            let kept = || held.get(name).copied().unwrap_or(Field::Empty);
            (name, edits.get(name).map_or_else(kept, |value| Field::of(value.as_ref())))
        });
        if position.iter().any(|(name, _)| edits.contains_key(*name)) {
            let cells = position.map(|(name, field)| {
                (name, if let Field::Number(it) = field { Cell::Number(it) } else { Cell::Empty })
            });
            kind.check_values(&cells, |name| !["latitude", "longitude"].contains(&name))?;
            // A position moves as a whole: two corrections must not merge into a place where nobody stood.
            fields.extend(position.into_iter().filter(|(name, _)| !edits.contains_key(*name)));
        }
        let mut change = Change::new(Action::Correct(record), &kind.name, self.now);
        change.replaces = state.replaced_by_setting(&fields);
        change.fields = fields;
        self.add(change);
        Ok(())
    }

    fn check(&self, column: &Column, value: Option<&Value>) -> Result<(), Fault> {
        column.check(value.map_or(Cell::Empty, Value::as_cell))?;
        let (Some(list), Some(value)) = (&column.refers_to, value) else { return Ok(()) };
        let mut rows = self.merged.project.tables.rows(list);
        if rows.any(|row| row.table().kind().key.iter().all(|key| row.cell(key) == value.as_cell())) {
            return Ok(());
        }
        Err(Fault::new(format!("`{value}` is not among the project's {list}"), "Choose one that is, or add it there"))
    }
}

/// A point and a comma are both the decimal mark, but for a comma that may as well set off thousands.
fn number(typed: &str) -> Result<f64, Fault> {
    if let Some((whole, decimals)) = typed.trim_start_matches('-').split_once(',')
        && (1..=3).contains(&whole.len())
        && !whole.starts_with('0')
        && decimals.len() == 3
    {
        let [large, small] = ["", "."].map(|mark| typed.replace(',', mark));
        return Err(Fault::new(format!("`{typed}` can be read in two ways"), format!("Write {large} or {small}")));
    }
    let number = typed.replace(',', ".").parse().ok().filter(|number: &f64| number.is_finite());
    number.ok_or_else(|| Fault::new(format!("`{typed}` is not a number"), "Use digits and at most one point or comma"))
}
