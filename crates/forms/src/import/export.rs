//! The files of an export, and how their rows hang together.
//!
//! ODK Central and Briefcase join a repeat's `PARENT_KEY` to a `KEY`. Kobo joins `_parent_index` to the `_index` of the
//! sheet that `_parent_table_name` names.

use crate::Sheet;
use standbook_records::{Fault, Faults};
use std::collections::HashMap;

const MARKS: [&str; 5] = ["KEY", "PARENT_KEY", "_uuid", "_parent_index", "_submission__uuid"];
/// The first of these that a submission has is its id. Kobo's `_uuid` changes with each edit, and its root does not.
const IDS: [&str; 4] = ["KEY", "meta/rootUuid", "_root_uuid", "_uuid"];

/// One file or sheet.
pub(super) struct Part<'a> {
    pub(super) name: &'a str,
    pub(super) header: Vec<&'a str>,
    /// Each row that is not blank, with its number.
    pub(super) rows: Vec<(u32, &'a [String])>,
}

/// A row in its place within a submission.
#[derive(Clone)]
pub(super) struct Placed<'a> {
    pub(super) part: usize,
    pub(super) number: u32,
    pub(super) cells: &'a [String],
    /// Its round in each repeat, outermost first; none for the submission's own row.
    pub(super) at: Vec<u32>,
}

pub(super) struct Submission<'a> {
    pub(super) id: &'a str,
    /// Its own row first.
    pub(super) rows: Vec<Placed<'a>>,
}

impl<'a> Part<'a> {
    pub(super) fn read(sheet: &'a Sheet) -> Result<Self, Faults> {
        let is_header = |row: &Vec<String>| row.iter().any(|cell| MARKS.contains(&cell.trim()));
        let Some(top) = sheet.rows.iter().take(20).position(is_header) else {
            let problem = "it has no column KEY or _uuid, so it is not an export of ODK or Kobo";
            let cure = "Export the submissions again, with every column";
            return Err(Fault::new(problem, cure).in_file(&sheet.name).into());
        };
        let rows = (1..).zip(&sheet.rows).skip(top + 1).filter(|(_, row)| row.iter().any(|it| !it.trim().is_empty()));
        let part = Part {
            name: &sheet.name,
            header: sheet.rows[top].iter().map(|cell| cell.trim()).collect(),
            rows: rows.map(|(number, row)| (number, &row[..])).collect(),
        };
        let is_unnamed = |index: usize| part.header.get(index).is_none_or(|name| name.is_empty());
        let mut faults = Faults::default();
        for &(number, row) in &part.rows {
            if let Some(index) = (0..row.len()).find(|&index| is_unnamed(index) && !row[index].trim().is_empty()) {
                let problem = format!("cell {} has no heading, so the row's cells may have shifted", index + 1);
                faults.push(part.fault(number, problem, "Export again, and import the file without editing it"));
            }
        }
        faults.or(part)
    }

    pub(super) fn fault(&self, row: u32, problem: impl Into<String>, cure: impl Into<String>) -> Fault {
        Fault::new(problem, cure).in_file(self.name).at_row(row)
    }

    pub(super) fn cell(&self, cells: &'a [String], column: &str) -> Option<&'a str> {
        let cell = cells.get(self.header.iter().rposition(|name| *name == column)?)?;
        Some(cell.trim()).filter(|text| !text.is_empty())
    }

    pub(super) fn is_repeat(&self) -> bool {
        self.header.iter().any(|name| ["PARENT_KEY", "_parent_index"].contains(name))
    }

    /// The sheet's name, or the file's without its folder and ending.
    pub(super) fn stem(&self) -> &'a str {
        let name = self.name.rsplit_once(", sheet ").map_or(self.name, |(_, sheet)| sheet);
        crate::lists::list_name(name.rsplit(['/', '\\']).next().unwrap_or(name))
    }

    /// What the export calls this repeat. ODK's keys end like `/land/parcels[2]`.
    pub(super) fn repeat_name(&self) -> &'a str {
        let key = self.rows.first().and_then(|(_, cells)| self.cell(cells, "KEY"));
        let named = key.and_then(|key| Some(key.rsplit('/').next()?.split_once('[')?.0));
        named.unwrap_or_else(|| self.stem().rsplit('-').next().unwrap_or_default())
    }
}

