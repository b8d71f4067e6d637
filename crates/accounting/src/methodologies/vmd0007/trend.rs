//! The trend of past clearing: the three regressions of step 2.2, and the choice among them and the mean.

use super::{BASELINE_YEARS, declarations, readings};
use crate::books::Books;
use standbook_biomass::StraightLine;
use standbook_figures::Traced;

/// The three forms of step 2.2. Each is a straight line on its own axes.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Form {
    /// m th + int
    Linear,
    /// c th^b
    Power,
    /// c ln th + b
    Logarithmic,
}

impl Form {
    fn name(self) -> &'static str {
        match self {
            Form::Linear => "linear",
            Form::Power => "power",
            Form::Logarithmic => "logarithmic",
        }
    }

    fn axes(self, (th, rate_ha_yr): (Traced, Traced)) -> (Traced, Traced) {
        match self {
            Form::Linear => (th, rate_ha_yr),
            Form::Power => (th.ln(), rate_ha_yr.ln()),
            Form::Logarithmic => (th.ln(), rate_ha_yr),
        }
    }
}

#[derive(Clone, Copy)]
pub(super) enum Trend {
    Mean(Traced),
    Fitted(Form, StraightLine),
}

impl Trend {
    /// The ha/yr in year `th` of the past, which project year t = th replays.
    pub(super) fn at(&self, th: Traced) -> Traced {
        match self {
            Trend::Mean(mean_ha_yr) => *mean_ha_yr,
            Trend::Fitted(Form::Linear, line) => line.at(th),
            Trend::Fitted(Form::Power, line) => line.intercept.exp() * th.pow(line.slope),
            Trend::Fitted(Form::Logarithmic, line) => line.at(th.ln()),
        }
    }

    fn name(&self) -> &'static str {
        if let Trend::Fitted(form, _) = self { form.name() } else { "mean" }
    }

    pub(super) fn slope(&self) -> f64 {
        if let Trend::Fitted(_, line) = self { line.slope.value() } else { 0.0 }
    }

    /// Over the ten years of a baseline, however many are accounted.
    pub(super) fn baseline_mean_ha_yr(&self) -> f64 {
        (1..=BASELINE_YEARS).map(|t| self.at(Traced::count(t)).value().max(0.0)).sum::<f64>() / BASELINE_YEARS as f64
    }
}

/// A regression that is significant and explains enough.
struct Fit {
    trend: Trend,
    rms_residual_ha_yr: Traced,
}

/// Makes the figures of one form, and gives the fit if p ≤ 0.05 and r² ≥ 0.75.
fn qualifying_fit(form: Form, points: &[(Traced, Traced)]) -> Option<Fit> {
    if form == Form::Power && points.iter().any(|&(_, rate_ha_yr)| rate_ha_yr == 0.0) {
        return None;
    }
    let mut line = StraightLine::fit(&points.iter().map(|&point| form.axes(point)).collect::<Vec<_>>()[..])?;
    let figure = |value: Traced, name: &str| value.figure(format_args!("historic/{}/{name}", form.name()), "step 2.2");
    let p = figure(line.slope_p()?, "p_value_fraction");
    let r_squared = figure(line.r_squared(), "r_squared_fraction");
    (line.slope, line.intercept) = (figure(line.slope, "slope"), figure(line.intercept, "intercept"));
    let trend = Trend::Fitted(form, line);
    figure(trend.at(Traced::ONE), "first_year_ha_yr");
    let squares = points.iter().map(|&(th, rate_ha_yr)| (rate_ha_yr - trend.at(th)).squared());
    let rms_residual_ha_yr = figure(Traced::mean(squares)?.sqrt(), "rms_residual_ha_yr");
    (p <= 0.05 && r_squared >= 0.75).then_some(Fit { trend, rms_residual_ha_yr })
}

/// Step 2.2: a falling line if one qualifies, else the qualifying fit with the least residuals, else the mean.
pub(super) fn choose(books: &Books<'_>, mean: Trend, points: &[(Traced, Traced)], takes_the_lowest: bool) -> Trend {
    let forms: &[Form] = match points.len() + 1 {
        ..=3 => &[],
        4 => &[Form::Linear],
        _ => &[Form::Linear, Form::Power, Form::Logarithmic],
    };
    if forms.is_empty() {
        books.ask(&declarations::NO_DECLINE);
    }
    books.note(&readings::DATA_POINTS);
    let mut fits: Vec<Fit> = forms.iter().filter_map(|&form| qualifying_fit(form, points)).collect();
    fits.retain(|fit| fit.trend.slope() <= 0.0 || books.parameters().flag("historic.rising_rate_allowed"));

    let is_falling_line = |fit: &&Fit| matches!(fit.trend, Trend::Fitted(Form::Linear, line) if line.slope < 0.0);
    let closest = || fits.iter().min_by(|a, b| a.rms_residual_ha_yr.value().total_cmp(&b.rms_residual_ha_yr.value()));
    let chosen = if takes_the_lowest {
        let trends = fits.iter().map(|fit| fit.trend).chain([mean]);
        trends.min_by(|a, b| a.baseline_mean_ha_yr().total_cmp(&b.baseline_mean_ha_yr()))
    } else {
        fits.iter().find(is_falling_line).or_else(closest).map(|fit| fit.trend)
    };
    let trend = chosen.unwrap_or(mean);
    if matches!(trend, Trend::Fitted(Form::Power, _)) {
        books.note(&readings::POWER_LAW);
    }
    if trend.slope() < 0.0 {
        books.note(&readings::REPLAY);
    }
    trend.at(Traced::ONE).figure(format_args!("historic/used/{}/first_year_ha_yr", trend.name()), "step 2.2");
    trend
}
