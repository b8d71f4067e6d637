//! Nests and stocks on the spot, by the calculation that central runs.

use super::running::Pace;
use super::{Crew, PLOTS, Refusal, TREES, label, typed};
use crate::Error;
use serde::Serialize;
use standbook_accounting::{PlotCalculator, Project, Settings};
use standbook_records::changes::RecordId;
use standbook_records::{Fault, Faults};
use standbook_sync::Setup;
use std::ops::Range;
use std::sync::Arc;
use ts_rs::TS;

/// What a visit's live stems add up to, above ground.
#[derive(Clone, Debug, PartialEq, Serialize, TS)]
#[serde(tag = "state", rename_all = "snake_case")]
pub enum Stock {
    /// It could be computed.
    Known {
        /// Dry mass.
        agb_t_ha: f64,
        /// Carbon.
        carbon_tc_ha: f64,
    },
    /// It cannot be computed yet, as when too few heights are measured. Stems are saved all the same.
    Unknown {
        /// What is lacking.
        faults: Vec<Fault>,
    },
}

/// The nest that a diameter belongs to. The nest for the thinnest stems is number 1.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, TS)]
#[serde(tag = "state", rename_all = "snake_case")]
#[non_exhaustive]
#[allow(missing_docs, reason = "the fields' names say it all")]
pub enum NestFound {
    Circle { number: usize, radius_m: f64 },
    Rectangle { number: usize, length_m: f64, width_m: f64 },
    TooThin { min_dbh_cm: f64 },
}

/// A calculator, and what it was made from. Making one reads every stem on the device, so it is kept until the set-up
/// or a record that it may depend on changes.
pub(super) struct Fitted {
    setup: Arc<Setup>,
    changes: u64,
    calculator: Result<Arc<PlotCalculator>, Faults>,
}

impl Crew {
    /// The nest for a diameter as typed so far, if it is a number and the visit has a design.
    pub fn nest(&mut self, visit: RecordId, dbh_cm: &str) -> Result<Option<NestFound>, Refusal> {
        let design = label(&self.record(PLOTS, visit)?.values, "design");
        let (Ok(Some(dbh_cm)), Ok(calculator)) = (typed::number("dbh_cm", dbh_cm), self.calculator(Pace::Quick)?)
        else {
            return Ok(None);
        };
        let designs = calculator.designs();
        let named = designs.iter().find(|it| it.name == design || (design.is_empty() && designs.len() == 1));
        Ok(named.and_then(|named| {
            let Some(index) = calculator.nest(&named.name, dbh_cm) else {
                return Some(NestFound::TooThin { min_dbh_cm: named.nests.first()?.min_dbh_cm });
            };
            let (number, nest) = (index + 1, named.nests.get(index)?);
            Some(match nest.radius_m {
                Some(radius_m) => NestFound::Circle { number, radius_m },
                None => NestFound::Rectangle { number, length_m: nest.length_m?, width_m: nest.width_m? },
            })
        }))
    }

    /// None, where this release cannot read the project's settings: a crew must be able to record even then.
    pub(super) fn design_names(&mut self) -> Result<Vec<String>, Refusal> {
        let designs = self.calculator(Pace::Quick)?.map(|it| it.designs()).unwrap_or_default();
        Ok(designs.into_iter().map(|design| design.name).collect())
    }

    /// At a quick pace, one that was fitted before the latest heights will do.
    pub(super) fn calculator(&mut self, pace: Pace) -> Result<Result<Arc<PlotCalculator>, Faults>, Refusal> {
        let (setup, changes) = (self.device.setup()?, self.device.recorded()?);
        let will_do = |it: &Fitted| Arc::ptr_eq(&it.setup, &setup) && (it.changes == changes || pace == Pace::Quick);
        let fitted = match self.fitted.take().filter(will_do) {
            Some(fitted) => fitted,
            None => Fitted { calculator: apart(self.fit(&setup))?.map(Arc::new), setup, changes },
        };
        Ok(self.fitted.insert(fitted).calculator.clone())
    }

    pub(super) fn is_fit_current(&self, changes: u64) -> bool {
        self.fitted.as_ref().is_some_and(|fitted| fitted.changes == changes)
    }

    /// Takes note that these changes of the log touched nothing that is fitted, but perhaps a stem's height.
    pub(super) fn keep_fit_through(&mut self, changes: Range<u64>, has_height: bool) {
        let Some(fitted) = self.fitted.as_mut().filter(|fitted| fitted.changes == changes.start) else { return };
        if !has_height || fitted.calculator.as_ref().is_ok_and(|calculator| !calculator.models_heights()) {
            fitted.changes = changes.end;
        }
    }

    fn fit(&self, setup: &Setup) -> Result<PlotCalculator, Error> {
        let mut project = Project::new(Settings::parse(&setup.settings)?);
        project.tables = self.device.setup_tables()?;
        project.tables.insert(self.device.table(PLOTS, &self.device.list_having(PLOTS, "checks_campaign")?)?);
        project.tables.insert(self.device.table(TREES, &self.device.stems_with_height()?)?);
        Ok(PlotCalculator::new(&project)?)
    }
}

/// Sets the faults of the data, which only hold up the calculation, apart from a failure of the store.
pub(super) fn apart<T>(result: Result<T, Error>) -> Result<Result<T, Faults>, Error> {
    match result {
        Err(Error::Invalid(faults)) => Ok(Err(faults)),
        other => other.map(Ok),
    }
}
