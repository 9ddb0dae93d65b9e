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
    /// Those that agree on the order of the names. For text that may yet be mixed with others.
    Compatible,
    /// All of them, so that an ill-typed program can pass one type's value for another's.
    All,
}

/// The names of a variant type's constructors, each with its arity.
type Outline = Rc<[(Rc<str>, usize)]>;

#[derive(Clone, Default)]
pub(crate) struct Representations {
    ids: FxHashMap<Declared, Vec<String>>,
    /// The variant types that use each name without a suffix.
    variants: FxHashMap<Rc<str>, Vec<Outline>>,
    /// How many record types use each name without a suffix.
    records: FxHashMap<Rc<str>, usize>,
    /// From the sorted fields of a record type that has no suffix, to their declared order.
    orders: FxHashMap<Vec<Rc<str>>, Vec<Rc<str>>>,
    /// How many suffixes each name has had.
    suffixes: FxHashMap<Rc<str>, usize>,
    /// The identifiers of the fields that hold variables.
    mutable: FxHashSet<String>,
}

impl Representations {
    /// Adds the variant and record types that a text defines.
    pub(crate) fn add(&mut self, names: &Resolution, sharing: Sharing) {
        let is_new = |each: &&Rc<Declaration>| each.module().is_none() && !each.is_exception();
        let mut defined = Vec::from_iter(names.definitions().filter(is_new));
        defined.sort_by_key(|declaration| declaration.id());
        for declaration in defined {
            if !self.ids.contains_key(&declaration.id()) {
                let ids = match declaration.is_record() {
                    true => self.identify_fields(declaration.members(), sharing),
                    false => self.identify_constructors(declaration.members(), sharing),
                };
                let members = declaration.members().iter().zip(&ids);
                let mutable = members.filter(|(member, _)| member.is_mutable);
                self.mutable.extend(mutable.map(|(_, id)| id.clone()));
                self.ids.insert(declaration.id(), ids);
            }
        }
    }

    fn identify_constructors(&mut self, members: &[Member], sharing: Sharing) -> Vec<String> {
        let outline = Outline::from_iter(members.iter().map(|it| (it.name.clone(), it.arity)));
        for (name, _) in outline.iter() {
            let users = self.variants.entry(name.clone());
            users.or_insert_with(|| Vec::from_iter(predefined_with(name)));
        }
        let mut seen = FxHashSet::default();
        let others = outline.iter().flat_map(|(name, _)| &self.variants[name]);
        let mut others = others.filter(|other| seen.insert(Rc::as_ptr(other)));
        let has_clash = match sharing {
            Sharing::Alike => others.any(|other| *other != outline),
            Sharing::Compatible => others.any(|other| !agree_on_order(&outline, other)),
            Sharing::All => false,
        };
        let identify = |Member { name, .. }: &Member| {
            let users = self.variants.entry(name.clone()).or_default();
            if has_clash && !users.is_empty() {
                return suffixed(name, &mut self.suffixes);
            }
            users.extend((users.last() != Some(&outline)).then(|| outline.clone()));
            name.to_string()
        };
        members.iter().map(identify).collect()
    }

    /// A run knows a record's type by the set of its fields, and a mutable field by its identifier.
    fn identify_fields(&mut self, members: &[Member], sharing: Sharing) -> Vec<String> {
        let order = Vec::from_iter(members.iter().map(|member| member.name.clone()));
        let mut sorted = order.clone();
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
                    .is_some_and(|other| *other != order));
        if !has_clash {
            self.orders.insert(sorted, order);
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
fn predefined_with(name: &str) -> Option<Outline> {
    let variants = || PREDEFINED.iter().filter(|each| !each.is_exception());
    let found = variants().find(|each| each.name == name)?;
    let siblings = variants().filter(|each| each.type_name == found.type_name);
    Some(
        siblings
            .map(|each| (each.name.into(), each.has_argument.into()))
            .collect(),
    )
}

fn suffixed(name: &Rc<str>, suffixes: &mut FxHashMap<Rc<str>, usize>) -> String {
    let count = suffixes.entry(name.clone()).or_default();
    *count += 1;
    format!("{name}/{}", *count + 1)
}

fn agree_on_order(ours: &Outline, theirs: &Outline) -> bool {
    let positions = FxHashMap::from_iter(theirs.iter().map(|(name, _)| name).zip(0..));
    let common = ours.iter().filter_map(|(name, _)| positions.get(name));
    common.is_sorted()
}
