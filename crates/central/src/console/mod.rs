//! The coordinator's console: its pages, and the routes that they call.

mod access;
mod amending;
mod documents;
mod equations;
mod exports;
mod fieldwork;
mod figures;
mod follow;
mod history;
mod map_jobs;
mod mapped;
mod merge;
mod pages;
mod paging;
mod passwords;
mod people;
mod periods;
mod plan;
mod privacy;
mod problem;
mod projects;
mod results;
mod review;
mod session;
mod setup;
mod survey;
mod upload;
mod worklist;

pub(crate) use problem::Problem;

use crate::{Central, Error};
use axum::Router;
use axum::extract::DefaultBodyLimit;
use axum::http::{HeaderValue, header};
use axum::middleware::{from_fn_with_state, map_response};
use axum::response::Response;
use axum::routing::{get, post, put};
use results::Results;
use std::sync::Arc;
use tokio::sync::Semaphore;

const MOST_BODY_BYTES: usize = 4096;
/// Each check of a password takes 19 MB and a thread, and devices need their share of both.
const MOST_SIGN_INS_AT_ONCE: usize = 2;
const CONTENT_SECURITY_POLICY: &str = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; \
                                       connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

/// What the routes share.
#[derive(Clone)]
struct Console {
    central: Arc<Central>,
    results: Arc<Results>,
    reopened: Arc<figures::Reopened>,
    sign_ins: Arc<Semaphore>,
    /// One is written at a time.
    packages: Arc<Semaphore>,
}

impl Console {
    /// Does work with the store, off the threads that serve connections.
    async fn run<T: Send + 'static>(
        &self,
        work: impl FnOnce(&Central) -> Result<T, Error> + Send + 'static,
    ) -> Result<T, Error> {
        let central = self.central.clone();
        tokio::task::spawn_blocking(move || work(&central)).await.map_err(|error| Error::Storage(error.to_string()))?
    }
}

pub(crate) fn router(central: Arc<Central>) -> Router {
    let console = Console {
        central,
        results: Arc::default(),
        reopened: Arc::default(),
        sign_ins: Arc::new(Semaphore::new(MOST_SIGN_INS_AT_ONCE)),
        packages: Arc::new(Semaphore::new(1)),
    };
    let signed_in = Router::new()
        .route("/session", get(session::show).delete(session::close))
        .route("/password", put(passwords::change))
        .route("/users", get(people::users).post(people::change_user))
        .route("/log", get(people::central_log))
        .route("/projects/{project}/people", get(people::members).put(people::grant))
        .route("/projects/{project}/privacy", get(privacy::show))
        .route("/projects/{project}/privacy/search", post(privacy::search))
        .route("/projects/{project}/privacy/erasures", post(privacy::erase))
        .route("/projects/{project}/privacy/recovery-code", post(privacy::recovery_code))
        .route("/projects/{project}/log", get(people::project_log))
        .route("/projects", get(projects::list))
        .route("/projects/{project}", get(projects::overview))
        .route("/projects/{project}/plots", get(projects::plots))
        .route("/projects/{project}/devices", get(projects::devices))
        .merge(map_jobs::routes())
        .route("/projects/{project}/figure", get(figures::explain))
        .route("/projects/{project}/uncertainty", get(review::show))
        .route("/projects/{project}/equations", get(equations::show))
        .route("/projects/{project}/assignments", get(review::assignments).post(review::assign))
        .route("/projects/{project}/documents/{document}", get(documents::download))
        .route("/projects/{project}/exports/{form}", get(exports::download))
        .merge(setup::routes())
        .merge(plan::routes())
        .merge(follow::routes())
        .merge(merge::routes())
        .merge(survey::routes())
        .merge(fieldwork::routes())
        .merge(periods::routes())
        .route_layer(from_fn_with_state(console.clone(), access::check))
        .route_layer(from_fn_with_state(console.clone(), session::require));
    let open = Router::new()
        .route("/sign-in", post(session::open))
        .route("/welcome", post(passwords::look).put(passwords::accept));
    Router::new()
        .nest("/api/v1", signed_in.merge(open))
        .route("/", get(pages::index))
        .route("/assets/{file}", get(pages::asset))
        .layer(DefaultBodyLimit::max(MOST_BODY_BYTES))
        .layer(map_response(protect))
        .with_state(console)
}

async fn protect(mut response: Response) -> Response {
    let defaults = [
        (header::CONTENT_SECURITY_POLICY, CONTENT_SECURITY_POLICY),
        (header::X_CONTENT_TYPE_OPTIONS, "nosniff"),
        (header::REFERRER_POLICY, "same-origin"),
        (header::CACHE_CONTROL, "no-store"),
    ];
    for (name, value) in defaults {
        response.headers_mut().entry(name).or_insert(HeaderValue::from_static(value));
    }
    response
}

#[cfg(test)]
#[path = "../../../../tests/bindings/mod.rs"]
mod bindings;

#[test]
fn the_pages_types_are_the_routes_types() {
    bindings::Bindings::default()
        .with::<session::Session>()
        .with::<session::Credentials>()
        .with::<(passwords::LinkSecret, passwords::Welcome, passwords::LinkAcceptance, passwords::PasswordChange)>()
        .with::<(people::Person, people::Grant, people::UserChange, people::Welcomed, people::DeedPage)>()
        .with::<(privacy::Privacy, privacy::PersonSought, privacy::LockSought)>()
        .with::<(crate::FoundPerson, crate::Erased, crate::RecoveryCode)>()
        .with::<(setup::MethodologyChoice, setup::NewProject, setup::ProjectSetup, setup::SettingsChange)>()
        .with::<(setup::tables::Stored, setup::tables::UploadMode, mapped::TablePreview, exports::ExportForm)>()
        .with::<(plan::PlanBasis, plan::size::SizeQuestion, plan::size::PlotsWanted)>()
        .with::<(plan::layout::Layout, plan::layout::LaidOut, plan::crews::Reassignment)>()
        .with::<(plan::crews::Invitation, plan::crews::Invited, plan::crews::DeviceChange)>()
        .with::<(follow::Progress<'static>, follow::Owed)>()
        .with::<projects::OwnProject>()
        .with::<(crate::map_jobs::MapWork, standbook_maps::Contents)>()
        .with::<crate::DeviceSummary>()
        .with::<results::Overview>()
        .with::<projects::PlotPage>()
        .with::<(review::Uncertainty, review::ChosenPlan, review::Assigned, equations::EquationReviews)>()
        .with::<(crate::assignments::Assignment, standbook_figures::Step)>()
        .with::<(merge::inbox::Inbox, merge::inbox::Settlement, merge::tables::TablePage, merge::RejectedRecord)>()
        .with::<(merge::record::RecordShown, merge::record::Correction, merge::Amended, figures::Explained)>()
        .with::<(merge::species::SpeciesPage, merge::species::Renaming, merge::laboratory::SamplePage)>()
        .with::<(survey::Survey, survey::FormChange, survey::QuotaTeam)>()
        .with::<(standbook_forms::Design, standbook_forms::Drawn, standbook_forms::Submissions)>()
        .with::<(merge::laboratory::SheetReading, merge::laboratory::LaboratoryResults)>()
        .with::<(merge::carried::BundleTaken, merge::carried::QuarantineShown, merge::carried::Release)>()
        .with::<(fieldwork::WorkPage, fieldwork::WorkQuery, fieldwork::RulingMade, fieldwork::Checks)>()
        .with::<(fieldwork::checks::CheckDraw, periods::Periods, periods::PeriodToClose)>()
        .with::<problem::Problem>()
        .assert_current("console.ts");
}
