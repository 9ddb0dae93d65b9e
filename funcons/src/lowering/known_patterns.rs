//! Recognises the patterns whose shape is known, so that no pattern value or map is ever built.
//!
//! Recognition looks only at terms and lowers nothing, so a pattern that turns out unknown leaves
//! no trace and takes the general path. Guards and views are lowered afterwards.

use base::deeper;
use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::{Binding, Declaration, Lowering, Phrase, Scope};
use crate::ir::{Count, Expr, Match, Pattern, Site, Test, Var};
use crate::registry::{Behaviour, Builtin};
use crate::terms::value::{Sorts, Tag};
use crate::{Span, Symbol, Term, Value, View};

pub(super) struct KnownPattern {
    pattern: Pattern,
    span: Option<Span>,
    names: IndexMap<Symbol, Var, FxBuildHasher>,
    /// Each guard or view: the variable for its given value, its term,
    /// and who needs one value of it.
    computations: Vec<(Var, Phrase, Site)>,
    /// The views that only allocate a variable for a name after the last test, last first.
    allocations: Vec<(Var, (Var, Phrase, Site))>,
}

impl KnownPattern {
    /// The name, if the pattern does nothing but bind one.
    pub(super) fn sole_name(&self) -> Option<Symbol> {
        self.names
            .keys()
            .next()
            .copied()
            .filter(|_| matches!(self.pattern, Pattern::Bind(_)) && self.allocations.is_empty())
    }
}

/// The names of a pattern, with the allocations that were taken out of it.
pub(super) struct Bound {
    names: IndexMap<Symbol, Var, FxBuildHasher>,
    allocations: Vec<(Var, (Var, Phrase, Site))>,
}

struct Recogniser<'l, 'a> {
    lowering: &'l mut Lowering<'a>,
    scope: &'l Scope,
    names: IndexMap<Symbol, Var, FxBuildHasher>,
    /// The names bound so far on the current path through the alternatives.
    bound: Vec<Symbol>,
    computations: Vec<(Var, Phrase, Site)>,
}

impl Lowering<'_> {
    pub(super) fn known_pattern(
        &mut self,
        phrase: &Phrase,
        loosely: bool,
        scope: &Scope,
    ) -> Option<KnownPattern> {
        let mut recogniser = Recogniser {
            lowering: self,
            scope,
            names: IndexMap::default(),
            bound: Vec::new(),
            computations: Vec::new(),
        };
        let pattern = recogniser.pattern(phrase, loosely)?;
        let Recogniser {
            names,
            bound,
            computations,
            ..
        } = recogniser;
        // A name bound twice makes the match fail, but only after its parts have run.
        (bound.len() == names.len()).then_some(KnownPattern {
            pattern,
            span: phrase.span,
            names,
            computations,
            allocations: Vec::new(),
        })
    }

    /// Takes the views that allocate out of the end of the pattern, to run as its first statements.
    /// Their variables can then be kept in registers.
    pub(super) fn postpone_allocations(&self, known: &mut KnownPattern) {
        let KnownPattern {
            pattern,
            computations,
            allocations,
            ..
        } = known;
        let mut pending = vec![pattern];
        while let Some(pattern) = pending.pop() {
            let is_allocation = |(_, phrase, _): &mut (Var, Phrase, Site)| {
                self.arguments_of(Builtin::Allocate, phrase).is_some()
            };
            if let Pattern::View {
                subject,
                computation,
                ref result,
                ..
            } = *pattern
                && let [Pattern::Bind(name)] = result[..]
                && computation + 1 == computations.len()
                && let Some(allocation) = computations.pop_if(is_allocation)
            {
                allocations.push((name, allocation));
                *pattern = Pattern::Bind(subject);
            }
            match pattern {
                Pattern::Any | Pattern::Bind(_) => {}
                Pattern::All(parts) => pending.extend(parts),
                // Its test comes after whatever stands before it.
                Pattern::Shape(_, parts, _) | Pattern::List(parts, _) => {
                    pending = Vec::from_iter(parts)
                }
                _ => break,
            }
        }
    }

    /// The match of `subject` with an empty body, and what gives its body the bindings.
    pub(super) fn known_match(
        &mut self,
        subject: Expr,
        known: KnownPattern,
        scope: &Scope,
        site: Site,
    ) -> (Match, Bound) {
        let mut matching = Match::new(subject, known.pattern, Expr::NULL, Expr::fail(site));
        matching.cases[0].span = known.span;
        for (given, phrase, site) in known.computations {
            let computation = self.expr(&phrase, &scope.giving(Expr::Variable(given)));
            matching
                .computations
                .push(self.expect(Count::One, computation, site));
        }
        let KnownPattern {
            names, allocations, ..
        } = known;
        (matching, Bound { names, allocations })
    }

    /// The bindings of a pattern that has just matched.
    pub(super) fn matched(&mut self, bound: Bound, scope: &Scope) -> Declaration {
        let mut allocated = FxHashMap::default();
        for (name, (given, phrase, site)) in bound.allocations.into_iter().rev() {
            allocated.insert(
                name,
                self.value(&phrase, &scope.giving(Expr::Variable(given)), site),
            );
        }
        let binding = |(name, variable)| {
            (
                name,
                Binding::Value(
                    allocated
                        .remove(&variable)
                        .unwrap_or(Expr::Variable(variable)),
                ),
            )
        };
        Declaration::of(bound.names.into_iter().map(binding).collect())
    }
}

