//! The parser and the static rules as functions on [`ast`], by conversion to and from [`tree`].

mod conversion;

use std::collections::HashMap;

use crate::{
    SyntaxError,
    ast::{self, Expr, LetDefinition, Name, Pattern, PatternKind, Program},
    parser::Dialect,
    rules, tree,
};
use conversion::Convert;

/// Parses a whole text as one pattern.
pub fn parse_pattern(source: &str) -> Result<Pattern, SyntaxError> {
    Ok(Dialect::Ast.pattern(source)?.convert())
}

/// Parses a whole text as what precedes a case's arrow: `p` or `p when e`.
pub fn parse_guarded_pattern(source: &str) -> Result<(Pattern, Option<Expr>), SyntaxError> {
    Ok(Dialect::Ast.guarded_pattern(source)?.convert())
}

/// Parses a whole text as one expression, which may end in `;;`.
pub fn parse_expression(source: &str) -> Result<Expr, SyntaxError> {
    Ok(Dialect::Ast.expression(source)?.convert())
}

/// Parses a whole text as definitions and expressions.
pub fn parse_program(source: &str) -> Result<Program, SyntaxError> {
    Ok(lower_program(&Dialect::Ast.program(source)?))
}

/// The program without its labels and its `(type a)`.
pub(crate) fn lower_program(program: &tree::Program) -> ast::Program {
    program.convert()
}

/// The program as a [`tree`]. What [`ast`] does not hold stays lost: no argument has a label,
/// nothing binds the `a` of a `(type a)`, and `(e : s :> t)` is `((e : s) :> t)`.
pub(crate) fn lift_program(program: &ast::Program) -> tree::Program {
    program.convert()
}

/// Checks every item of a program, as [`check_expression`] does.
pub fn check_program(program: &Program) -> Result<(), SyntaxError> {
    rules::check_program(&lift_program(program))
}

/// Checks every pattern and record in an expression.
///
/// # Errors
///
/// Those of [`syntax::check_expression`](crate::syntax::check_expression).
pub fn check_expression(expression: &Expr) -> Result<(), SyntaxError> {
    rules::check_expression(&expression.convert())
}

/// The variables that a pattern binds, in source order.
///
/// # Errors
///
/// Those of [`syntax::bound_variables`](crate::syntax::bound_variables).
pub fn bound_variables(pattern: &Pattern) -> Result<Vec<&Name>, SyntaxError> {
    rules::bound_variables(&pattern.convert()).map(|names| originals(&names, vec![pattern]))
}

/// As [`bound_variables`], for a case of `match`, whose alternatives may be `exception p`.
pub fn case_variables(pattern: &Pattern) -> Result<Vec<&Name>, SyntaxError> {
    rules::case_variables(&pattern.convert()).map(|names| originals(&names, vec![pattern]))
}

/// As [`bound_variables`], for all the patterns of a `let … and …` together.
pub fn definition_variables(definition: &LetDefinition) -> Result<Vec<&Name>, SyntaxError> {
    let patterns = Vec::from_iter(definition.bindings.iter().map(|binding| &binding.pattern));
    let lifted: Vec<tree::Pattern> = patterns.iter().map(|pattern| pattern.convert()).collect();
    rules::joint_variables(&lifted).map(|names| originals(&names, patterns))
}

/// Where well-formed `patterns` bind each of the `names` that were found in their copies.
fn originals<'p>(names: &[&Name], mut patterns: Vec<&'p Pattern>) -> Vec<&'p Name> {
    use PatternKind::*;
    let mut binders = HashMap::new();
    while let Some(pattern) = patterns.pop() {
        if let Var(name) | Alias(_, name) = &pattern.kind {
            binders.insert(&name.text, name);
        }
        match &pattern.kind {
            Any | Var(_) | Constant(_) | CharRange(..) => {}
            Or(alternatives) => patterns.extend(alternatives.first()),
            Tuple(parts) | List(parts) | Array(parts) => patterns.extend(parts),
            Construct(_, argument) | Variant(_, argument) => patterns.extend(argument.as_deref()),
            Alias(a, _) | Lazy(a) | Exception(a) | Annotated(a, _) | Open(_, a) => patterns.push(a),
            Cons(head, tail) => patterns.extend([&**head, tail]),
            Record { fields, .. } => patterns.extend(fields.iter().map(|field| &field.pattern)),
        }
    }
    names.iter().map(|name| binders[&name.text]).collect()
}
