//! The types that a specification declares, as entries of a registry.
//!
//! A datatype's members are found from its constructors' signatures. The types in those may depend
//! on the datatype's arguments, so they are evaluated for each list of arguments in question.

use std::borrow::Cow;
use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;
use std::rc::Rc;
use std::slice::from_ref;

use funcons::{Funcon, Registry, Symbol, Value};
use rustc_hash::FxHashMap;

use crate::ast::{Category, Expr};
use crate::definitions::Definitions;
use crate::rules::{Compiler, Template, build};
use crate::signature::{Declared, inclusion, is_computation_type};
use crate::terms::Terms;

/// A member is remembered if it took this many tests of its parts to tell.
const COSTLY: usize = 16;
/// The most members that are remembered, and so kept alive, for one type.
const REMEMBERED: usize = 1 << 16;

/// The types of the elements of each constructor, and the types that are included whole.
struct Alternatives<T> {
    constructors: BTreeMap<Value, Vec<T>>,
    inclusions: Vec<Vec<T>>,
}

/// A datatype applied to its arguments.
struct Instance {
    alternatives: Alternatives<Value>,
    /// Large members, by the address of their elements. Each rule of a recursion over a value tests
    /// the type of its parts, which would otherwise take quadratic time.
    members: RefCell<FxHashMap<usize, Value>>,
    /// How many tests have not been saved by remembering a member.
    tests: Cell<usize>,
    /// The value that is being tested against the included types, which may lead back to this one.
    pending: RefCell<Option<Value>>,
}

/// The type `name`. `evaluate` gives the values of terms for types.
pub(crate) fn declare(
    definitions: &Definitions,
    name: Symbol,
    declared: &Declared,
    evaluate: impl Fn(&Registry, Terms) -> Option<Terms> + 'static,
) -> Funcon {
    let (written, count) = (
        written(definitions, name, declared),
        declared.parameters.len(),
    );
    let instances = RefCell::<BTreeMap<Vec<Value>, Rc<Instance>>>::default();
    let contains = move |registry: &Registry, value: &Value, arguments: &[Value]| {
        let known = instances.borrow().get(arguments).cloned();
        let instance = known.unwrap_or_else(|| {
            let evaluate = |terms| evaluate(registry, terms);
            let instance = Rc::new(written.instance(arguments, count, evaluate));
            instances
                .borrow_mut()
                .insert(arguments.to_vec(), Rc::clone(&instance));
            instance
        });
        instance.contains(registry, value)
    };
    Funcon::value_type(
        declared.signature(),
        declared.definition.comment.clone(),
        contains,
    )
}

/// The alternatives, with a slot for each parameter of the datatype.
fn written(definitions: &Definitions, name: Symbol, declared: &Declared) -> Alternatives<Template> {
    let types = |parameters: &[Expr], of_datatype: &[Expr]| {
        let mut compiler = Compiler::new(definitions);
        for parameter in of_datatype {
            let variable = parameter.split_type().0.as_variable();
            compiler.bind(variable.unwrap_or("_".into()), false);
        }
        let sort = |parameter: &Expr| match parameter.split_type().1.unwrap_or(parameter) {
            sort if is_computation_type(sort) => vec![Template::Value(anything())],
            sort => compiler.types(from_ref(sort)),
        };
        Vec::from_iter(parameters.iter().flat_map(sort))
    };
    let constructor = |&member: &Symbol| {
        let definition = &definitions.get(member)?.definition;
        let (_, arguments) = definition.result.as_ref()?.as_application()?;
        Some((member.into(), types(&definition.parameters, arguments)))
    };
    let included = declared
        .definition
        .alternatives
        .iter()
        .filter_map(inclusion)
        .chain(sole_bound(definitions, name, declared).map(from_ref));
    Alternatives {
        constructors: definitions
            .members(name)
            .iter()
            .filter_map(constructor)
            .collect(),
        inclusions: Vec::from_iter(included.map(|all| types(all, &declared.definition.parameters))),
    }
}

/// The `u` of `Type t <: u`, if nothing else says what the members of `t` are.
fn sole_bound<'a>(
    definitions: &Definitions,
    name: Symbol,
    declared: &'a Declared,
) -> Option<&'a Expr> {
    let is_open =
        declared.definition.category == Category::Type && definitions.members(name).is_empty();
    declared.definition.result.as_ref().filter(|_| is_open)
}

fn anything() -> Value {
    Value::type_named("values", &[])
}

impl Alternatives<Template> {
    /// The last of the `count` parameters takes all the remaining arguments.
    fn instance(
        &self,
        arguments: &[Value],
        count: usize,
        evaluate: impl Fn(Terms) -> Option<Terms>,
    ) -> Instance {
        let argument = |index| {
            let own = if index + 1 == count { usize::MAX } else { 1 };
            Terms::from_values(arguments.iter().skip(index).take(own).cloned())
        };
        let bindings = Vec::from_iter((0..count).map(argument));
        // A type that cannot compute with its argument, as with `_`, admits anything.
        let sort = |template: &Template| {
            let is_bound = template.slots().all(|slot| slot < count);
            let terms = is_bound.then(|| build(from_ref(template), &bindings, None));
            (terms.and_then(|terms| evaluate(terms)?.values())).unwrap_or_else(|| vec![anything()])
        };
        let types = |templates: &Vec<Template>| templates.iter().flat_map(sort).collect();
        let constructors = self.constructors.iter();
        Instance {
            alternatives: Alternatives {
                constructors: constructors
                    .map(|(id, all)| (id.clone(), types(all)))
                    .collect(),
                inclusions: self.inclusions.iter().map(types).collect(),
            },
            members: RefCell::default(),
            tests: Cell::new(0),
            pending: RefCell::default(),
        }
    }
}

impl Instance {
    fn contains(&self, registry: &Registry, value: &Value) -> bool {
        let constructors = &self.alternatives.constructors;
        let types = value.datatype_id().and_then(|id| constructors.get(&id));
        types.is_some_and(|types| self.has_elements(registry, value, types))
            || self.includes(registry, value)
    }

    fn includes(&self, registry: &Registry, value: &Value) -> bool {
        let inclusions = &self.alternatives.inclusions;
        let is_same = |pending: &Value| pending.is_identical(value);
        if inclusions.is_empty() || self.pending.borrow().as_ref().is_some_and(is_same) {
            return false;
        }
        let outer = self.pending.replace(Some(value.clone()));
        let is_member =
            (inclusions.iter()).any(|types| registry.is_sequence_in_types(from_ref(value), types));
        self.pending.replace(outer);
        is_member
    }

    fn has_elements(&self, registry: &Registry, value: &Value, types: &[Value]) -> bool {
        let elements = value.datatype_elements().unwrap_or_default();
        let address = match elements {
            Cow::Borrowed(elements @ [_, ..]) => elements.as_ptr().addr(),
            _ => return registry.is_sequence_in_types(&elements, types),
        };
        if self.members.borrow().contains_key(&address) {
            return true;
        }
        let earlier = self.tests.replace(self.tests.get().wrapping_add(1));
        let is_member = registry.is_sequence_in_types(&elements, types);
        if is_member && self.tests.get().wrapping_sub(earlier) >= COSTLY {
            self.tests.set(earlier);
            let mut members = self.members.borrow_mut();
            if members.len() == REMEMBERED {
                members.clear();
            }
            members.insert(address, value.clone());
        }
        is_member
    }
}
