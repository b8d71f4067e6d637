//! `standbook account`: a project folder's stocks and yearly result.

use crate::columns::line_up;
use crate::failure::{Failure, print, print_json, tell};
use crate::uncertainty::{amount, left_out};
use standbook_accounting::{Account, Interval, Project, Report, StratumSummary, Terms};
use standbook_figures::{Spreadsheet, grouped};
use std::path::{Path, PathBuf};

/// Where `central export` lists what waits for a person.
const CLASHES: &str = "set_apart/clashes.csv";

#[derive(clap::Args)]
#[command(after_help = "Example:\n  standbook account my-project --json > result.json")]
pub(crate) struct Arguments {
    /// The project folder
    folder: PathBuf,
    /// Print every figure, unrounded, as JSON
    #[arg(long)]
    json: bool,
    /// Also simulate each figure's uncertainty, with this many draws
    #[arg(long, value_name = "DRAWS")]
    monte_carlo: Option<usize>,
    /// The seed of the simulation's random numbers
    #[arg(long, value_name = "N", default_value_t = 1, requires = "monte_carlo")]
    seed: u64,
    /// Also write a workbook in which every figure is a live formula
    #[arg(long, value_name = "FILE.xlsx")]
    workbook: Option<PathBuf>,
    /// Also write a monitoring report
    #[arg(long, value_name = "FILE.html")]
    report: Option<PathBuf>,
}

impl Arguments {
    pub(crate) fn run(self) -> Result<(), Failure> {
        let account = account_folder(&self.folder)?;
        let mut report = match self.monte_carlo {
            Some(draws) => account.simulated_report(draws, self.seed)?,
            None => account.report(),
        };
        if self.folder.join(CLASHES).exists() {
            report.warnings.push(format!("the result is provisional until the clashes in {CLASHES} are settled"));
        }
        report.warnings.iter().for_each(|warning| tell("warning", warning));
        if let Some(path) = &self.workbook {
            check_is_no_input(path, &self.folder)?;
            let sheets = account.spreadsheet(Spreadsheet::MOST_ROWS);
            save(path, "xlsx", &standbook_formats::workbook_of(&sheets, &report)?)?;
        }
        if let Some(path) = &self.report {
            save(path, "html", standbook_formats::monitoring_report(&account, &report).as_bytes())?;
        }
        if self.json { print_json(&report) } else { print(summary(&report)) }
    }
}

/// Reads a folder, and passes on what the reading had to say.
pub(crate) fn read_folder(folder: &Path) -> Result<Project, Failure> {
    let read = standbook_formats::read_project(folder)?;
    read.warnings.iter().for_each(|warning| tell("warning", warning));
    Ok(read.value)
}

pub(crate) fn account_folder(folder: &Path) -> Result<Account, Failure> {
    Ok(standbook_accounting::account(&read_folder(folder)?)?)
}

/// A workbook in the project's folder may be one of its tables, unless it is an earlier result.
fn check_is_no_input(workbook: &Path, folder: &Path) -> Result<(), Failure> {
    let found = workbook.canonicalize().ok().filter(|it| it.parent() == folder.canonicalize().ok().as_deref());
    if found.and_then(|path| std::fs::read(path).ok()).is_some_and(|bytes| !standbook_formats::is_result(&bytes)) {
        return Err(Failure::new(format!("{} is one of the project's own files. Name another.", workbook.display())));
    }
    Ok(())
}

/// Writes a document. It replaces only a file of its own sort, so that a slip of the hand cannot cost a table.
pub(crate) fn save(path: &Path, extension: &str, bytes: &[u8]) -> Result<(), Failure> {
    if path.is_file() && !path.extension().is_some_and(|given| given.eq_ignore_ascii_case(extension)) {
        return Err(Failure::new(format!("{} exists and is no .{extension} file. Name another file.", path.display())));
    }
    std::fs::write(path, bytes).map_err(|error| {
        Failure::new(format!(
            "cannot write {}: {error}. Check that its folder exists, and that it is not open.",
            path.display()
        ))
    })
}

pub(crate) fn title(report: &Report) -> String {
    format!(
        "{}\n{}\n",
        report.name,
        report.edition.as_deref().unwrap_or("Inventory alone: the project names no methodology")
    )
}

