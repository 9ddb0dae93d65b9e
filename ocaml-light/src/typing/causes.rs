//! The slips that most often lie behind a type error or an unused case.

use super::cases::Clause;
use super::checker::Checker;
use super::expectation::{Expected, Reason};
use super::library::Module;
use super::mismatch::Culprit;
use super::names::Written;
use super::patterns::Bound;
use super::resolution::Value;
use super::suspicions::Suspicions;
use crate::Span;
use crate::finding::{Finding, FindingKind, Note};
use crate::tree::{Constant, Expr, ExprKind, Name};
use crate::types::{Conflict, Declared, Head, Shape, Ty, predefined};

const NESTED_MATCH: &str = "an inner `match`, `function` or `try` takes all the cases that follow \
                            it; if this case is meant for the outer one, put the inner one in \
                            parentheses";

const BRACKETED: &str =
    "`[h :: t]` is a list that holds one list; for a head and a tail, write `h :: t`";

/// What to say of the missing or unused cases of a match.
#[derive(Clone)]
pub(super) struct Advice {
    /// The place after which an unused case is explained, or else it is for a missing one.
    after: Option<u32>,
    note: Option<Note>,
    help: String,
}

impl Advice {
    pub(super) fn explain(&self, finding: &mut Finding) {
        let applies = match (&finding.kind, self.after) {
            (FindingKind::UnusedCase, Some(after)) => finding.span.start >= after,
            (FindingKind::NonExhaustive { .. }, None) => true,
            _ => false,
        };
        if applies {
            finding.notes.extend(self.note.clone());
            finding.help = Some(self.help.clone());
        }
    }
}

impl<'c> Checker<'c> {
    pub(super) fn likely_cause(
        &mut self,
        found: Ty,
        expected: Expected<'c>,
        culprit: Culprit<'c>,
        conflict: &Conflict,
    ) -> Option<String> {
        let expression = match culprit {
            Culprit::Expr(expression) => Some(expression),
            _ => None,
        };
        let called = match expected.reason {
            Reason::Argument(call) => call.name,
            _ => None,
        };
        let applied = expression.and_then(callee);
        let is_minuend = |minus: Written| {
            self.suspicions.sign == Some(minus.span) && culprit.span().end < minus.span.start
        };
        if called.is_some_and(is_minuend) && matches!(self.types.head(found), Some(Head::Arrow(_)))
        {
            return Some(
                "this is a subtraction; a negative argument needs parentheses: `f (-1)`".into(),
            );
        }
        (self
            .missing_rec(called)
            .or_else(|| self.missing_rec(applied)))
        .or_else(|| self.list_slip(conflict))
        .or_else(|| {
            self.missing_arguments(found, expected.ty)
                .filter(|_| expression.is_some())
        })
        .or_else(|| missing_else(expression?, expected.reason))
        .or_else(|| self.wrong_arithmetic(found, expected.ty, [called, applied], expression?))
    }

    /// For a name that means an older value, inside a function of the same name.
    pub(super) fn missing_rec(&self, written: Option<Written>) -> Option<String> {
        let Written { name, span, .. } = written.filter(|it| it.modules.is_empty())?;
        let function = self.suspicions.function_named(name)?;
        let is_inner = matches!(self.checked.names.value(span),
            Some(Value::Variable(Some(site))) if site.start > function.start);
        (!is_inner).then(|| {
            format!("this `{name}` is an earlier one; to call the function being defined, write `let rec`")
        })
    }

    fn list_slip(&mut self, conflict: &Conflict) -> Option<String> {
        let sides = [conflict.found, conflict.expected];
        let shapes = sides.map(|ty| self.types.view(ty));
        let has_length = |length| {
            let is_tuple = |shape: &Shape| matches!(shape, Shape::Built(Head::Tuple, parts) if parts.len() == length);
            shapes.iter().any(is_tuple)
        };
        let is_list =
            |shape: &Shape| matches!(shape, Shape::Built(Head::Named(predefined::LIST), _));
        let origins = Vec::from_iter(sides.iter().filter_map(|&ty| self.types.origin(ty)));
        let is_within = |list: Span| {
            let mut origins = origins
                .iter()
                .filter(|site| site.source == self.options.source);
            origins.any(|site| list.start <= site.span.start && site.span.end <= list.end)
        };
        let Suspicions {
            commas, bracketed, ..
        } = &self.suspicions;
        if commas
            .iter()
            .any(|&(list, length)| has_length(length) && is_within(list))
        {
            let help = "`,` makes a tuple, so `[a, b]` has one element; separate elements with `;`";
            return Some(help.to_owned());
        }
        (shapes.iter().any(is_list) && bracketed.iter().any(|&list| is_within(list)))
            .then(|| BRACKETED.to_owned())
    }

