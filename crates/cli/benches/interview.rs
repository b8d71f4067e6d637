//! Times what a survey team waits for on its tablet, with every answer encrypted and on the disk.

use serde_json::{Value, from_value, json};
use standbook_central::Central;
use standbook_field::crew::Crew;
use std::fs;
use std::io::{BufRead, BufReader};
use std::path::Path;
use std::process::{Child, Command, ExitCode, Stdio};
use std::time::Instant;

type Outcome<T> = Result<T, Box<dyn std::error::Error>>;

const PASSCODE: &str = "seven blue herons";
const HOUSEHOLDS: usize = 2000;
/// A little more than RHoMIS, a long survey, has.
const QUESTIONS: usize = 700;
const QUESTIONS_PER_TOPIC: usize = 10;

struct Server(Child);

impl Drop for Server {
    fn drop(&mut self) {
        let _ = self.0.kill().and_then(|()| self.0.wait());
    }
}

fn command(folder: &Path, line: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_standbook"));
    command.current_dir(folder).args(line.split_whitespace());
    command
}

fn run(folder: &Path, line: &str) -> Outcome<String> {
    let output = command(folder, line).output()?;
    match output.status.success() {
        true => Ok(String::from_utf8(output.stdout)?),
        false => Err(format!("{line}: {}", String::from_utf8_lossy(&output.stderr)).into()),
    }
}

/// Each question has a range check, and depends on the one before it.
fn long_form() -> String {
    let mut rows = vec![json!(["type", "name", "label", "relevant", "constraint"])];
    for first in (0..QUESTIONS).step_by(QUESTIONS_PER_TOPIC) {
        rows.push(json!(["begin_group", format!("g{first}"), "A topic"]));
        for index in first..first + QUESTIONS_PER_TOPIC {
            let relevant = index.checked_sub(1).map(|before| format!("${{q{before}}} != 0")).unwrap_or_default();
            rows.push(json!(["integer", format!("q{index}"), "How many?", relevant, ". < 100"]));
        }
        rows.push(json!(["end_group"]));
    }
    json!({ "sheets": [{ "name": "survey", "rows": rows }, { "name": "settings", "rows": [["form_id"], ["long"]] }] })
        .to_string()
}

/// A team that has synced, and has every household of a long list assigned to it.
fn team(folder: &Path) -> Outcome<Crew> {
    fs::copy(
        Path::new(env!("CARGO_MANIFEST_DIR")).join("../../tests/window/project/project.toml"),
        folder.join("project.toml"),
    )?;
    let table =
        |header: &str, row: fn(usize) -> String| header.to_owned() + &(0..HOUSEHOLDS).map(row).collect::<String>();
    let list = table("household,respondent_name\n", |number| format!("H{number},Person {number}\n"));
    let assignments =
        table("measure,name,campaign,crew,form\n", |number| format!("interview,H{number},T1,north,long\n"));
    fs::write(folder.join("household_list.csv"), list)?;
    fs::write(folder.join("assignments.csv"), assignments)?;
    fs::write(folder.join("strata.csv"), "stratum,area_ha\nswamp,100\n")?;
    run(folder, "central init central --from .")?;
    let central = Central::open(&folder.join("central"))?;
    central.put_form(central.projects()?[0].id, "long", &long_form())?;
    let mut serve = command(folder, "central serve central --listen 127.0.0.1:0");
    let (mut server, mut line) = (Server(serve.stdout(Stdio::piped()).stderr(Stdio::null()).spawn()?), String::new());
    BufReader::new(server.0.stdout.as_mut().ok_or("no output")?).read_line(&mut line)?;
    let url = line.trim().strip_prefix("Listening on ").ok_or("central did not start")?;
    let mut team = Crew::open(&folder.join("north"))?;
    team.join(run(folder, &format!("central invite central --crew north --url {url}"))?.trim())?;
    team.set_passcode(PASSCODE)?;
    run(folder, "sync north --once")?;
    Ok(team)
}

/// Prints the median of some runs beside its target, and tells whether that is met.
fn report(title: &str, most_ms: f64, runs: usize, mut work: impl FnMut(usize) -> Outcome<()>) -> Outcome<bool> {
    let mut times_ms = Vec::new();
    for index in 0..runs {
        let started = Instant::now();
        work(index)?;
        times_ms.push(started.elapsed().as_secs_f64() * 1000.0);
    }
    times_ms.sort_by(f64::total_cmp);
    let median_ms = times_ms[runs / 2];
    println!("{title:<44} {median_ms:>8.1} ms  at most {most_ms}{}", if median_ms > most_ms { ": MISSED" } else { "" });
    Ok(median_ms <= most_ms)
}

fn main() -> Outcome<ExitCode> {
    let folder = tempfile::tempdir_in(env!("CARGO_TARGET_TMPDIR"))?;
    let mut team = team(folder.path())?;
    let mut is_met = report("unlocking", 1000.0, 5, |_| Ok(team.unlock(PASSCODE)?))?;
    is_met &= report("listing 2,000 households", 100.0, 11, |_| Ok(team.survey("en").map(drop)?))?;
    let entry = json!({ "form": "long", "household": "H1", "campaign": "T1", "interviewer": "E1" });
    let response = team.begin_interview(&from_value(entry)?)?;
    let mut step = |step: Value| -> Outcome<()> { Ok(team.interview(&response, &from_value(step)?, "en").map(drop)?) };
    step(json!({ "step": "consent", "outcome": "interviewed" }))?;
    step(json!({ "step": "go", "place": { "topic": "g0" } }))?;
    is_met &= report("an answer, among 700 questions", 50.0, QUESTIONS, |index| {
        step(json!({ "step": "answer", "address": format!("q{index}"), "answer": { "given": "7" } }))
    })?;
    is_met &= report("finishing with 700 answers", 1000.0, 1, |_| Ok(team.finish_interview(&response)?))?;
    Ok(if is_met { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}
