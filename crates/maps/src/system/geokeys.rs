//! A coordinate system as GeoTIFF's keys state it (OGC 19-008r4).

use super::{System, ask, datum_of, is_modern};
use standbook_records::Fault;

const MODEL: u16 = 1024;
const RASTER_TYPE: u16 = 1025;
const GEOGRAPHIC_CODE: u16 = 2048;
const PROJECTED_CODE: u16 = 3072;
const USER_DEFINED: u16 = 32767;
const IN_DOUBLES: u16 = 34736;

/// The three tags that hold the keys.
#[derive(Clone, Default)]
pub(crate) struct GeoKeys {
    /// A header, then for each key its number, the tag that holds its values, their count, and the value or its offset.
    pub directory: Vec<u16>,
    pub doubles: Vec<f64>,
    pub text: String,
}

impl GeoKeys {
    pub(super) fn of_code(code: u16, is_degrees: bool) -> Self {
        let (model, key) = if is_degrees { (2, GEOGRAPHIC_CODE) } else { (1, PROJECTED_CODE) };
        let directory = [[1, 1, 0, 3], [MODEL, 0, 1, model], [RASTER_TYPE, 0, 1, 1], [key, 0, 1, code]];
        GeoKeys { directory: directory.concat(), ..GeoKeys::default() }
    }

    fn entry(&self, key: u16) -> Option<&[u16]> {
        self.directory.chunks_exact(4).skip(1).find(|entry| entry[0] == key)
    }

    fn code(&self, key: u16) -> Option<u16> {
        self.entry(key).filter(|entry| entry[1] == 0 && ![0, USER_DEFINED].contains(&entry[3])).map(|entry| entry[3])
    }

    fn numbers(&self, key: u16) -> Option<&[f64]> {
        let entry = self.entry(key).filter(|entry| entry[1] == IN_DOUBLES)?;
        self.doubles.get(usize::from(entry[3])..)?.get(..usize::from(entry[2]))
    }

    /// The value of the first of these keys that is there.
    fn number(&self, keys: &[u16]) -> Option<f64> {
        keys.iter().find_map(|&key| self.numbers(key)?.first().copied())
    }

    /// Whether the tie point is a cell's centre, not its corner.
    pub(crate) fn ties_centres(&self) -> bool {
        self.code(RASTER_TYPE) == Some(2)
    }

    pub(crate) fn system(mut self) -> Result<System, Fault> {
        let (model, unit) = (self.code(MODEL), self.code(3076));
        match (model, self.code(PROJECTED_CODE), self.code(GEOGRAPHIC_CODE)) {
            (Some(2), _, Some(code)) | (None, None, Some(code)) => return System::of_code(code),
            (_, Some(code), _) => {
                let system = System::of_code(code)?;
                if unit.is_none() || self.unit_m().is_some_and(|unit_m| (unit_m - system.unit_m()).abs() < 1e-9) {
                    return Ok(system);
                }
                return Err(ask(format!("it states EPSG:{code}, but with another unit of length")));
            }
            _ => {}
        }
        if let Some((_, wkt)) = self.text.split_once("ESRI PE String = ") {
            return System::of_wkt(wkt).map(|system| System { keys: Some(self.tied_at_corners()), ..system });
        }
        let definition = match model {
            Some(1) => self.projected(),
            Some(2) => self.datum().map(|datum| format!("+proj=longlat {datum}")),
            _ => return Err(ask("it states no coordinate system")),
        };
        let definition = definition.ok_or_else(|| ask("its coordinate system is not one that is known"))?;
        System::new(definition.clone(), definition, Some(self.tied_at_corners()))
    }

    /// As every raster that is written here is.
    fn tied_at_corners(&mut self) -> GeoKeys {
        self.directory
            .chunks_exact_mut(4)
            .skip(1)
            .filter(|entry| entry[0] == RASTER_TYPE)
            .for_each(|entry| entry[3] = 1);
        self.clone()
    }

    fn unit_m(&self) -> Option<f64> {
        match self.code(3076) {
            None => Some(self.number(&[3077]).unwrap_or(1.0)),
            Some(9001) => Some(1.0),
            Some(9002) => Some(0.3048),
            Some(9003) => Some(1200.0 / 3937.0),
            Some(_) => None,
        }
    }

    fn datum(&self) -> Option<String> {
        // EPSG numbers a datum 2000 above the geographic system that rests on it.
        let code = self.code(GEOGRAPHIC_CODE).or(self.code(2050).and_then(|datum| datum.checked_sub(2000)));
        if let Some(datum) = code.and_then(datum_of) {
            return Some(datum);
        }
        let is_modern_code = matches!(self.code(2056), Some(7019 | 7030));
        let major_m = self.number(&[2057]).or(is_modern_code.then_some(6_378_137.0))?;
        let of_minor = self.number(&[2058]).map(|minor_m| major_m / (major_m - minor_m));
        let inverse_flattening = self.number(&[2059]).or(of_minor).or(is_modern_code.then_some(298.257_222_101))?;
        match self.numbers(2062) {
            _ if inverse_flattening == 0.0 || inverse_flattening.is_infinite() => {
                Some(format!("+R={major_m} +nadgrids=@null"))
            }
            Some(shift) => {
                let shift: Vec<String> = shift.iter().map(f64::to_string).collect();
                Some(format!("+a={major_m} +rf={inverse_flattening} +towgs84={}", shift.join(",")))
            }
            None => is_modern(major_m, inverse_flattening).then(|| "+datum=WGS84".to_owned()),
        }
    }

    fn projected(&self) -> Option<String> {
        let rest = format!("{} +to_meter={}", self.datum()?, self.unit_m()?);
        match self.code(3074) {
            Some(north @ 16001..=16060) => return Some(format!("+proj=utm +zone={} {rest}", north - 16000)),
            Some(south @ 16101..=16160) => return Some(format!("+proj=utm +zone={} +south {rest}", south - 16100)),
            _ => {}
        }
        // Each parameter has a key for a natural origin, a false origin and a centre.
        let [longitude, latitude, east, north] =
            [[3080, 3084, 3088], [3081, 3085, 3089], [3082, 3086, 3090], [3083, 3087, 3091]]
                .map(|keys| self.number(&keys).unwrap_or(0.0));
        let (first, second) = (self.number(&[3078]), self.number(&[3079]));
        let parallels = format!("+lat_1={} +lat_2={}", first.unwrap_or(latitude), second.or(first).unwrap_or(latitude));
        let method = match self.code(3075)? {
            1 => "tmerc".to_owned(),
            7 => first.map_or("merc".to_owned(), |at| format!("merc +lat_ts={at}")),
            8 | 9 => format!("lcc {parallels}"),
            10 => "laea".to_owned(),
            11 => format!("aea {parallels}"),
            22 => "poly".to_owned(),
            24 => "sinu".to_owned(),
            _ => return None,
        };
        let (scale, unit_m) = (self.number(&[3092, 3093]).unwrap_or(1.0), self.unit_m()?);
        let (east_m, north_m) = (east * unit_m, north * unit_m);
        Some(format!(
            "+proj={method} +lat_0={latitude} +lon_0={longitude} +k_0={scale} +x_0={east_m} +y_0={north_m} {rest}"
        ))
    }
}
