//! GeoPackages: tables of SQLite whose geometries are well-known binary behind a header (OGC 12-128).

use super::{Feature, Reading, Saved, choose, damaged};
use crate::files::{LARGEST_LAYER_BYTES, too_large};
use crate::system::{System, ask};
use geo::{Coord, LineString, Point, Polygon};
use rusqlite::types::ValueRef;
use rusqlite::{Connection, OpenFlags, OptionalExtension};
use standbook_records::Fault;

fn broken(error: impl std::fmt::Display) -> Fault {
    damaged("a GeoPackage", error)
}

pub(super) fn read(bytes: &[u8], reading: &Reading) -> Result<Saved, Fault> {
    let folder = tempfile::tempdir().map_err(broken)?;
    let path = folder.path().join("layer.gpkg");
    std::fs::write(&path, bytes).map_err(broken)?;
    let database = Connection::open_with_flags(&path, OpenFlags::SQLITE_OPEN_READ_ONLY).map_err(broken)?;
    database.pragma_update(None, "trusted_schema", false).map_err(broken)?;
    ["gpkg_geometry_columns", "gpkg_spatial_ref_sys"].iter().try_for_each(|table| check_is_stored(&database, table))?;

    let mut listing =
        database.prepare("SELECT table_name, column_name, srs_id FROM gpkg_geometry_columns").map_err(broken)?;
    let layers = listing.query_map([], |row| Ok((row.get(0)?, row.get(1)?, row.get(2)?))).map_err(broken)?;
    let layers: Vec<(String, String, i64)> = layers.collect::<Result<_, _>>().map_err(broken)?;
    if layers.is_empty() {
        return Err(broken("it has no layer of features"));
    }
    let (table, column, system) = &layers[choose(&layers.iter().map(|it| it.0.as_str()).collect::<Vec<_>>(), reading)?];
    check_is_stored(&database, table)?;
    Ok(Saved { features: features(&database, table, column)?, system: system_of(&database, *system) })
}

/// A view or a computed column is a program, which might never end.
fn check_is_stored(database: &Connection, table: &str) -> Result<(), Fault> {
    let sql = "SELECT count(*) FROM pragma_table_list WHERE name = ?1 COLLATE NOCASE AND type = 'table' \
               AND NOT EXISTS (SELECT 1 FROM pragma_table_xinfo(?1) WHERE hidden = 2)";
    match database.query_row(sql, [table], |row| row.get::<_, i64>(0)).map_err(broken)? {
        0 => Err(broken(format!("`{table}` is not a plain table in it"))),
        _ => Ok(()),
    }
}

fn system_of(database: &Connection, id: i64) -> Result<System, Fault> {
    let sql = "SELECT organization, organization_coordsys_id, definition FROM gpkg_spatial_ref_sys WHERE srs_id = ?1";
    let stated: Option<(String, i64, String)> =
        database.query_row(sql, [id], |row| Ok((row.get(0)?, row.get(1)?, row.get(2)?))).optional().map_err(broken)?;
    // The standard keeps -1 and 0 for systems that are not defined.
    let (authority, code, wkt) = stated.filter(|_| id > 0).ok_or_else(|| ask("it states no coordinate system"))?;
    System::named(&format!("{authority}:{code}")).or_else(|_| System::of_wkt(&wkt))
}

fn features(database: &Connection, table: &str, geometry: &str) -> Result<Vec<Feature>, Fault> {
    let mut query = database.prepare(&format!("SELECT * FROM \"{}\"", table.replace('"', "\"\""))).map_err(broken)?;
    let names: Vec<String> = query.column_names().map(str::to_owned).collect();
    let (mut rows, mut features, mut read_bytes) = (query.query([]).map_err(broken)?, Vec::new(), 0);
    while let Some(row) = rows.next().map_err(broken)? {
        let mut feature = Feature::default();
        for (index, name) in names.iter().enumerate() {
            let text = match row.get_ref(index).map_err(broken)? {
                ValueRef::Blob(blob) if name.eq_ignore_ascii_case(geometry) => {
                    add_geometry(blob, &mut feature).ok_or_else(|| {
                        let problem = format!("feature {} is damaged, or has curves", features.len() + 1);
                        Fault::new(problem, "Export the layer again, as plain polygons, lines or points")
                    })?;
                    continue;
                }
                ValueRef::Text(text) => String::from_utf8_lossy(text).into_owned(),
                ValueRef::Integer(number) => number.to_string(),
                ValueRef::Real(number) => number.to_string(),
                ValueRef::Blob(_) | ValueRef::Null => continue,
            };
            read_bytes += (name.len() + text.len()) as u64;
            feature.properties.push((name.clone(), text));
        }
        if read_bytes > LARGEST_LAYER_BYTES {
            return Err(too_large(LARGEST_LAYER_BYTES));
        }
        features.push(feature);
    }
    Ok(features)
}

fn add_geometry(blob: &[u8], feature: &mut Feature) -> Option<()> {
    let [b'G', b'P', _, flags, ..] = *blob else { return None };
    if flags & 0b1_0000 != 0 {
        return Some(());
    }
    let envelope_bytes = [0, 32, 48, 48, 64].get(usize::from(flags >> 1 & 0b111))?;
    Binary { rest: blob.get(8 + envelope_bytes..)?, is_big_endian: false, dimensions: 2 }.add_to(feature, 0)
}

/// Well-known binary, as it is being read.
struct Binary<'a> {
    rest: &'a [u8],
    is_big_endian: bool,
    dimensions: usize,
}

impl Binary<'_> {
    fn little_endian<const N: usize>(&mut self) -> Option<[u8; N]> {
        let (&(mut bytes), rest) = self.rest.split_first_chunk::<N>()?;
        self.rest = rest;
        if self.is_big_endian {
            bytes.reverse();
        }
        Some(bytes)
    }

    fn count(&mut self) -> Option<u32> {
        self.little_endian().map(u32::from_le_bytes)
    }

    fn position(&mut self) -> Option<Coord> {
        let (x, y) = (f64::from_le_bytes(self.little_endian()?), f64::from_le_bytes(self.little_endian()?));
        self.rest = self.rest.get(8 * (self.dimensions - 2)..)?;
        Some(Coord { x, y })
    }

    fn line(&mut self) -> Option<LineString> {
        (0..self.count()?).map(|_| self.position()).collect()
    }

    fn add_to(&mut self, feature: &mut Feature, depth: usize) -> Option<()> {
        const DEEPEST: usize = 8;
        self.is_big_endian = self.little_endian::<1>()? == [0];
        let kind = self.count()?;
        self.dimensions = *[2, 3, 3, 4].get(kind as usize / 1000)?;
        match kind % 1000 {
            1 => feature.points.push(Point(self.position()?)),
            2 => feature.lines.push(self.line()?),
            3 => {
                let mut rings = (0..self.count()?).map(|_| self.line()).collect::<Option<Vec<_>>>()?.into_iter();
                feature.polygons.extend(rings.next().map(|outer| Polygon::new(outer, rings.collect())));
            }
            4..=7 if depth < DEEPEST => (0..self.count()?).try_for_each(|_| self.add_to(feature, depth + 1))?,
            _ => return None,
        }
        Some(())
    }
}
