//! A vector of fresh variables that is allocated only for patterns to read is matched as a tuple of
//! its values. It is allocated only if no case matches.

use super::local_variables::{self, Registers};
use crate::ir::{Expr, Match, Pattern, Program, Statement, Test, Var, Variables};
use crate::registry::Builtin;
use crate::terms::value::{Kind, Tag};
use crate::{Primitive, Registry, Symbol};

struct Pass<'a> {
    uses: Vec<u32>,
    variables: &'a Variables,
    registry: &'a Registry,
    registers: Registers,
}

pub(super) fn run(program: &mut Program) {
    if !local_variables::is_possible(program) || !program.body.descendants().any(allocates_vector) {
        return;
    }
    let mut pass = Pass {
        uses: super::count_uses(program),
        variables: &program.variables,
        registry: &program.registry,
        registers: Registers::new(program),
    };
    program.body.rewrite(&mut |expr| {
        let Expr::Block(statements, result) = expr else {
            return;
        };
        for mut statement in std::mem::take(statements) {
            if let Statement::Let(_, value) | Statement::Do(value) = &mut statement {
                pass.absorb_allocation(statements, value);
            }
            statements.push(statement);
        }
        pass.absorb_allocation(statements, result);
    });
}

fn allocates_vector(expr: &Expr) -> bool {
    matches!(expr, Expr::Operation(funcon, ..)
        if funcon.primitive == Some(Primitive::AllocateVector))
}

impl Pass<'_> {
    /// Moves the last statement into `next`, if they are such an allocation and its match.
    fn absorb_allocation(&mut self, statements: &mut Vec<Statement>, next: &mut Expr) {
        let (
            Some(Statement::Let(vector, allocation @ Expr::Operation(_, values, site))),
            Expr::Match(matching),
        ) = (statements.last(), next)
        else {
            return;
        };
        let is_plain = |value: &Expr| value.is_atom() && self.variables.is_single(value);
        if !allocates_vector(allocation)
            || !values.iter().all(is_plain)
            || !self.only_reads(matching, *vector, values.len())
        {
            return;
        }
        matching.subject = Expr::Build(Tag::new(Kind::Tuple, 0), values.clone());
        for case in &mut matching.cases {
            read_tuple(&mut case.pattern, &mut matching.computations);
            let skip = Statement::Do(self.registers.skip_locations(values.len(), *site));
            match &mut case.body {
                Expr::Block(statements, _) => statements.insert(0, skip),
                body => *body = Expr::block(vec![skip], body.take()),
            }
        }
        matching.otherwise =
            Expr::block(Vec::from_iter(statements.pop()), matching.otherwise.take());
    }

    /// Whether nothing but reading happens before the case is settled, and no case sees the vector.
    fn only_reads(&self, matching: &Match, vector: Var, length: usize) -> bool {
        let is_reading = |computation: &Expr| {
            [Builtin::Assigned, Builtin::IsInType]
                .into_iter()
                .filter_map(|builtin| computation.operands_of(builtin))
                .any(|operands| operands.iter().all(Expr::is_atom))
        };
        let uses_otherwise = || {
            matching
                .otherwise
                .mentions()
                .filter(|&other| other == vector)
                .count()
        };
        matches!(matching.subject, Expr::Variable(subject) if subject == vector)
            && matching.computations.iter().all(is_reading)
            && matching.cases.iter().all(|case| {
                !case.can_fail && self.fits(&case.pattern, &matching.computations, length)
            })
            && self.uses[vector.index()] as usize == 1 + uses_otherwise()
    }

    fn fits(&self, pattern: &Pattern, computations: &[Expr], length: usize) -> bool {
        match pattern {
            Pattern::Any => true,
            Pattern::All(parts) => parts.iter().all(|part| {
                !matches!(part, Pattern::All(_)) && self.fits(part, computations, length)
            }),
            Pattern::Shape(Test::Data(Symbol::VECTOR, count), parts, _) => {
                *count == length
                    && parts.iter().all(|part| {
                        matches!(part, Pattern::Any) || part.reading_site(computations).is_some()
                    })
            }
            other => other.only_asks_for_datatype(computations, self.registry),
        }
    }
}

/// Rewrites a pattern that [fits](Pass::fits) into one for the tuple.
fn read_tuple(pattern: &mut Pattern, computations: &mut [Expr]) {
    match pattern {
        Pattern::Shape(test, parts, _) => {
            *test = Test::Tuple(parts.len());
            parts
                .iter_mut()
                .for_each(|part| read_tuple(part, computations));
        }
        Pattern::All(parts) => parts
            .iter_mut()
            .for_each(|part| read_tuple(part, computations)),
        Pattern::Guard { computation, .. } => {
            computations[*computation] = Expr::NULL;
            *pattern = Pattern::Any;
        }
        Pattern::View {
            computation,
            result,
            ..
        } => {
            computations[*computation] = Expr::NULL;
            *pattern = Pattern::All(std::mem::take(result));
        }
        _ => {}
    }
}

#[cfg(test)]
mod tests {
    use crate::driver::testing::optimised;
    use crate::library::testing::check;

    fn matching(first: &str, body: &str) -> String {
        format!(
            "give(vector left-to-right-map(alloc-init(values, given), {first}, 2), else(
               case-match(vector(pattern closure match(assigned given, 0), pattern-any), {body}),
               tuple(given, fresh-atom)))"
        )
    }

    #[test]
    fn a_vector_is_allocated_late_unless_a_case_may_see_it_or_fail() {
        let is_late = |body| {
            let core = optimised(&matching("read", body));
            core.find("match") < core.find("%allocate-vector")
        };
        assert!(is_late("1"));
        assert!(!is_late("given"));
        assert!(!is_late("check-true read"));
    }

    #[test]
    fn locations_are_as_without_the_pass() {
        let source = |first| matching(&format!("sequential(print 1, {first})"), "fresh-atom");
        check(&[
            (&source(0), r#"1; atom("@3")"#),
            (
                &format!("second tuple-elements {}", source(1)),
                r#"1; atom("@3")"#,
            ),
        ]);
    }
}
