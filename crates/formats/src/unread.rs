//! Files that hold a table under some other name. They are not read, and their owner must hear of it.

use crate::encoding::{CodePage, decode};
use crate::listing::{Entry, Listing};
use crate::sheets::{is_workbook, read_workbook};
use crate::table::{fit, fit_of_sheet};
use crate::{Findings, Mapping, is_result};
use standbook_records::{Fault, Kind, Schema};

/// Every command that reads the folder would wait for a larger one.
const LARGEST_JUDGED_BYTES: u64 = 20_000_000;

pub(crate) fn report_unread(listing: &Listing, schema: &Schema, wanted: impl Fn(&Kind) -> bool, found: &mut Findings) {
    let is_unread = |entry: &&Entry| entry.is_table_or_workbook() && !entry.may_be_read_with(schema);
    for entry in listing.entries().iter().filter(is_unread) {
        let is_told = found.faults.iter().chain(&found.warnings).any(|it| it.file.as_ref() == Some(&entry.name));
        let Some(bytes) = entry.bytes(LARGEST_JUDGED_BYTES).ok().filter(|_| !is_told) else { continue };
        let mut judge = |what: String, fit: &dyn Fn(&Kind) -> usize| {
            let best = schema.kinds().iter().rev().map(|kind| (fit(kind), kind)).max_by_key(|(fit, _)| *fit);
            let Some((_, kind)) = best.filter(|(fit, kind)| *fit > 0 && wanted(kind)) else { return };
            let problem = format!("{what} has the columns of {}, but is not read under this name", kind.file());
            let cure = format!("If its rows belong to the project, save it as that, or list it in a {}", Mapping::FILE);
            found.warnings.push(Fault::new(problem, cure).in_file(&entry.name));
        };
        if !is_workbook(&bytes) {
            let text = decode(&entry.name, &bytes, CodePage::of([&*bytes]), &mut Vec::new()).unwrap_or_default();
            judge("the file".to_owned(), &|kind| fit(&text, kind));
        } else if !is_result(&bytes) {
            for sheet in read_workbook(&bytes).unwrap_or_default().iter().filter(|sheet| !sheet.stored.is_hidden) {
                judge(format!("the sheet `{}`", sheet.name), &|kind| fit_of_sheet(sheet, kind));
            }
        }
    }
}
