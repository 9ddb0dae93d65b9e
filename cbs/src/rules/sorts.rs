//! The type annotations in patterns.

use std::cell::{OnceCell, RefCell};

use base::deeper;
use funcons::{List, Registry, Value};

use super::{Bindings, Template, World, build};
use crate::terms::Terms;

/// How far into the list that was tested last the next one is looked for.
const TAILS: usize = 4;

pub(crate) struct Sort {
    types: Vec<Template>,
    /// The test, if the types depend on no meta-variable.
    constant: Option<OnceCell<Test>>,
}

enum Test {
    /// At least so many values, and at most so many, of one type or of any.
    Each {
        counts: (usize, usize),
        sort: Option<Value>,
        /// A list whose elements all pass, so that a recursion over its tails need not retest them.
        passed: RefCell<Value>,
    },
    /// The types are a regular expression over the sequence.
    Whole(Vec<Value>),
}

impl Sort {
    pub(super) fn new(types: Vec<Template>) -> Self {
        let is_constant = types.iter().flat_map(Template::slots).next().is_none();
        let constant = is_constant.then(OnceCell::new);
        Self { types, constant }
    }

    pub(crate) fn is_constant(&self) -> bool {
        self.constant.is_some()
    }

    pub(crate) fn is_empty_sequence(&self) -> bool {
        self.types.is_empty()
    }

    /// Whether it is written as `values` or `values*`.
    pub(crate) fn is_plainly_any(&self) -> bool {
        matches!(&self.types[..], [Template::Value(only)]
if matches!(Test::new(vec![only.clone()]), Test::Each { counts: (0, usize::MAX), sort: None, .. }))
    }

    /// The type of the single values that a constant sort admits, if that can be computed.
    pub(crate) fn for_one_value(&self, world: &dyn World) -> Option<Value> {
        let types = world.evaluate(build(&self.types, &[], None))?.values()?;
        Some(match Test::new(types) {
            Test::Each { sort, .. } => sort.unwrap_or_else(|| Value::type_named("values", &[])),
            Test::Whole(types) => Value::type_named("%sole", &types),
        })
    }

    pub(super) fn admits(&self, world: &dyn World, terms: &Terms, bindings: &Bindings) -> bool {
        terms.are_values()
            && self.with_test(world, bindings, |test| test.admits(world.registry(), terms))
    }

    pub(super) fn admits_elements(
        &self,
        world: &dyn World,
        list: &List,
        bindings: &Bindings,
    ) -> bool {
        self.with_test(world, bindings, |test| {
            test.admits_elements(world.registry(), list)
        })
    }

    fn with_test(
        &self,
        world: &dyn World,
        bindings: &Bindings,
        run: impl FnOnce(&Test) -> bool,
    ) -> bool {
        if let Some(test) = self.constant.as_ref().and_then(OnceCell::get) {
            return run(test);
        }
        let types = world.evaluate(build(&self.types, bindings, None));
        let test = types.and_then(|types| types.values()).map(Test::new);
        match (&self.constant, test) {
            (Some(constant), Some(test)) => run(constant.get_or_init(|| test)),
            // An evaluation that was interrupted may succeed later, so a failure is not kept.
            (_, test) => test.as_ref().is_some_and(run),
        }
    }
}

impl Test {
    fn new(types: Vec<Value>) -> Self {
        let [only] = types.as_slice() else {
            return Self::Whole(types);
        };
        let (counts, element) = match only.as_type().map(|(name, parts)| (name.bytes(), parts)) {
            Some((b"zero-or-more", [element])) => ((0, usize::MAX), element),
            Some((b"one-or-more", [element])) => ((1, usize::MAX), element),
            Some((b"zero-or-one", [element])) => ((0, 1), element),
            // The pattern says how many: `V*:T` is taken as `V*:T*`.
            _ => ((0, usize::MAX), only),
        };
        if is_sequence_type(element) {
            return Self::Whole(types);
        }
        let is_any = |(name, _): (funcons::Symbol, _)| matches!(name.bytes(), b"values" | b"_");
        Self::Each {
            counts,
            sort: (!element.as_type().is_some_and(is_any)).then(|| element.clone()),
            passed: RefCell::new(Value::NIL),
        }
    }

    fn admits(&self, registry: &Registry, terms: &Terms) -> bool {
        match self {
            Self::Each { counts, sort, .. } => {
                (counts.0..=counts.1).contains(&terms.len())
                    && sort.as_ref().is_none_or(|sort| {
                        terms.are_all_in(sort, |value| registry.is_in_type(value, sort))
                    })
            }
            Self::Whole(types) => terms
                .values()
                .is_some_and(|values| registry.is_sequence_in_types(&values, types)),
        }
    }

    fn admits_elements(&self, registry: &Registry, list: &List) -> bool {
        let Self::Each {
            counts: (least, usize::MAX),
            sort,
            passed,
        } = self
        else {
            return match self {
                Self::Whole(types) if types.is_empty() => list.is_empty(),
                _ => self.admits(registry, &Terms::from_values(list.iter())),
            };
        };
        let all_pass = |sort| {
            let (whole, earlier) = (Value::from(list.clone()), passed.borrow().clone());
            let holds = tails(&earlier)
                .take(TAILS)
                .any(|tail| tail.is_identical(&whole))
                || (list.iter().zip(tails(&whole)))
                    .take_while(|(_, rest)| !rest.is_identical(&earlier))
                    .all(|(element, _)| registry.is_in_type(&element, sort));
            if holds {
                passed.replace(whole);
            }
            holds
        };
        (*least == 0 || !list.is_empty()) && sort.as_ref().is_none_or(all_pass)
    }
}

/// A list, its tail, and so on.
fn tails(list: &Value) -> impl Iterator<Item = Value> {
    let tail = |list: &Value| Some(list.as_list()?.split()?.1.into());
    std::iter::successors(Some(list.clone()), tail)
}

fn is_sequence_type(sort: &Value) -> bool {
    match sort.as_type().map(|(name, parts)| (name.bytes(), parts)) {
        Some((b"zero-or-more" | b"one-or-more" | b"zero-or-one" | b"repeated", _)) => true,
        Some((b"type-union", parts)) => deeper(|| parts.iter().any(is_sequence_type)),
        _ => false,
    }
}
