//! Everything that a crew does on a tablet, with no window. Screens hand it what was typed, and show what it returns.
//!
//! When a call that changes something returns `Ok`, the change is on the disk. When it is refused, nothing changed.

mod assignments;
mod calculator;
mod closing;
mod delivery;
mod doubts;
mod drafts;
mod dynamics;
mod earlier;
mod field_map;
mod outcomes;
mod photos;
mod position;
mod qr;
mod queries;
mod questions;
mod recording;
mod refusal;
mod running;
mod sample_checks;
mod species;
mod stem_entry;
mod stems;
mod survey;
mod tags;
mod tally;
mod typed;
mod visits;
mod walks;
mod worksheets;

pub use assignments::{AssignedPlot, Errand};
pub use calculator::{NestFound, Stock};
pub use closing::{Closing, Lack};
pub use delivery::{Drive, StagedBundle};
pub use doubts::PositionDoubt;
pub use drafts::{StemDraft, StemField};
pub use dynamics::{Dynamics, Remeasured};
pub use earlier::EarlierStem;
pub use field_map::{FieldMap, Leg, Mark, StratumOutline};
pub use position::{Placing, PlotPosition, Receivers};
pub use qr::read_qr_code;
pub use queries::{Query, Saving};
pub use questions::Queried;
pub use recording::Recording;
pub use refusal::Refusal;
pub use species::SpeciesFound;
pub use stem_entry::{StemEntry, StemStatus};
pub use stems::StepAction;
pub use survey::*;
pub use tally::{LastStep, Revisit, Stem, StemHint, StemWarning, Tally};
pub use visits::{Progress, ProjectLists, SlopeUnit, Visit, VisitEntry};
pub use walks::{Along, Steps, Walk, WalkShape};
pub use worksheets::{Entered, Job, Subject, Worksheet};

use crate::receiver::Receiver;
use crate::{Device, Record, Status};
use serde::de::{DeserializeOwned, IntoDeserializer, value};
use standbook_records::changes::{Edits, RecordId, Values};
use standbook_records::{Kind, Value};
use std::path::Path;
use std::sync::Arc;

const PLOTS: &str = "plots";
const TREES: &str = "trees";

/// A crew at work on one device.
pub struct Crew {
    device: Device,
    receiver: Receiver,
    unlocked: Option<survey::Unlocked>,
    questionnaires: Option<survey::Questionnaires>,
    fitted: Option<calculator::Fitted>,
    running: Option<Arc<running::Running>>,
}

impl Crew {
    /// Opens a device's folder, and listens to the receiver that was chosen last, if any was.
    pub fn open(folder: &Path) -> Result<Self, Refusal> {
        let device = Device::open(folder)?;
        let receiver = Receiver::start(&position::chosen_receiver(&device)?);
        Ok(Crew { device, receiver, unlocked: None, questionnaires: None, fitted: None, running: None })
    }

    /// Joins a project with the coordinator's one-time code. This alone needs a network.
    pub fn join(&mut self, code: &str) -> Result<(), Refusal> {
        let joined = code.parse().and_then(|code| standbook_sync::join(&mut self.device, &code));
        joined.map(drop).map_err(|error| Refusal::NotJoined { cause: error.message })
    }

    /// What is on the device, and how much of it central has.
    pub fn status(&self) -> Result<Status, Refusal> {
        Ok(self.device.status()?)
    }

    fn kind(&self, name: &str) -> Result<Arc<Kind>, Refusal> {
        let kind = self.device.setup()?.schema.kind(name).cloned();
        kind.ok_or_else(|| Refusal::failed(format!("the project has no table `{name}`")))
    }

    fn record(&self, kind: &str, id: RecordId) -> Result<Record, Refusal> {
        Some(self.device.record(id)?).filter(|record| record.kind == kind).ok_or(Refusal::Gone)
    }
}

fn label(values: &Values, column: &str) -> String {
    values.get(column).map(Value::to_string).unwrap_or_default()
}

fn number(values: &Values, column: &str) -> Option<f64> {
    values.get(column)?.as_cell().number()
}

/// The variant that a column's word names, or the one that an empty cell means.
fn choice<T: DeserializeOwned + Default>(values: &Values, column: &str) -> T {
    let word: value::StringDeserializer<value::Error> = label(values, column).into_deserializer();
    T::deserialize(word).unwrap_or_default()
}

fn edits<const N: usize>(columns: [(&str, Option<Value>); N]) -> Edits {
    columns.map(|(column, value)| (column.to_owned(), value)).into()
}

fn filled(edits: Edits) -> Values {
    edits.into_iter().filter_map(|(column, value)| Some((column, value?))).collect()
}
