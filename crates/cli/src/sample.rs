//! `standbook sample`: the households to interview.

use crate::central::Target;
use crate::failure::{Failure, print, print_json, tell};
use clap::{Args, Subcommand, ValueEnum};
use standbook_central::SurveyProgress;
use standbook_forms::{Design, Quota, Rule};

#[derive(Subcommand)]
pub(crate) enum SampleCommand {
    /// Draw a seeded random sample from household_list.csv, with replacements, and assign it to teams
    Draw(Draw),
    /// Give a quota to another team
    Assign {
        #[command(flatten)]
        target: Target,
        /// The round of interviews
        campaign: String,
        /// The quota, as `sample progress` names it
        quota: String,
        /// The crew that is to go
        team: String,
    },
    /// Show how far each quota has got, and how re-interviews compare
    Progress {
        #[command(flatten)]
        target: Target,
        /// Print it as JSON, with the households' codes
        #[arg(long)]
        json: bool,
    },
}

#[derive(Clone, Copy, ValueEnum)]
enum NamedRule {
    /// 10% of the households that use project land, and at least 30
    Tenth,
    /// 10% of the communities and of the households in each, and at least 10 of both
    Communities,
    /// Krejcie and Morgan's size, with quotas by community and group
    KrejcieMorgan,
}

#[derive(Args)]
pub(crate) struct Draw {
    #[command(flatten)]
    target: Target,
    /// The new round of interviews
    campaign: String,
    /// A crew that shares the work
    #[arg(long = "team", value_name = "CREW")]
    teams: Vec<String>,
    /// The questionnaire [default: the methodology's; for re-interviews, the one that they check]
    #[arg(long, value_name = "ID")]
    form: Option<String>,
    /// The same seed, campaign and list always give the same sample [default: a random one]
    #[arg(long)]
    seed: Option<String>,
    /// Another rule than the methodology's
    #[arg(long, group = "how")]
    rule: Option<NamedRule>,
    /// So many interviews, with quotas by community and group
    #[arg(long, group = "how", value_name = "N")]
    size: Option<usize>,
    /// Every household interviewed in an earlier campaign, with no replacements
    #[arg(long, group = "how", value_name = "CAMPAIGN")]
    follow_up: Option<String>,
    /// A share of the households interviewed in an earlier campaign, each for another team
    #[arg(long, group = "how", value_name = "CAMPAIGN")]
    reinterview: Option<String>,
    /// Draw only from this group of the list, such as those who were given a stove
    #[arg(long, value_name = "NAME")]
    group: Option<String>,
    /// The share to interview again
    #[arg(long, default_value_t = 10, requires = "reinterview")]
    percent: usize,
    /// Replacements, as a share of each quota
    #[arg(long, default_value_t = 30, value_name = "PERCENT")]
    reserve_percent: usize,
    /// Only show the quotas
    #[arg(long)]
    dry_run: bool,
}

impl SampleCommand {
    pub(crate) fn run(self) -> Result<(), Failure> {
        match self {
            SampleCommand::Draw(command) => command.run(),
            SampleCommand::Assign { target, campaign, quota, team } => {
                let (central, project) = target.open()?;
                central.assign_quota(project.id, &campaign, &quota, &team, "")?;
                print(format!("Team {team} gets {quota} at its next sync.\n"))
            }
            SampleCommand::Progress { target, json } => {
                let (central, project) = target.open()?;
                let progress = central.survey_progress(project.id)?;
                if json { print_json(&progress) } else { print(listing(&progress)) }
            }
        }
    }
}

impl Draw {
    fn run(self) -> Result<(), Failure> {
        let (central, project) = self.target.open()?;
        let rule = match (self.rule, self.size, self.follow_up, self.reinterview) {
            (Some(NamedRule::Tenth), ..) => Rule::Tenth,
            (Some(NamedRule::Communities), ..) => Rule::Communities,
            (Some(NamedRule::KrejcieMorgan), ..) => Rule::KrejcieMorgan,
            (_, Some(size), ..) => Rule::Quotas { size },
            (.., Some(of), _) => Rule::FollowUp { of },
            (.., Some(of)) => Rule::Reinterviews { of, percent: self.percent },
            _ => Rule::of_project(central.setup(project.id)?.settings.text()),
        };
        let seed = self.seed.unwrap_or(u32::from_le_bytes(standbook_sync::random()?).to_string());
        let mut design = Design::new(&self.campaign, &self.form.unwrap_or_default(), rule, &seed);
        (design.teams, design.group, design.reserve_percent) = (self.teams, self.group, self.reserve_percent);
        let drawn = if self.dry_run {
            central.plan_sample(project.id, &design)
        } else {
            central.draw_sample(project.id, &design, "")
        }?;
        drawn.warnings.iter().for_each(|warning| tell("warning", warning));
        let rows = drawn
            .quotas
            .iter()
            .map(|it| ([&*it.quota, it.team.as_deref().unwrap_or("any")], vec![it.population, it.wanted, it.reserves]));
        let table = table(&["drawn from", "wanted", "replacements"], rows.collect());
        let outcome = if self.dry_run { "Nothing was stored." } else { "The teams get it at their next sync." };
        print(format!(
            "Sample of {} on the questionnaire {}, with the seed {seed}\n{table}{outcome}\n",
            self.campaign, drawn.form
        ))
    }
}

/// A row for each quota and its team, and one of totals.
fn table(headings: &[&str], mut rows: Vec<([&str; 2], Vec<usize>)>) -> String {
    let totals = (0..headings.len()).map(|column| rows.iter().map(|(_, counts)| counts[column]).sum()).collect();
    rows.push((["in all", ""], totals));
    let width = |column: usize| rows.iter().map(|(names, _)| names[column].chars().count()).max().unwrap_or(0).max(4);
    let line = |[quota, team]: [&str; 2], cells: Vec<String>| {
        let cells = cells.iter().zip(headings).map(|(cell, heading)| format!("  {cell:>0$}", heading.len()));
        format!("  {quota:<0$}  {team:<1$}{2}\n", width(0), width(1), String::from_iter(cells))
    };
    let head = line(["quota", "team"], headings.iter().map(|&heading| heading.to_owned()).collect());
    head + &String::from_iter(
        rows.iter().map(|(names, counts)| line(*names, counts.iter().map(usize::to_string).collect())),
    )
}

fn listing(progress: &SurveyProgress) -> String {
    if progress.quotas.is_empty() {
        return "No sample has been drawn. See `standbook sample draw --help`.\n".to_owned();
    }
    let mut text = String::new();
    for quotas in progress.quotas.chunk_by(|a, b| a.campaign == b.campaign) {
        let counts =
            |it: &Quota| vec![it.wanted, it.interviewed, it.supervised, it.failed, it.due.len(), it.reserves.len()];
        let rows = quotas.iter().map(|it| ([&*it.quota, it.team.as_deref().unwrap_or("any")], counts(it)));
        let note = quotas[0].note.as_ref().map(|note| format!(" ({note})")).unwrap_or_default();
        text += &format!("{}{note}\n", quotas[0].campaign);
        text += &table(&["wanted", "interviewed", "supervised", "failed", "to visit", "in reserve"], rows.collect());
    }
    for again in &progress.reinterviews {
        let (differing, compared) = (again.differing.len(), again.compared);
        text += &format!(
            "Re-interview of {} in {}: {differing} of {compared} answers differ\n",
            again.household, again.campaign
        );
        text.extend(
            again
                .differing
                .iter()
                .map(|(question, first, second)| format!("  {question}: `{first}`, then `{second}`\n")),
        );
    }
    text
}
