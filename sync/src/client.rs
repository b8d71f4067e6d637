//! Joining a project, and bringing central up to date.

use crate::bundle::{Subject, fetch_replies, forward};
use crate::http::{Line, too_new};
use crate::protocol::{JOIN_ROUTE, Join, Joined, LOG_ROUTE, MOST_CHANGES_PER_SEGMENT, Offer, Receipt};
use crate::transfer::{Transfer, fetch_review, fetch_setup, reconcile_photos};
use crate::wire::Wire;
use crate::{Address, Error, ErrorKind, JoinCode, Membership, PlainHttp, Replica, Review, Segment, Setup, Transport};
use std::ops::ControlFlow;

/// A sync starts with a batch that gets through a poor link, and doubles it for as long as that works.
const FIRST_BATCH_CHANGES: usize = 128;
const BATCH_BYTES_PER_CHANGE: usize = 256;
/// Central falls behind when it is restored from a backup, which does not happen again and again within one sync.
const MOST_REWINDS: usize = 3;

/// What a finished sync did.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Synced {
    /// How many changes were sent.
    pub sent: u64,
    /// Whether central had lost changes that it once confirmed, and was sent them again.
    pub central_was_behind: bool,
    /// Whether a new set-up came down.
    pub new_setup: bool,
    /// How many photos were sent.
    pub photos: u64,
    /// How many maps came down.
    pub maps: u64,
    /// How many parcels of other devices' were delivered.
    pub forwarded: u64,
    /// Whether photos or maps wait because the link is metered.
    pub held_back: bool,
}

/// How much a sync does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Extent {
    /// Records and the set-up, and no photos or maps.
    Records,
    /// Photos and maps as well, unless the link is metered.
    Usual,
    /// That, and central is asked for the device's clashes even if the coordinator has changed nothing. It has to merge
    /// the whole project for this.
    Thorough,
}

/// Joins a project and fetches its set-up. If it is cut short, the same device may use the same code again.
///
/// A device that has joined may join its own project again, which is how it learns a new address.
pub fn join(replica: &mut impl Replica, code: &JoinCode) -> Result<Membership, Error> {
    let line = Line::new(code.address.clone(), code.pin, code.central, replica.key().clone())?;
    join_by(replica, code, &Wire::Http(Box::new(line)))
}

/// As [`join`], over any transport.
pub fn join_over(replica: &mut impl Replica, code: &JoinCode, transport: Transport<'_>) -> Result<Membership, Error> {
    join_by(replica, code, &Wire::Other { key: Box::new(replica.key().clone()), central: code.central, transport })
}

fn join_by(replica: &mut impl Replica, code: &JoinCode, wire: &Wire<'_>) -> Result<Membership, Error> {
    if replica.membership()?.is_some_and(|joined| (joined.project, joined.central) != (code.project, code.central)) {
        let message = "this device belongs to another project. Use a new device folder for this one";
        return Err(Error::new(ErrorKind::BadCode, message));
    }
    let joined: Joined = wire.ask(JOIN_ROUTE, &Join { secret: code.secret }, &[], &[])?;
    let url = code.address.to_string();
    let mut membership = Membership::new(joined.project, &joined.crew, &url, code.central, &joined.recipient);
    membership.pass = joined.pass;
    membership.pin = code.pin;
    replica.enrol(&membership)?;
    noting_failure(replica, |replica| exchange(replica, wire, Extent::Records, |_, _| ControlFlow::Continue(())))?;
    Ok(membership)
}

pub(crate) fn joined(replica: &impl Replica) -> Result<Membership, Error> {
    replica.membership()?.ok_or_else(|| {
        Error::new(ErrorKind::NotJoined, "this device has joined no project. Join with a code from the coordinator")
    })
}

/// Sends what central lacks and fetches the set-up if it has changed. It succeeds only once central has signed for
/// everything that the device had recorded. `on_progress` hears how many changes are confirmed, and of how many.
pub fn sync_once(replica: &mut impl Replica, mut on_progress: impl FnMut(u64, u64)) -> Result<Synced, Error> {
    sync_until(replica, Extent::Usual, |confirmed, recorded| {
        on_progress(confirmed, recorded);
        ControlFlow::Continue(())
    })
}

