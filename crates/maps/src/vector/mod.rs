//! Boundaries, lines and points, from the files that a GIS, a GPS or Google Earth saves.

mod archive;
mod checks;
mod geopackage;
mod gpx;
mod json;
mod kml;
mod measure;
mod outlines;
mod shapes;
mod xml;

pub use checks::{Flaw, FlawKind};
pub use measure::Measures;

pub(crate) use checks::{crossing, plots_outside};
pub(crate) use json::to_geojson;
pub(crate) use measure::{area_ha, length_m};
pub(crate) use outlines::{Outline, dissolve, outlines_geojson};

use crate::files::{self, LARGEST_LAYER_BYTES, name_of, split_name};
use crate::system::{System, ask};
use geo::{Coord, CoordsIter, Geometry, LineString, MapCoords, Point, Polygon};
use standbook_records::{Fault, one_of};
use std::path::{Path, PathBuf};

const MOST_VERTICES: usize = 5_000_000;
const ENDINGS: [&str; 8] = ["geojson", "json", "shp", "zip", "gpkg", "kml", "kmz", "gpx"];
const BESIDE_A_SHAPEFILE: [&str; 3] = ["dbf", "prj", "cpg"];

/// What a file's owner says of it, where the file itself does not.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Reading {
    /// Its coordinate system, such as `EPSG:32749`. It stands in place of any that the file states.
    pub system: Option<String>,
    /// The layer to read, of a GeoPackage or an archive that has several.
    pub layer: Option<String>,
    /// Whether it gives latitude or northing first.
    pub swap_axes: bool,
}

/// One thing on the ground, with what the file says of it.
#[derive(Clone, Debug, Default)]
pub(crate) struct Feature {
    pub properties: Vec<(String, String)>,
    pub polygons: Vec<Polygon>,
    pub lines: Vec<LineString>,
    pub points: Vec<Point>,
}

impl Feature {
    fn add(&mut self, geometry: Geometry) {
        match geometry {
            Geometry::Point(point) => self.points.push(point),
            Geometry::MultiPoint(points) => self.points.extend(points),
            Geometry::Line(line) => self.lines.push(line.into()),
            Geometry::LineString(line) => self.lines.push(line),
            Geometry::MultiLineString(lines) => self.lines.extend(lines),
            Geometry::Polygon(polygon) => self.polygons.push(polygon),
            Geometry::MultiPolygon(polygons) => self.polygons.extend(polygons),
            Geometry::Rect(rectangle) => self.polygons.push(rectangle.into()),
            Geometry::Triangle(triangle) => self.polygons.push(triangle.into()),
            Geometry::GeometryCollection(parts) => parts.into_iter().for_each(|part| self.add(part)),
        }
    }

    pub(crate) fn property(&self, name: &str) -> Option<&str> {
        let found = self.properties.iter().find(|(key, _)| key.trim().eq_ignore_ascii_case(name.trim()));
        found.map(|(_, value)| value.trim()).filter(|value| !value.is_empty())
    }

    pub(crate) fn coords(&self) -> impl Iterator<Item = Coord> + '_ {
        let of_lines = self.lines.iter().flat_map(LineString::coords_iter);
        self.polygons
            .iter()
            .flat_map(Polygon::coords_iter)
            .chain(of_lines)
            .chain(self.points.iter().map(|point| point.0))
    }

    /// With every position converted, or else the first that cannot be.
    pub(crate) fn converted(&self, convert: impl Fn(Coord) -> Option<Coord>) -> Result<Feature, Coord> {
        let convert = |at| convert(at).ok_or(at);
        Ok(Feature {
            properties: self.properties.clone(),
            polygons: self.polygons.iter().map(|it| it.try_map_coords(convert)).collect::<Result<_, _>>()?,
            lines: self.lines.iter().map(|it| it.try_map_coords(convert)).collect::<Result<_, _>>()?,
            points: self.points.iter().map(|it| it.try_map_coords(convert)).collect::<Result<_, _>>()?,
        })
    }
}

/// A file's features in its own coordinates, and the system that it states or why that is not known.
struct Saved {
    features: Vec<Feature>,
    system: Result<System, Fault>,
}

/// The features of one file, in degrees on WGS 84.
#[derive(Clone, Debug)]
pub struct Layer {
    pub(crate) file: String,
    system: String,
    lacks_datum_shift: bool,
    pub(crate) features: Vec<Feature>,
}

