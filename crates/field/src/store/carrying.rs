//! Bundles, and what this device carries for others.

use super::{Device, Error};
use rusqlite::{Connection, OptionalExtension};
use standbook_records::Fault;
use standbook_records::changes::Author;
use standbook_sync::bundle::{self, Bundled, Held, Subject, Taken};
use standbook_sync::{Carrier, Error as SyncError, ErrorKind};
use std::io::BufReader;
use std::path::{Path, PathBuf};

/// The port of a relay whose address names none.
pub const RELAY_PORT: u16 = 8471;

impl Device {
    /// Writes a bundle and reads it back, after which its changes count as handed on. Given a folder, it names the file
    /// after the crew and the log. It gives the file's path.
    pub fn write_bundle(&mut self, place: &Path, with_photos: bool) -> Result<(PathBuf, Bundled), Error> {
        let (path, bundled) = self.stage_bundle(place, with_photos)?;
        self.note_handed_on(bundled.changes)?;
        Ok((path, bundled))
    }

    /// The same, for a bundle that has yet to leave the device, and so hands nothing on.
    pub(crate) fn stage_bundle(&mut self, place: &Path, with_photos: bool) -> Result<(PathBuf, Bundled), Error> {
        let crew = self.joined()?.ok_or(Error::NotJoined)?.crew;
        let crew: String = crew.chars().take(30).map(|it| if it.is_alphanumeric() { it } else { '-' }).collect();
        let last = self.link_at(self.recorded()?)?;
        // So that it does not take the place of one that has the photos.
        let lacking = if with_photos || self.status()?.photos_waiting == 0 { "" } else { "-no-photos" };
        let name = format!("{crew}-{}-{:.6}{lacking}.standbook", last.number, last.id().to_string());
        let path = if place.is_dir() { place.join(name) } else { place.to_owned() };
        let bundled = bundle::write_file(&path, |out| bundle::write(self, out, with_photos))?;
        Ok((path, bundled))
    }

    /// Takes a bundle: central's receipt and set-up for this device, and whatever is in it for others, to carry.
    pub fn take_bundle(&mut self, path: &Path) -> Result<Taken, Error> {
        let file = std::fs::File::open(path).map_err(|error| {
            SyncError::new(ErrorKind::Bundle, format!("{} cannot be read: {error}. Check the path", path.display()))
        })?;
        Ok(bundle::take(self, BufReader::new(file))?)
    }

    /// Names the relay to use when central cannot be reached, as `192.168.1.20` or `http://camp.local:8471`, or none.
    pub fn set_relay(&mut self, address: Option<&str>) -> Result<(), Error> {
        let url = address.map(|address| {
            let host = address.trim().trim_start_matches("http://").trim_end_matches('/');
            let (name, port) = match host.rsplit_once(':').filter(|(_, port)| !port.ends_with(']')) {
                Some((name, port)) => (name, port.parse::<u16>().ok().filter(|&port| port > 0)),
                None => (host, Some(RELAY_PORT)),
            };
            let is_name = |name: &str| name.bytes().all(|it| it.is_ascii_alphanumeric() || b".-".contains(&it));
            let in_brackets = name.strip_prefix('[').and_then(|name| name.strip_suffix(']'));
            let is_host = (1..=253).contains(&name.len())
                && in_brackets.map_or_else(|| is_name(name), |ip| ip.parse::<std::net::Ipv6Addr>().is_ok());
            port.filter(|_| is_host).map(|port| format!("http://{name}:{port}")).ok_or_else(|| {
                Fault::new("this is not a relay's address", "Write it like 192.168.1.20 or 192.168.1.20:8471")
            })
        });
        self.connection.execute("UPDATE device SET relay = ?1", [url.transpose()?])?;
        Ok(())
    }

    fn attempt<T>(&self, work: impl FnOnce(&Connection) -> Result<T, Error>) -> Result<T, SyncError> {
        Ok(work(&self.connection)?)
    }

    fn transact<T>(&mut self, work: impl FnOnce(&Connection) -> Result<T, Error>) -> Result<T, SyncError> {
        Ok(self.write(|writer| work(&writer.connection))?)
    }
}

fn listed(connection: &Connection) -> Result<Vec<(Author, Subject)>, Error> {
    let mut query = connection.prepare_cached("SELECT sender, subject FROM parcels")?;
    let rows = query.query_map([], |row| Ok((Author(row.get(0)?), row.get::<_, String>(1)?)))?;
    rows.map(|row| Ok(row.map(|(sender, json)| serde_json::from_str(&json).map(|it| (sender, it)))??)).collect()
}

