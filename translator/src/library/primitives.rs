//! The library's functions whose body is a funcon, and the [`Table`] in which they are defined.
//!
//! Each is declared as in an OCaml interface, `(+) : int -> int -> int`. The type gives its number
//! of arguments, the signature of its funcon, and the words for a diagnostic when it is misused.
//! No body may `fail`: a call that could would not be a tail call in any case of a match.

use std::borrow::Cow;
use std::sync::LazyLock;

use funcons::{Argument, Effect, Funcon, Operation, Term, Value};
use rustc_hash::FxHashMap;

use super::{
    arrays, buffers, bytes, comparisons, control, floats, integers, io, printf, strings,
    substrings, system,
};
use crate::terms::{funcon, named};

/// A function of the library that is not written in OCaml.
pub(crate) struct Primitive {
    /// Its identifier: `(+)`, `Array.get`.
    pub(crate) id: &'static str,
    ocaml_type: &'static str,
    body: Body,
    activity: Activity,
}

/// The most that a computation may do besides giving a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Activity {
    Inert,
    /// It may read a variable.
    Reads,
    /// It may assign, print, raise or loop.
    Acts,
}

enum Body {
    /// A funcon of the arguments.
    Funcon(Cow<'static, str>),
    /// A funcon of the float format and the arguments.
    Float(&'static str),
    Built(fn(Vec<Term>) -> Term),
}

static PRIMITIVES: LazyLock<FxHashMap<&str, Primitive>> = LazyLock::new(|| {
    let primitives = Table::complete(None).primitives.into_iter();
    primitives
        .map(|primitive| (primitive.id, primitive))
        .collect()
});

pub(crate) fn primitive(id: &str) -> Option<&'static Primitive> {
    PRIMITIVES.get(id)
}

pub(crate) fn primitives() -> impl Iterator<Item = &'static Primitive> {
    PRIMITIVES.values()
}

/// The funcons that only primitives use.
pub(super) fn funcons() -> Vec<Funcon> {
    Table::complete(Some(Vec::new()))
        .funcons
        .unwrap_or_default()
}

impl Primitive {
    /// The OCaml type of each argument.
    pub(crate) fn parameters(&self) -> impl Iterator<Item = &'static str> + use<> {
        parameters(self.ocaml_type)
    }

    /// The funcon that is its whole body, and how many arguments come before its own.
    pub(crate) fn funcon(&self) -> Option<(&str, usize)> {
        match &self.body {
            Body::Funcon(name) => Some((name, 0)),
            Body::Float(name) => Some((name, 1)),
            Body::Built(_) => None,
        }
    }

    /// What applying it to its `count`th argument may do.
    pub(crate) fn activity_after(&self, count: usize) -> Activity {
        match count.cmp(&self.parameters().count()) {
            std::cmp::Ordering::Less => Activity::Inert,
            std::cmp::Ordering::Equal => self.activity,
            std::cmp::Ordering::Greater => Activity::Acts,
        }
    }

    pub(crate) fn term(&self) -> Term {
        let arity = self.parameters().count();
        let arguments: Vec<_> = match arity {
            1 => vec![named("arg")],
            _ => (1..=arity)
                .map(|position| named(&format!("arg-{position}")))
                .collect(),
        };
        let body = match &self.body {
            Body::Funcon(name) => funcon(name, arguments),
            Body::Float(name) => funcon(
                name,
                [named("implemented-floats-format")]
                    .into_iter()
                    .chain(arguments),
            ),
            Body::Built(build) => build(arguments),
        };
        match arity {
            0 => body,
            _ => funcon(&format!("op-{arity}"), [body]),
        }
    }
}

/// The primitives defined so far. Each takes at most three arguments.
pub(super) struct Table {
    primitives: Vec<Primitive>,
    /// Absent if they are not wanted, since making them is most of the work.
    funcons: Option<Vec<Funcon>>,
}

impl Table {
    fn complete(funcons: Option<Vec<Funcon>>) -> Self {
        let primitives = Vec::new();
        let mut table = Self {
            primitives,
            funcons,
        };
        control::define(&mut table);
        comparisons::define(&mut table);
        integers::define(&mut table);
        super::sized_integers::define(&mut table);
        floats::define(&mut table);
        strings::define(&mut table);
        substrings::define(&mut table);
        bytes::define(&mut table);
        buffers::define(&mut table);
        printf::define(&mut table);
        super::scanf::define(&mut table);
        system::define(&mut table);
        arrays::define(&mut table);
        super::hash_tables::define(&mut table);
        super::random::define(&mut table);
        io::define(&mut table);
        super::channels::define(&mut table);
        super::files::define(&mut table);
        table
    }

