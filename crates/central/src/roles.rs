//! What a person may do in a project.

use crate::storage::User;
use crate::{Central, Error};
use serde::{Deserialize, Serialize};
use standbook_records::changes::ProjectId;
use ts_rs::TS;

/// What is stored as the role in every project of a user who has none.
pub(crate) const MEMBER: &str = "member";

/// Each may do all that those before it may.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
#[ts(rename = "PersonRole")]
pub(crate) enum Role {
    /// Reads and downloads.
    Verifier,
    /// Changes the project.
    Coordinator,
    /// Decides who has which rights.
    Administrator,
}

impl Role {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Role::Verifier => "verifier",
            Role::Coordinator => "coordinator",
            Role::Administrator => "administrator",
        }
    }

    pub(crate) fn named(name: &str) -> Option<Self> {
        [Role::Verifier, Role::Coordinator, Role::Administrator].into_iter().find(|role| role.name() == name)
    }
}

/// A person's rights in one project.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, TS)]
pub(crate) struct Rights {
    pub(crate) role: Role,
    /// No role brings this with it.
    pub(crate) sees_personal_data: bool,
}

impl Rights {
    /// From a role in every project, and what was granted in this one.
    pub(crate) fn of(everywhere: Option<Role>, granted: Option<Rights>) -> Option<Self> {
        let role = everywhere.max(granted.map(|rights| rights.role))?;
        Some(Rights { role, sees_personal_data: granted.is_some_and(|rights| rights.sees_personal_data) })
    }
}

impl Central {
    /// `None` if the user has no part in the project, or there is no such project.
    pub(crate) fn rights(&self, user: &User, project: ProjectId) -> Result<Option<Rights>, Error> {
        let rights = Rights::of(Role::named(&user.role), self.storage.granted(project, &user.name)?);
        Ok(self.storage.revision(project)?.and(rights))
    }
}
