//! The routes that create a project and set it up.

mod rewriting;
pub(super) mod tables;
mod tiles;

use super::Console;
use super::access::{Access, Entry};
use super::people::require_administrator_of_central;
use super::problem::Problem;
use super::results::Since;
use crate::storage::User;
use axum::extract::rejection::{JsonRejection, QueryRejection};
use axum::extract::{DefaultBodyLimit, Query, State};
use axum::routing::{get, post, put};
use axum::{Extension, Json, Router};
use serde::{Deserialize, Serialize};
use standbook_accounting::{DeclaredSetting, Project, Settings, methodology_ids, methodology_title, starter};
use standbook_records::changes::{ImportMode, ProjectId};
use standbook_records::{Fault, Kind};
use ts_rs::TS;

const LONGEST_NAME: usize = 200;
/// A project.toml of the largest size, as JSON.
const MOST_SETTINGS_BYTES: usize = 2 << 20;

pub(super) fn routes() -> Router<Console> {
    Router::new()
        .route("/methodologies", get(methodologies))
        .route("/projects", post(create))
        .route("/projects/{project}/setup", get(show))
        .route("/projects/{project}/settings", put(change).layer(DefaultBodyLimit::max(MOST_SETTINGS_BYTES)))
        .route("/projects/{project}/tables/{table}", get(tables::download).post(tables::store))
        .route("/projects/{project}/tables/{table}/preview", post(tables::preview))
        .route("/projects/{project}/outlines/{table}", get(tables::outlines).post(tables::store_outlines))
        .route("/projects/{project}/tiles", post(tiles::store).delete(tiles::remove))
}

/// A methodology that a project can follow.
#[derive(Serialize, TS)]
pub(super) struct MethodologyChoice {
    id: String,
    title: &'static str,
    edition: &'static str,
}

async fn methodologies() -> Json<Vec<MethodologyChoice>> {
    let choices = methodology_ids().filter_map(|id| {
        methodology_title(id).map(|(title, edition)| MethodologyChoice { id: id.to_owned(), title, edition })
    });
    Json(choices.collect())
}

/// A project to create. With no methodology it is an inventory alone.
#[derive(Deserialize, TS)]
pub(super) struct NewProject {
    name: String,
    methodology: Option<String>,
}

fn check_name(name: &str) -> Result<(), Fault> {
    if (1..=LONGEST_NAME).contains(&name.chars().count()) && !name.contains(char::is_control) {
        return Ok(());
    }
    Err(Fault::new("the project's name cannot be used", format!("Give it 1 to {LONGEST_NAME} letters on one line")))
}

async fn create(
    State(console): State<Console>,
    Extension(user): Extension<User>,
    Extension(entry): Extension<Entry>,
    new: Result<Json<NewProject>, JsonRejection>,
) -> Result<Json<ProjectId>, Problem> {
    require_administrator_of_central(&user)?;
    let Json(NewProject { name, methodology }) = new?;
    check_name(name.trim())?;
    // Without the starter's tables: one with no rows would tell the accounting that there is nothing of its kind.
    let project = Project::new(starter(name.trim(), methodology.as_deref())?.settings);
    entry.note(name);
    Ok(Json(console.run(move |central| central.add_project(&project)).await?.0))
}

/// One of the tables that a project can have.
#[derive(Serialize, TS)]
struct TableState {
    kind: Kind,
    /// None if the project lacks the table, which is not the same as one with no rows.
    rows: Option<usize>,
    has_outlines: bool,
    /// Whether the accounting does not begin without it.
    is_needed: bool,
}

/// A background map that tablets get.
#[derive(Serialize, TS)]
struct TileFile {
    name: String,
    bytes: u64,
}

/// What a project is given before crews set out.
#[derive(Serialize, TS)]
pub(super) struct ProjectSetup {
    /// Its project.toml.
    text: String,
    /// The same, as data.
    #[ts(type = "Record<string, unknown>")]
    values: serde_json::Value,
    declared: Vec<DeclaredSetting>,
    /// The built-in equations.
    equations: Vec<String>,
    /// Those that its methodology reads, and any others that it has.
    tables: Vec<TableState>,
    tiles: Vec<TileFile>,
}

fn tables_of(project: &Project) -> Result<Vec<TableState>, Problem> {
    let (settings, usual) = (&project.settings, starter("any", project.settings.methodology())?.tables);
    let states = settings.schema().kinds().iter().map(|kind| TableState {
        kind: Kind::clone(kind),
        rows: project.tables.get(&kind.name).map(|table| table.len()),
        has_outlines: kind.outline_file().is_some_and(|file| project.outlines.contains_key(&file)),
        is_needed: settings.needed_tables().contains(&kind.name.as_str()),
    });
    Ok(states.filter(|it| it.is_needed || it.rows.is_some() || usual.get(&it.kind.name).is_some()).collect())
}

async fn show(
    State(console): State<Console>,
    access: Access,
    since: Result<Query<Since>, QueryRejection>,
) -> Result<Json<ProjectSetup>, Problem> {
    let accounted = console.at_hand(access.project, since?.revision).await?;
    let tiles = console.run(move |central| tiles::list(central, access.project)).await?;
    let project = &accounted.merged.project;
    Ok(Json(ProjectSetup {
        text: project.settings.text().to_owned(),
        values: rewriting::as_json(
            &rewriting::pruned(rewriting::parsed(project.settings.text()).unwrap_or_default()).into(),
        ),
        declared: project.settings.declared(),
        equations: standbook_biomass::Equation::built_in().map(|equation| equation.name).collect(),
        tables: tables_of(project)?,
        tiles: tiles.into_iter().map(|map| TileFile { name: map.name, bytes: map.bytes }).collect(),
    }))
}

/// A setting by its headings and name, and its new value. With none, it and all under it are removed.
#[derive(Deserialize, TS)]
pub(super) struct SettingChange {
    path: Vec<String>,
    #[ts(type = "unknown")]
    value: Option<toml::Value>,
}

/// A change to project.toml.
#[derive(Deserialize, TS)]
#[serde(untagged)]
pub(super) enum SettingsChange {
    /// Whatever else somebody has changed meanwhile stays.
    Settings { changes: Vec<SettingChange> },
    /// The whole text, if the project still has the one that was edited.
    Text { was: String, text: String },
}

impl SettingsChange {
    fn applied_to(&self, current: &str) -> Result<String, Fault> {
        match self {
            Self::Settings { changes } => {
                changes.iter().try_fold(current.to_owned(), |text, it| rewriting::set(&text, &it.path, &it.value))
            }
            Self::Text { was, text } if was == current => Ok(text.clone()),
            Self::Text { .. } => Err(Fault::new(
                "somebody has changed the settings since you opened them",
                "Copy your text, open them again, and put your changes in",
            )),
        }
    }
}

async fn change(
    State(console): State<Console>,
    access: Access,
    change: Result<Json<SettingsChange>, JsonRejection>,
) -> Result<(), Problem> {
    let Json(change) = change?;
    access.note(match &change {
        SettingsChange::Settings { changes } => {
            changes.iter().map(|it| it.path.join(".")).collect::<Vec<_>>().join(", ")
        }
        SettingsChange::Text { .. } => Settings::FILE.to_owned(),
    });
    let edit = move |current: &Project| {
        let settings = Settings::parse(&change.applied_to(current.settings.text())?)?;
        check_name(settings.name())?;
        Ok(Project::new(settings))
    };
    console.run(move |central| central.edit_setup(access.project, ImportMode::Merge, &access.name, edit)).await?;
    Ok(())
}
