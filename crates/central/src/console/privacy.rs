//! The routes that find a person, erase one, and let a team back into its tablet.

use super::Console;
use super::access::Access;
use super::problem::{Problem, no_project};
use crate::{DeviceSummary, Erased, Erasure, FoundPerson, RecoveryCode};
use axum::Json;
use axum::extract::State;
use axum::extract::rejection::JsonRejection;
use serde::{Deserialize, Serialize};
use standbook_records::changes::Author;
use standbook_sync::lock::Person;
use ts_rs::TS;

/// What can be told of a project's personal data without showing any.
#[derive(Serialize, TS)]
pub(super) struct Privacy {
    erasures: Vec<Erasure>,
    /// The devices that have a passcode.
    locked: Vec<DeviceSummary>,
}

/// It is sent as a body, since browsers and proxies keep addresses.
#[derive(Deserialize, TS)]
pub(super) struct PersonSought {
    text: String,
}

/// A device, and the lock number that it shows, or none for its newest.
#[derive(Deserialize, TS)]
pub(super) struct LockSought {
    device: Author,
    lock: Option<String>,
}

pub(super) async fn show(State(console): State<Console>, access: Access) -> Result<Json<Privacy>, Problem> {
    let project = access.project;
    let privacy = console.run(move |central| {
        let mut locked = Vec::new();
        for device in central.devices(project)? {
            locked.extend(central.has_lock(project, device.device)?.then_some(device));
        }
        Ok(Privacy { erasures: central.erasures(project)?, locked })
    });
    Ok(Json(privacy.await?))
}

pub(super) async fn search(
    State(console): State<Console>,
    access: Access,
    sought: Result<Json<PersonSought>, JsonRejection>,
) -> Result<Json<Vec<FoundPerson>>, Problem> {
    access.personal_data()?;
    let (project, Json(PersonSought { text })) = (access.project, sought?);
    let found = console.run(move |central| central.find_people(project, &text)).await?;
    access.note(found.iter().map(|found| found.person.named_by().1).collect::<Vec<_>>().join(", "));
    Ok(Json(found))
}

/// Erasing shows nothing, so it needs no right to see personal data.
pub(super) async fn erase(
    State(console): State<Console>,
    access: Access,
    person: Result<Json<Person>, JsonRejection>,
) -> Result<Json<Erased>, Problem> {
    let (project, by, Json(person)) = (access.project, access.name.clone(), person?);
    let erased = console.run(move |central| central.erase(project, &person, &by)).await?;
    access.note(erased.person.named_by().1);
    Ok(Json(erased))
}

/// The code opens every name on the tablet.
pub(super) async fn recovery_code(
    State(console): State<Console>,
    access: Access,
    sought: Result<Json<LockSought>, JsonRejection>,
) -> Result<Json<RecoveryCode>, Problem> {
    access.personal_data()?;
    let (project, Json(LockSought { device, lock })) = (access.project, sought?);
    let found = console.run(move |central| {
        let own = central.devices(project)?.into_iter().find(|own| own.device == device);
        own.map(|own| Ok((own.crew, central.recovery_code(device, lock.as_deref())?))).transpose()
    });
    let (crew, code) = found.await?.ok_or_else(no_project)?;
    access.note(format!("{crew}, lock {}", code.lock));
    Ok(Json(code))
}
