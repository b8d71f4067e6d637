//! Every route in docs/openapi.json, with no credential, a revoked one and another project's.

use super::{camp, client, join, outcome, serve, sign_in, signed};
use crate::camp::{SETTINGS, stems};
use crate::photos::jpeg;
use serde_json::{Value, json};
use standbook_central::Central;
use standbook_records::changes::{FileHash, Link};
use standbook_sync::bundle::{BundleReader, Item};
use standbook_sync::protocol::{self, Request};
use standbook_sync::{JoinCode, Key, Replica, Segment, Setup};

/// The method and path of each operation that takes a sort of credential, or with `None` takes none.
fn operations(scheme: Option<&str>) -> Vec<(String, String)> {
    let file: Value = serde_json::from_str(include_str!("../../../docs/openapi.json")).unwrap();
    let mut found = Vec::new();
    for (path, item) in file["paths"].as_object().unwrap() {
        for (method, operation) in item.as_object().unwrap().iter().filter(|(key, _)| *key != "servers") {
            let first = operation["security"].as_array().expect("each operation states its security").first();
            let named = first.map(|it| if it.get("signature").is_some() { "signature" } else { "session" });
            if named == scheme {
                found.push((method.to_uppercase(), path.clone()));
            }
        }
    }
    assert!(!found.is_empty());
    found
}

#[test]
fn only_the_pages_the_health_route_and_signing_in_are_open_to_all() {
    let camp = camp();
    let ((_server, url), client) = (serve(&camp, ""), client().build().unwrap());
    let mut open = Vec::new();
    for (method, path) in operations(None) {
        let (status, said) = outcome(client.request(method.parse().unwrap(), format!("{url}{path}")).send());
        assert!(!said.contains("Test forest"), "{path}");
        open.push(format!("{method} {path} {status}"));
    }
    open.sort();
    let pages = ["GET / 200", "GET /assets/{file} 404", "GET /health/v1 200"];
    let signing_in = ["POST /api/v1/sign-in 415", "POST /api/v1/welcome 415", "PUT /api/v1/welcome 415"];
    assert_eq!(open, [pages, signing_in].concat());
}

/// A coordinator has all of a central's projects, so the foreign credentials are another central's and a device's.
#[test]
fn the_consoles_routes_take_nothing_but_a_live_session_of_this_central() {
    let (camp, elsewhere, client) = (camp(), camp(), client().build().unwrap());
    let ((_server, url), (_other, other_url)) = (serve(&camp, ""), serve(&elsewhere, ""));
    let session = |url: &str, password: String| {
        let response = sign_in(&client, url, "ana", &password).send().unwrap();
        let cookie = response.headers()["set-cookie"].to_str().unwrap().split(';').next().unwrap().to_owned();
        let session: Value = serde_json::from_slice(&response.bytes().unwrap()).unwrap();
        (cookie, session["csrf_token"].as_str().unwrap().to_owned())
    };
    let [revoked, live] = [(); 2].map(|()| session(&url, camp.ok("central user central ana")));
    let mut foreign = session(&other_url, elsewhere.ok("central user central ana"));
    foreign.0 = format!("{}={}", live.0.split_once('=').unwrap().0, foreign.0.split_once('=').unwrap().1);
    let tablet = join(&camp, "tablet", &url, "");
    let mut operations = operations(Some("session"));
    operations.sort_by_key(|(method, path)| method == "DELETE" && path.ends_with("/session"));
    for (method, path) in operations {
        let path = path.replace("{project}", &tablet.1.project.to_string()).replace(['{', '}'], "");
        let call = |(cookie, token): &(String, String), body: Vec<u8>| {
            let request = client.request(method.parse().unwrap(), format!("{url}{path}"));
            outcome(request.header("cookie", cookie).header("x-csrf-token", token).body(body).send())
        };
        let none = &Default::default();
        let device = signed(&tablet, &path, "{}", &[]);
        for (status, said) in [call(none, vec![]), call(&revoked, vec![]), call(&foreign, vec![]), call(none, device)] {
            assert!(status == 401 && said.contains("signed_out"), "{method} {path}: {status} {said}");
        }
        if method != "GET" {
            assert_eq!(call(&(live.0.clone(), foreign.1.clone()), vec![]).0, 403, "{method} {path}");
        }
        assert_ne!(call(&live, vec![]).0, 401, "{method} {path}");
    }
}

