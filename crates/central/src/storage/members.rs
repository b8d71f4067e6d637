//! Who has which rights, and the one-time links by which people get a password.

use super::connection::Connection;
use super::{Row, Storage, execute, first};
use crate::Error;
use crate::roles::{MEMBER, Rights, Role};
use standbook_records::changes::ProjectId;

/// A user, with their role in every project and what they were granted in one.
pub(crate) struct Member {
    pub(crate) name: String,
    pub(crate) everywhere: Option<Role>,
    pub(crate) granted: Option<Rights>,
    pub(crate) has_password: bool,
}

fn rights(role: &str, sees_personal_data: i64) -> Option<Rights> {
    Some(Rights { role: Role::named(role)?, sees_personal_data: sees_personal_data == 1 })
}

fn member(row: &Row) -> Result<Member, Error> {
    let (name, everywhere, password_hash, role, personal): (_, String, String, Option<String>, Option<i64>) =
        row.try_into()?;
    let granted = role.zip(personal).and_then(|(role, personal)| rights(&role, personal));
    Ok(Member { name, everywhere: Role::named(&everywhere), granted, has_password: !password_hash.is_empty() })
}

fn has_administrator(connection: &Connection) -> Result<bool, Error> {
    Ok(first(connection, "SELECT 1 FROM users WHERE role = 'administrator' LIMIT 1", (), |_| Ok(()))?.is_some())
}

const WELCOME: &str = "SELECT name FROM welcomes WHERE secret_hash = ?1 AND expires_s > ?2";

impl Storage {
    pub(crate) fn granted(&self, project: ProjectId, name: &str) -> Result<Option<Rights>, Error> {
        let query = "SELECT role, sees_personal_data FROM members WHERE project = ?1 AND name = ?2";
        let read = |row: &Row| Ok(rights(&row.get::<String>(0)?, row.get(1)?));
        Ok(self.select(query, (project.0, name), read)?.pop().flatten())
    }

    /// Every user by name, with what they were granted in the project.
    pub(crate) fn members(&self, project: Option<ProjectId>) -> Result<Vec<Member>, Error> {
        let query = "SELECT users.name, users.role, password_hash, members.role, sees_personal_data FROM users
                     LEFT JOIN members ON members.name = users.name AND project = ?1 ORDER BY users.name";
        self.select(query, [project.map(|project| project.0)], member)
    }

    /// Grants rights in a project. It tells whether the name is new, and then nobody can sign in with it yet.
    pub(crate) fn grant(&self, project: ProjectId, name: &str, rights: Rights) -> Result<bool, Error> {
        self.write(|connection| {
            let added =
                execute(connection, "INSERT INTO users VALUES (?1, ?2, '') ON CONFLICT DO NOTHING", (name, MEMBER))?;
            let upsert = "INSERT INTO members VALUES (?1, ?2, ?3, ?4)
                          ON CONFLICT (project, name) DO UPDATE SET role = ?3, sees_personal_data = ?4";
            execute(connection, upsert, (project.0, name, rights.role.name(), i64::from(rights.sees_personal_data)))?;
            Ok(added == 1)
        })
    }

    /// Takes back what was granted in a project. A user who never chose a password and has no project left goes too.
    pub(crate) fn withdraw(&self, project: ProjectId, name: &str) -> Result<(), Error> {
        self.write(|connection| {
            execute(connection, "DELETE FROM members WHERE project = ?1 AND name = ?2", (project.0, name))?;
            let is_unused = "SELECT 1 FROM users WHERE name = ?1 AND role = ?2 AND password_hash = ''
                             AND NOT EXISTS (SELECT 1 FROM members WHERE name = ?1)";
            match first(connection, is_unused, (name, MEMBER), |_| Ok(()))? {
                Some(()) => remove(connection, name),
                None => Ok(()),
            }
        })
    }

    pub(crate) fn set_role_everywhere(&self, name: &str, role: Option<Role>) -> Result<(), Error> {
        let update = "UPDATE users SET role = ?2 WHERE name = ?1";
        self.write(|connection| execute(connection, update, (name, role.map_or(MEMBER, Role::name))).map(drop))
    }

    pub(crate) fn remove_user(&self, name: &str) -> Result<(), Error> {
        self.write(|connection| remove(connection, name))
    }

    /// Keeps a link for a user in the place of any earlier one. With no name it is for the first administrator, and
    /// is kept only while there is none. It tells whether it was kept.
    pub(crate) fn add_welcome(&self, hash: &[u8; 32], name: Option<&str>, expires_s: i64) -> Result<bool, Error> {
        self.write(|connection| {
            match name {
                Some(name) => execute(connection, "DELETE FROM welcomes WHERE name = ?1", [name])?,
                None if has_administrator(connection)? => return Ok(false),
                None => execute(connection, "DELETE FROM welcomes WHERE name IS NULL", ())?,
            };
            execute(connection, "INSERT INTO welcomes VALUES (?1, ?2, ?3)", (hash, name, expires_s)).map(|_| true)
        })
    }

    /// Whom a link is for, if it is good: `Some(None)` for the first administrator.
    pub(crate) fn welcome(&self, hash: &[u8; 32], now_s: i64) -> Result<Option<Option<String>>, Error> {
        Ok(self.select(WELCOME, (hash, now_s), |row| row.get(0))?.pop())
    }

    /// Uses a link up, and tells whether it was good for this name.
    pub(crate) fn use_welcome(
        &self,
        hash: &[u8; 32],
        (name, password_hash): (&str, &str),
        now_s: i64,
    ) -> Result<bool, Error> {
        self.write(|connection| {
            match first(connection, WELCOME, (hash, now_s), |row| row.get::<Option<String>>(0))? {
                Some(Some(welcomed)) if welcomed == name => {
                    execute(connection, "UPDATE users SET password_hash = ?2 WHERE name = ?1", (name, password_hash))?
                }
                Some(None) if !has_administrator(connection)? => {
                    let upsert = "INSERT INTO users VALUES (?1, 'administrator', ?2)
                                  ON CONFLICT (name) DO UPDATE SET role = 'administrator', password_hash = ?2";
                    execute(connection, upsert, (name, password_hash))?
                }
                _ => return Ok(false),
            };
            execute(connection, "DELETE FROM welcomes WHERE secret_hash = ?1 OR name = ?2", (hash, name))?;
            execute(connection, "DELETE FROM sessions WHERE name = ?1", [name]).map(|_| true)
        })
    }
}

fn remove(connection: &Connection, name: &str) -> Result<(), Error> {
    let from = |table| execute(connection, &format!("DELETE FROM {table} WHERE name = ?1"), [name]).map(drop);
    ["sessions", "welcomes", "members", "users"].into_iter().try_for_each(from)
}
