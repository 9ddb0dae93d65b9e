//! The tag of each declared constructor, and the identifier of each declared field.
//!
//! Values carry no types, yet comparing, hashing and displaying them must follow their own type.
//! So a name that an earlier type has used in another way gets a suffix: `X/2`, `day/3`.

use std::rc::Rc;

use ocaml_light::typing::{Declaration, Declared, Member, Resolution};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::library::{PREDEFINED, library_tag};

/// Which types share the tags and identifiers of the names that they have in common.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Sharing {
    /// Those that a run cannot tell apart. For a program that is known to be well typed.
    Alike,
    /// Those that agree on the order of the names, and a type with one that it redefines. For text
    /// that may yet be mixed with others.
    Compatible,
    /// All of them, so that an ill-typed program can pass one type's value for another's.
    All,
}

/// A type's name if it is at toplevel, and the names of its members with their arities.
#[derive(PartialEq)]
struct Outline {
    name: Option<String>,
    members: Vec<(Rc<str>, usize)>,
}

impl Outline {
    fn of(declaration: &Declaration) -> Rc<Self> {
        let members = declaration.members().iter();
        Rc::new(Self {
            name: declaration
                .is_at_toplevel()
                .then(|| declaration.name().to_owned()),
            members: members.map(|it| (it.name.clone(), it.arity)).collect(),
        })
    }

    /// Whether the two must not share the names that they have in common.
    fn clashes_with(&self, other: &Self, sharing: Sharing) -> bool {
        match sharing {
            Sharing::Alike => self.members != other.members,
            Sharing::Compatible => {
                (self.name.is_none() || self.name != other.name) && !self.agrees_on_order(other)
            }
            Sharing::All => false,
        }
    }

    fn agrees_on_order(&self, other: &Self) -> bool {
        let positions = FxHashMap::from_iter(other.members.iter().map(|(name, _)| name).zip(0..));
        let common = self
            .members
            .iter()
            .filter_map(|(name, _)| positions.get(name));
        common.is_sorted()
    }
}

/// The name of each member of a type, its arity, and whether it is mutable.
type Layout = Vec<(Rc<str>, usize, bool)>;

fn layout(declaration: &Declaration) -> Layout {
    let members = declaration.members().iter();
    members
        .map(|it| (it.name.clone(), it.arity, it.is_mutable))
        .collect()
}

#[derive(Clone, Default)]
pub(crate) struct Representations {
    ids: FxHashMap<Declared, Vec<String>>,
    /// The same, by all that a run can tell of a type. A signature's must be those of its module.
    by_layout: FxHashMap<Layout, Vec<String>>,
    /// The variant types that use each name without a suffix.
    variants: FxHashMap<Rc<str>, Vec<Rc<Outline>>>,
    /// How many record types use each name without a suffix.
    records: FxHashMap<Rc<str>, usize>,
    /// From the sorted fields of a record type that has no suffix, to that type.
    orders: FxHashMap<Vec<Rc<str>>, Rc<Outline>>,
    /// How many suffixes each name has had.
    suffixes: FxHashMap<Rc<str>, usize>,
    /// The identifiers of the fields that hold variables.
    mutable: FxHashSet<String>,
}

impl Representations {
    /// Adds the variant and record types that a text defines.
    pub(crate) fn add(&mut self, names: &Resolution, sharing: Sharing) {
        for own in names.lookalikes() {
            let ids = (0..own.members().len())
                .map(|index| self.id(own, index))
                .collect();
            self.by_layout.entry(layout(own)).or_insert(ids);
        }
        let is_new = |each: &&Rc<Declaration>| each.module().is_none() && !each.is_exception();
        let mut defined = Vec::from_iter(names.definitions().filter(is_new));
        defined.sort_by_key(|declaration| declaration.id());
        for declaration in defined {
            if !self.ids.contains_key(&declaration.id()) {
                let layout = layout(declaration);
                let ids = match (
                    self.by_layout.get(&layout).cloned(),
                    declaration.is_record(),
                ) {
                    (Some(known), _) => known,
                    (None, true) => self.identify_fields(declaration, sharing),
                    (None, false) => self.identify_constructors(declaration, sharing),
                };
                self.by_layout.insert(layout, ids.clone());
                let members = declaration.members().iter().zip(&ids);
                let mutable = members.filter(|(member, _)| member.is_mutable);
                self.mutable.extend(mutable.map(|(_, id)| id.clone()));
                self.ids.insert(declaration.id(), ids);
            }
        }
    }

