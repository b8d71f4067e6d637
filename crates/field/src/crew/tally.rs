//! All that the tally screen shows of a visit, read from the store.

use super::running::{Pace, Running};
use super::{Crew, EarlierStem, NestFound, PLOTS, Refusal, StemDraft, StemEntry, StemStatus, StepAction, Stock, Visit};
use super::{TREES, choice, label, number, stem_entry::declared_columns, stems, tags};
use serde::Serialize;
use standbook_records::Column;
use standbook_records::changes::{RecordId, Values};
use ts_rs::TS;

/// A visit with its stems and what they add up to.
#[derive(Clone, Debug, PartialEq, Serialize, TS)]
#[non_exhaustive]
pub struct Tally {
    /// The visit.
    pub visit: Visit,
    /// Its newest stems, the newest first.
    pub stems: Vec<Stem>,
    /// The biomass and carbon of all its stems.
    pub stock: Stock,
    /// How many of all its stems are flagged.
    pub flagged: usize,
    /// The stem that is being typed, or a blank one with the next tag.
    pub draft: StemDraft,
    /// The species to offer, the most recently used first.
    pub recent_species: Vec<String>,
    /// What an undo would take back.
    pub last_step: Option<LastStep>,
    /// Whether the stock takes in all that the newest stems change for the others, through the height model or the
    /// plot's mean wood density. Only [`Crew::quick_tally`] leaves it unsettled.
    pub is_settled: bool,
    /// What is owed to the last visit, if this one follows one.
    pub revisit: Option<Revisit>,
    /// How a further stem of the newest tree begins, if that has a tag.
    pub fork: Option<StemEntry>,
    /// What the methodology asks of a stem beyond what every project does.
    pub declared: Vec<Column>,
}

/// How far a revisit has got with last time's stems.
#[derive(Clone, Debug, PartialEq, Serialize, TS)]
#[non_exhaustive]
pub struct Revisit {
    /// The last visit's campaign.
    pub campaign: String,
    /// Its date, or empty.
    pub date: String,
    /// How many of its standing stems have no fate yet.
    pub awaited: usize,
    /// The next of them, in the order in which they were tallied.
    pub next: Vec<EarlierStem>,
    /// A free tag for a stem that is new.
    pub new_tag: String,
}

/// What can be told of a stem while it is typed.
#[derive(Clone, Debug, PartialEq, Serialize, TS)]
#[non_exhaustive]
pub struct StemHint {
    /// Its diameter, also where the girth is typed.
    pub dbh_cm: Option<f64>,
    /// Its nest.
    pub nest: Option<NestFound>,
    /// Its height by the clinometer's readings.
    pub sighted_m: Option<f64>,
    /// The same stem last time.
    pub earlier: Option<EarlierStem>,
}

/// A stem as it is stored. A text that was left out is empty.
#[derive(Clone, Debug, PartialEq, Serialize, TS)]
#[non_exhaustive]
pub struct Stem {
    /// Its record.
    pub id: RecordId,
    /// Its tag.
    pub tag: String,
    /// Its species.
    pub species: String,
    /// Its diameter.
    pub dbh_cm: Option<f64>,
    /// Its measured height.
    pub height_m: Option<f64>,
    /// Whether it lives.
    pub status: StemStatus,
    /// A remark.
    pub note: String,
    /// What deserves a second look.
    pub flags: Vec<StemWarning>,
    /// Whether central has it as it stands.
    pub at_central: bool,
    /// Its girth, if that is what was taped.
    pub girth_cm: Option<f64>,
    /// Where it was measured, if not at 1.3 m.
    pub pom_height_m: Option<f64>,
    /// The forked tree that it is part of.
    pub tree: String,
    /// Last time's tag, if it has a new one.
    pub replaces_tag: String,
    /// What was queried, and why the crew kept it.
    pub confirmed_because: String,
    /// Its diameter at the last visit.
    pub earlier_dbh_cm: Option<f64>,
}

/// Why a stem deserves a second look. It is kept all the same.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum StemWarning {
    /// An earlier stem of the visit has its tag.
    RepeatedTag,
    /// Its diameter is outside those that its equation was fitted to. It counts.
    OutsideRange,
    /// It is too thin for every nest, and so does not count.
    TooThin,
    /// Its equation needs a height, and no model can give one.
    NeedsHeight,
}

/// The last thing done to a visit's stems.
#[derive(Clone, Debug, PartialEq, Serialize, TS)]
#[non_exhaustive]
pub struct LastStep {
    /// What was done.
    pub action: StepAction,
    /// The stem as it is now, or as it was when removed.
    pub stem: Stem,
}

impl Crew {
    /// A visit as it stands on the disk, with up to `listed` of its stems.
    pub fn tally(&mut self, visit: RecordId, listed: usize) -> Result<Tally, Refusal> {
        self.tally_at(Pace::Exact, visit, listed)
    }

    /// The same, at a cost that does not grow with the plot or the store. Ask [`Crew::tally`] at the next pause if it
    /// is not settled.
    pub fn quick_tally(&mut self, visit: RecordId, listed: usize) -> Result<Tally, Refusal> {
        self.tally_at(Pace::Quick, visit, listed)
    }

