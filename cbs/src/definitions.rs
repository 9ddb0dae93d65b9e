//! A specification's declarations, gathered by name.

use funcons::{Span, Symbol};
use rustc_hash::FxHashMap;

use crate::Specification;
use crate::ast::{Category, Definition, Expr, ExprKind, Formula, Item, Label, Multiplicity, Rule};

#[derive(Default)]
pub(crate) struct Definitions {
    /// The names of `declared`, in the order of the text.
    pub(crate) order: Vec<Symbol>,
    declared: FxHashMap<Symbol, Declared>,
    pub(crate) aliases: FxHashMap<Symbol, Symbol>,
    pub(crate) entities: Vec<Entity>,
    /// The type that bounds each meta-variable for types, by the source that declares it.
    bounds: FxHashMap<(u32, Symbol), Expr>,
}

/// A funcon, constructor or type, with its rules.
pub(crate) struct Declared {
    pub(crate) definition: Definition,
    pub(crate) role: Role,
    pub(crate) parameters: Vec<Parameter>,
    pub(crate) rules: Vec<Rule>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Role {
    /// It computes, by its rules or natively.
    Funcon,
    /// Applied to values, it is a value.
    Constructor,
    Type,
}

#[derive(Clone, Copy)]
pub(crate) struct Parameter {
    pub(crate) is_lazy: bool,
    pub(crate) multiplicity: Multiplicity,
}

pub(crate) struct Entity {
    pub(crate) name: Symbol,
    pub(crate) is_contextual_or_mutable: bool,
    /// The patterns in its declaration, which have its types.
    pub(crate) declaration: Vec<Expr>,
}

impl Definitions {
    pub(crate) fn new(specification: &Specification) -> Self {
        let mut definitions = Self::default();
        specification
            .items
            .iter()
            .for_each(|item| definitions.add(item));
        for item in &specification.items {
            if let Item::Rule(rule) = item {
                definitions.add_rule(rule);
            }
        }
        definitions
    }

    fn add(&mut self, item: &Item) {
        match item {
            Item::Definition(definition) => {
                self.declare(definition.clone());
                for (name, parameters, span) in constructors(definition) {
                    let mut constructor = Definition {
                        category: Category::Funcon,
                        parameters: parameters.to_vec(),
                        alternatives: Vec::new(),
                        ..definition.clone()
                    };
                    constructor.comment = format!("A constructor of `{}`.", definition.name.symbol);
                    constructor.name.symbol = name;
                    constructor.name.span = span;
                    constructor.result = Some(Expr::new(
                        ExprKind::Apply(definition.name.symbol, Vec::new()),
                        span,
                    ));
                    self.declare(constructor);
                }
            }
            Item::Alias(alias, name) => _ = self.aliases.insert(alias.symbol, name.symbol),
            Item::Entity(Formula::Transition(transition)) => {
                let entity = |label: &Label, is_contextual_or_mutable| Entity {
                    name: label.name.symbol,
                    is_contextual_or_mutable,
                    declaration: label.arguments.clone(),
                };
                self.entities.extend(
                    transition
                        .context
                        .iter()
                        .chain(&transition.before)
                        .map(|label| entity(label, true)),
                );
                self.entities
                    .extend(transition.labels.iter().map(|label| entity(label, false)));
            }
            Item::MetaVariables(variables, bound) => {
                let names = variables.iter().flat_map(Expr::variables);
                self.bounds
                    .extend(names.map(|name| ((bound.span().source, name), bound.clone())));
            }
            _ => {}
        }
    }

    fn declare(&mut self, definition: Definition) {
        let is_computed = definition.body.is_some()
            || definition.result.as_ref().is_some_and(is_computation_type);
        let role = match definition.category {
            Category::Funcon if is_computed || definition.is_built_in => Role::Funcon,
            Category::Funcon => Role::Constructor,
            _ if definition.body.is_some() => Role::Funcon,
            _ => Role::Type,
        };
        let (name, span) = (definition.name.symbol, definition.name.span);
        let rule = |body: &Expr| {
            let source = Expr::new(
                ExprKind::Apply(name, definition.parameters.iter().map(as_pattern).collect()),
                span,
            );
            Rule {
                premises: Vec::new(),
                conclusion: Formula::Rewrite(source, body.clone()),
                is_otherwise: false,
                span,
            }
        };
        let rules = definition.body.iter().map(rule).collect();
        let parameters = definition.parameters.iter().map(Parameter::of).collect();
        if self
            .declared
            .insert(
                name,
                Declared {
                    definition,
                    role,
                    parameters,
                    rules,
                },
            )
            .is_none()
        {
            self.order.push(name);
        }
    }

