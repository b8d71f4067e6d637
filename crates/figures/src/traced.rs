//! A number, and the arithmetic on it.

use crate::graph::{Node, NodeId};
use crate::operation::Operation;
use crate::recording::traced;
use standbook_records::unit_of;
use std::cmp::Ordering;
use std::{fmt, iter, ops};

/// The node of a value that has none: a constant, or anything computed outside a recording.
pub(crate) const PLAIN: NodeId = NodeId::MAX;

/// A number that remembers how it came about. It mixes with `f64` in `+ - * /` and in comparisons.
#[derive(Clone, Copy, Debug)]
pub struct Traced {
    pub(crate) value: f64,
    pub(crate) node: NodeId,
}

/// A comparison that stays part of the formula. See [`Test::then`].
#[derive(Clone, Copy, Debug)]
pub struct Test(Operation, Traced, Traced);

impl Traced {
    /// Nothing.
    pub const ZERO: Self = Self::constant(0.0);
    /// The whole.
    pub const ONE: Self = Self::constant(1.0);

    /// A number that is part of an equation.
    pub const fn constant(value: f64) -> Self {
        Traced { value, node: PLAIN }
    }

    /// How many there are of something.
    pub fn count(count: usize) -> Self {
        Self::constant(count as f64)
    }

    /// The degrees of freedom of a standard error. They grow when a larger sample is tried.
    pub fn degrees_of_freedom(count: usize, of_error: Traced) -> Self {
        traced(count as f64, |recorder| {
            let behind = recorder.node_of(of_error);
            recorder.push(count as f64, Node::Freedom { behind })
        })
    }

    /// A value from the project's settings.
    pub fn setting(key: &str, value: f64) -> Self {
        traced(value, |recorder| recorder.setting(key, value, || Node::Setting { key: key.into() }))
    }

    /// A value that the project left out, and where it comes from instead.
    pub fn by_default(key: &str, value: f64, source: &str) -> Self {
        let node = || Node::Default { key: key.into(), source: source.into() };
        traced(value, |recorder| recorder.setting(key, value, node))
    }

    /// The outcome of a method that is no formula, such as an iterative fit, and the values that went into it.
    pub fn computed(method: &str, value: f64, from: &[Traced]) -> Self {
        traced(value, |recorder| {
            let operands = recorder.nodes_of(from);
            recorder.push(value, Node::Computed { method: method.into(), operands })
        })
    }

    /// The bare number. Arithmetic on it is lost to the explanation, so use it only to decide and to word messages.
    pub fn value(self) -> f64 {
        self.value
    }

    /// Makes this a figure of the result, under a path-like name that ends in its unit. Go on with what it returns.
    /// Naming the same value twice is harmless.
    pub fn figure(self, name: impl fmt::Display, equation: &'static str) -> Self {
        traced(self.value, |recorder| {
            let name = name.to_string();
            let unit = unit_of(&name);
            recorder.figure(name, unit, equation, self)
        })
    }

    /// Like [`figure`](Self::figure), for a name whose ending does not spell its unit.
    pub fn figure_in(self, unit: &str, name: impl fmt::Display, equation: &'static str) -> Self {
        traced(self.value, |recorder| recorder.figure(name.to_string(), unit.to_owned(), equation, self))
    }

    /// Gives a step a line of its own in the explanation, without making it a figure of the result.
    #[must_use]
    #[inline]
    pub fn named(self, name: &'static str, equation: &'static str) -> Self {
        traced(self.value, |recorder| {
            let of = recorder.node_of(self);
            recorder.push(self.value, Node::Named { name, equation, of })
        })
    }

    #[inline(always)]
    fn apply<const N: usize>(operation: Operation, operands: [Traced; N]) -> Self {
        Self::made(operation, operation.apply(&operands.map(Traced::value)), &operands)
    }

    fn apply_to_all(operation: Operation, operands: &[Traced]) -> Self {
        let values: Vec<f64> = operands.iter().map(|operand| operand.value).collect();
        Self::made(operation, operation.apply(&values), operands)
    }

    #[inline(always)]
    fn made(operation: Operation, value: f64, operands: &[Traced]) -> Self {
        traced(value, |recorder| {
            let operands = recorder.nodes_of(operands);
            recorder.push(value, Node::Operation { operation, operands })
        })
    }

    /// This to a power.
    #[inline]
    pub fn pow(self, exponent: impl Into<Traced>) -> Self {
        Self::apply(Operation::Power, [self, exponent.into()])
    }

    /// This times itself.
    #[inline]
    pub fn squared(self) -> Self {
        self.pow(2.0)
    }

    /// The smaller of the two.
    #[inline]
    pub fn min(self, other: impl Into<Traced>) -> Self {
        Self::apply(Operation::Min, [self, other.into()])
    }

    /// The larger of the two.
    #[inline]
    pub fn max(self, other: impl Into<Traced>) -> Self {
        Self::apply(Operation::Max, [self, other.into()])
    }

    /// This, held between two limits.
    pub fn clamp(self, low: impl Into<Traced>, high: impl Into<Traced>) -> Self {
        self.max(low).min(high)
    }

    /// This over `whole`, or 0 when the whole is not above 0: for a share of something that may be absent.
    pub fn share_of(self, whole: Traced) -> Self {
        whole.is_above(0.0).then(self / whole, 0.0)
    }

