//! Bundles to and from crews that have no link, and the quarantine of revoked devices.

use super::Amended;
use crate::console::Console;
use crate::console::history::crews;
use crate::console::problem::Problem;
use crate::console::projects::ProjectPath;
use crate::{Central, Error};
use axum::Json;
use axum::body::Body;
use axum::extract::rejection::{JsonRejection, PathRejection};
use axum::extract::{Path, State};
use axum::http::{StatusCode, header};
use axum::response::{IntoResponse, Response};
use futures_util::StreamExt;
use serde::{Deserialize, Serialize};
use standbook_records::changes::{Action, Author, Change, Field, ProjectId};
use standbook_sync::Segment;
use standbook_sync::bundle::BundleWriter;
use std::collections::BTreeMap;
use std::io::{self, BufReader, Seek, Write};
use ts_rs::TS;

/// A season's photos.
const MOST_BUNDLE_BYTES: usize = 2 << 30;
const MOST_CHANGES_SHOWN: usize = 50;

/// What came of a bundle.
#[derive(Serialize, TS)]
pub(in crate::console) struct BundleTaken {
    /// Each crew in it, and the number of its last change that is now committed.
    committed: Vec<(String, u64)>,
    /// The same for revoked devices, whose changes go into quarantine.
    quarantined: Vec<(String, u64)>,
    photos: usize,
    /// Why parts of it were not taken, in English.
    problems: Vec<String>,
}

fn unwritable(error: io::Error) -> Error {
    Error::Storage(error.to_string())
}

pub(in crate::console) async fn take_bundle(
    State(console): State<Console>,
    project: ProjectPath,
    body: Body,
) -> Result<Json<BundleTaken>, Problem> {
    let project = project?.0;
    let mut file =
        console.run(move |it| it.revision(project).and_then(|_| tempfile::tempfile().map_err(unwritable))).await?;
    let (mut chunks, mut bytes) = (body.into_data_stream(), 0);
    while let Some(chunk) = chunks.next().await {
        let cut = |_| Problem::new(StatusCode::BAD_REQUEST, "bad_request", "The upload was cut short. Try again.");
        let chunk = chunk.map_err(cut)?;
        bytes += chunk.len();
        if bytes > MOST_BUNDLE_BYTES {
            let message = "The bundle is over 2 GB. Take it with `standbook central import`.";
            return Err(Problem::new(StatusCode::PAYLOAD_TOO_LARGE, "too_large", message));
        }
        file = console.run(move |_| file.write_all(&chunk).map(|()| file).map_err(unwritable)).await?;
    }
    let taken = console.run(move |central| {
        file.rewind().map_err(unwritable)?;
        let taken = match central.take_bundle_within(BufReader::new(file), Some(project)) {
            Err(Error::Sync(error)) => return Ok(Err(error.message)),
            taken => taken?,
        };
        let crews = crews(central, project)?;
        let by_crew = |changes: BTreeMap<Author, u64>| {
            changes.into_iter().filter_map(|(device, last)| Some((crews.get(&device)?.clone(), last))).collect()
        };
        Ok(Ok(BundleTaken {
            committed: by_crew(taken.changes),
            quarantined: by_crew(taken.quarantined),
            photos: taken.photos,
            problems: taken.problems.into_iter().collect(),
        }))
    });
    taken.await?.map(Json).map_err(|message| Problem::new(StatusCode::UNPROCESSABLE_ENTITY, "no_bundle", message))
}

/// Receipts, the set-up, corrections and questions for every device. Each part can be read only by its device.
pub(in crate::console) async fn return_bundle(
    State(console): State<Console>,
    project: ProjectPath,
) -> Result<Response, Problem> {
    let project = project?.0;
    let bundle = console.run(move |central| {
        central.revision(project)?;
        let mut bundle = Vec::new();
        BundleWriter::write(&mut bundle, |out| central.add_replies(out, project, |_, _| true))?;
        Ok(bundle)
    });
    let name = format!("attachment; filename=\"central-{}.standbook\"", chrono::Local::now().format("%Y-%m-%d-%H%M"));
    let headers = [(header::CONTENT_TYPE, "application/octet-stream"), (header::CONTENT_DISPOSITION, &name)];
    Ok((headers, bundle.await?).into_response())
}

/// What a revoked device has sent.
#[derive(Serialize, TS)]
pub(in crate::console) struct QuarantineShown {
    device: Author,
    crew: String,
    batches: Vec<BatchShown>,
}

#[derive(Serialize, TS)]
struct BatchShown {
    batch: u64,
    received: String,
    changes: u64,
    /// The device's first fifty.
    shown: Vec<ChangeHeld>,
}

#[derive(Serialize, TS)]
struct ChangeHeld {
    #[ts(type = r#""create" | "correct" | "remove""#)]
    deed: &'static str,
    kind: String,
    values: Vec<(String, String)>,
}

fn held(change: Change<'_>) -> ChangeHeld {
    let deed = match change.action {
        Action::Create => "create",
        Action::Remove(_) => "remove",
        _ => "correct",
    };
    let text = |&(column, field): &(&str, Field<'_>)| Some((column.to_owned(), field.to_value()?.to_string()));
    ChangeHeld { deed, kind: change.kind.to_owned(), values: change.fields.iter().filter_map(text).collect() }
}

fn in_quarantine(central: &Central, project: ProjectId) -> Result<Vec<QuarantineShown>, Error> {
    central.revision(project)?;
    let mut devices = Vec::new();
    for enrolled in central.storage.devices(project)? {
        let (mut batches, mut left) = (Vec::new(), MOST_CHANGES_SHOWN);
        for it in central.quarantine(enrolled.device)? {
            let bytes = if left > 0 { central.storage.detained_segment(enrolled.device, it.batch)? } else { None };
            let segment = bytes.map(|bytes| Segment::trust(&bytes)).transpose()?;
            let changes = segment.iter().flat_map(Segment::changes).flat_map(|(_, change)| Change::decode(change));
            let shown: Vec<_> = changes.take(left).map(held).collect();
            left -= shown.len();
            let changes = (it.last_change + 1).saturating_sub(it.first_change);
            batches.push(BatchShown { batch: it.batch, received: it.received, changes, shown });
        }
        devices.extend((!batches.is_empty()).then_some(QuarantineShown {
            device: enrolled.device,
            crew: enrolled.crew,
            batches,
        }));
    }
    Ok(devices)
}

pub(in crate::console) async fn quarantine(
    State(console): State<Console>,
    project: ProjectPath,
) -> Result<Json<Vec<QuarantineShown>>, Problem> {
    let project = project?.0;
    Ok(Json(console.run(move |central| in_quarantine(central, project)).await?))
}

/// Makes a device's batches count, up to one.
#[derive(Deserialize, TS)]
pub(in crate::console) struct Release {
    last_batch: u64,
}

pub(in crate::console) async fn release(
    State(console): State<Console>,
    path: Result<Path<(ProjectId, Author)>, PathRejection>,
    release: Result<Json<Release>, JsonRejection>,
) -> Result<Json<Amended>, Problem> {
    let (Path((project, device)), Json(Release { last_batch })) = (path?, release?);
    let released = console.run(move |central| {
        crews(central, project)?.contains_key(&device).then(|| central.release(device, last_batch)).transpose()
    });
    released.await?.map(|records| Json(Amended { records })).ok_or_else(Problem::no_record)
}
