//! Records and their changes as people read them. Nothing personal is told.

use crate::{Central, Error};
use chrono::{DateTime, FixedOffset};
use serde::Serialize;
use standbook_records::changes::{
    Action, Author, Change, ChangeId, Field, Ledger, Logged, ProjectId, RecordId, Ruled, Ruling, State, Values,
};
use standbook_records::{Cell, Kind, Row, Schema, Value};
use std::collections::HashMap;
use std::sync::Arc;
use ts_rs::TS;

/// The crew that each device was invited for.
pub(super) type Crews = HashMap<Author, String>;

pub(super) fn crews(central: &Central, project: ProjectId) -> Result<Crews, Error> {
    Ok(central.storage.devices(project)?.into_iter().map(|it| (it.device, it.crew)).collect())
}

/// A record, and what to call it by.
#[derive(Clone, Serialize, TS)]
pub(super) struct NamedRecord {
    pub(super) id: RecordId,
    pub(super) kind: String,
    /// Columns and their values: its key, or else its parent's.
    pub(super) key: Vec<(String, String)>,
}

impl NamedRecord {
    pub(super) fn of_row(schema: &Schema, id: RecordId, row: Row<'_>) -> Self {
        let kind = row.table().kind();
        let key = naming_columns(schema, kind).iter().filter(|name| row.cell(name) != Cell::Empty);
        NamedRecord { id, kind: kind.name.clone(), key: key.map(|it| (it.clone(), row.cell(it).to_string())).collect() }
    }
}

fn naming_columns<'a>(schema: &'a Schema, kind: &'a Kind) -> &'a [String] {
    if kind.key.is_empty() { schema.inherited_columns(kind) } else { &kind.key }
}

#[derive(Clone, Copy, Serialize, TS)]
#[serde(rename_all = "snake_case")]
pub(super) enum Doing {
    Create,
    Correct,
    Remove,
    /// A change that sets nothing undoes a removal, or keeps a record that another removed.
    Keep,
    Answer,
    Approve,
    Reject,
    SendBack,
    Reopen,
}

/// A value that a change set.
#[derive(Clone, Serialize, TS)]
pub(super) struct ValueSet {
    column: String,
    /// What it replaced.
    from: Option<Value>,
    to: Option<Value>,
    /// Whether both are withheld.
    withheld: bool,
}

/// A line of a record's history.
#[derive(Clone, Serialize, TS)]
pub(super) struct Happening {
    deed: Doing,
    /// The crew of the device that did it; none for central.
    crew: Option<String>,
    /// The person who did it in the console.
    person: Option<String>,
    /// By its author's clock, in its author's time zone.
    time: Option<String>,
    values: Vec<ValueSet>,
    /// The reason, question or answer.
    remark: Option<String>,
    #[serde(skip)]
    pub(super) arrival: usize,
}

/// Reads a ledger.
#[derive(Clone, Copy)]
pub(super) struct Historian<'a> {
    pub(super) ledger: &'a Ledger,
    pub(super) schema: &'a Schema,
    pub(super) crews: &'a Crews,
}

