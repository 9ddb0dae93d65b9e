//! One walk that names every intermediate result, and uses what it knows of each name.
//!
//! The rules that it applies are in [`Folder`], [`inlining`], [`specialising`], [`uncurrying`],
//! [`super::tuples`] and [`super::records`]. They share a walk because each makes work for the
//! others. Afterwards every operand is an atom.

use std::rc::Rc;

use base::deeper;
use rustc_hash::FxHashMap;

use super::dead_code::Liveness;
use super::inlining::{self, Inlinable};
use super::{specialising, uncurrying};
use crate::ir::{
    Case, Catch, Count, DeadMatches, Expr, Folder, Lambda, Match, Pattern, Program, Reason, Site,
    Statement, Var, Variables,
};
use crate::registry::{Builtin, Facts};
use crate::terms::value::{Kind, Shape};
use crate::{Funcon, Value};

/// What a variable is known to hold. Every expression here is an atom.
#[derive(Clone, Default)]
pub(super) enum Known {
    #[default]
    Nothing,
    Constant(Value),
    Variable(Var),
    Tuple(Box<[Expr]>),
    Sequence(Box<[Expr]>),
    Record {
        shape: Shape,
        fields: Box<[Expr]>,
        has_functions: bool,
    },
    /// The position and the vector of an element.
    Element(Box<[Expr]>),
    Function {
        kind: Kind,
        arity: usize,
        inlinable: Option<Rc<Inlinable>>,
    },
    /// A function, and its first arguments.
    Partial(Box<[Expr]>),
}

impl Known {
    pub(super) fn atom(atom: &Expr) -> Self {
        match atom {
            Expr::Constant(value) => Self::Constant(value.clone()),
            Expr::Variable(variable) => Self::Variable(*variable),
            _ => Self::Nothing,
        }
    }
}

/// How many values an expression must give, and who needs that. It moves down to the branches.
pub(super) type Expected = Option<(Count, Site)>;

pub(super) struct Simplifier<'a> {
    pub(super) variables: &'a mut Variables,
    pub(super) uses: Vec<u32>,
    pub(super) budget: inlining::Budget,
    pub(super) allowance: specialising::Allowance,
    /// How many functions are around the code in hand.
    pub(super) enclosing_functions: usize,
    /// Room for the inliner, empty between its calls.
    pub(super) renamed: FxHashMap<Var, Var>,
    pub(super) liveness: Liveness,
    pub(super) can_uncurry: bool,
    dead_matches: DeadMatches,
    folder: Folder,
    known: Vec<Known>,
    /// The statements so far of all the open blocks. Until its own ends, a function that can be inlined
    /// is not here but among the `known`.
    block: Vec<Statement>,
    /// The subjects of destructurings that are known to be tuples until their block ends.
    pub(super) destructured: Vec<Var>,
}

pub(super) fn run(program: &mut Program) {
    let allowance = specialising::Allowance::outside_functions(program.variables.len());
    simplify(program, allowance);
}

pub(super) fn run_again(program: &mut Program) {
    let allowance = specialising::Allowance::everywhere(program.variables.len());
    simplify(program, allowance);
}

fn simplify(program: &mut Program, allowance: specialising::Allowance) {
    let uses = super::count_uses(program);
    let mut simplifier = Simplifier {
        budget: inlining::Budget::new(uses.len()),
        allowance,
        enclosing_functions: 0,
        uses,
        variables: &mut program.variables,
        can_uncurry: !program
            .facts
            .has_any(Facts::DYNAMIC_BINDINGS | Facts::OPEN_FUNCTIONS),
        dead_matches: program.dead_matches,
        folder: Folder::new(&program.registry),
        known: Vec::new(),
        liveness: Liveness::new(program.dead_matches),
        renamed: FxHashMap::default(),
        block: Vec::new(),
        destructured: Vec::new(),
    };
    program.body = simplifier.nested(program.body.take(), None);
}

