//! Choosing a receiver, and giving a record its position.

use super::doubts::date_doubt;
use super::typed::{self, LATITUDE, LONGITUDE};
use super::{Crew, PLOTS, PositionDoubt, Refusal, drafts, edits, label, number};
use crate::Device;
use crate::receiver::{Receiver, ReceiverChoice};
use serde::{Deserialize, Serialize};
use standbook_records::Value;
use standbook_records::changes::{Edits, RecordId, Values};
use standbook_spatial::gnss::Fix;
use ts_rs::TS;

const RECEIVER: &str = "receiver";

/// A stored position, and how it was got.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS)]
#[non_exhaustive]
pub struct PlotPosition {
    /// WGS 84 decimal degrees.
    pub latitude: f64,
    /// WGS 84 decimal degrees.
    pub longitude: f64,
    /// The kind of receiver, or `typed`; empty if an imported table did not say.
    pub source: String,
    /// The accuracy that the receiver gave.
    pub accuracy_m: Option<f64>,
    /// How many fixes were averaged.
    pub fixes: Option<u32>,
    /// The receiver's time at the last of them.
    pub time: Option<String>,
}

/// Where a record is, and where it should be.
#[derive(Clone, Debug, PartialEq, Serialize, TS)]
#[non_exhaustive]
pub struct Placing {
    /// The record's name.
    pub name: String,
    /// Its position.
    pub position: Option<PlotPosition>,
    /// The latitude and longitude that its assignment leads to.
    pub planned: Option<(f64, f64)>,
    /// What is odd about its position.
    pub doubts: Vec<PositionDoubt>,
}

/// The receivers that a crew can choose from.
#[derive(Clone, Debug, PartialEq, Serialize, TS)]
#[non_exhaustive]
pub struct Receivers {
    /// The one in use.
    pub chosen: ReceiverChoice,
    /// Each kind that this platform has, with its usual settings.
    pub offered: Vec<ReceiverChoice>,
    /// This computer's serial ports.
    pub serial_ports: Vec<String>,
}

pub(super) fn chosen_receiver(device: &Device) -> Result<ReceiverChoice, Refusal> {
    Ok(drafts::recall(device, RECEIVER)?.unwrap_or_default())
}

impl Crew {
    /// The receiver in use.
    pub fn receiver(&self) -> &Receiver {
        &self.receiver
    }

    /// The receivers to choose from. None of them is contacted.
    pub fn receivers(&self) -> Result<Receivers, Refusal> {
        let serial_ports = Receiver::serial_ports();
        let tcp = ReceiverChoice::Tcp { address: String::new() };
        let offered = if cfg!(any(target_os = "android", target_os = "ios")) {
            vec![ReceiverChoice::None, ReceiverChoice::Device, tcp]
        } else {
            let serial = ReceiverChoice::Serial { port: String::new(), baud: 4800 };
            vec![ReceiverChoice::None, serial, tcp, ReceiverChoice::Gpsd { address: "localhost:2947".to_owned() }]
        };
        Ok(Receivers { chosen: chosen_receiver(&self.device)?, offered, serial_ports })
    }

    /// Listens to another receiver, now and whenever the device is opened again.
    pub fn choose_receiver(&mut self, mut choice: ReceiverChoice) -> Result<(), Refusal> {
        match &mut choice {
            ReceiverChoice::Serial { port, .. } => *port = typed::needed("port", typed::text(port))?.to_string(),
            ReceiverChoice::Tcp { address } | ReceiverChoice::Gpsd { address } => *address = typed::address(address)?,
            ReceiverChoice::None | ReceiverChoice::Device => {}
        }
        self.device.write(|writer| drafts::keep(writer, RECEIVER, &choice))?;
        self.receiver = Receiver::start(&choice);
        Ok(())
    }

    /// A record's stored position, and what is odd about it. Any record with position columns will do.
    pub fn placing(&self, record: RecordId) -> Result<Placing, Refusal> {
        let record = self.device.record(record)?;
        let position = PlotPosition::of(&record.values);
        let kind = self.kind(&record.kind)?;
        let doubts = position.as_ref().map(|position| self.doubts(&record, position)).transpose()?;
        Ok(Placing {
            name: kind.key.first().map(|column| label(&record.values, column)).unwrap_or_default(),
            planned: self.planned_position(&record)?,
            doubts: doubts.into_iter().flatten().chain(date_doubt(&record)).collect(),
            position,
        })
    }

