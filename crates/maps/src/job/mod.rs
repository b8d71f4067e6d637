//! A job: its description, the study that carries it out, and what comes of it.

mod classes;
mod contents;
mod delivery;
pub(crate) mod description;
mod land;
mod outcome;
mod settings;
mod study;
mod zones;

pub use contents::{Contents, inspect};
pub use delivery::Delivery;
pub use description::{Job, Task};
pub use outcome::{Outcome, Sheet, Summary, View};

pub(crate) use classes::CLOUD;
pub(crate) use delivery::Replaces;
pub(crate) use land::{Land, labelled_cells};
pub(crate) use outcome::{ToCell, ha, row};
pub(crate) use study::{Methodology, Study};
