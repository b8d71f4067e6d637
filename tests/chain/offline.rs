//! Bundles, relays and backups.

use crate::camp::{Camp, stems, wait_until};
use crate::photos::jpeg;
use crate::relay::Network;
use standbook_field::Device;
use standbook_sync::{Segment, bundle};

impl Camp {
    /// How many of a device's changes are only on it, handed on, and committed.
    fn standing(&self, device: &str) -> [u64; 3] {
        let status = self.json(&format!("device status {device}"));
        ["only_here", "handed_on", "confirmed"].map(|key| status[key].as_u64().unwrap())
    }

    fn cut_off(devices: &[&str]) -> Camp {
        let mut camp = Camp::serving();
        devices.iter().for_each(|device| camp.join(device));
        camp.kill_central();
        camp
    }
}

#[test]
fn records_go_up_and_receipts_and_setup_come_back_by_bundle() {
    let (camp, picture) = (Camp::cut_off(&["tablet"]), jpeg(300_000, 1));
    camp.record_stems("tablet", 0..4);
    camp.attach("tablet", "trees tag=1", &picture);
    assert_eq!(camp.standing("tablet"), [6, 0, 0]);
    camp.ok("central bundle central early");
    camp.ok("device bundle tablet up");
    camp.record_stems("tablet", 4..5);
    assert_eq!(camp.standing("tablet"), [1, 6, 0]);
    for _ in 0..2 {
        assert_eq!(
            camp.ok("central import central up"),
            "Crew tablet: committed up to change 6.\nPhotos committed: 1.\n"
        );
    }
    assert_eq!((camp.exported("trees.csv"), camp.exported_photos("")), (stems(0..4), vec![picture.clone()]));
    let up = std::fs::read(camp.path("up")).unwrap();
    assert!(!up.windows(32).any(|window| window == &picture[100..132]));

    camp.write("office", &[("strata.csv", "stratum,area_ha\nridge,5\n")]);
    camp.ok("central import central office");
    camp.ok("central bundle central back");
    assert!(camp.ok("device import tablet back").starts_with("Took central's receipt"));
    for stale in ["back", "early", "up"] {
        assert!(camp.ok(&format!("device import tablet {stale}")).starts_with("It has nothing new"));
    }
    assert_eq!(camp.standing("tablet"), [1, 0, 6]);
    let status = camp.json("device status tablet");
    assert_eq!((&status["photos_waiting"], &status["carrying"]), (&0.into(), &0.into()));
    camp.record("tablet", &[("plots.csv", "plot,campaign,stratum\nB1,2026,ridge\n")]);
}

#[test]
fn a_bundle_that_the_system_copies_is_handed_on_only_once_the_copy_reads_back_whole() {
    let camp = Camp::cut_off(&["tablet"]);
    camp.record_stems("tablet", 0..4);
    let mut crew = standbook_field::crew::Crew::open(&camp.path("tablet")).unwrap();
    let staged = crew.stage_bundle(&camp.path("cache"), true).unwrap();
    let copy = std::fs::read(staged.path()).unwrap();
    assert!(crew.confirm_copy(&staged, &copy[..copy.len() - 1]).is_err());
    assert_eq!(camp.standing("tablet"), [5, 0, 0]);
    crew.confirm_copy(&staged, &copy[..]).unwrap();
    assert_eq!(camp.standing("tablet"), [0, 5, 0]);
    std::fs::write(camp.path("up"), copy).unwrap();
    camp.ok("central import central up");
    assert_eq!(camp.exported("trees.csv"), stems(0..4));
}

#[test]
fn another_device_carries_a_bundle_both_ways_and_then_lets_go_of_it() {
    let camp = Camp::cut_off(&["north", "porter"]);
    camp.record_stems("north", 0..4);
    camp.ok("device bundle north first");
    assert!(camp.ok("device import porter first").contains("1 parcels"));
    assert!(camp.ok("device import porter first").contains("0 parcels"));
    camp.ok("device bundle porter second");
    camp.ok("central import central second");
    assert_eq!(camp.exported("trees.csv"), stems(0..4));
    camp.ok("central bundle central third");
    camp.ok("device import porter third");
    assert_eq!(camp.json("device status porter")["carrying"], 0);
    camp.ok("device bundle porter fourth");
    camp.ok("device import north fourth");
    assert_eq!(camp.standing("north"), [0, 0, 5]);
}

