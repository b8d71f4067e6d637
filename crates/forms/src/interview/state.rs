//! What a draft comes to on a form: which questions are relevant, and their values. Each is worked out when first
//! asked for, so the order of a form's rows does not matter.

use super::draft::{Stored, address};
use super::{Answer, Draft, NoAnswer};
use crate::expression::{Scalar, Scope, date_time_text, whole_match};
use crate::form::{Node, Role};
use crate::lists::List;
use crate::words::Reading;
use crate::{Asks, Form, HOUSEHOLDS, Lists};
use chrono::{DateTime, FixedOffset};
use regex::Regex;
use std::cell::{Cell, OnceCell, RefCell};
use std::collections::HashMap;

/// Keeps evaluation well within a thread's stack.
const DEEPEST: usize = 250;
/// Some seconds of work: enough to filter a list of 100,000 rows many times over.
const MOST_STEPS: usize = 20_000_000;

/// A node, in one round of each repeat that it is in. Rounds count from 1.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Place {
    pub(crate) node: usize,
    pub(crate) at: Vec<u32>,
}

pub(crate) struct State<'a> {
    pub(crate) form: &'a Form,
    pub(crate) draft: &'a Draft,
    pub(crate) now: DateTime<FixedOffset>,
    pub(crate) reading: Reading,
    /// Whether the answers come from ODK or Kobo, whose values stand whatever this form would ask or calculate.
    pub(crate) is_imported: bool,
    lists: &'a Lists,
    /// The first node of each topic.
    pub(super) topic_starts: OnceCell<Vec<usize>>,
    values: RefCell<HashMap<Place, Scalar>>,
    relevant: RefCell<HashMap<Place, bool>>,
    draws: RefCell<HashMap<Place, u64>>,
    patterns: RefCell<HashMap<String, Option<Regex>>>,
    depth: Cell<usize>,
    steps: Cell<usize>,
}

pub(crate) struct Level<'s>(&'s Cell<usize>);

impl Drop for Level<'_> {
    fn drop(&mut self) {
        self.0.set(self.0.get() - 1);
    }
}

impl<'a> State<'a> {
    pub(crate) fn new(
        form: &'a Form,
        lists: &'a Lists,
        draft: &'a Draft,
        now: DateTime<FixedOffset>,
        language: &str,
    ) -> Self {
        let (topic_starts, values, relevant, draws, patterns, depth, steps) = Default::default();
        let reading = form.reading(if language.is_empty() { &form.default_language } else { language });
        State {
            form,
            draft,
            now,
            reading,
            is_imported: false,
            lists,
            topic_starts,
            values,
            relevant,
            draws,
            patterns,
            depth,
            steps,
        }
    }

