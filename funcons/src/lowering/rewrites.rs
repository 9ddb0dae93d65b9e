//! Funcons defined by a rewrite. One that cannot reach itself is expanded in place; a recursive one
//! becomes a routine that takes its arguments, the given value and the bindings.

use std::rc::Rc;

use base::deeper;
use rustc_hash::FxHashSet;
use smallvec::{SmallVec, smallvec};

use super::scope::MetaValue;
use super::{Application, Bindings, Given, Lowered, Lowering, Phrase, Phrases, Scope};
use crate::ir::{Convention, Count, Expr, Lambda, Site, Var};
use crate::registry::{Behaviour, Parameter};
use crate::terms::value::Kind;
use crate::{Category, ErrorKind, Funcon, Symbol, Term, TermKind, Value};

#[derive(Clone)]
pub(super) enum Routine {
    /// The funcon is not recursive.
    Unneeded,
    Defined {
        name: Var,
        /// What its body knows of its caller's bindings.
        bindings: Rc<Bindings>,
        is_complete: bool,
    },
}

impl<'a> Lowering<'a> {
    /// The rewrite that an overloaded funcon stands for when it has `count` arguments.
    pub(super) fn member(&self, funcon: &Funcon, count: usize) -> Option<&'a Rc<Funcon>> {
        let Behaviour::Overloaded(members) = funcon.behaviour() else {
            return None;
        };
        members
            .iter()
            .filter_map(|&name| self.registry.shared(name))
            .find(|member| member.shape().admits(count))
    }

    pub(super) fn rewrite(&mut self, funcon: &Rc<Funcon>, call: &Application) -> Lowered {
        let Some(body) = funcon.definition() else {
            return self.refuse(
                ErrorKind::Malformed(format!(
                    "the definition of `{}` does not read",
                    call.site.name
                )),
                call.site,
            );
        };
        let routine = self.routine(funcon, body);
        let meta = self.meta_values(funcon, call, matches!(routine, Routine::Unneeded));
        let Routine::Defined {
            name,
            bindings,
            is_complete,
        } = routine
        else {
            let phrase = Phrase {
                meta: Some(meta.into()),
                span: body.span().or(call.site.span),
                ..Phrase::defining(body)
            };
            return self.lower(&phrase, call.scope);
        };
        let mut arguments = Vec::new();
        for (_, value) in &meta {
            arguments.push(match value {
                MetaValue::Phrases(phrases) if phrases.len() == 1 => self.deferred(&phrases[0]),
                MetaValue::Value(atom, _) => atom.clone(),
                _ => {
                    let message = format!(
                        "`{}` is recursive, so it cannot take a sequence of computations",
                        call.site.name
                    );
                    return self.refuse(ErrorKind::Malformed(message), call.site);
                }
            });
        }
        let passed = match call.scope.bindings.passed_on_from(&bindings) {
            Some(unchanged) => unchanged,
            None if is_complete && !bindings.were_consulted() => Bindings::empty().reified(),
            None => call.scope.bindings.reified(),
        };
        arguments.extend([call.scope.optional_given(), passed]);
        Expr::call(
            Convention::Enact,
            Expr::Variable(name),
            arguments,
            funcon.shape().gives_one_value,
            call.site,
        )
        .into()
    }

    pub(super) fn meta_variable(
        &mut self,
        value: &MetaValue,
        scope: &Scope,
        site: Site,
    ) -> Lowered {
        match value {
            MetaValue::Value(atom, _) => atom.clone().into(),
            MetaValue::Declaration(declaration, _) => declaration.clone().into(),
            MetaValue::Phrases(phrases) => match phrases.as_slice() {
                [phrase] => self.lower(phrase, scope),
                _ => Expr::sequence(self.operands(phrases, scope)).into(),
            },
            MetaValue::Deferred(variable) => {
                let arguments = vec![scope.optional_given(), scope.bindings.reified()];
                Expr::call(
                    Convention::Enact,
                    Expr::Variable(*variable),
                    arguments,
                    false,
                    site,
                )
                .into()
            }
        }
    }

    /// Evaluates the value arguments, and pairs each parameter with what it stands for.
    fn meta_values(
        &mut self,
        funcon: &Funcon,
        call: &Application,
        in_place: bool,
    ) -> Vec<(Symbol, MetaValue)> {
        let signature = funcon.shape();
        let parameters = &signature.parameters;
        let Application {
            arguments,
            scope,
            site,
            ..
        } = call;
        let is_environment = |parameter: &Parameter| {
            parameter
                .sort
                .is_some_and(|sort| matches!(sort.bytes(), b"environments" | b"envs"))
        };
        let is_plain = |parameter: &Parameter| !parameter.lazy && !parameter.is_sequence();
        let mut groups: SmallVec<[Phrases; 3]> = smallvec![Phrases::new(); parameters.len()];
        for (index, argument) in arguments.iter().enumerate() {
            if let Some(position) = signature.parameter_of(index, arguments.len()) {
                groups[position].push(argument.clone());
            }
        }
        let is_spread = arguments.len() != parameters.len() && parameters.iter().all(is_plain);
        let mut spread = if is_spread {
            self.exactly(parameters.len(), arguments, scope, *site)
        } else {
            Default::default()
        }
        .into_iter();
        let mut meta = Vec::with_capacity(parameters.len());
        for (parameter, group) in parameters.iter().zip(groups) {
            let printed = || match group.as_slice() {
                [only] => only.to_term(),
                several => Term::sequence(several.iter().map(Phrase::to_term)),
            };
            let value = match (spread.next(), group.as_slice()) {
                (Some(atom), _) => MetaValue::Value(atom, Term::name(parameter.name)),
                _ if parameter.lazy => MetaValue::Phrases(group.into_vec()),
                (_, [only]) if in_place && is_plain(parameter) && is_environment(parameter) => {
                    MetaValue::Declaration(self.declare(only, scope, *site), printed())
                }
                (_, [only])
                    if in_place && is_plain(parameter) && self.takes_declaration(parameter) =>
                {
                    match self.one(only, scope, *site) {
                        Lowered::Declaration(declaration) => {
                            MetaValue::Declaration(declaration, printed())
                        }
                        Lowered::Expr(value) => MetaValue::Value(self.bind(value), printed()),
                    }
                }
                _ => {
                    let values = Expr::sequence(self.operands(&group, scope));
                    let values = match (parameter.repeated, parameter.optional) {
                        (true, _) => values,
                        (false, true) => self.expect(Count::AtMostOne, values, *site),
                        (false, false) => self.expect(Count::One, values, *site),
                    };
                    MetaValue::Value(self.bind(values), printed())
                }
            };
            meta.push((parameter.name, value));
        }
        // Any argument of a type may be `_`.
        if funcon.category() != Category::Type {
            self.check_sorts(parameters, &meta, *site);
        }
        meta
    }

    /// Whether bindings that are passed for the parameter can stay known, since it tests nothing.
    fn takes_declaration(&self, parameter: &Parameter) -> bool {
        self.optimise && parameter.sort == Some(Symbol::VALUES)
    }

    /// Makes the funcon stuck unless each value has the outermost type that its parameter names.
    fn check_sorts(&mut self, parameters: &[Parameter], meta: &[(Symbol, MetaValue)], site: Site) {
        let atom_of = |(_, value): &(Symbol, MetaValue)| match value {
            MetaValue::Value(atom, _) => Some(atom.clone()),
            _ => None,
        };
        for (parameter, value) in parameters.iter().zip(meta) {
            let named = parameter
                .sort
                .filter(|_| !parameter.is_sequence())
                .and_then(|name| self.registry.get(name));
            let (Some(atom), Some(sort)) = (atom_of(value), named) else {
                continue;
            };
            let sort = match (sort.behaviour(), sort.shape().parameters.as_slice()) {
                _ if sort.name() == Symbol::VALUES => continue,
                (_, []) => self.expr(
                    &Phrase::defining(&Term::name(sort.name())),
                    &Scope::initial(),
                ),
                (Behaviour::Type(_), open)
                    if open
                        .iter()
                        .all(|argument| argument.sort.is_none() && !argument.is_sequence()) =>
                {
                    Expr::Constant(Value::type_named(
                        sort.name(),
                        &vec![Value::ANY_TYPE; open.len()],
                    ))
                }
                _ => continue,
            };
            let belongs = self.operation("is-in-type", [atom, sort], site);
            if belongs.as_constant() == Some(&Value::TRUE) {
                continue;
            }
            let stuck = Expr::Stuck(meta.iter().filter_map(atom_of).collect(), site);
            self.perform(Expr::guard(belongs, stuck, site));
        }
    }

    /// A computation as an argument of a routine.
    fn deferred(&mut self, phrase: &Phrase) -> Expr {
        if let Some(MetaValue::Deferred(variable)) = phrase.meta_value() {
            return Expr::Variable(*variable);
        }
        let (scope, parameters) = self.passed_scope();
        let body = self.called_later(|lowering| lowering.expr(phrase, &scope));
        let origins = vec![Term::apply("abstraction", [phrase.to_term()])];
        Expr::Lambda(Box::new(Lambda {
            kind: Kind::Abstraction,
            parameters: parameters.into(),
            body,
            origins,
        }))
    }

    /// A scope that consists of two parameters.
    fn passed_scope(&mut self) -> (Scope, [Var; 2]) {
        let (given, bindings) = (self.variables.fresh(false), self.variables.fresh(true));
        (
            Scope {
                bindings: Bindings::unknown(Some(bindings)),
                given: Given::Perhaps(given),
                is_start: false,
            },
            [given, bindings],
        )
    }

    fn routine(&mut self, funcon: &Funcon, body: &Term) -> Routine {
        let key = (funcon.name(), self.trace);
        if let Some(routine) = self.routines.get(&key) {
            return routine.clone();
        }
        if !self.is_routine(funcon, body) {
            self.routines.insert(key, Routine::Unneeded);
            return Routine::Unneeded;
        }
        let name = self.variables.fresh(true);
        let (scope, entities) = self.passed_scope();
        let defined = |is_complete| Routine::Defined {
            name,
            bindings: Rc::new(scope.bindings.clone()),
            is_complete,
        };
        self.routines.insert(key, defined(false));
        let (mut parameters, mut meta) = (Vec::new(), Vec::new());
        for parameter in &funcon.shape().parameters {
            let variable = self.variables.fresh(!parameter.is_sequence());
            parameters.push(variable);
            let value = MetaValue::Value(Expr::Variable(variable), Term::name(parameter.name));
            meta.push((
                parameter.name,
                if parameter.lazy {
                    MetaValue::Deferred(variable)
                } else {
                    value
                },
            ));
        }
        parameters.extend(entities);
        let body = Phrase {
            meta: Some(meta.into()),
            ..Phrase::defining(body)
        };
        let body = self.called_later(|lowering| lowering.expr(&body, &scope));
        let origins = vec![Term::name(funcon.name())];
        self.definitions.push((
            name,
            Lambda {
                kind: Kind::Abstraction,
                parameters,
                body,
                origins,
            },
        ));
        self.routines.insert(key, defined(true));
        defined(true)
    }

    /// Whether the rewrite asks to be compiled once, or else its expansion would not end.
    pub(crate) fn is_routine(&self, funcon: &Funcon, body: &Term) -> bool {
        if funcon.is_compiled_once {
            return true;
        }

        let mut reached = FxHashSet::default();
        let mut pending = vec![body];
        while let Some(term) = pending.pop() {
            for (used, part) in term
                .subterms()
                .filter_map(|part| Some((self.registry.shared(part.head()?)?, part)))
            {
                let used = self.member(used, written(part.arguments())).unwrap_or(used);
                if used.name() == funcon.name() {
                    return true;
                }
                if !used.is_compiled_once && reached.insert(used.name()) {
                    pending.extend(used.definition());
                }
            }
        }
        false
    }
}

/// How many terms there are, once sequences are spliced.
fn written(terms: &[Term]) -> usize {
    let count = |term: &Term| match term.kind() {
        TermKind::Sequence(parts) => deeper(|| written(parts)),
        _ => 1,
    };
    terms.iter().map(count).sum()
}
