//! Photos up, and the set-up, the review and maps down. A cut loses only the chunk under way.

use crate::http::too_new;
use crate::protocol::{
    Arrived, Chunk, LongReview, MAP_ROUTE, MOST_CHUNK_BYTES, PHOTO_ROUTE, PHOTOS_ROUTE, REVIEW_ROUTE, Receipt,
    Reviewed, SETUP_ROUTE, SetupPart, photos_digest,
};
use crate::wire::{Nothing, Wire};
use crate::{Error, ErrorKind, Files, MapFile, Setup, Synced};
use standbook_records::changes::FileHash;
use std::ops::ControlFlow;

/// Each sync starts with a chunk that gets through a poor link, and doubles it for as long as that works.
const FIRST_CHUNK_BYTES: usize = 4 << 10;

/// Makes the device's list of the photos that central has the same as central's. They differ after a restore.
pub(crate) fn reconcile_photos(files: &mut impl Files, wire: &Wire<'_>, digest: &str) -> Result<(), Error> {
    if photos_digest(&files.photos_at_central()?) == digest {
        return Ok(());
    }
    let answer = wire.post(PHOTOS_ROUTE, &Nothing {}, &[], &[])?;
    let (hashes, []) = answer.as_chunks() else { return Err(too_new()) };
    files.set_photos_at_central(&hashes.iter().copied().map(FileHash).collect::<Vec<_>>())
}

/// Gives the packed set-up.
pub(crate) fn fetch_setup(files: &mut impl Files, wire: &Wire<'_>, receipt: &Receipt) -> Result<Vec<u8>, Error> {
    let ask = |part| wire.post(SETUP_ROUTE, &part, &[], &[]);
    fetch_in_parts(files, &receipt.setup, receipt.setup_bytes, ask)?.map_or_else(|| ask(SetupPart::default()), Ok)
}

/// Gives the packed review, or nothing if it still has the digest that is `held`.
pub(crate) fn fetch_review(files: &mut impl Files, wire: &Wire<'_>, held: &str) -> Result<Vec<u8>, Error> {
    let ask = |digest: &str, most_bytes, part| {
        wire.post(REVIEW_ROUTE, &Reviewed { digest: digest.to_owned(), most_bytes, part }, &[], &[])
    };
    let answer = ask(held, Some(FIRST_CHUNK_BYTES), None)?;
    let Ok(LongReview { digest, bytes }) = serde_json::from_slice(&answer) else { return Ok(answer) };
    let packed = fetch_in_parts(files, &digest, bytes, |part| ask(&digest, None, Some(part)))?;
    files.add_to_setup(&digest, 0, &[])?;
    packed.map_or_else(|| ask(held, None, None), Ok)
}

/// Goes on from what earlier syncs got. It gives none if the whole has changed meanwhile, or what was kept is damaged,
/// or central gives no parts. A set-up is whole before its review is asked for, so the two share one place.
fn fetch_in_parts(
    files: &mut impl Files,
    digest: &str,
    bytes: u64,
    ask: impl Fn(SetupPart) -> Result<Vec<u8>, Error>,
) -> Result<Option<Vec<u8>>, Error> {
    let (mut packed, mut chunk_bytes) = (files.part_of_setup(digest), FIRST_CHUNK_BYTES);
    while (packed.len() as u64) < bytes {
        let chunk = ask(SetupPart { start: packed.len(), bytes: Some(chunk_bytes) })?;
        if chunk.is_empty() {
            break;
        }
        files.add_to_setup(digest, packed.len() as u64, &chunk)?;
        packed.extend(chunk);
        chunk_bytes = MOST_CHUNK_BYTES.min(2 * chunk_bytes);
    }
    if Setup::digest(&packed) == digest {
        return Ok(Some(packed));
    }
    files.add_to_setup(digest, 0, &[]).map(|()| None)
}

pub(crate) struct Transfer<'a, 'b, F> {
    files: &'a mut F,
    wire: &'a Wire<'b>,
    /// Asked after each chunk whether something more urgent has come up.
    must_yield: &'a mut dyn FnMut(&F) -> bool,
    chunk_bytes: usize,
}

impl<'a, 'b, F: Files> Transfer<'a, 'b, F> {
    pub(crate) fn new(files: &'a mut F, wire: &'a Wire<'b>, must_yield: &'a mut dyn FnMut(&F) -> bool) -> Self {
        Transfer { files, wire, must_yield, chunk_bytes: FIRST_CHUNK_BYTES }
    }

    /// Sends the photos that central lacks, and then fetches the maps. A damaged photo holds up nothing else.
    pub(crate) fn run(mut self, synced: &mut Synced) -> Result<ControlFlow<()>, Error> {
        let mut damaged = Ok(());
        for hash in self.files.waiting_photos()? {
            match self.files.photo_file(hash) {
                Ok(photo) if self.send(hash, &photo)?.is_break() => return Ok(ControlFlow::Break(())),
                Ok(_) => synced.photos += 1,
                Err(error) => damaged = Err(error),
            }
        }
        for (map, held) in self.files.missing_maps()? {
            if self.fetch(&map, held)?.is_break() {
                return Ok(ControlFlow::Break(()));
            }
            synced.maps += 1;
        }
        damaged.map(ControlFlow::Continue)
    }

    fn after_chunk(&mut self) -> bool {
        self.chunk_bytes = MOST_CHUNK_BYTES.min(2 * self.chunk_bytes);
        (self.must_yield)(self.files)
    }

    fn send(&mut self, hash: FileHash, photo: &[u8]) -> Result<ControlFlow<()>, Error> {
        // The first request has no bytes, and asks where to go on.
        let (mut start, mut end, mut setbacks) = (0, 0, 0);
        loop {
            let chunk = Chunk { hash, start: start as u64, bytes: photo.len() as u64 };
            let arrived: Arrived = self.wire.ask(PHOTO_ROUTE, &chunk, &photo[start..end], &[])?;
            if arrived.whole {
                return self.files.confirm_photo(hash).map(ControlFlow::Continue);
            }
            if end > start && self.after_chunk() {
                return Ok(ControlFlow::Break(()));
            }
            setbacks += usize::from(arrived.bytes <= start as u64);
            if setbacks > 3 {
                let message = "central does not keep a photo that it is sent. Tell the coordinator; it is safe here";
                return Err(Error::new(ErrorKind::Refused, message));
            }
            start = arrived.bytes.min(photo.len() as u64) as usize;
            end = photo.len().min(start + self.chunk_bytes);
        }
    }

    fn fetch(&mut self, map: &MapFile, mut start: u64) -> Result<ControlFlow<()>, Error> {
        while start < map.bytes {
            let wanted = (map.bytes - start).min(self.chunk_bytes as u64);
            let bytes = self.wire.post(MAP_ROUTE, &Chunk { hash: map.hash, start, bytes: wanted }, &[], &[])?;
            if bytes.is_empty() {
                let message = format!("central lacks the map {}. Ask the coordinator to import it again", map.name);
                return Err(Error::new(ErrorKind::Refused, message));
            }
            self.files.add_to_map(map, start, &bytes)?;
            start += bytes.len() as u64;
            if self.after_chunk() {
                return Ok(ControlFlow::Break(()));
            }
        }
        self.files.close_map(map).map(ControlFlow::Continue)
    }
}
