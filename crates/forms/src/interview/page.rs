//! What the screens show: topics, and the questions of one topic in one language.

use super::{Answer, MOST_ROUNDS, Place, Problem, State, address};
use crate::expression::{Expr, Scope, Spot};
use crate::form::{Choices, Role};
use crate::words::{Piece, Words, pieces, plain};
use crate::{Asks, Form, Range};
use serde::{Deserialize, Serialize};
use ts_rs::TS;

/// Questions that are asked together.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS)]
#[ts(rename = "FormTopic")]
#[non_exhaustive]
pub struct Topic {
    /// The name of its first row.
    pub id: String,
    /// Its group's label, or else that of its first question.
    pub title: String,
    /// How many of its questions still need an answer or a better one.
    pub problems: usize,
}

/// One of a select's choices.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS)]
#[ts(rename = "FormChoice")]
#[non_exhaustive]
pub struct Choice {
    /// What is stored.
    pub name: String,
    /// What is shown.
    pub label: String,
}

/// A question as it stands. Its texts are plain, never markup.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS)]
#[ts(rename = "FormQuestion")]
#[non_exhaustive]
pub struct Question {
    /// What to set its answer by.
    pub address: String,
    /// What it asks for.
    pub asks: Asks,
    /// What to read out.
    pub label: String,
    /// Its hint, and then its guidance.
    pub hint: Option<String>,
    /// Whether it may not be left blank.
    pub required: bool,
    /// Whether its answer is only shown.
    pub read_only: bool,
    /// Whether its answer is sealed.
    pub personal: bool,
    /// Whether "don't know", "not applicable" and "refused" are offered.
    pub may_go_unanswered: bool,
    /// The form's `appearance`, such as `multiline`.
    pub appearance: String,
    /// The choices that pass its filter.
    pub choices: Vec<Choice>,
    /// The scale of a range.
    pub range: Option<Range>,
    /// Its answer so far.
    pub answer: Option<Answer>,
    /// What is wrong with that.
    pub problem: Option<Problem>,
}

/// A line of a topic's page.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS)]
#[serde(tag = "item", rename_all = "snake_case")]
#[ts(rename = "FormItem")]
pub enum Item {
    /// A question or a note.
    Question(Box<Question>),
    /// The start of a group.
    Heading {
        /// The group's label.
        label: String,
    },
    /// The start of a round of a repeat.
    Instance {
        /// The repeat's address.
        repeat: String,
        /// The round, from 1.
        number: u32,
        /// The repeat's label.
        label: String,
        /// Whether the interviewer may remove it.
        removable: bool,
    },
    /// The offer of a further round.
    Add {
        /// The repeat's address.
        repeat: String,
        /// The repeat's label.
        label: String,
    },
}

impl Form {
    /// The nodes of each topic. A repeat, a `field-list` and a group with no group in it are each one topic. Any other
    /// group is divided into its groups and the runs of questions between them.
    fn divide(&self, group: usize, topics: &mut Vec<Vec<usize>>) {
        let is_loose = |node: &usize| self.nodes[*node].holds_value();
        for run in self.nodes[group].children.chunk_by(|a, b| is_loose(a) && is_loose(b)) {
            let node = &self.nodes[run[0]];
            let has_groups = node.children.iter().any(|&child| self.nodes[child].role == Role::Group);
            if node.role == Role::Group && !node.appearance.contains("field-list") && has_groups {
                self.divide(run[0], topics);
            } else {
                topics.push(run.to_vec());
            }
        }
    }

    fn topics(&self) -> Vec<Vec<usize>> {
        let mut topics = Vec::new();
        self.divide(0, &mut topics);
        topics
    }
}