#[test]
fn any_one_bundle_is_enough_for_a_central_that_was_restored() {
    let mut camp = Camp::serving();
    camp.join("tablet");
    camp.ok("central backup central backup");
    camp.record_stems("tablet", 0..4);
    camp.ok("sync tablet --once");
    camp.restore("backup");
    camp.record_stems("tablet", 4..6);
    camp.ok("device bundle tablet up");
    camp.ok("central bundle central back");
    camp.ok("device import tablet back");
    assert_eq!(camp.standing("tablet"), [7, 0, 0]);
    camp.ok("central import central up");
    assert_eq!(camp.exported("trees.csv"), stems(0..6));
}

#[test]
fn a_bundle_that_is_damaged_or_anothers_is_never_taken_for_good() {
    let (camp, elsewhere) = (Camp::cut_off(&["tablet", "porter"]), Camp::cut_off(&["stranger"]));
    camp.record_stems("tablet", 0..4);
    camp.attach("tablet", "trees tag=1", &jpeg(100, 1));
    camp.ok("device bundle tablet up");
    camp.ok("central bundle central back --crew porter");
    let central = standbook_central::Central::open(&camp.path("central")).unwrap();
    let mut porter = Device::open(&camp.path("porter")).unwrap();
    let [up, back] = ["up", "back"].map(|name| std::fs::read(camp.path(name)).unwrap());
    for (whole, step) in [(&up, 13), (&back, 131)] {
        for place in (0..whole.len()).step_by(step).chain([whole.len() - 1]) {
            let mut altered = whole.clone();
            altered[place] ^= 1;
            for damaged in [&altered[..], &whole[..place]] {
                assert!(bundle::take(&mut porter, damaged).is_err(), "byte {place}");
                let is_noticed = central.take_bundle(damaged).map_or(true, |taken| !taken.problems.is_empty());
                assert!(is_noticed || whole == &back, "byte {place}");
            }
        }
    }
    assert_eq!(camp.exported("trees.csv"), stems(0..4), "the parts before the damage are taken");

    elsewhere.record_stems("stranger", 0..1);
    elsewhere.ok(&format!("device bundle stranger {}", camp.path("foreign").display()));
    camp.fails("central import central foreign", &["another project"]);
    camp.fails("device import porter foreign", &["another project"]);
    camp.fails("device import porter setup/project.toml", &["not a bundle"]);
    camp.fails("device bundle tablet setup/project.toml", &["is there already"]);
    camp.record_stems("tablet", 4..5);
    camp.fails("device bundle tablet stick/up", &["cannot be written"]);
    assert_eq!(camp.standing("tablet"), [1, 6, 0]);
}

