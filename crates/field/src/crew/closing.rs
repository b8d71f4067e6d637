//! The last look before a crew leaves a plot.

use super::dynamics::BREAST_HEIGHT_M;
use super::running::{Pace, Running};
use super::{Crew, Dynamics, PLOTS, Progress, Refusal, Remeasured, StemStatus, TREES, Tally};
use super::{drafts, earlier, edits, filled, label, number, recording, typed};
use serde::Serialize;
use standbook_accounting::PlotShape;
use standbook_records::Value;
use standbook_records::changes::RecordId;
use standbook_sync::StratumShape;
use std::collections::{BTreeSet, HashMap};
use ts_rs::TS;

/// How many of the device's own visits stand in for a stratum that central has not described.
const MOST_OWN_PLOTS: usize = 30;

/// A visit beside its stratum, and what it still lacks.
#[derive(Clone, Debug, PartialEq, Serialize, TS)]
#[non_exhaustive]
pub struct Closing {
    /// The visit and its stock.
    pub tally: Tally,
    /// What is missing.
    pub lacks: Vec<Lack>,
    /// Its live stems per hectare, in classes of 10 cm from 0. The last has no upper end.
    pub stems_per_ha: Vec<f64>,
    /// The stratum's other plots, from central or from this device, whichever knows more. A check is shown none.
    pub stratum: Option<StratumShape>,
    /// The change since the last visit.
    pub dynamics: Option<Dynamics>,
}

/// Something that a visit lacks. Only missing fates keep it from being closed.
#[derive(Clone, Debug, PartialEq, Serialize, TS)]
#[serde(tag = "lack", rename_all = "snake_case")]
#[non_exhaustive]
#[allow(missing_docs, reason = "the names say it all")]
pub enum Lack {
    Fates { count: usize },
    UnsavedStem,
    Position,
    Stems,
    Flagged { count: usize },
    Species { count: usize },
    Unsaved { kind: String },
    Samples { kind: String },
    Values { kind: String, count: usize },
}

impl Crew {
    /// What a crew should see before it closes a visit.
    pub fn closing(&mut self, visit: RecordId) -> Result<Closing, Refusal> {
        let (tally, running) = (self.tally(visit, 0)?, self.running(visit, Pace::Exact)?);
        let unnamed = running.stems.iter().filter(|stem| stem.status == StemStatus::Live && stem.species.is_empty());
        let counted = |count: usize, lack: fn(usize) -> Lack| (count > 0).then(|| lack(count));
        let lacks = [
            counted(running.awaited.len(), |count| Lack::Fates { count }),
            (!tally.draft.entry.dbh_cm.is_empty()).then_some(Lack::UnsavedStem),
            tally.visit.position.is_none().then_some(Lack::Position),
            running.stems.is_empty().then_some(Lack::Stems),
            counted(running.flagged, |count| Lack::Flagged { count }),
            counted(unnamed.count(), |count| Lack::Species { count }),
        ];
        let lacks = lacks.into_iter().flatten().chain(self.lacking_samples(&running)?).collect();
        let is_check = !tally.visit.checks_campaign.is_empty();
        Ok(Closing {
            lacks,
            stems_per_ha: running.shape.stems_per_ha.to_vec(),
            stratum: if is_check { None } else { self.stratum_beside(&running)? },
            dynamics: self.dynamics(&running)?,
            tally,
        })
    }

    /// Closes a visit as complete. Last time's stems that have no fate are recorded as missing, but only with a reason.
    pub fn complete_visit(&mut self, visit: RecordId, note: &str, why_not_found: &str) -> Result<(), Refusal> {
        self.check_open(visit)?;
        let (running, reason) = (self.running(visit, Pace::Quick)?, typed::text(why_not_found));
        if reason.is_none() && !running.awaited.is_empty() {
            return Err(Refusal::FatesWanted { count: running.awaited.len() });
        }
        Ok(self.device.write(|writer| {
            if let Some(last_visit) = &running.last_visit {
                for stem in running.awaited.iter().map(|&index| &last_visit.stems[index]) {
                    let tag = super::tags::distinct(&stem.tag, |tag| running.by_tag.contains_key(tag));
                    let missing = edits([
                        ("replaces_tag", typed::text(&stem.tag).filter(|_| tag != stem.tag)),
                        ("tag", Some(Value::Text(tag))),
                        ("species", typed::text(&stem.species)),
                        ("status", Some("missing".into())),
                        ("note", reason.clone()),
                    ]);
                    writer.create(TREES, Some(visit), &filled(missing))?;
                }
                drafts::keep(writer, &earlier::kept_name(visit), last_visit)?;
            }
            let closed = edits([("progress", Some(Progress::Complete.word().into())), ("note", typed::text(note))]);
            writer.correct(visit, &closed).map(drop)
        })?)
    }

