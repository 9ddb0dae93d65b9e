//! Finds what cannot `fail`, and removes the `else` around it.
//!
//! Whether a call can fail depends on the functions that it may reach, and theirs on their calls.
//! The analysis starts by assuming that none can, and repeats until it has met no more that can.

use base::deeper;
use rustc_hash::FxHashMap;

use crate::Funcon;
use crate::ir::{Call, Convention, Expr, Lambda, Match, Program, Reason, Statement, Var};
use crate::registry::{Builtin, Facts};
use crate::terms::value::Kind;

/// If the analysis has not settled by then, every call is taken to be able to fail.
const ROUNDS: usize = 8;

#[derive(Clone, Default, PartialEq)]
struct Findings {
    /// The arity of each named function, and whether it can fail.
    named: FxHashMap<Var, (usize, bool)>,
    some_function_fails: bool,
    some_abstraction_fails: bool,
    /// A function can be made of any abstraction, or the other way round.
    kinds_mix: bool,
    is_unsettled: bool,
}

struct Analysis {
    facts: Facts,
    findings: Findings,
    is_final: bool,
    /// Whether the latest round met an `else` around something that cannot fail.
    has_needless_handler: bool,
}

pub(super) fn run(program: &mut Program) {
    analyse(program);
}

/// As [`run`], once the program has its final form,
/// and notes what code compiled later must allow for.
pub(super) fn run_and_note(program: &mut Program) {
    let findings = analyse(program);
    let found = [
        (
            findings.some_function_fails || findings.is_unsettled,
            Facts::FAILING_FUNCTIONS,
        ),
        (
            findings.some_abstraction_fails || findings.is_unsettled,
            Facts::FAILING_ABSTRACTIONS,
        ),
        (findings.kinds_mix, Facts::MIXED_KINDS),
    ];
    found
        .into_iter()
        .filter(|(holds, _)| *holds)
        .for_each(|(_, fact)| program.facts |= fact);
}

fn analyse(program: &mut Program) -> Findings {
    let facts = program.facts;
    let findings = Findings {
        kinds_mix: facts.has_any(Facts::OPEN_FUNCTIONS | Facts::VISIBLE_STORE | Facts::MIXED_KINDS),
        some_function_fails: facts.has(Facts::FAILING_FUNCTIONS),
        some_abstraction_fails: facts.has(Facts::FAILING_ABSTRACTIONS),

        ..Findings::default()
    };
    let mut analysis = Analysis {
        facts,
        findings,
        is_final: false,
        has_needless_handler: false,
    };
    let is_settled = (0..ROUNDS).any(|_| {
        let before = analysis.summary();
        analysis.has_needless_handler = false;
        analysis.can_fail(&mut program.body);
        analysis.summary() == before
    });
    analysis.findings.is_unsettled = !is_settled;
    analysis.is_final = true;
    // A round that found nothing new has left every call rightly marked.
    if !is_settled || analysis.has_needless_handler {
        analysis.can_fail(&mut program.body);
    }
    analysis.findings
}

impl Analysis {
    /// Findings only grow, so equal summaries mean equal findings.
    fn summary(&self) -> (usize, bool, bool, bool) {
        let Findings {
            named,
            some_function_fails,
            some_abstraction_fails,
            kinds_mix,
            ..
        } = &self.findings;
        let failing = named.values().filter(|(_, fails)| *fails).count();
        (
            failing,
            *some_function_fails,
            *some_abstraction_fails,
            *kinds_mix && (*some_function_fails || *some_abstraction_fails),
        )
    }

    fn can_fail(&mut self, expr: &mut Expr) -> bool {
        deeper(|| match expr {
            Expr::Lambda(lambda) => self.lambda(None, lambda),
            Expr::Match(matching) => self.matching(matching),
            Expr::Block(statements, result) => {
                statements
                    .iter_mut()
                    .fold(false, |fails, statement| self.statement(statement) | fails)
                    | self.can_fail(result)
            }
            Expr::Catch(catch) => {
                let body_fails = self.can_fail(&mut catch.body);
                if catch.reason == Reason::Failed && !body_fails {
                    self.has_needless_handler = true;
                    if self.is_final {
                        let body = catch.body.take();
                        std::mem::replace(expr, body).dispose();
                    }
                    return false;
                }
                self.can_fail(&mut catch.handler)
                    | (body_fails && !matches!(catch.reason, Reason::Failed | Reason::Any))
            }
            _ => {
                let mut fails = false;
                expr.for_each_part_mut(&mut |part| fails |= self.can_fail(part));
                fails | self.fails_itself(expr)
            }
        })
    }

