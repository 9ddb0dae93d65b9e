//! The slips that most often lie behind a type error or an unused case.

use super::cases::Clause;
use super::checker::Checker;
use super::expectation::{Call, Expected, Reason};
use super::mismatch::Culprit;
use super::names::Written;
use super::patterns::Bound;
use super::suspicions::Suspicions;
use crate::Span;
use crate::finding::{Finding, FindingKind, Note};
use crate::tree::{Constant, Expr, ExprKind, Label, Name};
use crate::types::{Conflict, Declared, Head, Shape, Ty, predefined};

const NESTED_MATCH: &str = "an inner `match`, `function` or `try` takes all the cases that follow \
                            it; if this case is meant for the outer one, put the inner one in \
                            parentheses";

pub(super) const NEGATIVE: &str =
    "this is a subtraction; a negative argument needs parentheses: `f (-1)`";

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
        let is_function = matches!(self.types.head(found), Some(Head::Arrow(_)));
        if is_function && self.suspicions.is_minuend(culprit.span()) {
            return Some(NEGATIVE.into());
        }
        let older = self.suspicions.older_call().map(|(span, _)| span);
        if [called, applied]
            .iter()
            .flatten()
            .any(|it| Some(it.span) == older)
        {
            return self.missing_rec();
        }
        let in_expression = |this: &mut Self| {
            let expression = expression?;
            (this.overfull_format(expression, conflict))
                .or_else(|| this.missing_arguments(found, expected.ty))
                .or_else(|| missing_else(expression, expected.reason))
                .or_else(|| this.wrong_operator(found, expected.ty, [called, applied], expression))
                .or_else(|| this.needless_tuple(found, expected))
        };
        (self.list_slip(conflict))
            .or_else(|| in_expression(self))
            .or_else(|| self.missing_rec())
    }

    fn missing_rec(&self) -> Option<String> {
        let (_, name) = self.suspicions.older_call()?;
        Some(format!(
            "the `{name}` called here is an earlier one; to call this function, write `let rec`"
        ))
    }

    /// Why a function has no parameter for `extra`, after `count` arguments.
    pub(super) fn cause_of_surplus(
        &mut self,
        call: Call,
        count: usize,
        extra: &Expr,
    ) -> Option<String> {
        let first = self.types.parts_of(call.ty, &Head::Arrow(None));
        let takes_tuple = first.is_some_and(|parts| self.types.head(parts[0]) == Some(Head::Tuple));
        let name = call.name.map_or("f", |written| written.name);
        Some(match (count, &extra.kind) {
            _ if self
                .suspicions
                .older_call()
                .is_some_and(|(span, _)| span == call.span) =>
            {
                return self.missing_rec();
            }
            (0, ExprKind::Constant(Constant::Unit)) if call.name.is_some() => {
                format!("to make it a function, define it as `let {name} () = …`")
            }
            (0, ExprKind::Var(_)) => "a `;` may be missing before that argument".into(),
            (0, _) => return None,
            (1, _) if takes_tuple => format!("it takes a tuple, as in `{name} (a, b)`"),
            _ => "a `;` may be missing before that argument, or parentheses around a call".into(),
        })
    }

    /// For a format whose function is given more arguments than it asks for.
    fn overfull_format(&mut self, expression: &Expr, conflict: &Conflict) -> Option<String> {
        let heads = [conflict.found, conflict.expected].map(|ty| self.types.head(ty));
        let is_format = matches!(expression.kind, ExprKind::Constant(Constant::String(_)))
            && heads[0] != Some(Head::Named(predefined::STRING));
        let help = "more arguments follow than this format takes; a `;` may be missing after them";
        (is_format && heads.contains(&Some(Head::Arrow(None)))).then(|| help.to_owned())
    }

    /// For a tuple where steps or separate arguments are meant.
    fn needless_tuple(&mut self, found: Ty, expected: Expected) -> Option<String> {
        self.types.parts_of(found, &Head::Tuple)?;
        if self.types.declared(expected.ty) == Some(predefined::UNIT) {
            return Some("`,` makes a tuple; to do one thing after another, write `;`".into());
        }
        let Reason::Argument(Call {
            name: Some(written),
            ty,
            ..
        }) = expected.reason
        else {
            return None;
        };
        let result = self.types.parts_of(ty, &Head::Arrow(None))?[1];
        self.types.parts_of(result, &Head::Arrow(None))?;
        let is_word = written.name.starts_with(char::is_alphabetic);
        is_word.then(|| {
            format!(
                "it takes separate arguments, as in `{} a b`",
                written.text()
            )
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
        while let Shape::Built(Head::Arrow(label), parts) = self.types.view(found) {
            let is_optional = matches!(label.as_deref(), Some(Label::Optional(_)));
            parameters.extend((!is_optional).then_some(parts[0]));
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
    fn wrong_operator(
        &mut self,
        found: Ty,
        expected: Ty,
        [around, inside]: [Option<Written>; 2],
        expression: &Expr,
    ) -> Option<String> {
        use predefined::{FLOAT, INT, LIST, STRING};
        let (found, expected) = (self.types.declared(found)?, self.types.declared(expected)?);
        let counterpart = |written: Option<Written>, wanted: Declared| {
            let written = written.filter(|&it| self.is_pervasive(it.span))?;
            let name = written.name.trim_start_matches('~');
            let other = match (name, wanted) {
                ("+" | "-" | "*" | "/", FLOAT) => format!("for floats, write `{name}.`"),
                ("+." | "-." | "*." | "/.", INT) => format!("for integers, write `{}`", &name[..1]),
                ("mod", FLOAT) => "for floats, write `Float.rem`".into(),
                ("+" | "@", STRING) => "for strings, write `^`".into(),
                ("+" | "^", LIST) => "for lists, write `@`".into(),
                _ => return None,
            };
            let own = match name {
                "@" => "lists",
                "^" => "strings",
                _ if name.ends_with('.') => "floats",
                _ => "integers",
            };
            Some(format!("`{name}` is for {own}; {other}"))
        };
        let conversion = match (&expression.kind, found, expected) {
            (ExprKind::Constant(Constant::Int(value)), _, FLOAT) => {
                return Some(format!("as a float, this is written `{value}.`"));
            }
            (_, INT, FLOAT) => "`float_of_int` makes a float of an integer",
            (_, FLOAT, INT) => "`int_of_float` makes an integer of a float",
            (_, INT, STRING) => "`string_of_int` makes a string of an integer",
            (_, FLOAT, STRING) => "`string_of_float` makes a string of a float",
            _ => "",
        };
        counterpart(
            inside.filter(|_| [INT, FLOAT].contains(&expected)),
            expected,
        )
        .or_else(|| counterpart(around, found))
        .or_else(|| (!conversion.is_empty()).then(|| conversion.to_owned()))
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
