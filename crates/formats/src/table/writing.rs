//! Writes a table so that it reads back unchanged, and so that a spreadsheet runs none of its text.

use super::sources::heading_needs_guard;
use crate::cells::{Labels, guard};
use standbook_records::{Cell, Column, Position, Table, Tables};
use std::borrow::Cow;
use std::io::{self, Write};

/// Writes CSV. `lists` are the tables that the reader will have read before this one.
pub(crate) fn write_table(table: &Table, lists: &Tables, out: &mut impl Write) -> io::Result<()> {
    let heading = |column: &Column| field(&column.name, heading_needs_guard(table.kind(), &column.name)).into_owned();
    let header = table.columns().map(heading).collect::<Vec<_>>().join(",");
    let columns: Vec<(Position, Vec<Cow<'_, str>>)> = table
        .columns()
        .map(|column| {
            let (position, labels) = (table.position(&column.name), Labels::new(table.kind(), column, lists));
            let mut scratch = String::new();
            let texts = table.distinct(position).into_iter();
            (position, texts.map(|text| field(text, labels.needs_guard(text, &mut scratch))).collect())
        })
        .collect();
    // Excel needs the byte-order mark to show accents. Scripts trip over it, so plain ASCII goes without.
    if !header.is_ascii() || columns.iter().any(|(_, texts)| texts.iter().any(|text| !text.is_ascii())) {
        write!(out, "\u{feff}")?;
    }
    writeln!(out, "{header}")?;
    for row in table.rows() {
        for (index, (position, texts)) in columns.iter().enumerate() {
            if index > 0 {
                out.write_all(b",")?;
            }
            match (row.code_at(*position), row.cell_at(*position)) {
                (Some(code), _) => out.write_all(texts[code].as_bytes())?,
                (_, Cell::Number(number)) => write!(out, "{number}")?,
                _ => {}
            }
        }
        writeln!(out)?;
    }
    Ok(())
}

fn field(text: &str, needs_guard: bool) -> Cow<'_, str> {
    let quoted = |text: &str| Cow::Owned(format!("\"{}\"", text.replace('"', "\"\"")));
    match text {
        _ if needs_guard => quoted(&guard(text)),
        _ if text.contains([',', ';', '\t', '"', '\n', '\r']) => quoted(text),
        _ => Cow::Borrowed(text),
    }
}
