//! How well the plots fix the growth, and how many are needed (equations 70 to 75). A miss deducts nothing.

use super::growth::MeasuredStratum;
use super::readings;
use super::run::Run;
use super::strata::{Site, Stratum};
use crate::books::Books;
use crate::common::{percent, weighted_mean};
use standbook_biomass::{Estimate, Sample, StratumSample, StratumSpread, plots_needed, stratified};
use standbook_figures::{Traced, TracedRow};
use standbook_records::{Fault, Faults};

const M2_PER_HA: f64 = 10_000.0;
/// A stratum with fewer has no variance.
const FEWEST_PLOTS: f64 = 2.0;

fn normal_quantile(confidence_fraction: Traced) -> Traced {
    Traced::normal_quantile((1.0 + confidence_fraction) / 2.0).named("z", "71")
}

/// Half the interval of the area-weighted mean, over that mean. None for a stratum of one plot, or a mean of zero.
pub(super) fn uncertainty_fraction(
    strata: &[MeasuredStratum<'_>],
    sample: impl Fn(&MeasuredStratum<'_>) -> Sample,
    confidence_fraction: Traced,
) -> Option<Traced> {
    let samples = strata.iter().map(|stratum| {
        Some(StratumSample { area_ha: stratum.area_ha, estimate: sample(stratum).estimate()?, sampled_fraction: None })
    });
    let Estimate { mean, standard_error, .. } = stratified(&samples.collect::<Option<Vec<_>>>()?)?;
    (mean != 0.0).then(|| normal_quantile(confidence_fraction) * standard_error / mean.abs())
}

/// Tests a verification's precision, and works out the plots that its spread calls for.
pub(super) fn review(run: &Run<'_>, campaign: &str, strata: &[MeasuredStratum<'_>]) -> Result<(), Faults> {
    let (books, parameters) = (run.books, run.books.parameters());
    let visits = run.inventory.visits.iter().filter(|visit| visit.campaign == campaign);
    let plot_area_m2 = Traced::mean(visits.map(|visit| visit.stand.design.nests.largest().ground_area_m2()));
    let Some(plot_area_m2) = plot_area_m2.filter(|_| !strata.is_empty()) else { return Ok(()) };
    books.note(&readings::SAMPLING);
    let (confidence, target) =
        (parameters.number("confidence_fraction")?, parameters.number("target_uncertainty_fraction")?);
    let means: Vec<_> = strata.iter().map(|stratum| (stratum.changes_tc_ha.mean, stratum.area_ha)).collect();
    let mean_tc_ha = weighted_mean(&means)
        .unwrap_or_default()
        .figure(format_args!("verification/{campaign}/mean_stock_change_tc_ha"), "91, 95");
    let uncertainty = uncertainty_fraction(strata, |stratum| stratum.changes_tc_ha, confidence)
        .map(|share| share.figure(format_args!("verification/{campaign}/stock_change_uncertainty_fraction"), "70"));
    let rule =
        format!("The growth up to {campaign} is known to ±{} at {} confidence", percent(target), percent(confidence));
    books.check_precision(rule, uncertainty, target.value());

    let spreads = strata.iter().map(|of| Some(spread(of.stratum, of.area_ha, of.changes_tc_ha.standard_deviation?)));
    let Some(spreads) = spreads.collect::<Option<Vec<_>>>() else { return Ok(()) };
    let round = Round { books, campaign: Some(campaign), spreads, mean_tc_ha, plot_area_m2 };
    for (measured, needed) in strata.iter().zip(round.size()?) {
        let (stratum, plots) = (measured.stratum.name, measured.changes_tc_ha.count);
        let rule = format_args!("Stratum {stratum} has the plots that its spread at {campaign} calls for");
        books.check(rule, needed <= plots as f64, format_args!("{plots} of {needed}"), Some(needed));
    }
    Ok(())
}

/// The plots to lay out before any is measured, from what the project expects. It is asked for by giving their area.
pub(super) fn plan_first_round(run: &Run<'_>) -> Result<(), Faults> {
    let Some(plot_area_m2) = run.books.parameters().given_number("forecast.plot_area_m2") else { return Ok(()) };
    run.books.note(&readings::SAMPLING);
    let expected = Faults::all(run.strata.planted_by(i32::MAX).map(|stratum| -> Result<_, Fault> {
        let spread = spread(stratum, stratum.area_ha, stratum.row.needed("expected_stock_change_sd_tc_ha")?);
        Ok((spread, (stratum.row.needed("expected_stock_change_tc_ha")?, stratum.area_ha)))
    }))?;
    let (spreads, means): (Vec<_>, Vec<_>) = expected.into_iter().unzip();
    let mean_tc_ha = weighted_mean(&means).unwrap_or_default().figure("forecast/mean_stock_change_tc_ha", "70");
    Round { books: run.books, campaign: None, spreads, mean_tc_ha, plot_area_m2 }.size()?;
    Ok(())
}

fn spread<'a>(
    stratum: &'a Stratum<'a>,
    area_ha: Traced,
    standard_deviation: Traced,
) -> (&'a Stratum<'a>, StratumSpread) {
    (stratum, StratumSpread { area_ha, standard_deviation, plot_cost: stratum.row.measured("plot_cost_usd") })
}

