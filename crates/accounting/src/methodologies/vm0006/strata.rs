//! The strata with their zones and areas, and the classes that maps show, each with its stock.

use super::readings;
use super::stocks::{BIOMASS, Mean, POOLS, PlotStock, Stock, biomass_means};
use crate::books::Books;
use crate::common::{Groups, Pool, year_of};
use crate::inventory::Inventory;
use foldhash::HashMap;
use standbook_figures::{Traced, TracedRow};
use standbook_records::{Fault, Faults, Row};

/// The zones that have a baseline: the project's three, and the belt.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Zone {
    Protection,
    Regeneration,
    Harvest,
    Belt,
}

impl Zone {
    pub(super) const ALL: [Zone; 4] = [Zone::Protection, Zone::Regeneration, Zone::Harvest, Zone::Belt];
    pub(super) const NAMES: [&str; 4] = ["protection", "assisted_regeneration", "harvest", "leakage_belt"];

    pub(super) fn name(self) -> &'static str {
        Self::NAMES[self as usize]
    }

    pub(super) fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|zone| zone.name() == name)
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Cover {
    Forest,
    Cropland,
    Settlement,
    Infrastructure,
    Other,
}

impl Cover {
    fn of(row: Row<'_>) -> Result<Self, Fault> {
        Ok(match row.text("land_cover").ok_or_else(|| row.missing("land_cover"))?.to_lowercase().as_str() {
            "forest" => Cover::Forest,
            "cropland" => Cover::Cropland,
            "settlement" => Cover::Settlement,
            "infrastructure" => Cover::Infrastructure,
            _ => Cover::Other,
        })
    }
}

/// A stratum without management: a kind of forest, or another land cover.
pub(super) struct Class<'a> {
    pub row: Row<'a>,
    pub name: &'a str,
    pub cover: Cover,
    pub stock: Stock,
    /// The visits behind its biomass; none where that comes from defaults.
    pub plots: Vec<&'a PlotStock<'a>>,
}

pub(super) struct Stratum<'a> {
    pub row: Row<'a>,
    pub name: &'a str,
    pub zone: Zone,
    /// The index of the class that maps show it as.
    pub class: usize,
    start_ha: Traced,
    belt_start_ha: Traced,
    /// Its rows of `added_parcels.csv`.
    added: Vec<Row<'a>>,
}

pub(super) struct Strata<'a> {
    pub classes: Vec<Class<'a>>,
    pub all: Vec<Stratum<'a>>,
    pub counts_degradation: bool,
    pub counts_soil: bool,
    by_name: HashMap<&'a str, usize>,
}

