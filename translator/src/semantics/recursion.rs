//! `let rec`.
//!
//! `recursive` gives its identifiers their values only once all of them are computed, which is soon
//! enough for a use inside a function or `lazy`. OCaml also allows an *early* use, outside those,
//! if it only stores the value: `let rec f x = … and table = [f]`, or `let rec l = 1 :: l`. Then
//! the definitions are accumulated, and a variable that is needed before its turn gets a
//! *stand-in*: a hole for data, and for a function another that calls it.
//!
//! A definition that breaks OCaml's rules gets a warning, unless an early use inspects a value.

use base::deeper;
use funcons::Term;
use ocaml_light::syntax::{Binding, Expr, ExprKind, Name, Span};
use rustc_hash::FxHashMap;

use super::definitions::{bound_id, collateral, member_id};
use super::uses::{Mode, Recursive, Use, is_new_reference, modes, once_defined, site_of};
use super::{Result, Translator};
use crate::erasure::form;
use crate::library::{Module, spelling};
use crate::terms::{apply, bound, funcon, function_closure, given, id, maplet, named, scope};
use crate::{ErrorKind, Warning, WarningKind};

/// The number of parts of a hole for each kind of value, as [`funcons::Value::hole`] counts them.
const LIST_PARTS: usize = 2;
const VARIANT_PARTS: usize = 1;
const VARIABLE_PARTS: usize = 3;

/// What the form of an expression tells of its value.
#[derive(Clone, Copy, PartialEq)]
enum Shape {
    Unknown,
    Constant,
    Function,
    /// Data with this many parts.
    Block(usize),
    /// A copy of a record that, without sound types, may have another length than this.
    Guess(usize),
}

/// One binding of a `let rec`.
struct Member<'b> {
    binding: &'b Binding,
    name: &'b Name,
    id: String,
    value: Term,
    shape: Shape,
    needs: Vec<Need>,
}

/// A use of the member at `index`.
struct Need {
    index: usize,
    span: Span,
    mode: Mode,
    is_early: bool,
}

impl Member<'_> {
    fn early_needs(&self) -> impl Iterator<Item = &Need> + Clone {
        self.needs.iter().filter(|need| need.is_early)
    }

    /// A use that OCaml does not allow.
    fn illegal_need(&self) -> Option<&Need> {
        let is_illegal = |need: &&Need| self.shape == Shape::Unknown || need.mode > Mode::Stored;
        self.needs.iter().find(is_illegal)
    }
}

