//! Closing a monitoring period, and what has changed since.
//!
//! A closing is a record in the coordinator's log. It holds the result, and the revision that the result came from.
//! Logs only grow, so that revision gives the same inputs for good.

use super::Console;
use super::access::Access;
use super::history::{Happening, Historian, NamedRecord};
use super::merge::Amended;
use super::problem::Problem;
use super::projects::ProjectPath;
use super::results::{Accounted, Since};
use crate::Merged;
use axum::extract::rejection::{JsonRejection, PathRejection, QueryRejection};
use axum::extract::{Path, Query, State};
use axum::http::{StatusCode, header};
use axum::response::{IntoResponse, Response};
use axum::routing::get;
use axum::{Json, Router};
use chrono::Datelike;
use serde::{Deserialize, Serialize};
use standbook_records::Fault;
use standbook_records::changes::{Action, Change, Field, Ledger, Logged, ProjectId, Ruling};
use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::ops::RangeInclusive;
use ts_rs::TS;

const MOST_CHANGES_LISTED: usize = 100;

pub(super) fn routes() -> Router<Console> {
    Router::new()
        .route("/projects/{project}/periods", get(list).post(close))
        .route("/projects/{project}/periods/{year}/package", get(package))
}

/// A period's result. It is stored as JSON, so a key may be added but never changed.
#[derive(Clone, Serialize, Deserialize, TS)]
struct PeriodResult {
    /// Each year's terms that the methodology defines, under their names in a report.
    years: Vec<(i32, BTreeMap<String, f64>)>,
    stocks: Vec<PeriodStock>,
}

#[derive(Clone, Serialize, Deserialize, TS)]
struct PeriodStock {
    stratum: String,
    campaign: String,
    plots: usize,
    agb_t_ha: f64,
}

impl PeriodResult {
    fn of(accounted: &Accounted, span: &RangeInclusive<i32>) -> Self {
        let overview = &accounted.overview;
        let years = overview.years.iter().filter(|it| span.contains(&it.year)).map(|it| {
            (it.year, it.terms.named().filter_map(|(name, term)| Some((format!("{name}_tco2e"), term?))).collect())
        });
        let stocks = overview.strata.iter().map(|it| PeriodStock {
            stratum: it.stratum.clone(),
            campaign: it.campaign.clone(),
            plots: it.plots,
            agb_t_ha: it.agb_t_ha.mean,
        });
        PeriodResult { years: years.collect(), stocks: stocks.collect() }
    }
}

/// A closed period, as its record has it.
#[derive(Clone, Serialize, Deserialize, TS)]
pub(super) struct Closing {
    first_year: i32,
    pub(super) last_year: i32,
    /// The revision whose records are its inputs.
    pub(super) revision: u64,
    /// How many changes the logs had then.
    changes: usize,
    /// How many records counted.
    records: usize,
    result: PeriodResult,
}

fn closings(ledger: &Ledger) -> impl Iterator<Item = (Logged<'_>, Closing)> {
    ledger.coordinators_entries(Ledger::PERIODS).filter_map(|logged| match logged.change.field("closing")? {
        Field::Text(json) => serde_json::from_str(json).ok().map(|closing| (logged, closing)),
        _ => None,
    })
}

#[derive(Clone, Serialize, TS)]
pub(super) struct Closed {
    pub(super) closing: Closing,
    closed: Happening,
    /// How many of its records were changed, rejected or taken back since.
    changed: usize,
    /// The latest hundred of those changes.
    changes: Vec<(NamedRecord, Happening)>,
    /// How many records have come since, and are not rejected.
    added: usize,
}

pub(super) fn closed_periods(historian: Historian<'_>, merged: &Merged) -> Vec<Closed> {
    let ledger = historian.ledger;
    let closed = closings(ledger).map(|(logged, closing)| {
        let since = closing.changes;
        let mut changed = ledger.changed_since(since);
        let changes = changed.iter().take(MOST_CHANGES_LISTED).flat_map(|&record| {
            let later = ledger.changes_to(record).into_iter().filter(|it| it.arrival >= since);
            later.map(move |logged| (record, historian.happening(&logged)))
        });
        let mut changes: Vec<_> = changes.collect();
        let mut is_rejected = BTreeMap::new();
        for ruled in ledger.rulings() {
            let rejects = ruled.ruling == Ruling::Reject;
            let turns = is_rejected.insert(ruled.record, rejects).unwrap_or(false) != rejects;
            if turns && ruled.arrival >= since && historian.made(ruled.record).is_some_and(|made| made.arrival < since)
            {
                changes.extend(historian.ruling(&ruled).map(|happening| (ruled.record, happening)));
                changed.push(ruled.record);
            }
        }
        changed.sort_unstable();
        changed.dedup();
        changes.sort_by_key(|(_, happening)| Reverse(happening.arrival));
        let changes = changes.into_iter().filter_map(|(record, it)| Some((historian.named(record)?, it)));
        let added = ledger.made_since(since).filter(|&(kind, record)| {
            kind != "assignments" && historian.schema.kind(kind).is_some() && !merged.assembly.is_rejected(record)
        });
        Closed {
            closed: historian.happening(&logged),
            changed: changed.len(),
            changes: changes.take(MOST_CHANGES_LISTED).collect(),
            added: added.count(),
            closing,
        }
    });
    closed.collect()
}

