//! A specification's declarations, gathered by name, over those of the native library.

use funcons::{Registry, Span, Symbol};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::Specification;
use crate::ast::{Category, Definition, Expr, Item, Label, Name, Rule};
use crate::signature::{Declared, Role, constructors};
use crate::terms::{Forms, Head};

/// The constructors that the library has as operations,
/// since their values have layouts of their own.
const NATIVE_CONSTRUCTORS: [&str; 6] = [
    "datatype-value",
    "function",
    "record",
    "unicode-character",
    "variable",
    "variant",
];

#[derive(Default)]
pub(crate) struct Definitions {
    pub(crate) native: Registry,
    /// The names of `declared`, in the order of the text.
    order: Vec<Symbol>,
    declared: FxHashMap<Symbol, Declared>,
    /// The rules of each funcon, with those marked `Otherwise` last.
    rules: FxHashMap<Symbol, Vec<Rule>>,
    /// What each alias stands for, as that is written in its declaration.
    aliases: FxHashMap<Symbol, Name>,
    pub(crate) entities: Vec<Entity>,
    /// The type that bounds each meta-variable for types, by the source that declares it.
    bounds: FxHashMap<(u32, Symbol), Expr>,
    /// Each declaration that took the place of another, with the position of that one.
    pub(crate) replacements: Vec<(Name, Span)>,
    /// The constructors of each type.
    members: FxHashMap<Symbol, Vec<Symbol>>,
}

pub(crate) struct Entity {
    pub(crate) name: Symbol,
    pub(crate) kind: EntityKind,
    /// The patterns in its declaration, which have its types.
    pub(crate) declaration: Vec<Expr>,
    pub(crate) span: Span,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum EntityKind {
    Contextual,
    Mutable,
    Input,
    Output,
    Control,
}

impl EntityKind {
    /// The kind of an entity on an arrow.
    pub(crate) fn of(label: &Label) -> Self {
        match label.polarity {
            Some('?') => Self::Input,
            Some(_) => Self::Output,
            None => Self::Control,
        }
    }

    /// A transition that mentions `entity` as one of this kind.
    pub(crate) fn notation(self, entity: Symbol) -> String {
        match self {
            Self::Contextual => format!("{entity}(…) |- _ ---> _"),
            Self::Mutable => {
                format!("< _ , {entity}(…) > ---> < _ , {entity}(…) >")
            }
            Self::Input => format!("_ --{entity}?(…)-> _"),
            Self::Output => format!("_ --{entity}!(…)-> _"),
            Self::Control => format!("_ --{entity}(…)-> _"),
        }
    }
}

impl Definitions {
    pub(crate) fn new(specification: &Specification, native: &Registry) -> Self {
        let mut definitions = Self {
            native: native.clone(),
            ..Self::default()
        };
        for item in &specification.items {
            definitions.add(item);
        }
        // A file whose declaration is replaced loses its rules and constructors for that name too.
        let withdrawn = FxHashSet::from_iter(
            (definitions.replacements.iter())
                .filter(|(name, earlier)| name.span.source != earlier.source)
                .map(|(name, earlier)| (name.symbol, earlier.source)),
        );
        definitions.gather_rules(specification, &withdrawn);
        definitions.gather_members(&withdrawn);
        definitions
    }

    fn add(&mut self, item: &Item) {
        match item {
            Item::Definition(definition) => {
                self.declare(definition.clone());
                constructors(definition).for_each(|constructor| self.declare(constructor));
            }
            Item::Alias(alias, name) => _ = self.aliases.insert(alias.symbol, *name),
            Item::Entity(transition, span) => {
                for (label, kind) in transition.mentions() {
                    let name = label.name.symbol;
                    self.entities.retain(|earlier| earlier.name != name);
                    self.entities.push(Entity {
                        name,
                        kind,
                        declaration: label.arguments.clone(),
                        span: *span,
                    });
                }
            }
            Item::MetaVariables(variables, bound) => {
                let names = variables.iter().flat_map(Expr::variables);
                self.bounds
                    .extend(names.map(|name| ((bound.span().source, name), bound.clone())));
            }
            _ => {}
        }
    }

    fn declare(&mut self, definition: Definition) {
        let name = definition.name;
        match self.declared.insert(name.symbol, Declared::new(definition)) {
            Some(earlier) => self.replacements.push((name, earlier.definition.name.span)),
            None => self.order.push(name.symbol),
        }
    }

    fn gather_rules(
        &mut self,
        specification: &Specification,
        withdrawn: &FxHashSet<(Symbol, u32)>,
    ) {
        for (&name, declared) in &self.declared {
            self.rules
                .extend(declared.own_rule().map(|rule| (name, vec![rule])));
        }
        for item in &specification.items {
            if let Item::Rule(rule) = item
                && let Some(name) = rule.funcon().map(|name| self.meant(name, rule.span))
                && !withdrawn.contains(&(name, rule.span.source))
            {
                self.rules.entry(name).or_default().push(rule.clone());
                self.declared
                    .entry(name)
                    .and_modify(|declared| declared.role = Role::Funcon);
            }
        }
        for rules in self.rules.values_mut() {
            rules.sort_by_key(|rule| rule.is_otherwise);
        }
    }