fn summary(report: &Report) -> String {
    let mut text = title(report);
    let mut section = |heading: &str, body: String| {
        if !body.is_empty() {
            text += &format!("\n{heading}\n{body}");
        }
    };
    let confidence = standbook_figures::rounded(report.confidence_fraction * 100.0);
    section(&format!("Live trees above ground, with {confidence}% confidence intervals"), strata(report));
    section("Yearly result in tCO2e; emissions are positive and removals negative", years(report));
    section("Forecast in tCO2e, over the whole period; `explain` and --json have its years", forecast(report));
    section("Simulated uncertainty, beside the methodology's own rule", simulated(report));
    let defaults =
        report.defaults.iter().map(|default| format!("  {} = {}: {}\n", default.name, default.value, default.source));
    section("Defaults in use", defaults.collect());
    let readings = report.readings.iter().map(|reading| {
        let mark = if reading.may_credit_more { " ▲" } else { "" };
        format!("  {}{mark} ({}): {}\n", reading.id, reading.equations, reading.text)
    });
    section(
        "Our readings of the text that affect this result; one marked ▲ can credit more than the print",
        readings.collect(),
    );
    text
}

fn strata(report: &Report) -> String {
    if report.strata.is_empty() {
        return "  No plot is complete yet.\n".to_owned();
    }
    let interval = |interval: Interval| {
        [format!("{:.1}", interval.mean), interval.half_width.map_or(String::new(), |half| format!("± {half:.1}"))]
    };
    let row = |name: &str, stratum: &StratumSummary| {
        let start = [
            stratum.campaign.clone(),
            name.to_owned(),
            stratum.area_ha.map_or(String::new(), grouped),
            stratum.plots.to_string(),
        ];
        [&start[..], &interval(stratum.agb_t_ha), &interval(stratum.carbon_tc_ha)].concat()
    };
    let mut rows = vec![["campaign", "stratum", "ha", "plots", "t/ha", "", "tC/ha", ""].map(str::to_owned).to_vec()];
    for strata in report.strata.chunk_by(|a, b| a.campaign == b.campaign) {
        rows.extend(strata.iter().map(|stratum| row(&stratum.stratum, stratum)));
        let together = report.all_strata.iter().find(|all| all.campaign == strata[0].campaign && strata.len() > 1);
        rows.extend(together.map(|all| row("(by area)", all)));
    }
    line_up(&rows, 2)
}

fn years(report: &Report) -> String {
    let Some(total) = report.total else { return String::new() };
    let row = |label: String, terms: Terms| {
        [label].into_iter().chain(terms.named().filter_map(|(_, term)| term.map(grouped))).collect()
    };
    let defined =
        total.named().filter(|(_, term)| term.is_some()).map(|(name, _)| name.trim_start_matches("uncertainty_"));
    let mut rows: Vec<Vec<String>> = vec![["year"].into_iter().chain(defined).map(str::to_owned).collect()];
    rows.extend(report.years.iter().map(|year| row(year.year.to_string(), year.terms)));
    rows.push(row("total".to_owned(), total));
    line_up(&rows, 1)
}

fn simulated(report: &Report) -> String {
    let Some(run) = &report.monte_carlo else { return String::new() };
    let spreads = report.headline_spreads().map(|(name, figure, spread)| {
        let numbers =
            [figure.value, spread.mean, spread.sd, spread.q025, spread.q975].map(|it| amount(it, &figure.unit));
        [name.to_owned()].into_iter().chain(numbers).collect()
    });
    let header = ["figure", "value", "mean", "sd", "2.5%", "97.5%"].map(str::to_owned).to_vec();
    line_up(&[header].into_iter().chain(spreads).collect::<Vec<_>>(), 1) + &left_out(run)
}

fn forecast(report: &Report) -> String {
    let totals = report.figures.iter().filter(|(name, figure)| {
        let rest = name.strip_prefix("forecast/total/").or(name.strip_prefix("forecast/"));
        figure.unit == "tCO2e" && rest.is_some_and(|rest| !rest.contains('/'))
    });
    line_up(&totals.map(|(name, figure)| vec![name.clone(), grouped(figure.value)]).collect::<Vec<_>>(), 1)
}
