//! What is known of each name that crews record: its wood density, equation and factors.

use super::equations::Equations;
use crate::books::Books;
use crate::common::Groups;
use foldhash::HashMap;
use serde::Serialize;
use standbook_biomass::Equation;
use standbook_figures::{Traced, TracedRow};
use standbook_records::{Faults, Row, Table};
use std::sync::Arc;
use ts_rs::TS;

/// Where a stem's wood density was found. They are tried in this order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum DensitySource {
    /// `species.csv`.
    SpeciesList,
    /// The species in `wood_densities.csv`.
    Species,
    /// Its genus there.
    Genus,
    /// Its family there.
    Family,
    /// The project's default.
    ProjectDefault,
    /// The mean of the plot's other stems.
    PlotMean,
}

/// A recorded name's values: the species' own where it has them, else the project's.
#[derive(Clone)]
pub(crate) struct Species {
    /// Its index in `species.csv`, if it is listed there.
    pub listed_at: Option<usize>,
    /// None where the plot's mean has to stand in.
    pub(super) wood_density: Option<WoodDensity>,
    pub wood_density_from: DensitySource,
    pub equation: Option<Arc<Equation>>,
    pub bef: Option<Traced>,
    pub bcef_t_m3: Option<Traced>,
    pub root_shoot_ratio: Option<Traced>,
    pub carbon_fraction: Traced,
    pub is_commercial: bool,
}

/// A taxon's wood density, and how far its trees scatter about it.
#[derive(Clone, Copy)]
pub(super) struct WoodDensity {
    pub mean_g_cm3: Traced,
    pub sd_g_cm3: Option<Traced>,
}

impl Species {
    /// None where the plot's mean has to stand in.
    pub(crate) fn wood_density_g_cm3(&self) -> Option<Traced> {
        self.wood_density.map(|density| density.mean_g_cm3)
    }
}

/// The species of every name in the project's tables.
#[derive(Clone)]
pub(crate) struct SpeciesList {
    lookup: Arc<Lookup>,
    by_name: HashMap<String, Species>,
    /// For a stem with no name: the project's values.
    pub unnamed: Species,
}

/// The set-up tables, indexed by spelling-proof names.
struct Lookup {
    listed: Option<Arc<Table>>,
    /// None for a name that fits several rows.
    listed_at: HashMap<String, Option<usize>>,
    densities: Option<Arc<Table>>,
    densities_at: Groups<(DensityLevel, String), usize>,
    equations: Equations,
    uses_own_carbon_fraction: bool,
    has_own_root_ratios: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum DensityLevel {
    Species,
    Genus,
    Family,
}

/// Letter case, underscores and doubled spaces do not make another species.
fn plain(name: &str) -> String {
    name.to_lowercase().replace('_', " ").split_whitespace().collect::<Vec<_>>().join(" ")
}

impl SpeciesList {
    pub(super) fn read(books: &Books<'_>, equations: &Equations) -> Result<Self, Faults> {
        Faults::all(books.rows("species").map(|row| equations.in_cell(row, "equation")))?;
        let uses_own_carbon_fraction = books.project.settings.tree_rules().uses_species_carbon_fraction;
        if !uses_own_carbon_fraction && books.rows("species").any(|row| row.number("carbon_fraction").is_some()) {
            books.warn("species.csv gives carbon fractions, but this methodology uses the project's for all wood.");
        }
        let densities = books.given_table("wood_densities");
        let lookup = Lookup {
            listed: books.given_table("species").cloned(),
            listed_at: index_names(books),
            densities: densities.cloned(),
            densities_at: Groups::of(0..densities.map_or(0, |table| table.len()), |&index| {
                densities.map(|table| taxon(table.row(index))).unwrap_or((DensityLevel::Family, String::new()))
            }),
            equations: equations.clone(),
            uses_own_carbon_fraction,
            has_own_root_ratios: books.rows("species").any(|row| row.number("root_shoot_ratio").is_some()),
        };
        let biomass = books.settings().under("biomass");
        let wood_density = biomass.given_number("default_wood_density_g_cm3").map(|mean_g_cm3| WoodDensity {
            mean_g_cm3,
            sd_g_cm3: biomass.given_number("default_wood_density_sd_g_cm3"),
        });
        let unnamed = Species {
            listed_at: None,
            wood_density,
            wood_density_from: wood_density.map_or(DensitySource::PlotMean, |_| DensitySource::ProjectDefault),
            equation: equations.default.clone(),
            bef: None,
            bcef_t_m3: None,
            root_shoot_ratio: biomass.given_number("root_shoot_ratio"),
            carbon_fraction: biomass.number("carbon_fraction")?,
            is_commercial: false,
        };
        let mut list = SpeciesList { lookup: Arc::new(lookup), by_name: HashMap::default(), unnamed };
        let tables = books.project.tables.iter().filter(|table| table.kind().name != "wood_densities");
        tables.for_each(|table| list.learn(table));
        Ok(list)
    }

