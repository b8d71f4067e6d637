//! Bad links and restored backups lose nothing and double nothing.

use crate::camp::{Camp, PLOT, stems, wait_until};
use crate::relay::Network;
use standbook_central::Central;
use standbook_field::Device;
use standbook_sync::{Activity, Daemon, Error, ErrorKind, Extent, sync_over};
use std::cell::Cell;
use std::time::Duration;

fn camp_with_stems(count: usize) -> Camp {
    let camp = Camp::serving();
    camp.join("tablet");
    camp.record_stems("tablet", 0..count);
    camp
}

#[test]
fn the_daemon_waits_out_a_central_that_is_down_and_sends_what_is_recorded_later() {
    let mut camp = camp_with_stems(10);
    camp.kill_central();
    camp.fails("sync tablet --once", &["cannot be reached", "records are safe"]);
    let status = camp.json("device status tablet");
    assert_eq!((&status["waiting"], &status["problem"]["kind"]), (&11.into(), &"unreachable".into()));

    let tried = camp.relay.requests();
    let _daemon = camp.spawn("sync tablet");
    wait_until(|| camp.relay.requests() > tried);
    camp.serve();
    let device = Device::open(&camp.path("tablet")).unwrap();
    let is_synced = || device.status().is_ok_and(|status| status.waiting == 0 && status.problem.is_none());
    wait_until(is_synced);
    camp.record_stems("tablet", 10..20);
    wait_until(is_synced);
    assert_eq!(camp.exported("trees.csv"), stems(0..20));
}

#[test]
fn the_daemons_handle_reports_nudges_and_stops() {
    let camp = camp_with_stems(3);
    camp.relay.set(Network::CaptivePortal);
    let (sender, attempts) = std::sync::mpsc::channel();
    let daemon = Daemon::start(Device::open(&camp.path("tablet")).unwrap(), move |it| drop(sender.send(it.clone())));
    assert!(attempts.recv().unwrap().is_err());
    assert_eq!(daemon.status().problem.unwrap().kind, ErrorKind::NotCentral);
    camp.relay.set(Network::Sound);
    assert_eq!(attempts.iter().find_map(Result::ok).unwrap().sent, 4);
    // Unasked, it would now stay quiet for a minute.
    daemon.nudge();
    assert_eq!(attempts.recv_timeout(Duration::from_secs(45)).unwrap().unwrap().sent, 0);
    daemon.stop();
    assert!(attempts.recv().is_err());
    wait_until(|| daemon.status().activity == Activity::Stopped);
}

#[test]
fn only_centrals_answer_to_this_very_request_is_success() {
    let camp = camp_with_stems(3);
    camp.ok("sync tablet --once");
    camp.relay.set(Network::RepeatsAnswer);
    camp.fails("sync tablet --once", &["is not from this project's central"]);
    camp.record_stems("tablet", 3..5);
    camp.relay.set(Network::CaptivePortal);
    camp.fails("sync tablet --once", &["200 OK", "sign-in"]);
    assert_eq!(camp.waiting("tablet"), 2);
}

#[test]
fn a_proxys_error_a_redirect_or_a_429_is_not_success() {
    let camp = camp_with_stems(3);
    for answer in [
        "HTTP/1.1 502 Bad Gateway\r\ncontent-length: 0\r\n\r\n",
        "HTTP/1.1 429 Too Many Requests\r\ncontent-length: 0\r\n\r\n",
        "HTTP/1.1 302 Found\r\nlocation: /sign-in\r\ncontent-length: 0\r\n\r\n",
        "HTTP/1.1 200 OK\r\ncontent-length: 21\r\n\r\n{\"held\":4,\"setup\":\"\"}",
    ] {
        camp.relay.set(Network::Answers(answer));
        camp.fails("sync tablet --once", &[&answer[9..12], "safe on this device"]);
        assert_eq!(camp.waiting("tablet"), 4);
    }
}

#[test]
fn what_is_sent_again_after_a_lost_answer_counts_once() {
    let camp = camp_with_stems(50);
    camp.relay.set(Network::LosesAnswers);
    camp.fails("sync tablet --once", &["cannot be reached"]);
    let first = camp.json("central status central");
    camp.fails("sync tablet --once", &["cannot be reached"]);
    assert_eq!((&first["records"]["trees"], camp.waiting("tablet")), (&50.into(), 51));
    assert_eq!(camp.json("central status central")["project"], first["project"]);
    // The next batch overlaps the one that central has.
    camp.record_stems("tablet", 50..300);
    camp.relay.set(Network::Sound);
    camp.ok("sync tablet --once");
    assert_eq!(camp.exported("trees.csv"), stems(0..300));
    assert_eq!(camp.json("central status central")["forked"], serde_json::json!([]));
}

