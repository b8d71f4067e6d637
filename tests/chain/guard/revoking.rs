//! What a revoked device sends, by any road, is kept and not counted.

use crate::camp::{Camp, stems};
use crate::photos::jpeg;
use standbook_field::Device;

const TOLD: &[&str] = &["has revoked this device", "kept in quarantine"];

/// The tablet's first three stems count, and it is revoked.
fn revoked() -> Camp {
    let camp = Camp::serving();
    camp.join("tablet");
    camp.join("laptop");
    camp.record_stems("tablet", 0..3);
    camp.ok("sync tablet --once");
    camp.ok("central revoke central tablet");
    camp.write("office", &[("strata.csv", "stratum,area_ha\nridge,5\n")]);
    camp.ok("central import central office");
    camp
}

/// The first and last change of each batch in quarantine.
fn batches(camp: &Camp) -> Vec<[u64; 2]> {
    let listed = camp.json("central quarantine list central");
    let batches = listed.as_array().unwrap().iter().flat_map(|device| device["batches"].as_array().unwrap());
    batches.map(|batch| ["first_change", "last_change"].map(|key| batch[key].as_u64().unwrap())).collect()
}

#[track_caller]
fn assert_kept_apart_until_released(camp: &Camp, tags: usize) {
    let status = camp.json("device status tablet");
    assert_eq!((&status["confirmed"], &status["problem"]["kind"]), (&4.into(), &"revoked".into()));
    let strata = Device::open(&camp.path("tablet")).unwrap().setup_tables().unwrap();
    assert_eq!(strata.get("strata").unwrap().len(), 1, "it got the new set-up");
    assert_eq!(camp.exported("trees.csv"), stems(0..3));
    assert!(camp.run("central export central export").2.contains("crew tablet are in quarantine"));
    camp.ok("central quarantine release central tablet");
    assert_eq!(camp.exported("trees.csv"), stems(0..tags));
    assert_eq!(camp.ok("central quarantine list central"), "Nothing is in quarantine.\n");
}

#[test]
fn over_http_all_of_it_is_quarantined_once() {
    let camp = revoked();
    camp.record_stems("tablet", 3..503);
    camp.fails("sync tablet --once", TOLD);
    camp.fails("sync tablet --once", TOLD);
    assert_eq!(batches(&camp), [[5, 132], [133, 260], [261, 504]]);
    assert_kept_apart_until_released(&camp, 503);
}

#[test]
fn a_package_tells_the_verifier() {
    let camp = revoked();
    camp.record_stems("tablet", 3..5);
    camp.fails("sync tablet --once", TOLD);
    camp.ok("central package central package.zip");
    let warnings = camp.json("verify package.zip")["warnings"].to_string();
    assert!(warnings.contains("crew tablet was revoked") && warnings.contains("up to 6"), "{warnings}");
}

#[test]
fn by_bundle_too_and_the_return_bundle_says_so() {
    let camp = revoked();
    camp.record_stems("tablet", 3..5);
    camp.ok("device bundle tablet up");
    camp.ok("device import laptop up");
    for _ in 0..2 {
        assert!(camp.ok("central import central up").contains("revoked, so in quarantine up to change 6"));
    }
    assert_eq!(batches(&camp), [[5, 6]]);
    camp.ok("central bundle central back");
    camp.fails("device import tablet back", TOLD);
    camp.ok("device import laptop back");
    assert_eq!(camp.json("device status laptop")["carrying"], 0);
    assert_kept_apart_until_released(&camp, 5);
}

#[test]
fn through_a_relay_too_even_once_it_has_been_told() {
    let mut camp = revoked();
    camp.kill_central();
    for tags in [3..5, 5..7] {
        let mut laptop = camp.spawn("sync laptop --relay 127.0.0.1:0");
        camp.ok(&format!("device relay tablet {}", laptop.first_line().strip_prefix("Relaying on ").unwrap()));
        camp.record_stems("tablet", tags.clone());
        camp.fails("sync tablet --once", if tags.start == 3 { &["the relay has all"] } else { TOLD });
        drop(laptop);
        camp.serve();
        camp.ok("sync laptop --once");
        camp.kill_central();
    }
    assert_eq!(batches(&camp).last().unwrap()[1], 8);
    assert_kept_apart_until_released(&camp, 7);
}

#[test]
fn what_it_carries_for_another_device_still_counts() {
    let camp = revoked();
    camp.record("laptop", &[("plots.csv", "plot,campaign,stratum\nB7,2026,swamp\n")]);
    camp.ok("device bundle laptop up");
    camp.ok("device import tablet up");
    camp.fails("sync tablet --once", TOLD);
    assert!(camp.exported("plots.csv").contains("B7") && batches(&camp).is_empty());
}

#[test]
fn the_coordinator_looks_it_over_releases_it_in_part_and_reinstates_the_device() {
    let camp = revoked();
    let picture = jpeg(500, 1);
    camp.record(
        "tablet",
        &[("households.csv", "household,campaign,respondent_name,outcome\nH1,2026,Sari,interviewed\n")],
    );
    camp.attach("tablet", "trees tag=1", &picture);
    camp.ok("device bundle tablet up");
    camp.ok("central import central up");
    camp.record("tablet", &[("trees.csv", "plot,campaign,tag,dbh_cm\nA1,2026,1,99.25\n")]);
    camp.fails("sync tablet --once", TOLD);
    camp.fails(&format!("device join tablet {}", camp.invite("--crew tablet")), &["this device is revoked"]);
    assert_eq!(camp.json("central status central")["photos"], 0);

    for _ in 0..2 {
        assert!(camp.ok("central quarantine export central tablet look").starts_with("Exported 3 quarantined"));
    }
    let changes = camp.read("look/changes.csv");
    assert!(changes.contains(",correct,trees,") && changes.contains(",dbh_cm,99.25") && !changes.contains("Sari"));
    assert!(camp.read("look/if_released/trees.csv").contains("A1,2026,1,99.25"));

    camp.ok("central quarantine release central tablet --up-to 1");
    assert_eq!(camp.exported_photos("--with-personal-data"), [picture]);
    assert!(camp.read("export/households.csv").contains("Sari"));
    assert_eq!(camp.read("export/trees.csv"), stems(0..3));
    camp.fails("central reinstate central tablet", &["release them first"]);
    camp.ok("central quarantine release central tablet");
    camp.fails("sync tablet --once", TOLD);
    camp.ok("central reinstate central tablet");
    assert!(camp.ok("sync tablet --once").contains("set-up was updated"));
    assert!(camp.exported("trees.csv").contains("A1,2026,1,99.25") && camp.waiting("tablet") == 0);
}

#[test]
fn a_device_is_named_by_its_crew_or_its_key_and_never_guessed_at() {
    let camp = Camp::serving();
    for device in ["first", "second"] {
        camp.ok(&format!("device join {device} {}", camp.invite("--crew north")));
    }
    let key = camp.json("device status first")["device"].as_str().unwrap()[..8].to_owned();
    camp.fails("central revoke central north", &["several devices", &key]);
    camp.fails(&format!("central revoke central {}", &key[..7]), &["no device answers"]);
    camp.ok(&format!("central revoke central {key}"));
    assert_eq!(camp.ok("central status central").matches("; revoked 2").count(), 1);
    camp.fails("sync first --once", TOLD);
    camp.ok("sync second --once");
}
