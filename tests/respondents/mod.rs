//! What a household of a worked project would say to a ready-made questionnaire, read from its rows.

use standbook_forms::{Answer, NoAnswer};
use standbook_records::{Cell, Row, Tables};

/// The question that asks for each column. One that ends in `_amount` has a unit, and `/10` is asked in tenths.
type Columns = &'static [(&'static str, &'static str)];

const HOUSEHOLD: Columns = &[
    ("residency", "residency"),
    ("cleared_area_ha_yr", "cleared_area_amount"),
    ("would_clear_instead", "would_clear_instead"),
    ("fuelwood_use_kg_day", "fuelwood_use_amount"),
    ("fuelwood_from_project_area", "fuelwood_from_project_area"),
    ("fuelwood_sold_kg_yr", "fuelwood_sold_amount"),
    ("timber_own_use_m3_yr", "timber_own_use_amount"),
    ("timber_sold_m3_yr", "timber_sold_amount"),
    ("cattle_in_forest_head", "cattle_in_forest"),
    ("understory_dry_kg_yr", "understory_amount"),
    ("main_stove", "main_stove"),
    ("displaced_cropland_ha", "displaced_cropland_amount"),
    ("migrants_last_10_years_persons", "moved_here"),
    ("born_here_last_10_years_persons", "born_here"),
];

/// Each table, the question that opens its repeat, the repeat, and its questions.
#[rustfmt::skip]
const TABLES: [(&str, &str, &str, Columns); 6] = [
    ("household_stoves", "", "", &[("in_use", "in_use"), ("old_stove_meals_fraction", "old_stove_meals/10")]),
    ("household_clearings", "has_cleared", "clearings",
        &[("year_cleared", "year_cleared"), ("area_ha", "clearing_area_amount"), ("permitted", "permitted")]),
    ("household_parcels", "has_parcels", "parcels",
        &[("previous_land_cover", "parcel_cover"), ("area_ha", "parcel_area_amount"), ("year_converted", "parcel_year")]),
    ("household_herds", "has_herds", "herds",
        &[("animal", "herd_animal"), ("place", "herd_place"), ("head", "herd_head"), ("months_per_yr", "herd_months")]),
    ("household_new_pastures", "has_new_pastures", "new_pastures",
        &[("land_cover", "new_pasture_cover"), ("area_ha", "new_pasture_area_amount"),
          ("wood_removed_fraction", "wood_removed/10"), ("animal", "new_pasture_animal"),
          ("max_head", "new_pasture_max_head"), ("months_per_yr", "new_pasture_months")]),
    ("household_fuelwood", "has_fuelwood", "fuelwood",
        &[("place", "fuelwood_place"), ("loads_per_week", "loads_per_week"), ("weeks_per_yr", "weeks_per_year"),
          ("load_volume_m3", "load_volume_amount")]),
];

pub(crate) enum Told {
    /// A question's address, and its answer.
    Answer(String, String),
    /// A repeat has a further round, with this number.
    Round(&'static str, u32),
}

pub(crate) fn form_for(methodology: &str, campaign: &str) -> &'static str {
    match (methodology, campaign) {
        ("vm0006", "baseline") => "vm0006",
        ("vm0006", _) => "vm0006-stoves",
        ("ar-am0004", "T0") => "ar-am0004-baseline",
        ("ar-am0004", _) => "ar-am0004-follow-up",
        _ => "vmd0007",
    }
}

fn answer(address: &str, text: &str) -> Told {
    Told::Answer(address.to_owned(), text.to_owned())
}

fn tell(story: &mut Vec<Told>, row: Row<'_>, columns: Columns, round: &str) {
    for (column, question) in columns.iter().filter(|(column, _)| row.table().has_column(column)) {
        let text = match (row.cell(column), question.ends_with("/10")) {
            (Cell::Empty, _) => continue,
            (Cell::Number(share), true) => format!("{:.4}", share * 10.0),
            (cell, _) => cell.to_string(),
        };
        story.push(answer(&format!("{}{round}", question.trim_end_matches("/10")), &text));
        if let Some(quantity) = question.strip_suffix("_amount") {
            let unit = column.split('_').rfind(|word| ["ha", "kg", "m3"].contains(word)).unwrap();
            story.push(answer(&format!("{quantity}_unit{round}"), unit));
        }
    }
}

pub(crate) fn story(tables: &Tables, household: Row<'_>) -> Vec<Told> {
    let mut story = match household.label("outcome") {
        "interviewed" => vec![answer("found", "yes"), answer("consent", "yes")],
        "refused" => vec![answer("found", "yes"), answer("consent", "no")],
        gone => vec![answer("found", gone)],
    };
    tell(&mut story, household, HOUSEHOLD, "");
    for (table, opener, repeat, columns) in TABLES {
        let rows = tables.get(table).into_iter().flat_map(|table| table.rows());
        let own = rows.filter(|row| ["household", "campaign"].iter().all(|it| row.label(it) == household.label(it)));
        for (row, round) in own.zip(1..) {
            match round {
                _ if repeat.is_empty() => {}
                1 => story.push(answer(opener, "yes")),
                _ => story.push(Told::Round(repeat, round)),
            }
            tell(&mut story, row, columns, &if repeat.is_empty() { String::new() } else { format!("[{round}]") });
        }
    }
    story
}

/// What the rows do not say is "don't know", or "no" to a repeat.
pub(crate) fn when_asked_further(address: &str) -> Answer {
    match address {
        "fuelwood_use_days" => "1".into(),
        opener if opener.starts_with("has_") => "no".into(),
        _ => Answer::None(NoAnswer::DontKnow),
    }
}

/// Compares the rows of the household tables in each column that `is_compared` keeps, and tells how many had any.
#[track_caller]
pub(crate) fn assert_same_households(
    made: &Tables,
    expected: &Tables,
    is_compared: impl Fn(Row<'_>, &str) -> bool,
) -> usize {
    let [made, expected] = [made, expected].map(|tables| {
        let households = tables.iter().filter(|table| table.kind().name.starts_with("household"));
        let rows = households.flat_map(|table| table.rows()).filter_map(|row| {
            let mut values = row.values();
            // The projects do not say when in the day each was asked, or who was there.
            values.retain(|column, _| !["time", "supervised"].contains(&column.as_str()) && is_compared(row, column));
            (!values.is_empty()).then(|| format!("{} {values:?}", row.table().kind().name))
        });
        let mut rows: Vec<String> = rows.collect();
        rows.sort();
        rows
    });
    made.iter().zip(&expected).for_each(|(made, expected)| assert_eq!(made, expected));
    assert_eq!(made.len(), expected.len());
    made.len()
}
