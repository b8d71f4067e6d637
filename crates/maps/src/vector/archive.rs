//! Zipped Shapefiles and KMZ, unpacked in memory.

use super::{BESIDE_A_SHAPEFILE, Layer, damaged};
use crate::files::{LARGEST_LAYER_BYTES, split_name, too_large};
use standbook_records::Fault;
use std::io::{Cursor, Read};

const MOST_ENTRIES: usize = 10_000;

/// The files that may be part of a layer. Photos and the like stay packed.
pub(super) fn unpack(bytes: &[u8]) -> Result<Vec<(String, Vec<u8>)>, Fault> {
    let broken = |error: &dyn std::fmt::Display| damaged("a zip archive", error);
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(|error| broken(&error))?;
    if archive.len() > MOST_ENTRIES {
        return Err(Fault::new("the archive has more than the limit of 10,000 files", "Pack the layer by itself"));
    }
    let (mut files, mut room_bytes) = (Vec::new(), LARGEST_LAYER_BYTES);
    for index in 0..archive.len() {
        let entry = archive.by_index(index).map_err(|error| broken(&error))?;
        let name = String::from_utf8_lossy(entry.name_raw()).replace('\\', "/");
        let is_hidden = name.split('/').any(|part| part == "__MACOSX" || part.starts_with("._"));
        if is_hidden || !(Layer::is_named(&name) || BESIDE_A_SHAPEFILE.contains(&split_name(&name).1.as_str())) {
            continue;
        }
        let (stated_bytes, mut unpacked) = (entry.size(), Vec::new());
        room_bytes = room_bytes.checked_sub(stated_bytes).ok_or_else(|| too_large(LARGEST_LAYER_BYTES))?;
        entry.take(stated_bytes + 1).read_to_end(&mut unpacked).map_err(|error| broken(&error))?;
        if unpacked.len() as u64 != stated_bytes {
            return Err(broken(&"a file in it has another size than it states"));
        }
        files.push((name, unpacked));
    }
    Ok(files)
}
