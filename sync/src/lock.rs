//! A team's key under its passcode, and what central hands down for the team's eyes alone.

use crate::personal::{self, PersonalKey};
use crate::protocol::{MOST_SETUP_BYTES, json, pack, unpack};
use crate::{Error, ErrorKind, random};
use argon2::{Algorithm, Argon2, Params, Version};
use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use chacha20poly1305::XChaCha20Poly1305;
use chacha20poly1305::aead::{Aead, KeyInit};
use serde::{Deserialize, Serialize};
use standbook_records::changes::{Malformed, RecordId, Values};
use standbook_records::{Column, Kind, Role, changes::Ledger};
use std::collections::BTreeMap;
use ts_rs::TS;

/// The first byte of a locked key. It stands for Argon2id at the costs below, and XChaCha20-Poly1305.
const FORMAT: u8 = 1;
/// RFC 9106's choice for little memory, in one lane.
const MEMORY_KIB: u32 = 64 << 10;
const PASSES: u32 = 3;
/// Crockford's base 32, which has no two letters that are taken for each other.
const ALPHABET: &[u8; 32] = b"0123456789ABCDEFGHJKMNPQRSTVWXYZ";

fn cipher(passcode: &str, salt: &[u8; 16]) -> Option<XChaCha20Poly1305> {
    let (params, mut key) = (Params::new(MEMORY_KIB, PASSES, 1, Some(32)).ok()?, [0; 32]);
    Argon2::new(Algorithm::Argon2id, Version::V0x13, params)
        .hash_password_into(passcode.as_bytes(), salt, &mut key)
        .ok()?;
    Some(XChaCha20Poly1305::new(&key.into()))
}

impl PersonalKey {
    /// The key, encrypted under a passcode.
    pub fn lock(&self, passcode: &str) -> Result<Vec<u8>, Error> {
        let (salt, nonce) = (random::<16>()?, random::<24>()?);
        let encrypted = cipher(passcode, &salt).and_then(|it| it.encrypt(&nonce.into(), self.secret().as_bytes()).ok());
        let failed = || Error::new(ErrorKind::Device, "the passcode cannot be set. Close other apps and try again");
        Ok([&[FORMAT][..], &salt, &nonce, &encrypted.ok_or_else(failed)?].concat())
    }

    /// Reads what [`PersonalKey::lock`] wrote, if the passcode is the same.
    pub fn unlock(locked: &[u8], passcode: &str) -> Option<Self> {
        let (salt, rest) = locked.strip_prefix(&[FORMAT])?.split_first_chunk::<16>()?;
        let (&nonce, encrypted) = rest.split_first_chunk::<24>()?;
        let secret = cipher(passcode, salt)?.decrypt(&nonce.into(), encrypted).ok()?;
        PersonalKey::from_secret(str::from_utf8(&secret).ok()?).ok()
    }
}

/// The kind of the record by which a device tells central of its team's key.
pub fn kind() -> Kind {
    Kind::new(Ledger::LOCKS, Role::Field, "a team's key")
        .with([Column::text("recipient"), Column::text("recovery_code").personal()])
}

/// A few digits by which a team and its coordinator know that they speak of the same recovery code.
pub fn label(record: RecordId) -> String {
    format!("{:.6}", record.to_string())
}

/// A new recovery code of 100 random bits, in groups to read aloud.
pub fn new_recovery_code() -> Result<String, Error> {
    let letters = random::<20>()?.map(|byte| char::from(ALPHABET[usize::from(byte % 32)]));
    Ok(letters.chunks(4).map(String::from_iter).collect::<Vec<_>>().join("-"))
}

/// The one spelling of a recovery code, however it was heard and typed.
pub fn plain_recovery_code(typed: &str) -> String {
    let letters = typed.chars().filter(char::is_ascii_alphanumeric).map(|letter| match letter.to_ascii_uppercase() {
        'O' => '0',
        'I' | 'L' => '1',
        letter => letter,
    });
    letters.collect()
}

/// Someone who was interviewed or listed, by the code that the records know them by.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
#[ts(rename = "Respondent")]
#[non_exhaustive]
pub enum Person {
    /// All who are known under a household's code.
    Household(String),
    /// Those who gave one response that names no household, such as a focus group.
    Response(String),
}

impl Person {
    /// The column that names them, and its value.
    pub fn named_by(&self) -> (&'static str, &str) {
        match self {
            Person::Household(code) => ("household", code),
            Person::Response(id) => ("response", id),
        }
    }
}

/// What a survey team needs to know of households.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Roster {
    /// The personal values of its own households, by their codes.
    pub contacts: BTreeMap<String, Values>,
    /// Rows by their table: how every team's visits have ended, and the earlier parcels of those that it is to visit.
    pub rows: BTreeMap<String, Vec<Values>>,
}

impl Roster {
    /// The table of the parcels that a follow-up asks about again.
    pub const PARCELS: &str = "household_parcels";
    /// The table of those that a household meant to clear.
    pub const PLANNED_PARCELS: &str = "household_planned_parcels";
}

/// The part of a [`Review`](crate::Review) that concerns people.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Confidential {
    /// Everyone in the project who has been erased.
    pub erased: Vec<Person>,
    roster: Option<String>,
}

impl Confidential {
    /// Encrypts a roster to a team's key.
    pub fn encrypt_roster(recipient: &str, roster: &Roster) -> Result<Vec<u8>, Error> {
        personal::encrypt(recipient, &pack(&json(roster)))
    }

    /// Reads what [`Confidential::encrypt_roster`] wrote.
    pub fn decrypt_roster(key: &PersonalKey, encrypted: &[u8]) -> Result<Roster, Malformed> {
        let plain = unpack(&key.decrypt(encrypted)?, MOST_SETUP_BYTES)?;
        serde_json::from_slice(&plain).map_err(|_| Malformed("the list of households cannot be read"))
    }

    /// Who is erased, and the team's encrypted roster if it has one.
    pub fn new(erased: Vec<Person>, roster: Option<&[u8]>) -> Self {
        Confidential { erased, roster: roster.map(|encrypted| STANDARD.encode(encrypted)) }
    }

    /// The team's encrypted roster.
    pub fn roster(&self) -> Option<Vec<u8>> {
        STANDARD.decode(self.roster.as_ref()?).ok()
    }
}
