//! Version 1 of what a device and central say to each other.
//!
//! Messages are JSON inside a signed binary envelope. A reader passes over the keys that it does not know, so a message
//! grows by optional keys; anything more takes a new route.

mod carrying;
mod files;

pub use carrying::*;
pub use files::*;

use crate::keys::{self, Key};
use crate::personal::Sealed;
use crate::{Error, random};
use serde::{Deserialize, Serialize};
use standbook_records::changes::{Author, ChangeId, Link, Malformed, ProjectId, Reader, Seal, put_bytes, put_varint};
use std::io::Read;

/// The largest body of a request.
pub const MOST_REQUEST_BYTES: usize = 8 << 20;
/// The most that a segment may unpack to. A project's outlines travel in one.
pub const MOST_UNPACKED_BYTES: usize = 32 << 20;
/// The most that a set-up may take, packed or unpacked.
pub const MOST_SETUP_BYTES: usize = 256 << 20;
/// The most changes in one segment.
pub const MOST_CHANGES_PER_SEGMENT: usize = 4096;
/// The largest JSON message in a request.
pub const MOST_MESSAGE_BYTES: usize = 64 << 10;
/// How deep a message may nest its lists and objects.
pub const MOST_NESTING: usize = 32;
/// The most places that one request may ask about.
pub const MOST_PROBES: usize = 64;

/// Takes a [`Join`] and answers [`Joined`].
pub const JOIN_ROUTE: &str = "/sync/v1/join";
/// Takes an [`Offer`], with or without a segment, and answers a [`Receipt`].
pub const LOG_ROUTE: &str = "/sync/v1/log";
/// Takes a [`SetupPart`], and answers that part of a packed [`Setup`](crate::Setup).
pub const SETUP_ROUTE: &str = "/sync/v1/setup";
/// Takes [`Reviewed`], and answers a packed [`Review`](crate::Review), or nothing if the device has it already.
pub const REVIEW_ROUTE: &str = "/sync/v1/review";

/// Asks to join a project.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Join {
    /// The secret of a join code.
    pub secret: [u8; 16],
}

/// The project that a device has joined.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Joined {
    /// The project.
    pub project: ProjectId,
    /// The crew that the code was made for.
    pub crew: String,
    /// The age key to encrypt personal data to.
    pub recipient: String,
    /// See [`sign_pass`](crate::bundle::sign_pass).
    pub pass: String,
}

impl Joined {
    /// The answer to a [`Join`].
    pub fn new(project: ProjectId, crew: String, recipient: String, pass: String) -> Self {
        Joined { project, crew, recipient, pass }
    }
}

/// Asks how much of the device's log central holds. The end of the request's segment is asked about too.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Offer {
    /// Places in the log, each a change's number and id.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub probes: Vec<(u64, ChangeId)>,
}

impl Offer {
    pub(crate) fn asking(links: impl IntoIterator<Item = Link>) -> Self {
        Offer { probes: links.into_iter().map(|link| (link.number, link.id())).collect() }
    }
}

/// What central has committed.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Receipt {
    /// The highest of the numbers asked about up to which central holds the very same log, or 0.
    pub held: u64,
    /// The digest of the current set-up.
    pub setup: String,
    /// Its size. It is 0 from a central that hands the set-up out in one piece only.
    #[serde(default)]
    pub setup_bytes: u64,
    /// What stands for the coordinator's log. When it changes, there may be corrections for the device.
    #[serde(default)]
    pub edits: String,
    /// The [`photos_digest`] of the device's photos that central has whole.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub photos: String,
    /// Central's clock, in microseconds since 1970.
    #[serde(default)]
    pub time_us: i64,
    /// Only for a revoked device: as `held`, but with what is in quarantine. All but these two is then left empty.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub quarantined: Option<u64>,
}

impl Receipt {
    /// The answer to an [`Offer`].
    pub fn new(held: u64, setup: String) -> Self {
        let (edits, photos) = (String::new(), String::new());
        Receipt { held, setup, setup_bytes: 0, edits, photos, time_us: 0, quarantined: None }
    }

    /// The highest of the numbers asked about up to which central keeps the log, whether or not it counts.
    pub fn kept(&self) -> u64 {
        self.quarantined.unwrap_or(self.held)
    }
}

/// Names the review that a device has.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Reviewed {
    /// Its digest, which is made as a set-up's is.
    pub digest: String,
    /// A longer review is answered by its [`LongReview`]. An earlier central pays no heed, and sends it whole.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub most_bytes: Option<usize>,
    /// Asks for some bytes of the review that has `digest`. The answer is empty if that is no longer the review.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub part: Option<SetupPart>,
}

