//! Slot resolution: names become variables wherever the shape of the environment is known.
//!
//! Each scope is lowered twice over. It extends a run-time chain of maps, which is always right,
//! and it records the names that it is known to bind. A look-up of a known name uses the variable
//! directly; the chain is then dead code, unless some other look-up needs it.

use std::cell::Cell;
use std::cmp::Reverse;
use std::rc::Rc;

use rpds::List;
use rustc_hash::FxHashSet;

use super::names::Names;
use super::{Lowered, Lowering, Phrase, Scope};
use crate::ir::{Count, Expr, Site, Statement, Var};
use crate::registry::Facts;
use crate::terms::value::Sorts;
use crate::{Map, Symbol, Value};

/// A look-up through more unknown maps than this searches the chain instead.
const UNKNOWN_LAYERS: usize = 2;
/// The most layers that [`Bindings::reified_but_for_variables`] gives.
const VEILED_LAYERS: usize = 4;

/// What a known name is bound to. Each holds an atom.
#[derive(Clone)]
pub(crate) enum Binding {
    Value(Expr),
    /// A value, or the empty sequence if the name is hidden.
    Optional(Expr),
    /// A link that `recursive` made.
    Link(Expr),
}

impl Binding {
    pub(crate) fn atom(&self) -> &Expr {
        let (Self::Value(atom) | Self::Optional(atom) | Self::Link(atom)) = self;
        atom
    }
}

/// An environment that has been computed but not built.
#[derive(Clone, Default)]
pub(crate) struct Declaration {
    /// Later entries override earlier ones, and all override `rest`.
    pub(crate) known: Vec<(Symbol, Binding)>,
    /// An atom for a map of further bindings.
    pub(crate) rest: Option<Expr>,
    /// So many of the first `known` entries, and their names. A union keeps them for the next, which
    /// in a chain of `collateral`s would otherwise gather them all again.
    indexed: Option<Box<(usize, FxHashSet<Symbol>)>>,
}

impl Declaration {
    pub(crate) fn of(known: Vec<(Symbol, Binding)>) -> Self {
        Self {
            known,
            ..Self::default()
        }
    }

    /// The bindings of a map whose names are not known.
    pub(crate) fn unknown(map: Expr) -> Self {
        Self {
            rest: Some(map),
            ..Self::default()
        }
    }

    /// The known bindings of all the parts, and whether two of the parts bind one name.
    fn union(mut parts: Vec<Self>) -> (Self, bool) {
        let largest =
            (0..parts.len()).max_by_key(|&index| (parts[index].known.len(), Reverse(index)));
        let mut all = largest.map(|index| parts.remove(index)).unwrap_or_default();
        let (count, names) = &mut **all.indexed.get_or_insert_default();
        names.extend(all.known[*count..].iter().map(|(name, _)| *name));
        let mut overlaps = false;
        for part in parts {
            overlaps |= part.known.iter().any(|(name, _)| names.contains(name));
            names.extend(part.known.iter().map(|(name, _)| *name));
            all.known.extend(part.known);
        }
        *count = all.known.len();
        (all, overlaps)
    }

    /// The known bindings without the overridden ones, sorted by name.
    pub(super) fn sorted(&self) -> Vec<(Symbol, &Binding)> {
        let mut entries: Vec<_> = self
            .known
            .iter()
            .rev()
            .map(|(name, binding)| (*name, binding))
            .collect();
        entries.sort_by_key(|(name, _)| name.bytes());
        entries.dedup_by_key(|(name, _)| *name);
        entries
    }
}

/// The `environment` entity at a point in a term.
#[derive(Clone)]
pub(crate) struct Bindings {
    /// An atom for the run-time chain.
    chain: Expr,
    /// Each with the number of unknown maps outside it.
    known: Names<(Binding, usize)>,
    /// Atoms for the unknown maps, innermost first.
    unknown: List<Expr>,
    /// Unless it is empty: atoms for the same bindings in layers, innermost first, in which a constant
    /// stands for each variable of the innermost scopes. The last is the chain outside those.
    veiled: List<Expr>,
    /// If the outermost bindings are a caller's: whether anything has depended on them.
    consulted: Option<Rc<Cell<bool>>>,
    /// Inside a recursive function: whether anything has needed the chain.
    chain_needed: Option<Rc<Cell<bool>>>,
}

impl Bindings {
    pub(crate) fn empty() -> Self {
        Self {
            chain: Expr::Constant(Map::new().into()),
            known: Names::new(),
            unknown: List::new(),
            veiled: List::new(),
            consulted: None,
            chain_needed: None,
        }
    }

