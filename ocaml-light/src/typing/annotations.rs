//! The types that type expressions stand for.

use std::rc::Rc;

use base::closest;

use super::checker::Checker;
use super::names::Written;
use super::scope::Kind;
use super::shelves::is_unsupported;
use super::structure::Contents;
use crate::Span;
use crate::tree::{self, Label, Name, Path, RowBound, Type, TypeKind};
use crate::types::{Declared, Head, Hint, Row, Shape, Tag, Ty, predefined};

pub(super) fn spell_tag(name: &Name) -> Rc<str> {
    format!("`{}", name.text).into()
}

pub(super) fn arrow_head(label: &Label) -> Head {
    Head::Arrow((*label != Label::None).then(|| Rc::new(label.clone())))
}

impl Checker<'_> {
    /// The type of an annotation, of which each use takes an instance.
    pub(super) fn annotation(&mut self, written: &Type) -> Ty {
        let ty = self.above(|this| this.translate(written));
        self.types.generalise_structure(ty);
        ty
    }

    pub(super) fn translate(&mut self, written: &Type) -> Ty {
        self.at(written.span, |this| match &written.kind {
            TypeKind::Any => this.types.variable(),
            TypeKind::Var(name) => this.type_variable(name),
            TypeKind::Arrow(label, parameter, result) => {
                let parts = [this.translate(parameter), this.translate(result)];
                this.types.build(arrow_head(label), &parts)
            }
            TypeKind::Tuple(parts) => {
                let parts = this.translate_all(parts);
                this.types.build(Head::Tuple, &parts)
            }
            TypeKind::Constructor(path, arguments) => this.applied(path, arguments, written.span),
            TypeKind::Alias(inner, name) => {
                let variable = this.type_variable(name);
                let ty = this.translate(inner);
                this.equate(ty, variable, written.span);
                ty
            }
            TypeKind::Variant(rows, bound) => this.variant_type(rows, bound, written.span),
            TypeKind::Poly(_, inner) | TypeKind::LocallyAbstract(_, inner) => {
                let message = "only a variable or a record's field can have a quantified type";
                this.error(written.span, message);
                this.translate(inner)
            }
        })
    }

    pub(super) fn translate_all(&mut self, written: &[Type]) -> Vec<Ty> {
        written.iter().map(|each| self.translate(each)).collect()
    }

    pub(super) fn type_variable(&mut self, name: &Name) -> Ty {
        match self.type_variables.get(name.text.as_str()) {
            // A `let` after `let exception` can have generalised it.
            Some(&known) => self.types.instantiate(known),
            None => self.new_type_variable(name, self.item_level),
        }
    }

    pub(super) fn new_type_variable(&mut self, name: &Name, level: u32) -> Ty {
        if name.text.starts_with('_') {
            let message = format!("a type variable such as `'{}` cannot be written", name.text);
            self.error(name.span, message);
        }
        let variable = self.types.named_variable(&name.text, level);
        self.type_variables
            .insert(name.text.as_str().into(), variable);
        variable
    }

    pub(super) fn find_type(&mut self, path: &Path) -> Option<Declared> {
        Some(
            self.find_entry(Kind::Type, path.into(), |_, _| true)?
                .declared,
        )
    }

    fn applied(&mut self, path: &Path, written: &[Type], span: Span) -> Ty {
        let Some(declared) = self
            .find_type(path)
            .or_else(|| self.unbound_type(path, written.len()))
        else {
            return self.types.variable();
        };
        let declaration = self.types[declared].clone();
        let (wanted, given) = (declaration.parameters.len(), written.len());
        // A lone `_` stands for all the arguments.
        let is_wildcard = wanted > 1 && matches!(written, [only] if only.kind == TypeKind::Any);
        if wanted != given && !is_wildcard {
            let noun = if wanted == 1 { "argument" } else { "arguments" };
            let message =
                format!("the type `{path}` expects {wanted} {noun}, but is given {given}");
            self.error(span, message);
            return self.types.variable();
        }
        let mut arguments = self.translate_all(written);
        arguments.resize_with(wanted, || self.types.variable());
        let mut instance = self.types.start_instance();
        for (index, &parameter) in declaration.parameters.iter().enumerate() {
            if declaration.is_constrained && self.types.is_generic(parameter) {
                let constraint = self.types.copy(parameter, &mut instance);
                self.equate(
                    arguments[index],
                    constraint,
                    written.get(index).map_or(span, |it| it.span),
                );
            }
        }
        let ty = self.types.named(declared, &arguments);
        let is_shorthand = self.modules.shorthands.contains(&declared);
        is_shorthand
            .then(|| self.types.expand_once(ty))
            .flatten()
            .unwrap_or(ty)
    }

    /// Reports a type that is not in scope, unless it is in a module that is left out.
    pub(super) fn unbound_type(&mut self, path: &Path, arity: usize) -> Option<Declared> {
        let (module, name) = (path.modules.join("."), Written::from(path).text());
        let found = self.find_module(&path.modules);
        if found.is_none() && is_unsupported(module.trim_start_matches("Stdlib.")) {
            return Some(self.foreign_type(name, arity));
        }
        if found.is_some_and(|found| matches!(self.modules[found].contents, Contents::Unknown)) {
            return None;
        }
        let known = self.library.names(self.scope, Kind::Type);
        let is_wanted = self.is_listening() && module.is_empty();
        let close = is_wanted.then(|| closest(&name, known)).flatten();
        let help = close.map(|close| format!("did you mean `{close}`?"));
        self.error(path.span, format!("unbound type `{name}`"))?
            .help = help;
        None
    }

    fn variant_type(&mut self, rows: &[tree::Row], bound: &RowBound, span: Span) -> Ty {
        let listed = match bound {
            RowBound::AtMost(listed) => Some(Vec::from_iter(listed.iter().map(spell_tag))),
            _ => None,
        };
        let mut row = Row {
            is_closed: *bound != RowBound::AtLeast,
            ..Row::default()
        };
        for written in rows {
            for (name, mut tag) in self.tags_of(written, (rows.len() == 1).then_some(&mut row)) {
                tag.is_present = listed.as_ref().is_none_or(|listed| listed.contains(&name));
                if tag.is_present && tag.arguments.len() + usize::from(tag.is_constant) > 1 {
                    let message = format!("the tag {name} is present, so it must have one type");
                    self.error(span, message);
                    tag = Tag::present(tag.arguments.first().copied());
                }
                match row.tags.get(&name) {
                    Some(earlier) if !earlier.is_present => {}
                    Some(earlier) => self.repeated_tag(&name, &earlier.clone(), &tag, span),
                    None => _ = row.tags.insert(name, tag),
                }
            }
        }
        if let Some(name) = listed
            .iter()
            .flatten()
            .find(|&name| !row.tags.contains_key(name))
        {
            self.error(span, format!("the tag {name} is required, but not allowed"));
        }
        self.types.add(Shape::Variant(row.into()))
    }

    /// The tags that one alternative adds. A type that is `alone` in a row gives it its name.
    fn tags_of(&mut self, written: &tree::Row, alone: Option<&mut Row>) -> Vec<(Rc<str>, Tag)> {
        match written {
            tree::Row::Tag {
                name,
                is_constant,
                arguments,
            } => {
                let tag = Tag {
                    is_constant: *is_constant,
                    arguments: self.translate_all(arguments),
                    ..Tag::present(None)
                };
                vec![(spell_tag(name), tag)]
            }
            tree::Row::Inherit(inherited) => {
                let ty = self.translate(inherited);
                if let (Some(row), Shape::Built(Head::Named(declared), arguments)) =
                    (alone, self.types.shape(ty))
                {
                    row.name = Some((*declared, arguments.to_vec()));
                }
                match self.types.view(ty) {
                    Shape::Variant(row) if row.is_exact() => row.tags.clone().into_iter().collect(),
                    _ => {
                        let ty = self.show(ty);
                        let message = format!("`{ty}` is not a type with a fixed set of tags");
                        self.error(inherited.span, message);
                        Vec::new()
                    }
                }
            }
        }
    }

    fn repeated_tag(&mut self, name: &str, earlier: &Tag, later: &Tag, span: Span) {
        if (earlier.is_constant, earlier.arguments.len())
            != (later.is_constant, later.arguments.len())
        {
            self.error(span, format!("the tag {name} is given two different types"));
        }
        for (&earlier, &later) in earlier.arguments.iter().zip(&later.arguments) {
            self.equate(later, earlier, span);
        }
    }

    pub(super) fn option(&mut self, content: Ty) -> Ty {
        self.types.named(predefined::OPTION, &[content])
    }

    /// The parameter that is written `_`.
    pub(super) fn anonymous_parameter(&mut self) -> Ty {
        self.types.add(Shape::Variable(Hint::Name("_".into())))
    }
}