    /// For a function where its result would do.
    fn missing_arguments(&mut self, mut found: Ty, mut expected: Ty) -> Option<String> {
        let mut parameters = Vec::new();
        while let Shape::Built(Head::Arrow(_), parts) = self.types.view(found) {
            parameters.push(parts[0]);
            found = parts[1];
        }
        while let Shape::Built(Head::Arrow(_), parts) = self.types.view(expected) {
            if parameters.pop().is_none() {
                let takes_unit = self.types.declared(parts[0]) == Some(predefined::UNIT);
                let help = "a function is expected; to delay this, write `fun () ->` before it";
                return takes_unit.then(|| help.to_owned());
            }
            expected = parts[1];
        }
        let (result, wanted) = (self.types.head(found), self.types.head(expected));
        if wanted.is_none() || result.is_some_and(|result| Some(result) != wanted) {
            return None;
        }
        Some(match parameters[..] {
            [] => return None,
            [only] if self.types.declared(only) == Some(predefined::UNIT) => {
                "this is a function; to call it, add `()`".to_owned()
            }
            [only] => format!("an argument of type `{}` is missing", self.show(only)),
            _ => format!("{} arguments are missing", parameters.len()),
        })
    }

    /// For an operator, in `operators`, that is for another type than its operands or its context.
    fn wrong_arithmetic(
        &mut self,
        found: Ty,
        expected: Ty,
        [around, inside]: [Option<Written>; 2],
        expression: &Expr,
    ) -> Option<String> {
        use predefined::{FLOAT, INT, STRING};
        let (found, expected) = (self.types.declared(found)?, self.types.declared(expected)?);
        if let (ExprKind::Constant(Constant::Int(value)), FLOAT) = (&expression.kind, expected) {
            return Some(format!("as a float, this is written `{value}.`"));
        }
        let counterpart = |written: Option<Written>, wanted: Declared| {
            let written = written.filter(|&it| self.owner(it) == Some(Module::STDLIB))?;
            let name = written.name.trim_start_matches('~');
            let (noun, other) = match (name, wanted) {
                ("+" | "-" | "*" | "/", FLOAT) => ("floats", format!("{name}.")),
                ("+." | "-." | "*." | "/.", INT) => ("integers", name[..1].to_owned()),
                ("+", STRING) => ("strings", "^".to_owned()),
                _ => return None,
            };
            let own = if name.len() == 1 {
                "integers"
            } else {
                "floats"
            };
            Some(format!(
                "`{name}` is for {own}; for {noun}, write `{other}`"
            ))
        };
        let conversion = match (found, expected) {
            (INT, FLOAT) => Some("`float_of_int` makes a float of an integer".to_owned()),
            (FLOAT, INT) => Some("`int_of_float` makes an integer of a float".to_owned()),
            _ => None,
        };
        counterpart(inside, expected)
            .or_else(|| counterpart(around, found))
            .or(conversion)
    }

    /// Adds to the error just reported, in a later pattern of the match at `span`.
    pub(super) fn suspect_nested_match(&mut self, span: Span) {
        if self.suspicions.is_nested(span)
            && let Some(finding) = self.checked.findings.last_mut()
        {
            finding.help.get_or_insert_with(|| NESTED_MATCH.to_owned());
        }
    }

    /// What would explain a missing case of a match.
    pub(super) fn advice_on_missing(&self, cases: &[Clause]) -> Option<Advice> {
        let list = *self.suspicions.bracketed.last()?;
        let is_own = |case: &Clause| case.pattern.span.range().contains(&(list.start as usize));
        cases.iter().any(is_own).then(|| Advice {
            after: None,
            note: None,
            help: BRACKETED.to_owned(),
        })
    }

    /// What would explain an unused case of the match at `span`, whose cases bind `variables`.
    pub(super) fn advice_on_unused(
        &self,
        cases: &[Clause],
        variables: &[Vec<Bound>],
        span: Span,
    ) -> Option<Advice> {
        let earlier = cases
            .split_last()
            .filter(|(_, earlier)| !earlier.is_empty())?
            .1;
        let unguarded = earlier
            .iter()
            .zip(variables)
            .filter(|(case, _)| !case.is_guarded);
        let mut names = unguarded
            .flat_map(|(_, variables)| variables)
            .map(|each| each.name);
        let comparison = names.find(|name| self.scope.variable(&name.text).is_some());
        if self.suspicions.is_nested(span) && comparison.is_none() {
            let (after, note, help) = (Some(span.start), None, NESTED_MATCH.to_owned());
            return Some(Advice { after, note, help });
        }
        let Name { text, span } = comparison?;
        let fresh = if text == "v" { "w" } else { "v" };
        Some(Advice {
            after: Some(span.end),
            note: Some(Note {
                text: format!("this is a new variable `{text}`, which matches anything"),
                site: self.site(*span),
            }),
            help: format!(
                "to compare with the earlier `{text}`, write `{fresh} when {fresh} = {text}`"
            ),
        })
    }
}

/// The function or operator that an expression applies, if it is named.
fn callee(expression: &Expr) -> Option<Written<'_>> {
    match &expression.kind {
        ExprKind::Apply(function, _) if let ExprKind::Var(path) = &function.kind => {
            Some(path.into())
        }
        ExprKind::Prefix(name, _) | ExprKind::Infix(_, name, _) => {
            Some(Written::bare(&name.text, name.span))
        }
        _ => None,
    }
}

fn missing_else(expression: &Expr, reason: Reason) -> Option<String> {
    let is_missing =
        matches!(reason, Reason::NoElse) || matches!(expression.kind, ExprKind::If(_, _, None));
    is_missing.then(|| "this `if` has no `else`; add one that gives the other result".to_owned())
}
