//! Emissions that the project pushes elsewhere: through the timber market, and on the converter's other land.

mod converter;
mod shifted_hectare;
mod shifting;
mod timber_market;

pub(super) use shifting::activity_shifting;
pub(super) use timber_market::market;
