//! The routes by which people choose their passwords: with a one-time link, or with the old one.

use super::Console;
use super::problem::Problem;
use super::session::Credentials;
use crate::central::now_s;
use crate::server::Peer;
use crate::storage::User;
use axum::extract::State;
use axum::extract::rejection::JsonRejection;
use axum::http::{HeaderMap, StatusCode};
use axum::response::Response;
use axum::{Extension, Json};
use serde::{Deserialize, Serialize};
use ts_rs::TS;

/// A one-time link's secret. It travels in a body, since addresses end up in logs.
#[derive(Deserialize, TS)]
pub(super) struct LinkSecret {
    secret: String,
}

/// Whom a link is for. The first administrator has no name yet.
#[derive(Serialize, TS)]
pub(super) struct Welcome {
    name: Option<String>,
}

/// A link's secret, and what its holder will sign in with.
#[derive(Deserialize, TS)]
pub(super) struct LinkAcceptance {
    secret: String,
    credentials: Credentials,
}

/// A change of one's own password.
#[derive(Deserialize, TS)]
pub(super) struct PasswordChange {
    old: String,
    new: String,
}

fn bad_link() -> Problem {
    Problem::new(StatusCode::FORBIDDEN, "bad_link", "This link has been used or has expired. Ask for a new one.")
}

pub(super) async fn look(
    State(console): State<Console>,
    link: Result<Json<LinkSecret>, JsonRejection>,
) -> Result<Json<Welcome>, Problem> {
    let Json(LinkSecret { secret }) = link?;
    let name = console.run(move |central| central.welcomed(&secret, now_s())).await?.ok_or_else(bad_link)?;
    Ok(Json(Welcome { name }))
}

pub(super) async fn accept(
    State(console): State<Console>,
    Extension(peer): Extension<Peer>,
    request: HeaderMap,
    acceptance: Result<Json<LinkAcceptance>, JsonRejection>,
) -> Result<Response, Problem> {
    let Json(LinkAcceptance { secret, credentials: Credentials { name, password } }) = acceptance?;
    let outcome = console.with_password(move |central| {
        let is_good = central.accept_welcome(&secret, &name, &password, now_s())?;
        is_good.then(|| central.sign_in(&name, &password, peer.source, now_s())).transpose()
    });
    console.admit(outcome.await?.ok_or_else(bad_link)?, peer, &request)
}

pub(super) async fn change(
    State(console): State<Console>,
    Extension(peer): Extension<Peer>,
    Extension(user): Extension<User>,
    request: HeaderMap,
    change: Result<Json<PasswordChange>, JsonRejection>,
) -> Result<Response, Problem> {
    let Json(PasswordChange { old, new }) = change?;
    let outcome = console.with_password(move |central| central.change_password(user, &old, &new, peer.source, now_s()));
    console.admit(outcome.await?, peer, &request)
}
