//! The people who may use the console: their passwords and sessions.

use crate::roles::Role;
use crate::storage::User;
use crate::{Central, Error};
use argon2::Argon2;
use argon2::password_hash::{PasswordHasher, PasswordVerifier, phc::PasswordHash};
use standbook_records::Fault;
use standbook_sync::random;
use std::net::IpAddr;

const LONGEST_NAME: usize = 100;
const SHORTEST_PASSWORD: usize = 12;
const LINK_LASTS_S: i64 = 7 * 24 * 60 * 60;
const MOST_TRIES: u32 = 10;
const TRIES_COUNT_FOR_S: i64 = 10 * 60;
pub(crate) const SESSION_LASTS_S: i64 = 12 * 60 * 60;

/// How a try at signing in ended.
pub(crate) enum SignIn {
    Done(User, Token),
    /// The name or the password; which of them is never told.
    Wrong,
    Barred {
        for_s: i64,
    },
}

/// The secret that a signed-in browser holds.
pub(crate) struct Token(pub(crate) String);

impl Token {
    /// Only this is stored, so that a copy of the store signs nobody in.
    fn hash(&self) -> [u8; 32] {
        blake3::derive_key("standbook session 1", self.0.as_bytes())
    }

    /// What a page must send with each change. Another site can make a browser send its cookie, but cannot know this.
    pub(crate) fn against_forgery(&self) -> blake3::Hash {
        blake3::derive_key("standbook csrf 1", self.0.as_bytes()).into()
    }
}

impl Central {
    /// Whether anyone can sign in.
    pub fn has_users(&self) -> Result<bool, Error> {
        self.storage.has_users()
    }

    /// Gives the user of this name a new random password, and signs them out everywhere. A new name becomes a
    /// coordinator of every project. Only a hash is kept, so the password cannot be shown again.
    pub fn issue_password(&self, name: &str) -> Result<String, Error> {
        let (name, password) = (checked_name(name)?, random_password()?);
        let user = User { name, role: Role::Coordinator.name().to_owned(), password_hash: hash_password(&password)? };
        self.storage.put_user(&user)?;
        self.storage.forget_tries(&name_hash(&user.name))?;
        Ok(password)
    }

    /// While central has no administrator, makes the secret of a one-time link that creates one, and ends any earlier
    /// such link. The link is the console's address followed by `/#/welcome/` and the secret.
    pub fn welcome_administrator(&self) -> Result<Option<String>, Error> {
        self.welcome(None)
    }

    /// Makes the secret of a one-time link with which a user chooses a password.
    pub(crate) fn welcome(&self, name: Option<&str>) -> Result<Option<String>, Error> {
        let secret = hex::encode(random::<20>()?);
        let is_kept = self.storage.add_welcome(&link_hash(&secret), name, crate::central::now_s() + LINK_LASTS_S)?;
        Ok(is_kept.then_some(secret))
    }

    pub(crate) fn welcomed(&self, secret: &str, now_s: i64) -> Result<Option<Option<String>>, Error> {
        self.storage.welcome(&link_hash(secret), now_s)
    }

    /// Gives a link's holder their password, and tells whether the link was good.
    pub(crate) fn accept_welcome(&self, secret: &str, name: &str, password: &str, now_s: i64) -> Result<bool, Error> {
        if self.welcomed(secret, now_s)?.is_none() {
            return Ok(false);
        }
        let name = checked_name(name)?;
        let is_good = self.storage.use_welcome(&link_hash(secret), (&name, &hash_chosen(password)?), now_s)?;
        if is_good {
            self.storage.forget_tries(&name_hash(&name))?;
            self.storage.add_deed(&name, None, "PUT welcome", "")?;
        }
        Ok(is_good)
    }

    /// Ends every session of the user and opens a new one. A wrong old password counts as a wrong try.
    pub(crate) fn change_password(
        &self,
        user: User,
        old: &str,
        new: &str,
        from: IpAddr,
        now_s: i64,
    ) -> Result<SignIn, Error> {
        let user = User { password_hash: hash_chosen(new)?, ..user };
        match self.sign_in(&user.name, old, from, now_s)? {
            SignIn::Done(..) => self.storage.put_user(&user).and_then(|()| self.sign_in(&user.name, new, from, now_s)),
            refused => Ok(refused),
        }
    }

    /// Wrong tries bar a name only at the address that they came from, so that a stranger cannot bar a coordinator.
    pub(crate) fn sign_in(&self, name: &str, password: &str, from: IpAddr, now_s: i64) -> Result<SignIn, Error> {
        let (name, password) = (usual_form(name), password.trim());
        // A try is counted before it is checked, so that many at once get no more than one after another.
        let expires_s = now_s + TRIES_COUNT_FOR_S;
        if let Some(until_s) = self.storage.add_try((&name_hash(&name), from), now_s, expires_s, MOST_TRIES)? {
            return Ok(SignIn::Barred { for_s: until_s - now_s });
        }
        let Some(user) = self.storage.user(&name)?.filter(|user| !user.password_hash.is_empty()) else {
            // As slow as a check, so that the time taken does not tell which names exist.
            return hash_password(password).map(|_| SignIn::Wrong);
        };
        let stored = PasswordHash::new(&user.password_hash);
        let is_right =
            stored.is_ok_and(|stored| Argon2::default().verify_password(password.as_bytes(), &stored).is_ok());
        let token = Token(blake3::Hash::from(random::<32>()?).to_string());
        if !is_right || !self.storage.add_session(&token.hash(), &user, now_s, now_s + SESSION_LASTS_S)? {
            return Ok(SignIn::Wrong);
        }
        self.storage.forget_tries(&name_hash(&name))?;
        Ok(SignIn::Done(user, token))
    }

