//! Simulated uncertainty: beside each methodology's own rule, and never in place of it.

mod plans;
mod sampling;
mod worth;

pub(crate) use sampling::SAMPLED_KINDS;
pub use worth::{Goal, Plan, SampleWorth};

use crate::{Account, Report};
use sampling::SampledRecords;
use serde::Serialize;
use standbook_figures::{Simulation, Simulator, Spread, Traced};
use standbook_records::Fault;
use ts_rs::TS;

/// How a simulation was run, and what it covers.
#[derive(Clone, Debug, PartialEq, Serialize, TS)]
#[non_exhaustive]
pub struct MonteCarlo {
    /// How many draws.
    pub draws: usize,
    /// The seed.
    #[ts(type = "number")]
    pub seed: u64,
    /// The sources of error that were drawn.
    pub sources: Vec<String>,
    /// The errors that were left out for lack of data.
    pub left_out: Vec<String>,
}

/// Where the result's uncertainty comes from, and what more sampling would bring.
#[derive(Clone, Debug, PartialEq, Serialize, TS)]
#[non_exhaustive]
pub struct UncertaintyReview {
    /// The figure under review: the total credits, or else the baseline, or else the last campaign's mean biomass.
    pub figure: String,
    /// Its unit.
    pub unit: String,
    /// Its value.
    pub value: f64,
    /// Its spread with every error drawn.
    pub spread: Spread,
    /// How that was simulated.
    pub monte_carlo: MonteCarlo,
    /// The sources that move it, the largest first.
    pub shares: Vec<ErrorShare>,
    /// The samples that could be enlarged.
    pub samples: Vec<SampleWorth>,
    /// A plan for each goal that is not reached yet, and that more sampling can reach.
    pub plans: Vec<Plan>,
}

/// One source's part in a figure's uncertainty.
#[derive(Clone, Debug, PartialEq, Serialize, TS)]
#[non_exhaustive]
pub struct ErrorShare {
    /// The source.
    pub source: String,
    /// The figure's standard deviation when this source alone is drawn.
    pub sd: f64,
    /// That variance, over the sum of all sources' variances.
    pub share_fraction: f64,
}

/// Far past the point where a quantile stops moving.
const MOST_DRAWS: usize = 100_000;
/// Past one batch, every figure's draws are held for its quantiles. This many take 2 GB.
const MOST_HELD: usize = 250_000_000;

const ALWAYS_LEFT_OUT: &str = "areas, the coordinator's tables, measurements other than trees', and every setting that \
                               has no entry under [uncertainties]";

/// A value whose uncertainty the project declares, as a half-width over the value at some level of confidence.
pub(crate) fn with_declared_error(value: Traced, name: &str, uncertainty_fraction: Traced, confidence: f64) -> Traced {
    if uncertainty_fraction == 0.0 {
        return value;
    }
    let relative_deviation = uncertainty_fraction / Traced::normal_quantile((1.0 + confidence) / 2.0);
    value.with_relative_error(format!("declared error of {name}"), relative_deviation)
}

impl Account {
    /// The [`report`](Self::report), in which each figure also has its spread over `draws` simulated results.
    pub fn simulated_report(&self, draws: usize, seed: u64) -> Result<Report, Fault> {
        self.check_draws(draws)?;
        let sampling = SampledRecords::of(&self.project);
        let simulation = Simulator::new(&self.graph, &self.project.tables, &sampling).simulate(draws, seed);
        let mut report = self.report();
        for ((name, _), spread) in self.graph.figures().zip(&simulation.spreads) {
            report.figures.entry(name.to_owned()).and_modify(|figure| figure.monte_carlo = *spread);
        }
        Ok(Report { monte_carlo: Some(MonteCarlo::of(simulation, draws, seed)), ..report })
    }

    /// Ranks the sources of uncertainty, and finds what further plots, gaps, cores and interviews are worth.
    pub fn review_uncertainty(&self, draws: usize, seed: u64) -> Result<UncertaintyReview, Fault> {
        self.check_draws(draws)?;
        let nothing = || {
            Fault::new("there is no result to review yet", "Complete two plots in each stratum, and give their areas")
        };
        let name = self.headline().ok_or_else(nothing)?;
        let (index, (_, figure)) =
            self.graph.figures().enumerate().find(|(_, (known, _))| *known == name).ok_or_else(nothing)?;
        let sampling = SampledRecords::of(&self.project);
        let simulator = Simulator::new(&self.graph, &self.project.tables, &sampling);
        let simulation = simulator.simulate(draws, seed);

        let (sources, groups) = sampling.independent(&simulator, &simulation.sources);
        let alone = sources.iter().zip(simulator.by_groups(&name, &groups, draws, seed));
        // Less than this is rounding.
        let alone: Vec<(&String, f64)> = alone
            .filter_map(|(source, spread)| Some((source, spread?.sd)))
            .filter(|&(_, sd)| sd > 1e-9 * figure.value.abs())
            .collect();
        let variance: f64 = alone.iter().map(|(_, sd)| sd * sd).sum();
        let shares = alone.iter().map(|&(source, sd)| ErrorShare {
            source: source.clone(),
            sd,
            share_fraction: sd * sd / variance,
        });
        let mut shares: Vec<ErrorShare> = shares.collect();
        shares.sort_by(|a, b| b.sd.total_cmp(&a.sd));

        let (samples, plans) = worth::assess(self, &simulator);
        Ok(UncertaintyReview {
            unit: figure.unit.clone(),
            value: figure.value,
            spread: simulation.spreads[index].ok_or_else(nothing)?,
            monte_carlo: MonteCarlo::of(simulation, draws, seed),
            figure: name,
            shares,
            samples,
            plans,
        })
    }

    fn headline(&self) -> Option<String> {
        let latest = self.report.plots.iter().filter(|plot| plot.left_out.is_none()).max_by_key(|plot| &plot.date);
        let totals = ["total/credits_tco2e", "total/baseline_tco2e"].map(str::to_owned);
        let stocks = latest.into_iter().flat_map(|plot| {
            [
                format!("all_strata/{}/agb_t_ha", plot.campaign),
                format!("stratum/{}/{}/agb_t_ha", plot.stratum, plot.campaign),
            ]
        });
        totals.into_iter().chain(stocks).find(|name| self.graph.figure(name).is_some())
    }

    fn check_draws(&self, draws: usize) -> Result<(), Fault> {
        let most = (MOST_HELD / self.graph.figures().len().max(1)).clamp(1000, MOST_DRAWS);
        if (2..=most).contains(&draws) {
            return Ok(());
        }
        Err(Fault::new(format!("{draws} draws cannot be simulated"), format!("Ask for 2 to {most}; 1000 is usual")))
    }
}

impl MonteCarlo {
    fn of(simulation: Simulation, draws: usize, seed: u64) -> Self {
        let left_out = simulation.left_out.into_iter().chain([ALWAYS_LEFT_OUT.to_owned()]).collect();
        MonteCarlo { draws, seed, sources: simulation.sources, left_out }
    }
}
