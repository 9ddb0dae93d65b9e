//! Patterns, and the cases of a match.

use super::code::{Code, application, atom, body, bracketed, open, operation, tuple};
use super::declarations::{Constructor, Field, Shape};
use super::types::{Head, Substitution, Type};
use super::{Author, Binding};

/// What a pattern may do, and the variables that it has bound so far.
#[derive(Default)]
pub struct Binder {
    /// It must match every value.
    is_total: bool,
    /// It is the right side of a `|`, and can bind nothing but these.
    wanted: Option<Vec<Binding>>,
    pub bound: Vec<Binding>,
}

impl Binder {
    pub fn total() -> Self {
        Self {
            is_total: true,
            ..Self::default()
        }
    }
}

impl Author {
    /// Adds its variables to the scope.
    pub fn parameter(&mut self, ty: &Type, known: bool) -> Code {
        let (mut binder, depth) = (Binder::total(), self.random.below(2) as u32);
        let pattern = self.pattern(ty, known, depth, &mut binder);
        binder.bound.into_iter().for_each(|each| self.bind(each));
        pattern
    }

    /// Each starts a line. They leave out no tag, since that would close a type too early.
    pub fn cases(
        &mut self,
        subject: &Type,
        is_subject_known: bool,
        goal: &Type,
        known: bool,
        depth: u32,
    ) -> String {
        let mut heads = Vec::new();
        if !self.random.one_in(3) {
            heads = self.each_form(subject, is_subject_known);
        }
        let guardable = if heads.is_empty() {
            heads = self.several(1..=2, |author| {
                let mut binder = Binder::default();
                let pattern = author.pattern(subject, is_subject_known, 3, &mut binder);
                (pattern, binder)
            });
            let mut binder = Binder::total();
            let rest = self.pattern(subject, is_subject_known, 0, &mut binder);
            heads.push((rest, binder));
            heads.len() - 1
        } else {
            0
        };
        let cases = heads.into_iter().enumerate();
        String::from_iter(cases.map(|(index, (pattern, binder))| {
            self.locally(|author| {
                binder.bound.into_iter().for_each(|each| author.bind(each));
                let guard = match index < guardable && author.random.one_in(5) {
                    true => format!(" when {}", author.test(0)),
                    false => String::new(),
                };
                let value = author.expression(goal, known, depth.saturating_sub(1));
                format!("\n| {pattern}{guard} ->{}", body(&value.closed()))
            })
        }))
    }

    /// A pattern for each constructor or tag, if the type has any.
    fn each_form(&mut self, ty: &Type, known: bool) -> Vec<(Code, Binder)> {
        let count = match self.shape(ty) {
            Some((Shape::Variant(constructors), _)) => constructors.len(),
            _ if ty.name() == "list" => 2,
            _ => ty.tags().len(),
        };
        Vec::from_iter((0..count).map(|index| {
            let mut binder = Binder::total();
            (self.form(ty, index, known, 1, &mut binder), binder)
        }))
    }

    pub fn pattern(&mut self, ty: &Type, known: bool, depth: u32, binder: &mut Binder) -> Code {
        let is_wanted = binder.wanted.iter().flatten().any(|each| each.ty == *ty);
        if depth == 0 || is_wanted && self.random.one_in(2) {
            return self.name_for(ty, known, binder);
        }
        match self.random.below(12) {
            0 if binder.wanted.is_none() => {
                let inner = self.pattern(ty, known, depth - 1, binder).closed();
                let name = self.random.fresh("x");
                binder.bound.push(Binding::new(&name, ty, false));
                open(format!("{inner} as {name}"))
            }
            1..4 if binder.wanted.is_none() && !binder.is_total => {
                self.alternatives(ty, known, depth, binder)
            }
            4 if self.random.one_in(3) => {
                let inner = self.pattern(ty, true, depth - 1, binder).closed();
                atom(format!("({inner} : {})", self.written(ty)))
            }
            _ => self.structure(ty, known, depth - 1, binder),
        }
    }

    fn name_for(&mut self, ty: &Type, known: bool, binder: &mut Binder) -> Code {
        if let Some(wanted) = &mut binder.wanted {
            let index = wanted.iter().position(|each| each.ty == *ty);
            return index.map_or(atom("_"), |index| atom(wanted.remove(index).text));
        }
        if self.random.one_in(if binder.is_total { 12 } else { 3 }) {
            return atom("_");
        }
        let name = self.random.fresh("x");
        binder.bound.push(Binding::new(&name, ty, known));
        atom(name)
    }

    /// An or-pattern, if a right side turns up that binds what the left side does.
    fn alternatives(&mut self, ty: &Type, known: bool, depth: u32, binder: &mut Binder) -> Code {
        let earlier = binder.bound.len();
        let left = self.structure(ty, known, depth - 1, binder);
        for _ in 0..6 {
            let mut other = Binder {
                wanted: Some(binder.bound[earlier..].to_vec()),
                ..Binder::default()
            };
            let right = self.structure(ty, known, depth - 1, &mut other);
            let is_variable = |each: &Binding| !each.text.contains('.') && each.general.is_empty();
            if other.wanted.is_some_and(|missing| missing.is_empty())
                && binder.bound[earlier..].iter().all(is_variable)
            {
                return open(format!("{} | {}", left.closed(), right.closed()));
            }
        }
        left
    }

