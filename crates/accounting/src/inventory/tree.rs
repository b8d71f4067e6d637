//! From one tree's diameter to its mass, wherever the tree is recorded: in a plot, a logging gap or a growth table.

use super::allometry::setting_fault;
use super::species::WoodDensity;
use super::{Allometry, Species};
use standbook_biomass::{Equation, Gives, StemError, TreeDice, Variable};
use standbook_figures::{Dice, Test, Traced, TracedRow};
use standbook_records::{Fault, Row};

/// What a plot supplies for its stems whose species lacks it.
#[derive(Clone, Copy, Default)]
pub(super) struct PlotValues {
    pub wood_density: Option<WoodDensity>,
    pub bcef_t_m3: Option<Traced>,
}

/// One tree. Height and wood density are sought only when an equation needs them.
#[derive(Clone, Copy)]
pub(crate) struct Tree<'a> {
    allometry: &'a Allometry,
    pub row: Row<'a>,
    pub species: &'a Species,
    pub dbh_cm: Traced,
    /// Where the tree's own wood was sampled.
    pub own_wood_density_g_cm3: Option<Traced>,
    height_column: &'static str,
    sighted_height_m: Option<Traced>,
    pub(super) in_plot: PlotValues,
}

impl<'a> Tree<'a> {
    pub(super) fn new(allometry: &'a Allometry, row: Row<'a>, dbh_cm: Traced, height_column: &'static str) -> Self {
        let is_measured = row.table().kind().role.is_recorded_by_crews();
        let dbh_cm =
            if is_measured { standbook_biomass::measured_dbh_cm(dbh_cm, dice_of_reading(row)) } else { dbh_cm };
        let species = allometry.species.get(row.label("species"));
        Tree {
            allometry,
            row,
            species,
            dbh_cm,
            own_wood_density_g_cm3: None,
            height_column,
            sighted_height_m: None,
            in_plot: PlotValues::default(),
        }
    }

    /// The same tree with a height that was worked out, as from a clinometer's angles, rather than read from its row.
    pub(crate) fn with_height(self, height_m: Traced) -> Self {
        Tree { sighted_height_m: Some(height_m), ..self }
    }

    /// Dry mass above ground.
    pub(crate) fn agb_kg(&self) -> Result<Traced, Fault> {
        let agb_kg = match self.volume_m3()? {
            Some(volume_m3) => volume_m3 * self.bcef_t_m3()? * 1000.0,
            None => self.by(self.equation()?)?,
        };
        Ok(agb_kg.named("agb_kg", ""))
    }

    /// Quantities that count only from some measured diameter up, such as timber.
    pub(crate) fn if_at_least<const N: usize>(
        &self,
        min_dbh_cm: Traced,
        terms: impl FnOnce() -> Result<[Traced; N], Fault>,
    ) -> Result<Option<[Traced; N]>, Fault> {
        let dbh_cm = self.row.needed("dbh_cm")?;
        if dbh_cm < min_dbh_cm {
            return Ok(too_thin(dbh_cm.is_below(min_dbh_cm), terms().map(Some)));
        }
        Ok(Some(terms()?.map(|term| dbh_cm.is_at_least(min_dbh_cm).then(term, 0.0))))
    }

    /// Dry mass above ground by another equation than its species'.
    pub(crate) fn agb_kg_by(&self, equation: &Equation) -> Result<Traced, Fault> {
        let result = self.by(equation)?;
        Ok(if equation.gives == Gives::VolumeM3 { result * self.bcef_t_m3()? * 1000.0 } else { result })
    }

    /// Its volume, if its species goes to mass by way of volume.
    pub(crate) fn volume_m3(&self) -> Result<Option<Traced>, Fault> {
        Ok(match (self.own_route(), &self.species.equation) {
            (Some(route), _) => route
                .volume_m3(self.species, self.dbh_cm)
                .map(|volume| volume.error_unknown(|| "the error of the volume tariffs")),
            (None, Some(equation)) if equation.gives == Gives::VolumeM3 => {
                Some(self.by(equation)?.named("volume_m3", ""))
            }
            _ => None,
        })
    }

    /// What an equation gives for this tree.
    pub(crate) fn by(&self, equation: &Equation) -> Result<Traced, Fault> {
        let value_of = |variable| match variable {
            Variable::Diameter => Ok(self.dbh_cm),
            Variable::Height => self.height_m(),
            Variable::WoodDensity => self.wood_density_g_cm3(),
            Variable::ClimaticStress => self.allometry.climatic_stress.ok_or_else(|| {
                let cure = "Give the site's E, from the map of Chave et al. 2014";
                setting_fault("climatic_stress", format!("{} needs it", equation.name), cure)
            }),
            _ => Err(self.row.fault("species", format!("{} is for crowns on imagery", equation.name), "Name another")),
        };
        let result = equation.apply(value_of, dice(self.row))?;
        if !(result >= 0.0 && result.value().is_finite()) {
            let problem = format!("{} gives {result} for this tree of {} cm", equation.name, self.dbh_cm);
            return Err(self.row.fault("species", problem, "Check the formula, or name one that holds for this size"));
        }
        Ok(result)
    }

