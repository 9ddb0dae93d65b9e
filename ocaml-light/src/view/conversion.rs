//! Copies between [`tree`] and [`ast`]. Each type lists the forms that the two share, and then
//! spells out the others: `lower` goes to `ast`, and `lift` comes from it. Only what the parser
//! gives in the dialect for `ast` is lowered.

use base::deeper;

use crate::{
    Node, Span, ast,
    tree::{self, Argument, Coercion, Label},
};

const REFUSED: &str = "the dialect for `ast` refuses this form";

/// Something with a counterpart in the other tree.
pub(super) trait Convert<To> {
    fn convert(&self) -> To;
}

impl<A: Default + Convert<B>, B: Default> Convert<Node<B>> for Node<A> {
    fn convert(&self) -> Node<B> {
        Node::new(deeper(|| self.kind.convert()), self.span)
    }
}

impl<A: Convert<B>, B> Convert<Box<B>> for Box<A> {
    fn convert(&self) -> Box<B> {
        Box::new(A::convert(self))
    }
}

impl<A: Convert<B>, B> Convert<Option<B>> for Option<A> {
    fn convert(&self) -> Option<B> {
        self.as_ref().map(A::convert)
    }
}

impl<A: Convert<B>, B> Convert<Vec<B>> for Vec<A> {
    fn convert(&self) -> Vec<B> {
        self.iter().map(A::convert).collect()
    }
}

impl<A: Convert<C>, B: Convert<D>, C, D> Convert<(C, D)> for (A, B) {
    fn convert(&self) -> (C, D) {
        (self.0.convert(), self.1.convert())
    }
}

/// Types that both trees use.
macro_rules! leaves {
    ($($leaf:ty),*) => {$(
        impl Convert<$leaf> for $leaf {
            fn convert(&self) -> $leaf {
                self.clone()
            }
        }
    )*};
}

/// Structures with the fields that both trees have, and after `+` the values of any others.
macro_rules! structs {
    ($($name:ident $fields:tt $(+ $others:tt)?)*) => {$(
        structs!(@ tree => ast, $name $fields);
        structs!(@ ast => tree, $name $fields $($others)?);
    )*};
    (@ $from:ident => $to:ident, $name:ident { $($field:ident),* } $({ $($others:tt)* })?) => {
        impl Convert<$to::$name> for $from::$name {
            fn convert(&self) -> $to::$name {
                $to::$name { $($field: self.$field.convert(),)* $($($others)*)? }
            }
        }
    };
}

/// An enumeration's shared variants, then the arms for the others in each direction.
macro_rules! variants {
    ($name:ident $shared:tt) => {
        variants!($name $shared lower {} lift {});
    };
    ($name:ident $shared:tt lower $lower:tt lift $lift:tt) => {
        variants!(@ tree => ast, $name $shared $lower);
        variants!(@ ast => tree, $name $shared $lift);
    };
    (
        @ $from:ident => $to:ident, $name:ident
        { $($variant:ident $(($($part:ident),*))? $({$($field:ident),*})?,)* }
        { $($others:tt)* }
    ) => {
        impl Convert<$to::$name> for $from::$name {
            fn convert(&self) -> $to::$name {
                use $to::$name as To;
                match self {
                    $(Self::$variant $(($($part),*))? $({$($field),*})? => {
                        To::$variant $(($($part.convert()),*))? $({$($field: $field.convert()),*})?
                    })*
                    $($others)*
                }
            }
        }
    };
}

leaves! { bool, u8, Span, ast::Name, ast::Path, ast::Constant }
leaves! { ast::Direction, ast::Indexed, ast::RowBound, ast::TypeParameter }

structs! {
    Program { items }
    Item { kind, span }
    FieldExpr { field, value }
    ForLoop { variable, first, direction, last, body }
    Case { pattern, guard, body }
    Parameter { pattern, function_span } + { label: Label::None, default: None }
    LetDefinition { recursive, bindings }
    Binding { pattern, value, span }
    OperatorBinding { operator, binding }
    FieldPattern { field, pattern }
    TypeDefinition { recursive, declarations }
    TypeDeclaration { parameters, name, manifest, private, representation, constraints, span }
        + { injective: Vec::new(), is_unboxed: false }
    ConstructorDeclaration { name, arguments }
    FieldDeclaration { mutable, name, ty }
}

