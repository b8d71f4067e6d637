//! A coordinate system in well-known text, as a Shapefile's `.prj` has it.

use super::{System, ask, datum_of, is_modern};
use standbook_records::Fault;

/// ESRI's files give no offset for a datum. These older ones are still met with, and EPSG has their offsets.
const DATUMS: [(&str, u16); 16] = [
    ("adindan", 4201),
    ("arc1950", 4209),
    ("arc1960", 4210),
    ("batavia", 4211),
    ("bogota", 4218),
    ("corregoalegre", 4225),
    ("european1950", 4230),
    ("indonesian1974", 4238),
    ("indian1975", 4240),
    ("kertau", 4245),
    ("provisionalsamerican1956", 4248),
    ("luzon1911", 4253),
    ("minna", 4263),
    ("osgb1936", 4277),
    ("timbalai1948", 4298),
    ("southamerican1969", 4618),
];

/// `KEYWORD["value", 1, CHILD[...]]`.
#[derive(Default)]
struct Node {
    keyword: String,
    values: Vec<String>,
    children: Vec<Node>,
}

impl Node {
    fn parse(text: &str) -> Option<Node> {
        const DEEPEST: usize = 16;
        let (mut open, mut word, mut is_quoted) = (Vec::<Node>::new(), String::new(), false);
        for letter in text.chars() {
            match letter {
                '"' => is_quoted = !is_quoted,
                _ if is_quoted => word.push(letter),
                '[' | '(' if open.len() < DEEPEST => {
                    open.push(Node { keyword: std::mem::take(&mut word).to_uppercase(), ..Node::default() });
                }
                '[' | '(' => return None,
                ',' | ']' | ')' => {
                    open.last_mut()?.values.extend((!word.is_empty()).then(|| std::mem::take(&mut word)));
                    if letter != ',' {
                        let closed = open.pop()?;
                        let Some(parent) = open.last_mut() else { return Some(closed) };
                        parent.children.push(closed);
                    }
                }
                _ => word.extend((!letter.is_whitespace()).then_some(letter)),
            }
        }
        None
    }

    fn child(&self, keyword: &str) -> Option<&Node> {
        self.children.iter().find(|child| child.keyword == keyword)
    }

    fn number(&self, index: usize) -> Option<f64> {
        self.values.get(index)?.parse().ok().filter(|number: &f64| number.is_finite())
    }

    /// Its name's letters and digits, since programs spell names in their own ways.
    fn name(&self) -> String {
        self.values
            .iter()
            .take(1)
            .flat_map(|name| name.chars())
            .filter(char::is_ascii_alphanumeric)
            .collect::<String>()
            .to_lowercase()
    }

    fn epsg_code(&self) -> Option<u16> {
        let authority = self.child("AUTHORITY").or(self.child("ID")).filter(|authority| authority.name() == "epsg")?;
        authority.values.get(1)?.parse().ok()
    }
}

impl System {
    pub(crate) fn of_wkt(text: &str) -> Result<Self, Fault> {
        let root = Node::parse(text).ok_or_else(|| ask("its coordinate system is not well-known text"))?;
        let root = if root.keyword == "COMPD_CS" { root.children.first().unwrap_or(&root) } else { &root };
        if let Some(system) = root.epsg_code().and_then(|code| System::of_code(code).ok()) {
            return Ok(system);
        }
        let name = root.values.first().cloned().unwrap_or_default();
        let definition = match root.keyword.as_str() {
            "GEOGCS" => datum(root).map(|datum| format!("+proj=longlat {datum}")),
            "PROJCS" => projected(root),
            _ => None,
        };
        let definition = definition.ok_or_else(|| ask(format!("its coordinate system, `{name}`, is not known")))?;
        System::new(name, definition, None)
    }
}

fn datum(geographic: &Node) -> Option<String> {
    let is_degrees = (geographic.child("UNIT")?.number(1)?.to_degrees() - 1.0).abs() < 1e-9;
    if !is_degrees || geographic.child("PRIMEM")?.number(1)? != 0.0 {
        return None;
    }
    let datum = geographic.child("DATUM")?;
    let spheroid = datum.child("SPHEROID")?;
    let (major_m, inverse_flattening) = (spheroid.number(1)?, spheroid.number(2)?);
    if inverse_flattening == 0.0 {
        return Some(format!("+R={major_m} +nadgrids=@null"));
    }
    if let Some(shift) = datum.child("TOWGS84") {
        let shift: Option<Vec<String>> =
            (0..shift.values.len()).map(|at| Some(shift.number(at)?.to_string())).collect();
        return Some(format!("+a={major_m} +rf={inverse_flattening} +towgs84={}", shift?.join(",")));
    }
    if is_modern(major_m, inverse_flattening) {
        return Some("+datum=WGS84".to_owned());
    }
    let name = datum.name();
    let listed = || DATUMS.iter().find(|(known, _)| name == *known || name == format!("d{known}")).map(|known| known.1);
    datum_of(geographic.epsg_code().or_else(listed)?)
}

fn projected(root: &Node) -> Option<String> {
    let given = |names: &[&str]| {
        let mut parameters = root.children.iter().filter(|child| child.keyword == "PARAMETER");
        parameters.find(|parameter| names.contains(&parameter.name().as_str()))?.number(1)
    };
    let latitude = given(&["latitudeoforigin", "latitudeofcenter"]).unwrap_or(0.0);
    let longitude = given(&["centralmeridian", "longitudeofcenter", "longitudeoforigin"]).unwrap_or(0.0);
    let (first, second) = (given(&["standardparallel1"]), given(&["standardparallel2"]));
    let parallels = format!("+lat_1={} +lat_2={}", first.unwrap_or(latitude), second.or(first).unwrap_or(latitude));
    let mut datum = datum(root.child("GEOGCS")?)?;
    let method = match root.child("PROJECTION")?.name().as_str() {
        "transversemercator" | "gausskruger" => "tmerc".to_owned(),
        "lambertconformalconic" | "lambertconformalconic1sp" | "lambertconformalconic2sp" => format!("lcc {parallels}"),
        "albers" | "albersconicequalarea" => format!("aea {parallels}"),
        "lambertazimuthalequalarea" => "laea".to_owned(),
        "mercatorauxiliarysphere" => {
            datum = "+R=6378137 +nadgrids=@null".to_owned();
            "merc".to_owned()
        }
        "mercator" | "mercator1sp" | "mercator2sp" => {
            first.map_or("merc".to_owned(), |at| format!("merc +lat_ts={at}"))
        }
        "sinusoidal" => "sinu".to_owned(),
        "polyconic" => "poly".to_owned(),
        "cassini" | "cassinisoldner" => "cass".to_owned(),
        "obliquestereographic" | "doublestereographic" => "sterea".to_owned(),
        _ => return None,
    };
    let unit_m = root.child("UNIT")?.number(1).filter(|&unit_m| unit_m > 0.0)?;
    let [east_m, north_m] = ["falseeasting", "falsenorthing"].map(|name| given(&[name]).unwrap_or(0.0) * unit_m);
    let scale = given(&["scalefactor"]).unwrap_or(1.0);
    Some(format!(
        "+proj={method} +lat_0={latitude} +lon_0={longitude} +k_0={scale} +x_0={east_m} +y_0={north_m} {datum} \
         +to_meter={unit_m}"
    ))
}
