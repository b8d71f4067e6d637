//! One submission's rows, as the records of an interview.

use super::Importer;
use super::export::Submission;
use super::headings::{self, Heading};
use super::known::Read;
use crate::expression::moment;
use crate::form::{Node, Role};
use crate::interview::{MOST_ROUNDS, Place, State, Stored, address, spell};
use crate::{Answer, Asks, Draft, RESPONSES, Visit, shapes};
use chrono::{DateTime, FixedOffset, Offset, Utc};
use standbook_records::changes::Values;
use standbook_records::{Fault, Faults};

/// A form that was saved again days later says nothing of how long its interview took.
const LONGEST_INTERVIEW_S: i64 = 12 * 3600;

impl<'a> Importer<'a> {
    pub(super) fn read(&self, submission: &Submission<'a>, warnings: &mut Vec<Fault>) -> Result<Read, Faults> {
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
