//! A plot weighed stem by stem, so that a tally can add one without computing the others again.

use super::tree::PlotValues;
use super::{Allometry, PlotCalculator, Stand, StemFlag, no_trees, stems_by_visit};
use crate::books::Books;
use standbook_biomass::StemError;
use standbook_figures::{Dice, Rows, Traced, TracedRow};
use standbook_records::{Fault, Faults, Row, Table};
use std::sync::Arc;

/// What one stem adds to its plot. A stem that is dead or too thin adds nothing.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct StemShare {
    /// Dry mass above ground.
    pub agb_t_ha: f64,
    /// Its carbon.
    pub carbon_tc_ha: f64,
    /// How many stems on a hectare it stands for.
    pub stems_per_ha: f64,
    /// The index of its nest, if it counts.
    pub nest: Option<usize>,
    /// What the crew should know about it.
    pub flag: Option<StemFlag>,
}

/// What a plot supplies for its stems whose species lacks it: a mean wood density, or an expansion factor.
#[derive(Clone, Copy)]
pub struct PlotBasis(PlotValues);

impl PlotBasis {
    /// Whether one more stem can change what the others weigh.
    pub fn is_used(&self) -> bool {
        self.0.wood_density.is_some() || self.0.bcef_t_m3.is_some()
    }
}

/// Some stems of a visit, each weighed or with the reason why it cannot be.
#[non_exhaustive]
pub struct Weighed {
    /// What the plot supplied.
    pub basis: PlotBasis,
    /// In the order given.
    pub stems: Vec<Result<StemShare, Fault>>,
}

/// A visit's biomass and the sizes of its live stems.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct PlotShape {
    /// Dry mass above ground.
    pub agb_t_ha: f64,
    /// In classes of 10 cm from 0, the last of which has no upper end.
    pub stems_per_ha: [f64; 11],
    /// The thickest stem.
    pub largest_dbh_cm: f64,
}

impl PlotShape {
    /// Takes in a stem.
    pub fn add(&mut self, dbh_cm: f64, share: &StemShare) {
        if share.nest.is_some() {
            self.agb_t_ha += share.agb_t_ha;
            self.stems_per_ha[((dbh_cm / 10.0) as usize).min(10)] += share.stems_per_ha;
            self.largest_dbh_cm = self.largest_dbh_cm.max(dbh_cm);
        }
    }
}

/// Past these a tablet queries a measurement: the settings under `[queries]`.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct QueryLimits {
    /// Of a diameter since the last visit.
    pub shrinkage_cm: f64,
    /// Of a diameter since the last visit.
    pub growth_cm_yr: f64,
    /// A larger diameter may be a girth.
    pub large_dbh_cm: f64,
    /// Of a height to the model's, either way round.
    pub height_ratio: f64,
}

impl PlotCalculator {
    /// Weighs a visit's stems. Given the `basis` that the whole plot gave, `stems` may be just the new ones.
    pub fn weigh(&self, visit: Row<'_>, stems: Table, basis: Option<PlotBasis>) -> Result<Weighed, Faults> {
        let allometry = self.allometry_for([&stems])?;
        let mut stand = self.stand(visit, Rows::matching(&Arc::new(stems), |_| true), &allometry)?;
        stand.values = basis.map_or(stand.values, |basis| basis.0);
        Ok(Weighed { basis: PlotBasis(stand.values), stems: stand.stems.iter().map(|it| share(&stand, it)).collect() })
    }

    /// The shape of each row of the project's `plots`; none for a visit that cannot be computed.
    pub fn shapes(&self) -> Vec<Option<PlotShape>> {
        let (books, allometry) = (Books::new(&self.project), self.allometry.clone().map(Arc::new));
        let trees = books.given_table("trees").cloned().unwrap_or_else(|| no_trees(&self.project.settings));
        let (stems, dbh) = (stems_by_visit(&trees), trees.position("dbh_cm"));
        let shapes = books.rows("plots").map(|visit| {
            let stems = stems.get(&(visit.label("plot"), visit.label("campaign"))).map_or(&[][..], |rows| rows);
            let stand = self.stand(visit, Rows::new(&trees, stems), allometry.as_ref().ok()?).ok()?;
            let mut shape = PlotShape::default();
            for stem in stand.stems.iter() {
                shape.add(stem.cell_at(dbh).number().unwrap_or_default(), &share(&stand, stem).ok()?);
            }
            Some(shape)
        });
        shapes.collect()
    }

    /// What the height model gives for a diameter, if there is one.
    pub fn modelled_height_m(&self, dbh_cm: f64) -> Option<f64> {
        let model = self.allometry.as_ref().ok()?.heights?.ok()?;
        Some(model.height_m(dbh_cm.into(), |error: StemError| Dice::new(error.name(), &[])).value())
    }

    /// Whether the project names a height model, so that one more height changes what other stems weigh.
    pub fn models_heights(&self) -> bool {
        self.allometry.as_ref().is_ok_and(|allometry| allometry.heights.is_some())
    }

    /// The length of a design's line for lying wood, if it has one.
    pub fn transect_length_m(&self, design: &str) -> Option<f64> {
        self.designs.named(Some(design).filter(|name| !name.is_empty()))?.transect_length_m.map(Traced::value)
    }

    /// The project's limits of the likely.
    pub fn query_limits(&self) -> QueryLimits {
        let books = Books::new(&self.project);
        let [shrinkage_cm, growth_cm_yr, large_dbh_cm, height_ratio] =
            ["shrinkage_cm", "growth_cm_yr", "large_dbh_cm", "height_ratio"]
                .map(|name| books.settings().under("queries").given_number(name).map_or(f64::INFINITY, Traced::value));
        QueryLimits { shrinkage_cm, growth_cm_yr, large_dbh_cm, height_ratio }
    }

    /// The allometry, with the names in these tables looked up.
    pub(super) fn allometry_for<'a>(
        &self,
        tables: impl IntoIterator<Item = &'a Table>,
    ) -> Result<Arc<Allometry>, Faults> {
        let mut allometry = self.allometry.clone()?;
        tables.into_iter().for_each(|table| allometry.species.learn(table));
        Ok(Arc::new(allometry))
    }

    pub(super) fn stand(&self, visit: Row<'_>, stems: Rows, allometry: &Arc<Allometry>) -> Result<Stand, Faults> {
        Stand::new(visit, stems, self.designs.of(visit)?, allometry, "plot")
    }
}

fn share(stand: &Stand, stem: Row<'_>) -> Result<StemShare, Fault> {
    let flagged = |flag| Ok(StemShare { flag: Some(flag), ..StemShare::default() });
    if !stand.is_live(stem) {
        return flagged(StemFlag::NotLive);
    }
    let Some((tree, nest)) = stand.tree(stem)? else { return flagged(StemFlag::TooThin) };
    let (agb_t, per_ha) = (tree.agb_kg()? / 1000.0, stand.stems_per_ha(stem.needed("dbh_cm")?));
    let is_in_range = tree.given_equation().is_none_or(|equation| equation.covers(tree.dbh_cm.value()));
    Ok(StemShare {
        agb_t_ha: (agb_t * per_ha).value(),
        carbon_tc_ha: (agb_t * tree.species.carbon_fraction * per_ha).value(),
        stems_per_ha: per_ha.value(),
        nest: Some(nest),
        flag: (!is_in_range).then_some(StemFlag::OutOfRange),
    })
}
