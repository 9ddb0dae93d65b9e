//! What each name in a text means, by the place where it is written.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::Span;
use crate::types::Declaration;

/// What the names of one text mean.
#[derive(Default)]
pub struct Resolution {
    pub(super) values: FxHashMap<Span, Value>,
    pub(super) constructors: FxHashMap<Span, Choice>,
    pub(super) cells: FxHashMap<Span, Choice>,
    pub(super) fields: FxHashMap<Span, Choice>,
    pub(super) definitions: FxHashMap<Span, Rc<Declaration>>,
    pub(super) inline_records: FxHashMap<Span, Rc<Declaration>>,
    pub(super) unbound: Option<Unbound>,
    pub(super) has_undeclared: bool,
}

/// What the name of a value means.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Value {
    /// A variable, with the place of its name where it is bound, if that is in the same text.
    Variable(Option<Span>),
    /// A variable from [`Environment::declare`](super::Environment::declare).
    Declared,
    /// A member of the library.
    #[non_exhaustive]
    Library {
        /// The module that has it, such as `Stdlib` or `Scanf.Scanning`.
        module: &'static str,
        /// Whether a variable of the same name is in scope too.
        has_namesake: bool,
    },
}

/// The constructor or field that a name means.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Choice {
    /// The type or exception that first declared it, however it has been re-exported since.
    pub owner: Rc<Declaration>,
    /// Its position among the owner's members.
    pub index: usize,
    /// Whether the name is unqualified, and would mean the same without types and `open`s.
    pub is_latest: bool,
}

/// A name that means nothing.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Unbound {
    /// What it should stand for.
    pub namespace: Namespace,
    /// The name as written.
    pub name: String,
    /// Where it is written.
    pub span: Span,
    /// A name in scope that is close to it.
    pub suggestion: Option<String>,
    /// Whether OCaml's library has it, though this one does not.
    pub is_unsupported: bool,
    /// The name of the function around it, if `rec` would make it mean that.
    pub needs_rec: Option<Span>,
}

/// What a name stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Namespace {
    /// A variable or function.
    Value,
    /// A variant's constructor, or an exception.
    Constructor,
    /// A record's field.
    Field,
    /// A module.
    Module,
}

impl Resolution {
    /// The value whose name is at `span`.
    pub fn value(&self, span: Span) -> Option<Value> {
        self.values.get(&span).copied()
    }

    /// The constructor whose name is at `span`, unless it is undeclared.
    ///
    /// `true`, `false`, `()` and the `[]` that ends the list at `span` have an answer only where
    /// they are not the predefined ones.
    pub fn constructor(&self, span: Span) -> Option<&Choice> {
        self.constructors.get(&span)
    }

    /// The `::` whose head is at `span`, unless it is the predefined one.
    pub fn cell(&self, span: Span) -> Option<&Choice> {
        self.cells.get(&span)
    }

    /// The field whose name is at `span`, unless it is undeclared.
    pub fn field(&self, span: Span) -> Option<&Choice> {
        self.fields.get(&span)
    }

    /// The type or exception defined with its name at `span`, or the one that it re-exports.
    pub fn definition(&self, span: Span) -> Option<&Rc<Declaration>> {
        self.definitions.get(&span)
    }

    /// The inline record of the constructor that is declared with its name at `span`.
    pub fn inline_record(&self, span: Span) -> Option<&Rc<Declaration>> {
        self.inline_records.get(&span)
    }

    /// All that [`Self::definition`] and [`Self::inline_record`] give, in no order.
    pub fn definitions(&self) -> impl Iterator<Item = &Rc<Declaration>> {
        self.definitions
            .values()
            .chain(self.inline_records.values())
    }

    /// Whether a constructor or field went undeclared, so that types may have been lost through it.
    pub fn has_undeclared(&self) -> bool {
        self.has_undeclared
    }

    /// The first name that means nothing. If there is one, the other answers are incomplete.
    pub fn unbound(&self) -> Option<&Unbound> {
        self.unbound.as_ref()
    }
}
