//! What the screens ask for to find their way. ui/src/tablet/way/commands.ts is the other side.

use crate::commands::{Answer, with_crew};
use crate::shell::Shell;
use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use standbook_field::crew::{
    Along, Errand, FieldMap, Leg, Placing, PlotPosition, PositionDoubt, Refusal, Steps, Walk, WalkShape, read_qr_code,
};
use standbook_field::receiver::Here;
use standbook_field::{Error, Map};
use standbook_records::changes::RecordId;
use std::collections::BTreeMap;
use tauri::async_runtime::spawn_blocking;
use tauri::ipc::Response;
use tauri::{AppHandle, command};

/// Latitude and longitude.
type Position = (f64, f64);

/// `grey` is in Base64, since Android's web view cannot pass bytes.
#[command]
pub(crate) async fn find_qr_code(width: usize, grey: String) -> Answer<Option<String>> {
    let found = spawn_blocking(move || Ok(read_qr_code(width, &STANDARD.decode(grey).map_err(Refusal::failed)?)));
    found.await.map_err(Refusal::failed)?
}

#[command]
pub(crate) async fn errands(app: AppHandle) -> Answer<Vec<Errand>> {
    with_crew(app, |crew| crew.errands()).await
}

#[command]
pub(crate) async fn here(app: AppHandle) -> Answer<Option<Here>> {
    with_crew(app, |crew| Ok(crew.receiver().here())).await
}

#[command]
pub(crate) async fn legs(from: Position, to: Vec<Option<Position>>) -> Vec<Option<Leg>> {
    to.into_iter().map(|to| Some(Leg::between(from, to?))).collect()
}

#[command]
pub(crate) async fn placing(app: AppHandle, record: RecordId) -> Answer<Placing> {
    with_crew(app, move |crew| crew.placing(record)).await
}

#[command]
pub(crate) async fn position_doubts(
    app: AppHandle,
    record: RecordId,
    typed: Option<[String; 2]>,
) -> Answer<Vec<PositionDoubt>> {
    with_crew(app, move |crew| crew.position_doubts(record, typed.as_ref().map(|it| it.each_ref().map(String::as_str))))
        .await
}

#[command]
pub(crate) async fn field_map(app: AppHandle) -> Answer<FieldMap> {
    with_crew(app, |crew| crew.field_map()).await
}

/// A map's file is named by its hash, so it tells two editions of one map apart.
fn file_of(map: &Map) -> String {
    map.path.file_name().unwrap_or_default().to_string_lossy().into_owned()
}

/// Reads a map without the crew's lock, so that drawing it never holds up a record.
async fn with_map<T: Send + 'static>(
    app: AppHandle,
    file: String,
    read: impl FnOnce(&Map) -> Result<T, Error> + Send + 'static,
) -> Answer<T> {
    let done = spawn_blocking(move || {
        let maps = Shell::of(&app)?.crew().maps()?;
        Ok(read(maps.iter().find(|map| file_of(map) == file).ok_or(Refusal::Gone)?)?)
    });
    done.await.map_err(Refusal::failed)?
}

/// Each map's name and file.
#[command]
pub(crate) async fn maps(app: AppHandle) -> Answer<Vec<(String, String)>> {
    with_crew(app, |crew| Ok(crew.maps()?.iter().map(|map| (map.name.clone(), file_of(map))).collect())).await
}

#[command]
pub(crate) async fn map_metadata(app: AppHandle, file: String) -> Answer<BTreeMap<String, String>> {
    with_map(app, file, Map::metadata).await
}

#[command]
pub(crate) async fn map_tile(app: AppHandle, file: String, z: u8, x: u32, y: u32) -> Answer<Response> {
    with_map(app, file, move |map| map.tile(z, x, y)).await.map(Response::new)
}

#[command]
pub(crate) async fn map_bytes(app: AppHandle, file: String, offset: u64, length: u32) -> Answer<Response> {
    with_map(app, file, move |map| map.bytes(offset, length)).await.map(Response::new)
}

#[command]
pub(crate) async fn walks(app: AppHandle) -> Answer<Vec<Walk>> {
    with_crew(app, |crew| crew.walks()).await
}

#[command]
pub(crate) async fn begin_walk(app: AppHandle, name: String, along: Along, note: String) -> Answer<RecordId> {
    with_crew(app, move |crew| crew.begin_walk(&name, along, &note)).await
}

#[command]
pub(crate) async fn walk_points(app: AppHandle, walk: RecordId) -> Answer<Vec<PlotPosition>> {
    with_crew(app, move |crew| crew.walk_points(walk)).await
}

#[command]
pub(crate) async fn steps(app: AppHandle, last: Option<Position>) -> Answer<Steps> {
    with_crew(app, move |crew| Ok(crew.steps(last))).await
}

#[command]
pub(crate) async fn averaged_position(app: AppHandle) -> Answer<PlotPosition> {
    with_crew(app, |crew| crew.averaged_position()).await
}

#[command]
pub(crate) async fn walk_shape(points: Vec<Position>) -> WalkShape {
    WalkShape::of(&points)
}

#[command]
pub(crate) async fn extend_walk(app: AppHandle, walk: RecordId, points: Vec<PlotPosition>) -> Answer<()> {
    with_crew(app, move |crew| crew.extend_walk(walk, &points)).await
}

#[command]
pub(crate) async fn shorten_walk(app: AppHandle, walk: RecordId) -> Answer<()> {
    with_crew(app, move |crew| crew.shorten_walk(walk)).await
}

#[command]
pub(crate) async fn finish_walk(app: AppHandle, walk: RecordId) -> Answer<()> {
    with_crew(app, move |crew| crew.finish_walk(walk)).await
}

#[command]
pub(crate) async fn reopen_walk(app: AppHandle, walk: RecordId) -> Answer<()> {
    with_crew(app, move |crew| crew.reopen_walk(walk)).await
}
