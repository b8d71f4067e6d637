//! `standbook check`: how a project stands with its methodology's rules.

use crate::account::{account_folder, title};
use crate::failure::{Failure, print, print_json};
use standbook_accounting::{Report, Verdict};
use standbook_figures::rounded;
use std::path::PathBuf;

#[derive(clap::Args)]
#[command(after_help = "Example:\n  standbook check my-project")]
pub(crate) struct Arguments {
    /// The project folder
    folder: PathBuf,
    /// Fail unless every rule is met
    #[arg(long)]
    strict: bool,
    /// Print the rules as JSON
    #[arg(long)]
    json: bool,
}

impl Arguments {
    pub(crate) fn run(self) -> Result<(), Failure> {
        let report = account_folder(&self.folder)?.report();
        if self.json {
            print_json(&serde_json::json!({ "rules": report.rules }))?;
        } else {
            print(listing(&report))?;
        }
        match report.rules.iter().filter(|rule| rule.verdict != Verdict::Met).count() {
            open if self.strict && open > 0 => Err(Failure::new(format!("rules not met or not yet declared: {open}."))),
            _ => Ok(()),
        }
    }
}

fn listing(report: &Report) -> String {
    let mut text = title(report);
    if report.rules.is_empty() {
        return text + "\nThe tables are sound. Without a methodology there are no further rules.\n";
    }
    let headings =
        [(Verdict::NotMet, "Not met"), (Verdict::NeedsDeclaration, "Needs a declaration"), (Verdict::Met, "Met")];
    for (verdict, heading) in headings {
        let rules: Vec<_> = report.rules.iter().filter(|rule| rule.verdict == verdict).collect();
        text += &format!("\n{heading}: {}\n", rules.len());
        for rule in rules {
            let figure = rule.figure.as_ref().and_then(|name| report.figures.get_key_value(name));
            let figure = figure.map(|(name, figure)| format!("   [{name} = {}]", rounded(figure.value)));
            text += &format!("  {}\n      {}{}\n", rule.rule, rule.finding, figure.unwrap_or_default());
        }
    }
    text
}
