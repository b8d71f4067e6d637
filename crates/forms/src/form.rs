//! A loaded form: a tree of groups, repeats and questions.

use crate::expression::Expr;
use crate::lists::{List, Lists};
use crate::words::{Reading, Words, language_key};
use crate::{Finding, HOUSEHOLD_LIST, HOUSEHOLDS};
use serde::{Deserialize, Serialize};
use standbook_records::{Schema, one_of};
use std::collections::{BTreeMap, BTreeSet, HashMap};
use ts_rs::TS;

/// What a question asks for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Asks {
    /// Nothing: it is read out.
    Note,
    /// Any text.
    Text,
    /// A whole number.
    Integer,
    /// A number.
    Decimal,
    /// A step on a scale.
    Range,
    /// `2020-03-31`.
    Date,
    /// `14:05`.
    Time,
    /// `2020-03-31T14:05`.
    DateTime,
    /// A choice's name.
    SelectOne,
    /// Choices' names, joined by spaces.
    SelectMultiple,
    /// All the choices' names in order, joined by spaces.
    Rank,
    /// `OK`.
    Acknowledge,
    /// `latitude longitude altitude accuracy`.
    Geopoint,
    /// Two points or more, joined by semicolons.
    Geotrace,
    /// Three points or more, joined by semicolons.
    Geoshape,
    /// What names a photo.
    Image,
    /// A code, as text.
    Barcode,
}

/// The scale of a `range` question.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, TS)]
#[ts(rename = "FormRange")]
pub struct Range {
    /// The first value.
    pub start: f64,
    /// The last value.
    pub end: f64,
    /// The distance between two values.
    pub step: f64,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum Role {
    #[default]
    Group,
    Repeat,
    Question(Asks),
    /// It has a value but is not shown.
    Hidden,
    Start,
    End,
    Today,
    Username,
}

#[derive(Clone, Debug)]
pub(crate) enum Choices {
    /// A list of the form's own, or a file, with the columns of its names and labels.
    Listed { list: String, value: String, label: String },
    /// The answers to a question in a repeat.
    Answers(usize),
}

/// A row of the survey sheet. Node 0 is the form itself.
#[derive(Clone, Debug, Default)]
pub(crate) struct Node {
    pub(crate) name: String,
    /// Its name, or where that is used twice, its path: what its answers are stored under.
    pub(crate) key: String,
    pub(crate) row: u32,
    pub(crate) role: Role,
    pub(crate) parent: usize,
    pub(crate) children: Vec<usize>,
    /// The repeats that it is in, outermost first. A repeat is in itself.
    pub(crate) repeats: Vec<usize>,
    pub(crate) label: Words,
    pub(crate) hint: Words,
    pub(crate) guidance: Words,
    pub(crate) constraint_message: Words,
    pub(crate) required_message: Words,
    pub(crate) appearance: String,
    pub(crate) relevant: Option<Expr>,
    pub(crate) constraint: Option<Expr>,
    pub(crate) required: Option<Expr>,
    pub(crate) read_only: Option<Expr>,
    pub(crate) calculation: Option<Expr>,
    pub(crate) default: Option<Expr>,
    pub(crate) choice_filter: Option<Expr>,
    pub(crate) repeat_count: Option<Expr>,
    /// The questions whose change runs its calculation; none if that always runs.
    pub(crate) triggers: Vec<usize>,
    /// Whether its calculation has `once` in it, so that its value is kept.
    pub(crate) remembers: bool,
    pub(crate) choices: Option<Choices>,
    /// Whether it is a calculation with a type but no label, which is not shown.
    pub(crate) unlabelled: bool,
    pub(crate) or_other: bool,
    pub(crate) shuffled: bool,
    pub(crate) range: Option<Range>,
    pub(crate) personal: bool,
    pub(crate) must_answer: bool,
    /// For a group or repeat a table of the project, and for a question a column of the nearest such table.
    pub(crate) saves_to: Option<String>,
}

impl Node {
    pub(crate) fn holds_value(&self) -> bool {
        !matches!(self.role, Role::Group | Role::Repeat)
    }

    pub(crate) fn is_calculated(&self) -> bool {
        self.calculation.is_some() && self.triggers.is_empty()
    }
}

/// A column that a form reads from a look-up list, and where it does so.
#[derive(Clone, Debug)]
pub(crate) struct ListUse {
    pub(crate) list: String,
    pub(crate) column: Option<String>,
    pub(crate) row: u32,
}

/// A questionnaire, ready to be filled in. One with errors still loads: what is at fault is left out or left empty.
#[derive(Clone, Debug, Default)]
pub struct Form {
    pub(crate) id: String,
    pub(crate) version: String,
    pub(crate) title: Words,
    pub(crate) languages: Vec<String>,
    pub(crate) default_language: String,
    pub(crate) nodes: Vec<Node>,
    pub(crate) by_key: HashMap<String, usize>,
    pub(crate) lists: BTreeMap<String, List>,
    pub(crate) list_uses: Vec<ListUse>,
    pub(crate) errors: Vec<Finding>,
    pub(crate) warnings: Vec<Finding>,
}

impl Form {
    /// Its `form_id`, which all its versions share.
    pub fn id(&self) -> &str {
        &self.id
    }

    /// Its `version`, if it has one, and a hash that changes with any cell.
    pub fn version(&self) -> &str {
        &self.version
    }

    /// Its title, in a language given by its code or as [`Form::languages`] names it.
    pub fn title(&self, language: &str) -> &str {
        self.title.read(&self.reading(language)).unwrap_or(&self.id)
    }

    /// The languages that it names, as it names them.
    pub fn languages(&self) -> &[String] {
        &self.languages
    }

    /// What makes it behave otherwise than its author meant.
    pub fn errors(&self) -> &[Finding] {
        &self.errors
    }

