//! Terms, patterns and types.
//!
//! From the loosest: `:`, `=>`, `|`, `&`, `~`, the postfix marks, application.

use funcons::{Span, TermKind, syntax};

use super::lexer::TokenKind;
use super::{Parsed, Reader, SyntaxError};
use crate::ast::{Expr, ExprKind, Multiplicity};

const POSTFIX: [(&str, &str); 3] = [
    ("*", "zero-or-more"),
    ("+", "one-or-more"),
    ("?", "zero-or-one"),
];

impl Reader<'_> {
    fn applied(&self, name: &str, arguments: Vec<Expr>, first: Span) -> Expr {
        Expr::new(ExprKind::Apply(name.into(), arguments), self.since(first))
    }

    /// An expression that may have a type.
    pub(super) fn typed(&mut self) -> Parsed<Expr> {
        let pattern = self.expression()?;
        if !self.eat(":") {
            return Ok(pattern);
        }
        let (first, sort) = (pattern.span(), self.expression()?);
        Ok(Expr::new(ExprKind::Typed(pattern, sort), self.since(first)))
    }

    pub(super) fn expression(&mut self) -> Parsed<Expr> {
        self.nested(|reader| {
            let first = reader.peek().span;
            let mut parts = Vec::new();
            if !reader.at("=>") {
                parts.push(reader.infix("|", "type-union", |reader| {
                    reader.infix("&", "type-intersection", Self::complement)
                })?);
            }
            if !reader.eat("=>") {
                return parts.pop().ok_or_else(|| reader.expected("a term"));
            }
            parts.push(reader.expression()?);
            Ok(reader.applied(
                if parts.len() == 1 {
                    "computes"
                } else {
                    "computes-from"
                },
                parts,
                first,
            ))
        })
    }

    fn infix(
        &mut self,
        mark: &str,
        name: &str,
        operand: fn(&mut Self) -> Parsed<Expr>,
    ) -> Parsed<Expr> {
        let mut left = operand(self)?;
        while self.eat(mark) {
            self.descend()?;
            let (first, right) = (left.span(), operand(self)?);
            left = self.applied(name, vec![left, right], first);
        }
        Ok(left)
    }

    fn complement(&mut self) -> Parsed<Expr> {
        let first = self.peek().span;
        if self.eat("~") {
            let operand = self.nested(Self::complement)?;
            return Ok(self.applied("type-complement", vec![operand], first));
        }
        let mut expr = self.primary()?;
        loop {
            if let Some((_, name)) = POSTFIX.iter().find(|(mark, _)| self.eat(mark)) {
                expr = self.applied(name, vec![expr], first);
            } else if self.eat("^") {
                let count = self.primary()?;
                expr = self.applied("repeated", vec![expr, count], first);
            } else {
                return Ok(expr);
            }
            self.descend()?;
        }
    }

    /// Whether a term starts here. A `[` in the first column opens a list of names instead.
    pub(super) fn at_primary(&self) -> bool {
        let token = self.peek();
        matches!(
            token.kind,
            TokenKind::Name | TokenKind::Variable | TokenKind::Literal | TokenKind::Phrase
        ) || token.is("(")
            || token.is("{")
            || (token.is("[") && !token.is_in_first_column())
    }

    pub(super) fn primary(&mut self) -> Parsed<Expr> {
        if !self.at_primary() && !self.at("[") {
            return Err(self.expected("a term"));
        }
        let token = self.advance();
        let kind = match (token.kind, token.text) {
            (TokenKind::Name, name)
                if self.peek().kind == TokenKind::Phrase && self.peek().text.starts_with('[') =>
            {
                let phrase = self.advance();
                ExprKind::Phrase(Some(name.into()), self.inside(phrase.span))
            }
            (TokenKind::Name, name) => ExprKind::Apply(name.into(), self.arguments()?),
            (TokenKind::Variable, name) => variable(name),
            (TokenKind::Phrase, _) => ExprKind::Phrase(None, self.inside(token.span)),
            (TokenKind::Literal, text) => match syntax::parse_term(text, 0)
                .as_ref()
                .map(funcons::Term::kind)
            {
                Ok(TermKind::Literal(value)) => ExprKind::Literal(value.clone()),
                _ => {
                    return Err(SyntaxError {
                        message: "this is not a valid literal".into(),
                        span: token.span,
                    });
                }
            },
            (_, "(") => match <[Expr; 1]>::try_from(self.list(")", Self::typed)?) {
                Ok([only]) => return Ok(only),
                Err(parts) => ExprKind::Sequence(parts),
            },
            (_, "[") => ExprKind::Apply("list".into(), self.list("]", Self::typed)?),
            _ => self.set_or_map()?,
        };
        Ok(Expr::new(kind, self.since(token.span)))
    }

    /// What follows the name of a funcon or an entity.
    pub(super) fn arguments(&mut self) -> Parsed<Vec<Expr>> {
        if self.fence == Some(self.next) {
            return Ok(Vec::new());
        }
        if self.eat("(") {
            return self.list(")", Self::typed);
        }
        self.at_primary()
            .then(|| self.nested(Self::primary))
            .into_iter()
            .collect()
    }

    /// Items up to `close`. Superfluous commas mean nothing.
    fn list(
        &mut self,
        close: &str,
        mut item: impl FnMut(&mut Self) -> Parsed<Expr>,
    ) -> Parsed<Vec<Expr>> {
        let mut items = Vec::new();
        while !self.eat(close) {
            if self.eat(",") {
                continue;
            }
            items.push(item(self)?);
            if !self.at(close) && !self.at(",") {
                return Err(self.expected(&format!("`,` or `{close}`")));
            }
        }
        Ok(items)
    }

    fn set_or_map(&mut self) -> Parsed<ExprKind> {
        let mut is_map = None;
        let entries = self.list("}", |reader| {
            let key = reader.typed()?;
            if !*is_map.get_or_insert(reader.at("|->")) {
                return Ok(key);
            }
            reader.expect("|->")?;
            let (first, value) = (key.span(), reader.typed()?);
            Ok(reader.applied("tuple", vec![key, value], first))
        })?;
        Ok(ExprKind::Apply(
            if is_map == Some(true) { "map" } else { "set" }.into(),
            entries,
        ))
    }
}

fn variable(name: &str) -> ExprKind {
    let multiplicity = match name.chars().next_back() {
        Some('?') => Multiplicity::Optional,
        Some('*') => Multiplicity::Any,
        Some('+') => Multiplicity::Some,
        _ => Multiplicity::One,
    };
    ExprKind::Variable((!name.starts_with('_')).then(|| name.into()), multiplicity)
}
