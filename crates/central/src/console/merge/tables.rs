//! Looking through every table: the records that count, those set aside and those rejected.

use crate::Merged;
use crate::console::Console;
use crate::console::history::{Happening, Historian, NamedRecord};
use crate::console::paging::{Paging, Sought, page_of};
use crate::console::problem::Problem;
use crate::console::projects::ProjectPath;
use crate::console::results::{Accounted, Since};
use axum::Json;
use axum::extract::rejection::QueryRejection;
use axum::extract::{Query, State};
use serde::{Deserialize, Serialize};
use standbook_records::changes::{RecordId, Ruling};
use standbook_records::{Table, Tables, Value};
use std::cmp::Reverse;
use ts_rs::TS;

const ROWS_PER_PAGE: usize = 25;
const MOST_REJECTED_LISTED: usize = 500;
const SET_APART_RECORD: &str = "set_apart_record";

#[derive(Default, Deserialize)]
#[serde(default)]
pub(in crate::console) struct TableQuery {
    /// Stems, or else the first table, if there is none of this name.
    kind: String,
    set_apart: bool,
    search: String,
    page: usize,
    revision: Option<u64>,
}

/// Records of one kind, as rows.
#[derive(Default, Serialize, TS)]
pub(in crate::console) struct RecordRows {
    pub(super) kind: String,
    pub(super) columns: Vec<String>,
    pub(super) rows: Vec<(RecordId, Vec<Option<Value>>)>,
}

#[derive(Serialize, TS)]
pub(in crate::console) struct TablePage {
    /// Each table that has rows, and how many.
    kinds: Vec<(String, usize)>,
    table: RecordRows,
    paging: Paging,
}

pub(in crate::console) async fn page(
    State(console): State<Console>,
    project: ProjectPath,
    query: Result<Query<TableQuery>, QueryRejection>,
) -> Result<Json<TablePage>, Problem> {
    let Query(query) = query?;
    let accounted = console.at_hand(project?.0, query.revision).await?;
    Ok(Json(console.run(move |_| Ok(look_through(&accounted, &query))).await?))
}

fn look_through(accounted: &Accounted, query: &TableQuery) -> TablePage {
    let merged = &accounted.merged;
    let tables: &Tables = if query.set_apart { merged.set_apart() } else { &merged.project.tables };
    let filled = || tables.iter().filter(|table| !table.is_empty());
    let kinds = filled().map(|table| (table.kind().name.clone(), table.len())).collect();
    let named = |name: &str| filled().find(|table| table.kind().name == name);
    let Some(table) = named(&query.kind).or_else(|| named("trees")).or_else(|| filled().next()) else {
        return TablePage { kinds, table: RecordRows::default(), paging: page_of::<()>(&[], 1, ROWS_PER_PAGE).1 };
    };
    let (kind, matching) = (table.kind().name.clone(), search(table, &Sought::new(&query.search)));
    let (shown, paging) = page_of(&matching, query.page, ROWS_PER_PAGE);
    let columns = table.columns().map(|it| it.name.clone());
    let columns: Vec<_> = columns.filter(|name| !(query.set_apart && name.starts_with("set_apart_"))).collect();
    let rows = shown.iter().filter_map(|&index| {
        let row = table.row(index);
        let id = if query.set_apart { row.label(SET_APART_RECORD).parse().ok()? } else { merged.ids(&kind)[index] };
        Some((id, columns.iter().map(|name| row.cell(name).to_value()).collect()))
    });
    let rows = rows.collect();
    TablePage { kinds, table: RecordRows { kind, columns, rows }, paging }
}

/// Each distinct text is searched once, however many rows have it.
fn search(table: &Table, sought: &Sought) -> Vec<usize> {
    let mut found = vec![0; table.len()];
    let searched = table.columns().filter(|it| sought.all() != 0 && !it.name.starts_with("set_apart_"));
    for position in searched.map(|column| table.position(&column.name)) {
        let by_code: Vec<u16> = table.distinct(position).into_iter().map(|text| sought.found_in(text)).collect();
        if by_code.iter().any(|&words| words != 0) {
            for (row, found) in table.rows().zip(&mut found) {
                *found |= row.code_at(position).map_or(0, |code| by_code[code]);
            }
        }
    }
    (0..table.len()).filter(|&index| found[index] == sought.all()).collect()
}

/// Whether a record is kept but does not count.
pub(super) fn is_set_apart(merged: &Merged, record: RecordId) -> bool {
    let id = record.to_string();
    merged.set_apart().iter().any(|table| table.distinct(table.position(SET_APART_RECORD)).contains(&id.as_str()))
}

#[derive(Clone, Serialize, TS)]
pub(in crate::console) struct RejectedRecord {
    record: NamedRecord,
    ruling: Happening,
}

/// The latest first.
pub(in crate::console) fn rejected_records(historian: Historian<'_>, merged: &Merged) -> Vec<RejectedRecord> {
    let mut rulings: Vec<_> = merged.fieldwork.rulings.values().filter(|it| it.ruling == Ruling::Reject).collect();
    rulings.sort_by_key(|ruled| Reverse(ruled.arrival));
    let listed = rulings.into_iter().take(MOST_REJECTED_LISTED);
    listed
        .filter_map(|it| Some(RejectedRecord { record: historian.named(it.record)?, ruling: historian.ruling(it)? }))
        .collect()
}

pub(in crate::console) async fn rejected(
    State(console): State<Console>,
    project: ProjectPath,
    query: Result<Query<Since>, QueryRejection>,
) -> Result<Json<Vec<RejectedRecord>>, Problem> {
    Ok(Json(console.at_hand(project?.0, query?.revision).await?.worklist.logs.rejected.clone()))
}
