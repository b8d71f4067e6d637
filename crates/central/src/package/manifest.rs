//! What central vouches for.

use super::MANIFEST;
use serde::{Deserialize, Serialize};
use standbook_records::Fault;
use standbook_records::changes::{Author, ProjectId};
use std::collections::{BTreeMap, BTreeSet};

/// It rises only when a reader that passes over unknown keys would go wrong.
pub(super) const FORMAT: u64 = 1;

#[derive(Serialize, Deserialize)]
pub(super) struct Manifest {
    pub(super) format: u64,
    /// The release of Standbook that computed the result.
    pub(super) release: String,
    /// By central's clock, in RFC 3339.
    pub(super) made: String,
    pub(super) central: Author,
    pub(super) project: ProjectId,
    pub(super) name: String,
    pub(super) revision: u64,
    pub(super) logs: Vec<Log>,
    /// The paths of the photos that the logs name, and that central had no whole copy of.
    pub(super) photos_lacking: BTreeSet<String>,
    #[serde(default)]
    pub(super) revoked: Vec<Revoked>,
    /// The BLAKE3 hash of every file but the manifest and its signature, by path.
    pub(super) files: BTreeMap<String, String>,
}

#[derive(Serialize, Deserialize)]
pub(super) struct Log {
    pub(super) file: String,
    pub(super) author: Author,
    /// None for the coordinators' log.
    pub(super) crew: Option<String>,
    /// The highest number in it.
    pub(super) last_change: u64,
}

/// A device that was revoked, or that has changes in quarantine from when it was.
#[derive(Serialize, Deserialize)]
pub(super) struct Revoked {
    pub(super) device: Author,
    pub(super) crew: String,
    /// The number of its last change in quarantine.
    pub(super) quarantined_until: Option<u64>,
}

impl Revoked {
    pub(super) fn warning(&self) -> String {
        let held =
            self.quarantined_until.map(|last| format!(", and its later changes, up to {last}, are in quarantine"));
        let Revoked { device, crew, .. } = self;
        format!(
            "device {device} of crew {crew} was revoked. What it had sent before counts{}",
            held.unwrap_or_default()
        )
    }
}

impl Log {
    pub(super) fn owner(&self) -> String {
        self.crew
            .as_ref()
            .map_or("the coordinators".to_owned(), |crew| format!("device {} of crew {crew}", self.author))
    }
}

impl Manifest {
    pub(super) fn read(bytes: &[u8]) -> Result<Self, Fault> {
        #[derive(Deserialize)]
        struct Version {
            format: u64,
        }
        let damaged = |error| Fault::new(format!("it cannot be read: {error}"), "Ask for the package again");
        let read = serde_json::from_slice(bytes).map_err(damaged).and_then(|Version { format }| match format {
            FORMAT => serde_json::from_slice(bytes).map_err(damaged),
            _ => Err(Fault::new(
                format!("the package has format {format}, and this release reads format {FORMAT}"),
                "Verify it with a later release of Standbook",
            )),
        });
        read.map_err(|fault| fault.in_file(MANIFEST))
    }
}
