//! Shortens the runs of statements with which a typed function starts, or a cast is made.
//!
//! Of two tests of one value, the wider is asked only if the narrower fails. The locations that
//! variables in registers would have had are used up together, where nothing between can tell.

use crate::ir::{Expr, Program, Statement, Var};
use crate::registry::{Builtin, Purity};
use crate::terms::value::Bounds;
use crate::{Registry, Value};

pub(super) fn run(program: &mut Program) {
    let registry = &program.registry;
    program.body.rewrite(&mut |expr| {
        let Expr::Block(statements, _) = expr else {
            return;
        };
        // Where the last `%skip-location` is, unless a statement since could tell if it did more.
        let mut open_skip = None;
        for mut statement in std::mem::take(statements) {
            if let Some(wider) =
                statements.pop_if(|earlier| is_implied(earlier, &statement, registry))
                && let Statement::Do(Expr::If(parts, _)) = &mut statement
            {
                parts[2] = Expr::block(vec![wider], parts[2].take());
            }
            match (skipped(&mut statement).cloned(), open_skip) {
                (Some(more), Some(index)) if let Some(count) = skipped(&mut statements[index]) => {
                    let number = |count: &Value| count.as_small_integer().unwrap_or(0);
                    *count = (number(count) + number(&more)).into();
                    continue;
                }
                (Some(_), _) => open_skip = Some(statements.len()),
                _ => open_skip = open_skip.filter(|_| is_silent(&statement)),
            }
            statements.push(statement);
        }
    });
}

/// The variable and the bounds of its type, if the statement does nothing where it has that type.
fn guard(statement: &Statement, registry: &Registry) -> Option<(Var, Bounds)> {
    let Statement::Do(Expr::If(parts, _)) = statement else {
        return None;
    };
    let (&Expr::Variable(subject), value_type) = parts[0].as_type_test()? else {
        return None;
    };
    parts[1]
        .as_constant()
        .map(|_| (subject, registry.bounds(value_type)))
}

/// Whether both are guards, and a value that passes the `later` passes the `earlier`.
fn is_implied(earlier: &Statement, later: &Statement, registry: &Registry) -> bool {
    (guard(later, registry).and_then(|later| Some((guard(earlier, registry)?, later)))).is_some_and(
        |((first, wide), (second, narrow))| {
            first == second && narrow.possibly.is_within(wide.surely)
        },
    )
}

/// How many locations the statement uses up, if it does nothing else.
fn skipped(statement: &mut Statement) -> Option<&mut Value> {
    match statement {
        Statement::Do(Expr::Operation(funcon, operands, _))
            if funcon.builtin == Some(Builtin::SkipLocation) =>
        {
            match &mut operands[..] {
                [Expr::Constant(count)] => Some(count),
                _ => None,
            }
        }
        _ => None,
    }
}

/// Whether the statement takes no location, and either ends normally or ends the run.
fn is_silent(statement: &Statement) -> bool {
    /// Looking further would be quadratic in the depth of blocks.
    const SMALL: usize = 16;
    let (Statement::Let(_, value) | Statement::Mutable(_, value) | Statement::Do(value)) =
        statement
    else {
        return false;
    };
    value.descendants().enumerate().all(|(count, expr)| {
        count < SMALL
            && match expr {
                Expr::Operation(funcon, ..) => {
                    funcon.purity == Purity::Total || funcon.builtin == Some(Builtin::IsInType)
                }
                Expr::If(..) | Expr::Stuck(..) | Expr::Read(_) | Expr::Write(..) => true,
                other => other.is_atom(),
            }
    })
}

#[cfg(test)]
mod tests {
    use crate::driver::testing::optimised;

    #[test]
    fn the_wider_test_waits_for_the_narrower_to_fail() {
        let core = optimised("checked cast(checked cast(read, integers | booleans), integers)");
        let position = |of: &str| core.find(of).unwrap();
        assert!(
            position(", integers)") < position("integers | booleans"),
            "{core}"
        );
    }

    #[test]
    fn locations_are_used_up_together_until_one_is_taken() {
        let core = optimised(
            "give(read, effect(alloc-init(integers, given), alloc-init(values, 2), print fresh-atom, alloc-init(values, 3)))",
        );
        assert!(
            core.contains("%skip-location(2)") && core.contains("%skip-location(1)"),
            "{core}"
        );
    }
}
