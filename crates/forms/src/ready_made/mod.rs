//! The ready-made questionnaires, which are XLSForm like any other.
//!
//! Their rows are kept as TOML, a file to a subject, so that a change of wording can be read in a diff. A key is a
//! column, and a list of four texts is English, Spanish, French and Indonesian. The last three are model-translated.
//! Every question is required unless it says otherwise. A row with `only` belongs to that one questionnaire, and a row
//! with `measure` stands for the rows of `measure.toml`.

use crate::Sheet;
use toml::{Table, Value};

const LANGUAGES: [&str; 4] = ["English (en)", "Español (es)", "Français (fr)", "Bahasa Indonesia (id)"];
const TRANSLATED: [&str; 4] = ["label", "hint", "constraint_message", "form_title"];
#[rustfmt::skip]
const SURVEY_COLUMNS: [&str; 12] = [
    "type", "name", "label", "hint", "required", "relevant", "constraint", "constraint_message", "calculation",
    "saves_to", "must_answer", "personal",
];

const CONSENT: &str = include_str!("consent.toml");
const CONTACT: &str = include_str!("contact.toml");
const AR_AM0004: &str = include_str!("ar_am0004.toml");

struct ReadyMade {
    id: &'static str,
    /// None for one that any project may use.
    methodology: Option<&'static str>,
    title: [&'static str; 4],
    parts: &'static [&'static str],
}

const ALL: [ReadyMade; 6] = [
    ReadyMade {
        id: "vm0006",
        methodology: Some("vm0006"),
        title: ["Use of the forest", "Uso del bosque", "Usage de la forêt", "Pemanfaatan hutan"],
        parts: &[CONSENT, include_str!("vm0006.toml"), CONTACT],
    },
    ReadyMade {
        id: "vm0006-stoves",
        methodology: Some("vm0006"),
        title: [
            "Yearly stove visit",
            "Visita anual de la estufa",
            "Visite annuelle du foyer",
            "Kunjungan tahunan tungku",
        ],
        parts: &[CONSENT, include_str!("vm0006_stoves.toml"), CONTACT],
    },
    ReadyMade {
        id: "ar-am0004-baseline",
        methodology: Some("ar-am0004"),
        title: ["Before planting", "Antes de plantar", "Avant la plantation", "Sebelum penanaman"],
        parts: &[CONSENT, AR_AM0004, CONTACT],
    },
    ReadyMade {
        id: "ar-am0004-follow-up",
        methodology: Some("ar-am0004"),
        title: ["Follow-up visit", "Visita de seguimiento", "Visite de suivi", "Kunjungan lanjutan"],
        parts: &[CONSENT, AR_AM0004, CONTACT],
    },
    ReadyMade {
        id: "vmd0007",
        methodology: Some("vmd0007"),
        title: [
            "Family and new land",
            "Familia y tierras nuevas",
            "Famille et nouvelles terres",
            "Keluarga dan lahan baru",
        ],
        parts: &[CONSENT, include_str!("vmd0007.toml"), CONTACT],
    },
    ReadyMade {
        id: "focus-group",
        methodology: None,
        title: ["Focus group", "Grupo focal", "Groupe de discussion", "Diskusi kelompok"],
        parts: &[include_str!("focus_group.toml")],
    },
];

/// The ids of all the ready-made questionnaires.
pub fn ready_made_ids() -> Vec<&'static str> {
    ALL.iter().map(|form| form.id).collect()
}

/// Those that a project under this methodology has, its baseline survey first.
pub fn ready_made_for(methodology: Option<&str>) -> Vec<&'static str> {
    let fitting = ALL.iter().filter(|form| form.methodology.is_none_or(|own| Some(own) == methodology));
    fitting.map(|form| form.id).collect()
}

/// A ready-made questionnaire for ODK or Kobo. It first asks what a tablet knows by itself, and a question that may
/// go unanswered is optional, since those have no "don't know".
pub fn ready_made_as_xlsform(id: &str) -> Option<Vec<Sheet>> {
    let form = ALL.iter().find(|form| form.id == id)?;
    let mut rows = survey_rows(id, &[&[include_str!("identify.toml")], form.parts].concat());
    for row in rows.iter_mut().filter(|row| text(row, "must_answer") != "yes") {
        row.remove("required");
    }
    if form.methodology.is_none() {
        rows.retain(|row| !["household", "supervised"].contains(&text(row, "name")));
        rows.iter_mut().for_each(|row| drop(row.remove("saves_to")));
    }
    let mut sheets = workbook(form, &rows);
    // ODK has one title, and pyxform fails on a translated one.
    sheets[2].rows.iter_mut().for_each(|row| drop(row.drain(1..LANGUAGES.len())));
    Some(sheets)
}

