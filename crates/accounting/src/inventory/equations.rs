//! The equations that a project can name: the built-in ones, and its own under `[equations]`.

use crate::books::Books;
use crate::settings::Section;
use standbook_biomass::{Equation, EquationError, Formula, Gives};
use standbook_figures::Traced;
use standbook_records::{Fault, Faults, Row, one_of};
use std::sync::Arc;

#[derive(Clone)]
pub(crate) struct Equations {
    all: Vec<Arc<Equation>>,
    /// For species that name none.
    pub default: Option<Arc<Equation>>,
}

impl Equations {
    pub(super) fn read(books: &Books<'_>) -> Result<Self, Faults> {
        let (listed, biomass) = (books.settings().under("equations"), books.settings().under("biomass"));
        let own = Faults::all(listed.labels().into_iter().map(|name| own_equation(&listed, name)))?;
        let residual = biomass.given_number("residual_sd_log");
        let built_in = Equation::built_in().map(|mut equation| {
            equation.error = equation.error.or_residual(residual);
            equation
        });
        let mut equations = Equations { all: own.into_iter().chain(built_in).map(Arc::new).collect(), default: None };
        equations.default = equations.in_setting(&biomass, "equation")?.cloned();
        Ok(equations)
    }

    /// The equation of this name. The fault has no place yet.
    pub(crate) fn named(&self, name: &str) -> Result<&Arc<Equation>, Fault> {
        let exact = self.all.iter().find(|equation| equation.name == name);
        exact.or_else(|| self.all.iter().find(|equation| equation.name.eq_ignore_ascii_case(name))).ok_or_else(|| {
            let cure = one_of(name, self.all.iter().map(|equation| equation.name.as_str()));
            Fault::new(format!("there is no equation `{name}`"), cure)
        })
    }

    /// The equation that a setting names, if the project gives that setting.
    pub(crate) fn in_setting(&self, settings: &Section<'_>, key: &str) -> Result<Option<&Arc<Equation>>, Fault> {
        let named = settings.given_text(key).map(|name| self.named(name)).transpose();
        named.map_err(|fault| settings.fault(key, fault.problem, fault.cure))
    }

    /// The equation that a row names in a column, unless that cell is empty.
    pub(crate) fn in_cell(&self, row: Row<'_>, column: &str) -> Result<Option<&Arc<Equation>>, Fault> {
        let named = row.text(column).map(|name| self.named(name)).transpose();
        named.map_err(|fault| row.fault(column, fault.problem, fault.cure))
    }
}

fn own_equation(listed: &Section<'_>, name: &str) -> Result<Equation, Fault> {
    if Equation::built_in().any(|built_in| built_in.name.eq_ignore_ascii_case(name)) {
        return Err(listed.fault(name, "a built-in equation has this name", "Give yours another"));
    }
    let settings = listed.under(name);
    let (key, gives, text) = match (settings.given_text("agb_kg"), settings.given_text("volume_m3")) {
        (Some(text), None) => ("agb_kg", Gives::AgbKg, text),
        (None, Some(text)) => ("volume_m3", Gives::VolumeM3, text),
        _ => return Err(listed.fault(name, "the equation needs exactly one formula", "Give agb_kg or volume_m3")),
    };
    let formula = Formula::parse(text).map_err(|error| settings.fault(key, error.problem, error.cure))?;
    let mut equation = Equation::new(name, gives, formula);
    equation.source = settings.given_text("source").unwrap_or("the project's own").to_owned();
    equation.error = settings.given_number("residual_sd_log").map_or(EquationError::UNKNOWN, EquationError::residual);
    equation.min_dbh_cm = settings.given_number("min_dbh_cm").map(Traced::value);
    equation.max_dbh_cm = settings.given_number("max_dbh_cm").map(Traced::value);
    if equation.min_dbh_cm.zip(equation.max_dbh_cm).is_some_and(|(min, max)| min > max) {
        return Err(settings.fault("max_dbh_cm", "it is below min_dbh_cm", "Swap them"));
    }
    Ok(equation)
}
