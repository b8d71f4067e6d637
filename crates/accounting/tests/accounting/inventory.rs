//! Plots and strata, on stands small enough to work out by hand.

use crate::case::{Case, agree};
use standbook_accounting::{DensitySource, PlotCalculator, StemFlag, methodology_ids, starter};

/// Plots of one hectare, and an equation by which a stem weighs as many tonnes as its density times its diameter.
fn stand(trees: &str) -> Case {
    Case::default()
        .with(
            "project.toml",
            r#"[designs.hectare]
            nests = [{ min_dbh_cm = 5, length_m = 100, width_m = 100 }]
            [equations.plain]
            agb_kg = "1000 * WD * D"
            max_dbh_cm = 50
            [biomass]
            equation = "plain""#,
        )
        .with("strata.csv", "stratum,area_ha\nS,100")
        .with(
            "species.csv",
            "species,family,local_names,wood_density_g_cm3\nShorea alba,,meranti,0.5\nInga sp,Fabaceae,,",
        )
        .with("plots.csv", "plot,campaign,stratum,progress,checks_campaign\nP,c,S,,")
        .with("trees.csv", &format!("plot,campaign,species,dbh_cm,status\n{trees}"))
}

#[test]
fn wood_density_falls_back_from_species_to_genus_family_default_and_plot() {
    let case =
        stand("P,c,Shorea alba,10,\nP,c,Dipteryx odorata,10,\nP,c,Dipteryx nova,10,\nP,c,Inga sp,10,\nP,c,indet,10,")
            .with(
                "wood_densities.csv",
                "family,genus,species,wood_density_g_cm3
        ,Shorea,Shorea alba,0.1
        Fabaceae,Dipteryx,odorata,0.9
        Fabaceae,Dipteryx,,0.8
        Fabaceae,,,0.6",
            );
    let outcome = case.account();
    outcome.assert_figure("plot/P/c/agb_t_ha", 5.0 + 9.0 + 8.0 + 6.0 + 7.0);
    let from = |name: &str| outcome.0.species.iter().find(|summary| summary.species == name).unwrap().wood_density_from;
    use DensitySource::{Family, Genus, PlotMean, Species, SpeciesList};
    assert_eq!(
        ["Shorea alba", "Dipteryx odorata", "Dipteryx nova", "Inga sp", "indet"].map(from),
        [SpeciesList, Species, Genus, Family, PlotMean]
    );
    case.add("project.toml", "default_wood_density_g_cm3 = 0.3").account().assert_figure("plot/P/c/agb_t_ha", 31.0);
    stand("P,c,indet,10,").assert_refused(&["trees.csv, row 2, column species: no wood density is known for `indet`"]);
}

#[test]
fn a_local_name_finds_its_species_and_a_misspelt_one_is_pointed_out() {
    let outcome =
        stand("P,c,Meranti,10,\nP,c,Shorea abla,10,").add("project.toml", "default_wood_density_g_cm3 = 1").account();
    outcome.assert_figure("plot/P/c/agb_t_ha", 15.0);
    assert!(outcome.warns_of("`Shorea abla` (`Shorea alba`?)"));
}

#[test]
fn a_stem_out_of_range_is_flagged_and_counted_while_thin_and_dead_ones_are_not_counted() {
    let outcome =
        stand("P,c,meranti,60,\nP,c,meranti,4.9,\nP,c,meranti,20,dead_with_branches\nP,c,meranti,,missing").account();
    outcome.assert_figure("plot/P/c/agb_t_ha", 30.0);
    outcome.assert_figure("plot/P/c/tree_above_ground_tc_ha", 14.1);
    assert!(outcome.warns_of("outside the range of plain (up to 50 cm) are computed all the same: trees.csv, row 2."));
    assert!(outcome.warns_of("too thin for any nest are not counted: trees.csv, row 3."));

    // This parabola gives 21.297 − 69.53 + 74 kg at 10 cm, and would give 21.297 kg at 0.
    let outcome = stand("P,c,meranti,10,\nP,c,meranti,0,")
        .edit("project.toml", "min_dbh_cm = 5", "min_dbh_cm = 0")
        .edit("project.toml", "= \"plain", "= \"ipcc-2003-wet")
        .account();
    outcome.assert_figure("plot/P/c/agb_t_ha", 0.025767);
    assert!(outcome.warns_of("too thin for any nest are not counted: trees.csv, row 3."));
}