pub(crate) fn sheets(id: &str) -> Option<Vec<Sheet>> {
    ALL.iter().find(|form| form.id == id).map(|form| workbook(form, &survey_rows(id, form.parts)))
}

fn text<'a>(row: &'a Table, key: &str) -> &'a str {
    row.get(key).and_then(Value::as_str).unwrap_or_default()
}

fn rows_in(source: &str, id: &str) -> Vec<Table> {
    let mut file: Table = source.parse().expect("the tests load every ready-made questionnaire");
    let rows: Vec<Table> = file.remove("row").and_then(|rows| rows.try_into().ok()).unwrap_or_default();
    rows.into_iter().filter(|row| ["", id].contains(&text(row, "only"))).collect()
}

fn survey_rows(id: &str, parts: &[&str]) -> Vec<Table> {
    let rows = parts.iter().flat_map(|part| rows_in(part, id));
    let mut rows: Vec<Table> =
        rows.flat_map(|row| if row.contains_key("measure") { measured(&row) } else { vec![row] }).collect();
    for row in &mut rows {
        if ["select_", "integer", "decimal", "text"].iter().any(|asked| text(row, "type").starts_with(asked)) {
            row.entry("required").or_insert("yes".into());
        }
    }
    rows
}

/// The rows that ask for a quantity in any unit and convert it.
fn measured(quantity: &Table) -> Vec<Table> {
    let (measure, variant) = (text(quantity, "measure"), text(quantity, "variant"));
    let unit = match measure {
        "area" => "ha",
        "mass" => "kg",
        _ => "m3",
    };
    let source = include_str!("measure.toml")
        .replace("CONVERTED", "${NAME_amount} * pulldata('MEASURE_units', 'factor', 'name', ${NAME_unit})")
        .replace("NAME", text(quantity, "name"))
        .replace("MEASURE", measure)
        .replace("SYMBOL", &unit.replace('3', "³"))
        .replace("UNIT", unit)
        .replace("MOST", text(quantity, "most"));
    let mut rows = rows_in(&source, if variant.is_empty() { "plain" } else { variant });
    for row in &mut rows {
        let taken: &[&str] = match text(row, "type") {
            "decimal" => &["label", "hint", "must_answer", "relevant"],
            "calculate" if text(row, "name") == text(quantity, "name") => &["saves_to"],
            _ => &[],
        };
        row.extend(taken.iter().filter_map(|&key| Some((key.to_owned(), quantity.get(key)?.clone()))));
    }
    rows
}

fn workbook(form: &ReadyMade, survey: &[Table]) -> Vec<Sheet> {
    let is_used = |choice: &Table| survey.iter().any(|row| text(row, "type").ends_with(text(choice, "list_name")));
    let choices: Vec<Table> = rows_in(include_str!("choices.toml"), form.id).into_iter().filter(is_used).collect();
    let settings = [
        ("form_title", form.title.to_vec().into()),
        ("form_id", form.id.into()),
        ("default_language", LANGUAGES[0].into()),
    ];
    vec![
        sheet("survey", &SURVEY_COLUMNS, survey),
        sheet("choices", &["list_name", "name", "label"], &choices),
        sheet(
            "settings",
            &["form_title", "form_id", "default_language"],
            &[settings.into_iter().map(|(key, value): (&str, Value)| (key.to_owned(), value)).collect()],
        ),
    ]
}

fn sheet(name: &str, keys: &[&str], rows: &[Table]) -> Sheet {
    let languages = |key: &str| if TRANSLATED.contains(&key) { 0..LANGUAGES.len() } else { 0..1 };
    let columns: Vec<(&str, usize)> = keys.iter().flat_map(|&key| languages(key).map(move |it| (key, it))).collect();
    let header = columns.iter().map(|&(key, language)| match (key, language) {
        ("form_title", 0) => key.to_owned(),
        _ if TRANSLATED.contains(&key) => format!("{key}::{}", LANGUAGES[language]),
        _ => key.to_owned(),
    });
    let cell = |row: &Table, key: &str, language: usize| {
        let value = row.get(key).map(|value| value.get(language).unwrap_or(value));
        value.and_then(Value::as_str).unwrap_or_default().to_owned()
    };
    let rows = rows.iter().map(|row| columns.iter().map(|&(key, language)| cell(row, key, language)).collect());
    Sheet { name: name.to_owned(), rows: [header.collect()].into_iter().chain(rows).collect() }
}
