//! Expected values are worked from ODK's "Form Operators and Functions" and from XPath 1.0.

use crate::*;

const ANSWERED: &str = "
    type ¦ name ¦ label ¦ default ¦ calculation ¦ repeat_count ¦ relevant
    integer ¦ n ¦ N ¦ 7
    integer ¦ blank ¦ Blank
    integer ¦ skipped ¦ Skipped ¦ 5 ¦ ¦ ¦ false()
    select_multiple crops ¦ grown ¦ Grown ¦ rice yam
    date ¦ born ¦ Born ¦ 2000-02-28
    integer ¦ zero ¦ Zero ¦ 0
    decimal ¦ d ¦ D ¦ 7.0
    text ¦ t ¦ T ¦ 7
    calculate ¦ yes ¦ ¦ ¦ ${n} > 1
    calculate ¦ no ¦ ¦ ¦ ${n} < 1
    begin_repeat ¦ empty ¦ Empty ¦ ¦ ¦ 0
    integer ¦ none ¦ None
    end_repeat
    begin_repeat ¦ child ¦ Child ¦ ¦ ¦ 3
    calculate ¦ age ¦ ¦ ¦ position(..) * 4
    calculate ¦ running ¦ ¦ ¦ ${age} + if(position(..) = 1, 0, indexed-repeat(${running}, ${child}, position(..) - 1))
    calculate ¦ gap ¦ ¦ ¦ if(position(..) = 2, '', 5)
    calculate ¦ cond ¦ ¦ ¦ ${age} ¦ ¦ ${age} != 8
    end_repeat";

#[track_caller]
fn check(cases: &[(&str, &str)]) {
    let rows = cases.iter().enumerate().map(|(index, (expr, _))| format!("\ncalculate ¦ c{index} ¦ ¦ ¦ {expr}"));
    let form = sound(&(ANSWERED.to_owned() + &rows.collect::<String>()));
    let mut lists = Lists::default();
    lists.insert("prices.csv", crate::rows("crop_key ¦ Price\n rice ¦ 12\n yam ¦ 007"));
    let interview = Interview::open(&form, &lists, Draft::new(visit(), now()), now());
    let found =
        cases.iter().enumerate().map(|(index, case)| (case, interview.value(&format!("c{index}")).unwrap_or_default()));
    assert_eq!(Vec::from_iter(found.filter(|((_, expected), found)| found != expected)), []);
}

#[test]
fn expressions_come_to_what_odk_collects_engine_makes_of_them() {
    let cases = rows(include_str!("javarosa.txt")).into_iter().filter(|row| !row[0].starts_with('#'));
    let cases = Vec::from_iter(cases);
    check(&Vec::from_iter(cases.iter().map(|row| (&*row[0], &**row.last().unwrap()))));
}

#[test]
fn operators_bind_as_in_xpath() {
    check(&[
        ("2 + 3 * 4 - 10 div 4", "11.5"),
        ("10 - 3 - 2", "5"),
        ("-7 mod 3", "-1"),
        ("${n}-1", "6"),
        ("- - 2", "2"),
        ("true() or false() and false()", "1"),
        ("1 < 2 = true()", "1"),
        ("0.1 + 0.2 = 0.3", "1"),
        ("${n} = '7.0'", "1"),
        ("'7' = '7.0'", "0"),
        ("${grown} = ‘rice yam’", "1"),
    ]);
}

#[test]
fn an_unanswered_or_skipped_question_is_empty_and_never_zero() {
    check(&[
        ("${blank} + 1", ""),
        ("${blank} = 0", "0"),
        ("${blank} < 1 or ${blank} >= 1", "0"),
        ("${blank} = ''", "1"),
        ("${skipped} + 1", ""),
        ("${skipped} != 5", "1"),
        ("coalesce(${blank}, 0) + 1", "1"),
        ("1 div 0", ""),
        ("concat(number('1e3'), number('x'))", "NaNNaN"),
    ]);
}

