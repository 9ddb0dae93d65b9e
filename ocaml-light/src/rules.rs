//! The static rules of patterns: what a pattern binds, and what makes it ill-formed.

mod walk;

use std::collections::HashMap;

use base::deeper;

use crate::{
    Span, SyntaxError, SyntaxErrorKind,
    traversal::Tree,
    tree::{LetDefinition, Name, Path, Pattern, PatternKind},
};
pub use walk::{check_expression, check_program};

/// The variables that a pattern binds, in source order.
///
/// # Errors
///
/// A variable is bound twice or on one side of `|` only, a record names a field twice, or the
/// pattern contains `exception`.
pub fn bound_variables(pattern: &Pattern) -> Result<Vec<&Name>, SyntaxError> {
    Variables::of(pattern, Position::Value).map(|variables| variables.names)
}

/// As [`bound_variables`], for a case of `match`, whose alternatives may be `exception p`.
pub fn case_variables(pattern: &Pattern) -> Result<Vec<&Name>, SyntaxError> {
    Variables::of(pattern, Position::TopOfCase).map(|variables| variables.names)
}

/// As [`bound_variables`], for all the patterns of a `let … and …` together.
pub fn definition_variables(definition: &LetDefinition) -> Result<Vec<&Name>, SyntaxError> {
    joint_variables(definition.bindings.iter().map(|binding| &binding.pattern))
}

pub(crate) fn joint_variables<'p>(
    patterns: impl IntoIterator<Item = &'p Pattern>,
) -> Result<Vec<&'p Name>, SyntaxError> {
    let mut variables = Variables::default();
    for pattern in patterns {
        variables.collect(pattern, Position::Value)?;
    }
    Ok(variables.names)
}

#[derive(Clone, Copy, PartialEq)]
enum Position {
    /// Where `exception p` is allowed.
    TopOfCase,
    Value,
}

/// The variables met so far, in order.
#[derive(Default)]
struct Variables<'p> {
    names: Vec<&'p Name>,
    indices: HashMap<&'p str, usize>,
}

impl<'p> Variables<'p> {
    fn of(pattern: &'p Pattern, position: Position) -> Result<Self, SyntaxError> {
        let mut variables = Variables::default();
        variables.collect(pattern, position)?;
        Ok(variables)
    }

    fn bind(&mut self, name: &'p Name) -> Result<(), SyntaxError> {
        if let Some(first) = self.indices.insert(&name.text, self.names.len()) {
            let kind = SyntaxErrorKind::DuplicateVariable(name.text.clone());
            let error = SyntaxError::new(kind, name.span);
            return Err(error.with_related(self.names[first].span, "first bound here"));
        }
        self.names.push(name);
        Ok(())
    }

    fn collect_children(&mut self, pattern: &'p Pattern) -> Result<(), SyntaxError> {
        pattern.try_for_each_child(|child| self.collect(child, Position::Value))
    }

    fn collect(&mut self, pattern: &'p Pattern, position: Position) -> Result<(), SyntaxError> {
        use PatternKind::*;
        deeper(|| match &pattern.kind {
            Var(name) => self.bind(name),
            Alias(inner, name) => {
                self.collect(inner, Position::Value)?;
                self.bind(name)
            }
            Or(alternatives) => self.collect_alternatives(alternatives, position),
            Record { fields, .. } => {
                distinct_fields(fields.iter().map(|field| &field.field))?;
                self.collect_children(pattern)
            }
            Exception(_) if position == Position::Value => Err(SyntaxError::new(
                SyntaxErrorKind::MisplacedException,
                pattern.span,
            )),
            Annotated(inner, _) | Open(_, inner) => self.collect(inner, position),
            _ => self.collect_children(pattern),
        })
    }

    fn collect_alternatives(
        &mut self,
        alternatives: &'p [Pattern],
        position: Position,
    ) -> Result<(), SyntaxError> {
        let Some((first, others)) = alternatives.split_first() else {
            return Ok(());
        };
        let start = self.names.len();
        self.collect(first, position)?;
        for other in others {
            let theirs = Variables::of(other, position)?;
            if let Some(name) = self.names[start..].iter().find(|name| !theirs.has(name, 0)) {
                return Err(one_sided(name, other.span));
            }
            if let Some(name) = theirs.names.iter().find(|name| !self.has(name, start)) {
                return Err(one_sided(name, first.span));
            }
        }
        Ok(())
    }

    /// Whether `name` is among the variables from index `start` on.
    fn has(&self, name: &Name, start: usize) -> bool {
        self.indices
            .get(name.text.as_str())
            .is_some_and(|&index| index >= start)
    }
}

fn one_sided(name: &Name, lacking: Span) -> SyntaxError {
    SyntaxError::new(
        SyntaxErrorKind::OneSidedVariable(name.text.clone()),
        name.span,
    )
    .with_related(
        lacking,
        format!("this alternative does not bind `{}`", name.text),
    )
}

fn distinct_fields<'p>(fields: impl Iterator<Item = &'p Path>) -> Result<(), SyntaxError> {
    let mut seen = HashMap::new();
    for field in fields {
        if let Some(first) = seen.insert(&field.name, field.span) {
            let kind = SyntaxErrorKind::DuplicateField(field.name.clone());
            return Err(SyntaxError::new(kind, field.span).with_related(first, "first named here"));
        }
    }
    Ok(())
}
