//! Type expressions, and the definitions of types and exceptions.

use super::{Name, Node, Path, Span};

/// A type expression and its span.
pub type Type = Node<TypeKind>;

/// The forms of [`Type`].
#[derive(Clone, Debug, Default, PartialEq)]
pub enum TypeKind {
    /// `_`
    #[default]
    Any,
    /// `'a`
    Var(Name),
    /// `t1 -> t2`
    Arrow(Box<Type>, Box<Type>),
    /// `t1 * t2 * …`: two or more components.
    Tuple(Vec<Type>),
    /// `int`, `t list`, `(k, v) Hashtbl.t`
    Constructor(Path, Vec<Type>),
    /// `t as 'a`
    Alias(Box<Type>, Name),
    /// ``[ `A | `B of t ]``
    Variant(Vec<Row>, RowBound),
    /// `'a 'b. t` or `type a b. t`
    Poly(Vec<Name>, Box<Type>),
}

/// One alternative of a polymorphic variant type.
#[derive(Clone, Debug, PartialEq)]
pub enum Row {
    /// `` `A ``, `` `A of t `` or `` `A of t1 & t2 ``
    Tag(Name, Vec<Type>),
    /// All the tags of another type.
    Inherit(Type),
}

/// How a polymorphic variant type's rows bound its tags.
#[derive(Clone, Debug, PartialEq)]
pub enum RowBound {
    /// `[ … ]`
    Exact,
    /// `[> … ]`
    AtLeast,
    /// ``[< … > `A ]``, with the tags that must be present.
    AtMost(Vec<Name>),
}

/// `type d1 and d2 …`
#[derive(Clone, Debug, PartialEq)]
pub struct TypeDefinition {
    /// False after `nonrec`.
    pub recursive: bool,
    /// One or more declarations.
    pub declarations: Vec<TypeDeclaration>,
}

/// `params name = manifest = private representation constraint …`
#[derive(Clone, Debug, PartialEq)]
pub struct TypeDeclaration {
    /// The type's parameters.
    pub parameters: Vec<TypeParameter>,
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
    /// From the `type` or `and` to the end of the declaration.
    pub span: Span,
}

/// `'a`, `+'a` or `_` before a declared type's name.
#[derive(Clone, Debug, PartialEq)]
pub struct TypeParameter {
    /// The variable, or `None` for `_`.
    pub name: Option<Name>,
    /// Its declared variance.
    pub variance: Option<Variance>,
}

/// The declared variance of a type parameter.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Variance {
    /// `+`
    Covariant,
    /// `-`
    Contravariant,
}

/// What a declared type's values are made of.
#[derive(Clone, Debug, PartialEq)]
pub enum Representation {
    /// Nothing of its own: the type is abstract or an abbreviation.
    Abstract,
    /// `A | B of t`
    Variant(Vec<ConstructorDeclaration>),
    /// `{f : t; …}`
    Record(Vec<FieldDeclaration>),
}

/// `C of arguments`
#[derive(Clone, Debug, PartialEq)]
pub struct ConstructorDeclaration {
    /// The name, which may also be `[]`, `::`, `()`, `true` or `false`.
    pub name: Name,
    /// What it carries.
    pub arguments: ConstructorArguments,
}

/// What a constructor carries.
#[derive(Clone, Debug, PartialEq)]
pub enum ConstructorArguments {
    /// `of t1 * t2 * …`; empty for a constant constructor.
    Tuple(Vec<Type>),
    /// `of {f : t; …}`
    Record(Vec<FieldDeclaration>),
}

/// `mutable f : t`
#[derive(Clone, Debug, PartialEq)]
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
pub enum ExceptionDefinition {
    /// `exception E of t`
    New(ConstructorDeclaration),
    /// `exception E = F`
    Alias(Name, Path),
}
