//! Interviews that were made in ODK or Kobo, from their exports.

mod export;
mod headings;
mod known;

use crate::expression::moment;
use crate::form::{Node, Role};
use crate::interview::{MOST_ROUNDS, Place, State, Stored, address, spell};
use crate::personal::{looks_personal, sounds_personal};
use crate::{Answer, Asks, Definition, Draft, Form, Lists, RESPONSES, Sheet, Visit, shapes, tables_of};
use chrono::{DateTime, FixedOffset, Offset, Utc};
use export::{Part, Submission};
use headings::{Heading, Spellings};
use known::Read;
use serde::{Deserialize, Serialize};
use standbook_records::changes::Values;
use standbook_records::{Fault, Faults, Schema, Tables, one_of};
use std::collections::{BTreeSet, HashSet};
use ts_rs::TS;

const REJECTED: [&str; 3] = ["rejected", "not approved", "validation_status_not_approved"];
/// A form that was saved again days later says nothing of how long its interview took.
const LONGEST_INTERVIEW_S: i64 = 12 * 3600;

/// What an export does not say itself.
#[derive(Clone, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct ImportOptions {
    /// The id to file the responses under where there is no form. The default is the name of the main file.
    pub form: Option<String>,
    /// The campaign of the submissions that name none.
    pub campaign: Option<String>,
    /// Further questions to seal.
    pub personal: Vec<String>,
}

/// What an export holds.
#[derive(Clone, Debug, Serialize, TS)]
#[non_exhaustive]
pub struct Submissions {
    /// The id of their form.
    pub form: String,
    /// How many the project does not have yet.
    pub new: usize,
    /// How many were imported before.
    pub known: usize,
    /// The rounds of repeats in the new ones.
    pub rounds: usize,
    /// The questions whose answers are sealed.
    pub sealed: Vec<String>,
    /// Those with text that is not, and which no form vouches for.
    pub open: Vec<String>,
    /// What the importer should know.
    pub warnings: Vec<Fault>,
    /// The new ones' records.
    #[serde(skip)]
    pub tables: Tables,
}

/// One file's columns, and the repeat that it holds.
struct Layout<'a> {
    headings: Vec<Heading<'a>>,
    repeat: Option<usize>,
    repeat_key: String,
}

struct Importer<'a> {
    form: &'a Form,
    lists: &'a Lists,
    schema: &'a Schema,
    options: &'a ImportOptions,
    parts: &'a [Part<'a>],
    layouts: Vec<Layout<'a>>,
    sealed: BTreeSet<String>,
}

/// Reads the files of one export: ODK's CSV files, or Kobo's CSV file or sheets. With its form, the answers also fill
/// the tables that the form saves to. Without, they are kept as they stand.
pub fn read_submissions(
    files: &[Sheet],
    definition: Option<&Definition>,
    lists: &Lists,
    (schema, current): (&Schema, &Tables),
    options: &ImportOptions,
) -> Result<Submissions, Faults> {
    let parts = Faults::all(files.iter().map(Part::read))?;
    let mut submissions = export::submissions(&parts)?;
    let main = parts.iter().find(|part| !part.is_repeat()).expect("submissions() wants one");
    let form = definition.map(Form::load_as_written).unwrap_or_else(|| {
        let id = options.form.clone().unwrap_or_else(|| main.stem().to_owned());
        Form { id, nodes: vec![Node::default()], ..Form::default() }
    });
    let mut warnings = Vec::new();
    submissions.retain(|submission| {
        let row = &submission.rows[0];
        let review = ["ReviewState", "_validation_status"].iter().find_map(|column| main.cell(row.cells, column));
        let is_rejected = review.is_some_and(|state| REJECTED.contains(&state.to_lowercase().as_str()));
        let warning =
            || main.fault(row.number, "the submission was rejected, and is left out", "Approve it if it counts");
        warnings.extend(is_rejected.then(warning));
        !is_rejected
    });
    let mut importer =
        Importer { form: &form, lists, schema, options, parts: &parts, layouts: Vec::new(), sealed: BTreeSet::new() };
    importer.lay_out(&mut warnings)?;
    let open = importer.choose_what_to_seal()?;
    let mut all = Faults::all(submissions.iter().map(|submission| importer.read(submission, &mut warnings)))?;
    known::keep_new(&mut all, current, &mut warnings);
    known::warn_of_strangers(&all, current, &mut warnings);
    known::count_each_household_once(&mut all, current)?;
    let new: HashSet<&str> = all.iter().map(|read| read.id.as_str()).collect();
    let rounds = submissions.iter().filter(|it| new.contains(it.id)).map(|it| it.rows.len() - 1).sum();
    let (new, known) = (all.len(), submissions.len() - all.len());
    let tables = tables_of(schema, &all.into_iter().flat_map(|read| read.records).collect::<Vec<_>>())?;
    Ok(Submissions {
        form: form.id.clone(),
        new,
        known,
        rounds,
        sealed: Vec::from_iter(importer.sealed),
        open,
        warnings,
        tables,
    })
}

