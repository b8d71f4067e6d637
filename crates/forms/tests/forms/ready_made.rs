use crate::respondents::{Told, assert_same_households, form_for, story, when_asked_further};
use crate::*;
use standbook_accounting::Project;
use standbook_records::{Cell, Row, Table, Value};

pub(crate) fn example(name: &str) -> Project {
    standbook_formats::read_project(&root().join("examples").join(name)).unwrap().value
}

fn lists_of(project: &Project) -> Lists {
    Lists::of_project(project.settings.text(), &project.tables)
}

fn ready(id: &str) -> Form {
    Form::load(&Definition::ready_made(id))
}

#[test]
fn every_ready_made_form_is_sound_in_four_languages_and_fits_its_methodology() {
    for methodology in ["vm0006", "ar-am0004", "vmd0007"] {
        let project = example(methodology);
        for id in ready_made_for(Some(methodology)) {
            let written = ready_made_as_xlsform(id).unwrap();
            for form in [ready(id), Form::load(&Definition::own(written.clone()))] {
                let found = [form.check_schema(project.settings.schema()), form.check_lists(&lists_of(&project))];
                assert_eq!([form.errors(), form.warnings(), &found.concat()].concat(), [], "{id}");
                assert_eq!((form.id(), form.languages().len()), (id, 4));
            }
            assert_eq!(written[2].rows[0], ["form_title", "form_id", "default_language"], "what pyxform takes");
            for sheet in &written[..2] {
                let english = (0..sheet.rows[0].len()).filter(|&it| sheet.rows[0][it].ends_with("(en)"));
                for (row, column) in english.flat_map(|column| sheet.rows.iter().map(move |row| (row, column))) {
                    assert!(
                        row[column..column + 4].iter().all(|it| it.is_empty() == row[column].is_empty()),
                        "{row:?}"
                    );
                }
            }
        }
    }
}

fn interview_as(project: &Project, form: &Form, lists: &Lists, household: Row<'_>) -> Vec<Record> {
    let [code, campaign, community] = ["household", "campaign", "community"].map(|it| Some(household.label(it).into()));
    let response = household.describe();
    let visit = Visit { response, household: code, campaign, community, ..Visit::default() };
    let now = format!("{}T09:00:00-06:00", household.label("date")).parse().unwrap();
    let mut interview = Interview::open(form, lists, Draft::new(visit, now), now);
    for told in story(&project.tables, household) {
        match told {
            Told::Answer(address, text) => answer(&mut interview, &[(&address, &text)]),
            Told::Round(repeat, number) => assert_eq!(interview.add_instance(repeat), Ok(number)),
        }
    }
    for problem in interview.problems("en") {
        assert_eq!(problem.fault, Flaw::Required, "{problem:?}");
        interview.set(&problem.address, Some(when_asked_further(&problem.address))).unwrap();
    }
    let position = household.values().into_iter().filter(|(name, _)| name.ends_with("itude")).collect();
    interview.finish(project.settings.schema(), &position).unwrap()
}

fn assert_reproduced(methodology: &str) {
    let project = example(methodology);
    let (lists, forms) = (lists_of(&project), Vec::from_iter(ready_made_for(Some(methodology)).into_iter().map(ready)));
    let records = project.tables.get("households").unwrap().rows().flat_map(|household| {
        let form = forms.iter().find(|form| form.id() == form_for(methodology, household.label("campaign"))).unwrap();
        interview_as(&project, form, &lists, household)
    });
    let made = tables_of(project.settings.schema(), &records.collect::<Vec<_>>()).unwrap();
    assert!(assert_same_households(&made, &project.tables, |_, _| true) > 300);
}

#[test]
fn interviews_give_the_vm0006_examples_tables() {
    assert_reproduced("vm0006");
}

#[test]
fn interviews_give_the_ar_am0004_examples_tables() {
    assert_reproduced("ar-am0004");
}

#[test]
fn interviews_give_the_vmd0007_examples_tables() {
    assert_reproduced("vmd0007");
}

fn rows_in<'a>(records: &'a [Record], kind: &str) -> Vec<&'a Values> {
    records.iter().filter(|record| record.kind == kind).map(|record| &record.values).collect()
}

const AGREES: [(&str, &str); 2] = [("found", "yes"), ("consent", "yes")];
const GREW: [(&str, &str); 2] = [("moved_here", "2"), ("born_here", "1")];

#[test]
fn a_weeks_firewood_is_stored_by_the_day_and_not_as_it_is_shown() {
    let project = example("vm0006");
    let (form, lists) = (ready("vm0006"), lists_of(&project));
    let mut interview = Interview::open(&form, &lists, Draft::new(visit(), now()), now());
    answer(&mut interview, &AGREES);
    answer(&mut interview, &[("fuelwood_use_amount", "30"), ("fuelwood_use_unit", "kg"), ("fuelwood_use_days", "7")]);
    for Problem { address, .. } in interview.problems("en") {
        let mut least = [when_asked_further(&address), "0".into(), "no".into(), "resident".into()].into_iter();
        assert!(least.any(|it| interview.set(&address, Some(it)).is_ok()), "{address}");
    }
    let records = interview.finish(project.settings.schema(), &Values::new()).unwrap();
    let kg_day = rows_in(&records, "households")[0]["fuelwood_use_kg_day"].as_cell().number().unwrap();
    assert!((kg_day - 30.0 / 7.0).abs() < 1e-8, "{kg_day}");
}

