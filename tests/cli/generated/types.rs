//! The types of generated expressions.

use std::fmt;

use super::generator::Generator;

#[derive(Clone, PartialEq)]
pub enum Type {
    Int,
    Bool,
    Char,
    String,
    Unit,
    Exception,
    List(Box<Type>),
    Option(Box<Type>),
    Tree(Box<Type>),
    Tag(Box<Type>),
    Array(Box<Type>),
    Reference(Box<Type>),
    Lazy(Box<Type>),
    Pair(Box<Type>, Box<Type>),
    /// Its first field is mutable.
    Record(Box<Type>, Box<Type>),
    Function(Box<Type>, Box<Type>),
}

impl Type {
    /// The last of `parameters` gives `self`.
    pub fn curried(&self, parameters: &[Type]) -> Type {
        parameters.iter().rfold(self.clone(), |result, parameter| {
            Type::Function(parameter.clone().into(), result.into())
        })
    }
}

/// As in an annotation, and atomic.
impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Type::Int => write!(f, "int"),
            Type::Bool => write!(f, "bool"),
            Type::Char => write!(f, "char"),
            Type::String => write!(f, "string"),
            Type::Unit => write!(f, "unit"),
            Type::Exception => write!(f, "exn"),
            Type::List(a) => write!(f, "{a} list"),
            Type::Option(a) => write!(f, "{a} option"),
            Type::Tree(a) => write!(f, "{a} tree"),
            Type::Tag(a) => write!(f, "{a} tag"),
            Type::Array(a) => write!(f, "{a} array"),
            Type::Reference(a) => write!(f, "{a} ref"),
            Type::Lazy(a) => write!(f, "{a} Lazy.t"),
            Type::Pair(a, b) => write!(f, "({a} * {b})"),
            Type::Record(a, b) => write!(f, "({a}, {b}) record"),
            Type::Function(a, b) => write!(f, "({a} -> {b})"),
        }
    }
}

impl Generator {
    pub fn any_type(&mut self, depth: u32) -> Type {
        if depth == 0 {
            return self.data_type(0);
        }
        let part = Box::new(self.any_type(depth - 1));
        match self.below(14) {
            0 | 1 => Type::Function(self.any_type(depth - 1).into(), part),
            2 => Type::Lazy(part),
            3 => Type::Pair(part, self.any_type(depth - 1).into()),
            4 => Type::Option(part),
            5 => Type::Exception,
            _ => self.data_type(depth),
        }
    }

    /// A type that holds no code. Only these are compared, and only these are stored,
    /// so that no function comes to call itself through a reference.
    pub fn data_type(&mut self, depth: u32) -> Type {
        if depth == 0 || self.one_in(4) {
            return match self.below(9) {
                0 | 1 => Type::Bool,
                2 => Type::Char,
                3 => Type::String,
                4 => Type::Unit,
                _ => Type::Int,
            };
        }
        let part = Box::new(self.data_type(depth - 1));
        match self.below(10) {
            0 | 1 => Type::List(part),
            2 => Type::Option(part),
            3 => Type::Tree(part),
            4 => Type::Tag(part),
            5 => Type::Array(part),
            6 => Type::Reference(part),
            7 => Type::Record(part, self.data_type(depth - 1).into()),
            _ => Type::Pair(part, self.data_type(depth - 1).into()),
        }
    }

    /// A function that prints values of a type. A function is printed by calling it.
    pub fn printer(&mut self, ty: &Type) -> String {
        let (name, parts): (_, &[&Type]) = match ty {
            Type::Int => ("int", &[]),
            Type::Bool => ("bool", &[]),
            Type::Char => ("char", &[]),
            Type::String => ("string", &[]),
            Type::Unit => ("unit", &[]),
            Type::Exception => ("exn", &[]),
            Type::List(a) => ("list", &[a]),
            Type::Option(a) => ("option", &[a]),
            Type::Tree(a) => ("tree", &[a]),
            Type::Tag(a) => ("tag", &[a]),
            Type::Array(a) => ("array", &[a]),
            Type::Reference(a) => ("reference", &[a]),
            Type::Lazy(a) => ("suspension", &[a]),
            Type::Pair(a, b) => ("pair", &[a, b]),
            Type::Record(a, b) => ("record", &[a, b]),
            Type::Function(a, b) => {
                let (printer, argument) = (self.printer(b), self.expression(a, 0));
                return format!("(fun shown -> {printer} (shown {argument}))");
            }
        };
        let parts: Vec<_> = parts.iter().map(|part| self.printer(part)).collect();
        format!("({name} {})", parts.join(" "))
    }
}