    fn gather_members(&mut self, withdrawn: &FxHashSet<(Symbol, u32)>) {
        let mut members = FxHashMap::<_, Vec<_>>::default();
        for (
            name,
            Declared {
                definition, role, ..
            },
        ) in self.iter()
        {
            let result = definition.result.as_ref().and_then(Expr::as_application);
            if let Some(datatype) = result.map(|(datatype, _)| self.resolve(datatype))
                && *role == Role::Constructor
                && !withdrawn.contains(&(datatype, definition.name.span.source))
            {
                members.entry(datatype).or_default().push(name);
            }
        }
        self.members = members;
    }

    /// Drops the declarations, rules and aliases of these names, which then mean the native ones.
    pub(crate) fn forget(&mut self, names: &[Symbol]) {
        for name in names {
            self.declared.remove(name);
            self.rules.remove(name);
            self.aliases.remove(name);
        }
    }

    /// The name that an alias stands for, and any other name as it is.
    pub(crate) fn resolve(&self, mut name: Symbol) -> Symbol {
        // No chain of aliases is longer, unless it is a circle.
        for _ in 0..=self.aliases.len() {
            if self.declared.contains_key(&name) {
                break;
            }
            match self.aliases.get(&name) {
                Some(target) => name = target.symbol,
                None => return self.native.get(name).map_or(name, |funcon| funcon.name()),
            }
        }
        name
    }

    /// As [`Self::resolve`], for a name in a rule. If one source declares the name and another has
    /// it as an alias, the declaration holds only in its own source and those on its side.
    pub(crate) fn meant(&self, name: Symbol, used_at: Span) -> Symbol {
        if let Some((declared, target)) = self.declared.get(&name).zip(self.aliases.get(&name)) {
            let own = declared.definition.span.source;
            if own != used_at.source && own.cmp(&used_at.source) == own.cmp(&target.span.source) {
                return self.resolve(target.symbol);
            }
        }
        self.resolve(name)
    }

    pub(crate) fn get(&self, name: Symbol) -> Option<&Declared> {
        self.declared.get(&self.resolve(name))
    }

    pub(crate) fn head(&self, name: Symbol) -> Head {
        let name = self.resolve(name);
        let (forms, arity) = match (self.declared.get(&name), self.native.get(name)) {
            (Some(declared), _) => {
                let forms = match declared.role {
                    Role::Constructor if !declared.takes_computations() => Forms::Data,
                    Role::Type => Forms::Type,
                    _ => Forms::Computation,
                };
                (forms, declared.arity())
            }
            (_, Some(funcon)) if funcon.is_constructor() => (Forms::Data, funcon.arity()),
            (_, Some(funcon))
                if funcon.category() == funcons::Category::Type
                    && funcon.definition().is_none() =>
            {
                (Forms::Type, funcon.arity())
            }
            (_, Some(funcon)) => (Forms::Computation, funcon.arity()),
            (None, None) => (Forms::Computation, 0..=usize::MAX),
        };
        match name.bytes() {
            b"abstraction" => Head::new(name, Forms::Abstraction, arity),
            _ => Head::new(name, forms, arity),
        }
    }

    /// Whether a pattern can take apart the values that a name makes.
    pub(crate) fn is_constructor(&self, head: &Head) -> bool {
        let declared = self.declared.get(&head.name);
        head.forms != Forms::Computation
            || declared.is_some_and(Declared::holds_computations)
            || (NATIVE_CONSTRUCTORS.iter().any(|name| head.is(name))
                && declared.is_none_or(|declared| declared.definition.is_built_in))
    }

    /// Whether the name is that of a type, or of an abbreviation for one.
    pub(crate) fn is_type(&self, name: Symbol) -> bool {
        match self.get(name) {
            Some(declared) => declared.definition.category != Category::Funcon,
            None => (self.native.get(self.resolve(name)))
                .is_some_and(|funcon| funcon.category() == funcons::Category::Type),
        }
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = (Symbol, &Declared)> {
        self.order
            .iter()
            .filter_map(|&name| Some((name, self.declared.get(&name)?)))
    }

    pub(crate) fn rules(&self, name: Symbol) -> &[Rule] {
        self.rules.get(&name).map_or(&[], Vec::as_slice)
    }

    /// The names that have rules, whether or not they are declared.
    pub(crate) fn with_rules(&self) -> impl Iterator<Item = Symbol> {
        self.rules.keys().copied()
    }

    pub(crate) fn aliases(&self) -> impl Iterator<Item = Symbol> {
        self.aliases.keys().copied()
    }

    pub(crate) fn members(&self, datatype: Symbol) -> &[Symbol] {
        self.members.get(&datatype).map_or(&[], Vec::as_slice)
    }

    /// The entity with this name or alias.
    pub(crate) fn entity(&self, name: Symbol) -> Option<&Entity> {
        let named = |name| self.entities.iter().find(|entity| entity.name == name);
        named(name).or_else(|| named(self.resolve(name)))
    }

    /// The type that bounds a meta-variable, as declared in the file where it is used.
    pub(crate) fn bound(&self, variable: Symbol, used_at: Span) -> Option<&Expr> {
        self.bounds.get(&(used_at.source, variable))
    }
}