fn release(connection: &Connection, sender: Author, subject: Subject) -> Result<(), Error> {
    let delete = "DELETE FROM parcels WHERE sender = ?1 AND subject = ?2";
    connection.prepare_cached(delete)?.execute((sender.0, serde_json::to_string(&subject)?))?;
    Ok(())
}

fn release_covered(connection: &Connection, held: &Held) -> Result<(), Error> {
    let mut covered = listed(connection)?.into_iter().filter(|&(sender, it)| sender == held.device && held.covers(it));
    covered.try_for_each(|(sender, subject)| release(connection, sender, subject))
}

impl Carrier for Device {
    fn relay(&self) -> Result<Option<String>, SyncError> {
        self.attempt(|connection| Ok(connection.query_row("SELECT relay FROM device", [], |row| row.get(0))?))
    }

    fn note_handed_on(&mut self, number: u64) -> Result<(), SyncError> {
        self.update("UPDATE device SET handed_on = ?1 WHERE handed_on < ?1", [number as i64])
    }

    fn welcome(&mut self, guest: Author) -> Result<(), SyncError> {
        self.update("INSERT OR IGNORE INTO guests (device) VALUES (?1)", [guest.0])
    }

    fn guests(&self) -> Result<Vec<(Author, bool)>, SyncError> {
        self.attempt(|connection| {
            let mut query = connection.prepare_cached("SELECT device, is_due FROM guests ORDER BY device")?;
            Ok(query.query_map([], |row| Ok((Author(row.get(0)?), row.get(1)?)))?.collect::<Result<_, _>>()?)
        })
    }

    fn carry(&mut self, sender: Author, subject: Subject, parcel: &[u8]) -> Result<bool, SyncError> {
        if sender != self.key.author() {
            self.welcome(sender)?;
        }
        self.attempt(|connection| {
            let insert = "INSERT OR IGNORE INTO parcels (sender, subject, parcel) VALUES (?1, ?2, ?3)";
            Ok(connection.prepare_cached(insert)?.execute((sender.0, serde_json::to_string(&subject)?, parcel))? == 1)
        })
    }

    fn parcels(&self) -> Result<Vec<(Author, Subject)>, SyncError> {
        let mut parcels = self.attempt(listed)?;
        parcels.sort_by_key(|&(sender, subject)| match subject {
            Subject::Log { after, .. } => (None, sender, after),
            Subject::Photo { hash, start } => (Some(hash), sender, start),
            _ => (None, sender, u64::MAX),
        });
        Ok(parcels)
    }

    fn parcel(&self, sender: Author, subject: Subject) -> Result<Option<Vec<u8>>, SyncError> {
        self.attempt(|connection| {
            let mut query =
                connection.prepare_cached("SELECT parcel FROM parcels WHERE sender = ?1 AND subject = ?2")?;
            Ok(query.query_row((sender.0, serde_json::to_string(&subject)?), |row| row.get(0)).optional()?)
        })
    }

    fn note_delivery(&mut self, sender: Author, subject: Subject, problem: Option<&str>) -> Result<(), SyncError> {
        self.transact(|connection| {
            connection.execute("UPDATE guests SET is_due = 1 WHERE device = ?1", [sender.0])?;
            let Some(problem) = problem else { return release(connection, sender, subject) };
            let update = "UPDATE parcels SET problem = ?3 WHERE sender = ?1 AND subject = ?2 AND problem IS NOT ?3";
            Ok(connection.execute(update, (sender.0, serde_json::to_string(&subject)?, problem)).map(drop)?)
        })
    }

    fn release_covered(&mut self, held: &Held) -> Result<(), SyncError> {
        self.transact(|connection| release_covered(connection, held))
    }

    fn keep_reply(&mut self, held: &Held, reply: &[u8]) -> Result<bool, SyncError> {
        self.transact(|connection| {
            let upsert = "INSERT INTO guests VALUES (?1, 0, ?2, ?3)
                          ON CONFLICT DO UPDATE SET is_due = 0, reply_us = ?2, reply = ?3 WHERE reply_us < ?2";
            let is_newest = connection.execute(upsert, (held.device.0, held.time_us, reply))? == 1;
            if is_newest {
                release_covered(connection, held)?;
            }
            Ok(is_newest)
        })
    }

    fn reply(&self, guest: Author) -> Result<Option<Vec<u8>>, SyncError> {
        self.attempt(|connection| {
            let query = "SELECT reply FROM guests WHERE device = ?1";
            Ok(connection.query_row(query, [guest.0], |row| row.get(0)).optional()?.flatten())
        })
    }
}
