//! Every name that a specification's files write, and what it refers to. Start at [`Index`].
//!
//! It goes by the tokens, so it has exactly what is written, even in a block that cannot be read.
//! The walk in `mentions` says what each name is doing there.

mod names;
mod occurrences;
#[cfg(test)]
mod tests;

use funcons::{Registry, Span, Symbol};
use names::Names;

use crate::ast::{Name, NameKind};
use crate::reader::File;
use crate::specification::Specification;

/// The occurrences of names in some files.
#[derive(Clone, Debug, Default)]
pub struct Index {
    occurrences: Vec<Occurrence>,
}

/// A name in one place where it is written.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Occurrence {
    /// As it is written. A meta-variable has its digits, primes and mark.
    pub name: Name,
    /// What it stands for, or what its place calls for if it is unknown.
    pub kind: NameKind,
    /// What it is doing there.
    pub role: Role,
    /// What it means, through any aliases. Occurrences of one thing agree in this.
    pub referent: Referent,
    /// The alias itself, if the name is one.
    pub alias: Option<Referent>,
    /// For a meta-variable such as `E1`, the `E` of its production or of `Meta-variables`.
    pub family: Option<Span>,
}

/// What an [`Occurrence`] is doing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// It declares the name, perhaps again. A rule declares a meta-variable where it first has it,
    /// on its left side if it can.
    Declaration,
    /// It is the funcon or the semantic function that a rule is for, or the sort that one desugars.
    RuleHead,
    /// It is used.
    Use,
    /// It stands in a list in square brackets.
    Listed,
    /// It stands between back-ticks in a comment. Such a name is in the index only if it is known.
    Quoted,
}

/// What a name refers to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Referent {
    /// The name in the declaration that is in force. Of a nonterminal's productions, that is the
    /// first with a meta-variable, or else the first.
    Declared(Span),
    /// Something of the native library that no file declares.
    Native(Symbol),
    /// Nothing.
    Unknown,
}

impl Index {
    /// The index of `files`, which have been [added](Specification::add) to `specification`.
    pub fn new(specification: &Specification, files: &[&File], native: &Registry) -> Self {
        let names = Names::new(specification, files, native);
        let mut occurrences = Vec::new();
        for file in files {
            occurrences::gather(file, &names, &mut occurrences);
        }
        occurrences.sort_by_key(|own| (own.name.span.source, own.name.span.start));
        Self { occurrences }
    }

    /// All occurrences, by source and position. None overlaps another.
    pub fn occurrences(&self) -> &[Occurrence] {
        &self.occurrences
    }

    /// The occurrences that start in `span`.
    pub fn within(&self, span: Span) -> &[Occurrence] {
        let before = |offset| {
            let place = |own: &Occurrence| (own.name.span.source, own.name.span.start);
            (self.occurrences).partition_point(|own| place(own) < (span.source, offset))
        };
        &self.occurrences[before(span.start)..before(span.end.max(span.start))]
    }

    /// The occurrence that has the byte at `offset`, or else that ends there.
    pub fn at(&self, source: u32, offset: u32) -> Option<&Occurrence> {
        let (start, end) = (0, offset.saturating_add(1));
        let last = self.within(Span { source, start, end }).last();
        last.filter(|own| offset <= own.name.span.end)
    }
}
