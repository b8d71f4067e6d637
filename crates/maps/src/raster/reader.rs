//! GeoTIFFs, read a row at a time.

use super::Grid;
use super::grey::AsGrey;
use crate::files::{self, name_of};
use crate::system::{GeoKeys, System};
use geo::Coord;
use standbook_records::Fault;
use std::fs::File;
use std::io;
use std::path::Path;
use tiff::TiffError;
use tiff::decoder::{ChunkType, Decoder, DecodingResult, Limits};
use tiff::tags::Tag;

const MOST_CELLS: usize = 1_000_000_000;
const LONGEST_SIDE: usize = 200_000;
/// A row of tiles, or one strip, is unpacked at once.
const LARGEST_BAND_BYTES: usize = 512_000_000;

/// The class of a cell that has no value.
pub(crate) const NO_DATA: u8 = u8::MAX;

/// The values met in a classified raster. A cell's class is its value's place among them.
#[derive(Default)]
pub(crate) struct ClassValues {
    pub values: Vec<i64>,
    /// For rasters of bytes, which are the most common and the largest.
    of_byte: Vec<Option<u8>>,
}

impl ClassValues {
    const MOST: usize = 250;

    fn class(&mut self, value: f64) -> Result<u8, Fault> {
        let not_classes =
            |problem: String| Fault::new(problem, "Give a classified map, whose cells hold class numbers");
        if value.is_nan() {
            return Ok(NO_DATA);
        }
        if value.fract() != 0.0 || value.abs() > 1e15 {
            return Err(not_classes(format!(
                "a cell holds {value:e}, which is no class number and not its no-data value"
            )));
        }
        let known = self.values.iter().position(|&known| known == value as i64).unwrap_or(self.values.len());
        if known == Self::MOST {
            return Err(not_classes(format!("it has more than the limit of {} different values", Self::MOST)));
        }
        self.values.extend((known == self.values.len()).then_some(value as i64));
        Ok(known as u8)
    }
}

/// An open raster of one band.
pub(crate) struct GeoTiff {
    pub file: String,
    pub grid: Grid,
    decoder: Decoder<AsGrey>,
    no_data: Option<f64>,
    bits: usize,
    chunk_columns: usize,
    chunk_rows: usize,
    /// A sparse file leaves out the chunks that have no data.
    chunk_bytes: Vec<u64>,
    /// The chunks side by side that hold the last row read, and their place from the top.
    band: Option<(usize, Vec<Option<DecodingResult>>)>,
}

fn broken(error: TiffError) -> Fault {
    let error: String = error.to_string().chars().take(200).collect();
    let cure = "Save it again as a GeoTIFF of one band, with Deflate or LZW compression";
    Fault::new(format!("it cannot be read as a GeoTIFF: {error}"), cure)
}

impl GeoTiff {
    /// `system` stands in place of any that the file states.
    pub(crate) fn open(path: &Path, system: Option<&str>) -> Result<Self, Fault> {
        let source = files::open(path)?;
        Self::start(source, name_of(path), system).map_err(|fault| fault.in_file(name_of(path)))
    }

