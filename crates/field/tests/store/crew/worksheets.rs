use super::{BY_DIAMETER, Day, hand_down, hand_down_under, queries};
use standbook_accounting::{Outcome, methodology_ids};
use standbook_field::crew::{Query, Recording, Refusal};
use standbook_records::Holds;
use standbook_records::changes::RecordId;
use std::f64::consts::PI;

/// From `column=text` pairs with spaces between them.
fn recording(kind: &str, parent: Option<RecordId>, typed: &str) -> Recording {
    let mut recording = Recording::default();
    let pairs = typed.split_whitespace().filter_map(|pair| pair.split_once('='));
    recording.typed = pairs.map(|(column, text)| (column.into(), text.into())).collect();
    (recording.kind, recording.parent) = (kind.into(), parent);
    recording
}

impl Day {
    pub(super) fn record(&mut self, kind: &str, parent: Option<RecordId>, typed: &str) -> Result<Vec<Query>, Refusal> {
        self.crew.save_record(&recording(kind, parent, typed)).map(queries)
    }

    fn recorded(&mut self, kind: &str, parent: Option<RecordId>, typed: &str) -> RecordId {
        assert_eq!(self.record(kind, parent, typed), Ok(vec![]));
        self.crew.worksheet(kind, parent).unwrap().rows.last().unwrap().record.id
    }

    fn total(&mut self, kind: &str, parent: RecordId, name: &str) -> Outcome {
        let sheet = self.crew.worksheet(kind, Some(parent)).unwrap();
        sheet.totals.iter().find(|total| total.name == name).unwrap_or_else(|| panic!("{sheet:?}")).clone()
    }

    #[track_caller]
    fn assert_total(&mut self, kind: &str, parent: RecordId, name: &str, expected: f64) {
        let total = self.total(kind, parent, name);
        assert!(total.value.is_some_and(|it| (it - expected).abs() < 1e-9 * expected), "{total:?} is not {expected}");
    }

    fn correct(&mut self, kind: &str, parent: RecordId, id: RecordId, typed: &str) {
        let mut correction = recording(kind, Some(parent), typed);
        correction.correcting = Some(id);
        assert_eq!(self.crew.save_record(&correction).map(queries), Ok(vec![]));
    }
}

#[test]
fn a_plots_samples_are_worked_out_as_they_are_saved() {
    let mut day = Day::new(BY_DIAMETER);
    let (visit, within) = (day.visit, Some(day.visit));
    let in_cm = day.record("stumps", within, "stump=1 diameter_cm=40 height_m=60");
    assert_eq!(in_cm, Ok(vec![Query::TallStump { height_m: 60.0 }]));
    day.recorded("stumps", within, "stump=1 diameter_cm=40 height_m=1,5 decay=sound");
    day.assert_total("stumps", visit, "volume_m3_ha", PI * 0.2 * 0.2 * 1.5 / 0.1);
    assert_eq!(day.crew.worksheet("stumps", within).unwrap().suggested["stump"], "2".into());

    day.recorded("lying_wood", within, "diameter_cm=20");
    day.recorded("lying_wood", within, "diameter_cm=10");
    assert_eq!(day.total("lying_wood", visit, "volume_m3_ha").value, None);
    hand_down(
        &day.folder,
        &format!(
            "{BY_DIAMETER}\n[designs.line]\nnests = [{{ min_dbh_cm = 5, radius_m = 4 }}]\ntransect_length_m = 100"
        ),
    );
    let mut on_a_line = super::visit("P1");
    on_a_line.design = "line".into();
    day.crew.correct_visit(visit, &on_a_line).unwrap();
    day.assert_total("lying_wood", visit, "volume_m3_ha", PI * PI * 500.0 / 800.0);

    let frame =
        day.recorded("clip_samples", within, "pool=litter frame_area_m2=0,25 wet_mass_g=300 subsample_wet_g=100");
    assert!(day.total("clip_samples", visit, "litter_t_ha").is_pending);
    day.correct("clip_samples", visit, frame, "subsample_dry_g=40");
    day.assert_total("clip_samples", visit, "litter_t_ha", 4.8);

    day.recorded("soil_samples", within, "top_cm=0 bottom_cm=30 bulk_density_g_cm3=1,2 carbon_fraction=0,02");
    day.assert_total("soil_samples", visit, "carbon_tc_ha", 72.0);

    day.crew.complete_visit(visit, "", "").unwrap();
    assert_eq!(day.record("lying_wood", within, "diameter_cm=10"), Err(Refusal::Closed));
    assert_eq!(day.crew.remove_record(frame), Err(Refusal::Closed));
}

