//! Revoking a device, and looking over and releasing what it has sent since.

use crate::central::now_s;
use crate::devices::rfc_3339;
use crate::merged::Books;
use crate::storage::{Append, Packed};
use crate::{Central, DeviceSummary, Error, Merged};
use serde::Serialize;
use standbook_records::Fault;
use standbook_records::changes::{Author, Link, ProjectId};
use standbook_sync::Segment;
use std::collections::HashSet;

/// Consecutive changes that a device sent after it was revoked. They are kept, and do not count.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Quarantined {
    /// Its place among the device's batches in quarantine, in the order that they arrived.
    pub batch: u64,
    /// The number of its first change. Batches may overlap each other, and what counts.
    pub first_change: u64,
    /// The number of its last change.
    pub last_change: u64,
    /// When it arrived, by central's clock, in RFC 3339.
    pub received: String,
}

impl Central {
    /// The one device of a project that has a crew's name, or whose key begins with at least eight given digits.
    pub fn find_device(&self, project: ProjectId, crew_or_key: &str) -> Result<DeviceSummary, Error> {
        let (mut devices, start) = (self.devices(project)?, crew_or_key.to_lowercase());
        devices.retain(|it| it.crew == crew_or_key || (start.len() >= 8 && it.device.to_string().starts_with(&start)));
        let fault = match &devices[..] {
            [device] => return Ok(device.clone()),
            [] => {
                Fault::new(format!("no device answers to `{crew_or_key}`"), "See them with `standbook central status`")
            }
            several => {
                let keys: Vec<_> = several.iter().map(|it| format!("{:.8}", it.device.to_string())).collect();
                Fault::new(
                    format!("several devices answer to `{crew_or_key}`"),
                    format!("Give one of {}", keys.join(", ")),
                )
            }
        };
        Err(fault.into())
    }

    /// From now on, on every server, what a device sends goes into quarantine, and it is handed nothing. What central
    /// has from it already still counts.
    pub fn revoke(&self, device: Author) -> Result<(), Error> {
        self.project_of(device)?;
        self.storage.set_revoked(device, Some(now_s()))
    }

    /// Undoes a revocation. The device then sends again whatever of its log does not count yet, and that counts.
    pub fn reinstate(&self, device: Author) -> Result<(), Error> {
        self.project_of(device)?;
        self.storage.set_revoked(device, None)
    }

    /// What a device has in quarantine.
    pub fn quarantine(&self, device: Author) -> Result<Vec<Quarantined>, Error> {
        let batches = self.storage.detained(device)?.into_iter().map(|it| Quarantined {
            batch: it.batch,
            first_change: it.after + 1,
            last_change: it.end.number,
            received: rfc_3339(it.received_s),
        });
        Ok(batches.collect())
    }

    /// Gives the project as it would be if a device's batches counted up to one. It visits each change that they would
    /// add, with its batch.
    pub fn preview_release(
        &self,
        device: Author,
        last_batch: u64,
        mut visit: impl FnMut(u64, Link, &[u8]),
    ) -> Result<Merged, Error> {
        let (mut books, mut known) = (Books::new(self.author()), HashSet::new());
        self.storage.segments(self.project_of(device)?, 0, None, &mut |_, bytes| {
            let segment = Segment::trust(bytes)?;
            segment.changes().for_each(|(link, change)| books.ledger.add(segment.author(), link, change));
            known.extend(segment.changes().filter(|_| segment.author() == device).map(|(link, _)| link.id()));
            Ok(())
        })?;
        for detained in self.storage.detained(device)?.iter().filter(|it| it.batch <= last_batch) {
            let Some(bytes) = self.storage.detained_segment(device, detained.batch)? else { continue };
            let segment = Segment::trust(&bytes)?;
            for (link, change) in segment.changes().filter(|(link, _)| known.insert(link.id())) {
                books.ledger.add(device, link, change);
                visit(detained.batch, link, change);
            }
        }
        books.merge(None)
    }

    /// Makes a device's batches count up to one, and tells how many those were. The device stays revoked.
    pub fn release(&self, device: Author, last_batch: u64) -> Result<usize, Error> {
        let (project, mut batches) = (self.project_of(device)?, self.storage.detained(device)?);
        batches.retain(|it| it.batch <= last_batch);
        // In the order of arrival, each follows on what is in the log by then. Each is in the log before it leaves
        // quarantine, so a release that is cut short loses nothing, and can be run again.
        for detained in &batches {
            let sealed = self.storage.detained_sealed(device, detained.batch)?;
            let Some(bytes) = self.storage.detained_segment(device, detained.batch)? else { continue };
            let segment = Segment::verify(&bytes)?;
            self.storage.append(&Append {
                project,
                author: device,
                segments: &[Packed::new(&bytes, &segment)],
                sealed: &sealed,
                now_s: detained.received_s,
                project_name: None,
            })?;
            self.storage.drop_detained(device, segment.end())?;
        }
        Ok(batches.len())
    }

    pub(crate) fn project_of(&self, device: Author) -> Result<ProjectId, Error> {
        let unknown = || Fault::new(format!("there is no device {device}"), "See them with `standbook central status`");
        Ok(self.storage.device(device)?.ok_or_else(unknown)?.project)
    }
}