    pub(crate) fn signed_in(&self, token: &Token, now_s: i64) -> Result<Option<User>, Error> {
        self.storage.session(&token.hash(), now_s)
    }

    pub(crate) fn sign_out(&self, token: &Token) -> Result<(), Error> {
        self.storage.remove_session(&token.hash())
    }
}

pub(crate) fn checked_name(name: &str) -> Result<String, Fault> {
    let name = usual_form(name);
    if !(1..=LONGEST_NAME).contains(&name.chars().count()) || name.contains(char::is_control) {
        let cure = format!("Give it 1 to {LONGEST_NAME} letters on one line");
        return Err(Fault::new("the user's name cannot be used", cure));
    }
    Ok(name)
}

fn link_hash(secret: &str) -> [u8; 32] {
    blake3::derive_key("standbook welcome 1", secret.as_bytes())
}

fn hash_chosen(password: &str) -> Result<String, Error> {
    if password.trim().chars().count() < SHORTEST_PASSWORD {
        let cure = format!("Give it {SHORTEST_PASSWORD} characters or more; a few words will do");
        return Err(Fault::new("the password is too short", cure).into());
    }
    hash_password(password.trim())
}

fn usual_form(name: &str) -> String {
    name.trim().to_lowercase()
}

fn name_hash(name: &str) -> [u8; 32] {
    blake3::derive_key("standbook sign-in name 1", name.as_bytes())
}

/// 100 bits, in four groups of letters and digits that are hard to mistake for each other.
fn random_password() -> Result<String, Error> {
    const LETTERS: &[u8; 32] = b"abcdefghijkmnpqrstuvwxyz23456789";
    let letters = random::<20>()?.map(|byte| char::from(LETTERS[usize::from(byte) % LETTERS.len()]));
    Ok(letters.chunks(5).map(String::from_iter).collect::<Vec<_>>().join("-"))
}

fn hash_password(password: &str) -> Result<String, Error> {
    let hash = Argon2::default().hash_password(password.as_bytes());
    hash.map(|hash| hash.to_string()).map_err(|error| Error::Storage(format!("a password was not hashed: {error}")))
}

#[cfg(test)]
mod tests {
    use super::*;

    const HERE: IpAddr = IpAddr::V4(std::net::Ipv4Addr::LOCALHOST);

    fn with_ana(test: impl Fn(&std::path::Path, Central, String)) {
        crate::storage::tests::on_both(|folder| {
            let central = Central::create(folder).unwrap();
            let password = central.issue_password("Ana").unwrap();
            test(folder, central, password);
        });
    }

    #[test]
    fn a_session_holds_on_every_server_of_a_store_for_twelve_hours() {
        with_ana(|folder, central, password| {
            let Ok(SignIn::Done(_, token)) = central.sign_in(" ANA", &password, HERE, 0) else {
                panic!("not signed in")
            };
            let other_server = Central::open(folder).unwrap();
            let user = other_server.signed_in(&token, 43_199).unwrap().unwrap();
            assert_eq!((user.name.as_str(), user.role.as_str()), ("ana", "coordinator"));
            assert!(user.password_hash.starts_with("$argon2id$"));
            assert!(other_server.signed_in(&token, 43_200).unwrap().is_none());
        });
    }

    #[test]
    fn a_new_password_ends_the_old_one_and_its_sessions() {
        with_ana(|_, central, old| {
            let Ok(SignIn::Done(_, token)) = central.sign_in("ana", &old, HERE, 0) else { panic!("not signed in") };
            let new = central.issue_password("ana").unwrap();
            assert!(central.signed_in(&token, 1).unwrap().is_none());
            assert!(matches!(central.sign_in("ana", &old, HERE, 1), Ok(SignIn::Wrong)));
            assert!(matches!(central.sign_in("ana", &new, HERE, 1), Ok(SignIn::Done(..))));
        });
    }

    #[test]
    fn ten_wrong_tries_bar_a_name_for_ten_minutes_whether_or_not_it_exists() {
        with_ana(|_, central, password| {
            for name in ["ana", "no\0body"] {
                assert!((0..10).all(|_| matches!(central.sign_in(name, "wrong", HERE, 0), Ok(SignIn::Wrong))));
                assert!(matches!(central.sign_in(name, &password, HERE, 100), Ok(SignIn::Barred { for_s: 500 })));
            }
            assert!(matches!(central.sign_in("ana", &password, HERE, 600), Ok(SignIn::Done(..))));
        });
    }
}
