//! The conditions that only the project can vouch for. Each is asked where its approach or its case arises.

use crate::methodology::{Declaration, declarations};

declarations! {
    AGENTS "unplanned_agents"
        "The agents are residents or immigrants who clear for settlement, small-scale farming, ranching or \
         aquaculture, with no undisputed right to do so",
    FUELWOOD "fuelwood"
        "No fuelwood is collected unsustainably in the project area, or modules BL-DFW and LK-DFW are applied",
    GROSS_UNPLANNED "gross_unplanned_clearing"
        "The maps count gross clearing on land free of cloud on both dates, and leave out planned clearing",
    RESOLUTION "map_resolution" "The maps have pixels of 30 m or finer",
    VALIDATION "map_validation" "The maps were checked on the ground, or on imagery of 5 m or finer",
    BOUNDARY_WALKED "boundary_walked" "The project's boundary was walked with GPS",
    BOUNDARY_UNBIASED "boundary_unbiased" "The check points show no systematic bias in the boundary",
    EXCLUSIONS "excluded_pools_and_sources"
        "Every pool and source that is left out may be, under VM0007 and its tool T-SIG",
    LONG_TERM_STOCKS "long_term_stocks"
        "The stocks of later land uses are mature ones, or averages over the cycle of shifting cultivation",
    NO_WOOD_PRODUCTS "no_wood_products" "The baseline's clearing yields no long-lived wood products",
    WETLAND_AREAS "wetland_areas" "Module BL-PEAT or BL-TW was applied to the hectares that this baseline clears",

    REFERENCE_REGION "reference_region"
        "The reference region was all forest on the first map, and leaves out the project area and leakage belt",
    LIKE_POLICIES "like_policies"
        "Land rights, social factors and policies in reference region and leakage belt match the project area's",
    LIKE_AGENTS "like_agents"
        "The reference region has the project area's mix of farmers and ranchers, and of residents and immigrants",
    SOIL_WAIVER "soil_waiver" "The agents clear regardless of the soil",
    BELT "leakage_belt"
        "The leakage belt is the nearest forest that the agents can reach, without bias in any direction",
    NO_BELT "no_leakage_belt" "Module LK-ASU calls for no leakage belt",
    ECOREGION "whole_ecoregion"
        "The region or belt that is too small takes in all the qualifying tidal wetland of the ecoregion",
    NO_DECLINE "no_decline" "No more maps can be had, and clearing is unlikely to decline",

    CENSUS_REGION "census_region"
        "The census units form one block around the project, with all the forest that its agents can reach",
    CENSUS_SUBSETS "census_subsets"
        "Subsets join adjoining units: for the rate on grounds other than population or clearing, and for location \
         along transport routes",
    RECENSUS "recensus" "A new census is expected at least every 10 years",
    NO_IDLE_LAND "no_idle_land" "Cleared land is not commonly left idle for over 10 years",
    GROWTH "unhindered_growth" "Every unit whose growth war, disease, famine or policy will stop is marked so",
    LOCATION_MAPS "location_maps"
        "The risk maps rest on three maps 3 years or more apart, from 9 to 12 years before the start to within 2 of \
         it, each with at most 10% cloud",
    UNBIASED_SURVEY "unbiased_survey" "The households were drawn without bias from the population of the census",
    TRUE_CORRELATION "true_correlation"
        "The census regression leaves no trend in its residuals, and its correlation is not spurious",
    STATIC_ANALYSIS "static_analysis"
        "The region was once mostly forest, settlers clear within 5 years, and land use has not changed",

    RISK_MODEL "risk_model" "The risk maps come from a peer-reviewed and transparent model",
    LOCATION_REGION "location_region"
        "The reference region for location is one piece of simple outline, without enforced reserves",
    CONVERTIBLE_FOREST "convertible_forest"
        "The location region's share of convertible forest is within 30% of the project area's",
    COMPARABLE_MERIT "comparable_figure_of_merit" "The low figure of merit agrees with comparable studies",
}
