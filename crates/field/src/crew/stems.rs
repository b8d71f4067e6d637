//! Adding, correcting and removing stems, and undoing any of it.

use super::queries::{self, CONFIRMED};
use super::running::Pace;
use super::{Crew, EarlierStem, PLOTS, Progress, Refusal, Saving, StemEntry, TREES};
use super::{choice, drafts, edits, filled, tags, typed};
use crate::{Device, Error, Record, Writer};
use serde::{Deserialize, Serialize};
use standbook_records::Value;
use standbook_records::changes::{Edits, RecordId, Values};
use ts_rs::TS;

/// How far back a visit can be undone.
const MOST_STEPS: usize = 50;
/// A correction that leaves these alone is not queried again.
const QUERIED_COLUMNS: [&str; 7] =
    ["tag", "replaces_tag", "dbh_cm", "old_pom_dbh_cm", "pom_height_m", "height_m", "status"];

/// What was done to a stem.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum StepAction {
    /// It was added.
    Added,
    /// It was corrected.
    Corrected,
    /// It was removed.
    Removed,
}

/// Something done to a stem, with what it takes to undo it.
#[derive(Serialize, Deserialize)]
pub(super) struct Step {
    pub(super) action: StepAction,
    pub(super) stem: RecordId,
    pub(super) before: Values,
    /// The first stem of a fork, which adding this one labelled.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    first_of_fork: Option<RecordId>,
    /// What a correction left. The steps of the first two releases lack it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    after: Option<Values>,
}

impl Step {
    fn new(action: StepAction, stem: RecordId, before: Values) -> Self {
        Step { action, stem, before, first_of_fork: None, after: None }
    }

    /// What the coordinator has corrected or removed since stays as it is.
    fn take_back(self, writer: &mut Writer<'_>) -> Result<(), Error> {
        let Step { action, stem, before, first_of_fork, after } = self;
        if let Some(first) = first_of_fork.filter(|&first| writer.record(first).is_ok()) {
            writer.correct(first, &edits([("tree", None)]))?;
        }
        match (action, writer.record(stem)) {
            (StepAction::Removed, _) => writer.restore(stem).map(drop),
            (_, Err(Error::NoSuchRecord(_))) => Ok(()),
            (StepAction::Added, _) => writer.remove(stem),
            (StepAction::Corrected, now) => {
                let now = now?.values;
                let after = after.as_ref().unwrap_or(&now);
                let is_own =
                    |it: &&String| !["plot", "campaign"].contains(&it.as_str()) && now.get(*it) == after.get(*it);
                let columns = now.keys().chain(before.keys()).filter(is_own);
                writer.correct(stem, &columns.map(|it| (it.clone(), before.get(it).cloned())).collect()).map(drop)
            }
        }
    }
}

/// A visit's steps, the last one last.
pub(super) fn steps(device: &Device, visit: RecordId) -> Result<Vec<Step>, Error> {
    Ok(drafts::recall(device, &steps_name(visit))?.unwrap_or_default())
}

fn steps_name(visit: RecordId) -> String {
    format!("tally/{visit}/steps")
}

impl Crew {
    /// Saves a stem with no query. If its tag is taken, it is saved as `12 (2)` and flagged.
    pub fn add_stem(&mut self, visit: RecordId, entry: &StemEntry) -> Result<RecordId, Refusal> {
        self.check_open(visit)?;
        let edits = self.read_stem(visit, None, entry)?;
        self.create_stem(visit, &filled(edits))
    }

    /// Corrects a stem with no query. The log keeps what it was.
    pub fn correct_stem(&mut self, visit: RecordId, stem: RecordId, entry: &StemEntry) -> Result<(), Refusal> {
        let before = self.stem_of_open_visit(visit, stem)?;
        let mut edits = self.read_stem(visit, Some(stem), entry)?;
        // An entry of the first release knows nothing of these two.
        edits.retain(|column, value| value.is_some() || !["pom_height_m", "tree"].contains(&column.as_str()));
        self.edit_stem(visit, before, &edits).map(drop)
    }

    /// Saves a new stem or a correction, unless it is unlikely and no reason is given. On a revisit a new stem takes
    /// the species and point of measurement that it had last time, where the entry gives none.
    pub fn save_stem(
        &mut self,
        visit: RecordId,
        correcting: Option<RecordId>,
        entry: &StemEntry,
        reason: &str,
    ) -> Result<Saving, Refusal> {
        self.check_open(visit)?;
        let before = correcting.map(|stem| self.stem_of_open_visit(visit, stem)).transpose()?;
        let mut edits = self.read_stem(visit, correcting, entry)?;
        let (running, calculator) = (self.running(visit, Pace::Quick)?, self.calculator(Pace::Quick)?);
        if let Some(last_visit) = running.last_visit.as_ref().filter(|_| before.is_none()) {
            let former_tag = edits["replaces_tag"].as_ref().or(edits["tag"].as_ref()).map(Value::to_string);
            let former_tag = former_tag.unwrap_or_default();
            let index = last_visit.index_of(&former_tag);
            let has_fate =
                index.is_some_and(|it| last_visit.stems[it].status.stands() && !running.awaited.contains(&it));
            match index {
                Some(index) if !has_fate => inherit(&mut edits, &last_visit.stems[index]),
                _ if edits["replaces_tag"].is_none() && !has_fate => {}
                _ => return Err(Refusal::NotAwaited { tag: former_tag }),
            }
        }
        let is_as_it_was = before.as_ref().is_some_and(|before| {
            QUERIED_COLUMNS.iter().all(|&column| before.values.get(column) == edits[column].as_ref())
        });
        if !is_as_it_was {
            let queries = queries::of_stem(&running, calculator.as_deref().ok(), &filled(edits.clone()));
            match queries::confirm(queries, reason) {
                Ok(confirmed) => edits.insert(CONFIRMED.to_owned(), confirmed),
                Err(queries) => return Ok(Saving::Queried { queries }),
            };
        }
        drop(running);
        let id = match before {
            Some(before) => self.edit_stem(visit, before, &edits)?,
            None => self.create_stem(visit, &filled(edits))?,
        };
        Ok(Saving::Saved { id })
    }

