//! `standbook device`: a tablet's store, from the shell.

mod photo;
mod status;

use crate::failure::{Failure, print, print_json, tell};
use crate::importing::{self, ModeFlags};
use clap::Subcommand;
use standbook_field::{Device, Error};
use standbook_records::{Faults, Kind, Tables};
use standbook_sync::bundle::{Bundled, Taken, is_bundle};
use standbook_sync::{JoinCode, MapFile};
pub(crate) use status::warnings;
use status::{describe, describe_sent_back};
use std::ffi::OsStr;
use std::path::{Path, PathBuf};

#[derive(Subcommand)]
pub(crate) enum DeviceCommand {
    /// Join a project with a code from `central invite`, and fetch its set-up
    Join {
        /// The device's folder, which is made if need be
        device: PathBuf,
        /// The one-time code
        code: String,
    },
    /// Enter a folder's field tables as this device's records, or take a bundle or one of the project's maps
    Import {
        /// The device's folder
        device: PathBuf,
        /// The folder with plots.csv, trees.csv and the like; or the bundle or map
        #[arg(value_name = "PATH")]
        folder: PathBuf,
        #[command(flatten)]
        mode: ModeFlags,
    },
    /// Attach photos to a record
    Attach(photo::Attach),
    /// Write a signed, encrypted bundle of the device's records, for central or another device to take
    Bundle {
        /// The device's folder
        device: PathBuf,
        /// The file to write, or a folder to write it in
        file: PathBuf,
        /// Leave out the photos, so that it fits through a messenger
        #[arg(long)]
        without_photos: bool,
    },
    /// Name the relay to hand records to when central cannot be reached
    Relay {
        /// The device's folder
        device: PathBuf,
        /// The relay's address, such as 192.168.1.20, or `none`
        address: String,
    },
    /// Say whether the link is paid for by the byte, so that photos and maps wait
    Metered {
        /// The device's folder
        device: PathBuf,
        /// Whether it is
        #[arg(value_parser = ["yes", "no"])]
        answer: String,
    },
    /// Back up to a second folder or a card, now and whenever the daemon or the app runs
    Backup {
        /// The device's folder
        device: PathBuf,
        /// The folder to back up into, or `none`
        folder: PathBuf,
    },
    /// Make a device from a backup
    Restore {
        /// The new device's folder
        device: PathBuf,
        /// The backup
        backup: PathBuf,
    },
    /// Show what is on the device, and how much of it central has
    Status {
        /// The device's folder
        device: PathBuf,
        /// Print JSON
        #[arg(long)]
        json: bool,
    },
}

impl DeviceCommand {
    pub(crate) fn run(self) -> Result<(), Failure> {
        match self {
            DeviceCommand::Join { device, code } => {
                let code: JoinCode = code.parse()?;
                let mut device = Device::open(&device)?;
                let crew = standbook_sync::join(&mut device, &code)?.crew;
                print(format!("Joined {} as crew {crew}.\n", device.setup()?.name))
            }
            DeviceCommand::Import { device, folder, .. } if folder.is_file() => {
                take(&mut open_existing(&device)?, &folder)
            }
            DeviceCommand::Attach(command) => command.run(),
            DeviceCommand::Bundle { device, file, without_photos } => {
                let (path, bundled) = open_existing(&device)?.write_bundle(&file, !without_photos)?;
                if let count @ 1.. = bundled.damaged_photos {
                    tell("warning", format!("photos were left out, as their files are missing or damaged: {count}"));
                }
                let Bundled { changes, photos, carried, .. } = bundled;
                let content = format!("{changes} changes, {photos} photos, {carried} parts for other devices");
                print(format!("Wrote and verified {}: {content}.\n", path.display()))
            }
            DeviceCommand::Relay { device, address } => {
                let mut device = open_existing(&device)?;
                device.set_relay(Some(address.as_str()).filter(|&address| address != "none"))?;
                print(format!("Relay: {}\n", device.status()?.relay.as_deref().unwrap_or("none")))
            }
            DeviceCommand::Metered { device, answer } => {
                open_existing(&device)?.set_metered(answer == "yes")?;
                print(if answer == "yes" { "Photos and maps wait.\n" } else { "Photos and maps are synced.\n" })
            }
            DeviceCommand::Backup { device, folder } => {
                let folder = Some(folder.as_path()).filter(|&folder| folder != "none");
                open_existing(&device)?.set_backup_folder(folder)?;
                print(
                    folder.map_or("The device keeps no backup.\n".into(), |it| {
                        format!("Backed up to {}.\n", it.display())
                    }),
                )
            }
            DeviceCommand::Restore { device, backup } => print(describe(&Device::restore(&backup, &device)?.status()?)),
            DeviceCommand::Import { device, folder, mode } => import(&mut open_existing(&device)?, &folder, &mode),
            DeviceCommand::Status { device, json } => {
                if !device.join(Device::FILE).exists() {
                    tell("warning", format!("{} was not a device's folder, and is now a new one", device.display()));
                }
                let device = Device::open(&device)?;
                let status = device.status()?;
                if json {
                    return print_json(&status);
                }
                let assignments = device.setup().ok().and_then(|it| Some(it.tables.get("assignments")?.len()));
                let assigned = assignments.map(|count| format!("Assigned   {count} in the project, open or done\n"));
                print(describe(&status) + &assigned.unwrap_or_default() + &describe_sent_back(&device)?)
            }
        }
    }
}

/// Opens a store for a command that a new one could not serve.
pub(crate) fn open_existing(folder: &Path) -> Result<Device, Failure> {
    if !folder.join(Device::FILE).exists() {
        let cure = "Check the path, or join a project with `standbook device join`";
        return Err(Failure::new(format!("{} is not a device's folder. {cure}", folder.display())));
    }
    Ok(Device::open(folder)?)
}

fn import(device: &mut Device, folder: &Path, mode: &ModeFlags) -> Result<(), Failure> {
    let setup = device.setup()?;
    let further_faults = |tables: &Tables| match device.check_import(tables) {
        Err(Error::Invalid(faults)) => faults,
        _ => Faults::default(),
    };
    let wanted = |kind: &Kind| kind.role.is_recorded_by_crews();
    let read = standbook_formats::read_tables_and_check(folder, &setup.schema, &setup.tables, wanted, further_faults)?;
    if read.value.iter().next().is_none() {
        let cure = "Give the folder that holds plots.csv, trees.csv or other tables that crews record";
        return Err(Failure::new(format!("{} has no field tables. {cure}", folder.display())));
    }
    importing::report(&device.import(&read.value, mode.mode())?, &read.warnings)
}

fn take(device: &mut Device, file: &Path) -> Result<(), Failure> {
    if !is_bundle(file) && MapFile::format_of(&file.to_string_lossy()).is_some() {
        return print(format!("Took the map {}.\n", device.take_map(file)?.name));
    }
    let is_table = |ending: &OsStr| ["csv", "tsv", "xlsx"].iter().any(|it| ending.eq_ignore_ascii_case(it));
    if !is_bundle(file) && file.extension().is_some_and(is_table) {
        return Err(Failure::new(format!("{} is one table. Give the folder that holds it.", file.display())));
    }
    let Taken { parcels, replies, receipt, .. } = device.take_bundle(file)?;
    let receipt = if receipt { "Took central's receipt and set-up." } else { "It has nothing new from central." };
    print(format!("{receipt} New for other devices: {parcels} parcels, {replies} replies.\n"))
}