impl<'a> Importer<'a> {
    fn lay_out(&mut self, warnings: &mut Vec<Fault>) -> Result<(), Faults> {
        let (form, spellings, mut taken) = (self.form, Spellings::of(self.form), HashSet::new());
        let mut order: Vec<usize> = (0..self.parts.len()).collect();
        // So that a column's key does not depend on the order in which the files were given.
        order.sort_by_key(|&it| (self.parts[it].is_repeat(), self.parts[it].repeat_name()));
        let layouts = order.into_iter().map(|index| {
            let part = &self.parts[index];
            let repeat = part.is_repeat().then(|| spellings.repeat_of(part)).flatten();
            let own = if part.is_repeat() { part.repeat_name() } else { "" };
            let repeat_key = repeat.map_or(own, |it| &form.nodes[it].key).to_owned();
            (index, Layout { headings: spellings.headings(part, repeat, &mut taken), repeat, repeat_key })
        });
        let mut layouts: Vec<_> = layouts.collect();
        layouts.sort_by_key(|&(index, _)| index);
        self.layouts = layouts.into_iter().map(|(_, layout)| layout).collect();
        if form.question_count() == 0 {
            return Ok(());
        }
        let headings = || self.layouts.iter().flat_map(|layout| &layout.headings);
        let found: HashSet<usize> = headings().filter_map(|heading| heading.node).collect();
        if !found.iter().any(|&node| matches!(form.nodes[node].role, Role::Question(_))) {
            let problem = format!("no column is a question of the form `{}`", form.id);
            return Err(Fault::new(problem, "Name the form that was filled in, or import without one").into());
        }
        for (part, layout) in self.parts.iter().zip(&self.layouts) {
            let is_filled = |it: &&Heading<'_>| part.rows.iter().any(|(_, cells)| !it.answer(cells).is_empty());
            let unknown = layout.headings.iter().filter(|it| it.node.is_none()).filter(is_filled);
            if let Some(names) = listed(unknown.map(|it| it.key.as_str())) {
                let problem = format!("the form does not have {names}");
                warnings.push(Fault::new(problem, "Their answers are kept all the same").in_file(part.name));
            }
        }
        let is_lacking = |&(index, node): &(usize, &Node)| {
            let has_file =
                node.repeats.last().is_none_or(|&it| self.layouts.iter().any(|layout| layout.repeat == Some(it)));
            has_file && !found.contains(&index) && matches!(node.role, Role::Question(asks) if asks != Asks::Note)
        };
        if let Some(names) = listed(form.nodes.iter().enumerate().filter(is_lacking).map(|(_, it)| it.key.as_str())) {
            warnings.push(Fault::new(format!("the export has no column for {names}"), "They are left unanswered"));
        }
        Ok(())
    }

    /// Seals what the form calls personal. Where it says nothing, a column is judged by its heading and its answers.
    /// It gives the columns of text that were judged harmless.
    fn choose_what_to_seal(&mut self) -> Result<Vec<String>, Faults> {
        let (mut open, mut keys) = (BTreeSet::new(), BTreeSet::new());
        for (part, layout) in self.parts.iter().zip(&self.layouts) {
            for heading in &layout.headings {
                let answers = || part.rows.iter().map(|(_, cells)| heading.answer(cells)).filter(|it| !it.is_empty());
                let is_personal = match heading.node {
                    _ if self.options.personal.contains(&heading.key) => true,
                    Some(node) => self.form.nodes[node].personal,
                    None => {
                        let is_remark =
                            ["_notes", "_tags", "deviceid", "username"].contains(&&*heading.key.to_lowercase());
                        heading.is_position()
                            || is_remark
                            || sounds_personal(&heading.key)
                            || answers().any(|it| looks_personal(&it))
                    }
                };
                keys.insert(heading.key.as_str());
                if is_personal {
                    self.sealed.insert(heading.key.clone());
                } else if heading.node.is_none()
                    && answers().any(|it| it.contains(char::is_alphabetic) && moment(&it, Utc.fix()).is_none())
                {
                    open.insert(heading.key.clone());
                }
            }
        }
        Faults::all(self.options.personal.iter().map(|name| match self.form.by_key.get(name) {
            _ if !keys.contains(name.as_str()) => Err(Fault::new(
                format!("the export has no question `{name}` to seal"),
                one_of(name, keys.iter().copied()),
            )),
            Some(&node) if self.form.nodes[node].saves_to.is_some() && !self.form.nodes[node].personal => {
                Err(Fault::new(format!("`{name}` fills a column of the accounting"), "Leave it unsealed"))
            }
            _ => Ok(()),
        }))?;
        Ok(Vec::from_iter(open))
    }

