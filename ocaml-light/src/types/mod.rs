//! Types as a graph, and the operations of Hindley–Milner inference on it. Start at [`Types`].
//!
//! Each node has a *level*: the depth of the innermost `let` that could see it. No part of a node
//! has a higher level than the node, so a walk stops at the first node that is low enough. Leaving
//! a `let` makes the nodes above its level [`GENERIC`], and each use copies those alone.
//!
//! A polymorphic variant type is one node that stands for its row variable too. Every cycle goes
//! through such a node, or through an argument that an abbreviation guards with one or ignores.
//!
//! | file | job |
//! |---|---|
//! | `declaration` | named types, their constructors and their fields |
//! | `module` | the modules that they are in, as paths |
//! | `scheme` | generalising and instantiating |
//! | `expansion` | seeing through abbreviations |
//! | `unify`, `row` | making two types equal |
//! | `subtype` | coercions |
//! | `variance`, `recursion` | what a definition does with its parameters and with itself |
//! | `print` | types in OCaml's syntax |

mod declaration;
mod expansion;
mod module;
mod print;
mod recursion;
mod row;
mod scheme;
mod subtype;
mod unify;
mod variance;

use std::rc::Rc;

use rustc_hash::FxHashMap;

pub use declaration::{Declaration, Declared, Member};
pub(crate) use declaration::{Form, Identity, predefined};
pub(crate) use module::{Module, Naming};
pub(crate) use print::{Position, Printer, Viewpoint, WeakNames};
pub(crate) use recursion::Recursion;
pub(crate) use row::{Row, Tag};
pub(crate) use unify::{Conflict, Trouble};
pub(crate) use variance::Variance;

use crate::finding::Site;
use crate::tree::Label;

/// The level of a node that each use copies.
pub(crate) const GENERIC: u32 = u32::MAX;

/// A node of the graph. Later nodes are greater.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Ty(u32);

#[derive(Clone)]
pub(crate) enum Shape {
    Variable(Hint),
    /// Unification has made it this other node.
    Link(Ty),
    Built(Head, Rc<[Ty]>),
    Variant(Rc<Row>),
}

/// What is noted of a variable, without constraining it.
#[derive(Clone)]
pub(crate) enum Hint {
    None,
    /// Its name in an annotation.
    Name(Rc<str>),
    /// A type made of the undeclared constructors or fields that a match expects of it.
    StandIn(Ty),
}

#[derive(Clone, PartialEq)]
pub(crate) enum Head {
    /// From the first part to the second, with the label if there is one.
    Arrow(Option<Rc<Label>>),
    Tuple,
    Named(Declared),
}

#[derive(Clone)]
struct Node {
    shape: Shape,
    level: u32,
    /// The number of the last walk that passed here.
    mark: u32,
    origin: Option<Site>,
}

/// All the types of a program.
#[derive(Clone, Default)]
pub(crate) struct Types {
    nodes: Vec<Node>,
    declarations: Vec<Rc<Declaration>>,
    namings: Vec<Naming>,
    /// The level of new nodes.
    pub(crate) level: u32,
    /// The origin of new nodes.
    pub(crate) here: Option<Site>,
    /// The steps left. Without any, nothing is copied and any two types unify.
    pub(crate) budget: usize,
    /// Whether a type with no constructors has been declared, which is seldom.
    pub(crate) has_empty_variant: bool,
    /// Whether unification is to leave each type with the names that it has.
    pub(crate) keeps_names: bool,
    walks: u32,
    /// The expansions made in the current unification.
    expansions: expansion::Expansions,
    /// The expansions that are kept from one unification to the next.
    lasting: FxHashMap<Declared, Ty>,
}

impl Types {
    pub(crate) fn add(&mut self, shape: Shape) -> Ty {
        self.add_at(shape, self.level)
    }

    fn add_at(&mut self, shape: Shape, level: u32) -> Ty {
        let ty = self.next();
        self.spend();
        self.nodes.push(Node {
            shape,
            level,
            mark: 0,
            origin: self.here,
        });
        ty
    }

    /// The node that will be made next.
    pub(crate) fn next(&self) -> Ty {
        Ty(self.nodes.len() as u32)
    }

    pub(crate) fn variable(&mut self) -> Ty {
        self.add(Shape::Variable(Hint::None))
    }

    pub(crate) fn variables(&mut self, count: usize) -> Vec<Ty> {
        (0..count).map(|_| self.variable()).collect()
    }

    pub(crate) fn named_variable(&mut self, name: &str, level: u32) -> Ty {
        self.add_at(Shape::Variable(Hint::Name(name.into())), level)
    }

