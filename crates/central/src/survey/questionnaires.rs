//! The questionnaires that a project has: its methodology's, and its own.

use super::files;
use super::upload::{check_is_ready_made, json};
use crate::{Central, Error};
use serde::Serialize;
use standbook_accounting::Project;
use standbook_forms::{
    Definition, Finding, Form, Lists, RESPONSES, answer_sheets, ready_made_as_xlsform, ready_made_for,
};
use standbook_records::changes::ProjectId;
use standbook_records::{Fault, Tables, one_of};
use standbook_sync::FormFiles;
use std::collections::{BTreeMap, BTreeSet};
use ts_rs::TS;

/// A questionnaire, and what is wrong with it.
#[derive(Clone, Debug, Default, Serialize, TS)]
#[non_exhaustive]
pub struct Questionnaire {
    /// What all its versions share.
    pub id: String,
    /// Its title in each of the app's languages.
    pub titles: BTreeMap<String, String>,
    /// Its newest version; none where the project has only responses that were imported without a form.
    pub version: Option<String>,
    /// Whether it is, or begins with, a ready-made one.
    pub is_ready_made: bool,
    /// Whether it has a coordinator's questions.
    pub has_own_questions: bool,
    /// Whether tablets offer it no more.
    pub is_closed: bool,
    /// Its questions, notes and calculations.
    pub questions: usize,
    /// Its languages, as it names them.
    pub languages: Vec<String>,
    /// The questions whose answers are sealed.
    pub personal: Vec<String>,
    /// How many responses were finished on each version.
    pub responses: BTreeMap<String, usize>,
    /// What makes it behave otherwise than its author meant.
    pub errors: Vec<Finding>,
    /// What is doubtful, or not supported but harmless.
    pub warnings: Vec<Finding>,
}

/// A project's definitions, the methodology's first, and all the lists that they may read.
pub(super) struct Shelf {
    definitions: Vec<(String, Definition)>,
    pub(super) lists: Lists,
}

impl Shelf {
    pub(super) fn new(project: Option<&Project>, files: FormFiles) -> Self {
        let ready_made = project.map(|it| ready_made_for(it.settings.methodology())).unwrap_or_default();
        let mut definitions =
            Vec::from_iter(ready_made.into_iter().map(|id| (id.to_owned(), Definition::ready_made(id))));
        for (id, own) in files.forms.into_iter().filter_map(|(id, it)| Some((id, serde_json::from_str(&it).ok()?))) {
            match definitions.iter_mut().find(|(known, _)| *known == id) {
                Some((_, definition)) => *definition = own,
                None => definitions.push((id, own)),
            }
        }
        let mut lists = match project {
            Some(project) => Lists::of_project(project.settings.text(), &project.tables),
            None => Lists::of_project("", &Tables::default()),
        };
        files.lookups.into_iter().for_each(|(name, rows)| lists.insert(&name, rows));
        Shelf { definitions, lists }
    }

    pub(super) fn ids(&self) -> impl Iterator<Item = &str> {
        self.definitions.iter().map(|(id, _)| id.as_str())
    }

    pub(super) fn definition(&self, id: &str) -> Result<&Definition, Fault> {
        let found = self.definitions.iter().find(|(known, _)| known == id).map(|(_, definition)| definition);
        found.ok_or_else(|| Fault::new(format!("the project has no questionnaire `{id}`"), one_of(id, self.ids())))
    }

    pub(super) fn form(&self, id: &str) -> Option<(&Definition, Form)> {
        self.definition(id).ok().map(|definition| (definition, Form::load(definition)))
    }

    pub(super) fn check(&self, definition: &Definition, project: Option<&Project>) -> (Form, Questionnaire) {
        let form = Form::load(definition);
        let (mut errors, mut warnings) = (form.errors().to_vec(), form.warnings().to_vec());
        // By itself, a form cannot be blamed for lists that its project may well have.
        let is_unknowable = |it: &Finding| project.is_none() && it.problem.ends_with("is not there");
        let (absent, wrong): (Vec<_>, Vec<_>) = form.check_lists(&self.lists).into_iter().partition(is_unknowable);
        warnings.extend(absent);
        errors.extend(wrong);
        errors.extend(project.into_iter().flat_map(|it| form.check_schema(it.settings.schema())));
        let checked = Questionnaire {
            id: form.id().to_owned(),
            titles: ["en", "es", "fr", "id"].map(|it| (it.to_owned(), form.title(it).to_owned())).into(),
            version: Some(form.version().to_owned()),
            is_ready_made: definition.ready_made_id().is_some(),
            has_own_questions: definition.has_own_questions(),
            is_closed: definition.is_closed(),
            questions: form.question_count(),
            languages: form.languages().to_vec(),
            personal: form.personal_questions().into_iter().map(str::to_owned).collect(),
            responses: BTreeMap::new(),
            errors,
            warnings,
        };
        (form, checked)
    }
}

