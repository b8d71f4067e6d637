//! Why something that a crew asked for was not done. It stays data until a screen puts it into the crew's language.

use crate::Error;
use serde::Serialize;
use ts_rs::TS;

/// Why nothing was changed. A `field` is the name of a column, such as `dbh_cm`.
#[derive(Clone, Debug, PartialEq, Serialize, TS, thiserror::Error)]
#[serde(tag = "refusal", rename_all = "snake_case")]
#[non_exhaustive]
#[allow(missing_docs, reason = "each variant's message says what it means")]
pub enum Refusal {
    #[error("{field} is needed. Fill it in")]
    Needed { field: &'static str },
    #[error("{field}: `{text}` is not a number. Use digits and at most one point or comma")]
    NotANumber { field: &'static str, text: String },
    #[error("{field} {value} is impossible: the most is {limit}. Check the decimal mark and the unit")]
    Above { field: &'static str, value: f64, limit: f64 },
    #[error("{field} {value} is impossible: it must be over {limit}. Check the value")]
    Below { field: &'static str, value: f64, limit: f64 },
    #[error("`{text}` is not a date. Write it like 2026-03-31")]
    NotADate { text: String },
    #[error("{field}: `{text}` cannot be read. Write it like -2.3105 or 2 18 37.8 S")]
    NotACoordinate { field: &'static str, text: String },
    #[error("`{text}` is not an address. Write it with its port, like 192.168.4.1:10110")]
    NotAnAddress { text: String },
    #[error("{field}: the project has no `{text}`. Choose one from its list")]
    NotListed { field: &'static str, text: String },
    #[error("0, 0 is what a receiver shows with no fix. Type the true position, or take it later")]
    ZeroPosition,
    #[error("the receiver has no fresh fix. Wait for one, or type the position")]
    NoFix,
    #[error("this plot already has a visit in this campaign. Open that one, or use another name")]
    VisitExists,
    #[error("this device has a walk of that name. Open that one, or use another name")]
    WalkExists,
    #[error("the walk is finished. Reopen it to change its points")]
    WalkFinished,
    #[error("the visit is closed. Reopen it to change its stems")]
    Closed,
    #[error("a plot with stems was reached. Close it as complete, or remove the stems")]
    HasStems,
    #[error("the interviews are locked. Give the team's passcode")]
    Locked,
    #[error("the passcode is wrong. Try again, or ask the coordinator for a recovery code")]
    WrongPasscode,
    #[error("the passcode is too short. Use {shortest} characters or more")]
    ShortPasscode { shortest: usize },
    #[error("the recovery code is wrong or spent. Check it and the lock's number with the coordinator")]
    WrongRecoveryCode,
    #[error("{field} is too long. Use {longest} characters at most")]
    CodeTooLong { field: &'static str, longest: usize },
    #[error("this household has been interviewed in this campaign. Correct that interview, or use another campaign")]
    Interviewed,
    #[error("the interview is not complete. Answer what its topics still lack")]
    Unanswered,
    #[error("the interview is finished. Reopen it to correct it")]
    Finished,
    #[error("the repeat has as many rounds as it can. Begin another interview for the rest")]
    TooManyRounds,
    #[error("last time's stem {tag} is not on the list, or has its fate already. Check the tag")]
    NotAwaited { tag: String },
    #[error("{count} of last time's stems have no fate. Find them, or say why they were not found")]
    FatesWanted { count: usize },
    #[error("this visit is hidden while its blind check is open. Close the check first")]
    BeingChecked,
    #[error("a check needs a campaign of its own. Give it another name than the one that it checks")]
    ChecksItself,
    #[error("{column}: {why}")]
    InColumn {
        column: String,
        #[ts(type = "Refusal")]
        why: Box<Refusal>,
    },
    #[error("`{text}` is recorded already. Correct that record, or use another")]
    Taken { field: &'static str, text: String },
    #[error("{value} is not a whole number. Write it without decimals")]
    NotWhole { field: &'static str, value: f64 },
    #[error("that is not a photo. Take one, or choose a JPEG, PNG, WebP or HEIC file of up to 32 MB")]
    NotAPhoto,
    #[error("the record is no longer on this device. Choose again")]
    Gone,
    #[error("the device has not joined a project: {cause}")]
    NotJoined { cause: String },
    #[error("the disk is full, so this was not saved. Earlier records are safe; free some space and try again")]
    DiskFull,
    #[error("{cause}")]
    Failed { cause: String },
}

impl Refusal {
    /// A failure that the crew did not cause, such as a full disk.
    pub fn failed(cause: impl ToString) -> Self {
        Refusal::Failed { cause: cause.to_string() }
    }
}

impl From<Error> for Refusal {
    fn from(error: Error) -> Self {
        match error {
            Error::NoSuchRecord(_) => Refusal::Gone,
            Error::DiskFull => Refusal::DiskFull,
            other => Refusal::failed(other),
        }
    }
}
