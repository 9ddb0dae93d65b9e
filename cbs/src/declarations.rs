//! What a specification declares, gathered by name as it is read.

use std::rc::Rc;

use funcons::{Registry, Span, Symbol};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::ast::{Definition, EntityKind, Expr, Item, Name};
use crate::signature::{Declared, constructors};

#[derive(Clone, Debug, Default)]
pub(crate) struct Declarations {
    /// The names of `declared`, in the order of the text.
    pub(crate) order: Vec<Symbol>,
    /// Shared, since every use of a specification starts from a copy of this table.
    pub(crate) declared: FxHashMap<Symbol, Rc<Declared>>,
    /// What each alias stands for, as that is written in its declaration.
    pub(crate) aliases: FxHashMap<Symbol, Name>,
    pub(crate) entities: Vec<Entity>,
    /// The type that bounds each meta-variable for types, by the source that declares it.
    pub(crate) bounds: FxHashMap<(u32, Symbol), Expr>,
    /// Each declaration that took the place of another, with the position of that one.
    pub(crate) replacements: Vec<(Name, Span)>,
    /// Each name with a source whose declaration of it another source has replaced.
    withdrawn: FxHashSet<(Symbol, u32)>,
}

#[derive(Clone, Debug)]
pub(crate) struct Entity {
    pub(crate) name: Symbol,
    pub(crate) kind: EntityKind,
    /// The patterns in its declaration, which have its types.
    pub(crate) declaration: Vec<Expr>,
    pub(crate) span: Span,
}

impl Declarations {
    pub(crate) fn add(&mut self, item: &Item) {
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
        let declared = Rc::new(Declared::new(definition));
        let Some(earlier) = self.declared.insert(name.symbol, declared) else {
            return self.order.push(name.symbol);
        };
        let earlier = earlier.definition.name.span;
        self.replacements.push((name, earlier));
        if earlier.source != name.span.source {
            self.withdrawn.insert((name.symbol, earlier.source));
        }
    }

    /// Whether a rule or constructor for `name` at `place` has gone with its source's declaration.
    pub(crate) fn is_withdrawn(&self, name: Symbol, place: Span) -> bool {
        self.withdrawn.contains(&(name, place.source))
    }

    /// The name that an alias stands for, and any other name as it is.
    pub(crate) fn resolve(&self, mut name: Symbol, native: &Registry) -> Symbol {
        // No chain of aliases is longer, unless it is a circle.
        for _ in 0..=self.aliases.len() {
            if self.declared.contains_key(&name) {
                break;
            }
            match self.aliases.get(&name) {
                Some(target) => name = target.symbol,
                None => return native.get(name).map_or(name, |funcon| funcon.name()),
            }
        }
        name
    }

    /// As [`Self::resolve`], for a name in a rule. If one source declares the name and another has
    /// it as an alias, the declaration holds only in its own source and those on its side.
    pub(crate) fn meant(&self, name: Symbol, used_at: Span, native: &Registry) -> Symbol {
        if let Some((declared, target)) = self.declared.get(&name).zip(self.aliases.get(&name)) {
            let own = declared.definition.span.source;
            if own != used_at.source && own.cmp(&used_at.source) == own.cmp(&target.span.source) {
                return self.resolve(target.symbol, native);
            }
        }
        self.resolve(name, native)
    }

    /// The entity with this name or alias.
    pub(crate) fn entity(&self, name: Symbol, native: &Registry) -> Option<&Entity> {
        let named = |name| self.entities.iter().find(|entity| entity.name == name);
        named(name).or_else(|| named(self.resolve(name, native)))
    }
}
