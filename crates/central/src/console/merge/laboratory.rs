//! Samples that wait for the laboratory, and its results: typed by bag number, or read from its sheet.

use super::Amended;
use crate::Merged;
use crate::console::Console;
use crate::console::access::Access;
use crate::console::history::NamedRecord;
use crate::console::paging::{Paging, Sought, page_of};
use crate::console::problem::Problem;
use crate::console::projects::ProjectPath;
use crate::console::upload::Upload;
use axum::Json;
use axum::extract::rejection::{JsonRejection, QueryRejection};
use axum::extract::{Query, State};
use serde::{Deserialize, Serialize};
use standbook_records::changes::{RecordId, Values};
use standbook_records::{Cell, Column, Fault, Faults, Kind, Role, Row, Tables};
use std::collections::{BTreeMap, HashMap, HashSet};
use std::sync::Arc;
use ts_rs::TS;

const SAMPLES_PER_PAGE: usize = 25;
const BAG: &str = "bag";

/// Each kind of sample, and the columns that a laboratory fills. A sample is pending until it has a mass or a density.
const SAMPLES: [(&str, &[&str]); 3] = [
    ("peat_samples", &["dry_mass_g", "bulk_density_g_cm3", "carbon_fraction"]),
    ("soil_samples", &["bulk_density_g_cm3", "carbon_fraction"]),
    ("clip_samples", &["subsample_dry_g"]),
];

#[derive(Clone, Copy)]
struct Bagged<'a> {
    id: RecordId,
    row: Row<'a>,
    columns: &'static [&'static str],
}

fn samples(merged: &Merged) -> impl Iterator<Item = Bagged<'_>> {
    SAMPLES.into_iter().flat_map(move |(kind, columns)| {
        let rows = merged.project.tables.rows(kind);
        rows.zip(merged.ids(kind)).map(move |(row, &id)| Bagged { id, row, columns })
    })
}

#[derive(Serialize, TS)]
struct LaboratorySample {
    record: NamedRecord,
    bag: Option<String>,
    /// The columns that the laboratory fills, and what they hold.
    results: Vec<(&'static str, Option<f64>)>,
    pending: bool,
}

impl<'a> Bagged<'a> {
    fn bag(self) -> Option<&'a str> {
        self.row.table().has_column(BAG).then(|| self.row.text(BAG)).flatten()
    }

    fn is_pending(self) -> bool {
        let is_empty = self.row.table().has_column("wet_mass_g") && self.row.number("wet_mass_g") == Some(0.0);
        !is_empty && self.columns.iter().all(|&it| it == "carbon_fraction" || self.row.number(it).is_none())
    }

    fn shown(self, merged: &Merged) -> LaboratorySample {
        LaboratorySample {
            record: NamedRecord::of_row(merged.project.settings.schema(), self.id, self.row),
            bag: self.bag().map(str::to_owned),
            results: self.columns.iter().map(|&column| (column, self.row.number(column))).collect(),
            pending: self.is_pending(),
        }
    }
}

#[derive(Serialize, TS)]
pub(in crate::console) struct SamplePage {
    /// A bag of the very number sought comes first, and then those that are pending.
    samples: Vec<LaboratorySample>,
    paging: Paging,
    total: usize,
    pending: usize,
}

#[derive(Default, Deserialize)]
#[serde(default)]
pub(in crate::console) struct SampleQuery {
    search: String,
    page: usize,
    revision: Option<u64>,
}

pub(in crate::console) async fn list(
    State(console): State<Console>,
    project: ProjectPath,
    query: Result<Query<SampleQuery>, QueryRejection>,
) -> Result<Json<SamplePage>, Problem> {
    let Query(query) = query?;
    let accounted = console.at_hand(project?.0, query.revision).await?;
    let found = console.run(move |_| {
        let (merged, sought) = (&*accounted.merged, Sought::new(&query.search));
        let mut matching: Vec<_> =
            samples(merged).filter(|it| sought.matches(it.row.cells().filter_map(Cell::text))).collect();
        let is_sought = |bag: &str| bag.eq_ignore_ascii_case(query.search.trim());
        matching.sort_by_cached_key(|it| (!it.bag().is_some_and(is_sought), !it.is_pending()));
        let (shown, paging) = page_of(&matching, query.page, SAMPLES_PER_PAGE);
        let (total, pending) = (samples(merged).count(), samples(merged).filter(|it| it.is_pending()).count());
        Ok(SamplePage { samples: shown.iter().map(|it| it.shown(merged)).collect(), paging, total, pending })
    });
    Ok(Json(found.await?))
}

/// What a laboratory's sheet would change. Nothing is stored until it is sent back as results.
#[derive(Default, Serialize, TS)]
pub(in crate::console) struct SheetReading {
    /// Each sample that would change, with its new values.
    changes: Vec<(LaboratorySample, Values)>,
    /// How many rows say what is recorded already, or nothing.
    unchanged: usize,
    /// The bag numbers that no sample has, and those that several have.
    unknown: Vec<String>,
    ambiguous: Vec<String>,
    /// Columns that were not used, and the like.
    warnings: Vec<String>,
}

/// A spreadsheet drops the zeros before a number, and a script may add one after it.
fn loosely(bag: &str) -> String {
    bag.trim().trim_end_matches(".0").trim_start_matches('0').to_lowercase()
}

