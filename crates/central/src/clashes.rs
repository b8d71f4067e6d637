//! Settling clashes, and telling each device of its own and of the coordinator's corrections.

use crate::central::{lock, now_s};
use crate::receive::{Refused, json, part_of, read};
use crate::{Central, Error};
use standbook_records::Fault;
use standbook_records::changes::{Author, ChangeId, Clash, Decision, ProjectId, Ruled, Ruling};
use standbook_sync::protocol::{LongReview, Request, Reviewed};
use standbook_sync::{Raised, Review, SentBack, Setup};
use std::cmp::Reverse;

/// More than a crew would read.
const MOST_RAISED: usize = 500;
const DAY_S: i64 = 24 * 3600;

impl Central {
    /// Settles the clash with an [id](Clash::id), and gives it. A clash that has changed since it was listed has
    /// another id, so nobody's value is overruled unseen.
    pub fn settle(&self, project: ProjectId, id: &str, decision: &Decision) -> Result<Clash, Error> {
        loop {
            let last = self.coordinators_last_link(project)?;
            let (clash, changes, merged) = self.with_books(project, |books| {
                let merged = books.merged()?;
                let clash = merged.clashes().iter().find(|clash| clash.id() == id).cloned().ok_or_else(|| {
                    let cure = "It may be settled, or have changed. List them with `standbook central clashes`";
                    Fault::new(format!("there is no clash `{id}`"), cure)
                })?;
                let now = chrono::Local::now().fixed_offset();
                let changes = books.ledger.settle(merged.project.settings.schema(), &clash, decision, now)?;
                Ok((clash, changes.iter().map(|change| change.encode()).collect(), merged))
            })?;
            if self.commit_changes(project, merged.project.settings.name(), last, changes)? {
                return Ok(clash);
            }
        }
    }

    /// The devices whose last change bears a time over a day in the future, or over a day before they joined.
    pub fn wrong_clocks(&self, project: ProjectId) -> Result<Vec<Author>, Error> {
        let devices = self.storage.devices(project)?;
        self.with_books(project, |books| {
            let wrong = devices.iter().filter(|it| {
                let possible_s = it.joined_s - DAY_S..now_s() + DAY_S;
                books.ledger.last_time_s(it.device).is_some_and(|time_s| !possible_s.contains(&time_s))
            });
            Ok(wrong.map(|it| it.device).collect())
        })
    }

    /// What stands for the coordinator's log in receipts.
    pub(crate) fn edits(&self, project: ProjectId) -> Result<String, Error> {
        Ok(format!("{:.16}", self.coordinators_last_link(project)?.id().to_string()))
    }

    /// A device's packed review.
    pub(crate) fn review(&self, project: ProjectId, device: Author) -> Result<Vec<u8>, Error> {
        let mut review = Review::default();
        // Read first, so that the device asks again after any edit that this lacks.
        review.edits = self.edits(project)?;
        if self.storage.last_link(project, device)?.is_some() {
            let merged = self.merged(project)?;
            let own = merged.clashes().iter().filter(|clash| clash.sides.iter().any(|side| side.author == device));
            review.raised = own.take(MOST_RAISED).map(Raised::from).collect();
            review.forked = merged.forked.contains(&device);
            self.with_books(project, |books| {
                books.ledger.corrections_for(device).iter().for_each(|&(id, change)| review.add_correction(id, change));
                let is_own = |ruled: &&Ruled| {
                    matches!(ruled.ruling, Ruling::SendBack | Ruling::Reject)
                        && books.ledger.logged(ChangeId(ruled.record.0)).is_some_and(|made| made.author == device)
                };
                let mut own: Vec<_> = merged.fieldwork.rulings.values().filter(is_own).collect();
                own.sort_by_key(|ruled| (ruled.ruling == Ruling::Reject, Reverse(ruled.arrival)));
                review.sent_back = own.into_iter().take(MOST_RAISED).map(SentBack::from).collect();
                Ok(())
            })?;
        }
        if let Some(enrolled) = self.storage.device(device)? {
            review.briefing = self.briefing(project, &enrolled.crew)?;
        }
        review.confidential = self.confidential(project, device)?;
        Ok(review.pack())
    }

    pub(crate) fn answer_review(&self, request: &Request<'_>) -> Result<Vec<u8>, Refused> {
        let (sender, reviewed) = (self.sender(request)?, read::<Reviewed>(request)?);
        let cache = self.cache(sender.project);
        let is_named = |review: &[u8]| Setup::digest(review) == reviewed.digest;
        // The parts come from the review that was announced, although other crews sync meanwhile.
        let announced = reviewed.part.as_ref().and_then(|_| lock(&cache.long_reviews).get(&sender.device).cloned());
        let review = match announced.filter(|review| is_named(review)) {
            Some(review) => review,
            None => self.review(sender.project, sender.device)?.into(),
        };
        Ok(match (&reviewed.part, is_named(&review)) {
            (Some(part), true) => part_of(&review, part),
            (Some(_), false) | (None, true) => Vec::new(),
            (None, false) if reviewed.most_bytes.is_some_and(|most| review.len() > most) => {
                lock(&cache.long_reviews).insert(sender.device, review.clone());
                json(&LongReview::of(&review))
            }
            (None, false) => review.to_vec(),
        })
    }
}
