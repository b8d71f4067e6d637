//! The files that hold a folder's tables: those named after them, and those that its mapping lists.

use crate::cells::list_of;
use crate::encoding::{CodePage, decode, mended_toml};
use crate::folder::LARGEST_SETTINGS_BYTES;
use crate::listing::{Entry, Listing};
use crate::mapping::{MappedFile, Mappings};
use crate::table::TableFile;
use crate::unread::report_unread;
use crate::{Findings, LARGEST_TABLE_BYTES, Mapping};
use standbook_records::{Cell, Fault, Faults, Kind, Schema, Table, Tables, one_of};
use std::sync::Arc;

pub(crate) struct TableFiles<'a>(Vec<KindFiles<'a>>);

struct KindFiles<'a> {
    kind: &'a Arc<Kind>,
    /// Each file's name, content and mapping.
    files: Vec<(String, Vec<u8>, Mapping)>,
    /// A list that is not wanted is still read for its spellings, so that a table reads the same with or without it.
    is_wanted: bool,
}

impl<'a> TableFiles<'a> {
    pub(crate) fn among(
        listing: &Listing,
        schema: &'a Schema,
        wanted: impl Fn(&Kind) -> bool,
        findings: &mut Findings,
    ) -> Self {
        let Some(mappings) = findings.faults.keep(mappings(listing, schema)) else { return TableFiles(Vec::new()) };
        let unmapped = listing.without(&names(&mappings));
        let wanted_kinds = schema.kinds().iter().filter(|kind| wanted(kind));
        let lists: Vec<&str> =
            wanted_kinds.flat_map(|kind| kind.columns.iter().filter_map(|column| list_of(kind, column))).collect();
        let mut unheeded = Findings::default();
        let load = |kind: &'a Arc<Kind>| {
            let findings = if wanted(kind) { &mut *findings } else { &mut unheeded };
            let own = unmapped.table(kind, schema, findings);
            let mapped = || mappings.tables.iter().filter(|mapped| mapped.kind == kind.name);
            let mut entries: Vec<(&Entry, &Mapping)> = mapped()
                .filter_map(|mapped| Some((findings.faults.keep(entry_of(mapped, listing, own))??, &mapped.mapping)))
                .collect();
            entries.extend(own.filter(|_| mapped().all(|it| it.file.is_some())).map(|own| (own, &mappings.shared)));
            let files = entries.into_iter().filter_map(|(entry, mapping)| {
                Some((entry.name.clone(), findings.faults.keep(entry.bytes(LARGEST_TABLE_BYTES))?, mapping.clone()))
            });
            KindFiles { kind, files: files.collect(), is_wanted: wanted(kind) }
        };
        let kinds = schema.kinds().iter().filter(|kind| wanted(kind) || lists.contains(&kind.name.as_str()));
        let files = TableFiles(kinds.map(load).filter(|kind| !kind.files.is_empty()).collect());
        report_unread(&unmapped, schema, wanted, findings);
        files
    }

    /// The files that a folder's mapping lists.
    pub(crate) fn mapped_names(listing: &Listing, schema: &Schema) -> Vec<String> {
        names(&mappings(listing, schema).unwrap_or_default())
    }

    pub(crate) fn contents(&self) -> impl Iterator<Item = &[u8]> {
        self.0.iter().flat_map(|kind| &kind.files).map(|(_, bytes, _)| bytes.as_slice())
    }

    /// Gives the wanted tables if each of them was found and read to its end, even with faulty cells.
    pub(crate) fn read(self, code_page: CodePage, known: &Tables, findings: &mut Findings) -> Option<Tables> {
        let (mut lists, mut tables, mut is_whole) = (known.clone(), Tables::default(), findings.faults.is_empty());
        let mut unheeded = Findings::default();
        for KindFiles { kind, files, is_wanted } in self.0 {
            let findings = if is_wanted { &mut *findings } else { &mut unheeded };
            let read = |(name, bytes, mapping): (String, Vec<u8>, Mapping)| {
                TableFile { name: &name, bytes: &bytes, kind, mapping: &mapping, code_page }.read(&lists, findings)
            };
            let parts: Vec<Option<Table>> = files.into_iter().map(read).collect();
            let Some(table) = parts.into_iter().collect::<Option<_>>().map(|parts| Arc::new(joined(kind, parts)))
            else {
                is_whole &= !is_wanted;
                continue;
            };
            lists.insert(table.clone());
            if is_wanted {
                tables.insert(table);
            }
        }
        is_whole.then_some(tables)
    }
}

fn mappings(listing: &Listing, schema: &Schema) -> Result<Mappings, Faults> {
    let Some(entry) = listing.file(Mapping::FILE)? else { return Ok(Mappings::default()) };
    let bytes = entry.bytes(LARGEST_SETTINGS_BYTES)?;
    let text = decode(Mapping::FILE, &bytes, CodePage::of([&*bytes]), &mut Vec::new())?;
    Mappings::parse(&mended_toml(&text), schema)
}

fn names(mappings: &Mappings) -> Vec<String> {
    mappings.tables.iter().filter_map(|mapped| mapped.file.clone()).collect()
}

/// `own` is the file that has the table's name.
fn entry_of<'a>(mapped: &MappedFile, listing: &'a Listing, own: Option<&'a Entry>) -> Result<Option<&'a Entry>, Fault> {
    let Some(name) = &mapped.file else { return Ok(own) };
    match listing.file(name)? {
        None if listing.is_whole => {
            let cure = one_of(name, listing.entries().iter().map(|entry| entry.name.as_str()));
            Err(Fault::new(format!("the folder has no file `{name}`"), cure).in_file(Mapping::FILE))
        }
        found => Ok(found),
    }
}

/// One table of several files' rows, each under its row number in its own file.
fn joined(kind: &Arc<Kind>, mut parts: Vec<Table>) -> Table {
    if parts.len() == 1 {
        return parts.remove(0);
    }
    let mut names: Vec<&str> = Vec::new();
    for column in parts.iter().flat_map(Table::columns) {
        if !names.contains(&column.name.as_str()) {
            names.push(&column.name);
        }
    }
    let mut files: Vec<&str> = parts.iter().map(Table::file).collect();
    files.dedup();
    let mut table = Table::new(kind.clone(), names.iter().copied()).read_from(&files.join(" or "));
    for part in &parts {
        let positions: Vec<_> = names.iter().map(|name| part.position(name)).collect();
        for row in part.rows() {
            let cells: Vec<Cell<'_>> = positions.iter().map(|&position| row.cell_at(position)).collect();
            // Its faults were reported with its own file.
            table.push(row.row_number(), &cells).ok();
        }
    }
    table
}