impl Recogniser<'_, '_> {
    fn all(&mut self, phrases: &[Phrase], loosely: bool) -> Option<Vec<Pattern>> {
        phrases
            .iter()
            .map(|phrase| self.pattern(phrase, loosely))
            .collect()
    }

    /// A phrase that computes a pattern, simple or structured.
    fn pattern(&mut self, phrase: &Phrase, loosely: bool) -> Option<Pattern> {
        deeper(|| {
            let funcon = self.lowering.funcon_of(phrase);
            let site = Site {
                name: if loosely { "match-loosely" } else { "match" }.into(),
                ..self.lowering.site(phrase)
            };
            let arguments = phrase.arguments();
            Some(
                match (
                    funcon.and_then(|funcon| funcon.builtin),
                    arguments.as_slice(),
                ) {
                    (Some(Builtin::PatternAny), []) => Pattern::Any,
                    (Some(Builtin::PatternBind), [name]) => self.bind(name)?,
                    (Some(Builtin::PatternUnite), parts @ [_, _]) => {
                        Pattern::All(self.all(parts, false)?)
                    }
                    (Some(Builtin::PatternElse), parts @ [_, _]) => {
                        self.either(parts, |this, part| this.pattern(part, false))?
                    }
                    (Some(Builtin::PatternType), [sort]) => {
                        let sort = self
                            .lowering
                            .constant(sort, self.scope)
                            .filter(|sort| sort.as_type().is_some())?;
                        let test =
                            Term::apply("is-in-type", [Term::name("given"), Term::literal(sort)]);
                        self.guard(&phrase.part(&test), true, self.lowering.site(phrase))
                    }
                    (Some(Builtin::Bound), [name]) if self.is_unknown_integer(name) => {
                        let test =
                            Term::apply("is-equal", [Term::name("given"), phrase.term.clone()]);
                        self.guard(&phrase.part(&test), true, self.lowering.site(phrase))
                    }
                    (Some(Builtin::Pattern), [abstraction]) => {
                        self.body(&self.lowering.abstraction_body(abstraction)?.0)?
                    }
                    (Some(Builtin::List), parts) => Pattern::List(self.all(parts, loosely)?, site),
                    (Some(Builtin::Tuple), parts) => {
                        shape(Symbol::TUPLE, self.all(parts, loosely)?, site)?
                    }
                    (Some(Builtin::Variant), [name, payload]) => {
                        let name = self.lowering.known_name(name, self.scope)?;
                        match self.lowering.constant(phrase, self.scope) {
                            Some(value) => constant(&value, site)?,
                            None => variant(name, self.pattern(payload, loosely)?, site),
                        }
                    }
                    (Some(Builtin::Record), [fields]) if loosely => self.record(fields, site)?,
                    (None | Some(Builtin::Vector), parts)
                        if funcon.is_some_and(|funcon| {
                            matches!(funcon.behaviour(), Behaviour::Constructor)
                                && funcon.shape().admits(parts.len())
                        }) =>
                    {
                        shape(funcon?.name(), self.all(parts, loosely)?, site)?
                    }
                    _ => constant(&self.lowering.constant(phrase, self.scope)?, site)?,
                },
            )
        })
    }

