//! Filling in a form.

mod checks;
mod draft;
mod entry;
mod page;
mod records;
mod state;

pub use checks::{Flaw, Problem};
pub use draft::{Answer, Draft, NoAnswer, Visit};
pub(crate) use draft::{Stored, address, split_address};
pub(crate) use entry::spell;
pub use page::{Choice, Item, Question, Topic};
pub use records::{Record, tables_of};
pub(crate) use state::{Place, State};

use crate::expression::Scope;
use crate::form::Role;
use crate::{Form, Lists};
use chrono::{DateTime, FixedOffset};
use standbook_records::Schema;
use standbook_records::changes::Values;

/// Room for a boundary walked with two thousand points.
pub(crate) const LONGEST_ANSWER_BYTES: usize = 100_000;
pub(crate) const MOST_ROUNDS: u32 = 500;
/// Of all repeats together, counted in rows of the form.
const MOST_PLACES: usize = 50_000;

/// A draft, opened on a form at one moment.
pub struct Interview<'a> {
    form: &'a Form,
    lists: &'a Lists,
    draft: Draft,
    now: DateTime<FixedOffset>,
}

impl<'a> Interview<'a> {
    /// Opens a draft on its form, or on a later version of it.
    pub fn open(form: &'a Form, lists: &'a Lists, draft: Draft, now: DateTime<FixedOffset>) -> Self {
        let mut interview = Interview { form, lists, draft, now };
        interview.settle();
        interview
    }

    /// What to store after each change.
    pub fn draft(&self) -> &Draft {
        &self.draft
    }

    /// The topics that the answers so far call for.
    pub fn topics(&self, language: &str) -> Vec<Topic> {
        self.state(language).topics()
    }

    /// What one topic shows now.
    pub fn page(&self, topic: &str, language: &str) -> Vec<Item> {
        self.state(language).page(topic)
    }

    /// What stands in the way of finishing, in the form's order.
    pub fn problems(&self, language: &str) -> Vec<Problem> {
        self.state(language).problems()
    }

    /// The value of a question or calculation, if it is relevant and has one.
    pub fn value(&self, address: &str) -> Option<String> {
        Some(self.state("").text(&self.place(address)?)).filter(|text| !text.is_empty())
    }

    /// Gives, changes or clears an answer. One of the wrong type is refused. One that breaks the form's constraint is
    /// kept, and is among the problems until it is mended.
    pub fn set(&mut self, address: &str, answer: Option<Answer>) -> Result<(), Problem> {
        let state = self.state("");
        let place = self.place(address).ok_or_else(|| Problem::at(address, Flaw::NotAsked))?;
        let answer = state.admit(&place, answer).map_err(|flaw| state.problem(&place, flaw))?;
        let is_new = state.stored(&place).is_none_or(|stored| stored.answer != answer);
        self.store(&place, answer);
        if is_new {
            self.run_triggers(&place);
        }
        self.changed();
        Ok(())
    }

    /// Adds a round to a repeat, and gives its number.
    pub fn add_instance(&mut self, repeat: &str) -> Result<u32, Problem> {
        let (node, outer) = self.free_repeat(repeat)?;
        let state = self.state("");
        let count = state.count(node, &outer) + 1;
        if count > MOST_ROUNDS || state.within(Place::default()).len() >= MOST_PLACES {
            return Err(Problem::at(repeat, Flaw::TooMany));
        }
        self.draft.counts.insert(address(&self.form.nodes[node].key, &outer), count);
        self.changed();
        Ok(count)
    }

    /// Removes a round of a repeat with its answers. The later rounds move up.
    pub fn remove_instance(&mut self, repeat: &str, number: u32) -> Result<(), Problem> {
        let (node, outer) = self.free_repeat(repeat)?;
        let (form, count, depth) = (self.form, self.state("").count(node, &outer), outer.len());
        if !(1..=count).contains(&number) {
            return Err(Problem::at(repeat, Flaw::NotAsked));
        }
        let moved = |old: String, is_inside: bool| {
            let (key, mut at) = split_address(&old);
            if !is_inside || !at.starts_with(&outer) || at.get(depth).is_none_or(|&round| round < number) {
                return Some(old);
            }
            at[depth] -= 1;
            (at[depth] >= number).then(|| address(key, &at))
        };
        let answers = std::mem::take(&mut self.draft.answers).into_iter().filter_map(|(old, stored)| {
            Some((moved(old, stored.repeats.get(depth) == Some(&form.nodes[node].key))?, stored))
        });
        self.draft.answers = answers.collect();
        let counts = std::mem::take(&mut self.draft.counts).into_iter().filter_map(|(old, count)| {
            let inner = form.by_key.get(split_address(&old).0);
            Some((moved(old, inner.is_some_and(|&inner| form.nodes[inner].repeats.contains(&node)))?, count))
        });
        self.draft.counts = counts.collect();
        self.draft.counts.insert(address(&form.nodes[node].key, &outer), count - 1);
        self.changed();
        Ok(())
    }

