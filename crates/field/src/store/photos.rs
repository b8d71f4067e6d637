//! Photos of records. Each is a file named by its hash, and a record in the log that points to it.

use super::write::Intent;
use super::{Device, Error, Record, Writer, disk};
use serde::Serialize;
use standbook_records::changes::{Action, Edits, FileHash, Ledger, RecordId};
use standbook_records::{Fault, Kind};
use standbook_sync::personal;
use standbook_sync::protocol::MOST_PHOTO_BYTES;
use std::borrow::Cow;
use ts_rs::TS;

pub(super) const FOLDER: &str = "photos";

/// A photo of a record. [`Writer::remove`] and [`Writer::restore`] take its id.
#[derive(Clone, Debug, PartialEq, Serialize, TS)]
#[non_exhaustive]
pub struct Photo {
    /// Its id.
    pub id: RecordId,
    /// The record that it shows.
    pub record: RecordId,
    /// What the crew said of it, unless that is personal.
    pub caption: Option<String>,
    /// `jpg`, `png`, `webp` or `heic`.
    pub format: String,
    /// Whether it is of an interview, so that only central can open it.
    pub personal: bool,
    /// The hash of its file.
    pub hash: FileHash,
    /// Whether central has committed both the file and its record.
    pub synced: bool,
}

fn format_of(picture: &[u8]) -> Option<&'static str> {
    match picture {
        [0xff, 0xd8, 0xff, ..] => Some("jpg"),
        [0x89, b'P', b'N', b'G', ..] => Some("png"),
        _ if picture.starts_with(b"RIFF") && picture.get(8..12) == Some(b"WEBP") => Some("webp"),
        _ => matches!(picture.get(4..12)?, b"ftypheic" | b"ftypheix" | b"ftypmif1").then_some("heic"),
    }
}

/// The format of a picture that can be attached.
pub(crate) fn check_picture(picture: &[u8]) -> Result<&'static str, Error> {
    if picture.len() > MOST_PHOTO_BYTES {
        let problem = format!("the photo is larger than {} MB", MOST_PHOTO_BYTES >> 20);
        return Err(Fault::new(problem, "Take it at a lower resolution").into());
    }
    format_of(picture).ok_or_else(not_a_photo)
}

fn not_a_photo() -> Error {
    Fault::new("this is not a photo of a record", "Give a JPEG, PNG, WebP or HEIC file for a record").into()
}

impl Writer<'_> {
    /// Attaches a JPEG, PNG, WebP or HEIC picture to a record of any kind. The file is on the disk before the write
    /// commits. A photo of an interview, or of a record within one, is encrypted with its caption to central's key.
    pub fn attach_photo(&mut self, record: RecordId, picture: &[u8], caption: &str) -> Result<Photo, Error> {
        let shown = self.record(record)?;
        if shown.kind == Ledger::PHOTOS {
            return Err(not_a_photo());
        }
        let format = check_picture(picture)?;
        let is_personal = self.setup()?.schema.is_about_a_person(&shown.kind);
        let file = match is_personal {
            true => Cow::Owned(personal::encrypt(&self.joined()?.ok_or(Error::NotJoined)?.recipient, picture)?),
            false => Cow::Borrowed(picture),
        };
        let (kind, hash) = (Kind::photos(is_personal), FileHash::of(&file).to_string());
        let personal = if is_personal { "yes" } else { "no" };
        let texts = [("hash", hash.as_str()), ("format", format), ("personal", personal), ("caption", caption.trim())];
        let texts: Vec<_> = texts.into_iter().filter(|(_, text)| !text.is_empty()).collect();
        let cells: Vec<_> = texts.iter().map(|&(name, text)| (name, standbook_records::Cell::Text(text))).collect();
        kind.check_values(&cells, |_| false)?;
        let edits: Edits = texts.iter().map(|&(name, text)| (name.to_owned(), Some(text.into()))).collect();
        disk::write(&self.folder.join(FOLDER), &hash, &file)?;
        let id = self.append(Intent { parent: Some(record), ..Intent::new(Action::Create, &kind, &edits) })?;
        self.photo(&self.record(id)?)
    }
}

impl Device {
    /// A record's photos, oldest first.
    pub fn photos(&self, record: RecordId) -> Result<Vec<Photo>, Error> {
        self.children(record, Ledger::PHOTOS)?.iter().map(|photo| self.photo(photo)).collect()
    }

    /// The photos that are not at central yet, oldest first.
    pub fn unsynced_photos(&self) -> Result<Vec<Photo>, Error> {
        let photos = self.list(Ledger::PHOTOS)?.iter().map(|photo| self.photo(photo)).collect::<Result<Vec<_>, _>>()?;
        Ok(photos.into_iter().filter(|photo| !photo.synced).collect())
    }

    /// A photo's picture, checked against its hash, or `None` if it is personal.
    pub fn read_photo(&self, id: RecordId) -> Result<Option<Vec<u8>>, Error> {
        let photo = self.photo(&self.record(id)?)?;
        (!photo.personal).then(|| self.read_photo_file(photo.hash)).transpose()
    }

    pub(super) fn read_photo_file(&self, hash: FileHash) -> Result<Vec<u8>, Error> {
        let path = self.folder.join(FOLDER).join(hash.to_string());
        std::fs::read(&path).ok().filter(|file| FileHash::of(file) == hash).ok_or(Error::DamagedPhoto(path))
    }

    /// The files that central lacks, of the photos that are not removed.
    pub(super) fn waiting_photo_files(&self) -> Result<Vec<FileHash>, Error> {
        let mut query = self.connection.prepare_cached(
            "SELECT unhex(own_values ->> 'hash') AS file FROM records WHERE kind = ?1 AND NOT removed
             AND file NOT IN photos_at_central AND file NOT IN erased_photos GROUP BY file ORDER BY min(created)",
        )?;
        Ok(query.query_map([Ledger::PHOTOS], |row| row.get(0).map(FileHash))?.collect::<Result<_, _>>()?)
    }

    fn photo(&self, photo: &Record) -> Result<Photo, Error> {
        let text = |column| photo.cell(column).text().map(str::to_owned);
        let hash = text("hash").and_then(|hash| hash.parse::<FileHash>().ok()).filter(|_| photo.kind == Ledger::PHOTOS);
        let (hash, record) = hash.zip(photo.parent).ok_or(Error::NoSuchRecord(photo.id))?;
        let mut query = self.connection.prepare_cached("SELECT 1 FROM photos_at_central WHERE hash = ?1")?;
        Ok(Photo {
            id: photo.id,
            record,
            caption: text("caption"),
            format: text("format").unwrap_or_default(),
            personal: text("personal").as_deref() == Some("yes"),
            hash,
            synced: photo.synced && query.exists([hash.0])?,
        })
    }
}
