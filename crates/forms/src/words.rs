//! A text in several languages.

use regex::Regex;
use std::sync::LazyLock;

/// Names that forms give the app's languages without a code.
const NAMED: [(&str, &[&str]); 4] = [
    ("en", &["english"]),
    ("es", &["spanish", "español", "espanol"]),
    ("fr", &["french", "français", "francais"]),
    ("id", &["indonesian", "bahasa indonesia", "indonesia"]),
];

/// What tells a language apart: `fr` for `Français (fr)`, `French` and `fr-CA`. It is empty for a column with none.
pub(crate) fn language_key(name: &str) -> String {
    let name = name.trim().to_lowercase();
    let code = name.strip_suffix(')').and_then(|name| name.rsplit_once('(')).map(|(_, code)| code.trim());
    let named = NAMED.iter().find(|(_, names)| names.contains(&name.as_str())).map(|(code, _)| *code);
    code.or(named).unwrap_or(if name == "default" { "" } else { &name }).to_owned()
}

/// The language wanted, and the form's default.
#[derive(Clone, Debug)]
pub(crate) struct Reading {
    pub(crate) wanted: String,
    pub(crate) default: String,
}

impl Reading {
    /// The best of some translations, each with its language's key.
    pub(crate) fn pick<'a>(&self, texts: impl Iterator<Item = (&'a str, &'a str)>) -> Option<&'a str> {
        let family = |key: &str| key.split('-').next().unwrap_or_default().to_owned();
        let rank = |key: &str| match key {
            _ if key == self.wanted => 0,
            _ if family(key) == family(&self.wanted) => 1,
            _ if key == self.default => 2,
            "" => 3,
            _ => 4,
        };
        texts.filter(|(_, text)| !text.is_empty()).min_by_key(|(key, _)| rank(key)).map(|(_, text)| text)
    }
}

/// Translations, by language key.
#[derive(Clone, Debug, Default)]
pub(crate) struct Words(pub(crate) Vec<(String, String)>);

impl Words {
    pub(crate) fn read(&self, reading: &Reading) -> Option<&str> {
        reading.pick(self.0.iter().map(|(key, text)| (key.as_str(), text.as_str())))
    }

    pub(crate) fn all(&self) -> impl Iterator<Item = &str> {
        self.0.iter().map(|(_, text)| text.as_str())
    }
}

fn pattern(text: &str) -> Regex {
    Regex::new(text).expect("a valid pattern")
}

/// A text without the HTML and Markdown that ODK styles it with.
pub(crate) fn plain(text: &str) -> String {
    static BREAKS: LazyLock<Regex> = LazyLock::new(|| pattern(r"(?i-u)<br\s*/?>|</p>|</li>"));
    static MARKS: LazyLock<Regex> = LazyLock::new(|| {
        pattern(r"(?im)</?(?:span|strong|em|b|i|u|p|h[1-6]|font|ul|ol|li|sup|sub|div|a)(?: [^<>]*)?>|\*\*|^#{1,6} ")
    });
    if !text.contains(['<', '*', '#']) {
        return text.to_owned();
    }
    MARKS.replace_all(&BREAKS.replace_all(text, "\n"), "").trim().to_owned()
}

/// A part of a text with `${name}` in it.
pub(crate) enum Piece<'a> {
    Text(&'a str),
    Reference(&'a str),
    /// From a `${` that no name and `}` follow, to the end of its word.
    Broken(&'a str),
}

pub(crate) fn is_name_character(character: char) -> bool {
    character.is_alphanumeric() || matches!(character, '_' | '-' | '.')
}

pub(crate) fn pieces(mut text: &str) -> Vec<Piece<'_>> {
    let mut pieces = Vec::new();
    while let Some(start) = text.find("${") {
        pieces.push(Piece::Text(&text[..start]));
        let rest = &text[start + 2..];
        let length = rest.find(|it| !is_name_character(it)).unwrap_or(rest.len());
        let is_whole = length > 0 && rest[length..].starts_with('}');
        let end = start + 2 + length;
        pieces.push(if is_whole { Piece::Reference(&rest[..length]) } else { Piece::Broken(&text[start..end]) });
        text = &text[end + usize::from(is_whole)..];
    }
    pieces.push(Piece::Text(text));
    pieces
}
