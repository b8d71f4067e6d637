//! Trees and timber in ground plots, by allometry (equations 13, 39 to 42) or by expansion factor (11, 12, 38).

use super::timber::PlotTimber;
use super::{Forest, Method, PlotTrees};
use crate::inventory::Visit;
use standbook_biomass::{Equation, Gives};
use standbook_figures::{Traced, TracedRow};
use standbook_records::{Fault, Faults, Row};
use std::sync::Arc;

/// Equations 39 to 42 are the inventory's own: each stem by its species' equation, over its nest's area.
pub(super) fn allometric_plot(visit: &Visit) -> PlotTrees {
    PlotTrees { agb_t_ha: visit.agb_t_ha, carbon_tc_ha: visit.carbon_tc_ha }
}

/// Equation 12, and 38 before its carbon fraction.
fn expanded_t_ha(volume_m3_ha: Traced, wood_density_g_cm3: Traced, bef: Traced) -> Traced {
    volume_m3_ha * wood_density_g_cm3 * bef
}

impl Forest<'_> {
    /// Equation 38 for one plot. Density is weighted by volume, so the mean of the plots is the stratum's product.
    pub(super) fn expanded_plot(&self, stratum: Row<'_>, visit: &Visit) -> Result<PlotTrees, Faults> {
        let (equation, bef) = (self.volume_equation()?, stratum.needed("bef")?);
        let [volume_m3_ha, boles_t_ha] = visit.stand.live_per_ha(["volume_m3_ha", "boles_t_ha"], move |tree| {
            let volume_m3 = tree.by(&equation)?;
            Ok(Some([volume_m3, volume_m3 * tree.wood_density_g_cm3()?]))
        })?;
        let volume_m3_ha = volume_m3_ha.figure(format_args!("{}/volume_m3_ha", visit.path), "38");
        let density_g_cm3 = boles_t_ha.share_of(volume_m3_ha).named("wood_density_g_cm3", "38");
        let agb_t_ha = expanded_t_ha(volume_m3_ha, density_g_cm3, bef);
        let agb_t_ha = agb_t_ha.figure(format_args!("{}/expanded_agb_t_ha", visit.path), "38");
        Ok(PlotTrees { agb_t_ha, carbon_tc_ha: agb_t_ha * self.inventory.carbon_fraction() })
    }

    /// Equations 11 to 14, over the live commercial trees of market size.
    pub(super) fn plot_timber(&self, stratum: Row<'_>, visit: &Visit) -> Result<PlotTimber, Faults> {
        let (equation, min_dbh_cm) = (self.volume_equation()?, self.books.parameters().number("timber_min_dbh_cm")?);
        let headings = ["timber_volume_m3_ha", "timber_boles_t_ha", "timber_agb_t_ha"];
        let [volume_m3_ha, boles_t_ha, allometric_t_ha] = visit.stand.live_per_ha(headings, move |tree| {
            if !tree.species.is_commercial {
                return Ok(None);
            }
            tree.if_at_least(min_dbh_cm, || {
                let volume_m3 = tree.by(&equation)?;
                Ok([volume_m3, volume_m3 * tree.wood_density_g_cm3()?, tree.agb_kg()? / 1000.0])
            })
        })?;
        let figure =
            |value: Traced, name: &str, equation| value.figure(format_args!("{}/{name}", visit.path), equation);
        let volume_m3_ha = figure(volume_m3_ha, "timber_volume_m3_ha", "11, 14");
        let agb_t_ha = if Method::of(stratum) == Method::ExpansionFactor {
            let density_g_cm3 = boles_t_ha.share_of(volume_m3_ha).named("wood_density_g_cm3", "12");
            figure(expanded_t_ha(volume_m3_ha, density_g_cm3, stratum.needed("bef")?), "timber_agb_t_ha", "12")
        } else {
            figure(allometric_t_ha, "timber_agb_t_ha", "13, 14")
        };
        Ok(PlotTimber { agb_t_ha, volume_m3_ha, boles_t_ha: figure(boles_t_ha, "timber_boles_t_ha", "110") })
    }

    fn volume_equation(&self) -> Result<Arc<Equation>, Fault> {
        const SETTING: &str = "timber_volume_equation";
        let parameters = self.books.parameters();
        let equation = self.inventory.allometry.equations.in_setting(&parameters, SETTING)?;
        let equation = equation.ok_or_else(|| parameters.missing(SETTING))?;
        if equation.gives != Gives::VolumeM3 {
            let problem = format!("{} gives a mass", equation.name);
            return Err(parameters.fault(SETTING, problem, "Name an equation that has volume_m3"));
        }
        Ok(equation.clone())
    }
}
