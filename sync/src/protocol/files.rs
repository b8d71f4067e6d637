//! The messages by which photos go up and maps come down, a chunk at a time.

use serde::{Deserialize, Serialize};
use standbook_records::changes::FileHash;

/// The largest photo that a device takes.
pub const MOST_PHOTO_BYTES: usize = 32 << 20;
/// The largest photo as it is stored, which may be encrypted.
pub const MOST_STORED_PHOTO_BYTES: u64 = 33 << 20;
/// The largest chunk of a photo or a map.
pub const MOST_CHUNK_BYTES: usize = 256 << 10;

/// Takes a [`Chunk`], with its bytes or none in the place of a segment, and answers [`Arrived`].
pub const PHOTO_ROUTE: &str = "/sync/v1/photo";
/// Answers the hashes of the sender's photos that central has whole, one after the other in ascending order.
pub const PHOTOS_ROUTE: &str = "/sync/v1/photos";
/// Takes a [`Chunk`] of a map, and answers at most its `bytes` from its `start`.
pub const MAP_ROUTE: &str = "/sync/v1/map";

/// A place in a file.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Chunk {
    /// The file.
    pub hash: FileHash,
    /// The offset of the chunk's first byte.
    pub start: u64,
    /// For a photo, the size of the whole. For a map, how much is wanted.
    pub bytes: u64,
}

/// The part of the set-up that a device wants. With neither field, it wants the whole.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct SetupPart {
    /// The offset of its first byte.
    pub start: usize,
    /// At most how many bytes.
    pub bytes: Option<usize>,
}

/// How much of a photo central has committed.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Arrived {
    /// Where the next chunk starts.
    pub bytes: u64,
    /// Whether all is there, and has the right hash.
    pub whole: bool,
}

impl Arrived {
    /// The answer to a [`Chunk`] of a photo.
    pub fn new(bytes: u64, whole: bool) -> Self {
        Arrived { bytes, whole }
    }
}

/// What stands for the ascending hashes of a device's photos, so that both ends can see that they agree. It is empty if
/// there are none.
pub fn photos_digest(hashes: &[FileHash]) -> String {
    let bytes: Vec<u8> = hashes.iter().flat_map(|hash| hash.0).collect();
    if bytes.is_empty() { String::new() } else { crate::Setup::digest(&bytes) }
}
