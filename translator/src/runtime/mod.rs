//! OCaml's values as funcon values: declaring, comparing and displaying them.

pub(crate) mod compare;
mod declarations;
pub(crate) mod display;
pub(crate) mod hash;
pub(crate) mod numerals;
pub(crate) mod sized;
mod uncaught;

use funcons::{
    Context, Fault, Funcon, List, Map, Primitive, Stream, Symbol, Value, Variable, View, limits,
};

use declarations::Arguments;
pub(crate) use declarations::Declarations;

use crate::ErrorKind;

/// A lazy value is `variant(TAG, V)`, where the variable `V` holds its state.
pub(crate) mod lazy {
    pub(crate) const TAG: &str = "lazy";
    /// The state that carries a function to call.
    pub(crate) const DELAYED: &str = "`Delayed";
    /// The state that carries the result.
    pub(crate) const FORCED: &str = "`Forced";
}

/// Ends the tag of an exception defined by `let exception`. Its variants carry the identity of that
/// evaluation, followed by the exception's argument if it has one.
pub(crate) const LOCAL_SUFFIX: &str = "/local";

/// Ends the tags of the types that the library keeps to itself.
pub(crate) const ABSTRACT_SUFFIX: &str = "/abstract";

/// The arguments of a variant as the program wrote them, without a local exception's identity.
pub(crate) fn written_arguments(tag: Symbol, arguments: &[Value]) -> &[Value] {
    if !tag.bytes().ends_with(LOCAL_SUFFIX.as_bytes()) {
        return arguments;
    }
    match arguments.get(1).map(Value::view) {
        Some(View::Tuple(components)) => components,
        _ => arguments.get(1..).unwrap_or_default(),
    }
}

/// The string that `variable` holds, if it is OCaml's `bytes`: a reference is of type `values`.
pub(crate) fn bytes_in(variable: &Variable) -> Option<Value> {
    let is_typed = || matches!(variable.value_type().as_type(), Some((_, [_, ..])));
    variable
        .assigned()
        .filter(|content| content.as_bytes().is_some() && is_typed())
}

/// Throws an exception that carries a message.
pub(crate) fn raise(exception: &str, message: &str) -> Fault {
    Fault::Thrown(Value::variant(exception, message.into()))
}

/// Throws an exception that carries nothing.
pub(crate) fn raise_constant(exception: &str) -> Fault {
    Fault::Thrown(Value::variant(exception, Value::UNIT))
}

/// The funcons that translated programs use directly.
pub(crate) fn funcons() -> Vec<Funcon> {
    let groups = [values(), recursion(), uncaught::funcons(), toplevel()];
    groups.into_iter().flatten().collect()
}

fn values() -> Vec<Funcon> {
    vec![
        Funcon::rewrite(
            "implemented-values",
            "The type of OCaml Light's values.",
            "values",
        )
        .as_type(),
        Funcon::rewrite(
            "implemented-floats-format : =>float-formats",
            "The format of OCaml's `float`.",
            "binary64",
        ),
        Funcon::rewrite(
            "ocaml-light-match-failure(File:strings, Line:integers, Column:integers) : =>variants(values)",
            "The exception for a match at this place that has no case for its value.",
            r#"variant("Match_failure", tuple(File, Line, Column))"#,
        ),
        Funcon::rewrite(
            "ocaml-light-assert-failure(File:strings, Line:integers, Column:integers) : =>variants(values)",
            "The exception for a false assertion at this place.",
            r#"variant("Assert_failure", tuple(File, Line, Column))"#,
        ),
        Funcon::effect(
            "ocaml-light-ill-typed-call : =>values",
            "Is stuck: no case of a library function fits its argument.",
            |_: &mut Context| -> Result<Value, Fault> {
                let reason = "this call gives a library function a value of the wrong type";
                Err(Fault::Explained(reason.to_owned()))
            },
        ),
        Funcon::effect(
            "ocaml-light-array(_:values*) : =>vectors(variables)",
            "A vector of fresh variables that hold these values.",
            |context: &mut Context, elements: Vec<Value>| {
                context.allocate_vector(elements.len(), |index| elements[index].clone())
            },
        )
        .primitive(Primitive::AllocateVector),
        Funcon::effect(
            "ocaml-light-declare-constructors(_:tuples(ids, values)*) : =>null-type",
            "Records a variant type's constructors, for comparison and hashing. Each comes with its number of arguments, or `\"record\"`.",
            declare_constructors,
        ),
        Funcon::effect(
            "ocaml-light-declare-record(_:lists(ids), _:lists(ids)) : =>null-type",
            "Records the order of a record type's fields, and which of them hold variables.",
            declare_record,
        ),
        Funcon::operation(
            "ocaml-light-select(_:records(values), _:ids) : =>values",
            "The field of this name, which the record must have.",
            select,
        ),
        Funcon::effect(
            "ocaml-light-fresh-identity : =>integers",
            "A number that tells one evaluation of `let exception` from every other.",
            |context: &mut Context| context.state::<Declarations>().fresh_identity(),
        ),
        Funcon::effect(
            "ocaml-light-copy-fields(_:records(values)) : =>maps(ids, values)",
            "The fields of a record, with a fresh variable for each mutable one.",
            copy_fields,
        ),
    ]
}