#[test]
fn an_empty_plot_is_zero_but_checks_and_unfinished_visits_enter_no_mean() {
    let outcome = stand("P,c,meranti,20,\nP,check,meranti,40,\nR,c,meranti,,")
        .add("plots.csv", "Q,c,S,complete,\nR,c,S,in_progress,\nT,c,S,not_reached,\nP,check,S,,c")
        .account();
    outcome.assert_figure("stratum/S/c/agb_t_ha", 5.0);
    outcome.assert_figure("stratum/S/c/agb_se_t_ha", 5.0);
    assert_eq!(outcome.0.strata.len(), 1);
    let plots: Vec<_> = outcome.0.plots.iter().map(|plot| (plot.agb_t_ha, plot.left_out.as_deref())).collect();
    assert_eq!(plots[2..], [(None, Some("in_progress")), (None, Some("not_reached")), (Some(20.0), Some("check"))]);
    assert!(outcome.warns_of("no row in trees.csv count as zero: Q (c)."));
    assert!(outcome.warns_of("still being tallied enter no mean: R (c)"));
}

#[test]
fn a_volume_becomes_mass_by_the_species_factor() {
    let case = stand("P,c,a,10,\nP,c,b,10,").edit("project.toml", "agb_kg = \"1000 * WD * D\"", "volume_m3 = \"D\"");
    case.assert_refused(&["the volume of `a` cannot be turned into mass", "row 3"]);
    let case = case.with("species.csv", "species,wood_density_g_cm3,bef,bcef_t_m3\na,0.5,1.4,\nb,0.5,1.4,2");
    case.account().assert_figure("plot/P/c/agb_t_ha", 7.0 + 20.0);
}

#[test]
fn a_height_that_is_needed_is_never_made_up() {
    let case = stand("P,c,meranti,10,").edit("project.toml", "WD * D", "H");
    case.assert_refused(&["trees.csv, row 2, column height_m: the equation needs a height"]);
    case.add("project.toml", "height_model = 'log1'").assert_refused(&["cannot be fitted to 0 measured heights"]);
}

#[test]
fn an_outline_gives_the_area_that_the_table_leaves_empty() {
    let case = Case::example("vm0004");
    let outlined = stand("").with("strata.csv", "stratum,area_ha\nmixed,").edit("plots.csv", ",S,", ",mixed,");
    let area_ha = outlined.with("strata.geojson", &case.files["strata.geojson"]).account().0.strata[0].area_ha.unwrap();
    assert!((area_ha - 9402.7).abs() < 0.1, "{area_ha} is not the example's stated area");
}

#[test]
fn faults_in_the_settings_name_line_setting_and_cure() {
    let case = || stand("");
    case().add("project.toml", "carbon_fractoin = 0.5\nroot_shoot_ratio = -1").assert_refused(&[
        "project.toml, line 8, setting biomass.carbon_fractoin: there is no such setting. Write `biomass.carbon_fraction`",
        "line 9, setting biomass.root_shoot_ratio: -1 is impossible",
    ]);
    case().add("project.toml", "carbon_fraction = 47").assert_refused(&["0.47 for 47%"]);
    case().add("project.toml", "carbon_fraction = 0,47").assert_refused(&["line 8", "decimals with a point"]);
    case().add("project.toml", "carbon_fraction = nan").assert_refused(&["finite number"]);
    case().add("project.toml", "start_year = 2020").assert_refused(&["Write `start_year`"]);
    case()
        .add("project.toml", "[local-redd]\nstock_campaign = 1")
        .assert_refused(&["Write methodology = \"local-redd\""]);
    case().add("project.toml", "root_shoot_ratio = 0.2\nroot_equation = 'cairns-1997'").assert_refused(&["Keep one"]);
    case().edit("project.toml", "WD * D", "log(D)").assert_refused(&["equations.plain.agb_kg", "ln or log10"]);
    case().edit("project.toml", "= \"plain", "= \"chave2014").assert_refused(&["Write `chave-2014`"]);
    case().edit("project.toml", ", width_m = 100", "").assert_refused(&["designs.hectare.nests.1", "Give radius_m"]);
    case().with("project.toml", "format = 2\nfuture = 1").assert_refused(&["newer Standbook"]);
    case().with("project.toml", "methodology = 'local_redd'").assert_refused(&["Write `local-redd`"]);
}

