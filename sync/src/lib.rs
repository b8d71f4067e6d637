//! The protocol, client and daemon that carry records to central.
//!
//! A device's store is a [`Replica`]. [`join`] enrols it with a one-time code, [`sync_once`] brings central up to date
//! with it, and a [`Daemon`] does so whenever there is something to send and a network to send it over. With no
//! network, records travel in a [`bundle`].

mod briefing;
pub mod bundle;
mod client;
mod code;
mod daemon;
mod error;
mod form_files;
mod http;
mod keys;
pub mod lock;
pub mod manifest;
pub mod personal;
mod pin;
pub mod protocol;
mod replica;
mod review;
mod segment;
mod setup;
mod transfer;
mod wire;

pub use briefing::{Briefed, Briefing, Counted, Earlier, StratumShape};
pub use client::{Extent, Synced, join, join_over, sync_once, sync_over, sync_until};
pub use code::{Address, JoinCode, PlainHttp};
pub use daemon::{Activity, Daemon, DaemonStatus};
pub use error::{Error, ErrorKind};
pub use form_files::FormFiles;
pub use keys::{Key, random};
pub use pin::Pin;
pub use replica::{Batch, Carrier, Files, Membership, Progress, Replica};
pub use review::{Raised, Review, SentBack};
pub use segment::Segment;
pub use setup::{MapFile, Setup};
pub use wire::Transport;
