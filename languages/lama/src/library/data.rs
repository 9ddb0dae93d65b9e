//! Lama's boxed values, whose elements can all be assigned.
//!
//! An array is a vector of variables. An S-expression is a variant that holds such a vector, and so
//! are a list cell and a string of bytes, under tags that no program can write.

use funcons::{Context, Fault, Funcon, Primitive, Symbol, Value, Vector, View, limits};

use super::expected;
use crate::syntax::{CONS, Shape};

const STRING: &str = "string";

/// The outermost form of a Lama value.
pub(super) enum Form {
    Integer,
    Array(Vector),
    String(Vector),
    Sexp(Symbol, Vector),
    Function,
}

impl Form {
    pub(super) fn of(value: &Value) -> Self {
        match value.view() {
            View::Vector(elements) => Self::Array(elements),
            View::Variant(tag, [payload]) => match payload.as_vector() {
                Some(bytes) if tag.bytes() == STRING.as_bytes() => Self::String(bytes),
                Some(elements) => Self::Sexp(tag, elements),
                None => Self::Function,
            },
            View::Integer(_) | View::BigInteger(_) => Self::Integer,
            _ => Self::Function,
        }
    }

    fn shape(&self) -> Shape {
        match self {
            Self::Integer => Shape::Val,
            Self::Array(_) => Shape::Array,
            Self::String(_) => Shape::Str,
            Self::Sexp(..) => Shape::Sexp,
            Self::Function => Shape::Fun,
        }
    }
}

pub(super) fn funcons() -> Vec<Funcon> {
    vec![
        Funcon::effect(
            "lama-array(_:values*) : =>vectors(variables)",
            "A vector of fresh variables that hold the values.",
            |context: &mut Context, values: Vec<Value>| array(context, &values),
        )
        .primitive(Primitive::AllocateVector),
        Funcon::effect(
            "lama-make-array(_:natural-numbers) : =>vectors(variables)",
            "A vector of that many fresh variables that hold 0.",
            |context: &mut Context, length: Value| -> Result<Value, Fault> {
                let length = natural(&length).ok_or_else(|| expected("a length", &length))?;
                Ok(context.allocate_vector(limits::elements(length)?, |_| 0.into()))
            },
        ),
        Funcon::effect(
            "lama-list(_:values+) : =>values",
            "Fresh `cons` cells that hold all the values but the last, which is their tail.",
            |context: &mut Context, values: Vec<Value>| {
                let prepend = |tail, head| variant(CONS, array(context, &[head, tail]));
                values.into_iter().rev().reduce(prepend).ok_or(Fault::Stuck)
            },
        ),
        Funcon::effect(
            "lama-string(_:strings) : =>values",
            "A fresh Lama string of the text's UTF-8 bytes.",
            |context: &mut Context, text: Value| -> Result<Value, Fault> {
                Ok(string(
                    context,
                    text.to_text().ok_or(Fault::Stuck)?.as_bytes(),
                ))
            },
        ),
        Funcon::effect(
            "lama-is-text(_:values, _:strings) : =>booleans",
            "Tests whether a value is a Lama string that now spells the text.",
            |_: &mut Context, value: Value, text: Value| -> Result<bool, Fault> {
                let text = text.to_text().ok_or(Fault::Stuck)?;
                Ok(matches!(Form::of(&value), Form::String(string)
                    if string.len() == text.len() && bytes(&string) == text.as_bytes()))
            },
        ),
        Funcon::operation(
            "lama-shape(_:values) : =>strings",
            "Which of \"val\", \"str\", \"array\", \"sexp\" and \"fun\" a value is.",
            |value: Value| Symbol::new(Form::of(&value).shape().word()),
        ),
        Funcon::operation(
            "lama-length(_:values) : =>natural-numbers",
            "The number of elements of an array, a string or an S-expression.",
            |value: Value| elements(&value).map(|elements| elements.len()),
        )
        .primitive(Primitive::VectorLength),
        Funcon::effect(
            "lama-element(_:values, _:integers) : =>values",
            "The element at an index, counted from 0.",
            |_: &mut Context, whole: Value, index: Value| select(&whole, &index, Vector::assigned),
        )
        .primitive(Primitive::ElementAssigned),
        Funcon::effect(
            "lama-element-variable(_:values, _:integers) : =>variables",
            "The variable that holds the element at an index, counted from 0.",
            |_: &mut Context, whole: Value, index: Value| select(&whole, &index, Vector::get),
        ),
    ]
}

fn array(context: &mut Context, values: &[Value]) -> Value {
    context.allocate_vector(values.len(), |index| values[index].clone())
}

fn variant(tag: &str, payload: Value) -> Value {
    Value::constructed("variant", &[Symbol::new(tag).into(), payload])
}

pub(super) fn string(context: &mut Context, bytes: &[u8]) -> Value {
    variant(
        STRING,
        context.allocate_vector(bytes.len(), |index| i64::from(bytes[index]).into()),
    )
}

/// The low byte of each element, with `?` for one that is not a small integer.
pub(super) fn bytes(string: &Vector) -> Vec<u8> {
    let byte = |index| match string.assigned(index).as_ref().map(Value::view) {
        Some(View::Integer(code)) => code as u8,
        _ => b'?',
    };
    (0..string.len()).map(byte).collect()
}

fn natural(value: &Value) -> Option<usize> {
    match value.view() {
        View::Integer(number) => number.try_into().ok(),
        _ => None,
    }
}

fn elements(value: &Value) -> Result<Vector, Fault> {
    match Form::of(value) {
        Form::Array(elements) | Form::String(elements) | Form::Sexp(_, elements) => Ok(elements),
        _ => Err(expected("an array, a string or an S-expression", value)),
    }
}

fn select(
    whole: &Value,
    index: &Value,
    part: fn(&Vector, usize) -> Option<Value>,
) -> Result<Value, Fault> {
    let elements = elements(whole)?;
    let found = natural(index).and_then(|index| part(&elements, index));
    found.ok_or_else(|| match Form::of(index) {
        Form::Integer => Fault::Explained(format!(
            "index {index} is out of bounds: the length is {}",
            elements.len()
        )),
        _ => expected("an integer index", index),
    })
}
