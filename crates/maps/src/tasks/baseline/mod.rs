//! The baseline's loss, placed year by year on the cells most at risk.

mod vm0006;

use super::risk::{Risk, ranked};
use super::zone_name;
use crate::job::description::{Zone, setting_fault, within};
use crate::job::{Land, Methodology, Sheet, Study, ha, row};
use crate::raster::NO_DATA;
use standbook_records::{Fault, Faults};
use std::collections::BTreeMap;
use std::ops::RangeInclusive;

/// A baseline holds for so long.
const USUAL_YEARS: i32 = 10;

pub(crate) fn baseline(study: &mut Study<'_>, land: &Land, risk: &Risk) -> Result<(), Faults> {
    let (first, given) = (land.start_year, study.job.baseline.last_year);
    let ends = [study.setting("last_year")?, study.setting("vm0006.forecast_last_year")?];
    let project_end = ends.into_iter().flatten().reduce(f64::max);
    let last = given.map(f64::from).or(project_end).unwrap_or(f64::from(first) + f64::from(USUAL_YEARS - 1));
    let years = first..=within(last, f64::from(first)..=f64::from(first) + 100.0, "baseline.last_year")? as i32;
    let lost_in = match study.methodology {
        Methodology::Vm0006 => vm0006::allocate(study, land, risk, &years)?,
        _ => over_the_region(study, land, risk, &years)?,
    };
    let (years, start) = (years.collect::<Vec<i32>>(), &land.maps[land.start()?]);
    Ok(study.out.years_of_loss("baseline_loss", (&land.grid, &lost_in), &years, |cell| land.is_forest(start[cell]))?)
}

/// A raster for the year in which each cell is cleared, which is 0 until it is.
fn nothing_lost(start: &[u8]) -> Vec<u16> {
    start.iter().map(|&class| if class == NO_DATA { u16::MAX } else { 0 }).collect()
}

/// The accounting's figures with what the job has made so far, or the first reason why there are none.
fn figures(study: &Study<'_>) -> Result<BTreeMap<String, f64>, String> {
    let account = study.out.delivery.applied_to(study.project).and_then(|it| standbook_accounting::account(&it));
    let account = account.map_err(|faults| faults.iter().next().map(Fault::to_string).unwrap_or_default())?;
    Ok(account.report().figures.into_iter().map(|(name, figure)| (name, figure.value)).collect())
}

/// VMD0007, step 3.4.2: all the location region's forest competes for each year's hectares.
fn over_the_region(
    study: &mut Study<'_>,
    land: &Land,
    risk: &Risk,
    years: &RangeInclusive<i32>,
) -> Result<Vec<u16>, Fault> {
    let start = &land.maps[land.start()?];
    let order =
        ranked(&risk.deforestation, |cell| land.zones[cell].has(Zone::LocationRegion) && land.is_forest(start[cell]));
    let (mut lost_in, mut cells, mut rows) = (nothing_lost(start), order.iter().map(|&cell| cell as usize), Vec::new());
    // The cell at the margin, and what is left of it.
    let mut margin = (0, 0.0);
    for (year, mut wanted_ha) in years.clone().zip(yearly_ha(study, land, years)?) {
        let mut lost_ha: BTreeMap<(Option<Zone>, u8), f64> = BTreeMap::new();
        while wanted_ha > 0.0 {
            if margin.1 == 0.0 {
                let Some(cell) = cells.next() else { break };
                (margin, lost_in[cell]) = ((cell, land.area_of(cell)), year as u16);
            }
            let (cell, taken_ha) = (margin.0, wanted_ha.min(margin.1));
            let zone = [Zone::ProjectArea, Zone::LeakageBelt].into_iter().find(|&zone| land.zones[cell].has(zone));
            *lost_ha.entry((zone, start[cell])).or_default() += taken_ha;
            (wanted_ha, margin.1) = (wanted_ha - taken_ha, margin.1 - taken_ha);
        }
        if wanted_ha > 0.0 {
            study.out.warn("The location region's forest runs out before the baseline ends.");
        }
        rows.extend(lost_ha.into_iter().map(|((zone, class), area_ha)| {
            row![year, zone.map_or("other".to_owned(), |zone| zone_name(study, zone)), land.name(class), ha(area_ha)]
        }));
    }
    study.out.report(Sheet::new("baseline", "year zone stratum area_ha", rows));
    Ok(lost_in)
}

/// As the job gives them, else as the accounting projects them, else at the maps' own mean rate.
fn yearly_ha(study: &mut Study<'_>, land: &Land, years: &RangeInclusive<i32>) -> Result<Vec<f64>, Fault> {
    if let Some(given_ha) = study.job.baseline.yearly_ha {
        return Ok(vec![within(given_ha, 0.0..=1e9, "baseline.yearly_ha")?; years.clone().count()]);
    }
    if study.methodology == Methodology::Vmd0007 {
        let projected = figures(study).and_then(|figures| {
            let of_year = |year| figures.get(&format!("historic/{year}/location_region_deforestation_ha")).copied();
            years.clone().map(of_year).collect::<Option<Vec<f64>>>().ok_or_else(|| {
                "It gives them up to last_year, with location_analysis = true and the historic approach.".to_owned()
            })
        });
        match projected {
            Ok(projected_ha) => {
                study.note(
                    "the accounting's yearly hectares",
                    format!("{:?}", projected_ha.iter().map(|&it| ha(it)).collect::<Vec<_>>()),
                );
                return Ok(projected_ha);
            }
            Err(why) => study.out.warn(format!(
                "The map of the baseline is drawn at the past mean rate, as the accounting has no yearly hectares. The \
                 tables do not depend on it. {why}"
            )),
        }
    }
    let last = land.start()?;
    let is_lost = |cell: usize| land.is_forest(land.maps[0][cell]) && land.is_open(land.maps[last][cell]);
    let lost_ha = land.area_ha(|cell| land.zones[cell].has(Zone::LocationRegion) && is_lost(cell));
    if lost_ha == 0.0 {
        return Err(setting_fault("baseline.yearly_ha", "the maps show no lasting loss to take it from", "Give it"));
    }
    Ok(vec![lost_ha / f64::from(land.years[last] - land.years[0]); years.clone().count()])
}
