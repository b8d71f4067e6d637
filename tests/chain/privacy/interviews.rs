//! An interview's name, phone number, positions and photo, from the first answer to the erasure.

use super::erasure::{ciphertext, personal_export, remains, remains_at_central};
use super::{files_in, holds, logs};
use crate::camp::Camp;
use crate::interviewing::{CONSENT, NOTHING_ELSE, PASSCODE, Sitting, survey};
use standbook_field::crew::{Crew, InterviewStep, Refusal};

const LATITUDE: &str = "15.60793417";
const OUTLINE: &str = "15.6180339 -86.9 0 3;15.619 -86.9 0 3;15.619 -86.899 0 3";
const SECRETS: [&str; 5] = ["Xiomara", "50499887766", LATITUDE, "15.6180339", "blue door"];

fn interview(team: &mut Crew, household: &str) -> String {
    let mut sitting = Sitting::begin(team, household);
    sitting.say(&CONSENT).say(&NOTHING_ELSE).stand_at(LATITUDE, "-86.9494");
    sitting.say(&[("has_parcels", "yes"), ("parcel_cover[1]", "cropland"), ("parcel_year[1]", "2017")]);
    sitting.say(&[("parcel_area_outline[1]", OUTLINE), ("respondent_name", "Xiomara Paz"), ("phone", "50499887766")]);
    let picture = [&[0xff, 0xd8, 0xff][..], &b"blue door".repeat(900)].concat();
    sitting.team.photograph_in_interview(&sitting.response, "house_photo", &picture, "en").unwrap();
    sitting.response
}

fn revealed(bytes: &[u8]) -> Vec<&'static str> {
    let as_a_double = holds(bytes, &LATITUDE.parse::<f64>().unwrap().to_le_bytes());
    let is_there = |secret: &&str| holds(bytes, secret.as_bytes()) || (as_a_double && *secret == LATITUDE);
    SECRETS.into_iter().filter(is_there).collect()
}

#[track_caller]
fn assert_nowhere_in(camp: &Camp, places: &[&str]) {
    for (path, bytes) in places.iter().flat_map(|place| files_in(&camp.path(place))) {
        assert_eq!(revealed(&bytes), [""; 0], "{}", path.display());
    }
}

#[test]
fn a_respondent_is_in_no_tablet_bundle_log_or_export_and_after_erasure_not_at_central() {
    let (camp, mut team) = survey();
    let response = interview(&mut team, "H1");
    assert_nowhere_in(&camp, &["north"]);
    team.finish_interview(&response).unwrap();
    team.lock();
    assert_eq!(team.interview(&response, &InterviewStep::Resume, "en"), Err(Refusal::Locked));

    camp.ok("device bundle north up.standbook");
    let (has_synced, said, logged) = camp.run("sync north --once");
    assert!(has_synced && revealed((said + &logged).as_bytes()).is_empty());
    let parcels = camp.exported("household_parcels.csv");
    assert!(parcels.contains("H1,T5,1,cropland,"), "{parcels}");
    assert_eq!((revealed(&logs(&camp.store())), revealed(&camp.relay.take_traffic())), (vec![], vec![]));
    assert_nowhere_in(&camp, &["north", "up.standbook", "central", "central.log", "export"]);
    assert_eq!(revealed(personal_export(&camp).as_bytes()), SECRETS);

    let pieces = ciphertext(&camp.path("north"));
    assert!(remains_at_central(&camp, &pieces) > pieces.len() / 2);
    camp.ok("central erase central --household H1");
    assert_eq!((remains_at_central(&camp, &pieces), revealed(personal_export(&camp).as_bytes())), (0, vec![]));
    assert_eq!(camp.exported("household_parcels.csv"), parcels);
    camp.ok("sync north --once");
    assert_eq!(remains(&camp, "north", &pieces), 0);
    team.unlock(PASSCODE).unwrap();
    assert_eq!(team.interview(&response, &InterviewStep::Resume, "en"), Err(Refusal::Gone));
    assert_eq!(team.survey("en").unwrap().quotas[0].interviewed, 1);
}

#[test]
fn an_erased_household_can_be_interviewed_again_and_leaves_only_its_answers() {
    let (camp, mut team) = survey();
    camp.ok("central erase central --household H1");
    camp.ok("sync north --once");
    let response = interview(&mut team, "H1");
    camp.ok("central erase central --household H2");
    camp.ok("sync north --once");
    team.finish_interview(&response).unwrap();
    assert!(ciphertext(&camp.path("north")).is_empty() && team.interviews().unwrap().is_empty());
    camp.ok("sync north --once");
    assert!(camp.exported("household_parcels.csv").contains("H1,T5,1,cropland,"));
    assert_eq!(revealed(personal_export(&camp).as_bytes()), [""; 0]);
}

#[test]
fn a_focus_group_has_no_household_and_is_erased_by_its_response() {
    let (camp, mut team) = survey();
    let entry = serde_json::from_str(r#"{ "form": "focus-group", "community": "C01", "interviewer": "E1" }"#).unwrap();
    let mut sitting = Sitting { response: team.begin_interview(&entry).unwrap(), team: &mut team };
    sitting.say(&[("consent", "yes"), ("women", "7"), ("men", "0")]).stand_at(LATITUDE, "-86.9494");
    for address in
        ["forest_trend", "drivers", "cleared_by", "new_families", "fire_years", "if_closed", "what_would_help"]
    {
        sitting.step(serde_json::json!({ "step": "answer", "address": address, "answer": { "none": "dont_know" } }));
    }
    let picture = [&[0xff, 0xd8, 0xff][..], b"blue door"].concat();
    sitting.team.photograph_in_interview(&sitting.response, "sketch_map", &picture, "en").unwrap();
    sitting.finish().unwrap();
    camp.ok("sync north --once");
    let answers = camp.exported("form_answers.csv");
    assert!(answers.contains(",women,") && !camp.path("export/households.csv").exists(), "{answers}");
    assert_nowhere_in(&camp, &["north", "export"]);
    assert_eq!(revealed(personal_export(&camp).as_bytes()), [LATITUDE, "blue door"]);

    camp.ok(&format!("central erase central --response {}", sitting.response));
    assert_eq!((revealed(personal_export(&camp).as_bytes()), camp.exported("form_answers.csv")), (vec![], answers));
    camp.ok("sync north --once");
    assert!(ciphertext(&camp.path("north")).is_empty() && team.interviews().unwrap().is_empty());
}