#[test]
fn functions_of_numbers_and_texts_have_their_documented_values() {
    check(&[
        ("round(1.005, 2)", "1.01"),
        ("round(2.5, 0)", "3"),
        ("round(-2.5)", "-2"),
        ("round(1250, -2)", "1300"),
        ("int(-3.9)", "-3"),
        ("pow(2, 10) + sqrt(9) + abs(-1) + log10(100) + exp10(1)", "1040"),
        ("substr('héllo', 1, 3)", "él"),
        ("substr('hello', -2)", "lo"),
        ("substring-before('a-b-c', '-')", "a"),
        ("substring-after('a-b-c', '-')", "b-c"),
        ("translate('--aaa--', 'abc-', 'ABC')", "AAA"),
        ("string-length('año')", "3"),
        ("normalize-space('  a   b ')", "a b"),
        ("regex('0712', '[0-9]{4}')", "1"),
        ("regex('07123', '[0-9]{4}')", "0"),
        ("boolean-from-string('yes')", "0"),
        ("checklist(2, -1, 'yes', 'no', 1)", "1"),
        ("weighted-checklist(0, 2, 'yes', 3, 'no', 1)", "0"),
        ("regex(uuid(), '[0-9a-f]{8}-[0-9a-f]{4}-4[0-9a-f]{3}-[89ab][0-9a-f]{3}-[0-9a-f]{12}')", "1"),
    ]);
}

#[test]
fn selects_repeats_and_lists_are_read_as_in_odk() {
    check(&[
        ("selected(${grown}, 'yam')", "1"),
        ("selected(${grown}, 'ya')", "0"),
        ("count-selected(${grown})", "2"),
        ("jr:choice-name(selected-at(${grown}, 1), '${grown}')", "Yam"),
        ("selected-at(${grown}, 2)", ""),
        ("count(${child})", "3"),
        ("sum(${age})", "24"),
        ("min(${age})", "4"),
        ("join(', ', ${running})", "4, 12, 24"),
        ("indexed-repeat(${age}, ${child}, 2)", "8"),
        ("indexed-repeat(${age}, ${child}, 4)", ""),
        ("count(${child}[age > ${n}])", "2"),
        ("/data/child[position() = last()]/age", "12"),
        ("../n + sum(${n} | ${age})", "38"),
        ("pulldata('prices', 'price', 'crop_key', 'yam')", "007"),
        ("pulldata('prices', 'price', 'crop_key', 'maize')", ""),
        ("count(instance('crops')/root/item[kind = 'grain'])", "2"),
        ("instance('prices')/root/item[crop_key = selected-at(current()/../grown, 0)]/Price", "12"),
    ]);
}

#[test]
fn dates_count_in_days_on_the_interviews_own_clock() {
    check(&[
        ("today()", "2024-03-05"),
        ("now()", "2024-03-05T14:30:00.000+07:00"),
        ("date(${born} + 2)", "2000-03-01"),
        ("int((today() - ${born}) div 365.25)", "24"),
        ("decimal-date-time('1970-01-11')", "10"),
        ("decimal-time('18:00:00.000+02:00')", "0.75"),
        ("format-date(${born}, '%a %e %b %y, %d/%m/%Y')", "Mon 28 Feb 00, 28/02/2000"),
        ("format-date-time('2024-03-05T01:02:03.004Z', '%H:%M:%S.%3')", "08:02:03.004"),
        ("date(pow(10, 300))", ""),
    ]);
}

/// At the equator, WGS 84 has 111,319.49 m to a degree of longitude and 110,574.27 m to one of latitude.
#[test]
fn a_shape_has_the_same_area_whichever_way_it_is_walked() {
    check(&[
        ("round(area('0 30 0 0;0 30.001 0 0;0.001 30.001 0 0;0.001 30 0 0;0 30 0 0'))", "12309"),
        ("round(area('0 30;0.001 30;0.001 30.001;0 30.001'))", "12309"),
        ("round(distance('0 30', '0 30.001'), 2)", "111.32"),
        ("area(${blank})", ""),
    ]);
}

#[test]
fn no_mangled_expression_panics() {
    let tokens = "${n} ${age} ${child} ${grown} ( ) [ ] , ' . .. / - * | = 1e9 0 é if( substr( round( date( uuid( \
        indexed-repeat( position( selected-at( format-date( jr:choice-name( instance( weighted-checklist( join( ${ } div";
    let tokens: Vec<&str> = tokens.split(' ').collect();
    let mut random = fastrand::Rng::with_seed(6);
    let mut expression = || (0..random.usize(1..7)).map(|_| tokens[random.usize(..tokens.len())]).collect::<String>();
    let rows: String = (0..3000).map(|index| format!("\ncalculate ¦ c{index} ¦ ¦ ¦ {})", expression())).collect();
    let form = load(&(ANSWERED.to_owned() + &rows));
    assert!((2000..3000).contains(&form.errors().len()), "{}", form.errors().len());
    assert_eq!(begin(&form).problems("en"), []);
}