    /// A phrase that matches the given value: the body of a simple pattern.
    fn body(&mut self, phrase: &Phrase) -> Option<Pattern> {
        deeper(|| {
            let arguments = phrase.arguments();
            let site = self.lowering.site(phrase);
            Some(
                match (
                    self.lowering.funcon_of(phrase)?.builtin?,
                    arguments.as_slice(),
                ) {
                    (Builtin::Collateral, parts) => Pattern::All(
                        parts
                            .iter()
                            .map(|part| self.body(part))
                            .collect::<Option<_>>()?,
                    ),
                    (Builtin::Else, parts @ [_, _, ..]) => self.either(parts, Self::body)?,
                    (builtin @ (Builtin::Match | Builtin::MatchLoosely), [value, pattern]) => {
                        let pattern = self.pattern(pattern, builtin == Builtin::MatchLoosely)?;
                        self.view(value, pattern, site)
                    }
                    (Builtin::BindValue, [name, value]) => {
                        let pattern = self.bind(name)?;
                        self.view(
                            value,
                            pattern,
                            Site {
                                name: "bind-value".into(),
                                ..site
                            },
                        )
                    }
                    (Builtin::Map, _) => {
                        let mut parts = Vec::new();
                        for (name, value) in self.lowering.named_entries(phrase, self.scope)? {
                            let is_one_value = self.is(Builtin::Given, &value)
                                || self.lowering.funcon_of(&value).is_none_or(|funcon| {
                                    funcon.shape().gives_one_value
                                        && !funcon.shape().passes_result_on
                                });
                            let pattern = is_one_value.then(|| self.bind_name(name))?;
                            parts.push(self.view(&value, pattern, site));
                        }
                        conjunction(parts)
                    }
                    (Builtin::IfTrueElse, [condition, yes, no]) => self.conditional(
                        condition,
                        yes,
                        no,
                        Site {
                            name: "if-true-else".into(),
                            ..site
                        },
                    )?,
                    (Builtin::Sequential, [check, rest]) => {
                        let [condition] = self.lowering.parts_of(Builtin::CheckTrue, check)?;
                        Pattern::All(vec![
                            self.guard(
                                &condition,
                                true,
                                Site {
                                    name: "check-true".into(),
                                    ..site
                                },
                            ),
                            self.body(rest)?,
                        ])
                    }
                    _ => return None,
                },
            )
        })
    }

    fn conditional(
        &mut self,
        condition: &Phrase,
        yes: &Phrase,
        no: &Phrase,
        site: Site,
    ) -> Option<Pattern> {
        if let (true, Some((head, tail))) =
            (self.is(Builtin::Fail, yes), self.cons_idiom(condition, no))
        {
            return Some(Pattern::Cons(
                self.all(&[head, tail], false)?,
                Site {
                    name: "list-head".into(),
                    ..site
                },
            ));
        }
        let (expected, rest) = match (self.is(Builtin::Fail, yes), self.is(Builtin::Fail, no)) {
            (false, true) => (true, yes),
            (true, false) => (false, no),
            _ => return None,
        };
        Some(Pattern::All(vec![
            self.guard(condition, expected, site),
            self.body(rest)?,
        ]))
    }

    /// The two patterns, where `condition` is `is-equal(given, [])` and `rest` is
    /// `collateral(match(head(given), P1), match(tail(given), P2))`.
    fn cons_idiom(&mut self, condition: &Phrase, rest: &Phrase) -> Option<(Phrase, Phrase)> {
        let [given, nil] = self.lowering.parts_of(Builtin::IsEqual, condition)?;
        let tests_nil = self.is(Builtin::Given, &given)
            && self.lowering.constant(&nil, self.scope)? == Value::NIL;
        let [head, tail] = self
            .lowering
            .parts_of(Builtin::Collateral, rest)
            .filter(|_| tests_nil)?;
        let part = |selector, phrase: &Phrase| {
            let [selected, pattern] = self.lowering.parts_of(Builtin::Match, phrase)?;
            let [list] = self.lowering.parts_of(selector, &selected)?;
            self.is(Builtin::Given, &list).then_some(pattern)
        };
        Some((part(Builtin::Head, &head)?, part(Builtin::Tail, &tail)?))
    }

