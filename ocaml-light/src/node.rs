//! Source spans, and the tree node that stays safe however deep the tree is.

use std::{fmt, mem, ops::Range};

use base::deeper;

/// A half-open range of byte offsets into the source.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Span {
    /// The offset of the first byte.
    pub start: u32,
    /// The offset just past the last byte.
    pub end: u32,
}

impl Span {
    /// The span from the start of this one to the end of `last`.
    pub(crate) fn to(self, last: Span) -> Span {
        Span {
            start: self.start,
            end: last.end,
        }
    }

    /// The span as a range that slices the source.
    pub fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

impl fmt::Debug for Span {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.range().fmt(f)
    }
}

/// Runs `step`, on a fresh stack segment if the current one is nearly full.
///
/// A long chain of operators, `let`s or `else if`s is a deep tree, so wrap each step of a recursive
/// walk in this.
pub fn grow_stack<T>(step: impl FnOnce() -> T) -> T {
    deeper(step)
}

/// An expression, pattern or type with its place in the source.
///
/// Dropping, cloning, comparing and debug-printing work at any depth.
pub struct Node<K: Default> {
    /// What the node is.
    pub kind: K,
    /// Its extent, with any parentheses that OCaml counts as part of it.
    pub span: Span,
}

impl<K: Default> Node<K> {
    /// A node of the given kind and extent.
    pub fn new(kind: K, span: Span) -> Self {
        Node { kind, span }
    }

    /// Takes the kind out of the node.
    pub(crate) fn into_kind(mut self) -> K {
        mem::take(&mut self.kind)
    }
}

impl<K: Default> Drop for Node<K> {
    fn drop(&mut self) {
        deeper(|| self.kind = K::default());
    }
}

impl<K: Default + Clone> Clone for Node<K> {
    fn clone(&self) -> Self {
        Node::new(deeper(|| self.kind.clone()), self.span)
    }
}

impl<K: Default + PartialEq> PartialEq for Node<K> {
    fn eq(&self, other: &Self) -> bool {
        self.span == other.span && deeper(|| self.kind == other.kind)
    }
}

impl<K: Default + fmt::Debug> fmt::Debug for Node<K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        deeper(|| self.kind.fmt(f))?;
        write!(f, " @ {:?}", self.span)
    }
}
