//! The routes of the Maps page.

use super::Console;
use super::access::Access;
use super::problem::Problem;
use super::upload::Upload;
use crate::map_jobs::MapWork;
use crate::storage::Shelf;
use crate::{Central, Error};
use axum::extract::rejection::{JsonRejection, QueryRejection};
use axum::extract::{DefaultBodyLimit, Query, State};
use axum::http::{StatusCode, header};
use axum::response::{IntoResponse, Response};
use axum::routing::{get, post};
use axum::{Json, Router};
use serde::Deserialize;
use standbook_maps::{Contents, Job, Reading};
use tokio::sync::Semaphore;

const MOST_JOB_BYTES: usize = 256_000;

/// Rasters fill a laptop's memory, so a server works on one project's at a time.
static TURN: Semaphore = Semaphore::const_new(1);

pub(super) fn routes() -> Router<Console> {
    Router::new()
        .route("/projects/{project}/map-job", get(show).put(save).post(run))
        .route("/projects/{project}/map-job/source", get(inspect).post(upload).delete(remove))
        .route("/projects/{project}/map-job/result", get(download))
        .route("/projects/{project}/map-job/delivery", post(deliver))
        .layer(DefaultBodyLimit::max(MOST_JOB_BYTES))
}

async fn in_turn<T: Send + 'static>(
    console: &Console,
    work: impl FnOnce(&Central) -> Result<T, Error> + Send + 'static,
) -> Result<T, Error> {
    let turn = TURN.acquire().await;
    let holding_it = move |central: &Central| {
        let _turn = turn;
        work(central)
    };
    console.run(holding_it).await
}

async fn show(State(console): State<Console>, access: Access) -> Result<Json<MapWork>, Problem> {
    Ok(Json(console.run(move |central| central.map_work(access.project)).await?))
}

type SentJob = Result<Json<Job>, JsonRejection>;

async fn save(State(console): State<Console>, access: Access, job: SentJob) -> Result<(), Problem> {
    let Json(job) = job?;
    // It is only a draft, and is saved as it is typed.
    access.changed_nothing();
    Ok(console.run(move |central| central.save_map_job(access.project, &job)).await?)
}

async fn run(State(console): State<Console>, access: Access, job: SentJob) -> Result<(), Problem> {
    let Json(job) = job?;
    Ok(in_turn(&console, move |central| central.run_map_job(access.project, &job)).await?)
}

async fn upload(State(console): State<Console>, access: Access, Upload { name, bytes }: Upload) -> Result<(), Problem> {
    access.note(&name);
    Ok(in_turn(&console, move |central| central.add_map_source(access.project, &name, &bytes)).await?)
}

/// A file, and what its owner says of it.
#[derive(Deserialize)]
struct Source {
    name: String,
    system: Option<String>,
    layer: Option<String>,
    #[serde(default)]
    swap_axes: bool,
}

type Asked<T> = Result<Query<T>, QueryRejection>;

async fn inspect(
    State(console): State<Console>,
    access: Access,
    source: Asked<Source>,
) -> Result<Json<Contents>, Problem> {
    let (Query(Source { name, system, layer, swap_axes }), mut reading) = (source?, Reading::default());
    (reading.system, reading.layer, reading.swap_axes) = (system, layer, swap_axes);
    Ok(Json(in_turn(&console, move |central| central.inspect_map_source(access.project, &name, &reading)).await?))
}

async fn remove(State(console): State<Console>, access: Access, source: Asked<Source>) -> Result<(), Problem> {
    let Query(Source { name, .. }) = source?;
    access.note(&name);
    Ok(in_turn(&console, move |central| central.replace_map_source(access.project, &name, None)).await?)
}

#[derive(Deserialize)]
struct Wanted {
    /// With none, all are zipped.
    name: Option<String>,
}

async fn download(State(console): State<Console>, access: Access, wanted: Asked<Wanted>) -> Result<Response, Problem> {
    let (Query(Wanted { name }), project) = (wanted?, access.project);
    let file = name.clone().unwrap_or_else(|| "map-results.zip".to_owned());
    let bytes = match name {
        Some(name) => console.run(move |central| central.storage.shelved_file(project, Shelf::Result, &name)).await?,
        None => Some(in_turn(&console, move |central| central.zip_map_results(project)).await?),
    };
    let lacking = || Problem::new(StatusCode::NOT_FOUND, "no_file", "The job's last run made no such file.");
    let bytes = bytes.ok_or_else(lacking)?;
    let media_type = match file.rsplit('.').next() {
        Some("png") => "image/png",
        Some("tif") => "image/tiff",
        Some("geojson") => "application/geo+json",
        Some("csv") => "text/csv; charset=utf-8",
        Some("zip") => "application/zip",
        _ => "application/octet-stream",
    };
    // A job names its results in plain letters alone.
    let disposition = format!("attachment; filename=\"{file}\"");
    Ok(([(header::CONTENT_TYPE, media_type), (header::CONTENT_DISPOSITION, &disposition)], bytes).into_response())
}

#[derive(Deserialize)]
struct Seen {
    /// The run that the page shows.
    id: String,
}

async fn deliver(
    State(console): State<Console>,
    access: Access,
    seen: Result<Json<Seen>, JsonRejection>,
) -> Result<(), Problem> {
    let (Json(Seen { id }), project, by) = (seen?, access.project, access.name.clone());
    access.note(in_turn(&console, move |central| central.deliver_map_run(project, &id, &by)).await?.join(", "));
    Ok(())
}
