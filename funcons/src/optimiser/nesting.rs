//! Puts each intermediate result that is used once back where it is used, keeping the order of
//! evaluation. That lets the code generator fuse a comparison with its branch, and compute an
//! argument straight into its place.

use super::uncurrying;
use crate::ir::{Call, Expr, Program, Statement};
use crate::registry::Facts;

pub(super) fn run(program: &mut Program) {
    nest(program, &super::count_uses(program));
}

/// Leaves each variable that has other than one of the `uses` where it is.
pub(super) fn nest(program: &mut Program, uses: &[u32]) {
    let mut block = Block {
        statements: Vec::new(),
        uses,
        merges_calls: !program.facts.has(Facts::DYNAMIC_BINDINGS),
    };
    program.body.rewrite(&mut |expr| {
        let Expr::Block(statements, result) = expr else {
            return;
        };

        for mut statement in statements.drain(..) {
            match &mut statement {
                Statement::Let(_, expr) | Statement::Mutable(_, expr) | Statement::Do(expr) => {
                    block.absorb(expr)
                }
                Statement::Destructure(matching) => block.operand(&mut matching.subject),
                Statement::Functions(_) => {}
            }
            block.statements.push(statement);
        }
        block.absorb(result);
        statements.append(&mut block.statements);
        if statements.is_empty() {
            *expr = result.take();
        }
    });
}

struct Block<'a> {
    statements: Vec<Statement>,
    uses: &'a [u32],
    merges_calls: bool,
}

impl Block<'_> {
    /// Moves the last statements into `expr`, which is evaluated right after them.
    fn absorb(&mut self, expr: &mut Expr) {
        match expr {
            Expr::Variable(_) => self.operand(expr),
            Expr::Operation(_, operands, _)
            | Expr::Build(_, operands)
            | Expr::Stuck(operands, _)
                if operands.iter().all(Expr::is_atom) =>
            {
                operands
                    .iter_mut()
                    .rev()
                    .for_each(|operand| self.operand(operand));
            }
            Expr::Expect(_, inner, _) | Expr::Write(_, inner) | Expr::Raise(_, inner, _) => {
                self.absorb(inner)
            }
            Expr::If(parts, _) => self.operand(&mut parts[0]),
            Expr::Match(matching) => self.operand(&mut matching.subject),
            Expr::Call(call)
                if call.callee.is_atom() && call.arguments.iter().all(Expr::is_atom) =>
            {
                self.call(call)
            }
            _ => {}
        }
    }

    /// Whether `operand` is the only use of the statement `back` places before the last.
    fn is_defined(&self, operand: &Expr, back: usize) -> bool {
        match (operand, self.statements.iter().rev().nth(back)) {
            (Expr::Variable(used), Some(Statement::Let(defined, _))) => {
                used == defined && self.uses[used.index()] == 1
            }
            _ => false,
        }
    }

    fn operand(&mut self, operand: &mut Expr) {
        if self.is_defined(operand, 0)
            && let Some(Statement::Let(_, value)) = self.statements.pop()
        {
            *operand = value;
        }
    }

    fn call(&mut self, call: &mut Call) {
        if self.is_defined(&call.callee, 0) {
            self.operand(&mut call.callee);
            if self.merges_calls {
                uncurrying::merge_calls(call);
            }
        } else {
            let place = |back| {
                call.arguments
                    .iter()
                    .position(|argument| self.is_defined(argument, back))
            };
            if !matches!((place(0), place(1)), (Some(last), Some(earlier)) if last < earlier) {
                call.arguments
                    .iter_mut()
                    .rev()
                    .for_each(|argument| self.operand(argument));
                return self.operand(&mut call.callee);
            }
        }
        // What has been absorbed runs last, so the arguments to its right may run before it.
        let absorbed = |operand: &&Expr| !operand.is_atom();
        call.is_reversed |= [&call.callee]
            .into_iter()
            .chain(&call.arguments)
            .filter(absorbed)
            .count()
            <= 1;
        if call.is_reversed {
            let next = call
                .arguments
                .iter()
                .rposition(|argument| !argument.is_atom())
                .map_or(0, |last| last + 1);
            call.arguments[next..]
                .iter_mut()
                .for_each(|argument| self.operand(argument));
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::driver::testing::optimised;
    use crate::library::testing::check;

    #[test]
    fn a_result_moves_to_its_use_unless_that_reorders_effects() {
        assert_eq!(
            optimised("give(is-less(read, 1), if-true-else(given, 1, 2))"),
            "if integer-is-less(read(), 1) { 1 } else { 2 }"
        );
        assert_eq!(
            optimised("give(read, print(read, given))"),
            "let v0 = read(); print(read(), v0)"
        );
    }

    #[test]
    fn arguments_keep_their_order_in_a_merged_call() {
        let function = r#"first list-elements [function closure scope(bind("a", given), function closure tuple(bound "a", given))]"#;
        let noisy = |number| format!("first(sequential(print {number}, {number}), print 0)");
        let source = format!(
            "apply right-to-left(apply right-to-left({function}, {}), {})",
            noisy(1),
            noisy(2)
        );
        check(&[(&source, "2; 0; 1; 0; tuple(1, 2)")]);
    }
}