    /// Starts the repeat that saves to `table` with a household's earlier rows, to be confirmed or changed. A converted
    /// quantity comes back in the accounting's unit. It does nothing once the repeat has answers.
    pub fn carry_over(&mut self, table: &str, rows: &[Values]) {
        let form = self.form;
        let saves_here = |&node: &usize| form.nodes[node].saves_to.as_deref() == Some(table);
        let Some(repeat) = (0..form.nodes.len()).filter(saves_here).find(|&it| form.nodes[it].repeats == [it]) else {
            return;
        };
        let key = &form.nodes[repeat].key;
        let is_answered = |stored: &Stored| stored.repeats.first() == Some(key) && stored.answer != "".into();
        let is_typed = |address: &str| self.place(address).is_some_and(|it| form.nodes[it.node].default.is_none());
        if rows.is_empty() || self.draft.answers.iter().any(|(address, it)| is_answered(it) && is_typed(address)) {
            return;
        }
        self.draft.counts.insert(key.clone(), (rows.len() as u32).min(MOST_ROUNDS));
        let questions = form.nodes.iter().filter(|node| node.repeats == [repeat] && node.holds_value());
        for (node, column) in questions.filter_map(|node| Some((node, node.saves_to.as_ref()?))) {
            for (row, round) in rows.iter().zip(1..=MOST_ROUNDS) {
                let answer = row.get(column).map(|value| Answer::Given(value.to_string()));
                let mut put = |suffix: &str, answer: Option<Answer>| {
                    let place = self.place(&address(&format!("{}{suffix}", node.key), &[round]));
                    if let Some((place, answer)) = place.zip(answer) {
                        self.store(&place, answer);
                    }
                };
                if node.is_calculated() {
                    put("_amount", answer);
                    put("_unit", column.rsplit('_').next().map(Answer::from));
                } else {
                    put("", answer);
                }
            }
        }
        self.settle();
    }

    /// The records of the finished interview, parents first. `position` has the columns of
    /// [`Column::position`](standbook_records::Column::position); without it, the form's first geopoint is the place.
    pub fn finish(&self, schema: &Schema, position: &Values) -> Result<Vec<Record>, Vec<Problem>> {
        let state = self.state("");
        match state.problems() {
            problems if problems.is_empty() => state.records(schema, position, Some(self.draft.active_s_at(self.now))),
            problems => Err(problems),
        }
    }

