//! Lowers a term to the core, one funcon at a time.
//!
//! A funcon over values becomes an operation, and a rewrite is expanded. Every other funcon has a
//! [`Form`] in its library module, written with the methods of [`Lowering`]. A form appends
//! statements to the current block and returns what gives its result.
//!
//! Some optimisations need the terms themselves, and so are made here:
//!
//! | module | does |
//! |---|---|
//! | [`slots`] | resolves names to variables, also for [`recursive_functions`], so that known environments are never built |
//! | [`cases`] | turns `else`, `case-match` and `match` over [`known_patterns`] into matches |
//! | [`constants`] | finds the values of terms that need not run |
//! | [`idioms`] | lowers the specification's idioms whole |
//! | [`selection`] | chooses the cheapest operation for a funcon's operands |

mod abstractions;
mod arguments;
mod cases;
mod constants;
mod idioms;
mod instrumentation;
mod iteration;
mod known_patterns;
mod names;
mod positions;
mod recursive_functions;
mod rewrites;
mod scope;
mod selection;
mod slots;
mod switch_points;
mod validation;

use std::rc::Rc;

use base::deeper;
use rustc_hash::FxHashMap;
pub(crate) use scope::{Application, Given, Phrase, Phrases, Scope};
pub(crate) use slots::{Binding, Bindings, Declaration};

use crate::ir::{
    Count, DeadMatches, Expr, Folder, Lambda, Program, Site, Statement, Var, Variables,
};
use crate::registry::trace::Step;
use crate::registry::{Behaviour, Builtin, Facts, Purity};
use crate::{Error, ErrorKind, Funcon, Map, Registry, Span, Symbol, Term, TermKind};

/// How a funcon that takes computations, or controls evaluation, is lowered.
pub(crate) type Form = fn(&mut Lowering, &Application) -> Lowered;

impl Funcon {
    /// A funcon that lowering translates by `form`.
    pub(crate) fn form(signature: &'static str, description: &'static str, form: Form) -> Self {
        Self::new(
            signature.into(),
            description.into(),
            Behaviour::Form(Box::new(form)),
        )
    }
}

/// How to compile.
pub(crate) struct Settings {
    pub(crate) optimise: bool,
    pub(crate) trace: bool,
    pub(crate) trace_callbacks: bool,
    /// A source whose terms are traced, and so not optimised, whatever holds for the rest.
    pub(crate) traced_source: Option<u32>,
    /// What to allow for, whether or not the term does it.
    pub(crate) facts: Facts,
    /// The bindings of the session that it is part of.
    pub(crate) bindings: Map,
}

/// What gives a term its result, after the statements that it appended.
pub(crate) enum Lowered {
    Expr(Expr),
    /// An environment whose names are known, so that it need not be built.
    Declaration(Declaration),
}

impl From<Expr> for Lowered {
    fn from(expr: Expr) -> Self {
        Self::Expr(expr)
    }
}

impl From<Declaration> for Lowered {
    fn from(declaration: Declaration) -> Self {
        Self::Declaration(declaration)
    }
}

/// How many times larger than the term its expansion may be; nested rewrites can double it.
const GROWTH_LIMIT: usize = 200;

pub(crate) struct Lowering<'a> {
    registry: &'a Registry,
    root: &'a Term,
    /// The innermost term of the program around what is being lowered, within one function.
    program_span: Option<Span>,
    pub(crate) optimise: bool,
    trace: bool,
    settings: &'a Settings,
    assumed: Facts,
    met: Facts,
    pub(crate) variables: Variables,
    pub(crate) folder: Folder,
    /// The statements so far of all the open blocks.
    block: Vec<Statement>,
    /// By funcon, and whether it is traced.
    routines: FxHashMap<(Symbol, bool), rewrites::Routine>,
    definitions: Vec<(Var, Lambda)>,
    budget: usize,
    error: Option<Error>,
}

