//! A survey team's interviews. All that could identify a person is on the disk only encrypted, and needs the passcode.

mod contacts;
mod passcode;

pub use contacts::Contact;
pub use passcode::Lock;
pub(super) use passcode::Unlocked;
