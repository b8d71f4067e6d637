//! Arithmetic on a batch of draws at once, in single precision and without branches, so that it compiles to vector
//! instructions. The widest that the processor has are chosen at run time; all give the same bits.
//!
//! A random number is a hash of its key and the draw's number. So no generator has a state, and the result does not
//! depend on which thread draws what.

use crate::chance::scramble;
use crate::operation::Operation;
use multiversion::multiversion;
use std::f32::consts::{FRAC_1_SQRT_2, FRAC_PI_2, LN_2, LOG2_E, LOG10_E};

pub(super) const BATCH: usize = 1024;
pub(super) type Lanes = [f32; BATCH];

/// One number for the whole batch, or one for each draw.
#[derive(Clone, Copy)]
pub(super) enum Operand<'a> {
    Same(f32),
    Each(&'a Lanes),
}

impl Operand<'_> {
    #[inline(always)]
    pub(super) fn at(self, lane: usize) -> f32 {
        match self {
            Operand::Same(value) => value,
            Operand::Each(values) => values[lane],
        }
    }
}

#[inline(always)]
fn fill(out: &mut Lanes, a: Operand<'_>, b: Operand<'_>, f: impl Fn(f32, f32) -> f32) {
    match (a, b) {
        (Operand::Each(a), Operand::Each(b)) => (0..BATCH).for_each(|lane| out[lane] = f(a[lane], b[lane])),
        (Operand::Each(a), Operand::Same(b)) => (0..BATCH).for_each(|lane| out[lane] = f(a[lane], b)),
        (Operand::Same(a), Operand::Each(b)) => (0..BATCH).for_each(|lane| out[lane] = f(a, b[lane])),
        (Operand::Same(a), Operand::Same(b)) => out.fill(f(a, b)),
    }
}

#[multiversion(targets("x86_64+avx512f", "x86_64+avx2"))]
pub(super) fn operate<'a>(operation: Operation, operands: &[Operand<'a>], out: &mut Lanes) {
    let (a, b) = (operands[0], operands.get(1).copied().unwrap_or(Operand::Same(0.0)));
    match (operation, b) {
        (Operation::Add, _) => fill(out, a, b, |a, b| a + b),
        (Operation::Subtract, _) => fill(out, a, b, |a, b| a - b),
        (Operation::Multiply, _) => fill(out, a, b, |a, b| a * b),
        (Operation::Divide, Operand::Same(b)) => fill(out, a, Operand::Same(1.0 / b), |a, b| a * b),
        (Operation::Divide, _) => fill(out, a, b, |a, b| a / b),
        (Operation::Power, Operand::Same(2.0)) => fill(out, a, b, |a, _| a * a),
        (Operation::Power, Operand::Same(3.0)) => fill(out, a, b, |a, _| a * a * a),
        (Operation::Power, Operand::Same(power)) if power.fract() != 0.0 => fill(out, a, b, |a, b| exp(b * ln(a))),
        (Operation::Negate, _) => fill(out, a, b, |a, _| -a),
        (Operation::Exp, _) => fill(out, a, b, |a, _| exp(a)),
        (Operation::Ln, _) => fill(out, a, b, |a, _| ln(a)),
        (Operation::Log10, _) => fill(out, a, b, |a, _| ln(a) * LOG10_E),
        (Operation::Sqrt, _) => fill(out, a, b, |a, _| a.sqrt()),
        (Operation::Max, _) => fill(out, a, b, |a, b| if a < b { b } else { a }),
        (Operation::IfBelow | Operation::IfAtMost, Operand::Same(b)) if matches!(a, Operand::Same(_)) => {
            let holds = a.at(0) < b || (operation == Operation::IfAtMost && a.at(0) == b);
            fill(out, operands[if holds { 2 } else { 3 }], a, |chosen, _| chosen);
        }
        _ => {
            let mut values = vec![0.0; operands.len()];
            for (lane, out) in out.iter_mut().enumerate() {
                values.iter_mut().zip(operands).for_each(|(value, operand)| *value = operand.at(lane).into());
                *out = operation.apply(&values) as f32;
            }
        }
    }
}

