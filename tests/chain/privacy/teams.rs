//! Names reach the team that is to visit, and only its passcode opens them.

use super::{LIST, PASSCODE, assert_nowhere_in, survey_camp, team};
use standbook_field::crew::{Crew, Lock, Refusal};

fn names(team: &mut Crew) -> Vec<String> {
    team.contacts().unwrap().unwrap().into_iter().map(|(code, contact)| format!("{code} {}", contact.name)).collect()
}

#[test]
fn a_households_name_reaches_its_own_team_alone_by_sync_or_by_bundle() {
    let camp = survey_camp();
    let (mut north, mut south) = (team(&camp, "north"), team(&camp, "south"));
    north.lock();
    camp.ok("sync north --once");
    assert_eq!(north.contacts(), Err(Refusal::Locked));
    assert_eq!(north.unlock("green parrot"), Err(Refusal::WrongPasscode));
    north.unlock(PASSCODE).unwrap();
    assert_eq!(names(&mut north), ["H1 Wayan Sudarma"]);
    let contact = &north.contacts().unwrap().unwrap()["H1"];
    assert_eq!(
        (contact.phone.as_str(), contact.position),
        ("0812555019", Some(("-2.718281828459".parse().unwrap(), 113.5)))
    );
    assert_eq!(contact.further, [("spouse".to_owned(), "Ketut Sudarma".to_owned())]);

    camp.ok("device bundle south up.standbook");
    camp.ok("central import central up.standbook");
    camp.ok("central bundle central down.standbook");
    camp.ok("device import south down.standbook");
    assert_eq!(names(&mut south), ["H2 Made Lestari"]);

    assert_eq!(camp.exported("household_list.csv"), "household\nH1\nH2\nH3\n");
    assert!(!camp.path("export/set_apart").exists());
    assert_nowhere_in(&camp, &["north", "south", "up.standbook", "down.standbook", "central", "central.log", "export"]);
    assert!(!super::reveals(&super::logs(&camp.store())) && super::reveals(LIST.as_bytes()));
    assert!(camp.ok("central import central office").starts_with("Records: 0 added, 0 corrected"));

    camp.write("office", &[("assignments.csv", "measure,name,campaign,crew\ninterview,H1,2026,South\n")]);
    camp.ok("central import central office/assignments.csv");
    camp.ok("sync north --once");
    camp.ok("sync south --once");
    assert_eq!((names(&mut north).len(), names(&mut south).len()), (0, 2));
}

#[test]
fn a_second_key_for_a_device_is_sent_no_names() {
    let camp = survey_camp();
    camp.join("north");
    camp.copy("north", "copy");
    for device in ["north", "copy"] {
        let mut crew = Crew::open(&camp.path(device)).unwrap();
        crew.set_passcode(PASSCODE).unwrap();
        camp.ok(&format!("sync {device} --once"));
        assert_eq!(crew.contacts().unwrap().map(|contacts| contacts.len()), (device == "north").then_some(1));
    }
}

#[test]
fn a_recovery_code_opens_a_tablet_once() {
    let camp = survey_camp();
    let mut north = team(&camp, "north");
    north.lock();
    assert!(matches!(north.lock_state(), Ok(Lock::Locked { is_recoverable: false, .. })));
    assert_eq!(north.set_passcode("another passcode"), Err(Refusal::Locked));
    camp.fails("central recovery-code central north", &["sync or write a bundle"]);
    camp.ok("sync north --once");
    let Ok(Lock::Locked { number, is_recoverable: true }) = north.lock_state() else { panic!("it is not locked") };
    let code = camp.ok(&format!("central recovery-code central north --lock {number}"));
    assert_eq!(north.recover(&code, "short"), Err(Refusal::ShortPasscode { shortest: 8 }));
    north.recover(&code.to_lowercase().replace('-', " ").replace('0', "o"), "two red canoes").unwrap();
    assert_eq!(names(&mut north), ["H1 Wayan Sudarma"]);
    assert_eq!(north.recover(&code, "three red canoes"), Err(Refusal::WrongRecoveryCode));
    assert_eq!(north.unlock(PASSCODE), Err(Refusal::WrongPasscode));
    north.change_passcode("two red canoes", "four red canoes").unwrap();
    camp.ok("sync north --once");
    north.recover(&camp.ok("central recovery-code central north"), PASSCODE).unwrap();
    assert_eq!(names(&mut north), ["H1 Wayan Sudarma"]);
}

#[test]
fn a_houses_position_is_refused_in_the_assignments() {
    let camp = survey_camp();
    camp.write(
        "office",
        &[("assignments.csv", "measure,name,campaign,latitude,longitude\ninterview,H1,2026,-2.7,113\n")],
    );
    camp.fails("central import central office/assignments.csv", &["household H1", "household_list.csv"]);
}
