//! Assignments, doubted positions, walks, tiles and the link. The ground is on the equator's south side, where 0.001° is
//! 110.6 m to the north and 111.3 m to the east.

use super::visit;
use standbook_field::Device;
use standbook_field::crew::{Along, Crew, PositionDoubt, Refusal, WalkShape, read_qr_code};
use standbook_records::changes::{FileHash, RecordId};
use standbook_spatial::gnss::{Fix, FixSource};
use standbook_sync::{MapFile, Replica, Setup};
use std::fs::{self, File};
use tempfile::TempDir;

const ASSIGNMENTS: &str = "measure,name,campaign,stratum,latitude,longitude,crew
    plot,P1,2026,swamp,-0.505,113.005,North
    plot,P2,2026,swamp,,,
    plot,P3,2026,swamp,,,south
    logging_gap,G1,2026,hill,-0.505,113.015,
    peat_core,C1,2026,swamp,,,
    interview,H1,2026,,,,";

fn crew_with(more: impl FnOnce(&mut Setup)) -> (TempDir, Crew) {
    let (folder, mut device) = crate::device();
    let mut setup = crate::setup();
    setup.settings = "format = 1".to_owned();
    setup.tables = crate::tables(&[("strata", "stratum\nswamp\nhill"), ("assignments", ASSIGNMENTS)]);
    let outline = |stratum, west: f64| {
        let ring = [[west, -0.51], [west + 0.01, -0.51], [west + 0.01, -0.5], [west, -0.5], [west, -0.51]];
        let geometry = serde_json::json!({ "type": "Polygon", "coordinates": [ring] });
        serde_json::json!({ "type": "Feature", "properties": { "Stratum": stratum }, "geometry": geometry })
    };
    let features = [outline("swamp", 113.0), outline("hill", 113.01)];
    let outlines = serde_json::json!({ "type": "FeatureCollection", "features": features });
    setup.outlines.insert("strata.geojson".to_owned(), outlines.to_string());
    more(&mut setup);
    device.finish(0, Some(&setup.pack())).unwrap();
    let crew = Crew::open(folder.path()).unwrap();
    (folder, crew)
}

fn stand(crew: &Crew, latitude: f64, longitude: f64, accuracy_m: f64) {
    let fix = Fix::new(FixSource::Device, latitude, longitude).unwrap();
    crew.receiver().feed().fix(fix.with_accuracy_m(Some(accuracy_m)));
}

fn in_short(doubts: Vec<PositionDoubt>) -> Vec<String> {
    let short = |doubt| match doubt {
        PositionDoubt::OutsideStratum { distance_m, .. } | PositionDoubt::FarFromPlanned { distance_m }
            if distance_m > 5000.0 =>
        {
            "far".to_owned()
        }
        PositionDoubt::OutsideStratum { distance_m, inside, .. } => format!("{distance_m:.0} m out, in {inside:?}"),
        PositionDoubt::FarFromPlanned { distance_m } => format!("{distance_m:.0} m off"),
        other => format!("{other:?}"),
    };
    doubts.into_iter().map(short).collect()
}

#[test]
fn a_crew_has_its_own_and_anyones_assignments_until_it_begins_them() {
    let (folder, mut crew) = crew_with(|_| {});
    let names = |crew: &Crew| crew.errands().unwrap().into_iter().map(|errand| errand.name).collect::<Vec<_>>();
    assert_eq!(names(&crew), ["P1", "P2", "G1", "C1"]);
    crew.open_visit(&visit("P1")).unwrap();
    let gap = crate::values([("gap", "G1".into()), ("date", "2026-03-14".into()), ("stratum", "hill".into())]);
    let mut device = Device::open(folder.path()).unwrap();
    let gap = device.write(|writer| writer.create("logging_gaps", None, &gap)).unwrap().id;
    assert_eq!(names(&crew), ["P2", "C1"]);

    crew.type_position(gap, "-0.506", "113.015").unwrap();
    assert_eq!(in_short(crew.placing(gap).unwrap().doubts), ["111 m off"]);
    let map = crew.field_map().unwrap();
    assert_eq!((map.strata.len(), map.marks.len(), map.marks[0].position), (2, 1, (-0.506, 113.015)));
}

