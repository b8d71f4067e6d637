//! Personal data is in no log and no ordinary export, and the chain does not need it.

mod erasure;
mod interviews;
mod teams;

use crate::camp::Camp;
use crate::interviewing::PASSCODE;
use rusqlite::Connection;
use standbook_field::crew::Crew;
use standbook_sync::Segment;
use std::path::{Path, PathBuf};

const LIST: &str = "household,respondent_name,phone,latitude,longitude,spouse\n\
                    H1,Wayan Sudarma,0812555019,-2.718281828459,113.5,Ketut Sudarma\n\
                    H2,Made Lestari,,,,\nH3,Nyoman Arta,,,,\n";
const ASSIGNMENTS: &str = "measure,name,campaign,crew\n\
                           interview,H1,2026,north\ninterview,H2,2026,south\ninterview,H3,2026,\n";
const HOUSEHOLDS: &str = "household,campaign,latitude,longitude,respondent_name,outcome\n\
                          H1,2026,-2.718281828459,113.5,Wayan Sudarma,interviewed\n";
const WITHOUT: &str = "household,campaign,outcome\nH1,2026,interviewed\n";

fn reveals(bytes: &[u8]) -> bool {
    let latitude = "-2.718281828459".parse::<f64>().unwrap().to_le_bytes();
    let secrets: [&[u8]; 3] = [b"Sudarma", b"2.718281828459", &latitude];
    secrets.iter().any(|secret| holds(bytes, secret))
}

fn holds(bytes: &[u8], part: &[u8]) -> bool {
    bytes.windows(part.len()).any(|window| window[0] == part[0] && window == part)
}

/// A file, or all those below a folder. Another process reads them, since closing a file drops this one's locks on it.
fn files_in(path: &Path) -> Vec<(PathBuf, Vec<u8>)> {
    match std::fs::read_dir(path) {
        Ok(entries) => entries.flat_map(|entry| files_in(&entry.unwrap().path())).collect(),
        Err(_) => {
            let read = std::process::Command::new("cat").arg(path).output().unwrap();
            assert!(read.status.success(), "{}", path.display());
            vec![(path.to_owned(), read.stdout)]
        }
    }
}

#[track_caller]
fn assert_nowhere_in(camp: &Camp, places: &[&str]) {
    for (path, bytes) in places.iter().flat_map(|place| files_in(&camp.path(place))) {
        assert!(!reveals(&bytes), "{}", path.display());
    }
}

/// A central with three households: one for the north, one for the south, and one for any team.
fn survey_camp() -> Camp {
    let camp = Camp::serving();
    camp.write("office", &[("household_list.csv", LIST), ("assignments.csv", ASSIGNMENTS)]);
    camp.ok("central import central office");
    camp
}

/// A team that has joined and set its passcode.
fn team(camp: &Camp, name: &str) -> Crew {
    camp.join(name);
    let mut team = Crew::open(&camp.path(name)).unwrap();
    team.set_passcode(PASSCODE).unwrap();
    team
}

/// Every change that central stores, unpacked, from segments whose signatures hold.
fn logs(store: &Connection) -> Vec<u8> {
    let mut query = store.prepare("SELECT bytes FROM segments").unwrap();
    let segments = query.query_map([], |row| row.get::<_, Vec<u8>>(0)).unwrap();
    let segments: Vec<_> = segments.map(|bytes| Segment::verify(&bytes.unwrap()).unwrap()).collect();
    segments.iter().flat_map(Segment::changes).flat_map(|(_, change)| change).copied().collect()
}

#[test]
fn a_respondents_name_and_position_come_out_only_when_asked_for() {
    let camp = Camp::serving();
    camp.join("tablet");
    camp.record("tablet", &[("households.csv", HOUSEHOLDS)]);
    camp.ok("sync tablet --once");
    assert_eq!(camp.exported("households.csv"), WITHOUT);
    let store = camp.store();
    let logs = logs(&store);
    assert!(logs.windows(11).any(|window| window == b"interviewed"));
    assert!(!reveals(&logs) && !reveals(&camp.relay.take_traffic()));
    drop(store);
    assert_nowhere_in(&camp, &["tablet", "central", "store", "export"]);
    camp.ok("central export central export --with-personal-data");
    assert_eq!(camp.read("export/households.csv"), HOUSEHOLDS);
    assert!(reveals(HOUSEHOLDS.as_bytes()));
}

#[test]
fn the_coordinators_import_is_sealed_too_and_the_chain_outlives_erasure() {
    let camp = Camp::serving();
    camp.write("office", &[("households.csv", HOUSEHOLDS)]);
    camp.ok("central import central office");
    assert!(camp.ok("central import central office").contains("0 corrected, 0 removed, 1 there already"));
    assert_eq!(camp.store().query_row("SELECT count(encrypted) FROM sealed", [], |row| row.get(0)), Ok(1));
    camp.alter_store(["UPDATE sealed SET encrypted = NULL"; 2]);
    assert!(!reveals(&logs(&camp.store())));
    camp.ok("central export central export --with-personal-data");
    assert_eq!(camp.read("export/households.csv"), WITHOUT);
}
