//! Where each of a table's columns comes from: by the mapping, by its own name, or by a common one.

use super::header::Header;
use super::headings::{Meaning, declared_name, meanings, meanings_over, names_a_girth, resembles, unit_in};
use super::rows::Field;
use super::unit_row::UnitRow;
use crate::cells::{Conversion, GUARD, Unit, is_like_a_formula, is_not_measured, unguard};
use crate::names::{letters, tidy, trim};
use crate::{ColumnMapping, Findings, Mapping};
use standbook_records::{Column, Fault, Kind, one_of};
use std::borrow::Cow;

/// One column of the table, and its cells in a row of the file.
#[derive(Clone, Default)]
pub(super) struct Source {
    pub(super) name: String,
    pub(super) places: Vec<usize>,
    pub(super) meaning: Meaning,
    mapping: Option<ColumnMapping>,
}

impl Source {
    fn at(name: String, place: usize, meaning: Meaning) -> Self {
        Source { name, places: vec![place], meaning, mapping: None }
    }

    /// Its field, as the file would have it if it had this column.
    pub(super) fn field<'a>(&'a self, row: &'a [Field<'_>]) -> Cow<'a, str> {
        let at = |place: usize| row.get(place).map_or("", |field| field);
        let Some(mapping) = &self.mapping else { return Cow::Borrowed(at(self.places[0])) };
        let text = match self.places[..] {
            [] => Cow::Borrowed(mapping.value.as_deref().unwrap_or_default()),
            [place] => Cow::Borrowed(at(place)),
            _ => {
                let parts = self.places.iter().map(|&place| trim(at(place)));
                let parts: Vec<&str> = parts.filter(|part| !part.is_empty() && !is_not_measured(part)).collect();
                Cow::Owned(parts.join(mapping.joined_by.as_deref().unwrap_or(" ")))
            }
        };
        let in_any_case = || mapping.values.iter().find(|(code, _)| code.eq_ignore_ascii_case(trim(&text)));
        let meant = mapping.values.get_key_value(trim(&text)).or_else(in_any_case);
        meant.map_or(text, |(_, meant)| Cow::Borrowed(meant))
    }

    /// The mapping that says the same.
    pub(super) fn as_mapping(&self, header: &Header<'_>) -> ColumnMapping {
        self.mapping.clone().unwrap_or_else(|| ColumnMapping {
            from: vec![header.fields[self.places[0]].to_string()],
            unit: self.meaning.conversion.map(|conversion| conversion.unit_name().to_owned()),
            girth: self.meaning.conversion.is_some_and(Conversion::is_girth),
            ..ColumnMapping::default()
        })
    }
}

/// The table's columns in the file's order, with any doubt about one as a fault.
pub(super) fn sources(header: &Header<'_>, kind: &Kind, mapping: &Mapping, findings: &mut Findings) -> Vec<Source> {
    let mapped = mapping.columns.iter().map(|(name, column)| {
        mapped_source(header, kind, name, column, mapping).map_err(|fault| fault.in_column(name))
    });
    let mut sources: Vec<Source> = mapped.filter_map(|source| findings.faults.keep(source)).collect();
    if !mapping.distinct {
        add_by_name(header, kind, &mut sources, findings);
        let mapped_places = mapping.columns.values().flat_map(|column| &column.from);
        let taken: Vec<usize> = mapped_places.filter_map(|heading| place_of(header, heading).ok()).collect();
        add_by_meaning(header, kind, &taken, &mut sources, findings);
        report_unused(header, kind, &sources, findings);
    }
    sources.sort_by_key(|source| source.places.first().copied());
    sources
}

/// The place of a heading that a mapping names. ForestGEO has both `Species` and `species`, so the exact one is first.
pub(super) fn place_of(header: &Header<'_>, heading: &str) -> Result<usize, Fault> {
    let exact = header.headings().find(|(_, own)| trim(own) == trim(heading));
    let found = exact.or_else(|| header.headings().find(|(_, own)| letters(own) == letters(heading)));
    found.map(|(place, _)| place).ok_or_else(|| {
        let cure = one_of(heading, header.headings().map(|(_, own)| own));
        Fault::new(format!("the mapping names `{heading}`, but the file has no such column"), cure)
    })
}

