//! A crew is told what its assignments need, and no more.

use crate::camp::Camp;
use standbook_field::Device;
use standbook_records::Value;
use standbook_sync::Briefing;
use std::sync::Arc;

const FILES: [(&str, &str); 7] = [
    (
        "project.toml",
        "format = 1\nname = \"Briefed\"\n[biomass]\nequation = \"ipcc-2003-wet\"\n\
         [designs.square]\nnests = [{ min_dbh_cm = 5, length_m = 50, width_m = 20 }]\n",
    ),
    ("strata.csv", "stratum,area_ha\nswamp,100\n"),
    (
        "plots.csv",
        "plot,campaign,date,stratum,slope_deg,latitude,longitude\nA,first,2016-03-01,swamp,,,\nA,again,2021-03-01,swamp,,,\n\
         B,again,2021-03-02,swamp,7,-2.3,113.9\nC,again,2021-03-03,swamp,,,\nD,2026,2026-03-03,swamp,,,\n",
    ),
    ("trees.csv", "plot,campaign,tag,dbh_cm\nA,first,1,25\nA,again,1,30\nB,again,1,77.7\nC,again,1,30\nC,again,2,30\n"),
    ("stumps.csv", "plot,campaign,stump,diameter_cm\nA,again,1,41\n"),
    (
        "households.csv",
        "household,campaign,outcome,respondent_name,latitude,longitude\nH1,again,interviewed,Secret,-2.5,113.5\n",
    ),
    (
        "assignments.csv",
        "measure,name,campaign,stratum,crew,checks_campaign\nplot,A,2026,swamp,,\nplot,B,check,swamp,,again\n\
         plot,C,2026,swamp,others,\nplot,D,2026,swamp,,\ninterview,H1,2026,,,\n",
    ),
];

fn camp() -> Camp {
    let mut camp = Camp::empty();
    std::fs::create_dir(camp.path("project")).unwrap();
    FILES.iter().for_each(|(name, text)| std::fs::write(camp.path("project").join(name), text).unwrap());
    camp.ok("central init central --from project");
    camp.serve();
    camp.join("tablet");
    camp
}

fn briefing(camp: &Camp) -> Arc<Briefing> {
    Device::open(&camp.path("tablet")).unwrap().briefing().unwrap()
}

#[test]
fn a_crew_gets_the_last_visit_to_its_own_plots_and_nothing_personal_or_to_be_checked() {
    let briefing = briefing(&camp());
    let revisit = briefing.earlier_of("plot", "A", "2026").unwrap();
    assert_eq!(revisit.record["campaign"], "again".into());
    assert_eq!(
        revisit.descendants["trees"].iter().map(|stem| &stem["dbh_cm"]).collect::<Vec<_>>(),
        [&Value::from(30.0)]
    );
    assert_eq!(revisit.descendants["stumps"].len(), 1);
    assert_eq!(briefing.earlier_of("plot", "C", "2026"), None);
    assert_eq!((briefing.stage_of("plot", "D", "2026"), briefing.stage_of("plot", "A", "2026")), (Some("done"), None));

    let check = briefing.earlier_of("plot", "B", "check").unwrap();
    assert!(check.is_blind && check.descendants.is_empty());
    assert_eq!(check.record.keys().collect::<Vec<_>>(), ["campaign", "latitude", "longitude", "plot", "stratum"]);
    let household = &briefing.earlier_of("interview", "H1", "2026").unwrap().record;
    assert_eq!(household.keys().collect::<Vec<_>>(), ["campaign", "household", "outcome"]);

    // Plots A and C, with one and two stems of 478.707 kg on a tenth of a hectare. B is to be checked.
    let stratum = briefing.stratum("swamp", "again").unwrap();
    assert_eq!((stratum.plots, stratum.largest_dbh_cm), (2, 30.0));
    assert!((stratum.agb_t_ha - 1.5 * 4.78707).abs() < 1e-9 && (stratum.stems_per_ha[3] - 15.0).abs() < 1e-9);
    let plots = briefing.progress.iter().find(|it| it.measure == "plot" && it.campaign == "2026").unwrap();
    assert_eq!((plots.assigned, plots.done), (3, 1));
}

#[test]
fn a_briefing_comes_by_bundle_too() {
    let camp = camp();
    std::fs::write(camp.path("assignments.csv"), "measure,name,campaign\nplot,C,2027\n").unwrap();
    camp.ok("central import central assignments.csv");
    camp.ok("central bundle central back.standbook");
    Device::open(&camp.path("tablet")).unwrap().take_bundle(&camp.path("back.standbook")).unwrap();
    assert_eq!(briefing(&camp).earlier_of("plot", "C", "2027").unwrap().descendants["trees"].len(), 2);
}
