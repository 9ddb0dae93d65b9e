//! Structural and physical comparison.

use std::cmp::Ordering;

use funcons::{Context, Fault, Primitive, Value};

use super::Activity::Reads;
use super::primitives::Table;
use crate::runtime::compare;
use crate::terms::funcon;

pub(super) fn define(table: &mut Table) {
    table
        .effect(
            "(=) : 'a -> 'a -> bool",
            "is-structurally-equal",
            "Whether two values have equal parts.",
            compare::equal,
        )
        .agrees_with(Primitive::Equal)
        .that(Reads);
    table
        .term("(<>) : 'a -> 'a -> bool", |operands| {
            funcon(
                "not",
                [funcon("ocaml-light-is-structurally-equal", operands)],
            )
        })
        .that(Reads);
    table
        .effect(
            "(<) : 'a -> 'a -> bool",
            "is-less",
            "Whether the first value is below the second.",
            relation(Ordering::is_lt),
        )
        .agrees_with(Primitive::ScalarLess)
        .that(Reads);
    table
        .effect(
            "(<=) : 'a -> 'a -> bool",
            "is-less-or-equal",
            "Whether the first value is at most the second.",
            relation(Ordering::is_le),
        )
        .agrees_with(Primitive::ScalarLessOrEqual)
        .that(Reads);
    table
        .effect(
            "(>) : 'a -> 'a -> bool",
            "is-greater",
            "Whether the first value is above the second.",
            relation(Ordering::is_gt),
        )
        .agrees_with(Primitive::ScalarGreater)
        .that(Reads);
    table
        .effect(
            "(>=) : 'a -> 'a -> bool",
            "is-greater-or-equal",
            "Whether the first value is at least the second.",
            relation(Ordering::is_ge),
        )
        .agrees_with(Primitive::ScalarGreaterOrEqual)
        .that(Reads);
    table
        .effect(
            "compare : 'a -> 'a -> int",
            "compare",
            "-1, 0 or 1, as the first value is below, equal to or above the second.",
            |context: &mut Context, left: Value, right: Value| {
                compare::total(context, &left, &right).map(|order| order as i64)
            },
        )
        .agrees_with(Primitive::Compare)
        .that(Reads);

    table
        .operation(
            "(==) : 'a -> 'a -> bool",
            "is-identical",
            "Whether two values are one object.",
            |left: Value, right: Value| left.is_identical(&right),
        )
        .agrees_with(Primitive::Identical);
    table.term("(!=) : 'a -> 'a -> bool", |operands| {
        funcon("not", [funcon("ocaml-light-is-identical", operands)])
    });
}

fn relation(
    holds: impl Fn(Ordering) -> bool + Copy,
) -> impl Fn(&mut Context, Value, Value) -> Result<bool, Fault> {
    move |context, left, right| Ok(compare::partial(context, left, right)?.is_some_and(holds))
}
