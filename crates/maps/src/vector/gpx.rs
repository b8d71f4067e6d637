//! GPX's waypoints, routes and tracks.

use super::xml::Element;
use super::{Feature, damaged};
use geo::{Coord, LineString, Point};
use standbook_records::Fault;

pub(super) fn read(document: &Element) -> Result<Vec<Feature>, Fault> {
    let mut features = Vec::new();
    for element in document.named("gpx").flat_map(|root| &root.children) {
        let mut feature =
            Feature { properties: element.properties(&["name", "desc", "cmt", "type"]), ..Feature::default() };
        match element.name.as_str() {
            "wpt" => feature.points.push(Point(position(element)?)),
            "rte" => feature.lines.push(line(element, "rtept")?),
            "trk" => {
                feature.lines = element.named("trkseg").map(|part| line(part, "trkpt")).collect::<Result<_, _>>()?
            }
            _ => continue,
        }
        features.push(feature);
    }
    Ok(features)
}

fn line(parent: &Element, point: &str) -> Result<LineString, Fault> {
    parent.named(point).map(position).collect()
}

fn position(point: &Element) -> Result<Coord, Fault> {
    let degrees = |name| {
        let text = point.attribute(name).unwrap_or_default();
        text.trim().parse().map_err(|_| damaged("GPX", format!("a point's {name} is `{text}`, not decimal degrees")))
    };
    Ok(Coord { x: degrees("lon")?, y: degrees("lat")? })
}
