//! Saves what a map job made, so that no file of the user's is lost.

use crate::failure::Failure;
use standbook_accounting::{Project, Settings};
use standbook_formats::{project_files, read_project};
use standbook_records::Table;
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::{fs, io};

/// Lists the files of the last run, which are all that the next one may replace.
const LISTING: &str = ".standbook-results";
const KEPT_IN: &str = "replaced";

fn unwritable(folder: &Path, error: &io::Error) -> Failure {
    let cure = "Close any of its files that are open, and check that you may write there";
    Failure::new(format!("cannot write {}: {error}. {cure}.", folder.display()))
}

pub(super) fn check_is_for_results(folder: &Path) -> Result<(), Failure> {
    if folder.read_dir().is_ok_and(|mut entries| entries.next().is_some()) && !folder.join(LISTING).exists() {
        let cure = "Name a new folder with --out";
        return Err(Failure::new(format!("{} has files that are no job's results. {cure}.", folder.display())));
    }
    Ok(())
}

/// The last run's files go, so that none of them passes for this run's.
pub(super) fn save_results(folder: &Path, files: &BTreeMap<String, Vec<u8>>) -> Result<(), Failure> {
    let save = || {
        fs::create_dir_all(folder)?;
        let earlier = fs::read_to_string(folder.join(LISTING)).unwrap_or_default();
        for entry in folder.read_dir()? {
            let entry = entry?;
            // A GIS keeps a raster's statistics beside it.
            let is_of = |name: &str| entry.file_name() == name || entry.file_name() == *format!("{name}.aux.xml");
            if earlier.lines().any(is_of) {
                fs::remove_file(entry.path())?;
            }
        }
        // The pictures are for the console's map, and say nothing of where they lie.
        let files = || files.iter().filter(|(name, _)| !name.ends_with(".png"));
        fs::write(folder.join(LISTING), files().map(|(name, _)| format!("{name}\n")).collect::<String>())?;
        files().try_for_each(|(name, bytes)| fs::write(folder.join(name), bytes))
    };
    save().map_err(|error| unwritable(folder, &error))
}

/// Writes an update's files into a project folder, or leaves the folder as it was. It gives their names, and the folder
/// that has those which they replace.
pub(super) fn put_into(
    folder: &Path,
    project: &Project,
    update: &Project,
) -> Result<(Vec<String>, Option<PathBuf>), Failure> {
    let mut files = project_files(update)?;
    files.retain(|(name, _)| name != Settings::FILE || update.settings.text() != project.settings.text());
    let names: Vec<String> = files.iter().map(|(name, _)| name.clone()).collect();
    // A table may have been read from a file with another ending, or in other letters.
    let read_from = update.tables.iter().filter_map(|table| project.tables.get(&table.kind().name));
    let earlier: Vec<&str> = read_from.map(|table| table.file()).chain(names.iter().map(String::as_str)).collect();
    let kept = (1..).map(|number| folder.join(KEPT_IN).join(format!("{number}"))).find(|it| !it.exists());
    let kept = kept.unwrap_or_default();

    let (mut moved, mut written) = (Vec::new(), Vec::new());
    let mut write = || {
        for name in earlier.iter().filter(|name| folder.join(name).is_file()) {
            fs::create_dir_all(&kept)?;
            fs::rename(folder.join(name), kept.join(name))?;
            moved.push(*name);
        }
        files.iter().try_for_each(|(name, bytes)| {
            written.push(name);
            fs::write(folder.join(name), bytes)
        })
    };
    let done = write().map_err(|error| unwritable(folder, &error)).and_then(|()| check_reads_back(folder, update));
    if let Err(failure) = done {
        written.iter().for_each(|name| drop(fs::remove_file(folder.join(name))));
        moved.iter().try_for_each(|name| fs::rename(kept.join(name), folder.join(name))).map_err(|error| {
            Failure::new(format!("{failure}\nMove the files in {} back into the project: {error}.", kept.display()))
        })?;
        let _kept_for_other_files = fs::remove_dir(&kept).and_then(|()| fs::remove_dir(folder.join(KEPT_IN)));
        return Err(Failure::new(format!("{failure}\nThe project is unchanged.")));
    }
    Ok((names.clone(), (!moved.is_empty()).then_some(kept)))
}

/// A folder's own mapping could have the new tables read with another decimal mark, or in other units.
fn check_reads_back(folder: &Path, update: &Project) -> Result<(), Failure> {
    let values = |table: &Table| table.rows().map(|row| row.values()).collect::<Vec<_>>();
    let problem = match read_project(folder) {
        Ok(read) => {
            let differs =
                |table: &Table| read.value.tables.get(&table.kind().name).map(|it| values(it)) != Some(values(table));
            let Some(table) = update.tables.iter().find(|table| differs(table)) else { return Ok(()) };
            format!("{} would be read with other values.", table.kind().file())
        }
        Err(faults) => faults.to_string(),
    };
    Err(Failure::new(format!(
        "the folder would not read the new tables as they were made. {problem}\nTake them out of the folder's mapping, \
         or copy in what you need from the results."
    )))
}