impl Translator<'_> {
    pub(super) fn define_recursive_values(
        &mut self,
        bindings: &[Binding],
        module: Module,
    ) -> Result {
        // The static rules have made sure that each pattern is a variable.
        let patterns = bindings.iter().map(|binding| &binding.pattern);
        let names: Vec<_> = patterns.filter_map(bound_id).collect();
        let only_functions = bindings.iter().all(|binding| is_function(&binding.value));
        let pending = (!only_functions).then_some(self.delays);
        for name in &names {
            let id = member_id(module, name);
            self.uses
                .recursive
                .insert(name.span.start, Recursive { id, pending });
        }
        let term = self.define_members(bindings, &names, module, only_functions);
        for name in &names {
            self.uses.recursive.remove(&name.span.start);
        }
        term
    }

    fn define_members(
        &mut self,
        bindings: &[Binding],
        names: &[&Name],
        module: Module,
        only_functions: bool,
    ) -> Result {
        let mut ids = Vec::from_iter(names.iter().map(|name| id(&member_id(module, name))));
        if only_functions {
            let terms = bindings
                .iter()
                .map(|binding| self.define_value(binding, module));
            return Ok(recursive(ids, collateral(terms.collect::<Result<_>>()?)));
        }
        let members = self.members(bindings, names, module)?;
        let order = self.order(&members)?;
        let mut needs = members.iter().flat_map(|member| &member.needs);
        if !needs.clone().any(|need| need.is_early) {
            let terms = order
                .iter()
                .map(|&index| self.define_member(&members[index], None));
            return Ok(recursive(ids, collateral(terms.collect())));
        }
        let values = funcon(
            "accumulate",
            self.accumulate_members(&members, &order, &mut ids)?,
        );
        let uses_link =
            |need: &Need| !need.is_early || members[need.index].shape == Shape::Function;
        if !needs.any(uses_link) {
            return Ok(values);
        }
        let has_hidden_ids = ids.len() > members.len();
        let definitions = recursive(ids, values);
        let own = members
            .iter()
            .map(|member| maplet(&member.id, bound(&member.id)));
        Ok(match has_hidden_ids {
            true => scope(definitions, collateral(own.collect())),
            false => definitions,
        })
    }

    fn members<'b>(
        &mut self,
        bindings: &'b [Binding],
        names: &[&'b Name],
        module: Module,
    ) -> Result<Vec<Member<'b>>> {
        let indices = FxHashMap::from_iter(names.iter().map(|name| name.span.start).zip(0..));
        let mut members = Vec::new();
        for (binding, &name) in bindings.iter().zip(names) {
            let (value, uses) =
                self.noting_uses(bindings[0].span.start, |this| this.evaluate(&binding.value));
            let need = |(used, mode): (&Use, Mode)| {
                Some(Need {
                    index: *indices.get(&used.site)?,
                    span: used.span,
                    mode,
                    is_early: used.delays == self.delays,
                })
            };
            members.push(Member {
                binding,
                name,
                id: member_id(module, name),
                value: value?,
                shape: self.shape(&binding.value, &uses),
                needs: uses
                    .iter()
                    .zip(modes(&binding.value, &uses))
                    .filter_map(need)
                    .collect(),
            });
        }
        Ok(members)
    }

    fn shape(&self, mut expr: &Expr, uses: &[Use]) -> Shape {
        let mut locals = FxHashMap::default();
        loop {
            expr = match form(expr) {
                ExprKind::Annotated(inner, _)
                | ExprKind::Coerce(inner, _)
                | ExprKind::LetException(_, inner)
                | ExprKind::LetModule(_, inner)
                | ExprKind::Open(_, inner) => inner,
                ExprKind::Sequence(steps) if let Some(last) = steps.last() => last,
                ExprKind::Let(definition, body) => {
                    locals.extend(definition.bindings.iter().filter_map(|binding| {
                        Some((bound_id(&binding.pattern)?.span.start, &binding.value))
                    }));
                    body
                }
                ExprKind::Var(path) => {
                    match site_of(path, uses).and_then(|site| locals.remove(&site)) {
                        Some(value) => value,
                        None => return Shape::Unknown,
                    }
                }
                _ if is_new_reference(expr, uses) => return Shape::Block(VARIABLE_PARTS),
                _ => return self.own_shape(expr),
            };
        }
    }

    fn own_shape(&self, expr: &Expr) -> Shape {
        match form(expr) {
            ExprKind::Fun(..) | ExprKind::Function(_) => Shape::Function,
            ExprKind::List(parts) | ExprKind::Array(parts) if parts.is_empty() => Shape::Constant,
            ExprKind::Constant(_)
            | ExprKind::SizedInt(..)
            | ExprKind::Construct(_, None)
            | ExprKind::Variant(_, None)
            | ExprKind::SetField(..)
            | ExprKind::While(..)
            | ExprKind::For(_) => Shape::Constant,
            ExprKind::Cons(head, _) if self.own_cons(head.span).is_some() => {
                Shape::Block(VARIANT_PARTS)
            }
            ExprKind::List(all) if self.own_cons(all[0].span).is_some() => {
                Shape::Block(VARIANT_PARTS)
            }
            ExprKind::Cons(..) | ExprKind::List(_) => Shape::Block(LIST_PARTS),
            ExprKind::Construct(..) | ExprKind::Variant(..) | ExprKind::Lazy(_) => {
                Shape::Block(VARIANT_PARTS)
            }
            ExprKind::Tuple(parts) | ExprKind::Array(parts) => Shape::Block(parts.len()),
            ExprKind::Record { fields, .. } if self.builds_reference(fields) => {
                Shape::Block(VARIABLE_PARTS)
            }
            ExprKind::Record { base: None, fields } => Shape::Block(fields.len()),
            ExprKind::Record { fields, .. } => {
                match self.record_type(fields.iter().map(|each| &each.field)) {
                    Ok(Some(record)) if self.is_certain(fields) => {
                        Shape::Block(record.members().len())
                    }
                    Ok(Some(record)) => Shape::Guess(record.members().len()),
                    _ => Shape::Unknown,
                }
            }
            _ => Shape::Unknown,
        }
    }

    /// The order in which to compute the members, having refused or warned of what OCaml refuses.
    fn order(&mut self, members: &[Member]) -> Result<Vec<usize>> {
        let name = |need: &Need| spelling(&members[need.index].name.text);
        let mut early_needs = members.iter().flat_map(Member::early_needs);
        let has_early_needs = early_needs.clone().next().is_some();
        if let Some(need) = early_needs.find(|need| need.mode == Mode::Inspected) {
            return Err(self.error(ErrorKind::UsedBeforeDefined(name(need)), need.span));
        }
        let earlier_warnings = self.warnings.len();
        self.warnings.extend(members.iter().filter_map(|member| {
            Some(Warning {
                kind: WarningKind::IllegalRecursion(name(member.illegal_need()?)),
                span: self.source.span(member.binding.value.span),
            })
        }));
        // In this order only a cycle needs a hole, whose length may be a wrong guess.
        let is_guess = |need: &Need| matches!(members[need.index].shape, Shape::Guess(_));
        if self.warnings.len() > earlier_warnings
            || members.iter().flat_map(Member::early_needs).any(is_guess)
        {
            return Ok(needs_first(members));
        }
        // OCaml starts with the values that it cannot allocate ahead.
        // A plain function has no effect, so it can come before whatever stores it.
        let mut order = Vec::from_iter(0..members.len());
        order.sort_by_key(|&index| match &members[index] {
            member if has_early_needs && is_function(&member.binding.value) => 0,
            Member {
                shape: Shape::Unknown | Shape::Constant,
                ..
            } => 1,
            _ => 2,
        });
        Ok(order)
    }

    /// The definitions in this order, each after the stand-ins that it is the first to need.
    /// Adds to the identifiers that must be `linked` those that the stand-ins call.
    fn accumulate_members(
        &mut self,
        members: &[Member],
        order: &[usize],
        linked: &mut Vec<Term>,
    ) -> Result<Vec<Term>> {
        let (mut terms, mut is_bound) = (Vec::new(), vec![false; members.len()]);
        for &index in order {
            let member = &members[index];
            let mut discarded = Vec::new();
            for need in member.early_needs() {
                let Member {
                    name,
                    id: needed,
                    shape,
                    ..
                } = &members[need.index];
                let is_kept =
                    |other: &Need| other.index == need.index && other.mode > Mode::Discarded;
                let stand_in = match shape {
                    _ if is_bound[need.index] => continue,
                    Shape::Block(parts) | Shape::Guess(parts) => {
                        funcon("ocaml-light-hole", [Term::literal(*parts)])
                    }
                    Shape::Function => {
                        let code = code_id(needed);
                        let function = once_defined(bound(&code), &name.text);
                        linked.push(id(&code));
                        function_closure(apply(function, given()))
                    }
                    _ if member.needs.iter().any(is_kept) => {
                        let kind = match need.mode {
                            Mode::Returned => ErrorKind::UsedBeforeDefined,
                            _ => ErrorKind::RecursiveValue,
                        };
                        return Err(self.error(kind(spelling(&name.text)), need.span));
                    }
                    _ => {
                        discarded.push(maplet(needed, named("nil")));
                        continue;
                    }
                };
                terms.push(maplet(needed, stand_in));
                is_bound[need.index] = true;
            }
            let definition = match (is_bound[index], member.shape) {
                (true, Shape::Function) => maplet(&code_id(&member.id), member.value.clone()),
                (has_hole, _) => self.define_member(member, has_hole.then(|| bound(&member.id))),
            };
            terms.push(
                discarded
                    .into_iter()
                    .fold(definition, |inner, any| scope(any, inner)),
            );
            is_bound[index] = true;
        }
        Ok(terms)
    }

    fn define_member(&mut self, member: &Member, hole: Option<Term>) -> Term {
        let value = match hole {
            Some(hole) => funcon("ocaml-light-fill", [hole, member.value.clone()]),
            None => member.value.clone(),
        };
        self.define_variable(member.binding, member.name, &member.id, value)
    }
}

fn recursive(ids: Vec<Term>, definitions: Term) -> Term {
    funcon("recursive", [funcon("set", ids), definitions])
}

/// The identifier of a function whose stand-in keeps its name, so that `==` finds just one of them.
fn code_id(id: &str) -> String {
    format!("{id} as written")
}

fn is_function(mut expr: &Expr) -> bool {
    while let ExprKind::Annotated(inner, _) | ExprKind::Coerce(inner, _) = form(expr) {
        expr = inner;
    }
    matches!(form(expr), ExprKind::Fun(..) | ExprKind::Function(_))
}

/// The members in their own order, but each after those that it needs early, unless they need it.
fn needs_first(members: &[Member]) -> Vec<usize> {
    fn place(index: usize, members: &[Member], is_met: &mut [bool], order: &mut Vec<usize>) {
        if !std::mem::replace(&mut is_met[index], true) {
            for need in members[index].early_needs() {
                deeper(|| place(need.index, members, is_met, order));
            }
            order.push(index);
        }
    }
    let (mut is_met, mut order) = (vec![false; members.len()], Vec::new());
    (0..members.len()).for_each(|index| place(index, members, &mut is_met, &mut order));
    order
}