#[test]
fn a_tablet_computes_a_plot_as_central_does() {
    let case = Case::example("local-redd");
    let expected: serde_json::Value = serde_json::from_str(&case.files["expected.json"]).unwrap();
    let one_plot = |row: &mut std::collections::BTreeMap<String, String>| row["plot"] == "C1";
    let visit =
        case.clone().change_rows("plots.csv", one_plot).change_rows("trees.csv", one_plot).project().unwrap().tables;
    let set_up = case.without("plots.csv").without("trees.csv").without("mapped_areas.csv").project().unwrap();
    let calculator = PlotCalculator::new(&set_up).unwrap();
    let estimate = calculator.estimate(visit.get("plots").unwrap().row(0), visit.get("trees").unwrap()).unwrap();
    assert!(agree(estimate.agb_t_ha, expected["figures"]["plot/C1/2019/agb_t_ha"]["value"].as_f64().unwrap()));
    assert_eq!([calculator.nest("line", 5.0), calculator.nest("", 4.9)], [Some(0), None]);

    let project = stand("P,c,meranti,60,\nP,c,meranti,4,\nP,c,meranti,9,cut").project().unwrap();
    let [plots, trees] = ["plots", "trees"].map(|kind| project.tables.get(kind).unwrap());
    let stems = PlotCalculator::new(&project).unwrap().estimate(plots.row(0), trees).unwrap().stems;
    let flags: Vec<_> = stems.iter().map(|stem| (stem.agb_kg, stem.flags[0])).collect();
    assert_eq!(flags, [(Some(30_000.0), StemFlag::OutOfRange), (None, StemFlag::TooThin), (None, StemFlag::NotLive)]);
}

#[test]
fn a_starter_has_every_table_of_its_example_and_names_what_it_lacks() {
    for id in methodology_ids() {
        let project = starter("A \"new\" project", Some(id)).unwrap();
        assert_eq!(project.settings.name(), "A \"new\" project");
        for table in Case::example(id).project().unwrap().tables.iter() {
            assert!(project.tables.get(&table.kind().name).is_some(), "{id} starts without {}", table.file());
        }
        let lacks = standbook_accounting::account(&project).err().unwrap().to_string();
        assert!(lacks.contains("setting start_year: a value is needed") && lacks.contains("strata.csv"), "{lacks}");
    }
}

#[test]
fn coordinates_that_a_slip_has_put_far_from_their_stratum_are_warned_of() {
    let outline = r#"{"type": "Feature", "properties": {"stratum": "S"}, "geometry": {"type": "Polygon",
        "coordinates": [[[-52.7, 4.0], [-52.6, 4.0], [-52.6, 4.1], [-52.7, 4.1], [-52.7, 4.0]]]}}"#;
    let plots = "plot,campaign,stratum,latitude,longitude
        P,c,S,4.05,-52.65
        Edge,c,S,4.11,-52.65
        Reference,c,S,4.6,-53.1
        Nowhere,c,S,,
        Axes,c,S,-52.65,4.05
        East,c,S,4.05,52.65
        South,c,S,-4.05,-52.65
        Zone,c,S,4.05,-46.65";
    let outcome = stand("P,c,Shorea alba,10,").with("strata.geojson", outline).with("plots.csv", plots).account();
    let slips = outcome.0.warnings.iter().filter_map(|it| it.split_once(": the position is far")).map(|(it, _)| it);
    let mut slips: Vec<_> = slips.collect();
    slips.sort_unstable();
    assert_eq!(
        slips,
        [
            "In plots.csv, a minus sign seems lost or added for East, South",
            "In plots.csv, latitude and longitude seem swapped for Axes",
            "In plots.csv, the UTM zone seems wrong for Zone",
        ]
    );
}
