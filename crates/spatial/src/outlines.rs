//! The area of outlines in GeoJSON.

use geo::orient::Direction;
use geo::{Area, CoordsIter, GeodesicArea, Geometry, Orient, Polygon, unary_union};
use geojson::{Feature, GeoJson, JsonValue};
use std::collections::{BTreeSet, HashMap};

/// Why an outline cannot be measured.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum OutlineError {
    /// The text is not GeoJSON features.
    #[error("this is not a GeoJSON feature collection ({0})")]
    NotGeoJson(String),
    /// A feature is a point or a line.
    #[error("the outline of `{0}` is not a polygon")]
    NotAPolygon(String),
    /// Its coordinates cannot be degrees.
    #[error("the outline of `{0}` is not in degrees of longitude and latitude")]
    NotInDegrees(String),
    /// Some ground would be counted twice, or not at all.
    #[error("the outline of `{0}` crosses or overlaps itself")]
    Overlapping(String),
}

impl OutlineError {
    /// What to do about it.
    pub fn cure(&self) -> &'static str {
        match self {
            Self::NotGeoJson(_) => "Export the layer as GeoJSON again",
            Self::NotAPolygon(_) => "Turn it into a polygon, or give the area in the table",
            Self::NotInDegrees(_) => "Export it in WGS 84 (EPSG:4326), longitude first",
            Self::Overlapping(_) => "Repair it; in QGIS, use Fix geometries and then Dissolve",
        }
    }
}

/// The area on the WGS 84 ellipsoid of the features whose `property` is `label`, if there are any.
pub fn outlined_area_ha(geojson: &str, property: &str, label: &str) -> Result<Option<f64>, OutlineError> {
    Outlines::parse(geojson, property)?.area_ha(label)
}

/// The polygons, in degrees, of the features whose `property` is `label`.
pub fn outline(geojson: &str, property: &str, label: &str) -> Result<Vec<Polygon>, OutlineError> {
    Outlines::parse(geojson, property)?.polygons(label)
}

/// A layer's features by their label, read once to measure many.
#[derive(Debug)]
pub struct Outlines {
    features: Vec<Feature>,
    by_label: HashMap<String, Vec<usize>>,
}

impl Outlines {
    /// Reads GeoJSON whose features are labelled by `property`.
    pub fn parse(geojson: &str, property: &str) -> Result<Self, OutlineError> {
        let features =
            match geojson.parse().map_err(|error: geojson::Error| OutlineError::NotGeoJson(error.to_string()))? {
                GeoJson::FeatureCollection(collection) => collection.features,
                GeoJson::Feature(feature) => vec![feature],
                GeoJson::Geometry(_) => return Err(OutlineError::NotGeoJson("it is a bare geometry".to_owned())),
            };
        let mut by_label: HashMap<String, Vec<usize>> = HashMap::new();
        for (index, feature) in features.iter().enumerate() {
            labels(feature, property).into_iter().for_each(|label| by_label.entry(label).or_default().push(index));
        }
        Ok(Outlines { features, by_label })
    }

    /// The area on the WGS 84 ellipsoid of the features with this label, if there are any.
    pub fn area_ha(&self, label: &str) -> Result<Option<f64>, OutlineError> {
        measure(&self.polygons(label)?, label)
    }

    /// Every label that a feature has, in order.
    pub fn labels(&self) -> BTreeSet<&str> {
        self.by_label.keys().map(String::as_str).collect()
    }

    /// The polygons, in degrees, of the features with this label.
    pub fn polygons(&self, label: &str) -> Result<Vec<Polygon>, OutlineError> {
        polygons(self.by_label.get(label).into_iter().flatten().map(|&index| &self.features[index]), label)
    }
}

