//! Expressions that build a value of a type directly.

use super::Author;
use super::code::{Code, application, atom, bracketed, open, operation, tuple};
use super::declarations::{Constructor, Field, Shape};
use super::types::{Head, Substitution, Type, applied, scalar};

impl Author {
    pub fn literal(&mut self, ty: &Type) -> Option<Code> {
        let choices: &[&str] = match ty.name() {
            "int" => &["0", "1", "2", "42"],
            "float" => &["0.", "1.5"],
            "bool" => &["true", "false"],
            "char" => &["'a'", "'z'"],
            "string" => &["\"\"", "\"s\""],
            "unit" => &["()"],
            _ => return None,
        };
        Some(atom(self.random.pick(choices)))
    }

    pub fn construction(&mut self, goal: &Type, known: bool, depth: u32) -> Code {
        let Type::Applied(head, parts) = goal else {
            let found = self.variable(goal).or_else(|| self.simple_call(goal));
            return found.unwrap_or_else(|| self.failure(0));
        };
        let inner = depth.saturating_sub(1);
        match head {
            Head::Arrow => self.abstraction(goal, known, inner),
            Head::Tuple => {
                let parts = parts.iter().map(|part| self.expression(part, known, inner));
                tuple(&Vec::from_iter(parts))
            }
            Head::Tags(_) => {
                let (tag, argument) = self.random.pick(&goal.tags());
                application(tag, argument.map(|ty| self.expression(ty, known, inner)))
            }
            Head::Named(name) => match self.shape(goal) {
                Some(_) if name == "ref" && !self.random.one_in(5) => {
                    application("ref", [self.expression(&parts[0], false, inner)])
                }
                Some((Shape::Variant(constructors), substitution)) => {
                    let is_last = depth == 0 && !self.has_variable(goal.parts());
                    let limit = if depth == 0 { 1 } else { constructors.len() };
                    let index = match name == "option" {
                        true => usize::from(!is_last && !self.random.one_in(4)),
                        false => self.random.below(limit),
                    };
                    self.variant(goal, &constructors[index], &substitution, known, inner)
                }
                Some((Shape::Record(fields), substitution)) => {
                    self.record(goal, fields, &substitution, known, depth)
                }
                _ => (self.literal(goal)).unwrap_or_else(|| self.collection(goal, known, depth)),
            },
        }
    }

    /// An expression of every type.
    pub fn failure(&mut self, depth: u32) -> Code {
        match self.random.below(4) {
            0 => application("assert", [atom("false")]),
            1 => application("failwith", [atom("\"no\"")]),
            _ if depth == 0 => application("raise", [atom("Exit")]),
            _ => {
                let exception = self.construction(&scalar("exn"), true, depth);
                application("raise", [exception])
            }
        }
    }

    /// A `fun` or a `function`.
    pub fn abstraction(&mut self, goal: &Type, known: bool, depth: u32) -> Code {
        self.locally(|author| {
            let (mut head, mut result) = ("fun".to_owned(), goal);
            while let Some((parameter, rest)) = result.as_arrow() {
                if head == "fun" && depth > 0 && author.random.one_in(4) {
                    let cases = author.cases(parameter, known, rest, known, depth);
                    return open(format!("function{cases}"));
                }
                head += &format!(" {}", author.parameter(parameter, known).argument());
                result = rest;
            }
            let value = author.expression(result, known, depth);
            open(format!("{head} ->{}", value.body()))
        })
    }

    /// An expression or pattern of `ty` that uses a constructor or field, annotated if it has to be.
    pub fn evident(&mut self, code: Code, name: &str, ty: &Type, known: bool) -> Code {
        if known || !self.is_shadowed(name, ty) {
            return code;
        }
        let written = match self.random.one_in(2) {
            true => applied(ty.name(), &vec!["_".to_owned(); ty.parts().len()]),
            false => self.written(ty).to_string(),
        };
        atom(format!("({} : {written})", code.closed()))
    }

