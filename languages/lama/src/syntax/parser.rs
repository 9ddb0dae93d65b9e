//! The parser's state, and the grammar of scopes and definitions.

use base::deeper;
use funcons::Span;

use super::lexer::{Lexer, Token};
use super::{Definition, Expr, Function, Name, Scope};
use crate::{Error, ErrorKind};

/// The most brackets and constructs that may be open at once.
const NESTING: usize = 25_000;
/// The tokens that can follow a scope.
const CLOSERS: [&str; 9] = [")", "}", ",", "|", "elif", "else", "esac", "fi", "od"];

pub(super) type Parsed<T> = Result<T, Error>;

pub(super) struct Parser<'s> {
    lexer: Lexer<'s>,
    /// The next token, and its position.
    pub(super) token: Token<'s>,
    pub(super) span: Span,
    /// Where the token before it ends.
    end: u32,
    depth: usize,
}

pub(crate) fn parse(text: &str, source: u32) -> Parsed<Scope<'_>> {
    if u32::try_from(text.len()).is_err() {
        let start = Span {
            source,
            start: 0,
            end: 0,
        };
        return Err(ErrorKind::Limit("long: the limit is 4 GiB".into()).at(start));
    }
    let mut lexer = Lexer::new(text, source);
    let (token, span) = lexer.next()?;
    let mut parser = Parser {
        lexer,
        token,
        span,
        end: 0,
        depth: 0,
    };
    let program = parser.scope()?;
    match parser.token {
        Token::End => Ok(program),
        _ => Err(parser.expected("`;` or the end of the program")),
    }
}

impl<'s> Parser<'s> {
    pub(super) fn advance(&mut self) -> Parsed<()> {
        self.end = self.span.end;
        (self.token, self.span) = self.lexer.next()?;
        Ok(())
    }

    pub(super) fn sees(&self, fixed: &str) -> bool {
        matches!(self.token, Token::Fixed(next) if next == fixed)
    }

    pub(super) fn accept(&mut self, fixed: &str) -> Parsed<bool> {
        let is_next = self.sees(fixed);
        if is_next {
            self.advance()?;
        }
        Ok(is_next)
    }

    pub(super) fn expect(&mut self, fixed: &str) -> Parsed<()> {
        if self.accept(fixed)? {
            return Ok(());
        }
        Err(self.expected(&format!("`{fixed}`")))
    }

    pub(super) fn expected(&self, wanted: &str) -> Error {
        let found = match self.token {
            Token::End => "the end of the program".to_owned(),
            Token::String(_) => "a string".to_owned(),
            _ => format!("`{:.40}`", self.lexer.spelling(self.span)),
        };
        ErrorKind::Syntax(format!("expected {wanted}, but found {found}")).at(self.span)
    }

    /// From `start` to the end of what has been read.
    pub(super) fn since(&self, start: Span) -> Span {
        Span {
            end: self.end.max(start.start),
            ..start
        }
    }

    pub(super) fn nested<T>(&mut self, part: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        if self.depth == NESTING {
            let limit = format!("deeply nested: the limit is {NESTING} levels");
            return Err(ErrorKind::Limit(limit).at(self.span));
        }
        self.depth += 1;
        let parsed = deeper(|| part(self));
        self.depth -= 1;
        parsed
    }

    /// Items between commas, and then `closer`.
    pub(super) fn items<T>(
        &mut self,
        item: fn(&mut Self) -> Parsed<T>,
        closer: &str,
    ) -> Parsed<Vec<T>> {
        let mut items = Vec::new();
        while !self.accept(closer)? {
            if !items.is_empty() && !self.accept(",")? {
                return Err(self.expected(&format!("`,` or `{closer}`")));
            }
            items.push(item(self)?);
        }
        Ok(items)
    }

    /// Items in round brackets, if those come next.
    pub(super) fn arguments<T>(&mut self, item: fn(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        if self.accept("(")? {
            self.items(item, ")")
        } else {
            Ok(Vec::new())
        }
    }

    pub(super) fn name(&mut self) -> Parsed<Name<'s>> {
        let Token::Name(text) = self.token else {
            return Err(self.expected("a name"));
        };
        let span = self.span;
        self.advance()?;
        Ok(Name { text, span })
    }

    pub(super) fn scope(&mut self) -> Parsed<Scope<'s>> {
        let mut definitions = Vec::new();
        loop {
            if self.accept("var")? {
                self.variables(&mut definitions)?;
            } else if self.sees_named_function() {
                let start = self.span;
                self.advance()?;
                let name = self.name()?;
                let function = self.nested(|this| this.function(start))?;
                definitions.push(Definition::Function(name, function));
                self.accept(";")?;
            } else {
                let steps = if self.sees_closer() {
                    Vec::new()
                } else {
                    self.steps()?
                };
                return Ok(Scope { definitions, steps });
            }
        }
    }

    /// One or more expressions between semicolons.
    pub(super) fn steps(&mut self) -> Parsed<Vec<Expr<'s>>> {
        let mut steps = vec![self.operation()?];
        while self.accept(";")? && !self.sees_closer() {
            if self.sees("var") || self.sees_named_function() {
                let problem = "definitions must come before the expressions of their scope";
                return Err(ErrorKind::Syntax(problem.into()).at(self.span));
            }
            steps.push(self.operation()?);
        }
        Ok(steps)
    }

    fn sees_closer(&self) -> bool {
        self.token == Token::End || CLOSERS.iter().any(|closer| self.sees(closer))
    }

    fn sees_named_function(&self) -> bool {
        self.sees("fun") && matches!(self.lexer.clone().next(), Ok((Token::Name(_), _)))
    }

    fn variables(&mut self, definitions: &mut Vec<Definition<'s>>) -> Parsed<()> {
        loop {
            let name = self.name()?;
            let initial = self.accept("=")?.then(|| self.operation()).transpose()?;
            definitions.push(Definition::Variable(name, initial));
            if !self.accept(",")? {
                return self.expect(";");
            }
        }
    }

    /// The parameters and body of a function that begins at `start`.
    pub(super) fn function(&mut self, start: Span) -> Parsed<Function<'s>> {
        self.expect("(")?;
        let parameters = self.items(Self::name, ")")?;
        let heading = self.since(start);
        self.expect("{")?;
        let body = self.scope()?;
        self.expect("}")?;
        Ok(Function {
            parameters,
            body,
            heading,
        })
    }
}
