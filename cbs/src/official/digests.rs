//! Hashes of definitions as they are parsed, so without comments, layout or positions.
//!
//! They are kept in a table, and so must be the same in every build and on every platform.

use base::deeper;
use funcons::{Registry, Symbol};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::Specification;
use crate::ast::{Definition, Expr, ExprKind, Formula, Label, Name, Rule};
use crate::declarations::Declarations;
use crate::signature::split_sequence_type;

impl Specification {
    /// Each name with a hash of its declaration, its rules in force, and what it is an alias of.
    // Public only for the test that makes the table of official digests.
    #[doc(hidden)]
    pub fn digests(&self, names: &[Name], native: &Registry) -> Vec<(Name, u64)> {
        let mut rules = FxHashMap::from_iter(names.iter().map(|name| (name.symbol, Vec::new())));
        for (name, rule) in self.rules(native) {
            rules.entry(name).and_modify(|own| own.push(rule));
        }
        let digest = |&name: &Name| {
            let rules = rules.get(&name.symbol).map_or(&[][..], Vec::as_slice);
            (name, of(self.declarations(), name.symbol, rules))
        };
        names.iter().map(digest).collect()
    }
}

pub(super) fn of(declarations: &Declarations, name: Symbol, rules: &[&Rule]) -> u64 {
    let mut digest = Digest::new(declarations);
    if let Some(declared) = declarations.declared.get(&name) {
        digest.definition(&declared.definition);
    }
    if let Some(target) = declarations.aliases.get(&name) {
        digest.name(target.symbol);
    }
    digest.rules(rules);
    digest.finish()
}

/// FNV-1a, over a form in which every part has a tag or a length.
pub(crate) struct Digest<'a> {
    declarations: &'a Declarations,
    state: u64,
}

impl<'a> Digest<'a> {
    pub(crate) fn new(declarations: &'a Declarations) -> Self {
        Self {
            declarations,
            state: 0xcbf2_9ce4_8422_2325,
        }
    }

    pub(crate) fn finish(self) -> u64 {
        self.state
    }

    pub(crate) fn definition(&mut self, definition: &Definition) {
        self.number(definition.category as u64);
        self.number(definition.is_built_in.into());
        self.number(definition.is_auxiliary.into());
        self.exprs(&definition.parameters);
        self.exprs(definition.result.as_slice());
        self.exprs(definition.body.as_slice());
        self.exprs(&definition.alternatives);
    }

    /// Their order counts, since the first that applies is taken. So a repetition does not.
    pub(crate) fn rules(&mut self, rules: &[&Rule]) {
        let mut seen = FxHashSet::default();
        for is_otherwise in [false, true] {
            for rule in rules
                .iter()
                .filter(|rule| rule.is_otherwise == is_otherwise)
            {
                let mut own = Self::new(self.declarations);
                own.number(is_otherwise.into());
                for formula in rule.premises.iter().chain([&rule.conclusion]) {
                    own.formula(formula);
                }
                if seen.insert(own.state) {
                    self.bytes(&own.state.to_le_bytes());
                }
            }
        }
    }

    pub(crate) fn name(&mut self, name: Symbol) {
        self.bytes(name.bytes());
    }

    fn formula(&mut self, formula: &Formula) {
        self.number(match formula {
            Formula::Rewrite(..) => 0,
            Formula::Equal(..) => 1,
            Formula::Unequal(..) => 2,
            Formula::HasType(..) => 3,
            Formula::Transition(_) => 4,
        });
        for side in formula.sides() {
            self.expr(side, true);
        }
        if let Formula::Transition(step) = formula {
            for labels in [&step.context, &step.before, &step.labels, &step.after] {
                self.labels(labels);
            }
        }
    }

    fn labels(&mut self, labels: &[Label]) {
        self.number(labels.len() as u64);
        for label in labels {
            self.name(label.name.symbol);
            self.number(label.polarity.map_or(0, u64::from));
            self.exprs(&label.arguments);
        }
    }

    fn exprs(&mut self, exprs: &[Expr]) {
        self.number(exprs.len() as u64);
        exprs.iter().for_each(|expr| self.expr(expr, true));
    }

    /// A bound is taken without the bounds of its own meta-variables, which may lead back to it.
    fn expr(&mut self, expr: &Expr, with_bounds: bool) {
        match expr.kind() {
            ExprKind::Apply(name, parts) => {
                self.number(0);
                self.name(*name);
                self.parts(parts.iter(), with_bounds);
            }
            ExprKind::Variable(name, multiplicity) => {
                self.number(1);
                self.bytes(name.map_or(&[], Symbol::bytes));
                self.bytes(multiplicity.mark().as_bytes());
                let bound = (name.filter(|_| with_bounds))
                    .and_then(|name| self.declarations.bounds.get(&(expr.span().source, name)));
                self.parts(bound.filter(|bound| restricts(bound)).into_iter(), false);
            }
            ExprKind::Typed(pattern, sort) => {
                self.number(2);
                self.parts([pattern, sort].into_iter(), with_bounds);
            }
            ExprKind::Sequence(parts) => {
                self.number(3);
                self.parts(parts.iter(), with_bounds);
            }
            _ => {
                self.number(4);
                self.bytes(expr.to_string().as_bytes());
            }
        }
    }

    fn parts<'e>(&mut self, parts: impl ExactSizeIterator<Item = &'e Expr>, with_bounds: bool) {
        self.number(parts.len() as u64);
        if parts.len() > 0 {
            deeper(|| parts.for_each(|part| self.expr(part, with_bounds)));
        }
    }

    fn bytes(&mut self, bytes: &[u8]) {
        self.number(bytes.len() as u64);
        bytes.iter().for_each(|&byte| self.number(byte.into()));
    }

    fn number(&mut self, number: u64) {
        self.state = (self.state ^ number).wrapping_mul(0x100_0000_01b3);
    }
}

/// Whether a bound says more than no bound would.
fn restricts(bound: &Expr) -> bool {
    let element = split_sequence_type(bound).0.as_application();
    element.is_none_or(|(name, _)| name.bytes() != b"values")
}
