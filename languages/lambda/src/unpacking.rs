//! Writes a program with its patterns transformed away.
//!
//! ```text
//! \k. E            =  \v. IF (= k v) E FAIL
//! \(s p1 … pr). E  =  UNPACK-SUM-s (\p1. … \pr. E)
//! \(t p1 … pr). E  =  UNPACK-PRODUCT-t (\p1. … \pr. E)
//! ```
//!
//! A strict product is unpacked as a sum, so that the text means the same however it is then run.

use std::rc::Rc;

use base::deeper;

use crate::ast::{
    Binding, Builtin, Constant, Constructor, Expression, Kind, Pattern, Products, Program, Shape,
};

pub(crate) fn program(program: &Program, products: Products) -> String {
    let mut writer = Writer {
        text: String::new(),
        spare_name: &program.spare_name,
        products,
    };
    for declared in &program.types {
        let alternative = |constructor: &Rc<Constructor>| {
            constructor.name.clone() + &" _".repeat(constructor.arity)
        };
        let alternatives = Vec::from_iter(declared.constructors.iter().map(alternative));
        writer.write(&[
            "type ",
            &declared.name,
            " = ",
            &alternatives.join(" | "),
            ";\n",
        ]);
    }
    writer.expression(&program.body, Place::Top);
    writer.text
}

/// Where an expression stands, from the least demanding place to the most.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Place {
    /// Outside everything but definitions, each of which gets a line.
    Top,
    /// Followed by nothing that it could swallow.
    Last,
    Function,
    Argument,
}

struct Writer<'a> {
    text: String,
    spare_name: &'a str,
    products: Products,
}

impl Writer<'_> {
    fn write(&mut self, parts: &[&str]) {
        self.text.extend(parts.iter().copied());
    }

    fn unpacker(&self, constructor: &Rc<Constructor>) -> String {
        let lazy = constructor.is_lazy(self.products);
        let unpack = if lazy {
            Builtin::UnpackProduct
        } else {
            Builtin::UnpackSum
        };
        unpack(constructor.clone()).name()
    }

    fn expression(&mut self, expression: &Expression, place: Place) {
        let fits_up_to = match &expression.kind {
            Kind::Constant(_) | Kind::Variable(_) | Kind::Builtin(_) => Place::Argument,
            Kind::Apply(..) => Place::Function,
            Kind::Lambda(patterns, _) => match patterns.first().map(|first| &first.shape) {
                Some(Shape::Constructor(..)) => Place::Function,
                _ => Place::Last,
            },
            Kind::Let(..) | Kind::Letrec(..) | Kind::Fatbar(..) => Place::Last,
        };
        let (open, close) = if place > fits_up_to {
            ("(", ")")
        } else {
            ("", "")
        };
        self.write(&[open]);
        deeper(|| self.bare(&expression.kind, place));
        self.write(&[close]);
    }

    fn bare(&mut self, kind: &Kind, place: Place) {
        match kind {
            Kind::Constant(value) => self.write(&[&constant(value)]),
            Kind::Variable(name) => self.write(&[name]),
            Kind::Builtin(Builtin::UnpackProduct(product)) => {
                self.write(&[&self.unpacker(product)])
            }
            Kind::Builtin(builtin) => self.write(&[&builtin.name()]),
            Kind::Lambda(patterns, body) => self.abstraction(patterns, body),
            Kind::Apply(function, arguments) => {
                self.expression(function, Place::Function);
                for argument in arguments {
                    self.write(&[" "]);
                    self.expression(argument, Place::Argument);
                }
            }
            Kind::Let(bindings, body) => self.definitions("let", bindings, body, place),
            Kind::Letrec(bindings, body) => self.definitions("letrec", bindings, body, place),
            Kind::Fatbar(left, right) => {
                self.expression(left, Place::Function);
                self.write(&[" [] "]);
                self.expression(right, Place::Last);
            }
        }
    }

    fn definitions(
        &mut self,
        keyword: &str,
        bindings: &[Binding],
        body: &Expression,
        place: Place,
    ) {
        let (gap, end, place) = match place {
            Place::Top => ("\n  ", "\nin ", Place::Top),
            _ => (" ", " in ", Place::Last),
        };
        for (index, binding) in bindings.iter().enumerate() {
            self.write(&[
                if index == 0 { keyword } else { ";" },
                gap,
                &binding.name,
                " = ",
            ]);
            self.expression(&binding.value, Place::Last);
        }
        self.write(&[end]);
        self.expression(body, place);
    }

    fn abstraction(&mut self, patterns: &[Pattern], body: &Expression) {
        // The body never mentions the spare name, so one serves at every level.
        let spare = self.spare_name;
        let mut pending = Vec::from_iter(patterns.iter().rev());
        let mut endings = Vec::new();
        while let Some(pattern) = pending.pop() {
            match &pattern.shape {
                Shape::Wildcard => self.write(&["\\", spare, ". "]),
                Shape::Variable(name) => self.write(&["\\", name, ". "]),
                Shape::Constant(value) => {
                    self.write(&["\\", spare, ". IF (= ", &constant(value), " ", spare, ") ("]);
                    endings.push(") FAIL");
                }
                Shape::Constructor(constructor, parts) => {
                    self.write(&[&self.unpacker(constructor), " ("]);
                    endings.push(")");
                    pending.extend(parts.iter().rev());
                }
            }
        }
        self.expression(body, Place::Last);
        self.text.extend(endings.into_iter().rev());
    }
}

fn constant(constant: &Constant) -> String {
    match constant {
        Constant::Number(number) => number.to_string(),
        Constant::Character(character) => format!("'{character}'"),
    }
}
