//! KML's placemarks.

use super::xml::Element;
use super::{Feature, damaged};
use geo::{Coord, LineString, Point, Polygon};
use standbook_records::Fault;

pub(super) fn read(document: &Element) -> Result<Vec<Feature>, Fault> {
    document.find("Placemark").into_iter().map(feature).collect()
}

pub(super) fn only_links(bytes: &[u8]) -> bool {
    let has = |document: &Element, name: &str| !document.find(name).is_empty();
    super::xml::parse(bytes).is_ok_and(|document| has(&document, "NetworkLink") && !has(&document, "Placemark"))
}

fn feature(placemark: &Element) -> Result<Feature, Fault> {
    let mut feature = Feature { properties: placemark.properties(&["name", "description"]), ..Feature::default() };
    for data in placemark.find("Data").into_iter().chain(placemark.find("SimpleData")) {
        let value = data.named("value").next().unwrap_or(data);
        feature.properties.extend(data.attribute("name").map(|name| (name.to_owned(), value.text.trim().to_owned())));
    }
    add_shapes(placemark, &mut feature)?;
    Ok(feature)
}

fn add_shapes(parent: &Element, feature: &mut Feature) -> Result<(), Fault> {
    for shape in &parent.children {
        match shape.name.as_str() {
            "MultiGeometry" | "MultiTrack" => add_shapes(shape, feature)?,
            "Point" => feature.points.extend(positions(shape)?.0.into_iter().map(Point)),
            "LineString" | "LinearRing" => feature.lines.push(positions(shape)?),
            "Track" => {
                let fixes = shape.named("coord").map(|fix| position(fix.text.split_whitespace(), &fix.text));
                feature.lines.push(fixes.collect::<Result<_, _>>()?);
            }
            "Polygon" => {
                let rings = |side| shape.named(side).flat_map(|side| side.named("LinearRing")).map(positions);
                let outer = rings("outerBoundaryIs").next();
                let outer = outer.ok_or_else(|| damaged("KML", "a polygon has no outer boundary"))??;
                feature.polygons.push(Polygon::new(outer, rings("innerBoundaryIs").collect::<Result<_, _>>()?));
            }
            _ => {}
        }
    }
    Ok(())
}

/// Positions are parted by white space and their coordinates by commas, but people put spaces beside the commas too.
fn positions(shape: &Element) -> Result<LineString, Fault> {
    let text = shape.named("coordinates").next().map_or("", |coordinates| &coordinates.text);
    let text = text.split(',').map(str::trim).collect::<Vec<_>>().join(",");
    text.split_whitespace().map(|tuple| position(tuple.trim_end_matches(',').split(','), tuple)).collect()
}

fn position<'a>(numbers: impl Iterator<Item = &'a str>, text: &str) -> Result<Coord, Fault> {
    match numbers.map(str::parse).collect::<Result<Vec<f64>, _>>().as_deref() {
        Ok(&[x, y] | &[x, y, _]) => Ok(Coord { x, y }),
        _ => Err(damaged("KML", format!("`{text}` is not longitude,latitude with decimal points"))),
    }
}
