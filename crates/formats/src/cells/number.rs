//! Numbers with either decimal mark, and with marks between the thousands.

use standbook_records::Fault;
use std::borrow::Cow;
use unicode_normalization::UnicodeNormalization;

/// The decimal marks that some numbers are seen to use.
#[derive(Clone, Copy, Default)]
pub(crate) struct Marks {
    pub(crate) point: bool,
    pub(crate) comma: bool,
    /// Programs that part cells by commas write decimal points.
    pub(crate) parted_by_commas: bool,
}

impl Marks {
    pub(crate) fn of(mark: char) -> Self {
        Marks { point: mark == '.', comma: mark == ',', parted_by_commas: false }
    }

    pub(crate) fn and(self, other: Marks) -> Self {
        Marks {
            point: self.point || other.point,
            comma: self.comma || other.comma,
            parted_by_commas: self.parted_by_commas || other.parted_by_commas,
        }
    }

    /// Whether `mark` is the decimal mark, if the evidence is all on one side.
    fn is_decimal(self, mark: char) -> Option<bool> {
        let point = self.point || (self.parted_by_commas && mark == '.');
        (point != self.comma).then_some(point == (mark == '.'))
    }
}

/// A number as it is written.
#[derive(Clone, Copy)]
pub(crate) enum Numeral {
    /// It has one reading, and may show which decimal mark its writer uses.
    Clear(f64, Marks),
    /// Like `1,234`: its one mark may be either kind.
    Either { mark: char, as_decimal: f64, as_thousands: f64 },
}

/// Whether this is a number in any spelling.
pub(crate) fn is_numeral(text: &str) -> bool {
    Numeral::parse(text, "", &mut String::new()).is_some()
}

impl Numeral {
    /// Reads a number, which may be followed by the column's own unit.
    pub(crate) fn parse(text: &str, unit: &str, scratch: &mut String) -> Option<Self> {
        let text = if text.is_ascii() { Cow::Borrowed(text) } else { Cow::Owned(text.nfkc().collect()) };
        if text.ends_with(|last: char| last.is_ascii_digit()) {
            return Self::parse_bare(&text, scratch);
        }
        match (text.strip_suffix('%'), unit) {
            (Some(percent), "fraction") => Some(Self::parse_bare(percent.trim_end(), scratch)?.per_cent()),
            (_, "deg") => Self::parse_bare(text.trim_end_matches("deg").trim_end_matches(['°', ' ']), scratch),
            _ => Self::parse_bare(text.strip_suffix(unit).unwrap_or(&text).trim_end(), scratch),
        }
    }

    fn parse_bare(text: &str, scratch: &mut String) -> Option<Self> {
        let negative = text.strip_prefix(['-', '−', '–']);
        let unsigned = negative.unwrap_or_else(|| text.strip_prefix('+').unwrap_or(text));
        let (digits, exponent) =
            unsigned.split_at(unsigned.bytes().position(|byte| matches!(byte, b'e' | b'E')).unwrap_or(unsigned.len()));
        let last_mark = digits.bytes().rposition(|byte| matches!(byte, b'.' | b','));
        let (whole, mark, decimals) = match last_mark.map(|at| (at, digits.as_bytes()[at])) {
            Some((at, mark)) if !digits.as_bytes()[..at].contains(&mark) => {
                (&digits[..at], Some(char::from(mark)), &digits[at + 1..])
            }
            _ => (digits, None, ""),
        };
        let grouping = whole.chars().find(|letter| !letter.is_ascii_digit());
        if !is_digits(decimals)
            || whole.len() + decimals.len() == 0
            || grouping.is_some_and(|by| !is_grouped(whole, by))
        {
            return None;
        }
        scratch.clear();
        scratch.push_str(if negative.is_some() { "-" } else { "" });
        scratch.extend(whole.chars().filter(char::is_ascii_digit));
        let point_at = scratch.len();
        scratch.extend([".", decimals, exponent]);
        let value = scratch.parse().ok()?;
        Some(match (mark, grouping) {
            (Some(mark), None) if decimals.len() == 3 && exponent.is_empty() && is_first_group(whole) => {
                scratch.remove(point_at);
                Numeral::Either { mark, as_decimal: value, as_thousands: scratch.parse().ok()? }
            }
            (Some(mark), _) => Numeral::Clear(value, Marks::of(mark)),
            (None, Some('.')) => Numeral::Clear(value, Marks::of(',')),
            (None, Some(',')) => Numeral::Clear(value, Marks::of('.')),
            (None, _) => Numeral::Clear(value, Marks::default()),
        })
    }

    fn per_cent(self) -> Self {
        match self {
            Numeral::Clear(value, marks) => Numeral::Clear(value / 100.0, marks),
            Numeral::Either { as_decimal, .. } => Numeral::Clear(as_decimal / 100.0, Marks::default()),
        }
    }

    /// What it proves about its writer's decimal mark.
    pub(crate) fn shows(self) -> Marks {
        if let Numeral::Clear(_, marks) = self { marks } else { Marks::default() }
    }

    /// Its value. Of two readings, the column's other numbers decide; then the file's; then what the column can hold.
    pub(crate) fn value(
        self,
        text: &str,
        is_possible: impl Fn(f64) -> bool,
        marks: impl FnOnce() -> [Marks; 2],
    ) -> Result<f64, Fault> {
        let (mark, as_decimal, as_thousands) = match self {
            Numeral::Clear(value, _) => return Ok(value),
            Numeral::Either { mark, as_decimal, as_thousands } => (mark, as_decimal, as_thousands),
        };
        let [in_column, in_file] = marks();
        let is_decimal = in_column.is_decimal(mark).or(in_file.is_decimal(mark)).or_else(|| {
            let (decimal, thousands) = (is_possible(as_decimal), is_possible(as_thousands));
            (!decimal || !thousands).then_some(!thousands)
        });
        is_decimal.map(|is_decimal| if is_decimal { as_decimal } else { as_thousands }).ok_or_else(|| {
            Fault::new(
                format!(
                    "`{text}` may be {as_thousands} or {as_decimal}, and the file's other numbers do not show whether \
                     `{mark}` is its decimal mark or parts the thousands"
                ),
                format!(
                    "Set `decimal_mark` in a mapping. Or write {as_thousands}, or {} with a fourth decimal",
                    format!("{as_decimal:.4}").replace('.', &mark.to_string())
                ),
            )
        })
    }
}

fn is_digits(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit())
}

fn is_first_group(text: &str) -> bool {
    (1..=3).contains(&text.len()) && !text.starts_with('0') && is_digits(text)
}

/// Whether the marks stand between thousands, or between lakhs as in India's `1,23,456`.
fn is_grouped(whole: &str, mark: char) -> bool {
    let mut groups = whole.split(mark);
    ".,' ’".contains(mark)
        && groups.next().is_some_and(is_first_group)
        && groups.next_back().is_some_and(|last| last.len() == 3 && is_digits(last))
        && groups.all(|group| is_digits(group) && (group.len() == 3 || (group.len() == 2 && mark == ',')))
}
