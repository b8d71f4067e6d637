//! A job as it is being carried out.

use super::delivery::hash_of;
use super::description::{FileNote, Job, Task, setting_fault, spelt};
use super::{Land, Outcome, settings};
use crate::files;
use crate::raster::{Alignment, GeoTiff, Grid};
use crate::tasks;
use crate::vector::{Layer, Reading};
use standbook_accounting::Project;
use standbook_records::{Fault, Faults, Table};
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

/// The methodologies whose tables differ.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Methodology {
    Vm0004,
    Vm0006,
    Vmd0007,
    LocalRedd,
    Other,
}

pub(crate) struct Study<'a> {
    pub job: &'a Job,
    pub project: &'a Project,
    pub methodology: Methodology,
    pub out: Outcome,
    folder: &'a Path,
    /// The hash of each file and table that was read, or the value of a setting or figure.
    read: BTreeMap<String, (String, String)>,
}

impl Job {
    /// Carries out its tasks, on files that are named from a folder. It changes nothing. `begun` hears of each task.
    pub fn run(&self, folder: &Path, project: &Project, mut begun: impl FnMut(Task)) -> Result<Outcome, Faults> {
        let mut tasks = self.tasks.clone();
        tasks.extend(self.tasks.contains(&Task::Baseline).then_some(Task::Risk));
        tasks.sort();
        tasks.dedup();
        if tasks.is_empty() {
            return Err(setting_fault("tasks", "there is none", "Choose what the job is to do").into());
        }
        let methodology = match project.settings.methodology() {
            Some("vm0004") => Methodology::Vm0004,
            Some("vm0006") => Methodology::Vm0006,
            Some("vmd0007") => Methodology::Vmd0007,
            Some("local-redd") => Methodology::LocalRedd,
            _ => Methodology::Other,
        };
        let mut study =
            Study { job: self, project, methodology, out: Outcome::default(), folder, read: BTreeMap::new() };
        let needs_land = |task: &Task| match task {
            Task::Boundaries | Task::Canals => false,
            Task::Squares | Task::Peat => !self.maps.is_empty(),
            _ => true,
        };
        let mut land = tasks.iter().any(needs_land).then(|| Land::read(&mut study)).transpose()?;
        let mut risk = None;
        for task in tasks {
            begun(task);
            let study = &mut study;
            match (task, land.as_mut()) {
                (Task::Boundaries, _) => tasks::boundaries(study)?,
                (Task::Squares, land) => tasks::squares(study, land.as_deref())?,
                (Task::Peat, land) => tasks::peat(study, land.as_deref())?,
                (Task::Canals, _) => tasks::canals(study)?,
                (Task::Belt, Some(land)) => tasks::belt(study, land)?,
                (Task::Changes, Some(land)) => tasks::changes(study, land)?,
                (Task::Accuracy, Some(land)) => tasks::accuracy(study, land)?,
                (Task::Similarity, Some(land)) => tasks::similarity(study, land)?,
                (Task::Risk, Some(land)) => risk = Some(tasks::risk(study, land)?),
                (Task::Baseline, Some(land)) => risk.iter().try_for_each(|risk| tasks::baseline(study, land, risk))?,
                (_, None) => unreachable!("the maps are read for every task that needs them"),
            }
        }
        Ok(study.finish())
    }
}

impl<'a> Study<'a> {
    pub(crate) fn require(&self, methodology: Methodology, task: Task, id: &str) -> Result<(), Fault> {
        let problem = format!("`{}` is for a project under {id}", spelt(task));
        if self.methodology == methodology {
            Ok(())
        } else {
            Err(setting_fault("tasks", problem, "Run it for such a project"))
        }
    }

    pub(crate) fn note(&mut self, name: &str, value: impl ToString) {
        self.read.insert(name.to_owned(), (String::new(), value.to_string()));
    }

    /// A number in `project.toml`, by its dotted key.
    pub(crate) fn setting(&mut self, key: &str) -> Result<Option<f64>, Fault> {
        let number = settings::number(self.project.settings.text(), key)?;
        number.iter().for_each(|number| self.note(key, number));
        Ok(number)
    }

    /// The names under a heading of `project.toml`.
    pub(crate) fn names_under(&self, key: &str) -> Vec<String> {
        let heading = settings::get(self.project.settings.text(), key);
        heading.iter().filter_map(toml::Value::as_table).flat_map(toml::Table::keys).cloned().collect()
    }

    pub(crate) fn set(&mut self, key: &str, value: impl Into<toml::Value>) {
        self.out.delivery.settings.insert(key.to_owned(), value.into().to_string());
    }