impl Layer {
    /// Whether a file of this name would be read as a layer.
    pub fn is_named(file: &str) -> bool {
        ENDINGS.contains(&split_name(file).1.as_str())
    }

    /// Reads a file, and the files beside it if it is a Shapefile.
    pub fn open(path: &Path, reading: &Reading) -> Result<Layer, Fault> {
        let read = |path: &PathBuf| Ok((name_of(path), files::read(path, LARGEST_LAYER_BYTES)?));
        let files = Layer::paths(path).iter().map(read).collect::<Result<Vec<_>, Fault>>()?;
        Layer::read(&files.iter().map(|(name, bytes)| (name.as_str(), &bytes[..])).collect::<Vec<_>>(), reading)
    }

    /// A file, and those that are read with it.
    pub(crate) fn paths(path: &Path) -> Vec<PathBuf> {
        let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
        let others = std::fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path());
        let mut beside: Vec<PathBuf> =
            others.filter(|other| Layer::goes_with(&name_of(other), &name_of(path))).collect();
        beside.sort();
        [path.to_owned()].into_iter().chain(beside).collect()
    }

    /// Whether one file is read along with another, as a Shapefile's `.prj` is.
    pub fn goes_with(other: &str, file: &str) -> bool {
        let ((stem, ending), (other_stem, other_ending)) = (split_name(file), split_name(other));
        ending == "shp" && other_stem == stem && BESIDE_A_SHAPEFILE.contains(&other_ending.as_str())
    }

    /// Reads one file, or a Shapefile's several, from their names and bytes.
    ///
    /// A fault in the column `system`, `layer` or `swap_axes` is a question that [`Reading`] answers.
    pub fn read(files: &[(&str, &[u8])], reading: &Reading) -> Result<Layer, Fault> {
        let named = files.iter().find(|(name, _)| Layer::is_named(name)).or(files.first());
        let file = named.map_or("", |(name, _)| name);
        let layer = saved(files, reading, false).and_then(|saved| Layer::in_degrees(file, saved, reading));
        layer.map_err(|fault| fault.in_file(file))
    }

    fn in_degrees(file: &str, Saved { mut features, system }: Saved, reading: &Reading) -> Result<Layer, Fault> {
        let vertices: usize = features.iter().map(|feature| feature.coords().count()).sum();
        if vertices == 0 {
            return Err(Fault::new("it has no polygon, line or point", "Check that it is the right file and layer"));
        }
        if vertices > MOST_VERTICES {
            return Err(Fault::new("it has more than the limit of 5 million vertices", "Clip or simplify it in a GIS"));
        }
        let system = reading.system.as_deref().map_or(system, System::named)?;
        let is_on_earth = |at: &Coord| at.x.abs() <= 360.0 && at.y.abs() <= 90.0;
        let turned = |at: Coord, is_swapped: bool| if is_swapped { Coord { x: at.y, y: at.x } } else { at };
        let convert = |at: Coord| {
            let at = Some(turned(at, reading.swap_axes)).filter(|at| !system.is_degrees() || is_on_earth(at))?;
            system.to_degrees(at).filter(is_on_earth)
        };
        let fits =
            |is_swapped| features.iter().flat_map(Feature::coords).all(|at| is_on_earth(&turned(at, is_swapped)));
        let would_fit_swapped = fits(!reading.swap_axes);
        if !system.is_degrees() && (would_fit_swapped || fits(reading.swap_axes)) {
            return Err(ask(format!("its coordinates look like degrees, but its system is given as {}", system.name)));
        }
        for feature in &mut features {
            *feature = feature.converted(convert).map_err(|Coord { x, y }| {
                if !would_fit_swapped {
                    return ask(format!("the position {x}, {y} is nowhere on Earth in {}", system.name));
                }
                let problem = format!("the position {x}, {y} has its latitude and longitude swapped");
                Fault::new(problem, "Have its axes swapped, or save it with longitude first").in_column("swap_axes")
            })?;
        }
        let lacks_datum_shift = system.lacks_datum_shift();
        Ok(Layer { file: file.to_owned(), system: system.name, lacks_datum_shift, features })
    }

    /// The names of its features' properties, in the order in which they first appear.
    pub fn properties(&self) -> Vec<String> {
        let mut seen = std::collections::HashSet::new();
        let names = self.features.iter().flat_map(|feature| &feature.properties).map(|(name, _)| name);
        names.filter(|name| seen.insert(*name)).cloned().collect()
    }

    /// Each feature's value of a property that all must have.
    pub(crate) fn labels(&self, property: &str) -> Result<Vec<&str>, Fault> {
        let label = |(index, feature)| {
            Feature::property(feature, property).ok_or_else(|| {
                let properties = self.properties();
                let cure = match properties.iter().any(|name| name.eq_ignore_ascii_case(property)) {
                    true => "Give it one, or remove the feature".to_owned(),
                    false if properties.is_empty() => "Add that property in a GIS".to_owned(),
                    false => one_of(property, properties.iter().map(String::as_str)),
                };
                Fault::new(format!("feature {} has no `{property}`", index + 1), cure).in_file(&self.file)
            })
        };
        self.features.iter().enumerate().map(label).collect()
    }

    /// As GeoJSON in WGS 84.
    pub fn to_geojson(&self) -> String {
        to_geojson(&self.features)
    }
}