/// Syncs until it gets through a link that is cut after 20 kB each time, which must take several tries.
fn sync_through_cuts(camp: &Camp) -> Device {
    let central = Central::open(&camp.path("central")).unwrap();
    let mut device = Device::open(&camp.path("tablet")).unwrap();
    let cut_syncs = (0..20).position(|_| {
        let received = Cell::new(0);
        let link = |route: &str, body: &[u8]| {
            let answer = central.answer(route, body)?;
            received.set(received.get() + answer.len());
            if received.get() > 20_000 { Err(Error::new(ErrorKind::Unreachable, "cut")) } else { Ok(answer) }
        };
        sync_over(&mut device, Extent::Usual, &link).is_ok()
    });
    assert!(matches!(cut_syncs, Some(3..)), "{cut_syncs:?}");
    device
}

#[test]
fn a_large_setup_arrives_over_a_link_that_is_always_cut_before_its_end() {
    let camp = camp_with_stems(1);
    let mut random = fastrand::Rng::with_seed(1);
    let species: String = (0..4000).map(|_| format!("Shorea x{:x}\n", random.u128(..))).collect();
    camp.write("list", &[("species.csv", &format!("species\n{species}"))]);
    camp.ok("central import central list");
    let device = sync_through_cuts(&camp);
    assert_eq!(device.setup().unwrap().tables.get("species").unwrap().rows().count(), 4000);
    assert!(!camp.path("tablet/setup.part").exists());
}

#[test]
fn a_large_review_arrives_over_such_a_link_too() {
    let camp = camp_with_stems(1000);
    camp.ok("sync tablet --once");
    let mut random = fastrand::Rng::with_seed(1);
    let notes: String = (0..1000).map(|tag| format!("A1,2026,{tag},n{:x}\n", random.u128(..))).collect();
    camp.write("office", &[("trees.csv", &format!("plot,campaign,tag,note\n{notes}"))]);
    camp.ok("central import central office");
    assert_eq!(sync_through_cuts(&camp).list_having("trees", "note").unwrap().len(), 1000);
}

#[test]
fn two_syncs_of_one_device_at_once_double_nothing() {
    let camp = camp_with_stems(2000);
    std::thread::scope(|scope| (0..2).for_each(|_| drop(scope.spawn(|| camp.ok("sync tablet --once")))));
    assert_eq!((camp.exported("trees.csv"), camp.waiting("tablet")), (stems(0..2000), 0));
}

#[test]
fn a_central_restored_from_a_backup_is_sent_what_it_lost() {
    let mut camp = camp_with_stems(200);
    camp.ok("sync tablet --once");
    camp.ok("central backup central backup");
    camp.join("newcomer");
    camp.record("newcomer", &[("plots.csv", "plot,campaign,stratum\nB1,2026,swamp\n")]);
    camp.ok("sync newcomer --once");
    camp.record_stems("tablet", 200..230);
    camp.ok("sync tablet --once");
    // First with nothing new to send, and then with something.
    for count in [230, 240] {
        camp.restore("backup");
        assert_eq!(camp.exported("trees.csv"), stems(0..200));
        camp.record_stems("tablet", 0..count);
        let (succeeded, _, warnings) = camp.run("sync tablet --once");
        assert!(succeeded && warnings.contains("central had lost changes"), "{warnings}");
        assert_eq!(camp.exported("trees.csv"), stems(0..count));
    }
    camp.fails("sync newcomer --once", &["not known here", "join again"]);
    camp.join("newcomer");
    assert!(camp.exported("plots.csv").contains("B1,2026,swamp"));
}

#[test]
fn a_device_restored_from_a_backup_keeps_both_branches() {
    let camp = camp_with_stems(5);
    camp.copy("tablet", "backup");
    camp.record_stems("tablet", 5..8);
    camp.ok("sync tablet --once");
    camp.copy("backup", "tablet");
    camp.record_stems("tablet", 8..10);
    camp.ok("sync tablet --once");
    let (exported, expected) = (camp.exported("trees.csv"), stems(0..10));
    let mut lines: Vec<_> = exported.lines().collect();
    lines[1..].sort_unstable();
    assert_eq!(lines, expected.lines().collect::<Vec<_>>());
    assert_eq!(camp.json("central status central")["forked"][0], camp.json("device status tablet")["device"]);
}

#[test]
fn a_sync_costs_little_more_than_what_is_new() {
    let camp = camp_with_stems(0);
    let cost = || {
        camp.relay.take_traffic();
        camp.ok("sync tablet --once");
        camp.relay.take_traffic().len()
    };
    let (_, empty_at_first) = (cost(), cost());
    camp.record_stems("tablet", 0..3000);
    let (stems, empty_later) = (cost(), cost());
    camp.record("tablet", &[PLOT, ("trees.csv", "plot,campaign,tag,dbh_cm\nA1,2026,7,31.4\n")]);
    let correction = cost();
    println!("bytes: {stems} for 3,000 stems, {correction} for a correction, {empty_later} for nothing");
    // Numbers in the messages have grown by three digits.
    assert!(stems <= 25 * 3000 && correction <= 1000 && empty_later <= empty_at_first + 8);
}
