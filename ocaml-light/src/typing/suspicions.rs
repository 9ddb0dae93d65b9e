//! The forms met so far that are often slips, and so may explain an error.

use crate::Span;
use crate::tree::{Case, Expr, ExprKind, LetDefinition, Name, Pattern, PatternKind};

/// What has been met that may explain an error.
#[derive(Default)]
pub(super) struct Suspicions<'c> {
    /// The functions that are being defined without `rec`.
    functions: Vec<&'c Name>,
    /// The lists whose one element is a tuple without parentheses, with the tuple's length.
    pub(super) commas: Vec<(Span, usize)>,
    /// The lists whose one element is `h :: t`.
    pub(super) bracketed: Vec<Span>,
    /// The left operand of the latest `-` that looks like a sign.
    minuend: Option<Span>,
    /// The latest name to mean an older value inside a function of that name, with the function.
    older: Option<(Span, &'c Name)>,
    /// The body of the innermost case.
    case_body: Option<&'c Expr>,
}

impl<'c> Suspicions<'c> {
    /// Gives what [`Self::leave_definition`] needs.
    pub(super) fn enter_definition(&mut self, definition: &'c LetDefinition) -> usize {
        let depth = self.functions.len();
        for binding in definition.bindings.iter().filter(|_| !definition.recursive) {
            let mut pattern = &binding.pattern;
            if let PatternKind::Annotated(inner, _) = &pattern.kind {
                pattern = inner;
            }
            if let (
                PatternKind::Var(name),
                ExprKind::Fun(..) | ExprKind::Function(_) | ExprKind::NewType(..),
            ) = (&pattern.kind, &binding.value.kind)
            {
                self.functions.push(name);
            }
        }
        depth
    }

    pub(super) fn leave_definition(&mut self, depth: usize) {
        self.functions.truncate(depth);
    }

    /// Where a function of this name is being defined without `rec`.
    pub(super) fn function_named(&self, name: &str) -> Option<Span> {
        Some(self.functions.iter().rfind(|each| each.text == name)?.span)
    }

    pub(super) fn enter_case(&mut self, case: &'c Case) -> Option<&'c Expr> {
        self.case_body.replace(&case.body)
    }

    pub(super) fn leave_case(&mut self, outer: Option<&'c Expr>) {
        self.case_body = outer;
    }

    pub(super) fn note_infix(&mut self, left: &Expr, operator: &Name, right: &Expr) {
        if operator.text == "-." || (operator.text == "-" && operator.span.end == right.span.start)
        {
            self.minuend = Some(left.span);
        }
    }

    pub(super) fn is_minuend(&self, span: Span) -> bool {
        self.minuend == Some(span)
    }

    /// Notes the call at `span` of a value that is bound at `site`, if it is bound in this text.
    pub(super) fn note_call(&mut self, name: &str, span: Span, site: Option<Span>) {
        if let Some(&function) = self.functions.last()
            && function.text == name
            && site.is_none_or(|site| site.start < function.span.start)
        {
            self.older = Some((span, function));
        }
    }

    /// A call, in the function that is being defined, of an older value of its name.
    pub(super) fn older_call(&self) -> Option<(Span, &'c str)> {
        let (span, function) = self.older?;
        (self.functions.last()?.span == function.span).then_some((span, &function.text))
    }

    pub(super) fn note_list(&mut self, elements: &[Expr], list: Span) {
        let [only] = elements else { return };
        match &only.kind {
            ExprKind::Tuple(parts) => {
                self.note_element(list, only.span, parts[0].span, Some(parts.len()))
            }
            ExprKind::Cons(head, _) => self.note_element(list, only.span, head.span, None),
            _ => {}
        }
    }

    pub(super) fn note_list_pattern(&mut self, elements: &[Pattern], list: Span) {
        let [only] = elements else { return };
        match &only.kind {
            PatternKind::Tuple(parts) => {
                self.note_element(list, only.span, parts[0].span, Some(parts.len()))
            }
            PatternKind::Cons(head, _) => self.note_element(list, only.span, head.span, None),
            _ => {}
        }
    }

    /// Notes a list's one element, a tuple of some `length` or else a `::`, unless it has parentheses.
    fn note_element(&mut self, list: Span, element: Span, first_part: Span, length: Option<usize>) {
        match length {
            _ if first_part.start != element.start => {}
            Some(length) => self.commas.push((list, length)),
            None => self.bracketed.push(list),
        }
    }

    /// Whether the match at `span` ends the body of a case, with no parenthesis to close it.
    pub(super) fn is_nested(&self, span: Span) -> bool {
        let mut next = self.case_body;
        while let Some(body) = next.filter(|body| body.span.end == span.end) {
            next = match &body.kind {
                ExprKind::Match(_, cases) | ExprKind::Try(_, cases) | ExprKind::Function(cases) => {
                    return body.span == span
                        && cases
                            .last()
                            .is_some_and(|last| last.body.span.end == span.end);
                }
                ExprKind::Let(_, inner)
                | ExprKind::Fun(_, inner)
                | ExprKind::If(_, _, Some(inner))
                | ExprKind::If(_, inner, None) => Some(inner),
                ExprKind::Sequence(steps) => steps.last(),
                _ => None,
            };
        }
        false
    }
}
