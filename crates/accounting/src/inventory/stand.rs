//! The stems of one visit, and sums over them per hectare.

use super::Allometry;
use super::designs::Design;
use super::species::WoodDensity;
use super::tree::{PlotValues, Tree, too_thin};
use standbook_biomass::Nest;
use standbook_figures::{Rows, Traced, TracedRow};
use standbook_records::{Cell, Fault, Faults, Position, Row};
use std::sync::Arc;

/// The stems of one visit. Cloning shares them.
#[derive(Clone)]
pub(crate) struct Stand {
    pub design: Arc<Design>,
    /// Every row of `trees.csv` for the visit, whatever its status.
    pub stems: Rows,
    pub(super) allometry: Arc<Allometry>,
    pub(super) values: PlotValues,
    slope_deg: Option<Traced>,
    /// For each nest, a hectare over its horizontal area.
    nests_per_ha: Arc<[Traced]>,
    dbh: Position,
    status: Position,
}

/// A stem with no status lives.
pub(crate) fn is_live(status: Cell<'_>) -> bool {
    matches!(status, Cell::Empty | Cell::Text("live"))
}

impl Stand {
    /// `path` begins the names of the plot's figures.
    pub(super) fn new(
        visit: Row<'_>,
        stems: Rows,
        design: &Arc<Design>,
        allometry: &Arc<Allometry>,
        path: &str,
    ) -> Result<Self, Faults> {
        let slope_deg = visit.measured("slope_deg");
        let mut stand = Stand {
            design: design.clone(),
            allometry: allometry.clone(),
            values: PlotValues::default(),
            slope_deg,
            nests_per_ha: design.nests.as_slice().iter().map(|nest| 1.0 / nest.horizontal_area_ha(slope_deg)).collect(),
            dbh: stems.table().position("dbh_cm"),
            status: stems.table().position("status"),
            stems,
        };
        stand.values.wood_density = stand.mean_wood_density(path)?;
        if let Some(route) = &allometry.volumes {
            stand.values.bcef_t_m3 = route.plot_bcef_t_m3(&stand, path)?;
        }
        Ok(stand)
    }

    /// The horizontal area of the largest nest, in which stumps are counted.
    pub(crate) fn largest_nest_ha(&self) -> Traced {
        self.design.nests.largest().horizontal_area_ha(self.slope_deg)
    }

    /// Sums quantities of the live trees, each over its nest's horizontal area. `terms` gives one tree's quantities, or
    /// `None` to pass it over; as in [`Rows::sum`], it makes no figures and owns what it uses.
    pub(crate) fn live_per_ha<const N: usize>(
        &self,
        headings: [&'static str; N],
        terms: impl Fn(&Tree<'_>) -> Result<Option<[Traced; N]>, Fault> + Send + Sync + 'static,
    ) -> Result<[Traced; N], Faults> {
        self.per_ha(is_live, headings, terms)
    }

    /// Like [`live_per_ha`](Self::live_per_ha), for the stems whose `status` passes a test.
    pub(crate) fn per_ha<const N: usize>(
        &self,
        is_wanted: fn(Cell<'_>) -> bool,
        headings: [&'static str; N],
        terms: impl Fn(&Tree<'_>) -> Result<Option<[Traced; N]>, Fault> + Send + Sync + 'static,
    ) -> Result<[Traced; N], Faults> {
        let stand = self.clone();
        self.stems.sum(headings, move |row| {
            if !is_wanted(row.cell_at(stand.status)) {
                return Ok(None);
            }
            let dbh_cm = row.measured_at(stand.dbh).ok_or_else(|| row.missing("dbh_cm"))?;
            let (tree, per_ha) = (stand.tree_of(row, dbh_cm), stand.stems_per_ha(dbh_cm));
            let terms = || Ok(terms(&tree)?.map(|terms| terms.map(|term| term * per_ha)));
            match stand.nest_of(dbh_cm) {
                Some(_) => terms(),
                // A stem of 0 cm reaches a nest that starts at 0, and some equations would give it a mass.
                None => Ok(too_thin(per_ha.min(dbh_cm).is_at_most(0.0), terms())),
            }
        })
    }

    /// How many stems on a hectare one stem stands for. The choice of nest is part of the formula, so that it follows a
    /// diameter that is changed in the workbook.
    pub(super) fn stems_per_ha(&self, dbh_cm: Traced) -> Traced {
        let nests = self.design.nests.as_slice().iter().zip(self.nests_per_ha.iter());
        let in_nest = |thinner, (nest, &per_ha): (&Nest, &Traced)| {
            dbh_cm.is_at_least(nest.min_dbh_cm.max(self.allometry.rules.min_dbh_cm)).then(per_ha, thinner)
        };
        nests.fold(Traced::ZERO, in_nest).named("stems_per_ha", "")
    }

    pub(super) fn is_live(&self, stem: Row<'_>) -> bool {
        is_live(stem.cell_at(self.status))
    }

    /// A stem as a tree, with the index of its nest; none if it is too thin to count.
    pub(super) fn tree<'a>(&'a self, stem: Row<'a>) -> Result<Option<(Tree<'a>, usize)>, Fault> {
        let dbh_cm = stem.measured_at(self.dbh).ok_or_else(|| stem.missing("dbh_cm"))?;
        Ok(self.nest_of(dbh_cm).map(|nest| (self.tree_of(stem, dbh_cm), nest)))
    }

    fn nest_of(&self, dbh_cm: Traced) -> Option<usize> {
        self.design.nests.index_for(dbh_cm.value()).filter(|_| dbh_cm >= self.allometry.rules.min_dbh_cm)
    }

    fn tree_of<'a>(&'a self, stem: Row<'a>, dbh_cm: Traced) -> Tree<'a> {
        let mut tree = self.allometry.tree(stem, dbh_cm, "height_m");
        tree.in_plot = self.values;
        tree
    }

    /// The mean over the stems whose density is known, each counting once; none unless some stem lacks one.
    fn mean_wood_density(&self, path: &str) -> Result<Option<WoodDensity>, Faults> {
        if self.allometry.species.unnamed.wood_density.is_some() {
            return Ok(None);
        }
        let (allometry, species) = (self.allometry.clone(), self.stems.table().position("species"));
        let density = move |stem: Row<'_>| {
            allometry.species.get(stem.cell_at(species).text().unwrap_or_default()).wood_density_g_cm3()
        };
        let known = self.stems.iter().filter(|&stem| density(stem).is_some()).count();
        if known == 0 || known == self.stems.iter().len() {
            return Ok(None);
        }
        let headings = ["wood_density_g_cm3", "squared_wood_density"];
        let [sum, squares] = self.stems.sum(headings, move |stem| Ok(density(stem).map(|it| [it, it.squared()])))?;
        let count = Traced::count(known);
        let mean_g_cm3 = (sum / count).figure(format_args!("{path}/mean_wood_density_g_cm3"), "");
        let sd_g_cm3 = (known > 1).then(|| ((squares - sum * mean_g_cm3) / (count - 1.0)).max(0.0).sqrt());
        Ok(Some(WoodDensity { mean_g_cm3, sd_g_cm3 }))
    }
}
