//! What efficient cookstoves save (equation 78).

use super::baseline::Baseline;
use super::scenario::Basis;
use super::{Site, readings};
use crate::books::Books;
use crate::common::{Groups, percent, year_of};
use chrono::{Datelike, NaiveDate};
use foldhash::HashMap;
use standbook_figures::{Traced, TracedRow};
use standbook_records::{Fault, Faults, Row};

const WATER_KJ_KG_K: f64 = 4.186;
const EVAPORATION_KJ_KG: f64 = 2260.0;

/// Table 9's share of fuelwood that is degradation. Where degradation is accounted, the maps credit this CO2.
const DEGRADING_FRACTION: f64 = 0.95;

/// The stoves of one model in one year.
struct Fleet {
    households: Traced,
    usage_fraction: Traced,
    efficiency_fraction: Traced,
}

/// The stoves handed out, their tests and the visits to their users; or those that are planned.
pub(super) struct Stoves<'a> {
    books: &'a Books<'a>,
    basis: Basis,
    planned: Groups<i32, Row<'a>>,
    handed_out: Groups<&'a str, (NaiveDate, Row<'a>)>,
    tests: Groups<&'a str, (i32, Row<'a>)>,
    visits: Groups<i32, Row<'a>>,
    answers: HashMap<(&'a str, &'a str), Row<'a>>,
}

/// The efficiency of a three-stone fire, or of a stove with neither grate nor chimney.
pub(super) fn baseline_efficiency_fraction(books: &Books<'_>) -> Traced {
    let efficiency = books.by_default("traditional_stove_efficiency_fraction", 0.10, "VM0006, section 9.2");
    efficiency.figure("stove/baseline_efficiency_fraction", "78")
}

pub(super) fn fuel_saved_fraction(old_efficiency: Traced, new_efficiency: Traced) -> Traced {
    1.0 - old_efficiency / new_efficiency
}

impl<'a> Stoves<'a> {
    pub(super) fn read(books: &'a Books<'a>, basis: Basis) -> Result<Self, Faults> {
        let dated = |rows: Vec<Row<'a>>| {
            Faults::all(
                rows.into_iter().map(|row| row.date("date").map(|date| (date, row)).ok_or_else(|| row.missing("date"))),
            )
        };
        let is_used = basis == Basis::Monitored && books.given_table("stove_distribution").is_some();
        let rows = |kind: &str| books.rows(kind).filter(move |_| is_used);
        let updates = books.parameters().under("updated_survey_campaign");
        let mut surveys: Vec<&str> = updates.labels().into_iter().filter_map(|year| updates.given_text(year)).collect();
        surveys.push(books.parameters().text("baseline_survey_campaign")?);
        let is_visit = |row: &Row<'_>| !surveys.contains(&row.label("campaign")) && row.label("outcome") != "refused";

