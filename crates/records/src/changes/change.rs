//! One entry, correction or removal, and its bytes.
//!
//! The bytes are hashed, signed and kept for ever, so their form never changes. It grows by new notes, new kinds and
//! new values of the first byte.

use super::bytes::{Malformed, Reader, put_bytes, put_signed, put_varint};
use super::{ChangeId, RecordId, Seal};
use crate::Value;

/// What a change does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Action {
    /// Makes a record, whose id is that of the change.
    Create,
    /// Sets some fields of a record. It also undoes the removals that it replaces.
    Correct(RecordId),
    /// Removes a record, as it stood after the changes that it replaces.
    Remove(RecordId),
}

/// What a change puts in a field.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
// With a tag of one byte the ids lie unaligned, and every copy of a field is made in slow pieces.
#[repr(u64)]
pub enum Field<'a> {
    /// Nothing: the field is cleared.
    Empty,
    /// A finite number.
    Number(f64),
    /// A text.
    Text(&'a str),
    /// Another record.
    Record(RecordId),
    /// A personal value, which is kept beside the log.
    Sealed(Seal),
}

impl<'a> Field<'a> {
    /// A value, or the lack of one.
    pub fn of(value: Option<&'a Value>) -> Self {
        match value {
            None => Field::Empty,
            Some(Value::Number(number)) => Field::Number(*number),
            Some(Value::Text(text)) => Field::Text(text),
        }
    }

    /// The number or text, if it is one.
    pub fn to_value(self) -> Option<Value> {
        match self {
            Field::Number(number) => Some(number.into()),
            Field::Text(text) => Some(text.into()),
            _ => None,
        }
    }
}

/// One entry, correction or removal.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Change<'a> {
    /// What it does.
    pub action: Action,
    /// The kind of the record.
    pub kind: &'a str,
    /// The changes that its author had seen and means to replace.
    pub replaces: Vec<ChangeId>,
    /// The fields that it sets, by column.
    pub fields: Vec<(&'a str, Field<'a>)>,
    /// Remarks on the change itself, by name. A reader passes over the names that it does not know.
    pub notes: Vec<(&'a str, &'a str)>,
    /// The author's clock, in seconds since 1970. It is information, and decides nothing.
    pub time_s: i64,
    /// The offset of the author's local time from UTC.
    pub utc_offset_s: i64,
}

const CREATE: u8 = 1;
const CORRECT: u8 = 2;
const REMOVE: u8 = 3;

const EMPTY: u8 = 0;
const TEXT: u8 = 1;
const RECORD: u8 = 2;
const SEALED: u8 = 3;
const FLOAT: u8 = 4;
/// The tags from here on stand for a whole number over each of `SCALES`, which is how most measurements are short.
const DECIMAL: u8 = 8;
const SCALES: [f64; 8] = [1.0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7];

impl<'a> Change<'a> {
    /// The field that links a record to its parent. No column has this name.
    pub const PARENT: &'static str = "";
    /// The most fields, notes or replaced changes that one change may list.
    pub const MOST_ITEMS: usize = 4096;

    /// A change with no fields yet, at a time on its author's clock.
    pub fn new(action: Action, kind: &'a str, time: chrono::DateTime<chrono::FixedOffset>) -> Self {
        let (time_s, utc_offset_s) = (time.timestamp(), time.offset().local_minus_utc().into());
        Change { action, kind, replaces: Vec::new(), fields: Vec::new(), notes: Vec::new(), time_s, utc_offset_s }
    }

    /// The record that the change is about, given the change's own id.
    pub fn record(&self, id: ChangeId) -> RecordId {
        match self.action {
            Action::Create => id.into(),
            Action::Correct(record) | Action::Remove(record) => record,
        }
    }

