//! The satellite receiver that a crew has chosen, listened to in the background.

mod gpsd;
mod link;
mod nmea;
#[cfg(test)]
mod tests;
mod track;

pub use track::Here;

use serde::{Deserialize, Serialize};
use standbook_spatial::gnss::{AveragedFix, Averager, Fix};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Instant;
use ts_rs::TS;

/// Where positions come from.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(tag = "type", rename_all = "snake_case")]
#[non_exhaustive]
pub enum ReceiverChoice {
    /// Nowhere: positions are typed, and nothing is contacted.
    #[default]
    None,
    /// A phone's or tablet's own receiver, whose fixes the app's shell hands to a [`Feed`].
    Device,
    /// NMEA 0183 on a serial, USB or Bluetooth port.
    Serial {
        /// Such as `/dev/ttyUSB0` or `COM3`.
        port: String,
        /// Bits a second.
        baud: u32,
    },
    /// NMEA 0183 over TCP.
    Tcp {
        /// `host:port`.
        address: String,
    },
    /// The gpsd service.
    Gpsd {
        /// `host:port`.
        address: String,
    },
}

/// What the receiver has to offer now.
#[derive(Clone, Debug, Default, PartialEq, Serialize, TS)]
#[serde(tag = "state", rename_all = "snake_case")]
#[non_exhaustive]
pub enum Reception {
    /// No receiver is chosen.
    #[default]
    Off,
    /// It cannot be reached. It is tried again every second.
    Unreachable {
        /// The system's own words.
        cause: String,
    },
    /// It has no fresh fix.
    Searching,
    /// It is making its positions up, as in a demonstration mode.
    Simulating,
    /// It has a fresh fix.
    Fixed {
        /// The average since the crew came to this spot.
        average: AveragedFix,
    },
}

/// What one line from a receiver says.
#[derive(Debug, PartialEq)]
enum Report {
    Fix(Fix),
    NoFix,
    Simulated,
}

/// The way in for a receiver's news.
#[derive(Clone, Debug, Default)]
pub struct Feed(Arc<Mutex<Heard>>);

#[derive(Debug, Default)]
struct Heard {
    averager: Averager,
    track: track::Track,
    without_a_fix: Reception,
    is_abandoned: bool,
}

impl Feed {
    /// Adds a fix that has just arrived.
    pub fn fix(&self, fix: Fix) {
        let mut heard = self.heard();
        heard.track.add(&fix, Instant::now());
        heard.averager.add(fix, Instant::now());
        heard.without_a_fix = Reception::Searching;
    }

    /// Says that the receiver has dropped, which ends its position at once.
    pub fn lost(&self, cause: impl ToString) {
        self.end_position(Reception::Unreachable { cause: cause.to_string() });
    }

    fn report(&self, report: Report) {
        match report {
            Report::Fix(fix) => self.fix(fix),
            // Under canopy a fix comes and goes; the average stands until it is stale.
            Report::NoFix => self.heard().without_a_fix = Reception::Searching,
            Report::Simulated => self.end_position(Reception::Simulating),
        }
    }

    fn end_position(&self, why: Reception) {
        let mut heard = self.heard();
        heard.averager.restart();
        heard.track.end();
        heard.without_a_fix = why;
    }

    fn heard(&self) -> MutexGuard<'_, Heard> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// Listens to a receiver until it is dropped, and reconnects unaided.
#[derive(Debug, Default)]
pub struct Receiver(Feed);

impl Receiver {
    /// Begins to listen.
    pub fn start(choice: &ReceiverChoice) -> Self {
        let feed = Feed::default();
        if *choice != ReceiverChoice::None {
            feed.report(Report::NoFix);
        }
        link::listen(choice.clone(), feed.clone());
        Receiver(feed)
    }

    /// The serial ports of this computer, to choose from. None is opened.
    pub fn serial_ports() -> Vec<String> {
        // The library needs this folder, which a container may lack, and panics without it.
        if cfg!(target_os = "linux") && !std::path::Path::new("/sys/class/tty").is_dir() {
            return Vec::new();
        }
        serialport::available_ports().unwrap_or_default().into_iter().map(|port| port.port_name).collect()
    }

    /// What it has to offer now.
    pub fn reception(&self) -> Reception {
        let heard = self.0.heard();
        let average = heard.averager.average(Instant::now());
        average.map_or_else(|| heard.without_a_fix.clone(), |average| Reception::Fixed { average })
    }

    /// Its latest fix, if that is fresh.
    pub fn here(&self) -> Option<Here> {
        self.0.heard().track.here(Instant::now())
    }

    /// The fixes since the last call, oldest first.
    pub(crate) fn take_track(&self) -> Vec<Fix> {
        self.0.heard().track.take()
    }

    /// Begins a new average, for a crew that has just reached its spot.
    pub fn restart_average(&self) {
        self.0.heard().averager.restart();
    }

    /// Where the fixes of [`ReceiverChoice::Device`] go.
    pub fn feed(&self) -> Feed {
        self.0.clone()
    }
}

impl Drop for Receiver {
    fn drop(&mut self) {
        self.0.heard().is_abandoned = true;
    }
}
