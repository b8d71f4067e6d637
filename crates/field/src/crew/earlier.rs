//! Coming back to a plot: what was there last time, and keeping that from a blind check.

use super::{Crew, PLOTS, Progress, Refusal, StemStatus, TREES, choice, drafts, label, number};
use crate::Record;
use chrono::NaiveDate;
use serde::{Deserialize, Serialize};
use standbook_records::changes::{RecordId, Values};
use std::collections::{BTreeSet, HashMap};
use ts_rs::TS;

/// A tagged stem at the last visit. A text that was left out is empty.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS)]
#[non_exhaustive]
pub struct EarlierStem {
    /// Its tag.
    pub tag: String,
    /// Its species.
    pub species: String,
    /// Its diameter.
    pub dbh_cm: Option<f64>,
    /// Its measured height.
    pub height_m: Option<f64>,
    /// Where it was measured, if not at 1.3 m.
    pub pom_height_m: Option<f64>,
    /// The forked tree that it is part of.
    pub tree: String,
    /// Whether it lived.
    pub status: StemStatus,
    /// A remark.
    pub note: String,
    /// Whether the project grew it, where the methodology asks.
    #[serde(default)]
    pub origin: String,
}

/// The visit that a revisit follows. Stems with no tag cannot be found again, and are left out.
#[derive(Serialize, Deserialize)]
pub(super) struct LastVisit {
    plot: String,
    pub(super) campaign: String,
    pub(super) date: String,
    pub(super) stems: Vec<EarlierStem>,
    by_tag: HashMap<String, usize>,
    /// The kinds of record that it had.
    pub(super) kinds: BTreeSet<String>,
}

impl LastVisit {
    fn new<'a>(visit: &Values, stems: impl Iterator<Item = &'a Values>, kinds: BTreeSet<String>) -> Self {
        let stems = stems.filter(|stem| stem.contains_key("tag")).map(|stem| {
            let [tag, species, tree, note, origin] =
                ["tag", "species", "tree", "note", "origin"].map(|column| label(stem, column));
            let [dbh_cm, height_m, pom_height_m] =
                ["dbh_cm", "height_m", "pom_height_m"].map(|column| number(stem, column).filter(|size| *size > 0.0));
            EarlierStem {
                tag,
                species,
                dbh_cm,
                height_m,
                pom_height_m,
                tree,
                status: choice(stem, "status"),
                note,
                origin,
            }
        });
        let stems: Vec<_> = stems.collect();
        let by_tag = stems.iter().enumerate().map(|(index, stem)| (stem.tag.clone(), index)).collect();
        let [plot, campaign, date] = ["plot", "campaign", "date"].map(|column| label(visit, column));
        LastVisit { plot, campaign, date, stems, by_tag, kinds }
    }

    pub(super) fn index_of(&self, tag: &str) -> Option<usize> {
        self.by_tag.get(tag).copied()
    }

    pub(super) fn stem(&self, tag: &str) -> Option<&EarlierStem> {
        self.stems.get(self.index_of(tag)?)
    }

    /// The stems that a revisit owes a fate.
    pub(super) fn standing(&self) -> impl Iterator<Item = usize> {
        (0..self.stems.len()).filter(|&index| self.stems[index].status.stands())
    }

    /// The years from it to a later visit, if both have a date.
    pub(super) fn years_to(&self, visit: &Record) -> Option<f64> {
        let [from, to] = [&self.date, &label(&visit.values, "date")].map(|date| date.parse::<NaiveDate>().ok());
        Some((to? - from?).num_days() as f64 / 365.25).filter(|years| *years > 0.0)
    }
}

pub(super) fn kept_name(visit: RecordId) -> String {
    format!("tally/{visit}/last_visit")
}

pub(super) fn counts(visit: &Record) -> bool {
    choice::<Progress>(&visit.values, "progress") == Progress::Complete && !visit.values.contains_key("checks_campaign")
}

impl Crew {
    /// The later of what central told and what this device holds. A check has none.
    pub(super) fn last_visit(&self, visit: &Record) -> Result<Option<LastVisit>, Refusal> {
        if visit.values.contains_key("checks_campaign") {
            return Ok(None);
        }
        let [plot, campaign, date] = ["plot", "campaign", "date"].map(|column| label(&visit.values, column));
        let briefing = self.device.briefing()?;
        let told = match briefing.earlier_of("plot", &plot, &campaign) {
            Some(told) if told.is_blind => return Ok(None),
            Some(told) => {
                let stems = told.descendants.get(TREES).into_iter().flatten();
                Some(LastVisit::new(&told.record, stems, told.descendants.keys().cloned().collect()))
            }
            // Central stops telling once the visit is complete, so closing it keeps a copy.
            None => drafts::recall::<LastVisit>(&self.device, &kept_name(visit.id))?.filter(|kept| kept.plot == plot),
        };
        let rejected = self.rejected()?;
        let date_of = |other: &Record| label(&other.values, "date");
        let own = self.device.list_where(PLOTS, "plot", &plot)?.into_iter().filter(|other| {
            let is_newest = told.as_ref().is_none_or(|told| date_of(other) > told.date);
            counts(other) && other.id != visit.id && !rejected.contains(&other.id) && date_of(other) < date && is_newest
        });
        let Some(own) = own.max_by_key(date_of).filter(|own| self.check_not_hidden(own).is_ok()) else {
            return Ok(told);
        };
        let stems = self.device.children(own.id, TREES)?;
        let kinds = self.device.kinds_within(own.id)?;
        Ok(Some(LastVisit::new(&own.values, stems.iter().map(|stem| &stem.values), kinds)))
    }

    /// A visit is kept from view while this device has a check of it open.
    pub(super) fn check_not_hidden(&self, visit: &Record) -> Result<(), Refusal> {
        let others = self.device.list_where(PLOTS, "plot", &label(&visit.values, "plot"))?;
        let is_checked = others.iter().any(|other| {
            other.id != visit.id
                && other.cell("checks_campaign") == visit.cell("campaign")
                && choice::<Progress>(&other.values, "progress") == Progress::InProgress
        });
        if is_checked { Err(Refusal::BeingChecked) } else { Ok(()) }
    }
}
