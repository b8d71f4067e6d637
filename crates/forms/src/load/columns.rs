//! Columns, settings, appearances and parameters that have no effect here. None is passed over in silence.

use super::grid::{Grid, Line};
use super::{Loader, READ_SETTINGS};
use standbook_records::closest;

#[rustfmt::skip]
const READ: [&str; 22] = [
    "type", "name", "label", "hint", "guidance_hint", "required", "required_message", "relevant", "constraint",
    "constraint_message", "calculation", "choice_filter", "default", "read_only", "repeat_count", "appearance",
    "parameters", "trigger", "disabled", "personal", "must_answer", "saves_to",
];
/// Those that only choose a layout, which the tablet's own replaces without changing what is asked.
#[rustfmt::skip]
const LAYOUTS: [&str; 21] = [
    "field-list", "multiline", "numbers", "minimal", "quick", "compact", "quickcompact", "columns", "columns-pack",
    "horizontal", "horizontal-compact", "likert", "autocomplete", "no-calendar", "thousands-sep", "vertical", "picker",
    "list", "list-nolabel", "table-list", "new",
];

pub(super) fn is_media(column: &str) -> bool {
    ["media", "image", "big-image", "audio", "video"].contains(&column.split(':').next().unwrap_or_default())
}

impl<'a> Loader<'a> {
    pub(super) fn check_survey_columns(&mut self, grid: &'a Grid<'a>) {
        for (index, (column, language)) in grid.headers.iter().enumerate() {
            let header = grid.header().raw()[index].trim();
            let filled = |line: &Line<'_>| line.raw().get(index).is_some_and(|cell| !cell.trim().is_empty());
            let Some(first) = grid.lines().find(filled) else { continue };
            if READ.contains(&column.as_str()) {
                if grid.headers[..index].iter().any(|other| other.0 == *column && other.1 == *language) {
                    let finding = grid.header().finding(header, "this column is there twice", "Merge the two");
                    self.form.errors.push(finding);
                }
            } else if is_media(column) {
                self.warn_of_media(first, header);
            } else {
                let cure = match closest(column.split(':').next().unwrap_or_default(), READ) {
                    Some(meant) => format!("Write `{meant}` if that is what you meant"),
                    None => "Keep it only if it holds your own notes".to_owned(),
                };
                let problem = format!("the column, first filled in row {}, has no effect here", first.number());
                self.form.warnings.push(grid.header().finding(header, problem, cure));
            }
        }
    }

    pub(super) fn warn_of_media(&mut self, first: Line<'a>, header: &str) {
        let problem = "pictures, sound and video are not shown, in this row or any later one";
        self.form.warnings.push(first.finding(header, problem, "Make sure that the labels are enough without them"));
    }

    pub(super) fn check_settings(&mut self, grid: &'a Grid<'a>) {
        let Some(line) = grid.lines().next() else { return };
        // A repeated choice is only ever a warning, so pyxform's switch for it changes nothing.
        let has_effect = |column: &str| READ_SETTINGS.contains(&column) || column == "allow_choice_duplicates";
        for cell in line.cells().filter(|cell| !has_effect(cell.column)) {
            let cure = match cell.column {
                "instance_name" => "Interviews are listed by the household's code and the date",
                "public_key" => "Write yes under `personal` for each answer that is to be encrypted",
                _ => "Remove it, or keep it for ODK",
            };
            self.form.warnings.push(line.finding(cell.header, "this setting has no effect here", cure));
        }
        if let Some(second) = grid.lines().nth(1) {
            let problem = "only the first row of settings is read";
            self.form.warnings.push(second.finding("", problem, "Put each setting in a column of its own"));
        }
    }

    pub(super) fn check_appearance(&mut self, line: Line<'a>) {
        let appearance = line.get("appearance");
        if appearance.contains("search(") || appearance.starts_with("ex:") {
            let problem = "search() and external apps are not supported";
            let cure = "Use select_one_from_file with a choice_filter, or have the answer typed";
            return self.form.errors.push(line.finding("appearance", problem, cure));
        }
        for word in appearance.split_whitespace().filter(|word| !LAYOUTS.contains(word)) {
            let problem = format!("the appearance `{word}` is not supported, so the usual one is shown");
            self.form.warnings.push(line.finding("appearance", problem, "Check that the question still makes sense"));
        }
    }
}