#[derive(Serialize, TS)]
pub(super) struct Periods {
    revision: u64,
    /// The earliest first, each with its result as the records give it now.
    closed: Vec<(Closed, PeriodResult)>,
    /// The years that the next period may end in. It begins with the first of them.
    open_years: Vec<i32>,
    /// Of central's key, which signs each period's package.
    fingerprint: String,
}

fn open_years(accounted: &Accounted) -> Vec<i32> {
    let closed = accounted.worklist.logs.periods.last().map_or(i32::MIN, |it| it.closing.last_year);
    let years = accounted.overview.years.iter().map(|it| it.year);
    years.filter(|&year| year > closed && year <= chrono::Local::now().year()).collect()
}

pub(super) async fn list(
    State(console): State<Console>,
    project: ProjectPath,
    query: Result<Query<Since>, QueryRejection>,
) -> Result<Json<Periods>, Problem> {
    let accounted = console.at_hand(project?.0, query?.revision).await?;
    let closed = accounted
        .worklist
        .logs
        .periods
        .iter()
        .map(|it| (it.clone(), PeriodResult::of(&accounted, &(it.closing.first_year..=it.closing.last_year))));
    Ok(Json(Periods {
        revision: accounted.merged.revision,
        closed: closed.collect(),
        open_years: open_years(&accounted),
        fingerprint: console.central.fingerprint(),
    }))
}

/// The period to close.
#[derive(Deserialize, TS)]
pub(super) struct PeriodToClose {
    /// The revision at which its result was shown.
    revision: u64,
    last_year: i32,
    #[serde(default)]
    remark: String,
}

pub(super) async fn close(
    State(console): State<Console>,
    access: Access,
    period: Result<Json<PeriodToClose>, JsonRejection>,
) -> Result<Json<Amended>, Problem> {
    let (project, Json(PeriodToClose { revision, last_year, remark })) = (access.project, period?);
    let accounted = console.accounted(project, None).await?;
    if accounted.merged.revision != revision {
        return Err(Problem::overtaken());
    }
    accounted.whole_account()?;
    if !accounted.merged.clashes().is_empty() || accounted.worklist.unreviewed() > 0 {
        let message = "The result is provisional. Settle the clashes, and approve or reject every record, first.";
        return Err(Problem::new(StatusCode::CONFLICT, "provisional", message));
    }
    let years = open_years(&accounted);
    let Some(&first_year) = years.first().filter(|_| years.contains(&last_year)) else {
        let problem = format!("{last_year} is closed already, is still to come, or has no result");
        return Err(Problem::not_ready(Fault::new(problem, "Choose another year")));
    };
    let closing = Closing {
        first_year,
        last_year,
        revision,
        changes: accounted.merged.changes,
        records: accounted.merged.project.tables.iter().map(|table| table.len()).sum(),
        result: PeriodResult::of(&accounted, &(first_year..=last_year)),
    };
    access.note(format!("{first_year}–{last_year}"));
    let json = serde_json::to_string(&closing).expect("a closing has only text for keys");
    let closed = console.amend(&access, &remark, move |amendment| {
        if amendment.merged.revision != revision {
            return Err(Problem::overtaken());
        }
        let mut change = Change::new(Action::Create, Ledger::PERIODS, amendment.now);
        change.fields.push(("closing", Field::Text(&json)));
        amendment.add(change);
        Ok(Json(Amended { records: closing.records }))
    });
    closed.await
}

impl Console {
    /// The revision that the period ending in a year was closed at.
    pub(super) async fn closed_at(&self, project: ProjectId, last_year: i32) -> Result<u64, Problem> {
        let accounted = self.accounted(project, None).await?;
        let closed = accounted.worklist.logs.periods.iter().find(|it| it.closing.last_year == last_year);
        let absent = || Problem::new(StatusCode::NOT_FOUND, "no_period", "No closed period ends in that year.");
        closed.map(|it| it.closing.revision).ok_or_else(absent)
    }
}

/// The verifier's package of the records as they stood at the closing.
pub(super) async fn package(
    State(console): State<Console>,
    path: Result<Path<(ProjectId, i32)>, PathRejection>,
) -> Result<Response, Problem> {
    let Path((project, last_year)) = path?;
    let body = console.package(project, console.closed_at(project, last_year).await?).await?;
    let name = format!("attachment; filename=\"period-to-{last_year}-package.zip\"");
    Ok(([(header::CONTENT_TYPE, "application/zip"), (header::CONTENT_DISPOSITION, &name)], body).into_response())
}
