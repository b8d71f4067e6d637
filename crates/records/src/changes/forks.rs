//! Where a device that was restored from a backup may have entered something a second time.

use super::{Author, Ledger, RecordId};
use std::collections::BTreeSet;

impl Ledger {
    /// The records that a log had before it forked, and within which more were made after. Both branches count, so a
    /// piece of lying wood or a stem with no tag may be there twice.
    pub fn continued_after_a_fork(&self) -> BTreeSet<RecordId> {
        let mut continued = BTreeSet::new();
        for (author, fork) in self.forked().into_iter().filter_map(|it| Some((it, self.first_repeated_number(it)?))) {
            let is_after = |index: usize| self.author(index) == author && self.number(index) >= fork;
            let parents = self.children.iter().filter(|(parent, children)| {
                children.iter().any(|&child| is_after(child)) && self.creation(**parent).is_some_and(|it| !is_after(it))
            });
            continued.extend(parents.map(|(&parent, _)| parent));
        }
        continued
    }

    fn first_repeated_number(&self, author: Author) -> Option<u64> {
        let own = (0..self.change_count()).filter(|&index| self.author(index) == author);
        let mut numbers: Vec<_> = own.map(|index| self.number(index)).collect();
        numbers.sort_unstable();
        numbers.array_windows().find(|[one, next]| one == next).map(|[number, _]| *number)
    }
}
