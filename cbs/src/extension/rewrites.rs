//! Compiles a funcon's rewrite rules to definitions for the machine.
//!
//! Each rule gets a Rust function that gives a *candidate* for each way in which its patterns match
//! the values: a tuple with, for each meta-variable, a tuple of its values. Each premise filters
//! and extends the candidates. A rewrite then takes the first candidate and runs the right-hand
//! side, or else tries the next rule.

use std::ops::ControlFlow;
use std::rc::Rc;

use funcons::{Context, Fault, Funcon, Registry, Symbol, Term, Value};

use super::arities;
use super::patterns::{OnMachine, Shared};
use crate::ast::{Category, Expr, ExprKind, Formula, Multiplicity, Rule};
use crate::deeper;
use crate::definitions::{Declared, Parameter, is_computation_type, split_sequence_type};
use crate::matching::{Bindings, literals, match_all, values_of};

pub(super) struct Compiler<'a> {
    pub(super) shared: &'a Rc<Shared>,
    pub(super) name: Symbol,
    pub(super) declared: &'a Declared,
    pub(super) helpers: &'a mut Vec<Funcon>,
}

/// Where the meta-variables of one rule are.
#[derive(Clone, Default)]
struct Variables {
    /// Those in a candidate, in its order.
    matched: Vec<Symbol>,
    /// Those that stand for the computation of a matched abstraction.
    enacted: Vec<Symbol>,
    /// Those that stand for computation arguments, with the parameter for each.
    computations: Vec<(Symbol, Term)>,
}

fn funcon<const N: usize>(name: &str, arguments: [Term; N]) -> Term {
    Term::apply(name, arguments)
}

