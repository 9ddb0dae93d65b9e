//! What operators and capitalised names mean: constructors and built-in functions.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::ast::{Builtin, Constructor, Primitive};

const PRIMITIVES: [(&str, Primitive); 19] = [
    ("FAIL", Primitive::Fail),
    ("ERROR", Primitive::Error),
    ("BOTTOM", Primitive::Bottom),
    ("⊥", Primitive::Bottom),
    ("+", Primitive::Arithmetic("integer-add")),
    ("-", Primitive::Arithmetic("integer-subtract")),
    ("*", Primitive::Arithmetic("integer-multiply")),
    ("/", Primitive::Divide),
    ("=", Primitive::Equal),
    ("<", Primitive::Comparison("integer-is-less")),
    ("<=", Primitive::Comparison("integer-is-less-or-equal")),
    (">", Primitive::Comparison("integer-is-greater")),
    (">=", Primitive::Comparison("integer-is-greater-or-equal")),
    ("IF", Primitive::If),
    ("AND", Primitive::And),
    ("OR", Primitive::Or),
    ("NOT", Primitive::Not),
    ("FATBAR", Primitive::Fatbar),
    ("Y", Primitive::FixedPoint),
];

/// The built-in names that a constructor may not hide.
const RESERVED: [&str; 5] = ["FAIL", "ERROR", "BOTTOM", "IF", "FATBAR"];

const PREDEFINED: [(&str, usize, bool); 5] = [
    ("NIL", 0, false),
    ("CONS", 2, false),
    ("TRUE", 0, false),
    ("FALSE", 0, false),
    ("PAIR", 2, true),
];

pub(crate) struct Names(FxHashMap<String, Rc<Constructor>>);

impl Names {
    pub(crate) fn predefined() -> Self {
        let entry = |(name, arity, is_product): (&str, usize, bool)| {
            let constructor = Constructor {
                name: name.into(),
                arity,
                is_product,
            };
            (name.to_owned(), Rc::new(constructor))
        };
        Self(PREDEFINED.into_iter().map(entry).collect())
    }

    pub(crate) fn declare(&mut self, constructor: Rc<Constructor>) -> Result<(), String> {
        let name = constructor.name.clone();
        if RESERVED.contains(&name.as_str()) {
            return Err(format!("`{name}` is built in, and cannot be a constructor"));
        }
        if name.contains('-') {
            return Err("a constructor's name cannot contain `-`".into());
        }
        // A program may spell out a predefined constructor, as long as nothing changes.
        let is_predefined =
            PREDEFINED.contains(&(&name, constructor.arity, constructor.is_product));
        match self.0.insert(name.clone(), constructor) {
            Some(_) if !is_predefined => {
                Err(format!("the constructor `{name}` is already declared"))
            }
            _ => Ok(()),
        }
    }

    pub(crate) fn constructor(&self, name: &str) -> Result<Rc<Constructor>, String> {
        self.0.get(name).cloned().ok_or_else(|| {
            if primitive(name).is_some() {
                format!("`{name}` is built in, and is not a constructor")
            } else {
                format!("unknown constructor `{name}`")
            }
        })
    }

    pub(crate) fn builtin(&self, name: &str) -> Result<Builtin, String> {
        if let Some(name) = name.strip_prefix("UNPACK-SUM-") {
            return self.constructor(name).map(Builtin::UnpackSum);
        }
        if let Some(name) = name.strip_prefix("UNPACK-PRODUCT-") {
            let constructor = self.constructor(name)?;
            if !constructor.is_product {
                return Err(format!(
                    "`{name}` is a sum constructor: use `UNPACK-SUM-{name}`"
                ));
            }
            return Ok(Builtin::UnpackProduct(constructor));
        }
        if let Some(selector) = name.strip_prefix("SEL-") {
            return self.selector(selector);
        }
        self.constructor(name)
            .map(Builtin::Construct)
            .or_else(|unknown| match name {
                "HEAD" => self.selector("CONS-1"),
                "TAIL" => self.selector("CONS-2"),
                _ => primitive(name).ok_or(unknown),
            })
    }

    fn selector(&self, text: &str) -> Result<Builtin, String> {
        let (name, field) = text
            .split_once('-')
            .ok_or("a selector names a constructor and a field, as in `SEL-PAIR-1`")?;
        let constructor = self.constructor(name)?;
        match field.parse() {
            Ok(field) if (1..=constructor.arity).contains(&field) => {
                Ok(Builtin::Select(constructor, field))
            }
            _ => Err(format!(
                "`{name}` has {}, and no field {field}",
                fields(constructor.arity)
            )),
        }
    }
}

fn primitive(name: &str) -> Option<Builtin> {
    let &(name, primitive) = PRIMITIVES.iter().find(|(own, _)| *own == name)?;
    Some(Builtin::Primitive(name, primitive))
}

/// A number of fields, in words.
pub(crate) fn fields(count: usize) -> String {
    match count {
        0 => "no fields".into(),
        1 => "1 field".into(),
        _ => format!("{count} fields"),
    }
}
