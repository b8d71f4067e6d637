//! Parcels that others have carried to central, and the replies that they carry back.

use crate::receive::{Refused, json, read};
use crate::{Central, Error};
use standbook_records::changes::{Author, Malformed, ProjectId};
use standbook_sync::bundle::{self, BundleReader, BundleWriter, Held, Item, Parcel, Reply, Subject};
use standbook_sync::protocol::{Chunk, Delivered, Guests, MOST_REPLIES, Request};
use std::collections::{BTreeMap, BTreeSet};
use std::io::Read;
use std::path::Path;

/// A device that finds none of its own places among these only sends its log again.
const MOST_PLACES: u32 = 1024;

/// What came of taking a bundle.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Unbundled {
    /// For each device with parcels in it, the number of its last change in them that is now committed.
    pub changes: BTreeMap<Author, u64>,
    /// For each revoked device, the number of its last change in them that is in quarantine.
    pub quarantined: BTreeMap<Author, u64>,
    /// How many photos in it are now whole at central.
    pub photos: usize,
    /// Why parts of it were not taken, each reason once. The rest was.
    pub problems: BTreeSet<String>,
}

/// A parcel's content is committed.
struct Committed {
    sender: Author,
    subject: Subject,
    is_whole_photo: bool,
    is_quarantined: bool,
}

impl Central {
    /// Takes the parcels in a bundle, of any of central's projects. Taking one twice changes nothing.
    pub fn take_bundle(&self, bundle: impl Read) -> Result<Unbundled, Error> {
        self.take_bundle_within(bundle, None)
    }

    /// As [`Central::take_bundle`], but with a project, only the parcels of its devices.
    pub(crate) fn take_bundle_within(&self, bundle: impl Read, project: Option<ProjectId>) -> Result<Unbundled, Error> {
        let (mut bundle, mut taken, mut photos) = (BundleReader::new(bundle)?, Unbundled::default(), BTreeSet::new());
        loop {
            let parcel = match bundle.item() {
                Ok(Some(Item::Parcel(parcel))) => parcel,
                Ok(Some(_)) => continue,
                Ok(None) => break,
                Err(error) => {
                    taken.problems.insert(error.message);
                    break;
                }
            };
            match self.take_parcel(&parcel, project)? {
                Ok(Committed { sender, subject, is_whole_photo, is_quarantined }) => {
                    let changes = if is_quarantined { &mut taken.quarantined } else { &mut taken.changes };
                    let changes = changes.entry(sender).or_default();
                    match subject {
                        Subject::Log { end: (number, _), .. } => *changes = number.max(*changes),
                        Subject::Photo { hash, .. } if is_whole_photo => drop(photos.insert((sender, hash))),
                        _ => {}
                    }
                }
                Err(problem) => drop(taken.problems.insert(problem)),
            }
        }
        Ok(Unbundled { photos: photos.len(), ..taken })
    }

