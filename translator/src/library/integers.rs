//! Arithmetic on 63-bit integers, which wraps around.

use funcons::{Fault, Primitive, Term, Value};

use super::Activity::Acts;
use super::primitives::Table;
use crate::runtime::raise_constant;
use crate::terms::funcon;

pub(super) fn define(table: &mut Table) {
    table.term("max_int : int", |_| Term::literal(i64::MAX >> 1));
    table.term("min_int : int", |_| Term::literal(i64::MIN >> 1));

    table
        .operation(
            "(+) : int -> int -> int",
            "add",
            "The sum, in 63 bits.",
            wrapping(i64::wrapping_add),
        )
        .agrees_with(Primitive::WrappingAdd);
    table
        .operation(
            "(-) : int -> int -> int",
            "subtract",
            "The difference, in 63 bits.",
            wrapping(i64::wrapping_sub),
        )
        .agrees_with(Primitive::WrappingSubtract);
    table
        .operation(
            "(*) : int -> int -> int",
            "multiply",
            "The product, in 63 bits.",
            wrapping(i64::wrapping_mul),
        )
        .agrees_with(Primitive::WrappingMultiply);
    table
        .operation(
            "(/) : int -> int -> int",
            "divide",
            "The quotient, rounded towards 0. Throws `Division_by_zero`.",
            dividing(i64::checked_div),
        )
        .agrees_with(Primitive::TruncatingDivide)
        .that(Acts);
    table
        .operation(
            "(mod) : int -> int -> int",
            "remainder",
            "The remainder, with the dividend's sign. Throws `Division_by_zero`.",
            dividing(i64::checked_rem),
        )
        .agrees_with(Primitive::TruncatingRemainder)
        .that(Acts);
    table.term("(~-) : int -> int", |operand| {
        funcon(
            "ocaml-light-subtract",
            [Term::literal(0)].into_iter().chain(operand),
        )
    });
    table.term("succ : int -> int", |operand| {
        with("ocaml-light-add", operand, 1)
    });
    table.term("pred : int -> int", |operand| {
        with("ocaml-light-subtract", operand, 1)
    });
    table.term("lnot : int -> int", |operand| {
        with("ocaml-light-xor", operand, -1)
    });

    table
        .operation(
            "(land) : int -> int -> int",
            "and",
            "The bitwise conjunction.",
            wrapping(|a, b| a & b),
        )
        .agrees_with(Primitive::And);
    table
        .operation(
            "(lor) : int -> int -> int",
            "or",
            "The bitwise disjunction.",
            wrapping(|a, b| a | b),
        )
        .agrees_with(Primitive::Or);
    table
        .operation(
            "(lxor) : int -> int -> int",
            "xor",
            "The bitwise exclusive disjunction.",
            wrapping(|a, b| a ^ b),
        )
        .agrees_with(Primitive::Xor);

    // OCaml leaves other counts than 0 to 63 unspecified; processors take them modulo 64.
    table
        .operation(
            "(lsl) : int -> int -> int",
            "shift-left",
            "Shifts 63 bits left.",
            wrapping(|bits, count| bits << (count & 63)),
        )
        .agrees_with(Primitive::ShiftLeft);
    table
        .operation(
            "(lsr) : int -> int -> int",
            "shift-right-logical",
            "Shifts 63 bits right, filling with zeros.",
            wrapping(|bits, count| (bits & i64::MAX) >> (count & 63)),
        )
        .agrees_with(Primitive::ShiftRightLogical);
    table
        .operation(
            "(asr) : int -> int -> int",
            "shift-right-arithmetic",
            "Shifts 63 bits right, keeping the sign.",
            wrapping(|bits, count| bits >> (count & 63)),
        )
        .agrees_with(Primitive::ShiftRightArithmetic);
}

fn wrapping(operate: impl Fn(i64, i64) -> i64) -> impl Fn(i64, i64) -> Value {
    move |left, right| Value::wrapping(operate(left, right))
}

fn dividing(
    operate: impl Fn(i64, i64) -> Option<i64>,
) -> impl Fn(i64, i64) -> Result<Value, Fault> {
    move |left, right| {
        operate(left, right)
            .map(Value::wrapping)
            .ok_or_else(|| raise_constant("Division_by_zero"))
    }
}

fn with(name: &str, operand: Vec<Term>, constant: i64) -> Term {
    funcon(name, operand.into_iter().chain([Term::literal(constant)]))
}
