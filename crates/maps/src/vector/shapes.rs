//! Shapefiles: the shapes, their table and their `.prj`.

use super::{Feature, Saved, damaged};
use crate::files;
use crate::system::{System, ask};
use geo::{Area, Contains, Coord, InteriorPoint, LineString, Point, Polygon};
use shapefile::dbase::encoding::EncodingRs;
use shapefile::dbase::{self, FieldValue};
use shapefile::record::traits::HasXY;
use shapefile::{PolygonRing, Shape, ShapeReader};
use standbook_records::Fault;
use std::io::Cursor;

/// `beside` gives the file that has an ending.
pub(super) fn read<'a>(bytes: &[u8], beside: impl Fn(&str) -> Option<&'a [u8]>) -> Result<Saved, Fault> {
    // Both libraries do arithmetic on a file's own counts, which in a damaged file can overflow.
    let shapes = std::panic::catch_unwind(|| ShapeReader::new(Cursor::new(bytes)).and_then(ShapeReader::read));
    let shapes =
        shapes.map_err(|_| damaged("a Shapefile", "it is damaged"))?.map_err(|it| damaged("a Shapefile", it))?;
    let mut features = shapes.into_iter().map(feature).collect::<Result<Vec<_>, _>>()?;
    if let Some(table) = beside("dbf") {
        let code_page = beside("cpg");
        let rows = std::panic::catch_unwind(|| rows(table, code_page));
        let rows = rows.map_err(|_| damaged("a Shapefile", "its .dbf is damaged"))??;
        if rows.len() != features.len() {
            let counts = format!("it has {} shapes, but its .dbf has {} rows", features.len(), rows.len());
            return Err(damaged("a Shapefile", counts));
        }
        features.iter_mut().zip(rows).for_each(|(feature, row)| feature.properties = row);
    }
    let system = match beside("prj") {
        Some(wkt) => files::text(wkt, Some(encoding_rs::WINDOWS_1252)).and_then(|wkt| System::of_wkt(&wkt)),
        None => Err(ask("it has no .prj file to say which coordinate system it is in")),
    };
    Ok(Saved { features, system })
}

fn rows(table: &[u8], code_page: Option<&[u8]>) -> Result<Vec<Vec<(String, String)>>, Fault> {
    let read = |builder: dbase::ReaderBuilder| {
        let mut reader = builder.build(Cursor::new(table))?;
        let names: Vec<String> = reader.fields().iter().map(|field| field.name().to_owned()).collect();
        let row = |record: dbase::Record| {
            names.iter().filter_map(|name| Some((name.clone(), text(record.get(name)?)?))).collect::<Vec<_>>()
        };
        Ok::<Vec<_>, dbase::Error>(reader.read()?.into_iter().map(row).collect())
    };
    let read_in = |encoding| read(dbase::ReaderBuilder::new().with_encoding(EncodingRs::from(encoding)));
    // With no .cpg, text that is not UTF-8 is in the format's own default, Latin 1.
    let rows = match code_page.and_then(|name| files::encoding_named(&String::from_utf8_lossy(name))) {
        Some(encoding) => read_in(encoding),
        None => read(dbase::ReaderBuilder::new().with_encoding(dbase::Unicode))
            .or_else(|_| read_in(encoding_rs::WINDOWS_1252)),
    };
    rows.map_err(|error| damaged("a Shapefile's .dbf", error))
}

fn text(value: &FieldValue) -> Option<String> {
    match value {
        FieldValue::Character(text) => text.clone(),
        FieldValue::Memo(text) => Some(text.clone()),
        FieldValue::Numeric(number) => number.map(|number| number.to_string()),
        FieldValue::Float(number) => number.map(|number| number.to_string()),
        FieldValue::Integer(number) => Some(number.to_string()),
        FieldValue::Double(number) | FieldValue::Currency(number) => Some(number.to_string()),
        FieldValue::Logical(flag) => flag.map(|flag| flag.to_string()),
        FieldValue::Date(date) => date.map(|date| format!("{}-{:02}-{:02}", date.year(), date.month(), date.day())),
        FieldValue::DateTime(_) => None,
    }
}

fn feature(shape: Shape) -> Result<Feature, Fault> {
    let mut feature = Feature::default();
    match shape {
        Shape::NullShape => {}
        Shape::Point(it) => feature.points = points(&[it]),
        Shape::PointM(it) => feature.points = points(&[it]),
        Shape::PointZ(it) => feature.points = points(&[it]),
        Shape::Multipoint(it) => feature.points = points(it.points()),
        Shape::MultipointM(it) => feature.points = points(it.points()),
        Shape::MultipointZ(it) => feature.points = points(it.points()),
        Shape::Polyline(it) => feature.lines = it.parts().iter().map(|part| line(part)).collect(),
        Shape::PolylineM(it) => feature.lines = it.parts().iter().map(|part| line(part)).collect(),
        Shape::PolylineZ(it) => feature.lines = it.parts().iter().map(|part| line(part)).collect(),
        Shape::Polygon(it) => feature.polygons = polygons(it.rings())?,
        Shape::PolygonM(it) => feature.polygons = polygons(it.rings())?,
        Shape::PolygonZ(it) => feature.polygons = polygons(it.rings())?,
        Shape::Multipatch(_) => return Err(Fault::new("it holds 3D surfaces", "Export them as polygons")),
    }
    Ok(feature)
}

fn line(points: &[impl HasXY]) -> LineString {
    points.iter().map(|point| Coord { x: point.x(), y: point.y() }).collect()
}

fn points(points: &[impl HasXY]) -> Vec<Point> {
    line(points).into_points()
}

/// A file lists its rings in any order, so a hole goes to the smallest outer ring round it. One that lies in none was
/// only drawn the wrong way round.
fn polygons(rings: &[PolygonRing<impl HasXY>]) -> Result<Vec<Polygon>, Fault> {
    if rings.iter().flat_map(PolygonRing::points).any(|point| !(point.x().abs() < 1e12 && point.y().abs() < 1e12)) {
        return Err(damaged("a Shapefile", "a coordinate is no number"));
    }
    let filled = |is_outer: bool| {
        let rings = rings.iter().filter(move |ring| matches!(ring, PolygonRing::Outer(_)) == is_outer);
        rings.map(|ring| Polygon::new(line(ring.points()), Vec::new()))
    };
    let outers: Vec<(Polygon, f64)> = filled(true).map(|outer| (outer.clone(), outer.unsigned_area())).collect();
    let mut polygons: Vec<Polygon> = filled(true).collect();
    for hole in filled(false) {
        let (inside, size) = (hole.interior_point(), hole.unsigned_area());
        let is_round_it = |(outer, area): &(Polygon, f64)| *area > size && inside.is_some_and(|at| outer.contains(&at));
        let round_it = (0..outers.len()).filter(|&index| is_round_it(&outers[index]));
        match round_it.min_by(|&a, &b| outers[a].1.total_cmp(&outers[b].1)) {
            Some(index) => polygons[index].interiors_push(hole.into_inner().0),
            None => polygons.push(hole),
        }
    }
    Ok(polygons)
}
