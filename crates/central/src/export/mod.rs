//! A project's records as files for other programs.

pub(crate) mod features;
mod photos;
mod workbook;

pub(crate) use workbook::typed_workbook;

use crate::{Central, Error, Merged};
use standbook_records::changes::ProjectId;
use standbook_records::{Cell, Faults, Kind, Role, Table};
use std::path::Path;
use std::sync::Arc;

/// The folder, within an export, for what does not count.
const SET_APART: &str = "set_apart";
const MOST_CLASHES_SHOWN: usize = 20;

/// What an export holds.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Exported {
    /// The rows of all its tables.
    pub records: usize,
    /// What is left out of it, or is provisional.
    pub warnings: Vec<String>,
}

impl Central {
    /// Writes a project folder, with its photos and what does not count, in the place of an earlier export.
    pub fn export(&self, project: ProjectId, folder: &Path, with_personal_data: bool) -> Result<Exported, Error> {
        let merged =
            if with_personal_data { Arc::new(self.merged_with_personal_data(project)?) } else { self.merged(project)? };
        standbook_formats::write_project(folder, &merged.project)?;
        let (mut apart, apart_folder) = (merged.set_apart().clone(), folder.join(SET_APART));
        if !merged.clashes().is_empty() {
            apart.insert(clash_table(&merged)?);
        }
        standbook_formats::write_tables(&apart_folder, &apart)?;
        let mut warnings = Vec::from_iter(photos::export(self, project, folder, with_personal_data)?);

        warnings.extend(merged.clashes().iter().take(MOST_CLASHES_SHOWN).map(ToString::to_string));
        if let count @ 1.. = merged.clashes().len() {
            let place = apart_folder.display();
            warnings.push(format!("results are provisional until the clashes are settled: {count}, all in {place}"));
        }
        if let count @ 1.. = merged.unreadable_personal_data {
            warnings.push(format!("the personal data of {count} changes is damaged, and is left out"));
        }
        for device in self.devices(project)?.iter().filter(|device| device.revoked.is_some()) {
            if !self.quarantine(device.device)?.is_empty() {
                let cure = "See `standbook central quarantine list`";
                warnings.push(format!("changes of crew {} are in quarantine, and left out. {cure}", device.crew));
            }
        }
        Ok(Exported { records: merged.project.tables.iter().map(|table| table.len()).sum(), warnings })
    }
}

fn clash_table(merged: &Merged) -> Result<Table, Faults> {
    let kind = Arc::new(Kind::new("clashes", Role::Activity, "something that waits for a person"));
    let mut table = Table::new(kind, ["table", "record", "key", "problem", "authors"]);
    for (row_number, clash) in (2..).zip(merged.clashes()) {
        let authors = clash.sides.iter().map(|side| side.author.to_string()).collect::<Vec<_>>().join(" ");
        let texts = [&clash.kind, &clash.record.to_string(), &clash.label, &clash.problem, &authors];
        let cells = texts.map(|text| match &text[..text.floor_char_boundary(2000)] {
            "" => Cell::Empty,
            text => Cell::Text(text),
        });
        table.push(row_number, &cells)?;
    }
    Ok(table)
}
