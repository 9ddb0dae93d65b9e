//! Inlining: a call of a small known function becomes a copy of its body.

use std::rc::Rc;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::simplifier::{Expected, Known, Simplifier};
use crate::Span;
use crate::ir::{Call, Count, Expr, Lambda, Match, Pattern, Site, Statement, Var, Variables};

/// Bodies up to this many nodes are inlined at every call.
const SMALL: usize = 40;
/// A function that is mentioned once may be this large, since its copy replaces it.
const USED_ONCE: usize = 200;
const MAX_DEPTH: usize = 12;

/// A function is copied with all that has been inlined into it. So a chain of functions, each used
/// once by the next, is cut after this many.
const MAX_GENERATION: u8 = 2;

/// A function that is no larger than this does not count in such a chain.
const TINY: usize = 6;

#[derive(Clone)]
pub(super) struct Inlinable {
    pub(super) lambda: Lambda,
    /// The length of the longest such chain in it, itself included.
    generation: u8,
}

/// Stops inlining that would not end, as when a function is applied to itself.
pub(super) struct Budget {
    depth: usize,
    calls: usize,
    /// The highest generation that has been inlined into the current function, and into the last.
    generation: u8,
    last_generation: u8,
}

impl Budget {
    pub(super) fn new(program_size: usize) -> Self {
        Self {
            depth: MAX_DEPTH,
            calls: 1000 + program_size,
            generation: 0,
            last_generation: 0,
        }
    }

    /// The result is for [`Self::leave_function`].
    pub(super) fn enter_function(&mut self) -> u8 {
        std::mem::take(&mut self.generation)
    }

    pub(super) fn leave_function(&mut self, outer: u8) {
        self.last_generation = self.generation;
        self.generation = self.generation.max(outer);
    }
}

impl Simplifier<'_> {
    /// What is known of the function that has just been simplified. If that is all of it, it is taken.
    pub(super) fn known_function(&mut self, name: Var, lambda: &mut Lambda) -> Known {
        let (kind, arity) = (lambda.kind, lambda.parameters.len());
        let inner = self.budget.last_generation;
        let is_used_once = self.uses.get(name.index()) == Some(&1);
        let limit = match (is_used_once, inner < MAX_GENERATION) {
            (false, _) => SMALL,
            (true, true) => USED_ONCE,
            (true, false) => TINY,
        };
        // What is dead in it would be copied too.
        let size = size_within(&lambda.body, 2 * limit).and_then(|_| {
            self.liveness.prune(&mut lambda.body, self.variables);
            size_within(&lambda.body, limit)
        });
        let inlinable = size.map(|size| {
            let empty = Lambda {
                kind,
                parameters: Vec::new(),
                body: Expr::NULL,
                origins: Vec::new(),
            };
            Rc::new(Inlinable {
                lambda: std::mem::replace(lambda, empty),
                generation: inner + u8::from(is_used_once && size > TINY),
            })
        });
        Known::Function {
            kind,
            arity,
            inlinable,
        }
    }

    /// `call`, whose operands are atoms, is a call of the function with all its arguments.
    pub(super) fn inline(
        &mut self,
        function: &Inlinable,
        call: Box<Call>,
        expected: Expected,
    ) -> Expr {
        if self.budget.depth == 0 || self.budget.calls == 0 {
            return Expr::Call(call);
        }
        let mut renamer = Renamer {
            variables: self.variables,
            renamed: std::mem::take(&mut self.renamed),
            span: call.site.span,
            program_span: call.site.program_span,
        };
        let mut body = function.lambda.body.clone();
        let mut parameters = SmallVec::<[Var; 4]>::from_slice(&function.lambda.parameters);
        parameters
            .iter_mut()
            .for_each(|parameter| renamer.binder(parameter));
        renamer.expr(&mut body);
        self.renamed = renamer.renamed;
        self.renamed.clear();
        for (parameter, argument) in parameters.into_iter().zip(&call.arguments) {
            self.learn(parameter, Known::atom(argument));
        }
        self.budget.calls -= 1;
        self.budget.depth -= 1;
        self.budget.generation = self.budget.generation.max(function.generation);
        let result = self.expecting(
            body,
            call.is_single
                .then_some((Count::One, call.site))
                .or(expected),
        );
        self.budget.depth += 1;
        result
    }
}

/// How many nodes the expression has, if that is at most `limit`. It does not walk a larger one.
fn size_within(expr: &Expr, limit: usize) -> Option<usize> {
    let patterns = |matching: &Match| {
        let mut pending: SmallVec<[&Pattern; 16]> =
            matching.cases.iter().map(|case| &case.pattern).collect();
        std::iter::from_fn(|| {
            pending
                .pop()
                .inspect(|pattern| pending.extend(pattern.parts()))
        })
        .take(limit)
        .count()
    };
    let mut size = 0;
    expr.descendants()
        .all(|part| {
            size += 1 + part.own_matches().map(patterns).sum::<usize>();
            size <= limit
        })
        .then_some(size)
}

/// Gives a copied body variables of its own, and the call's position wherever it has none.
struct Renamer<'a> {
    variables: &'a mut Variables,
    renamed: FxHashMap<Var, Var>,
    span: Option<Span>,
    /// Not for the functions that the body makes, which will have callers of their own.
    program_span: Option<Span>,
}

impl Renamer<'_> {
    fn place(&self, site: &mut Site) {
        site.span = site.span.or(self.span);
        site.program_span = site.program_span.or(self.program_span);
    }

    fn called_later(&mut self, rename: impl FnOnce(&mut Self)) {
        let outer = self.program_span.take();
        rename(self);
        self.program_span = outer;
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

#[cfg(test)]
mod tests {
    use crate::driver::testing::optimised;
    use crate::library::testing::check;

    #[test]
    fn a_curried_library_operator_ends_as_one_operation() {
        let source = r#"scope(
            bind("(+)", curry function abstraction integer-add(checked index(1, tuple-elements given), checked index(2, tuple-elements given))),
            apply(apply(bound "(+)", read), apply(apply(bound "(+)", read), 1)))"#;
        assert_eq!(
            optimised(source),
            "integer-add(read(), integer-add(read(), 1))"
        );
    }

    #[test]
    fn inlining_a_function_applied_to_itself_ends() {
        check(&[(
            "if-true-else(assigned alloc-init(values, false), give(function closure apply(given, given), apply(given, given)), 1)",
            "1",
        )]);
    }
}
