//! The routes of the Survey page.

use super::Console;
use super::access::Access;
use super::problem::Problem;
use super::upload::Upload;
use crate::{FormUpload, NamedFile, Questionnaire, SurveyExport, SurveyProgress};
use axum::extract::rejection::{JsonRejection, QueryRejection};
use axum::extract::{Query, State};
use axum::http::{StatusCode, header};
use axum::response::{IntoResponse, Response};
use axum::routing::{get, post, put};
use axum::{Json, Router};
use serde::{Deserialize, Serialize};
use standbook_forms::{Design, Drawn, ImportOptions, Submissions};
use ts_rs::TS;

pub(super) fn routes() -> Router<Console> {
    Router::new()
        .route("/projects/{project}/survey", get(show))
        .route("/projects/{project}/survey/forms", post(add_form).put(change_form))
        .route("/projects/{project}/survey/xlsform", get(xlsform))
        .route("/projects/{project}/survey/answers", get(answers))
        .route("/projects/{project}/survey/submissions", post(import))
        .route("/projects/{project}/survey/sample", post(draw))
        .route("/projects/{project}/survey/quota", put(assign))
}

/// All that the page shows.
#[derive(Serialize, TS)]
pub(super) struct Survey {
    questionnaires: Vec<Questionnaire>,
    /// Each look-up list, and how many rows it has.
    lookups: Vec<(String, usize)>,
    /// Each local unit, with its size in hectares, kilograms and cubic metres.
    local_units: Vec<(String, [Option<f64>; 3])>,
    progress: SurveyProgress,
}

/// The parameters of all these routes.
#[derive(Default, Deserialize)]
#[serde(default)]
struct Asked {
    /// Whether only to say what would be done.
    preview: bool,
    form: Option<String>,
    adds_to: Option<String>,
    despite_errors: bool,
    with_personal_data: bool,
    campaign: Option<String>,
    /// One question a line.
    personal: String,
    /// Where the body is several files, one after the other: a line for each, with its length, a space and its name.
    files: String,
}

impl Asked {
    fn files(&self, Upload { name, bytes }: Upload) -> Result<Vec<NamedFile>, Problem> {
        if self.files.is_empty() {
            return Ok(vec![(name, bytes.into())]);
        }
        let mut rest = &bytes[..];
        let files = self.files.lines().map(|line| {
            let (length, name) = line.split_once(' ')?;
            Some((name.to_owned(), rest.split_off(..length.parse().ok()?)?.to_vec()))
        });
        files.collect::<Option<_>>().filter(|_| rest.is_empty()).ok_or_else(|| {
            Problem::new(StatusCode::BAD_REQUEST, "bad_request", "The files did not arrive whole. Choose them again.")
        })
    }
}

type Parameters = Result<Query<Asked>, QueryRejection>;

/// What to do to a questionnaire, with its id.
#[derive(Deserialize, TS)]
#[serde(rename_all = "snake_case")]
pub(super) enum FormChange {
    Close(String),
    Reopen(String),
    Restore(String),
}

/// A quota to give to another team.
#[derive(Deserialize, TS)]
pub(super) struct QuotaTeam {
    campaign: String,
    quota: String,
    team: String,
}

async fn show(State(console): State<Console>, Access { project, .. }: Access) -> Result<Json<Survey>, Problem> {
    let survey = console.run(move |central| {
        let lookups = central.form_files(project)?.lookups.into_iter();
        let merged = central.merged(project)?;
        let units = merged.project.tables.rows("local_units");
        let sizes = ["area_ha", "mass_kg", "volume_m3"];
        Ok(Survey {
            local_units: units.map(|row| (row.label("unit").to_owned(), sizes.map(|it| row.number(it)))).collect(),
            questionnaires: central.questionnaires(project)?,
            lookups: lookups.map(|(name, rows)| (name, rows.len().saturating_sub(1))).collect(),
            progress: central.survey_progress(project)?,
        })
    });
    Ok(Json(survey.await?))
}

fn note(access: &Access, is_preview: bool, detail: &str) {
    if is_preview { access.changed_nothing() } else { access.note(detail) }
}

