//! A specification, made ready for stepping.

use std::cell::{OnceCell, RefCell};
use std::rc::{Rc, Weak};
use std::sync::atomic::Ordering;

use funcons::{Error, ErrorKind, Options, Registry, Symbol, Value};
use rustc_hash::FxHashMap;

use super::conduct::Conduct;
use super::congruence::Congruence;
use super::search::Search;
use super::stepping::Transition;
use crate::ast::EntityKind;
use crate::definitions::Definitions;
use crate::rules::{self, Pattern, Premise, Rule};
use crate::signature::{Declared, Role};
use crate::terms::{Application, Place, Terms};
use crate::{Specification, datatypes};

pub(super) struct Rulebook {
    pub(super) definitions: Definitions,
    pub(super) funcons: FxHashMap<Symbol, Ruled>,
    /// The native library, with the specification's datatypes in the place of its own.
    pub(super) registry: Registry,
    pub(super) options: RefCell<Options>,
    conduct: OnceCell<Conduct>,
    abrupted: Symbol,
    pub(super) standard_out: Symbol,
}

/// A funcon that has rules.
pub(super) struct Ruled {
    pub(super) rules: Vec<Rule>,
    /// The most slots that one of them needs.
    pub(super) slots: usize,
    pub(super) congruence: Option<Congruence>,
    /// The computation arguments that a rule takes as values, if no rule steps any.
    pub(super) demanded: Vec<usize>,
}

/// Which arguments of a term are evaluated before its rules are tried.
pub(super) enum Strictness<'a> {
    All,
    /// Those whose type is not `=>T`.
    Declared(&'a Declared, usize),
    /// The funcon is not specified, so it is stuck as it is.
    Unknown,
}

impl Strictness<'_> {
    pub(super) fn covers(&self, index: usize) -> bool {
        match self {
            Self::All => true,
            Self::Declared(declared, count) => !declared.is_lazy(index, *count),
            Self::Unknown => false,
        }
    }

    /// The first of these arguments that is not yet a value.
    pub(super) fn first_unfinished(&self, arguments: &Terms) -> Option<usize> {
        let is_all_lazy = matches!(self, Self::Declared(declared, _)
            if declared.parameters.iter().all(|parameter| parameter.is_lazy));
        if is_all_lazy || arguments.are_values() {
            return None;
        }
        (0..arguments.len()).find(|&index| arguments[index].value().is_none() && self.covers(index))
    }
}

impl Rulebook {
    pub(super) fn new(
        specification: &Specification,
        native: &Registry,
        options: Options,
    ) -> Rc<Self> {
        let definitions = Definitions::new(specification, native);
        let ruled = |name| (name, Ruled::new(&definitions, name));
        let funcons = definitions.with_rules().map(ruled).collect();
        Rc::new_cyclic(|own: &Weak<Self>| {
            let specified = definitions.iter().filter(|&(name, declared)| {
                declared.role == Role::Type
                    && (!declared.definition.alternatives.is_empty() || native.get(name).is_none())
            });
            let types = specified.map(|(name, declared)| {
                let own = own.clone();
                let evaluate = move |_: &Registry, terms| own.upgrade()?.evaluate(terms);
                datatypes::declare(&definitions, name, declared, evaluate)
            });
            let mut registry = native.clone();
            registry.register("specification", types);
            Self {
                definitions,
                funcons,
                registry,
                options: options.into(),
                conduct: OnceCell::new(),
                abrupted: "abrupted".into(),
                standard_out: "standard-out".into(),
            }
        })
    }

    pub(super) fn conduct(&self) -> &Conduct {
        let rules = (self.funcons.iter()).map(|(&name, funcon)| (name, funcon.rules.as_slice()));
        (self.conduct).get_or_init(|| Conduct::new(&self.definitions, &rules.collect()))
    }