    /// The measured height, or else the model's.
    pub(crate) fn height_m(&self) -> Result<Traced, Fault> {
        let lacks = |problem: String, cure: &str| Err(self.row.fault(self.height_column, problem, cure));
        match (self.sighted_height_m.or_else(|| self.row.measured(self.height_column)), &self.allometry.heights) {
            (Some(height_m), _) => Ok(match self.allometry.height_sd_m {
                Some(sd_m) => standbook_biomass::measured_height_m(height_m, sd_m, dice_of_reading(self.row)),
                None => height_m.error_unknown(|| "the error of measured heights, as biomass.height_sd_m is not given"),
            }),
            (None, Some(Ok(model))) => Ok(model.height_m(self.dbh_cm, dice(self.row))),
            (None, Some(Err(too_few))) => {
                Err(setting_fault("height_model", too_few.to_string(), "Measure more heights, in plots or outside"))
            }
            (None, None) => lacks(
                "the equation needs a height".to_owned(),
                "Measure it, or set height_model under [biomass] in project.toml",
            ),
        }
    }

    pub(crate) fn wood_density_g_cm3(&self) -> Result<Traced, Fault> {
        if let Some(own) = self.own_wood_density_g_cm3 {
            return Ok(own);
        }
        let WoodDensity { mean_g_cm3, sd_g_cm3 } =
            self.species.wood_density.or(self.in_plot.wood_density).ok_or_else(|| {
                let cure =
                    "Give it in species.csv or wood_densities.csv, or set default_wood_density_g_cm3 under [biomass]";
                self.row.fault("species", format!("no wood density is known for {}", self.name()), cure)
            })?;
        Ok(match sd_g_cm3 {
            Some(sd_g_cm3) => standbook_biomass::tree_wood_density_g_cm3(mean_g_cm3, sd_g_cm3, dice(self.row)),
            None => {
                mean_g_cm3.error_unknown(|| "the error of wood densities that have no standard deviation beside them")
            }
        })
    }

    /// Dry mass above ground per volume of bole.
    pub(crate) fn bcef_t_m3(&self) -> Result<Traced, Fault> {
        match (self.species.bcef_t_m3.or(self.in_plot.bcef_t_m3), self.species.bef) {
            (Some(bcef_t_m3), _) => Ok(bcef_t_m3),
            (None, Some(bef)) => Ok(self.wood_density_g_cm3()? * bef),
            (None, None) => {
                let problem = format!("the volume of {} cannot be turned into mass", self.name());
                Err(self.row.fault("species", problem, "Give its bcef_t_m3, or its bef, in species.csv"))
            }
        }
    }

    /// The equation that it goes by, unless the methodology has its own way for the species.
    pub(super) fn given_equation(&self) -> Option<&Equation> {
        self.species.equation.as_deref().filter(|_| self.own_route().is_none())
    }

    fn own_route(&self) -> Option<&dyn super::VolumeRoute> {
        self.allometry.volumes.as_deref().filter(|route| route.takes(self.species))
    }

    fn equation(&self) -> Result<&Equation, Fault> {
        self.species.equation.as_deref().ok_or_else(|| {
            setting_fault(
                "equation",
                "a value is needed",
                "Name the equation for species that name none, such as chave-2014",
            )
        })
    }

    fn name(&self) -> String {
        self.row.text("species").map_or("a tree with no species".to_owned(), |name| format!("`{name}`"))
    }
}

/// Zeros for a stem that is too thin to count, which keep their formulas for when its diameter is changed in the
/// workbook. Such a stem need not have what they take.
pub(super) fn too_thin<const N: usize>(
    is_too_thin: Test,
    terms: Result<Option<[Traced; N]>, Fault>,
) -> Option<[Traced; N]> {
    Some(terms.ok()??.map(|term| is_too_thin.then(0.0, term)))
}

/// A tagged stem is the same tree in every campaign, with the same density and build, so those errors cancel in its
/// growth.
fn dice(row: Row<'_>) -> impl TreeDice {
    move |error: StemError| match (row.table().kind().name == "trees").then(|| row.text("tag")).flatten() {
        Some(tag) => Dice::new(error.name(), &[row.label("plot").as_bytes(), tag.as_bytes()]),
        None => dice_of_reading(row)(error),
    }
}

/// Each reading of a tape or a clinometer has an error of its own.
fn dice_of_reading(row: Row<'_>) -> impl TreeDice {
    move |error: StemError| {
        Dice::new(error.name(), &[row.table().kind().name.as_bytes(), &(row.index() as u32).to_le_bytes()])
    }
}
