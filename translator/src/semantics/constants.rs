//! `value`: the terms for literals.

use funcons::{Term, Value};
use ocaml_light::syntax::{Constant, Width};

use crate::runtime::sized::halves;
use crate::terms::{funcon, named, null, tuple, variant};

pub(super) fn value(constant: &Constant) -> Term {
    match *constant {
        Constant::Int(number) if number < 0 => funcon("integer-negate", [Term::literal(-number)]),
        Constant::Int(number) => Term::literal(number),
        Constant::Float(number) => Term::literal(number),
        Constant::Char(byte) => Term::literal(char::from(byte)),
        Constant::String(ref bytes) => Term::literal(Value::from_bytes(bytes)),
        Constant::Bool(true) => named("true"),
        Constant::Bool(false) => named("false"),
        Constant::Unit => null(),
    }
}

/// `1l`, `1L` or `1n`, as a value or as a pattern.
pub(super) fn sized_integer(width: Width, number: i64) -> Term {
    let payload = match width {
        Width::Int32 => Term::literal(number),
        _ => tuple(halves(number).map(Term::literal)),
    };
    variant(width.name(), payload)
}
