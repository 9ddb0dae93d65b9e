//! The generic view of datatype values: an identifier and a sequence of elements.

use crate::library::arguments::{Identifier, is_type};
use crate::registry::Facts;
use crate::terms::value::{Bounds, Sorts};
use crate::{Context, Fault, Funcon, Symbol, Value, limits};

/// Characters have a layout of their own, but are datatype values of this constructor.
const CHARACTER: &str = "unicode-character";

pub(super) fn funcons() -> Vec<Funcon> {
    vec![
        Funcon::value_type(
            "datatype-values",
            "The values that the constructors of datatypes form.",
            |_, value, _| id(value).is_some(),
        )
        .bounded(|_, _| Bounds::exactly(Sorts::DATATYPES)),
        Funcon::effect(
            "datatype-value(I:identifiers, _:values*) : datatype-values",
            "Forms the value that the constructor named I does.",
            construct,
        )
        .implying(
            Facts::VISIBLE_STORE
                | Facts::EMPTY_VARIABLES
                | Facts::TYPED_VARIABLES
                | Facts::LINK_VALUES,
        ),
        Funcon::operation(
            "datatype-value-id(_:datatype-values) : =>identifiers",
            "Gives the name of a value's constructor.",
            |value: Value| id(&value).ok_or(Fault::Stuck),
        ),
        Funcon::operation(
            "datatype-value-elements(_:datatype-values) : =>values*",
            "Gives the arguments of a value's constructor.",
            elements,
        )
        .implying(Facts::OPEN_FUNCTIONS),
    ]
}

fn construct(context: &mut Context, Identifier(id): Identifier, elements: Vec<Value>) -> Value {
    let special = match (id.to_symbol(), elements.as_slice()) {
        (Some(Symbol::VARIABLE), [location, of]) if is_type(of) => {
            location.as_atom().map(|location| {
                context
                    .entities
                    .store
                    .variable_at(location, of.clone())
                    .into()
            })
        }
        (Some(name), [point]) if name.bytes() == CHARACTER.as_bytes() => point
            .as_small_integer()
            .and_then(|point| char::from_u32(point.try_into().ok()?))
            .map(Value::from),
        _ => None,
    };
    special.unwrap_or_else(|| Value::datatype(&id, &elements))
}

fn id(value: &Value) -> Option<Value> {
    value
        .datatype_id()
        .or_else(|| value.as_character().map(|_| CHARACTER.into()))
}

fn elements(value: Value) -> Result<Vec<Value>, Fault> {
    if let Some(character) = value.as_character() {
        return Ok(vec![i64::from(u32::from(character)).into()]);
    }
    limits::elements(value.as_bytes().map_or(0, <[u8]>::len))?;
    Ok(value.datatype_elements().ok_or(Fault::Stuck)?.into_owned())
}

#[cfg(test)]
mod tests {
    use crate::library::testing::check;

    #[test]
    fn values_come_apart() {
        check(&[
            (
                "[datatype-value-id(true), datatype-value-id([1]), datatype-value-id('a')]",
                r#"["true", "list", "unicode-character"]"#,
            ),
            (
                r#"[datatype-value-elements(variant("C", 1)), datatype-value-elements(null),
                    datatype-value-elements('a')]"#,
                r#"["C", 1, 97]"#,
            ),
            (
                "[is(tuple(), datatype-values), is(1, datatype-values), is({1}, datatype-values)]",
                "[true, false, false]",
            ),
            ("datatype-value-id(1)", "stuck datatype-value-id"),
            (
                "datatype-value-elements({1})",
                "stuck datatype-value-elements",
            ),
        ]);
    }

    #[test]
    fn values_are_rebuilt() {
        check(&[
            (
                r#"[datatype-value("list", 1), datatype-value("true"),
                    datatype-value("unicode-character", 97)]"#,
                "[[1], true, 'a']",
            ),
            ("datatype-value(1)", "stuck datatype-value"),
            (
                r#"give(allocate-initialised-variable(integers, 5),
                    assigned(datatype-value("variable", datatype-value-elements(given))))"#,
                "5",
            ),
        ]);
    }
}
