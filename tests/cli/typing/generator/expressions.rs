//! Expressions of a given type.

use super::code::{Code, application, atom, body, open};
use super::declarations::{Field, Shape};
use super::types::{Substitution, Type, named, scalar};
use super::{Author, Binding};

impl Author {
    pub fn expression(&mut self, goal: &Type, known: bool, depth: u32) -> Code {
        let code = match self.random.below(32) {
            0..28 if depth == 0 => self.variable(goal),
            _ if depth == 0 => None,
            0..2 => self.variable(goal),
            2..8 => (self.own_call(goal, depth)).or_else(|| self.library_call(goal, depth)),
            8..12 => self.library_call(goal, depth),
            12..16 => Some(self.matching(goal, known, depth)),
            16..19 => Some(self.local_definition(goal, known, depth - 1)),
            19..21 => Some(self.conditional(goal, known, depth - 1)),
            21 => Some(self.handling(goal, known, depth)),
            22 | 23 => {
                let first = self.statement(depth - 1).closed();
                let rest = self.expression(goal, known, depth - 1);
                Some(open(format!("{first};\n{rest}")))
            }
            24 => self.selection(goal, depth - 1),
            25 => Some(self.formatting(goal, depth - 1)),
            26 if self.random.one_in(2) => {
                let value = self.expression(goal, true, depth - 1).closed();
                Some(atom(format!("({value} : {})", self.written(goal))))
            }
            _ => None,
        };
        code.unwrap_or_else(|| self.construction(goal, known, depth))
    }

    fn conditional(&mut self, goal: &Type, known: bool, depth: u32) -> Code {
        let test = self.test(depth);
        let yes = match self.random.one_in(6) {
            true => self.failure(depth),
            false => self.expression(goal, known, depth),
        };
        let [yes, no] = [yes, self.expression(goal, known, depth)].map(|e| body(&e.closed()));
        open(format!("if {test} then{yes}\nelse{no}"))
    }

    /// Often a comparison, which makes two types equal.
    pub fn test(&mut self, depth: u32) -> String {
        if self.random.one_in(2) {
            return self.expression(&scalar("bool"), true, depth).closed();
        }
        let ty = self.handy_type();
        let [left, right] = [0, depth].map(|depth| self.expression(&ty, false, depth).operand());
        format!("{left} {} {right}", self.random.pick(&["=", "<", "=="]))
    }

    fn matching(&mut self, goal: &Type, known: bool, depth: u32) -> Code {
        let recent = self.scope.iter().rev().take(8).filter(|each| {
            let is_opaque = matches!(each.ty, Type::Variable(_)) || each.ty.as_arrow().is_some();
            each.general.is_empty() && !is_opaque
        });
        let subject = match self.choose(recent.cloned().collect()) {
            Some(variable) if !self.random.one_in(5) => variable,
            _ => {
                let ty = self.any_type(2);
                let value = self.expression(&ty, false, depth - 1);
                Binding::new(value.closed(), &ty, false)
            }
        };
        let mut cases = self.cases(&subject.ty, subject.known, goal, known, depth);
        if self.random.one_in(10) {
            let value = self.expression(goal, known, 0);
            cases += &format!("\n| exception Not_found ->{}", body(&value.closed()));
        }
        open(format!("match {} with{cases}", subject.text))
    }

    fn handling(&mut self, goal: &Type, known: bool, depth: u32) -> Code {
        let local = self.random.one_in(4).then(|| self.exception_definition());
        let value = self.expression(goal, known, depth - 1).body();
        let cases = self.cases(&scalar("exn"), true, goal, known, 1);
        let text = format!("try{value}\nwith{cases}");
        let Some(definition) = local else {
            return open(text);
        };
        self.exceptions().pop();
        open(format!("let {definition} in\n{text}"))
    }

    fn local_definition(&mut self, goal: &Type, known: bool, depth: u32) -> Code {
        self.locally(|author| {
            let definition = match author.random.below(10) {
                0 => author.weak_definition(),
                1 => author.covariant_definition(depth),
                2..6 => author.function_definition(depth),
                _ => author.value_definition(depth),
            };
            let rest = author.own_call(goal, depth.max(1));
            let rest = rest.unwrap_or_else(|| author.expression(goal, known, depth));
            open(format!("{definition} in\n{rest}"))
        })
    }

    /// An expression of type `unit` that is there for its effect.
    fn statement(&mut self, depth: u32) -> Code {
        let unit = scalar("unit");
        let code = match self.random.below(8) {
            0..3 => self.assignment(depth),
            3 => Some(self.formatting(&unit, depth)),
            4 => Some(self.locally(|author| {
                let (index, int) = (author.random.fresh("i"), scalar("int"));
                let last = author.expression(&int, true, 0).closed();
                author.bind(Binding::new(&index, &int, true));
                let step = author.statement(depth.saturating_sub(1)).body();
                open(format!("for {index} = 0 to {last} do{step} done"))
            })),
            5 => Some(open(format!("assert ({})", self.test(depth)))),
            6 => self.library_call(&unit, depth.max(1)),
            _ => None,
        };
        code.unwrap_or_else(|| {
            let ty = self.handy_type();
            let value = self.own_call(&ty, depth.max(1));
            let value = value.unwrap_or_else(|| self.expression(&ty, false, depth));
            application("ignore", [value])
        })
    }

    fn assignment(&mut self, depth: u32) -> Option<Code> {
        let mut places = Vec::new();
        for binding in self.scope.iter().filter(|each| each.general.is_empty()) {
            if let Some((Shape::Record(fields), substitution)) = self.shape(&binding.ty) {
                let mutable = fields.into_iter().filter(|field| field.is_mutable);
                places.extend(mutable.map(|field| (binding.clone(), field, substitution.clone())));
            }
        }
        let (
            Binding {
                text, ty, known, ..
            },
            field,
            substitution,
        ) = self.choose(places)?;
        let value = self.field_value(&field, &substitution, known, depth);
        if ty.name() == "ref" && !self.random.one_in(5) {
            return Some(open(format!("{text} := {}", value.closed())));
        }
        let record = self.evident(atom(text), &field.name, &ty, known);
        Some(open(format!(
            "{record}.{} <- {}",
            field.name,
            value.closed()
        )))
    }

    /// A field of a record that is any expression.
    fn selection(&mut self, goal: &Type, depth: u32) -> Option<Code> {
        let mut choices: Vec<(_, Field, Substitution)> = Vec::new();
        for declaration in &self.declarations {
            if let Shape::Record(fields) = &declaration.shape {
                choices.extend(fields.iter().filter_map(|field| {
                    let found = field.ty.matching(goal, &declaration.parameters)?;
                    Some((declaration.clone(), field.clone(), found))
                }));
            }
        }
        let (declaration, field, mut found) = self.choose(choices)?;
        let parameters = declaration.parameters.iter();
        let arguments = parameters.map(|name| found.remove(name).unwrap_or(self.any_type(0)));
        let ty = named(&declaration.name, Vec::from_iter(arguments));
        let record = self.expression(&ty, false, depth);
        let record = self.evident(record, &field.name, &ty, false).argument();
        Some(atom(format!("{record}.{}", field.name)))
    }
}
