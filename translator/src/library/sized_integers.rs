//! What `Int32`, `Int64` and `Nativeint` are built on.
//!
//! Every run pays for each funcon that is registered, so these are few. Each takes its width from
//! an operand, or from a *model* such as `Int32.zero`, and some take their operator as a character.

use funcons::{Argument, Fault, Term, Value};

use super::Activity::Acts;
use super::primitives::Table;
use crate::runtime::display::show_briefly;
use crate::runtime::sized::{SizedInteger, Width, machine_integer};
use crate::runtime::{numerals, raise, raise_constant};
use crate::terms::variant;

pub(super) fn define(table: &mut Table) {
    table.term("Int32.zero : int32", |_| zero(Width::Int32));
    table.term("Int64.zero : int64", |_| zero(Width::Int64));
    table.term("Nativeint.zero : nativeint", |_| zero(Width::Nativeint));

    table
        .operation(
            "Int64._operate : char -> 'a -> 'a -> 'a",
            "sized-operate",
            "One of `+ - * / % & | ^`, or `u` for unsigned division, on two `int32`, `int64` or `nativeint`. Throws `Division_by_zero`.",
            operate,
        )
        .that(Acts);
    table.operation(
        "Int64._shift : char -> 'a -> int -> 'a",
        "sized-shift",
        "Shifts an `int32`, `int64` or `nativeint`: `<` left, `>` right, or `u` right as unsigned.",
        shift,
    );
    table.operation(
        "Int64._like : 'a -> 'b -> 'a",
        "sized-like",
        "An integer or the whole part of a float, in the width of the first argument.",
        like,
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
        "An `int32`, `int64` or `nativeint` as `n` a number, `i` an `int`, `s` a numeral, `f` a float, or `b` the float with its bits.",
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

fn zero(width: Width) -> Term {
    variant(width.type_name(), Term::literal(0))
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

fn operate(operator: char, first: Value, second: Value) -> Result<SizedInteger, Fault> {
    let (left, right) = (operand(&first)?, operand(&second)?);
    if left.width != right.width {
        return Err(misuse(
            &format!("a second `{}`", left.width.type_name()),
            &second,
        ));
    }
    let (a, b) = (left.number, right.number);
    Ok(left.width.wrap(match operator {
        '+' => a.wrapping_add(b),
        '-' => a.wrapping_sub(b),
        '*' => a.wrapping_mul(b),
        '&' => a & b,
        '|' => a | b,
        '^' => a ^ b,
        '/' | '%' | 'u' if b == 0 => return Err(raise_constant("Division_by_zero")),
        '/' => a.wrapping_div(b),
        '%' => a.wrapping_rem(b),
        'u' => (left.unsigned() / right.unsigned()) as i64,
        _ => return Err(Fault::Stuck),
    }))
}

/// OCaml leaves counts outside the width unspecified; processors take them modulo the width.
fn shift(direction: char, integer: Value, count: Value) -> Result<SizedInteger, Fault> {
    let integer = operand(&integer)?;
    let count = count
        .as_small_integer()
        .ok_or_else(|| misuse("an `int`", &count))?;
    let count = count as u32 % integer.width.bits();
    Ok(integer.width.wrap(match direction {
        '<' => integer.number << count,
        '>' => integer.number >> count,
        'u' => (integer.unsigned() >> count) as i64,
        _ => return Err(Fault::Stuck),
    }))
}

/// A float that does not fit gives the least integer, as on x86-64.
fn like(SizedInteger { width, .. }: SizedInteger, number: Value) -> Result<SizedInteger, Fault> {
    let Some(float) = number.as_float() else {
        let integer = machine_integer(&number).ok_or_else(|| misuse("a number", &number))?;
        return Ok(width.wrap(integer));
    };
    let least = width.wrap(1 << (width.bits() - 1));
    Ok(match float.abs() < -(least.number as f64) {
        true => width.wrap(float as i64),
        false => least,
    })
}

fn convert(target: char, integer: Value) -> Result<Value, Fault> {
    let integer = operand(&integer)?;
    Ok(match (target, integer.width) {
        ('i', _) => Value::wrapping(integer.number),
        ('n', _) => integer.number.into(),
        ('s', _) => integer.number.to_string().into(),
        ('f', _) => (integer.number as f64).into(),
        ('b', Width::Int32) => f64::from(f32::from_bits(integer.number as u32)).into(),
        ('b', _) => f64::from_bits(integer.unsigned()).into(),
        _ => return Err(Fault::Stuck),
    })
}
