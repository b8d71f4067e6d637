//! The routes that enrol and revoke tablets, and hand assignments to crews.

use crate::console::Console;
use crate::console::access::Access;
use crate::console::problem::Problem;
use crate::server::Peer;
use axum::extract::rejection::{JsonRejection, PathRejection};
use axum::extract::{Path, State};
use axum::{Extension, Json};
use qrcode::{Color, QrCode};
use serde::{Deserialize, Serialize};
use standbook_accounting::Project;
use standbook_records::changes::{ImportMode, ProjectId};
use standbook_records::{Cell, Fault, Table};
use standbook_sync::{Address, PlainHttp};
use std::collections::HashSet;
use std::time::Duration;
use ts_rs::TS;

const CODE_LASTS: Duration = Duration::from_secs(7 * 86_400);

/// A join code to make.
#[derive(Deserialize, TS)]
pub(in crate::console) struct Invitation {
    crew: String,
    /// The address at which the tablet will reach central.
    url: String,
    /// Whether a proxy does the HTTPS at that address, so that the tablet must not expect central's own certificate.
    through_proxy: bool,
    allow_plain_http: bool,
}

/// A join code, which one tablet can use within a week.
#[derive(Serialize, TS)]
pub(in crate::console) struct Invited {
    code: String,
    /// Its QR code: a text for each row, with `1` for a dark module.
    modules: Vec<String>,
}

pub(super) async fn invite(
    State(console): State<Console>,
    Extension(peer): Extension<Peer>,
    access: Access,
    invitation: Result<Json<Invitation>, JsonRejection>,
) -> Result<Json<Invited>, Problem> {
    let Json(Invitation { crew, url, through_proxy, allow_plain_http }) = invitation?;
    let plain_http = if allow_plain_http { PlainHttp::Allowed } else { PlainHttp::LoopbackOnly };
    let address = Address::parse(url.trim(), plain_http).map_err(|error| {
        let message = error.to_string().replace("add --allow-plain-http", "allow plain HTTP");
        let (problem, cure) = message.rsplit_once(". ").unwrap_or((&message, "Correct it"));
        Fault::new(problem, cure)
    })?;
    access.note(&crew);
    let mut code = console.run(move |central| central.invite(access.project, &crew, address, CODE_LASTS)).await?;
    // A central that speaks plain HTTP can be reached over HTTPS only through a proxy.
    code.pin = code.pin.filter(|_| peer.is_https && !through_proxy);
    let code = code.to_string();
    let qr = QrCode::new(&code).map_err(|_| Fault::new("the code is too long to draw", "Use a shorter address"))?;
    let row = |colours: &[Color]| colours.iter().map(|colour| colour.select('1', '0')).collect();
    Ok(Json(Invited { modules: qr.to_colors().chunks(qr.width()).map(row).collect(), code }))
}

/// Whether a device is to be revoked or reinstated.
#[derive(Deserialize, TS)]
pub(in crate::console) struct DeviceChange {
    revoked: bool,
}

pub(super) async fn change_device(
    State(console): State<Console>,
    access: Access,
    path: Result<Path<(ProjectId, String)>, PathRejection>,
    change: Result<Json<DeviceChange>, JsonRejection>,
) -> Result<(), Problem> {
    let (Path((project, key)), Json(DeviceChange { revoked })) = (path?, change?);
    let changed = console.run(move |central| {
        let found = central.find_device(project, &key)?;
        if !revoked && !central.quarantine(found.device)?.is_empty() {
            let problem = "the tablet has changes in quarantine, which it would send again";
            return Err(Fault::new(problem, "Look them over under Merge, Not counted, and release them first").into());
        }
        access.note(format!("{}: {}", found.crew, if revoked { "revoked" } else { "reinstated" }));
        if revoked { central.revoke(found.device) } else { central.reinstate(found.device) }
    });
    Ok(changed.await?)
}

/// What to do with some assignments.
#[derive(Deserialize, TS)]
pub(in crate::console) struct Reassignment {
    /// Each one's measure, name and campaign.
    assignments: HashSet<[String; 3]>,
    /// Their new crew; none for any.
    crew: Option<String>,
    remove: bool,
}

impl Reassignment {
    /// The whole table as it is to be.
    fn applied_to(&self, table: &Table) -> Result<Table, crate::Error> {
        let kept: Vec<&str> = table.columns().map(|it| it.name.as_str()).filter(|name| *name != "crew").collect();
        let mut changed = Table::new(table.kind().clone(), kept.iter().copied().chain(["crew"]));
        let crew = self.crew.as_deref().map(str::trim).filter(|it| !it.is_empty()).map_or(Cell::Empty, Cell::Text);
        for row in table.rows() {
            let is_meant = self.assignments.contains(&["measure", "name", "campaign"].map(|it| row.label(it).into()));
            if !(is_meant && self.remove) {
                let crew = if is_meant { crew } else { row.cell("crew") };
                changed.push(row.row_number(), &Vec::from_iter(kept.iter().map(|it| row.cell(it)).chain([crew])))?;
            }
        }
        Ok(changed)
    }
}

pub(super) async fn reassign(
    State(console): State<Console>,
    access: Access,
    reassignment: Result<Json<Reassignment>, JsonRejection>,
) -> Result<(), Problem> {
    let Json(asked) = reassignment?;
    let mut names: Vec<&str> = asked.assignments.iter().map(|[_, name, _]| name.as_str()).collect();
    names.sort_unstable();
    let outcome = if asked.remove { "removed" } else { asked.crew.as_deref().unwrap_or("any crew") };
    access.note(format!("{outcome}: {}", names.join(", ")));
    let edit = move |current: &Project| {
        let mut update = Project::new(current.settings.clone());
        if let Some(table) = current.tables.get("assignments") {
            update.tables.insert(asked.applied_to(table)?);
        }
        Ok(update)
    };
    console.run(move |central| central.edit_setup(access.project, ImportMode::Replace, &access.name, edit)).await?;
    Ok(())
}
