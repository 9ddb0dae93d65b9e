//! Variables and the store.

use base::deeper;
use num_bigint::BigInt;

use crate::ir::Expr;
use crate::library::arguments::{Count, Type, is_type};
use crate::lowering::{Application, Given, Lowered, Lowering};
use crate::registry::{Builtin, Facts, Shortcut};
use crate::terms::value::{Bounds, Sorts};
use crate::{Checked, Context, Fault, Funcon, Map, Primitive, Value, Variable, limits};

pub(super) fn funcons() -> Vec<Funcon> {
    let unchecked = Facts::EMPTY_VARIABLES | Facts::TYPED_VARIABLES;
    vec![
        Funcon::rewrite(
            "locations",
            "The places in the store, which are atoms.",
            "atoms",
        )
        .as_type()
        .alias("locs"),
        Funcon::rewrite(
            "stores",
            "The maps from locations to their values, if they have any.",
            "maps(locations, values?)",
        )
        .as_type(),
        Funcon::mutable_entity(
            "store(_:stores)",
            "Holds the allocated locations and their values.",
            |context: &mut Context| context.entities.store.to_map(),
        ),
        Funcon::form(
            "initialise-storing(_:=>T) : =>T",
            "Runs the computation with an empty store and no given value.",
            initialise_storing,
        )
        .alias("init-storing")
        .implying(Facts::INITIALISES),
        Funcon::effect(
            "store-clear : =>null-type",
            "Removes every location from the store.",
            |context: &mut Context| context.entities.store.clear(),
        )
        .implying(Facts::VISIBLE_STORE),
        Funcon::value_type("variables", "The simple variables.", |_, value, _| {
            value.as_variable().is_some()
        })
        .bounded(|_, _| Bounds::exactly(Sorts::VARIABLE))
        .alias("vars"),
        Funcon::effect(
            "variable(_:locations, _:value-types) : variables",
            "The variable at a location, for values of a type.",
            |context: &mut Context, location: Value, Type(sort)| {
                location
                    .as_atom()
                    .map(|atom| context.entities.store.variable_at(atom, sort))
                    .ok_or(Fault::Stuck)
            },
        )
        .alias("var")
        .implying(Facts::VISIBLE_STORE | unchecked),
        Funcon::effect(
            "allocate-variable(_:types) : =>variables",
            "Gives a new variable without a value.",
            |context: &mut Context, Type(sort)| context.allocate_typed(sort, Value::UNASSIGNED),
        )
        .builtin(Builtin::AllocateEmpty)
        .alias("alloc")
        .implying(unchecked),
        Funcon::effect(
            "recycle-variables(_:variables+) : =>null-type",
            "Removes the variables from the store, and fails at one that is not in it.",
            |context: &mut Context, first: Variable, others: Vec<Variable>| {
                Checked([first].iter().chain(&others).try_for_each(|variable| {
                    is_allocated(variable).then(|| context.entities.store.recycle(variable))
                }))
            },
        )
        .alias("recycle")
        .implying(Facts::EMPTY_VARIABLES),
        Funcon::effect(
            "initialise-variable(_:variables, _:values) : =>null-type",
            "Gives a variable its first value, and fails if it has one or the type is wrong.",
            |context: &mut Context, variable: Variable, value: Value| {
                Checked(initialise(context, &variable, value))
            },
        )
        .alias("init"),
        Funcon::effect(
            "allocate-initialised-variable(T, _:T) : =>variables",
            "Gives a new variable for the type that holds the value.",
            |context: &mut Context, Type(sort), value: Value| {
                context
                    .registry
                    .is_in_type(&value, &sort)
                    .then(|| context.allocate_typed(sort, value))
                    .ok_or(Fault::Stuck)
            },
        )
        .alias("alloc-init")
        .builtin(Builtin::Allocate),
        Funcon::effect(
            "assign(_:variables, _:values) : =>null-type",
            "Stores a value in a variable, and fails if the type is wrong or the variable was recycled.",
            |context: &mut Context, variable: Variable, value: Value| {
                Checked(context.assign(&variable, value))
            },
        )
        .builtin(Builtin::Assign),
        Funcon::effect(
            "assigned(_:variables) : =>values",
            "Gives a variable's value, and fails if it has none.",
            |_: &mut Context, variable: Variable| Checked(variable.assigned()),
        )
        .builtin(Builtin::Assigned),
        Funcon::effect(
            "current-value(_:values) : =>values",
            "Gives a variable's value, or any other value as it is.",
            |_: &mut Context, value: Value| Checked(current_value(&value)),
        )
        .builtin(Builtin::CurrentValue)
        .shortcut(Shortcut::Unary(current_value)),
        Funcon::effect(
            "un-assign(_:variables) : =>null-type",
            "Takes a variable's value away.",
            |context: &mut Context, variable: Variable| {
                Checked(is_allocated(&variable).then(|| {
                    context
                        .entities
                        .store
                        .write(variable.place(), Value::UNASSIGNED)
                }))
            },
        )
        .implying(Facts::EMPTY_VARIABLES),
        Funcon::effect(
            "structural-assign(_:values, _:values) : =>null-type",
            "Assigns each variable inside the first value its counterpart in the second, and fails if the rest differs.",
            |context: &mut Context, target: Value, source: Value| {
                structural_assign(context, &target, &source).map(Checked)
            },
        ),
        Funcon::effect(
            "structural-assigned(_:values) : =>values",
            "Replaces each variable inside a value by its value.",
            |_: &mut Context, value: Value| Checked(structural_assigned(&value)),
        ),
        Funcon::effect(
            "%allocate-vector(_:values*) : =>values",
            "",
            |context: &mut Context, values: Vec<Value>| {
                context.allocate_vector(values.len(), |index| values[index].clone())
            },
        )
        .primitive(Primitive::AllocateVector),
        Funcon::effect(
            "%allocate-range(_:integers, _:integers, _:values, _:values?) : =>values",
            "",
            allocate_range,
        ),
        Funcon::effect(
            "%skip-location(_:natural-numbers) : =>null-type",
            "",
            |context: &mut Context, Count(count)| context.entities.store.skip_atoms(count as u64),
        )
        .builtin(Builtin::SkipLocation),
    ]
}

