//! One record: its values, what is in it, its photos and its whole history; and correcting it.

use super::Amended;
use super::tables::{RecordRows, is_set_apart};
use crate::console::Console;
use crate::console::access::Access;
use crate::console::amending::needed;
use crate::console::fieldwork::Flag;
use crate::console::history::{Happening, Historian, NamedRecord, crews};
use crate::console::problem::Problem;
use crate::console::results::Since;
use crate::fieldwork::is_reviewed;
use crate::{Merged, ReviewState};
use axum::Json;
use axum::extract::rejection::{JsonRejection, PathRejection, QueryRejection};
use axum::extract::{Path, Query, State};
use axum::http::{StatusCode, header};
use axum::response::{IntoResponse, Response};
use serde::{Deserialize, Serialize};
use standbook_records::changes::{Attached, ProjectId, RecordId, Ruling, Values};
use standbook_records::{Column, Fault, Kind, Schema};
use std::collections::{BTreeMap, BTreeSet};
use ts_rs::TS;

/// More than a hectare's stems. The table of their kind has them all.
const MOST_ROWS_WITHIN: usize = 2000;

type RecordPath = Result<Path<(ProjectId, RecordId)>, PathRejection>;

#[derive(Clone, Copy, PartialEq, Serialize, TS)]
#[serde(rename_all = "snake_case")]
enum RecordStanding {
    Counted,
    SetApart,
    Removed,
    Rejected,
    /// A record that it belongs to is rejected.
    WithinRejected,
}

#[derive(Serialize, TS)]
struct PhotoShown {
    id: RecordId,
    /// The record that it shows: this one, or one within it.
    of: Option<NamedRecord>,
    caption: Option<String>,
    format: &'static str,
}

#[derive(Serialize, TS)]
pub(in crate::console) struct RecordShown {
    record: NamedRecord,
    /// Those that it belongs to, the outermost first.
    parents: Vec<NamedRecord>,
    standing: RecordStanding,
    /// None for a kind that is not reviewed by itself.
    review: Option<ReviewState>,
    /// Whether crews record its kind, so that it can be rejected.
    is_fieldwork: bool,
    /// The crew whose tablet a question would go to.
    crew: Option<String>,
    /// To be sent with a ruling.
    seen: String,
    /// To be sent with a correction.
    version: usize,
    /// The columns that can be corrected, and their values.
    columns: Vec<Column>,
    values: Values,
    position: Option<(f64, f64)>,
    flags: Vec<Flag>,
    within: Vec<RecordRows>,
    /// How many more records are within it than are listed.
    unlisted: usize,
    photos: Vec<PhotoShown>,
    history: Vec<Happening>,
}

fn standing(historian: Historian<'_>, merged: &Merged, record: RecordId) -> RecordStanding {
    if merged.fieldwork.rulings.get(&record).is_some_and(|ruled| ruled.ruling == Ruling::Reject) {
        RecordStanding::Rejected
    } else if merged.assembly.is_rejected(record) {
        RecordStanding::WithinRejected
    } else if historian.state(record).is_none_or(|state| state.is_removed()) {
        RecordStanding::Removed
    } else if is_set_apart(merged, record) {
        RecordStanding::SetApart
    } else {
        RecordStanding::Counted
    }
}

/// The declared columns but for the personal and the inherited, and any other that the record has.
fn own_columns(schema: &Schema, kind: &Kind, values: &Values) -> Vec<Column> {
    let is_own = |it: &&Column| !it.personal && !schema.inherited_columns(kind).contains(&it.name);
    let declared = kind.columns.iter().filter(is_own).filter(|it| !it.name.starts_with('*'));
    let mut columns: Vec<Column> = declared.cloned().collect();
    for name in values.keys() {
        if columns.iter().all(|column| column.name != *name) {
            let like = kind.column(name).cloned().unwrap_or_else(|| Column::text(name));
            columns.push(Column { name: name.clone(), ..like });
        }
    }
    columns
}

fn rows_of(historian: Historian<'_>, kind: &Kind, records: &[RecordId]) -> RecordRows {
    let values: Vec<Values> = records.iter().map(|&record| historian.values(record)).collect();
    let mut columns = Vec::from_iter(values.iter().flat_map(Values::keys).map(String::as_str).collect::<BTreeSet<_>>());
    kind.sort_columns(&mut columns);
    let cells = |values: &Values| columns.iter().map(|&name| values.get(name).cloned()).collect();
    RecordRows {
        kind: kind.name.clone(),
        rows: records.iter().copied().zip(values.iter().map(cells)).collect(),
        columns: columns.iter().map(|&name| name.to_owned()).collect(),
    }
}

fn is_impersonal(schema: &Schema, photo: &Attached) -> bool {
    !photo.personal && photo.kind.as_ref().is_some_and(|kind| !schema.is_about_a_person(kind))
}

