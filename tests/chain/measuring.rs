//! What a tablet works out on the spot, against the answers of established programs on others' field data.

use crate::camp::{Camp, SETTINGS};
use serde_json::Value;
use standbook_field::crew::{Crew, Dynamics, Recording, Remeasured, Saving};
use standbook_records::changes::RecordId;
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

type Row = BTreeMap<String, String>;

fn shared(name: &str) -> Option<PathBuf> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../../shared/data").join(name);
    if !folder.exists() {
        println!("skipped: {} is absent", folder.display());
    }
    folder.exists().then_some(folder)
}

fn rows(file: PathBuf) -> Vec<Row> {
    let text = String::from_utf8_lossy(&std::fs::read(file).unwrap()).into_owned();
    csv::Reader::from_reader(text.as_bytes()).deserialize().map(Result::unwrap).collect()
}

#[track_caller]
fn assert_close(actual: Option<f64>, expected: f64, share: f64, what: &str) {
    assert!(actual.is_some_and(|it| (it - expected).abs() <= share * expected), "{what}: {actual:?}, not {expected}");
}

fn record(crew: &mut Crew, kind: &str, parent: Option<RecordId>, typed: &[(&str, &String)]) -> RecordId {
    let mut recording = Recording::default();
    (recording.kind, recording.parent, recording.reason) = (kind.into(), parent, "the protocol".into());
    recording.typed = typed.iter().map(|&(column, text)| (column.into(), text.clone())).collect();
    let Saving::Saved { id } = crew.save_record(&recording).unwrap() else { panic!("a reason was given") };
    id
}

#[test]
fn cores_are_pending_until_central_has_the_laboratorys_values_and_then_match_blue_carbon() {
    let Some(folder) = shared("peat-cores") else { return };
    let camp = Camp::serving();
    camp.join("tablet");
    let mut crew = Crew::open(&camp.path("tablet")).unwrap();
    let (mut cores, mut report) =
        (BTreeMap::new(), "core,top_cm,bottom_cm,bulk_density_g_cm3,carbon_fraction\n".to_owned());
    for sample in rows(folder.join("depthseries.csv")) {
        let columns = ["core_id", "depth_min", "depth_max", "dry_bulk_density", "fraction_carbon"];
        let cells @ [name, top, bottom, ..] = columns.map(|column| &sample[column]);
        if cells.iter().all(|cell| *cell != "NA") {
            let core =
                cores.entry(name.clone()).or_insert_with(|| record(&mut crew, "peat_cores", None, &[("core", name)]));
            record(&mut crew, "peat_samples", Some(*core), &[("top_cm", top), ("bottom_cm", bottom)]);
            report += &(cells.map(String::as_str).join(",") + "\n");
        }
    }
    let mut total = |core: &str, name: &str| {
        let totals = crew.worksheet("peat_samples", Some(cores[core])).unwrap().totals;
        totals.into_iter().find(|total| total.name == name)
    };
    for core in cores.keys() {
        assert!(total(core, "carbon_tc_ha").is_some_and(|it| it.is_pending && it.value.is_none()), "{core}");
    }

    camp.ok("sync tablet --once");
    camp.write("laboratory", &[("peat_samples.csv", &report)]);
    camp.ok("central import central laboratory/peat_samples.csv");
    camp.ok("sync tablet --once");
    let mut compared = 0;
    for expected in rows(folder.join("expected.csv")) {
        let core = &expected["core"];
        for (name, column, extrapolated) in [
            ("carbon_tc_ha", "whole_core_mgc_ha", "FALSE"),
            ("carbon_to_50_cm_tc_ha", "to_50cm_mgc_ha", &expected["to_50cm_extrapolated"]),
            ("carbon_to_100_cm_tc_ha", "to_100cm_mgc_ha", &expected["to_100cm_extrapolated"]),
        ] {
            match expected[column].parse() {
                Ok(_) if extrapolated == "TRUE" => assert_eq!(total(core, name), None, "{core}"),
                Ok(tc_ha) => {
                    assert_close(total(core, name).and_then(|it| it.value), tc_ha, 1e-6, &format!("{core} {name}"));
                    compared += 1;
                }
                Err(_) => {}
            }
        }
    }
    assert_eq!(compared, 91 + 58 + 19);
}

/// The two censuses of an interval, and fgeo.analyze's answers for it.
fn intervals(folder: &Path) -> [([Vec<Row>; 2], Value); 2] {
    let expected: Value = serde_json::from_slice(&std::fs::read(folder.join("expected.json")).unwrap()).unwrap();
    [1, 2].map(|first| {
        let censuses = [first, first + 1].map(|number| rows(folder.join(format!("census{number}.csv"))));
        (censuses, expected[format!("census{first}_to_{}", first + 1)].clone())
    })
}

/// ForestGEO writes what was not measured as NA, NULL or 0.
fn measured(stem: &Row, column: &str) -> Option<f64> {
    stem[column].parse().ok().filter(|number| *number > 0.0)
}