/// At the start the store is empty anyway,
/// and clearing it would make the machine keep every variable.
fn initialise_storing(lowering: &mut Lowering, call: &Application) -> Lowered {
    if !call.scope.is_start {
        lowering.note(Facts::VISIBLE_STORE);
        let clear: Expr = lowering.operation("store-clear", [], call.site);
        lowering.perform(clear);
    }
    lowering.one(
        &call.arguments[0],
        &call.scope.with_given(Given::Absent),
        call.site,
    )
}

fn current_value(value: &Value) -> Option<Value> {
    value
        .as_variable()
        .map_or_else(|| Some(value.clone()), |variable| variable.assigned())
}

/// `vector(left-to-right-repeat(X, low, high))`, where `X` allocates a variable of type `of`.
fn allocate_range(
    context: &mut Context,
    low: BigInt,
    high: BigInt,
    of: Value,
    initial: Option<Value>,
) -> Result<Value, Fault> {
    let count = (high - low + 1_u8).max(BigInt::ZERO);
    let count = limits::elements(count.try_into().unwrap_or(usize::MAX))?;
    let fits = is_type(&of)
        && initial
            .iter()
            .all(|value| context.registry.is_in_type(value, &of));
    if count > 0 && !fits {
        let name = if initial.is_some() {
            "allocate-initialised-variable"
        } else {
            "allocate-variable"
        };
        return Err(Fault::StuckIn(
            name.into(),
            [of].into_iter().chain(initial).collect(),
            None,
        ));
    }
    let (of, content) = (
        context.registry.cell_type(of),
        initial.unwrap_or(Value::UNASSIGNED),
    );
    Ok(context
        .entities
        .store
        .allocate_vector(&of, count, |_| content.clone()))
}

fn is_allocated(variable: &Variable) -> bool {
    !variable.content().is_identical(&Value::RECYCLED)
}

pub(super) fn initialise(context: &mut Context, variable: &Variable, value: Value) -> Option<()> {
    variable
        .assigned()
        .is_none()
        .then(|| context.assign(variable, value))?
}

/// `Ok(None)` if it fails.
fn structural_assign(
    context: &mut Context,
    target: &Value,
    source: &Value,
) -> Result<Option<()>, Fault> {
    let mut all = |pairs: &mut dyn Iterator<Item = Option<(&Value, &Value)>>| {
        for pair in pairs {
            let Some((target, source)) = pair else {
                return Ok(None);
            };
            if deeper(|| structural_assign(context, target, source))?.is_none() {
                return Ok(None);
            }
        }
        Ok(Some(()))
    };
    if let Some(variable) = target.as_variable() {
        return Ok(context.assign(&variable, source.clone()));
    }
    if target.is_datatype() && !source.is_datatype() {
        return Err(Fault::Stuck);
    }
    // A character is a datatype value too, but is compared whole.
    if let Some((targets, sources)) = target.datatype_elements().zip(source.datatype_elements()) {
        let is_alike = target.datatype_id() == source.datatype_id();
        return if is_alike {
            all(&mut targets.iter().zip(&*sources).map(Some))
        } else {
            Ok(None)
        };
    }
    if let Some(targets) = target.as_map() {
        let sources = source.as_map().ok_or(Fault::Stuck)?;
        let assigned = all(&mut targets
            .iter()
            .map(|(key, target)| target.zip(sources.get(key))))?;
        return Ok(assigned.filter(|()| targets.len() == sources.len()));
    }
    Ok((target == source && target.is_ground()).then_some(()))
}