        check_recipients(books)?;
        let [are_given, are_planned] =
            ["stove_distribution", "planned_stoves"].map(|kind| books.given_table(kind).is_some());
        if basis == Basis::Forecast && are_given && !are_planned {
            books.warn("Stoves are handed out but planned_stoves.csv has no rows, so the forecast has none.");
        }
        let visits = dated(rows("households").filter(is_visit).collect())?;
        let tests = dated(rows("stove_tests").collect())?.into_iter().map(|(date, row)| (date.year(), row));
        let answers = rows("household_stoves").map(|row| ((row.label("household"), row.label("campaign")), row));
        Ok(Stoves {
            books,
            basis,
            planned: Groups::of(books.rows("planned_stoves"), |&row| year_of(row, "year")),
            handed_out: Groups::of(dated(rows("stove_distribution").collect())?, |(_, row)| row.label("stove_model")),
            tests: Groups::of(tests, |(_, row)| row.label("stove_model")),
            visits: Groups::of(visits.into_iter().map(|(_, row)| row), |row| {
                row.date("date").map_or(0, |date| date.year())
            }),
            answers: answers.collect(),
        })
    }

    /// Equation 78.
    pub(super) fn reduction_tco2e(
        &self,
        site: &Site<'_>,
        baseline: &Baseline<'_>,
        year: i32,
    ) -> Result<Traced, Faults> {
        let (books, parameters) = (self.books, self.books.parameters());
        if parameters.given_number("stove_crediting_last_year").is_some_and(|last| last < f64::from(year)) {
            return Ok(Traced::ZERO);
        }
        let fleets = if self.basis == Basis::Forecast { self.planned_fleets(year)? } else { self.fleets(year)? };
        if fleets.is_empty() {
            return Ok(Traced::ZERO);
        }
        books.note(&readings::STOVES);
        let households = &baseline.households;
        let fuel_t_yr = households.fuelwood_own_use_t_yr.share_of(households.count).named("household_fuel_t_yr", "78");
        let old_efficiency = baseline_efficiency_fraction(books);
        let savers = fleets.iter().map(|fleet| {
            fleet.households * fleet.usage_fraction * fuel_saved_fraction(old_efficiency, fleet.efficiency_fraction)
        });
        let saved_t = savers.sum::<Traced>() * households.traditional_stove_fraction()? * fuel_t_yr;
        let saved_t = saved_t.figure(format_args!("{}year/{year}/fuelwood_saved_t", self.basis.prefix()), "78");
        let saved_tj =
            parameters.number("stove_leakage_discount_fraction")? * saved_t * parameters.number("fuelwood_tj_t")?;

        let non_co2_tco2e_tj = parameters.number("fuelwood_non_co2_tco2e_tj")?;
        if site.strata.counts_degradation {
            return Ok(books.read(&readings::STOVES_WITH_DEGRADATION, saved_tj * non_co2_tco2e_tj, Traced::ZERO));
        }
        let co2_t_tj = parameters.number("non_renewable_biomass_fraction")? * parameters.number("fuelwood_co2_t_tj")?;
        Ok(saved_tj * (non_co2_tco2e_tj + DEGRADING_FRACTION * co2_t_tj))
    }

    fn planned_fleets(&self, year: i32) -> Result<Vec<Fleet>, Faults> {
        Faults::all(self.planned.get(&year).iter().map(|row| -> Result<Fleet, Fault> {
            Ok(Fleet {
                households: row.needed("households")?,
                usage_fraction: row.needed("usage_fraction")?,
                efficiency_fraction: row.needed("efficiency_fraction")?,
            })
        }))
    }

    fn fleets(&self, year: i32) -> Result<Vec<Fleet>, Faults> {
        let in_use = self.handed_out.iter().filter_map(|(&model, rows)| {
            let so_far = rows.iter().filter(|(date, _)| date.year() <= year);
            let counts =
                so_far.filter_map(|&(date, row)| Some(row.measured("households")? * share_of_year(date, year)));
            Some((model, counts.sum::<Traced>())).filter(|&(_, households)| households > 0.0)
        });
        let in_use: Vec<(&str, Traced)> = in_use.collect();
        if in_use.is_empty() {
            return Ok(Vec::new());
        }
        let usage_fraction = self.usage_fraction(year)?;
        Faults::all(in_use.into_iter().map(|(model, households)| -> Result<Fleet, Faults> {
            let households = households.figure(format_args!("stove/{model}/{year}/households_count"), "78");
            Ok(Fleet { households, usage_fraction, efficiency_fraction: self.efficiency_fraction(model, year)? })
        }))
    }

    /// The share of meals cooked on project stoves, over a year's visits. A household that is gone cooks none.
    fn usage_fraction(&self, year: i32) -> Result<Traced, Faults> {
        let shares = Faults::all(self.visits.get(&year).iter().map(|&visit| {
            if visit.label("outcome") != "interviewed" {
                return Ok(Traced::ZERO);
            }
            let answer = self.answers.get(&(visit.label("household"), visit.label("campaign"))).ok_or_else(|| {
                let cure =
                    "Add its row to household_stoves.csv: every campaign but a baseline survey visits stove users";
                visit.fault("household", "this visit does not say whether the stove is in use", cure)
            })?;
            if answer.label("in_use") == "yes" {
                Ok(1.0 - answer.needed("old_stove_meals_fraction")?)
            } else {
                Ok::<_, Fault>(Traced::ZERO)
            }
        }))?;
        let usage = Traced::mean(shares).ok_or_else(|| {
            let cure = "Survey a sample of them every year, or set stove_crediting_last_year";
            Fault::new(format!("no household with a stove was visited in {year}"), cure).in_file("households.csv")
        })?;
        Ok(usage.figure(format_args!("year/{year}/stove_usage_fraction"), "78"))
    }

    /// The mean of a model's tests in a year, or else in the latest year before it that has any.
    fn efficiency_fraction(&self, model: &'a str, year: i32) -> Result<Traced, Faults> {
        let tests = self.tests.get(&model);
        let latest = tests.iter().map(|&(tested, _)| tested).filter(|&tested| tested <= year).max();
        let of_that_year = tests.iter().filter(|&&(tested, _)| Some(tested) == latest);
        let efficiencies = Faults::all(of_that_year.map(|&(_, test)| boiling_efficiency_fraction(self.books, test)))?;
        let efficiency = Traced::mean(efficiencies).ok_or_else(|| {
            let problem = format!("the stove `{model}` has no test in {year} or before");
            Fault::new(problem, "Give its water boiling tests").in_file("stove_tests.csv")
        })?;
        Ok(efficiency.figure(format_args!("stove/{model}/{year}/efficiency_fraction"), "78"))
    }
}

