//! `standbook map`: areas, changes and baselines from a project's own maps.

mod changes;
mod measure;
mod run;
mod writing;

use crate::failure::Failure;
use standbook_maps::Reading;
use standbook_records::{Fault, Faults};

#[derive(clap::Subcommand)]
pub(crate) enum MapCommand {
    /// Measure a file of boundaries or lines on the ellipsoid, and report its flaws
    Measure(measure::Arguments),
    /// Print the transitions between two classified GeoTIFFs as CSV
    Changes(changes::Arguments),
    /// Carry out a project's map job: belts, changes, peat depth, risk and the baseline
    Run(run::Arguments),
}

impl MapCommand {
    pub(crate) fn run(self) -> Result<(), Failure> {
        match self {
            MapCommand::Measure(command) => command.run(),
            MapCommand::Changes(command) => command.run(),
            MapCommand::Run(command) => command.run(),
        }
    }
}

/// The keys by which a fault asks what a file does not say of itself.
const QUESTIONS: [&str; 3] = ["system", "layer", "swap_axes"];

/// Words faults, and tells of each that is a question where its answer goes.
fn asking(faults: impl Into<Faults>, place_of: impl Fn(&str) -> String) -> Failure {
    let mut worded = Faults::default();
    for fault in faults.into().iter().cloned() {
        worded.push(match fault.column.as_deref().filter(|key| fault.row.is_none() && QUESTIONS.contains(key)) {
            Some(key) => Fault { cure: format!("{} ({})", fault.cure, place_of(key)), column: None, ..fault.clone() },
            None => fault,
        });
    }
    worded.into()
}

fn flag(prefix: &str, key: &str) -> String {
    format!("--{prefix}{}", key.replace('_', "-"))
}

fn reading(system: Option<String>, layer: Option<String>, swap_axes: bool) -> Reading {
    let mut reading = Reading::default();
    (reading.system, reading.layer, reading.swap_axes) = (system, layer, swap_axes);
    reading
}
