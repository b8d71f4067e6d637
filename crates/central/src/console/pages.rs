//! The console's built files, which the program carries.

use axum::http::{StatusCode, Uri, header};
use axum::response::{Html, IntoResponse, Response};

/// Each file's route and content.
const FILES: &[(&str, &[u8])] = include!(concat!(env!("OUT_DIR"), "/console_files.rs"));

fn file(route: &str) -> Option<&'static [u8]> {
    FILES.iter().find(|(known, _)| *known == route).map(|(_, content)| *content)
}

pub(super) async fn index() -> Html<&'static [u8]> {
    Html(file("/index.html").unwrap_or(include_bytes!("not_built.html")))
}

pub(super) async fn asset(uri: Uri) -> Response {
    let Some(content) = file(uri.path()) else { return StatusCode::NOT_FOUND.into_response() };
    let media_type = match uri.path().rsplit('.').next() {
        Some("js" | "mjs") => "text/javascript; charset=utf-8",
        Some("css") => "text/css; charset=utf-8",
        Some("svg") => "image/svg+xml",
        _ => "application/octet-stream",
    };
    // An asset's name holds the hash of its content.
    ([(header::CONTENT_TYPE, media_type), (header::CACHE_CONTROL, "max-age=31536000, immutable")], content)
        .into_response()
}