impl Compiler<'_> {
    pub(super) fn funcon(mut self) -> Funcon {
        let Declared {
            definition,
            parameters,
            rules,
            ..
        } = self.declared;
        let (shape, description) = (self.shape(self.name), definition.comment.clone());
        let is_direct = definition.body.is_some() && rules.len() == 1;
        let takes_computations = parameters
            .iter()
            .any(|parameter| parameter.is_lazy && parameter.multiplicity != Multiplicity::One);
        let funcon =
            match arities::by_length(self.declared).filter(|_| !is_direct && !rules.is_empty()) {
                Some(members) => Funcon::overloaded(
                    shape,
                    description,
                    members.iter().map(|member| self.member(member)),
                ),
                None => {
                    let is_possible = !rules.is_empty() && (is_direct || !takes_computations);
                    let body = is_possible.then(|| self.rules()).flatten();
                    Funcon::rewrite_to(shape, description, body.unwrap_or_else(|| self.refusal()))
                }
            };
        funcon.documented_as(self.declared.signature())
    }

    /// Registers the definition for one number of arguments, and gives its name.
    fn member(&mut self, declared: &Declared) -> Symbol {
        let mut compiler = Compiler {
            shared: self.shared,
            name: self.name,
            declared,
            helpers: self.helpers,
        };
        let body = compiler.rules().unwrap_or_else(|| compiler.refusal());
        let name = format!("%{}#{}", compiler.name, declared.parameters.len())
            .as_str()
            .into();
        let member = Funcon::rewrite_to(compiler.shape(name), "", body);
        self.helpers.push(member);
        name
    }

    /// The signature by which the machine passes arguments.
    fn shape(&self, name: Symbol) -> String {
        let definition = &self.declared.definition;
        let result = definition
            .result
            .as_ref()
            .filter(|_| definition.category == Category::Funcon);
        format!(
            "{name}({}) : {}",
            self.parameters().join(", "),
            result.map_or("=>values".into(), Expr::to_string)
        )
    }

    /// The parameters, each named after its position.
    fn parameters(&self) -> Vec<String> {
        let declared = |(index, parameter): (usize, &Parameter)| {
            let mark = ["", "?", "*", "+"][parameter.multiplicity as usize];
            if parameter.is_lazy {
                format!("P{index}:(=>values){mark}")
            } else {
                format!("P{index}:values{mark}")
            }
        };
        self.declared
            .parameters
            .iter()
            .enumerate()
            .map(declared)
            .collect()
    }

    fn arguments(&self, wanted: impl Fn(bool) -> bool) -> Vec<Term> {
        let chosen = self
            .declared
            .parameters
            .iter()
            .enumerate()
            .filter(|(_, parameter)| wanted(parameter.is_lazy));
        chosen
            .map(|(index, _)| Term::name(format!("P{index}").as_str()))
            .collect()
    }

    /// Registers a Rust function over values, under a name that no term can mention.
    fn native(
        &mut self,
        function: impl Fn(&Registry, &[Value]) -> Result<Vec<Value>, Fault> + 'static,
    ) -> Symbol {
        let name = format!("%{}/{}", self.name, self.helpers.len());
        let run =
            move |context: &mut Context, values: Vec<Value>| function(context.registry(), &values);
        self.helpers.push(Funcon::effect(
            format!("{name}(_:values*) : =>values*"),
            "",
            run,
        ));
        name.as_str().into()
    }

    fn refusal(&mut self) -> Term {
        let name = self.name;
        let reason = match self.declared.rules.is_empty() {
            true => format!("`{name}` has no rules, and is not built in"),
            false => format!(
                "`{name}` needs transition rules, or takes computations apart; run it with `--engine rules`"
            ),
        };
        let stuck = self.native(move |_, values| {
            Err(Fault::StuckIn(name, values.to_vec(), Some(reason.clone())))
        });
        Term::apply(stuck, self.arguments(|is_lazy| !is_lazy))
    }

    /// The term that tries each rule in turn, unless one is beyond the machine.
    fn rules(&mut self) -> Option<Term> {
        let name = self.name;
        let stuck = self.native(move |_, values| Err(Fault::StuckIn(name, values.to_vec(), None)));
        let none_applies = Term::apply(stuck, self.arguments(|is_lazy| !is_lazy));
        let rules = &self.declared.rules;
        rules
            .iter()
            .try_rfold(none_applies, |otherwise, rule| self.rule(rule, otherwise))
    }

    fn rule(&mut self, rule: &Rule, otherwise: Term) -> Option<Term> {
        let Formula::Rewrite(source, target) = &rule.conclusion else {
            return None;
        };
        let mut variables = Variables::default();
        let patterns = self.value_patterns(source.as_application()?.1, &mut variables)?;
        let mut candidates = self.matcher(
            patterns,
            &mut variables,
            Term::apply("tuple", []),
            self.arguments(|is_lazy| !is_lazy),
        );
        for premise in &rule.premises {
            let extended = self.premise(premise, &mut variables)?;
            let each = funcon(
                "left-to-right-map",
                [funcon("list", [extended]), candidates],
            );
            candidates = funcon("list-elements", [funcon("list-append", [each])]);
        }
        let candidate = Term::name("Candidate");
        let mut result = instantiate(target, &variables, &candidate)?;
        if matches!(target.kind(), ExprKind::Sequence(parts) if parts.len() != 1) {
            // As it stands, it would be spliced among the branches.
            result = funcon("tuple-elements", [funcon("tuple", [result])]);
        }
        let applies = funcon("is-in-type", [candidate.clone(), Term::name("null-type")]);
        let body = funcon("if-true-else", [applies, otherwise, result]);
        let name = format!("%{}/{}", self.name, self.helpers.len());
        let parameters = ["Candidate:values".into()]
            .into_iter()
            .chain(self.parameters())
            .collect::<Vec<_>>()
            .join(", ");
        self.helpers.push(Funcon::rewrite_to(
            format!("{name}({parameters}) : =>values*"),
            "",
            body,
        ));
        let first = funcon("first", [candidates, Term::name("null-value")]);
        Some(Term::apply(
            name.as_str(),
            [first].into_iter().chain(self.arguments(|_| true)),
        ))
    }

    /// The patterns for the value arguments. Each for a computation must be a plain meta-variable.
    fn value_patterns(&self, patterns: &[Expr], variables: &mut Variables) -> Option<Vec<Expr>> {
        let parameters = &self.declared.parameters;
        let mut for_values = Vec::new();
        let mut computations = self.arguments(|is_lazy| is_lazy).into_iter();
        for (index, pattern) in patterns.iter().enumerate() {
            let (inner, sort) = pattern.split_type();
            let is_lazy = if patterns.len() == parameters.len() {
                parameters[index].is_lazy
            } else {
                self.declared.is_lazy(index, patterns.len())
            };
            let takes_any =
                sort.is_none_or(|sort| is_computation_type(split_sequence_type(sort).0));
            match inner.kind() {
                _ if !is_lazy => for_values.push(pattern.clone()),
                ExprKind::Variable(name, _) if takes_any => {
                    variables.computations.extend(name.zip(computations.next()))
                }
                _ => return None,
            }
        }
        Some(for_values)
    }

    /// A term for the candidates that extend `candidate` by matching `patterns` to `subjects`.
    fn matcher(
        &mut self,
        patterns: Vec<Expr>,
        variables: &mut Variables,
        candidate: Term,
        subjects: Vec<Term>,
    ) -> Term {
        let earlier = variables.matched.clone();
        patterns.iter().for_each(|pattern| variables.add(pattern));
        let (all, shared) = (variables.matched.clone(), Rc::clone(self.shared));
        let matcher = self.native(move |registry, values| {
            let (candidate, subjects) = values.split_first().ok_or(Fault::Stuck)?;
            let (mut bindings, mut candidates) = (Bindings::default(), Vec::new());
            for (&name, bound) in earlier.iter().zip(candidate.as_tuple().unwrap_or_default()) {
                bindings.bind(name, literals(bound.as_tuple().unwrap_or_default()));
            }
            let _ = match_all(
                &OnMachine(&shared, registry),
                &patterns,
                &literals(subjects),
                &bindings,
                &mut |bindings| {
                    let values = |&name| {
                        Value::tuple(bindings.get(name).and_then(values_of).unwrap_or_default())
                    };
                    candidates.push(Value::tuple(all.iter().map(values)));
                    ControlFlow::Continue(())
                },
            );
            Ok(candidates)
        });
        Term::apply(matcher, [candidate].into_iter().chain(subjects))
    }

    /// A term for what the given candidate becomes under a premise.
    fn premise(&mut self, premise: &Formula, variables: &mut Variables) -> Option<Term> {
        let given = Term::name("given");
        let term = |expr| instantiate(expr, variables, &given);
        let equal = |left, right| {
            Some(funcon(
                "is-equal",
                [
                    funcon("tuple", [term(left)?]),
                    funcon("tuple", [term(right)?]),
                ],
            ))
        };
        let (subject, pattern) = match premise {
            Formula::Equal(left, right) => {
                return Some(funcon("when-true", [equal(left, right)?, given.clone()]));
            }
            Formula::Unequal(left, right) => {
                return Some(funcon(
                    "when-true",
                    [funcon("not", [equal(left, right)?]), given.clone()],
                ));
            }
            Formula::Rewrite(source, target) => (term(source)?, target.clone()),
            Formula::HasType(value, sort) => {
                let anything = Expr::new(ExprKind::Variable(None, Multiplicity::One), sort.span());
                (
                    term(value)?,
                    Expr::new(ExprKind::Typed(anything, sort.clone()), sort.span()),
                )
            }
            _ => return None,
        };
        Some(self.matcher(vec![pattern], variables, given, vec![subject]))
    }
}

