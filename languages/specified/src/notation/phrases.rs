//! What a rule writes between `[[` and `]]`: literals, meta-variables and groups.

use cbs::ast::{Excerpt, Multiplicity};
use funcons::Span;

use super::cursor::{Cursor, Read};
use crate::finding::{Finding, FindingKind};
use crate::grammar::{Grammar, SymbolId};

pub(crate) enum Piece {
    Literal(String),
    Variable(Variable),
    /// Pieces in parentheses, which are to be one phrase.
    Group(Vec<Piece>),
}

pub(crate) struct Variable {
    /// With its mark.
    pub(crate) name: String,
    /// None if it fits any sort, as `_` does.
    pub(crate) sort: Option<SymbolId>,
    pub(crate) multiplicity: Multiplicity,
    pub(crate) span: Span,
}

/// `own` has the meta-variables of the rule's left side, which may have given one a sort.
pub(crate) fn read_phrase(
    grammar: &Grammar,
    written: &Excerpt,
    own: &[&Variable],
) -> Read<Vec<Piece>> {
    let mut cursor = Cursor::new(written);
    let pieces = pieces(grammar, &mut cursor, own)?;
    let advice = (cursor.clone().mark())
        .map(|_| "to repeat a group, make it a sort with a meta-variable of its own".into());
    let ended = cursor.expect_end("a literal in quotes or a meta-variable");
    ended.map_err(|finding| finding.notes(advice))?;
    Ok(pieces)
}

/// The meta-variables among some pieces, in order.
pub(crate) fn variables(pieces: &[Piece]) -> Vec<&Variable> {
    let inside = |piece| match piece {
        &Piece::Literal(_) => Vec::new(),
        Piece::Variable(variable) => vec![variable],
        Piece::Group(pieces) => variables(pieces),
    };
    pieces.iter().flat_map(inside).collect()
}

fn pieces(grammar: &Grammar, cursor: &mut Cursor, own: &[&Variable]) -> Read<Vec<Piece>> {
    let mut all = Vec::new();
    loop {
        all.push(if let Some(text) = cursor.literal()? {
            Piece::Literal(text)
        } else if cursor.eat("(") {
            let inner = cursor.nested(|cursor| pieces(grammar, cursor, own))?;
            cursor.expect(")")?;
            Piece::Group(inner)
        } else if (cursor.rest())
            .starts_with(|first: char| first.is_ascii_uppercase() || first == '_')
        {
            Piece::Variable(variable(grammar, cursor, own)?)
        } else {
            return Ok(all);
        });
    }
}

fn variable(grammar: &Grammar, cursor: &mut Cursor, own: &[&Variable]) -> Read<Variable> {
    let (start, word) = (cursor.offset(), cursor.peek_word().unwrap_or("_"));
    let after = &cursor.rest()[word.len()..];
    let unprimed = after.trim_start_matches('\'');
    // In `E'+'F`, the quote opens a literal.
    let ends = |next: char| next.is_whitespace() || "):".contains(next);
    let following = unprimed.strip_prefix(['*', '+', '?']).unwrap_or(unprimed);
    let has_primes = following.chars().next().is_none_or(ends)
        && !following.starts_with(")'")
        && !following.starts_with(":'");
    let primes = if has_primes {
        after.len() - unprimed.len()
    } else {
        0
    };
    let written = cursor.advance(word.len() + primes);
    let mut multiplicity = cursor.mark().unwrap_or(Multiplicity::One);
    let (name, span) = (
        format!("{written}{}", multiplicity.mark()),
        cursor.since(start),
    );

    let mut sort = declared_sort(grammar, word);
    if cursor.eat(":") {
        let annotated = annotation(grammar, cursor)?;
        if sort.is_none() {
            sort = annotated.map(|(sort, _)| sort);
            multiplicity = annotated.and_then(|(_, mark)| mark).unwrap_or(multiplicity);
        }
    } else if sort.is_none() && word != "_" {
        let Some(earlier) = own.iter().find(|variable| variable.name == name) else {
            let message = format!("no production declares the meta-variable `{word}`");
            let finding = Finding::new(FindingKind::UndefinedVariable, word, span, message);
            return Err(finding.suggest(grammar.variables.keys().map(String::as_str)));
        };
        (sort, multiplicity) = (earlier.sort, earlier.multiplicity);
    }
    Ok(Variable {
        name,
        sort,
        multiplicity,
        span,
    })
}

/// The sort of the meta-variable that `word` is, but for some digits at its end.
fn declared_sort(grammar: &Grammar, mut word: &str) -> Option<SymbolId> {
    loop {
        if let Some(&sort) = grammar.variables.get(word) {
            return Some(sort);
        }
        word = word.strip_suffix(|last: char| last.is_ascii_digit() || last == '-')?;
    }
}

/// The sort after a `:` with its mark, unless it is a group.
fn annotation(
    grammar: &Grammar,
    cursor: &mut Cursor,
) -> Read<Option<(SymbolId, Option<Multiplicity>)>> {
    let (start, name) = (cursor.offset(), cursor.word());
    let named =
        |name| (grammar.named(name)).ok_or_else(|| grammar.undefined(name, cursor.since(start)));
    let sort = name.map(named).transpose()?;
    let mut depth = usize::from(sort.is_none() && cursor.eat("("));
    while depth > 0 {
        if cursor.literal()?.is_none() {
            let next = cursor
                .rest()
                .chars()
                .next()
                .ok_or_else(|| cursor.expected("`)`"))?;
            depth = depth + usize::from(next == '(') - usize::from(next == ')');
            cursor.advance(next.len_utf8());
        }
    }
    let mark = cursor.mark();
    Ok(sort.map(|sort| (sort, mark)))
}
