//! Removes the tests of types whose answers are known, and the code that they guard.
//!
//! One walk in the order of evaluation finds the [`Sorts`] of each expression, from constants,
//! signatures and the tests passed on the way. No sort at all means that it never ends normally.
//! In `if is(x, integers) { y := x + 1 } else { fail }; is(y, integers)` the last test is `true`.

mod knowledge;

use base::deeper;
use rustc_hash::FxHashMap;

use self::knowledge::{Knowledge, Meeting};
use crate::ir::{Count, Expr, Match, Program, Reason, Statement, Var};
use crate::registry::Builtin;
use crate::terms::value::{Bounds, Kind, Sorts};
use crate::{Primitive, Registry};

pub(super) fn run(program: &mut Program) {
    let mut walk = Walk {
        registry: &program.registry,
        knowledge: Knowledge::new(&program.variables),
        conditions: FxHashMap::default(),
        failures: 0,
    };
    walk.expr(&mut program.body);
}

/// What a Boolean tells.
#[derive(Clone, Copy)]
enum Condition {
    Decided(bool),
    /// If it is `holds`, the variable has a type with these bounds, and otherwise not.
    Test {
        subject: Var,
        bounds: Bounds,
        holds: bool,
    },
}

struct Walk<'a> {
    registry: &'a Registry,
    knowledge: Knowledge<'a>,
    conditions: FxHashMap<Var, Condition>,
    /// How many of the expressions so far might fail.
    failures: usize,
}

