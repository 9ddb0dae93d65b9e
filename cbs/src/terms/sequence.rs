//! Sequences of terms whose parts share their storage.
//!
//! A rule such as `length(V, V*:values*) ~> natural-successor(length(V*))` therefore takes constant
//! time: it copies nothing, and what is known of the whole need not be found again for a part.

use std::cell::RefCell;
use std::ops::{Deref, Range};
use std::rc::Rc;

use funcons::Value;

use super::Term;

#[derive(Clone, Default)]
pub(crate) struct Terms(Layout);

#[derive(Clone, Default)]
enum Layout {
    #[default]
    Empty,
    One(Term),
    Part(Rc<Shared>, Range<usize>),
}

struct Shared {
    terms: Vec<Term>,
    /// From the first term that is not a value to just past the last.
    unfinished: Range<usize>,
    /// A type, and positions whose values are known to have it.
    typed: RefCell<Option<(Value, Range<usize>)>>,
}

impl Terms {
    pub(crate) fn from_values(values: impl IntoIterator<Item = Value>) -> Self {
        values.into_iter().map(Term::Value).collect()
    }

    pub(crate) fn part(&self, part: Range<usize>) -> Self {
        match &self.0 {
            _ if part.is_empty() => Self::default(),
            Layout::Part(shared, own) if part.len() > 1 => Self(Layout::Part(
                Rc::clone(shared),
                own.start + part.start..own.start + part.end,
            )),
            _ => self[part.start].clone().into(),
        }
    }

    /// This sequence with `terms` in the place of the one at `index`.
    pub(crate) fn replacing(&self, index: usize, terms: Self) -> Self {
        match self.len() {
            1 => terms,
            _ => [&self[..index], &terms, &self[index + 1..]].concat().into(),
        }
    }

    /// A quick test that implies equality.
    pub(crate) fn is_identical(&self, other: &Self) -> bool {
        match (&**self, &**other) {
            ([Term::Value(own)], [Term::Value(others)]) => own.is_identical(others),
            (own, others) => std::ptr::eq(own, others),
        }
    }

    pub(crate) fn are_values(&self) -> bool {
        let doubtful = match &self.0 {
            Layout::Part(shared, own) => {
                let unfinished = &shared.unfinished;
                let overlap = own.start.max(unfinished.start)..own.end.min(unfinished.end);
                shared.terms.get(overlap).unwrap_or_default()
            }
            _ => self,
        };
        doubtful.iter().all(|term| term.value().is_some())
    }

    pub(crate) fn values(&self) -> Option<Vec<Value>> {
        self.are_values()
            .then(|| self.iter().filter_map(Term::value).cloned().collect())
    }

    /// Whether every term is a value that `belongs` to the type `sort`.
    pub(crate) fn are_all_in(&self, sort: &Value, belongs: impl Fn(&Value) -> bool) -> bool {
        let all = |terms: &[Term]| terms.iter().all(|term| term.value().is_some_and(&belongs));
        let Layout::Part(shared, own) = &self.0 else {
            return all(self);
        };
        let known = match &*shared.typed.borrow() {
            Some((known, range))
                if known == sort && range.start <= own.end && own.start <= range.end =>
            {
                range.clone()
            }
            _ => own.start..own.start,
        };
        let whole = known.start.min(own.start)..known.end.max(own.end);
        let holds = all(&shared.terms[whole.start..known.start])
            && all(&shared.terms[known.end..whole.end]);
        if holds {
            shared.typed.replace(Some((sort.clone(), whole)));
        }
        holds
    }

    /// As one term, to print.
    pub(crate) fn written(&self) -> funcons::Term {
        match &**self {
            [only] => only.written(),
            terms => funcons::Term::sequence(terms.iter().map(Term::written)),
        }
    }
}

impl Deref for Terms {
    type Target = [Term];

    fn deref(&self) -> &[Term] {
        match &self.0 {
            Layout::Empty => &[],
            Layout::One(term) => std::slice::from_ref(term),
            Layout::Part(shared, own) => &shared.terms[own.clone()],
        }
    }
}

impl PartialEq for Terms {
    fn eq(&self, other: &Self) -> bool {
        **self == **other
    }
}

impl From<Term> for Terms {
    fn from(term: Term) -> Self {
        Self(Layout::One(term))
    }
}

impl From<Value> for Terms {
    fn from(value: Value) -> Self {
        Term::Value(value).into()
    }
}

impl From<Vec<Term>> for Terms {
    fn from(mut terms: Vec<Term>) -> Self {
        let length = terms.len();
        if length < 2 {
            return terms.pop().map(Self::from).unwrap_or_default();
        }
        let is_unfinished = |term: &Term| term.value().is_none();
        let first = terms.iter().position(is_unfinished).unwrap_or(length);
        let last = terms[first..].iter().rposition(is_unfinished);
        let shared = Shared {
            terms,
            unfinished: first..last.map_or(first, |last| first + last + 1),
            typed: RefCell::default(),
        };
        Self(Layout::Part(Rc::new(shared), 0..length))
    }
}

impl FromIterator<Term> for Terms {
    fn from_iter<I: IntoIterator<Item = Term>>(terms: I) -> Self {
        Vec::from_iter(terms).into()
    }
}

#[cfg(test)]
mod tests {
    use std::cell::Cell;

    use super::*;

    #[test]
    fn a_part_is_not_checked_again_for_the_same_type() {
        let terms = Terms::from_values((0..10).map(Value::from));
        let asked = Cell::new(0);
        let are_below = |part, limit: i64| {
            terms.part(part).are_all_in(&limit.into(), |value| {
                asked.set(asked.get() + 1);
                *value < limit.into()
            })
        };
        assert!(are_below(2..6, 8) && are_below(3..5, 8) && are_below(0..8, 8));
        assert_eq!(asked.get(), 8);
        assert!(!are_below(7..9, 8) && !are_below(3..6, 5));
    }
}
