//! The check of a person's rights, and the log of what they did, which stand before every route with a session.

use super::Console;
use super::problem::{Problem, no_project};
use crate::central::lock;
use crate::roles::Role;
use crate::storage::User;
use axum::RequestExt;
use axum::extract::{FromRequestParts, MatchedPath, RawPathParams, Request, State};
use axum::http::StatusCode;
use axum::http::request::Parts;
use axum::middleware::Next;
use axum::response::Response;
use standbook_records::changes::ProjectId;
use std::sync::{Arc, Mutex};

/// What the log is to say of a request, if it succeeds.
#[derive(Clone, Default)]
pub(super) struct Entry(Arc<Mutex<Option<String>>>);

impl Entry {
    /// Says what was done, in words that hold no personal data.
    pub(super) fn note(&self, detail: impl Into<String>) {
        *lock(&self.0) = Some(detail.into());
    }
}

/// Who asks, and what they may do in the project that the route names.
#[derive(Clone)]
pub(super) struct Access {
    pub(super) project: ProjectId,
    pub(super) name: String,
    pub(super) sees_personal_data: bool,
    role: Role,
    entry: Entry,
}

impl Access {
    /// Adds a detail to the log's entry. A request that only reads is logged if it has one.
    pub(super) fn note(&self, detail: impl Into<String>) {
        self.entry.note(detail);
    }

    /// Keeps a preview out of the log.
    pub(super) fn changed_nothing(&self) {
        *lock(&self.entry.0) = None;
    }

    pub(super) fn require(&self, role: Role) -> Result<(), Problem> {
        if self.role >= role { Ok(()) } else { Err(forbidden(&format!("the role of {}", role.name()))) }
    }

    /// Requires the right to see personal data, and has the log say that it was used.
    pub(super) fn personal_data(&self) -> Result<(), Problem> {
        lock(&self.entry.0).get_or_insert_default();
        if self.sees_personal_data { Ok(()) } else { Err(forbidden("the right to see personal data")) }
    }
}

pub(super) fn forbidden(needed: &str) -> Problem {
    Problem::new(StatusCode::FORBIDDEN, "forbidden", format!("This needs {needed}. Ask an administrator for it."))
}

impl<S: Sync> FromRequestParts<S> for Access {
    type Rejection = Problem;

    async fn from_request_parts(parts: &mut Parts, _: &S) -> Result<Self, Problem> {
        parts.extensions.get().cloned().ok_or_else(no_project)
    }
}

/// To a person with no part in a project it does not exist, and a verifier can only read it.
pub(super) async fn check(
    State(console): State<Console>,
    mut request: Request,
    next: Next,
) -> Result<Response, Problem> {
    let user = request.extensions().get::<User>().cloned().ok_or_else(no_project)?;
    let (name, only_reads, entry) = (user.name.clone(), request.method().is_safe(), Entry::default());
    if !only_reads {
        entry.note("");
    }
    let parameters = request.extract_parts::<RawPathParams>().await.map_err(|_| no_project())?;
    let project = parameters.iter().find(|(key, _)| *key == "project").map(|(_, id)| id.parse::<ProjectId>());
    let project = project.transpose().map_err(|_| no_project())?;
    if let Some(project) = project {
        let rights = console.run(move |central| central.rights(&user, project)).await?.ok_or_else(no_project)?;
        let (role, sees_personal_data) = (rights.role, rights.sees_personal_data);
        let access = Access { project, name: name.clone(), sees_personal_data, role, entry: entry.clone() };
        access.require(if only_reads { Role::Verifier } else { Role::Coordinator })?;
        request.extensions_mut().insert(access);
    }
    request.extensions_mut().insert(entry.clone());
    let route = request.extensions().get::<MatchedPath>().map_or("", MatchedPath::as_str);
    let route = route.trim_start_matches("/api/v1/").trim_start_matches("projects/{project}/");
    let action = format!("{} {route}", request.method());

    // On a task of its own, so that a browser which hangs up cannot leave a change out of the log.
    let answer = tokio::spawn(async move {
        let response = next.run(request).await;
        let detail = lock(&entry.0).take().filter(|_| response.status().is_success());
        let Some(detail) = detail else { return Ok(response) };
        match console.run(move |central| central.storage.add_deed(&name, project, &action, &detail)).await {
            // What cannot be logged is not shown, but a change has been made by now, and must be reported.
            Err(error) if only_reads => return Err(error.into()),
            Err(error) => crate::monitoring::log_failure(&error),
            Ok(()) => {}
        }
        Ok(response)
    });
    answer.await.map_err(|error| crate::Error::Storage(error.to_string()))?
}
