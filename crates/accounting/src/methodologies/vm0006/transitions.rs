//! What a hectare emits as it goes from one class to another, and when (equations 26 to 34).

use super::readings;
use super::stocks::{BIOMASS, Mean, discount_fraction};
use super::strata::{Class, Cover, Strata};
use crate::books::Books;
use crate::common::CO2_PER_C;
use crate::common::propagation::root_sum_of_squares;
use standbook_figures::Traced;
use standbook_records::{Fault, Faults, Row};
use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};

/// Dead wood and roots change in this many equal yearly parts (27 to 30), and soil in this many (31, 32).
const WOOD_YEARS: i32 = 10;
const SOIL_YEARS: i32 = 20;

/// From one class to another, by their indices.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Transition {
    pub from: usize,
    pub to: usize,
}

pub(super) type Hectares = BTreeMap<Transition, Traced>;

/// A zone's transitions, by year.
pub(super) type History = BTreeMap<i32, Hectares>;

/// The two accounts that the methodology keeps side by side. Arrays of two are in this order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Change {
    Deforestation,
    Degradation,
}

impl Change {
    pub(super) const BOTH: [Change; 2] = [Change::Deforestation, Change::Degradation];
    pub(super) const NAMES: [&str; 2] = ["deforestation", "degradation"];

    pub(super) fn name(self) -> &'static str {
        self.pick(Self::NAMES)
    }

    /// Its own of a pair, such as of two equation numbers.
    pub(super) fn pick<T: Copy>(self, pair: [T; 2]) -> T {
        pair[self as usize]
    }

    /// Computes something for each of the two.
    pub(super) fn each<T, E>(mut compute: impl FnMut(Change) -> Result<T, E>) -> Result<[T; 2], E> {
        Ok([compute(Change::Deforestation)?, compute(Change::Degradation)?])
    }
}

impl Transition {
    /// That of a row with `from_stratum` and `to_stratum`.
    pub(super) fn read(strata: &Strata<'_>, row: Row<'_>) -> Result<Self, Fault> {
        Ok(Transition { from: strata.class_in(row, "from_stratum")?, to: strata.class_in(row, "to_stratum")? })
    }

    pub(super) fn ends<'s, 'a>(self, strata: &'s Strata<'a>) -> [&'s Class<'a>; 2] {
        [&strata.classes[self.from], &strata.classes[self.to]]
    }

    /// `<from>/<to>`, for the names of figures.
    pub(super) fn path(self, strata: &Strata<'_>) -> String {
        self.ends(strata).map(|class| class.name).join("/")
    }

    /// The account that it falls under, regrowth included; none if it is not counted.
    pub(super) fn account(self, strata: &Strata<'_>) -> Option<Change> {
        match self.ends(strata).map(|class| class.cover) {
            _ if self.from == self.to => None,
            [Cover::Forest, Cover::Forest] => strata.counts_degradation.then_some(Change::Degradation),
            _ => Some(Change::Deforestation),
        }
    }

    /// The loss of forest that it is, if it is one that is counted.
    pub(super) fn loss(self, strata: &Strata<'_>) -> Option<Change> {
        let [from, to] = self.ends(strata);
        let is_poorer = to.cover != Cover::Forest || to.stock.biomass_tc_ha < from.stock.biomass_tc_ha;
        self.account(strata).filter(|_| from.cover == Cover::Forest && is_poorer)
    }

    /// Whether it is counted, and leads to forest with more carbon.
    pub(super) fn is_regrowth(self, strata: &Strata<'_>) -> bool {
        let [from, to] = self.ends(strata);
        self.account(strata).is_some() && to.cover == Cover::Forest && to.stock.biomass_tc_ha > from.stock.biomass_tc_ha
    }
}

/// An amount before and after the discounts for uncertainty.
#[derive(Clone, Copy, Default)]
pub(super) struct Amount {
    pub full_tco2e: Traced,
    pub discounted_tco2e: Traced,
}

impl std::iter::Sum for Amount {
    fn sum<I: Iterator<Item = Amount>>(amounts: I) -> Self {
        let (full, discounted): (Vec<_>, Vec<_>) = amounts.map(|each| (each.full_tco2e, each.discounted_tco2e)).unzip();
        Amount { full_tco2e: full.into_iter().sum(), discounted_tco2e: discounted.into_iter().sum() }
    }
}

/// What a hectare emits over all the years.
#[derive(Clone, Copy)]
pub(super) struct Factor {
    biomass_tco2e_ha: [Traced; 3],
    soil_tco2e_ha: Option<Traced>,
    pub total_tco2e_ha: Traced,
    pub discount_fraction: Traced,
}

/// Works out each transition's factor when it is first needed, so that one which never happens needs no inputs.
pub(super) struct Factors<'a> {
    books: &'a Books<'a>,
    strata: &'a Strata<'a>,
    known: RefCell<BTreeMap<Transition, Factor>>,
}

impl<'a> Factors<'a> {
    pub(super) fn new(books: &'a Books<'a>, strata: &'a Strata<'a>) -> Self {
        Factors { books, strata, known: RefCell::default() }
    }

    /// Those that were needed so far.
    pub(super) fn in_use(&self) -> BTreeMap<Transition, Factor> {
        self.known.borrow().clone()
    }

