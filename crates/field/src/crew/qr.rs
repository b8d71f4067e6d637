//! Finding the join code in a photograph.

use rqrr::PreparedImage;

/// The text of a QR code in a picture of one grey byte a pixel, row by row. A join code goes before any other.
pub fn read_qr_code(width: usize, grey: &[u8]) -> Option<String> {
    /// The smallest code has this many modules to a side.
    const LEAST_SIDE: usize = 21;
    let height = grey.len().checked_div(width).filter(|height| width.min(*height) >= LEAST_SIDE)?;
    let mut picture = PreparedImage::prepare_from_greyscale(width, height, |x, y| grey[y * width + x]);
    let grids = picture.detect_grids();
    let texts = grids.iter().filter_map(|grid| Some(grid.decode().ok()?.1));
    texts.max_by_key(|text| text.parse::<standbook_sync::JoinCode>().is_ok())
}
