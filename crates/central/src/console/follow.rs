//! The routes that show how far the field work has got, and what devices still owe.

use super::Console;
use super::access::Access;
use super::problem::Problem;
use super::results::Since;
use crate::progress::{WorkState, WorkUnit, units};
use axum::extract::rejection::QueryRejection;
use axum::extract::{Query, State};
use axum::response::{IntoResponse, Response};
use axum::routing::get;
use axum::{Json, Router};
use serde::Serialize;
use standbook_accounting::PrecisionTarget;
use standbook_records::changes::Author;
use std::collections::HashSet;
use ts_rs::TS;

pub(super) fn routes() -> Router<Console> {
    Router::new().route("/projects/{project}/progress", get(progress)).route("/projects/{project}/owed", get(owed))
}

/// All of a project's field work.
#[derive(Serialize, TS)]
pub(super) struct Progress<'a> {
    units: Vec<WorkUnit<'a>>,
    target: PrecisionTarget,
}

async fn progress(
    State(console): State<Console>,
    access: Access,
    since: Result<Query<Since>, QueryRejection>,
) -> Result<Response, Problem> {
    let accounted = console.at_hand(access.project, since?.revision).await?;
    let shown = console.run(move |_| {
        let (merged, target) = (&accounted.merged, accounted.merged.project.settings.precision_target());
        Ok(Json(Progress { units: units(merged).collect(), target }).into_response())
    });
    Ok(shown.await?)
}

/// What central knows that a device has still to send. Of what it has recorded since its last sync, central cannot know.
#[derive(Serialize, TS)]
pub(super) struct Owed {
    device: Author,
    /// Its crew's assignments that no record answers.
    assignments: usize,
    /// Plots that it has begun and not closed.
    open_tallies: usize,
    /// Its records that were sent back, and that it has not answered.
    answers: usize,
    /// Photos that its records name, and that have not arrived whole.
    photos: usize,
}

async fn owed(
    State(console): State<Console>,
    access: Access,
    since: Result<Query<Since>, QueryRejection>,
) -> Result<Json<Vec<Owed>>, Problem> {
    let accounted = console.at_hand(access.project, since?.revision).await?;
    let found = console.run(move |central| {
        let merged = &accounted.merged;
        let unfinished = [WorkState::Planned, WorkState::Begun, WorkState::Queried];
        let units: Vec<_> = units(merged).filter(|unit| unfinished.contains(&unit.state)).collect();
        let owed = central.storage.devices(access.project)?.into_iter().map(|enrolled| {
            let device = enrolled.device;
            let is_own = |unit: &&WorkUnit<'_>| match unit.record {
                Some(record) => merged.fieldwork.pieces.get(&record).is_some_and(|piece| piece.author == device),
                None => unit.crew == Some(&enrolled.crew),
            };
            let [assignments, open_tallies, answers] =
                unfinished.map(|state| units.iter().filter(|unit| unit.state == state).filter(is_own).count());
            let arrived: HashSet<_> = central.storage.whole_files(access.project, device)?.into_iter().collect();
            let named = accounted.worklist.logs.photos.iter().filter(|(author, _)| *author == device);
            let photos = named.filter(|(_, hash)| !arrived.contains(hash)).count();
            Ok(Owed { device, assignments, open_tallies, answers, photos })
        });
        owed.collect()
    });
    Ok(Json(found.await?))
}
