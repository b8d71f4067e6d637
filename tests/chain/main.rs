//! The real program, from a device's import to central's export.
//!
//! Central is on SQLite, or with `STANDBOOK_TEST_DATABASE=postgres` on a PostgreSQL that the tests start.

mod briefing;
mod camp;
mod cases;
mod clashes;
mod desk;
mod full_disk;
mod guard;
mod interviewing;
mod joining;
mod kills;
mod links;
mod measuring;
mod merging;
mod offline;
mod package;
mod photos;
#[path = "../postgres/mod.rs"]
mod postgres;
mod privacy;
mod proxy;
mod refusals;
mod relay;
mod released;
mod running;
mod simulation;
mod starting;
mod survey;