    /// A pattern that looks at the outside of a value. `depth` is that of its parts.
    fn structure(&mut self, ty: &Type, known: bool, depth: u32, binder: &mut Binder) -> Code {
        let mut parts = |author: &mut Self, types: &[Type]| {
            let parts = types.iter();
            Vec::from_iter(parts.map(|ty| author.pattern(ty, known, depth, binder)))
        };
        let forms = match (ty, self.shape(ty)) {
            (Type::Applied(Head::Tuple, types), _) => return tuple(&parts(self, types)),
            _ if ty.name() == "Lazy.t" => return application("lazy", parts(self, ty.parts())),
            (_, Some((Shape::Record(fields), substitution))) => {
                let code = self.field_patterns(&fields, &substitution, known, depth, binder);
                let shadowed = fields.iter().find(|f| self.is_shadowed(&f.name, ty));
                return self.evident(code, &shadowed.unwrap_or(&fields[0]).name, ty, known);
            }
            (_, Some((Shape::Variant(constructors), _))) => constructors.len(),
            _ if ty.name() == "list" => 4,
            _ if ty.name() == "array" => 1,
            _ => ty.tags().len(),
        };
        if binder.is_total {
            return self.name_for(ty, known, binder);
        }
        if forms > 0 {
            let index = self.random.below(forms);
            return self.form(ty, index, known, depth, binder);
        }
        match self.literal(ty) {
            Some(_) if ty.name() == "char" && self.random.one_in(2) => open("'a' .. 'f'".into()),
            Some(literal) => literal,
            None => self.name_for(ty, known, binder),
        }
    }

    /// A pattern for one of the constructors or tags of a type, or one of the forms of a sequence.
    fn form(&mut self, ty: &Type, index: usize, known: bool, depth: u32, b: &mut Binder) -> Code {
        if let Some((Shape::Variant(constructors), substitution)) = self.shape(ty) {
            let constructor = &constructors[index];
            let argument = self.arguments(constructor, &substitution, known, depth, b);
            let code = application(&constructor.name, argument);
            return self.evident(code, &constructor.name, ty, known);
        }
        let mut part = |ty: &Type| self.pattern(ty, known, depth, b);
        match (ty.name(), index, ty.parts()) {
            ("array", _, [item]) => bracketed(["[|", "|]"], &[part(item)], ";"),
            ("list", 0, _) => atom("[]"),
            ("list", 1, [item]) => operation(format!(
                "{} :: {}",
                part(item).operand(),
                part(ty).operand()
            )),
            ("list", _, [item]) => {
                let items = Vec::from_iter((1..index).map(|_| part(item)));
                bracketed(["[", "]"], &items, ";")
            }
            _ => {
                let (tag, argument) = ty.tags()[index];
                application(tag, argument.map(part))
            }
        }
    }

    fn arguments(
        &mut self,
        constructor: &Constructor,
        substitution: &Substitution,
        known: bool,
        depth: u32,
        binder: &mut Binder,
    ) -> Option<Code> {
        let fields = &constructor.fields;
        if !fields.is_empty() {
            if binder.wanted.is_some() || self.random.one_in(2) {
                return Some(self.field_patterns(fields, substitution, known, depth, binder));
            }
            // An inline record cannot be used whole, so only its fields come into scope.
            let name = self.random.fresh("r");
            let selections = fields.iter();
            (binder.bound).extend(selections.map(|f| f.selected(&name, substitution, known)));
            return Some(atom(name));
        }
        let mut parts = Vec::from_iter(constructor.arguments.iter().map(|ty| {
            let known = known || ty.variables().is_empty();
            self.pattern(&ty.substitute(substitution), known, depth, binder)
        }));
        match parts.len() {
            0 | 1 => parts.pop(),
            _ => Some(tuple(&parts)),
        }
    }

    fn field_patterns(
        &mut self,
        fields: &[Field],
        substitution: &Substitution,
        known: bool,
        depth: u32,
        binder: &mut Binder,
    ) -> Code {
        let (mut parts, kept) = (Vec::new(), self.random.below(fields.len()));
        for (index, field) in fields.iter().enumerate() {
            if index != kept && self.random.one_in(3) {
                continue;
            }
            let selected = field.selected("", substitution, known);
            let pattern = match field.general {
                None => self.pattern(&selected.ty, known, depth, binder),
                Some(_) if binder.wanted.is_some() => atom("_"),
                Some(_) => {
                    let text = self.random.fresh("x");
                    let name = atom(&text);
                    binder.bound.push(Binding { text, ..selected });
                    name
                }
            };
            parts.push(operation(format!("{} = {}", field.name, pattern.closed())));
        }
        let closing = if parts.len() < fields.len() {
            "; _ }"
        } else {
            " }"
        };
        bracketed(["{ ", closing], &parts, ";")
    }
}
