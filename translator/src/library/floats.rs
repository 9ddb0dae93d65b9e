//! Arithmetic on floats.

use funcons::{Primitive, Term, Value};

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
    // `Int64.bits_of_float` shows which NaN OCaml's is.
    table.term("nan : float", |_| {
        Term::literal(f64::from_bits(0x7ff0_0000_0000_0001))
    });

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
        "expm1 : float -> float",
        "expm1",
        "`e` to a power, less 1.",
        f64::exp_m1,
    );
    table.operation(
        "log1p : float -> float",
        "log1p",
        "The natural logarithm of 1 more than a float.",
        f64::ln_1p,
    );
    table.operation(
        "acosh : float -> float",
        "acosh",
        "The inverse hyperbolic cosine.",
        f64::acosh,
    );
    table.operation(
        "asinh : float -> float",
        "asinh",
        "The inverse hyperbolic sine.",
        f64::asinh,
    );
    table.operation(
        "atanh : float -> float",
        "atanh",
        "The inverse hyperbolic tangent.",
        f64::atanh,
    );
    table.operation(
        "Float.cbrt : float -> float",
        "cbrt",
        "The cube root.",
        f64::cbrt,
    );
    table.operation(
        "Float.erf : float -> float",
        "erf",
        "The error function.",
        libm::erf,
    );
    table.operation(
        "Float.erfc : float -> float",
        "erfc",
        "1 less the error function.",
        libm::erfc,
    );
    table.operation(
        "Float.log2 : float -> float",
        "log2",
        "The logarithm to base 2.",
        f64::log2,
    );
    table.operation(
        "Float.exp2 : float -> float",
        "exp2",
        "2 to a power.",
        f64::exp2,
    );
    table.operation(
        "Float.round : float -> float",
        "round",
        "The nearest whole float, a tie going away from 0.",
        f64::round,
    );
    table.operation(
        "Float.trunc : float -> float",
        "trunc",
        "Rounds a float towards 0 to a whole float.",
        f64::trunc,
    );
    table.operation(
        "Float.succ : float -> float",
        "next-float",
        "The least float above this one.",
        f64::next_up,
    );
    table.operation(
        "hypot : float -> float -> float",
        "hypot",
        "The length of a hypotenuse.",
        f64::hypot,
    );
    table.operation(
        "copysign : float -> float -> float",
        "copysign",
        "The first float with the sign of the second.",
        f64::copysign,
    );
    table.operation(
        "Float.fma : float -> float -> float -> float",
        "fma",
        "A product plus a float, rounded once.",
        f64::mul_add,
    );
    table.operation(
        "mod_float : float -> float -> float",
        "float-remainder",
        "The remainder of two floats, with the dividend's sign.",
        |dividend: f64, divisor: f64| dividend % divisor,
    );
    table
        .operation(
            "float_of_int : int -> float",
            "float-of-int",
            "The float nearest to an integer.",
            |number: i64| number as f64,
        )
        .agrees_with(Primitive::ToFloat);
    table
        .operation(
            "int_of_float : float -> int",
            "int-of-float",
            "A float's whole part, wrapped to 63 bits; 0 if it does not fit in 64.",
            |number: f64| Value::wrapping(i64::try_from(number as i128).unwrap_or(0)),
        )
        .agrees_with(Primitive::Truncate);
}
