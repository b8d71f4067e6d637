use crate::*;
use chrono::TimeDelta;

const FARM: &str = "
    type ¦ name ¦ label::English (en) ¦ label::French ¦ required ¦ relevant ¦ constraint ¦ constraint_message ¦ calculation ¦ choice_filter
    begin_group ¦ start ¦ Start ¦ Début
    select_one yn ¦ farms ¦ Do you farm? ¦ Cultivez-vous ? ¦ yes
    end_group
    begin_group ¦ land ¦ Land ¦ ¦ ¦ ${farms} = 'yes'
    begin_repeat ¦ parcels ¦ Parcel
    decimal ¦ area ¦ Area ¦ ¦ yes ¦ ¦ . < 100 ¦ ${area} is too much
    text ¦ kind ¦ Kind
    begin_repeat ¦ plantings ¦ Planting
    select_one crops ¦ crop ¦ Crop on ${area} ha ¦ ¦ ¦ ¦ ¦ ¦ ¦ kind = ${kind}
    end_repeat
    end_repeat
    calculate ¦ total ¦ ¦ ¦ ¦ ¦ ¦ ¦ sum(${area})
    end_group";

fn farming<'a>(form: &'a Form, areas: &[&str]) -> Interview<'a> {
    let mut interview = begin(form);
    answer(&mut interview, &[("farms", "yes")]);
    for area in areas {
        let number = interview.add_instance("parcels").unwrap();
        answer(&mut interview, &[(&format!("area[{number}]"), area)]);
    }
    interview
}

fn flaws(interview: &Interview<'_>) -> Vec<(String, Flaw)> {
    interview.problems("en").into_iter().map(|problem| (problem.address, problem.fault)).collect()
}

#[test]
fn a_skipped_topic_is_not_shown_or_recorded_but_its_answers_come_back() {
    let form = sound(FARM);
    let titles = |interview: &Interview<'_>| interview.topics("fr").into_iter().map(|it| it.title).collect::<Vec<_>>();
    assert_eq!(flaws(&begin(&form)), [("farms".into(), Flaw::Required)]);
    let mut interview = farming(&form, &["1,5"]);
    assert_eq!(titles(&interview), ["Début", "Land"]);
    answer(&mut interview, &[("farms", "no")]);
    assert_eq!(titles(&interview), ["Début"]);
    assert_eq!(said(&finish(&interview)), ["farms answer=no"]);
    answer(&mut interview, &[("farms", "yes")]);
    assert_eq!(said(&finish(&interview)), ["farms answer=yes", "area[1] answer=1.5", "total answer=1.5"]);
}

#[test]
fn an_answer_of_the_wrong_type_is_refused_and_one_out_of_range_is_kept_and_queried() {
    let form = sound(FARM);
    let mut interview = farming(&form, &["250"]);
    let problem = &interview.problems("en")[0];
    assert_eq!((problem.topic.as_deref(), problem.message.as_deref()), (Some("land"), Some("250 is too much")));
    assert!(interview.finish(&Schema::standard(), &Values::new()).is_err());
    for (address, text, flaw) in [
        ("area[1]", "1,500", Flaw::AmbiguousNumber),
        ("area[1]", "1.500", Flaw::AmbiguousNumber),
        ("area[1]", "NaN", Flaw::NotANumber),
        ("area[2]", "1", Flaw::NotAsked),
        ("total", "1", Flaw::NotAsked),
        ("farms", "maybe", Flaw::NotAChoice),
    ] {
        assert_eq!(interview.set(address, Some(text.into())).unwrap_err().fault, flaw);
    }
    assert_eq!(interview.value("area[1]").unwrap(), "250");
}

#[test]
fn dont_know_is_not_zero_nor_is_a_total_that_has_it() {
    let form = sound(FARM);
    let mut interview = farming(&form, &["0", "2", "3"]);
    interview.set("area[3]", Some(Answer::None(NoAnswer::NotApplicable))).unwrap();
    assert_eq!(interview.value("total").unwrap(), "2");
    interview.set("area[2]", Some(Answer::None(NoAnswer::DontKnow))).unwrap();
    let expected = ["area[1] answer=0", "area[2] no_answer=dont_know", "area[3] no_answer=not_applicable"];
    assert_eq!(said(&finish(&interview))[1..], expected);
}

#[test]
fn removing_a_round_moves_the_later_ones_up_with_all_that_is_in_them() {
    let form = sound(FARM);
    let mut interview = farming(&form, &["1", "2", "3"]);
    for (parcel, kind, crop) in [(2, "grain", "rice"), (3, "root", "yam")] {
        interview.add_instance(&format!("plantings[{parcel}]")).unwrap();
        answer(&mut interview, &[(&format!("kind[{parcel}]"), kind), (&format!("crop[{parcel}][1]"), crop)]);
    }
    interview.remove_instance("parcels", 2).unwrap();
    interview.add_instance("parcels").unwrap();
    assert_eq!(flaws(&interview), [("area[3]".into(), Flaw::Required)]);
    let crop = question(&interview, "crop[2][1]");
    assert_eq!((crop.label.as_str(), crop.answer, crop.choices.len()), ("Crop on 3 ha", Some("yam".into()), 1));
    answer(&mut interview, &[("area[3]", "4"), ("kind[2]", "grain")]);
    assert_eq!(flaws(&interview), [("crop[2][1]".into(), Flaw::NotAChoice)]);
}

