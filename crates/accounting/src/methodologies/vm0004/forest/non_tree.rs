//! Woody plants that are no trees: clipped in frames (equations 23, 24), or measured one by one (25, 26).

use super::Forest;
use crate::books::Books;
use crate::common::{Groups, Pool};
use crate::inventory::{Allometry, Visit};
use crate::methodologies::vm0004::readings;
use crate::methodologies::vm0004::uncertainty::Mean;
use standbook_biomass::{Equation, Gives, Variable};
use standbook_figures::{Traced, TracedRow};
use standbook_records::{Fault, Faults, Row};

/// A stratum's carbon by one of the two methods.
pub(super) struct NonTree {
    pub tc_ha: Traced,
    pub half_width_tc_ha: Traced,
}

/// The carbon found in a plot, and the area searched for it.
struct Searched {
    carbon_tc: Traced,
    area_ha: Traced,
}

/// Equations 23 and 26 alike: all the carbon over all the area. The error comes from the spread of the plots.
fn pooled(plots: &[Searched], name: String, equation: &'static str) -> Option<NonTree> {
    let spread = Mean::of(plots.iter().map(|plot| plot.carbon_tc / plot.area_ha))?;
    let area_ha: Traced = plots.iter().map(|plot| plot.area_ha).sum();
    let tc_ha = plots.iter().map(|plot| plot.carbon_tc).sum::<Traced>() / area_ha.named("searched_area_ha", equation);
    Some(NonTree { tc_ha: tc_ha.figure(name, equation), half_width_tc_ha: spread.half_width })
}

/// The rows of `shrubs.csv` by plot and campaign.
pub(super) struct Shrubs<'a>(Groups<(&'a str, &'a str), Row<'a>>);

impl<'a> Shrubs<'a> {
    pub(super) fn read(books: &Books<'a>) -> Self {
        Shrubs(Groups::of(books.rows("shrubs"), |row| (row.label("plot"), row.label("campaign"))))
    }
}

impl<'a> Forest<'a> {
    /// Equations 23 and 24; none without frames.
    pub(super) fn clipped(&self, path: &str, visits: &[&'a Visit]) -> Result<Option<NonTree>, Faults> {
        let plots = Faults::all(visits.iter().map(|visit| -> Result<_, Faults> {
            let frames = self.samples.frames(visit, Pool::NonTree)?;
            if frames.is_empty() {
                return Ok(None);
            }
            let dry_g = frames.iter().map(|frame| frame.dry_mass_g).sum::<Traced>();
            let dry_g = dry_g.figure(format_args!("{}/clipped_dry_g", visit.path), "23");
            let area_m2 = frames.iter().map(|frame| frame.area_m2).sum::<Traced>();
            let area_m2 = area_m2.figure(format_args!("{}/frames_m2", visit.path), "24");
            Ok(Some(Searched {
                carbon_tc: dry_g / 1e6 * self.non_tree_carbon_fraction()?,
                area_ha: area_m2 / 10_000.0,
            }))
        }))?;
        Ok(pooled(&plots.into_iter().flatten().collect::<Vec<_>>(), format!("{path}/clipped_tc_ha"), "23, 24"))
    }

    /// Equations 25 and 26, over the plots that were searched for shrubs; none if none was.
    pub(super) fn shrubs(&self, path: &str, visits: &[&'a Visit]) -> Result<Option<NonTree>, Faults> {
        let plots = Faults::all(visits.iter().map(|visit| -> Result<_, Faults> {
            let plot = self.books.table("plots")?.row(visit.index);
            let shrubs = self.shrubs.0.get(&(visit.plot.as_str(), visit.campaign.as_str()));
            if shrubs.is_empty() && plot.number("shrub_area_m2").is_none() {
                return Ok(None);
            }
            let area_ha = plot.needed("shrub_area_m2")? / 10_000.0;
            let masses_kg = shrubs.iter().map(|&shrub| shrub_kg(self.books, &self.inventory.allometry, shrub));
            let dry_kg: Traced = Faults::all(masses_kg)?.into_iter().sum();
            let carbon_tc = dry_kg / 1000.0 * self.non_tree_carbon_fraction()?;
            Ok(Some(Searched { carbon_tc: carbon_tc.figure(format_args!("{}/shrubs_tc", visit.path), "25"), area_ha }))
        }))?;
        Ok(pooled(&plots.into_iter().flatten().collect::<Vec<_>>(), format!("{path}/shrubs_tc_ha"), "26"))
    }

    fn non_tree_carbon_fraction(&self) -> Result<Traced, Fault> {
        self.books.note(&readings::NON_TREE_UNITS);
        self.books.parameters().number("non_tree_carbon_fraction")
    }
}

/// The f of equation 25, times the plants that the row stands for.
pub(crate) fn shrub_kg(books: &Books<'_>, allometry: &Allometry, shrub: Row<'_>) -> Result<Traced, Fault> {
    let equation = shrub_equation(books, allometry, shrub)?;
    let unfit = |problem: String| shrub.fault("species", problem, "Check the shrub's equation, or name another");
    if equation.gives != Gives::AgbKg {
        return Err(unfit(format!("{} gives a volume, not agb_kg", equation.name)));
    }
    let species = allometry.species.get(shrub.label("species"));
    let plant_kg = equation.formula.evaluate(&|variable| match variable {
        Variable::Diameter => shrub.needed("diameter_cm"),
        Variable::Height => shrub.needed("height_m"),
        Variable::CrownArea => shrub.needed("crown_area_m2"),
        Variable::WoodDensity => species.wood_density_g_cm3().ok_or_else(|| {
            shrub.fault("species", format!("{} needs a wood density", equation.name), "Give it in species.csv")
        }),
        _ => Err(unfit(format!("{} uses more than D, H, CA and WD", equation.name))),
    })?;
    if !(plant_kg >= 0.0 && plant_kg.value().is_finite()) {
        return Err(unfit(format!("{} gives {plant_kg} kg for this plant", equation.name)));
    }
    Ok(shrub.measured("plants").map_or(plant_kg, |plants| plant_kg * plants).named("shrub_kg", "25"))
}

/// The species' own, or else the project's.
fn shrub_equation<'a>(books: &Books<'_>, allometry: &'a Allometry, shrub: Row<'_>) -> Result<&'a Equation, Fault> {
    const NAME: &str = "shrub_equation";
    let parameters = books.parameters();
    let listed = allometry.species.row(allometry.species.get(shrub.label("species")));
    if let Some(row) = listed
        && let Some(own) = allometry.equations.in_cell(row, NAME)?
    {
        return Ok(own);
    }
    Ok(allometry.equations.in_setting(&parameters, NAME)?.ok_or_else(|| parameters.missing(NAME))?)
}