    /// Looks up the names in a table's `species` column.
    pub(super) fn learn(&mut self, table: &Table) {
        if table.has_column("species") {
            for name in table.distinct(table.position("species")) {
                if !self.by_name.contains_key(name) {
                    self.by_name.insert(name.to_owned(), self.lookup.species(name, &self.unnamed));
                }
            }
        }
    }

    /// The species recorded under a name in any of the project's tables.
    pub(crate) fn get(&self, name: &str) -> &Species {
        self.by_name.get(name).unwrap_or(&self.unnamed)
    }

    pub(super) fn has_own_root_ratios(&self) -> bool {
        self.lookup.has_own_root_ratios
    }

    /// Its row in `species.csv`, for the columns that a methodology adds.
    pub(crate) fn row(&self, species: &Species) -> Option<Row<'_>> {
        Some(self.lookup.listed.as_ref()?.row(species.listed_at?))
    }
}

/// An exact name comes before one that differs in letter case, and that before a local name.
fn index_names(books: &Books<'_>) -> HashMap<String, Option<usize>> {
    let local = books
        .rows("species")
        .flat_map(|row| row.label("local_names").split([';', ',', '|']).map(move |name| (plain(name), row.index())));
    let spelt_plainly = books.rows("species").map(|row| (plain(row.label("species")), row.index()));
    let mut index = HashMap::default();
    for names in [local.collect::<Vec<_>>(), spelt_plainly.collect()] {
        for (name, rows) in Groups::of(names, |(name, _)| name.clone()).iter() {
            index.insert(name.clone(), Some(rows[0].1).filter(|&first| rows.iter().all(|row| row.1 == first)));
        }
    }
    index.extend(books.rows("species").map(|row| (row.label("species").to_owned(), Some(row.index()))));
    index
}

fn taxon(row: Row<'_>) -> (DensityLevel, String) {
    let [family, genus, species] = ["family", "genus", "species"].map(|column| plain(row.label(column)));
    match (genus.is_empty(), species.is_empty()) {
        (true, true) => (DensityLevel::Family, family),
        (false, true) => (DensityLevel::Genus, genus),
        // Some tables give the epithet alone beside the genus.
        (false, false) if !species.contains(' ') && species != genus => {
            (DensityLevel::Species, format!("{genus} {species}"))
        }
        (_, false) => (DensityLevel::Species, species),
    }
}

impl Lookup {
    fn species(&self, name: &str, project: &Species) -> Species {
        let listed_at = self.listed_at.get(name).or_else(|| self.listed_at.get(&plain(name))).copied().flatten();
        let row = self.listed.as_ref().zip(listed_at).map(|(table, index)| table.row(index));
        let own = |column: &str| row?.measured(column);
        let binomial = plain(row.map_or(name, |row| row.label("species")));
        let genus = binomial.split(' ').next().unwrap_or_default().to_owned();
        let family = plain(row.map_or("", |row| row.label("family")));
        let density = own("wood_density_g_cm3")
            .map(|mean_g_cm3| {
                (WoodDensity { mean_g_cm3, sd_g_cm3: own("wood_density_sd_g_cm3") }, DensitySource::SpeciesList)
            })
            .or_else(|| Some((self.density(DensityLevel::Species, binomial)?, DensitySource::Species)))
            .or_else(|| Some((self.density(DensityLevel::Genus, genus)?, DensitySource::Genus)))
            .or_else(|| Some((self.density(DensityLevel::Family, family)?, DensitySource::Family)));
        let equation = row.and_then(|row| self.equations.named(row.text("equation")?).ok());
        Species {
            listed_at,
            wood_density: density.map(|(density, _)| density).or(project.wood_density),
            wood_density_from: density.map_or(project.wood_density_from, |(_, from)| from),
            equation: equation.or(project.equation.as_ref()).cloned(),
            bef: own("bef"),
            bcef_t_m3: own("bcef_t_m3"),
            root_shoot_ratio: own("root_shoot_ratio").or(project.root_shoot_ratio),
            carbon_fraction: own("carbon_fraction")
                .filter(|_| self.uses_own_carbon_fraction)
                .unwrap_or(project.carbon_fraction),
            is_commercial: row.is_some_and(|row| row.label("commercial") == "yes"),
        }
    }

    /// The mean, where a taxon has several rows.
    fn density(&self, level: DensityLevel, name: String) -> Option<WoodDensity> {
        let table = self.densities.as_ref().filter(|_| !name.is_empty())?;
        let rows = self.densities_at.get(&(level, name));
        let mean =
            |column| match rows.iter().filter_map(|&index| table.row(index).measured(column)).collect::<Vec<_>>()[..] {
                [only] => Some(only),
                ref several => Traced::mean(several.iter().copied()),
            };
        Some(WoodDensity { mean_g_cm3: mean("wood_density_g_cm3")?, sd_g_cm3: mean("wood_density_sd_g_cm3") })
    }
}
