//! Times the console's routes on a served central of a million stems, at rest and while crews sync.
//!
//! A number among the arguments is taken for the plots, for a quicker run.

mod inventory;

use inventory::{STRATA, write_inventory};
use reqwest::blocking::Client;
use serde_json::{Value, json};
use std::f64::consts::TAU;
use std::io::{BufRead, BufReader};
use std::process::{Child, Command, ExitCode, Stdio};
use std::time::{Duration, Instant};
use std::{fs, thread};

type Outcome<T> = Result<T, Box<dyn std::error::Error>>;

const PLOTS: usize = 10_000;
const STEMS_PER_PLOT: usize = 100;
/// A second crew measures these again, so that the inbox has clashes.
const PLOTS_TWICE: usize = 50;
/// Of each stratum's outline.
const CORNERS: usize = 2000;
const RUNS: usize = 5;
const MOST_VIEW_S: f64 = 0.2;
const MOST_ACCOUNTING_S: f64 = 3.0;
/// A sync that waited for the accounting would take as long as it does.
const MOST_SYNC_DELAY_S: f64 = 0.25;

/// Each view, and its route within the project.
const VIEWS: &[(&str, &str)] = &[
    ("the result", "?"),
    ("plots, last page", "/plots?search=&page=400&"),
    ("plots, searched", "/plots?search=p12+s3&page=1&"),
    ("stems, last page", "/records?kind=trees&page=40000&"),
    ("stems, searched", "/records?kind=trees&search=genus12+p77&"),
    ("stems set aside", "/records?kind=trees&set_apart=true&"),
    ("clashes", "/clashes?"),
    ("species names", "/species-names?"),
    ("laboratory", "/laboratory?"),
    ("work to review", "/fieldwork?"),
    ("work to review, searched", "/fieldwork?flagged=true&search=s3&"),
    ("blind checks", "/checks?"),
    ("assignments", "/assignments?"),
    ("periods", "/periods?"),
    ("devices", "/devices?"),
    ("what devices owe", "/owed?"),
    ("the map of all work", "/progress?"),
    ("the strata's outlines", "/outlines/strata?"),
    ("the plan", "/plan?"),
    ("the set-up", "/setup?"),
    ("the log", "/log?"),
    ("a plot's biomass explained", "/figure?name=plot/P77/2026/agb_t_ha&"),
    ("a stratum's biomass explained", "/figure?name=stratum/S3/2026/agb_t_ha&"),
    ("a visit, with its stems and history", "/records/VISIT?"),
];

struct Folder(tempfile::TempDir);

impl Folder {
    fn command(&self, line: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_standbook"));
        command.current_dir(self.0.path()).args(line.split_whitespace());
        command
    }

    fn run(&self, line: &str) -> Outcome<String> {
        let output = self.command(line).output()?;
        if !output.status.success() {
            return Err(String::from_utf8(output.stderr)?.into());
        }
        Ok(String::from_utf8(output.stdout)?)
    }

    fn record(&self, device: &str, plots: std::ops::Range<usize>) -> Outcome<()> {
        write_inventory(&self.0.path().join("sheets"), plots, STEMS_PER_PLOT)?;
        self.run(&format!("device import {device} sheets")).map(drop)
    }

    /// Starts central on strata with outlines, and with as many plots assigned for the next campaign as this one has.
    fn set_up(&self, plots: usize) -> Outcome<()> {
        let folder = self.0.path().join("set-up");
        ["set-up", "sheets"].iter().try_for_each(|name| fs::create_dir(self.0.path().join(name)))?;
        write_inventory(&folder, 0..1, STEMS_PER_PLOT)?;
        let outline = |stratum: usize| {
            let corners = (0..=CORNERS).map(|corner| (TAU * (corner % CORNERS) as f64 / CORNERS as f64).sin_cos());
            let ring = corners.map(|(y, x)| [113.0 + (stratum as f64 + x / 2.0) / STRATA as f64, y / 2.0 - 2.5]);
            let geometry = json!({ "type": "Polygon", "coordinates": [Vec::from_iter(ring)] });
            json!({ "type": "Feature", "properties": { "stratum": format!("S{stratum}") }, "geometry": geometry })
        };
        let outlines = json!({ "type": "FeatureCollection", "features": Vec::from_iter((0..STRATA).map(outline)) });
        fs::write(folder.join("strata.geojson"), outlines.to_string())?;
        let assigned = (0..plots).map(|plot| format!("plot,P{plot},2027,S{},-2.{plot},113.{plot}\n", plot % STRATA));
        let assigned = format!("measure,name,campaign,stratum,latitude,longitude\n{}", String::from_iter(assigned));
        fs::write(folder.join("assignments.csv"), assigned)?;
        self.run("central init central --from set-up --setup-only").map(drop)
    }

