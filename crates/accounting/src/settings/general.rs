//! The settings that every project has.

use super::{Parameter, Settings};
use crate::methodology::{Methodology, TreeRules};
use crate::uncertainty::SAMPLED_KINDS;
use standbook_biomass::{HeightForm, RootEquation};
use standbook_records::{Column, Holds};

pub(crate) const SOURCES: &str = "sources";
pub(crate) const UNCERTAINTIES: &str = "uncertainties";

/// Every setting of a project under this methodology, in the order that a starter file gives them.
pub(super) fn parameters(methodology: Option<&Methodology>) -> Vec<Parameter> {
    let year = |name: &str, about: &str| Column { required: methodology.is_some(), ..Column::year(name).about(about) };
    let top = [
        Column::whole("format", 1.0, Settings::FORMAT).about("the version of this file's layout"),
        Column::text("name").about("the project's name"),
        Column::text("methodology").about("the methodology; leave it out for an inventory alone"),
        year("start_year", "the project's first year"),
        year("last_year", "the last year to account"),
    ];
    let mut all: Vec<Parameter> = top.into_iter().map(Parameter::new).collect();
    let mut add = |heading: &str, parameters: Vec<Parameter>| {
        all.extend(parameters.into_iter().map(|parameter| parameter.under(heading)));
    };
    add("biomass", biomass(methodology.map_or(&TreeRules::PLAIN, |methodology| &methodology.trees)));
    if methodology.is_none() {
        let target =
            Column::positive_to("target_uncertainty_fraction", 1.0).about("the precision wanted of each stratum");
        add("biomass", vec![Parameter::new(target).or(0.1, "the target of most carbon methodologies")]);
    }
    add("equations.*", equation());
    add("designs.*", design());
    add("queries", queries());
    if let Some(methodology) = methodology {
        add(methodology.id, (methodology.parameters)());
        let declarations = methodology.declarations.iter();
        add("declarations", declarations.map(|d| Parameter::new(Column::text(d.key).about(d.statement))).collect());
    }
    let cost = |kind: &str| Parameter::new(Column::positive(kind).about("what one more costs, in any one currency"));
    add("costs", SAMPLED_KINDS.map(cost).into());
    let remarks: Vec<Parameter> =
        all.iter().filter(|parameter| parameter.key().contains('.')).flat_map(remarks_on).collect();
    all.extend(remarks);
    all
}

/// Under two headings of their own, a project can say where a setting's value comes from and how sure it is.
fn remarks_on(parameter: &Parameter) -> Vec<Parameter> {
    let source = Column::text(parameter.key()).about("where the value comes from");
    let uncertainty = Column::between(parameter.key(), 0.0, 2.0).about("half the value's 95% interval, over the value");
    let is_quantity = matches!(parameter.column.holds, Holds::Number { whole: false, .. });
    let uncertainty = is_quantity.then(|| Parameter::new(uncertainty).under(UNCERTAINTIES));
    [Parameter::new(source).under(SOURCES)].into_iter().chain(uncertainty).collect()
}

fn biomass(rules: &TreeRules) -> Vec<Parameter> {
    let root_equations: Vec<&str> = RootEquation::ALL.iter().map(|equation| equation.name).collect();
    let with_default = |column, (value, source): (f64, &'static str)| Parameter::new(column).or(value, source);
    vec![
        Parameter::new(Column::text("equation").about("the equation for species that name none, such as chave-2014")),
        with_default(
            Column::positive_to("carbon_fraction", 1.0).about("the carbon share of dry wood"),
            rules.carbon_fraction,
        ),
        Parameter::new(
            Column::wood_density("default_wood_density_g_cm3")
                .about("the wood density of species that have none; without it, the mean of the plot's other stems"),
        ),
        Parameter::new(Column::between("root_shoot_ratio", 0.0, 20.0).about("root mass over above-ground mass")),
        Parameter::new(
            Column::choice("root_equation", &root_equations).about("a model of roots, in place of root_shoot_ratio"),
        ),
        Parameter::new(
            Column::choice("height_model", &HeightForm::NAMED.map(|(name, _)| name))
                .about("the curve that fills unmeasured heights"),
        ),
        Parameter::new(
            Column::between("climatic_stress", -1.0, 3.0)
                .about("the site's E of Chave et al. 2014, from their map, for equations that use it"),
        ),
        with_default(
            Column::between("confidence_fraction", 0.5, 0.999).about("the level of the intervals of plot means"),
            rules.confidence_fraction,
        ),
        Parameter::new(
            Column::between("default_wood_density_sd_g_cm3", 0.0, 1.5)
                .about("for a simulation: the scatter about the default wood density"),
        ),
        Parameter::new(
            Column::between("height_sd_m", 0.0, 30.0).about("for a simulation: the error of a measured height"),
        ),
        Parameter::new(
            Column::between("residual_sd_log", 0.0, 2.0).about(
                "for a simulation: the residual error, on logarithms, of built-in equations other than chave-2014",
            ),
        ),
        Parameter::new(
            Column::yes_no("finite_population_correction")
                .about("whether the interval over all strata shrinks by the share of their area that lies in plots"),
        ),
    ]
}

fn equation() -> Vec<Parameter> {
    let columns = [
        Column::text("agb_kg").about("a formula for a stem's dry mass above ground, from D cm, H m and WD g/cm3"),
        Column::text("volume_m3").about("or one for its volume, expanded by the species' bcef_t_m3, or by WD * bef"),
        Column::amount("min_dbh_cm").about("the thinnest tree that it was fitted on"),
        Column::positive("max_dbh_cm").about("the thickest tree that it was fitted on"),
        Column::between("residual_sd_log", 0.0, 2.0).about("the residual standard error of its fit on logarithms"),
        Column::text("source").about("where it was published"),
    ];
    columns.map(Parameter::new).into()
}

fn design() -> Vec<Parameter> {
    let size = |name: &str, about: &str| Column::between(name, 0.1, 100_000.0).about(about);
    let columns = [
        size("transect_length_m", "the horizontal length of the lines on which lying wood is sampled"),
        Column::amount("nests.*.min_dbh_cm").about("the thinnest stem that the nest takes"),
        size("nests.*.radius_m", "the radius of a round nest"),
        size("nests.*.length_m", "the length of a rectangular nest"),
        size("nests.*.width_m", "the width of a rectangular nest"),
    ];
    columns.map(Parameter::new).into()
}

fn queries() -> Vec<Parameter> {
    let limit = |column: Column, about: &str, value: f64| {
        Parameter::new(column.about(&format!("a tablet queries {about}"))).or(value, "a rule of thumb")
    };
    vec![
        limit(Column::amount("shrinkage_cm"), "a live stem that has shrunk by more", 0.5),
        limit(Column::positive("growth_cm_yr"), "a diameter that has grown faster", 4.0),
        limit(Column::diameter("large_dbh_cm"), "a larger diameter, which may be a girth", 200.0),
        limit(Column::between("height_ratio", 1.0, 100.0), "a height this many times above or below the model's", 2.0),
        limit(Column::positive("position_off_m"), "a position further from the planned one", 50.0),
        limit(Column::positive("position_accuracy_m"), "a position whose receiver gives a poorer accuracy", 15.0),
    ]
}
