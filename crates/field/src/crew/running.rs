//! The visit that is being tallied, kept in memory so that its 5,000th stem costs no more than its first.

use super::earlier::LastVisit;
use super::{Crew, PLOTS, Refusal, Stem, StemWarning, Stock, TREES, calculator::apart, label, tags};
use crate::Record;
use standbook_accounting::{PlotBasis, PlotCalculator, PlotShape, StemFlag, StemShare, Weighed};
use standbook_records::changes::RecordId;
use standbook_records::{Fault, Faults};
use standbook_sync::{Briefing, Setup};
use std::collections::{BTreeSet, HashMap};
use std::ops::Range;
use std::sync::Arc;

/// Whether to wait for the height model to be fitted again, and the plot's means to be taken again.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Pace {
    Exact,
    Quick,
}

/// A visit's stems as they stood after so many changes of the log.
pub(super) struct Running {
    pub(super) visit: Record,
    setup: Arc<Setup>,
    pub(super) briefing: Arc<Briefing>,
    changes: u64,
    /// Oldest first.
    pub(super) stems: Vec<Stem>,
    pub(super) by_tag: HashMap<String, usize>,
    pub(super) shape: PlotShape,
    carbon_tc_ha: f64,
    faults: Faults,
    basis: Option<PlotBasis>,
    pub(super) flagged: usize,
    /// Whether the stock is what weighing every stem afresh would give.
    pub(super) is_settled: bool,
    pub(super) last_visit: Option<LastVisit>,
    /// The indices of the last visit's stems that have no fate yet.
    pub(super) awaited: BTreeSet<usize>,
    /// The newest tag that the last visit did not have.
    pub(super) last_new_tag: Option<String>,
}

impl Running {
    pub(super) fn stock(&self) -> Stock {
        if self.faults.is_empty() {
            Stock::Known { agb_t_ha: self.shape.agb_t_ha, carbon_tc_ha: self.carbon_tc_ha }
        } else {
            Stock::Unknown { faults: self.faults.iter().cloned().collect() }
        }
    }

    fn take_in(&mut self, records: &[Record], weighed: Result<Weighed, Faults>) {
        let tagged = (self.stems.len()..).zip(records).filter_map(|(at, it)| Some((it.cell("tag").text()?, at)));
        self.by_tag.extend(tagged.map(|(tag, at)| (tag.to_owned(), at)));
        let weighed = self.faults.keep(weighed);
        self.basis = weighed.as_ref().map(|weighed| weighed.basis);
        let mut shares = weighed.into_iter().flat_map(|weighed| weighed.stems);
        records.iter().for_each(|record| self.push(record, shares.next()));
    }

    fn push(&mut self, record: &Record, share: Option<Result<StemShare, Fault>>) {
        let mut stem = Stem::of(record.id, &record.values);
        let written = tags::as_written(&stem.tag);
        if written != stem.tag && self.by_tag.contains_key(written) {
            stem.flags.push(StemWarning::RepeatedTag);
        }
        match share {
            Some(Ok(share)) => {
                self.shape.add(stem.dbh_cm.unwrap_or_default(), &share);
                self.carbon_tc_ha += share.carbon_tc_ha;
                stem.flags.extend(match share.flag {
                    Some(StemFlag::OutOfRange) => Some(StemWarning::OutsideRange),
                    Some(StemFlag::TooThin) => Some(StemWarning::TooThin),
                    _ => None,
                });
            }
            Some(Err(fault)) => {
                stem.flags.extend((fault.column.as_deref() == Some("height_m")).then_some(StemWarning::NeedsHeight));
                self.faults.push(fault);
            }
            None => {}
        }
        if let Some(last_visit) = &self.last_visit {
            let index = last_visit.index_of(stem.former_tag());
            stem.earlier_dbh_cm = index.and_then(|index| last_visit.stems[index].dbh_cm);
            self.awaited.remove(&index.unwrap_or(usize::MAX));
            if !stem.tag.is_empty() && last_visit.index_of(written).is_none() {
                self.last_new_tag = Some(stem.tag.clone());
            }
        }
        self.flagged += usize::from(!stem.flags.is_empty());
        self.stems.push(stem);
    }
}

