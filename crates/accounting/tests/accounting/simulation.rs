//! Simulated uncertainty against R's BIOMASS and against sampling theory, and plans against arithmetic.

use crate::case::{Case, shared};
use standbook_accounting::{Goal, methodology_ids};
use standbook_figures::Spread;

fn spread(case: &Case, figure: &str, draws: usize) -> Spread {
    case.try_account().unwrap().simulated_report(draws, 1).unwrap().figures[figure].monte_carlo.unwrap()
}

#[track_caller]
fn assert_within(value: f64, expected: f64, share: f64) {
    assert!((value / expected - 1.0).abs() < share, "{value} is not {expected}");
}

#[test]
fn the_plots_of_nouragues_scatter_as_in_biomass() {
    let Some((case, data)) = shared("cases/nouragues").zip(shared("data/nouragues")) else { return };
    let answers: serde_json::Value =
        serde_json::from_slice(&std::fs::read(data.join("expected.json")).unwrap()).unwrap();
    let report = Case::read(&case).try_account().unwrap().simulated_report(5000, 1).unwrap();
    for plot in ["201", "204", "213", "223"] {
        let ours = serde_json::to_value(report.figures[&format!("plot/{plot}/2012/agb_t_ha")].monte_carlo).unwrap();
        let theirs = &answers["monte_carlo_mg"]["full"][plot];
        for statistic in ["mean", "sd", "q025", "q975"] {
            let [ours, pooled, between_runs] =
                [&ours, &theirs["pooled"], &theirs["sd_between_runs"]].map(|of| of[statistic].as_f64().unwrap());
            assert!((ours - pooled).abs() < 2.0 * between_runs, "plot {plot}, {statistic}: {ours} against {pooled}");
        }
    }
}

/// Plots of 1 ha with one stem each, which weighs `height` tonnes. Nothing is known of the error of such a stem.
fn plots_of(strata: &[(&str, &[u32])]) -> Case {
    let (mut areas, mut plots, mut trees) = (String::new(), String::new(), String::new());
    for (stratum, masses_t) in strata {
        areas += &format!("\n{stratum},1000");
        for (index, mass_t) in masses_t.iter().enumerate() {
            plots += &format!("\n{stratum}{index},c,{stratum}");
            trees += &format!("\n{stratum}{index},c,30,{mass_t}");
        }
    }
    let settings = "[biomass]\nequation = 'tall'\n[equations.tall]\nagb_kg = '1000 * H'
        [designs.hectare]\nnests = [{ min_dbh_cm = 5, length_m = 100, width_m = 100 }]";
    Case::default()
        .with("project.toml", settings)
        .with("strata.csv", &format!("stratum,area_ha{areas}"))
        .with("plots.csv", &format!("plot,campaign,stratum{plots}"))
        .with("trees.csv", &format!("plot,campaign,dbh_cm,height_m{trees}"))
}

#[test]
fn a_stratums_mean_scatters_by_its_standard_error_and_what_is_left_out_is_said() {
    // s² = 1000/4, so the standard error is √50.
    let case = plots_of(&[("A", &[80, 90, 100, 110, 120])]);
    let mean = spread(&case, "stratum/A/c/agb_t_ha", 20_000);
    assert_within(mean.sd, 50f64.sqrt(), 0.02);
    assert_within(mean.q975 - 100.0, 1.96 * 50f64.sqrt(), 0.04);
    assert_eq!(spread(&case, "plot/A0/c/agb_t_ha", 100).sd, 0.0);
    let left_out =
        case.try_account().unwrap().simulated_report(10, 1).unwrap().monte_carlo.unwrap().left_out.join("\n");
    assert!(left_out.contains("equation tall") && left_out.contains("measured heights"), "{left_out}");
}

#[test]
fn declared_errors_are_drawn_at_their_stated_size() {
    let case = || plots_of(&[("A", &[100])]);
    let carbon = case().add("project.toml", "[uncertainties]\nbiomass.carbon_fraction = 0.196");
    assert_within(spread(&carbon, "plot/A0/c/tree_above_ground_tc_ha", 20_000).sd, 4.7, 0.02);
    let height = case().edit("project.toml", "[biomass]", "[biomass]\nheight_sd_m = 3");
    assert_within(spread(&height, "plot/A0/c/agb_t_ha", 20_000).sd, 3.0, 0.02);
    // A lognormal with σ = 0.3 and a mean of 100 has a deviation of 100 √(exp(0.09) − 1).
    let residual = case().edit("project.toml", "agb_kg", "residual_sd_log = 0.3\nagb_kg");
    let residual = spread(&residual, "plot/A0/c/agb_t_ha", 20_000);
    assert_within(residual.mean, 100.0, 0.01);
    assert_within(residual.sd, 30.69, 0.03);
}