impl<'a> Historian<'a> {
    pub(super) fn made(self, record: RecordId) -> Option<Logged<'a>> {
        self.ledger.logged(ChangeId(record.0)).filter(|made| made.change.action == Action::Create)
    }

    pub(super) fn kind(self, record: RecordId) -> Option<&'a Arc<Kind>> {
        self.schema.kind(self.made(record)?.change.kind)
    }

    pub(super) fn state(self, record: RecordId) -> Option<State<'a>> {
        self.ledger.state(record, self.kind(record).is_none_or(|kind| kind.role.is_recorded_by_crews()))
    }

    /// The record that another belongs to, if it is of the kind that it should be.
    pub(super) fn parent(self, record: RecordId) -> Option<RecordId> {
        let (linked, parent) = (self.schema.linked_parent(self.kind(record)?)?, self.state(record)?.parent()?);
        (self.kind(parent)?.name == linked.name).then_some(parent)
    }

    /// A record, and then those that it belongs to.
    pub(super) fn lineage(self, record: RecordId) -> impl Iterator<Item = RecordId> {
        std::iter::successors(Some(record), move |&record| self.parent(record))
    }

    fn is_withheld(self, kind: &str, column: &str, field: Field<'_>) -> bool {
        // The text of a file is too long to show, and an undeclared kind may hold anything.
        matches!(field, Field::Sealed(_))
            || self.schema.kind(kind).map_or(column != "name", |it| it.is_personal(column))
    }

    pub(super) fn values(self, record: RecordId) -> Values {
        let (Some(made), Some(state)) = (self.made(record), self.state(record)) else { return Values::new() };
        let told = state.fields().filter(|&(column, field)| !self.is_withheld(made.change.kind, column, field));
        told.filter_map(|(column, field)| Some((column.to_owned(), field.to_value()?))).collect()
    }

    pub(super) fn named(self, record: RecordId) -> Option<NamedRecord> {
        let values: Vec<Values> = self.lineage(record).map(|record| self.values(record)).collect();
        let name = ["name".to_owned()];
        let columns = self.kind(record).map_or(&name[..], |kind| naming_columns(self.schema, kind));
        let key = columns.iter().filter_map(|column| {
            Some((column.clone(), values.iter().rev().find_map(|values| values.get(column))?.to_string()))
        });
        Some(NamedRecord { id: record, kind: self.made(record)?.change.kind.to_owned(), key: key.collect() })
    }

    /// Latitude and longitude: a record's own, or those of the one that it belongs to.
    pub(super) fn position(self, record: RecordId) -> Option<(f64, f64)> {
        self.lineage(record).find_map(|record| {
            let values = self.values(record);
            let [latitude, longitude] = ["latitude", "longitude"].map(|name| values.get(name)?.as_cell().number());
            latitude.zip(longitude)
        })
    }

    pub(super) fn happening(self, logged: &Logged<'_>) -> Happening {
        let (change, crew) = (&logged.change, self.crews.get(&logged.author).cloned());
        let answer = change.note(Change::ANSWER);
        let deed = match change.action {
            Action::Create => Doing::Create,
            Action::Remove(_) => Doing::Remove,
            _ if answer.is_some() => Doing::Answer,
            _ if change.fields.is_empty() => Doing::Keep,
            _ => Doing::Correct,
        };
        let mut replaced: Vec<_> = change.replaces.iter().filter_map(|&id| self.ledger.logged(id)).collect();
        replaced.sort_by_key(|it| it.arrival);
        let values = change.fields.iter().filter(|(column, _)| *column != Change::PARENT).map(|&(column, field)| {
            let withheld = self.is_withheld(change.kind, column, field);
            let from = replaced.iter().rev().find_map(|earlier| earlier.change.field(column));
            let [from, to] = [from, Some(field)].map(|field| field?.to_value().filter(|_| !withheld));
            ValueSet { column: column.to_owned(), from, to, withheld }
        });
        let offset = change.utc_offset_s.try_into().ok().and_then(FixedOffset::east_opt);
        // Outside the years 1970 to 9999, adding the offset may overflow.
        let time = DateTime::from_timestamp(change.time_s, 0).filter(|_| (0..253_402_000_000).contains(&change.time_s));
        Happening {
            deed,
            // Only central's own log can vouch for a person's name.
            person: change.note(Change::BY).filter(|_| crew.is_none()).map(str::to_owned),
            crew,
            time: time.zip(offset).map(|(time, offset)| time.with_timezone(&offset).to_rfc3339()),
            values: values.collect(),
            remark: answer.or(change.note(Change::REASON)).map(str::to_owned),
            arrival: logged.arrival,
        }
    }

    pub(super) fn ruling(self, ruled: &Ruled) -> Option<Happening> {
        let deed = match ruled.ruling {
            Ruling::Approve => Doing::Approve,
            Ruling::Reject => Doing::Reject,
            Ruling::SendBack => Doing::SendBack,
            _ => Doing::Reopen,
        };
        Some(Happening { deed, values: Vec::new(), ..self.happening(&self.ledger.logged(ruled.change)?) })
    }

    /// Every change to a record and every ruling on it, as they reached central.
    pub(super) fn history(self, record: RecordId) -> Vec<Happening> {
        let mut history: Vec<_> = self.ledger.changes_to(record).iter().map(|it| self.happening(it)).collect();
        history.extend(self.ledger.rulings().filter(|it| it.record == record).filter_map(|it| self.ruling(&it)));
        history.sort_by_key(|happening| happening.arrival);
        history
    }
}