    fn identify_constructors(
        &mut self,
        declaration: &Declaration,
        sharing: Sharing,
    ) -> Vec<String> {
        let (members, outline) = (declaration.members(), Outline::of(declaration));
        for Member { name, .. } in members {
            let users = self.variants.entry(name.clone());
            users.or_insert_with(|| Vec::from_iter(predefined_with(name)));
        }
        let mut seen = FxHashSet::default();
        let mut others = members
            .iter()
            .flat_map(|member| &self.variants[&member.name]);
        let has_clash = sharing != Sharing::All
            && others.any(|it| seen.insert(Rc::as_ptr(it)) && outline.clashes_with(it, sharing));
        let identify = |Member { name, .. }: &Member| {
            let users = self.variants.entry(name.clone()).or_default();
            if has_clash && !users.is_empty() {
                return suffixed(name, &mut self.suffixes);
            }
            users.push(outline.clone());
            name.to_string()
        };
        members.iter().map(identify).collect()
    }

    /// A run knows a record's type by the set of its fields, and a mutable field by its identifier.
    fn identify_fields(&mut self, declaration: &Declaration, sharing: Sharing) -> Vec<String> {
        let (members, outline) = (declaration.members(), Outline::of(declaration));
        let mut sorted = Vec::from_iter(members.iter().map(|member| member.name.clone()));
        sorted.sort();
        let disagrees = |member: &Member| {
            self.records.contains_key(&member.name)
                && self.holds_variable(&member.name) != member.is_mutable
        };
        let has_clash = sharing != Sharing::All
            && (members.iter().any(disagrees)
                || self
                    .orders
                    .get(&sorted)
                    .is_some_and(|other| outline.clashes_with(other, sharing)));
        if !has_clash {
            self.orders.insert(sorted, outline);
        }
        let identify = |Member { name, .. }: &Member| {
            let users = self.records.entry(name.clone()).or_default();
            if has_clash && *users > 0 {
                return suffixed(name, &mut self.suffixes);
            }
            *users += 1;
            name.to_string()
        };
        members.iter().map(identify).collect()
    }

    /// Gives an exception its tag, which depends on how it is defined.
    pub(super) fn add_exception(&mut self, exception: &Declaration, tag: String) {
        self.ids.insert(exception.id(), vec![tag]);
    }

    /// The tag or identifier of a member.
    pub(crate) fn id(&self, owner: &Declaration, index: usize) -> String {
        let name = &owner.members()[index].name;
        match (self.ids.get(&owner.id()), owner.module()) {
            (Some(ids), _) => ids[index].clone(),
            (None, Some(module)) if !owner.is_record() => {
                library_tag(module, name, owner.is_exception())
            }
            (None, _) => name.to_string(),
        }
    }

    /// Whether records of different types have a field with this identifier.
    pub(super) fn is_shared(&self, field: &str) -> bool {
        self.records.get(field).is_some_and(|&users| users > 1)
    }

    pub(super) fn holds_variable(&self, field: &str) -> bool {
        self.mutable.contains(field)
    }
}

/// The predefined variant type that has a constructor of this name.
fn predefined_with(name: &str) -> Option<Rc<Outline>> {
    let variants = || PREDEFINED.iter().filter(|each| !each.is_exception());
    let found = variants().find(|each| each.name == name)?;
    let siblings = variants().filter(|each| each.type_name == found.type_name);
    let members = siblings.map(|each| (each.name.into(), each.has_argument.into()));
    Some(Rc::new(Outline {
        name: Some(found.type_name.to_owned()),
        members: members.collect(),
    }))
}

fn suffixed(name: &Rc<str>, suffixes: &mut FxHashMap<Rc<str>, usize>) -> String {
    let count = suffixes.entry(name.clone()).or_default();
    *count += 1;
    format!("{name}/{}", *count + 1)
}
