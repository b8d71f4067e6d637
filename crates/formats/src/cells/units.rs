//! Values in another unit than their column's.

use crate::names::snake_case;
use standbook_records::{Column, Fault};
use std::f64::consts::PI;

#[derive(Clone, Copy, PartialEq)]
enum Quantity {
    Length,
    Area,
    Volume,
    Mass,
    Density,
    Share,
    Angle,
}

/// A unit is `factor` × 10^`power` of its quantity's base. The powers are apart so that 279 mm is exactly 27.9 cm.
#[derive(PartialEq)]
pub(crate) struct Unit {
    /// In snake_case, parted by spaces. The first is how a cell writes it.
    names: &'static str,
    quantity: Quantity,
    factor: f64,
    power: i32,
}

const fn unit(names: &'static str, quantity: Quantity, factor: f64, power: i32) -> Unit {
    Unit { names, quantity, factor, power }
}

/// The inch, foot, acre and pound are the international ones of 1959.
const UNITS: &[Unit] = &[
    unit("mm millimetres millimeters", Quantity::Length, 1.0, -3),
    unit("cm centimetres centimeters", Quantity::Length, 1.0, -2),
    unit("dm", Quantity::Length, 1.0, -1),
    unit("m metres meters meter metros", Quantity::Length, 1.0, 0),
    unit("km", Quantity::Length, 1.0, 3),
    unit("in inch inches", Quantity::Length, 2.54, -2),
    unit("ft feet", Quantity::Length, 0.3048, 0),
    unit("cm2", Quantity::Area, 1.0, -4),
    unit("m2", Quantity::Area, 1.0, 0),
    unit("ha hectares", Quantity::Area, 1.0, 4),
    unit("km2", Quantity::Area, 1.0, 6),
    unit("ac acres", Quantity::Area, 0.404_685_642_24, 4),
    unit("cm3 ml cc", Quantity::Volume, 1.0, -6),
    unit("l litres liters", Quantity::Volume, 1.0, -3),
    unit("m3", Quantity::Volume, 1.0, 0),
    unit("g grams", Quantity::Mass, 1.0, -3),
    unit("kg", Quantity::Mass, 1.0, 0),
    unit("t tonnes", Quantity::Mass, 1.0, 3),
    unit("lb", Quantity::Mass, 0.453_592_37, 0),
    unit("g_cm3 g_cm_3 g_cc g_ml t_m3", Quantity::Density, 1.0, 3),
    unit("kg_m3 kg_m_3", Quantity::Density, 1.0, 0),
    unit("fraction", Quantity::Share, 1.0, 0),
    unit("percent pct", Quantity::Share, 1.0, -2),
    unit("g_kg", Quantity::Share, 1.0, -3),
    unit("deg degrees", Quantity::Angle, 1.0, 0),
];

impl Unit {
    /// The unit of a name in snake_case.
    pub(crate) fn named(name: &str) -> Option<&'static Unit> {
        UNITS.iter().find(|unit| unit.names.split(' ').any(|own| own == name))
    }

    pub(crate) fn of(column: &Column) -> Option<&'static Unit> {
        Unit::named(&snake_case(&column.unit())).filter(|_| column.is_number())
    }

    fn name(&self) -> &'static str {
        self.names.split(' ').next().unwrap_or_default()
    }
}

/// How a file's numbers become a column's.
#[derive(Clone, Copy)]
pub(crate) struct Conversion {
    from: &'static Unit,
    to: &'static Unit,
    is_girth: bool,
}

impl Conversion {
    /// None if the column's values cannot be given in that unit. A slope can, as a percentage.
    pub(crate) fn new(from: &'static Unit, column: &Column, is_girth: bool) -> Option<Self> {
        let to = Unit::of(column)?;
        let is_slope = from.name() == "percent" && to.quantity == Quantity::Angle;
        let fits = (from.quantity == to.quantity || is_slope) && (!is_girth || to.quantity == Quantity::Length);
        fits.then_some(Conversion { from, to, is_girth })
    }

    /// From a mapping's words.
    pub(crate) fn stated(unit: Option<&str>, column: &Column, is_girth: bool) -> Result<Self, Fault> {
        let from = unit.map_or(Unit::of(column), |unit| Unit::named(&snake_case(unit)));
        from.and_then(|from| Conversion::new(from, column, is_girth)).ok_or_else(|| {
            let cure = match units_for(column).join(", ") {
                units if units.is_empty() || is_girth => "Remove `unit` and `girth` from its mapping".to_owned(),
                units => format!("Give one of these as its `unit`: {units}"),
            };
            Fault::new(format!("the column cannot be converted from `{}`", unit.unwrap_or("girth")), cure)
        })
    }

    /// The file's unit, as it may follow a number.
    pub(crate) fn unit(self) -> &'static str {
        if self.from.name() == "percent" { "%" } else { self.from.name() }
    }

    pub(crate) fn unit_name(self) -> &'static str {
        self.from.name()
    }

    pub(crate) fn is_girth(self) -> bool {
        self.is_girth
    }

    pub(crate) fn apply(self, value: f64) -> f64 {
        let value = shifted(value, self.from.power - self.to.power) * self.from.factor / self.to.factor;
        match self.from.quantity == self.to.quantity {
            true if self.is_girth => value / PI,
            true => value,
            false => value.atan().to_degrees(),
        }
    }
}

/// The units that a column's values can be converted from.
pub(crate) fn units_for(column: &Column) -> Vec<&'static str> {
    UNITS.iter().filter(|unit| Conversion::new(unit, column, false).is_some()).map(Unit::name).collect()
}

/// The number with its decimal point moved to the right, which multiplying would get wrong in the last digit.
pub(crate) fn shifted(number: f64, places: i32) -> f64 {
    if places == 0 { number } else { format!("{number}e{places}").parse().unwrap_or(number) }
}
