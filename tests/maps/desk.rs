//! A folder in which Standbook and GDAL's programs are run.

use serde_json::{Value, json};
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::process::Command;
use tempfile::TempDir;

pub(crate) const INVENTORY: &str = "format = 1\nname = \"Test forest\"\n\n[biomass]\nequation = \"ipcc-2003-moist\"\n\
    carbon_fraction = 0.47\n\n[designs.standard]\nnests = [{ min_dbh_cm = 5, radius_m = 20 }]\n";

pub(crate) type Rows = Vec<BTreeMap<String, String>>;

pub(crate) struct Desk(TempDir);

impl Desk {
    pub(crate) fn new() -> Self {
        Desk(tempfile::tempdir().unwrap())
    }

    /// With an example as the folder `p`.
    pub(crate) fn with_example(name: &str) -> Self {
        let desk = Desk::new();
        desk.ok(&format!("standbook new p --example {name}"));
        desk
    }

    /// With a copy of other people's data, if that is there.
    pub(crate) fn with_shared(name: &str) -> Option<Self> {
        let (desk, folder) =
            (Desk::new(), Path::new(env!("CARGO_MANIFEST_DIR")).join("../../../shared/data").join(name));
        for file in folder.read_dir().inspect_err(|_| println!("skipped: {} is absent", folder.display())).ok()? {
            let file = file.unwrap();
            std::fs::write(desk.0.path().join(file.file_name()), std::fs::read(file.path()).unwrap()).unwrap();
        }
        Some(desk)
    }

    pub(crate) fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub(crate) fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        std::fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        std::fs::write(self.path(name), content).unwrap();
    }

    #[track_caller]
    pub(crate) fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).expect(name)
    }

    #[track_caller]
    pub(crate) fn edit(&self, name: &str, from: &str, to: &str) {
        assert!(self.read(name).contains(from), "{name} has no {from}");
        self.write(name, self.read(name).replace(from, to));
    }

    #[track_caller]
    pub(crate) fn table(&self, name: &str) -> Rows {
        rows(&self.read(name))
    }

    /// Whether a command succeeded, and its standard output and standard error. `~` stands for a space in a word.
    #[track_caller]
    pub(crate) fn run(&self, line: &str) -> (bool, String, String) {
        let mut words = line.split_whitespace().map(|word| word.replace('~', " "));
        let program = words.next().unwrap().replace("standbook", env!("CARGO_BIN_EXE_standbook"));
        let output = Command::new(&program).args(words).current_dir(self.0.path()).output().expect(&program);
        let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8_lossy(&bytes).into_owned());
        assert!(!err.contains("panicked"), "{line}: {err}");
        (output.status.success(), out, err)
    }

    /// The standard output and standard error of a command that must succeed.
    #[track_caller]
    pub(crate) fn said(&self, line: &str) -> (String, String) {
        let (succeeded, out, err) = self.run(line);
        assert!(succeeded, "{line}: {err}");
        (out, err)
    }

    #[track_caller]
    pub(crate) fn ok(&self, line: &str) -> String {
        self.said(line).0
    }

    #[track_caller]
    pub(crate) fn json(&self, line: &str) -> Value {
        serde_json::from_str(&self.ok(line)).unwrap()
    }

    #[track_caller]
    pub(crate) fn fails(&self, line: &str, saying: &[&str]) {
        let (succeeded, out, err) = self.run(line);
        assert!(!succeeded && out.is_empty(), "{line}: {out}");
        assert_says(&err, saying);
    }

    /// Has GDAL make a GeoTIFF from rows of values, with its lower left corner and its cells' size. 0 is no data.
    pub(crate) fn raster(&self, name: &str, system: &str, [x, y, cell]: [f64; 3], rows: &[&str]) {
        let (columns, count) = (rows[0].split_whitespace().count(), rows.len());
        let head = format!("ncols {columns}\nnrows {count}\nxllcorner {x}\nyllcorner {y}\ncellsize {cell}");
        self.write("grid.asc", format!("{head}\nNODATA_value 0\n{}\n", rows.join("\n")));
        self.ok(&format!("gdal_translate -q -ot Byte -a_srs {system} grid.asc {name}"));
    }

    /// Writes GeoJSON in a system, each geometry with a `name`.
    pub(crate) fn layer(&self, name: &str, system: &str, features: &[(&str, Value)]) {
        let feature =
            |(name, it): &(&str, Value)| json!({ "type": "Feature", "properties": { "name": name }, "geometry": it });
        let crs = json!({ "type": "name", "properties": { "name": system } });
        let features: Vec<Value> = features.iter().map(feature).collect();
        self.write(name, json!({ "type": "FeatureCollection", "crs": crs, "features": features }).to_string());
    }

    /// A layer's features by GDAL, each with its `area_m2` in an equal-area system on WGS 84.
    pub(crate) fn measured_by_gdal(&self, file: &str) -> Rows {
        self.ok(&format!("ogr2ogr -overwrite -nln it -t_srs EPSG:6933 equal.gpkg {file}"));
        rows(
            &self.ok(
                "ogr2ogr -f CSV /vsistdout/ equal.gpkg -dialect OGRSQL -sql SELECT~*,OGR_GEOM_AREA~AS~area_m2~FROM~it",
            ),
        )
    }

    pub(crate) fn area_by_gdal_ha(&self, file: &str) -> f64 {
        sum(&self.measured_by_gdal(file), "area_m2", &[]) / 1e4
    }

    /// A raster's values by GDAL, row by row.
    pub(crate) fn cells(&self, file: &str) -> Vec<f64> {
        self.ok(&format!("gdal_translate -q -ot Float64 -of ENVI {file} cells.raw"));
        std::fs::read(self.path("cells.raw")).unwrap().as_chunks().0.iter().map(|&it| f64::from_ne_bytes(it)).collect()
    }
}

pub(crate) fn rectangle([west, south, east, north]: [f64; 4]) -> Value {
    json!({ "type": "Polygon", "coordinates": [[[west, south], [east, south], [east, north], [west, north], [west, south]]] })
}

pub(crate) fn rows(csv: &str) -> Rows {
    csv::Reader::from_reader(csv.as_bytes()).deserialize().collect::<Result<_, _>>().unwrap()
}

/// The sum of a column over the rows that have some values, of which there must be one.
#[track_caller]
pub(crate) fn sum(rows: &Rows, column: &str, having: &[(&str, &str)]) -> f64 {
    let found = rows.iter().filter(|row| having.iter().all(|&(name, value)| row[name] == value));
    let numbers: Vec<f64> = found.map(|row| row[column].parse().unwrap()).collect();
    assert!(!numbers.is_empty(), "no row has {having:?}");
    numbers.iter().sum()
}

#[track_caller]
pub(crate) fn number(value: &Value) -> f64 {
    value.as_f64().unwrap()
}

#[track_caller]
pub(crate) fn assert_near(found: f64, expected: f64, relative: f64) {
    assert!((found - expected).abs() <= relative * expected.abs(), "{found} is not {expected}");
}

#[track_caller]
pub(crate) fn assert_says(text: &str, parts: &[&str]) {
    assert!(parts.iter().all(|part| text.contains(part)), "{parts:?} are not all in: {text}");
}
