//! Named types and exceptions, with their constructors and fields.

use std::ops::Index;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::{Head, Module, Shape, Ty, Types, Variance};

/// The identity of a [`Declaration`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Declared(u32);

/// The first types of `library/predefined.mli`, in its order.
pub(crate) mod predefined {
    use super::Declared;

    pub(crate) const INT: Declared = Declared(0);
    pub(crate) const CHAR: Declared = Declared(1);
    pub(crate) const STRING: Declared = Declared(2);
    pub(crate) const BYTES: Declared = Declared(3);
    pub(crate) const FLOAT: Declared = Declared(4);
    pub(crate) const BOOL: Declared = Declared(5);
    pub(crate) const UNIT: Declared = Declared(6);
    pub(crate) const EXN: Declared = Declared(7);
    pub(crate) const ARRAY: Declared = Declared(8);
    pub(crate) const LIST: Declared = Declared(9);
    pub(crate) const LAZY: Declared = Declared(10);
    pub(crate) const INT32: Declared = Declared(11);
    pub(crate) const INT64: Declared = Declared(12);
    pub(crate) const NATIVEINT: Declared = Declared(13);
    pub(crate) const OPTION: Declared = Declared(14);
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Form {
    /// No constructors or fields of its own.
    Abstract,
    Variant,
    Record,
    /// What one constructor carries.
    InlineRecord,
    /// A record that has whichever fields the patterns of a match name.
    UndeclaredRecord,
    /// `..`
    Extensible,
    /// One constructor of `exn`, or of another extensible type.
    Exception,
}

/// What tells an exception from all others in a run.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Identity {
    /// Its definition, which is evaluated once.
    Fixed,
    /// The evaluation of its definition that this point of the program is in the scope of.
    Local,
    /// Something that its module holds.
    Held,
}

/// A declared type, a constructor's inline record, or an exception.
#[derive(Clone, Debug)]
pub struct Declaration {
    pub(crate) id: Declared,
    pub(crate) name: Rc<str>,
    pub(crate) module: Option<&'static str>,
    /// The module that it is a component of, unless its name needs no qualification.
    pub(crate) home: Option<Module>,
    pub(crate) form: Form,
    /// Generic variables, or what constraints have made of them.
    pub(crate) parameters: Vec<Ty>,
    pub(crate) variances: Vec<Variance>,
    /// For each parameter, whether the expansion has it outside all polymorphic variants.
    pub(crate) exposes: Vec<bool>,
    /// The type that this one is equal to.
    pub(crate) manifest: Option<Ty>,
    pub(crate) is_private: bool,
    pub(crate) is_constrained: bool,
    pub(crate) is_like_list: bool,
    pub(crate) is_unboxed: bool,
    /// The positions of the parameters that are promised to be injective.
    pub(crate) injective: Vec<usize>,
    pub(crate) members: Vec<Member>,
    positions: FxHashMap<Rc<str>, usize>,
    /// The declaration whose members this one repeats, or else itself.
    pub(crate) original: Declared,
    /// The declaration in the source that this one is a copy of, or else itself.
    pub(crate) written: Declared,
    /// The type that an exception belongs to.
    pub(crate) extended: Declared,
    pub(crate) identity: Identity,
    /// The lowest level at which the type exists.
    pub(crate) scope: u32,
}

/// A constructor or a field.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Member {
    /// Its name, unqualified.
    pub name: Rc<str>,
    /// The number of a constructor's arguments. An inline record is one.
    pub arity: usize,
    /// Whether it is a field that can be assigned.
    pub is_mutable: bool,
    /// The type of a field or of a constructor's argument. Several arguments are one tuple.
    pub(crate) ty: Option<Ty>,
    /// The variables that a polymorphic field quantifies.
    pub(crate) quantified: Vec<Ty>,
}

impl Member {
    pub(crate) fn new(name: &str, ty: Option<Ty>) -> Self {
        Self {
            name: name.into(),
            arity: ty.is_some().into(),
            is_mutable: false,
            ty,
            quantified: Vec::new(),
        }
    }
}

impl Declaration {
    /// What tells it from any other declaration of its [`Environment`](crate::typing::Environment).
    pub fn id(&self) -> Declared {
        self.id
    }