    pub(super) fn strictness(&self, term: &Application) -> Strictness<'_> {
        let name = term.head.name;
        match self.definitions.get(name) {
            Some(declared) if declared.takes_computations() => {
                Strictness::Declared(declared, term.arguments.len())
            }
            None if !self.is_known(name) => Strictness::Unknown,
            _ => Strictness::All,
        }
    }

    fn is_known(&self, name: Symbol) -> bool {
        self.definitions.get(name).is_some()
            || self.funcons.contains_key(&name)
            || self.registry.is_value_operation(name)
            || name.bytes() == b"abstraction"
    }

    /// Refuses the names that are neither specified nor operations on values.
    pub(super) fn validate(&self, term: &funcons::Term) -> Result<(), Error> {
        let mut names = term
            .subterms()
            .filter_map(|part| Some((part.head()?, part)));
        let is_unknown = |&(name, _): &_| !self.is_known(self.definitions.resolve(name));
        let Some((name, part)) = names.find(is_unknown) else {
            return Ok(());
        };
        let kind = if self.definitions.entity(name).is_some() {
            ErrorKind::Malformed(format!("`{name}` is an entity, not a funcon"))
        } else if self.registry.get(name).is_some() {
            ErrorKind::Malformed(unspecified(name))
        } else {
            let own = self.definitions.iter().map(|(name, _)| name);
            let suggestion = base::closest(
                &name.text(),
                own.chain(self.definitions.aliases())
                    .filter(|known| *known != name),
            )
            .or_else(|| self.registry.suggest(&name.text()));
            ErrorKind::UnknownFuncon { name, suggestion }
        };
        Err(kind.at(part.span()))
    }

    /// The values that terms rewrite to.
    pub(super) fn evaluate(&self, terms: Terms) -> Option<Terms> {
        Search::new(self).values(terms)
    }

    pub(super) fn is_of_kind(&self, entity: Symbol, kind: EntityKind) -> bool {
        match self.definitions.entity(entity) {
            Some(entity) => entity.kind == kind,
            None => entity == self.standard_out && kind == EntityKind::Output,
        }
    }

    /// The reason for which a step ends the run abruptly, and where.
    pub(super) fn abruption(&self, step: &Transition) -> Option<(Value, Place)> {
        let reason = step.labels.find(self.abrupted)?.first()?.value()?;
        Some((reason.clone(), step.origin.0.place))
    }

    pub(super) fn is_interrupted(&self) -> bool {
        let options = self.options.borrow();
        (options.interrupt.as_ref()).is_some_and(|flag| flag.load(Ordering::Relaxed))
    }
}

/// What to say of a funcon that only the native library has.
pub(super) fn unspecified(name: Symbol) -> String {
    format!("the specification has no rules for `{name}`; load the file that defines it too")
}

impl Ruled {
    fn new(definitions: &Definitions, name: Symbol) -> Self {
        let rules = rules::compile(definitions, name);
        let mut premises = rules.iter().flat_map(|rule| &rule.premises);
        let has_steps = premises.any(|premise| matches!(premise, Premise::Step(_)));
        let mut demanded = Vec::new();
        if let Some(declared) = definitions.get(name).filter(|_| !has_steps) {
            for patterns in rules.iter().map(|rule| rule.patterns.iter()) {
                let count = patterns.len();
                let fixed = patterns.take_while(|&(_, is_single)| is_single).enumerate();
                demanded.extend(fixed.filter_map(|(index, (pattern, _))| {
                    let takes_any = matches!(pattern, Pattern::Any | Pattern::Bind(_));
                    (declared.is_lazy(index, count) && !takes_any).then_some(index)
                }));
            }
        }
        demanded.sort_unstable();
        demanded.dedup();
        Self {
            slots: rules
                .iter()
                .map(|rule| rule.singles.len())
                .max()
                .unwrap_or(0),
            congruence: Congruence::find(definitions, name, &rules),
            demanded,
            rules,
        }
    }
}