fn structural_assigned(value: &Value) -> Option<Value> {
    let part = |part: &Value| deeper(|| structural_assigned(part));
    if let Some(variable) = value.as_variable() {
        return variable.assigned();
    }
    if let Some((id, elements)) = value
        .datatype_id()
        .zip(value.datatype_elements())
        .filter(|_| value.as_bytes().is_none())
    {
        return Some(Value::datatype(
            &id,
            &elements.iter().map(part).collect::<Option<Vec<_>>>()?,
        ));
    }
    let Some(map) = value.as_map() else {
        return Some(value.clone());
    };
    let entry = |(key, value): (&Value, Option<&Value>)| {
        Some((
            part(key)?,
            value.map_or(Some(None), |value| part(value).map(Some))?,
        ))
    };
    Map::from_distinct(map.iter().map(entry).collect::<Option<Vec<_>>>()?).map(Value::from)
}

#[cfg(test)]
mod tests {
    use crate::library::testing::check;

    #[test]
    fn a_variable_holds_only_values_of_its_type() {
        check(&[
            (
                "give(alloc-init(integers, 1), sequential(assign(given, 2), else(assign(given, true), assigned given)))",
                "2",
            ),
            (
                "alloc-init(integers, true)",
                "stuck allocate-initialised-variable",
            ),
            (
                "give(alloc integers, sequential(init(given, 1), else(init(given, 2), current-value given)))",
                "1",
            ),
            (
                "[current-value 1, is(alloc values, vars), is(fresh-atom, locs), is(map(), stores)]",
                "[1, true, true, true]",
            ),
            ("assigned 1", "stuck assigned"),
        ]);
    }

    #[test]
    fn a_variable_can_lose_its_value_or_its_location() {
        let after = |action: &str, then: &str| {
            format!("give(alloc-init(values, 1), sequential({action}, {then}))")
        };
        check(&[
            ("assigned alloc values", "abrupt failed"),
            (
                &after(
                    "un-assign given",
                    "else(assigned given, sequential(assign(given, 2), assigned given))",
                ),
                "2",
            ),
            (
                &after("recycle given", "else(assign(given, 2), recycle given)"),
                "abrupt failed",
            ),
            (&after("store-clear", "assigned given"), "abrupt failed"),
            (
                &after("initialise-storing null", "assigned given"),
                "abrupt failed",
            ),
            (
                &after(
                    r#"assign(variable(atom "@1", integers), 2)"#,
                    "assigned given",
                ),
                "2",
            ),
        ]);
    }

    #[test]
    fn the_variables_of_a_flat_vector_are_ordinary_ones() {
        let with_vector = |body: &str| {
            format!("give(vector left-to-right-map(alloc-init(values, given), 1, 2), {body})")
        };
        check(&[
            (
                &with_vector(
                    "sequential(assign(index(2, vector-elements given), 5), structural-assigned given)",
                ),
                "vector(1, 5)",
            ),
            (
                &with_vector("given"),
                r#"vector(variable(atom("@1"), values), variable(atom("@2"), values))"#,
            ),
            (
                &with_vector(
                    r#"case-match(vector(pattern-any, pattern-bind "v"), assigned bound "v")"#,
                ),
                "2",
            ),
        ]);
    }

    #[test]
    fn structures_are_assigned_part_by_part() {
        let hybrid = |source: &str| {
            format!(
                r#"give(tuple(alloc-init(values, 0), {{"k" |-> 2}}), sequential(structural-assign(given, {source}), structural-assigned given))"#
            )
        };
        check(&[
            (
                &hybrid(r#"tuple(1, {"k" |-> 2})"#),
                r#"tuple(1, {"k" |-> 2})"#,
            ),
            (&hybrid(r#"tuple(1, {"k" |-> 3})"#), "abrupt failed"),
            (
                &hybrid(r#"tuple(1, {"k" |-> 2, "l" |-> 2})"#),
                "abrupt failed",
            ),
            (&hybrid("1"), "stuck structural-assign"),
            (&hybrid("'a'"), "abrupt failed"),
            ("structural-assign('a', 1)", "stuck structural-assign"),
            ("structural-assign('a', 'a')", "null-value"),
        ]);
    }
}
