//! Objects, each of which holds one subobject for each direct superclass.

use base::deeper;

use crate::registry::Shortcut;
use crate::terms::value::{Bounds, Kind, Sorts, Tag};

use crate::{Checked, Fault, Funcon, Map, Symbol, Value, limits};

struct Object<'a> {
    identity: &'a Value,
    class_name: &'a Value,
    features: Map,
    subobjects: &'a [Value],
}

impl<'a> Object<'a> {
    /// Checks the outermost object only, so that selecting a part takes constant time.
    fn of(value: &'a Value) -> Result<Self, Fault> {
        match value.data_fields(Symbol::OBJECT) {
            Some([identity, class_name, features, subobjects @ ..])
                if identity.as_atom().is_some()
                    && class_name.is_identifier()
                    && subobjects
                        .iter()
                        .all(|part| part.data_fields(Symbol::OBJECT).is_some()) =>
            {
                Ok(Self {
                    identity,
                    class_name,
                    features: features.as_map().ok_or(Fault::Stuck)?,
                    subobjects,
                })
            }
            _ => Err(Fault::Stuck),
        }
    }
}

const OBJECT: Tag = Tag::named(Kind::Data, Symbol::OBJECT);

pub(super) fn funcons() -> Vec<Funcon> {
    vec![
        Funcon::value_type(
            "objects",
            "The values that `object` forms.",
            |_, value, _| is_object(value),
        )
        .bounded(|_, _| Bounds::exactly(Sorts::OBJECT)),
        Funcon::constructor(
            "object(_:atoms, _:identifiers, _:environments, _:objects*) : objects",
            "Forms an object from its identity, its class's name, its own features and its subobjects.",
        ),
        Funcon::operation(
            "object-identity(_:objects) : =>atoms",
            "Gives the atom that tells an object from all others.",
            |object: Value| Ok(Object::of(&object)?.identity.clone()),
        )
        .costly_shortcut(Shortcut::Part(|object| plain_parts(object).first())),
        Funcon::operation(
            "object-class-name(_:objects) : =>identifiers",
            "Gives the name of an object's class.",
            |object: Value| Ok(Object::of(&object)?.class_name.clone()),
        )
        .costly_shortcut(Shortcut::Part(|object| plain_parts(object).get(1)))
        .refined(
            Sorts::OBJECT,
            Sorts::STRING | Sorts::DATA,
            Some("%class-name"),
        ),
        Funcon::operation(
            "object-feature-map(_:objects) : =>environments",
            "Gives an object's own features.",
            |object: Value| Ok(Object::of(&object)?.features),
        )
        .costly_shortcut(Shortcut::Part(|object| plain_parts(object).get(2)))
        .refined(Sorts::OBJECT, Sorts::ENVIRONMENT, Some("%own-features")),
        Funcon::operation(
            "object-subobject-sequence(_:objects) : =>objects*",
            "Gives an object's direct subobjects.",
            |object: Value| Ok(Object::of(&object)?.subobjects.to_vec()),
        ),
        Funcon::operation(
            "object-tree(_:objects) : =>trees(objects)",
            "Gives the tree of an object and all its subobjects.",
            |object: Value| tree(&object, &mut 0),
        ),
        Funcon::operation(
            "object-single-inheritance-feature-map(_:objects) : =>environments",
            "Gives an object's own and inherited features, nearest first; fails on multiple inheritance.",
            inherited_features,
        )
        .costly_shortcut(Shortcut::Unary(|object| {
            inherited_by_shape(plain_parts(object))
        }))
        .refined(Sorts::OBJECT, Sorts::ENVIRONMENT, Some("%all-features")),
        // These three are for an argument that is known to be an object.
        Funcon::operation("%class-name(_:values) : =>values", "", |object: Value| {
            Ok(Object::of(&object)?.class_name.clone())
        })
        .shortcut(Shortcut::Field(OBJECT, 1)),
        Funcon::operation("%own-features(_:values) : =>values", "", |object: Value| {
            Ok(Object::of(&object)?.features)
        })
        .shortcut(Shortcut::Field(OBJECT, 2)),
        Funcon::operation("%all-features(_:values) : =>values", "", inherited_features).costly_shortcut(
            Shortcut::Unary(|object| inherited_by_shape(object.fields())),
        ),
    ]
}

