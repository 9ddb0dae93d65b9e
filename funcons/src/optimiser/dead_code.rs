//! Removes what is computed but never used, where computing it can only give a result.

use base::deeper;

use crate::ir::{DeadMatches, Expr, Program, Statement, Variables};

pub(super) fn run(program: &mut Program) {
    Liveness::new(program.dead_matches).prune(&mut program.body, &program.variables);
}

/// Whether each variable is mentioned by the code kept so far. Blocks are walked backwards.
pub(super) struct Liveness {
    is_live: Vec<bool>,
    dead_matches: DeadMatches,
}

impl Liveness {
    pub(super) fn new(dead_matches: DeadMatches) -> Self {
        Self {
            is_live: Vec::new(),
            dead_matches,
        }
    }

    /// Removes the dead code of a program, or of a function's body.
    pub(super) fn prune(&mut self, body: &mut Expr, variables: &Variables) {
        self.is_live.resize(variables.len(), false);
        self.expr(body);
    }

    fn expr(&mut self, expr: &mut Expr) {
        deeper(|| match expr {
            Expr::Variable(variable) | Expr::Read(variable) => {
                self.is_live[variable.index()] = true
            }
            Expr::Block(statements, result) => {
                self.expr(result);
                statements.reverse();
                statements.retain_mut(|statement| self.is_needed(statement));
                statements.reverse();
                *expr = Expr::block(std::mem::take(statements), result.take());
            }
            _ => expr.for_each_part_mut(&mut |part| self.expr(part)),
        });
    }

    fn is_needed(&mut self, statement: &mut Statement) -> bool {
        if let Statement::Let(variable, value) = statement
            && !self.is_live[variable.index()]
        {
            *statement = Statement::Do(value.take());
        }
        let is_dead = match statement {
            Statement::Do(effect) => effect.is_total() && self.dead_matches.may_drop(effect),
            Statement::Functions(group) => group.iter().all(|(name, lambda)| {
                !self.is_live[name.index()] && self.dead_matches.may_drop(&lambda.body)
            }),
            _ => false,
        };
        statement.for_each_part_mut(&mut |part| match is_dead {
            true => part.take().dispose(),
            false => self.expr(part),
        });
        !is_dead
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
