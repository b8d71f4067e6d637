//! Trees felled and weighed, or measured for their bole, to test the allometric equations against.

use super::Groups;
use crate::books::Books;
use crate::inventory::{Allometry, Inventory, Tree};
use standbook_biomass::{Equation, Estimate, Sample};
use standbook_figures::{Traced, TracedRow};
use standbook_records::{Column, Fault, Faults, Kind, Role, Row, Schema};
use std::f64::consts::PI;

/// Each part's columns: its green mass, and a subsample of it before and after the oven.
const PARTS: [[&str; 3]; 2] = [
    ["stem_green_kg", "stem_subsample_wet_g", "stem_subsample_dry_g"],
    ["branch_green_kg", "branch_subsample_wet_g", "branch_subsample_dry_g"],
];

/// Declares `test_trees`.
pub(crate) fn declare(schema: &mut Schema) {
    let parts = PARTS.iter().zip(["stem", "branches"]).flat_map(|([green, wet, dry], part)| {
        [
            Column::amount(green).about(&format!("the fresh mass of the {part}")),
            Column::positive(wet).about(&format!("the fresh mass of a subsample of the {part}")),
            Column::positive(dry).about(&format!("the oven-dry mass of that subsample of the {part}")),
        ]
    });
    schema.add(
        Kind::new("test_trees", Role::Field, "a tree outside the plots, felled or measured to test an equation")
            .keyed_by(&["tree"])
            .with([
                Column::text("tree").about("the tree's number"),
                Column::species(),
                Column::diameter("dbh_cm").required().about("the stem's diameter at 1.3 m"),
                Column::height("height_m").about("the tree's total height"),
                Column::wood_density("wood_density_g_cm3").about("the tree's own wood density, if it was measured"),
                Column::positive("dry_mass_kg").about("the dry mass above ground, if it is worked out already"),
            ])
            .with(parts)
            .with([
                Column::diameter("base_diameter_cm").about("the bole's diameter at its base, if it is not weighed"),
                Column::diameter("top_diameter_cm").about("the bole's diameter at its top"),
                Column::height("bole_length_m").about("the length between those two diameters"),
                Column::note(),
            ]),
    );
}

pub(crate) struct TestTree<'a> {
    pub row: Row<'a>,
    pub dbh_cm: Traced,
    /// False where only the bole was measured.
    pub is_weighed: bool,
    pub measured_kg: Traced,
    pub predicted_kg: Traced,
}

/// One equation against the test trees of the species that go by it.
pub(crate) struct EquationTest<'a> {
    pub equation: String,
    /// `allometry/<equation>`, with which the names of its figures begin.
    pub path: String,
    pub trees: Vec<TestTree<'a>>,
    /// Measured over predicted mass, less 1: negative where the equation overestimates. The figure `bias_fraction`.
    pub bias_fraction: Traced,
    /// The equation's own residual standard error on logarithms, if it is known.
    pub residual_sd_log: Option<Traced>,
}

/// A test for each equation that has test trees. `rule` is the methodology's number for the figures.
pub(crate) fn equation_tests<'a>(
    books: &Books<'a>,
    inventory: &Inventory,
    rule: &'static str,
) -> Result<Vec<EquationTest<'a>>, Faults> {
    let equation_of = |row: &Row<'_>| {
        inventory.allometry.species.get(row.label("species")).equation.as_ref().map_or("", |equation| &equation.name)
    };
    Faults::all(Groups::of(books.rows("test_trees"), equation_of).iter().map(|(&equation, rows)| {
        let trees = Faults::all(rows.iter().map(|&row| TestTree::read(row, &inventory.allometry, None)))?;
        let known = inventory.allometry.equations.named(equation).ok().map(|known| &**known);
        Ok::<_, Faults>(EquationTest::of(equation, known, trees, rule))
    }))
}

