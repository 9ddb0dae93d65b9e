//! Module expressions, module types and the specifications of signatures.
//!
//! Where a path goes through a functor, as in `Set.Make(String).t`, the application is spelled out
//! in one of its components: `Make(String)`.

use super::{
    ExceptionDefinition, Item, Name, Node, Path, Span, Type, TypeDeclaration, TypeDefinition,
    TypeExtension,
};

/// A module expression and its span.
pub type ModuleExpr = Node<ModuleExprKind>;

/// The forms of [`ModuleExpr`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum ModuleExprKind {
    /// `M` or `M.N`
    Path(Path),
    /// `struct … end`
    Structure(Vec<Item>),
    /// `functor (X : S) -> m`. Several parameters nest.
    Functor(Box<FunctorParameter>, Box<ModuleExpr>),
    /// `f (m)` or `f ()`
    Apply(Box<ModuleExpr>, Option<Box<ModuleExpr>>),
    /// `(m : S)`
    Sealed(Box<ModuleExpr>, Box<ModuleType>),
}

impl Default for ModuleExprKind {
    fn default() -> Self {
        Self::Structure(Vec::new())
    }
}

/// `(X : S)`, `(_ : S)` or `()`
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct FunctorParameter {
    /// Its name, if it has one.
    pub name: Option<Name>,
    /// Its type, unless it is `()`.
    pub ty: Option<ModuleType>,
    /// Its extent.
    pub span: Span,
}

/// A module type and its span.
pub type ModuleType = Node<ModuleTypeKind>;

/// The forms of [`ModuleType`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum ModuleTypeKind {
    /// `S` or `M.S`
    Path(Path),
    /// `sig … end`
    Signature(Vec<Specification>),
    /// `functor (X : S) -> T` or `S -> T`
    Functor(Box<FunctorParameter>, Box<ModuleType>),
    /// `S with … and …`
    With(Box<ModuleType>, Vec<Refinement>),
    /// `module type of m`
    Of(Box<ModuleExpr>),
}

impl Default for ModuleTypeKind {
    fn default() -> Self {
        Self::Signature(Vec::new())
    }
}

/// One constraint after `with`.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Refinement {
    /// The component of the signature that it is about.
    pub target: Path,
    /// What that is to be.
    pub kind: RefinementKind,
    /// Whether it is written with `:=`, which also removes the component.
    pub is_destructive: bool,
    /// Its extent.
    pub span: Span,
}

/// The forms of [`Refinement`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum RefinementKind {
    /// `type 'a t = …`
    Type(Box<TypeDeclaration>),
    /// `module M = N`
    Module(Path),
    /// `module type S = …`
    ModuleType(ModuleType),
}

/// An `.mli` file.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Interface {
    /// What it specifies, in order.
    pub specifications: Vec<Specification>,
}

/// One item of a signature.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Specification {
    /// What it is.
    pub kind: SpecificationKind,
    /// Its extent.
    pub span: Span,
}

/// The forms of [`Specification`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum SpecificationKind {
    /// `val x : t` or `external x : t = "…"`
    Value(ValueDescription),
    /// `type t = … and …`
    Type(TypeDefinition),
    /// `type t := …`, which names a type for the rest of the signature alone.
    LocalType(TypeDefinition),
    /// `exception E of t`
    Exception(ExceptionDefinition),
    /// `type t += …`
    Extension(TypeExtension),
    /// `module M : S`. `module F (X : S) : T` has a functor's type.
    Module(Option<Name>, ModuleType),
    /// `module M = N`
    Alias(Name, Path),
    /// `module M := N`
    LocalModule(Name, Path),
    /// `module type S = …`, or the abstract `module type S`.
    ModuleType(Name, Option<ModuleType>),
    /// `module type S := …`
    LocalModuleType(Name, ModuleType),
    /// `open M`
    Open(Path),
    /// `include S`
    Include(ModuleType),
}

/// `x : t`, and after `external` also `= "primitive" …`
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct ValueDescription {
    /// The value's name.
    pub name: Name,
    /// Its type.
    pub ty: Type,
    /// The strings that name its primitive. There are none after `val`.
    pub primitives: Vec<Name>,
}
