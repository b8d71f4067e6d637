//! The part of XPath 1.0 that XLSForm uses, with ODK's functions.

mod dates;
mod evaluate;
mod functions;
mod parse;

pub(crate) use dates::{date_time_text, moment};
pub(crate) use evaluate::{Scalar, Scope, Spot};
pub(crate) use functions::{FUNCTIONS, whole_match};
pub(crate) use parse::parse;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Expr {
    Number(f64),
    Text(String),
    Negate(Box<Expr>),
    /// Operators of one precedence, from the left. A long sum is thus no deeper than a short one.
    Chain(Box<Expr>, Vec<(Operator, Expr)>),
    Call(&'static str, Vec<Expr>),
    /// `${name}`, or the form itself at the start of an absolute path.
    Node(usize),
    /// `.`
    Here,
    Filtered(Box<Expr>, Vec<Expr>),
    Path(Box<Expr>, Vec<Step>),
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Step {
    Parent,
    Child(String, Vec<Expr>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Operator {
    Or,
    And,
    Equal,
    Unequal,
    Less,
    AtMost,
    Greater,
    AtLeast,
    Plus,
    Minus,
    Times,
    Divide,
    Modulo,
    Union,
}

impl Expr {
    pub(crate) fn yes() -> Self {
        Expr::Call("true", Vec::new())
    }
}
