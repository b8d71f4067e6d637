//! From XLSForm's sheets to a form, naming all that is wrong or not supported.

mod choices;
mod columns;
mod dependencies;
mod grid;
mod rules;
mod survey;
mod types;

pub(crate) use grid::split_header;

use crate::definition::FILE_SHEET;
use crate::form::Node;
use crate::words::language_key;
use crate::{Definition, Finding, Form, Sheet, ready_made};
use grid::{Grid, Line};
use standbook_records::one_of;

/// RHoMIS, a long survey, has 678.
const MOST_SURVEY_ROWS: usize = 10_000;
const SHEETS: [&str; 5] = ["survey", "choices", "external_choices", "settings", FILE_SHEET];
const READ_SETTINGS: [&str; 4] = ["form_title", "form_id", "version", "default_language"];

/// The sheets of one workbook.
struct Book<'a> {
    survey: Option<Grid<'a>>,
    choices: [Option<Grid<'a>>; 2],
    settings: Option<Grid<'a>>,
}

impl<'a> Book<'a> {
    fn new(sheets: &'a [Sheet]) -> Self {
        Book {
            survey: Grid::find(sheets, "survey", &["type"]),
            choices: ["choices", "external_choices"].map(|name| Grid::find(sheets, name, &["list_name"])),
            settings: Grid::find(sheets, "settings", &READ_SETTINGS),
        }
    }

    fn setting(&'a self, name: &str) -> Option<&'a str> {
        Some(self.settings.as_ref()?.lines().next()?.get(name)).filter(|text| !text.is_empty())
    }
}

struct Loader<'a> {
    form: Form,
    /// The row of each node; none for those that loading adds.
    lines: Vec<Option<Line<'a>>>,
    choice_lines: Vec<Line<'a>>,
    /// The groups and repeats not yet ended, innermost last.
    open: Vec<usize>,
}

impl Form {
    /// Loads whatever can be loaded. See [`Form::errors`] and [`Form::warnings`] for the rest.
    pub fn load(definition: &Definition) -> Form {
        Self::load_with(definition, ready_made::sheets)
    }

    /// The form as ODK or Kobo had it, where a ready-made one also asks what a tablet knows by itself.
    pub(crate) fn load_as_written(definition: &Definition) -> Form {
        Self::load_with(definition, ready_made::ready_made_as_xlsform)
    }

    fn load_with(definition: &Definition, sheets_of: fn(&str) -> Option<Vec<Sheet>>) -> Form {
        let ready_made = definition.ready_made.as_deref().map(|id| (id, sheets_of(id)));
        let ready_sheets = ready_made.as_ref().and_then(|(_, sheets)| sheets.as_deref()).unwrap_or_default();
        let (ready, own) = (Book::new(ready_sheets), Book::new(&definition.sheets));
        let form = Form { nodes: vec![Node::default()], ..Form::default() };
        let mut loader = Loader { form, lines: vec![None], choice_lines: Vec::new(), open: Vec::new() };
        match &ready_made {
            Some((id, None)) => {
                let cure = one_of(id, ready_made::ready_made_ids());
                loader.form.errors.push(of_sheet("survey", format!("`{id}` is no ready-made questionnaire"), cure));
            }
            Some(_) => loader.read(&ready),
            None => {}
        }
        if ready_made.is_none() || definition.has_own_questions() {
            if ready.survey.is_some() {
                loader.begin_addition();
            }
            loader.check_book(&own, &definition.sheets);
            loader.read(&own);
        }
        loader.identify(definition, &ready, &own, ready_sheets);
        loader.name_nodes();
        loader.read_rules();
        loader.trace_dependencies();
        let mut form = loader.form;
        for findings in [&mut form.errors, &mut form.warnings] {
            findings.sort_by_key(|it| (SHEETS.iter().position(|&name| name == it.sheet).unwrap_or(usize::MAX), it.row));
            findings.dedup();
        }
        form
    }
}

fn of_sheet(sheet: &str, problem: impl Into<String>, cure: impl Into<String>) -> Finding {
    Finding { sheet: sheet.to_owned(), row: 1, column: None, problem: problem.into(), cure: cure.into() }
}

impl<'a> Loader<'a> {
    fn read(&mut self, book: &'a Book<'a>) {
        book.choices.iter().flatten().for_each(|grid| self.read_choices(grid));
        let Some(survey) = book.survey.as_ref().filter(|survey| survey.has("type") && survey.has("name")) else {
            let cure = "Save the form as XLSForm, with a sheet named survey whose columns are type, name and label";
            return self.form.errors.push(of_sheet("survey", "there is no survey sheet with a type and a name", cure));
        };
        if let Some(line) = survey.lines().nth(MOST_SURVEY_ROWS) {
            let problem = format!("the sheet has over {MOST_SURVEY_ROWS} rows");
            return self.form.errors.push(line.finding("", problem, "Split the questionnaire into several"));
        }
        self.read_survey(survey);
        for language in survey.languages() {
            if !self.form.languages.iter().any(|known| language_key(known) == language_key(language)) {
                self.form.languages.push(language.to_owned());
            }
        }
    }

    fn check_book(&mut self, book: &'a Book<'a>, sheets: &[Sheet]) {
        for sheet in sheets.iter().filter(|sheet| !SHEETS.contains(&sheet.name.trim().to_lowercase().as_str())) {
            let (problem, cure) = match sheet.name.trim().to_lowercase().as_str() {
                _ if sheet.rows.iter().flatten().all(|cell| cell.trim().is_empty()) => continue,
                "entities" => ("entities are not supported, so none is made or updated", "Use a look-up list"),
                _ => ("this is no sheet of XLSForm, and is passed over", "Rename it if it is meant to be read"),
            };
            self.form.warnings.push(of_sheet(&sheet.name, problem, cure));
        }
        book.survey.iter().for_each(|grid| self.check_survey_columns(grid));
        book.settings.iter().for_each(|grid| self.check_settings(grid));
    }

    fn identify(&mut self, definition: &Definition, ready: &'a Book<'a>, own: &'a Book<'a>, ready_sheets: &[Sheet]) {
        let file = definition.sheets.iter().find(|sheet| sheet.name == FILE_SHEET);
        let file = file.and_then(|sheet| Some(sheet.rows.first()?.first()?.as_str()));
        let id = definition.ready_made.as_deref().or(own.setting("form_id")).or(file).unwrap_or("form");
        self.form.id = id.chars().take(200).collect();
        let titled = [ready, own].into_iter().find_map(|book| book.settings.as_ref()?.lines().next());
        self.form.title = titled.map(|line| line.words("form_title")).unwrap_or_default();
        let default = own.setting("default_language").or(self.form.languages.first().map(String::as_str));
        self.form.default_language = language_key(default.unwrap_or_default());

        let mut hasher = blake3::Hasher::new();
        let sheets = ready_sheets.iter().chain(&definition.sheets).filter(|sheet| sheet.name != FILE_SHEET);
        for row in sheets.flat_map(|sheet| &sheet.rows) {
            hasher.update(row.join("\u{1f}").trim_end_matches('\u{1f}').as_bytes()).update(b"\x1e");
        }
        let stated: String = own.setting("version").unwrap_or_default().chars().take(100).collect();
        self.form.version = format!("{stated} #{}", &hasher.finalize().to_hex()[..8]).trim().to_owned();
    }
}
