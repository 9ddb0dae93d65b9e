//! How the arguments of a funcon reach the meta-variables of its rules on the machine.

use funcons::Symbol;
use rustc_hash::FxHashMap;

use crate::ast::Multiplicity;
use crate::rules::{Pattern, Premise, Rule, Slot};
use crate::signature::{Declared, Parameter};

/// The optimiser must see every use of these, since they make or open code and variables.
pub(super) const WATCHED: [&str; 8] = [
    "datatype-value",
    "datatype-value-elements",
    "function",
    "thunk",
    "pattern",
    "continuation",
    "link",
    "variable",
];

/// What a meta-variable stands for, if not just for the values that it matched.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Meaning {
    /// The parameter at this position, as it is.
    Parameter(usize),
    /// The computations of the abstractions that it matched.
    Enacted,
}

pub(super) type Meanings = FxHashMap<Slot, Meaning>;

/// How one funcon takes its arguments.
#[derive(Clone, Copy)]
pub(super) struct Passing<'a> {
    pub(super) name: Symbol,
    pub(super) declared: &'a Declared,
    /// Whether its computations are passed as abstractions, and not as they are.
    pub(super) defers: bool,
    /// Whether it is expanded where it is used, as its [plan](super::plans) says.
    pub(super) is_expanded: bool,
}

impl<'a> Passing<'a> {
    pub(super) fn new(name: Symbol, declared: &'a Declared, is_expanded: bool) -> Self {
        let defers = (declared.parameters.iter())
            .any(|parameter| parameter.is_lazy && parameter.is_sequence());
        Self {
            name,
            declared,
            defers,
            is_expanded,
        }
    }

    /// The parameters as the machine sees them, each with its position. Those for values next to a
    /// sequence of values are merged with it, since one argument may give the values for them all.
    pub(super) fn parameters(self) -> Vec<(usize, Parameter)> {
        let all = Vec::from_iter(self.declared.parameters.iter().copied().enumerate());
        let merged = |run: &[(usize, Parameter)]| match run {
            [(index, first), _, ..]
                if !first.is_lazy && run.iter().any(|(_, own)| own.is_sequence()) =>
            {
                let multiplicity = Multiplicity::Any;
                vec![(
                    *index,
                    Parameter {
                        multiplicity,
                        ..*first
                    },
                )]
            }
            _ => run.to_vec(),
        };
        let runs = all.chunk_by(|(_, left), (_, right)| left.is_lazy == right.is_lazy);
        runs.flat_map(merged).collect()
    }

    /// The positions of the parameters that the right-hand sides are given. Values are among them
    /// where that makes an abstraction print with the terms that were written for them.
    pub(super) fn passed_on(self) -> impl Iterator<Item = usize> {
        let parameters = &self.declared.parameters;
        let has_values = self.is_expanded && !parameters.iter().any(Parameter::is_sequence);
        (0..parameters.len())
            .filter(move |&index| !self.defers && (has_values || parameters[index].is_lazy))
    }
}

/// The meanings of a rule's meta-variables, or else what it does that the machine cannot.
pub(super) fn meanings(passing: Passing, rule: &Rule) -> Result<Meanings, &'static str> {
    let declared = passing.declared;
    const LOOKS_INSIDE: &str = "a rule that looks inside a computation";
    let mut results = vec![&rule.patterns];
    for premise in &rule.premises {
        match premise {
            Premise::Step(_) => return Err("transition rules"),
            Premise::Rewrite(_, patterns) => results.push(patterns),
            Premise::Equal(..) => {}
        }
    }
    if rule.effects.is_some() {
        return Err("transition rules");
    }
    let mut meanings = Meanings::default();
    for pattern in results
        .into_iter()
        .flat_map(|patterns| patterns.descendants())
    {
        if let Pattern::Constructed(name, parts) = pattern
            && name.bytes() == b"abstraction"
        {
            for (part, _) in parts.iter() {
                let slot = variable(part).ok_or(LOOKS_INSIDE)?;
                meanings.extend(slot.map(|slot| (slot, Meaning::Enacted)));
            }
        }
    }
    let (count, passed) = (
        rule.patterns.iter().len(),
        Vec::from_iter(passing.passed_on()),
    );
    let is_aligned =
        count == declared.parameters.len() && rule.patterns.iter().all(|(_, single)| single);
    let is_mixed =
        declared.takes_computations() && declared.parameters.iter().any(|own| !own.is_lazy);
    for (index, (pattern, is_single)) in rule.patterns.iter().enumerate() {
        let Some(position) = declared.position(index, count) else {
            continue;
        };
        let parameter = declared.parameters[position];
        if !is_single
            && !parameter.is_sequence()
            && (is_mixed || parameter.is_lazy && !passing.defers)
        {
            return Err("a sequence variable that spans several parameters");
        }
        let slot = match (parameter.is_lazy, pattern.untyped()) {
            (true, _) => variable(pattern).ok_or(LOOKS_INSIDE)?,
            (false, Pattern::Bind(slot)) if is_aligned && passed.contains(&position) => Some(*slot),
            _ => None,
        };
        let meaning = match passing.defers {
            true => Meaning::Enacted,
            false => Meaning::Parameter(position),
        };
        meanings.extend(slot.map(|slot| (slot, meaning)));
    }
    Ok(meanings)
}

/// The slot, if any, of a pattern that matches anything.
fn variable(pattern: &Pattern) -> Option<Option<Slot>> {
    match pattern {
        Pattern::Any => Some(None),
        Pattern::Bind(slot) => Some(Some(*slot)),
        _ => None,
    }
}
