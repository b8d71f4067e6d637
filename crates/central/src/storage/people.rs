//! Users and their sessions, which hold on every server of a store.

use super::{Row, Storage, execute, first};
use crate::Error;
use std::net::IpAddr;

#[derive(Clone)]
pub(crate) struct User {
    pub(crate) name: String,
    /// Their role in every project, or `member` for none.
    pub(crate) role: String,
    /// Empty until they have chosen a password.
    pub(crate) password_hash: String,
}

fn user(row: &Row) -> Result<User, Error> {
    let (name, role, password_hash) = row.try_into()?;
    Ok(User { name, role, password_hash })
}

impl Storage {
    pub(crate) fn has_users(&self) -> Result<bool, Error> {
        Ok(!self.select("SELECT 1 FROM users LIMIT 1", (), |_| Ok(()))?.is_empty())
    }

    pub(crate) fn user(&self, name: &str) -> Result<Option<User>, Error> {
        // PostgreSQL takes no NUL in a text, and no name has one.
        if name.contains('\0') {
            return Ok(None);
        }
        Ok(self.select("SELECT name, role, password_hash FROM users WHERE name = ?1", [name], user)?.pop())
    }

    /// Adds a user, or gives one who exists this password, keeping their role and ending their sessions and links.
    pub(crate) fn put_user(&self, user: &User) -> Result<(), Error> {
        self.write(|connection| {
            let upsert = "INSERT INTO users VALUES (?1, ?2, ?3) ON CONFLICT (name) DO UPDATE SET password_hash = ?3";
            execute(connection, upsert, (&user.name, &user.role, &user.password_hash))?;
            execute(connection, "DELETE FROM welcomes WHERE name = ?1", [&user.name])?;
            execute(connection, "DELETE FROM sessions WHERE name = ?1", [&user.name]).map(drop)
        })
    }

    /// Counts a try at a name from an address until `expires_s`. If `most` count already it does not, and
    /// tells when the first of them expires.
    pub(crate) fn add_try(
        &self,
        (name_hash, from): (&[u8; 32], IpAddr),
        now_s: i64,
        expires_s: i64,
        most: u32,
    ) -> Result<Option<i64>, Error> {
        self.write(|connection| {
            execute(connection, "DELETE FROM sign_in_tries WHERE expires_s <= ?1", [now_s])?;
            let query = "SELECT min(expires_s) FROM sign_in_tries WHERE name_hash = ?1 AND address = ?2
                         HAVING count(*) >= ?3";
            let barred_until_s = first(connection, query, (name_hash, from.to_string(), most), |row| row.get(0))?;
            if barred_until_s.is_none() {
                execute(
                    connection,
                    "INSERT INTO sign_in_tries VALUES (?1, ?2, ?3)",
                    (name_hash, from.to_string(), expires_s),
                )?;
            }
            Ok(barred_until_s)
        })
    }

    pub(crate) fn forget_tries(&self, name_hash: &[u8; 32]) -> Result<(), Error> {
        self.write(|connection| {
            execute(connection, "DELETE FROM sign_in_tries WHERE name_hash = ?1", [name_hash]).map(drop)
        })
    }

    /// Opens a session, and tells whether it did: not if the user's password has changed since it was checked.
    pub(crate) fn add_session(
        &self,
        token_hash: &[u8; 32],
        user: &User,
        now_s: i64,
        expires_s: i64,
    ) -> Result<bool, Error> {
        self.write(|connection| {
            execute(connection, "DELETE FROM sessions WHERE expires_s <= ?1", [now_s])?;
            let insert = "INSERT INTO sessions SELECT ?1, name, ?2 FROM users WHERE name = ?3 AND password_hash = ?4";
            Ok(execute(connection, insert, (token_hash, expires_s, &user.name, &user.password_hash))? == 1)
        })
    }

    /// Whose session this is, unless it has expired.
    pub(crate) fn session(&self, token_hash: &[u8; 32], now_s: i64) -> Result<Option<User>, Error> {
        let query = "SELECT name, role, password_hash FROM sessions JOIN users USING (name)
                     WHERE token_hash = ?1 AND expires_s > ?2";
        Ok(self.select(query, (token_hash, now_s), user)?.pop())
    }

    pub(crate) fn remove_session(&self, token_hash: &[u8; 32]) -> Result<(), Error> {
        self.write(|connection| {
            execute(connection, "DELETE FROM sessions WHERE token_hash = ?1", [token_hash]).map(drop)
        })
    }
}
