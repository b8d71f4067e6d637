//! An uploaded table in a layout of its own: its preview, its reading, and the mapping that is kept for the next one.

use super::problem::Problem;
use super::upload::Upload;
use crate::{Central, Error};
use axum::extract::{FromRequest, Query, Request};
use axum::http::StatusCode;
use serde::{Deserialize, Serialize};
use standbook_formats::{Mapping, Preview, Read, preview_table, read_mapped_table};
use standbook_records::changes::{Ledger, ProjectId};
use standbook_records::{Faults, Kind, Tables};
use std::sync::Arc;
use ts_rs::TS;

/// Each that is tried reads the file once more.
const MOST_MAPPINGS_TRIED: usize = 20;

/// An [`Upload`] whose query may hold a `mapping` in JSON.
pub(super) struct MappedUpload {
    pub(super) file: Upload,
    mapping: Option<Mapping>,
}

#[derive(Deserialize)]
struct Given {
    mapping: Option<String>,
}

/// A mapping among the project's files, and the headings of the file that it was made for.
#[derive(Serialize, Deserialize)]
struct Remembered {
    headings: Vec<String>,
    mapping: Mapping,
}

/// How a file would be read.
#[derive(Serialize, TS)]
pub(super) struct TablePreview {
    kind: Kind,
    /// The one that was sent or, if none was, the one that was last used for a file with these headings.
    mapping: Mapping,
    is_remembered: bool,
    /// The same, for a project folder's `mapping.toml`.
    mapping_toml: String,
    preview: Preview,
}

impl<S: Sync> FromRequest<S> for MappedUpload {
    type Rejection = Problem;

    async fn from_request(request: Request, state: &S) -> Result<Self, Problem> {
        let Query(Given { mapping }) = Query::try_from_uri(request.uri())?;
        let mapping = mapping.map(|json| serde_json::from_str(&json)).transpose().map_err(|error| {
            Problem::new(StatusCode::BAD_REQUEST, "bad_request", format!("The mapping cannot be read: {error}."))
        })?;
        Ok(MappedUpload { file: Upload::from_request(request, state).await?, mapping })
    }
}

fn folder_of(kind: &Kind) -> String {
    format!("mappings/{}/", kind.name)
}

impl MappedUpload {
    fn look(&self, kind: &Arc<Kind>, lists: &Tables, mapping: &Mapping) -> Preview {
        preview_table(&self.file.name, &self.file.bytes, kind, lists, mapping)
    }

    pub(super) fn preview(
        &self,
        central: &Central,
        project: ProjectId,
        kind: &Arc<Kind>,
        lists: &Tables,
    ) -> Result<TablePreview, Error> {
        let recalled = if self.mapping.is_none() { self.recall(central, project, kind, lists)? } else { None };
        let is_remembered = recalled.is_some();
        let (mapping, preview) = recalled.unwrap_or_else(|| {
            let mapping = self.mapping.clone().unwrap_or_default();
            let preview = self.look(kind, lists, &mapping);
            (mapping, preview)
        });
        let mapping_toml = as_toml(&kind.name, &self.file.name, &mapping);
        Ok(TablePreview { kind: Kind::clone(kind), mapping, is_remembered, mapping_toml, preview })
    }

    fn recall(
        &self,
        central: &Central,
        project: ProjectId,
        kind: &Arc<Kind>,
        lists: &Tables,
    ) -> Result<Option<(Mapping, Preview)>, Error> {
        let (ledger, folder) = (central.ledger_of(project, &[Ledger::FILES])?, folder_of(kind));
        let texts = ledger.files().into_iter().filter(|(name, _)| name.starts_with(&folder));
        let mut kept = texts.filter_map(|(_, (_, text))| serde_json::from_str(text).ok()).take(MOST_MAPPINGS_TRIED);
        Ok(kept.find_map(|Remembered { headings, mapping }| {
            let preview = self.look(kind, lists, &mapping);
            (preview.headings == headings).then_some((mapping, preview))
        }))
    }

    /// Reads by the mapping that was sent and no other, so that only what a person has seen is stored.
    pub(super) fn read(&self, kind: &Arc<Kind>, lists: &Tables) -> Result<Read<standbook_records::Table>, Faults> {
        read_mapped_table(&self.file.name, &self.file.bytes, kind, lists, &self.mapping.clone().unwrap_or_default())
    }

    /// Keeps the mapping for the next file of this kind that has the same headings.
    pub(super) fn remember(
        &self,
        central: &Central,
        project: ProjectId,
        kind: &Arc<Kind>,
        lists: &Tables,
    ) -> Result<(), Error> {
        let Some(mapping) = self.mapping.clone().filter(|it| *it != Mapping::default()) else { return Ok(()) };
        let headings = self.look(kind, lists, &mapping).headings;
        let name = format!("{}{:.16}", folder_of(kind), blake3::hash(headings.join("\n").as_bytes()).to_string());
        let text = serde_json::to_string(&Remembered { headings, mapping }).expect("a mapping has only text for keys");
        central.import_map_entry(project, &name, &text).map(drop)
    }
}

fn as_toml(kind: &str, file: &str, mapping: &Mapping) -> String {
    fn drop_defaults(table: &mut toml::Table) {
        table.retain(|_, value| match value {
            toml::Value::Table(inner) => !inner.is_empty(),
            toml::Value::Array(items) => !items.is_empty(),
            other => other.as_bool() != Some(false),
        });
    }
    let mut table = toml::Table::try_from(mapping).unwrap_or_default();
    drop_defaults(&mut table);
    let columns = table.get_mut("columns").and_then(toml::Value::as_table_mut);
    columns.into_iter().flat_map(|it| it.iter_mut()).filter_map(|(_, it)| it.as_table_mut()).for_each(drop_defaults);
    table.extend([("name".to_owned(), kind.into()), ("file".to_owned(), file.into())]);
    toml::Table::from_iter([("table".to_owned(), vec![table].into())]).to_string()
}
