//! Arithmetic on floats.

use funcons::{Term, Value};

use super::primitives::Table;

/// The functions that a standard funcon computes as OCaml does.
const STANDARD: &[(&str, &str)] = &[
    ("(+.) : float -> float -> float", "float-add"),
    ("(-.) : float -> float -> float", "float-subtract"),
    ("(*.) : float -> float -> float", "float-multiply"),
    ("(/.) : float -> float -> float", "float-divide"),
    ("(**) : float -> float -> float", "float-float-power"),
    ("(~-.) : float -> float", "float-negate"),
    ("abs_float : float -> float", "float-absolute-value"),
    ("sqrt : float -> float", "float-sqrt"),
    ("exp : float -> float", "float-exp"),
    ("log : float -> float", "float-log"),
    ("log10 : float -> float", "float-log10"),
    ("cos : float -> float", "float-cos"),
    ("sin : float -> float", "float-sin"),
    ("tan : float -> float", "float-tan"),
    ("acos : float -> float", "float-acos"),
    ("asin : float -> float", "float-asin"),
    ("atan : float -> float", "float-atan"),
    ("atan2 : float -> float -> float", "float-atan2"),
    ("cosh : float -> float", "float-cosh"),
    ("sinh : float -> float", "float-sinh"),
    ("tanh : float -> float", "float-tanh"),
];

pub(super) fn define(table: &mut Table) {
    for (declaration, funcon) in STANDARD {
        table.float(declaration, funcon);
    }
    table.term("infinity : float", |_| Term::literal(f64::INFINITY));
    table.term("neg_infinity : float", |_| Term::literal(f64::NEG_INFINITY));
    table.term("nan : float", |_| Term::literal(f64::NAN));

    table.operation(
        "ceil : float -> float",
        "ceiling",
        "Rounds a float up to a whole float.",
        f64::ceil,
    );
    table.operation(
        "floor : float -> float",
        "floor",
        "Rounds a float down to a whole float.",
        f64::floor,
    );
    table.operation(
        "mod_float : float -> float -> float",
        "float-remainder",
        "The remainder of two floats, with the dividend's sign.",
        |dividend: f64, divisor: f64| dividend % divisor,
    );
    table.operation(
        "float_of_int : int -> float",
        "float-of-int",
        "The float nearest to an integer.",
        |number: i64| number as f64,
    );
    table.operation(
        "int_of_float : float -> int",
        "int-of-float",
        "A float's whole part, wrapped to 63 bits; 0 if it does not fit in 64.",
        |number: f64| Value::wrapping(i64::try_from(number as i128).unwrap_or(0)),
    );
}