    fn start(source: File, file: String, system: Option<&str>) -> Result<Self, Fault> {
        let mut limits = Limits::default();
        (limits.decoding_buffer_size, limits.intermediate_buffer_size) = (LARGEST_BAND_BYTES, LARGEST_BAND_BYTES);
        let source = AsGrey::new(source).map_err(|error| broken(error.into()))?;
        let mut decoder = Decoder::new(source).map_err(broken)?.with_limits(limits);
        let (columns, rows) = decoder.dimensions().map(|(x, y)| (x as usize, y as usize)).map_err(broken)?;
        if columns.max(rows) > LONGEST_SIDE || columns * rows > MOST_CELLS {
            let problem =
                format!("its {columns} by {rows} cells are past the limit of 1,000 million, or 200,000 a side");
            return Err(Fault::new(problem, "Clip it to the project's region in a GIS"));
        }
        let bands = decoder.find_tag_unsigned::<u16>(Tag::SamplesPerPixel).map_err(broken)?.unwrap_or(1);
        if bands != 1 {
            let cure = "Give one band of values; in QGIS, export it as raw data and not as a rendered image";
            return Err(Fault::new(format!("it has {bands} bands"), cure));
        }
        let bits = decoder.find_tag_unsigned::<u8>(Tag::BitsPerSample).map_err(broken)?.unwrap_or(1).into();
        let (chunk_columns, chunk_rows) = decoder.chunk_dimensions();
        let (chunk_columns, chunk_rows) = (chunk_columns as usize, (chunk_rows as usize).min(rows));
        let band_bytes = columns.max(chunk_columns).saturating_mul(chunk_rows).saturating_mul(bits) / 8;
        if ![1, 2, 4, 8, 16, 32, 64].contains(&bits)
            || chunk_columns * chunk_rows == 0
            || band_bytes > LARGEST_BAND_BYTES
        {
            let problem = format!("its blocks of {chunk_columns} by {chunk_rows} cells of {bits} bits are not read");
            return Err(Fault::new(problem, "Save it again in tiles, with 8, 16 or 32 bits a cell"));
        }
        let counts =
            if decoder.get_chunk_type() == ChunkType::Tile { Tag::TileByteCounts } else { Tag::StripByteCounts };
        let chunk_bytes = decoder.get_tag_u64_vec(counts).map_err(broken)?;
        let no_data = decoder.get_tag_ascii_string(Tag::GdalNodata).ok().and_then(|text| text.trim().parse().ok());
        let grid = grid(&mut decoder, columns, rows, system)?;
        check_has_no_mask(&mut decoder)?;
        Ok(GeoTiff { file, grid, decoder, no_data, bits, chunk_columns, chunk_rows, chunk_bytes, band: None })
    }

    /// Refuses a raster with more cells than a job can hold at once.
    pub(crate) fn check_size(&self, most_cells: usize) -> Result<(), Fault> {
        let (columns, rows, millions) = (self.grid.columns, self.grid.rows, most_cells / 1_000_000);
        let problem = format!("its {columns} by {rows} cells are past the limit of {millions} million for this job");
        let fault = Fault::new(problem, "Clip it to the project's region in a GIS").in_file(&self.file);
        if self.grid.len() > most_cells { Err(fault) } else { Ok(()) }
    }

    fn unpack(&mut self, row: usize) -> Result<(), Fault> {
        let (wanted, across) = (row / self.chunk_rows, self.grid.columns.div_ceil(self.chunk_columns));
        if self.band.as_ref().is_none_or(|(held, _)| *held != wanted) {
            self.band = None;
            let chunks = (wanted * across..(wanted + 1) * across).map(|index| match self.chunk_bytes.get(index) {
                Some(0) => Ok(None),
                _ => self.decoder.read_chunk(index as u32).map(Some),
            });
            self.band = Some((wanted, chunks.collect::<Result<_, _>>().map_err(broken)?));
        }
        Ok(())
    }

