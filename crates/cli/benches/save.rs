//! Times what the tally does for Save: a stem written durably, then the plot read back with its stock and its list.

mod inventory;

use inventory::write_inventory;
use standbook_accounting::Settings;
use standbook_field::Device;
use standbook_field::crew::{Crew, Saving, Stock};
use standbook_records::changes::{Author, ImportMode, ProjectId, RecordId};
use standbook_sync::personal::PersonalKey;
use standbook_sync::{Membership, Replica, Setup};
use std::error::Error;
use std::path::Path;
use std::process::ExitCode;
use std::time::Instant;

const LARGE_PLOT: usize = 5_000;
/// How many first stems are set against as many of the large plot's last.
const PAIRS: usize = 50;
/// As the screen lists.
const LISTED: usize = 40;
const MOST_MS: f64 = 16.0;
const MOST_GROWTH: f64 = 1.2;

type Outcome<T> = Result<T, Box<dyn Error>>;

/// A joined device with 200,000 stems in 2,000 plots.
fn fill(project: &Path, folder: &Path) -> Outcome<()> {
    write_inventory(project, 0..2_000, 100)?;
    let settings = std::fs::read_to_string(project.join("project.toml"))?;
    let schema = Settings::parse(&settings)?.schema().clone();
    let tables =
        |of_crews| standbook_formats::read_tables(project, &schema, |it| it.role.is_recorded_by_crews() == of_crews);
    let mut setup = Setup::new("Generated inventory", &settings, schema.clone());
    setup.tables = tables(false)?.value;
    let (mut device, recipient) = (Device::open(folder)?, PersonalKey::generate().recipient());
    device.enrol(&Membership::new(ProjectId([1; 16]), "north", "http://127.0.0.1", Author([2; 32]), &recipient))?;
    device.finish(0, Some(&setup.pack()))?;
    device.import(&tables(true)?.value, ImportMode::default())?;
    Ok(())
}

fn open_visit(crew: &mut Crew, plot: &str) -> Outcome<RecordId> {
    let mut entry = crew.project()?.ok_or("the device has not joined")?.next_visit;
    (entry.plot, entry.stratum) = (plot.into(), "S0".into());
    Ok(crew.open_visit(&entry)?.id)
}

/// The milliseconds that one more stem takes. As in the store, one in ten has a height.
fn save(crew: &mut Crew, visit: RecordId, random: &mut fastrand::Rng) -> Outcome<f64> {
    let before = crew.quick_tally(visit, LISTED)?;
    let (mut draft, dbh_cm) = (before.draft, (5.0 - 18.0 * (1.0 - random.f64()).ln()).min(200.0));
    (draft.entry.dbh_cm, draft.entry.species) = (format!("{dbh_cm:.1}"), format!("Genus{} species", random.u32(1..10)));
    if random.u32(..10) == 0 {
        draft.entry.height_m = format!("{:.1}", 47.0 * dbh_cm / (25.0 + dbh_cm));
    }
    crew.keep_draft(visit, &draft)?;

    let started = Instant::now();
    let saving = crew.save_stem(visit, None, &draft.entry, "")?;
    let after = crew.quick_tally(visit, LISTED)?;
    let elapsed = started.elapsed();
    assert!(matches!((saving, after.stock), (Saving::Saved { .. }, Stock::Known { .. })), "it is saved and weighed");
    assert_eq!(after.visit.stems, before.visit.stems + 1);
    Ok(elapsed.as_secs_f64() * 1e3)
}

fn quantile(times: &mut [f64], share: f64) -> f64 {
    times.sort_by(f64::total_cmp);
    times[((times.len() as f64 * share).ceil() as usize).saturating_sub(1)]
}

fn main() -> Outcome<ExitCode> {
    // The system's folder for temporary files may be in memory, where a durable write costs nothing.
    let (project, folder) = (tempfile::tempdir()?, tempfile::tempdir_in(env!("CARGO_TARGET_TMPDIR"))?);
    fill(project.path(), folder.path())?;
    let (mut crew, mut random) = (Crew::open(folder.path())?, fastrand::Rng::with_seed(1));
    let large = open_visit(&mut crew, "large")?;
    let mut all = (PAIRS..LARGE_PLOT).map(|_| save(&mut crew, large, &mut random)).collect::<Outcome<Vec<_>>>()?;
    // By turns, so that a change in the disk's speed tells on both alike.
    let (mut first, mut last) = (Vec::new(), Vec::new());
    for pair in 0..PAIRS {
        let empty = open_visit(&mut crew, &format!("new {pair}"))?;
        first.push(save(&mut crew, empty, &mut random)?);
        last.push(save(&mut crew, large, &mut random)?);
    }
    all.extend(&last);
    let started = Instant::now();
    crew.tally(large, LISTED)?;
    let refit_ms = started.elapsed().as_secs_f64() * 1e3;

    let [median, p99] = [0.5, 0.99].map(|share| quantile(&mut all, share));
    let (first, last) = (quantile(&mut first, 0.5), quantile(&mut last, 0.5));
    let verdict = |is_met| if is_met { "met" } else { "MISSED" };
    let (is_quick, is_level) = (p99 <= MOST_MS, last <= MOST_GROWTH * first);
    println!("save and refresh, {LARGE_PLOT} stems of one plot beside 200,000: median {median:.2} ms, p99 {p99:.2} ms");
    println!("  {MOST_MS} ms: {}", verdict(is_quick));
    println!("a plot's first stem {first:.2} ms, its last {last:.2} ms (medians of {PAIRS})");
    println!("  {:.2} times as much; {MOST_GROWTH} times: {}", last / first, verdict(is_level));
    println!("fitting the height model again, at a pause after a new height: {refit_ms:.0} ms");
    Ok(if is_quick && is_level { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}
