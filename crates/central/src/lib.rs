//! The central instance: server, storage and console.
//!
//! Central stores each device's signed log as it came, and the coordinator's beside them. Everything else, from a
//! project's tables to the set-up that tablets get, is merged from those logs and kept only in memory.

mod assignments;
mod backup;
mod briefing;
mod bundles;
mod central;
mod clashes;
mod console;
mod coordinator;
mod devices;
mod error;
mod export;
mod fieldwork;
mod files;
mod form_files;
mod keys;
mod map_jobs;
mod merged;
mod monitoring;
mod package;
mod privacy;
mod progress;
mod quarantine;
mod receive;
mod roles;
mod server;
mod setup;
mod storage;
mod survey;
mod users;

pub use bundles::Unbundled;
pub use central::{Central, ProjectSummary};
pub use devices::DeviceSummary;
pub use error::Error;
pub use export::Exported;
pub use fieldwork::ReviewState;
pub use files::Photo;
pub use merged::Merged;
pub use package::{Finding, Packaged, Verification, verify_package};
pub use privacy::{Erased, Erasure, FoundPerson, RecoveryCode};
pub use quarantine::Quarantined;
pub use server::{GivenCertificate, Server, ServerOptions};
pub use storage::DatabaseUrl;
pub use survey::{FormUpload, NamedFile, Questionnaire, SurveyExport, SurveyProgress};
