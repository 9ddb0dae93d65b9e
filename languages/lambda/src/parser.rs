//! The grammar.
//!
//! ```text
//! program     = { "type" name "=" constructor { "|" constructor } ";" } expression
//! constructor = NAME { "_" }
//! expression  = atom { atom } [ "[]" expression ]
//! atom        = constant | name | NAME | operator | "(" expression ")"
//!             | ("\" | "λ") pattern { pattern } "." expression
//!             | ("let" | "letrec") binding { ";" binding } "in" expression
//! binding     = name "=" expression
//! pattern     = constant | name | "_" | NAME | "(" NAME { pattern } ")" | "(" pattern ")"
//! ```

use std::cell::RefCell;
use std::rc::Rc;

use base::deeper;
use funcons::Span;
use nom::combinator::opt;
use nom::error::{ErrorKind, ParseError};
use nom::multi::{many0, many0_count, separated_list1};
use nom::sequence::{delimited, preceded, separated_pair, terminated};
use nom::{Offset, Parser};
use rustc_hash::FxHashSet;

use crate::Error;
use crate::ast::{Binding, Constant, Constructor, Expression, Kind, Pattern, Program, Shape, Type};
use crate::names::{Names, fields};
use crate::tokens::{Class, Parsed, Problem, Token, expect, expect_class, symbol, token, wrong};

/// The deepest nesting of expressions and patterns.
const NESTING: usize = 25_000;

pub(crate) fn program(text: &str, source: u32) -> Result<Program, Error> {
    let mut grammar = Grammar {
        text,
        source,
        names: Names::predefined(),
        variables: RefCell::default(),
    };
    let Problem { at, message } = match grammar.program(text) {
        Ok((_, program)) => return Ok(program),
        Err(nom::Err::Error(problem) | nom::Err::Failure(problem)) => problem,
        Err(nom::Err::Incomplete(_)) => Problem {
            at: text,
            message: "the text is incomplete".into(),
        },
    };
    let span = grammar.span(at);
    Err(Error { message, span })
}

struct Grammar<'a> {
    text: &'a str,
    source: u32,
    names: Names,
    /// Every variable that is bound somewhere.
    variables: RefCell<FxHashSet<&'a str>>,
}

impl<'a> Grammar<'a> {
    fn span(&self, part: &str) -> Span {
        let start = self.text.offset(part);
        Span {
            source: self.source,
            start: start as u32,
            end: (start + part.len()) as u32,
        }
    }