    /// When it began, as nearly as the export says; whether that has a time of day; and how long it took.
    fn timing(&self, cells: &'a [String], part: usize) -> Option<(DateTime<FixedOffset>, bool, Option<i64>)> {
        let column = |role: Role, name: &str| {
            let is_it = |it: &&Heading<'_>| it.node.map_or(it.key == name, |node| self.form.nodes[node].role == role);
            let texts = self.layouts[part].headings.iter().filter(is_it).map(|it| it.answer(cells));
            texts.filter_map(|text| moment(&text, Utc.fix())).next()
        };
        if let Some(start) = column(Role::Start, "start") {
            let duration_s = column(Role::End, "end").map(|end| (end - start).num_seconds());
            return Some((start, true, duration_s.filter(|it| (0..=LONGEST_INTERVIEW_S).contains(it))));
        }
        let sent = || {
            ["SubmissionDate", "_submission_time"]
                .iter()
                .find_map(|it| moment(self.parts[part].cell(cells, it)?, Utc.fix()))
        };
        column(Role::Today, "today").or_else(sent).map(|day| (day, false, None))
    }

    fn read(&self, submission: &Submission<'a>, warnings: &mut Vec<Fault>) -> Result<Read, Faults> {
        let (form, row) = (self.form, &submission.rows[0]);
        let main = &self.parts[row.part];
        let Some((started, has_time, duration_s)) = self.timing(row.cells, row.part) else {
            let problem = "the submission has no date written like 2024-03-31";
            return Err(main.fault(row.number, problem, "Export again, and import the file without editing it").into());
        };
        let mut draft = Draft::new(Visit { response: submission.id.to_owned(), ..Visit::default() }, started);
        let position = self.fill(&mut draft, submission)?;
        let is_said = |column: &str| {
            let saving = form.nodes.iter().filter(|node| node.saves_to.as_deref() == Some(column));
            saving.filter_map(|node| draft.answers.get(&node.key)).any(|stored| stored.answer != "".into())
        };
        let sender = ["SubmitterName", "_submitted_by"].iter().find_map(|column| main.cell(row.cells, column));
        let interviewer = sender.filter(|_| !is_said("interviewer")).map(str::to_owned);
        let campaign = self.options.campaign.clone().filter(|_| !is_said("campaign"));
        (draft.visit.interviewer, draft.visit.campaign) = (interviewer, campaign);
        self.check_repeats(&draft, main.name, warnings)?;

        let mut state = State::new(form, self.lists, &draft, started, "");
        state.is_imported = true;
        let mut records = state.records(self.schema, &position, duration_s).map_err(|problems| {
            let mut faults = Faults::default();
            for problem in problems {
                let why = problem.message.unwrap_or_default();
                let fault = main.fault(row.number, "the submission cannot be recorded", why.trim_end_matches('.'));
                faults.push(Fault { column: Some(problem.address).filter(|it| !it.is_empty()), ..fault });
            }
            faults
        })?;
        let version = ["FormVersion", "__version__", "_version_"].iter().find_map(|it| main.cell(row.cells, it));
        for record in &mut records {
            record.values.retain(|column, _| column != "form_version" && (has_time || column != "time"));
            let version = version.filter(|_| record.kind == RESPONSES);
            record.values.extend(version.map(|it| ("form_version".to_owned(), it.into())));
        }
        Ok(Read { id: submission.id.to_owned(), place: main.fault(row.number, "", ""), records })
    }