    /// Its name, unqualified. That of an inline record is `t.C`.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The module of the library that it is in, which is empty for what OCaml predefines.
    pub fn module(&self) -> Option<&'static str> {
        self.module
    }

    /// Its constructors or fields, in order.
    pub fn members(&self) -> &[Member] {
        &self.members
    }

    /// Whether it is outside all modules.
    pub fn is_at_toplevel(&self) -> bool {
        self.home.is_none()
    }

    /// Whether it is an exception whose definition makes a new one each time that it is evaluated.
    pub fn is_generative(&self) -> bool {
        self.identity != Identity::Fixed
    }

    /// Whether it is an exception or comes of `+=`. That constructor is then its only member.
    pub fn is_exception(&self) -> bool {
        self.form == Form::Exception
    }

    /// Whether its members are fields.
    pub fn is_record(&self) -> bool {
        matches!(
            self.form,
            Form::Record | Form::InlineRecord | Form::UndeclaredRecord
        )
    }

    /// Whether it is `[] | (::) of _ * itself`, so that plain lists can be its values.
    pub fn is_like_list(&self) -> bool {
        self.is_like_list
    }

    /// Where the member of this name is.
    pub fn position(&self, name: &str) -> Option<usize> {
        self.positions.get(name).copied()
    }

    /// Gives it parameters, in which it is invariant until more is known.
    pub(crate) fn set_parameters(&mut self, parameters: Vec<Ty>) {
        self.variances = vec![Variance::INVARIANT; parameters.len()];
        self.exposes = vec![true; parameters.len()];
        self.parameters = parameters;
    }

    pub(crate) fn add_member(&mut self, member: Member) -> usize {
        let position = self.members.len();
        let name = member.name.clone();
        self.positions.entry(name).or_insert(position);
        self.members.push(member);
        position
    }

    /// All the types in it.
    pub(crate) fn parts(&self) -> impl Iterator<Item = Ty> {
        let members = self.members.iter().filter_map(|member| member.ty);
        let parameters = self.parameters.iter().copied();
        parameters.chain(self.manifest).chain(members)
    }

    /// The type that unification may put in its place.
    pub(crate) fn expansion(&self) -> Option<Ty> {
        let is_hidden = self.is_private && self.form == Form::Abstract;
        self.manifest.filter(|_| !is_hidden)
    }

    /// Whether it is in a module of the library that is not always open.
    pub(crate) fn is_qualified(&self) -> bool {
        !matches!(self.module, None | Some("" | "Stdlib"))
    }

    /// Whether the two have the same constructors or fields, whatever the types of those.
    pub(crate) fn has_members_of(&self, other: &Self) -> bool {
        let outline = |member: &Member| (member.name.clone(), member.arity, member.is_mutable);
        self.form == other.form
            && (self.members.iter().map(outline)).eq(other.members.iter().map(outline))
    }
}

impl Index<Declared> for Types {
    type Output = Rc<Declaration>;

    fn index(&self, declared: Declared) -> &Self::Output {
        &self.declarations[declared.0 as usize]
    }
}

impl Types {
    /// Adds a declaration that has no members yet, and is invariant in its parameters.
    pub(crate) fn declare(&mut self, name: &str, form: Form, parameters: Vec<Ty>) -> Declared {
        let id = self.next_declared();
        self.declarations.push(Rc::new(Declaration {
            id,
            name: name.into(),
            module: None,
            home: None,
            form,
            parameters: Vec::new(),
            variances: Vec::new(),
            exposes: Vec::new(),
            manifest: None,
            is_private: false,
            is_constrained: false,
            is_like_list: false,
            is_unboxed: false,
            injective: Vec::new(),
            members: Vec::new(),
            positions: FxHashMap::default(),
            original: id,
            written: id,
            extended: predefined::EXN,
            identity: Identity::Fixed,
            scope: 0,
        }));
        self.edit(id).set_parameters(parameters);
        id
    }

    /// Adds a declaration that says the same as `source`.
    pub(crate) fn redeclare(&mut self, source: Declared) -> Declared {
        let id = self.next_declared();
        let copy = Declaration {
            id,
            ..Declaration::clone(&self[source])
        };
        self.declarations.push(Rc::new(copy));
        id
    }

    pub(crate) fn next_declared(&self) -> Declared {
        Declared(self.declarations.len() as u32)
    }

    pub(crate) fn edit(&mut self, declared: Declared) -> &mut Declaration {
        Rc::make_mut(&mut self.declarations[declared.0 as usize])
    }

    /// The inline record that `ty` is, if it is one.
    pub(crate) fn inline_record(&self, ty: Ty) -> Option<Declared> {
        match *self.shape(ty) {
            Shape::Built(Head::Named(it), _) if self[it].form == Form::InlineRecord => Some(it),
            _ => None,
        }
    }

    pub(crate) fn declarations_since(
        &self,
        first: Declared,
    ) -> impl Iterator<Item = &Rc<Declaration>> {
        self.declarations[first.0 as usize..].iter()
    }

    pub(crate) fn declarations(&self) -> impl Iterator<Item = &Rc<Declaration>> {
        self.declarations.iter()
    }
}
