//! The routes by which a coordinator sets a project up, plans, merges, reviews, closes a period and exports.

mod exporting;
mod flags;
mod maps;
mod merging;
mod people;
mod periods;
mod planning;
mod privacy;
mod rulings;
mod setting_up;

use crate::camp::Camp;
use reqwest::blocking::{Client, RequestBuilder};
use serde_json::{Value, json};

/// A coordinator who is signed in to a camp's one project.
struct Desk {
    client: Client,
    project_url: String,
    cookie: String,
    token: String,
}

impl Desk {
    fn open(camp: &mut Camp) -> Desk {
        let api = format!("http://{}/api/v1", camp.serve());
        let client = Client::builder().no_proxy().tls_certs_only([]).timeout(None).build().unwrap();
        let credentials = json!({ "name": "ana", "password": camp.ok("central user central ana").trim() });
        let sign_in = client.post(format!("{api}/sign-in")).header("content-type", "application/json");
        let response = sign_in.body(credentials.to_string()).send().unwrap();
        let cookie = response.headers()["set-cookie"].to_str().unwrap().split(';').next().unwrap().to_owned();
        let session: Value = serde_json::from_slice(&response.bytes().unwrap()).unwrap();
        let mut desk =
            Desk { client, project_url: format!("{api}/projects"), cookie, token: text(&session["csrf_token"]) };
        let (_, projects) = desk.call(desk.client.get(&desk.project_url));
        desk.project_url += &format!("/{}", text(&projects[0]["id"]));
        desk
    }

    /// A small project, with devices that have joined it.
    fn with(devices: &[&str]) -> (Camp, Desk) {
        let mut camp = Camp::set_up("");
        let desk = Desk::open(&mut camp);
        devices.iter().for_each(|device| camp.join(device));
        (camp, desk)
    }

    fn bytes(&self, request: RequestBuilder) -> (u16, Vec<u8>) {
        let response = request.header("cookie", &self.cookie).header("x-csrf-token", &self.token).send().unwrap();
        (response.status().as_u16(), response.bytes().unwrap().to_vec())
    }

    fn call(&self, request: RequestBuilder) -> (u16, Value) {
        let (status, bytes) = self.bytes(request);
        (status, if bytes.is_empty() { Value::Null } else { serde_json::from_slice(&bytes).unwrap() })
    }

    #[track_caller]
    fn download(&self, route: &str) -> Vec<u8> {
        // No revision is this late, so the answer is never an older one that was at hand.
        let fresh = format!("{}revision={}", if route.contains('?') { '&' } else { '?' }, u32::MAX);
        let (status, bytes) = self.bytes(self.client.get(format!("{}{route}{fresh}", self.project_url)));
        assert_eq!(status, 200, "{route}: {}", String::from_utf8_lossy(&bytes));
        bytes
    }

    #[track_caller]
    fn get(&self, route: &str) -> Value {
        serde_json::from_slice(&self.download(route)).unwrap()
    }

    fn send(&self, route: &str, body: impl Into<Vec<u8>>) -> (u16, Value) {
        let request = self.client.post(format!("{}{route}", self.project_url));
        self.call(request.header("content-type", "application/json").body(body.into()))
    }

    #[track_caller]
    fn post(&self, route: &str, body: &Value) -> Value {
        let (status, answer) = self.send(route, body.to_string());
        assert_eq!(status, 200, "{route}: {answer}");
        answer
    }

    fn put(&self, route: &str, body: &Value) -> (u16, Value) {
        let request = self.client.put(format!("{}{route}", self.project_url));
        self.call(request.header("content-type", "application/json").body(body.to_string()))
    }

    #[track_caller]
    fn upload(&self, route: &str, file: impl Into<Vec<u8>>) -> Value {
        let (status, answer) = self.send(route, file);
        assert_eq!(status, 200, "{route}: {answer}");
        answer
    }

    #[track_caller]
    fn is_refused(&self, route: &str, body: &Value, saying: &str) {
        let (status, answer) = self.send(route, body.to_string());
        assert!((400..500).contains(&status) && answer.to_string().contains(saying), "{route}: {answer}");
    }

    /// The first record of a kind that a search finds.
    #[track_caller]
    fn record(&self, kind: &str, search: &str) -> Value {
        let found = self.get(&format!("/records?kind={kind}&search={search}"));
        self.get(&format!("/records/{}", text(&found["table"]["rows"][0][0])))
    }

    #[track_caller]
    fn rule(&self, shown: &Value, ruling: &str, remark: &str) {
        self.post("/rulings", &ruling_on(shown, ruling, remark));
    }
}

fn ruling_on(shown: &Value, ruling: &str, remark: &str) -> Value {
    json!({ "record": shown["record"]["id"], "seen": shown["seen"], "ruling": ruling, "remark": remark })
}

fn route_of(shown: &Value) -> String {
    format!("/records/{}", text(&shown["record"]["id"]))
}

#[track_caller]
fn text(value: &Value) -> String {
    value.as_str().unwrap().to_owned()
}

/// JSON as the value of a query's parameter.
fn in_query(value: &Value) -> String {
    value.to_string().bytes().map(|byte| format!("%{byte:02X}")).collect()
}

/// One key of each item in a list.
#[track_caller]
fn each(list: &Value, key: &str) -> Value {
    list.as_array().unwrap().iter().map(|item| item[key].clone()).collect()
}

impl Camp {
    #[track_caller]
    fn deliver(&self, device: &str, files: &[(&str, &str)]) {
        self.record(device, files);
        self.ok(&format!("sync {device} --once"));
    }
}
