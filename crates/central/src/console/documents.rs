//! The files that a coordinator takes away.

use super::Console;
use super::problem::Problem;
use super::results::Accounted;
use super::review::{DRAWS, SEED};
use crate::{Central, Error};
use axum::body::{Body, Bytes};
use axum::extract::rejection::PathRejection;
use axum::extract::{Path, State};
use axum::http::header;
use axum::response::{IntoResponse, Response};
use futures_util::stream::try_unfold;
use serde::{Deserialize, Serialize};
use standbook_accounting::{Project, review_equations};
use standbook_formats::{equations_report, monitoring_report, workbook};
use standbook_records::changes::ProjectId;
use std::fs::File;
use std::io::{self, Read, Seek};
use tokio::task::spawn_blocking;
use ts_rs::TS;

const MOST_NAME_BYTES: usize = 60;
const CHUNK_BYTES: u64 = 1 << 20;

/// A file to download.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
#[ts(rename = "ProjectDocument")]
pub(super) enum Document {
    Workbook,
    Report,
    Equations,
    Package,
}

impl Document {
    /// Those that a project has what it takes for.
    pub(super) fn available(project: &Project, is_accounted: bool) -> Vec<Self> {
        let has_felled_trees = project.tables.get("test_trees").is_some_and(|trees| !trees.is_empty());
        let all = [
            (Self::Workbook, is_accounted),
            (Self::Report, is_accounted),
            (Self::Equations, has_felled_trees),
            (Self::Package, is_accounted),
        ];
        all.into_iter().filter_map(|(document, is_available)| is_available.then_some(document)).collect()
    }

    /// How its file's name ends, and its media type.
    fn file(self) -> (&'static str, &'static str) {
        match self {
            Self::Workbook => ("workbook.xlsx", "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"),
            Self::Report => ("monitoring-report.html", "text/html; charset=utf-8"),
            Self::Equations => ("equations.html", "text/html; charset=utf-8"),
            Self::Package => ("package.zip", "application/zip"),
        }
    }
}

fn write_workbook(accounted: &Accounted) -> Result<Bytes, Problem> {
    Ok(workbook(accounted.whole_account()?).map_err(Problem::not_ready)?.into())
}

fn write_report(accounted: &Accounted) -> Result<Bytes, Problem> {
    let account = accounted.whole_account()?;
    Ok(monitoring_report(account, &account.simulated_report(DRAWS, SEED).map_err(Problem::not_ready)?).into())
}

fn write_equations(accounted: &Accounted) -> Result<Bytes, Problem> {
    let project = &accounted.merged.project;
    let reviews = review_equations(project, &[]).map_err(Problem::not_ready)?;
    Ok(equations_report(project.settings.name(), &reviews).into())
}

impl Console {
    /// A package is not kept, since photos arrive with no new revision. They may also outgrow memory.
    pub(super) async fn package(&self, project: ProjectId, last_revision: u64) -> Result<Body, Error> {
        self.spooled(move |central, file| {
            central.package_at(project, last_revision, io::BufWriter::new(file)).map(drop)
        })
        .await
    }

    /// Has a large file written, one at a time, to a temporary one, and sends it from there.
    pub(super) async fn spooled(
        &self,
        write: impl FnOnce(&Central, &File) -> Result<(), Error> + Send + 'static,
    ) -> Result<Body, Error> {
        let turn = self.packages.clone().acquire_owned().await;
        let file = self.run(move |central| {
            let (_turn, unwritable) = (turn, |error: io::Error| Error::Storage(error.to_string()));
            let mut file = tempfile::tempfile().map_err(unwritable)?;
            write(central, &file)?;
            file.rewind().map_err(unwritable)?;
            Ok(file)
        });
        let read_on = |file: File| {
            let mut chunk = Vec::new();
            (&file).take(CHUNK_BYTES).read_to_end(&mut chunk).map(|count| (count > 0).then_some((chunk, file)))
        };
        let chunks = try_unfold(file.await?, move |file| async move { spawn_blocking(move || read_on(file)).await? });
        Ok(Body::from_stream(chunks))
    }
}

pub(super) async fn download(
    State(console): State<Console>,
    path: Result<Path<(ProjectId, Document)>, PathRejection>,
) -> Result<Response, Problem> {
    let Path((project, document)) = path?;
    let accounted = console.accounted(project, None).await?;
    let kept = crate::central::lock(&accounted.figures.documents).entry(document).or_default().clone();
    let body = match document {
        Document::Workbook => console.kept(&accounted, &kept, write_workbook).await?.into(),
        Document::Report => console.kept(&accounted, &kept, write_report).await?.into(),
        Document::Equations => console.kept(&accounted, &kept, write_equations).await?.into(),
        Document::Package => {
            accounted.whole_account()?;
            console.package(project, u64::MAX).await?
        }
    };
    let (ending, media_type) = document.file();
    Ok(attachment(&format!("{}-{ending}", file_stem(accounted.merged.project.settings.name())), media_type, body))
}

/// `name` must hold no text of a user's but by way of [`file_stem`].
pub(super) fn attachment(name: &str, media_type: &str, body: Body) -> Response {
    let disposition = format!("attachment; filename=\"{name}\"");
    ([(header::CONTENT_TYPE, media_type), (header::CONTENT_DISPOSITION, &disposition)], body).into_response()
}

/// A project's name in characters that mean nothing to a header, a shell or a file system.
pub(super) fn file_stem(name: &str) -> String {
    let words = name.split(|letter: char| !letter.is_ascii_alphanumeric()).filter(|word| !word.is_empty());
    let stem = words.collect::<Vec<_>>().join("-").to_ascii_lowercase();
    match stem[..stem.len().min(MOST_NAME_BYTES)].trim_end_matches('-') {
        "" => "project".to_owned(),
        stem => stem.to_owned(),
    }
}

#[test]
fn a_files_name_has_only_plain_letters_digits_and_hyphens() {
    assert_eq!(file_stem("../Rawa \"Tanjung\"\r\n(2)"), "rawa-tanjung-2");
    assert_eq!(file_stem("泥炭"), "project");
    assert_eq!(file_stem(&"ab ".repeat(99)).len(), 59);
}