fn is_object(value: &Value) -> bool {
    Object::of(value).is_ok_and(|object| {
        Value::from(object.features).is_environment()
            && deeper(|| object.subobjects.iter().all(is_object))
    })
}

/// `nodes` counts what has been built, since shared subobjects can make the tree huge.
fn tree(object: &Value, nodes: &mut usize) -> Result<Value, Fault> {
    *nodes = limits::elements(*nodes + 1)?;
    let mut fields = vec![object.clone()];
    for subobject in Object::of(object)?.subobjects {
        fields.push(deeper(|| tree(subobject, nodes))?);
    }
    Ok(Value::constructed("tree", &fields))
}

fn inherited_features(object: Value) -> Result<Checked<Map>, Fault> {
    let Object {
        mut features,
        mut subobjects,
        ..
    } = Object::of(&object)?;
    while let [only] = subobjects {
        let inherited = Object::of(only)?;
        features = features.overriding(&inherited.features);
        subobjects = inherited.subobjects;
    }
    Ok(Checked(subobjects.is_empty().then_some(features)))
}

/// The arguments that the object was formed from, if a glance shows it to be one.
fn plain_parts(object: &Value) -> &[Value] {
    if object.is_plain_object() {
        object.fields()
    } else {
        &[]
    }
}

#[inline]
fn inherited_by_shape(mut parts: &[Value]) -> Option<Value> {
    let mut features = parts.get(2)?.clone();
    while let [_, _, _, inherited] = parts {
        parts = inherited.fields();
        features = features.overriding_by_shape(parts.get(2)?)?;
    }
    (parts.len() == 3).then_some(features)
}

#[cfg(test)]
mod tests {
    use crate::library::testing::check;

    #[test]
    fn selectors() {
        check(&[
            (
                r#"give(object(atom("@1"), "B", {"x" |-> 1}, object(atom("@2"), "A", map())),
                    tuple(object-identity(given), object-class-name(given),
                    object-feature-map(given),
                    object-class-name(object-subobject-sequence(given))))"#,
                r#"tuple(atom("@1"), "B", {"x" |-> 1}, "A")"#,
            ),
            (
                r#"[is(object(fresh-atom, "A", map()), objects), is(object(1, "A", map()),
                    objects), is(object(fresh-atom, "A", map(), 1), objects)]"#,
                "[true, false, false]",
            ),
            ("object-identity(1)", "stuck object-identity"),
        ]);
    }

    #[test]
    fn a_long_chain_of_subobjects_is_checked_to_its_end() {
        let chain = |root: &str| {
            format!(
                r#"give(fold-left(object(fresh-atom, "B", map(), first tuple-elements given),
                        {root}, integer-sequence(1, 40)),
                    [is(given, objects), is(reference given, references(objects)),
                    object-class-name given])"#
            )
        };
        check(&[
            (
                &chain(r#"object(fresh-atom, "A", map())"#),
                r#"[true, true, "B"]"#,
            ),
            (&chain(r#"object(1, "A", map())"#), r#"[false, false, "B"]"#),
        ]);
    }

    #[test]
    fn inheritance() {
        let parts = r#"{"boat" |-> object(fresh-atom, "Boat", {"floats" |-> true, "seats" |-> 8}),
            "car" |-> object(fresh-atom, "Car", map())}"#;
        let duck = |query: &str, bases: &str| {
            format!(
                r#"scope({parts}, [{query} object(fresh-atom, "Duck", {{"seats" |-> 30}}, {bases})])"#
            )
        };
        let (one, both) = (r#"bound "boat""#, r#"bound "car", bound "boat""#);
        let features = "object-single-inheritance-feature-map";
        let names = duck("forest-value-sequence object-tree", both);
        check(&[
            (
                &format!("[left-to-right-map(object-class-name given, list-elements {names})]"),
                r#"["Duck", "Car", "Boat"]"#,
            ),
            (
                &duck(features, one),
                r#"[{"floats" |-> true, "seats" |-> 30}]"#,
            ),
            (&duck(features, both), "abrupt failed"),
        ]);
    }
}
