//! A sheet read by its headers, and the findings on it.

use crate::words::{Words, language_key};
use crate::{Finding, Sheet};
use standbook_records::Fault;

/// Other spellings that pyxform takes for a column.
const ALIASES: [(&str, &str); 18] = [
    ("caption", "label"),
    ("command", "type"),
    ("relevance", "relevant"),
    ("bind::relevant", "relevant"),
    ("bind::required", "required"),
    ("bind::constraint", "constraint"),
    ("calculate", "calculation"),
    ("bind::calculate", "calculation"),
    ("readonly", "read_only"),
    ("bind::readonly", "read_only"),
    ("constraining_message", "constraint_message"),
    ("requiredmsg", "required_message"),
    ("count", "repeat_count"),
    ("jr:count", "repeat_count"),
    ("control::appearance", "appearance"),
    ("body::appearance", "appearance"),
    ("title", "form_title"),
    ("id_string", "form_id"),
];
const TRANSLATED: [&str; 7] =
    ["label", "caption", "hint", "guidance_hint", "constraint_message", "required_message", "form_title"];

/// A header as its column's usual name and its language's key: `label` and `fr` for `Label::Français (fr)`.
pub(crate) fn split_header(header: &str) -> (String, String) {
    let tidy = |name: &str| name.to_lowercase().split_whitespace().collect::<Vec<_>>().join("_");
    let (name, language) = match language_of(header) {
        Some((name, language)) if TRANSLATED.contains(&tidy(name).as_str()) => (tidy(name), language_key(language)),
        _ => (tidy(header), String::new()),
    };
    (ALIASES.iter().find(|(alias, _)| *alias == name).map_or(name, |(_, usual)| (*usual).to_owned()), language)
}

fn language_of(header: &str) -> Option<(&str, &str)> {
    header.split_once(':').map(|(name, language)| (name, language.trim_start_matches(':').trim()))
}

pub(super) struct Grid<'a> {
    pub(super) sheet: &'a Sheet,
    header_row: usize,
    pub(super) headers: Vec<(String, String)>,
}

impl<'a> Grid<'a> {
    /// The header is the first row that has one of `marks` in it, so a title may stand above it.
    pub(super) fn find(sheets: &'a [Sheet], name: &str, marks: &[&str]) -> Option<Self> {
        let sheet = sheets.iter().find(|sheet| sheet.name.trim().eq_ignore_ascii_case(name))?;
        let is_header = |row: &Vec<String>| row.iter().any(|cell| marks.contains(&split_header(cell).0.as_str()));
        let header_row = sheet.rows.iter().take(20).position(is_header).unwrap_or(0);
        let headers = sheet.rows.get(header_row).into_iter().flatten().map(|cell| split_header(cell)).collect();
        Some(Grid { sheet, header_row, headers })
    }

    pub(super) fn header(&'a self) -> Line<'a> {
        Line { grid: self, index: self.header_row }
    }

    /// The rows under the header that have anything in them.
    pub(super) fn lines(&'a self) -> impl Iterator<Item = Line<'a>> {
        let filled = |&index: &usize| self.sheet.rows[index].iter().any(|cell| !cell.trim().is_empty());
        (self.header_row + 1..self.sheet.rows.len()).filter(filled).map(|index| Line { grid: self, index })
    }

    pub(super) fn has(&self, column: &str) -> bool {
        self.headers.iter().any(|(name, _)| name == column)
    }

    /// The languages of its labels, as it spells them.
    pub(super) fn languages(&'a self) -> impl Iterator<Item = &'a str> {
        let labels = self.header().cells().filter(|cell| cell.column == "label" && !cell.language.is_empty());
        labels.filter_map(|cell| Some(language_of(cell.text)?.1))
    }
}

#[derive(Clone, Copy)]
pub(super) struct Line<'a> {
    pub(super) grid: &'a Grid<'a>,
    index: usize,
}

/// A cell with something in it.
pub(super) struct Filled<'a> {
    pub(super) column: &'a str,
    pub(super) language: &'a str,
    /// The column's header as it is written.
    pub(super) header: &'a str,
    pub(super) text: &'a str,
}

impl<'a> Line<'a> {
    pub(super) fn number(self) -> u32 {
        self.index as u32 + 1
    }

    pub(super) fn raw(self) -> &'a [String] {
        self.grid.sheet.rows.get(self.index).map_or(&[], Vec::as_slice)
    }

    pub(super) fn cells(self) -> impl Iterator<Item = Filled<'a>> {
        let cells = self.raw().iter().zip(&self.grid.headers).zip(self.grid.header().raw());
        let cells = cells.filter(|((text, _), _)| !text.is_empty());
        let cells = cells.map(|((text, (column, language)), header)| Filled {
            column,
            language,
            header: header.trim(),
            text: text.trim(),
        });
        cells.filter(|cell| !cell.text.is_empty())
    }

    pub(super) fn get(self, column: &str) -> &'a str {
        let index = self.grid.headers.iter().position(|(name, _)| name == column);
        index.and_then(|index| self.raw().get(index)).map_or("", |text| text.trim())
    }

    pub(super) fn words(self, column: &str) -> Words {
        let cells = self.cells().filter(|cell| cell.column == column);
        Words(cells.map(|cell| (cell.language.to_owned(), cell.text.to_owned())).collect())
    }

    pub(super) fn finding(self, column: &str, problem: impl Into<String>, cure: impl Into<String>) -> Finding {
        Finding {
            sheet: self.grid.sheet.name.trim().to_lowercase(),
            row: self.number(),
            column: (!column.is_empty()).then(|| column.to_owned()),
            problem: problem.into(),
            cure: cure.into(),
        }
    }

    pub(super) fn fault(self, column: &str, fault: Fault) -> Finding {
        self.finding(column, fault.problem, fault.cure)
    }
}

/// `yes` or `no` in any of pyxform's spellings.
pub(super) fn flag(text: &str) -> Option<bool> {
    match text.to_lowercase().as_str() {
        "yes" | "true" | "true()" => Some(true),
        "no" | "false" | "false()" => Some(false),
        _ => None,
    }
}
