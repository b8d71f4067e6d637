//! Roles, one-time links and the log.

use super::{Desk, text};
use crate::camp::Camp;
use reqwest::Method;
use serde_json::{Value, json};
use standbook_central::Central;

impl Desk {
    /// Calls a route under `/api/v1`.
    fn ask(&self, method: &str, route: &str, body: &Value) -> (u16, Value) {
        let url = format!("{}{route}", self.project_url.split("/projects").next().unwrap());
        let request = self.client.request(method.parse::<Method>().unwrap(), url);
        let (status, bytes) = self.bytes(request.header("content-type", "application/json").body(body.to_string()));
        (status, serde_json::from_slice(&bytes).unwrap_or_default())
    }

    /// Somebody who uses a one-time link, at the same project.
    fn welcomed(&self, secret: &str, name: &str) -> Option<Desk> {
        let url = format!("{}/welcome", self.project_url.split("/projects").next().unwrap());
        let body = json!({ "secret": secret, "credentials": { "name": name, "password": "peat and meranti" } });
        let request = self.client.put(url).header("content-type", "application/json").body(body.to_string());
        let response = request.send().unwrap().error_for_status().ok()?;
        let cookie = response.headers()["set-cookie"].to_str().unwrap().split(';').next().unwrap().to_owned();
        let token = text(&serde_json::from_slice::<Value>(&response.bytes().unwrap()).unwrap()["csrf_token"]);
        Some(Desk { client: self.client.clone(), project_url: self.project_url.clone(), cookie, token })
    }

    fn grant(&self, name: &str, role: &str, sees_personal_data: bool) -> (u16, Value) {
        self.put(
            "/people",
            &json!({ "name": name, "rights": { "role": role, "sees_personal_data": sees_personal_data } }),
        )
    }

    fn add(&self, name: &str, role: &str) -> Desk {
        self.welcomed(&text(&self.grant(name, role, false).1["secret"]), name).unwrap()
    }
}

fn administered() -> (Camp, Desk) {
    let (camp, desk) = Desk::with(&[]);
    let secret = Central::open(&camp.path("central")).unwrap().welcome_administrator().unwrap().unwrap();
    let administrator = desk.welcomed(&secret, "sari").unwrap();
    assert!(desk.welcomed(&secret, "another").is_none(), "a link works once");
    (camp, administrator)
}

#[test]
fn a_verifier_changes_nothing_and_an_outsider_finds_nothing_by_any_route() {
    let (_camp, sari) = administered();
    let verifier = sari.add("vera", "verifier");
    let other = text(&sari.ask("POST", "/projects", &json!({ "name": "Hills", "methodology": "vm0006" })).1);
    assert_eq!(verifier.ask("GET", "/projects", &Value::Null).1.as_array().unwrap().len(), 1);

    let file: Value = serde_json::from_str(include_str!("../../../docs/openapi.json")).unwrap();
    let own = sari.project_url.rsplit('/').next().unwrap();
    let mut changes = 0;
    for (path, item) in file["paths"].as_object().unwrap() {
        let Some(route) = path.strip_prefix("/api/v1/projects/{project}") else { continue };
        for method in item.as_object().unwrap().keys().map(|method| method.to_uppercase()) {
            let route = route.replace(['{', '}'], "");
            let code =
                |project| verifier.ask(&method, &format!("/projects/{project}{route}"), &json!({})).1["code"].clone();
            assert_eq!(code(other.as_str()), "no_project", "{method} {path}");
            if method != "GET" {
                assert_eq!(code(own), "forbidden", "{method} {path}");
                changes += 1;
            }
        }
    }
    assert!(changes > 20);
    assert_eq!(verifier.get("")["name"], "Test forest");
}

#[test]
fn only_administrators_give_rights_and_the_log_says_who_did_what() {
    let (_camp, sari) = administered();
    let budi = sari.add("budi", "coordinator");
    assert_eq!(budi.grant("budi", "administrator", true).0, 403);
    let personal = || budi.bytes(budi.client.get(format!("{}/exports/folder?personal=true", budi.project_url))).0;
    assert_eq!(personal(), 403);
    assert_eq!(sari.grant("budi", "administrator", true), (200, json!({ "secret": null })));
    assert_eq!(personal(), 200);

    // One project's administrator is not central's, and gets no link for somebody who has a password.
    for (method, route) in [("GET", "/users"), ("GET", "/log"), ("POST", "/users"), ("POST", "/projects")] {
        assert_eq!(budi.ask(method, route, &json!({})).0, 403, "{method} {route}");
    }
    assert_eq!(budi.grant("budi", "verifier", false).1["code"], "yourself");
    let log = sari.get("/log")["deeds"].clone();
    let deeds =
        log.as_array().unwrap().iter().map(|it| ["name", "action", "detail"].map(|key| text(&it[key])).join(" | "));
    let expected = [
        "budi | GET exports/{form} | folder.zip, personal data",
        "sari | PUT people | budi: administrator, personal data",
        "sari | PUT people | budi: coordinator",
    ];
    assert_eq!(Vec::from_iter(deeds), expected);
    assert_eq!(budi.grant("sari", "verifier", false).1["secret"], Value::Null);

    assert_eq!(sari.ask("POST", "/users", &json!({ "change": "remove", "name": "budi" })).0, 200);
    assert_eq!(budi.ask("GET", "/projects", &Value::Null).0, 401);
}
