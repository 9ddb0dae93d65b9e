//! Tuples and sequences that are built only to be taken apart.
//!
//! Selecting from a known tuple gives the component itself, and the tuple becomes dead code. The
//! subject of a match is left to [`decision_trees`](super::decision_trees), which tests the
//! components of a tuple without building it.

use super::simplifier::{Known, Simplifier};
use crate::ir::{Expr, Match, Pattern, Test};
use crate::registry::Builtin;
use crate::terms::value::Kind;
use crate::{Funcon, Value};

/// Longer sequences stay packed, so that splicing cannot multiply the size of the code.
const SPLICED: usize = 16;

impl Simplifier<'_> {
    pub(super) fn known_components(&self, expr: &Expr) -> Known {
        match expr {
            Expr::Build(tag, parts) if tag.is(Kind::Sequence) && parts.len() <= SPLICED => {
                Known::Sequence(parts[..].into())
            }
            Expr::Build(tag, parts)
                if tag.is(Kind::Tuple)
                    && parts.iter().all(|part| self.variables.is_single(part)) =>
            {
                Known::Tuple(parts[..].into())
            }
            _ => Known::Nothing,
        }
    }

    /// Replaces each known sequence among the atoms by its elements.
    pub(super) fn splice(&self, atoms: Vec<Expr>) -> Vec<Expr> {
        let is_sequence = |atom: &Expr| {
            matches!(self.known(atom), Known::Sequence(_))
                || atom.as_constant().is_some_and(Value::is_sequence)
        };
        if !atoms.iter().any(is_sequence) {
            return atoms;
        }
        let mut spliced = Vec::with_capacity(atoms.len());
        for atom in atoms {
            match (self.known(&atom), atom.as_constant()) {
                (Known::Sequence(elements), _) => spliced.extend_from_slice(elements),
                (_, Some(values)) if values.is_sequence() => {
                    spliced.extend(values.spread().iter().cloned().map(Expr::Constant))
                }
                _ => spliced.push(atom),
            }
        }
        spliced
    }

    fn components(&self, atom: &Expr) -> Option<&[Expr]> {
        match self.known(atom) {
            Known::Tuple(components) => Some(components),
            _ => None,
        }
    }

    pub(super) fn select_component(&self, funcon: &Funcon, operands: &[Expr]) -> Option<Expr> {
        match (funcon.builtin?, operands) {
            (Builtin::TupleElements, [tuple]) => {
                Some(Expr::sequence(self.components(tuple)?.to_vec()))
            }
            (Builtin::TupleElement, [Expr::Constant(position), tuple]) => {
                let index = usize::try_from(position.as_small_integer()? - 1).ok()?;
                self.components(tuple)?.get(index).cloned()
            }
            _ => None,
        }
    }

    /// Notes that the subject of a destructuring into a tuple of variables is that tuple.
    pub(super) fn learn_components(&mut self, matching: &Match) {
        let component = |part: &Pattern| match part {
            Pattern::Bind(variable) => Some(Expr::Variable(*variable)),
            _ => None,
        };
        if let (&Expr::Variable(subject), Pattern::Shape(Test::Tuple(_), parts, _)) =
            (&matching.subject, &matching.cases[0].pattern)
            && let Known::Nothing = self.known(&matching.subject)
            && let Some(components) = parts.iter().map(component).collect()
        {
            self.learn(subject, Known::Tuple(components));
            self.destructured.push(subject);
        }
    }

    /// Matches a known tuple against a tuple of variables.
    pub(super) fn bind_components(&mut self, pattern: &Pattern, subject: &Expr) -> bool {
        let (Pattern::Shape(Test::Tuple(count), parts, _), Some(components)) =
            (pattern, self.components(subject))
        else {
            return false;
        };
        let components = components.to_vec();
        *count == components.len()
            && parts
                .iter()
                .all(|part| matches!(part, Pattern::Any | Pattern::Bind(_)))
            && parts
                .iter()
                .zip(&components)
                .all(|(part, component)| self.bind_irrefutably(part, component))
    }
}

#[cfg(test)]
mod tests {
    use crate::driver::testing::optimised;

    #[test]
    fn a_tuple_that_is_only_taken_apart_is_not_built() {
        assert_eq!(
            optimised("give(tuple(read, 1), print(checked index(1, tuple-elements given)))"),
            "print(read())"
        );
        assert_eq!(
            optimised("give(tuple(read, 1), print(0, tuple-elements given))"),
            "print(0, read(), 1)"
        );
        let swap = r#"give(tuple(read, 1), case-match(tuple(pattern-bind "a", pattern-bind "b"), print(bound "b", bound "a")))"#;
        assert_eq!(optimised(swap), "print(1, read())");
    }

    #[test]
    fn a_tuple_of_unknown_length_is_built() {
        assert!(optimised("first tuple-elements tuple(list-elements read, 1)").contains("Tuple<"));
    }
}
