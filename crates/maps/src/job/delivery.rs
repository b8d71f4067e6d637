//! A job's tables, and how they join those that the project has.

use super::{Sheet, row, settings};
use serde::{Deserialize, Serialize};
use standbook_accounting::{Project, Settings};
use standbook_records::{Cell, Fault, Faults, Row, Table, Tables, Value};
use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::sync::Arc;

pub(super) const RECORDS: &str = "map_records";

type Values = BTreeMap<String, Value>;

/// Which of the project's rows a job's rows stand in for.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) enum Replaces {
    All,
    /// Those that have one of these values in a column.
    Rows(String, Vec<String>),
    /// Its own columns in the rows with its keys. Other cells and other rows stay.
    Cells,
    /// As `Cells`, but other rows go.
    List,
    Nothing,
}

impl Replaces {
    pub(crate) fn rows(column: &str, values: impl IntoIterator<Item = impl ToString>) -> Self {
        Replaces::Rows(column.to_owned(), values.into_iter().map(|value| value.to_string()).collect())
    }
}

/// What a job has for its project.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Delivery {
    pub(crate) tables: Vec<(Sheet, Replaces)>,
    /// By dotted key, as TOML.
    pub(crate) settings: BTreeMap<String, String>,
    pub(crate) outlines: BTreeMap<String, String>,
    /// The rows of `map_records.csv`, less their run.
    pub(crate) record: Vec<[String; 4]>,
    /// Boundaries with flaws would give wrong areas, so nothing goes in.
    pub(crate) is_withheld: bool,
}

impl Delivery {
    /// The job's own rows for each table.
    pub fn tables(&self) -> impl Iterator<Item = &Sheet> {
        self.tables.iter().map(|(sheet, _)| sheet)
    }

    /// The settings that it measured: their keys, and their values as TOML.
    pub fn settings(&self) -> &BTreeMap<String, String> {
        &self.settings
    }

    pub(super) fn record_sheet(&self, run: f64) -> Sheet {
        let rows = self.record.iter().map(|[part, name, hash, text]| row![run, part, name, hash, text]);
        Sheet::new(RECORDS, "run part name blake3 text", rows)
    }

    /// Whether it has anything that can go into a project.
    pub fn is_ready(&self) -> bool {
        !self.is_withheld && (!self.tables.is_empty() || !self.settings.is_empty())
    }

    /// Whether the job read a file, or the project's table or outlines of that name.
    pub fn has_read(&self, file: &str) -> bool {
        self.record.iter().any(|[part, name, ..]| part == "read" && name == file)
    }

    /// A hash of a project's settings, and of those of its tables and outlines that the job read. Once that differs,
    /// the job has to be run again.
    pub fn basis_in(&self, project: &Project) -> String {
        let mut hasher = blake3::Hasher::new();
        hasher.update(project.settings.text().as_bytes());
        for table in project.tables.iter().filter(|table| self.has_read(&table.kind().file())) {
            hasher.update(hash_of(table).as_bytes());
        }
        for (_, text) in project.outlines.iter().filter(|(file, _)| self.has_read(file)) {
            hasher.update(text.as_bytes());
        }
        hasher.finalize().to_string()
    }

    /// Whether it is the last that went into a project, and its rows and settings still stand there.
    pub fn is_in(&self, project: &Project) -> bool {
        let sorted = |table: &Table| {
            let mut rows: Vec<String> = table.rows().map(|row| format!("{:?}", values(row))).collect();
            rows.sort_unstable();
            rows
        };
        let is_set =
            |(key, value): (&String, &String)| settings::get(project.settings.text(), key) == value.parse().ok();
        let stands = |name: &String| {
            let Some(now) = project.tables.get(name) else {
                return self.tables().all(|it| it.name != *name || it.rows.is_empty());
            };
            let mut own = self.tables.iter().filter(|(sheet, _)| sheet.name == *name);
            own.try_fold(now.clone(), |table, (sheet, replaces)| {
                joined(project, Some(&table), sheet, replaces).map(Arc::new)
            })
            .is_ok_and(|again| sorted(&again) == sorted(now))
        };
        self.is_latest_in(project) && self.settings.iter().all(is_set) && self.tables().all(|sheet| stands(&sheet.name))
    }

    fn is_latest_in(&self, project: &Project) -> bool {
        let (run, lines) = (last_run(project), project.tables.get(RECORDS).into_iter().flat_map(|table| table.rows()));
        let own = lines.filter(|row| row.number("run") == Some(run) && row.text("blake3").is_some());
        let hashed = self.record.iter().filter(|[_, _, hash, _]| !hash.is_empty());
        let stored: BTreeSet<_> = own.map(|row| ["part", "name", "blake3"].map(|column| row.label(column))).collect();
        stored == hashed.map(|[part, name, hash, _]| [part, name, hash].map(String::as_str)).collect()
    }

