//! A device writing, taking and delivering bundles.

use super::{BundleReader, BundleWriter, Item, Parcel, Reply, Subject};
use crate::client::joined;
use crate::http::too_new;
use crate::protocol::{
    Chunk, Delivered, Guests, MOST_CHANGES_PER_SEGMENT, MOST_CHUNK_BYTES, MOST_REPLIES, Offer, PARCEL_ROUTE,
    REPLIES_ROUTE, Request, json,
};
use crate::wire::{Nothing, Wire};
use crate::{Error, ErrorKind, Membership, Replica, Review, Segment, Setup};
use serde::Serialize;
use standbook_records::changes::{FileHash, Malformed};
use std::io::Read;
use std::ops::ControlFlow;
use ts_rs::TS;

/// A parcel is forwarded in one request, perhaps over a poor link.
const ENOUGH_PARCEL_BYTES: usize = 256 << 10;

/// What went into a bundle.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Bundled {
    /// The number of the device's last change in it.
    pub changes: u64,
    /// How many of its photos.
    pub photos: u64,
    /// How many photos were left out because their files are damaged.
    pub damaged_photos: u64,
    /// How many parcels and replies that it carries for other devices.
    pub carried: u64,
}

/// What came of taking a bundle.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, TS)]
#[non_exhaustive]
pub struct Taken {
    /// How many parcels of other devices' are now carried that were not before.
    pub parcels: u32,
    /// How many replies for other devices are now carried.
    pub replies: u32,
    /// Whether it held a receipt and set-up for this device that is newer than anything heard from central before.
    pub receipt: bool,
    /// Whether central's reply is that this device is revoked, which [`take`] reports as an error.
    #[serde(skip)]
    is_revoked: bool,
}

/// Adds to a bundle the device's whole log, so that any one bundle is enough, and all that it carries for others.
/// `with_photos` adds the photos that central lacks.
pub fn write(replica: &impl Replica, out: &mut BundleWriter<'_>, with_photos: bool) -> Result<Bundled, Error> {
    let (membership, progress) = (joined(replica)?, replica.progress()?);
    let mut bundled = Bundled::default();
    while bundled.changes < progress.recorded {
        // Central has a segment that ends at the confirmed change, and so does not store that stretch again.
        let until = if bundled.changes < progress.confirmed { progress.confirmed } else { progress.recorded };
        let (end, parcel) = log_parcel(replica, &membership, bundled.changes, until)?;
        out.add(&parcel)?;
        bundled.changes = end;
    }
    for hash in replica.waiting_photos()?.into_iter().filter(|_| with_photos) {
        match replica.photo_file(hash) {
            Ok(photo) => {
                photo_parcels(replica, &membership, hash, &photo, &[]).try_for_each(|parcel| out.add(&parcel?))?;
                bundled.photos += 1;
            }
            Err(_) => bundled.damaged_photos += 1,
        }
    }
    let parcels = replica.parcels()?.into_iter().filter(|(_, it)| with_photos || matches!(it, Subject::Log { .. }));
    let parcels = parcels.map(|(sender, subject)| Ok(replica.parcel(sender, subject)?.map(Item::Parcel)));
    let replies = replica.guests()?.into_iter().map(|(guest, _)| Ok(replica.reply(guest)?.map(Item::Reply)));
    for item in parcels.chain(replies).filter_map(Result::<_, Error>::transpose) {
        out.add(&item?)?;
        bundled.carried += 1;
    }
    Ok(bundled)
}