/// A round of measurement: a campaign, or the first one in a forecast.
struct Round<'a> {
    books: &'a Books<'a>,
    campaign: Option<&'a str>,
    spreads: Vec<(&'a Stratum<'a>, StratumSpread)>,
    mean_tc_ha: Traced,
    plot_area_m2: Traced,
}

impl Round<'_> {
    fn name(&self, place: &str, label: &str, name: &str) -> String {
        match self.campaign {
            Some(campaign) => format!("{place}/{label}/{campaign}/{name}"),
            None => format!("forecast/{place}/{label}/{name}"),
        }
    }

    /// Each stratum's plots in whole numbers; none if the mean is zero.
    fn size(&self) -> Result<Vec<Traced>, Faults> {
        let spreads = || self.spreads.iter().map(|&(_, spread)| spread);
        if let Some(trial_m2) = self.books.parameters().given_number("trial_plot_area_m2") {
            let resized = spreads().map(|spread| StratumSpread {
                standard_deviation: deviation_of_other_plots(spread.standard_deviation, self.plot_area_m2, trial_m2),
                ..spread
            });
            self.plots_needed("trial_plots_needed_count", &resized.collect::<Vec<_>>(), trial_m2)?;
        }
        let needed = self.plots_needed("plots_needed_count", &spreads().collect::<Vec<_>>(), self.plot_area_m2)?;
        let whole = self.spreads.iter().zip(needed).map(|(&(stratum, _), needed)| {
            let name = self.name("stratum", stratum.name, "whole_plots_needed_count");
            let plots = needed.ceil().max(FEWEST_PLOTS).figure(name, "72, 74");
            self.share_among_sites(plots, stratum.sites.clone());
            plots
        });
        Ok(whole.collect())
    }

    /// Equations 70 to 74.
    fn plots_needed(&self, name: &str, spreads: &[StratumSpread], plot_area_m2: Traced) -> Result<Vec<Traced>, Fault> {
        let parameters = self.books.parameters();
        let allowed_error = self.mean_tc_ha.abs() * parameters.number("target_uncertainty_fraction")?;
        let z = normal_quantile(parameters.number("confidence_fraction")?);
        let plot_area_ha = Some(plot_area_m2 / M2_PER_HA);
        let Some(needed) = plots_needed(spreads, plot_area_ha, allowed_error.named("allowed_error_tc_ha", "70"), z)
        else {
            return Ok(Vec::new());
        };
        let (of_all, of_one) = if needed.is_by_cost { ("71", "72") } else { ("73", "74") };
        let path = self.campaign.map_or("forecast".to_owned(), |campaign| format!("verification/{campaign}"));
        needed.total.figure(format_args!("{path}/{name}"), of_all);
        let strata = self.spreads.iter().zip(needed.by_stratum);
        Ok(strata
            .map(|(&(stratum, _), plots)| plots.figure(self.name("stratum", stratum.name, name), of_one))
            .collect())
    }

    /// Each site takes the whole part of its share and passes the fraction on (section III.2.2.3). The largest goes
    /// first, and sites of one size share evenly, so that the order of the rows does not matter.
    fn share_among_sites(&self, plots: Traced, mut sites: Vec<Site<'_>>) {
        /// Keeps a share of 5.999… in binary from losing a plot.
        const ROUNDING: f64 = 1e-9;
        sites.sort_by(|a, b| b.area_ha.value().total_cmp(&a.area_ha.value()));
        let total_ha: Traced = sites.iter().map(|site| site.area_ha).sum();
        let (mut passed_ha, mut placed) = (Traced::ZERO, Traced::ZERO);
        for alike in sites.chunk_by(|a, b| a.area_ha == b.area_ha) {
            passed_ha += alike.iter().map(|site| site.area_ha).sum::<Traced>();
            let due = (plots * passed_ha / total_ha + ROUNDING).floor().named("plots_so_far_count", "");
            for site in alike {
                let name = self.name("site", site.name, "plots_needed_count");
                ((due - placed) / Traced::count(alike.len())).figure(name, "III.2.2.3");
            }
            placed = due;
        }
    }
}

/// Equation 75: CV2² = CV1² √(a1 / a2). The mean per hectare stays the same, so it holds for deviations too.
fn deviation_of_other_plots(deviation: Traced, area_m2: Traced, other_area_m2: Traced) -> Traced {
    (deviation.squared() * (area_m2 / other_area_m2).sqrt()).sqrt().named("deviation_tc_ha", "75")
}
