//! A compact rendering of the core, for the tests of the passes.

use rustc_hash::FxHashMap;

use super::{Convention, Expr, Lambda, Match, Node, Statement, Var};
use crate::terms::value::Kind;

impl std::fmt::Display for Expr {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&Printer::default().expr(self))
    }
}

/// Numbers the variables in the order in which they appear.
#[derive(Default)]
struct Printer(FxHashMap<Var, usize>);

impl Printer {
    fn variable(&mut self, variable: Var) -> String {
        let next = self.0.len();
        format!("v{}", self.0.entry(variable).or_insert(next))
    }

    fn list(&mut self, exprs: &[Expr]) -> String {
        exprs
            .iter()
            .map(|expr| self.expr(expr))
            .collect::<Vec<_>>()
            .join(", ")
    }

    fn lambda(&mut self, lambda: &Lambda) -> String {
        let parameters: Vec<_> = lambda
            .parameters
            .iter()
            .map(|&parameter| self.variable(parameter))
            .collect();
        format!("fun({}) {}", parameters.join(", "), self.expr(&lambda.body))
    }

    fn statement(&mut self, statement: &Statement) -> String {
        match statement {
            Statement::Let(variable, value) => {
                format!("let {} = {}; ", self.variable(*variable), self.expr(value))
            }
            Statement::Mutable(variable, value) => {
                format!("var {} = {}; ", self.variable(*variable), self.expr(value))
            }
            Statement::Do(expr) => format!("{}; ", self.expr(expr)),
            Statement::Destructure(matching) => format!("{}; ", self.matching(matching)),
            Statement::Functions(group) => group
                .iter()
                .map(|(name, lambda)| {
                    format!("rec {} = {}; ", self.variable(*name), self.lambda(lambda))
                })
                .collect(),
        }
    }

    fn matching(&mut self, matching: &Match) -> String {
        let subject = self.expr(&matching.subject);
        let outcomes: Vec<_> = matching
            .outcomes()
            .map(|outcome| self.expr(outcome))
            .collect();
        let switches = matching
            .tree
            .iter()
            .flat_map(|tree| &tree.nodes)
            .filter(|node| matches!(node, Node::Switch { .. }));
        format!(
            "match/{} {subject} [{}]",
            switches.count(),
            outcomes.join(" | ")
        )
    }

    fn expr(&mut self, expr: &Expr) -> String {
        match expr {
            Expr::Constant(value) => value.to_string(),
            Expr::Variable(variable) => self.variable(*variable),
            Expr::Read(variable) => format!("!{}", self.variable(*variable)),
            Expr::Write(variable, value) => {
                format!("{} := {}", self.variable(*variable), self.expr(value))
            }
            Expr::Block(statements, result) => {
                let statements: String = statements
                    .iter()
                    .map(|statement| self.statement(statement))
                    .collect();
                format!("{{ {statements}{} }}", self.expr(result))
            }
            Expr::Operation(funcon, operands, _) => {
                format!("{}({})", funcon.name(), self.list(operands))
            }
            Expr::Build(tag, fields) if tag.is(Kind::Variant) => {
                format!("{}<{}>", tag.name(), self.list(fields))
            }
            Expr::Build(tag, fields) => format!("{:?}<{}>", tag.kind(), self.list(fields)),
            Expr::Expect(_, inner, _) => self.expr(inner),
            Expr::If(parts, _) => format!("if({})", self.list(&**parts)),
            Expr::Loop(parts, _) => format!("loop({})", self.list(&**parts)),
            Expr::Lambda(lambda) => self.lambda(lambda),
            Expr::Call(call) => {
                let mark = if call.is_tail { "tail " } else { "" };
                let verb = if call.convention == Convention::Apply {
                    ""
                } else {
                    "enact "
                };
                format!(
                    "{mark}{verb}{}({})",
                    self.expr(&call.callee),
                    self.list(&call.arguments)
                )
            }
            Expr::Raise(reason, value, _) => format!("{reason:?}({})", self.expr(value)),
            Expr::Catch(catch) => format!(
                "catch-{:?}({}, {})",
                catch.reason,
                self.expr(&catch.body),
                self.expr(&catch.handler)
            ),
            Expr::Match(matching) => self.matching(matching),
            Expr::Capture(_, function, _) => format!("capture({})", self.expr(function)),
            Expr::Stuck(_, site) => format!("stuck-{}", site.name),
        }
    }
}
