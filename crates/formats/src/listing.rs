//! Which of a folder's files is which, whatever the letter case of their names.

use crate::names::letters;
use crate::{Findings, Mapping, too_large};
use standbook_accounting::Settings;
use standbook_records::{Fault, Kind, Schema, closest};
use std::path::{Path, PathBuf};
use std::{fs, io};

const TABLE_ENDINGS: &[&str] = &["csv", "tsv"];
/// Excel gives this ending to tab-separated text, but so do people to their notes.
const TEXT_ENDING: &str = "txt";
const EXCEL_ENDINGS: &[&str] = &["xlsx", "xlsm"];
const WORKBOOK_ENDINGS: &[&str] = &["xlsx", "xlsm", "xls", "ods", "numbers"];

/// The files of a folder, but for hidden ones and spreadsheets' locks.
pub(crate) struct Listing {
    entries: Vec<Entry>,
    /// Whether these are all of a folder's files, so that one which a mapping names must be among them.
    pub(crate) is_whole: bool,
}

/// One file of a folder.
#[derive(Clone)]
pub(crate) struct Entry {
    pub(crate) name: String,
    pub(crate) path: PathBuf,
    /// The letters and digits before its ending.
    stem: String,
    ending: String,
}

impl Listing {
    pub(crate) fn of(folder: &Path) -> Result<Self, Fault> {
        let paths = fs::read_dir(folder).and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect());
        let mut paths: Vec<PathBuf> = paths.map_err(|error| {
            Fault::new(
                format!("the folder cannot be opened: {error}"),
                "Give the folder that holds the project's files",
            )
            .in_file(folder.display().to_string())
        })?;
        paths.sort();
        let entries = paths.into_iter().map(Entry::new).filter(|entry| !entry.name.starts_with(['.', '~']));
        Ok(Listing { entries: entries.collect(), is_whole: true })
    }

    /// A folder's files, or one file.
    pub(crate) fn at(path: &Path) -> Result<Self, Fault> {
        let found = fs::metadata(path).map_err(|error| {
            Fault::new(format!("the file cannot be read: {error}"), "Check the path")
                .in_file(path.display().to_string())
        })?;
        if found.is_dir() {
            Self::of(path)
        } else {
            Ok(Listing { entries: vec![Entry::new(path.to_owned())], is_whole: false })
        }
    }

    pub(crate) fn joined<'a>(listings: impl Iterator<Item = &'a Listing>) -> Self {
        let listings: Vec<&Listing> = listings.collect();
        let entries = listings.iter().flat_map(|listing| listing.entries()).cloned().collect();
        Listing { entries, is_whole: listings.iter().all(|listing| listing.is_whole) }
    }

    /// A file that is given alone is still read by its folder's mapping.
    pub(crate) fn with_mapping_beside(mut self) -> Self {
        let mut beside = self.entries.iter().map(|entry| entry.path.with_file_name(Mapping::FILE));
        if !self.entries.iter().any(|entry| entry.is_named(Mapping::FILE)) {
            let found = beside.find(|path| path.is_file());
            self.entries.extend(found.map(Entry::new));
        }
        self
    }

    pub(crate) fn without(&self, names: &[String]) -> Self {
        let entries = self.entries.iter().filter(|entry| !names.iter().any(|name| entry.is_named(name)));
        Listing { entries: entries.cloned().collect(), is_whole: self.is_whole }
    }

    pub(crate) fn entries(&self) -> &[Entry] {
        &self.entries
    }

    /// The file of this name.
    pub(crate) fn file(&self, name: &str) -> Result<Option<&Entry>, Fault> {
        only(&self.entries.iter().filter(|entry| entry.is_named(name)).collect::<Vec<_>>())
    }

    /// The file that holds a kind's table. Files that seem meant for it and will not be read are reported.
    pub(crate) fn table(&self, kind: &Kind, schema: &Schema, findings: &mut Findings) -> Option<&Entry> {
        let stem = letters(&kind.name);
        let named = |endings: &[&str]| -> Vec<&Entry> {
            self.entries.iter().filter(|entry| entry.stem == stem && endings.contains(&entry.ending.as_str())).collect()
        };
        let tables = [TABLE_ENDINGS, EXCEL_ENDINGS, &[TEXT_ENDING]].map(named).into_iter().find(|it| !it.is_empty());
        let table = findings.faults.keep(only(&tables.unwrap_or_default()))?;
        let is_unread = |workbook: &&Entry| table.is_none_or(|table| table.path != workbook.path);
        for workbook in named(WORKBOOK_ENDINGS).into_iter().filter(is_unread) {
            let fault = |problem: &str, cure: String| Fault::new(problem, cure).in_file(&workbook.name);
            match table {
                Some(table) => findings.warnings.push(fault(
                    "the workbook was not read",
                    format!("If it is newer than {}, move that file away", table.name),
                )),
                None => findings.faults.push(fault(
                    "this kind of workbook is not read",
                    format!("Save it as .xlsx, or its sheet as {}", kind.file()),
                )),
            }
        }
        self.report_near_misses(kind, schema, table, findings);
        table
    }

    fn report_near_misses(&self, kind: &Kind, schema: &Schema, table: Option<&Entry>, findings: &mut Findings) {
        let stems: Vec<String> = schema.kinds().iter().map(|kind| letters(&kind.name)).collect();
        let stem = letters(&kind.name);
        let is_table = |entry: &&Entry| [TABLE_ENDINGS, WORKBOOK_ENDINGS].concat().contains(&entry.ending.as_str());
        for entry in self.entries.iter().filter(is_table).filter(|entry| !stems.contains(&entry.stem)) {
            let unnumbered = entry.stem.trim_end_matches(|digit: char| digit.is_ascii_digit());
            let is_misspelt = closest(unnumbered, stems.iter().map(String::as_str)) == Some(&stem);
            let cure = match table {
                Some(table) => format!("If its rows belong to the project, add them to {}", table.name),
                None => format!("Save it as {} if that is what it is, or else move it out of the folder", kind.file()),
            };
            let unread = Fault::new("no table has this name, so the file is not read", cure).in_file(&entry.name);
            if is_misspelt && table.is_none() {
                findings.faults.push(unread);
            } else if is_misspelt || entry.stem.starts_with(&stem) {
                findings.warnings.push(unread);
            }
        }
    }
}

