//! What `Int32`, `Int64` and `Nativeint` are built on. Their arithmetic is written in OCaml, on the
//! [parts](crate::runtime::sized) of a number.
//!
//! Every run pays for each funcon that is registered, so these are few. Each takes its width from
//! an operand, or from a *model* such as `Int32.zero`, and some take their operator as a character.

use funcons::{Argument, Fault, Term, Value};

use super::Activity::Acts;
use super::primitives::Table;
use crate::runtime::display::show_briefly;
use crate::runtime::sized::{SizedInteger, Width};
use crate::runtime::{numerals, raise, raise_constant};
use crate::terms::{
    bound, case_match, else_, funcon, ill_typed_call, pattern_bind, tuple, variant,
};

pub(super) fn define(table: &mut Table) {
    table.term("Int32._make : int -> 'a", |it| make(Width::Int32, it));
    table.term("Int32._number : 'a -> int", |it| parts(Width::Int32, it));
    table.term("Int64._make : int -> int -> 'a", |it| {
        make(Width::Int64, it)
    });
    table.term("Int64._halves : 'a -> 'b", |it| parts(Width::Int64, it));
    table.term("Nativeint._make : int -> int -> 'a", |it| {
        make(Width::Nativeint, it)
    });
    table.term("Nativeint._halves : 'a -> 'b", |it| {
        parts(Width::Nativeint, it)
    });

    table
        .operation(
            "Int64._divide : char -> 'a -> 'a -> 'a",
            "sized-divide",
            "The quotient `/`, remainder `%` or unsigned quotient `u` of two `int64` or `nativeint`. Throws `Division_by_zero`.",
            divide,
        )
        .that(Acts);
    table.operation(
        "Int64._of_float : 'a -> float -> 'a",
        "sized-of-float",
        "The whole part of a float, in the width of the first argument.",
        of_float,
    );
    table
        .operation(
            "Int64._parse : 'a -> string -> 'a",
            "sized-of-string",
            "What a numeral stands for, in the width of the first argument. Throws `Failure`.",
            |SizedInteger { width, .. }, text: String| {
                numerals::integer(&text, width.bits())
                    .map(|number| width.wrap(number))
                    .ok_or_else(|| raise("Failure", &format!("{}.of_string", width.module())))
            },
        )
        .that(Acts);
    table.operation(
        "Int64._convert : char -> 'a -> 'b",
        "sized-convert",
        "An `int32`, `int64` or `nativeint` as `s` a numeral, `f` a float, or `b` the float with its bits.",
        convert,
    );
    table.operation(
        "Int64._bits_of_float : 'a -> float -> 'a",
        "sized-bits-of-float",
        "The bits of a float, in the width of the first argument.",
        |SizedInteger { width, .. }, number: f64| match width {
            Width::Int32 => width.wrap((number as f32).to_bits().into()),
            _ => width.wrap(number.to_bits() as i64),
        },
    );
}

fn make(width: Width, parts: Vec<Term>) -> Term {
    let payload = match <[Term; 1]>::try_from(parts) {
        Ok([number]) => number,
        Err(halves) => tuple(halves),
    };
    variant(width.type_name(), payload)
}

/// What [`make`] was given for the only argument.
fn parts(width: Width, argument: Vec<Term>) -> Term {
    let payload = |part: fn(&str) -> Term| match width {
        Width::Int32 => part("number"),
        _ => tuple(["high", "low"].map(part)),
    };
    let pattern = variant(width.type_name(), payload(pattern_bind));
    let cases = else_([case_match(pattern, payload(bound))], ill_typed_call());
    funcon("give", argument.into_iter().chain([cases]))
}

/// An argument that the program gave. A stuck funcon would show it beside the library's own.
fn operand(value: &Value) -> Result<SizedInteger, Fault> {
    SizedInteger::from_value(value)
        .ok_or_else(|| misuse("an `int32`, `int64` or `nativeint`", value))
}

#[cold]
fn misuse(expected: &str, value: &Value) -> Fault {
    Fault::Explained(format!(
        "expected {expected} here, but got {}",
        show_briefly(value)
    ))
}

fn divide(operator: char, first: Value, second: Value) -> Result<SizedInteger, Fault> {
    let (left, right) = (operand(&first)?, operand(&second)?);
    if left.width != right.width {
        return Err(misuse(
            &format!("a second `{}`", left.width.type_name()),
            &second,
        ));
    }
    let (a, b) = (left.number, right.number);
    Ok(left.width.wrap(match operator {
        _ if b == 0 => return Err(raise_constant("Division_by_zero")),
        '/' => a.wrapping_div(b),
        '%' => a.wrapping_rem(b),
        'u' => (left.unsigned() / right.unsigned()) as i64,
        _ => return Err(Fault::Stuck),
    }))
}

/// A float that does not fit gives the least integer, as on x86-64.
fn of_float(SizedInteger { width, .. }: SizedInteger, float: f64) -> SizedInteger {
    let least = width.wrap(1 << (width.bits() - 1));
    match float.abs() < -(least.number as f64) {
        true => width.wrap(float as i64),
        false => least,
    }
}

fn convert(target: char, integer: Value) -> Result<Value, Fault> {
    let integer = operand(&integer)?;
    Ok(match (target, integer.width) {
        ('s', _) => integer.number.to_string().into(),
        ('f', _) => (integer.number as f64).into(),
        ('b', Width::Int32) => f64::from(f32::from_bits(integer.number as u32)).into(),
        ('b', _) => f64::from_bits(integer.unsigned()).into(),
        _ => return Err(Fault::Stuck),
    })
}
