//! Generated inventories for the benchmarks.

use std::error::Error;
use std::fmt::Write;
use std::fs;
use std::ops::Range;
use std::path::Path;

const SPECIES: usize = 400;
pub(crate) const STRATA: usize = 20;

const SETTINGS: &str = r#"name = "Generated inventory"
[biomass]
equation = "chave-2014"
carbon_fraction = 0.47
height_model = "log2"
[designs.nested]
nests = [{ min_dbh_cm = 5, radius_m = 4 }, { min_dbh_cm = 20, radius_m = 14 }, { min_dbh_cm = 50, radius_m = 20 }]
"#;

/// Sloping nested plots. One stem in ten has a height, one in twenty is dead, and one species in ten has no density.
pub(crate) fn write_inventory(folder: &Path, plots: Range<usize>, stems_per_plot: usize) -> Result<(), Box<dyn Error>> {
    let mut random = fastrand::Rng::with_seed(1 + plots.start as u64);
    let mut strata = "stratum,area_ha\n".to_owned();
    for stratum in 0..STRATA {
        writeln!(strata, "S{stratum},{}", random.u32(5_000..50_000))?;
    }
    let mut species = "species,wood_density_g_cm3,wood_density_sd_g_cm3\n".to_owned();
    for index in (0..SPECIES).filter(|index| index % 10 != 0) {
        writeln!(species, "Genus{index} species,{:.2},0.09", 0.3 + 0.6 * random.f64())?;
    }
    let mut visits = "plot,campaign,date,stratum,design,latitude,longitude,slope_deg\n".to_owned();
    let mut trees = "plot,campaign,tag,species,dbh_cm,height_m,status\n".to_owned();
    for plot in plots {
        let (latitude, longitude, slope) = (-2.0 - random.f64(), 113.0 + random.f64(), random.u32(0..30));
        writeln!(visits, "P{plot},2026,2026-03-02,S{},nested,{latitude:.5},{longitude:.5},{slope}", plot % STRATA)?;
        for stem in 0..stems_per_plot {
            let dbh_cm = (5.0 - 18.0 * (1.0 - random.f64()).ln()).min(200.0);
            let height_m = 47.0 * dbh_cm / (25.0 + dbh_cm) * (0.8 + 0.4 * random.f64());
            let height = if random.u32(..10) == 0 { format!("{height_m:.1}") } else { String::new() };
            let status = if random.u32(..20) == 0 { "dead_with_branches" } else { "live" };
            let (tag, species) = (plot * stems_per_plot + stem, random.usize(..SPECIES));
            writeln!(trees, "P{plot},2026,{tag},Genus{species} species,{dbh_cm:.1},{height},{status}")?;
        }
    }
    let tables = [("strata.csv", strata), ("species.csv", species), ("plots.csv", visits), ("trees.csv", trees)];
    fs::write(folder.join("project.toml"), SETTINGS)?;
    Ok(tables.iter().try_for_each(|(file, text)| fs::write(folder.join(file), text))?)
}