    /// Puts a submission's answers in a draft, and gives the first position that no question of the form holds.
    fn fill(&self, draft: &mut Draft, submission: &Submission<'a>) -> Result<Values, Faults> {
        let (form, mut faults, mut position) = (self.form, Faults::default(), Values::new());
        for row in &submission.rows {
            let (part, layout) = (&self.parts[row.part], &self.layouts[row.part]);
            for heading in &layout.headings {
                let (at, mut text) = ([&row.at[..], &heading.rounds].concat(), heading.answer(row.cells));
                if !heading.rounds.is_empty() && (text.is_empty() || text == "n/a") {
                    continue;
                }
                let node = heading.node.map(|node| &form.nodes[node]);
                let fault =
                    |problem: String, cure: &str| part.fault(row.number, problem, cure).in_column(&heading.text);
                if at.iter().any(|round| !(1..=MOST_ROUNDS).contains(round)) {
                    let problem = format!("a repeat's rounds are counted from 1 to {MOST_ROUNDS}");
                    faults.push(part.fault(row.number, problem, "Remove the further ones"));
                    break;
                }
                if node.is_some_and(|node| node.repeats.len() != at.len()) {
                    let problem = "the row lies in other repeats than the form has it in";
                    faults.push(part.fault(row.number, problem, "Name the form that was filled in"));
                    break;
                }
                if let Some(node) = node {
                    match self.spelt(node, &text, *draft.started.offset()) {
                        Ok(spelt) => text = spelt,
                        // Only an answer that may reach the accounting has to be understood.
                        Err(_) if !form.is_about_a_household() => {}
                        Err(why) => {
                            let said = if self.sealed.contains(&heading.key) {
                                "the answer".to_owned()
                            } else {
                                format!("`{text}`")
                            };
                            faults.push(fault(format!("{said} {why}"), "Correct it, or export XML values and headers"));
                        }
                    }
                    for (depth, &repeat) in node.repeats.iter().enumerate() {
                        let count = draft.counts.entry(address(&form.nodes[repeat].key, &at[..depth])).or_default();
                        *count = at[depth].max(*count);
                    }
                } else if let Some([point]) =
                    shapes::points(&text).as_deref().filter(|_| heading.is_position() && at.is_empty())
                {
                    position.entry("latitude".to_owned()).or_insert(point.latitude.into());
                    position.entry("longitude".to_owned()).or_insert(point.longitude.into());
                }
                let repeats = vec![heading.laid_out_repeat.clone().unwrap_or_else(|| layout.repeat_key.clone())];
                let personal = self.sealed.contains(&heading.key);
                draft.answers.insert(
                    address(&heading.key, &at),
                    Stored { answer: Answer::Given(text), personal, repeats, skipped: false },
                );
            }
        }
        faults.or(position)
    }

    fn spelt(&self, node: &Node, text: &str, offset: FixedOffset) -> Result<String, &'static str> {
        match node.role {
            _ if text.is_empty() => Ok(String::new()),
            Role::Question(Asks::SelectOne | Asks::SelectMultiple | Asks::Rank) => {
                headings::choice_names(self.form, self.lists, node, text)
            }
            // ODK writes very large and very small numbers with an exponent.
            Role::Question(asks @ (Asks::Integer | Asks::Decimal | Asks::Range)) => match text.parse::<f64>() {
                Ok(number) if number.is_finite() => Ok(number.to_string()),
                _ => spell(node, asks, text, offset).map_err(|_| "is not a plain number"),
            },
            // A receiver with no fix gives zeros, which stand for no position.
            Role::Question(Asks::Geopoint)
                if text.split_whitespace().take(2).any(|it| it.parse::<f64>() != Ok(0.0)) =>
            {
                spell(node, Asks::Geopoint, text, offset).map_err(|_| "is not a latitude and a longitude")
            }
            _ => Ok(text.to_owned()),
        }
    }

    /// Kobo's CSV export leaves repeats out, which must never pass for "no parcels".
    fn check_repeats(&self, draft: &Draft, file: &str, warnings: &mut Vec<Fault>) -> Result<(), Faults> {
        let state = State::new(self.form, self.lists, draft, draft.started, "");
        let is_given = |repeat: usize| {
            let mut nodes = self.layouts.iter().flat_map(|layout| &layout.headings).filter_map(|heading| heading.node);
            nodes.any(|node| self.form.nodes[node].repeats.last() == Some(&repeat))
        };
        let mut faults = Faults::default();
        for (index, node) in
            self.form.nodes.iter().enumerate().filter(|(it, node)| node.role == Role::Repeat && !is_given(*it))
        {
            let first_round = |outer: &Place| Place { node: index, at: [&outer.at[..], &[1]].concat() };
            if state.places(node.parent, &[]).iter().any(|outer| state.is_relevant(&first_round(outer))) {
                let cure = "Import ODK's file for it too. From Kobo, export as XLS, since its CSV leaves repeats out";
                let fault = Fault::new(format!("the export lacks the repeat `{}`", node.key), cure).in_file(file);
                if node.saves_to.is_some() {
                    faults.push(fault);
                } else if !warnings.contains(&fault) {
                    warnings.push(fault);
                }
            }
        }
        faults.or(())
    }
}

fn listed<'a>(names: impl Iterator<Item = &'a str>) -> Option<String> {
    const MOST_SHOWN: usize = 12;
    let names: Vec<String> = names.map(|name| format!("`{name}`")).collect();
    match names.len() {
        0 => None,
        1..=MOST_SHOWN => Some(names.join(", ")),
        count => Some(format!("{} and {} more", names[..MOST_SHOWN].join(", "), count - MOST_SHOWN)),
    }
}