    /// Answers the request in a parcel as if its sender had made it. The inner error is the parcel's own.
    fn take_parcel(&self, bytes: &[u8], within: Option<ProjectId>) -> Result<Result<Committed, String>, Error> {
        let take = || {
            let parcel = Parcel::verify(self.author(), bytes).map_err(Refused::BadRequest)?;
            let body = parcel.open(&self.keys.signing).map_err(Refused::BadRequest)?;
            let request = Request::verify(self.author(), parcel.subject.route(), &body).map_err(Refused::BadRequest)?;
            if request.sender != parcel.sender || within.is_some_and(|project| project != parcel.project) {
                return Err(Refused::BadRequest(Malformed("it is from a device of another project")));
            }
            let mut is_quarantined = false;
            let (is_committed, is_whole_photo) = match parcel.subject {
                Subject::Log { end: (number, _), .. } => {
                    let receipt = self.take_log(&request)?;
                    is_quarantined = receipt.held != number;
                    (receipt.kept() == number, false)
                }
                _ => {
                    let (arrived, chunk) = (self.take_chunk(&request)?, read::<Chunk>(&request)?);
                    (arrived.whole || arrived.bytes >= chunk.start + request.segment.len() as u64, arrived.whole)
                }
            };
            Ok(is_committed.then_some(Committed {
                sender: parcel.sender,
                subject: parcel.subject,
                is_whole_photo,
                is_quarantined,
            }))
        };
        let why = match take() {
            Ok(Some(committed)) => return Ok(Ok(committed)),
            Err(Refused::Failed(error)) => return Err(error),
            Ok(None) => "central lacks what comes before it. Keep it, and have its device write a bundle".to_owned(),
            Err(Refused::BadRequest(why)) => {
                format!("{why}. If it is meant for this central, copy the bundle again, or have a new one written")
            }
            Err(_) => {
                "central does not accept its device. Keep it, and have the device join with a new code".to_owned()
            }
        };
        Ok(Err(format!("a parcel was not taken, as {why}")))
    }

    pub(crate) fn answer_parcel(&self, request: &Request<'_>) -> Result<Vec<u8>, Refused> {
        // A parcel is signed by its own sender, so what a revoked device carries for others is as good as ever.
        let project = self.sender_even_if_revoked(request)?.project;
        Ok(json(&Delivered::new(self.take_parcel(request.segment, Some(project))?.err())))
    }

    pub(crate) fn answer_replies(&self, request: &Request<'_>) -> Result<Vec<u8>, Refused> {
        let (project, guests) = (self.sender(request)?.project, read::<Guests>(request)?.devices);
        if guests.len() > MOST_REPLIES {
            return Err(Refused::BadRequest(Malformed("it asks for more than 16 replies")));
        }
        let mut answer = Vec::new();
        BundleWriter::write(&mut answer, |out| self.add_replies(out, project, |device, _| guests.contains(&device)))?;
        Ok(answer)
    }

    /// Writes a return bundle for a project's devices, or those of one crew, and tells for how many.
    pub fn write_bundle(&self, project: ProjectId, crew: Option<&str>, path: &Path) -> Result<usize, Error> {
        bundle::write_file(path, |out| {
            match self.add_replies(out, project, |_, its| crew.is_none_or(|it| it == its))? {
                0 => {
                    let cure = "See the devices and their crews with `standbook central status`";
                    Err(standbook_records::Fault::new("there is no device to write a bundle for", cure).into())
                }
                count => Ok(count),
            }
        })
    }

    pub(crate) fn add_replies(
        &self,
        out: &mut BundleWriter<'_>,
        project: ProjectId,
        is_wanted: impl Fn(Author, &str) -> bool,
    ) -> Result<usize, Error> {
        let mut devices = self.storage.devices(project)?;
        devices.retain(|enrolled| is_wanted(enrolled.device, &enrolled.crew));
        for (device, revoked_s) in devices.iter().map(|enrolled| (enrolled.device, enrolled.revoked_s)) {
            // The time comes first, so that a reply never passes for newer than what it tells.
            let mut held = Held::new(project, device, chrono::Utc::now().timestamp_micros());
            let ends = self.storage.latest_ends(project, device, MOST_PLACES)?;
            held.places = ends.iter().map(|link| (link.number, link.id())).collect();
            held.photos = self.storage.whole_files(project, device)?;
            if revoked_s.is_some() {
                held.revoked = true;
                held.places.extend(self.storage.detained(device)?.iter().map(|it| (it.end.number, it.end.id())));
                out.add(&Item::Reply(Reply::wrap(&self.keys.signing, &held, &[], &[])?))?;
                continue;
            }
            let (setup, review) = (self.handed_down(project)?, self.review(project, device)?);
            out.add(&Item::Reply(Reply::wrap(&self.keys.signing, &held, &setup.packed, &review)?))?;
        }
        Ok(devices.len())
    }
}