    fn fails_itself(&mut self, expr: &mut Expr) -> bool {
        match expr {
            Expr::Operation(funcon, ..) => self.operation(funcon),
            Expr::Call(call) => {
                call.can_fail = self.call(call);
                call.can_fail
            }
            other => other.is_failure(),
        }
    }

    fn operation(&mut self, funcon: &Funcon) -> bool {
        self.findings.kinds_mix |= funcon.builtin == Some(Builtin::Function);
        let unusable = Facts::EMPTY_VARIABLES | Facts::VISIBLE_STORE;
        match funcon.builtin {
            Some(Builtin::Assigned) => self.facts.has_any(unusable),
            Some(Builtin::Assign) => self.facts.has_any(unusable | Facts::TYPED_VARIABLES),
            _ => funcon.can_fail,
        }
    }

    fn call(&self, call: &Call) -> bool {
        let findings = &self.findings;
        let named = match call.callee {
            Expr::Variable(name) => findings.named.get(&name),
            _ => None,
        };
        match (named, call.convention) {
            _ if findings.is_unsettled || self.facts.has(Facts::CONTINUATIONS) => true,
            (Some(&(arity, fails)), _) if call.arguments.len() <= arity => {
                fails && !call.is_partial
            }
            _ if findings.kinds_mix => {
                findings.some_function_fails || findings.some_abstraction_fails
            }
            (_, Convention::Apply) => findings.some_function_fails,
            _ => findings.some_abstraction_fails,
        }
    }

    /// Making a closure never fails.
    fn lambda(&mut self, name: Option<Var>, lambda: &mut Lambda) -> bool {
        let fails = self.can_fail(&mut lambda.body);
        if let Some(name) = name {
            self.findings
                .named
                .insert(name, (lambda.parameters.len(), fails));
        }
        match lambda.kind {
            Kind::Function => self.findings.some_function_fails |= fails,
            _ => self.findings.some_abstraction_fails |= fails,
        }
        false
    }

    fn statement(&mut self, statement: &mut Statement) -> bool {
        match statement {
            Statement::Let(name, Expr::Lambda(lambda)) => self.lambda(Some(*name), lambda),
            Statement::Let(_, expr) | Statement::Mutable(_, expr) | Statement::Do(expr) => {
                self.can_fail(expr)
            }
            Statement::Destructure(matching) => self.matching(matching),
            Statement::Functions(group) => {
                for (name, lambda) in group.iter() {
                    self.findings
                        .named
                        .entry(*name)
                        .or_insert((lambda.parameters.len(), false));
                }
                group
                    .iter_mut()
                    .any(|(name, lambda)| self.lambda(Some(*name), lambda))
            }
        }
    }

    fn matching(&mut self, matching: &mut Match) -> bool {
        let subject_fails = self.can_fail(&mut matching.subject);
        for computation in &mut matching.computations {
            self.can_fail(computation);
        }
        for case in &mut matching.cases {
            case.can_fail = self.can_fail(&mut case.body);
        }
        subject_fails | self.can_fail(&mut matching.otherwise)
    }
}

#[cfg(test)]
mod tests {
    use crate::driver::testing::optimised;

    #[test]
    fn a_handler_goes_only_if_nothing_can_reach_it() {
        assert_eq!(optimised("else(print 1, print 2)"), "print(1)");
        assert_eq!(
            optimised("else(read, 2)"),
            "try { read() } catch Failed() { 2 }"
        );
    }

    #[test]
    fn an_unknown_call_can_fail_only_if_some_function_can() {
        let calling = |body: &str| {
            optimised(&format!(
                "else(apply(first list-elements [function closure {body}], 1), 2)"
            ))
        };
        assert!(!calling("print given").contains("catch"));
        assert!(calling("check-true given").contains("catch"));
    }
}
