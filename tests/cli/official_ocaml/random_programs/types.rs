//! The types that OCaml Light has. `Option` stands for the prelude's `maybe`.

use super::Writer;
use crate::generated::types::Type;

impl Writer {
    pub(super) fn any_type(&mut self, depth: u32) -> Type {
        match self.random.below(if depth == 0 { 1 } else { 12 }) {
            1 | 2 => Type::Function(
                self.any_type(depth - 1).into(),
                self.any_type(depth - 1).into(),
            ),
            3 => Type::Pair(
                self.any_type(depth - 1).into(),
                self.any_type(depth - 1).into(),
            ),
            4 => Type::Option(self.any_type(depth - 1).into()),
            _ => self.data_type(depth),
        }
    }

    /// A type that holds no code. Only these are compared or stored, so every program ends.
    pub(super) fn data_type(&mut self, depth: u32) -> Type {
        if depth == 0 || self.random.one_in(3) {
            use Type::{Bool, Char, Exception, Int, String, Unit};
            return self.random.pick(&[
                Int, Int, Int, Int, Bool, Bool, Char, String, Unit, Exception,
            ]);
        }
        let part = Box::new(self.data_type(depth - 1));
        match self.random.below(9) {
            // The specification displays a list of characters as a string.
            0 | 1 if *part != Type::Char => Type::List(part),
            2 => Type::Option(part),
            3 => Type::Tree(part),
            4 => Type::Array(part),
            5 => Type::Reference(part),
            6 => Type::Record(part, self.data_type(depth - 1).into()),
            _ => Type::Pair(part, self.data_type(depth - 1).into()),
        }
    }
}

/// A type as an annotation.
pub fn written(ty: &Type) -> String {
    match ty {
        Type::Int => "int".to_owned(),
        Type::Bool => "bool".to_owned(),
        Type::Char => "char".to_owned(),
        Type::String => "string".to_owned(),
        Type::Unit => "unit".to_owned(),
        Type::Exception => "exn".to_owned(),
        Type::List(a) => format!("{} list", written(a)),
        Type::Option(a) => format!("{} maybe", written(a)),
        Type::Tree(a) => format!("{} tree", written(a)),
        Type::Array(a) => format!("{} array", written(a)),
        Type::Reference(a) => format!("{} ref", written(a)),
        Type::Pair(a, b) => format!("({} * {})", written(a), written(b)),
        Type::Record(a, b) => format!("({}, {}) both", written(a), written(b)),
        Type::Function(a, b) => format!("({} -> {})", written(a), written(b)),
        Type::Tag(_) | Type::Lazy(_) => unreachable!("OCaml Light has no such type"),
    }
}
