//! `let rec`.
//!
//! `recursive` gives its identifiers their values only once all of them are computed, which is
//! soon enough for a use inside a function or `lazy`. OCaml also lets a definition store another
//! in data, as in `let rec f x = … and table = [f]`. Such definitions are accumulated, each after
//! those that it stores. Data that contains itself has no such order, and is refused unless
//! `knots` can break the cycle.

use funcons::Term;
use ocaml_light::ast::{Binding, Expr, ExprKind, Name, Span};
use ocaml_light::grow_stack;
use rustc_hash::FxHashSet;

use super::definitions::{bound_id, collateral, member_id};
use super::names::spelling;
use super::{Result, Translator};
use crate::ErrorKind;
use crate::library::Module;
use crate::terms::{empty_map, funcon, id, sequential};

/// A use of a variable, outside any function or `lazy`, while `let rec` is still defining it.
pub(super) struct EarlyUse {
    /// The variable's age in the scope.
    pub(super) age: usize,
    pub(super) span: Span,
}

/// A use that only stores the value of the binding at `index`.
struct Need {
    index: usize,
    span: Span,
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
        let (bindings, knots) = self.untie(bindings, &names);
        let values = self.define_together(&bindings, &names, module)?;
        if knots.is_empty() {
            return Ok(values);
        }
        let assignments = self.locally(|this| {
            this.add_variables(names.iter().copied());
            knots
                .into_iter()
                .map(|knot| this.tie(knot))
                .collect::<Result<Vec<_>>>()
        })?;
        Ok(funcon(
            "accumulate",
            [values, sequential(assignments, empty_map())],
        ))
    }

    fn define_together(&mut self, bindings: &[Binding], names: &[&Name], module: Module) -> Result {
        self.locally(|this| {
            let first_age = this.scope.age();
            for name in names {
                this.scope
                    .add_variable(&name.text, member_id(module, name), Some(this.delays));
            }
            let (mut terms, mut needs) = (Vec::new(), Vec::new());
            for binding in bindings {
                let earlier_uses = this.early_uses.len();
                terms.push(this.define_value(binding, module)?);
                let is_own = |used: &mut EarlyUse| used.age >= first_age;
                let uses = this.early_uses.extract_if(earlier_uses.., is_own);
                let own = uses.map(|EarlyUse { age, span }| Need {
                    index: age - first_age,
                    span,
                });
                needs.push(own.collect());
            }
            let values = this.arrange(bindings, names, terms, &needs)?;
            let ids = names.iter().map(|name| id(&member_id(module, name)));
            Ok(funcon("recursive", [funcon("set", ids), values]))
        })
    }

    /// Combines the `terms` of the bindings so that each has what it needs.
    fn arrange(
        &self,
        bindings: &[Binding],
        names: &[&Name],
        terms: Vec<Term>,
        needs: &[Vec<Need>],
    ) -> Result {
        if needs.iter().all(Vec::is_empty) {
            return Ok(collateral(terms));
        }
        let refuse = |kind: fn(String) -> ErrorKind, need: &Need| {
            self.error(kind(spelling(&names[need.index].text)), need.span)
        };
        for (binding, needs) in bindings.iter().zip(needs) {
            let stored = stored_variables(&binding.value);
            if let Some(need) = needs.iter().find(|need| !stored.contains(&need.span.start)) {
                return Err(refuse(ErrorKind::UsedBeforeDefined, need));
            }
        }
        let order = needs_first(needs).map_err(|need| refuse(ErrorKind::RecursiveValue, need))?;
        let terms = order.into_iter().map(|index| terms[index].clone());
        Ok(funcon("accumulate", terms))
    }
}

/// Where each variable starts that `expr` does no more than make a part of its result.
fn stored_variables(expr: &Expr) -> FxHashSet<u32> {
    let mut starts = FxHashSet::default();
    let mut pending = vec![expr];
    while let Some(expr) = pending.pop() {
        match &expr.kind {
            ExprKind::Var(path) => _ = starts.insert(path.span.start),
            ExprKind::Tuple(parts) | ExprKind::List(parts) | ExprKind::Array(parts) => {
                pending.extend(parts);
            }
            ExprKind::Cons(head, tail) => pending.extend([&**head, tail]),
            ExprKind::Record { fields, .. } => {
                pending.extend(fields.iter().map(|field| &field.value));
            }
            ExprKind::Apply(function, arguments) if is_ref(function) => pending.extend(arguments),
            ExprKind::Sequence(steps) => pending.extend(steps.last()),
            ExprKind::Construct(_, Some(inner))
            | ExprKind::Variant(_, Some(inner))
            | ExprKind::Annotated(inner, _)
            | ExprKind::Coerce(inner, _)
            | ExprKind::Let(_, inner)
            | ExprKind::LetException(_, inner)
            | ExprKind::Open(_, inner) => pending.push(inner),
            _ => {}
        }
    }
    starts
}

fn is_ref(function: &Expr) -> bool {
    matches!(&function.kind, ExprKind::Var(path) if path.name == "ref")
}

/// The bindings in their own order, but each after those that it needs; or a need on a cycle.
fn needs_first(needs: &[Vec<Need>]) -> std::result::Result<Vec<usize>, &Need> {
    let mut search = Search {
        needs,
        marks: vec![Mark::New; needs.len()],
        order: Vec::new(),
    };
    (0..needs.len()).try_for_each(|index| search.place(index))?;
    Ok(search.order)
}

#[derive(Clone, Copy, PartialEq)]
enum Mark {
    New,
    Waiting,
    Placed,
}

struct Search<'n> {
    needs: &'n [Vec<Need>],
    marks: Vec<Mark>,
    order: Vec<usize>,
}

impl<'n> Search<'n> {
    fn place(&mut self, index: usize) -> std::result::Result<(), &'n Need> {
        if self.marks[index] == Mark::Placed {
            return Ok(());
        }
        self.marks[index] = Mark::Waiting;
        for need in &self.needs[index] {
            if self.marks[need.index] == Mark::Waiting {
                return Err(need);
            }
            grow_stack(|| self.place(need.index))?;
        }
        self.marks[index] = Mark::Placed;
        self.order.push(index);
        Ok(())
    }
}