impl Variables {
    /// Notes the meta-variables that a pattern binds; those in its types it does not.
    fn add(&mut self, pattern: &Expr) {
        match pattern.split_type().0.kind() {
            ExprKind::Variable(Some(name), _) if !self.matched.contains(name) => {
                self.matched.push(*name)
            }
            ExprKind::Apply(name, parts) => {
                self.enacted.extend(
                    parts
                        .iter()
                        .flat_map(Expr::variables)
                        .filter(|_| name.bytes() == b"abstraction"),
                );
                parts.iter().for_each(|part| deeper(|| self.add(part)));
            }
            ExprKind::Sequence(parts) => parts.iter().for_each(|part| deeper(|| self.add(part))),
            _ => {}
        }
    }
}

/// An expression as a term in which the meta-variables are taken from `candidate`.
fn instantiate(expr: &Expr, variables: &Variables, candidate: &Term) -> Option<Term> {
    let all = |parts: &[Expr]| {
        deeper(|| {
            parts
                .iter()
                .map(|part| instantiate(part, variables, candidate))
                .collect::<Option<Vec<_>>>()
        })
    };
    let element = |position: usize, tuple: Term| {
        funcon(
            "index",
            [Term::literal(position), funcon("tuple-elements", [tuple])],
        )
    };
    Some(match expr.split_type().0.kind() {
        ExprKind::Apply(name, parts) => Term::apply(*name, all(parts)?).at(expr.span()),
        ExprKind::Sequence(parts) => Term::sequence(all(parts)?),
        ExprKind::Literal(value) => Term::literal(value.clone()),
        ExprKind::Variable(None, _) => Term::name("_"),
        ExprKind::Variable(Some(name), _)
            if let Some((_, parameter)) =
                variables.computations.iter().find(|(own, _)| own == name) =>
        {
            parameter.clone()
        }
        ExprKind::Variable(Some(name), _) => {
            let values = funcon(
                "tuple-elements",
                [element(
                    1 + variables.matched.iter().position(|own| own == name)?,
                    candidate.clone(),
                )],
            );
            if variables.enacted.contains(name) {
                funcon("enact", [values])
            } else {
                values
            }
        }
        _ => return None,
    })
}
