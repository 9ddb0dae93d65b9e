//! Rewrites, side conditions and transitions.

use std::cmp::Reverse;

use super::lexer::TokenKind;
use super::{Parsed, Reader, SyntaxError};
use crate::ast::{Expr, Formula, Label, Name, Transition};

/// What can follow the first term of a formula.
const RELATIONS: [&str; 8] = ["~>", "==", "=/=", ":", "--->", "--", "|-", ","];

impl Reader<'_> {
    /// A formula that another may follow with only space between.
    ///
    /// In `A == true  f(X) ~> Y`, the name `true` would take `f(X)` as its argument. That shows in
    /// the `~>` that is left over, and the formula then ends at the widest space after a name.
    pub(super) fn premise(&mut self) -> Parsed<Formula> {
        let start = self.next;
        let formula = self.formula()?;
        if !RELATIONS.iter().any(|mark| self.at(mark)) {
            return Ok(formula);
        }
        let [_, last] = formula.sides();
        let (mut depth, mut widest) = (0, None);
        for index in start + 1..self.next {
            let (before, token) = (self.tokens[index - 1], self.tokens[index]);
            depth += i32::from(["(", "[", "{"].iter().any(|mark| before.is(mark)));
            depth -= i32::from([")", "]", "}"].iter().any(|mark| before.is(mark)));
            if depth == 0
                && before.kind == TokenKind::Name
                && before.span.start >= last.span().start
            {
                let width = (token.gap.contains('\n'), token.gap.len());
                widest = widest.max(Some((width, Reverse(index))));
            }
        }
        self.next = start;
        self.fenced(widest.map(|(_, Reverse(index))| index), Self::formula)
    }

    pub(super) fn formula(&mut self) -> Parsed<Formula> {
        if self.at("<") {
            return self.transition(Vec::new(), None);
        }
        let left = self.expression()?;
        if self.at(",") || self.at("|-") {
            let mut context = vec![label(&left)?];
            while self.eat(",") {
                context.push(self.label()?);
            }
            self.expect("|-")?;
            return self.transition(context, None);
        }
        type Relation = fn(Expr, Expr) -> Formula;
        let relations: [(&str, Relation); 4] = [
            ("~>", Formula::Rewrite),
            ("==", Formula::Equal),
            ("=/=", Formula::Unequal),
            (":", Formula::HasType),
        ];
        match relations.iter().find(|(mark, _)| self.eat(mark)) {
            Some((_, relation)) => Ok(relation(left, self.expression()?)),
            None => self.transition(Vec::new(), Some(left)),
        }
    }

    fn transition(&mut self, context: Vec<Label>, source: Option<Expr>) -> Parsed<Formula> {
        let (source, before) =
            source.map_or_else(|| self.state(), |source| Ok((source, Vec::new())))?;
        let mut labels = self.arrow()?;
        while self.eat(";") {
            labels.extend(self.arrow()?);
        }
        let (target, after) = self.state()?;
        Ok(Formula::Transition(Box::new(Transition {
            context,
            source,
            before,
            labels,
            target,
            after,
        })))
    }

    /// A term, alone or with mutable entities.
    fn state(&mut self) -> Parsed<(Expr, Vec<Label>)> {
        if !self.eat("<") {
            return Ok((self.expression()?, Vec::new()));
        }
        let (term, mut entities) = (self.typed()?, Vec::new());
        while self.eat(",") {
            entities.push(self.label()?);
        }
        self.expect(">")?;
        Ok((term, entities))
    }

    fn arrow(&mut self) -> Parsed<Vec<Label>> {
        let (first, mut labels) = (self.peek().span, Vec::new());
        if !self.eat("--->") {
            if !self.eat("--") {
                return Err(self.expected("`~>`, `--->`, `==`, `=/=` or `:`"));
            }
            if self.peek().kind != TokenKind::Name {
                return Err(SyntaxError {
                    message: "a step is written `--->`, or `--entity(…)->`".into(),
                    span: self.since(first),
                });
            }
            labels.push(self.label()?);
            while self.eat(",") {
                labels.push(self.label()?);
            }
            self.expect("->")?;
        }
        // A number touching the arrow says which premise's step it is; they come in order anyway.
        if self.peek().kind == TokenKind::Literal
            && self.peek().gap.is_empty()
            && self.peek().text.starts_with(char::is_numeric)
        {
            self.advance();
        }
        Ok(labels)
    }

    fn label(&mut self) -> Parsed<Label> {
        let name = self.name(TokenKind::Name)?;
        let polarity = [("!", '!'), ("?", '?')]
            .into_iter()
            .find(|(mark, _)| self.eat(mark))
            .map(|(_, polarity)| polarity);
        Ok(Label {
            name,
            polarity,
            arguments: self.arguments()?,
        })
    }
}

fn label(expr: &Expr) -> Parsed<Label> {
    let (symbol, arguments) = expr.as_application().ok_or(SyntaxError {
        message: "expected an entity".into(),
        span: expr.span(),
    })?;
    Ok(Label {
        name: Name {
            symbol,
            span: expr.span(),
        },
        polarity: None,
        arguments: arguments.to_vec(),
    })
}
