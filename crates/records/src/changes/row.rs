//! A merged record as a row of its table.

use super::{Field, Opened, State};
use crate::{Cell, Column, Faults, Kind, Role, Value};
use std::borrow::Cow;

#[derive(Clone, Debug)]
pub(super) enum Held<'a> {
    Number(f64),
    Text(Cow<'a, str>),
}

impl Held<'_> {
    pub(super) fn cell(&self) -> Cell<'_> {
        match self {
            Held::Number(number) => Cell::Number(*number),
            Held::Text(text) => Cell::Text(text),
        }
    }
}

/// The values that a record holds itself, by column.
#[derive(Debug)]
pub(super) struct OwnValues<'a> {
    pub(super) values: Vec<(&'a str, Held<'a>)>,
    withheld: Vec<&'a str>,
}

impl<'a> OwnValues<'a> {
    pub(super) fn of(state: &State<'a>, kind: &Kind, opened: Option<&'a Opened>) -> Self {
        let mut own = OwnValues { values: Vec::with_capacity(8), withheld: Vec::new() };
        for (name, field) in state.fields() {
            let column = kind.column(name);
            let cell = match field {
                _ if opened.is_none() && column.is_some_and(|column| column.personal) => None,
                Field::Sealed(seal) => opened.and_then(|all| all.get(&seal)?.get(name)).map(Value::as_cell),
                Field::Number(number) => Some(Cell::Number(number)),
                Field::Text(text) => Some(Cell::Text(text)),
                Field::Empty | Field::Record(_) => continue,
            };
            // A column may be declared, or cease to be, after its values were recorded.
            let held = match (cell, column.is_some_and(Column::is_number)) {
                (Some(Cell::Number(number)), true) => Held::Number(number),
                (Some(Cell::Number(number)), false) => Held::Text(number.to_string().into()),
                (Some(Cell::Text(text)), true) => text.parse().map_or(Held::Text(text.into()), Held::Number),
                (Some(Cell::Text(text)), false) => Held::Text(text.into()),
                _ => {
                    own.withheld.push(name);
                    continue;
                }
            };
            own.values.push((name, held));
        }
        own
    }

    pub(super) fn get(&self, column: &str) -> Option<&Held<'a>> {
        self.values.iter().find(|(name, _)| *name == column).map(|(_, held)| held)
    }

    pub(super) fn check(&self, kind: &Kind, inherited: &[String]) -> Result<(), Faults> {
        let cells: Vec<_> = self.values.iter().map(|(name, held)| (*name, held.cell())).collect();
        // What goes to every tablet must be whole there.
        let withheld = if kind.role == Role::Calibration { &[][..] } else { &self.withheld };
        kind.check_values(&cells, |column| inherited.iter().any(|name| name == column) || withheld.contains(&column))
    }
}

/// Bytes that are equal exactly when the cells are.
pub(super) fn spell<'a>(cells: impl IntoIterator<Item = Cell<'a>>) -> Vec<u8> {
    let mut out = Vec::with_capacity(48);
    for cell in cells {
        match cell {
            Cell::Empty => out.push(0),
            Cell::Number(number) => out.extend([1].into_iter().chain((number + 0.0).to_le_bytes())),
            Cell::Text(text) => {
                out.push(2);
                super::put_bytes(&mut out, text.as_bytes());
            }
        }
    }
    out
}

pub(super) fn spell_in_lower_case(cells: &[Cell<'_>]) -> Vec<u8> {
    let texts: Vec<_> = cells.iter().map(|cell| cell.text().map(str::to_lowercase)).collect();
    spell(cells.iter().zip(&texts).map(|(&cell, text)| text.as_deref().map_or(cell, Cell::Text)))
}
