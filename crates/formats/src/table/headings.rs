//! What a heading means: a column under its own name, or under a common one, perhaps in another unit.

use crate::cells::{Conversion, Unit};
use crate::names::{letters, snake_case, trim};
use standbook_records::{Column, Kind, closest};
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

pub(super) const LONGEST_NAME_BYTES: usize = 1000;

/// Other names that can mean nothing else. DAP and DHP are DBH in Spanish, Portuguese and French.
const OTHER_NAMES: &[(&str, &[&str])] = &[
    ("latitude", &["lat", "latitudedeg", "latdeg"]),
    ("longitude", &["lon", "long", "lng", "longitudedeg", "londeg"]),
    ("dbh_cm", &["dapcm", "dhpcm"]),
    ("slope_deg", &["slopedegrees"]),
];

/// Names that stand for a column which the file otherwise lacks, as their letters without accents or unit.
const COMMON_NAMES: &[(&str, &str)] = &[
    ("dbh_cm", "dbh dap dhp d d130 diam diameter diametro diametre trunkdiameter stemdiameter diameteratbreastheight"),
    ("diameter_cm", "diam diameter diametro diametre"),
    ("height_m", "height h ht totalheight treeheight altura alturatotal hauteur tinggi"),
    ("pom_height_m", "pom hom pomheight"),
    ("wood_density_g_cm3", "wooddensity wd wsg woodspecificgravity"),
    ("bulk_density_g_cm3", "bulkdensity bd dbd drybulkdensity densidadaparente"),
    ("carbon_fraction", "c carbon organiccarbon carbono carbone karbon"),
    ("top_cm", "top depthmin mindepth depthtop topdepth depthfrom upperdepth"),
    ("bottom_cm", "bottom depthmax maxdepth depthbottom bottomdepth depthto lowerdepth"),
    ("area_ha", "luas superficie surface"),
    ("slope_deg", "pendiente pente kemiringan"),
    ("latitude", "latitud lintang"),
    ("longitude", "longitud bujur"),
    ("species", "especie espece jenis spesies scientificname speciesname"),
    ("plot", "plotid plotno parcela placette petak"),
    ("campaign", "campana campanha campagne kampanye"),
    ("core", "coreid"),
    ("tag", "tagno tagnumber placa"),
    ("stratum", "strata estrato strate"),
    ("date", "fecha tanggal"),
];
const GIRTHS: &str = "girth gbh cbh cap circumference circunferencia circonference perimetro keliling";
const INTERVALS: &str = "depth depthinterval interval layer profundidad profondeur kedalaman";

/// Columns that foresters all but always give in one unit, so that a heading may leave it out.
const USUAL_UNITS: &[&str] = &[
    "dbh_cm",
    "diameter_cm",
    "height_m",
    "pom_height_m",
    "wood_density_g_cm3",
    "bulk_density_g_cm3",
    "top_cm",
    "bottom_cm",
];

/// Words that end a name as its unit, ours and others'.
const UNIT_WORDS: &[&str] = &[
    "mm", "cm", "dm", "m", "km", "in", "inches", "ft", "feet", "metres", "meters", "cm2", "m2", "km2", "ha",
    "hectares", "ac", "acres", "cm3", "m3", "ml", "l", "g", "kg", "mg", "t", "tc", "tco2e", "lb", "deg", "degrees",
    "percent", "pct", "fraction", "ratio", "per", "yr", "years", "day", "days", "h",
];

/// How a heading that is not a column's own name stands for it.
#[derive(Clone, Copy, Default)]
pub(super) struct Meaning {
    pub(super) conversion: Option<Conversion>,
    /// The heading has no unit.
    pub(super) is_unit_assumed: bool,
    /// The cells are depths such as `0-20`, of which the column is one end.
    pub(super) is_interval: bool,
}

/// The name under which the kind declares the column with this heading.
pub(super) fn declared_name(kind: &Kind, heading: &str) -> Option<String> {
    if heading.is_empty() || heading.len() > LONGEST_NAME_BYTES {
        return None;
    }
    if let Some(name) =
        [trim(heading).to_owned(), snake_case(heading)].into_iter().find(|name| kind.column(name).is_some())
    {
        return Some(name);
    }
    let typed = letters(heading);
    let other = OTHER_NAMES.iter().find(|(_, others)| others.contains(&typed.as_str())).map(|(ours, _)| *ours);
    let is_meant = |name: &str| other == Some(name) || name.bytes().filter(|&it| it != b'_').eq(typed.bytes());
    kind.columns.iter().find(|column| is_meant(&column.name)).map(|column| column.name.clone())
}