    fn add_rule(&mut self, rule: &Rule) {
        let name = rule
            .conclusion
            .source()
            .and_then(Expr::as_application)
            .map(|(name, _)| self.resolve(name));
        if let Some(declared) = name.and_then(|name| self.declared.get_mut(&name)) {
            declared.role = Role::Funcon;
            declared.rules.push(rule.clone());
        }
    }

    pub(crate) fn resolve(&self, name: Symbol) -> Symbol {
        self.aliases.get(&name).copied().unwrap_or(name)
    }

    pub(crate) fn get(&self, name: Symbol) -> Option<&Declared> {
        self.declared
            .get(&name)
            .or_else(|| self.declared.get(self.aliases.get(&name)?))
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = (Symbol, &Declared)> {
        self.order
            .iter()
            .filter_map(|&name| Some((name, self.declared.get(&name)?)))
    }

    /// The type that bounds a meta-variable, as declared in the file where it is used.
    pub(crate) fn bound(&self, variable: Symbol, used_at: Span) -> Option<&Expr> {
        self.bounds.get(&(used_at.source, variable))
    }
}

impl Declared {
    /// Whether the argument at `index` of `count` is a computation, which is not evaluated first.
    pub(crate) fn is_lazy(&self, index: usize, count: usize) -> bool {
        let length = self.parameters.len();
        let flexible = self
            .parameters
            .iter()
            .position(|parameter| parameter.multiplicity != Multiplicity::One)
            .unwrap_or(length);
        let position = if index < flexible {
            index
        } else {
            (index + length).saturating_sub(count).max(flexible)
        };
        self.parameters
            .get(position)
            .is_some_and(|parameter| parameter.is_lazy)
    }

    /// How many arguments it takes.
    pub(crate) fn arity(&self) -> std::ops::RangeInclusive<usize> {
        let ranges = self
            .parameters
            .iter()
            .map(|parameter| parameter.multiplicity.range());
        ranges.fold(0..=0, |sum, range| {
            sum.start() + range.start()..=sum.end().saturating_add(*range.end())
        })
    }

    /// Its signature in CBS notation.
    pub(crate) fn signature(&self) -> String {
        let Definition {
            name,
            parameters,
            result,
            category,
            ..
        } = &self.definition;
        let head = Expr::new(ExprKind::Apply(name.symbol, parameters.clone()), name.span);
        result
            .iter()
            .filter(|_| *category == Category::Funcon)
            .fold(head.to_string(), |head, result| {
                format!("{head} : {result}")
            })
    }
}

impl Parameter {
    fn of(parameter: &Expr) -> Self {
        let (pattern, sort) = parameter.split_type();
        let (element, multiplicity) = split_sequence_type(sort.unwrap_or(pattern));
        Self {
            is_lazy: is_computation_type(element),
            multiplicity,
        }
    }
}

/// A parameter as a pattern: a `_` stands for as many arguments as its type says.
fn as_pattern(parameter: &Expr) -> Expr {
    match parameter.split_type() {
        (pattern, Some(sort)) if matches!(pattern.kind(), ExprKind::Variable(None, _)) => {
            let wildcard = Expr::new(
                ExprKind::Variable(None, split_sequence_type(sort).1),
                pattern.span(),
            );
            Expr::new(ExprKind::Typed(wildcard, sort.clone()), parameter.span())
        }
        _ => parameter.clone(),
    }
}

/// The constructors of a datatype: the name, parameters and position of each.
pub(crate) fn constructors(datatype: &Definition) -> impl Iterator<Item = (Symbol, &[Expr], Span)> {
    let applications = datatype
        .alternatives
        .iter()
        .filter_map(|alternative| Some((alternative.as_application()?, alternative.span())));
    applications
        .filter(|((name, _), _)| name.bytes() != b"set")
        .map(|((name, parameters), span)| (name, parameters, span))
}

/// The type of the elements of a sequence type, and how many there are.
pub(crate) fn split_sequence_type(sort: &Expr) -> (&Expr, Multiplicity) {
    match sort.kind() {
        ExprKind::Variable(_, multiplicity) => (sort, *multiplicity),
        ExprKind::Apply(name, parts) => match (name.bytes(), parts.as_slice()) {
            (b"zero-or-more", [element]) | (b"repeated", [element, _]) => {
                (element, Multiplicity::Any)
            }
            (b"one-or-more", [element]) => (element, Multiplicity::Some),
            (b"zero-or-one", [element]) => (element, Multiplicity::Optional),
            _ => (sort, Multiplicity::One),
        },
        _ => (sort, Multiplicity::One),
    }
}

pub(crate) fn is_computation_type(sort: &Expr) -> bool {
    sort.as_application()
        .is_some_and(|(name, _)| matches!(name.bytes(), b"computes" | b"computes-from"))
}
