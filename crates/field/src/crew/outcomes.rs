//! Hands a worksheet's records to the calculation that central runs.

use super::calculator::apart;
use super::running::Pace;
use super::{Crew, PLOTS, Refusal};
use crate::Record;
use standbook_accounting::Worked;
use standbook_records::changes::RecordId;
use standbook_records::{Faults, Tables};

/// The results, and the records of the kind in the order of their rows there.
type Results = Result<(Worked, Vec<RecordId>), Faults>;

fn ids(records: &[Record]) -> Vec<RecordId> {
    records.iter().map(|record| record.id).collect()
}

impl Crew {
    /// The records of a kind within another record.
    pub(super) fn work_out(&mut self, within: &Record, kind: &str, records: &[Record]) -> Result<Results, Refusal> {
        let gap = match within.kind.as_str() {
            "logging_gaps" => Some(within.id),
            "felled_trees" => within.parent,
            _ => None,
        };
        // Only a gap's trees are weighed by their heights.
        let calculator = self.calculator(if gap.is_some() { Pace::Exact } else { Pace::Quick })?;
        let table = |kind: &str, records: &[Record]| apart(self.device.table(kind, records));
        if let Some(gap) = gap {
            let (felled, mut pieces) = (self.device.children(gap, "felled_trees")?, Vec::new());
            for tree in &felled {
                pieces.extend(self.device.children(tree.id, "log_pieces")?);
            }
            let damaged = self.device.children(gap, "damaged_trees")?;
            let (mut tables, mut faults, mut order) = (Tables::default(), Faults::default(), Vec::new());
            for (name, records) in [("felled_trees", felled), ("log_pieces", pieces), ("damaged_trees", damaged)] {
                faults.keep(table(name, &records)?).into_iter().for_each(|table| tables.insert(table));
                order.extend(ids(&records).into_iter().filter(|_| name == kind));
            }
            return Ok(faults.or(()).and(calculator).and_then(|it| Ok((it.gap(&tables)?, order))));
        }
        let (own, visit) = (table(kind, records)?, table(&within.kind, std::slice::from_ref(within))?);
        let worked = calculator.and_then(|calculator| match within.kind.as_str() {
            "peat_cores" if kind == "peat_samples" => Ok(calculator.core(&own?)),
            PLOTS => calculator.samples(visit?.row(0), &own?),
            _ => Ok(Worked::default()),
        });
        Ok(worked.map(|worked| (worked, ids(records))))
    }

    /// The records of a kind that belongs to no other.
    pub(super) fn work_out_alone(&mut self, kind: &str, records: &[Record]) -> Result<Results, Refusal> {
        // A visit, a gap and a core have the results of their parts.
        if records.is_empty() || [PLOTS, "logging_gaps", "peat_cores"].contains(&kind) {
            return Ok(Ok(Default::default()));
        }
        let takes_heights = ["height_trees", "test_trees"].contains(&kind);
        let calculator = self.calculator(if takes_heights { Pace::Exact } else { Pace::Quick })?;
        let table = apart(self.device.table(kind, records))?;
        Ok(calculator.and_then(|calculator| Ok((calculator.declared(None, &table?)?, ids(records)))))
    }
}
