//! The routes that merge what crews send: clashes, bundles, species names, laboratory results and corrections.

pub(super) mod carried;
pub(super) mod inbox;
pub(super) mod laboratory;
pub(super) mod record;
pub(super) mod species;
pub(super) mod tables;

pub(super) use inbox::{ClashShown, clashes_shown};
pub(super) use tables::{RejectedRecord, rejected_records};

use super::Console;
use axum::Router;
use axum::extract::DefaultBodyLimit;
use axum::routing::{get, post};
use serde::Serialize;
use ts_rs::TS;

/// A laboratory's results for every bag of a project.
const MOST_BODY_BYTES: usize = 16 << 20;

pub(super) fn routes() -> Router<Console> {
    Router::new()
        .route("/projects/{project}/clashes", get(inbox::list))
        .route("/projects/{project}/clashes/{clash}", post(inbox::settle))
        .route("/projects/{project}/records", get(tables::page))
        .route("/projects/{project}/records/{record}", get(record::show).post(record::correct))
        .route("/projects/{project}/rejected", get(tables::rejected))
        .route("/projects/{project}/photos/{photo}", get(record::photo))
        .route("/projects/{project}/species-names", get(species::list).post(species::rename))
        .route("/projects/{project}/laboratory", get(laboratory::list).post(laboratory::enter))
        .route("/projects/{project}/laboratory/sheet", post(laboratory::preview))
        .route("/projects/{project}/bundles", get(carried::return_bundle).post(carried::take_bundle))
        .route("/projects/{project}/quarantine", get(carried::quarantine))
        .route("/projects/{project}/quarantine/{device}", post(carried::release))
        .layer(DefaultBodyLimit::max(MOST_BODY_BYTES))
}

/// How many records a request changed.
#[derive(Serialize, TS)]
pub(super) struct Amended {
    pub(super) records: usize,
}