/// As [`sync_once`], to any extent, and it can be told to leave off between two requests.
pub fn sync_until(
    replica: &mut impl Replica,
    extent: Extent,
    on_progress: impl FnMut(u64, u64) -> ControlFlow<()>,
) -> Result<Synced, Error> {
    noting_failure(replica, |replica| {
        let membership = joined(replica)?;
        let address = Address::parse(&membership.url, PlainHttp::Allowed)?;
        let line = Line::new(address, membership.pin, membership.central, replica.key().clone())?;
        exchange(replica, &Wire::Http(Box::new(line)), extent, on_progress)
    })
}

/// As [`sync_once`], to any extent and over any transport.
pub fn sync_over(replica: &mut impl Replica, extent: Extent, transport: Transport<'_>) -> Result<Synced, Error> {
    noting_failure(replica, |replica| {
        let wire = Wire::Other { key: Box::new(replica.key().clone()), central: joined(replica)?.central, transport };
        exchange(replica, &wire, extent, |_, _| ControlFlow::Continue(()))
    })
}

fn noting_failure<R: Replica>(
    replica: &mut R,
    work: impl FnOnce(&mut R) -> Result<Synced, Error>,
) -> Result<Synced, Error> {
    work(replica).inspect_err(|error| {
        // If the store cannot take the note either, the first error is still the one to report.
        let _ = replica.note_failure(error);
    })
}

/// Measurements go before photos, and one that is recorded while photos are under way goes before the next chunk.
fn exchange<R: Replica>(
    replica: &mut R,
    wire: &Wire<'_>,
    extent: Extent,
    mut on_progress: impl FnMut(u64, u64) -> ControlFlow<()>,
) -> Result<Synced, Error> {
    let mut synced = Synced::default();
    loop {
        let Some((confirmed, receipt)) = send_log(replica, wire, &mut synced, &mut on_progress)? else {
            return Ok(synced);
        };
        let is_reviewed = take_receipt(replica, wire, extent, (confirmed, &receipt), &mut synced)?;
        let mut is_stopping = false;
        let mut must_yield = |replica: &R| {
            is_stopping = on_progress(confirmed, confirmed).is_break();
            is_stopping || replica.progress().is_ok_and(|progress| progress.recorded > confirmed)
        };
        let is_log = |subject: &Subject| matches!(subject, Subject::Log { .. });
        let mut flow = forward(replica, wire, is_log, &mut must_yield, &mut synced.forwarded)?;
        if flow.is_continue() {
            fetch_replies(replica, wire, is_reviewed)?;
        }
        if replica.is_metered()? {
            synced.held_back = !replica.waiting_photos()?.is_empty() || !replica.missing_maps()?.is_empty();
        } else if flow.is_continue() && extent != Extent::Records {
            let is_photo = |subject: &Subject| matches!(subject, Subject::Photo { .. });
            flow = forward(replica, wire, is_photo, &mut must_yield, &mut synced.forwarded)?;
            if flow.is_continue() {
                fetch_replies(replica, wire, false)?;
                flow = Transfer::new(replica, wire, &mut must_yield).run(&mut synced)?;
            }
        }
        if flow.is_continue() || is_stopping {
            return Ok(synced);
        }
    }
}

