//! The declarations, each of which starts with a keyword.

use funcons::Span;

use super::lexer::TokenKind;
use super::{Parsed, Reader, SyntaxError};
use crate::ast::{Category, Definition, Equation, Expr, ExprKind, Formula, Item, Production, Rule};

impl Reader<'_> {
    /// Reads all that stands under one keyword.
    pub(super) fn block(&mut self) -> Parsed<()> {
        let token = self.peek();
        let first = token.span;
        if token.kind == TokenKind::Heading {
            self.advance();
            return Ok(());
        }
        if self.eat("[") {
            return self.references();
        }
        if ["Built-in", "Auxiliary", "Funcon", "Type", "Datatype"]
            .iter()
            .any(|keyword| self.at(keyword))
        {
            return self.keep(first, |own| own.definition().map(Item::Definition));
        }
        if token.kind != TokenKind::Keyword || token.is("SDF") {
            return Err(self.expected("a keyword such as `Funcon` or `Rule`"));
        }
        match self.advance().text {
            "Rule" | "Otherwise" => self.keep(first, |own| own.rule(token.is("Otherwise"), first)),
            "Entity" => self.keep(first, |own| own.entity(first)),
            "Assert" => self.keep(first, |own| own.formula().map(Item::Assertion)),
            "Language" => self.keep(first, |own| {
                Ok(Item::Language(own.advance().text.trim_matches('"').into()))
            }),
            "Alias" => self.keep(first, |own| {
                let alias = own.name(TokenKind::Name)?;
                own.expect("=")?;
                Ok(Item::Alias(alias, own.name(TokenKind::Name)?))
            }),
            "Meta-variables" => {
                while self.peek().kind == TokenKind::Variable {
                    self.keep(self.peek().span, Self::meta_variables)?;
                }
                Ok(())
            }
            "Semantics" => self.semantics(first),
            _ if self.eat("SDF") => {
                if let Some(comment) = self.peek().comment_before() {
                    self.items.push(Item::Disambiguation(self.inside(comment)));
                    let end = comment.end;
                    self.spans.push(Span { end, ..first });
                }
                Ok(())
            }
            grammar => self.productions(grammar == "Lexis"),
        }
    }

    pub(super) fn productions(&mut self, is_lexical: bool) -> Parsed<()> {
        while self.at_production() {
            self.keep(self.peek().span, |own| {
                own.production(is_lexical).map(Item::Production)
            })?;
        }
        Ok(())
    }

    /// Whether the declaration that is being read may end here.
    pub(super) fn at_declaration(&self) -> bool {
        self.at("[")
            || matches!(
                self.peek().kind,
                TokenKind::Keyword | TokenKind::Heading | TokenKind::End
            )
    }

    fn references(&mut self) -> Parsed<()> {
        while !self.eat("]") {
            match self.peek().kind {
                TokenKind::Name => self.keep(self.peek().span, |own| {
                    own.name(TokenKind::Name).map(Item::Reference)
                })?,
                TokenKind::Keyword | TokenKind::Heading => _ = self.advance(),
                _ => return Err(self.expected("a name or `]`")),
            }
        }
        Ok(())
    }

    fn definition(&mut self) -> Parsed<Definition> {
        let first = self.peek().span;
        let (is_built_in, is_auxiliary) = (self.eat("Built-in"), self.eat("Auxiliary"));
        let categories = [
            ("Funcon", Category::Funcon),
            ("Type", Category::Type),
            ("Datatype", Category::Datatype),
        ];
        let found = categories
            .into_iter()
            .find(|(keyword, _)| self.eat(keyword));
        let (_, category) = found.ok_or_else(|| self.expected("`Funcon`, `Type` or `Datatype`"))?;
        let name = self.name(TokenKind::Name)?;
        let parameters = if self.at("(") {
            self.arguments()?
        } else {
            Vec::new()
        };
        if category == Category::Funcon && !self.at(":") {
            return Err(self.expected("`:` and the result type"));
        }
        let result = (self.eat(":") || self.eat("<:"))
            .then(|| self.expression())
            .transpose()?;
        let body = self.eat("~>").then(|| self.expression()).transpose()?;
        let mut alternatives = Vec::new();
        while category == Category::Datatype
            && self.eat(if alternatives.is_empty() { "::=" } else { "|" })
        {
            if self.peek().kind != TokenKind::Name && !self.at("{") {
                return Err(self.expected("a constructor, which starts in lower case, or `{_:T}`"));
            }
            alternatives.push(self.primary()?);
        }
        if !self.at_declaration() {
            return Err(self.expected(match category {
                Category::Datatype if alternatives.is_empty() => "`::=`",
                Category::Datatype => "`|` or the next declaration",
                _ if body.is_none() => "`~>` or the next declaration",
                _ => "the next declaration",
            }));
        }
        let comment = self.comment();
        Ok(Definition {
            category,
            name,
            parameters,
            result,
            body,
            alternatives,
            is_built_in,
            is_auxiliary,
            comment,
            span: self.since(first),
        })
    }

    /// The first block comment before the next declaration that is not an alias.
    fn comment(&self) -> String {
        let aliases = (0..)
            .step_by(4)
            .take_while(|&distance| self.peek_at(distance).is("Alias"))
            .count();
        let comment = (0..=aliases).find_map(|alias| {
            self.peek_at(4 * alias)
                .gap
                .split_once("/*")?
                .1
                .split_once("*/")
        });
        comment
            .map(|(text, _)| text.split_whitespace().collect::<Vec<_>>().join(" "))
            .unwrap_or_default()
    }

    fn rule(&mut self, is_otherwise: bool, span: Span) -> Parsed<Item> {
        if [0, 1]
            .iter()
            .any(|&distance| self.peek_at(distance).kind == TokenKind::Phrase)
        {
            let phrase = self.typed()?;
            return self.equation(phrase, is_otherwise);
        }
        let mut premises = Vec::new();
        while self.at_primary() || self.at("<") {
            premises.push(self.premise()?);
        }
        let conclusion = if self.peek().kind == TokenKind::Bar {
            self.advance();
            Some(self.formula()?)
        } else if premises.is_empty() || !self.at_declaration() {
            return Err(self.expected("a formula, or a line of `-`"));
        } else if let [_, second, ..] = premises.as_slice() {
            return Err(SyntaxError {
                message:
                    "a second rule needs its own `Rule`, and premises a line of `-` under them"
                        .into(),
                span: second.sides()[0].span(),
            });
        } else {
            premises.pop()
        };
        let keyword = span;
        let span = self.since(keyword);
        match conclusion
            .filter(|conclusion| conclusion.source().and_then(Expr::as_application).is_some())
        {
            Some(conclusion) => Ok(Item::Rule(Rule {
                premises,
                conclusion,
                is_otherwise,
                span,
            })),
            None => Err(SyntaxError {
                message: "a rule must conclude with a rewrite or a transition of a funcon".into(),
                span: keyword,
            }),
        }
    }

    fn entity(&mut self, keyword: Span) -> Parsed<Item> {
        let span = self.peek().span;
        match self.formula()? {
            Formula::Transition(transition) if transition.mentions().next().is_some() => {
                Ok(Item::Entity(transition, self.since(keyword)))
            }
            _ => Err(SyntaxError {
                message: "an entity is declared by a transition that mentions it".into(),
                span,
            }),
        }
    }

    fn meta_variables(&mut self) -> Parsed<Item> {
        let mut variables = vec![self.primary()?];
        while self.eat(",") {
            variables.push(self.primary()?);
        }
        self.expect("<:")?;
        // The next line's variables would otherwise be read as the argument of a bare type name.
        let line_end =
            (self.next + 1..self.tokens.len()).find(|&index| self.tokens[index].gap.contains('\n'));
        let bound = self.fenced(line_end, Self::expression);
        Ok(Item::MetaVariables(variables, bound?))
    }

    /// A translation function, with its one equation if that follows.
    fn semantics(&mut self, keyword: Span) -> Parsed<()> {
        let name = self.name(TokenKind::Name)?;
        if self.peek().kind != TokenKind::Phrase {
            return Err(self.expected("`[[`"));
        }
        let phrase = self.advance().span;
        let phrase = self.inside(phrase);
        let applied = ExprKind::Phrase(Some(name.symbol), phrase.clone());
        let applied = Expr::new(applied, self.since(name.span));
        self.expect(":")?;
        self.keep(keyword, |own| {
            Ok(Item::Semantics(name, phrase, own.expression()?))
        })?;
        if self.at("=") {
            self.keep(keyword, |own| own.equation(applied, false))?;
        }
        Ok(())
    }

    fn equation(&mut self, left: Expr, is_otherwise: bool) -> Parsed<Item> {
        self.expect("=")?;
        let mut terms = Vec::new();
        while self.at_primary() && (terms.is_empty() || self.tokens[self.next - 1].is(",")) {
            terms.push(self.expression()?);
            self.eat(",");
        }
        Ok(Item::Translation(Equation {
            left,
            right: terms,
            is_otherwise,
        }))
    }

    pub(super) fn at_production(&self) -> bool {
        let name = if self.peek().kind == TokenKind::Variable && self.peek_at(1).is(":") {
            2
        } else {
            0
        };
        self.peek_at(name).kind == TokenKind::Name && self.peek_at(name + 1).is("::=")
    }

    fn production(&mut self, is_lexical: bool) -> Parsed<Production> {
        let variable = self.name(TokenKind::Variable).ok();
        self.eat(":");
        let name = self.name(TokenKind::Name)?;
        self.expect("::=")?;
        let first = self.peek().span;
        while !self.at_production() && !self.at_declaration() {
            self.advance();
        }
        Ok(Production {
            is_lexical,
            variable,
            name,
            body: self.excerpt(self.since(first)),
        })
    }
}