fn polygons<'a>(features: impl Iterator<Item = &'a Feature>, label: &str) -> Result<Vec<Polygon>, OutlineError> {
    let mut polygons: Vec<Polygon> = Vec::new();
    for feature in features {
        match feature.geometry.as_ref().and_then(|geometry| Geometry::try_from(&geometry.value).ok()) {
            Some(Geometry::Polygon(polygon)) => polygons.push(polygon.orient(Direction::Default)),
            Some(Geometry::MultiPolygon(parts)) => polygons.extend(parts.orient(Direction::Default)),
            _ => return Err(OutlineError::NotAPolygon(label.to_owned())),
        }
    }
    if polygons.iter().flat_map(Polygon::coords_iter).any(|at| at.x.abs() > 180.0 || at.y.abs() > 90.0) {
        return Err(OutlineError::NotInDegrees(label.to_owned()));
    }
    Ok(polygons)
}

fn measure(polygons: &[Polygon], label: &str) -> Result<Option<f64>, OutlineError> {
    if polygons.is_empty() {
        return Ok(None);
    }
    // Slivers from digitising are far below this share, and a real overlap far above it.
    const SLIVER: f64 = 1e-5;
    let (summed, covered): (f64, f64) =
        (polygons.iter().map(Area::unsigned_area).sum(), unary_union(polygons).unsigned_area());
    if (summed - covered).abs() > SLIVER * covered {
        return Err(OutlineError::Overlapping(label.to_owned()));
    }
    Ok(Some(polygons.iter().map(|polygon| polygon.geodesic_area_signed().abs()).sum::<f64>() / 10_000.0))
}

/// A GIS may change the field's letter case, and store a label such as `3` as a number.
fn labels(feature: &Feature, property: &str) -> BTreeSet<String> {
    let named = feature.properties.iter().flatten().filter(|(name, _)| name.trim().eq_ignore_ascii_case(property));
    let labels = named.filter_map(|(_, value)| match value {
        JsonValue::String(text) => Some(text.trim().to_owned()),
        JsonValue::Number(number) => number.as_f64().map(|number| number.to_string()),
        _ => None,
    });
    labels.collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn layer(rings: &[&str]) -> String {
        let features = rings.iter().map(|ring| {
            format!(r#"{{"type":"Feature","properties":{{"Stratum":3}},"geometry":{{"type":"Polygon","coordinates":[{ring}]}}}}"#)
        });
        format!(r#"{{"type":"FeatureCollection","features":[{}]}}"#, features.collect::<Vec<_>>().join(","))
    }

    const SQUARE: &str = "[[0,0],[0.01,0],[0.01,0.01],[0,0.01],[0,0]]";

    #[test]
    fn a_square_on_the_equator_has_the_ellipsoids_area_whichever_way_it_is_drawn() {
        // On WGS 84 a degree there is 111,319.49 m along the equator and 110,574.28 m along a meridian.
        let expected_ha = 1113.1949 * 1105.7428 / 10_000.0;
        for ring in [SQUARE, "[[0,0],[0,0.01],[0.01,0.01],[0.01,0],[0,0]]"] {
            let area_ha = outlined_area_ha(&layer(&[ring]), "stratum", "3").unwrap().unwrap();
            assert!((area_ha / expected_ha - 1.0).abs() < 1e-6, "{area_ha}");
        }
        assert_eq!(outlined_area_ha(&layer(&[SQUARE]), "stratum", "4"), Ok(None));
    }

    #[test]
    fn ground_that_would_be_miscounted_is_refused() {
        let measure = |rings: &[&str]| outlined_area_ha(&layer(rings), "stratum", "3").unwrap_err();
        assert_eq!(measure(&[SQUARE, SQUARE]), OutlineError::Overlapping("3".into()));
        assert_eq!(measure(&["[[0,0],[0.02,0.01],[0.02,0],[0,0.02],[0,0]]"]), OutlineError::Overlapping("3".into()));
        assert_eq!(
            measure(&["[[500000,0],[501000,0],[501000,900],[500000,0]]"]),
            OutlineError::NotInDegrees("3".into())
        );
    }
}
