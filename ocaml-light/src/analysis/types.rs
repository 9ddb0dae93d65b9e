//! Types, as far as patterns and annotations reveal them.
//!
//! They tell constructors of the same name apart and make examples concrete. This is no type
//! checker: types that disagree are left as they are.

use std::{collections::BTreeMap, rc::Rc};

use base::deeper;

/// The most abbreviations followed in a row, since `type t = t` is not refused.
const EXPANSIONS: usize = 100;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Ty(usize);

/// The number of a [`Declaration`].
pub(super) type Declared = usize;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Head {
    Int,
    Float,
    Char,
    String,
    Bytes,
    Exception,
    Array,
    Lazy,
    Tuple,
    Arrow,
    Declared(Declared),
}

#[derive(Clone)]
pub(super) enum Shape {
    Unknown,
    Same(Ty),
    /// A parameter of the declaration that this type is part of.
    Parameter(usize),
    Apply(Head, Vec<Ty>),
    Tags(Tags),
}

/// A polymorphic variant type.
#[derive(Clone, Default)]
pub(super) struct Tags {
    /// Each tag as it is spelled, with the type of its argument.
    pub(super) known: BTreeMap<Rc<str>, Option<Ty>>,
    pub(super) closed: bool,
}

pub(super) struct Declaration {
    pub(super) parameters: usize,
    pub(super) form: Form,
    /// The constructors or fields.
    pub(super) members: Vec<Member>,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Form {
    Abstract,
    Abbreviation(Ty),
    Variant,
    Record,
    /// A record that has whichever fields its patterns name.
    UndeclaredRecord,
    /// One exception, and the first definition of the exception that it renames, or else itself.
    Exception(Declared),
}

pub(super) struct Member {
    /// The module that qualifies it, with its dot, or nothing.
    pub(super) prefix: &'static str,
    pub(super) name: String,
    /// The type of a field or an argument. Several arguments are one tuple.
    pub(super) ty: Option<Ty>,
}

#[derive(Default)]
pub(super) struct Types {
    shapes: Vec<Shape>,
    pub(super) declarations: Vec<Declaration>,
}

impl Types {
    pub(super) fn add(&mut self, shape: Shape) -> Ty {
        self.shapes.push(shape);
        Ty(self.shapes.len() - 1)
    }

    pub(super) fn unknown(&mut self) -> Ty {
        self.add(Shape::Unknown)
    }

    pub(super) fn declare(&mut self, parameters: usize, form: Form) -> Declared {
        self.declarations.push(Declaration {
            parameters,
            form,
            members: Vec::new(),
        });
        self.declarations.len() - 1
    }

    pub(super) fn shape(&mut self, ty: Ty) -> &mut Shape {
        let ty = self.resolve(ty);
        &mut self.shapes[ty.0]
    }

    pub(super) fn head(&mut self, ty: Ty) -> Option<Head> {
        match self.shape(ty) {
            Shape::Apply(head, _) => Some(*head),
            _ => None,
        }
    }

    /// Follows links and abbreviations.
    fn resolve(&mut self, start: Ty) -> Ty {
        let (mut ty, mut expansions) = (start, 0);
        loop {
            match &self.shapes[ty.0] {
                Shape::Same(next) => ty = *next,
                Shape::Apply(Head::Declared(declared), arguments) if expansions < EXPANSIONS => {
                    let Form::Abbreviation(body) = self.declarations[*declared].form else {
                        break;
                    };
                    let expansion = self.instantiate(body, &arguments.clone());
                    if self.representative(expansion) == ty {
                        break;
                    }
                    self.shapes[ty.0] = Shape::Same(expansion);
                    expansions += 1;
                }
                _ => break,
            }
        }
        if ty != start {
            self.shapes[start.0] = Shape::Same(ty);
        }
        ty
    }

    fn representative(&self, mut ty: Ty) -> Ty {
        while let Shape::Same(next) = self.shapes[ty.0] {
            ty = next;
        }
        ty
    }

