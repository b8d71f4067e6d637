//! The layout of plots, and the survival of the planting.

use super::super::growth::is_pre_existing;
use super::super::run::{Run, Verification};
use super::check_all;
use crate::common::{Groups, percent};
use crate::inventory::{Visit, is_live};
use standbook_figures::{Traced, TracedRow};
use standbook_records::{Fault, Faults, Row};

const LEAST_SURVIVAL: f64 = 0.90;

pub(super) fn check_layout(run: &Run<'_>, verifications: &[Verification]) {
    let Some(rows) = run.books.given_table("plots") else { return };
    let visits = run.inventory.visits.iter().filter(|visit| verifications.iter().any(|at| at.label == visit.campaign));
    let plots = Groups::of(visits, |visit| visit.plot.as_str());
    let unplaced =
        plots.iter().filter(|(_, visits)| visits.iter().all(|it| rows.row(it.index).number("latitude").is_none()));
    check_all(run, "Each plot's position is recorded", unplaced.map(|(plot, _)| plot));

    let failing = |holds: fn(&Visit) -> bool| {
        plots.iter().filter(move |(_, visits)| !visits.iter().all(|visit| holds(visit))).map(|(plot, _)| plot)
    };
    let is_usual_size =
        |visit: &Visit| (100.0..=1000.0).contains(&visit.stand.design.nests.largest().ground_area_m2().value().round());
    check_all(run, "Plots cover the usual 100 to 1,000 m²", failing(is_usual_size));
    let takes_thin_stems = |visit: &Visit| visit.stand.design.nests.index_for(10.0).is_some();
    check_all(run, "Plots take stems from 10 cm or less", failing(takes_thin_stems));

    let large = run.books.rows("clip_samples").filter(|frame| frame.number("frame_area_m2").is_some_and(|m2| m2 > 1.0));
    let large = Groups::of(large, |frame| frame.label("plot"));
    check_all(run, "A plot's clip frames cover 1 m² or less", large.iter().map(|(plot, _)| plot));
}

/// The text sets no limit, so the share is only reported, for a project that marks its species.
pub(super) fn report_nitrogen_fixers(run: &Run<'_>, campaign: &str) {
    if run.books.rows("species").all(|row| row.text("nitrogen_fixing").is_none()) {
        return;
    }
    let species = &run.inventory.allometry.species;
    let (mut planted, mut fixing) = (0, 0);
    for visit in run.inventory.visits.iter().filter(|visit| visit.campaign == campaign) {
        for stem in visit.stand.stems.iter().filter(|&stem| is_live(stem.cell("status")) && !is_pre_existing(stem)) {
            let row = species.row(species.get(stem.label("species")));
            planted += 1;
            fixing += usize::from(row.is_some_and(|row| row.label("nitrogen_fixing") == "yes"));
        }
    }
    let share = Traced::count(fixing).share_of(Traced::count(planted));
    share.figure(format_args!("verification/{campaign}/nitrogen_fixing_stems_fraction"), "I.3");
}

/// Section III.1.2: a count at three months, with replanting below 90%, and another at three years.
pub(super) fn check_survival(run: &Run<'_>) -> Result<(), Faults> {
    let counts = Groups::of(run.books.rows("survival_counts"), |row| (row.label("stratum"), row.label("age")));
    for stratum in run.strata.planted_by(run.last_year()) {
        let name = stratum.name;
        let finding = |share: Option<Traced>| share.map_or("survival_counts.csv has no such count".to_owned(), percent);
        let early = counts.get(&(name, "three_months"));
        let share = survival_fraction(early)?
            .map(|share| share.figure(format_args!("stratum/{name}/survival_at_three_months_fraction"), "III.1.2"));
        let is_poor = |row: &&Row<'_>| {
            row.number("alive_count")
                .zip(row.number("planted_count"))
                .is_some_and(|(alive, all)| alive / all < LEAST_SURVIVAL)
        };
        let is_replanted = early.iter().filter(is_poor).all(|row| row.label("replanted") == "yes");
        let rule =
            format_args!("In stratum {name}, 90% of the seedlings lived at three months or the gaps were replanted");
        run.books.check(
            rule,
            share.is_some_and(|share| share >= LEAST_SURVIVAL || is_replanted),
            finding(share),
            share,
        );

        if stratum.planting_year + 3 <= run.last_year() {
            let share = survival_fraction(counts.get(&(name, "three_years")))?
                .map(|share| share.figure(format_args!("stratum/{name}/survival_at_three_years_fraction"), "III.1.2"));
            let rule = format_args!("In stratum {name}, survival was counted again at three years");
            run.books.check(rule, share.is_some(), finding(share), share);
        }
    }
    Ok(())
}

pub(in super::super) fn alive_and_planted(count: Row<'_>) -> Result<[Traced; 2], Fault> {
    let (alive, planted) = (count.needed("alive_count")?, count.needed("planted_count")?);
    if alive > planted {
        return Err(count.fault("alive_count", "this is more than were planted", "Correct one of the two"));
    }
    Ok([alive, planted])
}

fn survival_fraction(counts: &[Row<'_>]) -> Result<Option<Traced>, Faults> {
    let counts = Faults::all(counts.iter().copied().map(alive_and_planted))?;
    let [alive, planted] = [0, 1].map(|column| counts.iter().map(|count| count[column]).sum::<Traced>());
    Ok((!counts.is_empty()).then(|| alive / planted))
}
