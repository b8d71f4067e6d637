//! The routes that plan an inventory: how many plots, where, and by whom.

pub(super) mod crews;
pub(super) mod layout;
pub(super) mod size;

use super::Console;
use super::access::Access;
use super::problem::Problem;
use super::results::{Accounted, Since};
use axum::extract::rejection::QueryRejection;
use axum::extract::{DefaultBodyLimit, Query, State};
use axum::routing::{get, post, put};
use axum::{Json, Router};
use serde::Serialize;
use standbook_accounting::{PrecisionTarget, Project};
use standbook_spatial::Outlines;
use std::collections::{BTreeMap, BTreeSet};
use ts_rs::TS;

/// The names of some ten thousand assignments.
const MOST_BODY_BYTES: usize = 1 << 20;

pub(super) fn routes() -> Router<Console> {
    Router::new()
        .route("/projects/{project}/plan", get(show))
        .route("/projects/{project}/plan/size", get(size::show))
        .route("/projects/{project}/plan/pilot", post(size::read_pilot))
        .route("/projects/{project}/plan/pilot/preview", post(size::preview_pilot))
        .route("/projects/{project}/plan/plots", post(layout::lay_out))
        .route("/projects/{project}/plan/crews", put(crews::reassign))
        .route("/projects/{project}/invitations", post(crews::invite))
        .route("/projects/{project}/devices/{device}", put(crews::change_device))
        .layer(DefaultBodyLimit::max(MOST_BODY_BYTES))
}

/// A stratum in which plots can be planned.
#[derive(Serialize, TS)]
struct PlanStratum {
    stratum: String,
    area_ha: Option<f64>,
    is_outlined: bool,
    /// By campaign, its plots that are measured or still to be.
    plots: BTreeMap<String, usize>,
}

/// What a plan starts from.
#[derive(Serialize, TS)]
pub(super) struct PlanBasis {
    strata: Vec<PlanStratum>,
    target: PrecisionTarget,
    /// By campaign, the above-ground biomass of the plots that count.
    pilots: BTreeMap<String, Vec<size::PilotStratum>>,
    /// Those of the devices and the assignments.
    crews: BTreeSet<String>,
}

fn strata_outlines(project: &Project) -> Option<Outlines> {
    Outlines::parse(project.outlines.get("strata.geojson")?, "stratum").ok()
}

fn basis(accounted: &Accounted, mut crews: BTreeSet<String>) -> PlanBasis {
    let (project, outlines) = (&accounted.merged.project, strata_outlines(&accounted.merged.project));
    let mut counts: BTreeMap<&str, BTreeMap<String, usize>> = BTreeMap::new();
    for unit in crate::progress::units(&accounted.merged).filter(|unit| unit.is_a_sample_plot()) {
        *counts.entry(unit.place.unwrap_or_default()).or_default().entry(unit.campaign.to_owned()).or_default() += 1;
    }
    let strata = project.tables.rows("strata").map(|row| {
        let stratum = row.label("stratum");
        let outlined_ha = outlines.as_ref().and_then(|outlines| outlines.area_ha(stratum).ok()?);
        PlanStratum {
            stratum: stratum.to_owned(),
            area_ha: row.number("area_ha").or(outlined_ha),
            is_outlined: outlined_ha.is_some(),
            plots: counts.remove(stratum).unwrap_or_default(),
        }
    });
    let mut stocks: BTreeMap<&str, Vec<(&str, f64)>> = BTreeMap::new();
    for visit in accounted.plots.iter().filter(|visit| visit.left_out.is_none()) {
        stocks.entry(&visit.campaign).or_default().extend(visit.agb_t_ha.map(|agb| (visit.stratum.as_str(), agb)));
    }
    stocks.retain(|_, plots| !plots.is_empty());
    crews.extend(project.tables.rows("assignments").filter_map(|row| row.text("crew")).map(str::to_owned));
    PlanBasis {
        strata: strata.collect(),
        target: project.settings.precision_target(),
        pilots: stocks.into_iter().map(|(campaign, plots)| (campaign.to_owned(), size::pilot(plots))).collect(),
        crews,
    }
}

async fn show(
    State(console): State<Console>,
    access: Access,
    since: Result<Query<Since>, QueryRejection>,
) -> Result<Json<PlanBasis>, Problem> {
    let accounted = console.at_hand(access.project, since?.revision).await?;
    let shown = console.run(move |central| {
        let devices = central.storage.devices(access.project)?.into_iter().filter(|it| it.revoked_s.is_none());
        Ok(basis(&accounted, devices.map(|device| device.crew).collect()))
    });
    Ok(Json(shown.await?))
}
