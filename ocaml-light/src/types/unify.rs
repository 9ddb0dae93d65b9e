//! Making two types equal.
//!
//! Nodes that turn out equal are linked, so no pair is compared twice. Where one of them is an
//! abbreviation, that is the one kept, which is how OCaml comes by the names that it prints.

use base::deeper;

use super::expansion::Expansions;
use super::{Declared, Head, Hint, Shape, Ty, Types};

/// The parts at which two types could not be made equal.
pub(crate) struct Conflict {
    pub(crate) found: Ty,
    pub(crate) expected: Ty,
    pub(crate) trouble: Trouble,
}

pub(crate) enum Trouble {
    Different,
    /// One is a variable that occurs in the other.
    Infinite,
    /// A variable would have to mention a type that is younger than itself.
    Escape(Declared),
    /// A tag of one is not allowed in the other.
    Tag(std::rc::Rc<str>),
    /// They disagree on what a tag carries.
    TagArgument(std::rc::Rc<str>),
    NoCommonTag,
}

impl Types {
    /// What was learnt before a conflict stays learnt.
    pub(crate) fn unify(&mut self, found: Ty, expected: Ty) -> Result<(), Conflict> {
        let result = self.unify_parts(found, expected);
        if !self.expansions.is_empty() {
            self.expansions = Default::default();
        }
        result
    }

    pub(super) fn unify_parts(&mut self, found: Ty, expected: Ty) -> Result<(), Conflict> {
        let (found, expected) = (self.resolve(found), self.resolve(expected));
        self.spend();
        if found == expected || self.is_spent() {
            return Ok(());
        }
        let conflict = |trouble| Conflict {
            found,
            expected,
            trouble,
        };
        match (&self.node(found).shape, &self.node(expected).shape) {
            (Shape::Built(ours, parts), Shape::Built(theirs, _))
                if ours == theirs && parts.is_empty() =>
            {
                return self.link(found, expected).map_err(conflict);
            }
            (Shape::Variable(_), Shape::Variable(Hint::None)) => {
                return self.link(expected, found).map_err(conflict);
            }
            _ => {}
        }
        let sides = [(found, expected), (expected, found)];
        for (variable, ty) in sides {
            if matches!(self.node(variable).shape, Shape::Variable(_)) && !self.occurs(variable, ty)
            {
                return self.link(variable, ty).map_err(conflict);
            }
        }

        let (ours, theirs) = (self.expand_shared(found), self.expand_shared(expected));
        // The node to keep, what it expands to, and the node that is to become it.
        let (kept, expansion, absorbed) = match ours != found && theirs == expected {
            _ if self.keeps_names => (theirs, theirs, ours),
            true => (found, ours, theirs),
            false if ours != found => (theirs, theirs, ours),
            false => (expected, theirs, ours),
        };
        match (self.shape(ours), self.shape(theirs)) {
            _ if ours == theirs => return Ok(()),
            (Shape::Variant(_), Shape::Variant(_)) => {
                let name = (kept != expansion).then_some((kept, expansion));
                return deeper(|| self.unify_variants(ours, theirs, name)).map_err(conflict);
            }
            _ => {}
        }
        match (self.shape(ours).clone(), self.shape(theirs).clone()) {
            (Shape::Variable(_), _) if !self.occurs(ours, expected) => {
                self.link(ours, expected).map_err(conflict)
            }
            (_, Shape::Variable(_)) if !self.occurs(theirs, found) => {
                self.link(theirs, found).map_err(conflict)
            }
            (Shape::Variable(_), _) | (_, Shape::Variable(_)) => Err(conflict(Trouble::Infinite)),
            (Shape::Built(our_head, ours), Shape::Built(their_head, theirs))
                if our_head == their_head && ours.len() == theirs.len() =>
            {
                for (&ours, &theirs) in ours.iter().zip(theirs.iter()) {
                    deeper(|| self.unify_parts(ours, theirs))?;
                }
                self.absorb(absorbed, kept, expansion).map_err(conflict)
            }
            _ => Err(conflict(Trouble::Different)),
        }
    }

