//! Decides which funcons are expanded where they are used, and which are compiled once.
//!
//! Expansions inside each other must end, and must not grow exponentially. So each cycle of funcons
//! has one that is compiled once, and a funcon that copies a computation is expanded only if it uses
//! no other that has rules.

use std::rc::Rc;

use base::deeper;
use funcons::Symbol;
use rustc_hash::{FxHashMap, FxHashSet};

use super::conditions::Conditions;
use super::passing::{self, Meaning, Passing};

use crate::definitions::Definitions;
use crate::rules::{self, Premise, Rule, Template};
use crate::signature::Declared;

/// A funcon with no more rules and premises than this may be expanded.
const FEW: usize = 8;

/// One that uses others with rules must also have no more terms than this, with theirs.
const SMALL: usize = 300;

/// With more rules than this, a chain of their tests is no gain.
const MAX_DIRECT: usize = 64;

pub(super) struct Plan {
    pub(super) rules: Rc<[Rule]>,
    /// Those of each rule, if all are plain.
    pub(super) conditions: Option<Vec<Conditions>>,
    expansion: Option<Expansion>,
}

#[derive(Clone, Copy, Default)]
struct Expansion {
    size: usize,
    copies_computation: bool,
}

impl Plan {
    pub(super) fn is_expanded(&self) -> bool {
        self.expansion.is_some()
    }
}

pub(super) type Plans = FxHashMap<Symbol, Plan>;

/// A plan for each funcon that has rules.
pub(super) fn plans(definitions: &Definitions) -> Plans {
    let mut planner = Planner {
        definitions,
        plans: Plans::default(),
        open: FxHashSet::default(),
        in_cycles: FxHashSet::default(),
    };
    definitions
        .iter()
        .for_each(|(name, _)| _ = planner.expansion(name));
    planner.plans
}

struct Planner<'a> {
    definitions: &'a Definitions,
    plans: Plans,
    /// The funcons whose plans wait for this one.
    open: FxHashSet<Symbol>,
    /// Those that have been met while they were open.
    in_cycles: FxHashSet<Symbol>,
}

impl Planner<'_> {
    fn expansion(&mut self, name: Symbol) -> Option<Expansion> {
        if let Some(plan) = self.plans.get(&name) {
            return plan.expansion;
        }
        let definitions = self.definitions;
        let declared = definitions
            .get(name)
            .filter(|_| !definitions.rules(name).is_empty())?;
        if !self.open.insert(name) {
            self.in_cycles.insert(name);
            return None;
        }
        let plan = deeper(|| self.plan(name, declared));
        self.open.remove(&name);
        self.plans.entry(name).or_insert(plan).expansion
    }

    fn plan(&mut self, name: Symbol, declared: &Declared) -> Plan {
        let rules: Rc<[Rule]> = rules::compile(self.definitions, name).into();
        let own = Passing::new(name, declared, false);
        let (mut expansion, mut uses_rules, mut is_refused) = (Expansion::default(), false, false);
        let mut mentioned = FxHashSet::default();
        for rule in rules.iter() {
            let meanings = passing::meanings(own, rule)
                .inspect_err(|_| is_refused = true)
                .unwrap_or_default();
            let terms = rule
                .premises
                .iter()
                .flat_map(Premise::operands)
                .flatten()
                .chain(&rule.target);
            for template in terms.flat_map(Template::descendants) {
                expansion.size += 1;
                match template {
                    Template::Slot(slot)
                        if let Some(Meaning::Parameter(position)) = meanings.get(slot) =>
                    {
                        expansion.copies_computation |= !mentioned.insert(*position);
                    }
                    Template::Apply(head, ..) if !self.definitions.rules(head.name).is_empty() => {
                        let used = self.expansion(head.name).unwrap_or_default();
                        expansion.size += used.size;
                        expansion.copies_computation |= used.copies_computation;
                        uses_rules = true;
                    }
                    _ => {}
                }
            }
        }
        let is_few = rules
            .iter()
            .map(|rule| 1 + rule.premises.len())
            .sum::<usize>()
            <= FEW;
        let is_small = expansion.size <= SMALL && !expansion.copies_computation;
        let is_expanded =
            !own.defers && is_few && !self.in_cycles.contains(&name) && (is_small || !uses_rules);

        let conditions = |(index, rule)| {
            Conditions::of(
                self.definitions,
                declared,
                rule,
                &format!("%{name}/type/{index}"),
            )
        };
        let conditions = (!is_refused && rules.len() <= MAX_DIRECT)
            .then(|| rules.iter().enumerate().map(conditions).collect());
        Plan {
            conditions: conditions.flatten(),
            rules,
            expansion: is_expanded.then_some(expansion),
        }
    }
}