/// A review that is to be fetched in parts.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[non_exhaustive]
pub struct LongReview {
    /// Its digest.
    pub digest: String,
    /// Its size.
    pub bytes: u64,
}

impl LongReview {
    /// That of a packed review.
    pub fn of(packed: &[u8]) -> Self {
        LongReview { digest: crate::Setup::digest(packed), bytes: packed.len() as u64 }
    }
}

/// The body of an answer whose status is not 200. It is not signed, and a device changes nothing because of it.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Refusal {
    /// `bad_code`, `unknown_device`, `revoked`, `bad_request`, `too_large`, `too_many_requests` or `unavailable`.
    pub refusal: String,
    /// The cause and the cure.
    pub message: String,
}

impl Refusal {
    /// A refusal with one of the stable codes.
    pub fn new(refusal: &str, message: String) -> Self {
        Refusal { refusal: refusal.to_owned(), message }
    }
}

/// A request whose signature has been checked.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Request<'a> {
    /// The device that signed it.
    pub sender: Author,
    /// The message, as JSON.
    pub message: &'a [u8],
    /// A [`Segment`](crate::Segment), or nothing.
    pub segment: &'a [u8],
    /// The personal data that goes with the segment.
    pub sealed: Vec<Sealed>,
}

const REQUEST: &str = "standbook request 1";
const ANSWER: &str = "standbook answer 1";

impl<'a> Request<'a> {
    /// The body of a request to a route of one central.
    pub fn sign(
        key: &Key,
        central: Author,
        route: &str,
        message: &[u8],
        segment: &[u8],
        sealed: &[Sealed],
    ) -> Result<Vec<u8>, Error> {
        // The random bytes make each request new, so that an old answer cannot be played back for it.
        let mut body = [&key.author().0[..], &random::<16>()?].concat();
        put_bytes(&mut body, message);
        put_bytes(&mut body, segment);
        put_varint(&mut body, sealed.len() as u64);
        for sealed in sealed {
            body.extend(sealed.seal.0);
            put_bytes(&mut body, &sealed.encrypted);
        }
        let signature = key.sign(REQUEST, &[&central.0, route.as_bytes(), &body]);
        body.extend(signature);
        Ok(body)
    }

    /// Reads a body, and checks that its sender signed it for this route of this central.
    pub fn verify(central: Author, route: &str, body: &'a [u8]) -> Result<Self, Malformed> {
        let (signed, signature) = body.split_last_chunk().ok_or(Malformed("the request is not signed"))?;
        let mut reader = Reader::new(signed);
        let sender = Author(reader.array()?);
        keys::verify(sender, REQUEST, &[&central.0, route.as_bytes(), signed], signature)?;
        reader.array::<16>()?;
        let (message, segment, mut sealed) = (reader.bytes()?, reader.bytes()?, Vec::new());
        for _ in 0..reader.varint()? {
            sealed.push(Sealed { seal: Seal(reader.array()?), encrypted: reader.bytes()?.to_vec() });
        }
        Ok(Request { sender, message, segment, sealed })
    }
}

/// The body of central's answer to exactly this request.
pub fn sign_answer(central: &Key, request: &[u8], answer: &[u8]) -> Vec<u8> {
    [answer, &central.sign(ANSWER, &[request, answer])].concat()
}

pub(crate) fn verify_answer<'a>(central: Author, request: &[u8], body: &'a [u8]) -> Result<&'a [u8], Malformed> {
    let (answer, signature) = body.split_last_chunk().ok_or(Malformed("the answer is not signed"))?;
    keys::verify(central, ANSWER, &[request, answer], signature).map(|()| answer)
}

pub(crate) fn json(message: &impl Serialize) -> Vec<u8> {
    serde_json::to_vec(message).expect("messages have only text for keys")
}

pub(crate) fn pack(bytes: &[u8]) -> Vec<u8> {
    zstd::bulk::compress(bytes, 3).expect("compressing in memory fails only when memory does")
}

pub(crate) fn unpack(packed: &[u8], most_bytes: usize) -> Result<Vec<u8>, Malformed> {
    let mut bytes = Vec::new();
    zstd::Decoder::with_buffer(packed)
        .and_then(|mut decoder| {
            decoder.window_log_max(23)?;
            decoder.take(most_bytes as u64 + 1).read_to_end(&mut bytes)
        })
        .map_err(|_| Malformed("the compressed data is damaged"))?;
    if bytes.len() > most_bytes { Err(Malformed("the data unpacks to more than the limit")) } else { Ok(bytes) }
}