#[test]
fn a_draft_opens_on_a_changed_form_and_its_retired_answers_are_recorded() {
    let header = "type ¦ name ¦ label ¦ required ¦ relevant";
    let old = sound(&format!(
        "{header}\n text ¦ goats ¦ Goats\n text ¦ nickname ¦ Called\n text ¦ well ¦ Well\n text ¦ why ¦ Why ¦ ¦ ${{well}} = 'dry'"
    ));
    let new = sound(&format!(
        "{header}\n begin_group ¦ g ¦ G\n integer ¦ goats ¦ Goats\n integer ¦ pigs ¦ Pigs ¦ yes\n end_group"
    ));
    assert_ne!(old.version(), new.version());
    let mut interview = begin(&old);
    answer(
        &mut interview,
        &[("goats", "a few"), ("nickname", "Bo"), ("well", "dry"), ("why", "heat"), ("well", "full")],
    );
    let stored = serde_json::to_string(interview.draft()).unwrap();

    let mut interview = Interview::open(&new, &NO_LISTS, serde_json::from_str(&stored).unwrap(), now());
    assert_eq!(flaws(&interview), [("goats".into(), Flaw::NotANumber), ("pigs".into(), Flaw::Required)]);
    assert_eq!(question(&interview, "goats").answer, Some("a few".into()));
    answer(&mut interview, &[("goats", "3"), ("pigs", "0")]);
    let expected = ["goats answer=3", "pigs answer=0", "nickname personal_answer=Bo", "well answer=full"];
    assert_eq!(said(&finish(&interview)), expected);
}

#[test]
fn defaults_once_and_triggers_are_worked_out_when_odk_does() {
    let form = sound(
        "type ¦ name ¦ label ¦ default ¦ calculation ¦ trigger
        integer ¦ a ¦ A
        date ¦ day ¦ Day ¦ today()
        calculate ¦ first ¦ ¦ ¦ once(${a} * 2)
        integer ¦ copy ¦ Copy ¦ ¦ ${a} + 1 ¦ ${a}
        select_one crops or_other ¦ crop ¦ Crop ¦ rice",
    );
    let mut interview = begin(&form);
    answer(&mut interview, &[("a", "1"), ("a", "5"), ("crop", "other"), ("crop_other", "taro")]);
    assert_eq!(interview.value("copy").unwrap(), "6");
    answer(&mut interview, &[("copy", "9")]);
    let later = Interview::open(&form, &NO_LISTS, interview.draft().clone(), now() + TimeDelta::days(2));
    let expected = ["a answer=5", "day answer=2024-03-05", "first answer=2", "copy answer=9", "crop answer=other"];
    assert_eq!(said(&finish(&later)), [&expected[..], &["crop_other answer=taro"]].concat());
}

#[test]
fn a_lowered_repeat_count_hides_rounds_and_keeps_their_answers() {
    let form = sound(
        "type ¦ name ¦ label ¦ repeat_count
        integer ¦ n ¦ N
        begin_repeat ¦ stoves ¦ Stove ¦ ${n}
        text ¦ model ¦ Model
        end_repeat
        select_one ${model} ¦ best ¦ Best",
    );
    let mut interview = begin(&form);
    answer(&mut interview, &[("n", "2"), ("model[1]", "clay"), ("model[2]", "steel"), ("n", "1"), ("best", "clay")]);
    assert_eq!(said(&finish(&interview)), ["n answer=1", "model[1] answer=clay", "best answer=clay"]);
    assert_eq!(interview.add_instance("stoves").unwrap_err().fault, Flaw::NotAsked);
    answer(&mut interview, &[("n", "2"), ("best", "steel")]);
}

#[test]
fn the_duration_leaves_out_a_pause() {
    let form = sound(FARM);
    let mut draft = Draft::new(visit(), now());
    for minutes in [4, 9, 600, 603] {
        let mut interview = Interview::open(&form, &NO_LISTS, draft, now() + TimeDelta::minutes(minutes));
        answer(&mut interview, &[("farms", "no")]);
        draft = interview.draft().clone();
    }
    let response = &finish(&Interview::open(&form, &NO_LISTS, draft, now() + TimeDelta::minutes(604)))[0].values;
    assert_eq!(["date", "time", "duration_min"].map(|it| response[it].to_string()), ["2024-03-05", "14:30", "13"]);
}

#[test]
fn a_walk_too_long_for_one_cell_is_recorded_whole() {
    let form = sound("type ¦ name ¦ label\n geotrace ¦ way ¦ Way");
    let way = (0..900).map(|step| format!("1.{step:07} 30.1234567 410.5 4.2")).collect::<Vec<_>>().join(";");
    let mut interview = begin(&form);
    answer(&mut interview, &[("way", &way)]);
    let parts: Vec<String> =
        finish(&interview)[1..].iter().map(|it| it.values["personal_answer"].to_string()).collect();
    assert_eq!((parts.len(), parts.concat()), (3, way));
}
