//! Abstraction values: a compiled routine with what it captured.

use super::{Kind, Tag, Value};
use crate::Term;

/// The term that an abstraction came from, for printing it.
pub(crate) struct Origin {
    /// `abstraction(X)` or `closure(X)`.
    pub(crate) term: Term,
    /// In a curried function, the origin of what remains after one argument.
    pub(crate) next: Option<Value>,
}

impl From<Origin> for Value {
    fn from(origin: Origin) -> Self {
        Self::boxed(Kind::Internal, 0, origin)
    }
}

/// The fields of a partial application, as values or as the operands that give them.
#[inline]
pub(crate) fn partial_application<T>(
    function: T,
    arguments: impl IntoIterator<Item = T>,
) -> impl Iterator<Item = T> {
    std::iter::once(function).chain(arguments)
}

impl Value {
    /// The function and the arguments so far, if this closure is a [`partial_application`].
    /// Any other starts with its origin.
    #[inline(always)]
    pub(crate) fn as_partial(&self) -> Option<(&Self, &[Self])> {
        self.fields()
            .split_first()
            .filter(|(function, _)| function.tag().is(Kind::Function))
    }

    /// The abstraction that `term`, an `abstraction(X)`, forms,
    /// for an interpreter that works on terms.
    ///
    /// It has no code: the machine takes it only as a literal, and compiles its term.
    pub fn quoted(term: Term) -> Self {
        let origin = Origin { term, next: None };
        Self::block(
            Tag::new(Kind::Abstraction, Tag::LABELS as u32 - 1),
            [origin.into()],
        )
    }

    /// The origin of an abstraction or a function.
    pub(crate) fn origin(&self) -> Option<&Origin> {
        let (mut function, mut applied) = (self, 0);
        while let Some((inner, arguments)) = function.as_partial() {
            (function, applied) = (inner, applied + arguments.len());
        }
        let first = function.fields().first()?.unboxed::<Origin>();
        let origins = std::iter::successors(first, |origin| origin.next.as_ref()?.unboxed());
        origins.take(applied + 1).last()
    }

    /// The same closure, printed as the rule for `closure` builds it in `bindings`.
    pub(crate) fn showing_bindings(&self, bindings: Self) -> Option<Self> {
        let body = self.origin()?.term.arguments().iter().cloned();
        let scope = Term::apply(
            "scope",
            [Term::literal(bindings.bindings())].into_iter().chain(body),
        );
        let term = Term::apply("abstraction", [Term::apply("closed", [scope])]);
        let mut fields = self.fields().to_vec();
        *fields.first_mut()? = Origin { term, next: None }.into();
        Some(Self::block(self.tag(), fields))
    }

    /// The same routine and captures, as the other of `Abstraction` and `Function`.
    pub(super) fn closure_as(&self, kind: Kind) -> Self {
        Self::block(
            Tag::new(kind, self.tag().label()),
            self.fields().iter().cloned(),
        )
    }
}
