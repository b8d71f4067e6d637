//! Photos. The log holds a photo's hash and the record that it belongs to; the picture travels beside it.

use super::{Author, Change, Field, FileHash, Ledger, Opened, RecordId, State};
use crate::{Column, Kind, Role, Schema};

/// A photo that a record has.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Attached {
    /// The photo's own record.
    pub id: RecordId,
    /// The record that it shows.
    pub record: RecordId,
    /// The kind of that record, if it has arrived.
    pub kind: Option<String>,
    /// The device that took it.
    pub author: Author,
    /// The hash of the file as it is stored.
    pub hash: FileHash,
    /// `jpg`, `png`, `webp` or `heic`.
    pub format: &'static str,
    /// Whether the file is encrypted to central's key.
    pub personal: bool,
    /// What the crew said of it, unless that is withheld.
    pub caption: Option<String>,
}

const FORMATS: [&str; 4] = ["jpg", "png", "webp", "heic"];

impl Kind {
    /// The kind of a photo's record, which may belong to a record of any kind and so is in no schema.
    pub fn photos(personal: bool) -> Self {
        let caption = Column { personal, ..Column::text("caption") };
        let file = [Column::text("hash"), Column::choice("format", &FORMATS), Column::yes_no("personal")];
        Kind::new(Ledger::PHOTOS, Role::Field, "a photo").with(file.map(Column::required)).with([caption])
    }
}

impl Schema {
    /// Whether records of a kind are about a person: it or a kind that it belongs to has personal columns.
    pub fn is_about_a_person(&self, kind: &str) -> bool {
        let mut line = std::iter::successors(self.kind(kind), |kind| self.kind(kind.parent.as_deref()?));
        line.any(|kind| kind.columns.iter().any(|column| column.personal))
    }
}

impl Ledger {
    /// The photos that are not removed. Personal captions are left out unless `opened` is given.
    pub fn photos(&self, opened: Option<&Opened>) -> Vec<Attached> {
        self.created(Self::PHOTOS).into_iter().filter_map(|creation| self.attached(creation, opened)).collect()
    }

    /// One photo by its own record, unless it is removed. A personal caption is left out.
    pub fn photo(&self, id: RecordId) -> Option<Attached> {
        let is_a_photo = |&index: &usize| Change::kind_of(self.bytes(index)) == Ok(Self::PHOTOS);
        self.attached(self.creation(id).filter(is_a_photo)?, None)
    }

    fn attached(&self, creation: usize, opened: Option<&Opened>) -> Option<Attached> {
        let state = State::merge(&self.history(creation, true));
        let text = |name: &str| match state.fields().find(|(column, _)| *column == name)?.1 {
            Field::Sealed(seal) => Some(opened?.get(&seal)?.get(name)?.to_string()),
            field => Some(field.to_value()?.to_string()),
        };
        let (record, format) = (state.parent().filter(|_| !state.is_removed())?, text("format")?);
        Some(Attached {
            id: self.id(creation).into(),
            record,
            kind: self.creation(record).and_then(|index| self.change(index)).map(|it| it.kind.to_owned()),
            author: self.author(creation),
            hash: text("hash")?.parse().ok()?,
            format: FORMATS.into_iter().find(|known| *known == format)?,
            personal: text("personal")? != "no",
            caption: text("caption"),
        })
    }
}
