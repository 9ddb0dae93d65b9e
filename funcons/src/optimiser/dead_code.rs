//! Removes what is computed but never used, where computing it can only give a result.

use base::deeper;

use crate::ir::{DeadMatches, Expr, Program, Statement};

pub(super) fn run(program: &mut Program) {
    let mut liveness = Liveness {
        is_live: vec![false; program.variables.len()],
        dead_matches: program.dead_matches,
    };
    liveness.expr(&mut program.body);
}

/// Whether each variable is mentioned by the code kept so far. Blocks are walked backwards.
struct Liveness {
    is_live: Vec<bool>,
    dead_matches: DeadMatches,
}

impl Liveness {
    fn expr(&mut self, expr: &mut Expr) {
        deeper(|| match expr {
            Expr::Variable(variable) | Expr::Read(variable) => {
                self.is_live[variable.index()] = true
            }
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
            Statement::Let(variable, value) if !self.is_live[variable.index()] => {
                return self.statement(Statement::Do(value));
            }
            Statement::Do(effect) if effect.is_total() && self.dead_matches.may_drop(&effect) => {
                effect.dispose();
                return None;
            }
            Statement::Functions(group)
                if group.iter().all(|(name, lambda)| {
                    !self.is_live[name.index()] && self.dead_matches.may_drop(&lambda.body)
                }) =>
            {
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
    use crate::driver::testing::optimised;

    #[test]
    fn unused_values_go_but_their_effects_stay() {
        assert_eq!(
            optimised(r#"scope({"f" |-> function closure read, "t" |-> tuple(read)}, 1)"#),
            "read(); 1"
        );
        assert_eq!(optimised("give(not read, 1)"), "not(read()); 1");
    }
}
