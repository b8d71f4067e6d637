//! `standbook verify`: whether a package is as central signed it, and its result follows from its logs.

use crate::failure::{Failure, print, print_json, tell};
use standbook_central::{Finding, Verification, verify_package};
use standbook_figures::grouped;
use std::fs::File;
use std::io::BufReader;
use std::path::PathBuf;

const MOST_SHOWN_PER_FILE: usize = 50;

#[derive(clap::Args)]
#[command(after_help = "Example:\n  standbook verify package.zip")]
pub(crate) struct Arguments {
    /// The package, from `standbook central package`
    #[arg(value_name = "FILE.zip")]
    package: PathBuf,
    /// Fail unless the package is signed by the key with this fingerprint, which `central status` shows
    #[arg(long)]
    fingerprint: Option<String>,
    /// Print JSON, with every finding
    #[arg(long)]
    json: bool,
}

impl Arguments {
    pub(crate) fn run(self) -> Result<(), Failure> {
        let name = self.package.display();
        if self.package.is_dir() {
            return Err(Failure::new(format!("{name} is a folder. Give the .zip file, or zip the folder again.")));
        }
        let unreadable = |error| Failure::new(format!("cannot read {name}: {error}. Check the path."));
        let verified = verify_package(BufReader::new(File::open(&self.package).map_err(unreadable)?))?;
        verified.warnings.iter().for_each(|warning| tell("warning", warning));
        let digits = |text: &str| text.to_lowercase().replace(|c: char| !c.is_alphanumeric(), "");
        let is_another_key = self
            .fingerprint
            .as_deref()
            .is_some_and(|it| Some(digits(it)) != verified.fingerprint.as_deref().map(digits));
        let failure = match verified.findings.len() {
            count @ 1.. => {
                Some(format!("the package does not verify. Findings: {count}. Ask its sender for a true one."))
            }
            _ if is_another_key => {
                Some("the package is signed by another key than the one given. Do not rely on it.".into())
            }
            _ if !verified.revisions.is_empty() => Some(format!(
                "the package is intact, but Standbook {} made it, and this release, {}, computes it differently. Ask for \
                 a package made with the later of the two.",
                verified.release,
                env!("CARGO_PKG_VERSION")
            )),
            _ => None,
        };
        if self.json {
            print_json(&verified)?
        } else {
            print(summary(&verified, failure.is_none()))?
        }
        failure.map_or(Ok(()), |why| Err(Failure::new(why)))
    }
}

fn summary(verified: &Verification, has_passed: bool) -> String {
    let mut lines = vec![
        format!("{}, packaged at {} by Standbook {}", verified.name, verified.made, verified.release),
        format!("Central's key: {}", verified.fingerprint.as_deref().unwrap_or("unknown, as no signature holds")),
        format!("Logs: {}. Records rebuilt from them: {}.", verified.logs, verified.records),
    ];
    let totals = verified.total.iter().flat_map(|total| total.named());
    let totals: Vec<_> = totals.filter_map(|(name, term)| Some(format!("{name} {}", grouped(term?)))).collect();
    if !totals.is_empty() {
        lines.push(format!("Totals computed from them over all years, in tCO2e: {}", totals.join("; ")));
    }
    lines.extend(listed("Findings", &verified.findings));
    lines.extend(listed("Nothing was altered, but this release revises what the logs give", &verified.revisions));
    if has_passed {
        lines.push("Verified: every signature holds, and the tables and the result follow from the logs.".to_owned());
        lines.push("Anyone can make a key, so compare the fingerprint with one that the project gave you.".to_owned());
    }
    // One line each, so that no text from the package can pass for a line of ours.
    lines.iter().map(|line| line.replace('\n', " ") + "\n").collect()
}

fn listed(heading: &str, findings: &[Finding]) -> Vec<String> {
    let mut lines = Vec::from_iter((!findings.is_empty()).then(|| format!("{heading}:")));
    for of_file in findings.chunk_by(|a, b| a.file == b.file) {
        lines.extend(of_file.iter().take(MOST_SHOWN_PER_FILE).map(|finding| format!("  {finding}")));
        if let more @ 1.. = of_file.len().saturating_sub(MOST_SHOWN_PER_FILE) {
            lines.push(format!("  {}: {more} more, which --json lists.", of_file[0].file));
        }
    }
    lines
}