impl Central {
    pub(super) fn shelf(&self, id: ProjectId, project: &Project) -> Result<Shelf, Error> {
        Ok(Shelf::new(Some(project), self.form_files(id)?))
    }

    /// Every questionnaire of a project, and then each form of which it has only imported responses.
    pub fn questionnaires(&self, id: ProjectId) -> Result<Vec<Questionnaire>, Error> {
        let project = &self.merged(id)?.project;
        let shelf = self.shelf(id, project)?;
        let mut all = Vec::from_iter(shelf.definitions.iter().map(|(_, it)| shelf.check(it, Some(project)).1));
        for row in project.tables.rows(RESPONSES) {
            let place = all.iter().position(|it| it.id == row.label("form")).unwrap_or_else(|| {
                all.push(Questionnaire { id: row.label("form").to_owned(), ..Questionnaire::default() });
                all.len() - 1
            });
            *all[place].responses.entry(row.label("form_version").to_owned()).or_default() += 1;
        }
        Ok(all)
    }

    /// Has tablets offer a questionnaire no more, or again. Its drafts and answers stay.
    pub fn close_form(&self, project: ProjectId, id: &str, is_closed: bool) -> Result<(), Error> {
        let shelf = self.shelf(project, &self.setup(project)?)?;
        self.put_form(project, id, &json(&shelf.definition(id)?.clone().closed(is_closed))).map(drop)
    }

    /// Takes the coordinator's questions off a ready-made questionnaire. Their answers stay.
    pub fn restore_form(&self, project: ProjectId, id: &str) -> Result<(), Error> {
        let setup = self.setup(project)?;
        check_is_ready_made(id, &setup)?;
        let is_closed = self.shelf(project, &setup)?.definition(id)?.is_closed();
        self.put_form(project, id, &json(&Definition::ready_made(id).closed(is_closed))).map(drop)
    }

    /// A ZIP file of a questionnaire's XLSForm and look-up lists, for ODK or Kobo. An addition is a workbook of its own.
    pub fn form_as_xlsform(&self, project: ProjectId, id: &str) -> Result<Vec<u8>, Error> {
        let shelf = self.shelf(project, &self.setup(project)?)?;
        let definition = shelf.definition(id)?;
        let ready_made = definition.ready_made_id().and_then(ready_made_as_xlsform);
        let own = Some(Vec::from_iter(definition.own_sheets().cloned())).filter(|sheets| !sheets.is_empty());
        let (mut written, mut needed) = (Vec::new(), BTreeSet::new());
        for (sheets, ending) in [ready_made, own].into_iter().flatten().zip(["", "-addition"]) {
            written.push((format!("{id}{ending}.xlsx"), files::workbook(&sheets)?));
            needed.extend(Form::load(&Definition::own(sheets)).lists_needed().into_iter().map(str::to_owned));
        }
        let lists = needed.iter().filter_map(|name| shelf.lists.sheet(name));
        written.extend(lists.map(|list| (format!("{}.csv", list.name), files::csv(&list))));
        Ok(files::zip(&written)?)
    }

    /// A workbook of every answer given on any version of a form.
    pub fn answers_workbook(&self, project: ProjectId, id: &str, with_personal_data: bool) -> Result<Vec<u8>, Error> {
        let merged =
            if with_personal_data { self.merged_with_personal_data(project)?.into() } else { self.merged(project)? };
        let (shelf, tables) = (self.shelf(project, &merged.project)?, &merged.project.tables);
        if !tables.rows(RESPONSES).any(|row| row.label("form") == id) {
            shelf.definition(id)?;
        }
        Ok(files::workbook(&answer_sheets(id, shelf.form(id).as_ref().map(|(_, form)| form), tables))?)
    }
}
