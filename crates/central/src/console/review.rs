//! The routes that show where uncertainty comes from, and turn a plan against it into assignments.

use super::Console;
use super::access::Access;
use super::problem::Problem;
use super::projects::ProjectPath;
use super::results::{Accounted, Since};
use crate::assignments::{self, Assignment};
use axum::Json;
use axum::extract::rejection::{JsonRejection, QueryRejection};
use axum::extract::{Query, State};
use axum::http::StatusCode;
use serde::{Deserialize, Serialize};
use standbook_accounting::{FigureValue, Goal, Project, UncertaintyReview};
use std::collections::BTreeMap;
use std::sync::Arc;
use ts_rs::TS;

/// Those of `standbook uncertainty`, so that both give the same figures.
pub(super) const DRAWS: usize = 1000;
pub(super) const SEED: u64 = 1;

/// What `standbook uncertainty --json` prints, and how much of each plan is assigned.
#[derive(Clone, Serialize, TS)]
pub(super) struct Uncertainty {
    revision: u64,
    review: UncertaintyReview,
    /// For each plan and each sample, the units that no open assignment covers.
    unassigned: Vec<Vec<usize>>,
    /// For each sample, whether its assignments get a position.
    outlined: Vec<bool>,
    /// The result's totals and the strata's biomass, as `standbook account --monte-carlo` gives them.
    simulated: BTreeMap<String, FigureValue>,
}

/// The plan to turn into assignments.
#[derive(Deserialize, TS)]
pub(super) struct ChosenPlan {
    /// The revision at which it was shown.
    revision: u64,
    goal: Goal,
}

/// What choosing a plan did.
#[derive(Serialize, TS)]
pub(super) struct Assigned {
    pub(super) added: usize,
}

impl Uncertainty {
    fn of(accounted: &Accounted) -> Result<Self, Problem> {
        let review = accounted.account()?.review_uncertainty(DRAWS, SEED).map_err(Problem::not_ready)?;
        let mut simulated = accounted.account()?.simulated_report(DRAWS, SEED).map_err(Problem::not_ready)?.figures;
        simulated.retain(|name, _| {
            name.starts_with("total/") || (name.starts_with("stratum/") && name.ends_with("/agb_t_ha"))
        });
        let (project, samples) = (&accounted.merged.project, &review.samples);
        Ok(Uncertainty {
            revision: accounted.merged.revision,
            unassigned: review.plans.iter().map(|plan| assignments::unassigned(project, samples, &plan.more)).collect(),
            outlined: samples.iter().map(|it| !assignments::positions(project, it, 1, SEED).is_empty()).collect(),
            review,
            simulated,
        })
    }
}

impl Console {
    async fn uncertainty(&self, accounted: &Arc<Accounted>) -> Result<Arc<Uncertainty>, Problem> {
        self.kept(accounted, &accounted.figures.uncertainty, |accounted| Uncertainty::of(accounted).map(Arc::new)).await
    }
}

pub(super) async fn show(
    State(console): State<Console>,
    project: ProjectPath,
    query: Result<Query<Since>, QueryRejection>,
) -> Result<Json<Uncertainty>, Problem> {
    let accounted = console.accounted(project?.0, query?.revision).await?;
    let simulated = Arc::unwrap_or_clone(console.uncertainty(&accounted).await?);
    Ok(Json(Uncertainty { revision: accounted.merged.revision, ..simulated }))
}

pub(super) async fn assignments(
    State(console): State<Console>,
    project: ProjectPath,
    query: Result<Query<Since>, QueryRejection>,
) -> Result<Json<Vec<Assignment>>, Problem> {
    let accounted = console.accounted(project?.0, query?.revision).await?;
    Ok(Json(console.run(move |_| Ok(assignments::list(&accounted.merged.project))).await?))
}

pub(super) async fn assign(
    State(console): State<Console>,
    project: ProjectPath,
    access: Access,
    chosen: Result<Json<ChosenPlan>, JsonRejection>,
) -> Result<Json<Assigned>, Problem> {
    let (project, Json(ChosenPlan { revision, goal })) = (project?.0, chosen?);
    let changed = || {
        let message =
            "The project has changed since this plan was shown, so nothing was added. Look at the plan again.";
        Problem::new(StatusCode::CONFLICT, "changed", message)
    };
    let accounted = console.accounted(project, None).await?;
    if accounted.merged.revision != revision {
        return Err(changed());
    }
    let uncertainty = console.uncertainty(&accounted).await?;
    let plan = uncertainty.review.plans.iter().position(|plan| plan.goal == goal);
    let plan =
        plan.ok_or_else(|| Problem::new(StatusCode::NOT_FOUND, "no_plan", "There is no plan with this goal."))?;
    let outcome = console.run(move |central| {
        let (current, seed) = (&accounted.merged.project, format!("{project} {revision}"));
        let table = match assignments::draw(current, &uncertainty.review.samples, &uncertainty.unassigned[plan], &seed)
        {
            Ok(table) => table,
            Err(faults) => return Ok(Err(Problem::not_ready(faults))),
        };
        let (added, mut update) = (table.len(), Project::new(current.settings.clone()));
        update.tables.insert(table);
        let is_stored = added == 0 || central.import_at(project, revision, &update, &access.name)?;
        Ok(is_stored.then_some(Json(Assigned { added })).ok_or_else(changed))
    });
    outcome.await?
}
