//! Flags and blind checks, on plots with planted faults.

use super::{Desk, each, text};
use serde_json::{Value, json};
use standbook_field::Device;
use standbook_records::changes::Values;
use std::collections::BTreeMap;

const STEMS: &str = "plot,campaign,tag,dbh_cm,height_m,status\n";

/// Twelve stems of 20.1 to 31.1 cm.
fn tally(plot: &str, campaign: &str, dbh_cm: impl Fn(usize, f64) -> f64) -> String {
    (0..12).map(|tag| format!("{plot},{campaign},{tag},{:.1},,\n", dbh_cm(tag, 20.1 + tag as f64))).collect()
}

/// The doubts about each visit that has any.
fn doubts(desk: &Desk) -> Value {
    let work = desk.get("/fieldwork?flagged=true");
    let named = |item: &Value| (text(&item["record"]["key"][0][1]), each(&item["flags"], "doubt"));
    Value::Object(work["items"].as_array().unwrap().iter().map(named).collect())
}

#[test]
fn each_planted_fault_is_flagged_and_no_sound_plot_is() {
    let (camp, desk) = Desk::with(&["one"]);
    let planned = "measure,name,campaign,latitude,longitude\nplot,far,2026,-2.001,113\nplot,near,2026,-2.0003,113\n";
    camp.write("plan", &[("assignments.csv", planned)]);
    camp.ok("central import central plan/assignments.csv");
    let (mut visits, mut stems) = ("plot,campaign,stratum,latitude,longitude\n".to_owned(), STEMS.to_owned());
    let mut visit = |plot: &str, campaign: &str, tally: String| {
        visits += &format!("{plot},{campaign},swamp,-2,113\n");
        stems += &tally;
    };
    for plot in ["sound", "near", "far"] {
        visit(plot, "2026", tally(plot, "2026", |_, cm| cm));
    }
    visit("rounded", "2026", tally("rounded", "2026", |_, cm| cm.round()));
    visit("girth", "2026", tally("girth", "2026", |tag, cm| if tag == 11 { 97.7 } else { cm }));
    visit("tall", "2026", tally("tall", "2026", |_, cm| cm) + "tall,2026,12,10.2,45,\n");
    visit("regrown", "2024", tally("regrown", "2024", |_, cm| cm) + "regrown,2024,12,10.2,,fallen\n");
    let grown = |tag, cm| cm + [-0.7, -0.4, 8.3, 7.6].get(tag).unwrap_or(&0.2);
    visit("regrown", "2026", tally("regrown", "2026", grown) + "regrown,2026,12,10.2,,\n");
    camp.record("one", &[("plots.csv", &visits), ("trees.csv", &stems)]);
    let opened = [("plot", "fast"), ("campaign", "2026"), ("stratum", "swamp"), ("progress", "in_progress")];
    let hurried = Device::open(&camp.path("one")).unwrap().write(|writer| {
        let visit = writer.create("plots", None, &opened.map(|(name, it)| (name.to_owned(), it.into())).into())?;
        (0..30).try_for_each(|tag| {
            let stem = Values::from([("tag".into(), tag.to_string().as_str().into()), ("dbh_cm".into(), 20.1.into())]);
            writer.create("trees", Some(visit.id), &stem).map(drop)
        })
    });
    hurried.unwrap();
    camp.ok("sync one --once");

    let expected = json!({
        "far": ["far"],
        "fast": ["fast"],
        "girth": ["biomass", "diameter"],
        "regrown": ["shrunk", "grown", "revived"],
        "rounded": ["rounded"],
        "tall": ["height"],
    });
    assert_eq!(doubts(&desk), expected);
    // A thousandth of a degree of latitude is 110.6 m at the equator.
    assert!((desk.record("plots", "far")["flags"][0]["value"].as_f64().unwrap() - 110.6).abs() < 1.0);
    assert_eq!(desk.post("/approvals", &json!({ "revision": desk.get("/fieldwork")["revision"] }))["records"], 3);
}

