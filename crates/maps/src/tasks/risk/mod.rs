//! Where forest is likely to be lost: a risk map, calibrated on one period and confirmed on the next.

mod cells;
mod factors;
mod logistic;
mod model;

use crate::job::description::{FactorMeasure, Zone, setting_fault};
use crate::job::{CLOUD, Land, Methodology, Sheet, Study, ha, row};
use model::Model;
use standbook_records::{Fault, Faults};

/// Each factor takes four bytes a cell.
const MOST_CELLS: usize = 40_000_000;

/// Each cell's score, by which the baseline is placed. A higher one is lost sooner.
pub(crate) struct Risk {
    pub deforestation: Vec<f32>,
    /// For VM0006, where a class degrades to another.
    pub degradation: Option<Vec<f32>>,
}

/// The places among the maps of the calibration period's start, its end, and the confirmation period's end.
#[derive(Clone, Copy)]
struct Periods {
    first: usize,
    middle: usize,
    last: usize,
}

/// Cells from the highest score to the lowest. Equal ones come in a scattered order that is the same every time.
pub(super) fn ranked(scores: &[f32], is_wanted: impl Fn(usize) -> bool) -> Vec<u32> {
    const SCATTER: u32 = 0x9E37_79B1;
    const GATHER: u32 = 0x0E8B_2F51;
    const _: () = assert!(SCATTER.wrapping_mul(GATHER) == 1);
    let key = |cell: usize| {
        let bits = (scores[cell] + 0.0).to_bits();
        let falling = if bits >> 31 == 1 { bits } else { !bits & !(1 << 31) };
        u64::from(falling) << 32 | u64::from((cell as u32).wrapping_mul(SCATTER))
    };
    let mut keys: Vec<u64> = (0..scores.len()).filter(|&cell| is_wanted(cell)).map(key).collect();
    keys.sort_unstable();
    keys.into_iter().map(|key| (key as u32).wrapping_mul(GATHER)).collect()
}

/// The zone whose past a model learns from.
pub(super) fn modelled_zone(study: &Study<'_>) -> Zone {
    if study.methodology == Methodology::Vm0006 { Zone::ReferenceRegion } else { Zone::LocationRegion }
}

pub(crate) fn risk(study: &mut Study<'_>, land: &Land) -> Result<Risk, Faults> {
    if land.grid.len() > MOST_CELLS {
        let problem = "it has more than the limit of 40 million cells for a risk map";
        return Err(Fault::new(problem, "Clip the maps to the reference region").in_file(&land.file).into());
    }
    let (given, periods, zone) = (&study.job.risk, periods(study, land)?, modelled_zone(study));
    let is_vm0006 = study.methodology == Methodology::Vm0006;
    if is_vm0006 {
        land.require(Zone::ReferenceRegion)?;
    }
    let Periods { first, middle, last } = periods;
    let seen = |cell: usize, from: usize, to: usize| {
        Some((land.maps[from][cell], land.maps[to][cell]))
            .filter(|it| land.zones[cell].has(zone) && land.is_forest(it.0) && it.1 < CLOUD)
    };
    let cleared = |cell, from, to| seen(cell, from, to).map(|(_, after)| land.is_open(after));
    let poorer = |class: u8| land.classes[usize::from(class)].degrades_to;
    let degraded = |cell, from, to| {
        let (before, after) =
            seen(cell, from, to).filter(|&(before, after)| poorer(before).is_some() && land.is_forest(after))?;
        Some(std::iter::successors(poorer(before), |&class| poorer(class)).any(|class| class == after))
    };
    let degrades = is_vm0006 && land.classes.iter().any(|class| class.degrades_to.is_some());
    let is_used = |cell: usize| land.zones[cell].has(zone) || (is_vm0006 && land.zones[cell].own().is_some());
    let is_scored = |cell: usize| is_used(cell) && [middle, last].iter().any(|&at| land.is_forest(land.maps[at][cell]));

    let (confirmed, risk);
    if let Some(file) = &given.map {
        let mut read = |file: &String| -> Result<Vec<f32>, Fault> {
            let scores = study.numbers(file, land, |_, scores| scores)?;
            let lacking_ha = land.area_ha(|cell| is_scored(cell) && scores[cell].is_nan());
            if lacking_ha > 0.0 {
                study.out.warn(format!("{file} has no score for {lacking_ha:.1} ha of forest, which get its lowest."));
            }
            let lowest = scores.iter().copied().fold(f32::NAN, f32::min);
            if lowest.is_nan() {
                return Err(Fault::new("it has no score on the maps' ground", "Check the file").in_file(file));
            }
            Ok((0..scores.len())
                .map(|cell| if is_scored(cell) { scores[cell].max(lowest) } else { f32::NAN })
                .collect())
        };
        let degradation = degrades.then(|| read(given.degradation_map.as_ref().unwrap_or(file))).transpose()?;
        risk = Risk { deforestation: read(file)?, degradation };
        confirmed = None;
    } else {
        let mut factors = factors::read(study, land)?;
        factors::move_to(&mut factors, land, first)?;
        let of_clearing = Model::calibrate(study, &factors, "deforestation", |cell| cleared(cell, first, middle))?;
        let of_degrading =
            degrades.then(|| Model::calibrate(study, &factors, "degradation", |cell| degraded(cell, first, middle)));
        let of_degrading = of_degrading.transpose()?;
        for factor in &factors {
            let lacking_ha = land.area_ha(|cell| is_scored(cell) && factor.cells[cell].is_nan());
            if lacking_ha > 0.0 {
                study.out.warn(format!(
                    "`{}` has no data on {lacking_ha:.1} ha of forest, which take its mean.",
                    factor.name
                ));
            }
        }
        let mut scores_at = |map: usize| -> Result<Risk, Fault> {
            factors::move_to(&mut factors, land, map)?;
            let scores = |model: &Model| model.scores(&factors, is_scored);
            Ok(Risk { deforestation: scores(&of_clearing), degradation: of_degrading.as_ref().map(scores) })
        };
        // VMD0007 places its baseline by the very map that was confirmed. VM0006 starts from the latest edge.
        let at_middle = scores_at(middle)?;
        (risk, confirmed) = if is_vm0006 { (scores_at(last)?, Some(at_middle)) } else { (at_middle, None) };
        if let Some(edge) = factors.iter().find(|factor| factor.measure == FactorMeasure::ForestEdge) {
            study.out.graded(&format!("distance_{}", edge.name), &land.grid, &edge.cells)?;
        }
    }

    let tested = confirmed.as_ref().unwrap_or(&risk);
    let mut merits =
        vec![("deforestation", Merit::of(land, &tested.deforestation, |cell| cleared(cell, middle, last)))];
    merits.extend(
        tested.degradation.as_ref().map(|it| ("degradation", Merit::of(land, it, |cell| degraded(cell, middle, last)))),
    );
    report_merits(study, land, periods, &merits)?;
    study.out.graded("deforestation_risk", &land.grid, &risk.deforestation)?;
    risk.degradation.iter().try_for_each(|scores| study.out.graded("degradation_risk", &land.grid, scores))?;
    if study.methodology == Methodology::Vmd0007 {
        cells::table(study, land, periods, &risk.deforestation)?;
    }
    Ok(risk)
}