async fn add_form(
    State(console): State<Console>,
    access: Access,
    asked: Parameters,
    upload: Upload,
) -> Result<Json<Option<Questionnaire>>, Problem> {
    let (Query(asked), project) = (asked?, access.project);
    note(&access, asked.preview, &upload.name);
    let files = asked.files(upload)?;
    let checked = console.run(move |central| {
        let upload = FormUpload::read(&files, asked.adds_to.as_deref())?;
        if asked.preview {
            central.check_form(project, &upload)
        } else {
            central.add_form(project, &upload, asked.despite_errors)
        }
    });
    Ok(Json(checked.await?))
}

async fn change_form(
    State(console): State<Console>,
    access: Access,
    change: Result<Json<FormChange>, JsonRejection>,
) -> Result<(), Problem> {
    let (Json(change), project) = (change?, access.project);
    let changed = console.run(move |central| match change {
        FormChange::Close(form) => central.close_form(project, &form, true).map(|()| form + " closed"),
        FormChange::Reopen(form) => central.close_form(project, &form, false).map(|()| form + " reopened"),
        FormChange::Restore(form) => central.restore_form(project, &form).map(|()| form + " restored"),
    });
    access.note(changed.await?);
    Ok(())
}

fn attachment(form: &str, ending: &str, media_type: &str, bytes: Vec<u8>) -> Response {
    let plain = form.chars().take(60).map(|letter| if letter.is_ascii_alphanumeric() { letter } else { '-' });
    let disposition = format!("attachment; filename=\"{}-{ending}\"", String::from_iter(plain));
    ([(header::CONTENT_TYPE, media_type), (header::CONTENT_DISPOSITION, &disposition)], bytes).into_response()
}

async fn xlsform(State(console): State<Console>, access: Access, asked: Parameters) -> Result<Response, Problem> {
    let (form, project) = (asked?.0.form.unwrap_or_default(), access.project);
    let id = form.clone();
    let bytes = console.run(move |central| central.form_as_xlsform(project, &id)).await?;
    Ok(attachment(&form, "xlsform.zip", "application/zip", bytes))
}

async fn answers(State(console): State<Console>, access: Access, asked: Parameters) -> Result<Response, Problem> {
    let (Query(Asked { form, with_personal_data, .. }), project) = (asked?, access.project);
    let form = form.unwrap_or_default();
    if with_personal_data {
        access.personal_data()?;
        access.note(format!("{form}, with personal data"));
    }
    let id = form.clone();
    let bytes = console.run(move |central| central.answers_workbook(project, &id, with_personal_data)).await?;
    Ok(attachment(&form, "answers.xlsx", "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet", bytes))
}

async fn import(
    State(console): State<Console>,
    access: Access,
    asked: Parameters,
    upload: Upload,
) -> Result<Json<Submissions>, Problem> {
    let (Query(asked), project, mut options) = (asked?, access.project, ImportOptions::default());
    note(&access, asked.preview, &upload.name);
    let files = asked.files(upload)?;
    options.campaign = asked.campaign;
    options.personal = asked.personal.lines().map(str::to_owned).collect();
    let read = console.run(move |central| {
        let export = SurveyExport::read(&files, asked.form, options)?;
        match asked.preview {
            true => central.plan_submissions(project, &export),
            false => central.import_submissions(project, &export, &access.name),
        }
    });
    Ok(Json(read.await?))
}

async fn draw(
    State(console): State<Console>,
    access: Access,
    asked: Parameters,
    design: Result<Json<Design>, JsonRejection>,
) -> Result<Json<Drawn>, Problem> {
    let (is_preview, Json(design), project) = (asked?.preview, design?, access.project);
    note(&access, is_preview, &format!("{}, seed {}", design.campaign, design.seed));
    let drawn = console.run(move |it| {
        if is_preview { it.plan_sample(project, &design) } else { it.draw_sample(project, &design, &access.name) }
    });
    Ok(Json(drawn.await?))
}

async fn assign(
    State(console): State<Console>,
    access: Access,
    given: Result<Json<QuotaTeam>, JsonRejection>,
) -> Result<(), Problem> {
    let (Json(QuotaTeam { campaign, quota, team }), project) = (given?, access.project);
    access.note(format!("{campaign}, {quota}: {team}"));
    Ok(console.run(move |central| central.assign_quota(project, &campaign, &quota, &team, &access.name)).await?)
}