/// The columns that a heading may stand for, other than by their own names.
pub(super) fn meanings<'a>(kind: &'a Kind, heading: &str) -> Vec<(&'a Column, Meaning)> {
    meanings_in(kind, heading, None)
}

/// As [`meanings`], with the unit that stands below the heading. A heading's own unit comes first.
pub(super) fn meanings_over<'a>(
    kind: &'a Kind,
    heading: &str,
    unit_below: Option<&'static Unit>,
) -> Vec<(&'a Column, Meaning)> {
    Some(meanings_in(kind, heading, unit_below)).filter(|it| !it.is_empty()).unwrap_or_else(|| meanings(kind, heading))
}

pub(super) fn names_a_girth(heading: &str) -> bool {
    let (stem, _) = stem_and_unit(heading);
    GIRTHS.split(' ').any(|name| name == stem)
}

/// The unit that a heading states.
pub(super) fn unit_in(heading: &str) -> Option<&'static Unit> {
    stem_and_unit(heading).1
}

fn meanings_in<'a>(kind: &'a Kind, heading: &str, unit_below: Option<&'static Unit>) -> Vec<(&'a Column, Meaning)> {
    if heading.is_empty() || heading.len() > LONGEST_NAME_BYTES {
        return Vec::new();
    }
    let (stem, unit) = stem_and_unit(heading);
    let unit = unit.or(unit_below);
    let is_among = |names: &str| names.contains(&stem) && names.split(' ').any(|name| name == stem);
    let common: Vec<&str> = COMMON_NAMES.iter().filter(|(_, names)| is_among(names)).map(|(ours, _)| *ours).collect();
    let meaning = |column: &Column| {
        let name = column.name.as_str();
        let is_girth = ["dbh_cm", "diameter_cm"].contains(&name) && is_among(GIRTHS);
        let is_interval = ["top_cm", "bottom_cm"].contains(&name) && is_among(INTERVALS);
        let is_common = common.contains(&name);
        if !(is_girth || is_interval || is_common || has_in_order(name, &stem)) {
            return None;
        }
        let Some(own_unit) = Unit::of(column) else { return (is_common && unit.is_none()).then(Meaning::default) };
        let is_named = is_girth || is_interval || is_common || stem_and_unit(name).0 == stem;
        let from = unit.or(USUAL_UNITS.contains(&name).then_some(own_unit)).filter(|_| is_named)?;
        let conversion = Some(Conversion::new(from, column, is_girth)?);
        Some(Meaning { conversion, is_unit_assumed: unit.is_none(), is_interval })
    };
    kind.columns.iter().filter_map(|column| Some((column, meaning(column)?))).collect()
}

/// Whether a name has these letters. Every cell near the top of a file is tried as a heading, and this rules most out.
fn has_in_order(name: &str, letters: &str) -> bool {
    let mut rest = name.bytes();
    letters.bytes().all(|letter| rest.any(|own| own.eq_ignore_ascii_case(&letter)))
}

/// `Diámetro en mm` is `diametro` in millimetres, and `% carbon` is `carbon` in percent.
fn stem_and_unit(heading: &str) -> (String, Option<&'static Unit>) {
    let unaccented = || heading.nfd().filter(|&letter| !is_combining_mark(letter)).collect::<String>();
    let name = if heading.is_ascii() { snake_case(heading) } else { snake_case(&unaccented()) };
    let splits = || name.match_indices('_').map(|(at, _)| (&name[..at], &name[at + 1..]));
    let leading =
        splits().filter(|(first, _)| ["percent", "fraction"].contains(first)).map(|(unit, stem)| (stem, unit));
    let (stem, unit) = splits()
        .chain(leading)
        .find_map(|(stem, unit)| Some((stem, Some(Unit::named(unit)?))))
        .unwrap_or((&name, None));
    let stem = ["_in", "_en"].iter().find_map(|word| stem.strip_suffix(word)).unwrap_or(stem);
    (stem.replace('_', ""), unit)
}

/// Whether a name is the column's with a slip of the keys, or with another unit or none.
pub(super) fn resembles(name: &str, column: &Column) -> bool {
    let is_remark = ["note", "description"].contains(&column.name.as_str());
    let typed = snake_case(name);
    let is_near =
        |typed: &str, ours: &str| typed.chars().next() == ours.chars().next() && closest(typed, [ours]).is_some();
    !is_remark && (is_near(&typed, &column.name) || is_near(without_unit(&typed), without_unit(&column.name)))
}

fn without_unit(mut name: &str) -> &str {
    while let Some((start, _)) = name.rsplit_once('_').filter(|(_, last)| UNIT_WORDS.contains(last)) {
        name = start;
    }
    name
}
