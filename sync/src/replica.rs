//! What sync needs of a device's store.

use crate::bundle::{Held, Subject};
use crate::personal::Sealed;
use crate::{Error, Key, MapFile, Pin};
use serde::{Deserialize, Serialize};
use standbook_records::changes::{Author, FileHash, Link, ProjectId};
use ts_rs::TS;

/// The project that a device belongs to.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, TS)]
#[non_exhaustive]
pub struct Membership {
    /// The project.
    pub project: ProjectId,
    /// The crew that the device was invited for.
    pub crew: String,
    /// Central's address.
    pub url: String,
    /// Central's signing key.
    pub central: Author,
    /// The age key that personal data is encrypted to.
    pub recipient: String,
    /// Central's word that the device is in the project, which it shows to those that carry for it.
    pub pass: String,
    /// See [`JoinCode::pin`](crate::JoinCode::pin).
    #[ts(skip)]
    pub pin: Option<Pin>,
}

impl Membership {
    /// The membership of a crew in a project at one central.
    pub fn new(project: ProjectId, crew: &str, url: &str, central: Author, recipient: &str) -> Self {
        let [crew, url, recipient] = [crew, url, recipient].map(str::to_owned);
        Membership { project, crew, url, central, recipient, pass: String::new(), pin: None }
    }
}

/// How far a device has got.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// The number of its last change.
    pub recorded: u64,
    /// The number up to which central has committed its log.
    pub confirmed: u64,
    /// The digest of the set-up that it has.
    pub setup: Option<String>,
    /// The digest of the review that it has, or nothing.
    pub review: String,
    /// The state of the coordinator's log that the review was made from.
    pub edits: String,
    /// Central's clock when it was last heard from, in microseconds since 1970.
    pub heard_us: i64,
    /// A number that rises with each parcel that it takes to carry.
    pub last_parcel: u64,
}

/// Consecutive changes of a device's log.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Batch {
    /// Each change's bytes.
    pub changes: Vec<Vec<u8>>,
    /// Their personal data.
    pub sealed: Vec<Sealed>,
}

/// A device's store. Several processes may sync one store at once: at worst something is sent twice.
pub trait Replica: Files + Carrier {
    /// The device's key.
    fn key(&self) -> &Key;
    /// The project that it has joined.
    fn membership(&self) -> Result<Option<Membership>, Error>;
    /// Records that it has joined.
    fn enrol(&mut self, membership: &Membership) -> Result<(), Error>;
    /// How far it has got.
    fn progress(&self) -> Result<Progress, Error>;
    /// The link of its log at a number, from 0 to its last change.
    fn link(&self, number: u64) -> Result<Link, Error>;
    /// The changes after a number: at most `most_changes`, and no more once `enough_bytes` is reached.
    fn batch(&self, after: u64, most_changes: usize, enough_bytes: usize) -> Result<Batch, Error>;
    /// Records how much of the log central holds. It falls when central was restored from a backup.
    fn confirm(&mut self, number: u64) -> Result<(), Error>;
    /// Records a finished sync, after which the set-up takes in the log up to `confirmed`. `setup` is a packed
    /// [`Setup`](crate::Setup), if that has changed.
    fn finish(&mut self, confirmed: u64, setup: Option<&[u8]>) -> Result<(), Error>;
    /// Records central's clock. Only a time that `is_now` shows how far off the device's own is.
    fn note_time(&mut self, central_us: i64, is_now: bool) -> Result<(), Error>;
    /// Takes a packed [`Review`](crate::Review) in the place of the last one.
    fn take_review(&mut self, packed: &[u8]) -> Result<(), Error>;
    /// Brings the device's backup up to date, if it has one and that is behind. The store keeps the outcome.
    fn keep_backup(&mut self);
    /// Records why a sync did not finish.
    fn note_failure(&mut self, error: &Error) -> Result<(), Error>;
}

/// A device's photos and maps.
pub trait Files {
    /// Whether the link is paid for by the byte, so that photos and maps wait.
    fn is_metered(&self) -> Result<bool, Error>;
    /// The photos that central has confirmed, in ascending order.
    fn photos_at_central(&self) -> Result<Vec<FileHash>, Error>;
    /// Replaces that list.
    fn set_photos_at_central(&mut self, photos: &[FileHash]) -> Result<(), Error>;
    /// Adds to that list.
    fn confirm_photo(&mut self, photo: FileHash) -> Result<(), Error>;
    /// The photos that central lacks, oldest first.
    fn waiting_photos(&self) -> Result<Vec<FileHash>, Error>;
    /// A photo as it is stored, checked against its hash.
    fn photo_file(&self, photo: FileHash) -> Result<Vec<u8>, Error>;
    /// The set-up's maps that have not arrived whole, each with how many bytes have.
    fn missing_maps(&self) -> Result<Vec<(MapFile, u64)>, Error>;
    /// Keeps a chunk of a map.
    fn add_to_map(&mut self, map: &MapFile, start: u64, bytes: &[u8]) -> Result<(), Error>;
    /// Puts a map to use if it has the right hash, and otherwise drops what has arrived.
    fn close_map(&mut self, map: &MapFile) -> Result<(), Error>;
    /// What has arrived of the set-up with this digest. A store that keeps nothing starts again after each cut.
    fn part_of_setup(&self, _digest: &str) -> Vec<u8> {
        Vec::new()
    }
    /// Keeps a chunk of that set-up, until [`Replica::finish`] takes the whole.
    fn add_to_setup(&mut self, _digest: &str, _start: u64, _bytes: &[u8]) -> Result<(), Error> {
        Ok(())
    }
}

/// What a device carries for others, its *guests*, and what it has handed to others.
pub trait Carrier {
    /// The address of the relay to use when central cannot be reached.
    fn relay(&self) -> Result<Option<String>, Error>;
    /// Records that the log up to a number is in a bundle or at a relay.
    fn note_handed_on(&mut self, number: u64) -> Result<(), Error>;
    /// Makes a device a guest.
    fn welcome(&mut self, guest: Author) -> Result<(), Error>;
    /// The guests, each with whether a new reply is due for it.
    fn guests(&self) -> Result<Vec<(Author, bool)>, Error>;
    /// Keeps a checked parcel, and tells whether it is new.
    fn carry(&mut self, sender: Author, subject: Subject, parcel: &[u8]) -> Result<bool, Error>;
    /// The parcels, in an order in which central can take them: logs before photos, each from its start.
    fn parcels(&self) -> Result<Vec<(Author, Subject)>, Error>;
    /// A parcel, unless it has been let go of.
    fn parcel(&self, sender: Author, subject: Subject) -> Result<Option<Vec<u8>>, Error>;
    /// Lets go of a parcel that central has committed, or notes why it has not. Either way a new reply is due.
    fn note_delivery(&mut self, sender: Author, subject: Subject, problem: Option<&str>) -> Result<(), Error>;
    /// Lets go of the parcels that a receipt covers.
    fn release_covered(&mut self, held: &Held) -> Result<(), Error>;
    /// Keeps a checked reply if it is a guest's newest, letting go of what it covers, and tells whether it was.
    fn keep_reply(&mut self, held: &Held, reply: &[u8]) -> Result<bool, Error>;
    /// The newest reply for a guest.
    fn reply(&self, guest: Author) -> Result<Option<Vec<u8>>, Error>;
}
