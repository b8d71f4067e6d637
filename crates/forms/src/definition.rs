//! A form as it is stored, and what can be wrong with it.

use serde::{Deserialize, Serialize};
use standbook_records::Fault;
use std::fmt;
use ts_rs::TS;

/// A sheet of a workbook, or a CSV file, as text. Row 0 is the sheet's row 1.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Sheet {
    /// Its name.
    pub name: String,
    /// Its cells.
    pub rows: Vec<Vec<String>>,
}

/// All that a form is made from. It is what central stores and tablets receive.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Definition {
    #[serde(default)]
    pub(crate) ready_made: Option<String>,
    #[serde(default)]
    pub(crate) sheets: Vec<Sheet>,
    #[serde(default)]
    is_closed: bool,
}

impl Definition {
    /// A ready-made questionnaire as it comes.
    pub fn ready_made(id: &str) -> Self {
        Self::addition(id, Vec::new())
    }

    /// A coordinator's XLSForm, alone.
    pub fn own(sheets: Vec<Sheet>) -> Self {
        Definition { ready_made: None, sheets, is_closed: false }
    }

    /// A ready-made questionnaire, followed by the questions of a coordinator's XLSForm.
    pub fn addition(id: &str, sheets: Vec<Sheet>) -> Self {
        Definition { ready_made: Some(id.to_owned()), sheets, is_closed: false }
    }

    /// Gives a form with no `form_id` the name of its file, as ODK does.
    pub fn or_named(mut self, file: &str) -> Self {
        let stem = file.rsplit(['/', '\\']).next().unwrap_or(file);
        let stem = stem.rsplit_once('.').map_or(stem, |(stem, _)| stem);
        self.sheets.push(Sheet { name: FILE_SHEET.to_owned(), rows: vec![vec![stem.to_owned()]] });
        self
    }

    /// The same, closed to new interviews or open again. Drafts can be finished either way.
    pub fn closed(self, is_closed: bool) -> Self {
        Definition { is_closed, ..self }
    }

    /// Whether no new interview is to begin on it.
    pub fn is_closed(&self) -> bool {
        self.is_closed
    }

    /// The ready-made questionnaire that it is, or begins with.
    pub fn ready_made_id(&self) -> Option<&str> {
        self.ready_made.as_deref()
    }

    /// The coordinator's own sheets.
    pub fn own_sheets(&self) -> impl Iterator<Item = &Sheet> {
        self.sheets.iter().filter(|sheet| sheet.name != FILE_SHEET)
    }

    /// Whether it has questions of a coordinator's.
    pub fn has_own_questions(&self) -> bool {
        !self.sheets.is_empty()
    }
}

/// No workbook can have a sheet with a slash in its name.
pub(crate) const FILE_SHEET: &str = "/file";

/// A fault in a form, or a feature of it that is not supported.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, TS)]
#[ts(rename = "FormFinding")]
#[non_exhaustive]
pub struct Finding {
    /// The sheet.
    pub sheet: String,
    /// The row as a spreadsheet numbers it.
    pub row: u32,
    /// The column's header.
    pub column: Option<String>,
    /// What is wrong, as a clause with no full stop.
    pub problem: String,
    /// What to do about it, as a sentence with no full stop.
    pub cure: String,
}

impl Finding {
    /// The same as a fault of a file.
    pub fn in_file(&self, file: &str) -> Fault {
        let fault = Fault::new(&self.problem, &self.cure).in_file(format!("{file}, sheet {}", self.sheet));
        Fault { column: self.column.clone(), ..fault.at_row(self.row) }
    }
}

impl fmt::Display for Finding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "sheet {}, row {}", self.sheet, self.row)?;
        if let Some(column) = &self.column {
            write!(f, ", column {column}")?;
        }
        write!(f, ": {}. {}.", self.problem, self.cure)
    }
}