    fn record(&mut self, fields: &Phrase, site: Site) -> Option<Pattern> {
        let maps = self
            .lowering
            .arguments_of(Builtin::MapUnite, fields)
            .unwrap_or_else(|| smallvec::smallvec![fields.clone()]);
        let entries: Option<Vec<_>> = maps
            .iter()
            .map(|map| self.lowering.named_entries(map, self.scope))
            .collect();
        let mut entries = entries?.concat();
        // `match-loosely` takes the keys in their order.
        entries.sort_by_key(|(name, _)| name.bytes());
        if entries.is_empty() || entries.windows(2).any(|pair| pair[0].0 == pair[1].0) {
            return None;
        }
        let field = |(name, pattern): &(Symbol, Phrase)| {
            Some(Pattern::Shape(
                Test::Field(*name),
                vec![self.pattern(pattern, true)?],
                site,
            ))
        };
        entries
            .iter()
            .map(field)
            .collect::<Option<_>>()
            .map(Pattern::All)
    }

    fn either(
        &mut self,
        alternatives: &[Phrase],
        recognise: impl Fn(&mut Self, &Phrase) -> Option<Pattern>,
    ) -> Option<Pattern> {
        let outside = self.bound.len();
        let mut first: Option<FxHashSet<Symbol>> = None;
        let mut patterns = Vec::new();
        for alternative in alternatives {
            self.bound.truncate(outside);
            patterns.push(recognise(self, alternative)?);
            let names: FxHashSet<Symbol> = self.bound[outside..].iter().copied().collect();
            if names.len() != self.bound.len() - outside
                || *first.get_or_insert_with(|| names.clone()) != names
            {
                return None;
            }
        }
        Some(Pattern::Either(patterns))
    }

    fn is(&self, builtin: Builtin, phrase: &Phrase) -> bool {
        self.lowering.parts_of::<0>(builtin, phrase).is_some()
    }

    /// Whether the name is bound to an integer that only a run can tell. As a pattern, it is a test.
    fn is_unknown_integer(&mut self, name: &Phrase) -> bool {
        let name = self.lowering.known_name(name, self.scope);
        matches!(name.and_then(|name| self.scope.bindings.value(name)), Some(&Expr::Variable(variable))
            if self.lowering.variables.sorts(variable).is_within(Sorts::INTEGER))
    }

    fn bind(&mut self, name: &Phrase) -> Option<Pattern> {
        let name = self.lowering.known_name(name, self.scope)?;
        Some(self.bind_name(name))
    }

    fn bind_name(&mut self, name: Symbol) -> Pattern {
        self.bound.push(name);
        Pattern::Bind(
            *self
                .names
                .entry(name)
                .or_insert_with(|| self.lowering.variables.fresh(true)),
        )
    }

    fn computation(&mut self, phrase: &Phrase, site: Site) -> (Var, usize) {
        let subject = self.lowering.variables.fresh(true);
        self.computations.push((subject, phrase.clone(), site));
        (subject, self.computations.len() - 1)
    }

    fn guard(&mut self, condition: &Phrase, expected: bool, site: Site) -> Pattern {
        let (subject, computation) = self.computation(condition, site);
        Pattern::Guard {
            subject,
            computation,
            expected,
            site,
        }
    }

    fn view(&mut self, value: &Phrase, pattern: Pattern, site: Site) -> Pattern {
        if self.is(Builtin::Given, value) {
            return pattern;
        }
        let (subject, computation) = self.computation(value, site);
        Pattern::View {
            subject,
            computation,
            result: vec![pattern],
            span: site.span,
        }
    }
}

fn shape(constructor: Symbol, parts: Vec<Pattern>, site: Site) -> Option<Pattern> {
    let test = match (constructor, parts.len()) {
        (_, 0) => Test::Constant(Value::constructed(constructor, &[])),
        (_, Tag::LONG..)
        | (
            Symbol::PATTERN
            | Symbol::FUNCTION
            | Symbol::RECORD
            | Symbol::VARIANT
            | Symbol::DATATYPE_VALUE,
            _,
        ) => return None,
        (Symbol::TUPLE, count) => Test::Tuple(count),
        (_, count) => Test::Data(constructor, count),
    };
    Some(Pattern::Shape(test, parts, site))
}

