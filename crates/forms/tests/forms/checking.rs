use crate::*;

#[track_caller]
fn assert_named(findings: &[Finding], expected: &[(&str, u32, &str)]) {
    let places: Vec<_> = findings.iter().map(|it| (it.sheet.as_str(), it.row)).collect();
    assert_eq!(places, expected.iter().map(|it| (it.0, it.1)).collect::<Vec<_>>(), "{findings:#?}");
    for (finding, (_, _, words)) in findings.iter().zip(expected) {
        assert!(finding.to_string().contains(words), "{finding}");
    }
}

#[test]
fn each_fault_is_named_by_sheet_and_row() {
    let form = load(
        "type ¦ name ¦ label ¦ relevant ¦ calculation ¦ choice_filter
        interger ¦ age ¦ Age
        text ¦ 2nd ¦ Second
        text ¦ age ¦ Age again
        select_one crop ¦ main ¦ Main
        text ¦ a ¦ About ${mian}
        text ¦ b ¦ About ${main
        text ¦ c ¦ C ¦ ${main} == 1
        calculate ¦ d ¦ ¦ ¦ digest(${c}, 'MD5')
        calculate ¦ e ¦ ¦ ¦ ${f} + 1
        calculate ¦ f ¦ ¦ ¦ ${e} + 1
        text ¦ g ¦ G ¦ main = 'rice'
        select_one crops ¦ h ¦ H ¦ ¦ ¦ knid = 'root'
        text ¦ i ¦ I ¦ regex(${c}, '(?=a)b')
        calculate ¦ j
        integer ¦ k
        calculate ¦ l ¦ ¦ ¦ if(1, 2)
        end_group
        begin_repeat ¦ m ¦ M
        text ¦ n ¦ N",
    );
    let expected = [
        (2, "Write `integer`"),
        (3, "`2nd` is no name"),
        (4, "row 2 has the name `age` too"),
        (5, "the list `crop` is not on the choices sheet"),
        (6, "Write ${main}"),
        (7, "`${main` is malformed"),
        (8, "Write = for equality"),
        (9, "digest() is not supported"),
        (10, "e → f → e"),
        (12, "`main` leads to nothing"),
        (13, "Write `kind`"),
        (14, "look-around"),
        (15, "no calculation"),
        (16, "no label"),
        (17, "cannot take 2 arguments"),
        (18, "none is open"),
        (19, "never ended"),
    ];
    assert_named(form.errors(), &expected.map(|(row, words)| ("survey", row, words)));
}

#[test]
fn what_is_not_supported_is_never_passed_over_in_silence() {
    let survey = "
        type ¦ name ¦ label ¦ relevent ¦ appearance ¦ parameters ¦ media::image ¦ repeat_count
        audio ¦ song ¦ Sing
        image ¦ sign ¦ Sign ¦ ¦ signature ¦ max-pixels=100
        text ¦ a ¦ **A** ¦ ${song} != '' ¦ ¦ ¦ a.png ¦ 3";
    let form = Form::load(&Definition::own(vec![
        sheet("Survey", survey),
        sheet("choices", "list name ¦ name ¦ label\n yn ¦ y ¦ Yes\n yn ¦ y ¦ No"),
        sheet("settings", "form_id ¦ public_key\n f ¦ MIIB"),
        sheet("entities", "list_name ¦ label\n trees ¦ x"),
    ]));
    assert_eq!(form.errors(), []);
    assert_named(
        form.warnings(),
        &[
            ("survey", 1, "Write `relevant`"),
            ("survey", 2, "`audio` is not supported"),
            ("survey", 3, "`max-pixels` has no effect"),
            ("survey", 3, "`signature` is not supported"),
            ("survey", 4, "pictures"),
            ("survey", 4, "column repeat_count"),
            ("survey", 4, "plain text"),
            ("choices", 3, "in row 2 too"),
            ("settings", 2, "public_key"),
            ("entities", 1, "not supported"),
        ],
    );
}

#[test]
fn a_missing_list_or_column_is_named_where_it_is_read() {
    let form = sound(
        "type ¦ name ¦ label ¦ calculation
        select_one_from_file villages.csv ¦ village ¦ Village
        calculate ¦ price ¦ ¦ pulldata('prices', 'cost', 'crop', 'rice')",
    );
    assert_eq!(form.lists_needed(), ["prices", "villages"]);
    let mut lists = Lists::default();
    lists.insert("prices", rows("crop ¦ price"));
    assert_named(&form.check_lists(&lists), &[("survey", 2, "villages.csv is not there"), ("survey", 3, "`cost`")]);
}

#[test]
fn names_positions_photos_and_what_is_calculated_from_them_are_personal() {
    let form = sound(
        "type ¦ name ¦ label ¦ calculation ¦ personal
        text ¦ q1 ¦ ¿Cuál es su nombre?
        integer ¦ phone_number ¦ Number
        text ¦ crop_name ¦ Crop
        geoshape ¦ field ¦ Field
        calculate ¦ size ¦ ¦ area(${field})
        calculate ¦ greeting ¦ ¦ concat('Hola ', ${q1})
        calculate ¦ shout ¦ ¦ concat(${greeting}, '!')
        text ¦ project_name ¦ Project ¦ ¦ no
        begin_group ¦ health ¦ Health ¦ ¦ yes
        select_one yn ¦ ill ¦ Ill?
        end_group",
    );
    assert_eq!(form.personal_questions(), ["q1", "phone_number", "field", "greeting", "shout", "ill"]);
}

#[test]
fn a_personal_answer_cannot_be_saved_to_an_open_column() {
    let form = sound("type ¦ name ¦ label ¦ saves_to\n text ¦ who ¦ Your name ¦ household\n text ¦ x ¦ X ¦ comunity");
    let expected = [("survey", 2, "unsealed"), ("survey", 3, "Write `community`")];
    assert_named(&form.check_schema(&Schema::standard()), &expected);
}

#[test]
fn input_past_a_limit_is_refused_and_not_worked_on() {
    let header = "type ¦ name ¦ label ¦ calculation ¦ repeat_count";
    let nested = format!("{header}\ncalculate ¦ a ¦ ¦ {}1{}", "(".repeat(5000), ")".repeat(5000));
    assert_named(load(&nested).errors(), &[("survey", 2, "nested over 64")]);
    let groups =
        format!("{header}\ntext ¦ a ¦ A{}", (0..99).map(|it| format!("\nbegin_group ¦ g{it}")).collect::<String>());
    assert_named(load(&groups).errors(), &[("survey", 33, "nested over 30")]);

    let chain = |step: &dyn Fn(usize) -> String| {
        let rows: String = (1..2000).map(|it| format!("\ncalculate ¦ c{it} ¦ ¦ {}", step(it))).collect();
        sound(&format!("{header}\ncalculate ¦ c0 ¦ ¦ 1{rows}\ncalculate ¦ c2000 ¦ ¦ 1"))
    };
    assert_eq!(said(&finish(&begin(&chain(&|it| format!("${{c{}}} + 1", it - 1)))))[1999], "c1999 answer=2000");
    let forwards = chain(&|it| format!("${{c{}}} + 1", it + 1));
    let doubling = chain(&|it| format!("concat(${{c{0}}}, ${{c{0}}})", it - 1));
    let endless = sound(&format!("{header}\nbegin_repeat ¦ r ¦ R ¦ ¦ 1000000\ntext ¦ a ¦ A\nend_repeat"));
    for form in [forwards, doubling, endless] {
        assert_eq!(begin(&form).problems("en").pop().unwrap().fault, Flaw::TooMany);
    }
}