    /// Fills a row. No data is NaN to `of_number`; a byte is handed to `of_bytes` as it is.
    fn read_row<T: Copy, S>(
        &mut self,
        row: usize,
        cells: &mut [T],
        state: &mut S,
        of_number: impl Fn(&mut S, f64) -> Result<T, Fault>,
        of_bytes: impl Fn(&mut S, &[u8], &mut [T]) -> Result<(), Fault>,
    ) -> Result<(), Fault> {
        self.unpack(row)?;
        let (no_data, bits, line) = (self.no_data, self.bits, row % self.chunk_rows);
        let chunks = self.band.iter().flat_map(|(_, chunks)| chunks);
        for (chunk, cells) in chunks.zip(cells.chunks_mut(self.chunk_columns)) {
            let stride = if bits < 8 { (cells.len() * bits).div_ceil(8) } else { cells.len() };
            let span = line * stride..(line + 1) * stride;
            let short = || broken(io::Error::from(io::ErrorKind::UnexpectedEof).into());
            macro_rules! convert {
                ($values:expr, $no_data:expr) => {{
                    let mut last = None;
                    for (cell, &value) in cells.iter_mut().zip($values.get(span).ok_or_else(short)?) {
                        let value = value as f64;
                        *cell = match last {
                            Some((before, converted)) if before == value.to_bits() => converted,
                            _ => of_number(state, if Some(value) == $no_data { f64::NAN } else { value })?,
                        };
                        last = Some((value.to_bits(), *cell));
                    }
                }};
            }
            match chunk {
                None => cells.fill(of_number(state, if no_data.is_some() { f64::NAN } else { 0.0 })?),
                Some(DecodingResult::U8(packed)) if bits < 8 => {
                    let packed = packed.get(span).ok_or_else(short)?;
                    let value = |at: usize| packed[at * bits / 8] >> (8 - bits - at * bits % 8) & ((1 << bits) - 1);
                    of_bytes(state, &(0..cells.len()).map(value).collect::<Vec<u8>>(), cells)?;
                }
                Some(DecodingResult::U8(bytes)) => of_bytes(state, bytes.get(span).ok_or_else(short)?, cells)?,
                Some(DecodingResult::I8(values)) => convert!(values, no_data),
                Some(DecodingResult::U16(values)) => convert!(values, no_data),
                Some(DecodingResult::I16(values)) => convert!(values, no_data),
                Some(DecodingResult::U32(values)) => convert!(values, no_data),
                Some(DecodingResult::I32(values)) => convert!(values, no_data),
                Some(DecodingResult::U64(values)) => convert!(values, no_data),
                Some(DecodingResult::I64(values)) => convert!(values, no_data),
                // The tag is decimal text, and may have fewer or more digits than the cells.
                Some(DecodingResult::F32(values)) => {
                    let as_stored = |value: f64| {
                        if value.is_finite() && value.abs() > 3.4028e38 {
                            f32::MAX.copysign(value as f32)
                        } else {
                            value as f32
                        }
                    };
                    convert!(values, no_data.map(|value| f64::from(as_stored(value))))
                }
                Some(DecodingResult::F64(values)) => convert!(values, no_data),
                Some(DecodingResult::F16(_)) => {
                    return Err(Fault::new("its cells are 16-bit fractions", "Save it with 32 bits a cell"));
                }
            }
        }
        Ok(())
    }

    pub(crate) fn read_classes(
        &mut self,
        row: usize,
        cells: &mut [u8],
        classes: &mut ClassValues,
    ) -> Result<(), Fault> {
        let no_data = self.no_data;
        classes.of_byte.resize(256, None);
        let of_bytes = |classes: &mut ClassValues, bytes: &[u8], cells: &mut [u8]| {
            for (cell, &byte) in cells.iter_mut().zip(bytes) {
                *cell = match classes.of_byte[usize::from(byte)] {
                    Some(class) => class,
                    None => {
                        let class = if no_data == Some(byte.into()) { NO_DATA } else { classes.class(byte.into())? };
                        *classes.of_byte[usize::from(byte)].insert(class)
                    }
                };
            }
            Ok(())
        };
        self.read_row(row, cells, classes, ClassValues::class, of_bytes).map_err(|fault| fault.in_file(&self.file))
    }

    /// Every cell's class, and the classes' values.
    pub(crate) fn classes(mut self) -> Result<(Vec<u8>, Vec<i64>), Fault> {
        let (mut cells, mut classes) = (vec![0; self.grid.len()], ClassValues::default());
        for (row, cells) in cells.chunks_mut(self.grid.columns).enumerate() {
            self.read_classes(row, cells, &mut classes)?;
        }
        Ok((cells, classes.values))
    }

