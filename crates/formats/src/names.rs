//! Names and labels, whatever their letter case, spaces and punctuation.

use std::borrow::Cow;
use unicode_normalization::{UnicodeNormalization, is_nfc};

/// Text without the blanks around it, visible or not.
pub(crate) fn trim(text: &str) -> &str {
    match text.as_bytes() {
        [b'!'..=b'~', .., b'!'..=b'~'] | [b'!'..=b'~'] | [] => text,
        _ => {
            text.trim_matches(|letter: char| letter.is_whitespace() || matches!(letter, '\0' | '\u{200b}' | '\u{feff}'))
        }
    }
}

/// Trimmed text in which an accent is part of its letter, as it is everywhere but on some Macs.
pub(crate) fn tidy(text: &str) -> Cow<'_, str> {
    let text = trim(text);
    if text.is_ascii() || is_nfc(text) { Cow::Borrowed(text) } else { Cow::Owned(text.nfc().collect()) }
}

/// The words of a name in snake_case: `Wood density (g/cm³)` is `wood_density_g_cm3`.
pub(crate) fn snake_case(name: &str) -> String {
    let lower =
        if name.is_ascii() { name.to_ascii_lowercase() } else { name.nfkc().collect::<String>().to_lowercase() };
    let plain = lower.replace('°', " deg ").replace('%', " percent ");
    plain.split(|letter: char| !letter.is_alphanumeric()).filter(|word| !word.is_empty()).collect::<Vec<_>>().join("_")
}

/// The letters and digits of a name, by which two spellings of it are the same.
pub(crate) fn letters(name: &str) -> String {
    snake_case(name).replace('_', "")
}