    /// What is doubtful, or not supported but harmless to the answers.
    pub fn warnings(&self) -> &[Finding] {
        &self.warnings
    }

    /// How many rows it has that are neither group nor repeat.
    pub fn question_count(&self) -> usize {
        self.nodes.iter().filter(|node| node.holds_value()).count()
    }

    /// The questions whose answers are sealed.
    pub fn personal_questions(&self) -> Vec<&str> {
        let personal = self.nodes.iter().filter(|node| node.personal && node.holds_value());
        personal.map(|node| node.key.as_str()).collect()
    }

    /// The look-up lists that it reads, without `.csv`.
    pub fn lists_needed(&self) -> Vec<&str> {
        self.list_uses.iter().map(|it| it.list.as_str()).collect::<BTreeSet<_>>().into_iter().collect()
    }

    /// Whether it fills `households.csv`, and so needs a household's code and a campaign.
    pub fn is_about_a_household(&self) -> bool {
        self.nodes.iter().any(|node| node.saves_to.is_some())
    }

    /// The look-up lists that it lacks, and the columns that those it has lack.
    pub fn check_lists(&self, lists: &Lists) -> Vec<Finding> {
        let mut seen = BTreeSet::new();
        let found = self.list_uses.iter().filter_map(|ListUse { list: name, column, row }| {
            let (problem, cure) = match (lists.get(name), column) {
                // A tablet makes this one, of its own team's households.
                (None, _) if name == HOUSEHOLD_LIST => return None,
                (None, _) => (format!("the look-up list {name}.csv is not there"), "Add it with the form".to_owned()),
                (Some(list), Some(column)) if list.column(column).is_none() => (
                    format!("the look-up list {name}.csv has no column `{column}`"),
                    one_of(column, list.columns.iter().map(String::as_str)),
                ),
                _ => return None,
            };
            seen.insert(problem.clone()).then(|| on_survey(*row, None, problem, cure))
        });
        found.collect()
    }

    /// The tables and columns under `saves_to` that a project does not have.
    pub fn check_schema(&self, schema: &Schema) -> Vec<Finding> {
        let tables = || schema.kinds().iter().filter(|kind| kind.parent.as_deref() == Some(HOUSEHOLDS));
        let found = self.nodes.iter().enumerate().filter_map(|(index, node)| {
            let name = node.saves_to.as_deref()?;
            let (problem, cure) = if node.holds_value() {
                let kind = schema.kind(self.table_of(index))?;
                let is_of_the_visit = kind.name == HOUSEHOLDS && ["interviewer", "supervised"].contains(&name);
                let problem = match kind.column(name) {
                    None if !is_of_the_visit => format!("{} has no column `{name}` in this project", kind.file()),
                    Some(column) if node.personal && !column.personal => {
                        let problem = format!("a personal answer would go unsealed into {}", kind.file());
                        let cure = "Write no under `personal` if it identifies nobody, or leave saves_to empty";
                        return Some(on_survey(node.row, Some("saves_to"), problem, cure.to_owned()));
                    }
                    _ => return None,
                };
                (problem, one_of(name, kind.columns.iter().map(|column| column.name.as_str())))
            } else if tables().any(|kind| kind.name == name) {
                return None;
            } else {
                let cure = "Name a household_ table of the project's methodology, or leave the cell empty";
                (format!("this project has no table `{name}` within an interview"), cure.to_owned())
            };
            Some(on_survey(node.row, Some("saves_to"), problem, cure))
        });
        found.collect()
    }

    /// What a coordinator should know before this takes the place of an earlier version.
    pub fn changes_from(&self, earlier: &Form) -> Vec<Finding> {
        let asked = earlier.nodes.iter().filter(|old| matches!(old.role, Role::Question(asks) if asks != Asks::Note));
        let (mut found, mut retired) = (Vec::new(), Vec::new());
        for old in asked {
            let Some(new) = self.by_key.get(&old.key).map(|&node| &self.nodes[node]) else {
                retired.push(old.key.as_str());
                continue;
            };
            let (column, change) = if new.role != old.role {
                ("type", "had another type")
            } else if new.repeats.len() != old.repeats.len() {
                ("name", "was in another repeat")
            } else if old.personal && !new.personal {
                ("personal", "was personal")
            } else {
                continue;
            };
            let problem = format!("`{}` {change} in the earlier version", old.key);
            found.push(on_survey(new.row, Some(column), problem, "Rename it if it is another question now".into()));
        }
        if !retired.is_empty() {
            let problem = format!("this version no longer asks {}", retired.join(", "));
            found.push(on_survey(1, None, problem, "Their earlier answers stay in every export".to_owned()));
        }
        found
    }

    pub(crate) fn reading(&self, language: &str) -> Reading {
        Reading { wanted: language_key(language), default: self.default_language.clone() }
    }

    /// A node's parent, its parent, and so on, without the form itself.
    pub(crate) fn ancestors(&self, node: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(self.nodes[node].parent), |&it| Some(self.nodes[it].parent))
            .take_while(|&it| it != 0)
    }

    /// The table that a question's `saves_to` is a column of.
    pub(crate) fn table_of(&self, node: usize) -> &str {
        self.ancestors(node).find_map(|it| self.nodes[it].saves_to.as_deref()).unwrap_or(HOUSEHOLDS)
    }

    pub(crate) fn child(&self, node: usize, name: &str) -> Option<usize> {
        self.nodes[node].children.iter().copied().find(|&child| self.nodes[child].name == name)
    }
}

pub(crate) fn on_survey(row: u32, column: Option<&str>, problem: String, cure: String) -> Finding {
    Finding { sheet: "survey".to_owned(), row, column: column.map(str::to_owned), problem, cure }
}