#[test]
fn a_relay_collects_with_no_link_and_forwards_when_it_has_one() {
    let (mut camp, picture) = (Camp::cut_off(&["tablet", "laptop"]), jpeg(300_000, 1));
    let mut laptop = camp.spawn("sync laptop --relay 127.0.0.1:0");
    let address = laptop.first_line().strip_prefix("Relaying on ").unwrap().to_owned();
    camp.ok(&format!("device relay tablet {address}"));
    camp.record_stems("tablet", 0..4);
    camp.attach("tablet", "trees tag=1", &picture);
    for _ in 0..2 {
        camp.fails("sync tablet --once", &["central cannot be reached", "the relay has all"]);
    }
    assert_eq!((camp.standing("tablet"), &camp.json("device status laptop")["carrying"]), ([0, 6, 0], &3.into()));
    camp.record_stems("tablet", 4..6);
    let daemon = camp.spawn("sync tablet");
    wait_until(|| camp.standing("tablet") == [0, 8, 0]);
    drop(daemon);

    camp.serve();
    assert!(camp.run("sync laptop --once").0);
    assert_eq!(camp.json("device status laptop")["carrying"], 0);
    assert_eq!((camp.exported("trees.csv"), camp.exported_photos("")), (stems(0..6), vec![picture]));
    let store = camp.store();
    let last = store.query_row("SELECT bytes FROM segments ORDER BY revision DESC", [], |row| row.get::<_, Vec<u8>>(0));
    let author = Segment::verify(&last.unwrap()).unwrap().author();
    assert_eq!(camp.json("device status tablet")["device"], author.to_string());
    camp.kill_central();
    assert!(!camp.run("sync tablet --once").0);
    assert_eq!(camp.standing("tablet"), [0, 0, 8]);

    let elsewhere = Camp::cut_off(&["stranger"]);
    elsewhere.record_stems("stranger", 0..1);
    elsewhere.ok(&format!("device relay stranger {address}"));
    elsewhere.fails("sync stranger --once", &["the relay has not signed"]);
    assert_eq!(
        (elsewhere.standing("stranger"), &camp.json("device status laptop")["carrying"]),
        ([2, 0, 0], &0.into())
    );
}

#[test]
fn a_sign_in_page_is_not_taken_for_a_relay() {
    let camp = Camp::cut_off(&["tablet"]);
    camp.fails("device relay tablet camp/laptop", &["not a relay's address"]);
    assert_eq!(camp.ok("device relay tablet 192.0.2.20"), "Relay: http://192.0.2.20:8471\n");
    camp.ok(&format!("device relay tablet {}", camp.relay.url()));
    camp.relay.set(Network::CaptivePortal);
    camp.record_stems("tablet", 0..4);
    camp.fails("sync tablet --once", &["the relay has not signed"]);
    assert_eq!(camp.standing("tablet"), [5, 0, 0]);
}

#[test]
fn a_lost_device_is_restored_from_the_backup_that_it_kept() {
    let (mut camp, picture) = (Camp::cut_off(&["tablet"]), jpeg(1000, 1));
    camp.fails("device backup tablet card", &["no backup was made"]);
    camp.write("card", &[]);
    camp.ok("device backup tablet card");
    camp.record_stems("tablet", 0..4);
    camp.attach("tablet", "trees tag=1", &picture);
    std::fs::rename(camp.path("card"), camp.path("pocket")).unwrap();
    camp.fails("sync tablet --once", &["Put the card back"]);
    assert!(!camp.path("card").exists());
    std::fs::rename(camp.path("pocket"), camp.path("card")).unwrap();
    let daemon = camp.spawn("sync tablet");
    wait_until(|| camp.json("device status tablet")["backup"]["behind"] == 0);
    drop(daemon);

    camp.fails("device restore tablet card", &["holds a device already"]);
    camp.fails("device restore spare setup", &["holds 0 backups"]);
    std::fs::remove_dir_all(camp.path("tablet")).unwrap();
    camp.ok("device restore spare card");
    camp.serve();
    camp.ok("sync spare --once");
    assert_eq!((camp.exported("trees.csv"), camp.exported_photos("")), (stems(0..4), vec![picture]));
}

#[test]
fn a_backup_of_another_branch_is_not_overwritten() {
    let camp = Camp::cut_off(&["tablet"]);
    camp.write("card", &[]);
    camp.ok("device backup tablet card");
    camp.ok("device restore twin card");
    for (device, tags) in [("tablet", 0..4), ("twin", 10..11)] {
        camp.record_stems(device, tags);
        camp.ok(&format!("device backup {device} card"));
    }
    let folder = std::fs::read_dir(camp.path("card")).unwrap().next().unwrap().unwrap().path();
    let mut stores = std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let branch = stores.find(|path| path.file_name().unwrap().to_string_lossy().starts_with("branch-")).unwrap();
    assert!(camp.ok(&format!("device restore first {}", branch.display())).contains("4 trees"));
    assert!(camp.ok("device restore second card").contains("1 trees"));
}
