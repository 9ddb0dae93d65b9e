//! Keeps in a register each variable that is only read and assigned, by the code that allocated it.

use base::deeper;

use crate::Value;
use crate::ir::{Expr, Program, Statement};
use crate::registry::{Builtin, Facts};

#[derive(Clone, Copy, PartialEq)]
enum Status {
    Other,
    /// Allocated under this many lambdas, and so far only read and assigned there.
    Local(u32),
}

pub(super) fn run(program: &mut Program) {
    // A resumed continuation has a copy of the registers, but must share the variables.
    if program
        .facts
        .has_any(Facts::VISIBLE_STORE | Facts::CONTINUATIONS)
    {
        return;
    }
    let Some(skip) = program.registry.shared("%skip-location".into()) else {
        return;
    };
    let mut escapes = Escapes {
        status: vec![Status::Other; program.variables.len()],
        program,
    };
    escapes.expr(&program.body, 0);
    let status = escapes.status;
    let is_local = |expr: &Expr| match expr {
        Expr::Variable(variable) if status[variable.index()] != Status::Other => Some(*variable),
        _ => None,
    };
    program.body.rewrite(&mut |expr| match expr {
        Expr::Operation(funcon, operands, _) => match (
            funcon.builtin,
            operands.first().and_then(is_local),
            operands.last_mut(),
        ) {
            (Some(Builtin::Assigned), Some(variable), _) => *expr = Expr::Read(variable),
            (Some(Builtin::Assign), Some(variable), Some(value)) => {
                *expr = Expr::Write(variable, Box::new(value.take()))
            }
            _ => {}
        },
        Expr::Block(statements, _) => {
            for statement in std::mem::take(statements) {
                match statement {
                    Statement::Let(variable, Expr::Operation(_, mut operands, site))
                        if status[variable.index()] != Status::Other =>
                    {
                        statements.push(Statement::Mutable(variable, operands.swap_remove(1)));
                        statements.push(Statement::Do(Expr::Operation(
                            skip.clone(),
                            Vec::new(),
                            site,
                        )));
                    }
                    other => statements.push(other),
                }
            }
        }
        _ => {}
    });
}

struct Escapes<'a> {
    status: Vec<Status>,
    program: &'a Program,
}

impl Escapes<'_> {
    fn expr(&mut self, expr: &Expr, depth: u32) {
        let is_single = |value| self.program.variables.is_single(value);
        let access = expr
            .operands_of(Builtin::Assigned)
            .filter(|operands| operands.len() == 1);
        let access = access.or_else(|| {
            expr.operands_of(Builtin::Assign)
                .filter(|operands| matches!(operands, [_, value] if is_single(value)))
        });
        deeper(|| match (access, expr) {
            (Some([Expr::Variable(variable), value @ ..]), _)
                if self.status[variable.index()] == Status::Local(depth) =>
            {
                value.iter().for_each(|value| self.expr(value, depth));
            }
            (_, Expr::Variable(variable)) => self.status[variable.index()] = Status::Other,
            (_, Expr::Lambda(lambda)) => self.expr(&lambda.body, depth + 1),
            (_, Expr::Block(statements, result)) => {
                statements
                    .iter()
                    .for_each(|statement| self.statement(statement, depth));
                self.expr(result, depth);
            }
            _ => expr.for_each_part(&mut |part| self.expr(part, depth)),
        });
    }

    fn statement(&mut self, statement: &Statement, depth: u32) {
        let inner = depth + u32::from(matches!(statement, Statement::Functions(_)));
        statement.for_each_part(&mut |part| self.expr(part, inner));
        if let Statement::Let(variable, value) = statement
            && let Some([Expr::Constant(sort), initial]) = value.operands_of(Builtin::Allocate)
            && sort.is_identical(&Value::ANY_TYPE)
            && self.program.variables.is_single(initial)
        {
            self.status[variable.index()] = Status::Local(depth);
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::driver::testing::optimised;
    use crate::library::testing::check;

    #[test]
    fn a_variable_that_does_not_escape_is_a_register() {
        let source = "give(alloc-init(values, 1), sequential(assign(given, read), assigned given))";
        assert_eq!(
            optimised(source),
            "var v0 = 1; %skip-location(); v0 := read(); !v0"
        );
    }

    #[test]
    fn a_captured_variable_is_allocated() {
        assert!(
            optimised(r#"scope(bind("v", alloc-init(values, 1)), closure assigned bound "v")"#)
                .contains("allocate")
        );
    }

    #[test]
    fn reads_and_locations_are_as_without_the_pass() {
        check(&[
            (
                "give(alloc-init(values, 1), [assigned given, sequential(assign(given, 2), assigned given)])",
                "[1, 2]",
            ),
            ("give(alloc-init(values, 1), fresh-atom)", r#"atom("@2")"#),
        ]);
    }
}