impl Walk<'_> {
    fn expr(&mut self, expr: &mut Expr) -> Sorts {
        deeper(|| match expr {
            Expr::Constant(value) => Sorts::of(value),
            Expr::Variable(variable) | Expr::Read(variable) => self.knowledge.sorts(*variable),
            Expr::Write(variable, value) => match self.expr(value) {
                Sorts::NONE => Sorts::NONE,
                sorts => {
                    self.knowledge.write(*variable, sorts);
                    Sorts::NULL
                }
            },
            Expr::Block(statements, result) => self.block(statements, result),
            Expr::Expect(Count::One, inner, _) => self.expr(inner) - Sorts::SEQUENCE,
            Expr::Expect(Count::AtMostOne, inner, _) => self.expr(inner),
            Expr::If(..) => self.branch(expr),
            Expr::Loop(parts, _) => {
                let [condition, body] = &mut **parts;
                self.knowledge.doubt_mutables();
                self.expr(condition);
                self.alternative(&mut Meeting::default(), |walk| walk.expr(body));
                Sorts::NULL
            }
            Expr::Lambda(lambda) => {
                self.called_later(&mut lambda.body);
                if lambda.kind == Kind::Function {
                    Sorts::FUNCTION
                } else {
                    Sorts::OTHER
                }
            }
            Expr::Catch(_) => self.catch(expr),
            Expr::Match(matching) => self.matching(matching, true),
            Expr::Call(call) => {
                let mut parts =
                    Vec::from_iter([&mut call.callee].into_iter().chain(&mut call.arguments));
                if call.is_reversed {
                    parts.reverse();
                }
                parts.into_iter().for_each(|part| _ = self.expr(part));
                self.failures += 1;
                if call.is_single {
                    Sorts::VALUES
                } else {
                    Sorts::VALUES | Sorts::SEQUENCE
                }
            }
            Expr::Operation(..)
            | Expr::Build(..)
            | Expr::Raise(..)
            | Expr::Capture(..)
            | Expr::Stuck(..) => self.application(expr),
        })
    }

    /// An expression that evaluates all its parts in order.
    fn application(&mut self, expr: &mut Expr) -> Sorts {
        if let Some(Condition::Decided(truth)) = self.condition(expr) {
            *expr = Expr::Constant(truth.into());
            return Sorts::BOOLEAN;
        }
        let mut last = Sorts::NONE;
        expr.for_each_part_mut(&mut |part| last = self.expr(part));
        if let Expr::Operation(funcon, operands, _) = expr
            && funcon.builtin == Some(Builtin::Environment)
            && last.is_within(Sorts::ENVIRONMENT)
            && let [map] = &mut operands[..]
        {
            *expr = map.take();
            return last;
        }
        if let Expr::Operation(funcon, operands, _) = expr
            && let Some(refinement) = funcon.refinement
            && operands.len() == 1
            && last.is_within(refinement.argument)
        {
            if let Some(unchecked) = refinement
                .unchecked
                .and_then(|name| self.registry.shared(name.into()))
            {
                *funcon = unchecked.clone();
            }
            self.failures += usize::from(funcon.can_fail);
            return refinement.result;
        }
        let (sorts, can_fail) = match &*expr {
            _ if let Some([_]) = expr.operands_of(Builtin::Checked) => {
                (last - Sorts::SEQUENCE, true)
            }
            Expr::Operation(funcon, ..) => (funcon.result_sorts(), funcon.can_fail),
            Expr::Build(tag, _) if !tag.is(Kind::Sequence) => (Sorts::DATA, false),
            Expr::Raise(..) | Expr::Stuck(..) => (Sorts::NONE, expr.is_failure()),
            _ => (Sorts::VALUES | Sorts::SEQUENCE, true),
        };
        self.failures += usize::from(can_fail);
        sorts
    }

    /// What an expression without effects tells, if it gives a Boolean.
    fn condition(&self, expr: &Expr) -> Option<Condition> {
        match expr {
            Expr::Constant(value) => value.as_boolean().map(Condition::Decided),
            Expr::Variable(variable) => self.conditions.get(variable).copied(),
            Expr::Operation(funcon, operands, _)
                if funcon.primitive == Some(Primitive::Not)
                    && let [negated] = &operands[..] =>
            {
                Some(match deeper(|| self.condition(negated))? {
                    Condition::Decided(truth) => Condition::Decided(!truth),
                    Condition::Test {
                        subject,
                        bounds,
                        holds,
                    } => Condition::Test {
                        subject,
                        bounds,
                        holds: !holds,
                    },
                })
            }
            _ => {
                let (&(Expr::Variable(subject) | Expr::Read(subject)), value_type) =
                    expr.as_type_test()?
                else {
                    return None;
                };
                let (sorts, bounds) = (
                    self.knowledge.sorts(subject),
                    self.registry.bounds(value_type),
                );
                let open = Condition::Test {
                    subject,
                    bounds,
                    holds: true,
                };
                (!sorts.meets(Sorts::SEQUENCE))
                    .then(|| bounds.decide(sorts).map_or(open, Condition::Decided))
            }
        }
    }

    fn block(&mut self, statements: &mut Vec<Statement>, result: &mut Expr) -> Sorts {
        let Some(last) = statements
            .iter_mut()
            .position(|statement| !self.statement(statement))
        else {
            return self.expr(result);
        };
        for mut dead in statements.split_off(last + 1) {
            dead.for_each_part_mut(&mut |part| part.take().dispose());
        }
        if let Some(Statement::Let(_, end) | Statement::Mutable(_, end) | Statement::Do(end)) =
            statements.pop()
        {
            std::mem::replace(result, end).dispose();
        }
        Sorts::NONE
    }

    /// Says whether what follows can be reached.
    fn statement(&mut self, statement: &mut Statement) -> bool {
        match statement {
            Statement::Let(variable, value) => {
                let sorts = self.expr(value);
                let is_lasting = |condition: &Condition| match *condition {
                    Condition::Test { subject, .. } => !self.knowledge.is_mutable(subject),
                    _ => true,
                };
                if let Some(condition) = self.condition(value).filter(is_lasting) {
                    self.conditions.insert(*variable, condition);
                }
                self.knowledge.define(*variable, sorts, value.result_mut());
                sorts != Sorts::NONE
            }
            Statement::Mutable(variable, value) => {
                let sorts = self.expr(value);
                self.knowledge.declare(*variable, sorts);
                sorts != Sorts::NONE
            }
            Statement::Do(effect) => self.expr(effect) != Sorts::NONE,
            Statement::Functions(group) => {
                group
                    .iter_mut()
                    .for_each(|(_, lambda)| self.called_later(&mut lambda.body));
                true
            }
            Statement::Destructure(matching) => {
                self.matching(matching, false);
                true
            }
        }
    }

    /// Walks one of several paths to a `meeting`, and goes back to where they part.
    fn alternative(
        &mut self,
        meeting: &mut Meeting,
        path: impl FnOnce(&mut Self) -> Sorts,
    ) -> Sorts {
        let fork = self.knowledge.fork();
        let sorts = path(self);
        self.knowledge
            .go_back(fork, Some(meeting).filter(|_| sorts != Sorts::NONE));
        sorts
    }

    /// As [`Self::alternative`], for a path that may be left at any point for the next one.
    fn attempt(&mut self, meeting: &mut Meeting, expr: &mut Expr) -> Sorts {
        let fork = self.knowledge.fork();
        let sorts = self.alternative(meeting, |walk| walk.expr(expr));
        self.knowledge.allow_for_writes(fork);
        sorts
    }

    fn called_later(&mut self, body: &mut Expr) {
        let failures = self.failures;
        self.alternative(&mut Meeting::default(), |walk| walk.expr(body));
        self.failures = failures;
    }

    fn branch(&mut self, expr: &mut Expr) -> Sorts {
        let Expr::If(parts, _) = expr else {
            return Sorts::VALUES;
        };
        let [condition, yes, no] = &mut **parts;
        self.expr(condition);
        let condition = self.condition(condition);
        if let Some(Condition::Decided(truth)) = condition {
            let taken = if truth { yes.take() } else { no.take() };
            std::mem::replace(expr, taken).dispose();
            return self.expr(expr);
        }
        let (mut meeting, mut sorts) = (Meeting::default(), Sorts::NONE);
        for (truth, path) in [(true, yes), (false, no)] {
            sorts |= self.alternative(&mut meeting, |walk| {
                if let Some(Condition::Test {
                    subject,
                    bounds,
                    holds,
                }) = condition
                {
                    let bounds = if truth == holds {
                        bounds.possibly
                    } else {
                        (Sorts::VALUES | Sorts::VACANT) - bounds.surely
                    };
                    walk.knowledge.narrow(subject, bounds);
                }
                walk.expr(path)
            });
        }
        self.knowledge.meet(meeting);
        sorts
    }

    fn catch(&mut self, expr: &mut Expr) -> Sorts {
        let Expr::Catch(catch) = expr else {
            return Sorts::VALUES;
        };
        let (mut meeting, failures) = (Meeting::default(), self.failures);
        let mut sorts = self.attempt(&mut meeting, &mut catch.body);
        if catch.reason == Reason::Failed
            && std::mem::replace(&mut self.failures, failures) == failures
        {
            let body = catch.body.take();
            std::mem::replace(expr, body).dispose();
        } else {
            sorts |= self.alternative(&mut meeting, |walk| walk.expr(&mut catch.handler));
        }
        self.knowledge.meet(meeting);
        sorts
    }

    fn matching(&mut self, matching: &mut Match, gives_result: bool) -> Sorts {
        self.expr(&mut matching.subject);
        for computation in &mut matching.computations {
            // It may run after another, or itself, or the body of a case that has failed.
            self.knowledge.doubt_mutables();
            self.attempt(&mut Meeting::default(), computation);
        }
        let (mut meeting, mut sorts) = (Meeting::default(), Sorts::NONE);
        for outcome in matching.outcomes_mut() {
            sorts |= self.attempt(&mut meeting, outcome);
        }
        if gives_result {
            self.knowledge.meet(meeting);
        }
        sorts
    }
}

