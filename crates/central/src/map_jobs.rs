//! A project's map job on central: its files, its runs, and putting what it made into the project.

use crate::storage::{Shelf, Shelved};
use crate::{Central, Error};
use serde::{Deserialize, Serialize};
use standbook_accounting::Project;
use standbook_maps::{Contents, Delivery, Job, Layer, Reading, Sheet, Summary};
use standbook_records::changes::{ImportMode, ProjectId};
use standbook_records::{Fault, Faults, Tables};
use std::collections::BTreeMap;
use std::io::{Cursor, Write};
use tempfile::TempDir;
use ts_rs::TS;

const JOB: &str = "job.toml";
/// Among the results, but no file to take away.
const RUN: &str = ".run.json";
const MOST_SOURCES: usize = 200;
const MOST_SOURCE_BYTES: u64 = 2_000_000_000;
/// The page shows so many rows of a table. Its file has them all.
const MOST_ROWS_SHOWN: usize = 100;
const OTHER_ENDINGS: [&str; 13] =
    ["tif", "tiff", "dbf", "prj", "cpg", "shx", "qmd", "csv", "tsv", "txt", "xlsx", "xlsm", "xls"];

/// What is kept of a run beside its files.
#[derive(Serialize, Deserialize)]
struct Run {
    id: String,
    /// What it took from the project, or none once a file that it read has been replaced.
    basis: Option<String>,
    summary: Summary,
    delivery: Delivery,
}

/// The start of a table.
#[derive(Serialize, TS)]
pub(crate) struct MapTable {
    #[serde(flatten)]
    sheet: Sheet,
    all_rows: usize,
}

impl MapTable {
    fn of(sheet: &Sheet) -> Self {
        let (mut sheet, all_rows) = (sheet.clone(), sheet.rows.len());
        sheet.rows.truncate(MOST_ROWS_SHOWN);
        MapTable { sheet, all_rows }
    }
}

/// What a job's last run made.
#[derive(Serialize, TS)]
pub(crate) struct MapResults {
    /// The hash of its record.
    id: String,
    reports: Vec<MapTable>,
    views: Vec<standbook_maps::View>,
    warnings: Vec<String>,
    /// What it has for the project.
    tables: Vec<MapTable>,
    settings: BTreeMap<String, String>,
    is_ready: bool,
    is_in_project: bool,
    /// Whether the job, its files or the project have changed since.
    is_outdated: bool,
}

/// A project's maps, what is wanted of them, and what came of it.
#[derive(Serialize, TS)]
pub(crate) struct MapWork {
    files: Vec<Shelved>,
    job: Job,
    results: Option<MapResults>,
}

fn unwritable(error: impl ToString) -> Error {
    Error::Storage(error.to_string())
}

impl Central {
    pub(crate) fn map_work(&self, project: ProjectId) -> Result<MapWork, Error> {
        let merged = self.merged(project)?;
        let job = self.storage.shelved_file(project, Shelf::Job, JOB)?.map(|bytes| Job::read(JOB, &bytes));
        let run = self.last_map_run(project)?;
        let is_outdated = run.as_ref().map_or(Ok(false), |run| self.is_outdated(project, &merged.project, run))?;
        let results = run.map(|Run { id, summary, delivery, .. }| MapResults {
            id,
            is_outdated,
            reports: summary.reports.iter().map(MapTable::of).collect(),
            views: summary.views,
            warnings: summary.warnings,
            tables: delivery.tables().map(MapTable::of).collect(),
            settings: delivery.settings().clone(),
            is_ready: delivery.is_ready(),
            is_in_project: delivery.is_in(&merged.project),
        });
        let files = self.storage.shelved(project, Shelf::Source)?;
        Ok(MapWork { files, job: job.transpose()?.unwrap_or_default(), results })
    }

    /// A run that another release stored in another form has to be made again.
    fn last_map_run(&self, project: ProjectId) -> Result<Option<Run>, Error> {
        Ok(self.storage.shelved_file(project, Shelf::Result, RUN)?.and_then(|it| serde_json::from_slice(&it).ok()))
    }

    fn keep_map_run(&self, project: ProjectId, run: &Run) -> Result<(), Error> {
        self.storage.shelve(project, Shelf::Result, RUN, Some(&serde_json::to_vec(run).map_err(unwritable)?))
    }

    fn is_outdated(&self, project: ProjectId, now: &Project, run: &Run) -> Result<bool, Error> {
        let [wanted, done] = [Shelf::Job, Shelf::Result].map(|shelf| self.storage.shelved_file(project, shelf, JOB));
        Ok(wanted? != done? || run.basis != Some(run.delivery.basis_in(now)))
    }

    pub(crate) fn save_map_job(&self, project: ProjectId, job: &Job) -> Result<(), Error> {
        let text = job.to_toml();
        Job::read(JOB, text.as_bytes())?;
        self.storage.shelve(project, Shelf::Job, JOB, Some(text.as_bytes()))
    }

    /// Keeps a file for jobs to name. One of TOML is taken as the job itself.
    pub(crate) fn add_map_source(&self, project: ProjectId, name: &str, bytes: &[u8]) -> Result<(), Error> {
        let ending = name.rsplit_once('.').map(|(_, ending)| ending.to_lowercase()).unwrap_or_default();
        if ending == "toml" {
            return self.save_map_job(project, &Job::read(name, bytes)?);
        }
        if !Layer::is_named(name) && !OTHER_ENDINGS.contains(&ending.as_str()) {
            let cure = "Give GeoTIFF, GeoJSON, a Shapefile, a GeoPackage, KML, KMZ, GPX or a table of ground points";
            return Err(Fault::new("a map job reads no such file", cure).in_file(name).into());
        }
        let mut others = self.storage.shelved(project, Shelf::Source)?;
        others.retain(|other| other.name != name);
        let all_bytes = others.iter().map(|other| other.bytes).sum::<u64>() + bytes.len() as u64;
        if others.len() >= MOST_SOURCES || all_bytes > MOST_SOURCE_BYTES {
            let problem = "the project's maps would pass the limit of 200 files or 2 GB";
            return Err(Fault::new(problem, "Remove those that are no longer needed").in_file(name).into());
        }
        self.replace_map_source(project, name, Some(bytes))
    }