fn mapped_source(
    header: &Header<'_>,
    kind: &Kind,
    name: &str,
    mapping: &ColumnMapping,
    all: &Mapping,
) -> Result<Source, Fault> {
    let column = kind.column(name).ok_or_else(|| {
        let cure = one_of(name, kind.columns.iter().map(|column| column.name.as_str()));
        Fault::new(format!("the mapping has this column, but {} does not", kind.name), cure)
    })?;
    if mapping.value.is_some() && !mapping.from.is_empty() {
        return Err(Fault::new("the mapping gives both `from` and `value`", "Remove one of them"));
    }
    let places = mapping.from.iter().map(|heading| place_of(header, heading)).collect::<Result<_, _>>()?;
    check_unit_is_given(column, mapping)?;
    let is_converted = mapping.unit.is_some() || mapping.girth;
    let conversion = is_converted.then(|| Conversion::stated(mapping.unit.as_deref(), column, mapping.girth));
    let [top, bottom] = ["top_cm", "bottom_cm"].map(|end| all.columns.get(end).map(|column| &column.from));
    let is_interval = ["top_cm", "bottom_cm"].contains(&name) && top == bottom && !mapping.from.is_empty();
    let meaning = Meaning { conversion: conversion.transpose()?, is_unit_assumed: false, is_interval };
    Ok(Source { name: name.to_owned(), places, meaning, mapping: Some(mapping.clone()) })
}

/// A mapping with no `unit` converts nothing, so `Size (mm)` would pass for centimetres. A share is left to its limit
/// of 1, since its cells may say `47%` themselves.
fn check_unit_is_given(column: &Column, mapping: &ColumnMapping) -> Result<(), Fault> {
    let ([heading], None) = (&mapping.from[..], &mapping.unit) else { return Ok(()) };
    if !mapping.girth && ["dbh_cm", "diameter_cm"].contains(&column.name.as_str()) && names_a_girth(heading) {
        let cure = "Say girth = true in the mapping; or, if they are diameters after all, give their `unit`";
        return Err(Fault::new(format!("`{heading}` names girths, but the mapping would read diameters"), cure));
    }
    let other = unit_in(heading).filter(|&unit| Unit::of(column) != Some(unit) && column.unit() != "fraction");
    let Some(stated) = other.and_then(|unit| Conversion::new(unit, column, false)) else { return Ok(()) };
    Err(Fault::new(
        format!("`{heading}` names the unit {}, but the mapping would read it in {}", stated.unit(), column.unit()),
        format!("Give the file's `unit` in the mapping, as in unit = \"{}\"", stated.unit_name()),
    ))
}

fn add_by_name(header: &Header<'_>, kind: &Kind, sources: &mut Vec<Source>, findings: &mut Findings) {
    let mapped = sources.len();
    for (place, heading) in header.headings() {
        let mut name = match heading.strip_prefix(GUARD) {
            Some(literal) if !literal.is_empty() => unguard(heading).into_owned(),
            _ => column_name(kind, heading),
        };
        if sources[..mapped].iter().any(|source| source.places.contains(&place)) {
            continue;
        } else if sources[..mapped].iter().any(|source| source.name == name) {
            name = format!("{} in the file", tidy(heading));
        }
        match sources[mapped..].iter().find(|source| source.name == name) {
            Some(first) => {
                let (first, second) = (first.places[0] + 1, place + 1);
                let problem = format!("the header has this column twice, as cells {first} and {second}");
                findings
                    .faults
                    .push(Fault::new(problem, "Remove one of them, or give it another name").in_column(name));
            }
            None => sources.push(Source::at(name, place, Meaning::default())),
        }
    }
}