impl<'a> Strata<'a> {
    pub(super) fn read(books: &Books<'a>, inventory: &Inventory, plots: &'a [PlotStock<'a>]) -> Result<Self, Faults> {
        let (counts_degradation, pools) =
            (books.parameters().flag("include_degradation"), Pool::counted(books, &POOLS)?);
        let rows = books.rows("strata").filter(|row| row.text("management").is_none());
        let index: HashMap<&str, usize> =
            rows.clone().enumerate().map(|(at, row)| (row.label("stratum"), at)).collect();
        let in_classes: Vec<_> = plots.iter().filter(|plot| index.contains_key(plot.visit.stratum.as_str())).collect();
        let covers = Faults::all(rows.clone().map(Cover::of))?;
        let pools_all_visits = |stratum: &str| counts_degradation && covers[index[stratum]] == Cover::Forest;
        let with_soil: Vec<_> = in_classes.iter().copied().filter(|plot| plot.soil_tc_ha.is_some()).collect();
        let (biomass, soil) =
            (observations(books, &in_classes, pools_all_visits)?, observations(books, &with_soil, pools_all_visits)?);

        let classes = Faults::all(rows.zip(&covers).map(|(row, &cover)| {
            let name = row.label("stratum");
            let biomass_means = class_biomass(row, inventory, &pools, biomass.get(&name))?;
            let soil = if pools.contains(&Pool::Soil) { class_soil(row, soil.get(&name))? } else { None };
            let stock = Stock::of(books, &format!("stratum/{name}"), biomass_means, soil);
            Ok::<_, Faults>(Class { row, name, cover, stock, plots: biomass.get(&name).to_vec() })
        }))?;
        let added = Groups::of(books.rows("added_parcels"), |row| row.label("stratum"));
        let all = Faults::all(books.rows("strata").map(|row| Stratum::read(books, row, &index, &classes, &added)))?;
        let by_name = all.iter().enumerate().map(|(at, stratum)| (stratum.name, at)).collect();
        Ok(Strata { classes, all, counts_degradation, counts_soil: pools.contains(&Pool::Soil), by_name })
    }

    /// The stratum in a column that is required and refers to `strata.csv`.
    pub(super) fn named_in(&self, row: Row<'_>, column: &str) -> &Stratum<'a> {
        &self.all[self.by_name[row.label(column)]]
    }

    /// Like [`named_in`](Self::named_in), where only a class will do.
    pub(super) fn class_in(&self, row: Row<'_>, column: &str) -> Result<usize, Fault> {
        let stratum = self.named_in(row, column);
        if stratum.zone != Zone::Protection {
            let cure = format!("Name the class that it is mapped as, `{}`", self.classes[stratum.class].name);
            return Err(row.fault(column, format!("`{}` is managed, and maps do not show it", stratum.name), cure));
        }
        Ok(stratum.class)
    }

    /// The strata that may have land in a zone.
    pub(super) fn in_zone(&self, zone: Zone) -> impl Iterator<Item = &Stratum<'a>> {
        self.all.iter().filter(move |stratum| zone == Zone::Belt || stratum.zone == zone)
    }

    pub(super) fn zone_ha(&self, zone: Zone, year: i32) -> Traced {
        let areas = self.in_zone(zone).map(|stratum| stratum.area_in_ha(zone, year));
        areas.sum::<Traced>().figure(format_args!("{}/{year}/area_ha", zone.name()), "")
    }

    pub(super) fn project_ha(&self, year: i32) -> Traced {
        let zones = [Zone::Protection, Zone::Regeneration, Zone::Harvest].map(|zone| self.zone_ha(zone, year));
        zones.into_iter().sum::<Traced>().figure(format_args!("project_area/{year}/area_ha"), "37")
    }

    /// The project's forest by class, with managed strata as they are mapped.
    pub(super) fn forest_ha(&self, year: i32) -> Vec<(&Class<'a>, Traced)> {
        let by_class = Groups::of(&self.all, |stratum| stratum.class);
        let areas = by_class.iter().map(|(&class, strata)| {
            (&self.classes[class], strata.iter().map(|stratum| stratum.area_ha(year)).sum::<Traced>())
        });
        areas.filter(|&(class, area_ha)| class.cover == Cover::Forest && area_ha > 0.0).collect()
    }
}

impl<'a> Stratum<'a> {
    fn read(
        books: &Books<'a>,
        row: Row<'a>,
        index: &HashMap<&str, usize>,
        classes: &[Class<'_>],
        added: &Groups<&'a str, Row<'a>>,
    ) -> Result<Self, Fault> {
        let (name, zone) = (row.label("stratum"), Zone::named(row.label("management")).unwrap_or(Zone::Protection));
        let (class, belt_start_ha) = if zone == Zone::Protection {
            (index[name], row.needed("leakage_belt_area_ha")?)
        } else {
            let mapped_as = row.text("mapped_as").ok_or_else(|| row.missing("mapped_as"))?;
            let class = index.get(mapped_as).ok_or_else(|| {
                row.fault("mapped_as", format!("`{mapped_as}` is no class"), "Name a stratum that has no management")
            })?;
            (*class, row.measured("leakage_belt_area_ha").unwrap_or_default())
        };
        if classes[class].cover == Cover::Other {
            let cover = classes[class].row.label("land_cover");
            books.warn(format_args!(
                "The land cover `{cover}` counts as non-forest; no driver answers for clearing to it."
            ));
        }
        let (start_ha, added) = (books.area_ha(row)?, added.get(&name).to_vec());
        let stratum = Stratum { row, name, zone, class, start_ha, belt_start_ha, added };
        for &parcel in &stratum.added {
            let is_overdrawn = |&zone: &Zone| stratum.area_in_ha(zone, year_of(parcel, "year")) < -1e-9;
            if let Some(zone) = [zone, Zone::Belt].into_iter().find(is_overdrawn) {
                let problem = format!("more land leaves `{name}` than it has");
                return Err(parcel.fault(area_column(zone), problem, "Correct the area"));
            }
        }
        Ok(stratum)
    }

    /// Its area in the project in a year.
    pub(super) fn area_ha(&self, year: i32) -> Traced {
        self.area_in_ha(self.zone, year)
    }

    /// Its area in its own zone or in the belt, with the parcels added up to a year (section 9.3.6).
    pub(super) fn area_in_ha(&self, zone: Zone, year: i32) -> Traced {
        let start_ha = if zone == Zone::Belt { self.belt_start_ha } else { self.start_ha };
        std::iter::once(start_ha).chain(self.added_ha(zone, |added| added <= year)).sum()
    }

    /// The parcels added to its own zone, or to the belt, in the years that pass a test.
    pub(super) fn added_ha(&self, zone: Zone, is_wanted: impl Fn(i32) -> bool) -> impl Iterator<Item = Traced> {
        let rows = self.added.iter().filter(move |&&row| is_wanted(year_of(row, "year")));
        rows.filter_map(move |row| row.measured(area_column(zone)))
    }
}

fn area_column(zone: Zone) -> &'static str {
    if zone == Zone::Belt { "leakage_belt_area_ha" } else { "area_ha" }
}

/// By stratum, the visits that enter its mean (section 8.1.4.4): all of them, or only each plot's latest.
fn observations<'a>(
    books: &Books<'_>,
    plots: &[&'a PlotStock<'a>],
    pools_all_visits: impl Fn(&str) -> bool,
) -> Result<Groups<&'a str, &'a PlotStock<'a>>, Faults> {
    let is_pooled = |plot: &PlotStock<'_>| pools_all_visits(&plot.visit.stratum);
    let by_plot = Groups::of(plots.iter().copied(), |plot| plot.visit.plot.as_str());
    let used = Faults::all(by_plot.iter().map(|(name, visits)| -> Result<Vec<_>, Faults> {
        if visits.len() > 1 && visits.iter().any(|plot| is_pooled(plot)) {
            books.note(&readings::REPEATED_VISITS);
        }
        if visits.len() == 1 || visits.iter().all(|plot| is_pooled(plot)) {
            return Ok(visits.to_vec());
        }
        let days = Faults::all(visits.iter().map(|plot| plot.day()))?;
        let latest = days.iter().max();
        if days.iter().filter(|&day| Some(day) == latest).count() > 1 {
            let cure = "Correct the dates, or mark the second visit with checks_campaign";
            return Err(visits[0].row.fault("date", format!("two visits to {name} are both its latest"), cure).into());
        }
        let dated = visits.iter().zip(&days).filter(|&(plot, day)| is_pooled(plot) || Some(day) == latest);
        Ok(dated.map(|(&plot, _)| plot).collect())
    }))?;
    Ok(Groups::of(used.into_iter().flatten(), |plot| plot.visit.stratum.as_str()))
}

