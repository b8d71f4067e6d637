//! A coordinator's XLSForm and its look-up lists, on their way into a project.

use super::questionnaires::Shelf;
use super::{NamedFile, Questionnaire, files};
use crate::{Central, Error};
use standbook_accounting::Project;
use standbook_forms::{Definition, Lists, Sheet, ready_made_for};
use standbook_records::changes::ProjectId;
use standbook_records::{Fault, Faults, Tables, one_of};
use standbook_sync::FormFiles;
use std::collections::BTreeMap;

const SHEETS: [&str; 4] = ["survey", "choices", "external_choices", "settings"];

/// An XLSForm, look-up lists, or both.
#[derive(Clone, Debug)]
pub struct FormUpload {
    /// The form's file, and what it defines.
    form: Option<(String, Definition)>,
    adds_to: Option<String>,
    lookups: BTreeMap<String, Vec<Vec<String>>>,
    /// Copies of lists that a project makes itself, as they come with a written XLSForm. They are never stored.
    copies: BTreeMap<String, Vec<Vec<String>>>,
}

impl FormUpload {
    /// Reads a workbook, or CSV files named after its sheets. Any other CSV file is a look-up list. `adds_to` is the
    /// ready-made questionnaire that the form's questions follow.
    pub fn read(given: &[NamedFile], adds_to: Option<&str>) -> Result<Self, Faults> {
        let (mut books, mut loose, mut lookups, mut faults) =
            (Vec::new(), Vec::new(), BTreeMap::new(), Faults::default());
        for (file, mut sheets) in files::read(given)? {
            let stem = file.rsplit_once('.').map_or(&*file, |(stem, _)| stem).to_owned();
            match &mut sheets[..] {
                [Sheet { name, rows }] if name.is_empty() => {
                    if SHEETS.contains(&stem.to_lowercase().as_str()) {
                        loose.push(Sheet { name: stem, rows: std::mem::take(rows) });
                    } else {
                        lookups.insert(stem, std::mem::take(rows));
                    }
                }
                _ => books.push((file, sheets)),
            }
        }
        books.extend((!loose.is_empty()).then(|| ("survey.csv".to_owned(), loose)));
        if let Some((second, _)) = books.get(1) {
            faults.push(
                Fault::new("this is a second form", "Give one at a time, and look-up lists as CSV").in_file(second),
            );
        }
        let form = books.pop().map(|(file, sheets)| {
            let definition = match adds_to {
                Some(id) => Definition::addition(id, sheets),
                None => Definition::own(sheets),
            };
            let named = definition.or_named(&file);
            (file, named)
        });
        let made = Lists::of_project("", &Tables::default());
        let (copies, lookups) = lookups.into_iter().partition(|(name, _)| made.sheet(name).is_some());
        faults.or(FormUpload { form, adds_to: adds_to.map(str::to_owned), lookups, copies })
    }

    /// What the form comes to, in a project or by itself. There is nothing to say of lists alone.
    pub fn check(&self, project: Option<&Project>) -> Result<Option<Questionnaire>, Error> {
        self.check_on(Shelf::new(project, FormFiles::default()), project)
    }

    /// The look-up lists' names.
    pub fn lookups(&self) -> impl Iterator<Item = &str> {
        self.lookups.keys().map(String::as_str)
    }

    fn check_on(&self, mut shelf: Shelf, project: Option<&Project>) -> Result<Option<Questionnaire>, Error> {
        let mut files = FormFiles::default();
        files.lookups = self.lookups.clone();
        if let Some((id, project)) = self.adds_to.as_deref().zip(project) {
            check_is_ready_made(id, project)?;
        }
        for (name, rows) in &self.copies {
            let made = shelf.lists.sheet(name);
            shelf.lists.insert(name, rows.clone());
            if project.is_some() && shelf.lists.sheet(name) != made {
                let problem = "the project makes a list of this name itself, and this one differs from it";
                let cure = "Leave it out to use the project's, or give yours another name here and in the form";
                return Err(Fault::new(problem, cure).in_file(format!("{name}.csv")).into());
            }
        }
        self.lookups.iter().for_each(|(name, rows)| shelf.lists.insert(name, rows.clone()));
        let checked = self.form.as_ref().map(|(_, definition)| {
            let (form, mut checked) = shelf.check(definition, project);
            let changes = shelf.form(form.id()).map(|(_, earlier)| form.changes_from(&earlier)).unwrap_or_default();
            checked.warnings.extend(changes);
            files.forms.insert(checked.id.clone(), json(definition));
            checked
        });
        Central::check_form_files(&files)?;
        Ok(checked)
    }
}

pub(super) fn check_is_ready_made(id: &str, project: &Project) -> Result<(), Fault> {
    let known = ready_made_for(project.settings.methodology());
    match known.contains(&id) {
        true => Ok(()),
        false => {
            Err(Fault::new(format!("`{id}` is not a ready-made questionnaire of this project"), one_of(id, known)))
        }
    }
}

pub(super) fn json(definition: &Definition) -> String {
    serde_json::to_string(definition).expect("a definition is texts")
}

impl Central {
    /// As [`FormUpload::check`], with the project's look-up lists, and beside the version that it would replace.
    pub fn check_form(&self, project: ProjectId, upload: &FormUpload) -> Result<Option<Questionnaire>, Error> {
        let setup = self.setup(project)?;
        upload.check_on(Shelf::new(Some(&setup), self.form_files(project)?), Some(&setup))
    }

    /// Hands a form and its lists to every device. A form with errors is refused, unless `despite_errors`.
    pub fn add_form(
        &self,
        project: ProjectId,
        upload: &FormUpload,
        despite_errors: bool,
    ) -> Result<Option<Questionnaire>, Error> {
        let checked = self.check_form(project, upload)?;
        let form = checked.as_ref().zip(upload.form.as_ref());
        if let Some((checked, (file, _))) = form.filter(|(it, _)| !despite_errors || it.questions == 0) {
            Faults::all(checked.errors.iter().map(|error| Err::<(), _>(error.in_file(file))))?;
        }
        // The lists go first, so that no device gets the form without them.
        for (name, rows) in &upload.lookups {
            self.put_lookup(project, name, rows)?;
        }
        if let Some((checked, (_, definition))) = form {
            self.put_form(project, &checked.id, &json(definition))?;
        }
        Ok(checked)
    }
}
