//! Which question each column of an export answers.
//!
//! ODK heads a column `group-name`. Kobo writes `group/name`, or labels in place of names. Both may divide a position or
//! a multiple choice among several columns.

use super::export::Part;
use crate::form::{Choices, Node, Role};
use crate::words::plain;
use crate::{Asks, Form, Lists};
use std::collections::{HashMap, HashSet};

/// What a server says of a submission. These are read where they are needed, and are not answers.
#[rustfmt::skip]
const BOOKKEEPING: [&str; 33] = [
    "KEY", "PARENT_KEY", "SubmissionDate", "SubmitterID", "SubmitterName", "AttachmentsPresent", "AttachmentsExpected",
    "Status", "ReviewState", "Edits", "FormVersion", "instanceID", "meta-instanceID", "meta/instanceID",
    "meta/rootUuid", "meta/deprecatedID", "meta-deprecatedID", "formhub/uuid", "_id", "_uuid", "_root_uuid", "_index",
    "_parent_index", "_parent_table_name", "_submission_time", "_validation_status", "_status", "_submitted_by",
    "__version__", "_version_", "_xform_id_string", "isValidated", "",
];
const COORDINATES: [[&str; 2]; 4] =
    [["-Latitude", "_latitude"], ["-Longitude", "_longitude"], ["-Altitude", "_altitude"], ["-Accuracy", "_precision"]];
const LONGEST_NAME_BYTES: usize = 200;

/// One question of an export, and the columns that hold its answer.
#[derive(Default)]
pub(super) struct Heading<'a> {
    /// Its column's heading, without what names a coordinate or a choice.
    pub(super) text: String,
    pub(super) whole: Option<usize>,
    pub(super) coordinates: [Option<usize>; 4],
    /// Columns of 1 and 0, each with its choice.
    pub(super) ticks: Vec<(usize, &'a str)>,
    pub(super) node: Option<usize>,
    /// What its answers are stored under.
    pub(super) key: String,
    /// Its round, where Kobo has laid a repeat out along the row as `parcels[2]/area`.
    pub(super) rounds: Vec<u32>,
    pub(super) laid_out_repeat: Option<String>,
}

impl Heading<'_> {
    pub(super) fn is_position(&self) -> bool {
        self.coordinates[0].is_some()
    }

    /// The answer in a row, as XForms spell it, but for choices given by their labels.
    pub(super) fn answer(&self, cells: &[String]) -> String {
        let cell = |index: Option<usize>| index.and_then(|it| cells.get(it)).map_or("", |text| text.trim());
        if !cell(self.whole).is_empty() {
            return cell(self.whole).to_owned();
        }
        if self.is_position() && self.coordinates[..2].iter().any(|&it| !cell(it).is_empty()) {
            // With its latitude left blank, a longitude would move up into its place.
            let or_zero = |(index, it)| match cell(it) {
                "" if index > 1 => "0",
                "" => "?",
                text => text,
            };
            return Vec::from_iter(self.coordinates.into_iter().enumerate().map(or_zero)).join(" ").replace(',', ".");
        }
        let ticked = self.ticks.iter().filter(|&&(it, _)| ["1", "true"].contains(&&*cell(Some(it)).to_lowercase()));
        Vec::from_iter(ticked.map(|&(_, choice)| choice)).join(" ")
    }
}

/// The ways in which exports may head each of a form's questions.
pub(super) struct Spellings<'f> {
    form: &'f Form,
    nodes: HashMap<String, Vec<usize>>,
}

fn tidy(label: &str) -> String {
    plain(label).split_whitespace().collect::<Vec<_>>().join(" ")
}

impl<'f> Spellings<'f> {
    pub(super) fn of(form: &'f Form) -> Self {
        let mut nodes: HashMap<String, Vec<usize>> = HashMap::new();
        for (index, node) in form.nodes.iter().enumerate().filter(|(_, node)| node.holds_value()) {
            let mut path: Vec<&Node> = form.ancestors(index).map(|it| &form.nodes[it]).collect();
            path.reverse();
            let inner = path.iter().rposition(|it| it.role == Role::Repeat).map_or(0, |repeat| repeat + 1);
            let names: Vec<&str> = path.iter().map(|it| it.name.as_str()).chain([node.name.as_str()]).collect();
            let paths = [&names[..], &names[inner..]].into_iter().flat_map(|it| [it.join("-"), it.join("/")]);
            let all: HashSet<String> = paths.chain([node.name.clone()]).chain(node.label.all().map(tidy)).collect();
            all.into_iter().for_each(|spelling| nodes.entry(spelling).or_default().push(index));
        }
        Spellings { form, nodes }
    }

