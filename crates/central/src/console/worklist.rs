//! What waits for the coordinator, worked out with each result so that no list has to read the logs.

use super::fieldwork::{Checks, Stands, WorkItem, work_items};
use super::history::{Crews, Historian};
use super::merge::{ClashShown, RejectedRecord, clashes_shown, rejected_records};
use super::periods::{Closed, closed_periods};
use crate::Merged;
use standbook_accounting::PlotSummary;
use standbook_records::changes::{Author, FileHash, Ledger};

/// The part that is read from the ledger, at the same revision as the tables.
pub(super) struct FromLogs {
    pub(super) clashes: Vec<ClashShown>,
    pub(super) rejected: Vec<RejectedRecord>,
    pub(super) periods: Vec<Closed>,
    /// The photos that each device's records name.
    pub(super) photos: Vec<(Author, FileHash)>,
}

impl FromLogs {
    pub(super) fn of(ledger: &Ledger, merged: &Merged, crews: &Crews) -> Self {
        let historian = Historian { ledger, schema: merged.project.settings.schema(), crews };
        FromLogs {
            clashes: clashes_shown(historian, merged),
            rejected: rejected_records(historian, merged),
            photos: ledger.photos(None).iter().map(|photo| (photo.author, photo.hash)).collect(),
            periods: closed_periods(historian, merged),
        }
    }
}

pub(super) struct Worklist {
    pub(super) logs: FromLogs,
    pub(super) items: Vec<WorkItem>,
    pub(super) checks: Checks,
}

impl Worklist {
    /// `visits` are in the order of the table of plots.
    pub(super) fn of(merged: &Merged, visits: &[PlotSummary], crews: &Crews, logs: FromLogs) -> Self {
        let stands = Stands::of(merged, visits, crews);
        let checks = Checks::of(&stands);
        Worklist { logs, items: work_items(&stands, &checks), checks }
    }

    /// How many records feed the result and are not approved.
    pub(super) fn unreviewed(&self) -> usize {
        self.items.iter().filter(|item| item.keeps_provisional()).count()
    }
}
