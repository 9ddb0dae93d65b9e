//! The symbols of SDF3: sorts, literals, character classes, and lists and groups of them.

use cbs::ast::Multiplicity;

use super::cursor::{Cursor, Read};
use super::productions;
use crate::characters::{Class, control};
use crate::grammar::{Form, Grammar, Kind};

/// Opens and closes a piece of CBS inside SDF.
pub(super) const QUOTE: &str = "``";

/// Whether a symbol comes next. A word in lower case is a keyword of SDF.
pub(super) fn at_symbol(cursor: &Cursor) -> bool {
    let rest = cursor.rest();
    rest.starts_with(|first: char| first.is_ascii_uppercase() || "`\"'[~(".contains(first))
        || (rest.starts_with('{') && !at_attributes(cursor))
}

pub(super) fn at_attributes(cursor: &Cursor) -> bool {
    let mut after = cursor.clone();
    after.eat("{")
        && (after.word()).is_some_and(|word| word.starts_with(char::is_lowercase))
        && !after.at(":")
}

/// A symbol with its marks, and any others after `|`.
pub(super) fn symbol(grammar: &mut Grammar, cursor: &mut Cursor) -> Read<Form> {
    let mut alternatives = Vec::new();
    loop {
        let form = cursor.nested(|cursor| atom(grammar, cursor))?;
        alternatives.push(cursor.marked(form)?);
        if !cursor.eat("|") {
            return Ok(Form::choice(alternatives));
        }
    }
}

fn atom(grammar: &mut Grammar, cursor: &mut Cursor) -> Read<Form> {
    let start = cursor.offset();
    if cursor.eat(QUOTE) {
        let form = productions::choice(grammar, cursor)?;
        return cursor.expect(QUOTE).map(|()| form);
    }
    if at_class(cursor) {
        let class = class(cursor)?;
        return Ok(class_symbol(grammar, class, cursor, start));
    }
    if cursor.eat("(") {
        let mut parts = Vec::new();
        while !cursor.eat(")") {
            parts.push(symbol(grammar, cursor)?);
        }
        return Ok(Form::sequence(parts));
    }
    if cursor.eat("{") {
        return separated(grammar, cursor);
    }
    let ignores_case = cursor.at("'");
    if let Some(text) = cursor.literal()? {
        if !ignores_case {
            return Ok(grammar.literal(text, cursor.since(start)));
        }
        let either_case = text.chars().map(|letter| {
            let [low, high] = [letter.to_ascii_lowercase(), letter.to_ascii_uppercase()];
            let class = Class::range(low, low).union(&Class::range(high, high));
            class_symbol(grammar, class, cursor, start)
        });
        return Ok(Form::sequence(either_case.collect()));
    }
    let name = cursor.word().ok_or_else(|| cursor.expected("a symbol"))?;
    // The official tools give a sort of CBS one of these prefixes in SDF.
    let unprefixed = ["LEX-", "L-"]
        .iter()
        .find_map(|prefix| name.strip_prefix(prefix));
    let sort = unprefixed.and_then(|name| grammar.named(name));
    let sort = sort.unwrap_or_else(|| grammar.symbol(name, Kind::Sort, cursor.since(start)));
    Ok(Form::Symbol(sort))
}

fn class_symbol(grammar: &mut Grammar, class: Class, cursor: &Cursor, start: usize) -> Form {
    Form::Symbol(grammar.symbol(&class.to_sdf(), Kind::Class(class), cursor.since(start)))
}

/// The rest of `{element separator}+` or `{element separator}*`.
fn separated(grammar: &mut Grammar, cursor: &mut Cursor) -> Read<Form> {
    let (element, separator) = (symbol(grammar, cursor)?, symbol(grammar, cursor)?);
    // The element is written twice below, so lists inside it would double at each level.
    if !matches!(element, Form::Symbol(_)) {
        return Err(cursor.expected("a list of a single sort"));
    }
    cursor.expect("}")?;
    let further = Box::new(Form::Sequence(vec![separator, element.clone()]));
    let list = Form::Sequence(vec![element, Form::Repeat(further, Multiplicity::Any)]);
    match cursor.eat("+") {
        true => Ok(list),
        false => {
            (cursor.expect("*")).map(|()| Form::Repeat(Box::new(list), Multiplicity::Optional))
        }
    }
}

pub(super) fn at_class(cursor: &Cursor) -> bool {
    cursor.at("[") || cursor.at("~")
}

/// A class with its operators, which associate to the left.
pub(super) fn class(cursor: &mut Cursor) -> Read<Class> {
    let mut class = simple_class(cursor)?;
    loop {
        class = if cursor.eat(r"\/") {
            class.union(&simple_class(cursor)?)
        } else if cursor.eat(r"/\") {
            class.intersection(&simple_class(cursor)?)
        } else if cursor.eat("/") {
            class.intersection(&simple_class(cursor)?.complement())
        } else {
            return Ok(class);
        };
    }
}

fn simple_class(cursor: &mut Cursor) -> Read<Class> {
    if cursor.eat("~") {
        return Ok(cursor.nested(simple_class)?.complement());
    }
    if cursor.eat("(") {
        let inner = cursor.nested(class)?;
        return cursor.expect(")").map(|()| inner);
    }
    let (class, rest) =
        ranges(cursor.rest()).ok_or_else(|| cursor.expected("a class such as `[a-z]`"))?;
    cursor.advance(cursor.rest().len() - rest.len());
    Ok(class)
}

/// The class in brackets at the start of `text`, and what follows it.
fn ranges(text: &str) -> Option<(Class, &str)> {
    let (mut class, mut rest) = (Class::default(), text.strip_prefix('[')?);
    loop {
        rest = rest.trim_start();
        if let Some(after) = rest.strip_prefix(']') {
            return Some((class, after));
        }
        let (first, after) = character(rest)?;
        let last;
        (last, rest) = match after.strip_prefix('-').filter(|end| !end.starts_with(']')) {
            Some(end) => character(end)?,
            None => (first, after),
        };
        class = class.union(&Class::range(first, last));
    }
}

fn character(text: &str) -> Option<(char, &str)> {
    let escaped = text.strip_prefix('\\');
    let body = escaped.unwrap_or(text);
    let first = body.chars().next()?;
    let rest = &body[first.len_utf8()..];
    if escaped.is_none() || !first.is_ascii_digit() {
        return Some((escaped.and(control(first)).unwrap_or(first), rest));
    }
    let bases = [("0x", 16), ("0X", 16), ("0b", 2), ("0B", 2)];
    let prefixed =
        (bases.iter()).find_map(|&(prefix, radix)| Some((body.strip_prefix(prefix)?, radix)));
    let (body, radix) = prefixed.unwrap_or((body, if first == '0' { 8 } else { 10 }));
    let rest = body.trim_start_matches(|digit: char| digit.is_digit(radix));
    let code = u32::from_str_radix(&body[..body.len() - rest.len()], radix).ok()?;
    Some((char::from_u32(code)?, rest))
}
