//! Removes what is computed but never used, where computing it can only give a result.

use crate::compiler::Program;
use crate::compiler::ir::{Expr, Statement};
use crate::recursion::deeper;

pub(super) fn run(program: &mut Program) {
    Liveness(vec![false; program.variables.len()]).expr(&mut program.body);
}

/// Whether each variable is mentioned by the code kept so far. Blocks are walked backwards.
struct Liveness(Vec<bool>);

impl Liveness {
    fn expr(&mut self, expr: &mut Expr) {
        deeper(|| match expr {
            Expr::Variable(variable) | Expr::Read(variable) => self.0[variable.index()] = true,
            Expr::Block(statements, result) => {
                self.expr(result);
                let mut kept: Vec<_> = statements
                    .drain(..)
                    .rev()
                    .filter_map(|statement| self.statement(statement))
                    .collect();
                kept.reverse();
                *expr = Expr::block(kept, result.take());
            }
            _ => expr.for_each_part_mut(&mut |part| self.expr(part)),
        });
    }

    fn statement(&mut self, statement: Statement) -> Option<Statement> {
        let mut kept = match statement {
            Statement::Let(variable, value) if !self.0[variable.index()] => {
                return self.statement(Statement::Do(value));
            }
            Statement::Do(effect) if effect.is_total() => {
                effect.dispose();
                return None;
            }
            Statement::Functions(group) if group.iter().all(|(name, _)| !self.0[name.index()]) => {
                group
                    .into_iter()
                    .for_each(|(_, lambda)| lambda.body.dispose());
                return None;
            }
            other => other,
        };
        kept.for_each_part_mut(&mut |part| self.expr(part));
        Some(kept)
    }
}

#[cfg(test)]
mod tests {
    use crate::optimiser::testing::optimised;

    #[test]
    fn unused_values_go_but_their_effects_stay() {
        assert_eq!(
            optimised(r#"scope({"f" |-> function closure read, "t" |-> tuple(read)}, 1)"#),
            "{ read(); 1 }"
        );
        assert_eq!(optimised("give(not read, 1)"), "{ not(read()); 1 }");
    }
}