impl State<'_> {
    pub(super) fn topic_of(&self, node: usize) -> Option<String> {
        let starts = self.topic_starts.get_or_init(|| self.form.topics().iter().map(|topic| topic[0]).collect());
        let first = starts[..starts.partition_point(|&start| start <= node)].last()?;
        Some(self.form.nodes[*first].key.clone())
    }

    pub(super) fn topics(&self) -> Vec<Topic> {
        let problems = self.problems();
        let topics = self.form.topics().into_iter().filter_map(|nodes| {
            let (items, first) = (self.items(&nodes), Place { node: nodes[0], at: Vec::new() });
            let id = self.node(&first).key.clone();
            let problems = problems.iter().filter(|problem| problem.topic.as_ref() == Some(&id)).count();
            let first_label = items.iter().find_map(|item| match item {
                Item::Question(question) => Some(question.label.as_str()),
                Item::Instance { label, .. } | Item::Add { label, .. } => Some(label.as_str()),
                Item::Heading { .. } => None,
            });
            let first_label = first_label.or((problems > 0).then_some(&id))?;
            let own = Some(nodes[0]).filter(|_| self.node(&first).role == Role::Group);
            let groups = own.into_iter().chain(self.form.ancestors(nodes[0]).take(1));
            let mut labels = groups.filter_map(|group| self.say(&Place::default(), &self.form.nodes[group].label));
            let opening = || first_label.lines().next().unwrap_or_default().chars().take(80).collect();
            Some(Topic { title: labels.next().unwrap_or_else(opening), id, problems })
        });
        topics.collect()
    }

    pub(super) fn page(&self, topic: &str) -> Vec<Item> {
        // As in `problems`, the form's order keeps evaluation shallow.
        self.within(Place::default()).iter().for_each(|place| drop(self.value(place)));
        let nodes = self.form.topics().into_iter().find(|nodes| self.form.nodes[nodes[0]].key == topic);
        self.items(&nodes.unwrap_or_default())
    }

    fn items(&self, nodes: &[usize]) -> Vec<Item> {
        let mut items = Vec::new();
        for &node in nodes {
            // A topic's own label is its title, and not a heading as well.
            let group = &self.form.nodes[node];
            let shown = if group.role == Role::Group { &group.children[..] } else { std::slice::from_ref(&node) };
            shown.iter().for_each(|&node| self.show(node, &[], &mut items));
        }
        items
    }

    fn show(&self, index: usize, outer: &[u32], items: &mut Vec<Item>) {
        let node = &self.form.nodes[index];
        let (repeat, is_free) = (address(&node.key, outer), node.repeat_count.is_none());
        let label = |place: &Place| self.say(place, &node.label);
        let places = self.places(index, outer);
        for place in places.iter().filter(|place| self.is_relevant(place)) {
            let mut inside = Vec::new();
            node.children.iter().for_each(|&child| self.show(child, &place.at, &mut inside));
            match node.role {
                Role::Question(asks) if !node.unlabelled => {
                    items.push(Item::Question(Box::new(self.question(place, asks))))
                }
                Role::Group if !inside.is_empty() => items.extend(label(place).map(|label| Item::Heading { label })),
                Role::Repeat => items.push(Item::Instance {
                    repeat: repeat.clone(),
                    number: place.at[outer.len()],
                    label: label(place).unwrap_or_else(|| node.name.clone()),
                    removable: is_free && (places.len() > 1 || !self.is_required(place)),
                }),
                _ => {}
            }
            items.append(&mut inside);
        }
        if node.role == Role::Repeat && is_free && places.len() < MOST_ROUNDS as usize {
            let next = Place { node: index, at: [outer, &[places.len() as u32 + 1]].concat() };
            if self.is_relevant(&next) {
                items.push(Item::Add { repeat, label: label(&next).unwrap_or_else(|| node.name.clone()) });
            }
        }
    }

    fn question(&self, place: &Place, asks: Asks) -> Question {
        let (node, read_only) = (self.node(place), self.is_read_only(place));
        let hints: Vec<String> = [&node.hint, &node.guidance].iter().filter_map(|it| self.say(place, it)).collect();
        let given = || Some(self.text(place)).filter(|text| !text.is_empty()).map(Answer::Given);
        Question {
            address: self.address(place),
            asks,
            label: self.say(place, &node.label).unwrap_or_default(),
            hint: (!hints.is_empty()).then(|| hints.join("\n")),
            required: self.is_required(place),
            read_only,
            personal: node.personal,
            may_go_unanswered: !read_only && self.may_go_unanswered(place),
            appearance: node.appearance.clone(),
            choices: self.choices(place),
            range: node.range,
            answer: self.no_answer(place).map(Answer::None).or_else(given),
            problem: self.flaw(place).map(|flaw| self.problem(place, flaw)),
        }
    }

    pub(super) fn say(&self, place: &Place, words: &Words) -> Option<String> {
        words.read(&self.reading).map(|text| self.fill_in(place, text)).filter(|text| !text.is_empty())
    }

    /// Markup goes before answers are put in, so that an answer is never taken for markup.
    fn fill_in(&self, place: &Place, text: &str) -> String {
        let text = plain(text);
        let filled = pieces(&text).into_iter().map(|piece| match piece {
            Piece::Text(text) | Piece::Broken(text) => text.to_owned(),
            Piece::Reference(name) => {
                let node = self.form.by_key.get(name);
                node.map(|&node| Scope::new(self, place).text(&Expr::Node(node))).unwrap_or_default()
            }
        });
        filled.collect()
    }

    pub(super) fn choices(&self, place: &Place) -> Vec<Choice> {
        let node = self.node(place);
        let mut choices = self.offered(place, node.choice_filter.as_ref(), None);
        if node.shuffled {
            self.seeded(place, 0).shuffle(&mut choices);
        }
        if node.or_other {
            let other = Words(Vec::from(OTHER.map(|(language, word)| (language.to_owned(), word.to_owned()))));
            choices.push(Choice { name: "other".to_owned(), label: self.say(place, &other).unwrap_or_default() });
        }
        choices
    }

    /// The choices that pass a filter, or only those of them with one name.
    fn offered(&self, place: &Place, filter: Option<&Expr>, only: Option<&str>) -> Vec<Choice> {
        let passing = |spots| match filter {
            Some(filter) => Scope::new(self, place).filter(spots, filter),
            None => spots,
        };
        let is_wanted = |name: &str| !name.is_empty() && only.is_none_or(|only| only == name);
        match &self.node(place).choices {
            Some(Choices::Listed { list, value, label }) => {
                let Some((list, value)) = self.list(list).and_then(|list| Some((list, list.column(value)?))) else {
                    return Vec::new();
                };
                let rows = (0..list.rows.len()).filter(|&row| is_wanted(list.cell(row, value)));
                let rows = passing(rows.map(|row| Spot::Row(list, row)).collect());
                let rows =
                    rows.into_iter().filter_map(|spot| if let Spot::Row(_, row) = spot { Some(row) } else { None });
                let choice = |row| {
                    let name = list.cell(row, value);
                    let label = self.fill_in(place, list.label(row, label, &self.reading).unwrap_or(name));
                    Choice { name: name.to_owned(), label }
                };
                rows.map(choice).collect()
            }
            &Some(Choices::Answers(question)) => {
                let rounds = self.places(question, &[]).into_iter().map(|it| Spot::Place(self.parent(&it)));
                let names = passing(rounds.collect()).into_iter().filter_map(|spot| match spot {
                    Spot::Place(round) => Some(self.text(&Place { node: question, at: round.at })),
                    _ => None,
                });
                names.filter(|name| is_wanted(name)).map(|name| Choice { label: name.clone(), name }).collect()
            }
            None => Vec::new(),
        }
    }

    /// `jr:choice-name`. Where a list has one name several times, the question's filter tells which is meant.
    pub(crate) fn choice_label(&self, question: usize, from: &Place, name: &str) -> Option<String> {
        let place = self.places(question, self.shared_rounds(question, from)).into_iter().next()?;
        let _level = self.descend()?;
        let mut named = self.offered(&place, None, Some(name));
        if named.len() > 1 {
            named.splice(..0, self.offered(&place, self.node(&place).choice_filter.as_ref(), Some(name)));
        }
        named.into_iter().next().map(|choice| choice.label)
    }
}

/// The choice that `or_other` adds.
const OTHER: [(&str, &str); 4] = [("en", "Other"), ("es", "Otro"), ("fr", "Autre"), ("id", "Lainnya")];
