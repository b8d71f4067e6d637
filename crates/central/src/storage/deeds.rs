//! The log of who did what in the console. Nothing changes or removes an entry.

use super::{Row, Storage, count, execute};
use crate::Error;
use crate::central::now_s;
use crate::devices::rfc_3339;
use serde::Serialize;
use standbook_records::changes::ProjectId;
use ts_rs::TS;

const LONGEST_DETAIL: usize = 500;

/// Something that a person did.
#[derive(Serialize, TS)]
pub(crate) struct Deed {
    /// By central's clock, in RFC 3339.
    time: String,
    name: String,
    /// The method and the route, less the project's part: `POST assignments`.
    action: String,
    detail: String,
}

fn deed(row: &Row) -> Result<Deed, Error> {
    let (time_s, name, action, detail) = row.try_into()?;
    Ok(Deed { time: rfc_3339(time_s), name, action, detail })
}

impl Storage {
    pub(crate) fn add_deed(
        &self,
        name: &str,
        project: Option<ProjectId>,
        action: &str,
        detail: &str,
    ) -> Result<(), Error> {
        let detail: String = detail.chars().filter(|letter| !letter.is_control()).take(LONGEST_DETAIL).collect();
        let insert = "INSERT INTO deeds VALUES ((SELECT coalesce(max(number), 0) + 1 FROM deeds), ?1, ?2, ?3, ?4, ?5)";
        let values = (now_s(), name, project.map(|project| project.0), action, &detail);
        self.write(|connection| execute(connection, insert, values).map(drop))
    }

    /// Some of the deeds in a project, or with `None` in none, the latest first; and how many there are in all.
    pub(crate) fn deeds(&self, project: Option<ProjectId>, skip: u32, take: u32) -> Result<(Vec<Deed>, u64), Error> {
        let project = project.map(|project| project.0);
        let (these, parameters) =
            (if project.is_some() { "project = ?1" } else { "project IS NULL" }, project.as_slice());
        let query = format!(
            "SELECT time_s, name, action, detail FROM deeds WHERE {these} ORDER BY number DESC LIMIT {take} OFFSET {skip}"
        );
        let all = self.select(&format!("SELECT count(*) FROM deeds WHERE {these}"), parameters, count)?.pop();
        Ok((self.select(&query, parameters, deed)?, all.unwrap_or(0)))
    }
}
