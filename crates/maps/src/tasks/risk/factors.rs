//! The factors of risk, cell by cell.

use crate::job::description::{self, FactorMeasure, needed, setting_fault};
use crate::job::{Land, Study};
use crate::raster::{distances_m, slopes_percent};
use standbook_records::{Fault, Faults};

const MOST_FACTORS: usize = 16;

pub(super) struct Factor {
    pub name: String,
    pub measure: FactorMeasure,
    pub is_log: bool,
    /// NaN where it is not known.
    pub cells: Vec<f32>,
}

/// A name that can stand in a file's or a column's.
pub(super) fn check_name(name: &str, key: &str) -> Result<(), Fault> {
    let is_plain = |letter: char| letter.is_ascii_lowercase() || letter.is_ascii_digit() || letter == '_';
    let cure = "Use up to 40 lower-case letters from a to z, digits and underscores";
    let is_fine = (1..=40).contains(&name.len()) && name.chars().all(is_plain);
    if is_fine { Ok(()) } else { Err(setting_fault(key, format!("`{name}` cannot be a name"), cure)) }
}

pub(super) fn read(study: &mut Study<'_>, land: &Land) -> Result<Vec<Factor>, Faults> {
    let given = &study.job.factors;
    if !(1..=MOST_FACTORS).contains(&given.len()) {
        let cure = "List from 1 to 16 factors, or give a risk map made elsewhere";
        return Err(setting_fault("factors", format!("there are {}", given.len()), cure).into());
    }
    Faults::all(given.iter().enumerate().map(|(at, factor)| {
        if given[..at].iter().any(|earlier| earlier.name == factor.name && factor.name.is_some()) {
            return Err(setting_fault("factors.name", "two factors have the same one", "Rename one"));
        }
        Factor::read(study, land, factor)
    }))
}

impl Factor {
    fn read(study: &mut Study<'_>, land: &Land, given: &description::Factor) -> Result<Self, Fault> {
        let (name, measure) =
            (needed(&given.name, "factors.name")?.clone(), *needed(&given.measure, "factors.measure")?);
        check_name(&name, "factors.name")?;
        let file = || needed(&given.file, "factors.file");
        let cells = match measure {
            FactorMeasure::ForestEdge => Vec::new(),
            FactorMeasure::Values | FactorMeasure::Categories => study.numbers(file()?, land, |_, cells| cells)?,
            FactorMeasure::Slope => study.numbers(file()?, land, |grid, heights_m| slopes_percent(grid, &heights_m))?,
            FactorMeasure::Distance | FactorMeasure::Inside => {
                let touched = land.grid.touched_by(&study.layer(file()?)?.features);
                if !touched.contains(&true) {
                    let cure = "Check its coordinate system, and whether its axes are swapped";
                    return Err(Fault::new("none of it lies on the maps", cure).in_file(file()?));
                }
                if measure == FactorMeasure::Inside {
                    touched.into_iter().map(f32::from).collect()
                } else {
                    let away_m = distances_m(&land.grid, |cell| touched[cell]);
                    study.out.graded(&format!("distance_{name}"), &land.grid, &away_m)?;
                    away_m
                }
            }
        };
        let is_log = given.log.unwrap_or_default();
        if is_log && (measure == FactorMeasure::Categories || cells.iter().any(|&value| value < 0.0)) {
            let problem = format!("`{name}` has categories or negative values");
            return Err(setting_fault("factors.log", problem, "Use it as it is"));
        }
        Ok(Factor { name, measure, is_log, cells })
    }

    /// Its value as the model takes it.
    pub(super) fn at(&self, cell: usize) -> f64 {
        let value = f64::from(self.cells[cell]);
        if self.is_log { value.ln_1p() } else { value }
    }
}

/// Sets the factors that change with time to one map's date.
pub(super) fn move_to(factors: &mut [Factor], land: &Land, map: usize) -> Result<(), Fault> {
    for factor in factors.iter_mut().filter(|factor| factor.measure == FactorMeasure::ForestEdge) {
        factor.cells = distances_m(&land.grid, |cell| land.is_open(land.maps[map][cell]));
        if factor.cells[0].is_infinite() {
            let problem = format!("the map of {} is all forest, and has no edge", land.years[map]);
            return Err(setting_fault("factors", problem, format!("Remove `{}`", factor.name)));
        }
    }
    Ok(())
}