fn periods(study: &Study<'_>, land: &Land) -> Result<Periods, Fault> {
    let last = land.start()?;
    if last < 2 {
        let problem = format!("{} are from up to the start in {}", last + 1, land.start_year);
        return Err(setting_fault("maps", problem, "Give three, to calibrate on one period and confirm on the next"));
    }
    let middle = match study.job.risk.calibration_ends {
        None => last.div_ceil(2),
        Some(year) => (1..last).find(|&at| land.years[at] == year).ok_or_else(|| {
            let cure = format!("Give one of {:?}", &land.years[1..last]);
            setting_fault("risk.calibration_ends", format!("{year} is not the year of a map between two others"), cure)
        })?,
    };
    Ok(Periods { first: 0, middle, last })
}

/// How a map does when it is made to lose as much as was really lost, highest score first (VMD0007, equation 14).
struct Merit {
    exposed_ha: f64,
    lost_ha: f64,
    hits_ha: f64,
}

impl Merit {
    /// Cells of equal score share the loss by area.
    fn of(land: &Land, scores: &[f32], outcome: impl Fn(usize) -> Option<bool>) -> Self {
        let areas_ha = land.tally(&outcome);
        let (exposed_ha, lost_ha) = (areas_ha.values().sum(), areas_ha.get(&true).copied().unwrap_or(0.0));
        let (mut left_ha, mut hits_ha) = (lost_ha, 0.0);
        for tier in
            ranked(scores, |cell| outcome(cell).is_some()).chunk_by(|&a, &b| scores[a as usize] == scores[b as usize])
        {
            let cells = || tier.iter().map(|&cell| cell as usize);
            let tier_ha: f64 = cells().map(|cell| land.area_of(cell)).sum();
            let tier_lost_ha: f64 =
                cells().filter(|&cell| outcome(cell) == Some(true)).map(|cell| land.area_of(cell)).sum();
            hits_ha += tier_lost_ha * (left_ha / tier_ha).min(1.0);
            left_ha -= tier_ha;
            if left_ha <= 0.0 {
                break;
            }
        }
        Merit { exposed_ha, lost_ha, hits_ha }
    }

    /// Misses and false alarms are equal, since the predicted area is the observed one.
    fn fraction(&self, hits_ha: f64) -> f64 {
        hits_ha / (2.0 * self.lost_ha - hits_ha)
    }
}

fn report_merits(study: &mut Study<'_>, land: &Land, periods: Periods, merits: &[(&str, Merit)]) -> Result<(), Fault> {
    let (from, to) = (land.years[periods.middle], land.years[periods.last]);
    let mut rows = Vec::new();
    for (loss, merit) in merits {
        if merit.lost_ha == 0.0 {
            let problem = format!("the maps show no {loss} from {from} to {to}, so no risk map can be confirmed");
            return Err(Fault::new(problem, "Check the classes and zones"));
        }
        let (own, random) = (merit.fraction(merit.hits_ha), merit.fraction(merit.lost_ha.powi(2) / merit.exposed_ha));
        if own <= random {
            study.out.warn(format!("The risk map of {loss} does no better than chance from {from} to {to}."));
        }
        rows.push(row![loss, from, to, ha(merit.exposed_ha), ha(merit.lost_ha), ha(merit.hits_ha), own, random]);
    }
    let columns = "loss from_year to_year forest_ha lost_ha hits_ha figure_of_merit_fraction at_random_fraction";
    study.out.report(Sheet::new("confirmation", columns, rows));
    Ok(())
}