    fn create_stem(&mut self, visit: RecordId, values: &Values) -> Result<RecordId, Refusal> {
        // A fork is labelled with the tag of its first stem, which was saved before the crew said that it forks.
        let first_of_fork = match values.get("tree") {
            Some(tree) => {
                let running = self.running(visit, Pace::Quick)?;
                let first = running.by_tag.get(&tree.to_string()).map(|&at| &running.stems[at]);
                first
                    .filter(|first| first.tree.is_empty() && first.tag == running.stems[running.stems.len() - 1].tag)
                    .map(|first| first.id)
            }
            None => None,
        };
        self.take_step(visit, values.contains_key("height_m"), |writer| {
            writer.set_draft(&drafts::new_stem(visit), None)?;
            if let Some(first) = first_of_fork {
                writer.correct(first, &edits([("tree", values.get("tree").cloned())]))?;
            }
            let stem = writer.create(TREES, Some(visit), values)?.id;
            Ok(Step { first_of_fork, ..Step::new(StepAction::Added, stem, Values::new()) })
        })
    }

    fn edit_stem(&mut self, visit: RecordId, before: Record, edits: &Edits) -> Result<RecordId, Refusal> {
        let has_height = before.values.contains_key("height_m") || edits["height_m"].is_some();
        self.take_step(visit, has_height, |writer| {
            let after = Some(writer.correct(before.id, edits)?.values);
            Ok(Step { after, ..Step::new(StepAction::Corrected, before.id, before.values) })
        })
    }

    /// Removes a stem that was recorded by mistake. The log keeps it.
    pub fn remove_stem(&mut self, visit: RecordId, stem: RecordId) -> Result<(), Refusal> {
        let before = self.stem_of_open_visit(visit, stem)?.values;
        self.take_step(visit, before.contains_key("height_m"), |writer| {
            writer.remove(stem)?;
            Ok(Step::new(StepAction::Removed, stem, before))
        })
        .map(drop)
    }

    /// Undoes the visit's last addition, correction or removal, if there is one. It does so by a further change, so
    /// it works after a sync too.
    pub fn undo(&mut self, visit: RecordId) -> Result<(), Refusal> {
        self.check_open(visit)?;
        Ok(self.device.write(|writer| {
            let mut steps = steps(writer, visit)?;
            let Some(step) = steps.pop() else { return Ok(()) };
            step.take_back(writer)?;
            writer.set_draft(&drafts::correction(visit), None)?;
            drafts::keep(writer, &steps_name(visit), &steps)
        })?)
    }

    fn take_step(
        &mut self,
        visit: RecordId,
        has_height: bool,
        change: impl FnOnce(&mut Writer<'_>) -> Result<Step, Error>,
    ) -> Result<RecordId, Refusal> {
        let (action, stem, changes) = self.device.write(|writer| {
            let changes_before = writer.recorded()?;
            let mut steps = steps(writer, visit)?;
            let step = change(writer)?;
            let (action, stem) = (step.action, step.stem);
            steps.push(step);
            writer.set_draft(&drafts::correction(visit), None)?;
            drafts::keep(writer, &steps_name(visit), &&steps[steps.len().saturating_sub(MOST_STEPS)..])?;
            Ok::<_, Error>((action, stem, changes_before..writer.recorded()?))
        })?;
        self.keep_fit_through(changes.clone(), has_height);
        if action == StepAction::Added {
            self.run_on(stem, changes);
        }
        Ok(stem)
    }

    pub(super) fn check_open(&self, visit: RecordId) -> Result<(), Refusal> {
        let progress: Progress = choice(&self.record(PLOTS, visit)?.values, "progress");
        if progress == Progress::InProgress { Ok(()) } else { Err(Refusal::Closed) }
    }

    pub(super) fn stem_of_open_visit(&self, visit: RecordId, stem: RecordId) -> Result<Record, Refusal> {
        self.check_open(visit)?;
        Some(self.record(TREES, stem)?).filter(|stem| stem.parent == Some(visit)).ok_or(Refusal::Gone)
    }

    fn read_stem(&mut self, visit: RecordId, stem: Option<RecordId>, entry: &StemEntry) -> Result<Edits, Refusal> {
        let mut edits = entry.read(&*self.kind(TREES)?)?;
        let running = self.running(visit, Pace::Quick)?;
        let is_taken = |tag: &str| running.by_tag.get(tag).is_some_and(|&at| Some(running.stems[at].id) != stem);
        if let Some(Some(Value::Text(tag))) = edits.get_mut("tag") {
            *tag = tags::distinct(tag, is_taken);
        }
        Ok(edits)
    }
}

/// What does not change between visits need not be typed again.
fn inherit(edits: &mut Edits, earlier: &EarlierStem) {
    let is_measured = edits["dbh_cm"].is_some();
    let inherited = [
        ("species", typed::text(&earlier.species)),
        ("tree", typed::text(&earlier.tree)),
        ("origin", typed::text(&earlier.origin)),
        ("pom_height_m", earlier.pom_height_m.filter(|_| is_measured).map(Value::Number)),
    ];
    for (column, value) in inherited {
        let edit = edits.entry(column.to_owned()).or_default();
        *edit = edit.take().or(value);
    }
}
