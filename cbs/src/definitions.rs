//! A specification's declarations over those of the native library, with the rules of each name.

use std::rc::Rc;

use base::deeper;
use funcons::{Registry, Span, Symbol, TermKind};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::Specification;
use crate::ast::{Category, Expr, Rule};
use crate::declarations::{Declarations, Entity};
use crate::signature::{Declared, Role};
use crate::terms::{Forms, Head, Place, Term, Terms};

/// The constructors that the library has as operations, since their values have special layouts.
const NATIVE_CONSTRUCTORS: [&str; 6] = [
    "datatype-value",
    "function",
    "record",
    "unicode-character",
    "variable",
    "variant",
];

pub(crate) struct Definitions {
    pub(crate) native: Registry,
    pub(crate) own: Declarations,
    /// The rules of each funcon, with those marked `Otherwise` last.
    rules: FxHashMap<Symbol, Vec<Rule>>,
    /// The sources that the rules are in.
    sources: FxHashSet<u32>,
    /// The constructors of each type.
    members: FxHashMap<Symbol, Vec<Symbol>>,
}

impl Definitions {
    pub(crate) fn new(specification: &Specification, native: &Registry) -> Self {
        let mut definitions = Self {
            native: native.clone(),
            own: specification.declarations().clone(),
            rules: FxHashMap::default(),
            sources: FxHashSet::default(),
            members: FxHashMap::default(),
        };
        definitions.gather_rules(specification);
        definitions.gather_members();
        definitions
    }

    fn gather_rules(&mut self, specification: &Specification) {
        for (&name, declared) in &self.own.declared {
            self.rules
                .extend(declared.own_rule().map(|rule| (name, vec![rule])));
        }
        for (name, rule) in specification.rules(&self.native) {
            self.rules.entry(name).or_default().push(rule.clone());
            if let Some(declared) = self.own.declared.get_mut(&name)
                && declared.role != Role::Funcon
            {
                Rc::make_mut(declared).role = Role::Funcon;
            }
        }
        for rules in self.rules.values_mut() {
            rules.sort_by_key(|rule| rule.is_otherwise);
            self.sources
                .extend(rules.iter().map(|rule| rule.span.source));
        }
    }

    fn gather_members(&mut self) {
        let mut members = FxHashMap::<_, Vec<_>>::default();
        for (
            name,
            Declared {
                definition, role, ..
            },
        ) in self.iter()
        {
            let result = definition.result.as_ref().and_then(Expr::as_application);
            if let Some(datatype) = result.map(|(datatype, _)| self.resolve(datatype))
                && *role == Role::Constructor
                && !self.own.is_withdrawn(datatype, definition.name.span)
            {
                members.entry(datatype).or_default().push(name);
            }
        }
        self.members = members;
    }

    /// Drops the declarations, rules and aliases of these names, which then mean the native ones.
    pub(crate) fn forget(&mut self, names: &[Symbol]) {
        for name in names {
            self.own.declared.remove(name);
            self.rules.remove(name);
            self.own.aliases.remove(name);
        }
    }

    /// See [`Declarations::resolve`].
    pub(crate) fn resolve(&self, name: Symbol) -> Symbol {
        self.own.resolve(name, &self.native)
    }

    /// See [`Declarations::meant`].
    pub(crate) fn meant(&self, name: Symbol, used_at: Span) -> Symbol {
        self.own.meant(name, used_at, &self.native)
    }

    pub(crate) fn get(&self, name: Symbol) -> Option<&Declared> {
        self.own.declared.get(&self.resolve(name)).map(Rc::as_ref)
    }

    pub(crate) fn head(&self, name: Symbol) -> Head {
        let name = self.resolve(name);
        let (forms, arity) = match (self.own.declared.get(&name), self.native.get(name)) {
            (Some(declared), _) => {
                let forms = match declared.role {
                    Role::Constructor if !declared.takes_computations() => Forms::Data,
                    Role::Type => Forms::Type,
                    _ => Forms::Computation,
                };
                (forms, declared.arity())
            }
            (_, Some(funcon)) if funcon.is_constructor() => (Forms::Data, funcon.arity()),
            (_, Some(funcon))
                if funcon.category() == funcons::Category::Type
                    && funcon.definition().is_none() =>
            {
                (Forms::Type, funcon.arity())
            }
            (_, Some(funcon)) => (Forms::Computation, funcon.arity()),
            (None, None) => (Forms::Computation, 0..=usize::MAX),
        };
        match name.bytes() {
            b"abstraction" => Head::new(name, Forms::Abstraction, arity),
            _ => Head::new(name, forms, arity),
        }
    }

    /// The inverse of [`Term::written`], for a sequence.
    pub(crate) fn terms(&self, written: &[funcons::Term]) -> Terms {
        self.terms_within(written, None)
    }

    /// `outer` is the innermost term of the program around them.
    fn terms_within(&self, written: &[funcons::Term], outer: Option<Span>) -> Terms {
        let mut all = Vec::with_capacity(written.len());
        for term in written {
            let rule = term
                .span()
                .filter(|span| self.sources.contains(&span.source));
            let program = term.span().filter(|_| rule.is_none()).or(outer);
            let parts = || deeper(|| self.terms_within(term.arguments(), program));
            match term.kind() {
                TermKind::Literal(value) => all.push(Term::Value(value.clone())),
                TermKind::Sequence(_) => all.extend_from_slice(&parts()),
                TermKind::Name(name) | TermKind::Apply(name, _) => all.push(Term::apply(
                    self.head(*name),
                    parts(),
                    Place { program, rule },
                )),
            }
        }
        all.into()
    }

    /// Whether a pattern can take apart the values that a name makes.
    pub(crate) fn is_constructor(&self, head: &Head) -> bool {
        let declared = self.own.declared.get(&head.name).map(Rc::as_ref);
        head.forms != Forms::Computation
            || declared.is_some_and(Declared::holds_computations)
            || (NATIVE_CONSTRUCTORS.iter().any(|name| head.is(name))
                && declared.is_none_or(|declared| declared.definition.is_built_in))
    }

    /// Whether the name is that of a type, or of an abbreviation for one.
    pub(crate) fn is_type(&self, name: Symbol) -> bool {
        match self.get(name) {
            Some(declared) => declared.definition.category != Category::Funcon,
            None => (self.native.get(self.resolve(name)))
                .is_some_and(|funcon| funcon.category() == funcons::Category::Type),
        }
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = (Symbol, &Declared)> {
        self.own
            .order
            .iter()
            .filter_map(|&name| Some((name, self.own.declared.get(&name)?.as_ref())))
    }

    pub(crate) fn rules(&self, name: Symbol) -> &[Rule] {
        self.rules.get(&name).map_or(&[], Vec::as_slice)
    }

    /// The names that have rules, whether or not they are declared.
    pub(crate) fn with_rules(&self) -> impl Iterator<Item = Symbol> {
        self.rules.keys().copied()
    }

    pub(crate) fn aliases(&self) -> impl Iterator<Item = Symbol> {
        self.own.aliases.keys().copied()
    }

    pub(crate) fn members(&self, datatype: Symbol) -> &[Symbol] {
        self.members.get(&datatype).map_or(&[], Vec::as_slice)
    }

    /// The entity with this name or alias.
    pub(crate) fn entity(&self, name: Symbol) -> Option<&Entity> {
        self.own.entity(name, &self.native)
    }

    /// The type that bounds a meta-variable, as declared in the file where it is used.
    pub(crate) fn bound(&self, variable: Symbol, used_at: Span) -> Option<&Expr> {
        self.own.bounds.get(&(used_at.source, variable))
    }
}
