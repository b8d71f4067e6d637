//! The routes that take and give single tables and outlines.

use crate::console::Console;
use crate::console::access::Access;
use crate::console::documents::attachment;
use crate::console::mapped::{MappedUpload, TablePreview};
use crate::console::problem::Problem;
use crate::console::results::Since;
use crate::console::upload::Upload;
use crate::export::features::{geojson, outlined};
use axum::Json;
use axum::extract::rejection::{PathRejection, QueryRejection};
use axum::extract::{Path, Query, State};
use axum::response::Response;
use serde::{Deserialize, Serialize};
use standbook_accounting::Project;
use standbook_records::changes::{ImportMode, Imported, ProjectId};
use standbook_records::{Cell, Fault, Faults, Kind, Table, one_of};
use standbook_spatial::{OutlineError, Outlines};
use std::sync::Arc;
use ts_rs::TS;

type TablePath = Result<Path<(ProjectId, String)>, PathRejection>;

/// What an upload's rows mean for the records that are there.
#[derive(Clone, Copy, Debug, Default, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
pub(in crate::console) enum UploadMode {
    #[default]
    Merge,
    Add,
    Replace,
}

#[derive(Deserialize)]
pub(super) struct ModeQuery {
    #[serde(default)]
    mode: UploadMode,
}

/// What an upload did to the records.
#[derive(Serialize, TS)]
pub(in crate::console) struct Stored {
    added: usize,
    corrected: usize,
    removed: usize,
    unchanged: usize,
    warnings: Vec<Fault>,
}

impl From<Imported> for Stored {
    fn from(Imported { added, corrected, removed, unchanged, warnings, .. }: Imported) -> Self {
        Stored { added, corrected, removed, unchanged, warnings }
    }
}

fn kind_of(project: &Project, name: &str) -> Result<Arc<Kind>, Fault> {
    let schema = project.settings.schema();
    schema.kind(name).cloned().ok_or_else(|| {
        let names = schema.kinds().iter().map(|kind| kind.name.as_str());
        Fault::new(format!("the project has no table `{name}`"), one_of(name, names))
    })
}

pub(super) async fn preview(
    State(console): State<Console>,
    access: Access,
    path: TablePath,
    upload: MappedUpload,
) -> Result<Json<TablePreview>, Problem> {
    let Path((project, table)) = path?;
    access.changed_nothing();
    let previewed = console.run(move |central| {
        let setup = central.setup(project)?;
        upload.preview(central, project, &kind_of(&setup, &table)?, &setup.tables)
    });
    Ok(Json(previewed.await?))
}

pub(super) async fn store(
    State(console): State<Console>,
    access: Access,
    path: TablePath,
    query: Result<Query<ModeQuery>, QueryRejection>,
    upload: MappedUpload,
) -> Result<Json<Stored>, Problem> {
    let (Path((project, table)), mode) = (path?, query?.mode);
    access.note(format!("{table}: {}, {}", upload.file.name, format!("{mode:?}").to_lowercase()));
    let mode = match mode {
        UploadMode::Merge => ImportMode::Merge,
        UploadMode::Add => ImportMode::Add,
        UploadMode::Replace => ImportMode::Replace,
    };
    let stored = console.run(move |central| {
        let setup = central.setup(project)?;
        let kind = kind_of(&setup, &table)?;
        let imported = central.import_afresh(project, mode, &access.name, || {
            let setup = central.setup(project)?;
            let mut update = Project::new(setup.settings.clone());
            update.tables.insert(upload.read(&kind_of(&setup, &table)?, &setup.tables)?.value);
            Ok(update)
        })?;
        // The records are stored by now, and the answer must say so.
        upload
            .remember(central, project, &kind, &setup.tables)
            .unwrap_or_else(|it| crate::monitoring::log_failure(&it));
        Ok(imported.into())
    });
    Ok(Json(stored.await?))
}

/// A table as it stands, without personal data. One that the project lacks comes as its headings, to be filled in.
pub(super) async fn download(State(console): State<Console>, path: TablePath) -> Result<Response, Problem> {
    let Path((project, table)) = path?;
    let written = console.run(move |central| {
        let whole = &central.merged(project)?.project;
        let (kind, mut part) = (kind_of(whole, &table)?, Project::new(whole.settings.clone()));
        let names = kind.columns.iter().map(|column| column.name.as_str()).filter(|name| !name.contains('*'));
        part.tables.insert(whole.tables.get(&table).cloned().unwrap_or_else(|| Table::new(kind.clone(), names).into()));
        Ok(standbook_formats::project_files(&part)?.pop().expect("a table comes after the settings"))
    });
    let (name, bytes) = written.await?;
    Ok(attachment(&name, "text/csv; charset=utf-8", bytes.into()))
}

/// A feature for each outlined record, with its label as `name`.
pub(super) async fn outlines(
    State(console): State<Console>,
    path: TablePath,
    since: Result<Query<Since>, QueryRejection>,
) -> Result<Json<serde_json::Value>, Problem> {
    let Path((project, table)) = path?;
    let accounted = console.at_hand(project, since?.revision).await?;
    let drawn = console.run(move |_| {
        let project = &accounted.merged.project;
        Ok(geojson(&outlined(project, &*kind_of(project, &table)?)))
    });
    Ok(Json(drawn.await?))
}

/// The labels of a layer whose outlines can all be measured.
fn checked_labels(text: &str, key: &str) -> Result<Vec<String>, Faults> {
    let fault = |error: OutlineError| Fault::new(error.to_string(), error.cure());
    let outlines = Outlines::parse(text, key).map_err(fault)?;
    if outlines.labels().is_empty() {
        let cure = format!("Name the field that tells them apart `{key}`, or bring the layer in on the Maps page");
        return Err(Fault::new(format!("no feature has the field `{key}`"), cure).into());
    }
    Faults::all(outlines.labels().into_iter().map(|label| outlines.area_ha(label).map(|_| label.into()).map_err(fault)))
}

/// Replaces a table's outlines. A label that the table lacks becomes a row, if a row needs nothing else.
pub(super) async fn store_outlines(
    State(console): State<Console>,
    access: Access,
    path: TablePath,
    Upload { name, bytes }: Upload,
) -> Result<Json<Stored>, Problem> {
    let Path((project, table)) = path?;
    access.note(format!("{table}: {name}"));
    let edit = move |current: &Project| {
        let kind = kind_of(current, &table)?;
        let no_outlines = || Fault::new(format!("`{table}` has no outlines"), "Upload it as a table");
        let (file, key) = kind.outline_file().zip(kind.key.first()).ok_or_else(no_outlines)?;
        let not_text = |_| Fault::new("this is not GeoJSON in UTF-8", "Export it as GeoJSON, or use the Maps page");
        let text = str::from_utf8(&bytes).map_err(not_text)?.trim_start_matches('\u{feff}');
        let (labels, mut update) = (checked_labels(text, key)?, Project::new(current.settings.clone()));
        if kind.key.len() == 1 && kind.columns.iter().all(|column| !column.required || column.name == *key) {
            let mut rows = Table::new(kind.clone(), [key.as_str()]).read_from(&name);
            (1..).zip(&labels).try_for_each(|(number, label)| rows.push(number, &[Cell::Text(label)]))?;
            update.tables.insert(rows);
        }
        update.outlines.insert(file, text.to_owned());
        Ok(update)
    };
    let stored = console.run(move |central| central.edit_setup(project, ImportMode::Merge, &access.name, edit));
    Ok(Json(stored.await?.into()))
}
