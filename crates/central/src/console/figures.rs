//! The route that explains a figure.

use super::Console;
use super::problem::Problem;
use super::projects::ProjectPath;
use super::results::Kept;
use crate::central::lock;
use crate::{Central, Error, Merged};
use axum::Json;
use axum::extract::rejection::QueryRejection;
use axum::extract::{Query, State};
use axum::http::StatusCode;
use serde::{Deserialize, Serialize};
use standbook_accounting::{Account, account};
use standbook_figures::{Origin, Step};
use standbook_records::changes::{ProjectId, RecordId};
use std::collections::BTreeMap;
use std::sync::{Arc, Mutex};
use ts_rs::TS;

/// More than a hectare's stems.
const MOST_ROWS_LISTED: usize = 2000;

/// The closed period that was last explained, by project and revision, accounted again from its own inputs.
pub(super) type Reopened = Mutex<Option<((ProjectId, u64), Kept<Arc<(Merged, Account)>>)>>;

#[derive(Deserialize)]
pub(super) struct FigureQuery {
    name: String,
    /// The revision that the page shows, so that a click need not wait for a new accounting while crews sync.
    revision: Option<u64>,
    /// The last year of a closed period, for the figure as it stood then.
    period: Option<i32>,
}

/// A step, and the record in each row that it names.
#[derive(Serialize, TS)]
pub(super) struct Explained {
    #[serde(flatten)]
    step: Step,
    /// By file and row, as in `trees.csv:12`.
    records: BTreeMap<String, RecordId>,
}

pub(super) async fn explain(
    State(console): State<Console>,
    project: ProjectPath,
    query: Result<Query<FigureQuery>, QueryRejection>,
) -> Result<Json<Explained>, Problem> {
    let (project, Query(FigureQuery { name, revision, period })) = (project?.0, query?);
    let explained = match period {
        Some(last_year) => {
            let closed = console.as_closed(project, console.closed_at(project, last_year).await?).await?;
            console.run(move |_| Ok(explained(&closed.0, &closed.1, &name))).await?
        }
        None => {
            let accounted = console.accounted(project, revision).await?;
            console
                .run(move |_| Ok(accounted.account().ok().and_then(|it| explained(&accounted.merged, it, &name))))
                .await?
        }
    };
    explained
        .map(Json)
        .ok_or_else(|| Problem::new(StatusCode::NOT_FOUND, "no_figure", "The result has no such figure."))
}

impl Console {
    async fn as_closed(&self, project: ProjectId, revision: u64) -> Result<Arc<(Merged, Account)>, Problem> {
        let kept = {
            let mut reopened = lock(&self.reopened);
            reopened.take_if(|(which, _)| *which != (project, revision));
            reopened.get_or_insert_with(|| ((project, revision), Kept::default())).1.clone()
        };
        let mut kept = kept.lock_owned().await;
        let reopen = move |central: &Central| -> Result<_, Error> {
            if let Some(known) = &*kept {
                return Ok(known.clone());
            }
            let merged = central.merged_at(project, revision)?;
            let accounted = account(&merged.project).map(|account| Arc::new((merged, account)));
            Ok(kept.insert(accounted.map_err(Problem::not_ready)).clone())
        };
        self.run(reopen).await?
    }
}

fn explained(merged: &Merged, account: &Account, name: &str) -> Option<Explained> {
    let (mut step, mut records) = (account.explainer().derivation(name, 1).pop()?, BTreeMap::new());
    for input in &mut step.inputs {
        if let Origin::Rows { rows, untraced, .. } = &mut input.origin {
            *untraced += rows.len().saturating_sub(MOST_ROWS_LISTED);
            rows.truncate(MOST_ROWS_LISTED);
        }
    }
    let mut waiting = vec![&step];
    while let Some(step) = waiting.pop() {
        for input in &step.inputs {
            let (file, rows) = match &input.origin {
                Origin::Cell { file, row, .. } => (file, vec![*row]),
                Origin::Rows { file, rows, .. } => {
                    waiting.extend(rows.iter().map(|it| &it.step));
                    (file, rows.iter().map(|it| it.row).collect())
                }
                _ => continue,
            };
            // The first record is in row 2, below the header.
            let ids = merged.ids(file.trim_end_matches(".csv"));
            let id = |row: u32| Some((format!("{file}:{row}"), *ids.get((row as usize).checked_sub(2)?)?));
            records.extend(rows.into_iter().filter_map(id));
        }
    }
    Some(Explained { step, records })
}