    /// The scheme that fits any type.
    pub(crate) fn anything(&mut self) -> Ty {
        self.add_at(Shape::Variable(Hint::None), GENERIC)
    }

    pub(crate) fn build(&mut self, head: Head, parts: &[Ty]) -> Ty {
        self.add(Shape::Built(head, parts.into()))
    }

    pub(crate) fn named(&mut self, declared: Declared, arguments: &[Ty]) -> Ty {
        self.build(Head::Named(declared), arguments)
    }

    pub(crate) fn arrow(&mut self, parameter: Ty, result: Ty) -> Ty {
        self.build(Head::Arrow(None), &[parameter, result])
    }

    fn spend(&mut self) {
        self.budget = self.budget.saturating_sub(1);
    }

    pub(crate) fn is_spent(&self) -> bool {
        self.budget == 0
    }

    /// Runs `read`, which links no older node to a new one, then takes back its nodes and steps.
    pub(crate) fn briefly<T>(&mut self, read: impl FnOnce(&mut Self) -> T) -> T {
        let (length, budget) = (self.nodes.len(), self.budget);
        let result = read(self);
        self.nodes.truncate(length);
        self.lasting.retain(|_, kept| (kept.0 as usize) < length);
        self.budget = budget;
        result
    }

    /// The node that `ty` has become.
    pub(crate) fn find(&self, mut ty: Ty) -> Ty {
        while let Shape::Link(next) = self.node(ty).shape {
            ty = next;
        }
        ty
    }

    /// As [`Self::find`], and shortens the way there.
    fn resolve(&mut self, mut ty: Ty) -> Ty {
        let end = self.find(ty);
        while let Shape::Link(next) = &mut self.node_mut(ty).shape {
            ty = std::mem::replace(next, end);
        }
        end
    }

    fn node(&self, ty: Ty) -> &Node {
        &self.nodes[ty.0 as usize]
    }

    fn node_mut(&mut self, ty: Ty) -> &mut Node {
        &mut self.nodes[ty.0 as usize]
    }

    /// What `ty` is, with an abbreviation left as it is.
    pub(crate) fn shape(&self, ty: Ty) -> &Shape {
        &self.node(self.find(ty)).shape
    }

    pub(crate) fn set_shape(&mut self, ty: Ty, shape: Shape) {
        let ty = self.resolve(ty);
        self.node_mut(ty).shape = shape;
    }

    pub(crate) fn is_generic(&self, ty: Ty) -> bool {
        self.node(self.find(ty)).level == GENERIC
    }

    /// The text that gave rise to the outermost part of `ty`.
    pub(crate) fn origin(&self, ty: Ty) -> Option<Site> {
        self.node(self.find(ty)).origin
    }

    /// Whether unification can still change the node itself.
    pub(crate) fn is_flexible(&self, ty: Ty) -> bool {
        match self.shape(ty) {
            Shape::Variable(_) => true,
            Shape::Variant(row) => !row.is_exact(),
            _ => false,
        }
    }

    fn push_parts(&self, ty: Ty, pending: &mut Vec<Ty>) {
        match &self.node(ty).shape {
            Shape::Built(_, parts) => pending.extend(parts.iter().rev()),
            Shape::Variant(row) => pending.extend(row.parts().rev()),
            Shape::Variable(_) | Shape::Link(_) => {}
        }
    }

    /// Visits each node of the `roots` once, and the parts of those for which `visit` says so.
    pub(crate) fn walk(&mut self, roots: &[Ty], mut visit: impl FnMut(&mut Self, Ty) -> bool) {
        let walk = self.start_walk();
        let mut pending = roots.to_vec();
        while let Some(next) = pending.pop() {
            let ty = self.resolve(next);
            if self.pass(ty, walk) && visit(self, ty) {
                self.push_parts(ty, &mut pending);
            }
        }
    }

    fn start_walk(&mut self) -> u32 {
        self.walks = self.walks.wrapping_add(1).max(1);
        self.walks
    }

    /// Whether the walk comes to this node for the first time.
    fn pass(&mut self, ty: Ty, walk: u32) -> bool {
        self.spend();
        std::mem::replace(&mut self.node_mut(ty).mark, walk) != walk
    }

    /// The variables and the inexact variant types in the `roots`.
    pub(crate) fn flexible_parts(&mut self, roots: &[Ty]) -> Vec<Ty> {
        let mut found = Vec::new();
        self.walk(roots, |types, ty| {
            found.extend(types.is_flexible(ty).then_some(ty));
            true
        });
        found
    }
}
