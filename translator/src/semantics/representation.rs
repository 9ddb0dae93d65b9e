//! The tag of each declared constructor, and the identifier of each declared field.
//!
//! Values carry no types, yet comparing, hashing and displaying them must follow their own type.
//! So a name that an earlier type has used in another way gets a suffix: `X/2`, `day/3`.

use std::rc::Rc;

use ocaml_light::typing::{Declaration, Declared, Resolution};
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

/// The names of a type's members, each with its arity, or with 1 if it is a mutable field.
type Outline = Rc<[(Rc<str>, usize)]>;

/// The types that have used each name.
#[derive(Clone, Default)]
struct Usage {
    /// Those that use it without a suffix.
    plain: Vec<Outline>,
    suffixed: usize,
}

#[derive(Clone, Default)]
pub(crate) struct Representations {
    ids: FxHashMap<Declared, Vec<String>>,
    constructors: FxHashMap<Rc<str>, Usage>,
    fields: FxHashMap<Rc<str>, Usage>,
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
                let ids = self.identify(declaration, sharing);
                let members = declaration.members().iter().zip(&ids);
                let mutable = members.filter(|(member, _)| member.is_mutable);
                self.mutable.extend(mutable.map(|(_, id)| id.clone()));
                self.ids.insert(declaration.id(), ids);
            }
        }
    }

    fn identify(&mut self, declaration: &Declaration, sharing: Sharing) -> Vec<String> {
        let is_record = declaration.is_record();
        let outline = Outline::from_iter(declaration.members().iter().map(|member| {
            let detail = if is_record {
                member.is_mutable.into()
            } else {
                member.arity
            };
            (member.name.clone(), detail)
        }));
        let table = if is_record {
            &mut self.fields
        } else {
            &mut self.constructors
        };
        let (mut seen, mut has_clash, mut is_repeated) = (FxHashSet::default(), false, false);
        for (name, _) in outline.iter() {
            let usage = table.entry(name.clone()).or_insert_with(|| Usage {
                plain: Vec::from_iter(predefined_with(name).filter(|_| !is_record)),
                suffixed: 0,
            });
            let mut others = usage
                .plain
                .iter()
                .filter(|other| seen.insert(Rc::as_ptr(other)));
            has_clash |= sharing != Sharing::All
                && others.any(|other| {
                    is_repeated |= *other == outline;
                    match (is_record, sharing) {
                        (true, _) => records_clash(&outline, other),
                        (false, Sharing::Alike) => *other != outline,
                        (false, _) => !agree_on_order(&outline, other),
                    }
                });
        }
        let identify = |(name, _): &(Rc<str>, usize)| {
            let usage = table.entry(name.clone()).or_default();
            if has_clash && !usage.plain.is_empty() {
                usage.suffixed += 1;
                return format!("{name}/{}", usage.suffixed + 1);
            }
            usage
                .plain
                .extend((!is_repeated || usage.plain.is_empty()).then(|| outline.clone()));
            name.to_string()
        };
        outline.iter().map(identify).collect()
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
        self.fields
            .get(field)
            .is_some_and(|usage| usage.plain.len() > 1)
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

/// The position and the detail in `theirs` of each name of `ours` that it has, with our detail.
fn common(ours: &Outline, theirs: &Outline) -> Vec<(usize, [usize; 2])> {
    let theirs = FxHashMap::from_iter(
        (0..)
            .zip(theirs.iter())
            .map(|(at, (name, detail))| (name, (at, *detail))),
    );
    let find = |(name, ours): &(Rc<str>, usize)| {
        theirs.get(name).map(|&(at, theirs)| (at, [*ours, theirs]))
    };
    ours.iter().filter_map(find).collect()
}

fn agree_on_order(ours: &Outline, theirs: &Outline) -> bool {
    common(ours, theirs).is_sorted_by_key(|(position, _)| *position)
}

/// A run knows a record's type by the set of its fields, and a mutable field by its identifier.
fn records_clash(ours: &Outline, theirs: &Outline) -> bool {
    let common = common(ours, theirs);
    let are_same_set = common.len() == ours.len() && common.len() == theirs.len();
    common.iter().any(|(_, [ours, theirs])| ours != theirs) || (are_same_set && ours != theirs)
}