#[test]
fn the_devices_routes_give_and_take_nothing_for_a_stranger_a_revoked_device_or_another_projects() {
    let (camp, client) = (camp(), client().build().unwrap());
    let (_server, url) = serve(&camp, "");
    let [own, revoked, _] = ["own", "revoked", "laptop"].map(|name| join(&camp, name, &url, ""));
    let (project, map, picture) = (own.1.project, b"PMTiles of the test forest", jpeg(100, 1));
    std::fs::write(camp.path("forest.pmtiles"), map).unwrap();
    camp.ok("central import central forest.pmtiles");
    camp.record_stems("own", 0..3);
    camp.attach("own", "trees tag=1", &picture);
    camp.ok("sync own --once");
    camp.record_stems("own", 3..5);
    camp.ok("device bundle own up");
    let mut bundle = BundleReader::new(std::fs::File::open(camp.path("up")).unwrap()).unwrap();
    let Some(Item::Parcel(parcel)) = bundle.item().unwrap() else { panic!("no parcel") };
    camp.ok("central revoke central revoked");
    let code: JoinCode = camp.ok(&format!("central invite central --crew new --url {url}")).parse().unwrap();
    camp.write("setup", &[("project.toml", &SETTINGS.replace("Test forest", "Hills"))]);
    camp.ok("central init central --from setup");
    let other = join(&camp, "other", &url, "--project Hills");
    let mut relay = camp.spawn("sync laptop --relay 127.0.0.1:0");
    let relay_url = relay.first_line().replace("Relaying on ", "http://");
    let central = Central::open(&camp.path("central")).unwrap();
    let (revision, changes) = (central.revision(project).unwrap(), own.0.batch(0, 1, 1).unwrap().changes);

    for (_, route) in operations(Some("signature")) {
        let is_relay = route == protocol::RELAY_ROUTE;
        let post = |body: Vec<u8>| {
            let response =
                client.post(format!("{}{route}", if is_relay { &relay_url } else { &url })).body(body).send();
            let response = response.unwrap();
            (response.status().as_u16(), response.bytes().unwrap().to_vec())
        };
        // Each request is after something of the test forest's.
        let call = |key: &Key, pass: &str| {
            let chunk = |file: &[u8]| json!({ "hash": FileHash::of(file), "start": 0, "bytes": file.len() });
            let (message, segment) = match route.rsplit('/').next().unwrap() {
                "join" => (json!({ "secret": code.secret }), Vec::new()),
                "log" => (json!({}), Segment::sign(key, project, Link::start(project, key.author()), &changes)),
                "review" => (json!({ "digest": "" }), Vec::new()),
                "photo" => (chunk(&picture), Vec::new()),
                "map" => (chunk(map), Vec::new()),
                "parcel" => (json!({}), parcel.clone()),
                "replies" => (json!({ "devices": [own.0.key().author()] }), Vec::new()),
                _ => (json!({ "pass": pass }), Vec::new()),
            };
            let message = message.to_string();
            let (status, mut body) =
                post(Request::sign(key, own.1.central, &route, message.as_bytes(), &segment, &[]).unwrap());
            body.truncate(body.len() - if status == 200 { 64 } else { 0 });
            match Setup::unpack(&body) {
                Ok(setup) => format!("{status} set-up of {}.", setup.name),
                Err(_) => format!("{status} {}.", String::from_utf8_lossy(&body)),
            }
        };
        let mut forged = signed(&other, &route, "{}", &[]);
        forged[..32].copy_from_slice(&own.0.key().author().0);
        for unsigned in [Vec::new(), forged, signed(&own, "/another/route", "{}", &[])] {
            assert_eq!(post(unsigned).0, if is_relay { 403 } else { 400 }, "{route}");
        }
        if route != protocol::JOIN_ROUTE {
            assert!(call(&Key::from_secret(&[7; 32]), &own.1.pass).starts_with("403 "), "{route}");
        }
        const REVOKED: &str = r#"403 {"refusal":"revoked""#;
        const NO_PHOTO: &str = r#"200 {"bytes":0,"whole":false}."#;
        let expected = match route.rsplit('/').next().unwrap() {
            "join" => [REVOKED, "is for another project than this device's"],
            "log" => [
                r#"200 {"held":0,"setup":"","setup_bytes":0,"edits":"","time_us":0,"quarantined":1}."#,
                "another project's",
            ],
            "setup" => [REVOKED, "200 set-up of Hills."],
            // It names no device, so each can only ask for its own.
            "review" => [REVOKED, "200 "],
            "photo" => [NO_PHOTO, NO_PHOTO],
            "photos" | "map" => [REVOKED, "200 ."],
            "parcel" => [r#"200 {"problem":null}."#, "from a device of another project"],
            "replies" => [REVOKED, "200 Standbook bundle 1\n\0."],
            // A relay cannot know of a revocation, and central quarantines what it forwards.
            "bundle" => ["200 ", "403 the relay cannot take this, as it is from a device of another project"],
            _ => panic!("say what {route} does for a revoked device and for another project's"),
        };
        for ((device, membership), expected) in [&revoked, &other].into_iter().zip(expected) {
            let answer = call(device.key(), &membership.pass);
            assert!(answer.contains(expected), "{route}, {}: {answer}", membership.crew);
        }
        if route == protocol::MAP_ROUTE || route == protocol::PHOTO_ROUTE {
            let answer = call(own.0.key(), "");
            assert!(
                answer.contains("PMTiles") || answer.contains(r#""whole":true"#),
                "it is there to be had: {answer}"
            );
        }
    }
    assert_eq!((central.revision(project).unwrap(), central.devices(project).unwrap().len()), (revision, 3));
    camp.ok(&format!("central export central export --project {project}"));
    assert_eq!(camp.read("export/trees.csv"), stems(0..3));
}