fn class_biomass(
    row: Row<'_>,
    inventory: &Inventory,
    pools: &[Pool],
    plots: &[&PlotStock<'_>],
) -> Result<[Mean; 3], Faults> {
    if !plots.is_empty() {
        return Ok(biomass_means(inventory, plots).ok_or_else(|| single_plot(row, "biomass"))?);
    }
    let counted = [Pool::TreeAboveGround, Pool::DeadWood, Pool::TreeBelowGround].map(|pool| pools.contains(&pool));
    let dry_t_ha = Faults::all(BIOMASS.iter().zip(counted).map(|(pool, is_counted)| {
        if is_counted { row.needed(&format!("default_{pool}_t_ha")) } else { Ok(Traced::ZERO) }
    }))?;
    Ok(std::array::from_fn(|pool| Mean::given(dry_t_ha[pool] * inventory.carbon_fraction())))
}

fn class_soil(row: Row<'_>, plots: &[&PlotStock<'_>]) -> Result<Option<Mean>, Fault> {
    if plots.is_empty() {
        return Ok(row.measured("default_soil_tc_ha").map(Mean::given));
    }
    Mean::of(plots.iter().filter_map(|plot| plot.soil_tc_ha), Traced::ONE)
        .ok_or_else(|| single_plot(row, "soil"))
        .map(Some)
}

fn single_plot(stratum: Row<'_>, what: &str) -> Fault {
    let problem = format!("the {what} of `{}` rests on one plot, which gives no interval", stratum.label("stratum"));
    stratum.fault("stratum", problem, "Measure two plots at least")
}
