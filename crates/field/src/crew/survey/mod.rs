//! A survey team's interviews. All that could identify a person is on the disk only encrypted, and needs the passcode.

mod beginning;
mod contacts;
mod finishing;
mod household;
mod kept;
mod overview;
mod page;
mod passcode;
mod questionnaires;
mod steps;

pub use contacts::Contact;
pub use household::{EarlierVisit, Household};
pub use kept::{InterviewEntry, InterviewLabel, InterviewPlace, Outcome};
pub use overview::{DueInterview, OfferedForm, Survey};
pub use page::InterviewPage;
pub use passcode::Lock;
pub(super) use passcode::Unlocked;
pub(super) use questionnaires::Questionnaires;
pub use steps::InterviewStep;

const HOUSEHOLDS: &str = "households";