#[test]
fn an_impossible_record_is_refused_at_its_column_and_changes_nothing() {
    let mut day = Day::new(BY_DIAMETER);
    day.recorded("stumps", Some(day.visit), "stump=1 diameter_cm=40");
    let (before, field) = (day.crew.status().unwrap(), "");
    for (kind, typed, column, why) in [
        ("stumps", "stump=2", "diameter_cm", Refusal::Needed { field }),
        ("stumps", "stump=1 diameter_cm=9", "stump", Refusal::Taken { field, text: "1".into() }),
        ("stumps", "diameter_cm=4o", "diameter_cm", Refusal::NotANumber { field, text: "4o".into() }),
        ("stumps", "diameter_cm=9 year_cut=2001,5", "year_cut", Refusal::NotWhole { field, value: 2001.5 }),
        ("stumps", "diameter_cm=9 decay=soft", "decay", Refusal::NotListed { field, text: "soft".into() }),
        ("soil_samples", "top_cm=30 bottom_cm=10", "bottom_cm", Refusal::Below { field, value: 10.0, limit: 30.0 }),
        (
            "clip_samples",
            "pool=litter frame_area_m2=1 wet_mass_g=50 subsample_wet_g=80",
            "subsample_wet_g",
            Refusal::Above { field, value: 80.0, limit: 50.0 },
        ),
    ] {
        let refusal = Refusal::InColumn { column: column.into(), why: Box::new(why) };
        assert_eq!(day.record(kind, Some(day.visit), typed), Err(refusal));
    }
    assert_eq!(day.record("trees", Some(day.visit), "dbh_cm=30"), Err(Refusal::Gone));
    assert_eq!(day.crew.status().unwrap(), before);
}

#[test]
fn a_gap_gives_its_extracted_and_damaged_carbon_and_comes_back_whole_after_a_removal() {
    let mut day = Day::new(BY_DIAMETER);
    let gap = day.recorded("logging_gaps", None, "gap=G1 stratum=swamp");
    let bole = "tree=1 stump_diameter_cm=60 stump_height_m=1,3 log_bottom_diameter_cm=60 stump_to_crown_m=12";
    let wider = Query::TopWider { top_cm: 64.0, bottom_cm: 60.0 };
    assert_eq!(day.record("felled_trees", Some(gap), &format!("{bole} log_top_diameter_cm=64")), Ok(vec![wider]));
    let tree = day.recorded("felled_trees", Some(gap), &format!("{bole} log_top_diameter_cm=40"));
    day.recorded("log_pieces", Some(tree), "length_m=2 bottom_diameter_cm=40 top_diameter_cm=38");
    let too_long = Query::PiecesTooLong { pieces_m: 22.0, bole_m: 12.0 };
    assert_eq!(day.record("log_pieces", Some(tree), "length_m=20"), Ok(vec![too_long]));
    day.recorded("damaged_trees", Some(gap), "dbh_cm=30 damage=snapped");

    day.crew.remove_record(gap).unwrap();
    assert_eq!(day.crew.subject(tree), Err(Refusal::Gone));
    day.crew.restore_record(gap).unwrap();
    // A frustum of 10 m. All else of the tree, 2,268.117 kg at 60 cm, is damage, and so is the neighbour.
    let log_t = PI * 10.0 / 3.0 * (0.09 + 0.04 + 0.06) * 0.6;
    day.assert_total("felled_trees", gap, "extracted_tc", 0.47 * log_t);
    day.assert_total("felled_trees", gap, "damaged_tc", 0.47 * (2.268117 - log_t + 0.478707));
}

