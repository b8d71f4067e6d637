//! After an erasure, not even central's key brings a person back, from any file.

use super::{files_in, holds, survey_camp, team};
use crate::camp::{Camp, is_on_postgres};
use rusqlite::Connection;
use standbook_field::Device;
use std::path::Path;

const HEADER: &str = "household,campaign,latitude,longitude,respondent_name,outcome\n";

/// Records an interview with a photo.
fn interview(camp: &Camp, device: &str, household: &str, campaign: &str, name: &str) {
    let row = format!("{HEADER}{household},{campaign},-2.718281828459,113.5,{name},interviewed\n");
    camp.record(device, &[("households.csv", &row)]);
    let mut device = Device::open(&camp.path(device)).unwrap();
    let record = device.list("households").unwrap().pop().unwrap().id;
    let picture = [&[0xff, 0xd8, 0xff][..], &name.as_bytes().repeat(900)].concat();
    device.write(|writer| writer.attach_photo(record, &picture, name)).unwrap();
}

/// Pieces from all over each encrypted value and photo on a device, short enough to lie within one page of a store.
pub(super) fn ciphertext(device: &Path) -> Vec<Vec<u8>> {
    let store = Connection::open(device.join("device.sqlite")).unwrap();
    let query = "SELECT encrypted FROM sealed JOIN records ON number = created WHERE kind <> '_locks'";
    let mut query = store.prepare(query).unwrap();
    let values = query.query_map([], |row| row.get::<_, Vec<u8>>(0)).unwrap().map(Result::unwrap);
    let photos = files_in(device).into_iter().filter(|(path, _)| path.starts_with(device.join("photos")));
    let photos = photos.map(|(_, bytes)| bytes);
    let pieces =
        |bytes: Vec<u8>| [100, bytes.len() / 2, bytes.len() - 24].map(|start| bytes[start..start + 24].to_vec());
    values.chain(photos).flat_map(pieces).collect()
}

pub(super) fn remains(camp: &Camp, folder: &str, pieces: &[Vec<u8>]) -> usize {
    let files = files_in(&camp.path(folder));
    pieces.iter().filter(|piece| files.iter().any(|(_, bytes)| holds(bytes, piece))).count()
}

/// Central's own files, or on PostgreSQL a copy of its tables.
pub(super) fn remains_at_central(camp: &Camp, pieces: &[Vec<u8>]) -> usize {
    remains(
        camp,
        if is_on_postgres() {
            drop(camp.store());
            "store"
        } else {
            "central"
        },
        pieces,
    )
}

pub(super) fn personal_export(camp: &Camp) -> String {
    let (succeeded, _, warnings) = camp.run("central export central everything --with-personal-data");
    assert!(succeeded && !warnings.contains("missing") && !warnings.contains("damaged"), "{warnings}");
    files_in(&camp.path("everything")).iter().map(|(_, bytes)| String::from_utf8_lossy(bytes)).collect()
}

#[test]
fn an_erased_person_is_in_no_file_of_central_a_tablet_or_its_backup() {
    let camp = survey_camp();
    let mut north = team(&camp, "north");
    interview(&camp, "north", "H1", "2026", "Wayan Sudarma");
    let on_the_tablet = ciphertext(&camp.path("north"));
    interview(&camp, "north", "H2", "2026", "Made Lestari");
    camp.write("card", &[]);
    camp.ok("device backup north card");
    camp.ok("sync north --once");
    camp.join("lost");
    camp.ok("central revoke central lost");
    interview(&camp, "lost", "H1", "2025", "Wayan Sudarma");
    camp.fails("sync lost --once", &["revoked"]);
    let in_quarantine = ciphertext(&camp.path("lost"));
    assert!(remains_at_central(&camp, &on_the_tablet) > 6 && remains_at_central(&camp, &in_quarantine) > 3);
    assert!(remains(&camp, "north", &on_the_tablet) > 6 && remains(&camp, "card", &on_the_tablet) > 6);
    assert!(personal_export(&camp).contains("Sudarma"));
    let answers = camp.exported("households.csv");

    let found = "household H1: Wayan Sudarma; 0812555019; Ketut Sudarma\n";
    assert_eq!(camp.ok("central find-person central sudarma"), found);
    assert_eq!(camp.ok("central find-person central 0812-555"), "household H1: Wayan Sudarma; 0812555019\n");
    camp.fails("central erase central --household h1", &["no household `h1`"]);
    let erased = camp.ok("central erase central --household H1");
    assert_eq!(erased, "Erased household H1: the personal values of 5 changes, and 1 photos.\n");
    assert_eq!(remains_at_central(&camp, &[on_the_tablet.clone(), in_quarantine].concat()), 0);
    assert_eq!(camp.ok("central find-person central sudarma"), "");
    assert!(camp.ok("central erase central --list").starts_with("household H1, at 20"));
    assert_eq!(camp.exported("households.csv"), answers);

    camp.ok("sync north --once");
    assert_eq!((remains(&camp, "north", &on_the_tablet), remains(&camp, "card", &on_the_tablet)), (0, 0));
    assert!(north.contacts().unwrap().unwrap().is_empty());
    assert_eq!(camp.json("device status north")["photos_waiting"], 0);

    camp.ok("central quarantine release central lost");
    camp.ok("central import central office");
    let everything = personal_export(&camp);
    assert!(!everything.contains("Sudarma") && everything.contains(&"Made Lestari".repeat(900)));
}

#[test]
fn what_arrives_after_an_erasure_is_never_stored() {
    let camp = survey_camp();
    for device in ["online", "offline"] {
        camp.join(device);
        interview(&camp, device, "H1", device, "Wayan Sudarma");
    }
    let pieces = ["online", "offline"].map(|device| ciphertext(&camp.path(device))).concat();
    camp.ok("central erase central --household H1");
    camp.ok("sync online --once");
    camp.ok("device bundle offline up.standbook");
    camp.ok("central import central up.standbook");
    camp.ok("central bundle central down.standbook");
    camp.ok("device import offline down.standbook");
    assert_eq!(remains_at_central(&camp, &pieces), 0);
    assert_eq!(remains(&camp, "online", &pieces) + remains(&camp, "offline", &pieces), 0);
    assert_eq!(camp.exported("households.csv").matches(",interviewed").count(), 2);
    assert!(!personal_export(&camp).contains("Sudarma"));
}

#[test]
fn erasing_changes_no_credit_and_the_package_still_verifies() {
    let camp = Camp::empty();
    camp.copy(Path::new(env!("CARGO_MANIFEST_DIR")).join("../../examples/vmd0007"), "case");
    camp.ok("central init central --from case");
    assert!(camp.ok("central erase central --household H001").contains("personal values of 1 changes"));
    camp.ok("central export central export");
    assert_eq!(camp.json("account export")["years"], camp.json("account case")["years"]);
    camp.ok("central package central package.zip");
    camp.ok("verify package.zip");
}
