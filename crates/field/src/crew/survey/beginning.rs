//! Beginning an interview, and throwing one away.

use super::kept::{Kept, now};
use super::{HOUSEHOLDS, InterviewEntry, InterviewLabel, InterviewPlace, Outcome};
use crate::Record;
use crate::crew::{Crew, Refusal, label};
use standbook_forms::{Draft, Form, Interview, Visit};
use standbook_records::Column;
use standbook_records::changes::RecordId;
use standbook_sync::lock::Roster;

const LONGEST_CODE: usize = 100;

/// A name for something new, which says nothing of it.
pub(super) fn new_name() -> Result<String, Refusal> {
    Ok(RecordId(standbook_sync::random().map_err(Refusal::failed)?).to_string())
}

impl InterviewEntry {
    fn trimmed(&self) -> Self {
        let mut entry = self.clone();
        let InterviewEntry { household, campaign, community, interviewer, checks_campaign, .. } = &mut entry;
        for text in [household, campaign, community, interviewer, checks_campaign] {
            *text = text.split_whitespace().collect::<Vec<_>>().join(" ");
        }
        entry
    }

    /// Whether it fills the accounting's tables, which take one interview of a household in a campaign.
    pub(super) fn is_counted(&self, form: &Form) -> bool {
        form.is_about_a_household() && self.checks_campaign.is_empty()
    }

    fn visit(&self, response: &str) -> Visit {
        let given = |text: &String| Some(text.clone()).filter(|text| !text.is_empty());
        Visit {
            response: response.to_owned(),
            campaign: given(&self.campaign),
            household: given(&self.household),
            community: given(&self.community),
            interviewer: given(&self.interviewer),
            supervised: self.supervised,
            checks_campaign: given(&self.checks_campaign),
        }
    }
}

impl Crew {
    /// Begins an interview and gives its id. If one with that household is under way, it gives that one's instead.
    pub fn begin_interview(&mut self, entry: &InterviewEntry) -> Result<String, Refusal> {
        self.team_key()?;
        let mut entry = entry.trimmed();
        let offered = self.offered_form(&entry.form)?;
        let not_offered = Refusal::NotListed { field: "form", text: entry.form.clone() };
        let offered = offered.ok_or_else(|| not_offered.clone())?;
        let form = self.form(&offered.digest)?;
        self.spell_as_assigned(&mut entry)?;
        self.check_entry(&entry, &form)?;
        let is_same = |other: &InterviewEntry| {
            (&other.form, &other.household, &other.campaign) == (&entry.form, &entry.household, &entry.campaign)
        };
        let under_way = self.interviews()?.into_iter().find(|other| other.is_open && is_same(&other.entry));
        if let Some(under_way) = under_way.filter(|_| !entry.household.is_empty()) {
            return Ok(under_way.response);
        }
        if offered.is_closed {
            return Err(not_offered);
        }
        if entry.is_counted(&form) {
            self.row_without_an_interview(&entry)?;
        }
        let (response, started, lists) = (new_name()?, now(), self.lists_for(&form)?);
        let mut interview = Interview::open(&form, &lists, Draft::new(entry.visit(&response), started), started);
        let earlier = self.household(&entry)?.earlier;
        if let Some(last) = earlier.iter().rfind(|visit| visit.outcome == Outcome::Interviewed) {
            interview.carry_over(Roster::PARCELS, &last.parcels);
        }
        let kept = Kept {
            label: InterviewLabel { response, entry, started: started.to_rfc3339(), outcome: None, is_open: true },
            version: offered.digest,
            draft: interview.draft().clone(),
            consent: None,
            unread: Default::default(),
            position: Default::default(),
            place: InterviewPlace::Consent,
            language: None,
            written: Vec::new(),
            photos: Default::default(),
        };
        self.device.write(|writer| writer.keep_form_version(&offered.definition).and_then(|_| kept.store(writer)))?;
        self.receiver.restart_average();
        Ok(kept.label.response)
    }

    /// Throws away an interview that has never been finished, with its photos.
    pub fn discard_interview(&mut self, response: &str) -> Result<(), Refusal> {
        if self.kept(response)?.label.outcome.is_some() {
            return Err(Refusal::Finished);
        }
        Ok(self.device.write(|writer| writer.drop_interview(response))?)
    }

    /// `h014` typed for `H014` would be a new household, which no follow-up and no erasure would find.
    fn spell_as_assigned(&self, entry: &mut InterviewEntry) -> Result<(), Refusal> {
        let (setup, own) = (self.device.setup()?, self.device.list(HOUSEHOLDS)?);
        let assignments = setup.tables.rows("assignments");
        let assigned = assignments.filter(|row| row.label("measure") == "interview").map(|row| row.label("name"));
        let codes: Vec<&str> = assigned.chain(own.iter().filter_map(|row| row.cell("household").text())).collect();
        if !codes.contains(&entry.household.as_str())
            && let Some(&code) = codes.iter().find(|code| code.to_lowercase() == entry.household.to_lowercase())
        {
            entry.household = code.to_owned();
        }
        Ok(())
    }

    /// Refuses now what would otherwise be refused after the last question.
    fn check_entry(&self, entry: &InterviewEntry, form: &Form) -> Result<(), Refusal> {
        let (households, communities) = (self.kind(HOUSEHOLDS)?, self.communities()?);
        let is_required =
            |name| form.is_about_a_household() && households.column(name).is_some_and(|it: &Column| it.required);
        let fields = [
            ("household", &entry.household, is_required("household")),
            ("campaign", &entry.campaign, is_required("campaign")),
            ("community", &entry.community, form.is_about_a_household() && !communities.is_empty()),
            ("interviewer", &entry.interviewer, true),
        ];
        for (field, text, is_needed) in fields {
            if is_needed && text.is_empty() {
                return Err(Refusal::Needed { field });
            }
            if text.chars().count() > LONGEST_CODE {
                return Err(Refusal::CodeTooLong { field, longest: LONGEST_CODE });
            }
        }
        if !entry.community.is_empty() && !communities.contains(&entry.community) {
            return Err(Refusal::NotListed { field: "community", text: entry.community.clone() });
        }
        Ok(())
    }

    pub(super) fn communities(&self) -> Result<Vec<String>, Refusal> {
        let setup = self.device.setup()?;
        let rows = setup.tables.rows("communities");
        Ok(rows.map(|row| row.label("community").to_owned()).collect())
    }

    /// The row that an earlier try at this household has left. It is refused if that one was an interview.
    pub(super) fn row_without_an_interview(&self, entry: &InterviewEntry) -> Result<Option<Record>, Refusal> {
        let is_same = |row: &Record| {
            label(&row.values, "household") == entry.household && label(&row.values, "campaign") == entry.campaign
        };
        match self.device.list(HOUSEHOLDS)?.into_iter().find(is_same) {
            Some(row) if label(&row.values, "outcome") == Outcome::Interviewed.word() => Err(Refusal::Interviewed),
            row => Ok(row),
        }
    }
}