#[multiversion(targets("x86_64+avx512f", "x86_64+avx2"))]
pub(super) fn add_to(totals: &mut [f64], terms: &Lanes) {
    totals.iter_mut().zip(terms).for_each(|(total, &term)| *total += f64::from(term));
}

/// Standard normal numbers, two from each pair of uniform ones (Box and Muller 1958).
#[multiversion(targets("x86_64+avx512f", "x86_64+avx2"))]
pub(super) fn normal(key: u64, out: &mut Lanes) {
    let (first, second) = out.split_at_mut(BATCH / 2);
    let angle_key = scramble(key);
    for (lane, (first, second)) in first.iter_mut().zip(second).enumerate() {
        (*first, *second) = normal_pair(bits(key, lane as u32), bits(angle_key, lane as u32));
    }
}

/// Normal numbers between `low` and `high`.
#[multiversion(targets("x86_64+avx512f", "x86_64+avx2"))]
pub(super) fn truncated_normal<'a>(key: u64, operands: [Operand<'a>; 4], out: &mut Lanes) {
    /// The mean lies between the limits, so this many misses happen only where they leave no room.
    const MOST_TRIES: usize = 64;
    let [mean, deviation, low, high] = operands;
    let mut standard = [0.0; BATCH];
    normal(key, &mut standard);
    let mut scaled = [0.0; BATCH];
    fill(&mut scaled, Operand::Each(&standard), deviation, |z, deviation| z * deviation);
    fill(out, Operand::Each(&scaled), mean, |offset, mean| offset + mean);

    let (low, high) = (low.at(0), high.at(0));
    let is_inside = |value: f32| (value >= low) & (value <= high);
    for (block, values) in out.chunks_exact_mut(32).enumerate() {
        if values.iter().fold(true, |all, &value| all & is_inside(value)) {
            continue;
        }
        for (lane, value) in (block * 32..).zip(values).filter(|(_, value)| !is_inside(**value)) {
            let keys = std::iter::successors(Some(scramble(!key)), |&key| Some(scramble(key)));
            let again = keys.map(|key| normal_pair(bits(key, lane as u32), bits(!key, lane as u32)).0);
            let mut again = again.map(|z| mean.at(lane) + deviation.at(lane) * z).take(MOST_TRIES);
            *value = again.find(|&value| is_inside(value)).unwrap_or(mean.at(lane));
        }
    }
}

#[multiversion(targets("x86_64+avx512f", "x86_64+avx2"))]
pub(super) fn bernoulli(key: u64, probability: f32, out: &mut Lanes) {
    for (lane, out) in out.iter_mut().enumerate() {
        *out = if uniform(bits(key, lane as u32)) < probability { 1.0 } else { 0.0 };
    }
}

/// Two rounds of Wellons' lowbias32 mixer, each keyed with half of the key.
#[inline(always)]
fn bits(key: u64, lane: u32) -> u32 {
    let mix = |x: u32| {
        let x = (x ^ (x >> 16)).wrapping_mul(0x7feb_352d);
        let x = (x ^ (x >> 15)).wrapping_mul(0x846c_a68b);
        x ^ (x >> 16)
    };
    mix(mix(lane.wrapping_add(key as u32)) ^ (key >> 32) as u32)
}

/// Above 0 and at most 1, from all but the lowest bit.
#[inline(always)]
fn uniform(bits: u32) -> f32 {
    ((bits >> 1) as i32 as f32 + 0.5) / 2_147_483_648.0
}

/// The angle runs over half a turn, where short series suffice; a spare bit mirrors it to the other half.
#[inline(always)]
fn normal_pair(radius_bits: u32, angle_bits: u32) -> (f32, f32) {
    let radius = (-2.0 * ln_of_positive(uniform(radius_bits))).abs().sqrt();
    let angle = (2.0 * uniform(angle_bits) - 1.0) * FRAC_PI_2;
    let sine = angle * series(angle * angle, [1.0, -1.0 / 6.0, 1.0 / 120.0, -1.0 / 5040.0, 1.0 / 362_880.0]);
    let cosine = series(angle * angle, [1.0, -0.5, 1.0 / 24.0, -1.0 / 720.0, 1.0 / 40_320.0, -1.0 / 3_628_800.0]);
    (radius * sine, f32::from_bits((radius * cosine).to_bits() ^ (angle_bits << 31)))
}

