//! What a tablet shows beside a water boiling test.

use super::stoves::boiling_efficiency_fraction;
use crate::inventory::Spot;
use standbook_records::Faults;

pub(super) fn work_out(spot: &mut Spot<'_>) -> Result<(), Faults> {
    if spot.kind == "stove_tests" {
        let books = spot.books;
        spot.each("efficiency_fraction", |test| boiling_efficiency_fraction(books, test));
    }
    Ok(())
}
