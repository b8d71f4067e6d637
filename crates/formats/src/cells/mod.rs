//! The ways in which people write one value.

mod date;
mod degrees;
mod guard;
mod label;
mod number;
mod units;

pub(crate) use date::{DateOrders, parse_date};
pub(crate) use degrees::{Axis, is_west_by_o};
pub(crate) use guard::{GUARD, guard, is_like_a_formula, unguard};
pub(crate) use label::{Labels, is_word_for_total, list_of};
pub(crate) use number::{Marks, Numeral, is_numeral};
pub(crate) use units::{Conversion, Unit, shifted, units_for};

/// Whether this stands where a number, date or choice was not measured.
pub(crate) fn is_not_measured(text: &str) -> bool {
    text.len() <= 4
        && ["na", "n/a", "n.a.", "null", "-", "--", "–", "—"].iter().any(|mark| text.eq_ignore_ascii_case(mark))
}