fn read_sheet(merged: &Merged, file: &str, bytes: &[u8]) -> Result<SheetReading, Faults> {
    let schema = merged.project.settings.schema();
    let columns =
        SAMPLES.iter().flat_map(|(kind, columns)| columns.iter().filter_map(|it| schema.kind(kind)?.column(it)));
    let columns: BTreeMap<_, _> = columns.map(|column| (&column.name, column.clone())).collect();
    let bag = Column::text(BAG).required().about("the number on the sample's bag");
    let kind = Kind::new("laboratory", Role::Activity, "a bag's results").with([bag]).with(columns.values().cloned());
    let read = standbook_formats::read_table(file, bytes, &Arc::new(kind), &Tables::default())?;
    let table = &read.value;
    if !table.has_column(BAG) || !columns.keys().any(|name| table.has_column(name)) {
        let names = columns.keys().map(|it| it.as_str()).collect::<Vec<_>>().join(", ");
        let cure = format!("Head one column `{BAG}`, and the others with any of: {names}");
        return Err(table.fault("the sheet lacks the bag numbers or the results", cure).into());
    }
    let mut by_bag: HashMap<String, Vec<Bagged<'_>>> = HashMap::new();
    for (bag, sample) in samples(merged).filter_map(|sample| Some((sample.bag()?, sample))) {
        by_bag.entry(loosely(bag)).or_default().push(sample);
    }
    let mut reading =
        SheetReading { warnings: read.warnings.iter().map(Fault::to_string).collect(), ..Default::default() };
    let (mut faults, mut met) = (Faults::default(), HashSet::new());
    for row in table.rows() {
        let bag = row.label(BAG);
        let alike = by_bag.get(&loosely(bag)).map_or(&[][..], Vec::as_slice);
        let exact: Vec<_> = alike.iter().copied().filter(|sample| sample.bag() == Some(bag)).collect();
        match if exact.is_empty() { alike } else { &exact } {
            [] => reading.unknown.push(bag.to_owned()),
            [sample] if !met.insert(sample.id) => {
                faults.push(row.fault(
                    BAG,
                    format!("bag `{bag}` is in an earlier row too"),
                    "Keep one row for each bag",
                ));
            }
            [sample] => {
                let mut new = Values::new();
                for (name, number) in columns.keys().filter_map(|&name| Some((name, row.number(name)?))) {
                    // A laboratory has one name for a dry mass, whatever was dried.
                    let is_subsample = name == "dry_mass_g" && sample.columns.contains(&"subsample_dry_g");
                    let column =
                        if is_subsample && row.number("subsample_dry_g").is_none() { "subsample_dry_g" } else { name };
                    if !sample.columns.contains(&column) {
                        let problem = format!("bag `{bag}` is of a kind of sample that has no such value");
                        reading.warnings.push(row.fault(name, problem, "The value is left out").to_string());
                    } else if sample.row.number(column) != Some(number) {
                        new.insert(column.to_owned(), number.into());
                    }
                }
                if new.is_empty() { reading.unchanged += 1 } else { reading.changes.push((sample.shown(merged), new)) }
            }
            _ => reading.ambiguous.push(bag.to_owned()),
        }
    }
    faults.or(reading)
}

pub(in crate::console) async fn preview(
    State(console): State<Console>,
    access: Access,
    Upload { name, bytes }: Upload,
) -> Result<Json<SheetReading>, Problem> {
    access.changed_nothing();
    let accounted = console.accounted(access.project, None).await?;
    Ok(Json(console.run(move |_| Ok(read_sheet(&accounted.merged, &name, &bytes)?)).await?))
}

/// The laboratory's values for some samples, as they were typed.
#[derive(Deserialize, TS)]
pub(in crate::console) struct LaboratoryResults {
    results: BTreeMap<RecordId, BTreeMap<String, String>>,
    /// Such as the name of the laboratory's sheet.
    #[serde(default)]
    reason: String,
}

pub(in crate::console) async fn enter(
    State(console): State<Console>,
    access: Access,
    entered: Result<Json<LaboratoryResults>, JsonRejection>,
) -> Result<Json<Amended>, Problem> {
    let Json(LaboratoryResults { results, reason }) = entered?;
    let entered = console.amend(&access, &reason, move |amendment| {
        let (merged, mut faults, mut records) = (amendment.merged, Faults::default(), 0);
        let samples: HashMap<_, _> = samples(merged).map(|sample| (sample.id, sample)).collect();
        for (id, typed) in results.iter().filter(|(_, typed)| !typed.is_empty()) {
            let sample = samples.get(id).ok_or_else(Problem::overtaken)?;
            let kind = sample.row.table().kind();
            let entered = amendment.read(kind, typed).and_then(|edits| {
                if let Some(other) = edits.keys().find(|name| !sample.columns.contains(&name.as_str())) {
                    return Err(Fault::new("this is no laboratory result", "Correct the record")
                        .in_column(other)
                        .into());
                }
                let dry_g = edits.get("subsample_dry_g").and_then(|value| value.as_ref()?.as_cell().number());
                if dry_g.is_some_and(|dry_g| sample.row.number("subsample_wet_g").is_some_and(|wet_g| dry_g > wet_g)) {
                    return Err(Fault::new(
                        "the dry mass is above the fresh mass",
                        "Check the bag number and the unit",
                    )
                    .into());
                }
                amendment.correct(kind, *id, &edits)
            });
            let name = sample.bag().map_or_else(|| sample.row.describe(), |bag| format!("bag {bag}"));
            entered.err().iter().flat_map(Faults::iter).for_each(|fault| faults.push(fault.clone().in_file(&name)));
            records += 1;
        }
        faults.or(Json(Amended { records })).map_err(Problem::from)
    });
    entered.await.inspect(|it| access.note(it.records.to_string()))
}