    /// A copy of a declaration's type, with `arguments` for its parameters.
    fn instantiate(&mut self, ty: Ty, arguments: &[Ty]) -> Ty {
        if arguments.is_empty() {
            return ty;
        }
        let mut shape = self.shapes[ty.0].clone();
        let parts: Vec<_> = match &mut shape {
            Shape::Unknown | Shape::Same(_) => return ty,
            Shape::Parameter(index) => return arguments.get(*index).copied().unwrap_or(ty),
            Shape::Apply(_, parts) => parts.iter_mut().collect(),
            Shape::Tags(tags) => tags.known.values_mut().flatten().collect(),
        };
        for part in parts {
            *part = deeper(|| self.instantiate(*part, arguments));
        }
        self.add(shape)
    }

    /// The `count` arguments of `ty`, which is now known to be made by `head`.
    pub(super) fn arguments(&mut self, ty: Ty, head: Head, count: usize) -> Vec<Ty> {
        if let Shape::Apply(actual, arguments) = self.shape(ty)
            && (*actual, arguments.len()) == (head, count)
        {
            return arguments.clone();
        }
        let arguments: Vec<_> = (0..count).map(|_| self.unknown()).collect();
        if let shape @ Shape::Unknown = self.shape(ty) {
            *shape = Shape::Apply(head, arguments.clone());
        }
        arguments
    }

    /// The type of a field or of a constructor's argument, in a value of type `ty`.
    pub(super) fn member(&mut self, ty: Ty, declared: Declared, index: usize) -> Option<Ty> {
        let declaration = &self.declarations[declared];
        let member = declaration.members[index].ty;
        let head = match declaration.form {
            Form::Exception(_) => Head::Exception,
            _ => Head::Declared(declared),
        };
        let arguments = self.arguments(ty, head, declaration.parameters);
        Some(self.instantiate(member?, &arguments))
    }

    /// The type of a tag's argument in `ty`, which is now known to have the tag.
    pub(super) fn tag(&mut self, ty: Ty, tag: &Rc<str>, has_argument: bool) -> Option<Ty> {
        let argument = has_argument.then(|| self.unknown());
        let shape = self.shape(ty);
        if let Shape::Unknown = shape {
            *shape = Shape::Tags(Tags::default());
        }
        match shape {
            Shape::Tags(tags) => {
                let known = *tags.known.entry(tag.clone()).or_insert(argument);
                argument.map(|fresh| known.unwrap_or(fresh))
            }
            _ => argument,
        }
    }

    /// Lets each of two types that are the same learn from the other.
    pub(super) fn unify(&mut self, left: Ty, right: Ty) {
        let mut pending = vec![(left, right)];
        // Recursive abbreviations unfold for ever.
        for _ in 0..EXPANSIONS * EXPANSIONS {
            let Some((left, right)) = pending.pop() else {
                return;
            };
            let (left, right) = (self.resolve(left), self.resolve(right));
            let (left, right) = (self.representative(left), self.representative(right));
            match self.shapes.get_disjoint_mut([left.0, right.0]) {
                Ok([unknown @ Shape::Unknown, _]) => *unknown = Shape::Same(right),
                Ok([_, unknown @ Shape::Unknown]) => *unknown = Shape::Same(left),
                Ok([Shape::Apply(a, ours), Shape::Apply(b, theirs)]) if a == b => {
                    pending.extend(ours.iter().copied().zip(theirs.iter().copied()));
                }
                Ok([Shape::Tags(a), Shape::Tags(b)]) if !(a.closed && b.closed) => {
                    let (from, into, absorbed, kept) = match a.closed {
                        true => (b, a, right, left),
                        false => (a, b, left, right),
                    };
                    for (tag, argument) in std::mem::take(&mut from.known) {
                        pending.extend(into.known.entry(tag).or_insert(argument).zip(argument));
                    }
                    self.shapes[absorbed.0] = Shape::Same(kept);
                }
                _ => {}
            }
        }
    }
}
