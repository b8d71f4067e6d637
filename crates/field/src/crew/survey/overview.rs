//! What a team has to do, and how far each of its quotas has got.

use super::{Contact, HOUSEHOLDS, InterviewEntry, InterviewLabel, Outcome};
use crate::crew::{Crew, Refusal, label};
use serde::Serialize;
use standbook_forms::{Quota, RESPONSES, progress};
use standbook_records::changes::Values;
use standbook_records::{Row, Tables};
use standbook_sync::lock::Roster;
use std::collections::{BTreeMap, HashMap};
use ts_rs::TS;

/// A questionnaire that the team can begin.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, TS)]
#[non_exhaustive]
pub struct OfferedForm {
    /// Its id.
    pub id: String,
    /// Its title.
    pub title: String,
    /// Whether it needs a household's code, a campaign and a community.
    pub is_about_a_household: bool,
    /// Whether the coordinator has closed it, so that only interviews under way can be finished.
    pub is_closed: bool,
}

/// A household that is to be visited next.
#[derive(Clone, Debug, PartialEq, Serialize, TS)]
#[non_exhaustive]
pub struct DueInterview {
    /// What to begin its interview with.
    pub entry: InterviewEntry,
    /// Whether it stands in for one that gave no interview.
    pub is_replacement: bool,
}

/// All that the team's list of interviews shows.
#[derive(Clone, Debug, PartialEq, Serialize, TS)]
#[non_exhaustive]
pub struct Survey {
    /// The questionnaires.
    pub forms: Vec<OfferedForm>,
    /// The project's communities.
    pub communities: Vec<String>,
    /// The quotas of this team, and those of any.
    pub quotas: Vec<Quota>,
    /// Their households that are still to be visited.
    pub due: Vec<DueInterview>,
    /// The interviews on this tablet, the newest first.
    pub interviews: Vec<InterviewLabel>,
    /// How to find the team's households, by their codes, or `None` as for [`Crew::contacts`].
    pub contacts: Option<BTreeMap<String, Contact>>,
}

impl Crew {
    /// The team's work, with titles in a language.
    pub fn survey(&mut self, language: &str) -> Result<Survey, Refusal> {
        let (roster, setup) = (self.roster()?, self.device.setup()?);
        if setup.schema.kind(RESPONSES).is_none() {
            return Err(Refusal::failed("central's release has no questionnaires. Ask the coordinator to update it"));
        }
        let mut forms = Vec::new();
        for offered in self.offered_forms()? {
            let form = self.form(&offered.digest)?;
            let (title, is_about_a_household) = (form.title(language).to_owned(), form.is_about_a_household());
            forms.push(OfferedForm { id: offered.id, title, is_about_a_household, is_closed: offered.is_closed });
        }
        let (interviews, crew) = (self.interviews()?, self.device.status()?.crew.unwrap_or_default().to_lowercase());
        let tables = self.visits_known(roster.as_ref())?;
        let mut quotas = progress(&tables);
        quotas.retain(|quota| quota.team.as_ref().is_none_or(|team| team.to_lowercase() == crew));
        let assignments = tables.rows("assignments");
        let assignments: HashMap<[&str; 3], Row<'_>> =
            assignments.map(|row| (["measure", "campaign", "name"].map(|column| row.label(column)), row)).collect();
        let due = quotas.iter().flat_map(|quota| quota.due.iter().map(|code| ["interview", &quota.campaign, code]));
        let due = due.filter_map(|key| assignments.get(&key)).map(|&row| {
            let [form, household, campaign, community, checks_campaign] =
                ["form", "name", "campaign", "community", "checks_campaign"].map(|it| row.label(it).to_owned());
            let (interviewer, supervised) = (String::new(), row.label("supervised") == "yes");
            let entry =
                InterviewEntry { form, household, campaign, community, interviewer, supervised, checks_campaign };
            DueInterview { entry, is_replacement: row.number("reserve").is_some() }
        });
        let is_begun = |due: &DueInterview| {
            let mut open = interviews.iter().filter(|other| other.is_open).map(|other| &other.entry);
            open.any(|other| (&other.household, &other.campaign) == (&due.entry.household, &due.entry.campaign))
        };
        let due = due.filter(|due| !is_begun(due)).collect();
        let contacts = roster.map(Contact::all_of);
        Ok(Survey { forms, communities: self.communities()?, quotas, due, interviews, contacts })
    }

    /// The assignments, and each visit that central or this tablet knows of.
    fn visits_known(&self, roster: Option<&Roster>) -> Result<Tables, Refusal> {
        let (setup, mut tables) = (self.device.setup()?, Tables::default());
        setup.tables.get("assignments").cloned().into_iter().for_each(|table| tables.insert(table));
        for name in [HOUSEHOLDS, RESPONSES] {
            let (kind, own) = (self.kind(name)?, self.device.list(name)?);
            let key = |row: &Values| kind.key.iter().map(|column| label(row, column)).collect::<Vec<_>>();
            let central = roster.and_then(|roster| roster.rows.get(name)).into_iter().flatten();
            let mut rows: BTreeMap<_, &Values> = central.map(|row| (key(row), row)).collect();
            for own in &own {
                // Another team may have found the household that this one did not.
                let is_interviewed = |row: &&Values| label(row, "outcome") == Outcome::Interviewed.word();
                let is_anothers = |row: &&Values| is_interviewed(row) && row.get("date") != own.values.get("date");
                if is_interviewed(&&own.values) || !rows.get(&key(&own.values)).is_some_and(is_anothers) {
                    rows.insert(key(&own.values), &own.values);
                }
            }
            tables.insert(crate::store::table_of(&kind, &rows.into_values().collect::<Vec<_>>())?);
        }
        Ok(tables)
    }
}