    /// One of the project's tables, if it has rows.
    pub(crate) fn table(&mut self, kind: &str) -> Option<&'a Table> {
        let table = self.project.tables.get(kind).filter(|table| !table.is_empty())?;
        self.read.insert(table.kind().file(), (hash_of(table), format!("{} rows", table.len())));
        Some(table)
    }

    /// Outlines that this job has made, or else the project's.
    pub(crate) fn outlines(&mut self, file: &str) -> Result<Option<Layer>, Fault> {
        let made = self.out.delivery.outlines.get(file).map(String::as_str);
        let Some(text) = made.or(self.project.outlines.get(file).map(String::as_str)) else { return Ok(None) };
        if made.is_none() {
            self.read.insert(file.to_owned(), (blake3::hash(text.as_bytes()).to_string(), String::new()));
        }
        Layer::read(&[(file, text.as_bytes())], &Reading::default()).map(Some)
    }

    /// Where a file is. Its hash goes into the record.
    pub(crate) fn path(&mut self, file: &str) -> Result<PathBuf, Fault> {
        let path = self.folder.join(file);
        for (index, part) in Layer::paths(&path).iter().enumerate() {
            let beside = Path::new(file).with_file_name(files::name_of(part)).to_string_lossy().into_owned();
            let name = if index == 0 { file.to_owned() } else { beside };
            if let std::collections::btree_map::Entry::Vacant(entry) = self.read.entry(name) {
                entry.insert((files::hash(part)?, String::new()));
            }
        }
        Ok(path)
    }

    fn reading(&self, file: &str) -> Reading {
        let note = self.job.files.iter().find(|note| note.file.as_deref() == Some(file)).cloned();
        let FileNote { system, layer, swap_axes, .. } = note.unwrap_or_default();
        Reading { system, layer, swap_axes: swap_axes.unwrap_or_default() }
    }

    pub(crate) fn layer(&mut self, file: &str) -> Result<Layer, Fault> {
        let layer = Layer::open(&self.folder.join(file), &self.reading(file))?;
        self.path(file).map(|_| layer)
    }

    pub(crate) fn raster(&mut self, file: &str) -> Result<GeoTiff, Fault> {
        let raster = GeoTiff::open(&self.folder.join(file), self.reading(file).system.as_deref())?;
        raster.check_size(super::land::MOST_CELLS)?;
        self.path(file).map(|_| raster)
    }

    /// A raster of numbers on the maps' grid. `derive` works on its own grid first, where its detail is.
    pub(crate) fn numbers(
        &mut self,
        file: &str,
        land: &Land,
        derive: impl FnOnce(&Grid, Vec<f32>) -> Vec<f32>,
    ) -> Result<Vec<f32>, Fault> {
        let raster = self.raster(file)?;
        let own = raster.grid.clone();
        let alignment = Alignment::new(&own, &land.grid);
        alignment.check(file, &land.file)?;
        Ok(alignment.all(&derive(&own, raster.numbers()?), f32::NAN))
    }

    /// Writes the record, and the sheets as files.
    fn finish(self) -> Outcome {
        let Study { job, mut out, read, .. } = self;
        let delivery = &mut out.delivery;
        for (sheet, _) in &delivery.tables {
            // Two tasks may each set their own columns of one table.
            let names = (1..).map(|number| {
                if number == 1 { format!("{}.csv", sheet.name) } else { format!("{}_{number}.csv", sheet.name) }
            });
            let name = names.take(100).find(|name| !out.files.contains_key(name)).unwrap_or_default();
            out.files.insert(name, sheet.to_csv().into_bytes());
        }
        out.files.extend(
            out.summary.reports.iter().map(|sheet| (format!("{}.csv", sheet.name), sheet.to_csv().into_bytes())),
        );

        let line = |part: &str, name: &str, hash: &str, text: &str| [part, name, hash, text].map(str::to_owned);
        let made = out.files.iter().filter(|(name, _)| !name.ends_with(".png"));
        let record = [line("program", "standbook", "", env!("CARGO_PKG_VERSION"))].into_iter();
        delivery.record = record
            .chain(job.settings().iter().map(|(key, value)| line("job", key, "", value)))
            .chain(read.iter().map(|(name, (hash, text))| line("read", name, hash, text)))
            .chain(made.map(|(name, bytes)| line("made", name, &blake3::hash(bytes).to_string(), "")))
            .chain(delivery.settings.iter().map(|(key, value)| line("made", key, "", value)))
            .collect();
        let mut record = delivery.record_sheet(0.0);
        record.columns.remove(0);
        record.rows.iter_mut().for_each(|row| drop(row.remove(0)));
        out.files.insert("record.csv".to_owned(), record.to_csv().into_bytes());
        out.files.insert("job.toml".to_owned(), job.to_toml().into_bytes());
        out
    }
}
