//! The right-hand side of a production: a regular expression over symbols.

use cbs::ast::Multiplicity;

use super::{Grammar, SymbolId};

/// The readers bound its depth, so a walk over it needs no guard.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Form {
    Symbol(SymbolId),
    /// `_`: no layout stands here.
    Join,
    Sequence(Vec<Form>),
    Choice(Vec<Form>),
    Repeat(Box<Form>, Multiplicity),
}

impl Form {
    pub(crate) fn sequence(parts: Vec<Self>) -> Self {
        <[Self; 1]>::try_from(parts).map_or_else(Self::Sequence, |[only]| only)
    }

    pub(crate) fn choice(alternatives: Vec<Self>) -> Self {
        <[Self; 1]>::try_from(alternatives).map_or_else(Self::Choice, |[only]| only)
    }

    /// The forms directly inside it.
    pub(crate) fn parts(&self) -> &[Self] {
        match self {
            Self::Symbol(_) | Self::Join => &[],
            Self::Sequence(parts) | Self::Choice(parts) => parts,
            Self::Repeat(form, _) => std::slice::from_ref(form),
        }
    }

    pub(crate) fn height(&self) -> usize {
        1 + self.parts().iter().map(Self::height).max().unwrap_or(0)
    }

    pub(crate) fn symbols(&self) -> Vec<SymbolId> {
        match self {
            Self::Symbol(symbol) => vec![*symbol],
            _ => self.parts().iter().flat_map(Self::symbols).collect(),
        }
    }

    /// Whether it has `_` at the end that `end` picks.
    pub(super) fn is_joined_at(&self, end: fn(&[Self]) -> Option<&Self>) -> bool {
        match self {
            Self::Join => true,
            Self::Choice(parts) => parts.iter().all(|part| part.is_joined_at(end)),
            _ => end(self.parts()).is_some_and(|part| part.is_joined_at(end)),
        }
    }

    pub(super) fn can_be_empty(&self, grammar: &Grammar) -> bool {
        let mut parts = self.parts().iter();
        match self {
            Self::Symbol(symbol) => grammar[*symbol].can_be_empty,
            Self::Choice(_) => parts.any(|part| part.can_be_empty(grammar)),
            Self::Repeat(_, multiplicity) if multiplicity.range().contains(&0) => true,
            _ => parts.all(|part| part.can_be_empty(grammar)),
        }
    }

    /// The form in the notation of CBS.
    pub(crate) fn show(&self, grammar: &Grammar) -> String {
        let parts = self.parts().iter();
        let grouped = || Vec::from_iter(parts.clone().map(|part| part.grouped(grammar)));
        match self {
            Self::Symbol(symbol) => grammar[*symbol].name.clone(),
            Self::Join => "_".into(),
            Self::Sequence(none) if none.is_empty() => "( )".into(),
            Self::Sequence(_) => grouped().join(" "),
            Self::Choice(_) => Vec::from_iter(parts.map(|part| part.show(grammar))).join(" | "),
            Self::Repeat(_, multiplicity) => grouped().concat() + multiplicity.mark(),
        }
    }

    /// As [`Self::show`], in parentheses if it has several parts.
    pub(crate) fn grouped(&self, grammar: &Grammar) -> String {
        match self.parts().len() {
            0 | 1 => self.show(grammar),
            _ => format!("({})", self.show(grammar)),
        }
    }
}