fn shown(historian: Historian<'_>, merged: &Merged, record: RecordId, flags: Vec<Flag>) -> Option<RecordShown> {
    let Historian { ledger, schema, crews } = historian;
    let (made, kind, values) = (historian.made(record)?, historian.kind(record), historian.values(record));
    let standing = standing(historian, merged, record);
    let is_listed = |&child: &RecordId| {
        historian.state(child).is_some_and(|state| !state.is_removed())
            && (!merged.assembly.is_rejected(child) || merged.assembly.is_rejected(record))
    };
    let (mut within, mut unlisted, mut pictured) = (Vec::new(), 0, vec![record]);
    for kind in schema.kinds().iter().filter(|kind| kind.parent.as_deref() == Some(made.change.kind)) {
        let children = ledger.made_within(record).filter(|child| child.change.kind == kind.name);
        let mut children: Vec<RecordId> = children.map(|child| child.id.into()).filter(is_listed).collect();
        unlisted += children.len().saturating_sub(MOST_ROWS_WITHIN);
        children.truncate(MOST_ROWS_WITHIN);
        within.extend((!children.is_empty()).then(|| rows_of(historian, kind, &children)));
        pictured.extend(children);
    }
    let photos = pictured.iter().flat_map(|&it| ledger.made_within(it)).filter_map(|it| ledger.photo(it.id.into()));
    let photos = photos.filter(|it| pictured.contains(&it.record) && is_impersonal(schema, it));
    let photos = photos.map(|photo| PhotoShown {
        id: photo.id,
        of: historian.named(photo.record),
        caption: photo.caption,
        format: photo.format,
    });
    let mut parents: Vec<_> = historian.lineage(record).skip(1).filter_map(|it| historian.named(it)).collect();
    parents.reverse();
    let is_reviewed = kind.is_some_and(|kind| is_reviewed(schema, kind)) && standing == RecordStanding::Counted;
    Some(RecordShown {
        record: historian.named(record)?,
        parents,
        standing,
        review: is_reviewed.then(|| merged.review_of(record)),
        is_fieldwork: kind.is_some_and(|kind| kind.role.is_recorded_by_crews()),
        crew: crews.get(&made.author).cloned(),
        seen: ledger.crews_digest(record),
        version: ledger.changes_to(record).len(),
        columns: kind.map(|kind| own_columns(schema, kind, &values)).unwrap_or_default(),
        values,
        position: historian.position(record),
        flags,
        within,
        unlisted,
        photos: photos.collect(),
        history: historian.history(record),
    })
}

pub(in crate::console) async fn show(
    State(console): State<Console>,
    path: RecordPath,
    query: Result<Query<Since>, QueryRejection>,
) -> Result<Json<RecordShown>, Problem> {
    let Path((project, record)) = path.map_err(|_| Problem::no_record())?;
    let accounted = console.accounted(project, query?.revision).await?;
    let found = console.run(move |central| {
        let flags = accounted.worklist.items.iter().flat_map(|item| item.flags_of(record)).cloned().collect();
        let (merged, crews) = (&accounted.merged, &crews(central, project)?);
        // The ledger may be ahead of the result. What a ruling or correction vouches for is all read from the ledger.
        central.glance_at_ledger(project, |ledger| {
            shown(Historian { ledger, schema: merged.project.settings.schema(), crews }, merged, record, flags)
        })
    });
    found.await?.map(Json).ok_or_else(Problem::no_record)
}

/// New values for some columns of a record, as they were typed. An empty one clears its column.
#[derive(Deserialize, TS)]
pub(in crate::console) struct Correction {
    /// The record's `version` when it was shown.
    version: usize,
    values: BTreeMap<String, String>,
    reason: String,
}

pub(in crate::console) async fn correct(
    State(console): State<Console>,
    access: Access,
    path: RecordPath,
    correction: Result<Json<Correction>, JsonRejection>,
) -> Result<Json<Amended>, Problem> {
    let (Path((_, record)), Json(Correction { version, values, reason })) = (path?, correction?);
    needed(&reason)?;
    access.note(record.to_string());
    let corrected = console.amend(&access, &reason, move |amendment| {
        let changes = amendment.ledger.changes_to(record);
        let kind = changes.first().and_then(|made| amendment.schema.kind(made.change.kind));
        let kind = kind.ok_or_else(Problem::no_record)?;
        if changes.len() != version {
            return Err(Problem::overtaken());
        }
        if values.is_empty() {
            return Err(Problem::from(Fault::new("no value was changed", "Change one")));
        }
        let edits = amendment.read(kind, &values)?;
        amendment.correct(kind, record, &edits)?;
        Ok(Json(Amended { records: 1 }))
    });
    corrected.await
}

pub(in crate::console) async fn photo(State(console): State<Console>, path: RecordPath) -> Result<Response, Problem> {
    let Path((project, id)) = path?;
    let accounted = console.at_hand(project, None).await?;
    let picture = console.run(move |central| {
        let photo = match central.glance_at_ledger(project, |ledger| ledger.photo(id))? {
            None => central.with_books(project, |books| Ok(books.ledger.photo(id)))?,
            known => known,
        };
        let schema = accounted.merged.project.settings.schema();
        let Some(photo) = photo.filter(|photo| is_impersonal(schema, photo)) else { return Ok(None) };
        Ok(central.read_photo(project, &photo)?.map(|picture| (photo.format, picture)))
    });
    let absent = || Problem::new(StatusCode::NOT_FOUND, "no_photo", "The photo has not reached central.");
    let (format, picture) = picture.await?.ok_or_else(absent)?;
    let media_type = format!("image/{}", if format == "jpg" { "jpeg" } else { format });
    Ok(([(header::CONTENT_TYPE, media_type)], picture).into_response())
}
