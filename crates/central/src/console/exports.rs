//! The route that gives a project's records as files for other programs.

use super::Console;
use super::access::Access;
use super::documents::{attachment, file_stem};
use super::problem::Problem;
use super::results::Accounted;
use crate::Error;
use crate::export::features::{Feature, geojson, gpx, kml, outlined, points};
use crate::export::typed_workbook;
use crate::progress::{WorkState, WorkUnit};
use axum::body::Body;
use axum::extract::rejection::{PathRejection, QueryRejection};
use axum::extract::{Path, Query, State};
use axum::response::Response;
use serde::Deserialize;
use standbook_records::changes::ProjectId;
use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use ts_rs::TS;
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

/// A form in which the records can be had.
#[derive(Clone, Copy, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
pub(super) enum ExportForm {
    Folder,
    Tables,
    Geojson,
    Kml,
    Gpx,
}

#[derive(Default, Deserialize)]
#[serde(default)]
pub(super) struct ExportQuery {
    /// For the folder and the tables.
    personal: bool,
    /// For GPX: only what this crew, or any, is to measure.
    crew: Option<String>,
}

fn everything(accounted: &Accounted) -> Vec<Feature> {
    let project = &accounted.merged.project;
    let outlines = project.settings.schema().kinds().iter().flat_map(|kind| outlined(project, kind));
    outlines.chain(points(&accounted.merged, &accounted.plots, |_| true)).collect()
}

fn zip_folder(zip: &mut ZipWriter<BufWriter<&File>>, folder: &std::path::Path, prefix: &str) -> io::Result<()> {
    let mut entries = fs::read_dir(folder)?.collect::<io::Result<Vec<_>>>()?;
    entries.sort_by_key(fs::DirEntry::file_name);
    for entry in entries {
        let name = format!("{prefix}{}", entry.file_name().to_string_lossy());
        if entry.file_type()?.is_dir() {
            zip_folder(zip, &entry.path(), &format!("{name}/"))?;
        } else {
            zip.start_file(name, SimpleFileOptions::default())?;
            io::copy(&mut File::open(entry.path())?, zip)?;
        }
    }
    Ok(())
}

impl Console {
    /// What `standbook central export` writes, with its warnings in a file.
    async fn zipped_folder(&self, project: ProjectId, personal: bool) -> Result<Body, Error> {
        self.spooled(move |central, file| {
            let unwritable = |error: io::Error| Error::Storage(error.to_string());
            let mut builder = tempfile::Builder::new();
            #[cfg(unix)]
            builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o700));
            let folder = builder.prefix("standbook-export-").tempdir().map_err(unwritable)?;
            let warnings = central.export(project, folder.path(), personal)?.warnings.join("\n");
            let write = || {
                if !warnings.is_empty() {
                    let warnings = warnings.replace(&format!("{}/", folder.path().display()), "");
                    fs::write(folder.path().join("WARNINGS.txt"), warnings + "\n")?;
                }
                let mut zip = ZipWriter::new(BufWriter::new(file));
                zip_folder(&mut zip, folder.path(), "")?;
                zip.finish()?.flush()
            };
            write().map_err(unwritable)
        })
        .await
    }

    async fn tables_workbook(&self, project: ProjectId, personal: bool) -> Result<Body, Error> {
        self.spooled(move |central, mut file| {
            let merged =
                if personal { central.merged_with_personal_data(project)?.into() } else { central.merged(project)? };
            file.write_all(&typed_workbook(&merged.project)?).map_err(|error| Error::Storage(error.to_string()))
        })
        .await
    }
}

pub(super) async fn download(
    State(console): State<Console>,
    access: Access,
    path: Result<Path<(ProjectId, ExportForm)>, PathRejection>,
    query: Result<Query<ExportQuery>, QueryRejection>,
) -> Result<Response, Problem> {
    let (Path((project, form)), Query(ExportQuery { personal, crew })) = (path?, query?);
    let (ending, media_type) = match form {
        ExportForm::Folder => ("folder.zip", "application/zip"),
        ExportForm::Tables => ("tables.xlsx", "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"),
        ExportForm::Geojson => ("map.geojson", "application/geo+json"),
        ExportForm::Kml => ("map.kml", "application/vnd.google-earth.kml+xml"),
        ExportForm::Gpx => ("waypoints.gpx", "application/gpx+xml"),
    };
    if personal {
        access.personal_data()?;
    }
    access.note(format!("{ending}{}", if personal { ", personal data" } else { "" }));
    let accounted = console.accounted(project, None).await?;
    let title = accounted.merged.project.settings.name().to_owned();
    let name = format!("{}-{ending}", file_stem(&title));
    let is_due = move |unit: &WorkUnit<'_>| {
        let is_theirs = crew.as_deref().zip(unit.crew).is_none_or(|(wanted, own)| wanted == own);
        is_theirs && [WorkState::Planned, WorkState::Begun, WorkState::Queried].contains(&unit.state)
    };
    let body = match form {
        ExportForm::Folder => console.zipped_folder(project, personal).await?,
        ExportForm::Tables => console.tables_workbook(project, personal).await?,
        ExportForm::Geojson => console.run(move |_| Ok(geojson(&everything(&accounted)).to_string())).await?.into(),
        ExportForm::Kml => console.run(move |_| Ok(kml(&title, &everything(&accounted)))).await?.into(),
        ExportForm::Gpx => console.run(move |_| Ok(gpx(&points(&accounted.merged, &[], is_due)))).await?.into(),
    };
    Ok(attachment(&name, media_type, body))
}