impl<'a> EquationTest<'a> {
    /// The test of an equation on one tree or more.
    pub(crate) fn of(name: &str, equation: Option<&Equation>, trees: Vec<TestTree<'a>>, rule: &'static str) -> Self {
        let path = format!("allometry/{name}");
        let total = |name: &str, mass_kg: fn(&TestTree<'_>) -> Traced| {
            trees.iter().map(mass_kg).sum::<Traced>().figure(format_args!("{path}/{name}_kg"), rule)
        };
        let ratio = total("measured", |tree| tree.measured_kg) / total("predicted", |tree| tree.predicted_kg);
        let bias_fraction = (ratio - 1.0).figure(format_args!("{path}/bias_fraction"), rule);
        let residual_sd_log = equation.and_then(|equation| equation.error.residual_sd_log());
        EquationTest { equation: name.to_owned(), path, trees, bias_fraction, residual_sd_log }
    }

    /// The mean over the trees of measured / predicted − 1, with its error. None for a single tree.
    pub(crate) fn relative_error(&self) -> Option<Estimate> {
        Sample::of(self.trees.iter().map(|tree| tree.measured_kg / tree.predicted_kg - 1.0))?.estimate()
    }
}

impl<'a> TestTree<'a> {
    /// A tree against an equation, or else against its species' own.
    pub(crate) fn read(row: Row<'a>, allometry: &Allometry, equation: Option<&Equation>) -> Result<Self, Fault> {
        let tree = tree(row, allometry)?;
        let predicted_kg = equation.map_or_else(|| tree.agb_kg(), |equation| tree.agb_kg_by(equation))?;
        if predicted_kg == 0.0 {
            return Err(row.fault("dbh_cm", "the equation gives this tree no mass", "Test a tree within its range"));
        }
        let (measured_kg, is_weighed) = weigh(row, allometry)?;
        Ok(TestTree { row, dbh_cm: row.needed("dbh_cm")?, is_weighed, measured_kg, predicted_kg })
    }
}

/// A test tree as an equation takes it.
pub(crate) fn tree<'a>(row: Row<'a>, allometry: &'a Allometry) -> Result<Tree<'a>, Fault> {
    let mut tree = allometry.tree(row, row.needed("dbh_cm")?, "height_m");
    tree.own_wood_density_g_cm3 = row.measured("wood_density_g_cm3");
    Ok(tree)
}

/// A tree's dry mass, and whether it was weighed rather than measured for its bole.
pub(crate) fn weigh(row: Row<'_>, allometry: &Allometry) -> Result<(Traced, bool), Fault> {
    let (measured_kg, is_weighed) = match row.measured("dry_mass_kg") {
        Some(dry_kg) => (dry_kg, true),
        None if PARTS.iter().any(|[green, ..]| row.number(green).is_some()) => {
            (PARTS.iter().map(|part| dry_kg(row, part)).sum::<Result<Traced, Fault>>()?, true)
        }
        None if row.number("base_diameter_cm").is_some() => {
            (bole_and_branches_kg(row, tree(row, allometry)?.wood_density_g_cm3()?)?, false)
        }
        None => {
            let cure = "Give its dry mass, or the green masses with their subsamples, or the bole's size";
            return Err(row.fault("dry_mass_kg", "the tree is neither weighed nor measured", cure));
        }
    };
    if measured_kg == 0.0 {
        return Err(row.fault("stem_green_kg", "the tree weighs nothing", "Give the masses that were weighed"));
    }
    Ok((measured_kg.named("measured_kg", ""), is_weighed))
}

fn dry_kg(row: Row<'_>, [green, wet, dry]: &[&str; 3]) -> Result<Traced, Fault> {
    let green_kg = row.needed(green)?;
    if green_kg == 0.0 {
        return Ok(green_kg);
    }
    let (wet_g, dry_g) = (row.needed(wet)?, row.needed(dry)?);
    if dry_g > wet_g {
        return Err(row.fault(dry, "the subsample is heavier dry than wet", "Check both masses"));
    }
    Ok(green_kg * dry_g / wet_g)
}

/// The bole as the frustum of a cone, and a fifth more for the branches.
fn bole_and_branches_kg(row: Row<'_>, wood_density_g_cm3: Traced) -> Result<Traced, Fault> {
    let (base_m, top_m) = (row.needed("base_diameter_cm")? / 100.0, row.needed("top_diameter_cm")? / 100.0);
    let volume_m3 = PI / 12.0 * row.needed("bole_length_m")? * (base_m.squared() + base_m * top_m + top_m.squared());
    Ok(volume_m3.named("bole_volume_m3", "") * wood_density_g_cm3 * 1000.0 * 1.2)
}
