//! One signed request to central, and its signed answer.

use crate::personal::Sealed;
use crate::pin::is_wrong_certificate;
use crate::protocol::{self, MOST_SETUP_BYTES, Refusal, Request, SETUP_ROUTE};
use crate::{Address, Error, ErrorKind, Key, Pin};
use reqwest::blocking::Client;
use standbook_records::changes::Author;
use std::io::Read;
use std::time::Duration;

const CONNECT_TIMEOUT: Duration = Duration::from_secs(15);
/// For sending a batch, and for each wait on the answer. A sync's first batch takes seconds at 10 kbit/s.
const TIMEOUT: Duration = Duration::from_secs(60);
const MOST_ANSWER_BYTES: usize = 1 << 20;
const LONG_ANSWERS: [&str; 4] = [SETUP_ROUTE, protocol::REVIEW_ROUTE, protocol::REPLIES_ROUTE, protocol::PHOTOS_ROUTE];

pub(crate) struct Line {
    client: Client,
    address: Address,
    central: Author,
    key: Key,
}

/// The system's own verifier is reached only through Kotlin, so its authorities are read from their files. From
/// Android 14 the current ones are in the first folder.
fn android_authorities() -> Vec<reqwest::Certificate> {
    let folders = ["/apex/com.android.conscrypt/cacerts", "/system/etc/security/cacerts"];
    let files = folders.into_iter().find_map(|folder| std::fs::read_dir(folder).ok()).into_iter().flatten().flatten();
    let read = |file: std::fs::DirEntry| reqwest::Certificate::from_pem_bundle(&std::fs::read(file.path()).ok()?).ok();
    files.filter_map(read).flatten().collect()
}

impl Line {
    pub(crate) fn new(address: Address, pin: Option<Pin>, central: Author, key: Key) -> Result<Self, Error> {
        // A redirect could lead off HTTPS, and is what sign-in pages answer with.
        let redirects = reqwest::redirect::Policy::none();
        let mut builder = Client::builder().connect_timeout(CONNECT_TIMEOUT).timeout(TIMEOUT).redirect(redirects);
        if address.is_loopback() {
            builder = builder.no_proxy();
        }
        if address.is_plain() {
            // Spares loading the system's certificates, which a bare system does not have.
            builder = builder.tls_certs_only([]);
        } else if let Some(pin) = pin {
            builder = builder.tls_backend_preconfigured(pin.client());
        } else if cfg!(target_os = "android") {
            builder = builder.tls_certs_only(android_authorities());
        }
        let client = builder.build().map_err(|error| {
            let message = format!("HTTPS cannot be set up: {}. Install the system's CA certificates", root(&error));
            Error::new(ErrorKind::Device, message)
        })?;
        Ok(Line { client, address, central, key })
    }

    pub(crate) fn post(
        &self,
        route: &str,
        message: &[u8],
        segment: &[u8],
        sealed: &[Sealed],
    ) -> Result<Vec<u8>, Error> {
        let request = Request::sign(&self.key, self.central, route, message, segment, sealed)?;
        let response = self.client.post(format!("{}{route}", self.address)).body(request.clone()).send();
        let response = response.map_err(|error| self.unsent(&error))?;
        let status = response.status();
        let most_bytes = if LONG_ANSWERS.contains(&route) { MOST_SETUP_BYTES } else { MOST_ANSWER_BYTES };
        let mut body = Vec::new();
        response.take(most_bytes as u64).read_to_end(&mut body).map_err(|error| self.unreachable(&root(&error)))?;
        if let Ok(answer) = protocol::verify_answer(self.central, &request, &body) {
            return Ok(answer.to_vec());
        }
        Err(match serde_json::from_slice::<Refusal>(&body) {
            Ok(Refusal { refusal, message }) => {
                let kind = match refusal.as_str() {
                    "bad_code" => ErrorKind::BadCode,
                    "unknown_device" => ErrorKind::UnknownDevice,
                    "revoked" => ErrorKind::Revoked,
                    _ => ErrorKind::Refused,
                };
                let message: String = message.chars().filter(|letter| !letter.is_control()).take(500).collect();
                Error::new(kind, format!("central refused: {message}"))
            }
            Err(_) if status.is_server_error() => self.unreachable(&format!("a proxy answered {status}")),
            Err(_) => Error::new(
                ErrorKind::NotCentral,
                format!(
                    "the answer from {} ({status}) is not from this project's central. If the network has a sign-in \
                     page, sign in; otherwise check the address. The records are safe on this device",
                    self.address
                ),
            ),
        })
    }

    fn unsent(&self, error: &reqwest::Error) -> Error {
        // What rustls calls an answer in plain HTTP.
        if root(error).contains("InvalidContentType") {
            return self
                .unreachable("it does not speak HTTPS there, so central needs `--https` or the address is wrong");
        }
        if !is_wrong_certificate(error) {
            return self.unreachable(&root(error));
        }
        let message = format!(
            "the certificate at {} is not this project's central's, so nothing was sent ({}). If the network has a \
             sign-in page, sign in; otherwise tell the coordinator. The records are safe on this device",
            self.address,
            root(error)
        );
        Error::new(ErrorKind::NotCentral, message)
    }

    fn unreachable(&self, why: &str) -> Error {
        let cure = "The records are safe on this device; try again when there is a network and central is running";
        Error::new(ErrorKind::Unreachable, format!("central cannot be reached at {}: {why}. {cure}", self.address))
    }
}

pub(crate) fn too_new() -> Error {
    Error::new(ErrorKind::Refused, "central's answer cannot be read by this release. Install the newest Standbook")
}

/// The innermost cause, which is the one that says what happened.
pub(crate) fn root(error: &(dyn std::error::Error + 'static)) -> String {
    std::iter::successors(Some(error), |error| error.source()).last().unwrap_or(error).to_string()
}
