//! Shows the TIFF decoder a raster's values, whatever colours the file gives them.

use std::fs::File;
use std::io::{self, BufReader, Read, Seek, SeekFrom};
use tiff::tags::Tag;

/// A file in which the photometric interpretation reads as plain grey. The decoder would otherwise refuse a map with a
/// colour table, and invert the values of one whose zero is white.
pub(super) struct AsGrey {
    file: BufReader<File>,
    position: u64,
    /// Where that tag's value is, and what to read there.
    patch: Option<(u64, [u8; 2])>,
}

impl AsGrey {
    pub(super) fn new(file: File) -> io::Result<Self> {
        let mut file = BufReader::with_capacity(1 << 16, file);
        let patch = Self::find_patch(&mut file).ok().flatten();
        file.rewind()?;
        Ok(AsGrey { file, position: 0, patch })
    }

    fn find_patch(file: &mut BufReader<File>) -> io::Result<Option<(u64, [u8; 2])>> {
        let mut order = [0; 2];
        file.read_exact(&mut order)?;
        let number = |file: &mut BufReader<File>, length: usize| {
            let mut bytes = vec![0; length];
            file.read_exact(&mut bytes)?;
            if order == *b"II" {
                bytes.reverse();
            }
            io::Result::Ok(bytes.iter().fold(0, |number, &byte| number << 8 | u64::from(byte)))
        };
        let is_big = number(file, 2)? == 43;
        let (offset_bytes, count_bytes) = if is_big { (8, 8) } else { (4, 2) };
        file.seek(SeekFrom::Start(offset_bytes as u64))?;
        let directory = number(file, offset_bytes)?;
        file.seek(SeekFrom::Start(directory))?;
        for _ in 0..number(file, count_bytes)?.min(1000) {
            let is_it = number(file, 2)? == u64::from(Tag::PhotometricInterpretation.to_u16());
            file.seek_relative(2 + offset_bytes as i64)?;
            if is_it {
                return Ok(Some((file.stream_position()?, if order == *b"II" { [1, 0] } else { [0, 1] })));
            }
            file.seek_relative(offset_bytes as i64)?;
        }
        Ok(None)
    }
}

impl Read for AsGrey {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let read = self.file.read(buffer)?;
        for (at, byte) in self.patch.iter().flat_map(|&(at, bytes)| [(at, bytes[0]), (at + 1, bytes[1])]) {
            if let Some(index) = at.checked_sub(self.position).filter(|&index| index < read as u64) {
                buffer[index as usize] = byte;
            }
        }
        self.position += read as u64;
        Ok(read)
    }
}

impl Seek for AsGrey {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        self.position = self.file.seek(to)?;
        Ok(self.position)
    }
}
