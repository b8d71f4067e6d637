//! `standbook map run`: a project's map job.

use super::{asking, writing};
use crate::account::read_folder;
use crate::columns::line_up;
use crate::failure::{Failure, print, print_json, tell};
use standbook_figures::rounded;
use standbook_maps::{Job, Outcome, Sheet};
use standbook_records::Value;
use std::io::{IsTerminal, stderr};
use std::path::{Path, PathBuf};

/// A longer report is left to its file.
const MOST_ROWS_SHOWN: usize = 12;

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// The project folder
    folder: PathBuf,
    /// The job, which names its maps from its own folder [default: FOLDER/maps/job.toml]
    #[arg(long, value_name = "FILE.toml")]
    job: Option<PathBuf>,
    /// Where the reports, tables, GeoTIFFs and GeoJSON go [default: `results` beside the job]
    #[arg(long, value_name = "FOLDER")]
    out: Option<PathBuf>,
    /// Also put the tables into the project, with their record. The files that they replace are kept
    #[arg(long)]
    write: bool,
    /// Print the reports and warnings as JSON
    #[arg(long)]
    json: bool,
}

impl Arguments {
    pub(crate) fn run(self) -> Result<(), Failure> {
        let project = read_folder(&self.folder)?;
        let file = self.job.unwrap_or_else(|| self.folder.join("maps/job.toml"));
        let maps = file.parent().unwrap_or(Path::new(""));
        let out = self.out.unwrap_or_else(|| maps.join("results"));
        let job = Job::open(&file)?;
        writing::check_is_for_results(&out)?;
        let begun = |task| {
            if stderr().is_terminal() {
                tell("working on", task);
            }
        };
        let place_of = |key: &str| format!("in the job, `{key}` under [[files]], beside that `file`");
        let outcome = job.run(maps, &project, begun).map_err(|faults| asking(faults, place_of))?;
        outcome.summary.warnings.iter().for_each(|warning| tell("warning", warning));
        writing::save_results(&out, &outcome.files)?;

        let mut text = reports(&outcome) + &format!("The results are in {}.\n", out.display());
        if self.write {
            let (written, kept) = writing::put_into(&self.folder, &project, &outcome.delivery.update(&project)?)?;
            text += &format!("Written into the project: {}.\n", written.join(", "));
            text.extend(kept.map(|kept| format!("The files that they replace are kept in {}.\n", kept.display())));
        } else if outcome.delivery.is_ready() {
            text += "The project is unchanged. --write puts the tables into it.\n";
        }
        if self.json { print_json(&outcome.summary) } else { print(text) }
    }
}

fn reports(outcome: &Outcome) -> String {
    let shown = |Sheet { name, columns, rows, .. }: &Sheet| {
        if rows.len() > MOST_ROWS_SHOWN {
            return format!("{name}: {} rows, in {name}.csv\n\n", rows.len());
        }
        let cell = |cell: &Option<Value>| match cell {
            Some(Value::Number(number)) if number.fract() != 0.0 => rounded(*number),
            other => other.as_ref().map(Value::to_string).unwrap_or_default(),
        };
        let is_label = |at: &usize| rows.iter().any(|row| matches!(row[*at], Some(Value::Text(_))));
        let labels = (0..columns.len()).rfind(is_label).map_or(0, |at| at + 1);
        let lines = [columns.clone()].into_iter().chain(rows.iter().map(|row| row.iter().map(cell).collect()));
        format!("{name}\n{}\n", line_up(&lines.collect::<Vec<_>>(), labels))
    };
    outcome.summary.reports.iter().map(shown).collect()
}