#[test]
fn one_seed_gives_one_result_on_any_number_of_threads() {
    let account =
        Case::example("local-redd").change_rows("trees.csv", |row| row["plot"].ends_with('1')).try_account().unwrap();
    let run = |threads, seed| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| account.simulated_report(50, seed).unwrap().figures)
    };
    assert!(run(1, 7) == run(5, 7));
    assert!(run(1, 7) != run(1, 8));
    assert!(account.simulated_report(10_000_000, 1).unwrap_err().to_string().contains("Ask for 2 to"));
}

#[test]
fn sources_are_ranked_by_their_variance_and_the_plan_meets_the_target() {
    // Equal areas, with standard errors of √12.5 and √50: four fifths of the variance is B's.
    let case = plots_of(&[("A", &[40, 45, 50, 55, 60]), ("B", &[30, 40, 50, 60, 70])])
        .add("project.toml", "[costs]\nplots = 300");
    let review = case.try_account().unwrap().review_uncertainty(20_000, 1).unwrap();
    assert_eq!((review.figure.as_str(), review.shares.len()), ("all_strata/c/agb_t_ha", 2));
    assert_eq!(review.shares[0].source, "sample of plots (campaign c, stratum B)");
    assert_within(review.shares[0].share_fraction, 0.8, 0.02);
    // ±10% needs t s/√n ≤ 5. For A, 13 plots give 2.179 × 7.906/√13 = 4.78, and 12 give 5.02.
    // For B, 41 give 2.021 × 15.81/√41 = 4.99, and 40 give 5.06.
    let plan = &review.plans[0];
    assert_eq!((plan.goal, &plan.more[..], plan.cost), (Goal::Precision, &[8, 36][..], 44.0 * 300.0));
}

#[test]
fn the_rounds_of_one_survey_are_one_source_which_is_no_wider_than_all_together() {
    let review = thinned("ar-am0004").try_account().unwrap().review_uncertainty(500, 1).unwrap();
    let surveys: Vec<_> = review.shares.iter().filter(|it| it.source.starts_with("sample of households")).collect();
    assert_eq!(surveys.len(), 1);
    assert!(surveys[0].sd < 1.1 * review.spread.sd, "{:?} and {:?}", surveys[0], review.spread);
}

fn thinned(id: &str) -> Case {
    Case::example(id).change_rows("trees.csv", |row| row["tag"].ends_with('1'))
}

#[test]
fn under_every_methodology_errors_reach_the_total_from_each_sample_that_it_rests_on() {
    for id in methodology_ids() {
        let report = thinned(id).try_account().unwrap().simulated_report(200, 1).unwrap();
        let total = report.figures.get("total/credits_tco2e").unwrap_or(&report.figures["total/baseline_tco2e"]);
        let spread = total.monte_carlo.unwrap();
        assert!(spread.q025 < total.value && total.value < spread.q975, "{id}: {} and {spread:?}", total.value);
        let sources = report.monte_carlo.unwrap().sources.join("\n");
        for table in ["plots", "logging_gaps", "peat_cores", "households"] {
            let is_sampled = Case::example(id).files.contains_key(&format!("{table}.csv"));
            assert_eq!(
                sources.contains(&format!("sample of {}", table.replace('_', " "))),
                is_sampled,
                "{id}: {sources}"
            );
        }
    }
}

#[test]
fn the_credits_promised_for_more_plots_are_what_the_methodology_gives_once_they_are_measured() {
    // A twin of every plot doubles the sample. Its spread shrinks a little too, by √((2n − 2)/(2n − 1)).
    let case = thinned("vm0004");
    let review = case.try_account().unwrap().review_uncertainty(2, 1).unwrap();
    let sample =
        review.samples.iter().find(|sample| sample.name == "sample of plots (campaign 2016, stratum mixed)").unwrap();
    let twins: Vec<String> = case.files["plots.csv"]
        .lines()
        .filter(|line| line.contains(",2016,") && line.contains(",mixed,"))
        .map(|line| line[..4].to_owned())
        .collect();
    let mut doubled = case.clone();
    for file in ["plots.csv", "trees.csv", "clip_samples.csv"] {
        let rows =
            case.files[file].lines().filter(|line| twins.iter().any(|plot| line.starts_with(&format!("{plot}2016,"))));
        doubled = doubled.add(file, &rows.map(|line| format!("twin-{line}\n")).collect::<String>());
    }
    let regained = doubled.account().figure("total/credits_tco2e") - review.value;
    assert!(regained > 100.0, "{regained}");
    assert_within(sample.doubled_tco2e.unwrap(), regained, 0.05);

    // The gaps that two strata need for their own factors more than suffice for the factor of all strata together.
    let pooled = review.samples.iter().position(|sample| sample.name == "sample of logging gaps").unwrap();
    assert_eq!((review.plans[0].goal, review.plans[0].more[pooled]), (Goal::Precision, 0));
}