#[test]
fn a_local_unit_is_converted_and_both_values_are_kept() {
    let mut project = example("vmd0007");
    let mut units = Table::new(project.settings.schema().kind("local_units").unwrap().clone(), ["unit", "area_ha"]);
    units.push(2, &[Cell::Text("manzana"), Cell::Number(0.7)]).unwrap();
    project.tables.insert(units);
    let (form, lists) = (ready("vmd0007"), lists_of(&project));
    let mut interview = Interview::open(&form, &lists, Draft::new(visit(), now()), now());
    answer(&mut interview, &[&AGREES[..], &GREW, &[("has_cleared", "yes"), ("respondent_name", "Ana Ruiz")]].concat());
    interview.add_instance("clearings").unwrap();
    for round in [1, 2] {
        answer(&mut interview, &[(&format!("year_cleared[{round}]"), "2020"), (&format!("permitted[{round}]"), "no")]);
    }
    let unknown = interview.set("clearing_area_amount[1]", Some(Answer::None(NoAnswer::DontKnow)));
    assert_eq!(unknown.unwrap_err().fault, Flaw::MustAnswer);
    answer(&mut interview, &[("clearing_area_amount[1]", "3"), ("clearing_area_unit[1]", "manzana")]);
    answer(&mut interview, &[("clearing_area_outline[2]", "0 30;0.001 30;0.001 30.001;0 30.001")]);
    assert_eq!(question(&interview, "clearing_area_note[1]").label, "That makes 2.1 ha.");

    let records = interview.finish(project.settings.schema(), &Values::new()).unwrap();
    let areas: Vec<&Value> = rows_in(&records, "household_clearings").iter().map(|row| &row["area_ha"]).collect();
    assert_eq!(areas, [&2.1.into(), &1.2309.into()]);
    assert_eq!(rows_in(&records, "households")[0]["respondent_name"], "Ana Ruiz".into());
    let said = said(&records).join("\n");
    assert!(said.contains("clearing_area_amount[1] answer=3\nclearing_area_unit[1] answer=manzana"), "{said}");
    assert!(said.contains("clearing_area_outline[2] personal_answer=") && !said.contains("Ana"), "{said}");
}

#[test]
fn a_household_that_will_not_speak_of_clearing_does_not_count_as_having_cleared_nothing() {
    let (project, form) = (example("vmd0007"), ready("vmd0007"));
    let mut interview = begin(&form);
    answer(&mut interview, &[AGREES, GREW].concat());
    interview.set("has_cleared", Some(Answer::None(NoAnswer::Refused))).unwrap();
    let records = interview.finish(project.settings.schema(), &Values::new()).unwrap();
    assert!(!rows_in(&records, "households")[0].contains_key("migrants_last_10_years_persons"));
    assert!(said(&records).ends_with(&["born_here answer=1".into(), "has_cleared no_answer=refused".into()]));
}

#[test]
fn an_addition_follows_consent_and_withdrawing_consent_drops_every_answer() {
    let own = vec![sheet("survey", "type ¦ name ¦ label\n select_one yn ¦ bees ¦ Bees?"), sheet("choices", CHOICES)];
    let (project, form) = (example("vmd0007"), Form::load(&Definition::addition("vmd0007", own)));
    assert_eq!((form.id(), form.errors()), ("vmd0007", &[][..]));
    let mut interview = begin(&form);
    assert_eq!(interview.topics("es").iter().map(|it| it.title.as_str()).collect::<Vec<_>>(), ["Consentimiento"]);
    answer(&mut interview, &[&AGREES[..], &GREW, &[("has_cleared", "no"), ("bees", "yes"), ("phone", "555")]].concat());
    let finished = |interview: &Interview<'_>| interview.finish(project.settings.schema(), &Values::new()).unwrap();
    assert_eq!(said(&finished(&interview)).pop().unwrap(), "bees answer=yes");
    answer(&mut interview, &[("consent", "no")]);
    assert_eq!(said(&finished(&interview)), ["found answer=yes", "consent answer=no", "outcome answer=refused"]);
    assert!(!finished(&interview)[0].values.contains_key("phone"));

    let clashing = vec![sheet("survey", "type ¦ name ¦ label\n text ¦ consent ¦ Again")];
    let errors = Form::load(&Definition::addition("vmd0007", clashing)).errors().to_vec();
    assert!(errors.len() == 1 && errors[0].row == 2 && errors[0].problem.contains("ready-made"), "{errors:?}");
}

#[test]
fn a_follow_up_starts_from_the_earlier_parcels_and_a_re_interview_stays_out_of_the_accounting() {
    let (project, form) = (example("ar-am0004"), ready("ar-am0004-follow-up"));
    let earlier: Vec<Values> =
        project.tables.get("household_parcels").unwrap().rows().take(1).map(Row::values).collect();
    let lists = lists_of(&project);
    for checks_campaign in [None, Some("T1".to_owned())] {
        let draft = Draft::new(Visit { checks_campaign: checks_campaign.clone(), ..visit() }, now());
        let mut interview = Interview::open(&form, &lists, draft, now());
        interview.carry_over("household_parcels", &earlier);
        answer(&mut interview, &AGREES);
        answer(&mut interview, &[("has_parcels", "yes"), ("has_herds", "no"), ("has_fuelwood", "no")]);
        let records = interview.finish(project.settings.schema(), &Values::new()).unwrap();
        assert!(said(&records).contains(&"parcel_area[1] answer=0.9".to_owned()));
        let counted = records.iter().filter(|record| record.kind.starts_with("household")).count();
        assert_eq!(counted, if checks_campaign.is_some() { 0 } else { 2 });
    }
}
