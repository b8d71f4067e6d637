//! How independent errors add up (IPCC 2006 Guidelines, volume 1, equations 3.1 and 3.2).

use standbook_figures::Traced;

/// √Σx². Of half-widths it is the half-width of a sum; of uncertainty fractions, the uncertainty of a product.
pub(crate) fn root_sum_of_squares(terms: impl IntoIterator<Item = Traced>) -> Traced {
    terms.into_iter().map(Traced::squared).sum::<Traced>().sqrt()
}

/// The uncertainty fraction of a sum, from each term's value and uncertainty fraction; 0 where the sum is 0.
pub(crate) fn uncertainty_of_sum(terms: &[(Traced, Traced)]) -> Traced {
    let half_width = root_sum_of_squares(terms.iter().map(|&(value, uncertainty)| value * uncertainty));
    half_width.share_of(terms.iter().map(|&(value, _)| value).sum::<Traced>().abs())
}