    /// With no bytes, it removes the file.
    pub(crate) fn replace_map_source(&self, project: ProjectId, name: &str, bytes: Option<&[u8]>) -> Result<(), Error> {
        if let Some(run) = self.last_map_run(project)?.filter(|run| run.delivery.has_read(name))
            && self.storage.shelved_file(project, Shelf::Source, name)?.as_deref() != bytes
        {
            self.keep_map_run(project, &Run { basis: None, ..run })?;
        }
        self.storage.shelve(project, Shelf::Source, name, bytes)
    }

    /// A folder with some uploaded files and those that are read with them. Any other name is refused, so a job can
    /// name nothing else on this machine.
    fn lay_out(&self, project: ProjectId, names: &[&str]) -> Result<TempDir, Error> {
        let shelved = self.storage.shelved(project, Shelf::Source)?;
        let lacking = names.iter().filter(|name| !shelved.iter().any(|file| file.name == **name));
        Faults::all(lacking.map(|name| Err::<(), _>(Fault::new("it is not uploaded", "Upload it").in_file(*name))))?;
        let folder = tempfile::tempdir().map_err(unwritable)?;
        for Shelved { name, .. } in &shelved {
            if names.iter().any(|wanted| wanted == name || Layer::goes_with(name, wanted)) {
                let bytes = self.storage.shelved_file(project, Shelf::Source, name)?.unwrap_or_default();
                std::fs::write(folder.path().join(name), bytes).map_err(unwritable)?;
            }
        }
        Ok(folder)
    }

    pub(crate) fn inspect_map_source(
        &self,
        project: ProjectId,
        name: &str,
        reading: &Reading,
    ) -> Result<Contents, Error> {
        let folder = self.lay_out(project, &[name])?;
        Ok(standbook_maps::inspect(&folder.path().join(name), reading)?)
    }

    /// Saves a job and runs it. The project itself stays as it is.
    pub(crate) fn run_map_job(&self, project: ProjectId, job: &Job) -> Result<(), Error> {
        self.save_map_job(project, job)?;
        let folder = self.lay_out(project, &job.files())?;
        let merged = self.merged(project)?;
        let mut outcome = job.run(folder.path(), &merged.project, drop)?;
        let id = blake3::hash(outcome.files.get("record.csv").map_or(&[][..], Vec::as_slice)).to_string();
        let basis = Some(outcome.delivery.basis_in(&merged.project));
        let run = Run { id, basis, summary: outcome.summary, delivery: outcome.delivery };
        outcome.files.insert(RUN.to_owned(), serde_json::to_vec(&run).map_err(unwritable)?);
        self.storage.shelve_results(project, &outcome.files)
    }

    /// All the last run's files that are of use in a GIS or a spreadsheet, zipped.
    pub(crate) fn zip_map_results(&self, project: ProjectId) -> Result<Vec<u8>, Error> {
        let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
        for Shelved { name, .. } in self.storage.shelved(project, Shelf::Result)? {
            if name != RUN && !name.ends_with(".png") {
                let bytes = self.storage.shelved_file(project, Shelf::Result, &name)?.unwrap_or_default();
                zip.start_file(name, zip::write::SimpleFileOptions::default()).map_err(unwritable)?;
                zip.write_all(&bytes).map_err(unwritable)?;
            }
        }
        Ok(zip.finish().map_err(unwritable)?.into_inner())
    }

    /// Puts a run's tables into the project, with their record, and gives their names.
    pub(crate) fn deliver_map_run(&self, project: ProjectId, id: &str, by: &str) -> Result<Vec<String>, Error> {
        let Some(run) = self.last_map_run(project)?.filter(|run| run.id == id) else {
            return Err(Fault::new("the job has been run again since", "Look at its new results first").into());
        };
        let (merged, delivery) = (self.merged(project)?, &run.delivery);
        if delivery.is_in(&merged.project) {
            return Ok(Vec::new());
        }
        if self.is_outdated(project, &merged.project, &run)? {
            let problem = "the job, its files or the project have changed since it was run";
            return Err(Fault::new(problem, "Run it again").into());
        }
        let mut update = delivery.update(&merged.project)?;
        let names = update.tables.iter().map(|table| table.kind().name.clone()).collect();
        // Crews' tables are never replaced whole, since that would remove a record that arrives meanwhile.
        let mut corrections = Project::new(update.settings.clone());
        corrections.tables = delivery.corrections(&merged.project)?;
        let mut own = Tables::default();
        let is_own = |name: &str| corrections.tables.get(name).is_none();
        update.tables.iter().filter(|table| is_own(&table.kind().name)).for_each(|table| own.insert(table.clone()));
        update.tables = own;
        self.import_by(project, &update, ImportMode::Replace, by)?;
        if corrections.tables.iter().next().is_some() {
            self.import_by(project, &corrections, ImportMode::Merge, by)?;
        }
        // Its own changes do not outdate it.
        let basis = Some(delivery.basis_in(&self.merged(project)?.project));
        self.keep_map_run(project, &Run { basis, ..run })?;
        Ok(names)
    }
}
