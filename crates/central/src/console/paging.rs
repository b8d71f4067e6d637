//! Searching and paging, as every long list does them.

use serde::Serialize;
use ts_rs::TS;

const MOST_WORDS_SOUGHT: usize = 10;

/// Which part of a list this is.
#[derive(Clone, Copy, Serialize, TS)]
pub(super) struct Paging {
    matching: usize,
    /// Counted from 1. Asking for a page past the last gives the last.
    page: usize,
    pages: usize,
}

pub(super) fn page_of<T>(matching: &[T], page: usize, per_page: usize) -> (&[T], Paging) {
    let pages = matching.len().div_ceil(per_page).max(1);
    let page = page.clamp(1, pages);
    let shown = matching.chunks(per_page).nth(page - 1).unwrap_or_default();
    (shown, Paging { matching: matching.len(), page, pages })
}

/// The words of a search. A thing matches if each of them is in one of its texts, in any letter case.
pub(super) struct Sought(Vec<String>);

impl Sought {
    pub(super) fn new(search: &str) -> Self {
        Sought(search.split_whitespace().take(MOST_WORDS_SOUGHT).map(str::to_lowercase).collect())
    }

    /// A bit for each word.
    pub(super) fn all(&self) -> u16 {
        (1 << self.0.len()) - 1
    }

    /// The bits of the words that a text has.
    pub(super) fn found_in(&self, text: &str) -> u16 {
        // A million tags are searched without making a million strings.
        let lowered = (!text.is_ascii()).then(|| text.to_lowercase());
        let text = lowered.as_deref().unwrap_or(text).as_bytes();
        let has = |word: &String| text.windows(word.len()).any(|part| part.eq_ignore_ascii_case(word.as_bytes()));
        self.0.iter().enumerate().map(|(place, word)| u16::from(has(word)) << place).sum()
    }

    pub(super) fn matches<'a>(&self, texts: impl IntoIterator<Item = &'a str>) -> bool {
        self.0.is_empty() || texts.into_iter().fold(0, |found, text| found | self.found_in(text)) == self.all()
    }
}