/// A parcel of the changes after one number and at most up to another, and the number that it reaches.
pub(super) fn log_parcel(
    replica: &impl Replica,
    membership: &Membership,
    after: u64,
    until: u64,
) -> Result<(u64, Item), Error> {
    let most_changes = (until - after).min(MOST_CHANGES_PER_SEGMENT as u64) as usize;
    let (key, batch) = (replica.key(), replica.batch(after, most_changes, ENOUGH_PARCEL_BYTES)?);
    let end = replica.link(after + batch.changes.len() as u64)?;
    let subject = Subject::Log { after, end: (end.number, end.id()) };
    let segment = Segment::sign(key, membership.project, replica.link(after)?, &batch.changes);
    let offer = json(&Offer::default());
    let request = Request::sign(key, membership.central, subject.route(), &offer, &segment, &batch.sealed)?;
    Ok((end.number, Item::Parcel(Parcel::wrap(key, membership, subject, &request)?)))
}

/// The parcels of a photo, but for those that a relay has.
pub(super) fn photo_parcels(
    replica: &impl Replica,
    membership: &Membership,
    hash: FileHash,
    photo: &[u8],
    except: &[Subject],
) -> impl Iterator<Item = Result<Item, Error>> {
    let chunks = (0..).step_by(MOST_CHUNK_BYTES).zip(photo.chunks(MOST_CHUNK_BYTES));
    chunks.filter(move |&(start, _)| !except.contains(&Subject::Photo { hash, start })).map(move |(start, bytes)| {
        let (subject, chunk) = (Subject::Photo { hash, start }, Chunk { hash, start, bytes: photo.len() as u64 });
        let request = Request::sign(replica.key(), membership.central, subject.route(), &json(&chunk), bytes, &[])?;
        Parcel::wrap(replica.key(), membership, subject, &request).map(Item::Parcel)
    })
}

/// Takes a bundle from central or from another device. Taking it twice changes nothing. If part of it is damaged, the
/// rest is still taken, and then the damage is reported.
pub fn take(replica: &mut impl Replica, bundle: impl Read) -> Result<Taken, Error> {
    let (membership, mut bundle) = (joined(replica)?, BundleReader::new(bundle)?);
    let (mut taken, mut items, mut refused, mut why) = (Taken::default(), 0, 0, None);
    while let Some(item) = bundle.item()? {
        items += 1;
        if let Err(malformed) = take_item(replica, &membership, &item, &mut taken)? {
            (refused, why) = (refused + 1, Some(malformed));
        }
    }
    if taken.is_revoked {
        replica.note_failure(&Error::revoked())?;
        return Err(Error::revoked());
    }
    let Some(why) = why else { return Ok(taken) };
    let message = if refused == items {
        format!("the bundle cannot be taken, as {why}. Have a new one written by this project's tablet or central")
    } else {
        format!("{refused} of the bundle's {items} parts cannot be taken, as {why}. The rest is taken; copy it again")
    };
    Err(Error::new(ErrorKind::Bundle, message))
}

/// The outer error is the store's, and the inner one the item's.
pub(super) fn take_item(
    replica: &mut impl Replica,
    membership: &Membership,
    item: &Item,
    taken: &mut Taken,
) -> Result<Result<(), Malformed>, Error> {
    let (own, elsewhere) = (replica.key().author(), Malformed("it is for another project"));
    // A relay may have a clone of itself among its guests, and then carries for it as for any other.
    let hosts_clone = replica.guests()?.iter().any(|&(guest, _)| guest == own);
    match item {
        Item::Parcel(bytes) => match Parcel::verify(membership.central, bytes) {
            Err(malformed) => return Ok(Err(malformed)),
            Ok(parcel) if parcel.project != membership.project => return Ok(Err(elsewhere)),
            Ok(parcel) if parcel.sender == own && !hosts_clone && has_own(replica, parcel.subject)? => {}
            Ok(parcel) => taken.parcels += u32::from(replica.carry(parcel.sender, parcel.subject, bytes)?),
        },
        Item::Reply(bytes) => match Reply::verify(membership.central, bytes) {
            Err(malformed) => return Ok(Err(malformed)),
            Ok(reply) if reply.held.project != membership.project => return Ok(Err(elsewhere)),
            Ok(reply) => {
                if reply.held.device != own || hosts_clone {
                    taken.replies += u32::from(replica.keep_reply(&reply.held, bytes)?);
                }
                if reply.held.device == own && reply.held.revoked {
                    taken.is_revoked |= reply.held.time_us > replica.progress()?.heard_us;
                } else if reply.held.device == own {
                    taken.receipt |= heed(replica, membership, &reply)?;
                }
            }
        },
    }
    Ok(Ok(()))
}

