//! `standbook uncertainty`: where the result's uncertainty comes from, and what more sampling is worth.

use crate::account::account_folder;
use crate::columns::line_up;
use crate::failure::{Failure, print, print_json};
use standbook_accounting::{Goal, MonteCarlo, Plan, SampleWorth, UncertaintyReview};
use standbook_figures::{grouped, rounded};
use std::path::PathBuf;

#[derive(clap::Args)]
#[command(after_help = "Example:\n  standbook uncertainty my-project")]
pub(crate) struct Arguments {
    /// The project folder
    folder: PathBuf,
    /// How many results to simulate
    #[arg(long, default_value_t = 1000)]
    draws: usize,
    /// The seed of the random numbers
    #[arg(long, default_value_t = 1)]
    seed: u64,
    /// Print the review as JSON
    #[arg(long)]
    json: bool,
}

impl Arguments {
    pub(crate) fn run(self) -> Result<(), Failure> {
        let review = account_folder(&self.folder)?.review_uncertainty(self.draws, self.seed)?;
        if self.json { print_json(&review) } else { print(summary(&review)) }
    }
}

/// Tonnes of CO2 to the tonne, and stocks per hectare to a tenth.
pub(crate) fn amount(value: f64, unit: &str) -> String {
    if unit == "tCO2e" { grouped(value) } else { format!("{value:.1}") }
}

pub(crate) fn left_out(run: &MonteCarlo) -> String {
    run.left_out.iter().map(|what| format!("  left out: {what}\n")).collect()
}

fn summary(review: &UncertaintyReview) -> String {
    let (unit, spread, run) = (&review.unit, review.spread, &review.monte_carlo);
    let [value, low, high] = [review.value, spread.q025, spread.q975].map(|value| amount(value, unit));
    let mut text = format!("{} = {value} {unit}; 95% of {} draws lie from {low} to {high}\n", review.figure, run.draws);

    let shares = review
        .shares
        .iter()
        .map(|it| vec![it.source.clone(), format!("{:.1}%", it.share_fraction * 100.0), amount(it.sd, unit)]);
    let header = vec!["source".to_owned(), "share".to_owned(), format!("sd, {unit}")];
    text += &format!(
        "\nSources of uncertainty\n{}{}",
        line_up(&[header].into_iter().chain(shares).collect::<Vec<_>>(), 1),
        left_out(run)
    );

    let worthwhile =
        review.samples.iter().filter(|sample| sample.doubled_tco2e.is_some_and(|regained| regained.abs() >= 0.5));
    // Permanent plots are a sample in each campaign and one over all, and a plot added to any is added to that.
    let is_part_of = |part: &SampleWorth, whole: &SampleWorth| {
        (&part.table, &part.stratum, part.doubled_tco2e) == (&whole.table, &whole.stratum, whole.doubled_tco2e)
            && part.campaign.is_some()
            && whole.campaign.is_none()
    };
    let worthwhile = worthwhile.filter(|part| !review.samples.iter().any(|whole| is_part_of(part, whole)));
    let rows = worthwhile.map(|sample| {
        let regained =
            [sample.next_unit_tco2e, sample.doubled_tco2e].map(|tco2e| tco2e.map(grouped).unwrap_or_default());
        [sample.name.clone(), sample.measured.to_string(), rounded(sample.unit_cost)]
            .into_iter()
            .chain(regained)
            .collect()
    });
    let header = ["sample", "measured", "cost of one", "one more", "twice as many"].map(str::to_owned).to_vec();
    text += "\nCredits regained by measuring more, in tCO2e\n";
    text += &match &[header].into_iter().chain(rows).collect::<Vec<_>>()[..] {
        [_] => "  None: no deduction depends on the size of a sample.\n".to_owned(),
        rows => line_up(rows, 1),
    };
    text + &review.plans.iter().map(|it| plan(review, it)).collect::<String>()
}

fn plan(review: &UncertaintyReview, plan: &Plan) -> String {
    let goal = match plan.goal {
        Goal::Precision => "meets the precision targets",
        Goal::NoDeduction => "ends the deduction",
        _ => "regains nine tenths of what sampling can; the rest of the deduction has other causes",
    };
    let additions = review.samples.iter().zip(&plan.more).filter(|(_, more)| **more > 0);
    let rows: Vec<_> =
        additions.map(|(sample, more)| vec![sample.name.clone(), format!("{} + {more}", sample.measured)]).collect();
    let regained = plan
        .regained_tco2e
        .filter(|&tco2e| tco2e >= 0.5)
        .map(|tco2e| format!(", and regains {} tCO2e", grouped(tco2e)));
    format!(
        "\nThe cheapest plan that {goal}\n{}  It costs {}{}.\n",
        line_up(&rows, 1),
        rounded(plan.cost),
        regained.unwrap_or_default()
    )
}
