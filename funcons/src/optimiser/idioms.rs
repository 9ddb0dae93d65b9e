//! Gives the specification's idioms their direct operations,
//! so they do not cost their literal price.

use std::rc::Rc;

use base::deeper;
use rustc_hash::FxHashSet;

use super::Declaration;
use crate::compiler::ir::{Count, Expr, Site};
use crate::compiler::lowering::{Application, Lowered, Lowering, Phrase, Scope};
use crate::compiler::{Builtin, Facts};
use crate::registry::Purity;
use crate::value::{Kind, Shape, Tag};
use crate::{Funcon, Symbol, TermKind, Value};

/// Each level of a term is asked whether it is constant, so looking all the way down is quadratic.
const CONSTANT_DEPTH: u32 = 24;

impl Lowering<'_> {
    /// The value of a phrase that is sure to compute it and do nothing else. Lowers nothing.
    pub(crate) fn constant(&mut self, phrase: &Phrase, scope: &Scope) -> Option<Value> {
        self.constant_within(CONSTANT_DEPTH, phrase, scope)
    }

    fn constant_within(&mut self, depth: u32, phrase: &Phrase, scope: &Scope) -> Option<Value> {
        let depth = depth.checked_sub(1)?;
        if let TermKind::Literal(value) = phrase.term.kind() {
            return value.is_ground().then(|| value.clone());
        }
        if let Some(value) = phrase.meta_value() {
            return value
                .as_constant()
                .filter(|value| !value.is_sequence())
                .cloned();
        }
        let funcon = self
            .funcon_of(phrase)
            .filter(|funcon| self.optimise && funcon.shape().admits(phrase.arguments().len()))?;
        deeper(|| {
            match (
                funcon.builtin,
                funcon.definition(),
                phrase.arguments().as_slice(),
            ) {
                (Some(Builtin::Bound), _, [name]) => scope
                    .bindings
                    .constant(self.known_name(name, scope)?)
                    .cloned(),
                (_, Some(body), []) if !self.is_recursive(funcon, body) => {
                    self.constant_within(depth, &Phrase::new(body), scope)
                }
                (_, None, arguments) if self.folder.can_fold(funcon) => {
                    let values: Option<Vec<Value>> = arguments
                        .iter()
                        .map(|argument| self.constant_within(depth, argument, scope))
                        .collect();
                    self.folder
                        .fold(funcon, &values?)
                        .filter(|value| !value.is_sequence())
                }
                _ => None,
            }
        })
    }

    /// The identifier that a phrase is sure to compute, if that is a string.
    pub(crate) fn known_name(&mut self, phrase: &Phrase, scope: &Scope) -> Option<Symbol> {
        self.constant(phrase, scope)?.to_symbol()
    }

    /// The entries of `{"x" |-> X, …}`, if the names are known and distinct. Lowers nothing.
    pub(super) fn named_entries(
        &mut self,
        phrase: &Phrase,
        scope: &Scope,
    ) -> Option<Vec<(Symbol, Phrase)>> {
        let entries = self.arguments_of(Builtin::Map, phrase)?;
        let mut names = FxHashSet::default();
        let entry = |entry: &Phrase| {
            let [name, value] = self.parts_of(Builtin::Tuple, entry)?;
            Some((
                self.known_name(&name, scope)
                    .filter(|&name| names.insert(name))?,
                value,
            ))
        };
        entries.iter().map(entry).collect()
    }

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
                let source = self.source(elements, scope, mapped.site());
                self.for_each(source, *site, |lowering, element| {
                    lowering.given_to(element, body, scope, *site)
                });
                Some(Expr::NULL.into())
            }
            (Builtin::Map, [_, ..]) => self.map_notation(call.phrase, scope).map(Lowered::from),
            (Builtin::Record, [fields]) => Some(self.record(fields, scope, *site).into()),
            (Builtin::Vector, [mapped]) => {
                let mapping = self.arguments_of(Builtin::MapSequence, mapped)?;
                let (allocation, elements) = mapping.split_first()?;
                let [sort, given] = self.parts_of(Builtin::Allocate, allocation)?;
                self.parts_of::<0>(Builtin::Given, &given)?;
                self.constant(&sort, scope)
                    .filter(|sort| sort.is_identical(&Value::ANY_TYPE))?;
                let elements = self.operands(elements, scope);
                Some(self.operation("%allocate-vector", elements, *site).into())
            }
            _ => None,
        }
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
        let mut operands = vec![self.value(&record, scope, original.site())];
        for (name, binding) in changed.sorted() {
            operands.extend([
                Expr::Constant(name.into()),
                self.operation("%optional", [binding.atom().clone()], site),
            ]);
        }
        Some(self.operation("%record-update", operands, site))
    }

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
            (Some(Builtin::Optional), [value]) if self.variables.is_single(value) => {
                return value.take();
            }
            (Some(Builtin::Variant), [Expr::Constant(id), payload]) => {
                intern(id);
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
            (Some(Builtin::RecordSelect | Builtin::MapLookup), [_, Expr::Constant(key)]) => {
                intern(key);
                None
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

/// Makes a string that serves as a key compare in one step.
fn intern(key: &mut Value) {
    if let Some(name) = key.as_bytes().and_then(Symbol::try_new) {
        *key = name.into();
    }
}

#[cfg(test)]
mod tests {
    use crate::library::testing::check;
    use crate::optimiser::testing::optimised;

    #[test]
    fn elements_are_selected_without_listing_them() {
        assert_eq!(
            optimised("index(2, vector-elements read)"),
            "%vector-element(2, read())"
        );
        assert_eq!(optimised("second tuple-elements read"), "%nth(2, read())");
    }

    #[test]
    fn composite_values_are_built_in_one_step() {
        assert_eq!(optimised(r#"variant("C", tuple(read, 1))"#), "C<read(), 1>");
        assert_eq!(
            optimised(r#"record(collateral({"y" |-> 1}, {"x" |-> read}))"#),
            "Record<read(), 1>"
        );
    }

    #[test]
    fn a_counted_loop_builds_no_sequence() {
        let source = "effect left-to-right-map(print given, reverse integer-sequence(1, 3))";
        assert!(!optimised(source).contains("sequence"));
        check(&[(source, "3; 2; 1; null-value")]);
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
