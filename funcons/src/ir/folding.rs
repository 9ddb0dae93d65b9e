//! Constant folding: applies pure funcons at compile time, by calling the library's own functions.

use std::rc::Rc;

use super::{Expr, Site};
use crate::registry::{Behaviour, Builtin, Entities, Purity};
use crate::terms::value::{Kind, Tag};
use crate::{Context, Funcon, Registry, Transcript, Value};

/// An integer argument beyond this may be a size or an exponent, too dear to try in dead code.
const MODEST: i64 = 1 << 10;

pub(crate) struct Folder {
    registry: Registry,
    /// Pure funcons touch no entity, but their calling convention needs some.
    entities: Entities,
}

impl Folder {
    pub(crate) fn new(registry: &Registry) -> Self {
        Self {
            registry: registry.clone(),
            entities: Entities::default(),
        }
    }

    pub(crate) fn can_fold(&self, funcon: &Funcon) -> bool {
        let is_operation = matches!(
            funcon.behaviour(),
            Behaviour::Native(_) | Behaviour::Constructor | Behaviour::Type(_)
        );
        is_operation && funcon.purity != Purity::Effect
    }

    /// The result, unless the funcon has effects, may be dear, or gives no result.
    pub(crate) fn fold(&mut self, funcon: &Funcon, values: &[Value]) -> Option<Value> {
        let is_modest = |value: &Value| match value.as_small_integer() {
            Some(number) => number.abs() <= MODEST,
            None => {
                !value.is_integer()
                    && value
                        .as_bytes()
                        .is_none_or(|bytes| bytes.len() as i64 <= MODEST)
            }
        };
        let is_cheap = funcon.purity == Purity::Total
            || funcon
                .builtin
                .is_some_and(|builtin| builtin != Builtin::IntegerSequence)
            || funcon.primitive.is_some()
                && values.iter().all(|value| !value.tag().is(Kind::BigInteger))
            || values.iter().all(is_modest);
        if !self.can_fold(funcon) || !is_cheap {
            return None;
        }
        let mut context = Context {
            entities: &mut self.entities,
            registry: &self.registry,
            host: &mut Transcript::default(),
        };
        funcon.call(&mut context, values).ok()
    }

    pub(crate) fn operation(
        &mut self,
        funcon: &Rc<Funcon>,
        mut operands: Vec<Expr>,
        site: Site,
    ) -> Expr {
        // Folding the chain of bindings would copy it at each step, only for it to be dead code.
        let is_chain = funcon.builtin == Some(Builtin::Extend);
        if let (Some(Builtin::RecordSelect | Builtin::MapLookup), [_, Expr::Constant(key)]) =
            (funcon.builtin, &mut *operands)
        {
            key.intern();
        }
        let folded = constants(&operands)
            .filter(|_| !is_chain)
            .and_then(|values| self.fold(funcon, &values));
        folded.map_or_else(
            || Expr::Operation(funcon.clone(), operands, site),
            Expr::Constant,
        )
    }

    /// Applies the library's operation of this name.
    pub(crate) fn named(&mut self, name: &str, operands: impl Into<Vec<Expr>>, site: Site) -> Expr {
        match self.registry.shared(name.into()).cloned() {
            Some(funcon) => self.operation(&funcon, operands.into(), site),
            None => Expr::Stuck(operands.into(), site),
        }
    }

    pub(crate) fn build(&self, tag: Tag, fields: Vec<Expr>) -> Expr {
        match constants(&fields) {
            Some(values)
                if fields.iter().all(|field| {
                    field
                        .as_constant()
                        .is_some_and(|value| !value.is_sequence())
                }) =>
            {
                Expr::Constant(Value::block(tag, values))
            }
            _ => Expr::Build(tag, fields),
        }
    }
}

/// The operands' values with sequences spliced, if all are constants.
fn constants(operands: &[Expr]) -> Option<smallvec::SmallVec<[Value; 4]>> {
    let all = operands.iter().map(Expr::as_constant);
    all.clone()
        .all(|value| value.is_some())
        .then(|| all.flatten().flat_map(Value::spread).cloned().collect())
}

#[cfg(test)]
mod tests {
    use crate::driver::testing::optimised;

    #[test]
    fn constants_fold_through_bindings_and_branches() {
        let source = r#"scope(bind("x", integer-add(1, 2)), if-true-else(is-less(bound "x", 5), [bound "x"], read))"#;
        assert_eq!(optimised(source), "[3]");
    }

    #[test]
    fn what_is_stuck_or_dear_is_left_for_the_run() {
        assert_eq!(optimised("integer-add(1, true)"), "integer-add(1, true)");
        assert_eq!(
            optimised("integer-power(7, 9000000)"),
            "integer-power(7, 9000000)"
        );
    }
}
