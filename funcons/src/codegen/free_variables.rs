//! The variables that each lambda mentions but does not bind.
//!
//! A lambda's are made from those of the lambdas inside it, so deep nesting is walked only once.

use base::deeper;
use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use crate::ir::{Expr, Lambda, Statement, Var};

/// The answers for the lambdas that were inside others, until they are asked for.
#[derive(Default)]
pub(super) struct FreeVariables(FxHashMap<*const Lambda, Vec<Var>>);

impl FreeVariables {
    pub(super) fn of(&mut self, lambda: &Lambda) -> Vec<Var> {
        let known = self.0.remove(&std::ptr::from_ref(lambda));
        known.unwrap_or_else(|| self.find(lambda))
    }

    fn find(&mut self, lambda: &Lambda) -> Vec<Var> {
        let mut walk = Walk {
            answers: self,
            mentioned: IndexSet::default(),
            bound: lambda.parameters.iter().copied().collect(),
        };
        walk.expr(&lambda.body);
        let mentioned = walk.mentioned.into_iter();
        Vec::from_iter(mentioned.filter(|variable| !walk.bound.contains(variable)))
    }
}

struct Walk<'a> {
    answers: &'a mut FreeVariables,
    mentioned: IndexSet<Var, FxBuildHasher>,
    bound: FxHashSet<Var>,
}

impl Walk<'_> {
    fn expr(&mut self, expr: &Expr) {
        for matching in expr.own_matches() {
            self.bound.extend(matching.variables());
        }
        deeper(|| match expr {
            Expr::Lambda(lambda) => self.lambda(lambda),
            Expr::Block(statements, result) => {
                statements
                    .iter()
                    .for_each(|statement| self.statement(statement));
                self.expr(result);
            }
            _ => {
                match expr {
                    Expr::Variable(variable) | Expr::Read(variable) | Expr::Write(variable, _) => {
                        self.mentioned.insert(*variable);
                    }
                    Expr::Catch(catch) => _ = self.bound.insert(catch.variable),
                    _ => {}
                }
                expr.for_each_part(&mut |part| self.expr(part));
            }
        });
    }

    fn statement(&mut self, statement: &Statement) {
        match statement {
            Statement::Functions(group) => {
                for (name, lambda) in group {
                    self.bound.insert(*name);
                    self.lambda(lambda);
                }
                return;
            }
            Statement::Let(variable, _) | Statement::Mutable(variable, _) => {
                self.bound.insert(*variable);
            }
            Statement::Do(_) | Statement::Destructure(_) => {}
        }
        statement.for_each_part(&mut |part| self.expr(part));
    }

    fn lambda(&mut self, lambda: &Lambda) {
        let free = self.answers.find(lambda);
        self.mentioned.extend(&free);
        self.answers.0.insert(lambda, free);
    }
}
