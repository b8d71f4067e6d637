//! In the console, a name needs the right to see personal data, and the log tells of each use of it by a code.

use super::{Desk, each, text};
use crate::interviewing::PASSCODE;
use serde_json::json;
use standbook_field::crew::Crew;

#[test]
fn names_and_recovery_codes_need_the_right_and_the_log_holds_only_codes() {
    let (camp, desk) = Desk::with(&["north"]);
    camp.alter_store(["UPDATE users SET role = 'administrator' WHERE name = 'ana'"; 2]);
    let mut team = Crew::open(&camp.path("north")).unwrap();
    team.set_passcode(PASSCODE).unwrap();
    let interview = "household,campaign,outcome,respondent_name\nH1,2026,interviewed,Wayan Sudarma\n";
    camp.deliver("north", &[("households.csv", interview)]);
    let (name, lock) = (json!({ "text": "sudarma" }), json!({ "device": desk.get("/privacy")["locked"][0]["device"] }));
    desk.is_refused("/privacy/search", &name, "the right to see personal data");
    desk.is_refused("/privacy/recovery-code", &lock, "the right to see personal data");

    let grant = json!({ "name": "ana", "rights": { "role": "administrator", "sees_personal_data": true } });
    let request = desk.client.put(format!("{}/people", desk.project_url)).header("content-type", "application/json");
    assert_eq!(desk.call(request.body(grant.to_string())).0, 200);
    let found = json!([{ "person": { "household": "H1" }, "known_as": ["Wayan Sudarma"] }]);
    assert_eq!(desk.post("/privacy/search", &name), found);
    let recovery = desk.post("/privacy/recovery-code", &lock);
    team.recover(&text(&recovery["code"]), "two red canoes").unwrap();
    desk.post("/privacy/erasures", &found[0]["person"]);
    assert_eq!(desk.post("/privacy/search", &name), json!([]));
    assert_eq!(each(&desk.get("/privacy")["erasures"], "by"), json!(["ana"]));

    let recovered = format!("north, lock {}", text(&recovery["lock"]));
    let details = json!(["", "H1", recovered, "H1", "ana: administrator, personal data"]);
    assert_eq!(each(&desk.get("/log")["deeds"], "detail"), details);
}
