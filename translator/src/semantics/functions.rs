//! `function` and `fun`, and when their parameters are matched.
//!
//! The specification matches each argument as it arrives. OCaml waits for later ones where there is
//! a default, which a program can tell. It also waits where no program can tell, and so does this
//! translation: `fun (a, b) (c, d) -> …` then makes no function between its two arguments.

use base::deeper;
use funcons::Term;
use ocaml_light::syntax::{
    Case, Constant, Expr, ExprKind, Parameter, Pattern, PatternKind, Span, Tree,
};
use ocaml_light::typing::Choice;

use super::definitions::unannotated;
use super::match_failures::unmatched_by;
use super::{Result, Translator};
use crate::erasure::form;
use crate::terms::{
    bound, case_match, else_, function_closure, give, given, maplet, pattern_bind, scope, variant,
};

/// An identifier that no source can write.
const CONTENT: &str = "the content";

/// Another such identifier, for each position.
pub(super) fn argument_id(position: usize) -> String {
    format!("argument {}", position + 1)
}

/// The function that names its argument after `position`.
pub(super) fn taking(position: usize, body: Term) -> Term {
    function_closure(scope(maplet(&argument_id(position), given()), body))
}

/// Parameters that are matched only once the last of them has its argument, and what follows them.
struct Group<'e> {
    parameters: Vec<&'e Parameter>,
    sequel: Sequel<'e>,
}

enum Sequel<'e> {
    /// Any further parameters, and the body.
    Fun(&'e [Parameter], &'e Expr),
    /// The cases of a `function`, whose argument is the last of the group.
    Cases(&'e [Case], Span),
}

impl Group<'_> {
    fn arity(&self) -> usize {
        self.parameters.len() + usize::from(matches!(self.sequel, Sequel::Cases(..)))
    }
}

impl Translator<'_> {
    /// `function PM`
    pub(super) fn function(&mut self, cases: &[Case], span: Span) -> Result {
        self.delayed(|this| Ok(function_closure(this.cases_or_raise(cases, span)?)))
    }

    /// `fun P P* -> E` is `function P -> fun P* -> E`, unless `P` starts a [`Group`].
    pub(super) fn fun(&mut self, parameters: &[Parameter], body: &Expr) -> Result {
        let Some((first, rest)) = parameters.split_first() else {
            return self.evaluate(body);
        };
        let term = self.delayed(|this| {
            if let Some(group) = this.group(first, rest, body) {
                return this.fun_of_group(&group);
            }
            let pattern = this.evaluate_pattern(&first.pattern)?;
            let body = deeper(|| this.fun(rest, body))?;
            let failure = this.match_failure(first.function_span, unmatched_by(&first.pattern));
            Ok(function_closure(else_(
                [case_match(pattern, body)],
                failure,
            )))
        })?;
        Ok(self.locate(term, first.function_span))
    }

    /// The group that starts at `first`. After a default, that is all the parameters.
    fn group<'e>(
        &self,
        first: &'e Parameter,
        mut rest: &'e [Parameter],
        mut body: &'e Expr,
    ) -> Option<Group<'e>> {
        let has_default = first.default.is_some();
        let kind = &unannotated(&first.pattern).kind;
        if !has_default && matches!(kind, PatternKind::Var(_) | PatternKind::Any) {
            return None;
        }
        let mut parameters = vec![first];
        let mut is_open = has_default || self.can_wait(&first.pattern);
        let sequel = loop {
            match (rest, form(body)) {
                _ if !is_open => break Sequel::Fun(rest, body),
                ([next, later @ ..], _) if has_default || next.default.is_none() => {
                    parameters.push(next);
                    is_open = has_default || self.can_wait(&next.pattern);
                    rest = later;
                }
                ([], ExprKind::Fun(more, inner)) => (rest, body) = (more, inner),
                ([], ExprKind::Function(cases)) => break Sequel::Cases(cases, body.span),
                _ => break Sequel::Fun(rest, body),
            }
        };
        Some(Group { parameters, sequel }).filter(|group| has_default || group.arity() > 1)
    }

    /// Whether a pattern matches every value of its type, and binds the same whenever it is matched.
    fn can_wait(&self, pattern: &Pattern) -> bool {
        use PatternKind::{Alias, Annotated, Any, Construct, Open, Record, Tuple, Var};
        let is_sole =
            |choice: &Choice| choice.owner.members().len() == 1 && !choice.owner.is_exception();
        pattern.subtrees().all(|part| match &part.kind {
            Any | Var(_) | Alias(..) | Annotated(..) | Open(..) | Tuple(_) => true,
            Record { fields, .. } => fields.iter().all(|each| self.is_immutable(&each.field)),
            Construct(path, _) => self.names.constructor(path.span).is_some_and(is_sole),
            PatternKind::Constant(Constant::Unit) => {
                self.names.constructor(part.span).is_none_or(is_sole)
            }
            _ => false,
        })
    }

    fn fun_of_group(&mut self, group: &Group) -> Result {
        let mut steps = Vec::new();
        for (position, parameter) in group.parameters.iter().enumerate() {
            let mut value = bound(&argument_id(position));
            if let Some(default) = &parameter.default {
                let content = case_match(variant("Some", pattern_bind(CONTENT)), bound(CONTENT));
                value = give(value, else_([content], self.evaluate(default)?));
            }
            let failure =
                self.match_failure(parameter.function_span, unmatched_by(&parameter.pattern));
            steps.push((value, self.evaluate_pattern(&parameter.pattern)?, failure));
        }
        let result = match group.sequel {
            Sequel::Fun(rest, body) => deeper(|| self.fun(rest, body))?,
            Sequel::Cases(cases, span) => {
                let cases = self.cases_or_raise(cases, span)?;
                self.locate(give(bound(&argument_id(steps.len())), cases), span)
            }
        };
        let matched = steps
            .into_iter()
            .rfold(result, |rest, (value, pattern, failure)| {
                give(value, else_([case_match(pattern, rest)], failure))
            });
        Ok((0..group.arity()).rfold(matched, |rest, position| taking(position, rest)))
    }
}
