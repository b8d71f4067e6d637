//! The growth of the planted trees, measured on permanent plots (equations 78 to 99).

use super::cohorts::root_shoot_ratio;
use super::readings;
use super::run::{Run, Verification, Yearly};
use super::strata::Stratum;
use crate::common::{CO2_PER_C, Groups, some_of};
use crate::inventory::Visit;
use foldhash::HashMap;
use standbook_biomass::Sample;
use standbook_figures::{Traced, TracedRow};
use standbook_records::{Fault, Faults, Row, one_of};

/// Carbon above and below ground.
type Pools = [Traced; 2];

pub(super) struct Growth<'a> {
    /// Equation 78, with removals negative.
    pub tco2e: Yearly,
    /// For each verification, the strata that have land and are planted.
    pub measured: Vec<Vec<MeasuredStratum<'a>>>,
}

pub(super) struct MeasuredStratum<'a> {
    pub stratum: &'a Stratum<'a>,
    pub area_ha: Traced,
    /// The change since the last verification, on the plots that show it.
    pub changes_tc_ha: Sample,
    /// The stock of planted trees, on all its plots.
    pub stocks_tc_ha: Sample,
}

/// What has been credited to a stratum up to its last verification.
#[derive(Clone, Copy)]
struct Credited<'a> {
    at: &'a Verification,
    area_ha: Traced,
    has_had_land: bool,
    carbon_tc: Pools,
}

/// The planted trees' carbon at each visit, by plot and campaign.
type Stocks<'a> = HashMap<(&'a str, &'a str), (&'a Visit, Pools)>;

pub(super) fn measure<'a>(run: &'a Run<'a>, verifications: &'a [Verification]) -> Result<Growth<'a>, Faults> {
    run.books.note(&readings::STOCK_CHANGE);
    let visits = run.inventory.visits.iter().filter(|visit| verifications.iter().any(|at| at.label == visit.campaign));
    let stocks = visits.map(|visit| {
        planted_tc_ha(visit).map(|tc_ha| ((visit.plot.as_str(), visit.campaign.as_str()), (visit, tc_ha)))
    });
    let stocks: Stocks<'_> = Faults::all(stocks)?.into_iter().collect();

    let (mut faults, mut terms, mut measured) = (Faults::default(), Vec::new(), Vec::new());
    let mut credited: HashMap<&str, Credited<'_>> = HashMap::default();
    for (at, areas_ha) in verifications.iter().zip(areas_ha(run, verifications)?) {
        let mut strata = Vec::new();
        for (stratum, area_ha) in run.strata.iter().zip(areas_ha) {
            if stratum.planting_year > at.year {
                continue;
            }
            let interval = Interval { run, stratum, area_ha, at, before: credited.get(stratum.name).copied() };
            let Some((change_tc, plots)) = faults.keep(interval.change_tc(&stocks)) else { continue };
            let tco2e_yr = interval.growth_tco2e_yr(change_tc);
            terms.extend((interval.first_year()..=at.year).map(|year| (year, tco2e_yr)));
            credited.insert(stratum.name, interval.credit(change_tc));
            strata.extend(plots);
        }
        measured.push(strata);
    }
    faults.or(Growth { tco2e: run.by_year(terms), measured })
}

pub(super) fn is_pre_existing(stem: Row<'_>) -> bool {
    stem.label("origin") == "pre_existing"
}

/// Equations 80, 81, 86, 87, 90 and 92. Trees that were there before the project earn nothing.
fn planted_tc_ha(visit: &Visit) -> Result<Pools, Faults> {
    let [above, below] = visit.stand.live_per_ha(["above_ground_tc_ha", "below_ground_tc_ha"], |tree| {
        if is_pre_existing(tree.row) {
            return Ok(None);
        }
        let above_tc = (tree.agb_kg()? * tree.species.carbon_fraction / 1000.0).named("above_ground_tc", "80, 87");
        Ok(Some([above_tc, (above_tc * root_shoot_ratio(tree.species)?).named("below_ground_tc", "81, 92")]))
    })?;
    Ok([
        above.figure(format_args!("{}/planted_above_ground_tc_ha", visit.path), "87, 90"),
        below.figure(format_args!("{}/planted_below_ground_tc_ha", visit.path), "90, 92"),
    ])
}

