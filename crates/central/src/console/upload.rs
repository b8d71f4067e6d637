//! A file that a page sends: its bytes are the request's body, and its name is in the query.

use super::problem::Problem;
use axum::body::{Bytes, HttpBody, to_bytes};
use axum::extract::{FromRequest, Query, Request};
use axum::http::StatusCode;
use serde::Deserialize;

const MOST_BYTES: usize = 64 << 20;
const LONGEST_NAME: usize = 200;

pub(super) struct Upload {
    /// With no folder, so that it is safe to join to one.
    pub(super) name: String,
    pub(super) bytes: Bytes,
}

#[derive(Deserialize)]
struct Named {
    name: String,
}

pub(super) fn file_name(request: &Request) -> Result<String, Problem> {
    let Query(Named { name }) = Query::try_from_uri(request.uri())?;
    let name = name.rsplit(['/', '\\']).next().unwrap_or_default();
    if name.trim_matches('.').is_empty() || name.len() > LONGEST_NAME || name.contains(char::is_control) {
        let message = format!("The file's name cannot be used. Give it 1 to {LONGEST_NAME} letters.");
        return Err(Problem::new(StatusCode::BAD_REQUEST, "bad_request", message));
    }
    Ok(name.to_owned())
}

impl<S: Sync> FromRequest<S> for Upload {
    type Rejection = Problem;

    async fn from_request(request: Request, _: &S) -> Result<Self, Problem> {
        let too_large = || {
            let message = format!("The file is cut short or over {} MiB. Split it, and try again.", MOST_BYTES >> 20);
            Problem::new(StatusCode::PAYLOAD_TOO_LARGE, "too_large", message)
        };
        let name = file_name(&request)?;
        if request.body().size_hint().lower() > MOST_BYTES as u64 {
            return Err(too_large());
        }
        Ok(Upload { name, bytes: to_bytes(request.into_body(), MOST_BYTES).await.map_err(|_| too_large())? })
    }
}