/// The core for a term, unless that misuses a funcon.
pub(crate) fn lower(
    term: &Term,
    registry: &Registry,
    settings: &Settings,
) -> Result<Program, Error> {
    validation::validate(term, registry)?;
    let shapes_the_core = [
        Facts::THREADS,
        Facts::DYNAMIC_BINDINGS,
        Facts::VISIBLE_STORE,
        Facts::LINK_VALUES,
        Facts::OPEN_FUNCTIONS,
    ];
    let general = Facts::DYNAMIC_BINDINGS | Facts::LINK_VALUES | Facts::OPEN_FUNCTIONS;
    let mut assumed = if settings.optimise {
        settings.facts
    } else {
        settings.facts | general
    };
    loop {
        let mut lowering = Lowering {
            registry,
            root: term,
            program_span: None,
            optimise: settings.optimise,
            trace: settings.trace,
            settings,
            assumed,
            met: assumed,
            variables: Variables::default(),
            folder: Folder::new(registry),
            block: Vec::new(),
            routines: FxHashMap::default(),
            definitions: Vec::new(),
            budget: (term.subterms().count() + 20_000) * GROWTH_LIMIT,
            error: None,
        };
        let body = lowering.expr(
            &Phrase::new(term),
            &Scope {
                is_start: settings.bindings.is_empty(),
                ..Scope::initial()
            },
        );
        let Lowering {
            variables,
            definitions,
            met,
            error,
            ..
        } = lowering;
        let routines =
            Vec::from_iter((!definitions.is_empty()).then_some(Statement::Functions(definitions)));
        let program = Program {
            body: Expr::block(routines, body),
            dead_matches: DeadMatches::Dropped,
            variables,
            facts: met,
            registry: registry.clone(),
        };
        if let Some(error) = error {
            return Err(error);
        }
        if shapes_the_core
            .iter()
            .all(|&fact| assumed.has(fact) == met.has(fact))
        {
            return Ok(program);
        }
        assumed = met;
    }
}

impl<'a> Lowering<'a> {
    /// Whether the program must be compiled to allow for these facts.
    pub(crate) fn allows(&self, facts: Facts) -> bool {
        self.assumed.has_any(facts)
    }

    /// Whether what has been lowered so far implies these facts. That is a hint, and no more.
    fn has_met(&self, facts: Facts) -> bool {
        self.optimise && self.met.has(facts)
    }

    pub(crate) fn session_bindings(&self) -> Map {
        self.settings.bindings.clone()
    }

    pub(crate) fn note(&mut self, facts: Facts) {
        self.met |= facts;
    }

    pub(crate) fn refuse(&mut self, kind: ErrorKind, phrase_site: Site) -> Lowered {
        let error = kind
            .at(phrase_site.span)
            .reached_from(phrase_site.program_span);
        self.error.get_or_insert(error);
        Expr::NULL.into()
    }