    /// A kind of sample is expected if the design lays it out, or the last visit or the crew's previous plot had it.
    fn lacking_samples(&mut self, running: &Running) -> Result<Vec<Lack>, Refusal> {
        let visit = &running.visit;
        let mut expected: BTreeSet<String> = running.last_visit.iter().flat_map(|it| it.kinds.clone()).collect();
        let mut latest = self.device.latest(PLOTS, 10)?.into_iter();
        if let Some(previous) = latest.find(|other| other.id != visit.id && earlier::counts(other)) {
            expected.extend(self.device.kinds_within(previous.id)?);
        }
        let design = label(&visit.values, "design");
        if self.calculator(Pace::Quick)?.is_ok_and(|it| it.transect_length_m(&design).is_some()) {
            expected.insert("lying_wood".to_owned());
        }
        let mut lacks = Vec::new();
        for job in self.jobs(Some(visit.id))? {
            let kind = job.kind.name;
            if self.device.draft(&recording::draft_name(&kind, Some(visit.id), None))?.is_some() {
                lacks.push(Lack::Unsaved { kind: kind.clone() });
            }
            if job.count == 0 {
                lacks.extend(expected.contains(&kind).then_some(Lack::Samples { kind }));
                continue;
            }
            let rows = self.worksheet(&kind, Some(visit.id))?.rows;
            let count =
                rows.iter().filter(|row| row.outcomes.iter().any(|it| it.value.is_none() && !it.is_pending)).count();
            lacks.extend((count > 0).then_some(Lack::Values { kind, count }));
        }
        Ok(lacks)
    }

    fn stratum_beside(&mut self, running: &Running) -> Result<Option<StratumShape>, Refusal> {
        let [stratum, campaign] = ["stratum", "campaign"].map(|column| label(&running.visit.values, column));
        let told = running.briefing.stratum(&stratum, &campaign);
        let own = self.device.list_where(PLOTS, "stratum", &stratum)?.into_iter().rev().filter(|other| {
            other.id != running.visit.id && earlier::counts(other) && label(&other.values, "campaign") == campaign
        });
        let own: Vec<_> = own.take(MOST_OWN_PLOTS).collect();
        if own.len() <= told.map_or(0, |told| told.plots as usize) {
            return Ok(told.cloned());
        }
        let (calculator, mut sum, mut mean) =
            (self.calculator(Pace::Exact)?, PlotShape::default(), StratumShape::default());
        for other in own.iter().filter(|other| self.check_not_hidden(other).is_ok()) {
            let stems = self.device.children(other.id, TREES)?;
            let weighed = self.weigh(&calculator, other, &stems, None)?.ok();
            let Some(Ok(shares)) = weighed.map(|it| it.stems.into_iter().collect::<Result<Vec<_>, _>>()) else {
                continue;
            };
            for (stem, share) in stems.iter().zip(&shares) {
                sum.add(number(&stem.values, "dbh_cm").unwrap_or_default(), share);
            }
            mean.plots += 1;
        }
        let plots = f64::from(mean.plots);
        (mean.stratum, mean.campaign, mean.largest_dbh_cm) = (stratum, campaign, sum.largest_dbh_cm);
        (mean.agb_t_ha, mean.stems_per_ha) = (sum.agb_t_ha / plots, sum.stems_per_ha.map(|it| it / plots).to_vec());
        Ok(Some(mean).filter(|mean| mean.plots > 0).or_else(|| told.cloned()))
    }

    /// Stems that still have no fate are left out: they are not known to be dead.
    fn dynamics(&self, running: &Running) -> Result<Option<Dynamics>, Refusal> {
        let Some(last_visit) = running.last_visit.as_ref().filter(|it| !it.stems.is_empty()) else { return Ok(None) };
        let records = self.device.children(running.visit.id, TREES)?;
        let at_old_point: HashMap<RecordId, f64> =
            records.iter().filter_map(|stem| Some((stem.id, number(&stem.values, "old_pom_dbh_cm")?))).collect();
        let years = last_visit.years_to(&running.visit);
        let stems = running.stems.iter().filter(|stem| !stem.former_tag().is_empty()).map(|stem| {
            let earlier = last_visit.stem(stem.former_tag());
            let then_m = earlier.and_then(|it| it.pom_height_m).unwrap_or(BREAST_HEIGHT_M);
            let (dbh_cm, now_m) = match at_old_point.get(&stem.id) {
                Some(&dbh_cm) => (Some(dbh_cm), then_m),
                None => (stem.dbh_cm.filter(|it| *it > 0.0), stem.pom_height_m.unwrap_or(BREAST_HEIGHT_M)),
            };
            Remeasured {
                is_live: [earlier.map(|it| it.status), Some(stem.status)].map(|it| it == Some(StemStatus::Live)),
                dbh_cm: [earlier.and_then(|it| it.dbh_cm), dbh_cm],
                pom_height_m: [then_m, now_m],
                years,
            }
        });
        Ok(Some(Dynamics::of(&stems.collect::<Vec<_>>())))
    }
}
