//! Where a crew is while it moves, and where it has been.

use serde::Serialize;
use standbook_spatial::gnss::{Averager, Fix};
use standbook_spatial::{bearing_deg, distance_m};
use std::collections::VecDeque;
use std::time::{Duration, Instant};
use ts_rs::TS;

/// An hour of fixes, for a screen that the system has put to sleep.
const MOST_UNTAKEN: usize = 3600;
/// Over less than this, or than the fix's accuracy, a direction is mostly the receiver's error.
const COURSE_OVER_M: f64 = 10.0;
const COURSE_LASTS: Duration = Duration::from_secs(30);

/// The latest fix. An average would lag behind someone who walks.
#[derive(Clone, Debug, PartialEq, Serialize, TS)]
#[non_exhaustive]
pub struct Here {
    /// The fix.
    pub fix: Fix,
    /// The direction of the last ten metres walked, from true north, unless the crew stands still.
    pub course_deg: Option<f64>,
}

#[derive(Debug, Default)]
pub(super) struct Track {
    latest: Option<(Instant, Fix)>,
    /// Outlives the latest fix, so that a receiver which has frozen cannot bring it back.
    last_time: Option<String>,
    course_from: Option<(f64, f64)>,
    course: Option<(Instant, f64)>,
    untaken: VecDeque<Fix>,
}

impl Track {
    pub(super) fn add(&mut self, fix: &Fix, now: Instant) {
        if fix.time.is_some() && fix.time == self.last_time {
            return;
        }
        self.last_time.clone_from(&fix.time);
        if self.here(now).is_none() {
            self.end();
        }
        let position = (fix.latitude, fix.longitude);
        let from = *self.course_from.get_or_insert(position);
        if distance_m(from, position) >= COURSE_OVER_M.max(fix.accuracy_m.unwrap_or(0.0)) {
            (self.course, self.course_from) = (Some((now, bearing_deg(from, position))), Some(position));
        }
        self.latest = Some((now, fix.clone()));
        if self.untaken.len() == MOST_UNTAKEN {
            self.untaken.pop_front();
        }
        self.untaken.push_back(fix.clone());
    }

    /// Forgets the present position, and keeps the way that led to it.
    pub(super) fn end(&mut self) {
        (self.latest, self.course, self.course_from) = (None, None, None);
    }

    pub(super) fn here(&self, now: Instant) -> Option<Here> {
        let (_, fix) = self.latest.as_ref().filter(|(at, _)| now.duration_since(*at) <= Averager::FRESH_FOR)?;
        let course = self.course.filter(|(at, _)| now.duration_since(*at) <= COURSE_LASTS);
        Some(Here { fix: fix.clone(), course_deg: course.map(|(_, degrees)| degrees) })
    }

    pub(super) fn take(&mut self) -> Vec<Fix> {
        self.untaken.drain(..).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use standbook_spatial::gnss::FixSource;

    fn fix(second: u64, longitude: f64) -> Fix {
        Fix::new(FixSource::Nmea, 0.0, longitude).unwrap().with_time(Some(second.to_string()))
    }

    #[test]
    fn a_course_needs_movement_and_a_frozen_or_silent_receiver_gives_no_position() {
        let (mut track, start) = (Track::default(), Instant::now());
        let at = |second| start + Duration::from_secs(second);
        track.add(&fix(0, 113.0), at(0));
        track.add(&fix(1, 112.99995), at(1));
        assert_eq!(track.here(at(1)).unwrap().course_deg, None);
        track.add(&fix(2, 112.9999), at(2));
        assert_eq!(track.here(at(2)).unwrap().course_deg, Some(270.0));
        (3..40).for_each(|second| track.add(&fix(second, 112.9999), at(second)));
        assert_eq!(track.here(at(39)).unwrap().course_deg, None);

        (40..51).for_each(|second| track.add(&fix(39, 112.9999), at(second)));
        assert_eq!(track.here(at(50)), None);
        assert_eq!((track.take().len(), track.take().len()), (40, 0));
    }
}
