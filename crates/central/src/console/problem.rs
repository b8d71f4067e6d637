//! How a route says no.

use crate::Error;
use axum::Json;
use axum::extract::rejection::{JsonRejection, PathRejection, QueryRejection};
use axum::http::StatusCode;
use axum::response::{IntoResponse, Response};
use serde::Serialize;
use standbook_records::{Fault, Faults};
use ts_rs::TS;

/// Why a request was refused.
#[derive(Clone, Debug, Serialize, TS)]
pub(crate) struct Problem {
    #[serde(skip)]
    status: StatusCode,
    /// For programs. A code keeps its meaning.
    code: &'static str,
    /// For people: the cause and the cure.
    message: String,
    /// With the code `invalid`, each thing that is wrong with what was sent.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[ts(optional)]
    faults: Option<Faults>,
}

impl Problem {
    pub(crate) fn new(status: StatusCode, code: &'static str, message: impl Into<String>) -> Self {
        Problem { status, code, message: message.into(), faults: None }
    }

    /// The project's records do not allow what was asked.
    pub(super) fn not_ready(faults: impl Into<Faults>) -> Self {
        Problem::new(StatusCode::CONFLICT, "not_ready", faults.into().to_string())
    }
}

impl IntoResponse for Problem {
    fn into_response(self) -> Response {
        (self.status, Json(self)).into_response()
    }
}

pub(super) fn no_project() -> Problem {
    Problem::new(StatusCode::NOT_FOUND, "no_project", "This central has no such project.")
}

impl From<Faults> for Problem {
    fn from(faults: Faults) -> Self {
        let problem = Problem::new(StatusCode::UNPROCESSABLE_ENTITY, "invalid", faults.to_string());
        Problem { faults: Some(faults), ..problem }
    }
}

impl From<Fault> for Problem {
    fn from(fault: Fault) -> Self {
        Faults::from(fault).into()
    }
}

impl From<Error> for Problem {
    fn from(error: Error) -> Self {
        match error {
            Error::WhichProject(_) => return no_project(),
            Error::Invalid(faults) => return faults.into(),
            _ => crate::monitoring::log_failure(&error),
        }
        let message = "Central could not do this. The records are safe, and its log gives the cause.";
        Problem::new(StatusCode::SERVICE_UNAVAILABLE, "unavailable", message)
    }
}

impl From<PathRejection> for Problem {
    fn from(_: PathRejection) -> Self {
        no_project()
    }
}

impl From<JsonRejection> for Problem {
    fn from(rejection: JsonRejection) -> Self {
        Problem::new(rejection.status(), "bad_request", rejection.body_text())
    }
}

impl From<QueryRejection> for Problem {
    fn from(rejection: QueryRejection) -> Self {
        Problem::new(rejection.status(), "bad_request", rejection.body_text())
    }
}
