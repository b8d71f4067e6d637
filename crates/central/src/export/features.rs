//! A project's outlines and field work as GeoJSON, KML and GPX.

use crate::Merged;
use crate::progress::{WorkUnit, units};
use serde_json::{Map, Value, json};
use standbook_accounting::{PlotSummary, Project};
use standbook_records::Kind;
use standbook_spatial::Outlines;
use std::collections::HashMap;

/// Longitude, then latitude.
type Position = [f64; 2];

enum Shape {
    Point(Position),
    /// Each polygon's outer ring, and then its holes.
    Polygons(Vec<Vec<Vec<Position>>>),
}

pub(crate) struct Feature {
    name: String,
    /// The table that is outlined, or what is measured.
    layer: String,
    properties: Vec<(&'static str, Value)>,
    shape: Shape,
}

/// The outlines of a kind's records. One that is no polygon is left out here, and reported by the accounting.
pub(crate) fn outlined(project: &Project, kind: &Kind) -> Vec<Feature> {
    let text = kind.outline_file().and_then(|file| project.outlines.get(&file));
    let Some(Ok(outlines)) = text.zip(kind.key.first()).map(|(text, key)| Outlines::parse(text, key)) else {
        return Vec::new();
    };
    let features = outlines.labels().into_iter().filter_map(|label| {
        let polygons = outlines.polygons(label).ok()?.into_iter().map(|polygon| {
            let rings = [polygon.exterior()].into_iter().chain(polygon.interiors());
            rings.map(|ring| ring.coords().map(|at| [at.x, at.y]).collect()).collect()
        });
        let shape = Shape::Polygons(polygons.collect());
        Some(Feature { name: label.to_owned(), layer: kind.name.clone(), properties: Vec::new(), shape })
    });
    features.collect()
}

/// A point for each piece of work that has a position and is wanted.
pub(crate) fn points(
    merged: &Merged,
    visits: &[PlotSummary],
    is_wanted: impl Fn(&WorkUnit<'_>) -> bool,
) -> Vec<Feature> {
    let visits: HashMap<_, _> = visits.iter().map(|it| ((it.plot.as_str(), it.campaign.as_str()), it)).collect();
    let features = units(merged).filter(is_wanted).filter_map(|unit| {
        let visit = visits.get(&(unit.name, unit.campaign)).filter(|_| unit.measure == "plot");
        let properties = vec![
            ("campaign", json!(unit.campaign)),
            ("stratum", json!(unit.place)),
            ("crew", json!(unit.crew)),
            ("date", json!(unit.date)),
            ("state", json!(unit.state)),
            ("stems", json!(visit.map(|it| it.stems))),
            ("agb_t_ha", json!(visit.and_then(|it| it.agb_t_ha))),
            ("carbon_tc_ha", json!(visit.and_then(|it| it.carbon_tc_ha))),
        ];
        let shape = Shape::Point([unit.longitude?, unit.latitude?]);
        Some(Feature { name: unit.name.to_owned(), layer: unit.measure.to_owned(), properties, shape })
    });
    features.collect()
}

pub(crate) fn geojson(features: &[Feature]) -> Value {
    let features = features.iter().map(|Feature { name, layer, properties, shape }| {
        let mut all = Map::from_iter([("name".to_owned(), json!(name)), ("layer".to_owned(), json!(layer))]);
        all.extend(properties.iter().map(|(key, value)| ((*key).to_owned(), value.clone())));
        let geometry = match shape {
            Shape::Point(at) => json!({ "type": "Point", "coordinates": at }),
            Shape::Polygons(polygons) => json!({ "type": "MultiPolygon", "coordinates": polygons }),
        };
        json!({ "type": "Feature", "properties": all, "geometry": geometry })
    });
    json!({ "type": "FeatureCollection", "features": features.collect::<Vec<_>>() })
}

/// Text for XML or HTML, less the characters that XML 1.0 cannot hold.
fn escaped(text: &str) -> String {
    let is_held = |it: &char| (*it >= ' ' || ['\t', '\n', '\r'].contains(it)) && !['\u{fffe}', '\u{ffff}'].contains(it);
    let text: String = text.chars().filter(is_held).collect();
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

impl Feature {
    fn texts(&self) -> impl Iterator<Item = (&str, String)> {
        let given = self.properties.iter().filter(|(_, value)| !value.is_null());
        given.map(|(key, value)| (*key, value.as_str().map_or_else(|| value.to_string(), str::to_owned)))
    }

    fn placemark(&self) -> String {
        let coordinates = |ring: &[Position]| {
            let pairs: Vec<String> = ring.iter().map(|[x, y]| format!("{x},{y}")).collect();
            format!("<coordinates>{}</coordinates>", pairs.join(" "))
        };
        let ring = |(place, ring): (usize, &Vec<Position>)| {
            let side = if place == 0 { "outerBoundaryIs" } else { "innerBoundaryIs" };
            format!("<{side}><LinearRing>{}</LinearRing></{side}>", coordinates(ring))
        };
        let polygon =
            |rings: &Vec<_>| format!("<Polygon>{}</Polygon>", String::from_iter(rings.iter().enumerate().map(ring)));
        let shape = match &self.shape {
            Shape::Point(at) => format!("<Point>{}</Point>", coordinates(&[*at])),
            Shape::Polygons(all) => {
                format!("<MultiGeometry>{}</MultiGeometry>", String::from_iter(all.iter().map(polygon)))
            }
        };
        let data =
            self.texts().map(|(key, text)| format!("<Data name=\"{key}\"><value>{}</value></Data>", escaped(&text)));
        // A balloon shows HTML, so it is given the description alone, in which users' text is escaped twice.
        let lines = self.texts().map(|(key, text)| format!("<br>{key}: {}", escaped(&text)));
        let description = escaped(&format!("<b>{}</b>{}", escaped(&self.name), String::from_iter(lines)));
        format!(
            "<Placemark><name>{}</name><description>{description}</description><styleUrl>#plain</styleUrl>\
             <ExtendedData>{}</ExtendedData>{shape}</Placemark>\n",
            escaped(&self.name),
            String::from_iter(data),
        )
    }
}

const XML: &str = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>";

/// A folder for each layer.
pub(crate) fn kml(title: &str, features: &[Feature]) -> String {
    const STYLE: &str = "<Style id=\"plain\"><LineStyle><color>ff2d5314</color><width>2</width></LineStyle>\
                         <PolyStyle><color>402d5314</color></PolyStyle>\
                         <BalloonStyle><text>$[description]</text></BalloonStyle></Style>";
    let folders = features.chunk_by(|a, b| a.layer == b.layer).map(|layer| {
        let placemarks = String::from_iter(layer.iter().map(Feature::placemark));
        format!("<Folder><name>{}</name>\n{placemarks}</Folder>\n", layer[0].layer)
    });
    let (title, folders) = (escaped(title), String::from_iter(folders));
    format!(
        "{XML}\n<kml xmlns=\"http://www.opengis.net/kml/2.2\"><Document><name>{title}</name>{STYLE}\n{folders}</Document></kml>\n"
    )
}

/// A waypoint for each point.
pub(crate) fn gpx(features: &[Feature]) -> String {
    let waypoints = features.iter().filter_map(|feature| {
        let Shape::Point([longitude, latitude]) = feature.shape else { return None };
        let labels = feature.texts().filter(|(key, _)| ["campaign", "stratum", "crew"].contains(key));
        let comment = escaped(&labels.map(|(_, text)| text).collect::<Vec<_>>().join(", "));
        let (name, layer) = (escaped(&feature.name), &feature.layer);
        Some(format!(
            "<wpt lat=\"{latitude:.7}\" lon=\"{longitude:.7}\"><name>{name}</name><cmt>{comment}</cmt><type>{layer}</type></wpt>\n"
        ))
    });
    let waypoints = String::from_iter(waypoints);
    format!(
        "{XML}\n<gpx version=\"1.1\" creator=\"Standbook\" xmlns=\"http://www.topografix.com/GPX/1/1\">\n{waypoints}</gpx>\n"
    )
}
