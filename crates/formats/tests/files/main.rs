//! Files as people save them, through the crate's public functions.

mod folders;
mod headings;
mod layouts;
mod mappings;
mod projects;
mod public;
mod values;
mod workbooks;

use standbook_formats::{Read, read_table};
use standbook_records::{Faults, Schema, Table, Tables};

fn try_read(kind: &str, bytes: impl AsRef<[u8]>) -> Result<Read<Table>, Faults> {
    read_table(&format!("{kind}.csv"), bytes.as_ref(), Schema::standard().kind(kind).unwrap(), &Tables::default())
}

/// A table as lines of cells parted by `|`, under its column names.
fn spell(table: &Table) -> Vec<String> {
    let names = table.columns().map(|column| column.name.clone()).collect::<Vec<_>>().join("|");
    let rows = table.rows().map(|row| row.cells().map(|cell| cell.to_string()).collect::<Vec<_>>().join("|"));
    [names].into_iter().chain(rows).collect()
}

#[track_caller]
fn read(kind: &str, bytes: impl AsRef<[u8]>) -> Vec<String> {
    spell(&try_read(kind, bytes).unwrap().value)
}

#[track_caller]
fn refusal(kind: &str, bytes: impl AsRef<[u8]>) -> String {
    try_read(kind, bytes).map(|read| spell(&read.value)).unwrap_err().to_string()
}

fn warnings<T>(read: &Read<T>) -> String {
    read.warnings.iter().map(|warning| format!("{warning}\n")).collect()
}

#[track_caller]
fn assert_says(message: &str, parts: &[&str]) {
    for part in parts {
        assert!(message.contains(part), "`{part}` is not in: {message}");
    }
}