/// The submissions, each with the rows of its repeats.
pub(super) fn submissions<'a>(parts: &[Part<'a>]) -> Result<Vec<Submission<'a>>, Faults> {
    let mains: Vec<usize> = (0..parts.len()).filter(|&it| !parts[it].is_repeat()).collect();
    let &[main] = &mains[..] else {
        let problem = format!("{} of the files hold submissions, apart from those of repeats", mains.len());
        return Err(Fault::new(problem, "Import one form's export at a time: its main file and its repeats").into());
    };
    let (mut all, mut faults) = (Vec::<Submission<'a>>::new(), Faults::default());
    // A row's submission and rounds, by what its children call it: ODK's key alone, or Kobo's part and index.
    type Called<'a> = (Option<usize>, &'a str);
    let mut known: HashMap<Called<'_>, (usize, Vec<u32>)> = HashMap::new();
    let own_key = |part: usize, cells: &'a [String]| match parts[part].cell(cells, "KEY") {
        Some(key) => Some((None, key)),
        None => Some((Some(part), parts[part].cell(cells, "_index")?)),
    };
    let mut rows_by_id = HashMap::new();
    for &(number, cells) in &parts[main].rows {
        let id = IDS.iter().find_map(|&column| {
            parts[main].cell(cells, column).map(|id| if column == "KEY" { id } else { id.trim_start_matches("uuid:") })
        });
        let Some(id) = id else {
            faults.push(parts[main].fault(number, "the row has no KEY or _uuid", "Export again: it may be cut short"));
            continue;
        };
        if let Some(first) = rows_by_id.insert(id, number) {
            faults.push(parts[main].fault(number, format!("`{id}` is in row {first} too"), "Remove one of the two"));
        }
        known.extend(own_key(main, cells).map(|key| (key, (all.len(), Vec::new()))));
        all.push(Submission { id, rows: vec![Placed { part: main, number, cells, at: Vec::new() }] });
    }

    let repeats = (0..parts.len()).filter(|&it| it != main);
    let mut waiting: Vec<_> = repeats.flat_map(|it| parts[it].rows.iter().map(move |&row| (it, row))).collect();
    waiting.sort_by_key(|&(part, (_, cells))| parts[part].cell(cells, "_index").and_then(|it| it.parse::<u64>().ok()));
    let mut counts: HashMap<(usize, usize, Vec<u32>), u32> = HashMap::new();
    loop {
        let before = waiting.len();
        waiting.retain(|&(index, (number, cells))| {
            let part = &parts[index];
            let parent = part.cell(cells, "PARENT_KEY").map(|key| (None, key)).or_else(|| {
                let table = part.cell(cells, "_parent_table_name").unwrap_or_default();
                let is_named = |it: &Part<'_>| it.stem() == table || it.stem().ends_with(&format!("-{table}"));
                Some((Some(parts.iter().position(is_named).unwrap_or(main)), part.cell(cells, "_parent_index")?))
            });
            let Some((submission, outer)) = parent.and_then(|parent| known.get(&parent)).cloned() else { return true };
            let root = &all[submission].rows[0];
            let named = part.cell(cells, "_submission__uuid").zip(parts[main].cell(root.cells, "_uuid"));
            if named.is_some_and(|(named, found)| named != found) || outer.len() >= DEEPEST_REPEAT {
                return true;
            }
            let count = counts.entry((index, submission, outer.clone())).or_default();
            *count += 1;
            let stated =
                part.cell(cells, "KEY").and_then(|key| key.strip_suffix(']')?.rsplit_once('[')?.1.parse().ok());
            let at = [&outer[..], &[stated.unwrap_or(*count)]].concat();
            let twin = own_key(index, cells).and_then(|key| known.insert(key, (submission, at.clone())));
            if twin.is_some() {
                faults.push(part.fault(
                    number,
                    "the export has this row's KEY or _index twice",
                    "Remove one of the two",
                ));
            }
            all[submission].rows.push(Placed { part: index, number, cells, at });
            false
        });
        if waiting.len() == before {
            break;
        }
    }
    for (part, (number, _)) in waiting {
        let cure = "Import all the files of one export together";
        faults.push(parts[part].fault(number, "the row that this one belongs to is in none of the files", cure));
    }
    faults.or(all)
}

const DEEPEST_REPEAT: usize = 30;
