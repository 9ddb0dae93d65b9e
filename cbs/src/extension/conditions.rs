//! A *plain* rule as terms: the tests under which it applies, and what its meta-variables stand for.
//!
//! In a plain rule each pattern takes one value, each type is constant, and no premise can be stuck
//! once its operands have passed a test. For `size(node(L:trees, _))` the tests are
//! `%is-formed(P0, "node", 2)` and `is-in-type(%argument-of(1, P0), …)`.

use std::rc::Rc;

use base::deeper;
use funcons::{Symbol, Term, Value};
use rustc_hash::FxHashMap;

use super::passing::WATCHED;
use super::{call, parameter_at};
use crate::definitions::Definitions;
use crate::rules::{Pattern, Patterns, Premise, Rule, Slot, Sort, Template};
use crate::signature::Declared;
use crate::terms::Forms;

/// The most terms in an operand. A premise's result is computed again wherever it is used, so a
/// chain of premises would multiply them at each.
const MAX_OPERAND: usize = 32;

/// A part is selected from the whole wherever it is used, which is quadratic in its depth.
const MAX_PATTERNS: usize = 32;

/// The operations that give one value for so many operands of this type.
const TOTAL: [(&str, usize, &str); 11] = [
    ("is-equal", 2, "values"),
    ("not", 1, "booleans"),
    ("and", 2, "booleans"),
    ("or", 2, "booleans"),
    ("integer-add", 2, "integers"),
    ("integer-subtract", 2, "integers"),
    ("integer-multiply", 2, "integers"),
    ("integer-is-less", 2, "integers"),
    ("integer-is-less-or-equal", 2, "integers"),
    ("integer-is-greater", 2, "integers"),
    ("integer-is-greater-or-equal", 2, "integers"),
];

#[derive(Default)]
pub(super) struct Conditions {
    /// Each is asked only if those before it hold.
    pub(super) tests: Vec<Term>,
    pub(super) slots: FxHashMap<Slot, Term>,
    /// The types that the tests name, each by a funcon that is still to be defined.
    pub(super) types: Vec<(Symbol, Rc<Sort>)>,
}

struct Reader<'a> {
    definitions: &'a Definitions,
    /// What the names of its types start with.
    prefix: &'a str,
    conditions: Conditions,
}

impl Conditions {
    /// Those of a rule that is plain. The names of its types start with `prefix`.
    pub(super) fn of(
        definitions: &Definitions,
        declared: &Declared,
        rule: &Rule,
        prefix: &str,
    ) -> Option<Self> {
        let parameters = &declared.parameters;
        if parameters.iter().any(|parameter| parameter.is_sequence())
            || parameters.len() != rule.patterns.iter().len()
            || rule.patterns.descendants().nth(MAX_PATTERNS).is_some()
        {
            return None;
        }
        let mut reader = Reader {
            definitions,
            prefix,
            conditions: Self::default(),
        };
        for (position, pattern) in singles(&rule.patterns)?.into_iter().enumerate() {
            if !parameters[position].is_lazy {
                reader.pattern(pattern, parameter_at(position))?;
            }
        }
        rule.premises
            .iter()
            .try_for_each(|premise| reader.premise(premise))?;
        Some(reader.conditions)
    }
}

/// The patterns, if each takes one value.
fn singles(patterns: &Patterns) -> Option<Vec<&Pattern>> {
    patterns
        .iter()
        .map(|(pattern, is_single)| is_single.then_some(pattern))
        .collect()
}