    /// A caller's bindings, passed in `parameter` if they are passed at all.
    pub(crate) fn unknown(parameter: Option<Var>) -> Self {
        let chain = parameter.map_or(Self::empty().chain, Expr::Variable);
        Self {
            unknown: List::new().push_front(chain.clone()),
            chain,
            consulted: Some(Rc::default()),
            ..Self::empty()
        }
    }

    pub(crate) fn were_consulted(&self) -> bool {
        self.consulted.as_ref().is_some_and(|flag| flag.get())
    }

    fn consult(&self) {
        if let Some(flag) = &self.consulted {
            flag.set(true);
        }
    }

    fn needed_chain(&self) -> Expr {
        if let Some(flag) = &self.chain_needed {
            flag.set(true);
        }
        self.chain.clone()
    }

    /// An atom for all the bindings.
    pub(crate) fn reified(&self) -> Expr {
        self.consult();
        self.needed_chain()
    }

    /// As [`Self::reified`], in layers, for a use to which one variable is as good as another.
    /// The variables of the innermost scopes can then stay in registers.
    pub(crate) fn reified_but_for_variables(&self) -> Vec<Expr> {
        let chain = self.reified();
        match self.veiled.is_empty() {
            true => vec![chain],
            false => Vec::from_iter(self.veiled.iter().cloned()),
        }
    }

    /// Adds a declaration, whose known names are all bound to variables, to the veiled layers.
    fn veil(&mut self, declaration: &Declaration) {
        if self.veiled.is_empty() {
            self.veiled.push_front_mut(self.chain.clone());
        }
        if let Some(rest) = &declaration.rest {
            self.veiled.push_front_mut(rest.clone());
        }
        let mut names = Map::new();
        if let Some(outer) = self
            .veiled
            .first()
            .and_then(Expr::as_constant)
            .and_then(Value::as_map)
        {
            names = outer;
            self.veiled.drop_first_mut();
        }
        for (name, _) in &declaration.known {
            names = names.insert((*name).into(), Some(Value::type_named("variables", &[])));
        }
        self.veiled.push_front_mut(Expr::Constant(names.into()));
    }

    /// Records the known names of `declaration`, which leaves the chain to the caller.
    pub(super) fn learn(&mut self, declaration: &Declaration) {
        for (name, binding) in &declaration.known {
            self.known
                .insert(*name, (binding.clone(), self.unknown.len()));
        }
    }

    /// As [`Self::reified`], if these are `original` unchanged,
    /// which passing them on does not consult.
    pub(crate) fn passed_on_from(&self, original: &Self) -> Option<Expr> {
        matches!((&self.chain, &original.chain), (Expr::Variable(a), Expr::Variable(b)) if a == b)
            .then(|| self.needed_chain())
    }

    /// The atom that a name is sure to be bound to.
    pub(super) fn value(&self, name: Symbol) -> Option<&Expr> {
        match self.known.get(name)? {
            (Binding::Value(atom), outside) if *outside == self.unknown.len() => Some(atom),
            _ => None,
        }
    }
}