    /// The questions that a heading may mean, the likeliest first: as it stands, and then with ever less of its path.
    fn meanings<'s>(&'s self, text: &str, is_exact: bool) -> impl Iterator<Item = usize> + use<'s> {
        let text = tidy(text);
        let cuts = text.match_indices(['-', '/']).map(|(at, _)| at + 1).filter(|_| !is_exact);
        let found: Vec<_> = [0].into_iter().chain(cuts).filter_map(|cut| self.nodes.get(&text[cut..])).collect();
        found.into_iter().flatten().copied()
    }

    /// The repeat that a file holds: by its name, or else the one that most of its columns are in.
    pub(super) fn repeat_of(&self, part: &Part<'_>) -> Option<usize> {
        let repeats = (0..self.form.nodes.len()).filter(|&it| self.form.nodes[it].role == Role::Repeat);
        let is_within = |header: &&&str, repeat: usize| {
            self.meanings(header, false).any(|node| self.form.nodes[node].repeats.last() == Some(&repeat))
        };
        let scored = repeats.map(|it| {
            let columns = part.header.iter().filter(|header| is_within(header, it)).count();
            ((self.form.nodes[it].name == part.repeat_name(), columns), it)
        });
        scored.filter(|&(score, _)| score != (false, 0)).max().map(|(_, repeat)| repeat)
    }

    /// A file's columns as questions. `taken` has the keys that other files of the export have.
    pub(super) fn headings<'a>(
        &self,
        part: &Part<'a>,
        repeat: Option<usize>,
        taken: &mut HashSet<String>,
    ) -> Vec<Heading<'a>> {
        let mut headings = self.gather(part);
        let mut used = HashSet::new();
        for is_exact in [true, false] {
            for heading in headings.iter_mut().filter(|heading| heading.node.is_none()) {
                let fits = |&node: &usize| {
                    let repeats = &self.form.nodes[node].repeats;
                    let is_here = match heading.rounds.len() {
                        0 => repeats.last().copied() == repeat && part.is_repeat() == repeat.is_some(),
                        depth => repeats.len() == depth,
                    };
                    is_here && !used.contains(&(node, heading.rounds.clone()))
                };
                heading.node = self.meanings(&heading.text, is_exact).find(fits);
                used.extend(heading.node.map(|node| (node, heading.rounds.clone())));
            }
        }
        let mut keys: HashMap<String, String> = HashMap::new();
        for heading in &mut headings {
            heading.key = match heading.node {
                Some(node) => self.form.nodes[node].key.clone(),
                None if heading.rounds.is_empty() => self.own_key(&heading.text, taken),
                None => keys.entry(heading.text.clone()).or_insert_with(|| self.own_key(&heading.text, taken)).clone(),
            };
        }
        headings
    }

    /// For a column that the form does not have: its name without its groups, or its label, made unique.
    fn own_key(&self, text: &str, taken: &mut HashSet<String>) -> String {
        let is_path = !text.contains(char::is_whitespace);
        let name = text.rsplit(['-', '/']).next().filter(|name| is_path && !name.is_empty()).unwrap_or(text);
        let fit = |text: &str| {
            let text = tidy(text).replace('[', "(").replace(']', ")").replace('+', "plus");
            text[..text.floor_char_boundary(LONGEST_NAME_BYTES)].trim().to_owned()
        };
        let mut keys =
            [fit(name), fit(text)].into_iter().chain((2..).map(|number| format!("{} ({number})", fit(text))));
        keys.find(|key| !key.is_empty() && !self.form.by_key.contains_key(key) && taken.insert(key.clone()))
            .unwrap_or_default()
    }

    /// Puts together the columns that one question is divided among.
    fn gather<'a>(&self, part: &Part<'a>) -> Vec<Heading<'a>> {
        let mut headings: Vec<Heading<'a>> = Vec::new();
        let is_ticked = |index: usize| {
            let mut cells = part.rows.iter().filter_map(|(_, cells)| cells.get(index));
            cells.all(|cell| ["", "0", "1", "true", "false"].contains(&cell.trim().to_lowercase().as_str()))
        };
        for (index, &header) in part.header.iter().enumerate() {
            let follows = |text: &str| headings.last().is_some_and(|last| last.text == without_rounds(text).0);
            let is_link = header.strip_suffix("_URL").is_some_and(follows);
            if BOOKKEEPING.contains(&header)
                || header.starts_with("_submission_")
                || header.starts_with("SET-OF-")
                || is_link
            {
                continue;
            }
            let coordinate = (0..4).find_map(|which| Some((which, position_of(header, COORDINATES[which])?)));
            let is_multiple = |text: &str| {
                let text = without_rounds(text).0;
                self.meanings(&text, false).any(|it| self.form.nodes[it].role == Role::Question(Asks::SelectMultiple))
            };
            let mut cuts = header.match_indices('/').map(|(at, _)| (&header[..at], &header[at + 1..]));
            let tick = cuts.find(|(text, _)| (follows(text) || is_multiple(text)) && is_ticked(index));
            let text = coordinate.as_ref().map(|(_, text)| text.as_str()).or(tick.map(|(text, _)| text));
            if !text.is_some_and(follows) {
                let (text, rounds, laid_out_repeat) = without_rounds(text.unwrap_or(header));
                headings.push(Heading { text, rounds, laid_out_repeat, ..Heading::default() });
            }
            let Some(heading) = headings.last_mut() else { continue };
            match (coordinate, tick) {
                (Some((which, _)), _) => heading.coordinates[which] = Some(index),
                (_, Some((_, choice))) => heading.ticks.push((index, choice)),
                _ => heading.whole = Some(index),
            }
        }
        headings
    }
}

