//! The `standbook` program.

mod account;
mod central;
mod check;
mod columns;
mod device;
mod equations;
mod explain;
mod failure;
mod form;
mod help;
mod importing;
mod map;
mod new;
mod relay;
mod sample;
mod sync;
mod uncertainty;
mod verify;

use clap::{CommandFactory, FromArgMatches, Parser, Subcommand};
use failure::Failure;
use std::process::ExitCode;

/// Tracing stems and merging logs make many small allocations, on several threads.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

/// Forest carbon, from a tree measured in the field to the credits.
#[derive(Parser)]
#[command(name = "standbook", version)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Compute a project folder's stocks and yearly result
    Account(account::Arguments),
    /// Follow a figure down to its rows
    Explain(explain::Arguments),
    /// Report on the methodology's applicability, sampling and quality rules
    Check(check::Arguments),
    /// Rank the sources of uncertainty, and find what more plots, gaps and cores are worth
    Uncertainty(uncertainty::Arguments),
    /// Fit and test allometric equations on felled trees
    Equations(equations::Arguments),
    /// Take areas, changes and baselines from boundary files and classified rasters
    #[command(subcommand)]
    Map(map::MapCommand),
    /// Check a package from central: its signatures, its records and its result
    Verify(verify::Arguments),
    /// Write a starter folder with commented settings and empty tables, or an example
    New(new::Arguments),
    /// Run the place where devices' records come together
    #[command(subcommand)]
    Central(central::CentralCommand),
    /// Check questionnaires, hand them to tablets, and bring in interviews from ODK or Kobo
    #[command(subcommand)]
    Form(form::FormCommand),
    /// Draw the households to interview, and follow the teams
    #[command(subcommand)]
    Sample(sample::SampleCommand),
    /// Use a tablet's store from the shell
    #[command(subcommand)]
    Device(device::DeviceCommand),
    /// Send a device's records to central, now and whenever there are more
    Sync(sync::SyncCommand),
    /// Print the script that lets a shell complete these commands
    Completions(help::Completions),
}

impl Command {
    fn run(self) -> Result<(), Failure> {
        match self {
            Command::Account(command) => command.run(),
            Command::Explain(command) => command.run(),
            Command::Check(command) => command.run(),
            Command::Uncertainty(command) => command.run(),
            Command::Equations(command) => command.run(),
            Command::Map(command) => command.run(),
            Command::Verify(command) => command.run(),
            Command::New(command) => command.run(),
            Command::Central(command) => command.run(),
            Command::Form(command) => command.run(),
            Command::Sample(command) => command.run(),
            Command::Device(command) => command.run(),
            Command::Sync(command) => command.run(),
            Command::Completions(command) => command.run(Arguments::command()),
        }
    }
}

fn main() -> ExitCode {
    let matches = help::with_examples(Arguments::command()).get_matches();
    match Arguments::from_arg_matches(&matches).unwrap_or_else(|error| error.exit()).command.run() {
        Ok(()) => ExitCode::SUCCESS,
        Err(failure) => {
            failure::tell("error", failure);
            ExitCode::FAILURE
        }
    }
}