    /// What follows from a stem as typed so far.
    pub fn hint(&mut self, visit: RecordId, entry: &StemEntry) -> Result<StemHint, Refusal> {
        let (running, dbh_cm) = (self.running(visit, Pace::Quick)?, entry.diameter_cm().ok().flatten());
        let tag = Some(entry.replaces_tag.trim()).filter(|tag| !tag.is_empty()).unwrap_or(entry.tag.trim());
        Ok(StemHint {
            dbh_cm,
            nest: self.nest(visit, &dbh_cm.map(|it| it.to_string()).unwrap_or_default())?,
            sighted_m: entry.sighted().ok().flatten().map(|(height_m, _)| height_m),
            earlier: running.last_visit.as_ref().and_then(|visit| visit.stem(tag)).cloned(),
        })
    }

    fn tally_at(&mut self, pace: Pace, visit: RecordId, listed: usize) -> Result<Tally, Refusal> {
        let running = self.running(visit, pace)?;
        let (stems, is_taken) = (&running.stems, |tag: &str| running.by_tag.contains_key(tag));
        let shown = |stem: &Stem| Ok(Stem { at_central: self.device.is_synced(stem.id)?, ..stem.clone() });
        let last_step = stems::steps(&self.device, visit)?.pop().map(|step| {
            let standing = stems.iter().rev().find(|stem| stem.id == step.stem);
            let stem = standing.map_or_else(|| Ok(Stem::of(step.stem, &step.before)), shown)?;
            Ok::<_, Refusal>(LastStep { action: step.action, stem })
        });
        let mut revisit = revisit(&running, listed.max(1));
        let next_tag = match (&revisit, stems.last()) {
            (Some(revisit), _) => revisit.next.first().map_or(&revisit.new_tag, |next| &next.tag).clone(),
            // A crew that leaves a stem untagged is not tagging, and is offered none for the next.
            (None, Some(last)) if last.tag.is_empty() => String::new(),
            (None, last) => tags::next_tag(last.map(|last| last.tag.as_str()), is_taken),
        };
        revisit.iter_mut().for_each(|revisit| revisit.next.truncate(listed));
        let is_girth = stems.iter().rfind(|stem| stem.dbh_cm.is_some()).is_some_and(|stem| stem.girth_cm.is_some());
        let fork = stems.last().filter(|last| !last.tag.is_empty()).map(|last| StemEntry {
            tag: tags::next_of_fork(&last.tag, |tag| is_taken(tag) || running.was_taken(tag)),
            species: last.species.clone(),
            tree: if last.tree.is_empty() { &last.tag } else { &last.tree }.clone(),
            ..StemEntry::default()
        });
        Ok(Tally {
            visit: self.describe_with(&self.record(PLOTS, visit)?, stems.len() as u32)?,
            stems: stems.iter().rev().take(listed).map(shown).collect::<Result<_, Refusal>>()?,
            stock: running.stock(),
            flagged: running.flagged,
            draft: self.draft(visit, next_tag, is_girth)?,
            recent_species: self.recent_species()?,
            last_step: last_step.transpose()?,
            is_settled: running.is_settled,
            revisit,
            fork,
            declared: declared_columns(&*self.kind(TREES)?).cloned().collect(),
        })
    }
}

impl Running {
    fn was_taken(&self, tag: &str) -> bool {
        self.last_visit.as_ref().is_some_and(|visit| visit.index_of(tag).is_some())
    }
}

/// The list goes on from the stem that was found last, and then comes round to those that were passed over.
fn revisit(running: &Running, listed: usize) -> Option<Revisit> {
    let last_visit = running.last_visit.as_ref()?;
    let last_tag = &last_visit.stems.last()?.tag;
    let mut found = running.stems.iter().rev().take(50).filter_map(|stem| last_visit.index_of(stem.former_tag()));
    let from = found.next().unwrap_or_default();
    let next = running.awaited.range(from..).chain(running.awaited.range(..from)).take(listed);
    let is_taken = |tag: &str| running.by_tag.contains_key(tag) || running.was_taken(tag);
    Some(Revisit {
        campaign: last_visit.campaign.clone(),
        date: last_visit.date.clone(),
        awaited: running.awaited.len(),
        next: next.map(|&index| last_visit.stems[index].clone()).collect(),
        new_tag: tags::next_tag(Some(running.last_new_tag.as_ref().unwrap_or(last_tag)), is_taken),
    })
}

impl Stem {
    pub(super) fn of(id: RecordId, values: &Values) -> Self {
        Stem {
            id,
            tag: label(values, "tag"),
            species: label(values, "species"),
            dbh_cm: number(values, "dbh_cm"),
            height_m: number(values, "height_m"),
            status: choice(values, "status"),
            note: label(values, "note"),
            flags: Vec::new(),
            at_central: false,
            girth_cm: number(values, "taped_girth_cm"),
            pom_height_m: number(values, "pom_height_m"),
            tree: label(values, "tree"),
            replaces_tag: label(values, "replaces_tag"),
            confirmed_because: label(values, super::queries::CONFIRMED),
            earlier_dbh_cm: None,
        }
    }

    /// The tag that it had at the last visit.
    pub(super) fn former_tag(&self) -> &str {
        if self.replaces_tag.is_empty() { &self.tag } else { &self.replaces_tag }
    }
}
