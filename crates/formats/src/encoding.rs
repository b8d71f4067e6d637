//! From a file's bytes to its text.

use crate::sheets::is_workbook;
use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};
use standbook_records::Fault;
use std::borrow::Cow;

const SAVE_AS_UTF_8: &str = "Save the file as UTF-8 (in Excel: Save As, CSV UTF-8)";

/// The Windows code page of files that are not Unicode.
#[derive(Clone, Copy)]
pub(crate) struct CodePage {
    encoding: &'static Encoding,
    is_stated: bool,
}

impl CodePage {
    /// Judges files together, so that a name comes out the same in each of them.
    pub(crate) fn of<'a>(files: impl IntoIterator<Item = &'a [u8]>) -> Self {
        const LINES_JUDGED: usize = 500;
        const BYTES_JUDGED_PER_LINE: usize = 2000;
        let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
        let is_in_one =
            |bytes: &&[u8]| !is_workbook(bytes) && marked(bytes).is_none() && str::from_utf8(bytes).is_err();
        for bytes in files.into_iter().filter(is_in_one) {
            let lines = bytes.split(|byte| matches!(byte, b'\n' | b'\r'));
            for line in lines.filter(|line| !line.is_ascii() && line.len() <= BYTES_JUDGED_PER_LINE).take(LINES_JUDGED)
            {
                detector.feed(line, false);
                detector.feed(b"\n", false);
            }
        }
        CodePage { encoding: detector.guess(None, Utf8Detection::Deny), is_stated: false }
    }

    pub(crate) fn named(name: &str) -> Result<Self, Fault> {
        let encoding = Encoding::for_label_no_replacement(name.as_bytes()).ok_or_else(|| {
            Fault::new(format!("there is no encoding `{name}`"), "Give `encoding` a name such as `windows-1252`")
        })?;
        Ok(CodePage { encoding, is_stated: true })
    }
}

/// The text of a file. Nothing in a file states its code page, so falling back on one adds a warning.
pub(crate) fn decode<'a>(
    file: &str,
    bytes: &'a [u8],
    code_page: CodePage,
    warnings: &mut Vec<Fault>,
) -> Result<Cow<'a, str>, Fault> {
    if is_workbook(bytes) {
        let problem = "the file is a workbook or an archive, whatever its name says";
        return Err(Fault::new(problem, SAVE_AS_UTF_8).in_file(file));
    }
    if bytes.starts_with(b"\xff\xfe\0\0") || bytes.starts_with(b"\0\0\xfe\xff") {
        return Err(Fault::new("the file is in UTF-32, which is not read", SAVE_AS_UTF_8).in_file(file));
    }
    let (encoding, bytes) = match marked(bytes) {
        Some((encoding, mark_length)) => (encoding, &bytes[mark_length..]),
        None => match str::from_utf8(bytes) {
            Ok(text) => return Ok(Cow::Borrowed(text)),
            Err(_) if is_mostly_utf_8(bytes) => (UTF_8, bytes),
            Err(_) => (code_page.encoding, bytes),
        },
    };
    let (text, is_damaged) = encoding.decode_without_bom_handling(bytes);
    if is_damaged {
        let (line, word) = first_word_with(&text, |letter| letter == char::REPLACEMENT_CHARACTER);
        let problem = format!("`{word}` has a letter that is not in the file's encoding, {}", encoding.name());
        return Err(Fault::new(problem, format!("Type it again. {SAVE_AS_UTF_8}")).in_file(file).at_row(line));
    }
    if !code_page.is_stated && ![UTF_8, UTF_16LE, UTF_16BE].contains(&encoding) {
        let (line, word) = first_word_with(&text, |letter| !letter.is_ascii());
        let problem = format!("the file is not UTF-8, so it was read in the encoding {}: `{word}`", encoding.name());
        let cure = format!("Check those letters. If they are wrong, set `encoding` in a mapping. Or: {SAVE_AS_UTF_8}");
        warnings.push(Fault::new(problem, cure).in_file(file).at_row(line));
    }
    Ok(text)
}

/// TOML forbids the old Mac line ends, and the no-break spaces that come with text copied from a page.
pub(crate) fn mended_toml(text: &str) -> String {
    text.replace("\r\n", "\n").replace('\r', "\n").replace('\u{a0}', " ")
}

/// The encoding that a byte-order mark gives, or that the zeros of unmarked UTF-16 betray; and the mark's length.
fn marked(bytes: &[u8]) -> Option<(&'static Encoding, usize)> {
    Encoding::for_bom(bytes).or(match bytes {
        [1..=127, 0, 1..=127, 0, ..] => Some((UTF_16LE, 0)),
        [0, 1..=127, 0, 1..=127, ..] => Some((UTF_16BE, 0)),
        _ => None,
    })
}

/// Whether this is UTF-8 with stray bytes, which a code page would garble. Code pages form valid UTF-8 only by chance.
fn is_mostly_utf_8(bytes: &[u8]) -> bool {
    let (valid, stray) = bytes.utf8_chunks().fold((0, 0), |(valid, stray), chunk| {
        (valid + chunk.valid().bytes().filter(|byte| !byte.is_ascii()).count(), stray + chunk.invalid().len())
    });
    valid >= 2 * stray
}

fn first_word_with(text: &str, is_sought: impl Fn(char) -> bool) -> (u32, String) {
    const SHOWN: usize = 30;
    let (before, after) = text.split_at(text.find(is_sought).unwrap_or(0));
    let is_inside = |letter: &char| !letter.is_control() && !",;\"".contains(*letter);
    let start: Vec<char> = before.chars().rev().take_while(is_inside).take(SHOWN).collect();
    let word = start.into_iter().rev().chain(after.chars().take_while(is_inside).take(SHOWN)).collect();
    let line_ends = before.matches('\n').count().max(before.matches('\r').count());
    (line_ends as u32 + 1, word)
}
