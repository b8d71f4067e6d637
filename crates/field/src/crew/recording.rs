//! Saving, correcting and removing the records of a worksheet.

use super::queries::{self, CONFIRMED};
use super::running::Pace;
use super::{Crew, PLOTS, Refusal, Saving, drafts, filled, label, number, sample_checks, typed, worksheets};
use crate::{Error, Record, Writer};
use serde::Deserialize;
use standbook_records::changes::{Edits, RecordId, Values, cut_volume_cm3};
use standbook_records::{Column, Holds, Kind, Role, Value};
use std::collections::BTreeMap;
use ts_rs::TS;

/// A correction of these alone is not queried again.
const UNQUERIED: [&str; 6] =
    ["note", "volume_cm3", "dry_mass_g", "subsample_dry_g", "bulk_density_g_cm3", "carbon_fraction"];

/// A record as typed.
#[derive(Clone, Debug, Default, PartialEq, Eq, Deserialize, TS)]
#[non_exhaustive]
pub struct Recording {
    /// Its kind.
    pub kind: String,
    /// What it belongs to.
    pub parent: Option<RecordId>,
    /// The saved record that this corrects. Columns that are not given then stay as they are.
    pub correcting: Option<RecordId>,
    /// By column. An empty text was not measured.
    pub typed: BTreeMap<String, String>,
    /// Why it is right, although it was queried.
    pub reason: String,
}

/// The memo under which a screen keeps a record that is being typed. Saving the record drops it.
pub(super) fn draft_name(kind: &str, parent: Option<RecordId>, correcting: Option<RecordId>) -> String {
    let within = parent.map(|parent| parent.to_string()).unwrap_or_default();
    drafts::memo_name(&format!("worksheet/{kind}/{within}/{}", if correcting.is_some() { "correction" } else { "new" }))
}

pub(super) fn in_column(column: &str, why: Refusal) -> Refusal {
    Refusal::InColumn { column: column.to_owned(), why: Box::new(why) }
}

impl Crew {
    /// Saves a record or a correction, unless it is unlikely and no reason is given.
    pub fn save_record(&mut self, recording: &Recording) -> Result<Saving, Refusal> {
        let Recording { kind, parent, correcting, typed, reason } = recording;
        let (kind, setup) = (self.measured_kind(kind)?, self.device.setup()?);
        let before = correcting.map(|id| self.record(&kind.name, id)).transpose()?;
        if before.as_ref().map_or(kind.name == PLOTS, |before| before.parent != *parent) {
            return Err(Refusal::Gone);
        }
        let within = self.open_parent(*parent)?;
        let mut edits = Edits::new();
        for column in worksheets::typed_columns(&setup.schema, &kind) {
            if let Some(text) = typed.get(&column.name).map(String::as_str).or(before.is_none().then_some("")) {
                edits.insert(column.name.clone(), read_column(&column, text)?);
            }
        }
        let mut after: Edits =
            before.iter().flat_map(|it| it.values.clone()).map(|(name, it)| (name, Some(it))).collect();
        after.extend(edits.clone());
        let mut values = filled(after);
        let was_cut = before.as_ref().and_then(|before| cut_volume_cm3(&before.values));
        let is_derived = edits.get("volume_cm3").is_none_or(Option::is_none)
            && number(&values, "volume_cm3").is_none_or(|volume_cm3| Some(volume_cm3) == was_cut);
        if let Some(volume_cm3) = cut_volume_cm3(&values).filter(|it| is_derived && *it > 0.0) {
            values.insert("volume_cm3".to_owned(), volume_cm3.into());
            edits.insert("volume_cm3".to_owned(), Some(volume_cm3.into()));
        }

        let mut others = self.siblings(&kind.name, *parent)?;
        others.retain(|other| Some(other.id) != *correcting);
        check_key_is_free(&kind, setup.schema.inherited_columns(&kind), &values, &others)?;
        sample_checks::refuse_the_impossible(&values)?;
        if kind.name != PLOTS && edits.keys().any(|column| !UNQUERIED.contains(&column.as_str())) {
            let mut queries = self.sample_queries(&values, within.as_ref(), *correcting, &others, &kind.name)?;
            if let Ok(calculator) = self.calculator(Pace::Quick)? {
                queries.extend(queries::of_size(&calculator, &values, f64::INFINITY));
            }
            match queries::confirm(queries, reason) {
                Ok(confirmed) => edits.insert(CONFIRMED.to_owned(), confirmed),
                Err(queries) => return Ok(Saving::Queried { queries }),
            };
        }
        let saved = self.write_apart_from_fit(&kind, |writer| {
            writer.set_draft(&draft_name(&kind.name, *parent, *correcting), None)?;
            match correcting {
                Some(id) => writer.correct(*id, &edits),
                None => writer.create(&kind.name, *parent, &filled(edits)),
            }
        })?;
        Ok(Saving::Saved { id: saved.id })
    }

