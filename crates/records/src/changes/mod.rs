//! Changes, the logs that hold them, and the tables that they merge into.
//!
//! Nothing is overwritten. Each entry, correction or removal is a [`Change`] in its author's numbered, hash-chained
//! log. A [`Ledger`] takes the logs of a project in any order and assembles the same tables from them.

mod assembler;
mod assembly;
mod bytes;
mod chain;
mod change;
mod clash;
mod derived;
mod forks;
mod id;
mod import;
mod ledger;
mod memo;
mod merge;
mod photos;
mod record;
mod rejected;
mod row;
mod rulings;
mod settle;
mod survey;
mod trail;

pub use assembly::{Assembly, Opened};
pub use bytes::{Malformed, Reader, put_bytes, put_varint};
pub use chain::Link;
pub use change::{Action, Change, Field};
pub use clash::{Cause, Clash, Side};
pub use derived::{across_girth_cm, cut_volume_cm3, follow_corrections, sighted_height_m};
pub use id::{Author, ChangeId, FileHash, ProjectId, RecordId, Seal};
pub use import::{Earlier, ImportMode, Imported, Recorder, import};
pub use ledger::Ledger;
pub use merge::State;
pub use photos::Attached;
pub use record::{Edits, Values};
pub use rulings::{Ruled, Ruling};
pub use settle::Decision;
pub use trail::Logged;
