//! Central's side of the sync protocol, with no HTTP in it.

use crate::central::now_s;
use crate::devices::secret_hash;
use crate::storage::{Append, BadCode, Enrolled, Packed};
use crate::{Central, Error};
use serde::Serialize;
use serde::de::DeserializeOwned;
use standbook_records::changes::{ChangeId, Malformed};
use standbook_sync::bundle::sign_pass;
use standbook_sync::protocol::{
    self, Join, Joined, MOST_CHANGES_PER_SEGMENT, MOST_MESSAGE_BYTES, MOST_NESTING, MOST_PROBES, Offer, Receipt,
    Request, SetupPart,
};
use standbook_sync::{ErrorKind, Segment};

pub(crate) type Answer = fn(&Central, &Request<'_>) -> Result<Vec<u8>, Refused>;

/// Every route that devices use.
pub(crate) const ROUTES: [(&str, Answer); 9] = [
    (protocol::JOIN_ROUTE, Central::answer_join),
    (protocol::LOG_ROUTE, Central::answer_log),
    (protocol::SETUP_ROUTE, Central::answer_setup),
    (protocol::REVIEW_ROUTE, Central::answer_review),
    (protocol::PHOTO_ROUTE, Central::answer_photo),
    (protocol::PHOTOS_ROUTE, Central::answer_photos),
    (protocol::MAP_ROUTE, Central::answer_map),
    (protocol::PARCEL_ROUTE, Central::answer_parcel),
    (protocol::REPLIES_ROUTE, Central::answer_replies),
];

/// Why a request got no answer.
#[derive(Debug)]
pub(crate) enum Refused {
    BadRequest(Malformed),
    BadCode(BadCode),
    UnknownDevice,
    Revoked,
    TooLarge,
    /// Its address is over this limit.
    TooOften(String),
    Failed(Error),
}

impl From<Error> for Refused {
    fn from(error: Error) -> Self {
        Refused::Failed(error)
    }
}

pub(crate) fn read<T: DeserializeOwned>(request: &Request<'_>) -> Result<T, Refused> {
    if request.message.len() > MOST_MESSAGE_BYTES {
        return Err(Refused::BadRequest(Malformed("the message is over 64 KiB")));
    }
    if nesting(request.message) > MOST_NESTING {
        return Err(Refused::BadRequest(Malformed("the message is nested more than 32 deep")));
    }
    serde_json::from_slice(request.message).map_err(|_| Refused::BadRequest(Malformed("the message cannot be read")))
}

/// How deep JSON nests. The parser's own limit does not reach into the keys that it passes over.
fn nesting(json: &[u8]) -> usize {
    let (mut depth, mut deepest, mut in_text, mut bytes) = (0_usize, 0, false, json.iter());
    while let Some(byte) = bytes.next() {
        match (byte, in_text) {
            (b'\\', true) => drop(bytes.next()),
            (b'"', _) => in_text = !in_text,
            (b'[' | b'{', false) => depth += 1,
            (b']' | b'}', false) => depth = depth.saturating_sub(1),
            _ => {}
        }
        deepest = deepest.max(depth);
    }
    deepest
}

pub(crate) fn json(answer: &impl Serialize) -> Vec<u8> {
    serde_json::to_vec(answer).expect("answers have only text for keys")
}

impl Central {
    /// The body of the answer to the body of a device's request, for a [`Transport`](standbook_sync::Transport) other
    /// than HTTP. The limits on size and rate are then the caller's matter.
    pub fn answer(&self, route: &str, body: &[u8]) -> Result<Vec<u8>, standbook_sync::Error> {
        let answer = || {
            let found = ROUTES.iter().find(|(known, _)| *known == route);
            let (_, answer) = found.ok_or(Refused::BadRequest(Malformed("there is no such route")))?;
            answer(self, &Request::verify(self.author(), route, body).map_err(Refused::BadRequest)?)
        };
        let (kind, why) = match answer() {
            Ok(answer) => return Ok(protocol::sign_answer(&self.keys.signing, body, &answer)),
            Err(Refused::Failed(error)) => (ErrorKind::Refused, error.to_string()),
            Err(Refused::BadRequest(why)) => (ErrorKind::Refused, why.to_string()),
            Err(Refused::Revoked) => (ErrorKind::Revoked, "this device is revoked".into()),
            Err(Refused::BadCode(_)) => (ErrorKind::BadCode, "the join code is no good. Ask for a new one".into()),
            Err(_) => (ErrorKind::UnknownDevice, "this device is not accepted. Ask for a new join code".into()),
        };
        Err(standbook_sync::Error::new(kind, format!("central refused: {why}")))
    }

    pub(crate) fn answer_join(&self, request: &Request<'_>) -> Result<Vec<u8>, Refused> {
        if self.storage.device(request.sender)?.is_some_and(|known| known.revoked_s.is_some()) {
            return Err(Refused::Revoked);
        }
        let hash = secret_hash(&read::<Join>(request)?.secret);
        let enrolled = self.storage.redeem(&hash, request.sender, now_s())?.map_err(Refused::BadCode)?;
        let pass = sign_pass(&self.keys.signing, enrolled.project, enrolled.device);
        Ok(json(&Joined::new(enrolled.project, enrolled.crew, self.keys.personal.recipient(), pass)))
    }

    pub(crate) fn answer_setup(&self, request: &Request<'_>) -> Result<Vec<u8>, Refused> {
        let (setup, part) = (self.handed_down(self.sender(request)?.project)?, read::<SetupPart>(request)?);
        Ok(part_of(&setup.packed, &part))
    }

    pub(crate) fn answer_log(&self, request: &Request<'_>) -> Result<Vec<u8>, Refused> {
        Ok(json(&self.take_log(request)?))
    }

    /// Stores the request's segment, whatever its changes say, and tells how much of the log is committed.
    pub(crate) fn take_log(&self, request: &Request<'_>) -> Result<Receipt, Refused> {
        let (sender, mut offer) = (self.sender_even_if_revoked(request)?, read::<Offer>(request)?);
        if offer.probes.len() > MOST_PROBES {
            return Err(Refused::BadRequest(Malformed("it asks about more than 64 places")));
        }
        if request.sealed.len() > MOST_CHANGES_PER_SEGMENT {
            return Err(Refused::BadRequest(Malformed("it has more than 4,096 pieces of personal data")));
        }
        if !request.segment.is_empty() {
            let segment = Segment::verify(request.segment).map_err(Refused::BadRequest)?;
            if (segment.project(), segment.author()) != (sender.project, sender.device) {
                return Err(Refused::BadRequest(Malformed("the changes are another device's or another project's")));
            }
            let (after, end) = (segment.after(), segment.end());
            // Refusing a gap is what makes holding one link mean holding the whole log up to it.
            if sender.revoked_s.is_some() {
                if self.keeps(&sender, after.number, after.id())? && !self.holds(&sender, end.number, end.id())? {
                    self.storing_unerased(sender.project, &[&segment], &request.sealed, |sealed| {
                        self.storage.detain(request.segment, &segment, sealed, now_s())
                    })?;
                }
            } else if self.holds(&sender, after.number, after.id())? {
                // One that ends within another is stored too, since a return bundle tells only of segments' ends.
                self.storing_unerased(sender.project, &[&segment], &request.sealed, |sealed| {
                    self.storage.append(&Append {
                        project: sender.project,
                        author: sender.device,
                        segments: &[Packed::new(request.segment, &segment)],
                        sealed,
                        now_s: now_s(),
                        project_name: None,
                    })
                })?;
            }
            offer.probes.push((end.number, end.id()));
        }
        offer.probes.sort_unstable();
        let highest = |is_there: fn(&Self, &Enrolled, u64, ChangeId) -> Result<bool, Error>| {
            for &(number, id) in offer.probes.iter().rev() {
                if is_there(self, &sender, number, id)? {
                    return Ok(number);
                }
            }
            Ok::<_, Error>(0)
        };
        let held = highest(Self::holds)?;
        if sender.last_sync_s != Some(now_s()) {
            self.storage.note_sync(sender.device, now_s())?;
        }
        if sender.revoked_s.is_some() {
            let mut receipt = Receipt::new(held, String::new());
            receipt.quarantined = Some(highest(Self::keeps)?);
            return Ok(receipt);
        }
        let setup = self.handed_down(sender.project)?;
        let mut receipt = Receipt::new(held, setup.digest.clone());
        receipt.setup_bytes = setup.packed.len() as u64;
        receipt.edits = self.edits(sender.project)?;
        receipt.photos = protocol::photos_digest(&self.storage.whole_files(sender.project, sender.device)?);
        receipt.time_us = chrono::Utc::now().timestamp_micros();
        Ok(receipt)
    }

    /// The device in good standing that signed a request.
    pub(crate) fn sender(&self, request: &Request<'_>) -> Result<Enrolled, Refused> {
        Some(self.sender_even_if_revoked(request)?).filter(|it| it.revoked_s.is_none()).ok_or(Refused::Revoked)
    }

    /// Only for routes that hand nothing out, and by which nothing of the sender's own comes to count.
    pub(crate) fn sender_even_if_revoked(&self, request: &Request<'_>) -> Result<Enrolled, Refused> {
        self.storage.device(request.sender)?.ok_or(Refused::UnknownDevice)
    }

    /// As `holds`, but with what is in quarantine.
    fn keeps(&self, sender: &Enrolled, number: u64, id: ChangeId) -> Result<bool, Error> {
        // Quarantine first, since a release adds to the log before it takes from there.
        Ok(self.storage.is_detained(sender.device, number, id)? || self.holds(sender, number, id)?)
    }

    /// Whether a device's log is stored up to the change with this number and id.
    fn holds(&self, &Enrolled { project, device, .. }: &Enrolled, number: u64, id: ChangeId) -> Result<bool, Error> {
        if number == 0 || self.storage.ends_at(project, device, number)?.iter().any(|end| end.id() == id) {
            return Ok(true);
        }
        for bytes in self.storage.segments_across(project, device, number)? {
            if Segment::trust(&bytes)?.changes().any(|(link, _)| (link.number, link.id()) == (number, id)) {
                return Ok(true);
            }
        }
        Ok(false)
    }
}

pub(crate) fn part_of(whole: &[u8], part: &SetupPart) -> Vec<u8> {
    let rest = whole.get(part.start..).unwrap_or_default();
    part.bytes.and_then(|bytes| rest.get(..bytes)).unwrap_or(rest).to_vec()
}