    /// The project's settings as they become, with each table and outline that changes, whole. It reports the faults
    /// that the project would then have.
    pub fn update(&self, project: &Project) -> Result<Project, Faults> {
        if self.is_withheld {
            return Err(
                Fault::new("the boundaries have flaws", "Mend those that the job lists, and run it again").into()
            );
        }
        if !self.is_ready() {
            let cure = "Choose tasks that make the methodology's tables; docs/maps.md lists them";
            return Err(Fault::new("the job has no table for this project", cure).into());
        }
        let set = |text: String, (key, value): (&String, &String)| settings::set(&text, key, value);
        let text = self.settings.iter().try_fold(project.settings.text().to_owned(), set)?;
        let mut update = Project::new(Settings::parse(&text)?);
        update.outlines = self.outlines.clone();
        let record = (self.record_sheet(last_run(project) + 1.0), Replaces::Nothing);
        let mut all = project.tables.clone();
        for (sheet, replaces) in self.tables.iter().chain((!self.record.is_empty()).then_some(&record)) {
            let table = Arc::new(joined(&update, all.get(&sheet.name).map(|it| &**it), sheet, replaces)?);
            all.insert(table.clone());
            update.tables.insert(table);
        }
        // Faults that the project has already are not this job's to mend.
        let known = project.tables.check(project.settings.schema()).err().unwrap_or_default();
        let is_known = |fault: &Fault| known.iter().any(|it| it.problem == fault.problem && it.column == fault.column);
        let found = all.check(update.settings.schema()).err().unwrap_or_default();
        Faults::all(found.iter().filter(|fault| !is_known(fault)).map(|fault| Err::<(), _>(fault.clone())))?;
        Ok(update)
    }

    /// The whole project as it would be.
    pub(crate) fn applied_to(&self, project: &Project) -> Result<Project, Faults> {
        let (update, mut whole) = (self.update(project)?, project.clone());
        update.tables.iter().for_each(|table| whole.tables.insert(table.clone()));
        whole.outlines.extend(update.outlines);
        whole.settings = update.settings;
        Ok(whole)
    }

    /// The cells that it sets in crews' records, with those records' keys and nothing else of them.
    pub fn corrections(&self, project: &Project) -> Result<Tables, Faults> {
        let is_crews = |sheet: &&Sheet| {
            project.settings.schema().kind(&sheet.name).is_some_and(|kind| kind.role.is_recorded_by_crews())
        };
        let mut tables = Tables::default();
        for sheet in self.tables().filter(is_crews) {
            tables.insert(joined(project, None, sheet, &Replaces::Cells)?);
        }
        Ok(tables)
    }
}

pub(super) fn hash_of(table: &Table) -> String {
    let mut hasher = blake3::Hasher::new();
    for row in table.rows() {
        hasher.update((row.cells().map(|cell| cell.to_string()).collect::<Vec<_>>().join(",") + "\n").as_bytes());
    }
    hasher.finalize().to_string()
}

fn last_run(project: &Project) -> f64 {
    let lines = project.tables.get(RECORDS).into_iter().flat_map(|table| table.rows());
    lines.filter_map(|row| row.number("run")).fold(0.0, f64::max)
}

fn values(row: Row<'_>) -> Values {
    row.table().columns().zip(row.cells()).filter_map(|(it, cell)| Some((it.name.clone(), cell.to_value()?))).collect()
}

fn joined(project: &Project, earlier: Option<&Table>, sheet: &Sheet, replaces: &Replaces) -> Result<Table, Faults> {
    let kind = project.settings.schema().kind(&sheet.name).ok_or_else(|| {
        Fault::new(format!("the project's methodology has no table {}.csv", sheet.name), "Run the job again")
    })?;
    let earlier = earlier.filter(|_| !matches!(replaces, Replaces::All));
    let mut columns: Vec<&str> = earlier.iter().flat_map(|table| table.columns()).map(|it| it.name.as_str()).collect();
    columns
        .extend(sheet.columns.iter().map(String::as_str).filter(|name| !earlier.is_some_and(|it| it.has_column(name))));
    let mut rows: Vec<Values> = earlier.iter().flat_map(|table| table.rows()).map(values).collect();
    let text = |value: Option<&Value>| value.map(Value::to_string).unwrap_or_default();
    // A sheet that sets cells has its key first.
    let (key, mut places) = (&sheet.columns[0], HashMap::new());
    match replaces {
        Replaces::Rows(column, wanted) => rows.retain(|row| !wanted.contains(&text(row.get(column)))),
        Replaces::List => rows.retain(|row| sheet.rows.iter().any(|new| new[0].as_ref() == row.get(key))),
        Replaces::All | Replaces::Cells | Replaces::Nothing => {}
    }
    if matches!(replaces, Replaces::Cells | Replaces::List) {
        places.extend(rows.iter().enumerate().map(|(at, row)| (text(row.get(key)), at)));
    }
    for new in &sheet.rows {
        let at = places.get(&text(new[0].as_ref())).copied().unwrap_or(rows.len());
        rows.resize_with(rows.len().max(at + 1), Values::new);
        for (column, value) in sheet.columns.iter().zip(new) {
            match value {
                Some(value) => rows[at].insert(column.clone(), value.clone()),
                None => rows[at].remove(column),
            };
        }
    }
    let mut table = Table::new(kind.clone(), columns.iter().copied());
    Faults::all(rows.iter().zip(2..).map(|(row, number)| {
        table.push(
            number,
            &columns.iter().map(|&name| row.get(name).map_or(Cell::Empty, Value::as_cell)).collect::<Vec<_>>(),
        )
    }))?;
    Ok(table)
}
