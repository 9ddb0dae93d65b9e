//! Copies a function's body, with variables of its own and a call's position wherever it has none.

use base::deeper;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use crate::Span;
use crate::ir::{Expr, Lambda, Match, Pattern, Site, Statement, Var, Variables};

const USUAL_VARIABLES: usize = 256;

/// Where the position of the call applies.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Placed {
    Throughout,
    /// Not in the functions that the body makes.
    Outside,
}

/// The parameters and the body of the copy. `renamed` is only room, and is left empty.
pub(super) fn copy(
    function: &Lambda,
    call: Site,
    placed: Placed,
    variables: &mut Variables,
    renamed: &mut FxHashMap<Var, Var>,
) -> (SmallVec<[Var; 4]>, Expr) {
    let mut renamer = Renamer {
        variables,
        renamed,
        span: call.span,
        placed,
        program_span: call.program_span,
    };
    let mut parameters = SmallVec::from_slice(&function.parameters);
    parameters
        .iter_mut()
        .for_each(|parameter| renamer.binder(parameter));
    let mut body = function.body.clone();
    renamer.expr(&mut body);
    renamed.clear();
    // Clearing takes time in proportion to the room, so one large copy must not slow the rest.
    renamed.shrink_to(USUAL_VARIABLES);
    (parameters, body)
}

struct Renamer<'a> {
    variables: &'a mut Variables,
    renamed: &'a mut FxHashMap<Var, Var>,
    span: Option<Span>,
    placed: Placed,
    /// Not for the functions that the body makes, which will have callers of their own.
    program_span: Option<Span>,
}

impl Renamer<'_> {
    fn place(&self, site: &mut Site) {
        site.span = site.span.or(self.span);
        site.program_span = site.program_span.or(self.program_span);
    }

    fn called_later(&mut self, rename: impl FnOnce(&mut Self)) {
        let outer = (self.span, self.program_span.take());
        self.span = self.span.filter(|_| self.placed == Placed::Throughout);
        rename(self);
        (self.span, self.program_span) = outer;
    }

    fn binder(&mut self, variable: &mut Var) {
        let fresh = || self.variables.fresh_of(self.variables.sorts(*variable));
        *variable = *self.renamed.entry(*variable).or_insert_with(fresh);
    }

    fn lambda(&mut self, lambda: &mut Lambda) {
        lambda
            .parameters
            .iter_mut()
            .for_each(|parameter| self.binder(parameter));
        self.expr(&mut lambda.body);
    }

    fn matching(&mut self, matching: &mut Match) {
        for case in &mut matching.cases {
            case.span = None;
            case.pattern.for_each_mut(&mut |pattern| match pattern {
                Pattern::Bind(variable)
                | Pattern::View {
                    subject: variable, ..
                } => self.binder(variable),
                Pattern::Guard { subject, site, .. } => {
                    self.binder(subject);
                    self.place(site);
                }
                Pattern::Cons(_, site) | Pattern::Shape(.., site) | Pattern::List(_, site) => {
                    self.place(site)
                }
                _ => {}
            });
        }
    }

    fn statement(&mut self, statement: &mut Statement) {
        match statement {
            Statement::Let(variable, _) | Statement::Mutable(variable, _) => self.binder(variable),
            Statement::Do(_) => {}
            Statement::Destructure(matching) => self.matching(matching),
            Statement::Functions(group) => {
                for (name, lambda) in group {
                    self.binder(name);
                    lambda
                        .parameters
                        .iter_mut()
                        .for_each(|parameter| self.binder(parameter));
                }
            }
        }
    }

    fn parts(&mut self, statement: &mut Statement) {
        statement.for_each_part_mut(&mut |part| self.expr(part));
    }

    fn expr(&mut self, expr: &mut Expr) {
        deeper(|| self.step(expr));
    }

    fn step(&mut self, expr: &mut Expr) {
        match expr {
            Expr::Variable(variable) | Expr::Read(variable) | Expr::Write(variable, _) => {
                *variable = self.renamed.get(variable).copied().unwrap_or(*variable);
            }
            Expr::Block(statements, result) => {
                statements
                    .iter_mut()
                    .for_each(|statement| self.statement(statement));
                for statement in statements {
                    match statement {
                        Statement::Functions(_) => {
                            self.called_later(|renamer| renamer.parts(statement))
                        }
                        _ => self.parts(statement),
                    }
                }
                return self.expr(result);
            }
            Expr::Lambda(lambda) => return self.called_later(|renamer| renamer.lambda(lambda)),
            Expr::Catch(catch) => self.binder(&mut catch.variable),
            Expr::Match(matching) => self.matching(matching),
            Expr::Call(call) => self.place(&mut call.site),
            Expr::Operation(.., site)
            | Expr::Expect(.., site)
            | Expr::If(_, site)
            | Expr::Loop(_, site)
            | Expr::Raise(.., site)
            | Expr::Capture(.., site)
            | Expr::Stuck(_, site) => self.place(site),
            Expr::Constant(_) | Expr::Build(..) => {}
        }
        expr.for_each_part_mut(&mut |part| self.expr(part));
    }
}
