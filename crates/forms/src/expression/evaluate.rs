//! Values, operators and paths. As in ODK, an unanswered question is the empty text, and as a number NaN, never 0.

use super::{Expr, Operator, Step, dates};
use crate::interview::{Place, State};
use crate::lists::List;

/// ODK takes numbers this close for equal, so that 0.1 + 0.2 = 0.3.
const EQUAL_WITHIN: f64 = 1e-12;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Scalar {
    Bool(bool),
    Number(f64),
    Text(String),
}

impl Scalar {
    pub(crate) const EMPTY: Scalar = Scalar::Text(String::new());

    pub(crate) fn is_empty(&self) -> bool {
        matches!(self, Scalar::Text(text) if text.is_empty())
    }

    pub(crate) fn text(self) -> String {
        match self {
            Scalar::Bool(truth) => truth.to_string(),
            Scalar::Number(number) if number.is_infinite() => number.to_string().replace("inf", "Infinity"),
            Scalar::Number(number) => (number + 0.0).to_string(),
            Scalar::Text(text) => text,
        }
    }

    pub(crate) fn truth(&self) -> bool {
        match self {
            Scalar::Bool(truth) => *truth,
            Scalar::Number(number) => *number != 0.0 && !number.is_nan(),
            Scalar::Text(text) => !text.is_empty(),
        }
    }
}