/// A device that was restored from a backup may be handed parcels of its own that it no longer has, and carries them.
pub(super) fn has_own(replica: &impl Replica, subject: Subject) -> Result<bool, Error> {
    Ok(match subject {
        Subject::Log { end: (number, id), .. } => {
            number <= replica.progress()?.recorded && replica.link(number)?.id() == id
        }
        Subject::Photo { hash, .. } => replica.photo_file(hash).is_ok(),
    })
}

/// Acts on central's reply to this device, unless something newer has been heard.
fn heed(replica: &mut impl Replica, membership: &Membership, reply: &Reply<'_>) -> Result<bool, Error> {
    let held = &reply.held;
    if held.time_us <= replica.progress()?.heard_us {
        return Ok(false);
    }
    let (setup, review) = reply.open(replica.key(), membership.central).map_err(|_| too_new())?;
    if replica.progress()?.setup != Some(Setup::digest(&setup)) {
        Setup::unpack(&setup).map_err(|_| too_new())?;
    }
    Review::unpack(&review).map_err(|_| too_new())?;
    let mut confirmed = 0;
    for &end in &held.places {
        if end.0 > confirmed && has_own(replica, Subject::Log { after: 0, end })? {
            confirmed = end.0;
        }
    }
    replica.confirm(confirmed)?;
    replica.set_photos_at_central(&held.photos)?;
    replica.finish(confirmed, Some(&setup))?;
    replica.take_review(&review)?;
    replica.release_covered(held)?;
    // Last, so that a reply which was cut off in the middle can be taken again.
    replica.note_time(held.time_us, false)?;
    Ok(true)
}

/// Delivers the carried parcels of one sort, and lets go of those that central commits.
pub(crate) fn forward<R: Replica>(
    replica: &mut R,
    wire: &Wire<'_>,
    is_wanted: fn(&Subject) -> bool,
    must_yield: &mut dyn FnMut(&R) -> bool,
    forwarded: &mut u64,
) -> Result<ControlFlow<()>, Error> {
    for (sender, subject) in replica.parcels()?.into_iter().filter(|(_, subject)| is_wanted(subject)) {
        let Some(parcel) = replica.parcel(sender, subject)? else { continue };
        let delivered: Delivered = wire.ask(PARCEL_ROUTE, &Nothing {}, &parcel, &[])?;
        replica.note_delivery(sender, subject, delivered.problem.as_deref())?;
        *forwarded += u64::from(delivered.problem.is_none());
        if must_yield(replica) {
            return Ok(ControlFlow::Break(()));
        }
    }
    Ok(ControlFlow::Continue(()))
}

/// Fetches central's replies for the devices that this one carries for: those that are due, or all.
pub(crate) fn fetch_replies(replica: &mut impl Replica, wire: &Wire<'_>, all: bool) -> Result<(), Error> {
    let guests = replica.guests()?.into_iter().filter(|&(_, is_due)| is_due || all).map(|(guest, _)| guest);
    let confirmed = replica.progress()?.confirmed;
    for devices in guests.collect::<Vec<_>>().chunks(MOST_REPLIES) {
        take(replica, &wire.post(REPLIES_ROUTE, &Guests { devices: devices.to_vec() }, &[], &[])?[..])?;
    }
    // A reply for a clone is one for this device too. It names only the ends of segments, and so may tell of less than
    // the receipt that has just come.
    if replica.progress()?.confirmed < confirmed { replica.confirm(confirmed) } else { Ok(()) }
}