    /// Links a node to one that is now equal to it, by its name if that makes no cycle.
    fn absorb(&mut self, absorbed: Ty, name: Ty, expansion: Ty) -> Result<(), Trouble> {
        let (absorbed, expansion) = (self.resolve(absorbed), self.resolve(expansion));
        let name = self.resolve(name);
        // A cycle through a variant may have brought the two together already.
        if absorbed == expansion || self.is_abbreviation(absorbed) || self.is_spent() {
            return Ok(());
        }
        // To OCaml, `Hashtbl.t` is itself a name for `Stdlib__Hashtbl.t`, so it takes no other.
        let is_qualified = matches!(self.shape(absorbed), Shape::Built(Head::Named(declared), _)
            if self[*declared].is_qualified());
        if self.is_abbreviation(name) && (is_qualified || self.occurs(absorbed, name)) {
            return Ok(());
        }
        self.link(absorbed, name)
    }

    fn is_abbreviation(&self, ty: Ty) -> bool {
        matches!(self.shape(ty), Shape::Built(Head::Named(declared), _)
            if self[*declared].expansion().is_some())
    }

    pub(super) fn link(&mut self, from: Ty, to: Ty) -> Result<(), Trouble> {
        self.lower(to, self.node(from).level)?;
        if self.resolve(to) != from {
            self.node_mut(from).shape = Shape::Link(to);
        }
        Ok(())
    }

    /// Whether `part` is in `ty` with no polymorphic variant around it.
    fn occurs(&mut self, part: Ty, ty: Ty) -> bool {
        let (walk, level) = (self.start_walk(), self.node(part).level);
        let mut pending = vec![ty];
        while let Some(next) = pending.pop() {
            let ty = self.resolve(next);
            if ty == part {
                return true;
            }
            if self.node(ty).level < level || !self.pass(ty, walk) {
                continue;
            }
            match &self.node(ty).shape {
                Shape::Built(Head::Named(declared), arguments) => {
                    let pairs = arguments.iter().zip(&self[*declared].exposes);
                    pending.extend(pairs.filter(|(_, exposed)| **exposed).map(|(ty, _)| ty));
                }
                Shape::Built(_, parts) => pending.extend(parts.iter()),
                _ => {}
            }
        }
        false
    }

    /// Brings a type that was made one level up to the current level, as binding it there would.
    pub(crate) fn bring_down(&mut self, ty: Ty) -> Ty {
        if self.lower(ty, self.level).is_err() {
            self.pin(ty);
        }
        ty
    }

    /// Brings all of `ty` down to `level`, expanding the abbreviations that do not exist there and
    /// those that would bring down an argument for nothing.
    pub(super) fn lower(&mut self, ty: Ty, level: u32) -> Result<(), Trouble> {
        if self.node(self.find(ty)).level <= level {
            return Ok(());
        }
        let (mut pending, mut expansions) = (vec![ty], Expansions::default());
        while let Some(next) = pending.pop() {
            let ty = self.resolve(next);
            if self.node(ty).level <= level {
                continue;
            }
            self.spend();
            if let Shape::Built(Head::Named(declared), arguments) = &self.node(ty).shape {
                let (declared, is_younger) = (*declared, self[*declared].scope > level);
                let mut arguments = arguments.iter().zip(&self[declared].variances);
                let has_needless = arguments.any(|(&argument, variance)| {
                    !variance.occurs && self.node(self.find(argument)).level > level
                });
                let expansion = match is_younger || has_needless {
                    true => self.expand_once_with(ty, &mut expansions),
                    false => None,
                };
                if let Some(expansion) = expansion.filter(|&it| self.find(it) != ty) {
                    self.node_mut(ty).shape = Shape::Link(expansion);
                    pending.push(expansion);
                    continue;
                } else if is_younger {
                    return Err(Trouble::Escape(declared));
                }
            }
            self.node_mut(ty).level = level;
            self.push_parts(ty, &mut pending);
        }
        Ok(())
    }
}
