//! Users' files as bytes and as text, within limits.

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};
use standbook_records::Fault;
use std::borrow::Cow;
use std::fs::{self, File};
use std::io::{self, Read};
use std::path::Path;

/// The most bytes in a file of boundaries, lines or points, and in all that an archive unpacks to.
pub const LARGEST_LAYER_BYTES: u64 = 200_000_000;

pub(crate) fn name_of(path: &Path) -> String {
    path.file_name().unwrap_or(path.as_os_str()).to_string_lossy().into_owned()
}

/// A name's stem and ending, in lower case.
pub(crate) fn split_name(name: &str) -> (String, String) {
    let name = name.to_lowercase();
    let (stem, ending) = name.rsplit_once('.').unwrap_or((&name, ""));
    (stem.to_owned(), ending.to_owned())
}

fn unreadable(path: &Path, error: &io::Error) -> Fault {
    Fault::new(format!("the file cannot be read: {error}"), "Check the path").in_file(path.display().to_string())
}

pub(crate) fn too_large(limit_bytes: u64) -> Fault {
    let problem = format!("it holds more than the limit of {} MB", limit_bytes / 1_000_000);
    Fault::new(problem, "Clip or simplify the layer in a GIS")
}

/// Opens a plain file. A pipe or a device would never end.
pub(crate) fn open(path: &Path) -> Result<File, Fault> {
    if !fs::metadata(path).map_err(|error| unreadable(path, &error))?.is_file() {
        return Err(Fault::new("this is not a file", "Name the map's own file").in_file(path.display().to_string()));
    }
    File::open(path).map_err(|error| unreadable(path, &error))
}

pub(crate) fn read(path: &Path, limit_bytes: u64) -> Result<Vec<u8>, Fault> {
    let (mut file, mut bytes) = (open(path)?, Vec::new());
    if file.metadata().map_err(|error| unreadable(path, &error))?.len() > limit_bytes {
        return Err(too_large(limit_bytes).in_file(name_of(path)));
    }
    file.read_to_end(&mut bytes).map_err(|error| unreadable(path, &error))?;
    Ok(bytes)
}

pub(crate) fn hash(path: &Path) -> Result<String, Fault> {
    let mut hasher = blake3::Hasher::new();
    hasher.update_reader(open(path)?).map_err(|error| unreadable(path, &error))?;
    Ok(hasher.finalize().to_string())
}

/// The text, by its byte-order mark, else as UTF-8, else in the encoding that the file declares.
pub(crate) fn text<'a>(bytes: &'a [u8], declared: Option<&'static Encoding>) -> Result<Cow<'a, str>, Fault> {
    let (encoding, bytes) = match (Encoding::for_bom(bytes), bytes) {
        (Some((encoding, mark)), _) => (encoding, &bytes[mark..]),
        (None, [1..=127, 0, 1..=127, 0, ..]) => (UTF_16LE, bytes),
        (None, [0, 1..=127, 0, 1..=127, ..]) => (UTF_16BE, bytes),
        (None, _) => match str::from_utf8(bytes) {
            Ok(text) => return Ok(Cow::Borrowed(text)),
            Err(_) => (declared.unwrap_or(encoding_rs::UTF_8), bytes),
        },
    };
    encoding
        .decode_without_bom_handling_and_without_replacement(bytes)
        .ok_or_else(|| Fault::new(format!("the text has letters that are not {}", encoding.name()), "Save it as UTF-8"))
}

/// An encoding by a name such as `UTF-8`, `1252`, `ANSI 1251` or `88591`, as a Shapefile's `.cpg` gives it.
pub(crate) fn encoding_named(name: &str) -> Option<&'static Encoding> {
    let name = name.trim_start_matches('\u{feff}').trim().to_lowercase();
    let number = name.trim_start_matches(|letter: char| !letter.is_ascii_digit());
    let label = match number {
        "65001" => "utf-8".to_owned(),
        "932" => "shift_jis".to_owned(),
        "936" => "gbk".to_owned(),
        _ if name == "system" => return Some(WINDOWS_1252),
        _ => number.strip_prefix("8859").map_or(format!("windows-{number}"), |part| format!("iso-8859-{part}")),
    };
    Encoding::for_label(name.as_bytes()).or_else(|| Encoding::for_label(label.as_bytes()))
}
