//! Evaluating the arguments that a funcon takes as values.

use super::{Application, Given, Lowering, Phrase, Phrases, Scope};
use crate::Value;
use crate::ir::{Count, Expr, Match, Pattern, Site, Statement, Test};
use crate::registry::Builtin;

pub(super) type Atoms = smallvec::SmallVec<[Expr; 2]>;

impl Lowering<'_> {
    /// The arguments of `phrase`, if it applies this funcon.
    pub(crate) fn arguments_of(&self, builtin: Builtin, phrase: &Phrase) -> Option<Phrases> {
        (self.funcon_of(phrase)?.builtin == Some(builtin)).then(|| phrase.arguments())
    }

    /// As [`Self::arguments_of`], where there are exactly `N`.
    pub(crate) fn parts_of<const N: usize>(
        &self,
        builtin: Builtin,
        phrase: &Phrase,
    ) -> Option<[Phrase; N]> {
        let mut arguments = self
            .arguments_of(builtin, phrase)
            .filter(|all| all.len() == N)?
            .into_iter();
        Some(std::array::from_fn(|_| {
            arguments.next().unwrap_or_else(|| phrase.clone())
        }))
    }

    /// Sees through a sole `left-to-right(…)` or `right-to-left(…)`, and says if it was the latter.
    pub(crate) fn ordered(&self, arguments: &[Phrase]) -> (Phrases, bool) {
        let inside = |builtin| match arguments {
            [only] if self.optimise => self.arguments_of(builtin, only),
            _ => None,
        };
        match inside(Builtin::RightToLeft) {
            Some(reversed) => (reversed, true),
            None => (
                inside(Builtin::LeftToRight).unwrap_or_else(|| arguments.into()),
                false,
            ),
        }
    }

    /// Expressions for the arguments, to be evaluated next and in order. Each may be a sequence.
    pub(crate) fn operands(&mut self, arguments: &[Phrase], scope: &Scope) -> Vec<Expr> {
        match self.ordered(arguments) {
            (arguments, true) => self.evaluate(&arguments, true, None, scope).into_vec(),
            (arguments, false) => arguments
                .iter()
                .map(|argument| self.expr(argument, scope))
                .collect(),
        }
    }

    /// Evaluates the arguments now, and gives atoms. With a site, each must be one value.
    pub(crate) fn evaluate(
        &mut self,
        arguments: &[Phrase],
        reversed: bool,
        single: Option<Site>,
        scope: &Scope,
    ) -> Atoms {
        let mut atoms: Atoms = smallvec::smallvec![Expr::NULL; arguments.len()];
        for step in 0..arguments.len() {
            let index = if reversed {
                arguments.len() - 1 - step
            } else {
                step
            };
            let expr = self.inline(&arguments[index], scope);
            let expr = match single {
                Some(site) => self.expect(Count::One, expr, site),
                None => expr,
            };
            atoms[index] = self.bind(expr);
        }
        atoms
    }

    /// Evaluates one argument to one value now, and gives an atom.
    pub(crate) fn value(&mut self, argument: &Phrase, scope: &Scope, site: Site) -> Expr {
        let expr = self.inline(argument, scope);
        let expr = self.expect(Count::One, expr, site);
        self.bind(expr)
    }

    /// Evaluates all the arguments to `N` values now, and gives atoms.
    pub(crate) fn values<const N: usize>(&mut self, call: &Application) -> [Expr; N] {
        let mut atoms = self
            .exactly(N, &call.arguments, call.scope, call.site)
            .into_iter();
        std::array::from_fn(|_| atoms.next().unwrap_or(Expr::NULL))
    }

    pub(crate) fn exactly(
        &mut self,
        count: usize,
        arguments: &[Phrase],
        scope: &Scope,
        site: Site,
    ) -> Atoms {
        let (arguments, reversed) = self.ordered(arguments);
        if arguments.len() == count {
            return self.evaluate(&arguments, reversed, Some(site), scope);
        }
        let atoms = self.evaluate(&arguments, reversed, None, scope).into_vec();
        let tuple = self.operation("tuple", atoms.clone(), site);
        self.destructure(tuple, Test::Tuple(count), count, atoms, site)
            .into()
    }

    /// The `count` parts that `test` uncovers; stuck on the `culprits` if it does not hold.
    pub(crate) fn destructure(
        &mut self,
        subject: Expr,
        test: Test,
        count: usize,
        culprits: Vec<Expr>,
        site: Site,
    ) -> Vec<Expr> {
        let parts: Vec<_> = (0..count).map(|_| self.variables.fresh(true)).collect();
        let test = if test == Test::Tuple(0) {
            Test::Constant(Value::UNIT)
        } else {
            test
        };
        let pattern = Pattern::Shape(
            test,
            parts.iter().copied().map(Pattern::Bind).collect(),
            site,
        );
        let matching = Match::new(subject, pattern, Expr::NULL, Expr::Stuck(culprits, site));
        self.append(Statement::Destructure(Box::new(matching)));
        parts.into_iter().map(Expr::Variable).collect()
    }

    /// `given`.
    pub(crate) fn given(&mut self, scope: &Scope, site: Site) -> Expr {
        match &scope.given {
            Given::Absent => Expr::fail(site),
            Given::Present(atom) => atom.clone(),
            Given::Perhaps(variable) => {
                self.operation("checked", [Expr::Variable(*variable)], site)
            }
        }
    }
}
