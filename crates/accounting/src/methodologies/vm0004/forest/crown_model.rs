//! A tree's mass from its height and crown (equations 31 to 33).

use super::CrownTree;
use crate::books::Books;
use crate::inventory::Inventory;
use standbook_biomass::{Equation, Gives, StraightLine, Variable};
use standbook_figures::{Traced, TracedRow};
use standbook_records::{Fault, Row};
use std::sync::Arc;

#[derive(Clone)]
pub(crate) enum CrownModel {
    /// The project's own equation in CA and H.
    Named(Arc<Equation>),
    Fitted(PowerLaw),
}

/// ln kg = intercept + slope ln x. It is turned back without a correction, which errs towards a lower baseline.
#[derive(Clone, Copy)]
pub(crate) struct PowerLaw {
    predictor: Predictor,
    intercept: Traced,
    slope: Traced,
    r_squared: Traced,
}

#[derive(Clone, Copy)]
enum Predictor {
    Height,
    CrownArea,
    CrownAreaTimesHeight,
}

/// A size that is sought only if the model needs it.
type Size = Result<Traced, Fault>;

impl Predictor {
    const ALL: [Self; 3] = [Self::Height, Self::CrownArea, Self::CrownAreaTimesHeight];

    fn name(self) -> &'static str {
        CrownModel::FORMS[self as usize]
    }

    fn equation(self) -> &'static str {
        ["31", "32", "33"][self as usize]
    }

    fn of(self, crown_area_m2: impl Fn() -> Size, height_m: impl Fn() -> Size) -> Size {
        match self {
            Self::Height => height_m(),
            Self::CrownArea => crown_area_m2(),
            Self::CrownAreaTimesHeight => Ok(crown_area_m2()? * height_m()?),
        }
    }

    /// None under three trees, or where all have one size.
    fn fit(self, trees: &[CrownTree<'_>]) -> Option<PowerLaw> {
        let points = trees.iter().filter(|tree| !tree.is_test).filter_map(|tree| {
            Some((self.of(|| Ok(tree.crown_area_m2), || Ok(tree.height_m)).ok()?.ln(), tree.agb_kg.ln()))
        });
        let points: Vec<_> = points.collect();
        let line = StraightLine::fit(points.as_slice()).filter(|_| points.len() >= 3)?;
        let figure =
            |value: Traced, name| value.figure(format_args!("imagery/{}/{name}", self.name()), self.equation());
        Some(PowerLaw {
            predictor: self,
            intercept: figure(line.intercept, "intercept"),
            slope: figure(line.slope, "slope"),
            r_squared: figure(line.r_squared(), "r_squared_fraction"),
        })
    }
}

impl CrownModel {
    /// What `imagery_model` may say.
    pub(crate) const FORMS: [&str; 3] = ["height", "crown_area", "crown_area_times_height"];

    /// Unless the project chooses, crown area serves alone, or with height if that fits better.
    pub(super) fn choose(books: &Books<'_>, inventory: &Inventory, trees: &[CrownTree<'_>]) -> Result<Self, Fault> {
        /// Two fits that differ by less are equally good, whatever the order of the sums.
        const ROUNDING: f64 = 1e-9;
        let parameters = books.parameters();
        let form = parameters.given_text("imagery_model");
        if let Some(equation) = inventory.allometry.equations.in_setting(&parameters, "imagery_equation")? {
            let fault = |problem: String, cure: &str| parameters.fault("imagery_equation", problem, cure);
            let is_seen = |variable: &Variable| matches!(variable, Variable::CrownArea | Variable::Height);
            if equation.gives != Gives::AgbKg || !equation.formula.variables().iter().all(is_seen) {
                let problem = format!("{} does not suit imagery", equation.name);
                return Err(fault(problem, "Name one that gives agb_kg from CA and H"));
            }
            if form.is_some() {
                return Err(fault("imagery_model is given too".to_owned(), "Keep one of the two"));
            }
            return Ok(CrownModel::Named(equation.clone()));
        }
        let fits = Predictor::ALL.map(|predictor| predictor.fit(trees));
        let chosen = match (form, fits) {
            (Some(form), _) => fits.into_iter().flatten().find(|fit| fit.predictor.name() == form),
            (None, [_, Some(alone), Some(both)]) if both.r_squared.value() > alone.r_squared.value() + ROUNDING => {
                Some(both)
            }
            (None, [_, alone, _]) => alone,
        };
        chosen.map(CrownModel::Fitted).ok_or_else(|| {
            let cure = "Measure three trees or more of different sizes, or name an imagery_equation in project.toml";
            Fault::new("no model of mass from crowns can be fitted", cure).in_file("crown_trees.csv")
        })
    }

    /// The mass of a crown in `imagery_crowns.csv`.
    pub(super) fn imaged_kg(&self, crown: Row<'_>) -> Result<Traced, Fault> {
        self.agb_kg(crown, || crown.needed("crown_area_m2"), || crown.needed("height_m"))
    }

    /// What the model makes of a tree measured from the ground.
    pub(crate) fn predicted_kg(&self, tree: &CrownTree<'_>) -> Result<Traced, Fault> {
        self.agb_kg(tree.row, || Ok(tree.crown_area_m2), || Ok(tree.height_m))
    }

    fn agb_kg(&self, row: Row<'_>, crown_area_m2: impl Fn() -> Size, height_m: impl Fn() -> Size) -> Size {
        let agb_kg = match self {
            CrownModel::Named(equation) => {
                let size = |variable| if variable == Variable::Height { height_m() } else { crown_area_m2() };
                equation.formula.evaluate(&size)?.named("agb_kg", "31-33")
            }
            CrownModel::Fitted(PowerLaw { predictor, intercept, slope, .. }) => {
                let size = predictor.of(crown_area_m2, height_m)?;
                (*intercept + *slope * size.ln()).exp().named("agb_kg", predictor.equation())
            }
        };
        if !(agb_kg > 0.0 && agb_kg.value().is_finite()) {
            let problem = format!("the model of mass from crowns gives {agb_kg} kg for this tree");
            return Err(row.fault("crown_area_m2", problem, "Check the tree's size, and the model"));
        }
        Ok(agb_kg)
    }
}