impl Simplifier<'_> {
    pub(super) fn known(&self, atom: &Expr) -> &Known {
        match atom {
            Expr::Variable(variable) => self.known.get(variable.index()).unwrap_or(&Known::Nothing),
            _ => &Known::Nothing,
        }
    }

    pub(super) fn learn(&mut self, variable: Var, known: Known) {
        if self.known.len() <= variable.index() {
            self.known.resize(self.variables.len(), Known::Nothing);
        }
        self.known[variable.index()] = known;
    }

    /// Simplifies an expression in a block of its own.
    fn nested(&mut self, expr: Expr, expected: Expected) -> Expr {
        let start = self.block.len();
        let earlier = self.destructured.len();
        let result = self.expecting(expr, expected);
        for subject in self.destructured.drain(earlier..) {
            self.known[subject.index()] = Known::Nothing;
        }
        let mut statements = Vec::from_iter(self.block.drain(start..));
        for statement in &mut statements {
            if let Statement::Let(name, value) = statement
                && let Known::Function {
                    inlinable: Some(inlinable),
                    ..
                } = std::mem::take(&mut self.known[name.index()])
                && let Expr::Lambda(lambda) = value
            {
                **lambda = Rc::unwrap_or_clone(inlinable).lambda;
            }
        }
        Expr::block(statements, result)
    }

    pub(super) fn atom(&mut self, expr: Expr) -> Expr {
        let expr = self.simplify(expr);
        self.name(expr)
    }

    pub(super) fn atoms(&mut self, mut exprs: Vec<Expr>) -> Vec<Expr> {
        exprs
            .iter_mut()
            .for_each(|expr| *expr = self.atom(expr.take()));
        exprs
    }

    /// An atom for an expression that is already simplified.
    pub(super) fn name(&mut self, expr: Expr) -> Expr {
        if expr.is_atom() {
            return expr;
        }
        let variable = self.variables.fresh(false);
        self.define(variable, expr);
        self.simplify(Expr::Variable(variable))
    }

    fn define(&mut self, variable: Var, mut value: Expr) {
        if self.variables.is_single(&value) {
            self.variables.note_single(variable);
        }
        if value.is_atom() {
            return self.learn(variable, Known::atom(&value));
        }
        if gives_null(&value) {
            self.block.push(Statement::Do(value));
            return self.learn(variable, Known::Constant(Value::NULL));
        }
        let known = match &mut value {
            Expr::Lambda(lambda) => self.known_function(variable, lambda),
            other => self.known_result(other),
        };
        self.learn(variable, known);
        self.block.push(Statement::Let(variable, value));
    }

    fn known_result(&self, value: &Expr) -> Known {
        match value {
            Expr::Call(call) if call.is_partial => Known::Partial(
                [&call.callee]
                    .into_iter()
                    .chain(&call.arguments)
                    .cloned()
                    .collect(),
            ),
            Expr::Build(tag, fields) if tag.is(Kind::Record) => self.known_record(*tag, fields),
            other
                if let Some(operands) = other.operands_of(Builtin::CheckedElement)
                    && operands
                        .iter()
                        .all(|operand| self.variables.is_single(operand)) =>
            {
                Known::Element(operands.into())
            }
            other => self.known_components(other),
        }
    }

    /// Appends what must come first to the current block, and gives the rest.
    fn simplify(&mut self, expr: Expr) -> Expr {
        self.expecting(expr, None)
    }

    pub(super) fn expecting(&mut self, expr: Expr, expected: Expected) -> Expr {
        let result = deeper(|| self.step(expr, expected));
        match expected {
            _ if matches!(
                result,
                Expr::If(..) | Expr::Match(_) | Expr::Catch(_) | Expr::Block(..) | Expr::Expect(..)
            ) =>
            {
                result
            }
            Some((count, site)) if !self.variables.is_single(&result) => {
                Expr::Expect(count, Box::new(result), site)
            }
            _ => result,
        }
    }

    fn step(&mut self, expr: Expr, expected: Expected) -> Expr {
        match expr {
            Expr::Constant(_) | Expr::Read(_) => expr,
            Expr::Variable(_) => match self.known(&expr) {
                Known::Constant(value) => Expr::Constant(value.clone()),
                &Known::Variable(variable) => Expr::Variable(variable),
                _ => expr,
            },
            Expr::Block(statements, result) => {
                statements
                    .into_iter()
                    .for_each(|statement| self.statement(statement));
                self.expecting(*result, expected)
            }
            Expr::Operation(funcon, operands, site) => self.operation(&funcon, operands, site),
            Expr::Build(tag, fields) => {
                let fields = self.atoms(fields);
                let fields = if tag.is(Kind::Record) {
                    fields
                } else {
                    self.splice(fields)
                };
                match (tag.kind(), fields.len()) {
                    (Kind::Sequence, 0 | 1) => Expr::sequence(fields),
                    (Kind::Variant, 0 | 1) => Expr::Build(
                        tag,
                        [fields, vec![Expr::Constant(Value::NOTHING); 2]].concat(),
                    ),
                    _ => self.folder.build(tag, fields),
                }
            }
            Expr::Expect(Count::AtMostOne, inner, _) if expected.is_some() => {
                self.expecting(*inner, expected)
            }
            Expr::Expect(count, inner, site) => self.expecting(*inner, Some((count, site))),
            Expr::If(parts, site) => self.branch(parts, site, expected),
            Expr::Loop(parts, site) => {
                Expr::Loop(Box::new(parts.map(|part| self.nested(part, None))), site)
            }
            Expr::Lambda(mut lambda) => {
                *lambda = self.lambda(*lambda);
                Expr::Lambda(lambda)
            }
            Expr::Call(call) => self.call(call, expected),
            Expr::Catch(catch) => self.catch(*catch, expected),
            Expr::Match(matching) => self.matching(matching, expected),
            Expr::Write(variable, value) => Expr::Write(variable, Box::new(self.atom(*value))),
            Expr::Raise(reason, value, site) => Expr::raise(reason, self.atom(*value), site),
            Expr::Capture(delimiter, function, site) => {
                Expr::Capture(delimiter, Box::new(self.atom(*function)), site)
            }
            Expr::Stuck(culprits, site) => Expr::Stuck(self.atoms(culprits), site),
        }
    }

    fn branch(&mut self, mut parts: Box<[Expr; 3]>, site: Site, expected: Expected) -> Expr {
        parts[0] = self.atom(parts[0].take());
        if let Some(truth) = parts[0].as_constant().and_then(Value::as_boolean)
            && self.dead_matches.may_drop(&parts[1 + usize::from(truth)])
        {
            parts[1 + usize::from(truth)].take().dispose();
            return self.expecting(parts[2 - usize::from(truth)].take(), expected);
        }
        parts[1..]
            .iter_mut()
            .for_each(|part| *part = self.nested(part.take(), expected));
        Expr::If(parts, site)
    }

    fn statement(&mut self, statement: Statement) {
        let simplified = match statement {
            Statement::Let(variable, value) => {
                let value = self.simplify(value);
                return self.define(variable, value);
            }
            Statement::Mutable(variable, value) => {
                Statement::Mutable(variable, self.simplify(value))
            }
            Statement::Do(effect) => Statement::Do(self.simplify(effect)),
            Statement::Functions(group) => {
                let opaque = |lambda: &Lambda| Known::Function {
                    kind: lambda.kind,
                    arity: lambda.parameters.len(),
                    inlinable: None,
                };
                group
                    .iter()
                    .for_each(|(name, lambda)| self.learn(*name, opaque(lambda)));
                let group: Vec<_> = group
                    .into_iter()
                    .map(|(name, lambda)| (name, self.lambda(lambda)))
                    .collect();
                group
                    .iter()
                    .for_each(|(name, lambda)| self.learn(*name, opaque(lambda)));
                Statement::Functions(group)
            }
            Statement::Destructure(mut matching) => {
                matching.subject = self.atom(matching.subject.take());
                if self.bind_irrefutably(&matching.cases[0].pattern, &matching.subject) {
                    return matching.otherwise.dispose();
                }
                self.match_parts(&mut matching, None);
                self.learn_components(&matching);
                Statement::Destructure(matching)
            }
        };
        self.block.push(simplified);
    }

    fn lambda(&mut self, mut lambda: Lambda) -> Lambda {
        let outer = self.budget.enter_function();
        self.enclosing_functions += 1;
        lambda.body = self.nested(lambda.body, None);
        self.enclosing_functions -= 1;
        self.budget.leave_function(outer);
        if self.can_uncurry {
            uncurrying::merge_parameters(lambda)
        } else {
            lambda
        }
    }

    fn operation(&mut self, funcon: &Rc<Funcon>, operands: Vec<Expr>, site: Site) -> Expr {
        let operands = self.atoms(operands);
        let mut operands = self.splice(operands);
        let part = self.select_component(funcon, &operands);
        if let Some(part) = part.or_else(|| self.select_field(funcon, &operands)) {
            return part;
        }
        match (funcon.builtin, operands.as_mut_slice()) {
            (Some(Builtin::Checked | Builtin::Optional), [value])
                if self.variables.is_single(value) =>
            {
                value.take()
            }
            (Some(Builtin::Checked), []) => Expr::fail(site),
            (Some(Builtin::Assigned), [variable])
                if let Known::Element(place) = self.known(variable) =>
            {
                self.folder.named("%element-assigned", place.to_vec(), site)
            }
            (Some(Builtin::Assign), [variable, value])
                if let Known::Element(place) = self.known(variable) =>
            {
                self.folder.named(
                    "%assign-element",
                    [&place[..], &[value.take()]].concat(),
                    site,
                )
            }
            (Some(Builtin::IsInType), [value, Expr::Constant(sort)])
                if self.is_sure_to_belong(value, sort) =>
            {
                Expr::Constant(Value::TRUE)
            }
            _ => self.folder.operation(funcon, operands, site),
        }
    }

    fn is_sure_to_belong(&self, value: &Expr, sort: &Value) -> bool {
        let is_function = matches!(
            self.known(value),
            Known::Function {
                kind: Kind::Function,
                ..
            } | Known::Partial(_)
        );
        let any_function = || Value::type_named("functions", &[Value::ANY_TYPE, Value::ANY_TYPE]);
        (sort.is_identical(&Value::ANY_TYPE) && self.variables.is_single(value))
            || (is_function && *sort == any_function())
    }

    fn catch(&mut self, catch: Catch, expected: Expected) -> Expr {
        let Catch {
            body,
            reason,
            variable,
            handler,
        } = catch;
        if reason == Reason::Failed && matches!(handler, Expr::Raise(Reason::Failed, ..)) {
            return self.expecting(body, expected);
        }
        match self.nested(body, expected) {
            body if body.is_total() && self.dead_matches.may_drop(&handler) => {
                handler.dispose();
                body
            }
            // An exception that the handler passes on must still know where it was thrown.
            Expr::Raise(raised, value, site)
                if raised == reason && (reason != Reason::Thrown || site.span.is_none()) =>
            {
                self.define(variable, *value);
                self.expecting(handler, expected)
            }
            body => Expr::catch(body, reason, variable, self.nested(handler, expected)),
        }
    }

    fn matching(&mut self, mut matching: Box<Match>, expected: Expected) -> Expr {
        matching.subject = self.atom(matching.subject.take());
        if matching.cases.len() > 1
            || !self.bind_irrefutably(&matching.cases[0].pattern, &matching.subject)
        {
            self.match_parts(&mut matching, expected);
            return Expr::Match(matching);
        }
        let Case { body, can_fail, .. } = matching.cases.remove(0);
        let handler = matching.otherwise;
        if !can_fail && self.dead_matches.may_drop(&handler) {
            handler.dispose();
            return self.expecting(body, expected);
        }
        let variable = self.variables.fresh(true);
        self.catch(
            Catch {
                body,
                reason: Reason::Failed,
                variable,
                handler,
            },
            expected,
        )
    }

    fn match_parts(&mut self, matching: &mut Match, expected: Expected) {
        matching
            .computations
            .iter_mut()
            .for_each(|part| *part = self.nested(part.take(), None));
        matching
            .outcomes_mut()
            .for_each(|part| *part = self.nested(part.take(), expected));
    }

    /// If the pattern is sure to match the atom, binds its variables and says so.
    pub(super) fn bind_irrefutably(&mut self, pattern: &Pattern, subject: &Expr) -> bool {
        match pattern {
            Pattern::Any => true,
            Pattern::Bind(variable) => {
                self.learn(*variable, Known::atom(subject));
                true
            }
            _ => self.bind_components(pattern, subject),
        }
    }
}

/// Whether the expression gives `null-value` whenever it ends normally.
fn gives_null(expr: &Expr) -> bool {
    deeper(|| match expr {
        Expr::Constant(value) => value.is_identical(&Value::NULL),
        Expr::Operation(funcon, ..) => funcon.shape().gives_null,
        Expr::Block(_, result) => gives_null(result),
        Expr::If(parts, _) => parts[1..].iter().all(gives_null),
        Expr::Catch(catch) => gives_null(&catch.body) && gives_null(&catch.handler),
        Expr::Match(matching) => matching.outcomes().all(gives_null),
        Expr::Write(..) | Expr::Loop(..) | Expr::Raise(..) | Expr::Stuck(..) => true,
        _ => false,
    })
}
