//! Records that contain themselves through a mutable field: `let rec node = {next = node}`.
//!
//! Such a field starts out holding `()`, and is assigned once `let rec` has made every record.

use std::borrow::Cow;

use funcons::Term;
use ocaml_light::ast::{Binding, Constant, Expr, ExprKind, FieldExpr, Name};

use super::definitions::bound_id;
use super::names::spelling;
use super::{Result, Translator};
use crate::terms::{bound, funcon, record_select};

/// A field that is yet to get its value.
pub(super) struct Knot {
    /// The term for the field's variable.
    variable: Term,
    value: Expr,
}

impl Translator<'_> {
    /// The bindings without their knots, and the knots. `names` are the variables that they define.
    pub(super) fn untie<'b>(
        &self,
        bindings: &'b [Binding],
        names: &[&Name],
    ) -> (Cow<'b, [Binding]>, Vec<Knot>) {
        let (mut untied, mut knots) = (Cow::Borrowed(bindings), Vec::new());
        let is_knot = |field: &FieldExpr| {
            self.records.is_mutable(&field.field.name) && only_stores(&field.value, names)
        };
        for (index, binding) in bindings.iter().enumerate() {
            let Some(name) = bound_id(&binding.pattern) else {
                continue;
            };
            let ExprKind::Record { fields, .. } = &payload(&binding.value).kind else {
                continue;
            };
            if !fields.iter().any(is_knot) {
                continue;
            }
            let whole = bound(&spelling(&name.text));
            let (record, fields) = written_record(&mut untied.to_mut()[index].value, whole);
            for field in fields.iter_mut().filter(|field| is_knot(field)) {
                let unit = Expr::new(ExprKind::Constant(Constant::Unit), field.value.span);
                knots.push(Knot {
                    variable: record_select(record.clone(), &field.field.name),
                    value: std::mem::replace(&mut field.value, unit),
                });
            }
        }
        (untied, knots)
    }

    pub(super) fn tie(&mut self, knot: Knot) -> Result {
        Ok(funcon(
            "assign",
            [knot.variable, self.evaluate(&knot.value)?],
        ))
    }
}

/// What is left of `expr` without the constructors and annotations around it.
fn payload(mut expr: &Expr) -> &Expr {
    while let ExprKind::Construct(_, Some(inner)) | ExprKind::Annotated(inner, _) = &expr.kind {
        expr = inner;
    }
    expr
}

/// The term that finds the [`payload`] of `expr` in its value, `whole`; and the payload's fields.
fn written_record(mut expr: &mut Expr, mut whole: Term) -> (Term, &mut [FieldExpr]) {
    loop {
        expr = match &mut expr.kind {
            ExprKind::Annotated(inner, _) => inner,
            ExprKind::Construct(_, Some(inner)) => {
                whole = funcon("variant-value", [whole]);
                inner
            }
            ExprKind::Record { fields, .. } => return (whole, fields),
            _ => return (whole, &mut []),
        };
    }
}

/// Whether `expr` holds one of the variables, and computing it later could make no difference.
fn only_stores(expr: &Expr, names: &[&Name]) -> bool {
    let (mut pending, mut holds_one) = (vec![expr], false);
    while let Some(expr) = pending.pop() {
        match &payload(expr).kind {
            ExprKind::Var(path) => {
                holds_one |=
                    path.modules.is_empty() && names.iter().any(|name| name.text == path.name);
            }
            ExprKind::Tuple(parts) | ExprKind::List(parts) | ExprKind::Array(parts) => {
                pending.extend(parts)
            }
            ExprKind::Cons(head, tail) => pending.extend([&**head, tail]),
            ExprKind::Constant(_) | ExprKind::Construct(..) => {}
            _ => return false,
        }
    }
    holds_one
}