    fn sync(&self, device: &str) -> Outcome<f64> {
        Ok(timed(|| self.run(&format!("sync {device} --once")))?.1)
    }
}

/// A running central, and a coordinator who is signed in to its one project.
struct Office {
    server: Child,
    url: String,
    client: Client,
    cookie: String,
    token: String,
    project: String,
}

impl Office {
    fn open(folder: &Folder) -> Outcome<Self> {
        let client = Client::builder().no_proxy().tls_certs_only([]).timeout(None).build()?;
        let mut serve = folder.command("central serve central --listen 127.0.0.1:0");
        let server = serve.stdout(Stdio::piped()).stderr(Stdio::null()).spawn()?;
        let [url, cookie, token, project] = Default::default();
        let mut office = Office { server, client, url, cookie, token, project };
        BufReader::new(office.server.stdout.as_mut().ok_or("no output")?).read_line(&mut office.url)?;
        office.url = office.url.trim().strip_prefix("Listening on ").ok_or("central did not start")?.to_owned();

        let credentials = json!({ "name": "ana", "password": folder.run("central user central ana")?.trim() });
        let sign_in = office.client.post(format!("{}/api/v1/sign-in", office.url));
        let session = sign_in.header("content-type", "application/json").body(credentials.to_string()).send()?;
        let cookie = session.headers().get("set-cookie").ok_or("not signed in")?.to_str()?;
        office.cookie = cookie.split(';').next().unwrap_or_default().to_owned();
        office.token = text(&serde_json::from_slice::<Value>(&session.bytes()?)?["csrf_token"])?;
        office.project = format!("/{}", text(&office.get("")?.0[0]["id"])?);
        Ok(office)
    }

    /// The answer, and the seconds until its last byte.
    fn get(&self, route: &str) -> Outcome<(Value, f64)> {
        let request = self.client.get(format!("{}/api/v1/projects{}{route}", self.url, self.project));
        let (bytes, seconds) =
            timed(|| Ok(request.header("cookie", &self.cookie).send()?.error_for_status()?.bytes()?))?;
        Ok((serde_json::from_slice(&bytes)?, seconds))
    }

    fn post(&self, route: &str, body: &Value) -> Outcome<()> {
        let request = self.client.post(format!("{}/api/v1/projects{}{route}", self.url, self.project));
        let request = request.header("cookie", &self.cookie).header("x-csrf-token", &self.token);
        request.header("content-type", "application/json").body(body.to_string()).send()?.error_for_status()?;
        Ok(())
    }

    /// The seconds that each view takes, for a page that shows this revision.
    fn views(&self, revision: &Value, visit: &str) -> Outcome<Vec<f64>> {
        let routes = VIEWS.iter().map(|(_, route)| format!("{}revision={revision}", route.replace("VISIT", visit)));
        routes.map(|route| Ok(self.get(&route)?.1)).collect()
    }

    /// Approves the visit that is next to review, and gives the seconds until the result shows that.
    fn approve_next(&self) -> Outcome<f64> {
        let waiting = self.get("")?.0["unreviewed"].as_u64();
        let record = text(&self.get("/fieldwork")?.0["items"][0]["record"]["id"])?;
        let seen = self.get(&format!("/records/{record}"))?.0["seen"].take();
        let ruling = json!({ "record": record, "seen": seen, "ruling": "approve" });
        let ((result, _), seconds) = timed(|| self.post("/rulings", &ruling).and_then(|()| self.get("")))?;
        assert_eq!(result["unreviewed"].as_u64().map(|left| left + 1), waiting, "one visit fewer waits");
        Ok(seconds)
    }

    /// The revision of a fresh result, which must have these many plots, and the seconds that it took.
    fn account(&self, plots: usize) -> Outcome<(Value, f64)> {
        let (result, seconds) = self.get("")?;
        assert_eq!(result["stems"], plots * STEMS_PER_PLOT, "every stem is accounted");
        assert_eq!((&result["lacking"]["listed"], &result["open_clashes"]), (&json!([]), &json!(PLOTS_TWICE)));
        Ok((result["revision"].clone(), seconds))
    }
}

impl Drop for Office {
    fn drop(&mut self) {
        let _ = self.server.kill().and_then(|()| self.server.wait());
    }
}

fn text(value: &Value) -> Outcome<String> {
    Ok(value.as_str().ok_or("central's answer lacks a text")?.to_owned())
}