    fn state(&self, language: &str) -> State<'_> {
        State::new(self.form, self.lists, &self.draft, self.now, language)
    }

    /// Whether each of these rounds of a node's repeats exists.
    fn has_rounds(&self, node: usize, at: &[u32]) -> bool {
        let (state, repeats) = (self.state(""), &self.form.nodes[node].repeats);
        let exists = |depth: usize| (1..=state.count(repeats[depth], &at[..depth])).contains(&at[depth]);
        at.len() <= repeats.len() && (0..at.len()).all(exists)
    }

    fn place(&self, address: &str) -> Option<Place> {
        let (key, at) = split_address(address);
        let node = *self.form.by_key.get(key)?;
        (at.len() == self.form.nodes[node].repeats.len() && self.has_rounds(node, &at)).then_some(Place { node, at })
    }

    /// A repeat whose rounds the interviewer adds and removes.
    fn free_repeat(&self, address: &str) -> Result<(usize, Vec<u32>), Problem> {
        let (key, outer) = split_address(address);
        let is_free = |&index: &usize| {
            let node = &self.form.nodes[index];
            node.role == Role::Repeat && node.repeat_count.is_none() && node.repeats.len() == outer.len() + 1
        };
        let node = self.form.by_key.get(key).copied().filter(is_free).filter(|&node| self.has_rounds(node, &outer));
        node.map(|node| (node, outer)).ok_or_else(|| Problem::at(address, Flaw::NotAsked))
    }

    fn store(&mut self, place: &Place, answer: Answer) {
        let node = &self.form.nodes[place.node];
        let repeats = node.repeats.iter().map(|&repeat| self.form.nodes[repeat].key.clone()).collect();
        let stored = Stored { answer, personal: node.personal, repeats, skipped: false };
        self.draft.answers.insert(address(&node.key, &place.at), stored);
    }

    fn run_triggers(&mut self, changed: &Place) {
        let form = self.form;
        for (index, node) in form.nodes.iter().enumerate().filter(|(_, node)| node.triggers.contains(&changed.node)) {
            let state = self.state("");
            let value = |place: &Place| node.calculation.as_ref().map(|it| state::recorded(state.calculate(place, it)));
            let places = state.places(index, state.shared_rounds(index, changed));
            let values: Vec<_> = places.into_iter().map(|place| (value(&place).unwrap_or_default(), place)).collect();
            values.into_iter().for_each(|(text, place)| self.store(&place, Answer::Given(text)));
        }
    }

    fn changed(&mut self) {
        self.draft.active_s = self.draft.active_s_at(self.now);
        self.draft.touched = self.now;
        self.settle();
    }

    /// Writes down what is decided only once: defaults, the values of `once`, and how many rounds each repeat has.
    fn settle(&mut self) {
        // A count may depend on the rounds so far, and so grow by one in each pass.
        for _ in 0..=MOST_ROUNDS {
            let state = self.state("");
            let places = state.within(Place::default());
            let values: Vec<_> = places.iter().filter_map(|it| Some((it.clone(), state.value_to_keep(it)?))).collect();
            let counts = state.counts_to_keep(&places);
            if (values.is_empty() && counts.is_empty()) || state.is_exhausted() {
                break;
            }
            values.into_iter().for_each(|(place, text)| self.store(&place, Answer::Given(text)));
            self.draft.counts.extend(counts);
        }
        let state = self.state("");
        let standing = self.draft.answers.keys().map(|address| {
            let (key, at) = split_address(address);
            let node = self.form.by_key.get(key).map(|&node| &self.form.nodes[node]);
            let node = node.filter(|node| node.holds_value() && node.repeats.len() == at.len())?;
            Some((node.personal, !self.place(address).is_some_and(|place| state.is_relevant(&place))))
        });
        let standing: Vec<_> = standing.collect();
        for (stored, standing) in self.draft.answers.values_mut().zip(standing) {
            if let Some((personal, skipped)) = standing {
                (stored.personal, stored.skipped) = (stored.personal || personal, skipped);
            }
        }
    }
}

impl State<'_> {
    fn value_to_keep(&self, place: &Place) -> Option<String> {
        let node = self.node(place);
        if node.remembers && node.is_calculated() {
            let text = self.text(place);
            return (!text.is_empty() && self.kept(place).is_none()).then_some(text);
        }
        let default = node.default.as_ref().filter(|_| !node.is_calculated() && self.stored(place).is_none())?;
        Some(state::recorded(self.calculate(place, default)))
    }

    /// How many rounds the form asks of a repeat, before any limit.
    fn wanted_count(&self, repeat: usize, outer: &[u32]) -> u32 {
        let (node, count) = (&self.form.nodes[repeat], self.count(repeat, outer));
        let first = Place { node: repeat, at: [outer, &[1]].concat() };
        match &node.repeat_count {
            Some(wanted) => Scope::new(self, &first).number(wanted) as u32,
            None if count == 0 && self.is_required(&first) && self.is_relevant(&first) => 1,
            None => count,
        }
    }

    fn counts_to_keep(&self, places: &[Place]) -> Vec<(String, u32)> {
        let (form, mut counts) = (self.form, Vec::new());
        let mut room = MOST_PLACES.saturating_sub(places.len());
        for place in places {
            for &repeat in self.node(place).children.iter().filter(|&&it| form.nodes[it].role == Role::Repeat) {
                let (count, wanted) = (self.count(repeat, &place.at), self.wanted_count(repeat, &place.at));
                if wanted != count {
                    let rows = form.nodes[repeat..].iter().take_while(|it| it.repeats.contains(&repeat)).count();
                    let allowed = wanted.min(MOST_ROUNDS).min(count + (room / rows) as u32);
                    room -= allowed.saturating_sub(count) as usize * rows;
                    counts.extend((allowed != count).then(|| (address(&form.nodes[repeat].key, &place.at), allowed)));
                }
            }
        }
        counts
    }
}
