//! What the signature of a funcon, a constructor or a type says.

use std::ops::RangeInclusive;

use funcons::Symbol;

use crate::ast::{Category, Definition, Expr, ExprKind, Formula, Multiplicity, Name, Rule};

#[derive(Clone, Debug)]
pub(crate) struct Declared {
    pub(crate) definition: Definition,
    pub(crate) role: Role,
    pub(crate) parameters: Vec<Parameter>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    /// It computes, by its rules or natively.
    Funcon,
    /// Applied to values, it is a value. It holds a computation as an abstraction.
    Constructor,
    Type,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Parameter {
    pub(crate) is_lazy: bool,
    pub(crate) multiplicity: Multiplicity,
}

impl Declared {
    pub(crate) fn new(definition: Definition) -> Self {
        let is_computed = definition.result.as_ref().is_some_and(is_computation_type);
        let role = match definition.category {
            _ if definition.body.is_some() => Role::Funcon,
            Category::Funcon if is_computed || definition.is_built_in => Role::Funcon,
            Category::Funcon => Role::Constructor,
            _ => Role::Type,
        };
        let parameters = definition.parameters.iter().map(Parameter::of).collect();
        Self {
            definition,
            role,
            parameters,
        }
    }

    /// The rule that the declaration itself amounts to.
    pub(crate) fn own_rule(&self) -> Option<Rule> {
        let Definition { name, span, .. } = self.definition;
        let applied = |name: Symbol, parts| Expr::new(ExprKind::Apply(name, parts), span);
        let (patterns, target) = match &self.definition.body {
            Some(body) if self.definition.category == Category::Funcon => {
                (self.definition.parameters.clone(), body.clone())
            }
            // Any argument of a type may be `_`.
            Some(body) => {
                let untyped = |parameter: &Expr| match parameter.split_type().0 {
                    variable if variable.as_variable().is_some() => variable.clone(),
                    _ => parameter.clone(),
                };
                (
                    self.definition.parameters.iter().map(untyped).collect(),
                    body.clone(),
                )
            }
            None if self.holds_computations() => {
                let variable = |(index, parameter): (usize, &Parameter)| {
                    let name = Symbol::new(format!("P{index}"));
                    Expr::new(ExprKind::Variable(Some(name), parameter.multiplicity), span)
                };
                let variables = Vec::from_iter(self.parameters.iter().enumerate().map(variable));
                let id = Expr::new(ExprKind::Literal(name.symbol.into()), span);
                let parts = [vec![id], self.as_held(&variables)].concat();
                (variables, applied("datatype-value".into(), parts))
            }
            None => return None,
        };
        Some(Rule {
            premises: Vec::new(),
            conclusion: Formula::Rewrite(applied(name.symbol, patterns), target),
            is_otherwise: false,
            span: name.span,
        })
    }

    pub(crate) fn takes_computations(&self) -> bool {
        self.parameters.iter().any(|parameter| parameter.is_lazy)
    }

    /// Whether it is a constructor that puts some of its arguments into abstractions.
    pub(crate) fn holds_computations(&self) -> bool {
        self.role == Role::Constructor
            && self.takes_computations()
            && self.definition.name.symbol.bytes() != b"abstraction"
    }

    /// The arguments of a constructor, with `abstraction` around each computation.
    pub(crate) fn as_held(&self, arguments: &[Expr]) -> Vec<Expr> {
        let held = |(index, argument): (usize, &Expr)| match self.is_lazy(index, arguments.len()) {
            true => Expr::new(
                ExprKind::Apply("abstraction".into(), vec![argument.clone()]),
                argument.span(),
            ),
            false => argument.clone(),
        };
        arguments.iter().enumerate().map(held).collect()
    }

    /// The position of the parameter that takes the argument at `index` of `count`.
    pub(crate) fn position(&self, index: usize, count: usize) -> Option<usize> {
        let length = self.parameters.len();
        let flexible = self.parameters.iter().position(Parameter::is_sequence);
        let position = match flexible {
            Some(flexible) if flexible <= index => {
                (index + length).saturating_sub(count).max(flexible)
            }
            _ => index,
        };
        (position < length).then_some(position)
    }

    /// Whether the argument at `index` of `count` is a computation, which is not evaluated first.
    pub(crate) fn is_lazy(&self, index: usize, count: usize) -> bool {
        self.position(index, count)
            .is_some_and(|position| self.parameters[position].is_lazy)
    }

    /// How many arguments it takes.
    pub(crate) fn arity(&self) -> RangeInclusive<usize> {
        let parameters = self.parameters.iter();
        total(parameters.map(|parameter| parameter.multiplicity.range()))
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
        match result {
            Some(result) if *category == Category::Funcon => format!("{head} : {result}"),
            _ => head.to_string(),
        }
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

    pub(crate) fn is_sequence(&self) -> bool {
        self.multiplicity != Multiplicity::One
    }
}

/// The length of a sequence whose parts have these lengths.
pub(crate) fn total(lengths: impl Iterator<Item = RangeInclusive<usize>>) -> RangeInclusive<usize> {
    lengths.fold(0..=0, |sum, length| {
        sum.start() + length.start()..=sum.end().saturating_add(*length.end())
    })
}

/// The funcons that the alternatives of a datatype declare.
pub(crate) fn constructors(datatype: &Definition) -> impl Iterator<Item = Definition> {
    let own = datatype.name.symbol;
    let parameters = datatype.parameters.iter();
    let arguments = parameters.map(|parameter| parameter.split_type().0.clone());
    let result = Expr::new(ExprKind::Apply(own, arguments.collect()), datatype.span);
    datatype.alternatives.iter().filter_map(move |alternative| {
        let (symbol, parameters) = alternative.as_application()?;
        let span = alternative.span();
        inclusion(alternative).is_none().then(|| Definition {
            category: Category::Funcon,
            name: Name { symbol, span },
            parameters: parameters.to_vec(),
            result: Some(result.clone()),
            body: None,
            alternatives: Vec::new(),
            is_built_in: false,
            is_auxiliary: datatype.is_auxiliary,
            comment: format!("A constructor of `{own}`."),
            span: datatype.span,
        })
    })
}

/// The `_:T` of an alternative `{_:T}`.
pub(crate) fn inclusion(alternative: &Expr) -> Option<&[Expr]> {
    let (name, included) = alternative.as_application()?;
    (name.bytes() == b"set").then_some(included)
}

/// The type of the elements of a sequence type, and how many there are.
pub(crate) fn split_sequence_type(sort: &Expr) -> (&Expr, Multiplicity) {
    match sort.kind() {
        ExprKind::Variable(_, multiplicity) => (sort, *multiplicity),
        ExprKind::Sequence(_) => (sort, Multiplicity::Any),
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
