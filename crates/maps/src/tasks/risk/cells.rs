//! VMD0007's `risk_cells.csv`: the location region in blocks of cells that are alike.

use super::factors::check_name;
use super::{Periods, ranked};
use crate::job::description::{FactorGroup, Zone, needed, spelt};
use crate::job::{CLOUD, Land, Replaces, Sheet, Study, ha, row};
use crate::raster::NO_DATA;
use standbook_records::{Fault, Faults};

/// Scores are grouped into so many tiers of equal size, which keeps the table small. The accounting clears the one
/// tier at the margin evenly.
const TIERS: usize = 2000;

const HISTORIES: [&str; 4] = ["forest", "cleared_in_confirmation", "cleared_in_calibration", "non_forest"];

pub(super) fn table(study: &mut Study<'_>, land: &Land, periods: Periods, scores: &[f32]) -> Result<(), Faults> {
    land.require(Zone::ProjectArea)?;
    let name = study.job.risk.name.as_deref().unwrap_or("model");
    check_name(name, "risk.name")?;
    let units = land.labelled(study, &study.job.census_units, "census_units")?;
    // The latest map on which a cell is forest gives its history. One that is hidden where that is decided has none.
    let history = |cell: usize| {
        let classes = [periods.last, periods.middle, periods.first].map(|map| land.maps[map][cell]);
        let decided = classes.iter().position(|&class| !land.is_open(class));
        decided
            .map_or(Some(3), |at| (classes[at] < CLOUD).then_some(at))
            .filter(|_| land.zones[cell].has(Zone::LocationRegion))
    };

    let order = ranked(scores, |cell| history(cell).is_some_and(|history| history < 2));
    let (mut tier_of, mut tier_scores, mut size) = (vec![u16::MAX; scores.len()], Vec::new(), usize::MAX);
    for equal in order.chunk_by(|&a, &b| scores[a as usize] == scores[b as usize]) {
        if size.saturating_add(equal.len()) > order.len().div_ceil(TIERS) {
            tier_scores.push(scores[equal[0] as usize]);
            size = 0;
        }
        size += equal.len();
        equal.iter().for_each(|&cell| tier_of[cell as usize] = tier_scores.len() as u16 - 1);
    }
    let blocks = land.tally(|cell| {
        let history = history(cell)?;
        let zone = [Zone::ProjectArea, Zone::LeakageBelt].into_iter().find(|&zone| land.zones[cell].has(zone));
        let unit = units.as_ref().map_or(NO_DATA, |(_, cells)| cells[cell]);
        // With census units, the region is the land within them.
        let is_in = units.is_none() || unit != NO_DATA;
        is_in.then_some((tier_of[cell], history, zone, (history == 0).then(|| land.maps[periods.last][cell]), unit))
    });
    let rows = blocks.into_iter().zip(1..).map(|(((tier, history, zone, class, unit), area_ha), number): (_, i32)| {
        let unit = units.as_ref().map_or("", |(labels, _)| &labels[usize::from(unit)]);
        let score = tier_scores.get(usize::from(tier)).and_then(|score| score.to_string().parse::<f64>().ok());
        let (zone, stratum) = (zone.map_or("other".to_owned(), spelt), class.map_or("", |class| land.name(class)));
        row![format!("b{number}"), ha(area_ha), unit, HISTORIES[history], zone, stratum, score]
    });
    let columns = format!("cell area_ha census_unit history zone stratum {name}_risk_score");
    study.out.table(Sheet::new("risk_cells", &columns, rows), Replaces::All);
    Ok(declare(study, name)?)
}

/// The accounting learns of a risk map and its factors from `project.toml`.
fn declare(study: &mut Study<'_>, name: &str) -> Result<(), Fault> {
    let declared = study.names_under("vmd0007.risk_maps");
    for other in declared.iter().filter(|other| *other != name) {
        study
            .out
            .warn(format!("project.toml also has the risk map `{other}`, which these cells do not score. Remove it."));
    }
    let factors = &study.job.factors;
    if study.job.risk.map.is_some() && factors.is_empty() {
        if !declared.iter().any(|known| known == name) {
            study
                .out
                .warn(format!("List the factors of the risk map in project.toml, under [vmd0007.risk_maps.{name}]."));
        }
        return Ok(());
    }
    factors.iter().try_for_each(|factor| needed(&factor.group, "factors.group").map(drop))?;
    for group in [FactorGroup::Tenure, FactorGroup::Anthropogenic, FactorGroup::Accessibility, FactorGroup::Landscape] {
        let names: Vec<String> =
            factors.iter().filter(|it| it.group == Some(group)).filter_map(|it| it.name.clone()).collect();
        study.set(&format!("vmd0007.risk_maps.{name}.{}", spelt(group)), names);
    }
    Ok(())
}
