//! Which funcons have notation of their own: the facts that the reader and the printers share.

use crate::{Symbol, Term, TermKind};

/// How tightly an operator binds, loosest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Binding {
    Arrow,
    Union,
    Intersection,
    Complement,
    Repetition,
    Primary,
}

pub(super) struct Operator {
    pub(super) token: &'static str,
    pub(super) funcon: Symbol,
    pub(super) binding: Binding,
    /// The loosest operand that it takes on its left without parentheses, if it takes one.
    pub(super) left: Option<Binding>,
    /// The same for its right.
    pub(super) right: Option<Binding>,
}

static OPERATORS: [Operator; 9] = {
    use Binding::{Arrow, Complement, Intersection, Primary, Repetition, Union};
    [
        Operator::infix("=>", Symbol::COMPUTES_FROM, Arrow, [Union, Arrow]),
        Operator::prefix("=>", Symbol::COMPUTES, Arrow),
        Operator::infix("|", Symbol::TYPE_UNION, Union, [Union, Intersection]),
        Operator::infix(
            "&",
            Symbol::TYPE_INTERSECTION,
            Intersection,
            [Intersection, Complement],
        ),
        Operator::prefix("~", Symbol::TYPE_COMPLEMENT, Complement),
        Operator::postfix("*", Symbol::ZERO_OR_MORE),
        Operator::postfix("+", Symbol::ONE_OR_MORE),
        Operator::postfix("?", Symbol::ZERO_OR_ONE),
        Operator::infix("^", Symbol::REPEATED, Repetition, [Repetition, Primary]),
    ]
};

impl Operator {
    const fn infix(
        token: &'static str,
        funcon: Symbol,
        binding: Binding,
        [left, right]: [Binding; 2],
    ) -> Self {
        Self {
            token,
            funcon,
            binding,
            left: Some(left),
            right: Some(right),
        }
    }

    const fn prefix(token: &'static str, funcon: Symbol, binding: Binding) -> Self {
        Self {
            left: None,
            ..Self::infix(token, funcon, binding, [binding; 2])
        }
    }

    const fn postfix(token: &'static str, funcon: Symbol) -> Self {
        Self {
            right: None,
            ..Self::infix(token, funcon, Binding::Repetition, [Binding::Repetition; 2])
        }
    }

    /// The prefix operator that `input` starts with.
    pub(super) fn leading(input: &str) -> Option<&'static Self> {
        OPERATORS
            .iter()
            .find(|operator| operator.left.is_none() && input.starts_with(operator.token))
    }

    /// The infix or postfix operator that `input` starts with.
    #[inline]
    pub(super) fn following(input: &str) -> Option<&'static Self> {
        if input.starts_with([',', ')']) || input.starts_with("|->") {
            return None;
        }
        OPERATORS
            .iter()
            .find(|operator| operator.left.is_some() && input.starts_with(operator.token))
    }

    fn arity(&self) -> usize {
        usize::from(self.left.is_some()) + usize::from(self.right.is_some())
    }
}

/// How a term is written.
pub(super) enum Notation<'a> {
    Name(Symbol),
    Literal(&'a crate::Value),
    /// The term's arguments are the operands.
    Operator(&'static Operator),
    /// The term's arguments, between brackets.
    Bracketed(Brackets),
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Brackets {
    Application(Symbol),
    Sequence,
    List,
    Set,
    /// Each argument is a `tuple(key, value)`.
    Map,
}

impl Brackets {
    pub(super) fn pair(self) -> [&'static str; 2] {
        match self {
            Self::Application(_) | Self::Sequence => ["(", ")"],
            Self::List => ["[", "]"],
            Self::Set | Self::Map => ["{", "}"],
        }
    }
}

impl<'a> Notation<'a> {
    pub(super) fn of(term: &'a Term) -> Self {
        let is_entry =
            |term: &Term| term.head() == Some(Symbol::TUPLE) && term.arguments().len() == 2;
        Self::Bracketed(match term.kind() {
            TermKind::Name(name) => return Self::Name(*name),
            TermKind::Literal(value) => return Self::Literal(value),
            TermKind::Sequence(_) => Brackets::Sequence,
            TermKind::Apply(Symbol::LIST, _) => Brackets::List,
            TermKind::Apply(Symbol::SET, _) => Brackets::Set,
            TermKind::Apply(Symbol::MAP, terms)
                if !terms.is_empty() && terms.iter().all(is_entry) =>
            {
                Brackets::Map
            }
            TermKind::Apply(name, terms) => {
                let fits =
                    |known: &&Operator| known.funcon == *name && known.arity() == terms.len();
                match OPERATORS.iter().find(fits) {
                    Some(operator) => return Self::Operator(operator),
                    None => Brackets::Application(*name),
                }
            }
        })
    }
}
