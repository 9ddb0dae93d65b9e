//! Chooses the cheapest operation for a funcon, given what its operands were lowered to.

use std::rc::Rc;

use super::Lowering;
use crate::ir::{Count, Expr, Site};
use crate::registry::{Builtin, Facts, Purity};
use crate::terms::value::{Kind, Sorts, Tag};
use crate::{Funcon, Symbol, Value};

impl Lowering<'_> {
    /// The cheapest way to apply a funcon over values to these operands.
    pub(crate) fn select_operation(
        &mut self,
        funcon: &Rc<Funcon>,
        mut operands: Vec<Expr>,
        site: Site,
    ) -> Expr {
        let inner = |operand: &Expr, builtin| {
            operand
                .operands_of(builtin)
                .is_some_and(|parts| parts.len() == 1)
        };
        let fused = match (funcon.builtin, operands.as_mut_slice()) {
            (Some(Builtin::Tuple), _) => {
                return self.folder.build(Tag::new(Kind::Tuple, 0), operands);
            }
            (Some(Builtin::And), [first, second]) if are_bounds(first, second) => {
                let otherwise = Expr::Constant(Value::FALSE);
                return Expr::branch(first.take(), second.take(), otherwise, site);
            }
            (Some(Builtin::IsEqual), [test @ Expr::Operation(..), Expr::Constant(truth)])
                if gives_boolean(test) =>
            {
                match truth.as_boolean() {
                    Some(true) => return test.take(),
                    Some(false) => return self.operation("not", [test.take()], site),
                    None => None,
                }
            }
            (Some(Builtin::Optional), [value]) if self.variables.is_single(value) => {
                return value.take();
            }
            (Some(Builtin::Variant), [Expr::Constant(id), payload]) => {
                id.intern();
                match (id.to_symbol(), payload.result_mut()) {
                    (Some(name), Expr::Build(tag, parts))
                        if tag.is(Kind::Tuple) && parts.len() > 1 =>
                    {
                        *tag = Tag::named(Kind::Variant, name);
                        return payload.take();
                    }
                    _ => None,
                }
            }
            (None, [_, Expr::Constant(class), ..]) if funcon.name() == Symbol::OBJECT => {
                class.intern();
                None
            }
            (Some(Builtin::Checked), [cast])
                if let Some([_, Expr::Constant(_)]) = cast.operands_of(Builtin::CastToType) =>
            {
                if let Some(checked) = self.checked_cast(cast, site) {
                    return checked;
                }
                None
            }
            (Some(Builtin::Checked), [element])
                if element.operands_of(Builtin::VectorElement).is_some() =>
            {
                return self.renamed("%checked-element", element.take());
            }
            (Some(Builtin::Assigned), [element])
                if element.operands_of(Builtin::CheckedElement).is_some() =>
            {
                return self.renamed("%element-assigned", element.take());
            }
            (Some(Builtin::Index), [_, elements]) if inner(elements, Builtin::TupleElements) => {
                Some("%tuple-element")
            }
            (Some(Builtin::Index), [_, elements]) if inner(elements, Builtin::VectorElements) => {
                Some("%vector-element")
            }
            (Some(Builtin::Length), [elements]) if inner(elements, Builtin::VectorElements) => {
                Some("%vector-length")
            }
            (Some(builtin @ (Builtin::First | Builtin::Second | Builtin::Third)), [elements])
                if inner(elements, Builtin::TupleElements) =>
            {
                let position =
                    1 + i32::from(builtin != Builtin::First) + i32::from(builtin == Builtin::Third);
                operands.insert(0, Expr::Constant(position.into()));
                Some("%nth")
            }
            (Some(Builtin::Allocate), parts) => {
                if !matches!(parts, [Expr::Constant(sort), _] if sort.is_identical(&Value::ANY_TYPE))
                {
                    self.note(Facts::TYPED_VARIABLES);
                }
                None
            }
            _ => None,
        };
        let Some(name) = fused else {
            return self.folder.operation(funcon, operands, site);
        };
        if let Some(Expr::Operation(_, container, inner_site)) = operands.pop() {
            let single = |part| self.expect(Count::One, part, inner_site);
            operands.extend(Vec::from_iter(container.into_iter().map(single)));
        }
        self.operation(name, operands, site)
    }

    /// Applies another operation to the operands of this one.
    fn renamed(&mut self, name: &str, operation: Expr) -> Expr {
        match operation {
            Expr::Operation(_, operands, site) => self.operation(name, operands, site),
            other => other,
        }
    }

    /// `checked(cast-to-type(V, T))` as a test of `V`, which is then known to pass it.
    fn checked_cast(&mut self, cast: &mut Expr, site: Site) -> Option<Expr> {
        let Expr::Operation(_, operands, inner) = cast else {
            return None;
        };
        let [value, sort] = &mut operands[..] else {
            return None;
        };
        sort.as_constant()?.as_type()?;
        Some(self.block(|lowering| {
            let value = lowering.expect(Count::One, value.take(), *inner);
            let value = lowering.bind(value);
            let test = lowering.operation("is-in-type", [value.clone(), sort.take()], *inner);
            lowering.perform(Expr::guard(test, Expr::fail(site), site));
            value
        }))
    }
}

fn gives_boolean(expr: &Expr) -> bool {
    matches!(expr, Expr::Operation(funcon, ..) if funcon.result_sorts() == Sorts::BOOLEAN)
}

/// Whether both compare one integer with a constant,
/// so that the second is stuck only if the first is.
fn are_bounds(first: &Expr, second: &Expr) -> bool {
    fn bounded(comparison: &Expr) -> Option<&Expr> {
        let [integer, limit] = comparison.operands_of(Builtin::IntegerOrder)? else {
            return None;
        };
        limit.as_constant()?.as_small_integer().map(|_| integer)
    }
    let operands = bounded(first).zip(bounded(second));
    operands.is_some_and(|(first, second)| is_repeated(first, second))
}

/// Whether `second` is sure to give what `first` has just given.
fn is_repeated(first: &Expr, second: &Expr) -> bool {
    match (first, second) {
        (Expr::Variable(a), Expr::Variable(b)) => a == b,
        (Expr::Operation(f, a, _), Expr::Operation(g, b, _)) => {
            let is_same =
                matches!((&a[..], &b[..]), ([a], [b]) if a.is_atom() && is_repeated(a, b));
            is_same && Rc::ptr_eq(f, g) && f.purity != Purity::Effect
        }
        _ => false,
    }
}

#[cfg(test)]
mod tests {
    use crate::driver::testing::optimised;

    #[test]
    fn elements_are_selected_without_listing_them() {
        assert_eq!(
            optimised("index(2, vector-elements read)"),
            "%vector-element(2, read())"
        );
        assert_eq!(optimised("second tuple-elements read"), "%nth(2, read())");
    }

    #[test]
    fn a_range_test_is_two_branches() {
        let range =
            |low, high| format!("and(is-less(unicode-point {low}, 9), is-greater({high}, 1))");
        let given = |test| optimised(&format!("give(read, {test})"));
        assert!(!given(range("given", "unicode-point given")).contains("and("));
        assert!(given(range("given", "given")).contains("and("));
        assert!(given(range("read", "unicode-point read")).contains("and("));
    }
}
