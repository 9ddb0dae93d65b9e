//! The notation of `Syntax` and `Lexis`, which also writes the argument of a semantic function.

use cbs::ast::{self, Excerpt, Name};
use funcons::Span;

use super::cursor::{Cursor, Read};
use crate::characters::Class;
use crate::finding::{Finding, FindingKind};
use crate::grammar::{Form, Grammar, Kind, Production, SymbolId, quoted};

/// Adds the alternatives of a production, and its meta-variable.
pub(crate) fn read_production(grammar: &mut Grammar, written: &ast::Production) -> Read<()> {
    let sort = grammar.symbol(&written.name.symbol.text(), Kind::Sort, written.name.span);
    let declared = (written.variable).map_or(Ok(()), |variable| declare(grammar, variable, sort));
    let mut cursor = Cursor::new(&written.body);
    loop {
        let start = cursor.offset();
        let read = sequence(grammar, &mut cursor);
        // With a mistake it matches nothing, but its sort is not also reported as undefined.
        let (form, span) = (
            read.clone().unwrap_or(Form::Choice(Vec::new())),
            cursor.since(start),
        );
        grammar.add(Production::new(sort, form, span, written.is_lexical));
        read?;
        if !cursor.eat("|") {
            return cursor.expect_end("a symbol or `|`").and(declared);
        }
    }
}

fn declare(grammar: &mut Grammar, variable: Name, sort: SymbolId) -> Read<()> {
    let name = variable.symbol.text();
    let first = *grammar.variables.entry(name.to_string()).or_insert(sort);
    if first == sort {
        return Ok(());
    }
    let message = format!("`{name}` already stands for `{}`", grammar[first].name);
    Err(Finding::new(
        FindingKind::DuplicateVariable,
        &name,
        variable.span,
        message,
    ))
}

/// The sort that a semantic function takes, from what its declaration has between `[[` and `]]`.
pub(crate) fn read_argument(grammar: &mut Grammar, written: &Excerpt) -> Read<SymbolId> {
    let mut cursor = Cursor::new(written);
    let form = choice(grammar, &mut cursor)?;
    cursor.expect_end("`_:` and a sort")?;
    Ok(match form {
        Form::Symbol(sort) if grammar[sort].is_sort() => sort,
        _ => {
            let sort = unnamed_sort(grammar, &form, written.span);
            grammar.add(Production::new(sort, form, written.span, false));
            sort
        }
    })
}

/// The sort of a semantic function that takes `form`.
pub(super) fn unnamed_sort(grammar: &mut Grammar, form: &Form, span: Span) -> SymbolId {
    let name = match form {
        // The name of a literal or a class is taken.
        Form::Symbol(_) => format!("({})", form.show(grammar)),
        _ => form.grouped(grammar),
    };
    grammar.symbol(&name, Kind::Sort, span)
}

pub(super) fn choice(grammar: &mut Grammar, cursor: &mut Cursor) -> Read<Form> {
    let mut alternatives = vec![sequence(grammar, cursor)?];
    while cursor.eat("|") {
        alternatives.push(sequence(grammar, cursor)?);
    }
    Ok(Form::choice(alternatives))
}

fn sequence(grammar: &mut Grammar, cursor: &mut Cursor) -> Read<Form> {
    let mut parts = Vec::new();
    loop {
        skip_label(cursor);
        if cursor.eat("_") {
            parts.push(Form::Join);
        } else if cursor
            .rest()
            .starts_with(|c: char| c.is_ascii_lowercase() || "'\"(~".contains(c))
        {
            let form = cursor.nested(|cursor| atom(grammar, cursor))?;
            parts.push(cursor.marked(form)?);
        } else {
            return Ok(Form::sequence(parts));
        }
    }
}

/// Passes the `_:` or `E*:` before a sort.
fn skip_label(cursor: &mut Cursor) {
    let mut after = cursor.clone();
    let is_variable = after
        .rest()
        .starts_with(|first: char| first.is_ascii_uppercase());
    if after.eat("_") || (is_variable && after.word().is_some()) {
        while after.eat("'") {}
        after.mark();
        if after.eat(":") {
            *cursor = after;
        }
    }
}

fn atom(grammar: &mut Grammar, cursor: &mut Cursor) -> Read<Form> {
    let start = cursor.offset();
    if cursor.eat("(") {
        let group = choice(grammar, cursor)?;
        return cursor.expect(")").map(|()| group);
    }
    let (name, kind) = if cursor.eat("~") {
        let form = cursor.nested(|cursor| atom(grammar, cursor))?;
        (
            format!("~{}", form.grouped(grammar)),
            Kind::Complement(form),
        )
    } else if let Some(name) = cursor.word() {
        (name.into(), Kind::Sort)
    } else {
        let first = cursor.literal()?;
        let first = first.ok_or_else(|| cursor.expected("a sort or a literal"))?;
        if !cursor.eat("-") {
            return Ok(grammar.literal(first, cursor.since(start)));
        }
        let last = cursor.literal()?.unwrap_or_default();
        let bounds = first.parse::<char>().ok().zip(last.parse().ok());
        let Some((low, high)) = bounds.filter(|(low, high)| low <= high) else {
            let message = "a range goes from one character up to another, as in `'a'-'z'`";
            return Err(Finding::malformed(message, cursor.since(start)));
        };
        let name = format!("{}-{}", quoted(&first), quoted(&last));
        (name, Kind::Class(Class::range(low, high)))
    };
    Ok(Form::Symbol(grammar.symbol(
        &name,
        kind,
        cursor.since(start),
    )))
}
