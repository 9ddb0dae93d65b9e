//! Rules in the form in which both the machine and the engine run them.
//!
//! [`compiler`] resolves the names in a rule and gives each meta-variable a slot. [`patterns`] fill
//! the slots, under the tests of [`sorts`], and [`templates`] build terms from them.

mod compiler;
mod patterns;
mod sorts;
mod templates;

pub(crate) use compiler::{Compiler, compile};
use funcons::{Registry, Span, Symbol, Value};
pub(crate) use patterns::{Found, Pattern, Patterns};
pub(crate) use sorts::Sort;
pub(crate) use templates::{Template, build};

use crate::terms::Terms;

/// The position of a meta-variable in [`Bindings`].
pub(crate) type Slot = usize;

/// What the meta-variables of a rule stand for. A slot is always filled before it is read.
pub(crate) type Bindings = [Terms];

/// What matching needs to know beyond the terms.
pub(crate) trait World {
    fn registry(&self) -> &Registry;

    /// The values that terms rewrite to.
    fn evaluate(&self, terms: Terms) -> Option<Terms>;

    /// What `X` stands for when `abstraction(X)` matches this abstraction.
    fn computation(&self, abstraction: &Value) -> Terms;
}

pub(crate) struct Rule {
    /// For the arguments of the funcon.
    pub(crate) patterns: Patterns,
    /// For the contextual and mutable entities that the step starts from.
    pub(crate) entities: Vec<Reading>,
    /// Each after those that bind its meta-variables.
    pub(crate) premises: Vec<Premise>,
    pub(crate) target: Vec<Template>,
    /// A rewrite has none.
    pub(crate) effects: Option<Effects>,
    /// For each slot, whether it always holds exactly one term.
    pub(crate) singles: Vec<bool>,
    /// Whether a premise is a step of one of the funcon's arguments, which no value has.
    pub(crate) steps_argument: bool,
    pub(crate) is_otherwise: bool,
    pub(crate) span: Span,
}

/// An entity, with patterns for its values.
pub(crate) type Reading = (Symbol, Patterns);
/// An entity, with the values that it is given.
pub(crate) type Setting = (Symbol, Vec<Template>);

pub(crate) enum Premise {
    /// `==`, or `=/=` if the flag is false.
    Equal(Vec<Template>, Vec<Template>, bool),
    /// `~>`, and also `:`.
    Rewrite(Vec<Template>, Patterns),
    Step(Box<StepPremise>),
}

pub(crate) struct StepPremise {
    pub(crate) context: Vec<Setting>,
    pub(crate) source: Vec<Template>,
    pub(crate) before: Vec<Setting>,
    /// The labels whose values are known beforehand, and so are handed to the source.
    pub(crate) offers: Vec<Setting>,
    pub(crate) labels: Vec<Reading>,
    /// The input entities among the labels.
    pub(crate) inputs: Vec<Symbol>,
    pub(crate) after: Vec<Reading>,
    pub(crate) target: Patterns,
}

/// What the conclusion of a transition rule does to entities.
pub(crate) struct Effects {
    pub(crate) signals: Vec<Signal>,
    pub(crate) after: Vec<Setting>,
}

/// A label of a conclusion.
pub(crate) enum Signal {
    Input(Reading),
    /// A control signal that a premise above offers, as the value for a `hole` is.
    Received(Reading),
    Sent(Setting),
}

impl Rule {
    /// All the terms that it builds.
    pub(crate) fn templates(&self) -> impl Iterator<Item = &Template> {
        let steps = self.premises.iter().filter_map(Premise::as_step);
        let of_steps = (steps.clone()).flat_map(|step| [&step.context, &step.before, &step.offers]);
        let after = self.effects.iter().map(|effects| &effects.after);
        let signals = self.effects.iter().flat_map(|effects| &effects.signals);
        let sent = signals.filter_map(|signal| match signal {
            Signal::Sent(setting) => Some(setting),
            _ => None,
        });
        let settings = of_steps.chain(after).flatten().chain(sent);
        (settings.flat_map(|(_, values)| values))
            .chain(steps.flat_map(|step| &step.source))
            .chain(self.premises.iter().flat_map(Premise::operands).flatten())
            .chain(&self.target)
    }

    /// The patterns for its arguments, for the entities and for what its premises give.
    pub(crate) fn all_patterns(&self) -> impl Iterator<Item = &Patterns> {
        let steps = self.premises.iter().filter_map(Premise::as_step);
        let readings = steps.flat_map(|step| step.labels.iter().chain(&step.after));
        let results = self.premises.iter().filter_map(|premise| match premise {
            Premise::Equal(..) => None,
            Premise::Rewrite(_, result) => Some(result),
            Premise::Step(step) => Some(&step.target),
        });
        (readings.chain(&self.entities).map(|(_, patterns)| patterns))
            .chain(results)
            .chain([&self.patterns])
    }
}

impl StepPremise {
    /// The meta-variable that steps, if the source is one.
    pub(crate) fn argument(&self) -> Option<Slot> {
        match self.source.as_slice() {
            [Template::Slot(slot)] => Some(*slot),
            _ => None,
        }
    }
}

impl Premise {
    pub(crate) fn as_step(&self) -> Option<&StepPremise> {
        match self {
            Self::Step(step) => Some(step),
            _ => None,
        }
    }

    /// The terms that it evaluates, unless it is a step.
    pub(crate) fn operands(&self) -> Vec<&[Template]> {
        match self {
            Self::Equal(left, right, _) => vec![left, right],
            Self::Rewrite(source, _) => vec![source],
            Self::Step(_) => Vec::new(),
        }
    }
}