variants! {
    ItemKind { Let(a), Type(a), Exception(a), Open(a), Expr(a), }
    lower { _ => unreachable!("{REFUSED}"), }
    lift {}
}

variants! {
    Representation { Abstract, Variant(a), Record(a), }
    lower { Self::Extensible => unreachable!("{REFUSED}"), }
    lift {}
}

variants! { ConstructorArguments { Tuple(a), Record(a), } }
variants! { ExceptionDefinition { New(a), Alias(a, b), } }

variants! {
    PatternKind {
        Any, Var(a), Constant(a), CharRange(a, b), Alias(a, b), Or(a), Tuple(a), Construct(a, b),
        Variant(a, b), Cons(a, b), List(a), Array(a), Record { fields, open }, Lazy(a),
        Exception(a), Annotated(a, b), Open(a, b),
    }
    lower { Self::SizedInt(..) | Self::Tags(_) => unreachable!("{REFUSED}"), }
    lift {}
}

variants! {
    ExprKind {
        Var(a), Constant(a), Construct(a, b), Variant(a, b), Tuple(a), Cons(a, b), List(a),
        Array(a), Record { base, fields }, Apply(a, b), Prefix(a, b), Infix(a, b, c), Field(a, b),
        SetField(a, b, c), Index(a, b, c), SetIndex(a, b, c, d), If(a, b, c), While(a, b), For(a),
        Sequence(a), Match(a, b), Try(a, b), Function(a), Fun(a, b), Let(a, b), LetOperator(a, b),
        LetException(a, b), Open(a, b), Assert(a), Lazy(a), Annotated(a, b), Unreachable,
    }
    lower {
        Self::NewType(_, body) => deeper(|| body.kind.convert()),
        Self::Coerce(value, coercion) => lower_coercion(value, coercion),
        Self::SizedInt(..) | Self::LetModule(..) => unreachable!("{REFUSED}"),
    }
    lift {
        Self::Coerce(value, to) => {
            let to = ast::Type::convert(to);
            To::Coerce(value.convert(), Box::new(Coercion { from: None, to }))
        }
    }
}

variants! {
    TypeKind { Any, Var(a), Tuple(a), Constructor(a, b), Alias(a, b), Variant(a, b), }
    lower {
        Self::Arrow(_, from, to) => To::Arrow(from.convert(), to.convert()),
        Self::Poly(names, body) | Self::LocallyAbstract(names, body) => {
            To::Poly(names.clone(), body.convert())
        }
    }
    lift {
        Self::Arrow(from, to) => To::Arrow(Label::None, from.convert(), to.convert()),
        Self::Poly(names, body) if names.iter().any(is_unquoted) => {
            To::LocallyAbstract(names.clone(), body.convert())
        }
        Self::Poly(names, body) => To::Poly(names.clone(), body.convert()),
    }
}

variants! {
    Row { Inherit(a), }
    lower {
        Self::Tag { name, arguments, .. } => To::Tag(name.clone(), arguments.convert()),
    }
    lift {
        Self::Tag(name, arguments) => To::Tag {
            name: name.clone(),
            is_constant: arguments.is_empty(),
            arguments: arguments.convert(),
        },
    }
}

impl Convert<ast::Expr> for Argument {
    fn convert(&self) -> ast::Expr {
        self.value.convert()
    }
}

impl Convert<Argument> for ast::Expr {
    fn convert(&self) -> Argument {
        Argument::unlabelled(self.convert())
    }
}

fn lower_coercion(value: &tree::Expr, coercion: &Coercion) -> ast::ExprKind {
    let mut value: ast::Expr = value.convert();
    if let Some(from) = &coercion.from {
        let span = value.span;
        let annotated = ast::ExprKind::Annotated(Box::new(value), Box::new(from.convert()));
        value = Node::new(annotated, span);
    }
    ast::ExprKind::Coerce(Box::new(value), Box::new(coercion.to.convert()))
}

/// Whether a bound name is the `a` of `type a.`, since the span of an `'a` includes its quote.
fn is_unquoted(name: &ast::Name) -> bool {
    name.span.range().len() == name.text.len()
}