    /// Every cell's value, with NaN for no data.
    pub(crate) fn numbers(mut self) -> Result<Vec<f32>, Fault> {
        let (mut cells, no_data) = (vec![0.0; self.grid.len()], self.no_data);
        let of_number = |_: &mut (), value: f64| Ok(Some(value as f32).filter(|it| it.is_finite()).unwrap_or(f32::NAN));
        let of_bytes = |_: &mut (), bytes: &[u8], cells: &mut [f32]| {
            let value = |&byte: &u8| if no_data == Some(byte.into()) { f32::NAN } else { byte.into() };
            cells.iter_mut().zip(bytes).for_each(|(cell, byte)| *cell = value(byte));
            Ok(())
        };
        for (row, cells) in cells.chunks_mut(self.grid.columns).enumerate() {
            self.read_row(row, cells, &mut (), of_number, of_bytes).map_err(|fault| fault.in_file(&self.file))?;
        }
        Ok(cells)
    }
}

fn grid(decoder: &mut Decoder<AsGrey>, columns: usize, rows: usize, system: Option<&str>) -> Result<Grid, Fault> {
    let keys = GeoKeys {
        directory: decoder.get_tag_u16_vec(Tag::GeoKeyDirectoryTag).unwrap_or_default(),
        doubles: decoder.get_tag_f64_vec(Tag::GeoDoubleParamsTag).unwrap_or_default(),
        text: decoder.get_tag_ascii_string(Tag::GeoAsciiParamsTag).unwrap_or_default(),
    };
    let [scale, tie, matrix] = [Tag::ModelPixelScaleTag, Tag::ModelTiepointTag, Tag::ModelTransformationTag]
        .map(|tag| decoder.get_tag_f64_vec(tag).unwrap_or_default());
    let unplaced = |problem| Fault::new(problem, "Warp it to a north-up GeoTIFF in a GIS");
    let (mut corner, step) = match (&scale[..], &tie[..], &matrix[..]) {
        (&[width, height, ..], &[column, row, _, x, y, _], _) => {
            (Coord { x: x - column * width, y: y + row * height }, Coord { x: width, y: -height })
        }
        (_, _, &[width, 0.0, _, x, 0.0, height, _, y, ..]) => (Coord { x, y }, Coord { x: width, y: height }),
        (_, _, [_, ..]) => return Err(unplaced("its grid is rotated")),
        _ => return Err(unplaced("it does not say where on Earth its cells lie")),
    };
    if !(corner.x + corner.y).is_finite() || !step.x.is_normal() || !step.y.is_normal() {
        return Err(unplaced("its cells have no size"));
    }
    if keys.ties_centres() {
        corner = corner - step / 2.0;
    }
    let system = system.map_or_else(|| keys.system(), System::named)?;
    let grid = Grid { system, columns, rows, corner, step };
    let is_on_earth =
        |row: f64| grid.degrees(columns as f64 / 2.0, row).is_some_and(|at| at.y.abs() <= 90.0 && at.x.abs() <= 360.0);
    let looks_like_degrees = step.x.abs() < 0.01 && corner.x.abs() <= 180.0 && corner.y.abs() <= 90.0;
    if !is_on_earth(0.5) || !is_on_earth(rows as f64 - 0.5) || (looks_like_degrees && !grid.system.is_degrees()) {
        return Err(crate::system::ask(format!("its cells' coordinates do not fit {}", grid.system.name)));
    }
    Ok(grid)
}

/// A mask marks cells as having no data whatever they hold, and reading past it would count them as land.
fn check_has_no_mask(decoder: &mut Decoder<AsGrey>) -> Result<(), Fault> {
    let directory = |decoder: &mut Decoder<AsGrey>, at| decoder.read_directory(at).map_err(broken);
    let Some(first) = decoder.ifd_pointer() else { return Ok(()) };
    let mut next = directory(decoder, first)?.next();
    for _ in 0..32 {
        let Some(at) = next else { break };
        let later = directory(decoder, at)?;
        let kind = decoder.read_directory_tags(&later).find_tag_unsigned::<u32>(Tag::NewSubfileType).map_err(broken)?;
        if kind.is_some_and(|kind| kind & 4 != 0) {
            return Err(Fault::new("it marks no data by a mask", "Save it again with a no-data value instead"));
        }
        next = later.next();
    }
    Ok(())
}