fn saved(files: &[(&str, &[u8])], reading: &Reading, is_unpacked: bool) -> Result<Saved, Fault> {
    if files.iter().map(|(_, bytes)| bytes.len() as u64).sum::<u64>() > LARGEST_LAYER_BYTES {
        return Err(files::too_large(LARGEST_LAYER_BYTES));
    }
    let mut layers: Vec<_> = files.iter().filter(|(name, _)| Layer::is_named(name)).collect();
    // A KMZ's first document may only link to the one that has the features.
    if layers.len() > 1 {
        layers.retain(|(name, bytes)| split_name(name).1 != "kml" || !kml::only_links(bytes));
    }
    if layers.is_empty() {
        let cure = "Give GeoJSON, a Shapefile (zipped or not), a GeoPackage, KML, KMZ or GPX";
        return Err(Fault::new("this is no file of boundaries, lines or points", cure));
    }
    let names: Vec<&str> = layers.iter().map(|(name, _)| *name).collect();
    let &(name, bytes) = layers[if layers.len() == 1 { 0 } else { choose(&names, reading)? }];
    match split_name(name).1.as_str() {
        "zip" | "kmz" if is_unpacked => Err(Fault::new("it has an archive within an archive", "Unpack it first")),
        "zip" | "kmz" => {
            let unpacked = archive::unpack(bytes)?;
            saved(&unpacked.iter().map(|(name, bytes)| (name.as_str(), &bytes[..])).collect::<Vec<_>>(), reading, true)
        }
        "shp" => shapes::read(bytes, |ending| {
            let is_it = |other: &str| Layer::goes_with(other, name) && split_name(other).1 == ending;
            files.iter().find(|(other, _)| is_it(other)).map(|&(_, bytes)| bytes)
        }),
        "gpkg" => geopackage::read(bytes, reading),
        "kml" => Ok(Saved { features: kml::read(&xml::parse(bytes)?)?, system: Ok(System::wgs_84()) }),
        "gpx" => Ok(Saved { features: gpx::read(&xml::parse(bytes)?)?, system: Ok(System::wgs_84()) }),
        _ => json::read(bytes),
    }
}

/// The layer that was asked for, or the only one.
fn choose(names: &[&str], reading: &Reading) -> Result<usize, Fault> {
    let list = names.iter().take(20).copied().collect::<Vec<_>>().join(", ");
    let ask = |problem: String| Fault::new(problem, format!("Name the layer to read, of: {list}")).in_column("layer");
    let Some(wanted) = reading.layer.as_deref().map(str::to_lowercase) else {
        return if names.len() == 1 { Ok(0) } else { Err(ask(format!("it has {} layers", names.len()))) };
    };
    let is_wanted = |name: &str| {
        let stem = split_name(name).0;
        name.to_lowercase() == wanted || stem == wanted || stem.rsplit('/').next() == Some(&wanted)
    };
    match names.iter().enumerate().filter(|(_, name)| is_wanted(name)).collect::<Vec<_>>()[..] {
        [(index, _)] => Ok(index),
        _ => Err(ask(format!("it has no single layer called `{wanted}`"))),
    }
}

fn damaged(what: &str, error: impl std::fmt::Display) -> Fault {
    let error: String = error.to_string().chars().take(200).collect();
    Fault::new(format!("it cannot be read as {what}: {error}"), "Export the layer again")
}