/// A node that a path can lead to.
#[derive(Clone, Debug)]
pub(crate) enum Spot<'a> {
    Place(Place),
    /// `instance('list')`, and then its `root`.
    Instance(&'a List),
    Root(&'a List),
    Row(&'a List, usize),
    Cell(&'a List, usize, usize),
}

pub(super) enum Outcome<'a> {
    One(Scalar),
    Spots(Vec<Spot<'a>>),
}

/// Where an expression is evaluated.
#[derive(Clone, Copy)]
pub(crate) struct Scope<'s, 'a> {
    pub(super) state: &'s State<'a>,
    /// The question that it belongs to: `current()`.
    pub(super) current: &'s Place,
    /// `.` inside a filter, with its position and how many there are.
    pub(super) here: Option<(&'s Spot<'a>, usize, usize)>,
}

impl<'s, 'a> Scope<'s, 'a> {
    pub(crate) fn new(state: &'s State<'a>, current: &'s Place) -> Self {
        Scope { state, current, here: None }
    }

    pub(crate) fn scalar(self, expr: &Expr) -> Scalar {
        self.first(self.evaluate(expr))
    }

    pub(crate) fn text(self, expr: &Expr) -> String {
        self.scalar(expr).text()
    }

    pub(crate) fn number(self, expr: &Expr) -> f64 {
        self.as_number(&self.scalar(expr))
    }

    pub(crate) fn truth(self, expr: &Expr) -> bool {
        let is_a_group = |spot: &Spot<'_>| match spot {
            Spot::Place(place) => !self.state.form.nodes[place.node].holds_value(),
            other => !matches!(other, Spot::Cell(..)),
        };
        match self.evaluate(expr) {
            Outcome::Spots(spots) if spots.len() > 1 || spots.iter().any(is_a_group) => true,
            outcome => self.first(outcome).truth(),
        }
    }

    pub(crate) fn as_number(self, value: &Scalar) -> f64 {
        match value {
            Scalar::Bool(truth) => f64::from(*truth),
            Scalar::Number(number) => *number,
            Scalar::Text(text) => {
                let is_plain = text.trim().bytes().all(|it| it.is_ascii_digit() || matches!(it, b'.' | b'-'));
                let plain = text.trim().parse().ok().filter(|_| is_plain);
                plain.or_else(|| dates::days(text, *self.state.now.offset())).unwrap_or(f64::NAN)
            }
        }
    }

    /// A value as a question of a date type holds it.
    pub(crate) fn as_moment(self, value: &Scalar) -> Option<chrono::NaiveDateTime> {
        dates::from_days(self.as_number(value))
    }

    /// Those of some nodes that pass a filter.
    pub(crate) fn filter(self, spots: Vec<Spot<'a>>, filter: &Expr) -> Vec<Spot<'a>> {
        let passes = |(spot, position): (&Spot<'a>, usize)| {
            let scope = Scope { state: self.state, current: self.current, here: Some((spot, position, spots.len())) };
            match scope.evaluate(filter) {
                Outcome::One(Scalar::Number(number)) => number == position as f64,
                Outcome::One(value) => value.truth(),
                Outcome::Spots(found) => found.iter().any(|spot| scope.value_of(spot).truth()),
            }
        };
        spots.iter().zip(1..).filter(|&it| passes(it)).map(|(spot, _)| spot.clone()).collect()
    }

    pub(super) fn first(self, outcome: Outcome<'a>) -> Scalar {
        match outcome {
            Outcome::One(value) => value,
            Outcome::Spots(spots) => spots.first().map_or(Scalar::EMPTY, |spot| self.value_of(spot)),
        }
    }

    pub(super) fn all(self, outcome: Outcome<'a>) -> Vec<Scalar> {
        match outcome {
            Outcome::One(value) => vec![value],
            Outcome::Spots(spots) => spots.iter().map(|spot| self.value_of(spot)).collect(),
        }
    }

    pub(super) fn spots(self, expr: &Expr) -> Vec<Spot<'a>> {
        match self.evaluate(expr) {
            Outcome::Spots(spots) => spots,
            Outcome::One(_) => Vec::new(),
        }
    }

    pub(super) fn value_of(self, spot: &Spot<'a>) -> Scalar {
        let value = match spot {
            Spot::Place(place) => self.state.value(place),
            Spot::Cell(list, row, column) => Scalar::Text(list.cell(*row, *column).to_owned()),
            _ => Scalar::EMPTY,
        };
        match &value {
            Scalar::Text(text) if !self.state.spend(text.len() / 64) => Scalar::EMPTY,
            _ => value,
        }
    }

    pub(super) fn evaluate(self, expr: &Expr) -> Outcome<'a> {
        let Some(_level) = self.state.descend() else { return Outcome::One(Scalar::EMPTY) };
        let outcome = match expr {
            Expr::Number(number) => Outcome::One(Scalar::Number(*number)),
            Expr::Text(text) => Outcome::One(Scalar::Text(text.clone())),
            Expr::Negate(operand) => Outcome::One(Scalar::Number(-self.number(operand))),
            Expr::Chain(first, rest) => self.chain(first, rest),
            Expr::Call(name, arguments) => self.call(name, arguments),
            Expr::Node(node) => {
                Outcome::Spots(self.state.seen_from(*node, self.current).into_iter().map(Spot::Place).collect())
            }
            Expr::Here => Outcome::Spots(vec![self.here.map_or(Spot::Place(self.current.clone()), |it| it.0.clone())]),
            Expr::Filtered(start, filters) => Outcome::Spots(self.filter_all(self.spots(start), filters)),
            Expr::Path(start, steps) => Outcome::Spots(steps.iter().fold(self.spots(start), |spots, step| {
                let next: Vec<_> = spots.iter().flat_map(|spot| self.step(spot, step)).collect();
                if matches!(step, Step::Parent) { distinct(next) } else { next }
            })),
        };
        let cost = match &outcome {
            Outcome::Spots(spots) => spots.len(),
            Outcome::One(Scalar::Text(text)) => text.len() / 64,
            Outcome::One(_) => 0,
        };
        if self.state.spend(cost) { outcome } else { Outcome::One(Scalar::EMPTY) }
    }

    fn filter_all(self, spots: Vec<Spot<'a>>, filters: &[Expr]) -> Vec<Spot<'a>> {
        filters.iter().fold(spots, |spots, filter| self.filter(spots, filter))
    }

    fn step(self, from: &Spot<'a>, step: &Step) -> Vec<Spot<'a>> {
        let Step::Child(name, filters) = step else {
            return match *from {
                Spot::Place(ref place) if place.node != 0 => vec![Spot::Place(self.state.parent(place))],
                Spot::Cell(list, row, _) => vec![Spot::Row(list, row)],
                Spot::Row(list, _) => vec![Spot::Root(list)],
                _ => Vec::new(),
            };
        };
        let children = match *from {
            Spot::Place(ref place) => {
                let places = self.state.form.child(place.node, name).map(|child| self.state.places(child, &place.at));
                places.into_iter().flatten().filter(|it| self.state.is_relevant(it)).map(Spot::Place).collect()
            }
            Spot::Instance(list) if name == "root" => vec![Spot::Root(list)],
            Spot::Root(list) if name == "item" => (0..list.rows.len()).map(|row| Spot::Row(list, row)).collect(),
            Spot::Row(list, row) => {
                let translated = || {
                    let label = list.label(row, name, &self.state.reading)?;
                    list.rows[row].iter().position(|cell| cell == label)
                };
                translated().or(list.column(name)).map(|column| Spot::Cell(list, row, column)).into_iter().collect()
            }
            _ => Vec::new(),
        };
        if self.state.spend(children.len()) { self.filter_all(children, filters) } else { Vec::new() }
    }

    fn chain(self, first: &Expr, rest: &[(Operator, Expr)]) -> Outcome<'a> {
        let operands = || [first].into_iter().chain(rest.iter().map(|(_, operand)| operand));
        match rest[0].0 {
            Operator::Or => Outcome::One(Scalar::Bool(operands().any(|operand| self.truth(operand)))),
            Operator::And => Outcome::One(Scalar::Bool(operands().all(|operand| self.truth(operand)))),
            Operator::Union => Outcome::Spots(distinct(operands().flat_map(|operand| self.spots(operand)).collect())),
            _ => rest.iter().fold(self.evaluate(first), |left, (operator, right)| {
                Outcome::One(self.operate(left, *operator, self.evaluate(right)))
            }),
        }
    }

    fn operate(self, left: Outcome<'a>, operator: Operator, right: Outcome<'a>) -> Scalar {
        let [left, right] = [left, right].map(|side| Some(self.all(side)).filter(|all| !all.is_empty()));
        let [left, right] = [left, right].map(|side| side.unwrap_or(vec![Scalar::EMPTY]));
        let numbers = || (self.as_number(&left[0]), self.as_number(&right[0]));
        let arithmetic = |apply: fn((f64, f64)) -> f64| Scalar::Number(apply(numbers()));
        match operator {
            Operator::Plus => arithmetic(|(a, b)| a + b),
            Operator::Minus => arithmetic(|(a, b)| a - b),
            Operator::Times => arithmetic(|(a, b)| a * b),
            Operator::Divide => arithmetic(|(a, b)| a / b),
            Operator::Modulo => arithmetic(|(a, b)| a % b),
            _ => Scalar::Bool(
                self.state.spend(left.len() * right.len())
                    && left.iter().any(|left| right.iter().any(|right| self.compare(left, operator, right))),
            ),
        }
    }

    fn compare(self, left: &Scalar, operator: Operator, right: &Scalar) -> bool {
        let is_equal = || match (left, right) {
            (Scalar::Bool(_), _) | (_, Scalar::Bool(_)) => left.truth() == right.truth(),
            (Scalar::Text(left), Scalar::Text(right)) => left == right,
            _ => (self.as_number(left) - self.as_number(right)).abs() < EQUAL_WITHIN,
        };
        match operator {
            Operator::Equal => is_equal(),
            Operator::Unequal => !is_equal(),
            Operator::Less => self.as_number(left) < self.as_number(right),
            Operator::AtMost => self.as_number(left) <= self.as_number(right),
            Operator::Greater => self.as_number(left) > self.as_number(right),
            _ => self.as_number(left) >= self.as_number(right),
        }
    }
}

fn distinct(mut spots: Vec<Spot<'_>>) -> Vec<Spot<'_>> {
    let mut seen = std::collections::HashSet::new();
    spots.retain(|spot| if let Spot::Place(place) = spot { seen.insert(place.clone()) } else { true });
    spots
}