#[test]
fn a_date_far_from_the_receivers_is_flagged_and_the_projects_own_limits_hold() {
    let (camp, desk) = Desk::with(&["one"]);
    let limits = "\n[queries]\ngrowth_cm_yr = 9\nshrinkage_cm = 0.1\nposition_off_m = 20\n";
    let planned = "measure,name,campaign,latitude,longitude\nplot,off,2026,-2.0003,113\n";
    camp.write("plan", &[("project.toml", &(camp.read("setup/project.toml") + limits)), ("assignments.csv", planned)]);
    camp.ok("central import central plan/project.toml plan/assignments.csv");
    let visits = "plot,campaign,stratum,date,latitude,longitude,position_time
reset,2026,swamp,2010-01-01,-2,113,2026-03-14T03:15:00Z
slow,2026,swamp,2026-03-07,-2,113,2026-03-14T03:15:00Z
off,2026,swamp,2026-03-14,-2,113,03:15:00Z
planted,2025,swamp,2025-03-14,-2,113,
planted,2026,swamp,2026-03-14,-2,113,
";
    let stems = "planted,2025,1,10.1,,\nplanted,2025,2,10.3,,\nplanted,2026,1,18.1,,\nplanted,2026,2,10.1,,\n";
    camp.deliver("one", &[("plots.csv", visits), ("trees.csv", &format!("{STEMS}{stems}"))]);
    assert_eq!(doubts(&desk), json!({ "reset": ["date"], "off": ["far"], "planted": ["shrunk"] }));
    assert_eq!(desk.record("plots", "reset")["flags"][0]["value"], (16 * 365 + 4 + 72) as f64);
}

#[test]
fn a_fifth_of_each_crews_plots_goes_to_the_other_and_errors_are_held_against_five_percent() {
    let (camp, desk) = Desk::with(&["one", "two"]);
    for crew in ["one", "two"] {
        let plots = || (0..5).map(|index| format!("{crew}{index}"));
        let visits: String = plots().map(|plot| format!("{plot},2026,swamp\n")).collect();
        let stems: String = plots().map(|plot| format!("{plot},2026,1,40,,\n{plot},2026,2,,,fallen\n")).collect();
        let visits = "plot,campaign,stratum\n".to_owned() + &visits;
        camp.deliver(crew, &[("plots.csv", &visits), ("trees.csv", &(STEMS.to_owned() + &stems))]);
    }
    let draw = |percent| json!({ "campaign": "2026", "percent": percent });
    desk.is_refused("/checks", &draw(9), "10 to 20%");
    assert_eq!([20, 20].map(|percent| desk.post("/checks", &draw(percent))["added"].clone()), [2, 0]);

    let assignments = desk.get("/assignments");
    let drawn = assignments.as_array().unwrap().iter().map(|it| (text(&it["crew"]), text(&it["name"])));
    let drawn: BTreeMap<_, _> = drawn.collect();
    assert!(drawn["two"].starts_with("one") && drawn["one"].starts_with("two"), "{drawn:?}");
    let stock = desk.get("")["strata"].clone();
    for (checker, dbh_cm) in [("two", 36.0), ("one", 40.4)] {
        let plot = &drawn[checker];
        let visit = format!("plot,campaign,stratum,checks_campaign\n{plot},2026-check,swamp,2026\n");
        camp.deliver(
            checker,
            &[("plots.csv", &visit), ("trees.csv", &format!("{STEMS}{plot},2026-check,1,{dbh_cm},,\n"))],
        );
    }
    assert_eq!(desk.get("")["strata"], stock);

    // IPCC 2003, table 4.A.1, for tropical moist forest.
    let mass_kg = |dbh_cm: f64| (-2.289 + 2.649 * dbh_cm.ln() - 0.021 * dbh_cm.ln().powi(2)).exp();
    let crews = desk.get("/checks")["crews"].clone();
    assert_eq!((each(&crews, "crew"), each(&crews, "over_limit")), (json!(["one", "two"]), json!([1, 0])));
    for (crew, check_cm) in [(0, 36.0), (1, 40.4)] {
        let bias = crews[crew]["bias_fraction"].as_f64().unwrap();
        assert!((bias - (mass_kg(40.0) / mass_kg(check_cm) - 1.0)).abs() < 1e-9, "{bias}");
    }
    assert_eq!(doubts(&desk), json!({ &drawn["two"]: ["check"] }));
}

#[test]
fn a_visit_that_goes_on_after_a_restore_is_flagged() {
    let (camp, desk) = Desk::with(&["one"]);
    camp.deliver("one", &[("plots.csv", "plot,campaign,stratum\nopen,2026,swamp\ndone,2026,swamp\n")]);
    std::fs::create_dir(camp.path("card")).unwrap();
    camp.ok("device backup one card");
    camp.ok("device restore spare card");
    for (device, dbh_cm) in [("one", 20.1), ("spare", 20.2)] {
        camp.deliver(device, &[("trees.csv", &format!("plot,campaign,dbh_cm\nopen,2026,{dbh_cm}\n"))]);
    }
    assert_eq!(doubts(&desk), json!({ "open": ["restored"] }));
}