    pub(crate) fn descend(&self) -> Option<Level<'_>> {
        self.spend(if self.depth.get() < DEEPEST { 1 } else { usize::MAX }).then(|| {
            self.depth.set(self.depth.get() + 1);
            Level(&self.depth)
        })
    }

    /// Counts work, and tells whether it may go on.
    pub(crate) fn spend(&self, steps: usize) -> bool {
        self.steps.set(self.steps.get().saturating_add(steps));
        !self.is_exhausted()
    }

    /// Whether some value was given up on, and so cannot be trusted.
    pub(crate) fn is_exhausted(&self) -> bool {
        self.steps.get() > MOST_STEPS
    }

    pub(crate) fn node(&self, place: &Place) -> &'a Node {
        &self.form.nodes[place.node]
    }

    pub(crate) fn address(&self, place: &Place) -> String {
        address(&self.node(place).key, &place.at)
    }

    pub(crate) fn list(&self, name: &str) -> Option<&'a List> {
        self.form.lists.get(name).or_else(|| self.lists.get(name))
    }

    pub(crate) fn parent(&self, place: &Place) -> Place {
        let node = self.node(place).parent;
        Place { node, at: place.at[..self.form.nodes[node].repeats.len()].to_vec() }
    }

    pub(crate) fn count(&self, repeat: usize, outer: &[u32]) -> u32 {
        self.draft.counts.get(&address(&self.form.nodes[repeat].key, outer)).copied().unwrap_or(0)
    }

    /// A node in every round of those of its repeats that `outer` leaves open.
    pub(crate) fn places(&self, node: usize, outer: &[u32]) -> Vec<Place> {
        let mut rounds = vec![outer.to_vec()];
        for &repeat in &self.form.nodes[node].repeats[outer.len()..] {
            let within = |at: Vec<u32>| (1..=self.count(repeat, &at)).map(move |it| [&at[..], &[it]].concat());
            rounds = rounds.into_iter().flat_map(within).collect();
        }
        rounds.into_iter().map(|at| Place { node, at }).collect()
    }

    /// The rounds of a place in which another node lies too.
    pub(crate) fn shared_rounds<'p>(&self, node: usize, from: &'p Place) -> &'p [u32] {
        let pairs = self.form.nodes[node].repeats.iter().zip(&self.node(from).repeats);
        &from.at[..pairs.take_while(|&(a, b)| a == b && *a != node).count().min(from.at.len())]
    }

    /// What `${name}` stands for: the one in the same round, or from outside its repeat all that are relevant.
    pub(crate) fn seen_from(&self, node: usize, from: &Place) -> Vec<Place> {
        let mut places = self.places(node, self.shared_rounds(node, from));
        places.retain(|place| self.is_relevant(place));
        places
    }

    pub(crate) fn children(&self, place: &Place) -> Vec<Place> {
        self.node(place).children.iter().flat_map(|&child| self.places(child, &place.at)).collect()
    }

    /// A place and all within it, in the form's order, relevant or not.
    pub(crate) fn within(&self, place: Place) -> Vec<Place> {
        let (mut all, mut pending) = (Vec::new(), vec![place]);
        while let Some(place) = pending.pop() {
            pending.extend(self.children(&place).into_iter().rev());
            all.push(place);
        }
        all
    }

    pub(crate) fn is_relevant(&self, place: &Place) -> bool {
        if place.node == 0 || self.is_imported {
            return true;
        }
        if let Some(&known) = self.relevant.borrow().get(place) {
            return known;
        }
        // This entry answers a rule that asks after itself, which loading reports.
        self.relevant.borrow_mut().insert(place.clone(), true);
        let own = || self.node(place).relevant.as_ref().is_none_or(|rule| Scope::new(self, place).truth(rule));
        let relevant = self.descend().is_some_and(|_level| self.is_relevant(&self.parent(place)) && own());
        self.relevant.borrow_mut().insert(place.clone(), relevant);
        relevant
    }

    pub(crate) fn stored(&self, place: &Place) -> Option<&'a Stored> {
        self.draft.answers.get(&self.address(place))
    }

    pub(crate) fn no_answer(&self, place: &Place) -> Option<NoAnswer> {
        match self.stored(place)?.answer {
            Answer::None(why) if !self.node(place).is_calculated() => Some(why),
            _ => None,
        }
    }

    /// Whether it has a value that was not given, unlike one that does not apply.
    pub(crate) fn is_withheld(&self, place: &Place) -> bool {
        self.no_answer(place).is_some_and(|why| why != NoAnswer::NotApplicable)
    }

    /// The value in the draft, if there is one.
    pub(crate) fn kept(&self, place: &Place) -> Option<Scalar> {
        let Answer::Given(text) = &self.stored(place)?.answer else { return None };
        let is_number = matches!(self.node(place).role, Role::Question(Asks::Integer | Asks::Decimal | Asks::Range));
        let number = text.parse().ok().filter(|number: &f64| is_number && number.is_finite());
        (!text.is_empty()).then(|| number.map_or_else(|| Scalar::Text(text.clone()), Scalar::Number))
    }

    /// The answer that the visit gives a question which saves to the household's code or the like.
    pub(crate) fn of_the_visit(&self, place: &Place) -> Option<&'a str> {
        let column = self.node(place).saves_to.as_deref().filter(|_| self.form.table_of(place.node) == HOUSEHOLDS)?;
        self.draft.visit.column(column)
    }

    pub(crate) fn value(&self, place: &Place) -> Scalar {
        if !self.node(place).holds_value() || !self.is_relevant(place) {
            return Scalar::EMPTY;
        }
        if let Some(known) = self.values.borrow().get(place) {
            return known.clone();
        }
        self.values.borrow_mut().insert(place.clone(), Scalar::EMPTY);
        let value = self.work_out(place);
        self.values.borrow_mut().insert(place.clone(), value.clone());
        value
    }

    fn work_out(&self, place: &Place) -> Scalar {
        let node = self.node(place);
        if self.is_imported && self.stored(place).is_some() {
            return self.kept(place).unwrap_or(Scalar::EMPTY);
        }
        let text = match node.role {
            Role::Start => date_time_text(self.draft.started),
            Role::End => date_time_text(self.now),
            Role::Today => self.draft.started.date_naive().to_string(),
            Role::Username => self.draft.visit.interviewer.clone().unwrap_or_default(),
            _ => match (self.of_the_visit(place), &node.calculation, &node.default) {
                (Some(given), ..) => given.to_owned(),
                (_, Some(calculation), _) if node.is_calculated() => return self.calculate(place, calculation),
                (.., Some(default)) if self.stored(place).is_none() && !self.is_imported => {
                    return self.calculate(place, default);
                }
                _ => return self.kept(place).unwrap_or(Scalar::EMPTY),
            },
        };
        Scalar::Text(text)
    }

    /// An expression's value as a question of this type holds it.
    pub(crate) fn calculate(&self, place: &Place, expr: &crate::expression::Expr) -> Scalar {
        let scope = Scope::new(self, place);
        let value = scope.scalar(expr);
        let value = match self.node(place).role {
            Role::Question(Asks::Integer) => Scalar::Number(scope.as_number(&value).trunc()),
            Role::Question(Asks::Decimal | Asks::Range) => Scalar::Number(scope.as_number(&value)),
            Role::Question(Asks::Date) => {
                Scalar::Text(scope.as_moment(&value).map(|it| it.date().to_string()).unwrap_or_default())
            }
            Role::Question(Asks::DateTime) => {
                let moment = scope.as_moment(&value).and_then(|it| it.and_local_timezone(*self.now.offset()).single());
                Scalar::Text(moment.map(date_time_text).unwrap_or_default())
            }
            _ => value,
        };
        if matches!(value, Scalar::Number(number) if !number.is_finite()) { Scalar::EMPTY } else { value }
    }

    /// A value as it is recorded. ODK writes true as 1.
    pub(crate) fn text(&self, place: &Place) -> String {
        recorded(self.value(place))
    }

    /// Numbers that follow from the response and the place, so that they do not change while the form is filled in.
    pub(crate) fn random(&self, place: &Place) -> fastrand::Rng {
        let mut draws = self.draws.borrow_mut();
        let draw = draws.entry(place.clone()).or_default();
        *draw += 1;
        self.seeded(place, *draw)
    }

    pub(crate) fn seeded(&self, place: &Place, draw: u64) -> fastrand::Rng {
        let hash = blake3::hash(format!("{} {} {draw}", self.draft.visit.response, self.address(place)).as_bytes());
        fastrand::Rng::with_seed(u64::from_le_bytes(std::array::from_fn(|index| hash.as_bytes()[index])))
    }

    pub(crate) fn matches(&self, text: &str, pattern: &str) -> bool {
        let mut patterns = self.patterns.borrow_mut();
        let compile = || self.spend(10_000).then(|| whole_match(pattern)).flatten();
        patterns.entry(pattern.to_owned()).or_insert_with(compile).as_ref().is_some_and(|it| it.is_match(text))
    }
}

pub(super) fn recorded(value: Scalar) -> String {
    match value {
        Scalar::Bool(truth) => u8::from(truth).to_string(),
        value => value.text(),
    }
}