/// The share of a year that lies on or after a date in it or before it.
fn share_of_year(date: NaiveDate, year: i32) -> Traced {
    if date.year() < year {
        return Traced::ONE;
    }
    let days = if date.leap_year() { 366 } else { 365 };
    Traced::count(days - date.ordinal0() as usize) / Traced::count(days)
}

/// The water boiling test: the heat that reached the water, over that of the wood less its char.
pub(super) fn boiling_efficiency_fraction(books: &Books<'_>, test: Row<'_>) -> Result<Traced, Fault> {
    let (water_kg, parameters) = (test.needed("water_start_kg")?, books.parameters());
    let boiled_off_kg = water_kg - test.needed("water_end_kg")?;
    let warming_k = test.needed("water_end_deg_c")? - test.needed("water_start_deg_c")?;
    if boiled_off_kg < 0.0 || warming_k < 0.0 {
        let column = if warming_k < 0.0 { "water_end_deg_c" } else { "water_end_kg" };
        return Err(test.fault(column, "the water grew heavier or colder", "Check whether start and end were swapped"));
    }
    let useful_mj = (WATER_KJ_KG_K * water_kg * warming_k + EVAPORATION_KJ_KG * boiled_off_kg) / 1000.0;
    let dry_wood_kg = test.needed("wood_burned_kg")? * (1.0 - test.needed("wood_moisture_fraction")?);
    let char_mj = test.needed("char_left_kg")? * parameters.number("stove_test_char_mj_kg")?;
    let efficiency = useful_mj / (dry_wood_kg * parameters.number("stove_test_wood_mj_kg")? - char_mj);
    if !(efficiency > 0.0 && efficiency <= 1.0) {
        let problem = format!("this test gives an efficiency of {}", percent(efficiency));
        return Err(test.fault("wood_burned_kg", problem, "Check its masses, which are in kg"));
    }
    Ok(efficiency.named("test_efficiency_fraction", "78"))
}

/// A household counts once, so a community cannot receive more first stoves than it has households.
fn check_recipients(books: &Books<'_>) -> Result<Vec<()>, Faults> {
    let by_community = Groups::of(books.rows("stove_distribution"), |row| row.label("community"));
    Faults::all(books.rows("communities").map(|community| {
        let (name, households) = (community.label("community"), community.needed("households")?);
        let rows = by_community.get(&name);
        let recipients: f64 = rows.iter().filter_map(|row| row.number("households")).sum();
        if households < recipients {
            let problem = format!("{recipients} households in `{name}` were given a stove, but it has {households}");
            return Err(rows[0].fault("households", problem, "Count a household only for its first stove"));
        }
        Ok(())
    }))
}