impl Crew {
    /// A visit as it stands. It is read afresh after any change but the addition of a stem.
    pub(super) fn running(&mut self, visit: RecordId, pace: Pace) -> Result<Arc<Running>, Refusal> {
        let (setup, briefing, changes) = (self.device.setup()?, self.device.briefing()?, self.device.recorded()?);
        let is_current = |it: &&Arc<Running>| {
            (it.visit.id, it.changes) == (visit, changes)
                && Arc::ptr_eq(&it.setup, &setup)
                && Arc::ptr_eq(&it.briefing, &briefing)
                && (it.is_settled || pace == Pace::Quick)
        };
        if let Some(running) = self.running.as_ref().filter(is_current) {
            return Ok(running.clone());
        }
        let visit = self.record(PLOTS, visit)?;
        self.check_not_hidden(&visit)?;
        let (records, last_visit) = (self.device.children(visit.id, TREES)?, self.last_visit(&visit)?);
        let calculator = self.calculator(pace)?;
        let weighed = self.weigh(&calculator, &visit, &records, None)?;
        let mut running = Running {
            is_settled: self.is_fit_current(changes),
            awaited: last_visit.iter().flat_map(LastVisit::standing).collect(),
            stems: Vec::with_capacity(records.len()),
            by_tag: HashMap::new(),
            shape: PlotShape::default(),
            carbon_tc_ha: 0.0,
            faults: Faults::default(),
            basis: None,
            flagged: 0,
            last_new_tag: None,
            visit,
            setup,
            briefing,
            changes,
            last_visit,
        };
        running.take_in(&records, weighed);
        Ok(self.running.insert(Arc::new(running)).clone())
    }

    /// Takes in a stem that these changes added. It is saved already, so a failure only has the visit read afresh.
    pub(super) fn run_on(&mut self, stem: RecordId, changes: Range<u64>) {
        let running = self.running.take().and_then(Arc::into_inner);
        let running = running.filter(|it| (it.changes, it.changes + 1) == (changes.start, changes.end));
        self.running = running.and_then(|running| self.with_stem(running, stem)).map(Arc::new);
    }

    fn with_stem(&mut self, mut running: Running, stem: RecordId) -> Option<Running> {
        let records = [self.device.record(stem).ok().filter(|stem| stem.parent == Some(running.visit.id))?];
        let calculator = self.calculator(Pace::Quick).ok()?;
        let weighed = self.weigh(&calculator, &running.visit, &records, running.basis).ok()?;
        // The first stem that cannot be weighed alone may only lack a mean of the others.
        let is_weighed = weighed.as_ref().is_ok_and(|weighed| weighed.stems.iter().all(Result::is_ok));
        let has_repeat = running.by_tag.contains_key(&tags::distinct_from(&label(&records[0].values, "tag"), 2));
        if (!is_weighed && running.faults.is_empty()) || has_repeat {
            return None;
        }
        running.take_in(&records, weighed);
        running.changes += 1;
        running.is_settled &= running.faults.is_empty()
            && running.basis.is_some_and(|basis| !basis.is_used())
            && self.is_fit_current(running.changes);
        Some(running)
    }

    pub(super) fn weigh(
        &self,
        calculator: &Result<Arc<PlotCalculator>, Faults>,
        visit: &Record,
        stems: &[Record],
        basis: Option<PlotBasis>,
    ) -> Result<Result<Weighed, Faults>, Refusal> {
        let visit = apart(self.device.table(PLOTS, std::slice::from_ref(visit)))?;
        let stems = apart(self.device.table(TREES, stems))?;
        Ok(calculator.clone().and_then(|calculator| calculator.weigh(visit?.row(0), stems?, basis)))
    }
}
