//! The route that fits and tests biomass equations on a project's felled trees.

use super::Console;
use super::problem::Problem;
use super::projects::ProjectPath;
use axum::Json;
use axum::extract::rejection::QueryRejection;
use axum::extract::{Query, State};
use serde::{Deserialize, Serialize};
use standbook_accounting::{EquationReview, review_equations};
use ts_rs::TS;

#[derive(Deserialize)]
pub(super) struct EquationQuery {
    /// The one equation to hold against all the trees, in place of those in use and the fits.
    test: Option<String>,
    revision: Option<u64>,
}

/// What `standbook equations --json` prints. There is no review while no tree has been felled.
#[derive(Serialize, TS)]
pub(super) struct EquationReviews {
    reviews: Vec<EquationReview>,
}

pub(super) async fn show(
    State(console): State<Console>,
    project: ProjectPath,
    query: Result<Query<EquationQuery>, QueryRejection>,
) -> Result<Json<EquationReviews>, Problem> {
    let Query(EquationQuery { test, revision }) = query?;
    let accounted = console.at_hand(project?.0, revision).await?;
    let reviews = console.run(move |_| {
        let project = &accounted.merged.project;
        let has_trees = project.tables.get("test_trees").is_some_and(|trees| !trees.is_empty());
        Ok(if has_trees { review_equations(project, test.as_slice()) } else { Ok(Vec::new()) })
    });
    Ok(Json(EquationReviews { reviews: reviews.await?.map_err(Problem::not_ready)? }))
}