    /// Equations 26 to 34.
    pub(super) fn of(&self, transition: Transition) -> Result<Factor, Fault> {
        if let Some(&factor) = self.known.borrow().get(&transition) {
            return Ok(factor);
        }
        let ([from, to], path) = (transition.ends(self.strata), format!("transition/{}", transition.path(self.strata)));
        let biomass: [[Mean; 2]; 3] = std::array::from_fn(|pool| [from.stock.biomass[pool], to.stock.biomass[pool]]);
        let soil = self.soil(from, to)?;
        let emitted = |[before, after]: [Mean; 2], pool: &str, equation| {
            (CO2_PER_C * (before.tc_ha - after.tc_ha)).figure(format_args!("{path}/{pool}_tco2e_ha"), equation)
        };
        let biomass_tco2e_ha =
            std::array::from_fn(|pool| emitted(biomass[pool], BIOMASS[pool], ["26", "27, 28", "29, 30"][pool]));
        let soil_tco2e_ha = soil.map(|soil| emitted(soil, "soil", "31, 32"));
        let total_tco2e_ha = biomass_tco2e_ha.into_iter().chain(soil_tco2e_ha).sum::<Traced>();
        let total_tco2e_ha = total_tco2e_ha.figure(format_args!("{path}/emission_factor_tco2e_ha"), "26-32");

        let half_width = root_sum_of_squares(biomass.iter().chain(&soil).flatten().map(|pool| pool.half_width_tc_ha));
        let change_tc_ha = total_tco2e_ha.abs() / CO2_PER_C;
        let error = change_tc_ha.is_above(0.0).then(half_width / change_tc_ha, 1.0);
        let error = error.figure(format_args!("{path}/emission_factor_uncertainty_fraction"), "33");
        let discount_fraction = discount_fraction(error).figure(format_args!("{path}/discount_fraction"), "34");
        let factor = Factor { biomass_tco2e_ha, soil_tco2e_ha, total_tco2e_ha, discount_fraction };
        self.known.borrow_mut().insert(transition, factor);
        Ok(factor)
    }

    /// Soil counts only between forest and annual crops.
    fn soil(&self, from: &Class<'_>, to: &Class<'_>) -> Result<Option<[Mean; 2]>, Fault> {
        let is_tilled =
            matches!((from.cover, to.cover), (Cover::Forest, Cover::Cropland) | (Cover::Cropland, Cover::Forest));
        if !(self.strata.counts_soil && is_tilled) {
            return Ok(None);
        }
        self.books.note(&readings::SOIL);
        let soil = |class: &Class<'_>| class.stock.soil.ok_or_else(|| class.row.missing("default_soil_tc_ha"));
        Ok(Some([soil(from)?, soil(to)?]))
    }

    /// The sum in equations 76, 80 and 107 to 110: what a zone's transitions up to a year emit in that year. With a
    /// `ceiling_tc_ha`, no class holds more biomass than that. `figure` names each transition's part.
    pub(super) fn emitted(
        &self,
        history: &History,
        year: i32,
        change: Change,
        map_discount_fraction: Traced,
        ceiling_tc_ha: Option<Traced>,
        figure: impl Fn(Traced, Transition) -> Traced,
    ) -> Result<Amount, Faults> {
        self.books.note(&readings::AGES);
        let within = |years: i32| history.range(year + 1 - years..=year).map(|(_, hectares)| hectares);
        let transitions: BTreeSet<Transition> =
            within(SOIL_YEARS).flat_map(|hectares| hectares.keys().copied()).collect();
        let counted = transitions.into_iter().filter(|transition| transition.account(self.strata) == Some(change));
        let amounts = Faults::all(counted.map(|transition| -> Result<Amount, Fault> {
            let factor = self.of(transition)?;
            let [live, dead, roots] =
                ceiling_tc_ha.map_or(factor.biomass_tco2e_ha, |most| self.capped(transition, most));
            let ha = |years| within(years).filter_map(|hectares| hectares.get(&transition).copied()).sum::<Traced>();
            let wood = ha(WOOD_YEARS) * (dead + roots) / f64::from(WOOD_YEARS);
            let soil = factor.soil_tco2e_ha.map(|soil| ha(SOIL_YEARS) * soil / f64::from(SOIL_YEARS));
            let full_tco2e = [ha(1) * live, wood].into_iter().chain(soil).sum::<Traced>();
            let full_tco2e = figure(full_tco2e, transition);
            Ok(Amount { full_tco2e, discounted_tco2e: full_tco2e * factor.discount_fraction })
        }))?;
        let sum: Amount = amounts.into_iter().sum();
        Ok(Amount { discounted_tco2e: map_discount_fraction * sum.discounted_tco2e, ..sum })
    }

    fn capped(&self, transition: Transition, ceiling_tc_ha: Traced) -> [Traced; 3] {
        let [before, after] = transition.ends(self.strata).map(|class| {
            let stock_tc_ha = class.stock.biomass_tc_ha;
            let scale = stock_tc_ha.is_above(ceiling_tc_ha).then(ceiling_tc_ha / stock_tc_ha, 1.0).named("scale", "79");
            class.stock.biomass.map(|pool| pool.tc_ha * scale)
        });
        std::array::from_fn(|pool| CO2_PER_C * (before[pool] - after[pool]))
    }
}
