//! A coordinator's part in a household survey: questionnaires, samples, and interviews that were made elsewhere.

mod cases;
mod imports;
mod questionnaires;
#[path = "../../respondents/mod.rs"]
mod respondents;
mod samples;

use crate::camp::Camp;
use crate::interviewing::{PASSCODE, Sitting};
use serde_json::{Value, json};
use standbook_field::crew::Crew;
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

fn repository() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

/// A central that serves a project's set-up.
fn serving(project: &Path) -> Camp {
    let mut camp = Camp::empty();
    camp.copy(project, "case");
    camp.ok("central init central --from case --setup-only");
    camp.serve();
    camp
}

fn serving_vmd0007() -> Camp {
    serving(&repository().join("examples/vmd0007"))
}

/// The same, with other people's forms and exports in `published`. They are not part of the repository.
fn with_published_files() -> Option<Camp> {
    let folder = repository().join("../shared/data/household-forms");
    if !folder.exists() {
        println!("skipped: {} is absent", folder.display());
        return None;
    }
    let camp = serving_vmd0007();
    camp.copy(folder, "published");
    Some(camp)
}

fn team(camp: &Camp, name: &str) -> Crew {
    camp.join(name);
    let mut team = Crew::open(&camp.path(name)).unwrap();
    team.set_passcode(PASSCODE).unwrap();
    camp.ok(&format!("sync {name} --once"));
    team
}

#[track_caller]
fn begin(team: &mut Crew, entry: Value) -> Sitting<'_> {
    Sitting { response: team.begin_interview(&serde_json::from_value(entry).unwrap()).unwrap(), team }
}

fn entry(form: &str, household: &str) -> Value {
    json!({ "form": form, "household": household, "campaign": "2024", "community": "C01", "interviewer": "E1" })
}

fn rows(csv: &str) -> Vec<BTreeMap<String, String>> {
    csv::Reader::from_reader(csv.as_bytes()).deserialize().map(Result::unwrap).collect()
}

/// Some columns of each row of a table in a fresh export, sorted.
#[track_caller]
fn exported(camp: &Camp, file: &str, columns: &str) -> Vec<String> {
    let rows = rows(&camp.exported(file)).into_iter();
    let mut lines = Vec::from_iter(rows.map(|row| Vec::from_iter(columns.split(',').map(|it| &*row[it])).join(",")));
    lines.sort();
    lines
}

/// A sheet of a workbook, as its columns by their headings.
#[track_caller]
fn columns(camp: &Camp, file: &str, sheet: &str) -> BTreeMap<String, Vec<String>> {
    let sheets = standbook_formats::read_sheets(&std::fs::read(camp.path(file)).unwrap(), file).unwrap();
    let rows = &sheets.iter().find(|it| it.name == sheet).unwrap().rows;
    let column = |index: usize| rows[1..].iter().map(|row| row.get(index).cloned().unwrap_or_default()).collect();
    rows[0].iter().enumerate().map(|(index, heading)| (heading.clone(), column(index))).collect()
}
