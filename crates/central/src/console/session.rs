//! Signing in and out, and the check that stands before every other route.

use super::Console;
use super::problem::Problem;
use crate::central::now_s;
use crate::server::Peer;
use crate::storage::User;
use crate::users::{SESSION_LASTS_S, SignIn, Token};
use crate::{Central, Error};
use axum::extract::rejection::JsonRejection;
use axum::extract::{Request, State};
use axum::http::{HeaderMap, HeaderName, StatusCode, header};
use axum::middleware::Next;
use axum::response::{IntoResponse, Response};
use axum::{Extension, Json};
use serde::{Deserialize, Serialize};
use ts_rs::TS;

/// What a person signs in with.
#[derive(Deserialize, TS)]
pub(super) struct Credentials {
    pub(super) name: String,
    pub(super) password: String,
}

/// Who is signed in.
#[derive(Clone, Serialize, TS)]
pub(super) struct Session {
    pub(super) name: String,
    /// Their role in every project, or `member` if they have only those that each project gave them.
    role: String,
    /// To be sent as `X-CSRF-Token` with every request that changes something.
    csrf_token: String,
}

impl Session {
    fn new(user: User, token: &Token) -> Self {
        Session { name: user.name, role: user.role, csrf_token: token.against_forgery().to_string() }
    }
}

impl Console {
    /// Browsers share cookies between ports, so each central on a machine needs its own name.
    fn cookie_name(&self) -> String {
        format!("standbook_{:.8}", self.central.author().to_string())
    }

    fn set_cookie(&self, peer: Peer, request: &HeaderMap, value: &str, lasts_s: i64) -> [(HeaderName, String); 1] {
        // Behind a proxy, only the page's origin shows that the browser uses HTTPS.
        let is_https =
            peer.is_https || request.get(header::ORIGIN).is_some_and(|origin| origin.as_bytes().starts_with(b"https:"));
        let (name, secure) = (self.cookie_name(), if is_https { "; Secure" } else { "" });
        [(
            header::SET_COOKIE,
            format!("{name}={value}; Path=/api; Max-Age={lasts_s}; HttpOnly; SameSite=Strict{secure}"),
        )]
    }

    /// Does work that hashes a password, when its turn comes.
    pub(super) async fn with_password<T: Send + 'static>(
        &self,
        work: impl FnOnce(&Central) -> Result<T, Error> + Send + 'static,
    ) -> Result<T, Error> {
        let turn = self.sign_ins.clone().acquire_owned().await;
        self.run(move |central| {
            let _turn = turn;
            work(central)
        })
        .await
    }

    /// Answers a try at signing in.
    pub(super) fn admit(&self, outcome: SignIn, peer: Peer, request: &HeaderMap) -> Result<Response, Problem> {
        match outcome {
            SignIn::Done(user, token) => {
                Ok((self.set_cookie(peer, request, &token.0, SESSION_LASTS_S), Json(Session::new(user, &token)))
                    .into_response())
            }
            SignIn::Wrong => {
                Err(Problem::new(StatusCode::UNAUTHORIZED, "wrong_password", "The name or password is wrong."))
            }
            SignIn::Barred { for_s } => {
                let message = format!("There have been too many wrong tries. Try again in {} min.", (for_s + 59) / 60);
                let problem = Problem::new(StatusCode::TOO_MANY_REQUESTS, "too_many_tries", message);
                Ok(([(header::RETRY_AFTER, for_s)], problem).into_response())
            }
        }
    }

    fn token(&self, request: &HeaderMap) -> Result<Token, Problem> {
        let start = self.cookie_name() + "=";
        let mut cookies =
            request.get_all(header::COOKIE).iter().flat_map(|line| line.as_bytes().split(|&byte| byte == b';'));
        let value = cookies.find_map(|cookie| str::from_utf8(cookie).ok()?.trim().strip_prefix(&start));
        value.map(|value| Token(value.to_owned())).ok_or_else(signed_out)
    }
}

fn signed_out() -> Problem {
    Problem::new(StatusCode::UNAUTHORIZED, "signed_out", "Sign in to go on.")
}

/// Lets a request through only with a session, and one that changes something only from the console's own page.
pub(super) async fn require(
    State(console): State<Console>,
    mut request: Request,
    next: Next,
) -> Result<Response, Problem> {
    let token = console.token(request.headers())?;
    let expected = token.against_forgery();
    let find = move |central: &Central| Ok(central.signed_in(&token, now_s())?.map(|user| (user, token)));
    let (user, token) = console.run(find).await?.ok_or_else(signed_out)?;
    // These hashes compare in constant time.
    let shown = request.headers().get("x-csrf-token").and_then(|shown| blake3::Hash::from_hex(shown).ok());
    if !request.method().is_safe() && shown != Some(expected) {
        let message = "The request did not come from the console's own page. Reload the page and try again.";
        return Err(Problem::new(StatusCode::FORBIDDEN, "csrf", message));
    }
    request.extensions_mut().insert(Session::new(user.clone(), &token));
    request.extensions_mut().insert(user);
    Ok(next.run(request).await)
}

/// Takes JSON only, which a browser will not send here from another site.
pub(super) async fn open(
    State(console): State<Console>,
    Extension(peer): Extension<Peer>,
    request: HeaderMap,
    credentials: Result<Json<Credentials>, JsonRejection>,
) -> Result<Response, Problem> {
    let Json(Credentials { name, password }) = credentials?;
    let outcome = console.with_password(move |central| {
        let outcome = central.sign_in(&name, &password, peer.source, now_s())?;
        if let SignIn::Done(user, _) = &outcome {
            central.storage.add_deed(&user.name, None, "POST sign-in", &peer.source.to_string())?;
        }
        Ok(outcome)
    });
    console.admit(outcome.await?, peer, &request)
}

pub(super) async fn show(Extension(session): Extension<Session>) -> Json<Session> {
    Json(session)
}

pub(super) async fn close(
    State(console): State<Console>,
    Extension(peer): Extension<Peer>,
    request: HeaderMap,
) -> Result<Response, Problem> {
    let token = console.token(&request)?;
    console.run(move |central| central.sign_out(&token)).await?;
    Ok((StatusCode::NO_CONTENT, console.set_cookie(peer, &request, "", 0)).into_response())
}