/// The question that a coordinate belongs to: `place-Latitude` in ODK, and `group/_place_latitude` in Kobo.
fn position_of(header: &str, [odk, kobo]: [&str; 2]) -> Option<String> {
    let of_kobo = || {
        let text = header.strip_suffix(kobo)?;
        let in_a_group = || text.rsplit_once("/_").map(|(groups, name)| format!("{groups}/{name}"));
        text.strip_prefix('_').map(str::to_owned).or_else(in_a_group)
    };
    header.strip_suffix(odk).map(str::to_owned).or_else(of_kobo)
}

/// `land/parcels[2]/area` as `land/parcels/area`, its rounds, and its innermost repeat.
fn without_rounds(header: &str) -> (String, Vec<u32>, Option<String>) {
    let (mut rounds, mut repeat) = (Vec::new(), None);
    let mut steps: Vec<&str> = header.split('/').collect();
    for step in steps.split_last_mut().into_iter().flat_map(|(_, groups)| groups) {
        let round = step.strip_suffix(']').and_then(|it| it.rsplit_once('['));
        if let Some((name, number)) = round.and_then(|(name, number)| Some((name, number.parse::<u32>().ok()?))) {
            (*step, repeat) = (name, Some(name.to_owned()));
            rounds.push(number);
        }
    }
    (steps.join("/"), rounds, repeat)
}

/// A select's answer in the names of its choices, where Kobo has written their labels.
pub(super) fn choice_names(form: &Form, lists: &Lists, node: &Node, answer: &str) -> Result<String, &'static str> {
    let Some(Choices::Listed { list, value, label }) = &node.choices else { return Ok(answer.to_owned()) };
    let list = form.lists.get(list).or_else(|| lists.get(list));
    let Some((list, value)) = list.and_then(|list| Some((list, list.column(value)?))) else {
        return Ok(answer.to_owned());
    };
    let is_name = |text: &str| {
        (0..list.rows.len()).any(|row| list.cell(row, value) == text) || (node.or_other && text == "other")
    };
    let is_single = node.role == Role::Question(Asks::SelectOne);
    if if is_single { is_name(answer) } else { answer.split_whitespace().all(is_name) } {
        return Ok(answer.to_owned());
    }
    let labels = (0..list.rows.len())
        .flat_map(|row| list.translations(row, label).map(move |(_, text)| (tidy(text), list.cell(row, value))));
    let other = node.or_other.then(|| ("Other".to_owned(), "other"));
    let labels: Vec<(String, &str)> = labels.filter(|(label, _)| !label.is_empty()).chain(other).collect();
    let answer = tidy(answer);
    let (mut rest, mut names) = (answer.as_str(), Vec::new());
    while !rest.is_empty() {
        let begins = |label: &str| {
            rest.strip_prefix(label).is_some_and(|it| it.is_empty() || (!is_single && it.starts_with(' ')))
        };
        let longest = labels.iter().filter(|(label, _)| begins(label)).max_by_key(|(label, _)| label.len());
        let (label, name) = longest.ok_or("is not among the question's choices")?;
        if labels.iter().any(|other| other.0 == *label && other.1 != *name) {
            return Err("is the label of several choices");
        }
        names.push(*name);
        rest = rest[label.len()..].trim_start();
    }
    Ok(names.join(" "))
}