/// Gives the number up to which central has the log and its last receipt, unless it was told to leave off.
fn send_log(
    replica: &mut impl Replica,
    wire: &Wire<'_>,
    synced: &mut Synced,
    on_progress: &mut impl FnMut(u64, u64) -> ControlFlow<()>,
) -> Result<Option<(u64, Receipt)>, Error> {
    let (project, progress) = (joined(replica)?.project, replica.progress()?);
    let (mut confirmed, mut most_changes, mut rewinds) = (progress.confirmed, FIRST_BATCH_CHANGES, 0);
    loop {
        let after = replica.link(confirmed)?;
        let batch = replica.batch(confirmed, most_changes, most_changes * BATCH_BYTES_PER_CHANGE)?;
        let count = batch.changes.len() as u64;
        let receipt: Receipt = if count == 0 {
            wire.ask(LOG_ROUTE, &Offer::asking([after]), &[], &[])?
        } else {
            let segment = Segment::sign(replica.key(), project, after, &batch.changes);
            wire.ask(LOG_ROUTE, &Offer::default(), &segment, &batch.sealed)?
        };
        if receipt.quarantined.is_some() {
            hand_in(replica, wire, receipt.kept())?;
            return Err(Error::revoked());
        }
        if receipt.held != confirmed + count {
            rewinds += 1;
            if rewinds > MOST_REWINDS {
                let message = "central keeps losing what it has confirmed. Tell the coordinator; the records are safe";
                return Err(Error::new(ErrorKind::Refused, message));
            }
            synced.central_was_behind = true;
            confirmed = common_ground(replica, wire, confirmed)?;
            replica.confirm(confirmed)?;
            continue;
        }
        if count > 0 {
            confirmed += count;
            synced.sent += count;
            replica.confirm(confirmed)?;
        }
        if on_progress(confirmed, progress.recorded.max(confirmed)).is_break() {
            return Ok(None);
        }
        if confirmed >= progress.recorded {
            return Ok(Some((confirmed, receipt)));
        }
        most_changes = MOST_CHANGES_PER_SEGMENT.min(2 * most_changes);
    }
}

/// Sends a revoked device's log into quarantine, confirming none of it, and delivers what it carries.
fn hand_in(replica: &mut impl Replica, wire: &Wire<'_>, kept: u64) -> Result<(), Error> {
    let (project, recorded) = (joined(replica)?.project, replica.progress()?.recorded);
    let (mut kept, mut most_changes) = (kept.max(common_ground(replica, wire, recorded + 1)?), FIRST_BATCH_CHANGES);
    while kept < recorded {
        let batch = replica.batch(kept, most_changes, most_changes * BATCH_BYTES_PER_CHANGE)?;
        let segment = Segment::sign(replica.key(), project, replica.link(kept)?, &batch.changes);
        kept += batch.changes.len() as u64;
        if wire.ask::<Receipt>(LOG_ROUTE, &Offer::default(), &segment, &batch.sealed)?.kept() != kept {
            break;
        }
        most_changes = MOST_CHANGES_PER_SEGMENT.min(2 * most_changes);
    }
    forward(replica, wire, |_| true, &mut |_| false, &mut 0).map(drop)
}

/// A number up to which central still holds the log. Asking at doubling distances finds one in a single request, and
/// at most doubles what has to be sent again.
fn common_ground(replica: &impl Replica, wire: &Wire<'_>, confirmed: u64) -> Result<u64, Error> {
    let numbers: Vec<u64> = (0..53).filter_map(|power| confirmed.checked_sub(1 << power)).collect();
    let links = numbers.iter().map(|&number| replica.link(number)).collect::<Result<Vec<_>, _>>()?;
    let receipt: Receipt = wire.ask(LOG_ROUTE, &Offer::asking(links), &[], &[])?;
    Ok(if numbers.contains(&receipt.kept()) { receipt.kept() } else { 0 })
}

/// Fetches whatever the receipt shows to have changed at central. It tells whether it asked for a review.
fn take_receipt(
    replica: &mut impl Replica,
    wire: &Wire<'_>,
    extent: Extent,
    (confirmed, receipt): (u64, &Receipt),
    synced: &mut Synced,
) -> Result<bool, Error> {
    replica.note_time(receipt.time_us, true)?;
    let progress = replica.progress()?;
    let is_new = progress.setup.as_ref() != Some(&receipt.setup);
    let packed = is_new.then(|| fetch_setup(replica, wire, receipt)).transpose()?;
    if packed.as_ref().is_some_and(|packed| Setup::unpack(packed).is_err()) {
        return Err(too_new());
    }
    replica.finish(confirmed, packed.as_deref())?;
    synced.new_setup |= is_new;
    reconcile_photos(replica, wire, &receipt.photos)?;
    let wants_review = extent == Extent::Thorough || progress.edits != receipt.edits;
    if wants_review {
        let review = fetch_review(replica, wire, &progress.review)?;
        if !review.is_empty() {
            Review::unpack(&review).map_err(|_| too_new())?;
            replica.take_review(&review)?;
        }
    }
    Ok(wants_review)
}
