//! The yearly clearing from past maps (steps 2.2 and 2.3, equations 3 to 8).

use super::allocation::Demand;
use super::regions::ReferenceRegion;
use super::strata::Zone;
use super::trend::{self, Trend};
use super::{Site, readings, similarity};
use crate::books::Books;
use crate::common::{percent, year_of};
use standbook_figures::{Traced, TracedRow};
use standbook_records::{Fault, Faults, Row};

pub(super) struct HistoricRate {
    pub region: ReferenceRegion,
    /// Yearly, in the reference region for the rate.
    cleared_ha: Vec<Traced>,
}

impl HistoricRate {
    pub(super) fn project(books: &Books<'_>, site: &Site<'_>) -> Result<Self, Faults> {
        let mut faults = Faults::default();
        let (region, maps) = (faults.keep(ReferenceRegion::read(books, &site.strata)), faults.keep(intervals(books)));
        let (Some(region), Some(intervals)) = (region, maps) else { return Err(faults) };
        let mean = Trend::Mean(mean_ha_yr(books, &intervals, region.area_ha)?);
        let points = Faults::all(intervals.iter().map(|&interval| point(interval, intervals[0])))?;
        let trend = trend::choose(books, mean, &points, region.is_short_tidal);
        let cleared_ha = site.years.clone().zip(1..).map(|(year, t)| {
            let fitted_ha = trend.at(Traced::count(t));
            let cleared_ha = books.read(&readings::NO_NEGATIVE_CLEARING, fitted_ha.max(0.0), fitted_ha);
            cleared_ha.figure(format_args!("historic/{year}/reference_region_deforestation_ha"), "step 2.2")
        });
        let rate = HistoricRate { region, cleared_ha: cleared_ha.collect() };

        warn_if_above_the_last_rate(books, &trend, &points);
        check_maps(books, &intervals, *site.years.start());
        similarity::check(books, &site.strata, &region.check(books, &site.strata, trend.slope() > 0.0))?;
        Ok(rate)
    }

    /// Equation 4: the clearing in the reference region for location, which has this much forest at the start.
    pub(super) fn in_location_region(&self, books: &Books<'_>, site: &Site<'_>, forest_ha: Traced) -> Demand {
        books.note(&readings::LOCATION_FOREST);
        self.scaled(site, "location_region", forest_ha, ["4", "4"])
    }

    /// Equations 5 and 7 for the project area, 6 and 8 for the belt.
    pub(super) fn in_zone(&self, site: &Site<'_>, zone: Zone, area_ha: Traced) -> Demand {
        self.scaled(site, zone.name(), area_ha, zone.pick(["5", "7"], ["6", "8"]))
    }

    fn scaled(&self, site: &Site<'_>, name: &str, area_ha: Traced, [yearly, summed]: [&'static str; 2]) -> Demand {
        let ratio = (area_ha / self.region.area_ha).figure(format_args!("historic/{name}_ratio"), yearly);
        let cleared_ha = site.years.clone().zip(&self.cleared_ha).map(|(year, &region_ha)| {
            (region_ha * ratio).figure(format_args!("historic/{year}/{name}_deforestation_ha"), yearly)
        });
        let demand = Demand::new(site, cleared_ha, summed, |year| format!("historic/{year}/{name}_cleared_so_far_ha"));
        demand.total_ha().figure(format_args!("historic/{name}_deforestation_ha"), summed);
        demand
    }
}

/// The intervals between maps, oldest first: one at least.
fn intervals<'a>(books: &Books<'a>) -> Result<Vec<Row<'a>>, Faults> {
    let mut rows: Vec<Row<'a>> = books.table("historic_deforestation")?.rows().collect();
    rows.sort_by_key(|&row| year_of(row, "from_year"));
    let mut reached = year_of(rows[0], "from_year");
    Faults::all(rows.into_iter().map(|row| {
        let (from, to) = (year_of(row, "from_year"), year_of(row, "to_year"));
        match std::mem::replace(&mut reached, to) {
            _ if to <= from => Err(row.fault("to_year", format!("{to} is not after {from}"), "Correct one of them")),
            before if before != from => {
                let problem = format!("the interval starts in {from}, but the one before ends in {before}");
                Err(row.fault("from_year", problem, "Give one row for each pair of successive maps"))
            }
            _ => Ok(row),
        }
    }))
}

