//! `standbook central`: the place where devices' records come together.

mod backup;
mod bundle;
mod clashes;
mod export;
mod import;
mod invite;
mod package;
mod privacy;
mod qr;
mod quarantine;
mod serve;
mod status;

use crate::failure::{Failure, print, tell};
use crate::importing;
use clap::{Args, Subcommand};
use standbook_central::{Central, DatabaseUrl, ProjectSummary};
use standbook_sync::PlainHttp;
use std::net::{SocketAddr, ToSocketAddrs};
use std::path::{Path, PathBuf};

const FIRST_USER: &str = "coordinator";

#[derive(Subcommand)]
pub(crate) enum CentralCommand {
    /// Add a project to a central, making the central if need be
    Init {
        /// Central's folder
        central: PathBuf,
        /// The project folder
        #[arg(long, value_name = "FOLDER")]
        from: PathBuf,
        /// Leave out the tables that crews record
        #[arg(long)]
        setup_only: bool,
        #[command(flatten)]
        database: DatabaseFlag,
    },
    /// Serve devices and the console until interrupted
    Serve(serve::Serve),
    /// Print the SHA-256 fingerprint of central's own certificate, to compare with what a browser shows
    Certificate {
        /// Central's folder
        central: PathBuf,
    },
    /// Add a coordinator or reset a password, and print the new password
    User {
        /// Central's folder
        central: PathBuf,
        /// The name to sign in with
        name: String,
    },
    /// Print a one-time code with which a device can join
    Invite(invite::Invite),
    /// Shut a device out: what it sends from now on is kept in quarantine, and not counted
    Revoke(quarantine::OneDevice),
    /// Undo a revocation
    Reinstate(quarantine::OneDevice),
    /// List, export or release what revoked devices have sent
    #[command(subcommand)]
    Quarantine(quarantine::Quarantine),
    /// Find the code under which a person is known, by part of a name or phone number
    FindPerson(privacy::FindPerson),
    /// Erase a person's name, phone number, positions and photos for good; their code and answers stay
    Erase(privacy::Erase),
    /// Print the code that opens a tablet whose passcode is forgotten
    RecoveryCode(privacy::RecoveryCode),
    /// Add or correct tables, outlines, settings and maps, or take bundles
    Import(import::Import),
    /// Write every record that counts as a project folder, and the others apart
    Export(export::Export),
    /// Write the signed package that a verifier checks, without personal data
    Package(package::Package),
    /// Show a project's records, devices and clashes
    Status(status::Status),
    /// List the clashes, each with its choices
    Clashes(clashes::Clashes),
    /// Settle a clash
    Settle(clashes::Settle),
    /// Write a return bundle, with the set-up and receipts, for devices that have no link
    Bundle(bundle::Bundle),
    /// Copy a central as it is at one moment, while it serves
    Backup(backup::Backup),
    /// Make a central from a backup
    Restore(backup::Restore),
    /// Move a central's records from SQLite to PostgreSQL, while it serves
    Move(backup::Move),
}

impl CentralCommand {
    pub(crate) fn run(self) -> Result<(), Failure> {
        match self {
            CentralCommand::Init { central, from, setup_only, database } => {
                init(&central, &from, setup_only, &database)
            }
            CentralCommand::Serve(command) => command.run(),
            CentralCommand::Certificate { central } => {
                print(Central::open(&central)?.certificate_fingerprint()? + "\n")
            }
            CentralCommand::User { central, name } => print(Central::open(&central)?.issue_password(&name)? + "\n"),
            CentralCommand::Invite(command) => command.run(),
            CentralCommand::Revoke(device) => device.revoke(),
            CentralCommand::Reinstate(device) => device.reinstate(),
            CentralCommand::Quarantine(command) => command.run(),
            CentralCommand::FindPerson(command) => command.run(),
            CentralCommand::Erase(command) => command.run(),
            CentralCommand::RecoveryCode(command) => command.run(),
            CentralCommand::Import(command) => command.run(),
            CentralCommand::Export(command) => command.run(),
            CentralCommand::Package(command) => command.run(),
            CentralCommand::Status(command) => command.run(),
            CentralCommand::Clashes(command) => command.run(),
            CentralCommand::Settle(command) => command.run(),
            CentralCommand::Bundle(command) => command.run(),
            CentralCommand::Backup(command) => command.run(),
            CentralCommand::Restore(command) => command.run(),
            CentralCommand::Move(command) => command.run(),
        }
    }
}

fn init(folder: &Path, from: &Path, setup_only: bool, database: &DatabaseFlag) -> Result<(), Failure> {
    let read = standbook_formats::read_project_part(from, |kind| !(setup_only && kind.role.is_recorded_by_crews()))?;
    // So that a project with faults leaves no empty central behind.
    Central::check_project(&read.value)?;
    let central = database.create(folder)?;
    let (_, imported) = central.add_project(&read.value)?;
    tell("central", format!("{} is in {}", read.value.settings.name(), folder.display()));
    importing::report(&imported, &read.warnings)?;
    if !central.has_users()? {
        let password = central.issue_password(FIRST_USER)?;
        print(format!(
            "Sign in to the console with these; they are shown only now.\nName: {FIRST_USER}\nPassword: {password}\n"
        ))?;
    }
    Ok(())
}

pub(crate) fn socket_address(text: &str) -> Result<SocketAddr, &'static str> {
    let found = text.to_socket_addrs().ok().and_then(|addresses| addresses.min_by_key(SocketAddr::is_ipv6));
    found.ok_or("write it like 127.0.0.1:8470")
}

#[derive(Args)]
pub(crate) struct PlainHttpFlag {
    /// Let records travel unencrypted beyond this machine, on a network that you trust
    #[arg(long)]
    allow_plain_http: bool,
}

impl PlainHttpFlag {
    fn choice(&self) -> PlainHttp {
        if self.allow_plain_http { PlainHttp::Allowed } else { PlainHttp::LoopbackOnly }
    }
}

#[derive(Args)]
pub(crate) struct DatabaseFlag {
    /// Keep the records in PostgreSQL, such as postgres://USER@HOST/DATABASE?sslmode=verify-full
    // Text, since clap would quote a value that it cannot parse, password and all.
    #[arg(long, value_name = "URL")]
    database: Option<String>,
}

impl DatabaseFlag {
    fn url(&self) -> Result<Option<DatabaseUrl>, Failure> {
        Ok(self.database.as_deref().map(str::parse).transpose()?)
    }

    fn create(&self, folder: &Path) -> Result<Central, Failure> {
        Ok(self.url()?.map_or_else(|| Central::create(folder), |url| Central::create_on(folder, &url))?)
    }
}

/// One project of one central.
#[derive(Args)]
pub(crate) struct Target {
    /// Central's folder
    central: PathBuf,
    /// The project's name or id, if central has several
    #[arg(long, value_name = "NAME")]
    project: Option<String>,
}

impl Target {
    pub(crate) fn open(&self) -> Result<(Central, ProjectSummary), Failure> {
        let central = Central::open(&self.central)?;
        let project = central.find_project(self.project.as_deref())?;
        Ok((central, project))
    }
}
