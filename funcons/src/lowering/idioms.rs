//! Lowers the specification's idioms whole, so that they do not cost their literal price.

use super::{Application, Declaration, Lowered, Lowering, Phrase, Scope};
use crate::ir::{Expr, Site};
use crate::registry::{Builtin, Facts};
use crate::terms::value::{Kind, Shape};
use crate::{Funcon, Value};

impl Lowering<'_> {
    /// Lowers an application that is better seen whole than one funcon at a time.
    pub(crate) fn idiom(&mut self, funcon: &Funcon, call: &Application) -> Option<Lowered> {
        let Application {
            arguments,
            scope,
            site,
            ..
        } = call;
        match (funcon.builtin?, arguments.as_slice()) {
            (Builtin::Function, [abstraction]) => Some(
                Expr::Lambda(Box::new(self.lambda(
                    Kind::Function,
                    abstraction,
                    scope,
                    None,
                )?))
                .into(),
            ),
            (builtin @ (Builtin::Match | Builtin::MatchLoosely), [value, pattern]) => self
                .known_binding(
                    value,
                    pattern,
                    builtin == Builtin::MatchLoosely,
                    None,
                    scope,
                    *site,
                )
                .map(Lowered::from),
            (builtin @ (Builtin::CaseMatch | Builtin::CaseMatchLoosely), [pattern, body]) => self
                .known_case(
                    pattern,
                    body,
                    builtin == Builtin::CaseMatchLoosely,
                    scope,
                    *site,
                )
                .map(Lowered::from),
            (Builtin::Else, alternatives) => Some(self.alternatives(alternatives, scope, *site)),
            (Builtin::Effect, [mapped]) => {
                let mapping = self.arguments_of(Builtin::MapSequence, mapped)?;
                let (body, elements) = mapping.split_first()?;
                let source = self.source(elements, scope, self.site(mapped));
                self.for_each(source, *site, |lowering, element| {
                    lowering.given_to(element, body, scope, *site)
                });
                Some(Expr::NULL.into())
            }
            (Builtin::Map, [_, ..]) => self.map_notation(call.phrase, scope).map(Lowered::from),
            (Builtin::Record, [fields]) => Some(self.record(fields, scope, *site).into()),
            (Builtin::Vector, [elements]) => self
                .copied_variables(elements, scope, *site)
                .or_else(|| self.repeated_variables(elements, scope))
                .map(Lowered::from),
            _ => None,
        }
    }

    /// The vector of `left-to-right-map(allocate-initialised-variable(values, given), …)`.
    fn copied_variables(&mut self, mapped: &Phrase, scope: &Scope, site: Site) -> Option<Expr> {
        let mapping = self.arguments_of(Builtin::MapSequence, mapped)?;
        let (allocation, elements) = mapping.split_first()?;
        let [sort, given] = self.parts_of(Builtin::Allocate, allocation)?;
        self.parts_of::<0>(Builtin::Given, &given)?;
        self.constant(&sort, scope)
            .filter(|sort| sort.is_identical(&Value::ANY_TYPE))?;
        let elements = self.operands(elements, scope);
        Some(self.operation("%allocate-vector", elements, site))
    }

    /// The vector of `left-to-right-repeat(X, M, N)`, where `X` allocates a variable from constants.
    fn repeated_variables(&mut self, repeated: &Phrase, scope: &Scope) -> Option<Expr> {
        let arguments = self.arguments_of(Builtin::Repeat, repeated)?;
        let (allocation, bounds) = arguments.split_first()?;
        let parts = match self.parts_of::<1>(Builtin::AllocateEmpty, allocation) {
            Some(parts) => Vec::from(parts),
            None => Vec::from(self.parts_of::<2>(Builtin::Allocate, allocation)?),
        };
        let constants: Vec<Value> = parts
            .iter()
            .map(|part| self.constant(part, scope))
            .collect::<Option<_>>()
            .filter(|_| !self.allows(Facts::THREADS))?;
        self.note(self.funcon_of(allocation)?.implies | Facts::TYPED_VARIABLES);
        let bounds = self.bounds(bounds, scope, self.site(repeated));
        let operands = bounds
            .into_iter()
            .chain(constants.into_iter().map(Expr::Constant));
        Some(self.operation(
            "%allocate-range",
            Vec::from_iter(operands),
            self.site(allocation),
        ))
    }

    /// `record(fields)`, without the map where its names are known.
    fn record(&mut self, fields: &Phrase, scope: &Scope, site: Site) -> Expr {
        if let Some(update) = self.record_update(fields, scope, site) {
            return update;
        }
        let lowered = self.lower(fields, scope);
        if let Lowered::Declaration(declaration @ Declaration { rest: None, .. }) = &lowered {
            let (names, values): (Vec<_>, Vec<_>) = declaration
                .sorted()
                .into_iter()
                .map(|(name, binding)| (name, binding.atom().clone()))
                .unzip();
            if let Some(shape) = Shape::of_sorted(&names) {
                return self.folder.build(shape.tag(), values);
            }
        }
        let map = self.value_of(lowered, site);
        self.operation("record", [map], site)
    }

    /// `record(map-override({"f" |-> X}, …, record-map(R)))`.
    fn record_update(&mut self, fields: &Phrase, scope: &Scope, site: Site) -> Option<Expr> {
        let maps = self.arguments_of(Builtin::MapOverride, fields)?;
        let (original, changes) = maps.split_last()?;
        let original = self
            .parts_of(Builtin::Checked, original)
            .map_or(original.clone(), |[inner]| inner);
        let [record] = self.parts_of(Builtin::RecordMap, &original)?;
        changes
            .iter()
            .try_for_each(|map| self.named_entries(map, scope).map(drop))?;
        let mut changed = Declaration::default();
        for map in changes {
            let earlier_wins = self.map_notation(map, scope)?;
            changed.known.splice(0..0, earlier_wins.known);
        }
        let mut operands = vec![self.value(&record, scope, self.site(&original))];
        for (name, binding) in changed.sorted() {
            operands.extend([
                Expr::Constant(name.into()),
                self.operation("%optional", [binding.atom().clone()], site),
            ]);
        }
        Some(self.operation("%record-update", operands, site))
    }
}

#[cfg(test)]
mod tests {
    use crate::driver::testing::optimised;
    use crate::library::testing::check;

    #[test]
    fn composite_values_are_built_in_one_step() {
        assert_eq!(optimised(r#"variant("C", tuple(read, 1))"#), "C<read(), 1>");
        assert_eq!(
            optimised(r#"record(collateral({"y" |-> 1}, {"x" |-> read}))"#),
            "Record(x,y)<read(), 1>"
        );
    }

    #[test]
    fn a_counted_loop_builds_no_sequence() {
        let source = "effect left-to-right-map(print given, reverse integer-sequence(1, 3))";
        assert!(!optimised(source).contains("sequence"));
        check(&[(source, "3; 2; 1; null-value")]);
    }

    #[test]
    fn idioms_are_stuck_where_their_parts_are() {
        check(&[
            (
                "index(1, vector-elements tuple(1))",
                "stuck vector-elements",
            ),
            ("index(true, vector-elements vector(1))", "stuck index"),
            ("third tuple-elements tuple(1)", "stuck third"),
            (
                r#"record(map-override({"a" |-> 1}, record-map 1))"#,
                "stuck record-map",
            ),
            (
                r#"record(map-override({"a" |-> 1}, {"a" |-> 2}, record-map record {"b" |-> 3}))"#,
                r#"record({"a" |-> 1, "b" |-> 3})"#,
            ),
        ]);
    }
}