#[test]
fn a_cores_sections_follow_one_another_and_are_pending_until_the_laboratory_reports() {
    let mut day = Day::new(BY_DIAMETER);
    let core = day.recorded("peat_cores", None, "core=C1 peat_depth_cm=120 water_table_depth_cm=-5");
    let corer = "corer_takes=half_cylinder corer_bore_cm=5 cut_length_cm=5";
    let section = day.recorded("peat_samples", Some(core), &format!("top_cm=0 bottom_cm=50 bag=A09 {corer}"));
    let suggested = day.crew.worksheet("peat_samples", Some(core)).unwrap().suggested;
    assert_eq!(["top_cm", "bag", "corer_bore_cm"].map(|it| suggested[it].to_string()), ["50", "A10", "5"]);
    for (typed, query) in [
        ("top_cm=40 bottom_cm=60", Query::Overlap { top_cm: 0.0, bottom_cm: 50.0 }),
        ("top_cm=55 bottom_cm=60", Query::Unsampled { top_cm: 50.0, bottom_cm: 55.0 }),
        ("top_cm=50 bottom_cm=150", Query::BelowPeat { depth_cm: 120.0 }),
        ("top_cm=50 bottom_cm=60 bag=A09", Query::RepeatedBag { bag: "A09".into() }),
    ] {
        assert_eq!(day.record("peat_samples", Some(core), typed), Ok(vec![query]));
    }
    let stock = day.total("peat_samples", core, "carbon_tc_ha");
    assert_eq!((stock.value, stock.is_pending), (None, true));

    // Half a cylinder of 5 by 5 cm holds 49.087 cm³, and 4 cm of it 39.27.
    day.correct("peat_samples", core, section, "dry_mass_g=4,9087 carbon_fraction=0,5");
    day.assert_total("peat_samples", core, "carbon_tc_ha", 250.0);
    day.correct("peat_samples", core, section, "cut_length_cm=4");
    day.assert_total("peat_samples", core, "carbon_tc_ha", 2500.0 * 4.9087 / 39.27);
}

#[test]
fn a_kind_that_a_methodology_declares_is_queried_and_takes_notes_and_photos() {
    let mut day = Day::new(BY_DIAMETER);
    hand_down_under(&day.folder, "local-redd");
    let mut tree = recording("tariff_trees", None, "species=x dbh_cm=250 mid_diameter_cm=99 commercial_height_m=20");
    assert_eq!(queries(day.crew.save_record(&tree).unwrap()).len(), 1);
    tree.reason = "an emergent".into();
    day.crew.save_record(&tree).unwrap();
    let stored = day.crew.worksheet("tariff_trees", None).unwrap().rows.remove(0).record;
    assert_eq!(stored.values["confirmed_because"], "maybe_girth: an emergent".into());

    let corner = day.recorded("parcel_corners", None, "participant=H1 parcel=A corner=1 note=rock");
    assert_eq!(day.crew.subject(corner).unwrap().record.values["note"], "rock".into());
    assert_eq!(day.crew.add_photo(corner, b"a text", ""), Err(Refusal::NotAPhoto));
    let photo = day.crew.add_photo(corner, b"\x89PNG and so on", "the rock").unwrap();
    assert_eq!(day.crew.picture(photo.id).unwrap(), b"\x89PNG and so on");
    day.crew.remove_photo(photo.id).unwrap();
    assert_eq!(day.crew.photos(corner), Ok(vec![]));
}