fn conjunction(mut parts: Vec<Pattern>) -> Pattern {
    match parts.len() {
        1 => parts.swap_remove(0),
        _ => Pattern::All(parts),
    }
}

fn variant(name: Symbol, payload: Pattern, site: Site) -> Pattern {
    Pattern::Shape(Test::Variant(name), vec![payload], site)
}

/// A value as a pattern. It is taken apart,
/// so that its tests are the ones that other patterns make.
fn constant(value: &Value, site: Site) -> Option<Pattern> {
    let all = |parts: &[Value]| {
        deeper(|| {
            parts
                .iter()
                .map(|part| constant(part, site))
                .collect::<Option<Vec<_>>>()
        })
    };
    match value.view() {
        View::List(list) if list.is_empty() || !value.is_string() => {
            Some(Pattern::List(all(&Vec::from_iter(list.iter()))?, site))
        }
        View::Tuple(parts) => shape(Symbol::TUPLE, all(parts)?, site),
        View::Datatype(name, parts) => shape(name, all(parts)?, site),
        View::Vector(vector) => shape(Symbol::VECTOR, all(&Vec::from_iter(vector.iter()))?, site),
        View::Variant(name, [_, ..]) => Some(variant(name, all(&[value.payload()])?.pop()?, site)),
        View::Map(_)
        | View::Record(_)
        | View::Function
        | View::Abstraction(_)
        | View::Variable(_) => None,
        _ => Some(Pattern::Shape(
            Test::Constant(value.clone()),
            Vec::new(),
            site,
        )),
    }
}

#[cfg(test)]
mod tests {
    use crate::driver::testing::optimised;
    use crate::library::testing::check;

    const CONS: &str = r#"pattern closure if-true-else(is-equal(given, []), fail,
        collateral(match(head given, pattern-bind "x"), match(tail given, pattern-any)))"#;

    #[test]
    fn a_known_pattern_builds_no_pattern_and_no_map() {
        let source = format!(r#"give(read, else(case-match(variant("C", {CONS}), bound "x"), 0))"#);
        assert_eq!(
            optimised(&source),
            "match/2 read() { C (v0 :: _) => v0, else => 0 }"
        );
    }

    #[test]
    fn a_computed_integer_in_a_pattern_is_a_test() {
        let matching = |subject: &str| {
            format!(
                r#"scope({{"n" |-> integer-add(assigned alloc-init(values, 1), 1)}}, give(tuple({subject}, 7),
                    else(case-match(tuple(bound "n", pattern-bind "x"), bound "x"), 0)))"#
            )
        };
        assert!(!optimised(&matching("read")).contains("%bound"));
        check(&[
            (&matching("2"), "7"),
            (&matching("3"), "0"),
            (&matching("[2]"), "0"),
            (&matching("function closure 2"), "0"),
            (&matching("abstraction 2"), "0"),
        ]);
    }

    #[test]
    fn known_patterns_keep_the_rules_corner_cases() {
        check(&[
            (&format!(r#"match("ab", {CONS})"#), r#"{"x" |-> 'a'}"#),
            (&format!("else(match(1, {CONS}), 0)"), "stuck list-head"),
            (
                r#"match(tuple(1, 2), tuple(pattern-bind "x", pattern-bind "x"))"#,
                "abrupt failed",
            ),
            (
                r#"match(2, pattern-else(pattern-unite(1, pattern-bind "x"), pattern-bind "y"))"#,
                r#"{"y" |-> 2}"#,
            ),
            (
                r#"match([1], [pattern abstraction collateral(match(print 1, pattern-any)), 2])"#,
                "abrupt failed",
            ),
            ("else(match(1, tuple(pattern-any, 2)), 0)", "stuck match"),
            (
                "give(1, else(case-match(2, 2), case-match(true, 3), case-match(1, 1)))",
                "stuck match",
            ),
            (
                r#"match(variant("C", tuple()), variant("C", pattern-bind "x"))"#,
                r#"{"x" |-> tuple()}"#,
            ),
            (
                r#"scope(bind("p", pattern-bind "x"), match(1, bound "p"))"#,
                r#"{"x" |-> 1}"#,
            ),
        ]);
    }
}
