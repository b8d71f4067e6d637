//! Coordinates with minutes, seconds or a hemisphere.

use standbook_records::Fault;

/// Which coordinate a column holds.
#[derive(Clone, Copy)]
pub(crate) enum Axis {
    Latitude,
    Longitude,
}

impl Axis {
    pub(crate) fn of(column: &str) -> Option<Self> {
        match column {
            "latitude" => Some(Axis::Latitude),
            "longitude" => Some(Axis::Longitude),
            _ => None,
        }
    }

    /// Reads `8°15'37.3"S`, `S 8 15.622`, `-8:15:37.3` and their like as decimal degrees.
    pub(crate) fn read(self, text: &str) -> Result<f64, Fault> {
        let (other, example) = match self {
            Axis::Latitude => (Axis::Longitude, "-8.2604 or 8°15'37\"S"),
            Axis::Longitude => (Axis::Latitude, "-74.5103 or 74°30'37\"W"),
        };
        match parse_degrees(text, self) {
            Some(degrees) => self.check(text, degrees),
            None if parse_degrees(text, other).is_some() => Err(swapped(text, other)),
            None => Err(Fault::new(
                format!("`{text}` is not a {}", self.name()),
                format!("Write it like {example}, with minutes and seconds under 60"),
            )),
        }
    }

    /// Refuses a latitude that only a longitude could be. Any other limit is the column's own.
    pub(crate) fn check(self, text: &str, degrees: f64) -> Result<f64, Fault> {
        match self {
            Axis::Latitude if degrees.abs() > 90.0 && degrees.abs() <= 180.0 => Err(swapped(text, Axis::Longitude)),
            _ => Ok(degrees),
        }
    }

    fn name(self) -> &'static str {
        match self {
            Axis::Latitude => "latitude",
            Axis::Longitude => "longitude",
        }
    }

    /// In Indonesian and English, with the west of Spanish, French and Portuguese.
    fn hemispheres(self) -> &'static [(&'static str, f64)] {
        match self {
            Axis::Latitude => &[("LU", 1.0), ("LS", -1.0), ("N", 1.0), ("S", -1.0)],
            Axis::Longitude => &[("BT", 1.0), ("BB", -1.0), ("E", 1.0), ("W", -1.0), ("O", -1.0)],
        }
    }
}

/// Whether a coordinate that could be read has the hemisphere `O`, which is east in German and Dutch.
pub(crate) fn is_west_by_o(text: &str) -> bool {
    text.contains(['O', 'o'])
}

fn swapped(text: &str, meant: Axis) -> Fault {
    Fault::new(
        format!("`{text}` can only be a {}, so latitude and longitude seem to be swapped", meant.name()),
        "Exchange the two cells, or the two headings if every row is so",
    )
}

fn parse_degrees(text: &str, axis: Axis) -> Option<f64> {
    let text = text.to_uppercase().replace(',', ".");
    let hemisphere = axis.hemispheres().iter().find_map(|&(letters, sign)| {
        Some((text.strip_suffix(letters).or_else(|| text.strip_prefix(letters))?.trim(), sign))
    });
    let (angle, sign) = hemisphere
        .or_else(|| text.strip_prefix(['-', '−']).map(|angle| (angle, -1.0)))
        .unwrap_or((text.trim_start_matches('+'), 1.0));
    let is_mark = |letter: char| letter.is_whitespace() || "°º˚:'′’´\"″”".contains(letter);
    let parts: Vec<&str> = angle.split(is_mark).filter(|part| !part.is_empty()).collect();
    let (last, earlier) = parts.split_last()?;
    let is_plain = earlier.iter().all(|part| part.bytes().all(|byte| byte.is_ascii_digit()))
        && last.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.');
    // `8 15` may be a slip for 8.15, and in `8°37"` the second number is not minutes.
    let is_doubtful = parts.len() == 2
        && (angle.ends_with(['"', '″', '”']) || (hemisphere.is_none() && !angle.contains(['°', 'º', '˚', ':'])));
    let numbers: Vec<f64> = parts.iter().map(|part| part.parse().ok()).collect::<Option<_>>()?;
    (is_plain && !is_doubtful && parts.len() <= 3 && numbers[1..].iter().all(|&part| part < 60.0)).then(|| {
        sign * numbers.iter().zip([1.0, 60.0, 3600.0]).map(|(part, per_degree)| part / per_degree).sum::<f64>()
    })
}
