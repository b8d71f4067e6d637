//! A job's tasks.

mod accuracy;
mod baseline;
mod belt;
mod boundaries;
mod canals;
mod changes;
mod peat;
mod risk;
mod similarity;
mod squares;

pub(crate) use accuracy::accuracy;
pub(crate) use baseline::baseline;
pub(crate) use belt::belt;
pub(crate) use boundaries::boundaries;
pub(crate) use canals::canals;
pub(crate) use changes::changes;
pub(crate) use peat::peat;
pub(crate) use risk::risk;
pub(crate) use similarity::similarity;
pub(crate) use squares::squares;

use crate::job::description::{Zone, spelt};
use crate::job::{Methodology, Study};

/// A zone as the methodology's tables name it.
fn zone_name(study: &Study<'_>, zone: Zone) -> String {
    if zone == Zone::ProjectArea && study.methodology == Methodology::Vm0006 {
        "protection".to_owned()
    } else {
        spelt(zone)
    }
}
