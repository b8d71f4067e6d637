//! `standbook map`, as users run it. GDAL makes the inputs and reads the exports.

mod belts;
mod boundaries;
mod changes;
mod desk;
mod examples;
mod peat;
mod risk;
mod writing;
