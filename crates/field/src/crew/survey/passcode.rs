//! Setting the team's passcode, unlocking and locking, and the way back when it is forgotten.

use crate::crew::{Crew, Refusal};
use serde::Serialize;
use standbook_sync::lock::{label, plain_recovery_code};
use standbook_sync::personal::PersonalKey;
use std::sync::Arc;
use std::time::{Duration, SystemTime};
use ts_rs::TS;

const SHORTEST_PASSCODE: usize = 8;
const LONGEST_IDLE: Duration = Duration::from_secs(10 * 60);

/// Whether the team's names and interviews can be read.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, TS)]
#[serde(tag = "state", rename_all = "snake_case")]
#[non_exhaustive]
pub enum Lock {
    /// The team has chosen no passcode yet.
    Unset,
    /// They cannot.
    Locked {
        /// The digits by which the coordinator finds the recovery code.
        number: String,
        /// Whether central has that code yet.
        is_recoverable: bool,
    },
    /// They can, until the team locks them or leaves them alone for ten minutes.
    Unlocked,
}

/// The team's key, which is in the clear nowhere but here.
pub(in crate::crew) struct Unlocked {
    key: Arc<PersonalKey>,
    /// By the calendar, since the monotonic clock stands still while a tablet sleeps.
    last_used: SystemTime,
}

/// A keyboard adds a space after a word that it completes.
fn new_passcode(typed: &str) -> Result<&str, Refusal> {
    let passcode = Some(typed.trim()).filter(|passcode| passcode.chars().count() >= SHORTEST_PASSCODE);
    passcode.ok_or(Refusal::ShortPasscode { shortest: SHORTEST_PASSCODE })
}

impl Crew {
    /// Whether the team's names and interviews can be read. Asking does not put off the locking.
    pub fn lock_state(&mut self) -> Result<Lock, Refusal> {
        self.lock_if_idle();
        Ok(match self.device.locked_key()? {
            None => Lock::Unset,
            Some(_) if self.unlocked.is_some() => Lock::Unlocked,
            Some(key) => {
                Lock::Locked { number: label(key.record), is_recoverable: self.device.record(key.record)?.synced }
            }
        })
    }

    /// Makes the team's key and locks it under its first passcode.
    pub fn set_passcode(&mut self, passcode: &str) -> Result<(), Refusal> {
        if self.device.locked_key()?.is_some() {
            return Err(Refusal::Locked);
        }
        let key = PersonalKey::generate();
        self.device.lock_anew(&key, new_passcode(passcode)?)?;
        self.hold(key);
        Ok(())
    }

    /// Opens the team's names and interviews.
    pub fn unlock(&mut self, passcode: &str) -> Result<(), Refusal> {
        let key = self.device.locked_key()?.and_then(|key| PersonalKey::unlock(&key.by_passcode, passcode.trim()));
        self.hold(key.ok_or(Refusal::WrongPasscode)?);
        Ok(())
    }

    /// Closes them.
    pub fn lock(&mut self) {
        self.unlocked = None;
    }

    /// Replaces the passcode. It takes the present one even while unlocked, since the tablet is shown to respondents.
    pub fn change_passcode(&mut self, present: &str, new: &str) -> Result<(), Refusal> {
        let new = new_passcode(new)?;
        self.unlock(present)?;
        let key = self.team_key()?;
        Ok(self.device.change_passcode(&key, new)?)
    }

    /// Sets a new passcode with the coordinator's recovery code, which is then spent. Every interview is kept.
    pub fn recover(&mut self, code: &str, new: &str) -> Result<(), Refusal> {
        let (new, code) = (new_passcode(new)?, plain_recovery_code(code));
        let key = self.device.locked_key()?.and_then(|key| PersonalKey::unlock(&key.by_recovery_code, &code));
        let key = key.ok_or(Refusal::WrongRecoveryCode)?;
        self.device.lock_anew(&key, new)?;
        self.hold(key);
        Ok(())
    }

    /// The team's key. Using it puts off the locking.
    pub(super) fn team_key(&mut self) -> Result<Arc<PersonalKey>, Refusal> {
        let key = self.team_key_in_passing()?;
        self.unlocked = Some(Unlocked { key: key.clone(), last_used: SystemTime::now() });
        Ok(key)
    }

    /// The team's key, for what a screen reads again by itself after each sync.
    pub(super) fn team_key_in_passing(&mut self) -> Result<Arc<PersonalKey>, Refusal> {
        self.lock_if_idle();
        self.unlocked.as_ref().map(|unlocked| unlocked.key.clone()).ok_or(Refusal::Locked)
    }

    fn hold(&mut self, key: PersonalKey) {
        self.unlocked = Some(Unlocked { key: Arc::new(key), last_used: SystemTime::now() });
    }

    fn lock_if_idle(&mut self) {
        let idle = |since: SystemTime| since.elapsed().unwrap_or_else(|set_back| set_back.duration());
        self.unlocked.take_if(|unlocked| idle(unlocked.last_used) > LONGEST_IDLE);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ten_idle_minutes_lock_it_and_so_does_a_clock_that_is_set_back() {
        let folder = tempfile::tempdir().unwrap();
        let (mut crew, now, minute) = (Crew::open(folder.path()).unwrap(), SystemTime::now(), Duration::from_secs(60));
        for (last_used, is_open) in [(now - 5 * minute, true), (now - 11 * minute, false), (now + 60 * minute, false)] {
            crew.unlocked = Some(Unlocked { key: Arc::new(PersonalKey::generate()), last_used });
            assert_eq!(crew.team_key_in_passing().is_ok(), is_open);
            assert_eq!(crew.unlocked.as_ref().map(|unlocked| unlocked.last_used), is_open.then_some(last_used));
        }
    }
}