fn assert_dynamics(dynamics: Dynamics, left_out: usize, expected: &Value, [rates_share, growth_share]: [f64; 2]) {
    let of = |part: &str, name: &str| expected[part][name].as_f64().unwrap();
    let counts = [dynamics.survivors + dynamics.died, dynamics.died, dynamics.recruits, dynamics.regrown + left_out];
    let counted = [of("mortality", "N"), of("mortality", "D"), of("recruitment", "R"), of("growth_default", "N")];
    assert_eq!(counts.map(|count| count as f64), counted);
    assert_close(dynamics.mortality_per_yr, of("mortality", "rate"), rates_share, "mortality");
    assert_close(dynamics.recruitment_per_yr, of("recruitment", "rate"), rates_share, "recruitment");
    assert_close(dynamics.growth_cm_yr, of("growth_default", "rate") / 10.0, growth_share, "growth");
}

#[test]
fn growth_mortality_and_recruitment_match_forestgeo_given_each_stems_own_dates() {
    let Some(folder) = shared("remeasured-census") else { return };
    for ([first, second], expected) in intervals(&folder) {
        let stems = first.iter().zip(&second).map(|(first, second)| {
            let (mut stem, both) = (Remeasured::default(), [first, second]);
            stem.is_live = both.map(|it| it["status"] == "A");
            stem.dbh_cm = both.map(|it| it["dbh"].parse().ok().map(|mm: f64| mm / 10.0));
            stem.pom_height_m = both.map(|it| measured(it, "hom").unwrap_or_default());
            stem.years = measured(first, "date").zip(measured(second, "date")).map(|(from, to)| (to - from) / 365.25);
            stem
        });
        assert_dynamics(Dynamics::of(&Vec::from_iter(stems)), 0, &expected, [1e-9; 2]);
    }
}

/// A census as one visit on its mean day. A stem's point of measurement is never 0, so that is written as 1 cm.
fn visit(campaign: &str, census: &[Row], days_since_1960: &Value, progress: &str) -> [String; 2] {
    let days = chrono::Days::new(days_since_1960.as_f64().unwrap().round() as u64);
    let date = chrono::NaiveDate::from_ymd_opt(1960, 1, 1).unwrap() + days;
    let stems = census.iter().filter_map(|stem| {
        let statuses = [("A", "live"), ("D", "dead_large_branches"), ("G", "missing")];
        let (_, status) = statuses.into_iter().find(|(code, _)| stem["status"] == *code)?;
        let dbh_cm = measured(stem, "dbh").map(|mm| (mm / 10.0).to_string()).unwrap_or_default();
        let pom_m = measured(stem, "hom").unwrap_or(0.01);
        Some(format!("SCBI,{campaign},{},{dbh_cm},{pom_m},{status}\n", stem["stemID"]))
    });
    [
        format!("plot,campaign,date,stratum,progress\nSCBI,{campaign},{date},swamp,{progress}\n"),
        "plot,campaign,tag,dbh_cm,pom_height_m,status\n".to_owned() + &String::from_iter(stems),
    ]
}

/// A visit has one date, where ForestGEO's stems have their own over as much as two years. The counts are the same.
#[test]
fn a_revisit_of_forestgeos_plot_closes_with_its_counts_and_nearly_its_rates() {
    let Some(folder) = shared("remeasured-census") else { return };
    for ([first, second], expected) in intervals(&folder) {
        let [plots, trees] = visit("first", &first, &expected["mortality"]["date1"], "complete");
        let mut camp = Camp::empty();
        let setup = [("project.toml", SETTINGS), ("strata.csv", "stratum,area_ha\nswamp,2\n")];
        camp.write("project", &setup);
        camp.write("project", &[("plots.csv", &plots), ("trees.csv", &trees)]);
        camp.write("project", &[("assignments.csv", "measure,name,campaign\nplot,SCBI,second\n")]);
        camp.ok("central init central --from project");
        camp.serve();
        camp.join("tablet");
        let [plots, trees] = visit("second", &second, &expected["mortality"]["date2"], "in_progress");
        camp.record("tablet", &[("plots.csv", &plots), ("trees.csv", &trees)]);

        let mut crew = Crew::open(&camp.path("tablet")).unwrap();
        let closing = crew.closing(crew.visits().unwrap()[0].id).unwrap();
        assert_eq!(closing.tally.revisit.unwrap().awaited, 0);
        // fgeo.analyze lets a stem grow from a diameter of 0. On a tablet such a stem was not measured.
        let is_from_zero =
            |(then, now): &(&Row, &Row)| then["dbh"].parse() == Ok(0.0) && measured(now, "dbh").is_some();
        let from_zero = first.iter().zip(&second).filter(is_from_zero).count();
        assert_dynamics(closing.dynamics.unwrap(), from_zero, &expected, [0.003, 0.02]);
    }
}