/// For each verification, each stratum's area: as registered, until `stratum_areas.csv` gives another.
fn areas_ha(run: &Run<'_>, verifications: &[Verification]) -> Result<Vec<Vec<Traced>>, Faults> {
    /// Areas from a GIS do not add up to the last digit.
    const SLIVER: f64 = 1e-6;
    let labels = || verifications.iter().map(|at| at.label.as_str());
    Faults::all(run.books.rows("stratum_areas").map(|row| match row.label("campaign") {
        campaign if labels().any(|label| label == campaign) => Ok(()),
        other => Err(row.fault("campaign", format!("`{other}` is not a monitoring campaign"), one_of(other, labels()))),
    }))?;
    let restated = Groups::of(run.books.rows("stratum_areas"), |row| (row.label("campaign"), row.label("stratum")));
    let mut areas_ha: Vec<Traced> = run.strata.iter().map(|stratum| stratum.area_ha).collect();
    Faults::all(labels().map(|campaign| {
        for (stratum, area_ha) in run.strata.iter().zip(&mut areas_ha) {
            if let Some(row) = restated.get(&(campaign, stratum.name)).first() {
                *area_ha = row.needed("area_ha")?;
            }
        }
        let (total_ha, registered_ha) = (areas_ha.iter().map(|ha| ha.value()).sum::<f64>(), run.strata.area_ha.value());
        if total_ha > registered_ha * (1.0 + SLIVER) {
            let problem =
                format!("at `{campaign}` the strata cover {total_ha:.2} ha of the {registered_ha:.2} registered");
            let cure =
                "Take a new stratum's land from the one it was part of; land outside the boundary does not count";
            return Err(Fault::new(problem, cure).in_file("stratum_areas.csv").in_column("area_ha"));
        }
        Ok(areas_ha.clone())
    }))
}

/// One stratum, from its planting or its last verification to this one.
struct Interval<'a> {
    run: &'a Run<'a>,
    stratum: &'a Stratum<'a>,
    area_ha: Traced,
    at: &'a Verification,
    before: Option<Credited<'a>>,
}

impl<'a> Interval<'a> {
    fn figure(&self, value: Traced, name: &str, equation: &'static str) -> Traced {
        value.figure(format_args!("stratum/{}/{}/{name}", self.stratum.name, self.at.label), equation)
    }

    fn first_year(&self) -> i32 {
        self.before.map_or(self.stratum.planting_year, |before| before.at.year + 1)
    }

    fn has_had_land(&self) -> bool {
        self.stratum.area_ha > 0.0 || self.area_ha > 0.0 || self.before.is_some_and(|before| before.has_had_land)
    }

    fn credited_tc(&self) -> Pools {
        self.before.map(|before| before.carbon_tc).unwrap_or_default()
    }

