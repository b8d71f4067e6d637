//! The two promises: what a release wrote still opens, and what it offered is still there.
//!
//! `scripts/pin-release` writes the archives in this folder.

mod surface;

use crate::camp::Camp;
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

fn here() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../../tests/chain/released")
}

fn releases() -> Vec<Camp> {
    let files = std::fs::read_dir(here()).unwrap().map(|entry| entry.unwrap().path());
    let unpack = |path| {
        let camp = Camp::empty();
        zip::ZipArchive::new(std::fs::File::open(path).unwrap()).unwrap().extract(camp.path("")).unwrap();
        camp
    };
    let camps: Vec<Camp> = files.filter(|path| path.extension().is_some_and(|it| it == "zip")).map(unpack).collect();
    assert!(!camps.is_empty());
    camps
}

fn records(path: &Path) -> Vec<BTreeMap<String, String>> {
    csv::Reader::from_path(path).unwrap().deserialize().map(Result::unwrap).collect()
}

/// Every file that the release exported is exported today, with the same values.
fn assert_kept(then: &Path, now: &Path) {
    for entry in std::fs::read_dir(then).unwrap().map(Result::unwrap) {
        let (then, now) = (entry.path(), now.join(entry.file_name()));
        if then.is_dir() {
            assert_kept(&then, &now);
        } else if then.extension().is_some_and(|ending| ending == "csv") {
            let (old, new) = (records(&then), records(&now));
            assert_eq!(old.len(), new.len(), "{now:?}");
            for (old, new) in old.iter().zip(&new) {
                assert!(old.iter().all(|(column, value)| new.get(column) == Some(value)), "{old:?} is now {new:?}");
            }
        } else if entry.file_name() != ".standbook-export" {
            assert!(std::fs::read(&then).unwrap() == std::fs::read(&now).unwrap(), "{now:?}");
        }
    }
}

#[test]
fn a_released_central_takes_a_released_bundle_and_exports_what_it_did_then() {
    for camp in releases() {
        camp.ok("central import central bundle.standbook");
        camp.ok("central export central today --with-personal-data");
        assert!(camp.read("today/households.csv").contains("Respondent One"));
        assert_kept(&camp.path("export"), &camp.path("today"));
        assert!(camp.json("account export")["total"]["baseline_tco2e"].as_f64().unwrap() > 0.0);
    }
}

#[test]
fn a_released_device_still_has_what_it_had_not_sent() {
    for camp in releases() {
        assert_eq!(camp.waiting("device"), 3);
        camp.ok("device bundle device today.standbook");
        camp.ok("central import central today.standbook");
        camp.ok("central export central today --with-personal-data");
        assert_kept(&camp.path("export"), &camp.path("today"));
        camp.ok("central bundle central receipt.standbook");
        camp.ok("device import device receipt.standbook");
        assert_eq!(camp.waiting("device"), 0);
    }
}

#[test]
fn a_released_package_verifies() {
    for camp in releases() {
        assert_eq!(camp.json("verify package.zip")["findings"], serde_json::json!([]));
    }
}