fn timed<T>(work: impl FnOnce() -> Outcome<T>) -> Outcome<(T, f64)> {
    let started = Instant::now();
    Ok((work()?, started.elapsed().as_secs_f64()))
}

fn median(values: impl IntoIterator<Item = f64>) -> f64 {
    let mut values = Vec::from_iter(values);
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}

/// Prints a row of times, and tells whether all are within the limit.
fn report(name: &str, seconds: &[f64], most_s: Option<f64>) -> bool {
    let is_met = seconds.iter().all(|&it| most_s.is_none_or(|most_s| it <= most_s));
    let times: String = seconds.iter().map(|it| format!("{:>12.0}", 1000.0 * it)).collect();
    let verdict = most_s.map(|it| format!("at most {:.0}: {}", 1000.0 * it, if is_met { "met" } else { "MISSED" }));
    println!("  {name:<40}{times:<24}  {}", verdict.unwrap_or_default());
    is_met
}

fn main() -> Outcome<ExitCode> {
    let mut plots = std::env::args().find_map(|argument| argument.parse().ok()).unwrap_or(PLOTS);
    let folder = Folder(tempfile::tempdir_in(env!("CARGO_TARGET_TMPDIR"))?);
    folder.set_up(plots)?;
    let office = Office::open(&folder)?;
    for (device, plots) in [("first", plots), ("second", PLOTS_TWICE), ("third", 0)] {
        let code = folder.run(&format!("central invite central --crew {device} --url {}", office.url))?;
        folder.run(&format!("device join {device} {code}"))?;
        if plots > 0 {
            folder.record(device, 0..plots)?;
        }
        folder.sync(device)?;
    }
    println!("The console with {} stems, in ms: medians of {RUNS} runs", plots * STEMS_PER_PLOT);
    let (revision, first_s) = office.account(plots)?;
    office.post("/approvals", &json!({ "revision": revision, "search": "s1" }))?;
    let approval_s = (0..RUNS).map(|_| office.approve_next()).collect::<Outcome<Vec<_>>>()?;
    let (revision, _) = office.account(plots)?;
    let visit = text(&office.get("/fieldwork")?.0["items"][0]["record"]["id"])?;
    let at_rest = (0..RUNS).map(|_| office.views(&revision, &visit)).collect::<Outcome<Vec<_>>>()?;

    let [mut accounting_s, mut sync_s, mut busy_sync_s] = [const { Vec::new() }; 3];
    let mut meanwhile = Vec::new();
    for _ in 0..RUNS {
        let mut measure_a_plot = |device| {
            plots += 1;
            folder.record(device, plots - 1..plots).map(|()| plots)
        };
        let accounted = measure_a_plot("second")?;
        sync_s.push(folder.sync("second")?);
        let (shown, seconds) = office.account(accounted)?;
        accounting_s.push(seconds);

        // One crew's plot sets off an accounting. While it runs, another crew syncs and the coordinator looks around.
        measure_a_plot("second")?;
        measure_a_plot("third")?;
        folder.sync("second")?;
        thread::scope(|scope| -> Outcome<()> {
            let accounting = scope.spawn(|| office.get("").is_ok());
            thread::sleep(Duration::from_secs_f64(seconds / 10.0));
            busy_sync_s.push(folder.sync("third")?);
            meanwhile.push(office.views(&shown, &visit)?);
            assert!(accounting.join().is_ok_and(|is_answered| is_answered), "the accounting ends");
            Ok(())
        })?;
        office.account(plots)?;
    }
    folder.record("third", plots..plots + 1)?;
    let thorough_s = timed(|| folder.run("sync third --once --clashes"))?.1;

    println!("{:>54}{:>12}", "at rest", "accounting");
    let mut is_met = true;
    for (view, (name, _)) in VIEWS.iter().enumerate() {
        let seconds = [&at_rest, &meanwhile].map(|runs| median(runs.iter().map(|run| run[view])));
        is_met &= report(name, &seconds, Some(MOST_VIEW_S));
    }
    let syncs_s = [median(sync_s), median(busy_sync_s)];
    is_met &= report("the sync of one plot", &syncs_s, Some(syncs_s[0] + MOST_SYNC_DELAY_S));
    is_met &= report("fresh accounting after a sync", &[median(accounting_s)], Some(MOST_ACCOUNTING_S));
    report("an approval, until the result shows it", &[median(approval_s)], None);
    report("a sync that asks for its clashes too", &[thorough_s], None);
    report("the first accounting, from all the logs", &[first_s], None);
    Ok(if is_met { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}
