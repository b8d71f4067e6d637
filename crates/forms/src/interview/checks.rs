//! What can be wrong with an answer.

use super::{Answer, Place, State, address, entry};
use crate::Asks;
use crate::expression::{Expr, Scope};
use crate::form::Role;
use serde::{Deserialize, Serialize};
use ts_rs::TS;

/// What is wrong, for a screen to put into words.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Flaw {
    /// It needs an answer.
    Required,
    /// It breaks the form's constraint.
    Constraint,
    /// "Don't know" and the like will not do here.
    MustAnswer,
    /// It is not a number.
    NotANumber,
    /// Its comma may mark decimals or thousands.
    AmbiguousNumber,
    /// It has decimals.
    NotWhole,
    /// It is off the scale.
    OutOfRange,
    /// It is not a date.
    NotADate,
    /// It is not a time of day.
    NotATime,
    /// It is not among the choices, or no longer.
    NotAChoice,
    /// It is not a position, or has too few points.
    NotAPosition,
    /// It is over 100,000 bytes long.
    TooLong,
    /// The form has no such question to answer or repeat to change.
    NotAsked,
    /// A repeat would have over 500 rounds, or the form's calculations are too much to work out.
    TooMany,
    /// The project's tables cannot take it. The message, in English, says why.
    NotRecordable,
}

/// Something that must be mended before an interview can finish.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, TS)]
#[ts(rename = "FormProblem")]
#[non_exhaustive]
pub struct Problem {
    /// The question or repeat; empty for the interview as a whole.
    pub address: String,
    /// The topic that it is in.
    pub topic: Option<String>,
    /// What is wrong.
    pub fault: Flaw,
    /// The form's own words for it.
    pub message: Option<String>,
}

impl Problem {
    /// A problem at an address, with no words of the form's for it.
    pub fn at(address: &str, fault: Flaw) -> Self {
        Problem { address: address.to_owned(), topic: None, fault, message: None }
    }
}

impl State<'_> {
    fn holds(&self, place: &Place, rule: Option<&Expr>) -> bool {
        rule.is_some_and(|rule| Scope::new(self, place).truth(rule))
    }

    pub(super) fn is_required(&self, place: &Place) -> bool {
        self.holds(place, self.node(place).required.as_ref())
    }

    pub(super) fn is_read_only(&self, place: &Place) -> bool {
        let node = self.node(place);
        node.role == Role::Question(Asks::Note)
            || (node.is_calculated() && !node.remembers)
            || self.of_the_visit(place).is_some()
            || self.holds(place, node.read_only.as_ref())
    }

    pub(super) fn may_go_unanswered(&self, place: &Place) -> bool {
        let node = self.node(place);
        !node.must_answer && !node.is_calculated() && node.role != Role::Question(Asks::Acknowledge)
    }

    /// An answer as it is stored, if the question can take it.
    pub(super) fn admit(&self, place: &Place, answer: Option<Answer>) -> Result<Answer, Flaw> {
        match (self.node(place).role, answer) {
            (Role::Question(_), _) if self.is_read_only(place) => Err(Flaw::NotAsked),
            (Role::Question(_), None) => Ok("".into()),
            (Role::Question(_), Some(Answer::None(_))) if !self.may_go_unanswered(place) => Err(Flaw::MustAnswer),
            (Role::Question(asks), Some(Answer::Given(text))) => self.spelt(place, asks, &text).map(Answer::Given),
            (Role::Question(_), Some(none)) => Ok(none),
            _ => Err(Flaw::NotAsked),
        }
    }

    fn spelt(&self, place: &Place, asks: Asks, typed: &str) -> Result<String, Flaw> {
        if matches!(asks, Asks::Integer | Asks::Decimal) && entry::may_be_thousands(typed) {
            return Err(Flaw::AmbiguousNumber);
        }
        let text = entry::spell(self.node(place), asks, typed, *self.now.offset())?;
        if text.is_empty() || !matches!(asks, Asks::SelectOne | Asks::SelectMultiple | Asks::Rank) {
            return Ok(text);
        }
        let choices = self.choices(place);
        let is_offered = |name: &str| choices.iter().any(|choice| choice.name == name);
        let is_whole = asks != Asks::Rank || choices.iter().all(|it| text.split(' ').any(|name| name == it.name));
        let is_valid = if asks == Asks::SelectOne { is_offered(&text) } else { text.split(' ').all(is_offered) };
        if is_valid && is_whole { Ok(text) } else { Err(Flaw::NotAChoice) }
    }

    /// What is wrong with a relevant question.
    pub(super) fn flaw(&self, place: &Place) -> Option<Flaw> {
        let node = self.node(place);
        let (Role::Question(asks), false) = (node.role, node.unlabelled) else { return None };
        if self.no_answer(place).is_some() {
            return node.must_answer.then_some(Flaw::MustAnswer);
        }
        let text = self.text(place);
        if text.is_empty() {
            return self.is_required(place).then_some(Flaw::Required);
        }
        // An answer that was right may be so no longer, after a change to another answer or to the form.
        let stale = if self.is_read_only(place) { None } else { self.spelt(place, asks, &text).err() };
        let breaks = || node.constraint.is_some() && !self.holds(place, node.constraint.as_ref());
        stale.or_else(|| breaks().then_some(Flaw::Constraint))
    }

    pub(super) fn problem(&self, place: &Place, fault: Flaw) -> Problem {
        let message = match fault {
            Flaw::Required => self.say(place, &self.node(place).required_message),
            Flaw::Constraint => self.say(place, &self.node(place).constraint_message),
            _ => None,
        };
        Problem { address: self.address(place), topic: self.topic_of(place.node), fault, message }
    }

    pub(super) fn problems(&self) -> Vec<Problem> {
        let mut problems = Vec::new();
        for place in self.within(Place::default()).iter().filter(|place| self.is_relevant(place)) {
            // Working each value out in the form's order keeps a long chain of calculations shallow.
            self.value(place);
            problems.extend(self.flaw(place).map(|flaw| self.problem(place, flaw)));
            let repeats = self.node(place).children.iter().filter(|&&it| self.form.nodes[it].role == Role::Repeat);
            for &repeat in repeats.filter(|&&it| self.wanted_count(it, &place.at) > self.count(it, &place.at)) {
                let address = address(&self.form.nodes[repeat].key, &place.at);
                problems.push(Problem { topic: self.topic_of(repeat), ..Problem::at(&address, Flaw::TooMany) });
            }
        }
        problems.extend(self.is_exhausted().then(|| Problem::at("", Flaw::TooMany)));
        problems
    }
}