    /// The funcon that a phrase applies.
    pub(crate) fn funcon_of(&self, phrase: &Phrase) -> Option<&'a Rc<Funcon>> {
        self.registry
            .shared(phrase.term.head()?)
            .filter(|_| phrase.meta_value().is_none())
    }

    /// Lowers a phrase into the current block.
    pub(crate) fn lower(&mut self, phrase: &Phrase, scope: &Scope) -> Lowered {
        let site = self.site(phrase);
        match self.budget.checked_sub(1) {
            Some(left) if self.error.is_none() => self.budget = left,
            _ => {
                return self.refuse(
                    ErrorKind::Limit("the term expands to too much code".into()),
                    site,
                );
            }
        }
        let outer = (self.trace, self.optimise, self.program_span);
        self.program_span = site.program_span;
        if let Some((source, span)) = self.settings.traced_source.zip(phrase.span) {
            self.trace = self.settings.trace || span.source == source;
            self.optimise = self.settings.optimise && !self.trace;
        }
        let lowered = deeper(|| match phrase.term.kind() {
            TermKind::Literal(value) if value.is_ground() => Expr::Constant(value.clone()).into(),
            TermKind::Literal(value) => self.lower(&phrase.part(&value.to_term()), scope),
            TermKind::Sequence(_) => {
                Expr::sequence(self.operands(&phrase.arguments(), scope)).into()
            }
            TermKind::Name(name) | TermKind::Apply(name, _) => {
                match (phrase.meta_value(), self.registry.shared(*name)) {
                    (Some(value), _) => self.meta_variable(value, scope, site),
                    (None, Some(funcon)) => self.application(funcon, phrase, scope),
                    (None, None) => self.refuse(validation::unknown(*name, self.registry), site),
                }
            }
        });
        (self.trace, self.optimise, self.program_span) = outer;
        match phrase.reported_as {
            Some((index, ticket)) => self.traced_argument(ticket, index, lowered, site),
            None => lowered,
        }
    }

    fn application(&mut self, funcon: &Rc<Funcon>, phrase: &Phrase, scope: &Scope) -> Lowered {
        self.note(funcon.implies);
        let site = Site {
            name: funcon.name(),
            ..self.site(phrase)
        };
        let scope = &scope.under(funcon);
        let mut call = Application {
            phrase,
            arguments: phrase.arguments(),
            scope,
            site,
        };
        let signature = funcon.shape();
        if signature.parameters.iter().any(|parameter| parameter.lazy)
            && !signature.admits(call.arguments.len())
        {
            return self.refuse(
                validation::wrong_count(site.name, signature, call.arguments.len()),
                site,
            );
        }
        let is_match = matches!(funcon.builtin, Some(Builtin::Match | Builtin::MatchLoosely));
        if !self.trace || (phrase.is_hidden && !is_match) {
            return match self.trace && phrase.term.span().is_some() {
                true => self.located(site, |lowering| lowering.behaviour(funcon, &call)),
                false => self.behaviour(funcon, &call),
            };
        }
        let step = Step {
            is_derived: phrase.is_hidden,
            is_matching: is_match
                || matches!(
                    funcon.builtin,
                    Some(Builtin::CaseMatch | Builtin::CaseMatchLoosely)
                ),
            ..call.step()
        };
        self.traced(step, site, |lowering, ticket| {
            let count = call.arguments.len();
            for (index, argument) in call.arguments.iter_mut().enumerate() {
                let is_lazy = signature
                    .parameter_of(index, count)
                    .is_some_and(|position| signature.parameters[position].lazy);
                argument.reported_as = (!is_lazy).then_some((index, ticket));
            }
            lowering.behaviour(funcon, &call)
        })
    }

    fn behaviour(&mut self, funcon: &Rc<Funcon>, call: &Application) -> Lowered {
        let &Application { scope, site, .. } = call;
        if let Some(lowered) = self.optimise.then(|| self.idiom(funcon, call)).flatten() {
            return lowered;
        }
        match funcon.behaviour() {
            Behaviour::Form(form) => {
                form.downcast_ref::<Form>()
                    .expect("only `Funcon::form` makes a form")(self, call)
            }
            Behaviour::Rewrite(_) => self.rewrite(funcon, call),
            Behaviour::Overloaded(_) => match self.member(funcon, call.arguments.len()) {
                Some(member) => self.rewrite(member, call),
                None => self.refuse(
                    ErrorKind::Limit(format!(
                        "`{}` has too many arguments for the machine",
                        site.name
                    )),
                    site,
                ),
            },
            Behaviour::Library(declare) => {
                let term = declare(self.names_looked_up().as_deref());
                self.lower(&Phrase::defining(&term), scope)
            }
            Behaviour::Entity(_) => self.refuse(
                ErrorKind::Malformed(format!("`{}` is an entity", site.name)),
                site,
            ),
            Behaviour::Native(_) | Behaviour::Constructor | Behaviour::Type(_) => {
                let operands = self.operands(&call.arguments, scope);
                let operation = self.apply(funcon, operands, site);
                let is_shared = funcon.purity == Purity::Effect
                    && !funcon.is_internal()
                    && self.allows(Facts::THREADS);
                if is_shared {
                    self.interruptible(operation, funcon.can_fail, site)
                } else {
                    operation
                }
                .into()
            }
        }
    }

    /// Lowers a phrase to an expression that needs nothing from the current block.
    pub(crate) fn expr(&mut self, phrase: &Phrase, scope: &Scope) -> Expr {
        self.block(|lowering| lowering.inline(phrase, scope))
    }

    /// Lowers a phrase into the current block, for its value.
    pub(crate) fn inline(&mut self, phrase: &Phrase, scope: &Scope) -> Expr {
        let lowered = self.lower(phrase, scope);
        self.value_of(lowered, self.site(phrase))
    }

    pub(crate) fn value_of(&mut self, lowered: Lowered, site: Site) -> Expr {
        match lowered {
            Lowered::Expr(expr) => expr,
            Lowered::Declaration(declaration) => self.environment_of(&declaration, site),
        }
    }

    /// Collects what `fill` appends into a block of its own.
    pub(crate) fn block(&mut self, fill: impl FnOnce(&mut Self) -> Expr) -> Expr {
        let start = self.block.len();
        let result = fill(self);
        Expr::block(Vec::from_iter(self.block.drain(start..)), result)
    }

    pub(crate) fn append(&mut self, statement: Statement) {
        self.block.push(statement);
    }

    /// Evaluates `expr` now, for its effects.
    pub(crate) fn perform(&mut self, expr: Expr) {
        if !expr.is_atom() {
            self.append(Statement::Do(expr));
        }
    }

    /// Evaluates `expr` now, and gives an atom for its result.
    pub(crate) fn bind(&mut self, expr: Expr) -> Expr {
        if expr.is_atom() {
            return expr;
        }
        let variable = match &expr {
            Expr::Operation(funcon, ..) => self.variables.fresh_of(funcon.result_sorts()),
            _ => self.variables.fresh(self.variables.is_single(&expr)),
        };
        self.append(Statement::Let(variable, expr));
        Expr::Variable(variable)
    }

    /// `expr`, made stuck at `site` unless it gives this many values.
    pub(crate) fn expect(&self, count: Count, expr: Expr, site: Site) -> Expr {
        // Looking into every branch here would walk a deep term once for each level.
        let has_branches = matches!(
            expr,
            Expr::If(..) | Expr::Match(_) | Expr::Catch(_) | Expr::Block(..)
        );
        if !has_branches && self.variables.is_single(&expr) {
            expr
        } else {
            Expr::Expect(count, Box::new(expr), site)
        }
    }

    /// Lowers a computation whose result the funcon at `site` passes on, if it is one value.
    pub(crate) fn one(&mut self, phrase: &Phrase, scope: &Scope, site: Site) -> Lowered {
        match self.lower(phrase, scope) {
            Lowered::Expr(expr) => self.expect(Count::One, expr, site).into(),
            declaration => declaration,
        }
    }

    /// As [`Self::one`], in a block of its own.
    pub(crate) fn one_expr(&mut self, phrase: &Phrase, scope: &Scope, site: Site) -> Expr {
        let expr = self.expr(phrase, scope);
        self.expect(Count::One, expr, site)
    }

    /// Applies a funcon over values.
    pub(crate) fn apply(&mut self, funcon: &Rc<Funcon>, operands: Vec<Expr>, site: Site) -> Expr {
        if self.optimise {
            self.select_operation(funcon, operands, site)
        } else {
            Expr::Operation(funcon.clone(), operands, site)
        }
    }

    /// Applies the library's operation of this name.
    pub(crate) fn operation(
        &mut self,
        name: &str,
        operands: impl Into<Vec<Expr>>,
        site: Site,
    ) -> Expr {
        match self.registry.shared(name.into()) {
            Some(funcon) => self.apply(funcon, operands.into(), site),
            None => Expr::Stuck(operands.into(), site),
        }
    }

    /// Every name that the whole term could look up in a library, unless that could be any.
    fn names_looked_up(&self) -> Option<Vec<Symbol>> {
        let mut names = indexmap::IndexSet::new();
        let mut expanded = rustc_hash::FxHashSet::default();
        let mut pending = vec![(self.root, false)];
        while let Some((term, is_scoped)) = pending.pop() {
            let funcon = term.head().and_then(|name| self.registry.get(name));
            let is_scope = funcon.is_some_and(|funcon| funcon.builtin == Some(Builtin::Scope));
            pending.extend(
                term.arguments()
                    .iter()
                    .enumerate()
                    .map(|(index, part)| (part, is_scope && index == 0)),
            );
            let Some(funcon) = funcon else { continue };
            pending.extend(
                funcon
                    .definition()
                    .filter(|_| expanded.insert(funcon.name()))
                    .map(|body| (body, is_scoped)),
            );
            if matches!(funcon.behaviour(), Behaviour::Library(_)) && !is_scoped {
                return None;
            }
            if funcon.implies.has(Facts::READS_BINDINGS) {
                let TermKind::Literal(name) = term.arguments().first()?.kind() else {
                    return None;
                };
                names.extend(name.to_symbol());
            }
        }
        Some(Vec::from_iter(names))
    }
}