fn add_by_meaning(
    header: &Header<'_>,
    kind: &Kind,
    taken: &[usize],
    sources: &mut Vec<Source>,
    findings: &mut Findings,
) {
    let open = header.headings().filter(|(place, heading)| !taken.contains(place) && !heading.starts_with(GUARD));
    let below = UnitRow::below(header);
    let mut candidates: Vec<_> = open
        .flat_map(|(place, heading)| {
            meanings_over(kind, heading, below.unit_at(place)).into_iter().map(move |meant| (place, heading, meant))
        })
        .filter(|(.., (column, _))| !sources.iter().any(|source| column.is_named(&source.name)))
        .collect();
    // A heading that is a column in its own right stands for another only when nothing else does.
    candidates.sort_by_key(|(_, heading, _)| declared_name(kind, heading).is_some());
    for column in &kind.columns {
        let mut found = candidates.iter().filter(|(.., (meant, _))| meant.name == column.name);
        let Some(&(place, heading, (_, meaning))) = found.next() else { continue };
        // A heading that is there twice has been reported as that.
        let is_rival = |other: &str| declared_name(kind, other).is_none() && tidy(other) != tidy(heading);
        if let Some((_, other, _)) = found.find(|(_, other, _)| is_rival(other)) {
            let cure = format!("Name one of them `{}`, or choose it under `columns` in a mapping", column.name);
            let problem = format!("both `{heading}` and `{other}` could be this column");
            findings.faults.push(Fault::new(problem, cure).in_column(&column.name));
        }
        sources.retain(|source| source.places != [place] || kind.column(&source.name).is_some());
        sources.push(Source::at(column.name.clone(), place, meaning));
    }
}

fn report_unused(header: &Header<'_>, kind: &Kind, sources: &[Source], findings: &mut Findings) {
    let mut absent: Vec<&Column> =
        kind.columns.iter().filter(|column| !sources.iter().any(|source| column.is_named(&source.name))).collect();
    let mut unused = Vec::new();
    for Source { name, places, .. } in sources.iter().filter(|source| kind.column(&source.name).is_none()) {
        let meant = absent.iter().position(|column| resembles(name, column));
        match meant.filter(|_| !header.fields[places[0]].starts_with(GUARD)) {
            Some(meant) => findings.faults.push(misspelt(name, absent.remove(meant))),
            None => unused.push(format!("`{name}`")),
        }
    }
    if !unused.is_empty() {
        let others: Vec<&str> = absent.iter().map(|column| column.name.as_str()).collect();
        let cure = match others.is_empty() {
            true => "Nothing needs doing".to_owned(),
            false => format!("Rename or map any that is one of: {}", others.join(", ")),
        };
        let problem = format!("these columns are kept as text, and no calculation uses them: {}", unused.join(", "));
        findings.warnings.push(Fault::new(problem, cure));
    }
}

fn column_name(kind: &Kind, heading: &str) -> String {
    declared_name(kind, heading).unwrap_or_else(|| tidy(heading).into_owned())
}

/// Whether a column's name, written bare, would be run as a formula or taken for another.
pub(super) fn heading_needs_guard(kind: &Kind, name: &str) -> bool {
    let is_like_another = kind.column(name).is_none()
        && (kind.columns.iter().any(|column| resembles(name, column)) || !meanings(kind, name).is_empty());
    is_like_another || is_like_a_formula(name) || name.starts_with(GUARD) || column_name(kind, name) != name
}

fn misspelt(name: &str, meant: &Column) -> Fault {
    let in_unit = match meant.unit().as_str() {
        "" | "year" | "ratio" => String::new(),
        "fraction" => ", with its values as shares of 1".to_owned(),
        unit => format!(", with its values in {unit}"),
    };
    let cure =
        format!("Name it `{}`{in_unit}, or map it. If it is something else, give it a name less alike", meant.name);
    Fault::new(format!("there is no such column, and `{}` is missing", meant.name), cure).in_column(name)
}
