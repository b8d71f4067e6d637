//! Photos from devices, and maps for them.

use crate::receive::{Refused, json, read};
use crate::storage::FileKey;
use crate::{Central, Error};
use standbook_records::changes::{Attached, FileHash, Imported, Ledger, Malformed, ProjectId};
use standbook_records::{Cell, Fault};
use standbook_sync::MapFile;
use standbook_sync::protocol::{Arrived, Chunk, MOST_CHUNK_BYTES, MOST_STORED_PHOTO_BYTES, Request};
use std::collections::{BTreeSet, HashMap};
use std::fs::File;
use std::io::{Read, Seek};
use std::path::Path;

/// Every tablet has to fetch and keep it.
pub(crate) const MOST_MAP_BYTES: u64 = 4 << 30;

/// A photo as central knows it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Photo {
    /// What the log says of it.
    pub attached: Attached,
    /// The key in words of the record that it shows, or of that record's parent, if the record counts.
    pub label: Option<String>,
    /// Whether its file has arrived whole.
    pub arrived: bool,
}

impl Central {
    /// The photos of the records that are not removed. Personal captions are left out unless asked for.
    pub fn photos(&self, project: ProjectId, with_personal_data: bool) -> Result<Vec<Photo>, Error> {
        let opened = with_personal_data.then(|| self.open_personal_data(project)).transpose()?.map(|it| it.0);
        let erased = self.storage.erased_photos(project)?;
        let mut photos = self.with_books(project, |books| {
            let mut photos = books.ledger.photos(opened.as_ref());
            photos.retain(|photo| !erased.contains(&photo.hash));
            photos.retain(|photo| books.ledger.state(photo.record, true).is_none_or(|shown| !shown.is_removed()));
            Ok(photos)
        })?;
        if photos.is_empty() {
            return Ok(Vec::new());
        }
        let mut arrived = BTreeSet::new();
        for author in photos.iter().map(|photo| photo.author).collect::<BTreeSet<_>>() {
            arrived.extend(self.storage.whole_files(project, author)?.into_iter().map(|hash| (author, hash)));
        }
        let merged = self.merged(project)?;
        photos.retain(|photo| !merged.assembly.is_rejected(photo.record));
        let mut labels: HashMap<_, _> = photos.iter().map(|photo| (photo.record, None)).collect();
        for table in merged.project.tables.iter() {
            let (kind, schema) = (table.kind(), merged.project.settings.schema());
            let key = if kind.key.is_empty() { schema.inherited_columns(kind) } else { &kind.key };
            for (row, id) in table.rows().zip(merged.ids(&kind.name)) {
                let Some(label) = labels.get_mut(id) else { continue };
                let filled = key.iter().filter(|name| row.cell(name) != Cell::Empty);
                *label = Some(filled.map(|name| format!("{name} {}", row.cell(name))).collect::<Vec<_>>().join(", "));
            }
        }
        let photo = |attached: Attached| Photo {
            label: labels[&attached.record].clone(),
            arrived: arrived.contains(&(attached.author, attached.hash)),
            attached,
        };
        Ok(photos.into_iter().map(photo).collect())
    }

    /// A photo's picture, decrypted if it is personal. It is `None` if it has not arrived or is damaged.
    pub fn read_photo(&self, project: ProjectId, photo: &Attached) -> Result<Option<Vec<u8>>, Error> {
        let file = self.read_file(FileKey { project, author: photo.author, hash: photo.hash })?;
        let file = Some(file).filter(|file| FileHash::of(file) == photo.hash);
        Ok(if photo.personal { file.and_then(|file| self.keys.personal.decrypt(&file).ok()) } else { file })
    }

    fn read_file(&self, key: FileKey) -> Result<Vec<u8>, Error> {
        let mut file = Vec::new();
        loop {
            match self.storage.chunk_from(key, file.len() as u64)? {
                chunk if chunk.is_empty() => return Ok(file),
                chunk => file.extend(chunk),
            }
        }
    }

    pub(crate) fn answer_photo(&self, request: &Request<'_>) -> Result<Vec<u8>, Refused> {
        Ok(json(&self.take_chunk(request)?))
    }