    /// What would be odd about a record's position if it were the latitude and longitude typed, or else the receiver's.
    pub fn position_doubts(&self, record: RecordId, typed: Option<[&str; 2]>) -> Result<Vec<PositionDoubt>, Refusal> {
        let position = match typed {
            Some([latitude, longitude]) => self.typed_position(latitude, longitude)?,
            None => match self.averaged_position() {
                Ok(position) => position,
                Err(_) => return Ok(Vec::new()),
            },
        };
        self.doubts(&self.device.record(record)?, &position)
    }

    /// Gives a visit, or any record with position columns, the receiver's averaged position, if it is fresh.
    pub fn take_position(&mut self, visit: RecordId) -> Result<(), Refusal> {
        self.place(visit, self.averaged_position()?)
    }

    /// Gives such a record a position read off a map or a handheld receiver, marked as typed.
    pub fn type_position(&mut self, visit: RecordId, latitude: &str, longitude: &str) -> Result<(), Refusal> {
        self.place(visit, self.typed_position(latitude, longitude)?)
    }

    pub(super) fn typed_position(&self, latitude: &str, longitude: &str) -> Result<PlotPosition, Refusal> {
        let plots = self.kind(PLOTS)?;
        let latitude = typed::within(&plots, LATITUDE.field, LATITUDE.read(latitude)?)?;
        let longitude = typed::within(&plots, LONGITUDE.field, LONGITUDE.read(longitude)?)?;
        if (latitude, longitude) == (0.0, 0.0) {
            return Err(Refusal::ZeroPosition);
        }
        let source = "typed".to_owned();
        Ok(PlotPosition { latitude, longitude, source, accuracy_m: None, fixes: None, time: None })
    }

    fn place(&mut self, record: RecordId, position: PlotPosition) -> Result<(), Refusal> {
        if self.kind(&self.device.record(record)?.kind)?.column("position_source").is_none() {
            return Err(Refusal::Gone);
        }
        let edits = position.edits()?;
        self.device.write(|writer| writer.correct(record, &edits))?;
        Ok(())
    }
}

impl PlotPosition {
    pub(super) fn of_fixes(mean: Fix, fixes: u32) -> Self {
        let Fix { latitude, longitude, source, accuracy_m, time, .. } = mean;
        PlotPosition { latitude, longitude, source: source.word().to_owned(), accuracy_m, fixes: Some(fixes), time }
    }

    pub(super) fn coordinates(&self) -> (f64, f64) {
        (self.latitude, self.longitude)
    }

    pub(super) fn of(values: &Values) -> Option<Self> {
        Some(PlotPosition {
            latitude: number(values, "latitude")?,
            longitude: number(values, "longitude")?,
            source: label(values, "position_source"),
            accuracy_m: number(values, "position_accuracy_m"),
            fixes: number(values, "position_fixes").map(|fixes| fixes as u32),
            time: values.get("position_time").map(Value::to_string),
        })
    }

    /// Every column is set, so that nothing of an earlier position stays. All is kept to the millimetre.
    pub(super) fn edits(self) -> Result<Edits, Refusal> {
        let [latitude, longitude] = [self.latitude, self.longitude].map(|degrees| (degrees * 1e8).round() / 1e8);
        if (latitude, longitude) == (0.0, 0.0) {
            return Err(Refusal::ZeroPosition);
        }
        Ok(edits([
            ("latitude", Some(latitude.into())),
            ("longitude", Some(longitude.into())),
            ("position_source", Some(Value::Text(self.source))),
            ("position_accuracy_m", self.accuracy_m.map(|metres| ((metres * 1e3).round() / 1e3).into())),
            ("position_fixes", self.fixes.map(|fixes| f64::from(fixes).into())),
            ("position_time", self.time.map(Value::Text)),
        ]))
    }
}