#[test]
fn a_position_is_doubted_outside_its_stratum_far_from_the_plan_and_after_a_slip() {
    let (_folder, mut crew) = crew_with(|_| {});
    let [planned, unplanned] = ["P1", "P9"].map(|plot| crew.open_visit(&visit(plot)).unwrap().id);
    let typed = |record: RecordId, at| in_short(crew.position_doubts(record, Some(at)).unwrap());
    assert_eq!(typed(planned, ["-0.5054", "113.005"]), [""; 0]);
    assert_eq!(typed(planned, ["-0.5055", "113.005"]), ["55 m off"]);
    assert_eq!(typed(planned, ["-0.505", "113.011"]), ["111 m out, in Some(\"hill\")", "668 m off"]);
    assert_eq!(typed(unplanned, ["-0.499", "113.005"]), ["111 m out, in None"]);
    assert_eq!(typed(planned, ["0.505", "113.005"]), ["far", "far", "LostSign"]);
    assert_eq!(typed(unplanned, ["-0.505", "119.005"]), ["far", "WrongZone"]);
    assert_eq!(typed(unplanned, ["-0.505", "116"]), ["far"]);

    stand(&crew, -0.505, 113.005, 22.0);
    assert_eq!(in_short(crew.position_doubts(planned, None).unwrap()), ["Poor { accuracy_m: 22.0 }"]);
    crew.take_position(planned).unwrap();
    assert_eq!(crew.placing(planned).unwrap().position.unwrap().accuracy_m, Some(22.0));
}

#[test]
fn a_visit_is_doubted_while_its_date_is_over_a_week_from_the_receivers() {
    let (_folder, mut crew) = crew_with(|_| {});
    let plot = crew.open_visit(&visit("P1")).unwrap().id;
    let mut doubts_at = |time: &str| {
        let fix = Fix::new(FixSource::Nmea, -0.505, 113.005).unwrap();
        crew.receiver().feed().fix(fix.with_time(Some(time.to_owned())));
        crew.take_position(plot).unwrap();
        crew.placing(plot).unwrap().doubts
    };
    assert_eq!(doubts_at("2026-03-21T23:00:00Z"), []);
    assert_eq!(doubts_at("03:15:00.500Z"), []);
    let doubt = PositionDoubt::OtherDate { recorded: "2026-03-14".to_owned(), receiver: "2026-03-22".to_owned() };
    assert_eq!(doubts_at("2026-03-22T01:00:00Z"), [doubt]);

    let mut corrected = visit("P1");
    corrected.date = "2026-03-22".to_owned();
    crew.correct_visit(plot, &corrected).unwrap();
    assert_eq!(crew.placing(plot).unwrap().doubts, []);
}

#[test]
fn a_project_sets_its_own_limits_and_swapped_axes_are_named() {
    let (_folder, mut crew) = crew_with(|setup| {
        setup.settings.push_str("\n[queries]\nposition_off_m = 10\nposition_accuracy_m = 30");
        let assignments = "measure,name,campaign,latitude,longitude\nplot,P1,2026,4.08,-52.68";
        setup.tables = crate::tables(&[("strata", "stratum\nswamp"), ("assignments", assignments)]);
        setup.outlines.clear();
    });
    let plot = crew.open_visit(&visit("P1")).unwrap().id;
    assert_eq!(in_short(crew.position_doubts(plot, Some(["-52.68", "4.08"])).unwrap()), ["far", "Swapped"]);
    stand(&crew, 4.0801, -52.68, 22.0);
    assert_eq!(in_short(crew.position_doubts(plot, None).unwrap()), ["11 m off"]);
}

