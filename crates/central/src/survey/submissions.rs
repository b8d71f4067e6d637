//! Interviews from ODK's and Kobo's exports.

use super::{NamedFile, files};
use crate::{Central, Error};
use standbook_accounting::Project;
use standbook_forms::{ImportOptions, RESPONSES, Sheet, Submissions, read_submissions};
use standbook_records::Faults;
use standbook_records::changes::ProjectId;

/// The files of one export, and how to read them.
#[derive(Clone, Debug)]
pub struct SurveyExport {
    sheets: Vec<Sheet>,
    form: Option<String>,
    options: ImportOptions,
}

impl SurveyExport {
    /// Its form is the project's questionnaire `form`, or else the one that ODK has named a file after, if any.
    pub fn read(given: &[NamedFile], form: Option<String>, options: ImportOptions) -> Result<Self, Faults> {
        let sheets = files::read(given)?.into_iter().flat_map(|(file, sheets)| {
            sheets.into_iter().filter(|it| it.name.is_empty() || !it.rows.is_empty()).map(
                move |Sheet { name, rows }| Sheet {
                    name: if name.is_empty() { file.clone() } else { format!("{file}, sheet {name}") },
                    rows,
                },
            )
        });
        Ok(SurveyExport { sheets: sheets.collect(), form, options })
    }

    fn is_of(&self, form: &str) -> bool {
        match &self.options.form {
            Some(named) => named == form,
            None => self.sheets.iter().any(|sheet| sheet.name.strip_suffix(".csv") == Some(form)),
        }
    }
}

impl Central {
    /// What an export holds. Nothing is stored.
    pub fn plan_submissions(&self, id: ProjectId, export: &SurveyExport) -> Result<Submissions, Error> {
        self.submissions(id, &self.merged(id)?.project, export)
    }

    /// Records an export's new submissions, all or none. `by` is who brought it, if that is known.
    pub fn import_submissions(&self, id: ProjectId, export: &SurveyExport, by: &str) -> Result<Submissions, Error> {
        self.add_to(id, by, |project| {
            self.submissions(id, project, export).map(|mut read| (std::mem::take(&mut read.tables), read))
        })
    }

    fn submissions(&self, id: ProjectId, project: &Project, export: &SurveyExport) -> Result<Submissions, Error> {
        let shelf = self.shelf(id, project)?;
        let form = export.form.as_deref().or_else(|| shelf.ids().find(|id| export.is_of(id)));
        let definition = form.map(|id| shelf.definition(id)).transpose()?;
        let current = (project.settings.schema(), &project.tables);
        let mut options = export.options.clone();
        options.rejected = self.rejected_responses(id)?;
        Ok(read_submissions(&export.sheets, definition, &shelf.lists, current, &options)?)
    }

    /// An export holds every submission so far, and so the rejected ones again.
    fn rejected_responses(&self, id: ProjectId) -> Result<Vec<String>, Error> {
        self.with_books(id, |books| {
            let merged = books.merged()?;
            let schema = merged.project.settings.schema();
            let rejected = schema.kind(RESPONSES).map(|kind| books.ledger.rejected(schema, &merged.assembly, kind));
            Ok(rejected.iter().flatten().filter_map(|(_, values)| Some(values.get("response")?.to_string())).collect())
        })
    }
}
