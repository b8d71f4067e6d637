//! The routes that say who may do what, and show who did what.

use super::Console;
use super::access::{Access, Entry, forbidden};
use super::problem::Problem;
use crate::roles::{Rights, Role};
use crate::storage::{Deed, User};
use crate::users::checked_name;
use axum::extract::rejection::{JsonRejection, QueryRejection};
use axum::extract::{Query, State};
use axum::http::StatusCode;
use axum::{Extension, Json};
use serde::{Deserialize, Serialize};
use standbook_records::changes::ProjectId;
use ts_rs::TS;

const DEEDS_PER_PAGE: u32 = 25;

/// Someone who can sign in, or has been invited to.
#[derive(Serialize, TS)]
pub(super) struct Person {
    name: String,
    /// Their role in every project, present and future.
    everywhere: Option<Role>,
    /// In the project that was asked about.
    rights: Option<Rights>,
    has_password: bool,
}

/// Rights to give in a project. With none, the person leaves it.
#[derive(Deserialize, TS)]
pub(super) struct Grant {
    name: String,
    rights: Option<Rights>,
}

/// What to do about a user.
#[derive(Deserialize, TS)]
#[serde(tag = "change", rename_all = "snake_case")]
pub(super) enum UserChange {
    Role { name: String, everywhere: Option<Role> },
    NewLink { name: String },
    Remove { name: String },
}

/// The secret of a one-time link with which to choose a password, if one was made.
#[derive(Serialize, TS)]
pub(super) struct Welcomed {
    secret: Option<String>,
}

#[derive(Default, Deserialize)]
#[serde(default)]
pub(super) struct PageQuery {
    page: u32,
}

/// Part of the log, the latest first.
#[derive(Serialize, TS)]
pub(super) struct DeedPage {
    deeds: Vec<Deed>,
    page: u32,
    pages: u64,
}

pub(super) fn require_administrator_of_central(user: &User) -> Result<(), Problem> {
    let is_one = Role::named(&user.role) == Some(Role::Administrator);
    if is_one { Ok(()) } else { Err(forbidden("the role of administrator in every project")) }
}

/// So that there is always an administrator left.
fn not_yourself() -> Problem {
    Problem::new(StatusCode::CONFLICT, "yourself", "You cannot give up your own role. Ask another administrator.")
}

impl Console {
    async fn people(&self, project: Option<ProjectId>) -> Result<Json<Vec<Person>>, Problem> {
        let members = self.run(move |central| central.storage.members(project)).await?;
        let people = members.into_iter().map(|member| Person {
            rights: Rights::of(member.everywhere, member.granted),
            name: member.name,
            everywhere: member.everywhere,
            has_password: member.has_password,
        });
        Ok(Json(people.filter(|person| project.is_none() || person.rights.is_some()).collect()))
    }

    async fn deeds(&self, project: Option<ProjectId>, page: u32) -> Result<Json<DeedPage>, Problem> {
        let page = page.max(1);
        let skip = (page - 1).saturating_mul(DEEDS_PER_PAGE);
        let (deeds, all) = self.run(move |central| central.storage.deeds(project, skip, DEEDS_PER_PAGE)).await?;
        Ok(Json(DeedPage { deeds, page, pages: all.div_ceil(DEEDS_PER_PAGE.into()).max(1) }))
    }
}

pub(super) async fn members(State(console): State<Console>, access: Access) -> Result<Json<Vec<Person>>, Problem> {
    console.people(Some(access.project)).await
}

/// Only a new name gets a link: one for a name in use would hand over that person's other projects.
pub(super) async fn grant(
    State(console): State<Console>,
    Extension(user): Extension<User>,
    access: Access,
    grant: Result<Json<Grant>, JsonRejection>,
) -> Result<Json<Welcomed>, Problem> {
    access.require(Role::Administrator)?;
    let Json(Grant { name, rights }) = grant?;
    let name = checked_name(&name)?;
    let role_left = Rights::of(Role::named(&user.role), rights).map(|rights| rights.role);
    if name == access.name && role_left != Some(Role::Administrator) {
        return Err(not_yourself());
    }
    let personal = if rights.is_some_and(|rights| rights.sees_personal_data) { ", personal data" } else { "" };
    access.note(format!("{name}: {}{personal}", rights.map_or("removed", |rights| rights.role.name())));
    let secret = console.run(move |central| match rights {
        Some(rights) if central.storage.grant(access.project, &name, rights)? => central.welcome(Some(&name)),
        Some(_) => Ok(None),
        None => central.storage.withdraw(access.project, &name).map(|()| None),
    });
    Ok(Json(Welcomed { secret: secret.await? }))
}

pub(super) async fn project_log(
    State(console): State<Console>,
    access: Access,
    query: Result<Query<PageQuery>, QueryRejection>,
) -> Result<Json<DeedPage>, Problem> {
    console.deeds(Some(access.project), query?.page).await
}

pub(super) async fn users(
    State(console): State<Console>,
    Extension(user): Extension<User>,
) -> Result<Json<Vec<Person>>, Problem> {
    require_administrator_of_central(&user)?;
    console.people(None).await
}

pub(super) async fn change_user(
    State(console): State<Console>,
    Extension(user): Extension<User>,
    Extension(entry): Extension<Entry>,
    change: Result<Json<UserChange>, JsonRejection>,
) -> Result<Json<Welcomed>, Problem> {
    require_administrator_of_central(&user)?;
    let Json(change) = change?;
    let (UserChange::Role { name, .. } | UserChange::NewLink { name } | UserChange::Remove { name }) = &change;
    let name = checked_name(name)?;
    if name == user.name {
        return Err(not_yourself());
    }
    let sought = name.clone();
    if console.run(move |central| central.storage.user(&sought)).await?.is_none() {
        return Err(Problem::new(StatusCode::NOT_FOUND, "no_user", "Nobody has this name."));
    }
    let secret = console.run(move |central| match change {
        UserChange::Role { everywhere, .. } => {
            entry.note(format!("{name}: {} in every project", everywhere.map_or("no role", Role::name)));
            central.storage.set_role_everywhere(&name, everywhere).map(|()| None)
        }
        UserChange::NewLink { .. } => {
            entry.note(format!("{name}: new link"));
            central.welcome(Some(&name))
        }
        UserChange::Remove { .. } => {
            entry.note(format!("{name}: removed"));
            central.storage.remove_user(&name).map(|()| None)
        }
    });
    Ok(Json(Welcomed { secret: secret.await? }))
}

pub(super) async fn central_log(
    State(console): State<Console>,
    Extension(user): Extension<User>,
    query: Result<Query<PageQuery>, QueryRejection>,
) -> Result<Json<DeedPage>, Problem> {
    require_administrator_of_central(&user)?;
    console.deeds(None, query?.page).await
}
