//! Type expressions, and the definitions of types and exceptions.

use super::{Label, Name, Node, Path, RowBound, Span, TypeParameter};

/// A type expression and its span.
pub type Type = Node<TypeKind>;

/// The forms of [`Type`].
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub enum TypeKind {
    /// `_`
    #[default]
    Any,
    /// `'a`
    Var(Name),
    /// `t1 -> t2`, `name:t1 -> t2` or `?name:t1 -> t2`, where `t1` is as written, without `option`.
    Arrow(Label, Box<Type>, Box<Type>),
    /// `t1 * t2 * …`: two or more components.
    Tuple(Vec<Type>),
    /// `int`, `t list`, `(k, v) Hashtbl.t`
    Constructor(Path, Vec<Type>),
    /// `t as 'a`
    Alias(Box<Type>, Name),
    /// ``[ `A | `B of t ]``
    Variant(Vec<Row>, RowBound),
    /// `'a 'b. t`
    Poly(Vec<Name>, Box<Type>),
    /// `type a b. t`
    LocallyAbstract(Vec<Name>, Box<Type>),
}

/// One alternative of a polymorphic variant type.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Row {
    /// `` `A ``, `` `A of t `` or `` `A of t1 & t2 ``
    Tag {
        /// The tag.
        name: Name,
        /// Whether it may stand alone, as in `` `A `` and `` `A of & t ``.
        is_constant: bool,
        /// The types that its argument must have.
        arguments: Vec<Type>,
    },
    /// All the tags of another type.
    Inherit(Type),
}

/// `type d1 and d2 …`
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct TypeDefinition {
    /// False after `nonrec`.
    pub recursive: bool,
    /// One or more declarations.
    pub declarations: Vec<TypeDeclaration>,
}

/// `params name = manifest = private representation constraint …`
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct TypeDeclaration {
    /// The type's parameters.
    pub parameters: Vec<TypeParameter>,
    /// The positions of those that are marked `!`.
    pub injective: Vec<usize>,
    /// The type's name.
    pub name: Name,
    /// The type that this one abbreviates or re-exports.
    pub manifest: Option<Type>,
    /// Whether `private` is present.
    pub private: bool,
    /// Its constructors or fields.
    pub representation: Representation,
    /// The two sides of each `constraint t1 = t2`.
    pub constraints: Vec<(Type, Type)>,
    /// Whether `[@@unboxed]` follows it.
    pub is_unboxed: bool,
    /// From the `type` or `and` to the end of the declaration.
    pub span: Span,
}

/// What a declared type's values are made of.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Representation {
    /// Nothing of its own: the type is abstract or an abbreviation.
    Abstract,
    /// `A | B of t`
    Variant(Vec<ConstructorDeclaration>),
    /// `{f : t; …}`
    Record(Vec<FieldDeclaration>),
    /// `..`
    Extensible,
}

/// `type params t += private C1 | C2 | …`
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct TypeExtension {
    /// The parameters of the type.
    pub parameters: Vec<TypeParameter>,
    /// The type that is extended.
    pub extended: Path,
    /// Whether `private` is present.
    pub private: bool,
    /// One or more constructors, each written as an exception is.
    pub constructors: Vec<ExceptionDefinition>,
}

/// `C of arguments`
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct ConstructorDeclaration {
    /// The name, which may also be `[]`, `::`, `()`, `true` or `false`.
    pub name: Name,
    /// What it carries.
    pub arguments: ConstructorArguments,
}

/// What a constructor carries.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum ConstructorArguments {
    /// `of t1 * t2 * …`; empty for a constant constructor.
    Tuple(Vec<Type>),
    /// `of {f : t; …}`
    Record(Vec<FieldDeclaration>),
}

/// `mutable f : t`
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct FieldDeclaration {
    /// Whether `mutable` is present.
    pub mutable: bool,
    /// The field's name.
    pub name: Name,
    /// Its type.
    pub ty: Type,
}

/// What follows `exception` in a definition.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum ExceptionDefinition {
    /// `exception E of t`
    New(ConstructorDeclaration),
    /// `exception E = F`
    Alias(Name, Path),
}

impl ExceptionDefinition {
    /// The name that it defines.
    pub fn name(&self) -> &Name {
        match self {
            Self::New(constructor) => &constructor.name,
            Self::Alias(name, _) => name,
        }
    }
}
