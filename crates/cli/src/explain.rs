//! `standbook explain`: a figure's formula, equation and inputs, down to the rows.

use crate::account::account_folder;
use crate::failure::{Failure, print, print_json, tell};
use standbook_accounting::Account;
use standbook_records::closest;
use std::io::{IsTerminal, stdout};
use std::path::PathBuf;

/// Enough rows of a sum to see how they go. Explaining the sum's own figure lists them all.
const ROWS_SHOWN: usize = 5;

#[derive(clap::Args)]
#[command(after_help = "Examples:\n  \
    standbook explain my-project plot/A1/2019/agb_t_ha\n  \
    standbook explain my-project total/credits_tco2e --to stump_diameter_cm")]
pub(crate) struct Arguments {
    /// The project folder
    folder: PathBuf,
    /// The figure's name, as `account --json` lists it
    figure: String,
    /// Follow this many levels of figures [default: 2 on a terminal, else all]
    #[arg(long, value_name = "LEVELS", value_parser = clap::value_parser!(u32).range(1..))]
    depth: Option<u32>,
    /// Show only the shortest way to an input described by these words, such as a file, column or plot
    #[arg(long, value_name = "WORDS", conflicts_with_all = ["depth", "all"])]
    to: Option<String>,
    /// Follow every level, and list every row of every sum
    #[arg(long, conflicts_with = "depth")]
    all: bool,
    /// Print the steps as JSON
    #[arg(long)]
    json: bool,
}

impl Arguments {
    pub(crate) fn run(self) -> Result<(), Failure> {
        let account = account_folder(&self.folder)?;
        let explainer = account.explainer().with_most_rows(if self.all { usize::MAX } else { ROWS_SHOWN });
        let is_shortened = stdout().is_terminal() && !self.all && self.depth.is_none() && self.to.is_none();
        let depth = self.depth.map_or(if is_shortened { 2 } else { usize::MAX }, |depth| depth as usize);
        let steps = match &self.to {
            Some(words) => explainer.way_to(&self.figure, words),
            None => explainer.derivation(&self.figure, depth),
        };
        if steps.is_empty() {
            return Err(self.nothing_found(&account));
        }
        if self.json {
            return print_json(&steps);
        }
        print(steps.iter().map(ToString::to_string).collect::<Vec<_>>().join("\n"))?;
        if is_shortened {
            tell("note", "Explain any figure named after ← to go further down, or add --all, --depth or --to.");
        }
        Ok(())
    }

    fn nothing_found(&self, account: &Account) -> Failure {
        let (figures, name) = (account.report().figures, &self.figure);
        if let Some(words) = self.to.as_ref().filter(|_| figures.contains_key(name)) {
            return Failure::new(format!(
                "no input of {name} is described by `{words}`. Try a file's or a column's name."
            ));
        }
        let names = || figures.keys().map(String::as_str);
        let alike: Vec<&str> = match closest(name, names()) {
            Some(meant) => vec![meant],
            None => names().filter(|known| known.contains(name.as_str())).take(20).collect(),
        };
        Failure::new(match alike[..] {
            [] => format!("there is no figure `{name}`. `standbook account FOLDER --json` lists them all."),
            _ => format!("there is no figure `{name}`. Perhaps you mean:\n  {}", alike.join("\n  ")),
        })
    }
}