    /// The last verification, if the stratum is the same land as then, so that its plots can be compared in pairs.
    fn comparable(&self) -> Option<&'a Verification> {
        self.before.filter(|before| before.area_ha == self.area_ha).map(|before| before.at)
    }

    /// The change over the whole stratum (equations 91 and 95, times the area). One with no land left loses its stock.
    fn change_tc(&self, stocks: &Stocks<'_>) -> Result<(Pools, Option<MeasuredStratum<'a>>), Fault> {
        let visits = self.run.inventory.visits_to(self.stratum.name, &self.at.label);
        if self.area_ha == 0.0 {
            return self.refuse_stray_plots(&visits).map(|()| (self.credited_tc().map(|tc| -tc), None));
        }
        let now: Vec<(&Visit, Pools)> = visits.iter().map(|visit| stocks[&(&*visit.plot, &*visit.campaign)]).collect();
        let changes: Vec<(Pools, Traced)> = self.plot_changes_tc_ha(&now, stocks);
        let mean = |pool: usize| Traced::mean(changes.iter().map(|(pools, _)| pools[pool]));
        let changes_tc_ha = Sample::of(changes.iter().map(|&(_, both)| both));
        let stocks_tc_ha = Sample::of(now.iter().map(|&(_, [above, below])| above + below));
        let (Some(above), Some(below), Some(changes_tc_ha), Some(stocks_tc_ha)) =
            (mean(0), mean(1), changes_tc_ha, stocks_tc_ha)
        else {
            return Err(self.lacks_plots());
        };
        let change_tc = [
            self.area_ha * self.figure(above, "tree_above_ground_change_tc_ha", "91"),
            self.area_ha * self.figure(below, "tree_below_ground_change_tc_ha", "95"),
        ];
        Ok((
            change_tc,
            Some(MeasuredStratum { stratum: self.stratum, area_ha: self.area_ha, changes_tc_ha, stocks_tc_ha }),
        ))
    }

    /// Equations 88, 89, 93 and 94: each plot's change by pool, and in both. Where the area has changed, the plots are
    /// held against the credited stock spread over the new area, which makes equations 84 and 85.
    fn plot_changes_tc_ha(&self, now: &[(&Visit, Pools)], stocks: &Stocks<'_>) -> Vec<(Pools, Traced)> {
        let credited_tc_ha = self.credited_tc().map(|tc| (tc / self.area_ha).named("credited_tc_ha", "84, 85"));
        let (mut changes, mut unpaired, mut moved) = (Vec::new(), Vec::new(), Vec::new());
        for &(visit, now_tc_ha) in now {
            let less = |earlier: Pools| [now_tc_ha[0] - earlier[0], now_tc_ha[1] - earlier[1]];
            let change = match self.comparable().map(|before| stocks.get(&(&*visit.plot, &*before.label))) {
                None if self.before.is_none() => now_tc_ha,
                None => less(credited_tc_ha),
                Some(Some(&(earlier, earlier_tc_ha))) => {
                    moved.extend((earlier.stratum != visit.stratum).then_some(&visit.plot));
                    less(earlier_tc_ha)
                }
                Some(None) => {
                    unpaired.push(&visit.plot);
                    continue;
                }
            };
            let name = format_args!("{}/stock_change_tc_ha", visit.path);
            changes.push((change, (change[0] + change[1]).figure(name, "88, 89, 93, 94")));
        }
        let (campaign, books) = (&self.at.label, self.run.books);
        if !unpaired.is_empty() {
            let plots = some_of(unpaired);
            books.warn(format_args!("Plots with no earlier measurement show no change at {campaign}: {plots}."));
        }
        if !moved.is_empty() {
            books.warn(format_args!(
                "Plots joined stratum {} at {campaign}, though stratum_areas.csv gives it no new area: {}.",
                self.stratum.name,
                some_of(moved)
            ));
        }
        changes
    }

    /// Moving burnt plots to a stratum that is never given its land would hide their loss.
    fn refuse_stray_plots(&self, visits: &[&Visit]) -> Result<(), Fault> {
        let name = self.stratum.name;
        if visits.is_empty() || self.has_had_land() {
            return Ok(());
        }
        let problem = format!("`{name}` has plots in `{}`, but no area", self.at.label);
        let cure = "Give its area at that campaign in stratum_areas.csv, and that of the stratum it was part of";
        Err(self.stratum.row.fault("area_ha", problem, cure))
    }

    fn lacks_plots(&self) -> Fault {
        let (stratum, campaign) = (self.stratum.name, &self.at.label);
        let problem = match self.comparable() {
            Some(before) => format!("`{stratum}` has no plot measured in both `{}` and `{campaign}`", before.label),
            None => format!("`{stratum}` has no plot in `{campaign}`"),
        };
        let cure = "Measure its plots, or give its area at that campaign in stratum_areas.csv if it has changed";
        self.stratum.row.fault("stratum", problem, cure)
    }

    /// Equations 79 and 96 to 99, with removals negative.
    fn growth_tco2e_yr(&self, [above_tc, below_tc]: Pools) -> Traced {
        let interval_years = f64::from(self.at.year - self.first_year() + 1);
        let above_tc_yr = (above_tc / interval_years).named("above_ground_change_tc_yr", "84, 96, 98");
        let below_tc_yr = (below_tc / interval_years).named("below_ground_change_tc_yr", "85, 97, 99");
        self.figure(-(above_tc_yr + below_tc_yr) * CO2_PER_C, "project_tree_growth_tco2e_yr", "79")
    }

    /// Equations 82 and 83.
    fn credit(&self, change_tc: Pools) -> Credited<'a> {
        let before_tc = self.credited_tc();
        let carbon_tc = [
            self.figure(before_tc[0] + change_tc[0], "planted_above_ground_tc", "82"),
            self.figure(before_tc[1] + change_tc[1], "planted_below_ground_tc", "83"),
        ];
        Credited { at: self.at, area_ha: self.area_ha, has_had_land: self.has_had_land(), carbon_tc }
    }
}
