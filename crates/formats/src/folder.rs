//! Reads a project folder.

use crate::encoding::{CodePage, decode, mended_toml};
use crate::listing::{Entry, Listing};
use crate::table_files::TableFiles;
use crate::{Findings, Mapping, Read};
use standbook_accounting::{Project, Settings};
use standbook_records::{Fault, Faults, Kind, Schema, Tables, one_of};
use std::path::{Path, PathBuf};

pub(crate) const LARGEST_SETTINGS_BYTES: u64 = 1_000_000;
const LARGEST_OUTLINES_BYTES: u64 = 100_000_000;

/// Reads those of a folder's tables that are wanted. Keys and references are left to [`Tables::check`].
pub fn read_tables(folder: &Path, schema: &Schema, wanted: impl Fn(&Kind) -> bool) -> Result<Read<Tables>, Faults> {
    read_tables_and_check(folder, schema, &Tables::default(), wanted, |_| Faults::default())
}

/// As [`read_tables`], for records that join a project: `known` stands in for the lists that the folder lacks, as in
/// [`read_table`](crate::read_table). If cells have faults, `further_faults` is given the tables with those cells
/// empty, so that what it finds is reported in the same go.
pub fn read_tables_and_check(
    folder: &Path,
    schema: &Schema,
    known: &Tables,
    wanted: impl Fn(&Kind) -> bool,
    further_faults: impl FnOnce(&Tables) -> Faults,
) -> Result<Read<Tables>, Faults> {
    let (listing, mut findings) = (Listing::of(folder)?, Findings::default());
    let files = TableFiles::among(&listing, schema, wanted, &mut findings);
    let code_page = CodePage::of(files.contents());
    let tables = files.read(code_page, known, &mut findings);
    if let Some(tables) = tables.as_ref().filter(|_| !findings.faults.is_empty()) {
        findings.faults.append(further_faults(tables));
    }
    findings.conclude(tables.unwrap_or_default())
}

/// Reads a whole project: its settings, then the tables and outlines that they call for.
///
/// Keys and references are left to [`Tables::check`], unless there are other faults to report with theirs.
pub fn read_project(folder: &Path) -> Result<Read<Project>, Faults> {
    read_project_part(folder, |_| true)
}

/// As [`read_project`], with only the tables that are wanted.
pub fn read_project_part(folder: &Path, wanted: impl Fn(&Kind) -> bool) -> Result<Read<Project>, Faults> {
    let (listing, mut findings) = (Listing::of(folder)?, Findings::default());
    let toml = SettingsFile::among(&listing)?.ok_or_else(|| no_settings(folder))?;
    let project = read_listed(&listing, &Project::new(toml.settings.clone()), Some(toml), wanted, &mut findings);
    if !findings.faults.is_empty() {
        findings.faults.keep(project.tables.check(project.settings.schema()));
    }
    findings.conclude(project)
}

/// Reads some files of a project that exists, given one by one or in folders. The result has those tables and outlines
/// alone, and the current settings unless project.toml is among the files.
pub fn read_update(paths: &[PathBuf], current: &Project) -> Result<Read<Project>, Faults> {
    let mut findings = Findings::default();
    let listings: Vec<_> =
        paths.iter().filter_map(|path| Some((path, findings.faults.keep(Listing::at(path))?))).collect();
    let listing = Listing::joined(listings.iter().map(|(_, listing)| listing)).with_mapping_beside();
    let toml = SettingsFile::among(&listing)?;
    let update = read_listed(&listing, current, toml, |_| true, &mut findings);
    let schema = update.settings.schema();
    let mapped = TableFiles::mapped_names(&listing, schema);
    let is_read = |entry: &Entry| entry.may_be_read_with(schema) || mapped.iter().any(|name| entry.is_named(name));
    let is_unread = |listing: &Listing| !listing.entries().iter().any(is_read);
    for (path, _) in listings.iter().filter(|(_, listing)| is_unread(listing)) {
        findings.faults.push(unknown_path(path, schema));
    }
    findings.conclude(update)
}