    /// The text from the token `first` up to `rest`.
    fn between(&self, first: Token, rest: &str) -> &'a str {
        &self.text[self.text.offset(first.text)..self.text.len() - rest.len()]
    }

    fn bind(&self, name: &'a str) -> String {
        self.variables.borrow_mut().insert(name);
        name.into()
    }

    fn program(&mut self, input: &'a str) -> Parsed<'a, Program> {
        let (rest, types) =
            many0(preceded(symbol("type"), |rest| self.declaration(rest))).parse(input)?;
        let end = expect_class(Class::End, "the end of the program");
        let (rest, body) = terminated(|rest| self.expression(rest, 0), end).parse(rest)?;
        let mut spare_name = String::from("v");
        while self.variables.borrow().contains(spare_name.as_str()) {
            spare_name.push('\'');
        }
        Ok((
            rest,
            Program {
                types,
                body,
                spare_name,
            },
        ))
    }

    fn declaration(&mut self, input: &'a str) -> Parsed<'a, Type> {
        let name = expect_class(Class::Variable, "a type's name, in lower case");
        let constructor = expect_class(Class::Capitalised, "a constructor, in capitals");
        let alternatives = separated_list1(symbol("|"), (constructor, many0_count(symbol("_"))));
        let (rest, (name, alternatives)) =
            (name, delimited(expect("="), alternatives, expect(";"))).parse(input)?;
        let is_product = alternatives.len() == 1;
        let mut constructors = Vec::new();
        for (name, arity) in alternatives {
            let constructor = Rc::new(Constructor {
                name: name.into(),
                arity,
                is_product,
            });
            self.names
                .declare(constructor.clone())
                .map_err(|why| wrong(name, why))?;
            constructors.push(constructor);
        }
        let name = name.into();
        Ok((rest, Type { name, constructors }))
    }

    fn expression(&self, input: &'a str, depth: usize) -> Parsed<'a, Expression> {
        let (_, first) = token(input)?;
        let depth = descend(depth, first)?;
        let located = |kind, rest| Expression {
            kind,
            span: self.span(self.between(first, rest)),
        };
        let atom = |rest| deeper(|| self.atom(rest, depth));
        let (rest, function) = opt(atom).parse(input)?;
        let function = function.ok_or_else(|| first.instead_of("an expression"))?;
        let (rest, arguments) = many0(atom).parse(rest)?;
        let left = if arguments.is_empty() {
            function
        } else {
            located(Kind::Apply(function.into(), arguments), rest)
        };
        let right = |rest| deeper(|| self.expression(rest, depth));
        Ok(match opt(preceded(symbol("[]"), right)).parse(rest)? {
            (rest, Some(right)) => (rest, located(Kind::Fatbar(left.into(), right.into()), rest)),
            (rest, None) => (rest, left),
        })
    }

    fn atom(&self, input: &'a str, depth: usize) -> Parsed<'a, Expression> {
        let (rest, first) = token(input)?;
        let expression = |rest| self.expression(rest, depth);
        let (rest, kind) = match (first.class, first.text) {
            (Class::Number | Class::Character(_), _) => (rest, Kind::Constant(constant(first)?)),
            (Class::Variable, name) => (rest, Kind::Variable(name.into())),
            (Class::Capitalised | Class::Operator, name) => {
                let builtin = self.names.builtin(name).map_err(|why| wrong(name, why))?;
                (rest, Kind::Builtin(builtin))
            }
            (_, "(") => return terminated(expression, |rest| close(first, rest)).parse(rest),
            (_, "\\" | "λ") => {
                let (rest, mut patterns) = self
                    .required_pattern(rest, depth)
                    .map(|(rest, first)| (rest, vec![first]))?;
                let more = many0(|rest| self.pattern(rest, depth));
                let (rest, (more, body)) =
                    separated_pair(more, expect("."), expression).parse(rest)?;
                patterns.extend(more);
                (rest, Kind::Lambda(patterns, body.into()))
            }
            (_, keyword @ ("let" | "letrec")) => {
                let bindings = separated_list1(symbol(";"), |rest| self.binding(rest, depth));
                let (rest, (bindings, body)) =
                    separated_pair(bindings, expect("in"), expression).parse(rest)?;
                let form = if keyword == "let" {
                    Kind::Let
                } else {
                    Kind::Letrec
                };
                (rest, form(bindings, body.into()))
            }
            _ => return Err(absent(input)),
        };
        let span = self.span(self.between(first, rest));
        Ok((rest, Expression { kind, span }))
    }

    fn binding(&self, input: &'a str, depth: usize) -> Parsed<'a, Binding> {
        let name = expect_class(Class::Variable, "a variable");
        let (rest, (name, value)) =
            separated_pair(name, expect("="), |rest| self.expression(rest, depth)).parse(input)?;
        Ok((
            rest,
            Binding {
                name: self.bind(name),
                span: self.span(name),
                value,
            },
        ))
    }

    fn required_pattern(&self, input: &'a str, depth: usize) -> Parsed<'a, Pattern> {
        match opt(|rest| self.pattern(rest, depth)).parse(input)? {
            (rest, Some(pattern)) => Ok((rest, pattern)),
            (_, None) => Err(token(input)?.1.instead_of("a pattern")),
        }
    }

    fn pattern(&self, input: &'a str, depth: usize) -> Parsed<'a, Pattern> {
        let (rest, first) = token(input)?;
        let (rest, shape) = match (first.class, first.text) {
            (Class::Number | Class::Character(_), _) => (rest, Shape::Constant(constant(first)?)),
            (Class::Variable, name) => (rest, Shape::Variable(self.bind(name))),
            (Class::Capitalised, name) => (rest, self.constructed(name, Vec::new(), name)?),
            (_, "_") => (rest, Shape::Wildcard),
            (_, "(") => {
                let depth = descend(depth, first)?;
                let close = |rest| close(first, rest);
                let (after, head) = token(rest)?;
                if head.class != Class::Capitalised {
                    let inner = |rest| deeper(|| self.required_pattern(rest, depth));
                    return terminated(inner, close).parse(rest);
                }
                let parts = many0(|rest| deeper(|| self.pattern(rest, depth)));
                let (rest, parts) = terminated(parts, close).parse(after)?;
                (
                    rest,
                    self.constructed(head.text, parts, self.between(first, rest))?,
                )
            }
            _ => return Err(absent(input)),
        };
        let span = self.span(self.between(first, rest));
        Ok((rest, Pattern { shape, span }))
    }

    fn constructed(
        &self,
        name: &'a str,
        parts: Vec<Pattern>,
        whole: &'a str,
    ) -> Result<Shape, nom::Err<Problem<'a>>> {
        let constructor = self
            .names
            .constructor(name)
            .map_err(|why| wrong(name, why))?;
        if parts.len() != constructor.arity {
            let (has, found) = (fields(constructor.arity), fields(parts.len()));
            let advice = if whole == name {
                ": put it in brackets with its fields"
            } else {
                ""
            };
            return Err(wrong(
                whole,
                format!("`{name}` has {has}, but this pattern has {found}{advice}"),
            ));
        }
        Ok(Shape::Constructor(constructor, parts))
    }
}

fn constant(token: Token<'_>) -> Result<Constant, nom::Err<Problem<'_>>> {
    match token.class {
        Class::Character(character) => Ok(Constant::Character(character)),
        _ => token
            .text
            .parse()
            .map(Constant::Number)
            .map_err(|_| token.instead_of("a whole number")),
    }
}

fn descend(depth: usize, at: Token<'_>) -> Result<usize, nom::Err<Problem<'_>>> {
    if depth >= NESTING {
        return Err(wrong(
            at.text,
            format!("the program is nested more than {NESTING} deep"),
        ));
    }
    Ok(depth + 1)
}

fn close<'a>(opening: Token<'a>, input: &'a str) -> Parsed<'a, ()> {
    match token(input)?.1.class {
        Class::End => Err(wrong(opening.text, "this `(` is never closed")),
        _ => expect(")")(input),
    }
}

/// Says that the construct does not start here, which ends a repetition.
fn absent(input: &str) -> nom::Err<Problem<'_>> {
    nom::Err::Error(Problem::from_error_kind(input, ErrorKind::Alt))
}
