//! Types in OCaml's syntax.

use std::rc::Rc;

use base::deeper;
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Declared, Head, Hint, Module, Row, Shape, Tag, Ty, Types};
use crate::tree::Label;

/// The number of each `'_weak` variable that has been shown.
pub(crate) type WeakNames = FxHashMap<Ty, usize>;

/// Where a type stands, from where it needs no parentheses to where it needs most.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(crate) enum Position {
    Alone,
    Result,
    Parameter,
    Component,
}

/// The place in a program from which types are named.
#[derive(Clone, Copy)]
pub(crate) struct Viewpoint<'p> {
    /// The type that a name means there.
    pub(crate) meaning: &'p dyn Fn(&str) -> Option<Declared>,
    /// The modules around it.
    pub(crate) inside: &'p [Module],
}

/// Writes the types of one item or message, which share the names of their variables.
pub(crate) struct Printer<'p> {
    types: &'p Types,
    viewpoint: Viewpoint<'p>,
    /// Present where variables that are not generic are to be marked as weak.
    weak: Option<&'p mut WeakNames>,
    /// How many more bytes may be written before `...` takes the place of the rest.
    room: usize,
    names: FxHashMap<Ty, Rc<str>>,
    taken: FxHashSet<Rc<str>>,
    invented: usize,
    /// The nodes that need `as`.
    aliased: FxHashSet<Ty>,
    /// The types of each name that are mentioned.
    mentioned: FxHashMap<Rc<str>, Vec<Declared>>,
    visits: FxHashMap<Ty, u8>,
    text: String,
}

impl<'p> Printer<'p> {
    /// A printer for the `roots` and their parts.
    pub(crate) fn new(
        types: &'p Types,
        roots: &[Ty],
        viewpoint: Viewpoint<'p>,
        weak: Option<&'p mut WeakNames>,
        room: usize,
    ) -> Self {
        let mut printer = Self {
            types,
            viewpoint,
            weak,
            room,
            names: FxHashMap::default(),
            taken: FxHashSet::default(),
            invented: 0,
            aliased: FxHashSet::default(),
            mentioned: FxHashMap::default(),
            visits: FxHashMap::default(),
            text: String::new(),
        };
        for &root in roots {
            printer.visits = FxHashMap::default();
            printer.survey(root, &mut FxHashSet::default());
        }
        printer
    }

    /// Finds the names in use, and the nodes that are on a cycle or are shared row variables.
    fn survey(&mut self, ty: Ty, path: &mut FxHashSet<Ty>) {
        let (types, ty) = (self.types, self.types.find(ty));
        let visits = self.visits.entry(ty).or_default();
        *visits = visits.saturating_add(1);
        let is_shared_row = *visits > 1 && types.is_flexible(ty);
        if let Shape::Variable(hint) = types.shape(ty) {
            if let Hint::Name(name) = hint {
                self.taken.insert(name.clone());
            }
            return;
        }
        if path.contains(&ty) || is_shared_row {
            self.aliased.insert(ty);
            return;
        }
        // A second visit finds all that is shared, and more could take exponential time.
        if *visits > 2 || self.aliased.contains(&ty) {
            return;
        }
        let (declared, parts) = match types.shape(ty) {
            Shape::Built(Head::Named(declared), parts) => (Some(*declared), parts.to_vec()),
            Shape::Built(_, parts) => (None, parts.to_vec()),
            Shape::Variant(row) => match self.usable_name(row) {
                Some((declared, arguments)) => (Some(*declared), arguments.clone()),
                None => {
                    let tags = row.tags.values();
                    (
                        None,
                        tags.flat_map(|tag| self.distinct(&tag.arguments)).collect(),
                    )
                }
            },
            _ => return,
        };
        if let Some(declared) = declared.filter(|&each| self.prefix(each).is_empty()) {
            let alike = self.mentioned.entry(types[declared].name.clone());
            let alike = alike.or_default();
            alike.extend((!alike.contains(&declared)).then_some(declared));
        }
        path.insert(ty);
        for part in parts {
            deeper(|| self.survey(part, path));
        }
        path.remove(&ty);
    }

    pub(crate) fn show(&mut self, ty: Ty, position: Position) -> String {
        let room = self.room;
        self.write(ty, position);
        self.room = room;
        std::mem::take(&mut self.text)
    }

    /// What a node is, though it has a name.
    pub(crate) fn unfold(&mut self, ty: Ty) -> String {
        let room = self.room;
        self.structure(ty, Position::Alone);
        self.room = room;
        std::mem::take(&mut self.text)
    }

