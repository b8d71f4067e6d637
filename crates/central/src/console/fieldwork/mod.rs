//! The routes that review crews' work: what there is, what deserves a look, and ruling on it.

pub(super) mod checks;
mod flags;
mod stands;

pub(super) use checks::Checks;
pub(super) use flags::Flag;
pub(super) use stands::Stands;

use super::Console;
use super::access::Access;
use super::amending::needed;
use super::history::NamedRecord;
use super::merge::Amended;
use super::paging::{Paging, Sought, page_of};
use super::problem::Problem;
use super::projects::ProjectPath;
use super::results::in_counting_order;
use crate::ReviewState;
use crate::fieldwork::is_reviewed;
use axum::extract::rejection::{JsonRejection, QueryRejection};
use axum::extract::{Query, State};
use axum::routing::{get, post};
use axum::{Json, Router};
use serde::{Deserialize, Serialize};
use standbook_records::changes::{Action, ChangeId, RecordId, Ruling};
use standbook_records::{Fault, Row};
use std::collections::BTreeMap;
use ts_rs::TS;

const ITEMS_PER_PAGE: usize = 25;

pub(super) fn routes() -> Router<Console> {
    Router::new()
        .route("/projects/{project}/fieldwork", get(list))
        .route("/projects/{project}/approvals", post(approve_plain))
        .route("/projects/{project}/rulings", post(rule))
        .route("/projects/{project}/checks", get(checks::show).post(checks::draw))
}

/// A visit, gap, core, interview or other record that is reviewed with all that is in it.
#[derive(Clone, Serialize, TS)]
pub(super) struct WorkItem {
    record: NamedRecord,
    state: ReviewState,
    /// Whether its crew has changed it since it was approved.
    changed: bool,
    in_progress: bool,
    /// The stratum or community.
    place: Option<String>,
    crew: Option<String>,
    date: Option<String>,
    stems: Option<usize>,
    agb_t_ha: Option<f64>,
    flags: Vec<Flag>,
}

impl WorkItem {
    /// Its flags if it is the record, or else those of them that point to the record.
    pub(super) fn flags_of(&self, record: RecordId) -> impl Iterator<Item = &Flag> {
        self.flags.iter().filter(move |flag| self.record.id == record || flag.stem() == Some(record))
    }

    /// Whether it feeds the result and is not approved. The accounting reads no open tally, walk or form.
    pub(super) fn keeps_provisional(&self) -> bool {
        let feeds = !self.in_progress && !["walks", "form_responses"].contains(&self.record.kind.as_str());
        feeds && self.state != ReviewState::Approved
    }

    /// Whether it may be approved among others, unseen.
    fn is_plain(&self) -> bool {
        self.state == ReviewState::Unreviewed && !self.changed && !self.in_progress && self.flags.is_empty()
    }
}

/// The text in a column that the row's kind may not have.
fn text_in<'a>(row: Row<'a>, column: &str) -> Option<&'a str> {
    row.table().has_column(column).then(|| row.text(column)).flatten()
}

/// What needs the coordinator most comes first.
pub(super) fn work_items(stands: &Stands<'_>, checks: &Checks) -> Vec<WorkItem> {
    let (merged, mut flags, mut items) = (stands.merged, flags::raise(stands, checks), Vec::new());
    let schema = merged.project.settings.schema();
    for table in merged.project.tables.iter().filter(|table| is_reviewed(schema, table.kind())) {
        for (row, &id) in table.rows().zip(merged.ids(&table.kind().name)) {
            let (state, ruled) = (merged.review_of(id), merged.fieldwork.rulings.get(&id));
            let visit = stands.visits.get(row.index()).filter(|visit| visit.id == id);
            items.push(WorkItem {
                record: NamedRecord::of_row(schema, id, row),
                state,
                changed: state == ReviewState::Unreviewed && ruled.is_some_and(|it| it.ruling == Ruling::Approve),
                in_progress: visit.is_some() && row.label("progress") == "in_progress",
                place: text_in(row, "stratum").or_else(|| text_in(row, "community")).map(str::to_owned),
                crew: stands.crew_of(id, row).map(str::to_owned),
                date: text_in(row, "date").map(str::to_owned),
                stems: visit.map(|visit| visit.stems.len()),
                agb_t_ha: visit.and_then(|visit| visit.agb_t_ha),
                flags: flags.remove(&id).unwrap_or_default(),
            });
        }
    }
    items.sort_by_cached_key(|it| {
        let key: Vec<_> = it.record.key.iter().map(|(_, label)| in_counting_order(label)).collect();
        (it.state, it.in_progress, it.flags.is_empty() && !it.changed, it.stems.is_none(), it.record.kind.clone(), key)
    });
    items
}

/// Which of the work is meant.
#[derive(Clone, Default, Deserialize, TS)]
#[serde(default)]
pub(super) struct WorkQuery {
    #[ts(optional)]
    state: Option<ReviewState>,
    flagged: bool,
    search: String,
    page: usize,
    #[ts(optional)]
    revision: Option<u64>,
}