fn recursion() -> Vec<Funcon> {
    vec![
        Funcon::effect(
            "ocaml-light-hole(_:natural-numbers) : =>values",
            "A stand-in for data with this many parts, which `let rec` has yet to compute.",
            |_: &mut Context, parts: i64| -> Result<Value, Fault> {
                let parts = usize::try_from(parts).ok().filter(|&parts| parts > 0);
                Ok(Value::hole(limits::elements(parts.ok_or(Fault::Stuck)?)?))
            },
        ),
        Funcon::effect(
            "ocaml-light-fill(H:values, V:values) : =>values",
            "Makes the stand-in H into V, which may contain it, and gives it.",
            |context: &mut Context, hole: Value, value: Value| {
                let reason = "this `let rec` gives a value of another form than it is written in";
                let filled = context.fill(&hole, &value).map(|()| hole);
                filled.ok_or_else(|| Fault::Explained(reason.to_owned()))
            },
        ),
        Funcon::effect(
            "ocaml-light-used-too-early(_:ids) : =>empty-type",
            "Is stuck: `let rec` is still computing this variable.",
            |_: &mut Context, name: String| {
                Err::<(), _>(Fault::Explained(
                    ErrorKind::UsedBeforeDefined(name).to_string(),
                ))
            },
        ),
    ]
}

fn toplevel() -> Vec<Funcon> {
    vec![
        Funcon::effect(
            "ocaml-light-initialise : =>null-type",
            "Makes recursion that is too deep throw `Stack_overflow`.",
            |context: &mut Context| {
                context.throw_on_stack_overflow(Value::variant("Stack_overflow", Value::UNIT))
            },
        ),
        Funcon::effect(
            "ocaml-light-to-string(_:values) : =>strings",
            "A value as the OCaml toplevel shows it.",
            |context: &mut Context, value: Value| {
                Value::from_bytes(display::show(&value, context.state()).as_bytes())
            },
        ),
        Funcon::effect(
            "ocaml-light-display(_:environments) : =>null-type",
            "Prints a line `name = value` for each binding.",
            display_bindings,
        ),
        Funcon::effect(
            "ocaml-light-describe(Label:strings, _:values?) : =>null-type",
            "Prints a line as OCaml's toplevel does: a label with its type, and ` = ` and any value.",
            describe,
        ),
        Funcon::rewrite(
            "ocaml-light-define-and-display(Env:environments) : =>environments",
            "Prints each binding of an environment, and gives the environment.",
            "sequential(ocaml-light-display(Env), Env)",
        ),
        Funcon::rewrite(
            "ocaml-light-evaluate-and-display(V:values) : =>environments",
            "Prints `- = ` and a value, and gives the empty environment.",
            r#"sequential(ocaml-light-display({"-" |-> V}), map())"#,
        ),
    ]
}

fn declare_constructors(context: &mut Context, shapes: Vec<Value>) -> Result<(), Fault> {
    let constructor = |shape: &Value| {
        let View::Tuple([name, arguments]) = shape.view() else {
            return None;
        };
        let count = arguments.as_small_integer();
        Some((
            name.to_symbol()?,
            count.map_or(Arguments::InlineRecord, Arguments::Count),
        ))
    };
    let constructors: Option<Vec<_>> = shapes.iter().map(constructor).collect();
    context
        .state::<Declarations>()
        .add_variant(&constructors.ok_or(Fault::Stuck)?);
    Ok(())
}

fn declare_record(context: &mut Context, fields: List, mutable: List) -> Result<(), Fault> {
    let symbols = |names: List| -> Result<Vec<Symbol>, Fault> {
        names
            .to_vec()?
            .iter()
            .map(|name| name.to_symbol().ok_or(Fault::Stuck))
            .collect()
    };
    context
        .state::<Declarations>()
        .add_record(&symbols(fields)?, &symbols(mutable)?);
    Ok(())
}

fn select(record: Value, field: Symbol) -> Result<Value, Fault> {
    let record = record.as_record().ok_or(Fault::Stuck)?;
    let index = record.names().iter().position(|&name| name == field);
    Ok(record.values()[index.ok_or(Fault::Stuck)?].clone())
}

fn copy_fields(context: &mut Context, record: Value) -> Result<Map, Fault> {
    let record = record.as_record().ok_or(Fault::Stuck)?;
    let mut fields = record.to_map();
    for (&name, value) in record.names().iter().zip(record.values()) {
        if let Some(content) = context.state::<Declarations>().mutable_content(name, value) {
            fields = fields.insert(name.into(), Some(context.allocate(content).into()));
        }
    }
    Ok(fields)
}

fn describe(context: &mut Context, mut line: String, values: Vec<Value>) -> Result<(), Fault> {
    for value in &values {
        line.extend([" = ", &display::show_as_typed(value, context.state())]);
    }
    line.push('\n');
    Ok(context
        .host()
        .write_bytes(Stream::Output, line.as_bytes())?)
}

fn display_bindings(context: &mut Context, bindings: Map) -> Result<(), Fault> {
    for (name, value) in bindings.iter() {
        let (name, value) = name.to_text().zip(value).ok_or(Fault::Stuck)?;
        let line = format!(
            "{name} = {}\n",
            display::show_in_map_order(value, context.state())
        );
        context
            .host()
            .write_bytes(Stream::Output, line.as_bytes())?;
    }
    Ok(())
}