    fn add(&mut self, declaration: &'static str, body: Body, activity: Activity) -> &mut Self {
        let (id, ocaml_type) = id_and_type(declaration);
        self.primitives.push(Primitive {
            id,
            ocaml_type,
            body,
            activity,
        });
        self
    }

    /// A standard funcon of the arguments.
    pub(super) fn standard(&mut self, declaration: &'static str, name: &'static str) -> &mut Self {
        self.add(declaration, Body::Funcon(name.into()), Activity::Inert)
    }

    /// A standard funcon of the float format and the arguments.
    pub(super) fn float(&mut self, declaration: &'static str, name: &'static str) -> &mut Self {
        self.add(declaration, Body::Float(name), Activity::Inert)
    }

    /// Any term over the arguments.
    pub(super) fn term(
        &mut self,
        declaration: &'static str,
        build: fn(Vec<Term>) -> Term,
    ) -> &mut Self {
        self.add(declaration, Body::Built(build), Activity::Inert)
    }

    /// A new funcon `ocaml-light-{name}` that depends only on its arguments.
    pub(super) fn operation<A>(
        &mut self,
        declaration: &'static str,
        name: &str,
        description: &'static str,
        function: impl Operation<A>,
    ) -> &mut Self {
        let name = ["ocaml-light-", name].concat();
        if let Some(funcons) = &mut self.funcons {
            funcons.push(Funcon::operation(
                signature(&name, declaration),
                description,
                function,
            ));
        }
        self.add(declaration, Body::Funcon(name.into()), Activity::Inert)
    }

    /// A new funcon `ocaml-light-{name}` that uses the machine's entities.
    pub(super) fn effect<A>(
        &mut self,
        declaration: &'static str,
        name: &str,
        description: &'static str,
        function: impl Effect<A>,
    ) -> &mut Self {
        let name = ["ocaml-light-", name].concat();
        if let Some(funcons) = &mut self.funcons {
            funcons.push(Funcon::effect(
                signature(&name, declaration),
                description,
                function,
            ));
        }
        self.add(declaration, Body::Funcon(name.into()), Activity::Acts)
    }

    /// Says what a call of the last primitive may do. An effect is otherwise taken to act, and any
    /// other to be inert.
    pub(super) fn that(&mut self, activity: Activity) -> &mut Self {
        if let Some(last) = self.primitives.last_mut() {
            last.activity = activity;
        }
        self
    }

    /// Promises that the last new funcon agrees with an instruction of the machine.
    pub(super) fn agrees_with(&mut self, instruction: funcons::Primitive) -> &mut Self {
        if let Some(funcons) = &mut self.funcons {
            let marked = funcons.pop().map(|last| last.primitive(instruction));
            funcons.extend(marked);
        }
        self
    }
}

/// The CBS signature that corresponds to an OCaml declaration.
fn signature(name: &str, declaration: &str) -> String {
    let (_, ocaml_type) = id_and_type(declaration);
    let types = Vec::from_iter(parameters(ocaml_type).map(funcon_type));
    let result = funcon_type(ocaml_type);
    [name, "(_:", &types.join(", _:"), ") : =>", result].concat()
}

// These two search for one character, since they run some thousand times at every start.

fn id_and_type(declaration: &str) -> (&str, &str) {
    let parts = declaration.rsplit_once(':');
    parts.map_or((declaration, "'a"), |(id, rest)| {
        (id.trim_ascii(), rest.trim_ascii())
    })
}

fn parameters(ocaml_type: &str) -> impl Iterator<Item = &str> {
    let parts = ocaml_type.split('>');
    parts.filter_map(|part| Some(part.strip_suffix('-')?.trim_ascii()))
}

/// Goes by the last word, which in a function's type is that of its result.
fn funcon_type(ocaml_type: &str) -> &'static str {
    match ocaml_type.rsplit(' ').next().unwrap_or(ocaml_type) {
        "unit" => "null-type",
        "bool" => "booleans",
        "int" => "integers",
        "float" => "floats(binary64)",
        "char" => "characters",
        "string" => "strings",
        "list" => "lists(values)",
        "array" => "vectors(variables)",
        _ => "values",
    }
}

/// An argument that must be an OCaml string.
pub(super) struct Text(Value);

impl Text {
    pub(super) fn bytes(&self) -> &[u8] {
        self.0.as_bytes().unwrap_or_default()
    }
}

impl From<Text> for Value {
    fn from(text: Text) -> Self {
        text.0
    }
}

impl Argument for Text {
    #[inline]
    fn from_value(value: &Value) -> Option<Self> {
        Some(Self(match value.as_bytes() {
            Some(_) => value.clone(),
            None => Value::from_bytes(&value.to_bytes()?),
        }))
    }
}
