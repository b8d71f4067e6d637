//! An interview as a screen shows it.

use super::kept::Kept;
use super::{InterviewLabel, InterviewPlace, Outcome};
use crate::crew::PlotPosition;
use serde::Serialize;
use standbook_forms::{Answer, Form, Interview, Item, Problem, Question, Topic, ready_made_ids};
use ts_rs::TS;

/// One topic of an interview, and how the whole stands.
#[derive(Clone, Debug, PartialEq, Serialize, TS)]
#[non_exhaustive]
pub struct InterviewPage {
    /// Whom it is with.
    pub label: InterviewLabel,
    /// The questionnaire's title.
    pub title: String,
    /// The languages that the questionnaire has.
    pub languages: Vec<String>,
    /// The one of them that was chosen, if any was.
    pub language: Option<String>,
    /// Where the team is.
    pub place: InterviewPlace,
    /// Whether the questionnaire leaves it to the app to ask for consent.
    pub asks_consent: bool,
    /// The answer to that.
    pub consent: Option<Outcome>,
    /// The topics that the answers so far call for.
    pub topics: Vec<Topic>,
    /// What the present topic shows.
    pub items: Vec<Item>,
    /// What stands in the way of finishing, and belongs to no topic.
    pub problems: Vec<Problem>,
    /// How the visit will be recorded.
    pub outcome: Option<Outcome>,
    /// Where it took place.
    pub position: Option<PlotPosition>,
    /// Whether a later version of the questionnaire has arrived.
    pub has_newer_form: bool,
}

/// Each ready-made questionnaire begins with consent, and a project's own need not.
fn asks_consent(form: &Form) -> bool {
    !ready_made_ids().contains(&form.id())
}

fn questions(items: &mut [Item]) -> impl Iterator<Item = &mut Question> {
    items.iter_mut().filter_map(|item| if let Item::Question(question) = item { Some(&mut **question) } else { None })
}

impl Kept {
    /// How the visit ended, if the app's own request for consent did not lead to an interview.
    pub(super) fn ended_at_the_door(&self) -> Option<Outcome> {
        self.consent.filter(|&outcome| outcome != Outcome::Interviewed)
    }

    pub(super) fn awaits_consent(&self, form: &Form) -> bool {
        asks_consent(form) && self.consent.is_none()
    }

    /// The topics, with text that could not be read counted among their problems.
    pub(super) fn topics(&self, form: &Form, interview: &Interview<'_>, language: &str) -> Vec<Topic> {
        if self.awaits_consent(form) || self.ended_at_the_door().is_some() {
            return Vec::new();
        }
        let mut topics = interview.topics(language);
        for topic in topics.iter_mut().filter(|_| !self.unread.is_empty()) {
            let mut items = interview.page(&topic.id, language);
            topic.problems += questions(&mut items)
                .filter(|it| it.problem.is_none() && self.unread.contains_key(&it.address))
                .count();
        }
        topics
    }

    pub(super) fn page(&self, form: &Form, interview: &Interview<'_>, app_language: &str) -> InterviewPage {
        let language = self.language.as_deref().unwrap_or(app_language);
        let (topics, asks_consent) = (self.topics(form, interview, language), asks_consent(form));
        let first = || topics.first().map_or(InterviewPlace::End, |topic| InterviewPlace::Topic(topic.id.clone()));
        let place = match &self.place {
            _ if self.awaits_consent(form) => InterviewPlace::Consent,
            InterviewPlace::Consent if !asks_consent => first(),
            InterviewPlace::Topic(id) if topics.iter().all(|topic| topic.id != *id) => first(),
            place => place.clone(),
        };
        let mut items = if let InterviewPlace::Topic(id) = &place { interview.page(id, language) } else { Vec::new() };
        for question in questions(&mut items) {
            let Some((text, flaw)) = self.unread.get(&question.address) else { continue };
            question.answer = Some(Answer::Given(text.clone()));
            question.problem = Some(Problem::at(&question.address, *flaw));
        }
        let mut problems =
            if place == InterviewPlace::End && !topics.is_empty() { interview.problems(language) } else { Vec::new() };
        problems.retain(|problem| topics.iter().all(|topic| problem.topic.as_ref() != Some(&topic.id)));
        let said = interview.value("outcome").and_then(|word| serde_json::from_value(word.into()).ok());
        InterviewPage {
            label: self.label.clone(),
            title: form.title(language).to_owned(),
            languages: form.languages().to_vec(),
            language: self.language.clone(),
            place,
            asks_consent,
            consent: self.consent,
            topics,
            items,
            problems,
            outcome: self.ended_at_the_door().or(said).or(self.consent),
            position: PlotPosition::of(&self.position),
            has_newer_form: false,
        }
    }
}
