//! The questionnaires that a tablet offers, and the versions that its interviews were begun on.

use crate::crew::{Crew, Refusal, label};
use standbook_accounting::Settings;
use standbook_forms::{Definition, Form, Lists, ready_made_for};
use standbook_sync::Setup;
use standbook_sync::lock::Roster;
use std::collections::{BTreeSet, HashMap};
use std::sync::Arc;

const HOUSEHOLD_LIST: &str = "household_list";

/// A questionnaire's newest version.
#[derive(Clone)]
pub(super) struct Offered {
    pub(super) id: String,
    pub(super) definition: Arc<str>,
    pub(super) digest: String,
    pub(super) is_closed: bool,
}

/// What is worked out from one set-up.
pub(in crate::crew) struct Questionnaires {
    setup: Arc<Setup>,
    offered: Vec<Offered>,
    lists: Arc<Lists>,
    /// By the digest of their definitions.
    loaded: HashMap<String, Arc<Form>>,
}

impl Questionnaires {
    fn of(setup: Arc<Setup>) -> Self {
        let settings = Settings::parse(&setup.settings).ok();
        let (ready_made, own) = (ready_made_for(settings.as_ref().and_then(Settings::methodology)), &setup.form_files);
        let further = own.forms.keys().map(String::as_str).filter(|id| !ready_made.contains(id));
        let offered = ready_made.iter().copied().chain(further).filter_map(|id| {
            let definition =
                own.forms.get(id).cloned().or_else(|| serde_json::to_string(&Definition::ready_made(id)).ok())?;
            // One that only a later release can read is left out.
            let read: Definition = serde_json::from_str(&definition).ok()?;
            // Closing a questionnaire makes no new version of it.
            let (is_closed, definition) = (read.is_closed(), serde_json::to_string(&read.closed(false)).ok()?);
            let digest = Setup::digest(definition.as_bytes());
            Some(Offered { id: id.to_owned(), digest, definition: definition.into(), is_closed })
        });
        let (offered, mut lists) = (offered.collect(), Lists::of_project(&setup.settings, &setup.tables));
        own.lookups.iter().for_each(|(name, rows)| lists.insert(name, rows.clone()));
        Questionnaires { setup, offered, lists: Arc::new(lists), loaded: HashMap::new() }
    }
}

/// The team's households as a look-up list, whose choices are their codes.
fn household_list(roster: &Roster) -> Vec<Vec<String>> {
    let usual = ["respondent_name", "phone", "directions", "latitude", "longitude"];
    let further = roster.contacts.values().flat_map(|values| values.keys().map(String::as_str));
    let columns: BTreeSet<&str> = further.chain(usual).collect();
    let header = ["name", "household", "label"].into_iter().chain(columns.iter().copied()).map(str::to_owned).collect();
    let rows = roster.contacts.iter().map(|(code, values)| {
        let named = [code.clone(), code.clone(), format!("{code} {}", label(values, "respondent_name"))];
        named.into_iter().chain(columns.iter().map(|column| label(values, column))).collect()
    });
    [header].into_iter().chain(rows).collect()
}

impl Crew {
    fn questionnaires(&mut self) -> Result<&mut Questionnaires, Refusal> {
        let setup = self.device.setup()?;
        self.questionnaires.take_if(|known| !Arc::ptr_eq(&known.setup, &setup));
        Ok(self.questionnaires.get_or_insert_with(|| Questionnaires::of(setup)))
    }

    /// The methodology's questionnaires, its baseline first, and then the project's own.
    pub(super) fn offered_forms(&mut self) -> Result<Vec<Offered>, Refusal> {
        Ok(self.questionnaires()?.offered.clone())
    }

    pub(super) fn offered_form(&mut self, id: &str) -> Result<Option<Offered>, Refusal> {
        Ok(self.offered_forms()?.into_iter().find(|offered| offered.id == id))
    }

    /// The version with a digest, whether it is the newest or one that an interview has kept.
    pub(super) fn form(&mut self, digest: &str) -> Result<Arc<Form>, Refusal> {
        let known = self.questionnaires()?;
        if let Some(form) = known.loaded.get(digest) {
            return Ok(form.clone());
        }
        let newest = known.offered.iter().find(|offered| offered.digest == digest).map(|it| it.definition.to_string());
        let definition = newest.map_or_else(|| self.device.form_version(digest), Ok)?;
        let form = Arc::new(Form::load(&serde_json::from_str(&definition).map_err(Refusal::failed)?));
        self.questionnaires()?.loaded.insert(digest.to_owned(), form.clone());
        Ok(form)
    }

    /// The look-up lists for a form. Names are among them only for as long as a call lasts.
    pub(super) fn lists_for(&mut self, form: &Form) -> Result<Arc<Lists>, Refusal> {
        let mut lists = self.questionnaires()?.lists.clone();
        if form.lists_needed().contains(&HOUSEHOLD_LIST) {
            Arc::make_mut(&mut lists).insert(HOUSEHOLD_LIST, household_list(&self.roster()?.unwrap_or_default()));
        }
        Ok(lists)
    }
}