#[test]
fn a_methodologys_own_records_have_their_results_on_the_spot() {
    let sighted = ["north", "south", "east", "west", "north_east", "south_west", "north_west", "south_east"]
        .map(|way| format!("{way}_distance_m=10 {way}_angle_deg=60"))
        .join(" ");
    let crown = format!("tree=1 dbh_cm=40 height_m=25 {sighted}");
    let boiling = "test=1 date=2026-01-05 stove_model=clay water_start_kg=5 water_end_kg=4 water_start_deg_c=20 \
                   water_end_deg_c=100 wood_burned_kg=1 wood_moisture_fraction=0.1 char_left_kg=0";
    let (planted, post) = ("stratum=swamp age=three_months planted_count=80", "fence=A post=1 diameter_cm=10");
    let (bole, felled) = ("species=x dbh_cm=50 mid_diameter_cm=40", "tree=1 dbh_cm=20 height_m=18 stem_green_kg=300");
    let felled = format!("{felled} stem_subsample_wet_g=500 stem_subsample_dry_g=250 branch_green_kg=0");
    for (methodology, kind, typed, name, expected) in [
        ("ar-am0004", "survival_counts", &*format!("{planted} alive_count=60"), "survival_fraction", 0.75),
        ("ar-am0004", "fence_posts", &format!("{post} length_m=2"), "mean_volume_m3", PI * 0.05 * 0.05 * 2.0),
        ("local-redd", "tariff_trees", &format!("{bole} commercial_height_m=20"), "volume_m3", PI * 0.2 * 0.2 * 20.0),
        ("vm0004", "crown_trees", &crown, "crown_area_m2", PI * 5.2 * 5.2),
        ("vm0004", "test_trees", &felled, "measured_kg", 150.0),
        ("vm0006", "stove_tests", boiling, "efficiency_fraction", (4.186 * 5.0 * 80.0 + 2260.0) / (0.9 * 18_000.0)),
        ("vmd0007", "boundary_checks", "point=1 offset_m=51", "over_50_m_off_fraction", 1.0),
    ] {
        let mut day = Day::new(BY_DIAMETER);
        hand_down_under(&day.folder, methodology);
        day.recorded(kind, None, typed);
        let sheet = day.crew.worksheet(kind, None).unwrap();
        let found = sheet.rows[0].outcomes.iter().chain(&sheet.totals).find(|outcome| outcome.name == name);
        assert!(found.and_then(|it| it.value).is_some_and(|it| (it / expected - 1.0).abs() < 1e-9), "{sheet:?}");
    }
}

#[test]
fn a_parcel_has_an_area_once_its_corners_are_placed_in_whatever_order() {
    let mut day = Day::new(BY_DIAMETER);
    hand_down_under(&day.folder, "local-redd");
    let mut areas_ha = Vec::new();
    for (corner, north, east) in [(9, "0", "30.001"), (11, "0.001", "30"), (8, "0", "30"), (10, "0.001", "30.001")] {
        let corner = day.recorded("parcel_corners", None, &format!("participant=H1 parcel=A corner={corner}"));
        day.crew.type_position(corner, north, east).unwrap();
        areas_ha.push(day.crew.worksheet("parcel_corners", None).unwrap().rows[0].outcomes[0].value);
    }
    // A thousandth of a degree at the equator is 110.574 m by 111.319 m.
    assert!(areas_ha[1].is_none() && (areas_ha[3].unwrap() - 1.230_90).abs() < 1e-4, "{areas_ha:?}");
}

#[test]
fn every_kind_column_and_choice_that_a_crew_meets_has_its_words() {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/../../ui/src/tablet/messages");
    let files = std::fs::read_dir(folder).unwrap().map(|file| std::fs::read_to_string(file.unwrap().path()).unwrap());
    let (messages, mut unworded, mut met) = (files.collect::<String>(), Vec::new(), 0);
    let mut want = |prefixes: &[&str], name: &str| {
        met += 1;
        if !prefixes.iter().any(|prefix| messages.contains(&format!("\"{prefix}.{name}\":"))) {
            unworded.push(name.to_owned());
        }
    };
    for methodology in methodology_ids() {
        let mut day = Day::new(BY_DIAMETER);
        hand_down_under(&day.folder, methodology);
        let gap = day.recorded("logging_gaps", None, "gap=G1 stratum=swamp");
        let tree = day.recorded("felled_trees", Some(gap), "tree=1");
        let core = day.recorded("peat_cores", None, "core=C1");
        let parents = [None, Some(day.visit), Some(gap), Some(tree), Some(core)];
        let mut jobs = Vec::from_iter(parents.into_iter().flat_map(|parent| day.crew.jobs(parent).unwrap()));
        jobs.push(day.crew.subject(day.visit).unwrap().job);
        jobs.iter().for_each(|job| want(&["kind"], &job.kind.name));
        for column in jobs.into_iter().flat_map(|job| job.kind.columns).chain(day.tally().declared) {
            want(&["field", "column"], &column.name);
            if let Holds::Choice { choices } = &column.holds {
                choices.iter().for_each(|choice| want(&["choice"], choice));
            }
        }
    }
    assert!(met > 500 && unworded.is_empty(), "of {met}: {unworded:?}");
}