#[cfg(test)]
mod tests {
    use crate::driver::testing::optimised;
    use crate::library::testing::check;

    fn tests_left(source: &str) -> usize {
        optimised(source).matches("is-in-type").count()
    }

    #[test]
    fn a_test_that_has_been_passed_is_not_repeated() {
        let cast = "checked cast-to-type(given, integers)";
        assert_eq!(
            tests_left(&format!("give(read, integer-add({cast}, {cast}))")),
            1
        );
        assert_eq!(
            tests_left(&format!("give(read, integer-add(else({cast}, 0), {cast}))")),
            2
        );
    }

    #[test]
    fn a_typed_counter_is_never_tested() {
        let source = "give(alloc-init(integers, 0),
            while(is-less(assigned given, read), assign(given, integer-add(assigned given, 1))))";
        assert!(!optimised(source).contains("alloc") && tests_left(source) == 0);
    }

    #[test]
    fn writes_in_loops_and_abandoned_attempts_count() {
        let is_integer = "is(assigned given, integers)";
        let cases = [
            (
                format!("while({is_integer}, assign(given, true)), {is_integer}"),
                "false",
            ),
            (
                format!(
                    "else(sequential(assign(given, true), check-true is-value fresh-atom, fail), {is_integer})"
                ),
                "false",
            ),
            (
                format!("if-else(is-value fresh-atom, assign(given, true), null), {is_integer}"),
                "false",
            ),
            (
                format!(
                    "handle-break while(true, sequential(assign(given, true), break)), {is_integer}"
                ),
                "false",
            ),
        ];
        for (body, result) in cases {
            check(&[(
                &format!("give(alloc-init(values, 1), sequential({body}))"),
                result,
            )]);
        }
    }
}