fn unknown_path(path: &Path, schema: &Schema) -> Fault {
    let files: Vec<String> = schema.kinds().iter().map(|kind| kind.file()).collect();
    let cure = one_of(&path.file_name().unwrap_or_default().to_string_lossy(), files.iter().map(String::as_str));
    let fault = match path.is_dir() {
        true => {
            Fault::new("the folder has none of the project's files", "Check the path. Name bundles and maps one by one")
        }
        false => Fault::new(
            "the project has no file of this name",
            format!("Name it after its table, or list it in a {} beside it. {cure}", Mapping::FILE),
        ),
    };
    fault.in_file(path.display().to_string())
}

/// A project.toml, read before the tables because it decides which there are.
struct SettingsFile {
    bytes: Vec<u8>,
    settings: Settings,
}

impl SettingsFile {
    fn among(listing: &Listing) -> Result<Option<Self>, Faults> {
        let Some(entry) = listing.file(Settings::FILE)? else { return Ok(None) };
        let bytes = entry.bytes(LARGEST_SETTINGS_BYTES)?;
        let settings = parse_settings(&decode(Settings::FILE, &bytes, CodePage::of([&*bytes]), &mut Vec::new())?)?;
        Ok(Some(SettingsFile { bytes, settings }))
    }

    /// The settings name designs and equations that the tables repeat, so they must be in the tables' code page.
    fn in_code_page(self, code_page: CodePage, warnings: &mut Vec<Fault>) -> Result<Settings, Faults> {
        let text = decode(Settings::FILE, &self.bytes, code_page, warnings)?;
        if text == self.settings.text() { Ok(self.settings) } else { parse_settings(&text) }
    }
}

/// The result has no tables unless each was read to its end. `known` supplies the settings and lists not listed.
fn read_listed(
    listing: &Listing,
    known: &Project,
    toml: Option<SettingsFile>,
    wanted: impl Fn(&Kind) -> bool,
    findings: &mut Findings,
) -> Project {
    let settings = toml.as_ref().map_or(&known.settings, |toml| &toml.settings).clone();
    let files = TableFiles::among(listing, settings.schema(), wanted, findings);
    let outlines = outline_files(listing, settings.schema(), findings);
    let others = outlines.iter().map(|(_, bytes)| bytes).chain(toml.iter().map(|toml| &toml.bytes));
    let code_page = CodePage::of(files.contents().chain(others.map(Vec::as_slice)));
    let reread = toml.and_then(|toml| findings.faults.keep(toml.in_code_page(code_page, &mut findings.warnings)));
    let mut project = Project::new(reread.unwrap_or_else(|| settings.clone()));
    project.tables = files.read(code_page, &known.tables, findings).unwrap_or_default();
    for (file, bytes) in outlines {
        let text = findings.faults.keep(decode(&file, &bytes, code_page, &mut findings.warnings));
        project.outlines.extend(text.map(|text| (file, text.into_owned())));
    }
    project
}

fn parse_settings(text: &str) -> Result<Settings, Faults> {
    Settings::parse(text).or_else(|_| Settings::parse(&mended_toml(text)))
}

fn no_settings(folder: &Path) -> Fault {
    let cure = "Give the project's own folder, or start one with `standbook new`";
    Fault::new(format!("the folder has no {}", Settings::FILE), cure).in_file(folder.display().to_string())
}

fn outline_files(listing: &Listing, schema: &Schema, findings: &mut Findings) -> Vec<(String, Vec<u8>)> {
    let load = |file: String| {
        let entry = findings.faults.keep(listing.file(&file))??;
        Some((file, findings.faults.keep(entry.bytes(LARGEST_OUTLINES_BYTES))?))
    };
    schema.kinds().iter().filter_map(|kind| kind.outline_file()).filter_map(load).collect()
}