fn only<'a>(entries: &[&'a Entry]) -> Result<Option<&'a Entry>, Fault> {
    match entries {
        [first, second, ..] => {
            let problem = format!("{} has the same name, and only one can be read", first.name);
            Err(Fault::new(problem, "Move one of them away, or import them one after the other").in_file(&second.name))
        }
        _ => Ok(entries.first().copied()),
    }
}

impl Entry {
    fn new(path: PathBuf) -> Self {
        let name = path.file_name().unwrap_or_default().to_string_lossy().into_owned();
        let (stem, ending) = split_name(&name);
        Entry { name, path, stem, ending }
    }

    pub(crate) fn is_named(&self, name: &str) -> bool {
        let (stem, ending) = split_name(name);
        self.stem == stem && self.ending == ending
    }

    /// Whether it would be read as a part of a project with this schema.
    pub(crate) fn is_read_with(&self, schema: &Schema) -> bool {
        let is_table = |kind: &Kind| self.stem == letters(&kind.name) && TABLE_ENDINGS.contains(&self.ending.as_str());
        let is_outline = |kind: &Kind| kind.outline_file().is_some_and(|name| self.is_named(&name));
        [Settings::FILE, Mapping::FILE].iter().any(|name| self.is_named(name))
            || schema.kinds().iter().any(|kind| is_table(kind) || is_outline(kind))
    }

    /// Whether it would be, or else has a table's name and is a workbook or plain text.
    pub(crate) fn may_be_read_with(&self, schema: &Schema) -> bool {
        let is_other_form = self.ending == TEXT_ENDING || WORKBOOK_ENDINGS.contains(&self.ending.as_str());
        self.is_read_with(schema) || is_other_form && schema.kinds().iter().any(|kind| self.stem == letters(&kind.name))
    }

    /// Whether it may hold a table, whatever its name.
    pub(crate) fn is_table_or_workbook(&self) -> bool {
        TABLE_ENDINGS.contains(&self.ending.as_str()) || EXCEL_ENDINGS.contains(&self.ending.as_str())
    }

    /// Its content, unless that is longer than the limit.
    pub(crate) fn bytes(&self, limit_bytes: u64) -> Result<Vec<u8>, Fault> {
        let unreadable = |error: io::Error| {
            let cure = "Close any program that has it open, and check that you may read it";
            Fault::new(format!("the file cannot be read: {error}"), cure).in_file(&self.name)
        };
        match fs::metadata(&self.path).map_err(unreadable)? {
            file if !file.is_file() => Err(Fault::new("this is not a file", "Rename it").in_file(&self.name)),
            file if file.len() > limit_bytes => Err(too_large(&self.name, limit_bytes)),
            _ => fs::read(&self.path).map_err(unreadable),
        }
    }
}

/// Windows hides endings, so people come to save `trees.csv.csv` and `project.toml.txt`.
fn split_name(name: &str) -> (String, String) {
    let name = name.to_lowercase();
    let (stem, ending) = name.rsplit_once('.').unwrap_or((&name, ""));
    match stem.rsplit_once('.') {
        Some((stem, inner)) if ending == inner || ending == TEXT_ENDING => (letters(stem), letters(inner)),
        _ => (letters(stem), letters(ending)),
    }
}