#[test]
fn a_walk_keeps_steps_that_are_far_enough_and_good_enough_and_outlives_a_restart() {
    let (folder, mut crew) = crew_with(|_| {});
    let walk = crew.begin_walk("W1", Along::Boundary, "").unwrap();
    assert_eq!(crew.begin_walk(" W1", Along::Canal, ""), Err(Refusal::WalkExists));
    for (latitude, longitude, accuracy_m) in [
        (-0.501, 113.001, 3.0),
        (-0.501, 113.00103, 3.0),
        (-0.501, 113.0011, 20.0),
        (-0.501, 113.002, 3.0),
        (-0.52, 113.03, 900.0),
        (-0.502, 113.002, 3.0),
        (-0.502, 113.001, 3.0),
        (-0.503, 113.0, 3.0),
    ] {
        stand(&crew, latitude, longitude, accuracy_m);
    }
    let steps = crew.steps(None);
    assert_eq!((steps.points.len(), steps.is_too_poor), (5, Some(false)));
    assert_eq!(crew.steps(None).points, []);
    crew.extend_walk(walk, &steps.points[..2]).unwrap();
    crew.extend_walk(walk, &steps.points[2..]).unwrap();
    crew.shorten_walk(walk).unwrap();
    crew.finish_walk(walk).unwrap();
    assert_eq!(crew.extend_walk(walk, &steps.points), Err(Refusal::WalkFinished));

    let mut crew = Crew::open(folder.path()).unwrap();
    let ring: Vec<_> = crew.walk_points(walk).unwrap().iter().map(|it| (it.latitude, it.longitude)).collect();
    assert_eq!(ring, [(-0.501, 113.001), (-0.501, 113.002), (-0.502, 113.002), (-0.502, 113.001)]);
    let shape = WalkShape::of(&ring);
    assert!((shape.length_m - 333.2).abs() < 0.1 && (shape.closing_m - 110.6).abs() < 0.1, "{shape:?}");
    assert!((shape.area_ha.unwrap() - 1.2309).abs() < 0.0002, "{shape:?}");

    let empty = crew.begin_walk("W2", Along::Trail, "").unwrap();
    crew.finish_walk(empty).unwrap();
    crew.reopen_walk(walk).unwrap();
    assert_eq!(crew.walks().unwrap().iter().map(|it| (it.is_open, it.points)).collect::<Vec<_>>(), [(true, 4)]);
}

#[test]
fn tiles_are_counted_from_the_north_and_a_file_with_none_is_named() {
    let scratch = tempfile::tempdir().unwrap();
    let files = [
        (
            "bare.mbtiles",
            "PRAGMA journal_mode = WAL; CREATE TABLE metadata (name, value); INSERT INTO metadata VALUES ('x', NULL);
             CREATE TABLE tiles (zoom_level, tile_column, tile_row, tile_data);
             INSERT INTO tiles VALUES (2, 1, 3, x'1f8b01'), (3, 0, 0, NULL)",
        ),
        ("other.mbtiles", "CREATE TABLE trees (tag)"),
    ];
    let (folder, crew) = crew_with(|setup| {
        for (name, sql) in files {
            rusqlite::Connection::open(scratch.path().join(name)).unwrap().execute_batch(sql).unwrap();
            let (hash, bytes) = FileHash::read(File::open(scratch.path().join(name)).unwrap()).unwrap();
            setup.maps.push(MapFile::new(name, hash, bytes));
        }
    });
    for (name, _) in files {
        Device::open(folder.path()).unwrap().take_map(&scratch.path().join(name)).unwrap();
    }
    let [bare, other] = &crew.maps().unwrap()[..] else { panic!() };
    assert_eq!(bare.metadata().unwrap().into_values().collect::<Vec<_>>(), ["pbf", "3", "2"]);
    assert_eq!(bare.tile(2, 1, 0).unwrap(), [0x1f, 0x8b, 1]);
    for (zoom, x, y) in [(2, 1, 3), (3, 0, 7), (2, 1, 4), (200, 0, 0)] {
        assert!(bare.tile(zoom, x, y).unwrap().is_empty());
    }
    assert_eq!((bare.bytes(7, 6).unwrap(), bare.bytes(1 << 40, 6).unwrap()), (b"format".to_vec(), Vec::new()));
    assert!(other.metadata().unwrap_err().to_string().contains("other.mbtiles"));
    assert_eq!(fs::read_dir(folder.path().join("maps")).unwrap().count(), 2);
}

#[test]
fn the_system_sets_the_link_metered_and_the_crews_choice_stands_until_the_link_changes() {
    let (_folder, mut crew) = crew_with(|_| {});
    let hear = |crew: &mut Crew, is_metered| (crew.note_link(is_metered).unwrap(), crew.status().unwrap().metered);
    crew.set_metered(true).unwrap();
    assert_eq!(hear(&mut crew, false), (false, true));
    assert_eq!(hear(&mut crew, true), (true, true));
    crew.set_metered(false).unwrap();
    assert_eq!(hear(&mut crew, true), (false, false));
    crew.set_metered(true).unwrap();
    assert_eq!(hear(&mut crew, false), (true, false));
}

#[test]
fn a_picture_with_no_code_or_no_size_has_no_text() {
    let noise: Vec<u8> = (0..40_000_u32).map(|at| (at.wrapping_mul(2_654_435_761) >> 24) as u8).collect();
    for (width, grey) in [(200, &noise[..]), (0, &noise), (1, &noise), (200, &[]), (50, &[255; 2500])] {
        assert_eq!(read_qr_code(width, grey), None);
    }
}