    /// Whether a variable in scope has the one type of `parts`.
    fn has_variable(&self, parts: &[Type]) -> bool {
        matches!(parts, [part] if self.scope.iter().any(|each| each.ty == *part))
    }

    fn variant(
        &mut self,
        goal: &Type,
        constructor: &Constructor,
        substitution: &Substitution,
        known: bool,
        depth: u32,
    ) -> Code {
        let mut arguments = Vec::from_iter(constructor.arguments.iter().map(|ty| {
            let known = known || ty.variables().is_empty();
            self.expression(&ty.substitute(substitution), known, depth)
        }));
        if arguments.len() > 1 {
            arguments = vec![tuple(&arguments)];
        } else if !constructor.fields.is_empty() {
            let fields = &constructor.fields;
            arguments.push(self.field_values("{ ", fields, substitution, known, depth));
        }
        let code = application(&constructor.name, arguments);
        self.evident(code, &constructor.name, goal, known)
    }

    fn record(
        &mut self,
        goal: &Type,
        mut fields: Vec<Field>,
        substitution: &Substitution,
        known: bool,
        depth: u32,
    ) -> Code {
        let first = self.random.below(fields.len());
        fields.rotate_left(first);
        let mut opening = "{ ".to_owned();
        if let Some(original) = self.variable(goal).filter(|_| self.random.one_in(2)) {
            opening = format!("{{ {original} with ");
            fields.truncate(1);
        }
        let depth = depth.saturating_sub(1);
        let code = self.field_values(&opening, &fields, substitution, known, depth);
        let shadowed = fields.iter().find(|f| self.is_shadowed(&f.name, goal));
        self.evident(code, &shadowed.unwrap_or(&fields[0]).name, goal, known)
    }

    fn field_values(
        &mut self,
        opening: &str,
        fields: &[Field],
        substitution: &Substitution,
        known: bool,
        depth: u32,
    ) -> Code {
        let values = fields.iter().map(|field| {
            let value = self.field_value(field, substitution, known, depth);
            operation(format!("{} = {}", field.name, value.closed()))
        });
        bracketed([opening, " }"], &Vec::from_iter(values), ";")
    }

    pub fn field_value(
        &mut self,
        field: &Field,
        substitution: &Substitution,
        known: bool,
        depth: u32,
    ) -> Code {
        let known = known || field.ty.variables().is_empty();
        let Some(general) = &field.general else {
            return self.expression(&field.ty.substitute(substitution), known, depth);
        };
        let mut substitution = substitution.clone();
        substitution.insert(general.clone(), Type::Variable(self.random.fresh("a")));
        self.abstraction(&field.ty.substitute(&substitution), known, depth)
    }

    /// A value of one of the library's abstract types, a list or an array.
    fn collection(&mut self, goal: &Type, known: bool, depth: u32) -> Code {
        let inner = depth.saturating_sub(1);
        let can_fill = depth > 0 || self.has_variable(goal.parts());
        let count = if can_fill { self.random.below(3) } else { 0 };
        let mut items = |known, count| {
            let items = (0..count).map(|_| self.expression(&goal.parts()[0], known, inner));
            Vec::from_iter(items)
        };
        match goal.name() {
            "list" if count == 1 && depth > 0 => {
                let first = items(known, 1)[0].operand();
                let rest = self.expression(goal, known, inner).operand();
                operation(format!("{first} :: {rest}"))
            }
            "list" => bracketed(["[", "]"], &items(known, count), ";"),
            "array" => bracketed(["[|", "|]"], &items(known, count), ";"),
            "Lazy.t" => application("lazy", items(known, 1)),
            "Seq.t" if count == 0 => atom("Seq.empty"),
            "Seq.t" => application("Seq.return", items(false, 1)),
            "Queue.t" => application("Queue.create", [atom("()")]),
            "Hashtbl.t" => application("Hashtbl.create", [atom("8")]),
            "Buffer.t" => application("Buffer.create", [atom("8")]),
            "bytes" => atom("Bytes.empty"),
            name => unreachable!("no value of type `{name}`"),
        }
    }
}
