//! Rules that only pass the steps of an argument on, perhaps in another context:
//!
//! ```text
//!     given-value(V) |- Y --abrupted( )-> Y'
//!   ------------------------------------------------
//!   f(V:T, Y) --abrupted( )-> f(V, Y')
//! ```
//!
//! Once such a rule is the first to apply, it stays so until the argument is finished or stuck, or
//! has a label that the rule mentions. Until then the [focus](super::focus) can stay inside.

use std::ops::ControlFlow::{Break, Continue};
use std::rc::Rc;

use funcons::Symbol;

use super::entities::Entities;
use super::rulebook::Ruled;
use super::search::Search;
use crate::ast::EntityKind;
use crate::definitions::Definitions;
use crate::rules::{Pattern, Premise, Rule, Signal, Slot, Template};
use crate::terms::{Application, Terms};

pub(super) struct Congruence {
    /// Which of the funcon's rules it is.
    rule: usize,
    /// The meta-variables for the arguments before the one that steps.
    before: Vec<Slot>,
    /// The labels that must be empty.
    pub(super) watched: Rc<[Symbol]>,
    /// The contextual entities that it sets.
    pub(super) context: Rc<[Symbol]>,
}

impl Congruence {
    /// The funcon's first congruence, if no earlier rule can apply while it does.
    pub(super) fn find(definitions: &Definitions, name: Symbol, rules: &[Rule]) -> Option<Self> {
        let mut indexed = rules.iter().enumerate();
        let found = indexed.find_map(|(index, rule)| Self::of(definitions, name, index, rule))?;
        let own = &rules[found.rule].patterns;
        let needs_value = |earlier: &Rule| {
            let mut both = earlier.patterns.iter().zip(own.iter());
            let leading = both.by_ref().take(found.before.len());
            leading
                .into_iter()
                .all(|((_, single), (_, also))| single && also)
                && matches!(
                    both.next(),
                    Some(((Pattern::Typed(..) | Pattern::Constructed(..), true), _))
                )
        };
        rules[..found.rule].iter().all(needs_value).then_some(found)
    }

    fn of(definitions: &Definitions, name: Symbol, index: usize, rule: &Rule) -> Option<Self> {
        let ([Premise::Step(premise)], [Template::Apply(head, rebuilt, _)], Some(effects)) = (
            rule.premises.as_slice(),
            rule.target.as_slice(),
            &rule.effects,
        ) else {
            return None;
        };
        let argument = premise.argument()?;
        let (Pattern::Bind(result), false) = premise.target.iter().next()? else {
            return None;
        };
        let variable = |(pattern, is_single): (&Pattern, bool)| match pattern {
            Pattern::Bind(slot) if *slot != argument || is_single => Some(*slot),
            Pattern::Typed(inner, sort) if sort.is_constant() => match **inner {
                Pattern::Bind(slot) if slot != argument => Some(slot),
                _ => None,
            },
            _ => None,
        };
        let slots: Vec<Slot> = rule.patterns.iter().map(variable).collect::<Option<_>>()?;
        let position = slots.iter().position(|&slot| slot == argument)?;
        let is_kept = |(&slot, template): (&Slot, &Template)| {
            let kept = if slot == argument { *result } else { slot };
            matches!(*template, Template::Slot(own) if own == kept)
        };
        let is_rebuilt = head.name == name
            && premise.target.iter().len() == 1
            && slots.len() == rebuilt.len()
            && slots.iter().zip(rebuilt).all(is_kept);
        let is_silent = premise.inputs.is_empty()
            && premise
                .labels
                .iter()
                .all(|(_, patterns)| patterns.iter().len() == 0)
            && (effects.signals.iter())
                .all(|signal| matches!(signal, Signal::Sent((_, values)) if values.is_empty()));
        let is_contextual = |name| {
            (definitions.entity(name)).is_some_and(|entity| entity.kind == EntityKind::Contextual)
        };
        let mut given = premise.context.iter().flat_map(|(_, values)| values);
        let is_steady = premise.before.is_empty()
            && premise.after.is_empty()
            && effects.after.is_empty()
            && rule.entities.iter().all(|(name, _)| is_contextual(*name))
            && given.all(|value| value.slots().all(|slot| slot != argument));
        (is_rebuilt && is_silent && is_steady && !rule.is_otherwise).then(|| Self {
            rule: index,
            before: slots[..position].to_vec(),
            watched: premise.labels.iter().map(|(name, _)| *name).collect(),
            context: premise.context.iter().map(|(name, _)| *name).collect(),
        })
    }

    /// The argument of `term` that steps by this rule, with the entities that it sees.
    pub(super) fn enter(
        &self,
        search: &Search,
        funcon: &Ruled,
        term: &Application,
        entities: &Entities,
    ) -> Option<(usize, Entities)> {
        let rule = &funcon.rules[self.rule];
        let [Premise::Step(premise)] = rule.premises.as_slice() else {
            return None;
        };
        let mut entered = None;
        let bindings = &mut vec![Terms::default(); rule.singles.len()];
        let _ = rule
            .patterns
            .matches(search, &term.arguments, bindings, &mut |bindings| {
                let index = self
                    .before
                    .iter()
                    .map(|&slot| bindings[slot].len())
                    .sum::<usize>();
                if term.arguments[index].value().is_some() {
                    return Continue(());
                }
                search.read(&rule.entities, entities, bindings, &mut |bindings| {
                    let inner =
                        search.set(&premise.context, entities, bindings, term.place.program);
                    entered = inner.map(|inner| (index, inner));
                    Break(())
                })
            });
        entered
    }
}