#[inline(always)]
fn series<const N: usize>(x: f32, coefficients: [f32; N]) -> f32 {
    coefficients[..N - 1].iter().rev().fold(coefficients[N - 1], |sum, &coefficient| sum * x + coefficient)
}

#[inline(always)]
fn ln(x: f32) -> f32 {
    let beyond = if x == 0.0 { f32::NEG_INFINITY } else { f32::NAN };
    if x > 0.0 { ln_of_positive(x) } else { beyond }
}

/// With x = m 2ᵉ and m within √2 of 1, ln m = 2 artanh((m − 1)/(m + 1)).
#[inline(always)]
fn ln_of_positive(x: f32) -> f32 {
    let exponent = (x.to_bits().wrapping_sub(FRAC_1_SQRT_2.to_bits()) as i32) >> 23;
    let mantissa = f32::from_bits(x.to_bits().wrapping_sub((exponent as u32) << 23));
    let s = (mantissa - 1.0) / (mantissa + 1.0);
    exponent as f32 * LN_2 + s * series(s * s, [2.0, 2.0 / 3.0, 2.0 / 5.0, 2.0 / 7.0])
}

/// With x = n ln 2 + r, eˣ = 2ⁿ eʳ. Adding 1.5 × 2²³ rounds to a whole number and leaves it in the low bits.
#[inline(always)]
fn exp(x: f32) -> f32 {
    const ROUNDER: f32 = 12_582_912.0;
    let x = x.clamp(-87.0, 88.0);
    let shifted = x * LOG2_E + ROUNDER;
    let r = x - (shifted - ROUNDER) * LN_2;
    let power_of_two = f32::from_bits(shifted.to_bits().wrapping_add(127) << 23);
    power_of_two * series(r, [1.0, 1.0, 0.5, 1.0 / 6.0, 1.0 / 24.0, 1.0 / 120.0, 1.0 / 720.0])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn exp_and_ln_agree_with_the_standard_library() {
        for step in -2000..2000 {
            let x = step as f32 / 100.0;
            assert!((exp(x) / x.exp() - 1.0).abs() < 3e-6, "exp {x}");
            assert!((ln(x.exp()) - x).abs() < 3e-6, "ln of exp {x}");
        }
        assert!(ln(-1.0).is_nan() && exp(f32::NAN).is_nan() && exp(0.5 * ln(0.0)) < 1e-30);
    }

    fn batches(draw: impl Fn(u64, &mut Lanes)) -> Vec<f64> {
        let batch = |key| {
            let mut out = [0.0; BATCH];
            draw(scramble(key), &mut out);
            out.map(f64::from)
        };
        (0..200).flat_map(batch).collect()
    }

    fn mean(values: impl Iterator<Item = f64>) -> f64 {
        let (sum, count) = values.fold((0.0, 0.0), |(sum, count), value| (sum + value, count + 1.0));
        sum / count
    }

    #[test]
    fn normal_numbers_have_the_normal_moments_and_tails_and_are_independent() {
        let z = batches(normal);
        for (power, expected, tolerance) in [(1, 0.0, 0.01), (2, 1.0, 0.01), (3, 0.0, 0.03), (4, 3.0, 0.08)] {
            assert!((mean(z.iter().map(|z| z.powi(power))) - expected).abs() < tolerance, "moment {power}");
        }
        assert!((mean(z.iter().map(|&z| f64::from(z > 1.959964))) - 0.025).abs() < 0.0012);
        for lag in [1, BATCH / 2, BATCH] {
            assert!(mean(z.iter().zip(&z[lag..]).map(|(a, b)| a * b)).abs() < 0.01, "lag {lag}");
        }
    }

    #[test]
    fn a_truncated_normal_is_conditioned_and_not_clamped() {
        // A half-normal has the mean √(2/π); clamping would give half of that.
        let half = batches(|key, out| truncated_normal(key, [0.0, 1.0, 0.0, 99.0].map(Operand::Same), out));
        assert!((mean(half.into_iter()) - 0.797885).abs() < 0.005);
        assert!((mean(batches(|key, out| bernoulli(key, 0.05, out)).into_iter()) - 0.05).abs() < 0.002);
    }
}