    /// `'a 'b. t`, or just `t`.
    pub(crate) fn scheme(&mut self, quantified: &[Ty], ty: Ty) -> String {
        self.aliased
            .extend(quantified.iter().map(|&each| self.types.find(each)));
        let position = match quantified.is_empty() {
            true => Position::Alone,
            false => Position::Result,
        };
        let body = self.show(ty, position);
        let names = Vec::from_iter(quantified.iter().map(|&each| self.name(each)));
        // Another field may quantify the same names.
        for &each in quantified {
            self.names.remove(&self.types.find(each));
        }
        match names.is_empty() {
            true => body,
            false => format!("{}. {body}", names.join(" ")),
        }
    }

    fn put(&mut self, text: &str) {
        match self.room.checked_sub(text.len()) {
            Some(room @ 1..) => {
                self.room = room;
                self.text.push_str(text);
            }
            _ if std::mem::take(&mut self.room) > 0 => self.text.push_str("..."),
            _ => {}
        }
    }

    fn enclose(&mut self, is_needed: bool, write: impl FnOnce(&mut Self)) {
        self.put(if is_needed { "(" } else { "" });
        write(self);
        self.put(if is_needed { ")" } else { "" });
    }

    fn write(&mut self, ty: Ty, position: Position) {
        let ty = self.types.find(ty);
        if self.room == 0 {
            return;
        }
        if self.names.contains_key(&ty) || matches!(self.types.shape(ty), Shape::Variable(_)) {
            let name = self.name(ty);
            return self.put(&name);
        }
        if !self.aliased.contains(&ty) {
            return deeper(|| self.structure(ty, position));
        }
        let name = self.name(ty);
        self.enclose(position > Position::Alone, |this| {
            deeper(|| this.structure(ty, Position::Alone));
            this.put(" as ");
            this.put(&name);
        });
    }

    fn is_weak(&self, ty: Ty) -> bool {
        self.weak.is_some() && !self.types.is_generic(ty)
    }

    /// The name of a variable or an aliased node, with its quote.
    pub(crate) fn name(&mut self, ty: Ty) -> Rc<str> {
        let ty = self.types.find(ty);
        if let Some(name) = self.names.get(&ty) {
            return name.clone();
        }
        let shape = self.types.shape(ty);
        let is_weak = self.is_weak(ty) && matches!(shape, Shape::Variable(_));
        let is_free = |name: &str| self.names.values().all(|other| other[1..] != *name);
        let name: Rc<str> = match (shape, &mut self.weak) {
            (Shape::Variable(Hint::Name(name)), _) if &**name == "_" => name.clone(),
            (Shape::Variable(Hint::Name(name)), _) if is_weak => format!("'_{name}").into(),
            (Shape::Variable(Hint::Name(name)), _) if is_free(name) => format!("'{name}").into(),
            (_, Some(numbers)) if is_weak => {
                let next = numbers.len() + 1;
                format!("'_weak{}", numbers.entry(ty).or_insert(next)).into()
            }
            _ => loop {
                let (round, letter) = (self.invented / 26, self.invented % 26);
                self.invented += 1;
                let mut name = String::from(char::from(b'a' + letter as u8));
                name.extend((round > 0).then(|| round.to_string()));
                if !self.taken.contains(name.as_str()) {
                    break format!("'{name}").into();
                }
            },
        };
        self.names.insert(ty, name.clone());
        name
    }

    fn list(&mut self, parts: &[Ty], separator: &str, position: Position) {
        for (index, &part) in parts.iter().enumerate() {
            self.put(if index > 0 { separator } else { "" });
            self.write(part, position);
        }
    }

    fn structure(&mut self, ty: Ty, position: Position) {
        match self.types.shape(ty) {
            Shape::Built(Head::Arrow(label), parts) => {
                self.enclose(position > Position::Result, |this| {
                    match label.as_deref() {
                        Some(Label::Named(name)) => this.put(&format!("{name}:")),
                        Some(Label::Optional(name)) => this.put(&format!("?{name}:")),
                        _ => {}
                    }
                    this.write(parts[0], Position::Parameter);
                    this.put(" -> ");
                    this.write(parts[1], Position::Result);
                });
            }
            Shape::Built(Head::Tuple, parts) => {
                self.enclose(position > Position::Parameter, |this| {
                    this.list(parts, " * ", Position::Component);
                });
            }
            Shape::Built(Head::Named(declared), arguments) => self.applied(*declared, arguments),
            Shape::Variant(row) => self.variant(row, self.is_weak(ty)),
            Shape::Variable(_) | Shape::Link(_) => {}
        }
    }

