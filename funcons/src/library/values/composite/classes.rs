//! Classes. A class names its superclasses, which are looked up in the current bindings.

use base::deeper;

use super::feature_cache::FeatureCache;
use crate::ir::Expr;
use crate::lowering::{Application, Lowered, Lowering};
use crate::registry::{Facts, Shortcut};
use crate::terms::value::Kind;
use crate::{Argument, Checked, Context, Fault, Funcon, Map, Symbol, Value};

struct Class {
    instantiator: Value,
    features: Value,
    superclasses: Vec<Value>,
}

impl Class {
    /// The arguments that the class was formed from.
    fn parts(value: &Value) -> Option<&[Value]> {
        value.data_fields(Symbol::CLASS).filter(|parts| {
            matches!(parts, [instantiator, features, superclasses @ ..]
                if instantiator.data_fields(Symbol::THUNK).is_some()
                    && features.as_map().is_some()
                    && superclasses.iter().all(Value::is_identifier))
        })
    }
}

impl Argument for Class {
    fn from_value(value: &Value) -> Option<Self> {
        let ([instantiator, features], superclasses) = Self::parts(value)?.split_first_chunk()?;
        Some(Self {
            instantiator: instantiator.clone(),
            features: features.clone(),
            superclasses: superclasses.to_vec(),
        })
    }
}

pub(super) fn funcons() -> Vec<Funcon> {
    vec![
        Funcon::value_type(
            "classes",
            "The values that `class` forms.",
            |_, value, _| {
                Class::from_value(value).is_some_and(|class| class.features.is_environment())
            },
        ),
        Funcon::constructor(
            "class(_:thunks(references(objects)), _:environments, _:identifiers*) : classes",
            "Forms a class from a thunk that makes its objects, its own features, and the names of its direct superclasses.",
        )
        .implying(Facts::CLASSES),
        Funcon::operation(
            "class-instantiator(_:classes) : =>thunks(references(objects))",
            "Gives the thunk that makes a class's objects.",
            |class: Class| class.instantiator,
        )
        .costly_shortcut(Shortcut::Part(|class| Class::parts(class)?.first())),
        Funcon::operation(
            "class-feature-map(_:classes) : =>environments",
            "Gives the features that a class itself declares.",
            |class: Class| class.features,
        )
        .costly_shortcut(Shortcut::Part(|class| Class::parts(class)?.get(1))),
        Funcon::operation(
            "class-superclass-name-sequence(_:classes) : =>identifiers*",
            "Gives the names of a class's direct superclasses.",
            |class: Class| class.superclasses,
        ),
        Funcon::rewrite(
            "class-name-tree(C:identifiers) : =>trees(identifiers)",
            "Gives the tree of the names of the class C and all its ancestors.",
            "%class-name-tree(C, %class-bindings)",
        ),
        Funcon::rewrite(
            "is-subclass-name(C:identifiers, D:identifiers) : =>booleans",
            "Tests whether C occurs in the class name tree of D.",
            "is-in-set(C, set(forest-value-sequence(class-name-tree(D))))",
        ),
        Funcon::rewrite(
            "class-name-single-inheritance-feature-map(C:identifiers) : =>environments",
            "Gives the own and inherited features of the class C, nearest first; fails on multiple inheritance.",
            "%inherited-features(C, %feature-cache, %class-bindings)",
        ),
        Funcon::form("%class-bindings : =>values+", "", |_, call| {
            Expr::sequence(call.scope.bindings.reified_but_for_variables()).into()
        })
        .implying(Facts::READS_BINDINGS),
        Funcon::form("%feature-cache : =>values", "", feature_cache),
        Funcon::effect(
            "%class-name-tree(_:identifiers, _:values+) : =>values",
            "",
            |_: &mut Context, name: Value, layers: Vec<Value>| {
                name_tree(&name, &layers, &mut 0).map(Checked)
            },
        ),
        Funcon::effect(
            "%inherited-features(_:identifiers, _:values, _:values+) : =>values",
            "",
            |_: &mut Context, name: Value, cache: Value, layers: Vec<Value>| {
                let mut lineage = vec![name];
                let features = inherited_features(&mut lineage, &layers)?;
                if let (Some(cache), Some(features)) = (cache.unboxed::<FeatureCache>(), &features)
                {
                    cache.remember(&lineage, &layers, features);
                }
                Ok(Checked(features))
            },
        )
        .costly_shortcut(Shortcut::Any(|arguments| {
            let ([name, cache], layers) = arguments.split_first_chunk()?;
            cache.unboxed::<FeatureCache>()?.recall(name, layers)
        })),
    ]
}

