//! The conditions that a project vouches for, where its files hold no figure that shows them.

use crate::methodology::{Declaration, declarations};

declarations! {
    FOREST_FOR_TEN_YEARS "forest_for_ten_years" "Every parcel had been forest for ten years at the start",
    MINERAL_SOIL "mineral_soil" "The project has no peat or other organic soil",
    UNPLANNED_MOSAIC "unplanned_mosaic"
        "The loss is mosaic and unplanned, and its drivers are among the methodology's ten",
    ANNUAL_CROPS "annual_crops"
        "The baseline's cropland bears annual crops; where it is a tree crop, non-tree biomass is counted and soil is \
         not",
    OPEN_REFERENCE_REGION "open_reference_region"
        "The reference region leaves out the project, the belt, protected land, planned clearing and natural \
         disasters, and has the project's tenure and policies",
    SIMILARITY "similarity"
        "The reference region is within 10% of the project in forest types, elevation, slope and population",
    IMAGES "images"
        "Images have pixels of 30 m at most, a mapping unit under 1 ha, and lie within a pixel of each other",
    CLOUD "cloud" "Cloud hides no more than 20% of a historical map, and any on a later map is listed in clouds.csv",
    LASTING_CHANGE "lasting_change"
        "Maps count land as deforested only after 2 years unstocked, and as degraded only after 3",
    SPATIAL_MODEL "spatial_model"
        "The spatial model rests on over 10,000 pixels, a third kept for testing; it and each variable are \
         significant, and its rates are within 15% of those observed",
    RANDOM_PLOTS "random_plots" "Software placed the plots at random, and none of them trained the stratification",
    ALLOMETRY_FIT "allometry_fit" "Each allometric equation has an r² over 0.5 and is significant at 95%",
    ALLOMETRY_ORIGIN "allometry_origin"
        "Each allometric equation without test trees comes from the reference region, or from a like site and is \
         within ±15%",
    FOCUS_GROUPS "focus_groups" "At least 10 focus groups were held",
    SURVEY_QUOTAS "survey_quotas" "Households were drawn at random, with quotas for each stratum of the population",
    SUPERVISION "supervision" "A supervisor sat in on at least 10% of the interviews",
    INTERVIEW_RECORDS "interview_records" "Each interview has its date, time, place and interviewer on record",
    BELT_WIDTH "belt_width" "The belt reaches 1.5 times the extra travel time that the most mobile forest user accepts",
    OMITTED_SOURCES "omitted_sources" "The sources that are left out add up to under 5% of the reductions",
    REGENERATION_LAND "regeneration_land"
        "Assisted regeneration is on degraded land where there was none before, and nothing is harvested there",
    STOVE_HOUSEHOLDS "stove_households"
        "Stoves go to households near the project, whose non-renewable wood comes from it or its belt",
    FUELWOOD_THREAT "fuelwood_threat"
        "Collecting fuelwood still threatens the forest, by the trends in its price and in the time it takes",
    STOVE_WARRANTY "stove_warranty" "Stoves that are not tested every year are under warranty",
    SUSTAINABLE_HARVEST "sustainable_harvest"
        "The harvest takes less than grows, and follows the country's best practice",
    HARVEST_ON_PLAN "harvest_on_plan"
        "The long-term average was renewed at this verification, and whenever the cut was over 15% off plan",
    AVERAGING_PERIOD "averaging_period"
        "The long-term average spans the crediting period, rounded up to whole cutting cycles",
    PREVENTION_IN_BELT "prevention_in_belt"
        "Leakage prevention lies inside the belt, and its crops and rice on existing annual cropland with mineral soil",
    ADDED_PARCELS "added_parcels"
        "Added parcels and their belts lie inside the reference region, pass its test of similarity, and had their \
         leakage assessed",
}