    /// Its bytes. What repeats from stem to stem stands together at the front, where compression takes it in one piece.
    pub fn encode(&self) -> Vec<u8> {
        let mut out = Vec::with_capacity(128);
        let (tag, record) = match self.action {
            Action::Create => (CREATE, None),
            Action::Correct(record) => (CORRECT, Some(record)),
            Action::Remove(record) => (REMOVE, Some(record)),
        };
        out.push(tag);
        put_bytes(&mut out, self.kind.as_bytes());
        out.extend(record.iter().flat_map(|record| record.0));
        put_varint(&mut out, self.replaces.len() as u64);
        out.extend(self.replaces.iter().flat_map(|change| change.0));
        put_varint(&mut out, self.notes.len() as u64);
        for text in self.notes.iter().flat_map(|&(name, text)| [name, text]) {
            put_bytes(&mut out, text.as_bytes());
        }
        put_varint(&mut out, self.fields.len() as u64);
        self.fields.iter().for_each(|(column, _)| put_bytes(&mut out, column.as_bytes()));
        self.fields.iter().for_each(|&(_, field)| put_field(&mut out, field));
        put_signed(&mut out, self.time_s);
        put_signed(&mut out, self.utc_offset_s);
        out
    }

    /// Reads only the kind, with which every change of every release begins.
    pub fn kind_of(bytes: &[u8]) -> Result<&str, Malformed> {
        let mut reader = Reader::new(bytes);
        reader.byte()?;
        reader.text()
    }

    /// Reads what [`Change::encode`] wrote.
    pub fn decode(bytes: &'a [u8]) -> Result<Self, Malformed> {
        let reader = &mut Reader::new(bytes);
        let (tag, kind) = (reader.byte()?, reader.text()?);
        let action = match tag {
            CREATE => Action::Create,
            CORRECT => Action::Correct(RecordId(reader.array()?)),
            REMOVE => Action::Remove(RecordId(reader.array()?)),
            _ => return Err(NEWER),
        };
        let replaces = list(reader, |reader| reader.array().map(ChangeId))?;
        let notes = list(reader, |reader| Ok((reader.text()?, reader.text()?)))?;
        let mut fields = list(reader, |reader| Ok((reader.text()?, Field::Empty)))?;
        for (_, field) in &mut fields {
            *field = read_field(reader)?;
        }
        let (time_s, utc_offset_s) = (reader.signed()?, reader.signed()?);
        if !reader.rest().is_empty() {
            return Err(NEWER);
        }
        Ok(Change { action, kind, replaces, fields, notes, time_s, utc_offset_s })
    }
}

const NEWER: Malformed = Malformed("it has a form that this release does not know");

fn list<'a, T>(
    reader: &mut Reader<'a>,
    read: impl Fn(&mut Reader<'a>) -> Result<T, Malformed>,
) -> Result<Vec<T>, Malformed> {
    let count = reader.varint()?;
    if count > Change::MOST_ITEMS as u64 {
        return Err(Malformed("it lists too many items"));
    }
    let mut items = Vec::with_capacity(count as usize);
    for _ in 0..count {
        items.push(read(reader)?);
    }
    Ok(items)
}

fn put_field(out: &mut Vec<u8>, field: Field<'_>) {
    match field {
        Field::Empty => out.push(EMPTY),
        Field::Number(number) => put_number(out, number),
        Field::Text(text) => {
            out.push(TEXT);
            put_bytes(out, text.as_bytes());
        }
        Field::Record(record) => out.extend([RECORD].iter().chain(&record.0)),
        Field::Sealed(seal) => out.extend([SEALED].iter().chain(&seal.0)),
    }
}

fn put_number(out: &mut Vec<u8>, number: f64) {
    for (tag, scale) in (DECIMAL..).zip(SCALES) {
        let whole = (number * scale).round() as i64;
        if whole.unsigned_abs() < 1 << 48 && (whole as f64 / scale).to_bits() == number.to_bits() {
            out.push(tag);
            return put_signed(out, whole);
        }
    }
    out.push(FLOAT);
    out.extend(number.to_le_bytes());
}

fn read_field<'a>(reader: &mut Reader<'a>) -> Result<Field<'a>, Malformed> {
    Ok(match reader.byte()? {
        EMPTY => Field::Empty,
        TEXT => Field::Text(reader.text()?),
        RECORD => Field::Record(RecordId(reader.array()?)),
        SEALED => Field::Sealed(Seal(reader.array()?)),
        FLOAT => match f64::from_le_bytes(reader.array()?) {
            number if number.is_finite() => Field::Number(number),
            _ => return Err(Malformed("a number is not finite")),
        },
        tag => {
            let scale = tag.checked_sub(DECIMAL).and_then(|index| SCALES.get(usize::from(index))).ok_or(NEWER)?;
            Field::Number(reader.signed()? as f64 / scale)
        }
    })
}