/// A hierarchy with a cycle would never end.
const MOST_ANCESTORS: usize = 100_000;

/// The class bound to `name`; `None` if there is no binding. `met` counts the look-ups.
fn class_named(name: &Value, layers: &[Value], met: &mut usize) -> Result<Option<Class>, Fault> {
    *met += 1;
    if *met > MOST_ANCESTORS {
        return Err(Fault::Limit(format!(
            "the class has more than {MOST_ANCESTORS} ancestors, or is its own"
        )));
    }
    let class = |value: Value| {
        Class::from_value(&value).ok_or_else(|| {
            Fault::StuckIn("class-superclass-name-sequence".into(), vec![value], None)
        })
    };
    layers
        .iter()
        .find_map(|layer| layer.binding(name))
        .and_then(Value::present)
        .and_then(Value::followed)
        .map(class)
        .transpose()
}

fn name_tree(name: &Value, layers: &[Value], met: &mut usize) -> Result<Option<Value>, Fault> {
    let Some(class) = class_named(name, layers, met)? else {
        return Ok(None);
    };
    let branches = class
        .superclasses
        .iter()
        .map(|superclass| deeper(|| name_tree(superclass, layers, met)));
    let elements: Option<Vec<Value>> = [Ok(Some(name.clone()))]
        .into_iter()
        .chain(branches)
        .collect::<Result<_, _>>()?;
    Ok(elements.map(|elements| Value::constructed("tree", &elements)))
}

/// Adds to `lineage` the names of the ancestors of the class that it ends with.
fn inherited_features(lineage: &mut Vec<Value>, layers: &[Value]) -> Result<Option<Map>, Fault> {
    let (mut features, mut met) = (Map::new(), 0);
    while let Some(name) = lineage.last()
        && let Some(class) = class_named(name, layers, &mut met)?
    {
        features = features.overriding(&class.features.as_map().unwrap_or_default());
        match class.superclasses.as_slice() {
            [] => return Ok(Some(features)),
            [superclass] => lineage.push(superclass.clone()),
            _ => break,
        }
    }
    Ok(None)
}

/// A cache for one place in the program, unless a link to a class could be changed.
fn feature_cache(lowering: &mut Lowering, _: &Application) -> Lowered {
    match lowering.optimise && !lowering.allows(Facts::LINK_VALUES | Facts::VISIBLE_STORE) {
        true => Expr::Constant(Value::boxed(Kind::Internal, 0, FeatureCache::default())).into(),
        false => Expr::NULL.into(),
    }
}

#[cfg(test)]
mod tests {
    use crate::library::testing::check;

    #[test]
    fn selectors() {
        check(&[
            (
                r#"give(class(thunk(closure(7)), {"f" |-> 1}, "A", "B"),
                    tuple(force(class-instantiator(given)), class-feature-map(given),
                    class-superclass-name-sequence(given)))"#,
                r#"tuple(7, {"f" |-> 1}, "A", "B")"#,
            ),
            (
                "[is(class(thunk(closure(7)), map()), classes), is(class(1, map()), classes),
                    is(class(thunk(closure(7)), {1 |-> 1}), classes)]",
                "[true, false, false]",
            ),
            ("class-feature-map(1)", "stuck class-feature-map"),
        ]);
    }

    #[test]
    fn superclasses_are_looked_up_by_name() {
        let classes = r#"{"A" |-> class(thunk(closure(0)), {"f" |-> 1, "g" |-> 2}),
            "B" |-> class(thunk(closure(0)), {"f" |-> 3}, "A"),
            "C" |-> class(thunk(closure(0)), map(), "B", "A")}"#;
        let cases = [
            (
                r#"class-name-tree("C")"#,
                r#"tree("C", tree("B", tree("A")), tree("A"))"#,
            ),
            (r#"class-name-tree("D")"#, "abrupt failed"),
            (r#"is-subclass-name("A", "B")"#, "true"),
            (r#"is-subclass-name("B", "A")"#, "false"),
            (
                r#"class-name-single-inheritance-feature-map("B")"#,
                r#"{"f" |-> 3, "g" |-> 2}"#,
            ),
            (
                r#"class-name-single-inheritance-feature-map("C")"#,
                "abrupt failed",
            ),
        ];
        for (term, expected) in cases {
            check(&[(&format!("scope({classes}, {term})"), expected)]);
        }
    }
}
