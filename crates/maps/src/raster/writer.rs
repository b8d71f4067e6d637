//! GeoTIFFs, as GDAL and QGIS read them.

use super::Grid;
use standbook_records::Fault;
use std::collections::BTreeMap;
use std::io::Cursor;
use tiff::TiffResult;
use tiff::encoder::colortype::{ColorType, Gray8, Gray16, Gray32Float};
use tiff::encoder::{Compression, DeflateLevel, TiffEncoder, TiffValue};
use tiff::tags::Tag;

/// What a written cell can hold.
pub(crate) trait Sample: Copy {
    type Colour: ColorType<Inner = Self>;
    const NO_DATA: &str;
}

impl Sample for u8 {
    type Colour = Gray8;
    const NO_DATA: &str = "255";
}

impl Sample for u16 {
    type Colour = Gray16;
    const NO_DATA: &str = "65535";
}

impl Sample for f32 {
    type Colour = Gray32Float;
    const NO_DATA: &str = "nan";
}

pub(crate) fn to_geotiff<T: Sample>(grid: &Grid, cells: &[T]) -> Result<Vec<u8>, Fault>
where
    [T]: TiffValue,
{
    let mut bytes = Cursor::new(Vec::new());
    let mut write = || -> TiffResult<()> {
        let mut encoder = TiffEncoder::new(&mut bytes)?.with_compression(Compression::Deflate(DeflateLevel::Fast));
        let mut image = encoder.new_image::<T::Colour>(grid.columns as u32, grid.rows as u32)?;
        let (tags, Grid { corner, step, .. }) = (image.encoder(), grid);
        if step.y < 0.0 {
            tags.write_tag::<&[f64]>(Tag::ModelPixelScaleTag, &[step.x, -step.y, 0.0])?;
            tags.write_tag::<&[f64]>(Tag::ModelTiepointTag, &[0.0, 0.0, 0.0, corner.x, corner.y, 0.0])?;
        } else {
            let matrix = [[step.x, 0.0, 0.0, corner.x], [0.0, step.y, 0.0, corner.y], [0.0; 4], [0.0, 0.0, 0.0, 1.0]];
            tags.write_tag::<&[f64]>(Tag::ModelTransformationTag, matrix.as_flattened())?;
        }
        if let Some(keys) = &grid.system.keys {
            tags.write_tag::<&[u16]>(Tag::GeoKeyDirectoryTag, &keys.directory)?;
            if !keys.doubles.is_empty() {
                tags.write_tag::<&[f64]>(Tag::GeoDoubleParamsTag, &keys.doubles)?;
            }
            if !keys.text.is_empty() {
                // Keys point into this text, so each byte keeps its place.
                let ascii: String =
                    keys.text.bytes().map(|it| if (1..128).contains(&it) { it as char } else { '?' }).collect();
                tags.write_tag(Tag::GeoAsciiParamsTag, ascii.as_str())?;
            }
        }
        tags.write_tag(Tag::GdalNodata, T::NO_DATA)?;
        image.write_data(cells)
    };
    write().map_err(|error| Fault::new(format!("a GeoTIFF cannot be written: {error}"), "Use a smaller region"))?;
    Ok(bytes.into_inner())
}

/// The names and colours of a raster's values, as the `.aux.xml` that GDAL reads beside it.
pub(crate) fn to_categories<'a>(legend: impl Iterator<Item = (u8, &'a (String, [u8; 3]))>) -> String {
    let legend: BTreeMap<u8, _> = legend.collect();
    let (mut names, mut colours) = (String::new(), String::new());
    for value in 0..=legend.keys().last().copied().unwrap_or(0) {
        let (name, [red, green, blue], opacity) = legend.get(&value).map_or(("", [0; 3], 0), |it| (&it.0, it.1, 255));
        names += &format!("<Category>{}</Category>", quick_xml::escape::escape(name));
        colours += &format!(r#"<Entry c1="{red}" c2="{green}" c3="{blue}" c4="{opacity}"/>"#);
    }
    let band = format!("<ColorInterp>Palette</ColorInterp><CategoryNames>{names}</CategoryNames>");
    format!(
        "<PAMDataset><PAMRasterBand band=\"1\">{band}<ColorTable>{colours}</ColorTable></PAMRasterBand></PAMDataset>\n"
    )
}
