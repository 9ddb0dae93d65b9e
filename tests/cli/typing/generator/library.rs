//! The functions of the library whose types the generator can express.

use std::iter::Peekable;
use std::sync::LazyLock;
use std::vec;

use super::Binding;
use super::types::{Head, SCALARS, Type, curried, named};
use crate::typing::library::{VALUES, Value};
use crate::typing::tokens::{Kind, Token, tokens};

const OTHER_TYPES: [&str; 13] = [
    "exn",
    "bytes",
    "list",
    "option",
    "array",
    "ref",
    "result",
    "Lazy.t",
    "Seq.t",
    "Queue.t",
    "Either.t",
    "Hashtbl.t",
    "Buffer.t",
];

/// Polymorphic functions come several times, since they give inference more to do.
pub static FUNCTIONS: LazyLock<Vec<Binding>> = LazyLock::new(|| {
    let values = VALUES.iter().filter(|value| value.is_in_4_13);
    let weighted = values.filter_map(binding).flat_map(|binding| {
        let weight = match binding.text.starts_with('(') {
            true => 6,
            false if binding.general.is_empty() => 1,
            false => 4,
        };
        vec![binding; weight]
    });
    weighted.collect()
});

fn binding(value: &Value) -> Option<Binding> {
    let mut reader = Reader {
        tokens: tokens(&value.ty).into_iter().peekable(),
        module: &value.module,
    };
    let ty = reader.arrow()?;
    reader.tokens.peek().is_none().then(|| Binding {
        general: ty.variables(),
        ..Binding::new(value.path(), &ty, true)
    })
}

/// Reads a type, and gives up at a label or at the name of a type that is not generated.
struct Reader<'a> {
    tokens: Peekable<vec::IntoIter<Token<'a>>>,
    module: &'a str,
}

impl Reader<'_> {
    fn takes(&mut self, text: &str) -> bool {
        self.tokens.next_if(|token| token.text == text).is_some()
    }

    fn separated(
        &mut self,
        separator: &str,
        read: fn(&mut Self) -> Option<Type>,
    ) -> Option<Vec<Type>> {
        let mut parts = vec![read(self)?];
        while self.takes(separator) {
            parts.push(read(self)?);
        }
        Some(parts)
    }

    fn arrow(&mut self) -> Option<Type> {
        let parts = self.separated("->", Self::product)?;
        let (result, parameters) = parts.split_last()?;
        Some(curried(parameters, result))
    }

    fn product(&mut self) -> Option<Type> {
        match self.separated("*", Self::application)? {
            mut parts if parts.len() == 1 => parts.pop(),
            parts => Some(Type::Applied(Head::Tuple, parts)),
        }
    }

    fn application(&mut self) -> Option<Type> {
        let mut arguments = Vec::new();
        if self.takes("(") {
            arguments = self.separated(",", Self::arrow)?;
            self.takes(")").then_some(())?;
        } else if let Some(token) = self.tokens.next_if(|t| t.kind == Kind::TypeVariable) {
            arguments.push(Type::Variable(token.text.to_owned()));
        }
        let is_name = |token: &Token| matches!(token.kind, Kind::Name | Kind::Capitalised);
        while let Some(token) = self.tokens.next_if(is_name) {
            let name = match token.text {
                "t" => format!("{}.t", self.module),
                module if self.takes(".") => format!("{module}.{}", self.tokens.next()?.text),
                name => name.to_owned(),
            };
            (SCALARS.contains(&&*name) || OTHER_TYPES.contains(&&*name)).then_some(())?;
            arguments = vec![named(&name, arguments)];
        }
        arguments.pop()
    }
}
