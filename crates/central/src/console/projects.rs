//! The routes that show projects.

use super::Console;
use super::problem::Problem;
use super::results::Since;
use crate::roles::Rights;
use crate::storage::User;
use crate::{DeviceSummary, ProjectSummary};
use axum::extract::rejection::{PathRejection, QueryRejection};
use axum::extract::{Path, Query, State};
use axum::response::{IntoResponse, Response};
use axum::{Extension, Json};
use serde::{Deserialize, Serialize};
use standbook_accounting::PlotSummary;
use standbook_records::changes::ProjectId;
use ts_rs::TS;

const PLOTS_PER_PAGE: usize = 25;
const MOST_WORDS_SOUGHT: usize = 10;

pub(super) type ProjectPath = Result<Path<ProjectId>, PathRejection>;

/// A project, and the rights in it of the person who asks.
#[derive(Serialize, TS)]
pub(super) struct OwnProject {
    #[serde(flatten)]
    project: ProjectSummary,
    #[serde(flatten)]
    rights: Rights,
}

pub(super) async fn list(
    State(console): State<Console>,
    Extension(user): Extension<User>,
) -> Result<Json<Vec<OwnProject>>, Problem> {
    let own = console.run(move |central| {
        let with_rights = |project: ProjectSummary| {
            Ok(central.rights(&user, project.id)?.map(|rights| OwnProject { project, rights }))
        };
        central.projects()?.into_iter().map(with_rights).filter_map(Result::transpose).collect()
    });
    Ok(Json(own.await?))
}

pub(super) async fn overview(
    State(console): State<Console>,
    project: ProjectPath,
    query: Result<Query<Since>, QueryRejection>,
) -> Result<Response, Problem> {
    Ok(Json(&console.accounted(project?.0, query?.revision).await?.overview).into_response())
}

pub(super) async fn devices(
    State(console): State<Console>,
    project: ProjectPath,
) -> Result<Json<Vec<DeviceSummary>>, Problem> {
    let Path(project) = project?;
    Ok(Json(console.run(move |central| central.revision(project).and_then(|_| central.devices(project))).await?))
}

#[derive(Default, Deserialize)]
#[serde(default)]
pub(super) struct PlotQuery {
    search: String,
    page: usize,
    /// The revision that the page shows, so that searching need not wait for a new accounting while crews sync.
    revision: Option<u64>,
}

/// Some of the visits that match a search.
#[derive(Serialize, TS)]
pub(super) struct PlotPage {
    matching: usize,
    /// Counted from 1. Asking for a page past the last gives the last.
    page: usize,
    pages: usize,
    plots: Vec<PlotSummary>,
}

pub(super) async fn plots(
    State(console): State<Console>,
    project: ProjectPath,
    query: Result<Query<PlotQuery>, QueryRejection>,
) -> Result<Json<PlotPage>, Problem> {
    let Query(query) = query?;
    let accounted = console.accounted(project?.0, query.revision).await?;
    Ok(Json(console.run(move |_| Ok(search(&accounted.plots, &query))).await?))
}

fn search(plots: &[PlotSummary], query: &PlotQuery) -> PlotPage {
    let words: Vec<String> = query.search.split_whitespace().take(MOST_WORDS_SOUGHT).map(str::to_lowercase).collect();
    let matches = |visit: &&PlotSummary| {
        let [date, crew] = [&visit.date, &visit.crew].map(|text| text.as_deref().unwrap_or_default());
        let text = [&visit.plot, &visit.campaign, &visit.stratum, date, crew].join(" ").to_lowercase();
        words.iter().all(|word| text.contains(word))
    };
    let matching: Vec<&PlotSummary> = plots.iter().filter(matches).collect();
    let pages = matching.len().div_ceil(PLOTS_PER_PAGE).max(1);
    let page = query.page.clamp(1, pages);
    let plots = matching.iter().skip((page - 1) * PLOTS_PER_PAGE).take(PLOTS_PER_PAGE).map(|&visit| visit.clone());
    PlotPage { matching: matching.len(), page, pages, plots: plots.collect() }
}
