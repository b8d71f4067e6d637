//! Clashes and duplicates side by side, and settling them.

use super::Amended;
use crate::Merged;
use crate::console::Console;
use crate::console::access::Access;
use crate::console::history::{Happening, Historian, NamedRecord};
use crate::console::problem::Problem;
use crate::console::projects::ProjectPath;
use crate::console::results::Since;
use axum::Json;
use axum::extract::rejection::{JsonRejection, PathRejection, QueryRejection};
use axum::extract::{Path, Query, State};
use serde::{Deserialize, Serialize};
use standbook_records::Value;
use standbook_records::changes::{Cause, Clash, Decision, Ledger, ProjectId, RecordId, Side, Values};
use std::collections::BTreeMap;
use ts_rs::TS;

/// The rest come up as these are settled.
const MOST_SHOWN: usize = 100;

#[derive(Clone, Serialize, TS)]
pub(in crate::console) struct ClashShown {
    id: String,
    cause: Cause,
    /// None if the record has not arrived.
    record: Option<NamedRecord>,
    column: Option<String>,
    /// What happened, in English.
    problem: String,
    /// The one that counts for now comes first.
    sides: Vec<SideShown>,
}

/// One author's part in a clash.
#[derive(Clone, Serialize, TS)]
struct SideShown {
    /// None if the change cannot be read.
    change: Option<Happening>,
    /// Its value for the column in dispute.
    value: Option<Value>,
    /// For a duplicate, the side's own record.
    record: RecordId,
    values: Values,
    /// How many records are in that record, by kind.
    within: BTreeMap<String, usize>,
    position: Option<(f64, f64)>,
}

pub(in crate::console) fn clashes_shown(historian: Historian<'_>, merged: &Merged) -> Vec<ClashShown> {
    let side = |clash: &Clash, side: &Side| {
        let record = if clash.cause == Cause::SameKey { side.change.into() } else { clash.record };
        let mut within = BTreeMap::new();
        for made in historian.ledger.made_within(record).filter(|made| made.change.kind != Ledger::PHOTOS) {
            if historian.state(made.id.into()).is_some_and(|state| !state.is_removed()) {
                *within.entry(made.change.kind.to_owned()).or_default() += 1;
            }
        }
        SideShown {
            change: historian.ledger.logged(side.change).map(|logged| historian.happening(&logged)),
            value: side.value.clone(),
            record,
            values: historian.values(record),
            within,
            position: historian.position(record),
        }
    };
    let shown = merged.clashes().iter().take(MOST_SHOWN).map(|clash| ClashShown {
        id: clash.id(),
        cause: clash.cause,
        record: historian.named(clash.record),
        column: clash.column.clone(),
        problem: clash.problem.clone(),
        sides: clash.sides.iter().map(|it| side(clash, it)).collect(),
    });
    shown.collect()
}

#[derive(Serialize, TS)]
pub(in crate::console) struct Inbox {
    open: usize,
    /// The first hundred.
    clashes: Vec<ClashShown>,
}

pub(in crate::console) async fn list(
    State(console): State<Console>,
    project: ProjectPath,
    query: Result<Query<Since>, QueryRejection>,
) -> Result<Json<Inbox>, Problem> {
    let accounted = console.at_hand(project?.0, query?.revision).await?;
    Ok(Json(Inbox { open: accounted.merged.clashes().len(), clashes: accounted.worklist.logs.clashes.clone() }))
}

/// One of a clash's choices, as `standbook central clashes` numbers them.
#[derive(Deserialize, TS)]
pub(in crate::console) struct Settlement {
    choice: usize,
    #[serde(default)]
    reason: String,
}

pub(in crate::console) async fn settle(
    State(console): State<Console>,
    access: Access,
    path: Result<Path<(ProjectId, String)>, PathRejection>,
    settlement: Result<Json<Settlement>, JsonRejection>,
) -> Result<Json<Amended>, Problem> {
    let (Path((_, id)), Json(Settlement { choice, reason })) = (path?, settlement?);
    let settled = console.amend(&access, &reason, move |amendment| {
        // A clash that another side has joined has another id, so nobody's value is overruled unseen.
        let clash = amendment.merged.clashes().iter().find(|it| it.id() == id).ok_or_else(Problem::overtaken)?;
        let decision = Decision::Choose(choice);
        let changes = amendment.ledger.settle(amendment.schema, clash, &decision, amendment.now);
        let changes = changes?;
        let records = changes.len();
        changes.into_iter().for_each(|change| amendment.add(change));
        Ok(Json(Amended { records }))
    });
    settled.await
}