impl Reader<'_> {
    fn test(&mut self, test: Term) {
        self.conditions.tests.push(test);
    }

    fn pattern(&mut self, pattern: &Pattern, subject: Term) -> Option<()> {
        match pattern {
            Pattern::Any => {}
            Pattern::Bind(slot) => _ = self.conditions.slots.insert(*slot, subject),
            Pattern::Same(constant @ Template::Value(_)) => {
                let constant = self.operand(constant)?;
                self.test(call("is-equal", [subject, constant]));
            }
            Pattern::Typed(inner, sort) if sort.is_constant() => {
                if !sort.is_plainly_any() {
                    let name =
                        Symbol::new(format!("{}/{}", self.prefix, self.conditions.types.len()));
                    self.conditions.types.push((name, Rc::clone(sort)));
                    self.test(call("is-in-type", [subject.clone(), Term::name(name)]));
                }
                deeper(|| self.pattern(inner, subject))?;
            }
            Pattern::Constructed(name, parts) if self.is_plain_data(*name) => {
                let parts = singles(parts)?;
                let form = [
                    subject.clone(),
                    Term::literal(*name),
                    Term::literal(parts.len()),
                ];
                self.test(call("%is-formed", form));
                for (part, position) in parts.into_iter().zip(1_usize..) {
                    let argument = call("%argument-of", [Term::literal(position), subject.clone()]);
                    deeper(|| self.pattern(part, argument))?;
                }
            }
            Pattern::List(front, slot, sort) => {
                self.list(front, *slot, sort.as_deref(), subject)?
            }
            _ => return None,
        }
        Some(())
    }

    fn is_plain_data(&self, constructor: Symbol) -> bool {
        let head = self.definitions.head(constructor);
        head.forms == Forms::Data && !WATCHED.iter().any(|name| head.is(name))
    }

    fn list(
        &mut self,
        front: &Patterns,
        rest: Option<Slot>,
        sort: Option<&Sort>,
        mut list: Term,
    ) -> Option<()> {
        let is_empty = |list: &Term| call("is-equal", [list.clone(), Term::literal(Value::NIL)]);
        self.test(call("%is-list", [list.clone()]));
        for element in singles(front)? {
            self.test(call("not", [is_empty(&list)]));
            deeper(|| self.pattern(element, call("list-head", [list.clone()])))?;
            list = call("list-tail", [list]);
        }
        match sort {
            Some(sort) if sort.is_empty_sequence() => self.test(is_empty(&list)),
            // The selector remembers which tails have passed, as a recursion over a list needs.
            Some(sort) if !sort.is_plainly_any() => return None,
            _ => {}
        }
        self.conditions.slots.extend(rest.map(|slot| (slot, list)));
        Some(())
    }

    fn premise(&mut self, premise: &Premise) -> Option<()> {
        match premise {
            // `is-equal` is `==` only where one side holds no code.
            Premise::Equal(left, right, is_wanted)
                if let ([left], [right]) = (&left[..], &right[..])
                    && !matches!((left, right), (Template::Slot(_), Template::Slot(_))) =>
            {
                let test = call("is-equal", [self.operand(left)?, self.operand(right)?]);
                self.test(if *is_wanted {
                    test
                } else {
                    call("not", [test])
                });
                Some(())
            }
            Premise::Rewrite(source, patterns)
                if let ([source], [pattern]) = (&source[..], &singles(patterns)?[..])
                    && patterns.descendants().nth(MAX_PATTERNS).is_none() =>
            {
                let source = self.operand(source)?;
                self.pattern(pattern, source)
            }
            _ => None,
        }
    }

    /// A term that gives one value, once the tests that this adds have held.
    fn operand(&mut self, template: &Template) -> Option<Term> {
        let operand = match template {
            Template::Value(value) if value.is_ground() => Term::literal(value.clone()),
            Template::Slot(slot) => self.conditions.slots.get(slot)?.clone(),
            Template::Apply(head, parts, _) if self.definitions.get(head.name).is_none() => {
                let fits =
                    |(name, count, _): &(&str, usize, &str)| head.is(name) && parts.len() == *count;
                let (.., sort) = TOTAL.into_iter().find(fits)?;
                // A datatype that has replaced the library's says nothing about the operation.
                if self.definitions.get(sort.into()).is_some() {
                    return None;
                }
                let mut operands = Vec::new();
                for part in parts {
                    let operand = deeper(|| self.operand(part))?;
                    self.test(call("is-in-type", [operand.clone(), Term::name(sort)]));
                    operands.push(operand);
                }
                Term::apply(head.name, operands)
            }
            _ => return None,
        };
        let is_small = operand.subterms().nth(MAX_OPERAND).is_none();
        is_small.then_some(operand)
    }
}