/// Equation 3: all the clearing over all the years.
fn mean_ha_yr(books: &Books<'_>, intervals: &[Row<'_>], region_ha: Traced) -> Result<Traced, Fault> {
    let cleared_ha: Traced = intervals.iter().filter_map(|row| row.measured("unplanned_cleared_area_ha")).sum();
    if cleared_ha > region_ha {
        let problem = format!("historic_deforestation.csv clears {cleared_ha} ha, which is more than the region has");
        return Err(books.parameters().fault("reference_region_area_ha", problem, "Check that both are in hectares"));
    }
    let years = intervals[intervals.len() - 1].needed("to_year")? - intervals[0].needed("from_year")?;
    Ok((cleared_ha / years).figure("historic/mean_deforestation_ha_yr", "3"))
}

/// An interval's middle year th, counted from 1 after the first map, and its yearly clearing.
fn point(interval: Row<'_>, first: Row<'_>) -> Result<(Traced, Traced), Fault> {
    let (origin, from, to) = (first.needed("from_year")?, interval.needed("from_year")?, interval.needed("to_year")?);
    let path = format!("historic/{from:.0}-{to:.0}");
    let th = (((from - origin) + (to - origin) + 1.0) / 2.0).figure(format_args!("{path}/middle_years"), "step 2.2");
    let rate_ha_yr = interval.needed("unplanned_cleared_area_ha")? / (to - from);
    Ok((th, rate_ha_yr.figure(format_args!("{path}/deforestation_ha_yr"), "step 2.2")))
}

fn warn_if_above_the_last_rate(books: &Books<'_>, trend: &Trend, points: &[(Traced, Traced)]) {
    let (mean_ha_yr, (_, last_ha_yr)) = (trend.baseline_mean_ha_yr(), points[points.len() - 1]);
    if mean_ha_yr > last_ha_yr.value() * (1.0 + 1e-9) {
        books.warn(format_args!(
            "The baseline clears {mean_ha_yr:.0} ha a year in the reference region, more than the {last_ha_yr:.0} ha \
             last observed. The module allows it, but it is not conservative."
        ));
    }
}

fn check_maps(books: &Books<'_>, intervals: &[Row<'_>], start_year: i32) {
    let (first, last) = (year_of(intervals[0], "from_year"), year_of(intervals[intervals.len() - 1], "to_year"));
    books.note(&readings::PERIODS);
    books.check(
        "The historical reference period starts 9 to 12 years before the project, and ends within 2 years before it",
        (9..=12).contains(&(start_year - first)) && (0..=2).contains(&(start_year - last)),
        format_args!("it runs from {first} to {last}"),
        None,
    );
    let has_middle = intervals.iter().any(|&row| (first + 3..=last - 3).contains(&year_of(row, "to_year")));
    let span = Traced::constant(f64::from(last - first)).figure("historic/period_years", "step 1.2");
    books.check(
        "Three maps lie at least 3 years apart, over at most 12 years",
        has_middle && span <= 12.0,
        format_args!("{} maps over {span} years", intervals.len() + 1),
        Some(span),
    );
    if span < 10.0 {
        books.warn("The historical reference period is under 10 years, which one passage of the module asks for.");
    }

    let clouds: Option<Vec<Traced>> = intervals.iter().map(|row| row.measured("cloud_fraction")).collect();
    let most = clouds.and_then(|clouds| clouds.into_iter().reduce(Traced::max));
    let most = most.map(|cloud| cloud.figure("historic/max_cloud_fraction", "step 2.1.3"));
    let finding = most.map_or("cloud_fraction is not given for every interval".to_owned(), percent);
    books.check("Cloud covers at most 10% of any map", most.is_some_and(|cloud| cloud <= 0.10), finding, most);
}