    /// Removes a worksheet's record and all that belongs to it. The log keeps them.
    pub fn remove_record(&mut self, id: RecordId) -> Result<(), Refusal> {
        let record = Some(self.device.record(id)?).filter(|record| record.kind != PLOTS).ok_or(Refusal::Gone)?;
        let kind = self.measured_kind(&record.kind)?;
        self.open_parent(record.parent)?;
        self.write_apart_from_fit(&kind, |writer| {
            writer.set_draft(&draft_name(&kind.name, record.parent, Some(id)), None)?;
            writer.remove(id)
        })
    }

    /// Undoes such a removal.
    pub fn restore_record(&mut self, id: RecordId) -> Result<(), Refusal> {
        Ok(self.device.write(|writer| writer.restore(id).map(drop))?)
    }

    fn open_parent(&self, parent: Option<RecordId>) -> Result<Option<Record>, Refusal> {
        let within = parent.map(|id| self.device.record(id)).transpose()?;
        within.iter().filter(|within| within.kind == PLOTS).try_for_each(|visit| self.check_open(visit.id))?;
        Ok(within)
    }

    fn write_apart_from_fit<T>(
        &mut self,
        kind: &Kind,
        work: impl FnOnce(&mut Writer<'_>) -> Result<T, Error>,
    ) -> Result<T, Refusal> {
        let (done, changes) = self.device.write(|writer| {
            let before = writer.recorded()?;
            Ok::<_, Error>((work(writer)?, before..writer.recorded()?))
        })?;
        if kind.role != Role::Calibration {
            self.keep_fit_through(changes, false);
        }
        Ok(done)
    }
}

pub(super) fn read_column(column: &Column, text: &str) -> Result<Option<Value>, Refusal> {
    read(column, text).map_err(|why| in_column(&column.name, why))
}

fn read(column: &Column, text: &str) -> Result<Option<Value>, Refusal> {
    let field = "";
    let value = match &column.holds {
        _ if text.trim().is_empty() => None,
        &Holds::Number { min, above_min, max, whole } => match typed::number(field, text)? {
            Some(value) if value > max => return Err(Refusal::Above { field, value, limit: max }),
            Some(value) if value < min || (above_min && value == min) => {
                return Err(Refusal::Below { field, value, limit: min });
            }
            Some(value) if whole && value.fract() != 0.0 => return Err(Refusal::NotWhole { field, value }),
            value => value.map(Value::Number),
        },
        Holds::Date => Some(typed::date(text)?),
        Holds::Choice { choices } if !choices.iter().any(|choice| choice == text) => {
            return Err(Refusal::NotListed { field, text: text.to_owned() });
        }
        Holds::Choice { .. } | Holds::Text => typed::text(text),
    };
    if column.required { typed::needed(field, value).map(Some) } else { Ok(value) }
}

fn check_key_is_free(kind: &Kind, inherited: &[String], values: &Values, others: &[Record]) -> Result<(), Refusal> {
    let key: Vec<&String> = kind.key.iter().filter(|column| !inherited.contains(column)).collect();
    let is_same = |other: &Record| {
        let agrees = |column: &str| typed::is_same_name(&label(values, column), &label(&other.values, column));
        key.iter().all(|&column| values.contains_key(column) && agrees(column))
    };
    match key.last().filter(|_| others.iter().any(is_same)) {
        Some(column) => Err(in_column(column, Refusal::Taken { field: "", text: label(values, column) })),
        None => Ok(()),
    }
}
