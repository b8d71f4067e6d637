//! GeoJSON, in and out.

use super::{Feature, Saved, damaged};
use crate::files;
use crate::system::System;
use geo::orient::Direction;
use geo::{Coord, Geometry, LineString, Orient, Polygon};
use geojson::{GeoJson, JsonObject};
use serde_json::{Value, json};
use standbook_records::Fault;

pub(super) fn read(bytes: &[u8]) -> Result<Saved, Fault> {
    let broken = |error| damaged("GeoJSON", error);
    let (members, features) = match files::text(bytes, None)?.parse().map_err(broken)? {
        GeoJson::FeatureCollection(collection) => (collection.foreign_members, collection.features),
        GeoJson::Feature(feature) => (feature.foreign_members.clone(), vec![feature]),
        GeoJson::Geometry(geometry) => (geometry.foreign_members.clone(), vec![geometry.into()]),
    };
    let feature = |saved: geojson::Feature| {
        let mut feature = Feature { properties: properties(saved.properties), ..Feature::default() };
        if let Some(geometry) = saved.geometry {
            if has_short_position(&geometry.value) {
                return Err(damaged("GeoJSON", "a position has fewer than two coordinates"));
            }
            feature.add(Geometry::try_from(&geometry.value).map_err(broken)?);
        }
        Ok(feature)
    };
    // RFC 7946 prescribes WGS 84. A GIS still writes the older `crs` member for anything else.
    let system = match members.as_ref().and_then(|members| members.get("crs")).filter(|crs| !crs.is_null()) {
        Some(crs) => {
            System::named(crs["properties"]["name"].as_str().unwrap_or(&crs["properties"]["code"].to_string()))
        }
        None => Ok(System::wgs_84()),
    };
    Ok(Saved { features: features.into_iter().map(feature).collect::<Result<_, _>>()?, system })
}

fn has_short_position(geometry: &geojson::GeometryValue) -> bool {
    use geojson::GeometryValue as Shape;
    let is_short = |position: &geojson::Position| position.len() < 2;
    match geometry {
        Shape::Point { coordinates } => is_short(coordinates),
        Shape::MultiPoint { coordinates } | Shape::LineString { coordinates } => coordinates.iter().any(is_short),
        Shape::MultiLineString { coordinates } | Shape::Polygon { coordinates } => {
            coordinates.iter().flatten().any(is_short)
        }
        Shape::MultiPolygon { coordinates } => coordinates.iter().flatten().flatten().any(is_short),
        Shape::GeometryCollection { geometries } => geometries.iter().any(|part| has_short_position(&part.value)),
    }
}

fn properties(saved: Option<JsonObject>) -> Vec<(String, String)> {
    let text = |(name, value)| match value {
        Value::String(text) => Some((name, text)),
        Value::Number(number) if number.is_f64() => Some((name, number.as_f64()?.to_string())),
        Value::Number(_) | Value::Bool(_) => Some((name, value.to_string())),
        _ => None,
    };
    saved.into_iter().flatten().filter_map(text).collect()
}

/// Features in degrees as RFC 7946 text, to a tenth of a millimetre.
pub(crate) fn to_geojson(features: &[Feature]) -> String {
    let position =
        |at: &Coord| [if at.x > 180.0 { at.x - 360.0 } else { at.x }, at.y].map(|it| (it * 1e9).round() / 1e9);
    let line = |line: &LineString| line.0.iter().map(position).collect::<Vec<_>>();
    let rings = |polygon: &Polygon| {
        let polygon = polygon.orient(Direction::Default);
        [polygon.exterior()].into_iter().chain(polygon.interiors()).map(line).collect::<Vec<_>>()
    };
    let feature = |feature: &Feature| {
        let parts = [
            ("MultiPolygon", feature.polygons.iter().map(|it| json!(rings(it))).collect::<Vec<_>>()),
            ("MultiLineString", feature.lines.iter().map(|it| json!(line(it))).collect()),
            ("MultiPoint", feature.points.iter().map(|it| json!(position(&it.0))).collect()),
        ];
        let parts = parts.into_iter().filter(|(_, coordinates)| !coordinates.is_empty());
        let mut parts: Vec<Value> = parts.map(|(kind, it)| json!({ "type": kind, "coordinates": it })).collect();
        let geometry = match parts.len() {
            0 | 1 => parts.pop().unwrap_or_default(),
            _ => json!({ "type": "GeometryCollection", "geometries": parts }),
        };
        let properties: JsonObject =
            feature.properties.iter().map(|(name, text)| (name.clone(), json!(text))).collect();
        json!({ "type": "Feature", "properties": properties, "geometry": geometry }).to_string()
    };
    let features: Vec<String> = features.iter().map(feature).collect();
    format!("{{\"type\":\"FeatureCollection\",\"features\":[\n{}\n]}}\n", features.join(",\n"))
}