    /// The test `self < other`.
    #[inline]
    pub fn is_below(self, other: impl Into<Traced>) -> Test {
        Test(Operation::IfBelow, self, other.into())
    }

    /// The test `self <= other`.
    #[inline]
    pub fn is_at_most(self, other: impl Into<Traced>) -> Test {
        Test(Operation::IfAtMost, self, other.into())
    }

    /// The test `self > other`.
    #[inline]
    pub fn is_above(self, other: impl Into<Traced>) -> Test {
        other.into().is_below(self)
    }

    /// The test `self >= other`.
    #[inline]
    pub fn is_at_least(self, other: impl Into<Traced>) -> Test {
        other.into().is_at_most(self)
    }

    /// The plain mean, if there are any values.
    pub fn mean(values: impl IntoIterator<Item = Traced>) -> Option<Self> {
        let values: Vec<Traced> = values.into_iter().collect();
        (!values.is_empty()).then(|| Self::apply_to_all(Operation::Mean, &values))
    }

    /// The sample standard deviation (over n − 1), if there are two values or more.
    pub fn standard_deviation(values: &[Traced]) -> Option<Self> {
        (values.len() > 1).then(|| Self::apply_to_all(Operation::StandardDeviation, values))
    }

    /// The value that Student's t stays below with this probability.
    pub fn student_quantile(probability: impl Into<Traced>, degrees_of_freedom: impl Into<Traced>) -> Self {
        Self::apply(Operation::StudentQuantile, [probability.into(), degrees_of_freedom.into()])
    }

    /// The chance that Student's t lies further from zero than this, on either side.
    pub fn student_two_sided_p(self, degrees_of_freedom: impl Into<Traced>) -> Self {
        Self::apply(Operation::StudentTwoSidedP, [self, degrees_of_freedom.into()])
    }

    /// The value that a standard normal variable stays below with this probability.
    pub fn normal_quantile(probability: impl Into<Traced>) -> Self {
        Self::apply(Operation::NormalQuantile, [probability.into()])
    }
}

impl Test {
    /// One value if the test holds, else the other. The one not taken may be undefined.
    #[inline]
    pub fn then(self, value: impl Into<Traced>, otherwise: impl Into<Traced>) -> Traced {
        Traced::apply(self.0, [self.1, self.2, value.into(), otherwise.into()])
    }
}

macro_rules! functions {
    ($($name:ident $operation:ident $about:literal,)*) => {
        impl Traced {$(
            #[doc = $about]
            #[inline]
            pub fn $name(self) -> Self {
                Self::apply(Operation::$operation, [self])
            }
        )*}
    };
}

functions! {
    exp Exp "e to this power.",
    ln Ln "The natural logarithm.",
    log10 Log10 "The common logarithm.",
    sqrt Sqrt "The square root.",
    abs Abs "The size, without the sign.",
    cos Cos "The cosine of an angle in radians.",
    tan Tan "The tangent of an angle in radians.",
    floor Floor "Rounded down.",
    ceil Ceil "Rounded up.",
}

macro_rules! operators {
    ($($operator:ident $method:ident $assigning:ident $assign:ident $operation:ident,)*) => {$(
        impl<T: Into<Traced>> ops::$operator<T> for Traced {
            type Output = Traced;
            #[inline]
            fn $method(self, other: T) -> Traced {
                Traced::apply(Operation::$operation, [self, other.into()])
            }
        }

        impl ops::$operator<Traced> for f64 {
            type Output = Traced;
            #[inline]
            fn $method(self, other: Traced) -> Traced {
                Traced::apply(Operation::$operation, [self.into(), other])
            }
        }

        impl<T: Into<Traced>> ops::$assigning<T> for Traced {
            fn $assign(&mut self, other: T) {
                *self = ops::$operator::$method(*self, other);
            }
        }
    )*};
}

operators! {
    Add add AddAssign add_assign Add,
    Sub sub SubAssign sub_assign Subtract,
    Mul mul MulAssign mul_assign Multiply,
    Div div DivAssign div_assign Divide,
}

impl ops::Neg for Traced {
    type Output = Traced;
    fn neg(self) -> Traced {
        Traced::apply(Operation::Negate, [self])
    }
}

impl iter::Sum for Traced {
    fn sum<I: Iterator<Item = Traced>>(values: I) -> Traced {
        match values.collect::<Vec<_>>().as_slice() {
            [] => Traced::ZERO,
            [only] => *only,
            values => Traced::apply_to_all(Operation::Sum, values),
        }
    }
}

impl From<f64> for Traced {
    fn from(value: f64) -> Self {
        Traced::constant(value)
    }
}

impl Default for Traced {
    fn default() -> Self {
        Traced::ZERO
    }
}

impl<T: Into<Traced> + Copy> PartialEq<T> for Traced {
    fn eq(&self, other: &T) -> bool {
        self.value == (*other).into().value
    }
}

impl<T: Into<Traced> + Copy> PartialOrd<T> for Traced {
    #[inline]
    fn partial_cmp(&self, other: &T) -> Option<Ordering> {
        self.value.partial_cmp(&(*other).into().value)
    }
}

/// Prints six significant digits, or as many decimals as the format asks for.
impl fmt::Display for Traced {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if f.precision().is_some() { self.value.fmt(f) } else { f.pad(&crate::rounded(self.value)) }
    }
}