    fn applied(&mut self, declared: Declared, arguments: &[Ty]) {
        match arguments {
            [] => {}
            [only] => self.write(*only, Position::Component),
            _ => self.enclose(true, |this| this.list(arguments, ", ", Position::Alone)),
        }
        self.put(if arguments.is_empty() { "" } else { " " });
        self.put(&self.path(declared));
    }

    fn prefix(&self, declared: Declared) -> String {
        self.types.prefix(declared, self.viewpoint.inside)
    }

    /// The name of a type. Of several that share it, the one in scope is `t/1`.
    pub(crate) fn path(&self, declared: Declared) -> String {
        let declaration = &self.types[declared];
        let (prefix, name) = (self.prefix(declared), &declaration.name);
        let visible = (self.viewpoint.meaning)(name).unwrap_or(declared);
        let is_hidden =
            |other: &&Declared| **other != visible && self.types[**other].module != Some("Stdlib");
        let mut hidden = self
            .mentioned
            .get(name)
            .into_iter()
            .flatten()
            .filter(is_hidden);
        match declaration.module {
            _ if !prefix.is_empty() => format!("{prefix}{name}"),
            Some("Stdlib") if visible != declared => format!("Stdlib.{name}"),
            _ if visible != declared => {
                let rank = hidden.position(|&other| other == declared);
                format!("{name}/{}", rank.unwrap_or(0) + 2)
            }
            _ if hidden.next().is_some() => format!("{name}/1"),
            _ => name.to_string(),
        }
    }

    fn variant(&mut self, row: &Row, is_weak: bool) {
        let is_exact = row.is_exact();
        let name = self.usable_name(row);
        if let (Some((declared, arguments)), true) = (name, is_exact) {
            return self.applied(*declared, arguments);
        }
        self.put(if is_weak && !is_exact { "_" } else { "" });
        self.put(match (is_exact, row.is_closed) {
            (true, _) => "[ ",
            (false, true) => "[< ",
            (false, false) => "[> ",
        });
        match name {
            Some((declared, arguments)) => self.applied(*declared, arguments),
            None => self.tags(row),
        }
        let present = row.tags.iter().filter(|(_, tag)| tag.is_present);
        for (index, (name, _)) in present.filter(|_| row.is_closed && !is_exact).enumerate() {
            self.put(if index == 0 { " > " } else { " " });
            self.put(name);
        }
        self.put(" ]");
    }

    fn tags(&mut self, row: &Row) {
        for (index, (name, tag)) in row.tags.iter().enumerate() {
            self.put(if index > 0 { " | " } else { "" });
            self.put(name);
            if !tag.arguments.is_empty() {
                self.put(if tag.is_constant { " of & " } else { " of " });
                self.list(&self.distinct(&tag.arguments), " & ", Position::Alone);
            }
        }
    }

    /// The name of a row, unless a tag has come to need more than one type of argument.
    fn usable_name<'r>(&self, row: &'r Row) -> Option<&'r (Declared, Vec<Ty>)> {
        let is_plain =
            |tag: &Tag| self.distinct(&tag.arguments).len() + usize::from(tag.is_constant) == 1;
        row.name
            .as_ref()
            .filter(|_| row.tags.values().all(is_plain))
    }

    /// The types of a conjunction, each once.
    fn distinct(&self, all: &[Ty]) -> Vec<Ty> {
        let mut kept = Vec::new();
        for &ty in all {
            if !kept
                .iter()
                .any(|&other| self.are_alike(ty, other, &mut 1000))
            {
                kept.push(ty);
            }
        }
        kept
    }

    fn are_alike(&self, ours: Ty, theirs: Ty, steps: &mut usize) -> bool {
        *steps = steps.saturating_sub(1);
        match (self.types.shape(ours), self.types.shape(theirs)) {
            _ if self.types.find(ours) == self.types.find(theirs) => true,
            (Shape::Built(head, ours), Shape::Built(other, theirs)) if *steps > 0 => {
                let mut pairs = ours.iter().zip(theirs.iter());
                (head, ours.len()) == (other, theirs.len())
                    && pairs.all(|(&a, &b)| deeper(|| self.are_alike(a, b, steps)))
            }
            (Shape::Variant(ours), Shape::Variant(theirs)) if *steps > 0 => {
                let mut pairs = ours.common_arguments(theirs);
                ours.is_exact()
                    && ours.has_bounds_of(theirs)
                    && pairs.all(|(a, b)| deeper(|| self.are_alike(a, b, steps)))
            }
            _ => false,
        }
    }
}