    /// Stores a chunk of a photo, and checks the photo against its hash once all of it is there.
    pub(crate) fn take_chunk(&self, request: &Request<'_>) -> Result<Arrived, Refused> {
        // A file is shown only once a change that counts names its hash.
        let (sender, chunk, bytes) = (self.sender_even_if_revoked(request)?, read::<Chunk>(request)?, request.segment);
        let is_within = chunk.start.saturating_add(bytes.len() as u64) <= chunk.bytes;
        if !is_within || bytes.len() > MOST_CHUNK_BYTES || !(1..=MOST_STORED_PHOTO_BYTES).contains(&chunk.bytes) {
            return Err(Refused::BadRequest(Malformed("the photo is over 33 MiB, or its chunk over 256 KiB")));
        }
        let key = FileKey { project: sender.project, author: sender.device, hash: chunk.hash };
        let mut stored = match bytes {
            [] => self.storage.file(key)?,
            _ => self.storage.add_chunk(key, chunk.start, bytes)?,
        };
        if !stored.whole && stored.bytes >= chunk.bytes {
            let file = self.read_file(key)?;
            stored = self.storage.close_file(key, file.len() as u64, FileHash::of(&file) == chunk.hash)?;
        }
        Ok(Arrived::new(stored.bytes, stored.whole))
    }

    pub(crate) fn answer_photos(&self, request: &Request<'_>) -> Result<Vec<u8>, Refused> {
        let sender = self.sender(request)?;
        Ok(self.storage.whole_files(sender.project, sender.device)?.iter().flat_map(|hash| hash.0).collect())
    }

    pub(crate) fn answer_map(&self, request: &Request<'_>) -> Result<Vec<u8>, Refused> {
        let (sender, chunk) = (self.sender(request)?, read::<Chunk>(request)?);
        let key = FileKey { project: sender.project, author: self.author(), hash: chunk.hash };
        let mut bytes = self.storage.chunk_from(key, chunk.start)?;
        bytes.truncate(chunk.bytes.min(MOST_CHUNK_BYTES as u64) as usize);
        Ok(bytes)
    }

    /// Checks that a file is an MBTiles or PMTiles map within the limit, and gives the name that devices know it by.
    pub fn check_map(path: &Path) -> Result<String, Error> {
        let name = path.file_name().unwrap_or_default().to_string_lossy().to_lowercase();
        let (mut file, mut start) = (File::open(path).map_err(|error| unreadable(path, error))?, Vec::new());
        (&mut file).take(16).read_to_end(&mut start).map_err(|error| unreadable(path, error))?;
        let is_map = match MapFile::format_of(&name) {
            Some("mbtiles") => start == b"SQLite format 3\0",
            Some(_) => start.starts_with(b"PMTiles"),
            None => false,
        };
        let fault = match file.metadata().map_err(|error| unreadable(path, error))?.len() {
            _ if !is_map => Fault::new("the file is not the map that its name says", "Export it as MBTiles or PMTiles"),
            ..=MOST_MAP_BYTES => return Ok(name),
            _ => Fault::new("the map is larger than 4 GB", "Export a smaller area or fewer zoom levels"),
        };
        Err(fault.in_file(path.display().to_string()).into())
    }

    /// Hands a map to every device, in the place of any earlier one of its name.
    pub fn import_map(&self, project: ProjectId, path: &Path) -> Result<Imported, Error> {
        let (name, failed) = (Self::check_map(path)?, |error| unreadable(path, error));
        let mut file = File::open(path).map_err(failed)?;
        let (hash, bytes) = FileHash::read(&file).map_err(failed)?;
        let key = FileKey { project, author: self.author(), hash };
        if !self.storage.file(key)?.whole {
            file.rewind().map_err(failed)?;
            let mut hasher = blake3::Hasher::new();
            for start in (0..bytes).step_by(MOST_CHUNK_BYTES) {
                let mut chunk = vec![0; (bytes - start).min(MOST_CHUNK_BYTES as u64) as usize];
                file.read_exact(&mut chunk).map_err(failed)?;
                self.storage.add_chunk(key, start, &chunk)?;
                hasher.update(&self.storage.chunk_from(key, start)?);
            }
            if !self.storage.close_file(key, bytes, hasher.finalize() == hash.0)?.whole {
                return Err(failed(std::io::Error::other("it changed while it was being read")));
            }
        }
        self.import_map_entry(project, &name, &format!("{hash} {bytes}"))
    }
}

fn unreadable(path: &Path, error: std::io::Error) -> Error {
    Fault::new(format!("the file cannot be read: {error}"), "Check the path").in_file(path.display().to_string()).into()
}

/// A map is one of the project's files whose text is its hash and size.
pub(crate) fn maps_in(ledger: &Ledger) -> Vec<MapFile> {
    let map = |(name, (_, text)): (&str, (_, &str))| {
        let (hash, bytes) = MapFile::format_of(name).and(text.split_once(' '))?;
        Some(MapFile::new(name, hash.parse().ok()?, bytes.parse().ok()?))
    };
    ledger.files().into_iter().filter_map(map).collect()
}