impl WorkQuery {
    fn among<'a>(&self, items: &'a [WorkItem]) -> Vec<&'a WorkItem> {
        let sought = Sought::new(&self.search);
        let matching = items.iter().filter(|item| {
            let labels = [&item.place, &item.crew, &item.date].into_iter().flatten();
            self.state.is_none_or(|state| state == item.state)
                && (!self.flagged || !item.flags.is_empty())
                && sought.matches(item.record.key.iter().map(|(_, label)| label).chain(labels).map(String::as_str))
        });
        matching.collect()
    }
}

#[derive(Serialize, TS)]
pub(super) struct WorkPage {
    revision: u64,
    /// Of all the project's work.
    states: BTreeMap<ReviewState, usize>,
    /// How many of the matching records are unreviewed and complete, and have no flag.
    plain: usize,
    items: Vec<WorkItem>,
    paging: Paging,
}

pub(super) async fn list(
    State(console): State<Console>,
    project: ProjectPath,
    query: Result<Query<WorkQuery>, QueryRejection>,
) -> Result<Json<WorkPage>, Problem> {
    let Query(query) = query?;
    let accounted = console.at_hand(project?.0, query.revision).await?;
    let found = console.run(move |_| {
        let (items, mut states) = (&accounted.worklist.items, BTreeMap::new());
        items.iter().for_each(|item| *states.entry(item.state).or_default() += 1);
        let matching = query.among(items);
        let (shown, paging) = page_of(&matching, query.page, ITEMS_PER_PAGE);
        let (plain, items) =
            (matching.iter().filter(|it| it.is_plain()).count(), shown.iter().copied().cloned().collect());
        Ok(WorkPage { revision: accounted.merged.revision, states, plain, items, paging })
    });
    Ok(Json(found.await?))
}

/// Approves the plain records among those of a list, as they stood at the revision that it was shown at.
pub(super) async fn approve_plain(
    State(console): State<Console>,
    access: Access,
    query: Result<Json<WorkQuery>, JsonRejection>,
) -> Result<Json<Amended>, Problem> {
    let (project, Json(query)) = (access.project, query?);
    let shown = console.at_hand(project, query.revision).await?;
    if query.revision != Some(shown.merged.revision) {
        return Err(Problem::overtaken());
    }
    let approved = console.amend(&access, "", move |amendment| {
        let (then, now, mut records) = (&shown.merged.fieldwork, &amendment.merged.fieldwork, 0);
        for id in query.among(&shown.worklist.items).into_iter().filter(|it| it.is_plain()).map(|it| it.record.id) {
            // Its crew may have changed it meanwhile, or another coordinator have ruled on it.
            let Some((piece, present)) = then.pieces.get(&id).zip(now.pieces.get(&id)) else { continue };
            if piece.digest != present.digest || now.rulings.get(&id) != then.rulings.get(&id) {
                continue;
            }
            amendment.add(Ruling::Approve.change(id, &piece.digest, amendment.now));
            records += 1;
        }
        Ok(Json(Amended { records }))
    });
    approved.await.inspect(|it| access.note(it.records.to_string()))
}

/// A ruling on one record.
#[derive(Deserialize, TS)]
pub(super) struct RulingMade {
    record: RecordId,
    /// The record's `seen` when it was shown.
    seen: String,
    ruling: Ruling,
    /// The reason for rejecting, or the question to the crew.
    #[serde(default)]
    remark: String,
}

pub(super) async fn rule(
    State(console): State<Console>,
    access: Access,
    made: Result<Json<RulingMade>, JsonRejection>,
) -> Result<Json<Amended>, Problem> {
    let Json(RulingMade { record, seen, ruling, remark }) = made?;
    if matches!(ruling, Ruling::Reject | Ruling::SendBack) {
        needed(&remark)?;
    }
    access.note(format!("{ruling:?} {record}"));
    let central = console.central.author();
    let ruled = console.amend(&access, &remark, move |amendment| {
        let made = amendment.ledger.logged(ChangeId(record.0)).filter(|it| it.change.action == Action::Create);
        let made = made.ok_or_else(Problem::no_record)?;
        let refuse = |problem, cure| Err(Problem::from(Fault::new(problem, cure)));
        if !amendment.schema.kind(made.change.kind).is_some_and(|kind| kind.role.is_recorded_by_crews()) {
            return refuse("only what crews record is reviewed", "Correct the record, or upload its table again");
        }
        if matches!(ruling, Ruling::Approve | Ruling::SendBack)
            && !amendment.merged.fieldwork.pieces.contains_key(&record)
        {
            return refuse("the record does not count, or is part of another", "Rule on the one that it belongs to");
        }
        if ruling == Ruling::SendBack && made.author == central {
            return refuse("no tablet recorded this, so there is no crew to ask", "Correct it, or reject it");
        }
        if amendment.ledger.crews_digest(record) != seen {
            return Err(Problem::overtaken());
        }
        amendment.add(ruling.change(record, &seen, amendment.now));
        Ok(Json(Amended { records: 1 }))
    });
    ruled.await
}
