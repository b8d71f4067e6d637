//! What only the project can vouch for.

use crate::methodology::{Declaration, declarations};

declarations! {
    UNDRAINED_PEAT "undrained_peat" "The forest stands on peat swamp that has never been drained",
    COMPLETE_CONVERSION "complete_conversion"
        "Without the project, the forest would be wholly converted to a known land use",
    LEGAL_DESIGNATION "legal_designation" "Permits, maps or other documents designate the land for that conversion",
    CORPORATE_CONVERTER "corporate_converter" "The converter is a company or a state body",
    DEAD_WOOD_AND_LITTER "dead_wood_and_litter" "Dead wood and litter would not grow faster without the project",
    NO_SETTLEMENT "no_settlement" "Nobody lives, farms or grazes inside the boundary",
    STABLE_BIOMASS "stable_biomass" "The forest's biomass is stable or recovering",
    MARKETABLE_TREES_LOGGED "marketable_trees_logged" "All commercial trees of market size would have been logged",
    HYDROLOGY "hydrology" "Land outside cannot harm the project's hydrology, or a monitored buffer zone protects it",
    SEA_LEVEL "sea_level" "The project allows for the rise of the sea",
    NO_REWETTING "no_rewetting" "The project rewets no land",
    FIXED_BOUNDARY "fixed_boundary" "The boundary is fixed for the project's life, and no land outside it is counted",
    PEAT_MAP "peat_map" "The peat depth map was checked on the ground, and its interpolation is recorded",
    FIELD_PROCEDURES "field_procedures"
        "Diameters were taken at 1.3 m, and plots whose anomalies could not be resolved are left out",
    CONSERVATIVE_VALUES "conservative_values"
        "Each value from experts or the literature has its uncertainty, or is plainly conservative",
    YEARLY_MONITORING "yearly_monitoring" "Gaps, fire, land cover and canals were monitored in every year",
    GAP_SIZE "gap_size" "The smallest gap to count was fixed in the first year, and doubtful gaps are counted",
    FIRE_SCARS "fire_scars" "Scars were mapped for every fire inside the boundary or within 1 km of it",

    // These are asked only where they apply, and no figure settles them.
    SOUTH_EAST_ASIA "south_east_asia" "The site lies in South-east Asia",
    PERMIT_AREA "permit_area" "The converter's permit area has not grown because of the project",
    NO_PROXY_SURVEY "no_proxy_survey"
        "Water tables could not be surveyed nearby for the land uses that take a default drainage depth",
    PEAT_MAP_CELLS "peat_map_cells" "The peat depth map has cells of 30 m or finer",
    PEAT_SAMPLING "peat_sampling" "Bulk density was sampled at five spots a point, and dried for 48 hours at 105 °C",
    DEEPER_BURN "deeper_burn" "Clearing fires in the region commonly burn deeper than 34 cm",
    OWN_DRAINAGE_RATES "own_drainage_rates"
        "Local evidence supports the project's own drainage factors and early subsidence",
    GROWTH_CURVES "growth_curves"
        "Each Chapman-Richards curve rests on young, middle-aged and old stands, or conservative literature",
    ALLOMETRY "allometry_verified"
        "Equations that have no trees in test_trees.csv were verified on felled trees from the site",
    IMAGERY_PIXELS "imagery_pixels" "The imagery that gives stocks has pixels of 15 cm or finer",
    MAP_ACCURACY "map_accuracy" "The maps of fire and clearing are at least 80% accurate",
    BURN_DEPTH_CHECKED "burn_depth_checked"
        "The burn depth of fires with no cores was checked on the ground, and any lower depth for reburns is proven",
    CANAL_REACH "canal_reach"
        "Two independent peat experts or more estimated the canals' reach, and no active canal is left out",
    BARE_LAND "bare_land"
        "The converter's activity moves only to mineral land with negligible carbon, unforested for ten years",
    LEAKED_PEAT_DEPTH "leaked_peat_depth"
        "A depth map of the converter's other land supports the depletion time of leaked peat",
}

/// Asked of every project.
pub(super) const ALWAYS: &[Declaration] = &[
    UNDRAINED_PEAT,
    COMPLETE_CONVERSION,
    LEGAL_DESIGNATION,
    CORPORATE_CONVERTER,
    DEAD_WOOD_AND_LITTER,
    NO_SETTLEMENT,
    STABLE_BIOMASS,
    MARKETABLE_TREES_LOGGED,
    HYDROLOGY,
    SEA_LEVEL,
    NO_REWETTING,
    FIXED_BOUNDARY,
    PEAT_MAP,
    FIELD_PROCEDURES,
    CONSERVATIVE_VALUES,
];

/// Asked once monitoring has begun.
pub(super) const OF_MONITORING: &[Declaration] = &[YEARLY_MONITORING, GAP_SIZE, FIRE_SCARS];