impl Lowering<'_> {
    /// Evaluates a phrase to an environment now; the funcon at `site` is stuck on anything else.
    pub(crate) fn declare(&mut self, phrase: &Phrase, scope: &Scope, site: Site) -> Declaration {
        let lowered = match self
            .optimise
            .then(|| self.map_notation(phrase, scope))
            .flatten()
        {
            Some(declaration) => declaration.into(),
            None => self.lower(phrase, scope),
        };
        self.declaration_of(lowered, site)
    }

    pub(crate) fn declaration_of(&mut self, lowered: Lowered, site: Site) -> Declaration {
        let expr = match lowered {
            Lowered::Declaration(declaration) => return declaration,
            Lowered::Expr(expr) => expr,
        };
        let entry = |(key, value): (&Value, Option<&Value>)| {
            Some((
                key.to_symbol()?,
                Binding::Value(Expr::Constant(value?.clone())),
            ))
        };
        let constant = expr
            .as_constant()
            .and_then(Value::as_map)
            .filter(|_| self.optimise);
        if let Some(known) = constant.and_then(|map| map.iter().map(entry).collect()) {
            return Declaration::of(known);
        }
        let checked = self.operation("%environment", [expr], site);
        Declaration::unknown(self.bind(checked))
    }

    /// `{"x" |-> X, …}` with distinct, known names.
    pub(super) fn map_notation(&mut self, phrase: &Phrase, scope: &Scope) -> Option<Declaration> {
        let entries = self.named_entries(phrase, scope)?;
        let mut known = Vec::new();
        for (name, value) in entries {
            let value = self.inline(&value, scope);
            let value = self.expect(Count::AtMostOne, value, self.site(phrase));
            let atom = self.bind(value);
            known.push((
                name,
                if self.variables.is_single(&atom) {
                    Binding::Value(atom)
                } else {
                    Binding::Optional(atom)
                },
            ));
        }
        Some(Declaration::of(known))
    }

    /// The map that a declaration stands for.
    pub(crate) fn environment_of(&mut self, declaration: &Declaration, site: Site) -> Expr {
        let entries = declaration.sorted();
        let rest = declaration.rest.clone();
        if entries.is_empty() {
            return rest.unwrap_or(Expr::Constant(Map::new().into()));
        }
        let is_whole = rest.is_none()
            && entries
                .iter()
                .all(|(_, binding)| !matches!(binding, Binding::Optional(_)));
        let mut operands = Vec::with_capacity(1 + 2 * entries.len());
        operands.extend((!is_whole).then(|| rest.unwrap_or(Expr::Constant(Map::new().into()))));
        for (name, binding) in entries {
            let value = match binding {
                Binding::Optional(atom) => self.operation("%optional", [atom.clone()], site),
                other => other.atom().clone(),
            };
            operands.extend([Expr::Constant(name.into()), value]);
        }
        self.operation(if is_whole { "%map" } else { "%override" }, operands, site)
    }

    /// The scope in which `declaration` overrides the bindings.
    pub(crate) fn extend(&mut self, scope: &Scope, declaration: &Declaration, site: Site) -> Scope {
        if declaration.known.is_empty() && declaration.rest.is_none() {
            return scope.clone();
        }
        let mut bindings = scope.bindings.clone();
        let is_variable = |(_, binding): &(Symbol, Binding)| matches!(binding, Binding::Value(Expr::Variable(name)) if self.variables.sorts(*name) == Sorts::VARIABLE);
        match self.has_met(Facts::CLASSES)
            && bindings.veiled.len() < VEILED_LAYERS
            && declaration.known.iter().all(is_variable)
        {
            true => bindings.veil(declaration),
            false => bindings.veiled = List::new(),
        }
        let map = self.environment_of(declaration, site);
        let chain = self.operation("%extend", [bindings.chain, map], site);
        bindings.chain = self.bind(chain);
        if let Some(rest) = &declaration.rest {
            bindings.unknown.push_front_mut(rest.clone());
        }
        bindings.learn(declaration);
        scope.with_bindings(bindings)
    }

    /// Lowers the body of one of the recursive `functions`, whose names `scope` has learnt.
    ///
    /// Its chain is built only if it is needed: building each would be quadratic in their number.
    pub(crate) fn recursive_body(
        &mut self,
        body: &Phrase,
        scope: &Scope,
        functions: &Declaration,
        site: Site,
    ) -> Expr {
        let (variable, needed) = (self.variables.fresh(true), Rc::<Cell<bool>>::default());
        let inner = scope.with_bindings(Bindings {
            chain: Expr::Variable(variable),
            chain_needed: Some(needed.clone()),
            veiled: List::new(),
            ..scope.bindings.clone()
        });
        let body = self.block(|lowering| lowering.inline(body, &inner));
        let chain = if needed.get() {
            let map = self.environment_of(functions, site);
            self.operation("%extend", [scope.bindings.needed_chain(), map], site)
        } else {
            Bindings::empty().chain
        };
        self.append(Statement::Let(variable, chain));
        body
    }

    /// `later` overriding `earlier`.
    pub(crate) fn overriding(
        &mut self,
        later: Declaration,
        mut earlier: Declaration,
        site: Site,
    ) -> Declaration {
        let Some(rest) = later.rest else {
            earlier.known.extend(later.known);
            return earlier;
        };
        let earlier = self.environment_of(&earlier, site);
        let merged = self.operation("map-override", [rest, earlier], site);
        Declaration {
            known: later.known,
            ..Declaration::unknown(self.bind(merged))
        }
    }

    /// The union of declarations, failing if two bind the same name.
    pub(crate) fn uniting(&mut self, parts: Vec<Declaration>, site: Site) -> Declaration {
        let maps: Vec<Expr> = parts.iter().filter_map(|part| part.rest.clone()).collect();
        // Only the keys matter to the check, so the known values stay out of it.
        let keys = |part: &Declaration| {
            let hidden = |(name, _): &(Symbol, Binding)| (*name, Binding::Value(Expr::NULL));
            Declaration {
                rest: part.rest.clone(),
                ..Declaration::of(part.known.iter().map(hidden).collect())
            }
        };
        let is_checked_at_run_time = !maps.is_empty() && parts.len() > 1;
        let domains = is_checked_at_run_time.then(|| {
            let (mut open, closed): (Vec<_>, Vec<_>) =
                parts.iter().map(keys).partition(|part| part.rest.is_some());
            open.push(Declaration::union(closed).0);
            open
        });
        let (mut all, overlaps) = Declaration::union(parts);
        if overlaps {
            self.perform(Expr::fail(site));
        }
        all.rest = maps.first().cloned();
        if let Some(domains) = domains {
            let domains =
                Vec::from_iter(domains.iter().map(|part| self.environment_of(part, site)));
            let check = self.operation("%disjoint", domains, site);
            self.perform(check);
            if maps.len() > 1 {
                let united = self.operation("map-override", maps, site);
                all.rest = Some(self.bind(united));
            }
        }
        all
    }

    /// `bound-value(id)` if links are to be followed, and otherwise `bound-directly(id)`.
    pub(crate) fn look_up(&mut self, id: Expr, follow: bool, scope: &Scope, site: Site) -> Expr {
        let bindings = &scope.bindings;
        let name = id.as_constant().and_then(Value::to_symbol);
        let id = name.map_or(id, |name| Expr::Constant(name.into()));
        let known = name.and_then(|name| bindings.known.get(name));
        let unknown = bindings.unknown.len() - known.map_or(0, |(_, outside)| *outside);
        let (found, may_be_link) = match known {
            Some((Binding::Value(atom), _)) if unknown == 0 => {
                (atom.clone(), self.allows(Facts::LINK_VALUES))
            }
            Some((Binding::Link(atom), _)) if unknown == 0 => (atom.clone(), true),
            Some((binding, _)) if unknown <= UNKNOWN_LAYERS => {
                let maps = bindings.unknown.iter().take(unknown).cloned();
                let default = self.operation("%optional", [binding.atom().clone()], site);
                (
                    self.operation(
                        "%bound",
                        Vec::from_iter([id, default].into_iter().chain(maps)),
                        site,
                    ),
                    true,
                )
            }
            None if name.is_some() && unknown <= UNKNOWN_LAYERS => {
                bindings.consult();
                let start = [id, Expr::Constant(Value::UNASSIGNED)];
                let operands =
                    Vec::from_iter(start.into_iter().chain(bindings.unknown.iter().cloned()));
                (self.operation("%bound", operands, site), true)
            }
            _ => (
                self.operation(
                    "%bound",
                    [id, Expr::Constant(Value::UNASSIGNED), bindings.reified()],
                    site,
                ),
                true,
            ),
        };
        if follow && may_be_link {
            self.operation("follow-if-link", [found], site)
        } else {
            found
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::driver::testing::optimised;
    use crate::library::testing::check;

    #[test]
    fn known_environments_are_never_built() {
        let source = r#"scope(accumulate(bind("x", read), collateral(bind("y", bound "x"), {"x" |-> 1})), print(bound "x", bound "y"))"#;
        assert_eq!(optimised(source), "print(1, read())");
    }

    #[test]
    fn unknown_maps_are_searched_in_their_place() {
        let unknown =
            r#"first(map-override({"x" |-> assigned alloc-init(values, 2), "h" |-> ()}))"#;
        let scoped = |body: &str| {
            format!(r#"scope({{"x" |-> 1, "y" |-> 1, "h" |-> 1}}, scope({unknown}, {body}))"#)
        };
        check(&[
            (&scoped(r#"[bound "x", bound "y"]"#), "[2, 1]"),
            (&scoped(r#"scope(bind("x", 3), bound "x")"#), "3"),
            (&scoped(r#"bound "h""#), "abrupt failed"),
            (
                &scoped(r#"bound string-append("", assigned alloc-init(values, "y"))"#),
                "1",
            ),
            (
                &format!(r#"collateral(bind("x", 1), {unknown})"#),
                "abrupt failed",
            ),
            (
                &format!(r#"scope(accumulate(bind("x", 1), {unknown}), bound "x")"#),
                "2",
            ),
        ]);
    }

    #[test]
    fn a_computed_name_finds_recursive_functions_at_every_level() {
        let calling = |name: &str| {
            let computed = format!(r#"string-append("", assigned alloc-init(values, "{name}"))"#);
            format!(
                r#"scope(recursive({{"f", "g"}}, {{"g" |-> function closure 1, "f" |-> function closure
                    scope(recursive({{"h", "k"}}, {{"k" |-> function closure 2,
                        "h" |-> function closure apply(bound {computed}, 0)}}), apply(bound "h", 0))}}),
                    apply(bound "f", 0))"#
            )
        };
        check(&[(&calling("g"), "1"), (&calling("k"), "2")]);
    }

    #[test]
    fn a_bare_abstraction_sees_its_callers_bindings() {
        check(&[(
            r#"scope(bind("f", function abstraction bound "x"), scope(bind("g", function closure scope(bind("x", given), apply(bound "f", 0))), apply(bound "g", 5)))"#,
            "5",
        )]);
    }
}
