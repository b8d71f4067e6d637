//! What the measuring screens ask for. ui/src/tablet/measuring.ts is the other side.

use crate::commands::{Answer, with_crew};
use base64::Engine;
use standbook_field::Photo;
use standbook_field::crew::{
    Closing, Job, Recording, Refusal, Saving, StemEntry, StemHint, Subject, Tally, VisitEntry, Worksheet,
};
use standbook_records::changes::RecordId;
use tauri::ipc::Response;
use tauri::{AppHandle, command};

#[command]
pub(crate) async fn planned_visit(app: AppHandle, entry: VisitEntry) -> Answer<VisitEntry> {
    with_crew(app, move |crew| crew.planned_visit(entry)).await
}

#[command]
pub(crate) async fn quick_tally(app: AppHandle, visit: RecordId, listed: usize) -> Answer<Tally> {
    with_crew(app, move |crew| crew.quick_tally(visit, listed)).await
}

#[command]
pub(crate) async fn hint(app: AppHandle, visit: RecordId, entry: StemEntry) -> Answer<StemHint> {
    with_crew(app, move |crew| crew.hint(visit, &entry)).await
}

#[command]
pub(crate) async fn save_stem(
    app: AppHandle,
    visit: RecordId,
    correcting: Option<RecordId>,
    entry: StemEntry,
    reason: String,
) -> Answer<Saving> {
    with_crew(app, move |crew| crew.save_stem(visit, correcting, &entry, &reason)).await
}

#[command]
pub(crate) async fn closing(app: AppHandle, visit: RecordId) -> Answer<Closing> {
    with_crew(app, move |crew| crew.closing(visit)).await
}

#[command]
pub(crate) async fn complete_visit(app: AppHandle, visit: RecordId, note: String, reason: String) -> Answer<()> {
    with_crew(app, move |crew| crew.complete_visit(visit, &note, &reason)).await
}

#[command]
pub(crate) async fn jobs(app: AppHandle, parent: Option<RecordId>) -> Answer<Vec<Job>> {
    with_crew(app, move |crew| crew.jobs(parent)).await
}

#[command]
pub(crate) async fn subject(app: AppHandle, id: RecordId) -> Answer<Subject> {
    with_crew(app, move |crew| crew.subject(id)).await
}

#[command]
pub(crate) async fn worksheet(app: AppHandle, kind: String, parent: Option<RecordId>) -> Answer<Worksheet> {
    with_crew(app, move |crew| crew.worksheet(&kind, parent)).await
}

#[command]
pub(crate) async fn save_record(app: AppHandle, recording: Recording) -> Answer<Saving> {
    with_crew(app, move |crew| crew.save_record(&recording)).await
}

#[command]
pub(crate) async fn remove_record(app: AppHandle, id: RecordId) -> Answer<()> {
    with_crew(app, move |crew| crew.remove_record(id)).await
}

#[command]
pub(crate) async fn restore_record(app: AppHandle, id: RecordId) -> Answer<()> {
    with_crew(app, move |crew| crew.restore_record(id)).await
}

#[command]
pub(crate) async fn photos(app: AppHandle, record: RecordId) -> Answer<Vec<Photo>> {
    with_crew(app, move |crew| crew.photos(record)).await
}

/// The picture comes in base 64, since Android has no raw request bodies.
#[command]
pub(crate) async fn add_photo(app: AppHandle, record: RecordId, picture: String, caption: String) -> Answer<Photo> {
    with_crew(app, move |crew| {
        let picture = base64::prelude::BASE64_STANDARD.decode(picture).map_err(|_| Refusal::NotAPhoto)?;
        crew.add_photo(record, &picture, &caption)
    })
    .await
}

#[command]
pub(crate) async fn picture(app: AppHandle, photo: RecordId) -> Answer<Response> {
    with_crew(app, move |crew| crew.picture(photo)).await.map(Response::new)
}

#[command]
pub(crate) async fn remove_photo(app: AppHandle, photo: RecordId) -> Answer<()> {
    with_crew(app, move |crew| crew.remove_photo(photo)).await
}

#[command]
pub(crate) async fn free_mb(app: AppHandle) -> Answer<Option<u32>> {
    with_crew(app, |crew| Ok(crew.free_mb())).await
}
