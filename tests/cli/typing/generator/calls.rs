//! Uses of variables, and applications of the program's functions and the library's.

use super::code::{Code, application, atom, open, operation};
use super::declarations::Shape;
use super::library::FUNCTIONS;
use super::types::{Head, Substitution, Type};
use super::{Author, Binding};

/// A way to get a type from a binding.
struct Call {
    function: Binding,
    parameters: Vec<Type>,
    /// What the type of the result says about the binding's variables.
    found: Substitution,
}

/// One for each number of arguments that gives `goal`.
fn calls(function: &Binding, goal: &Type) -> Vec<Call> {
    let (mut calls, mut parameters, mut result) = (Vec::new(), Vec::<&Type>::new(), &function.ty);
    loop {
        if let Some(found) = result.matching(goal, &function.general) {
            calls.push(Call {
                function: function.clone(),
                parameters: parameters.iter().copied().cloned().collect(),
                found,
            });
        }
        let Some((parameter, rest)) = result.as_arrow() else {
            return calls;
        };
        parameters.push(parameter);
        result = rest;
    }
}

impl Author {
    /// Binds a local variable, and with it the ways to take its value apart.
    pub fn bind(&mut self, binding: Binding) {
        let Binding { text, ty, .. } = &binding;
        let mut parts = Vec::new();
        let forms: &[&str] = match ty {
            _ if !binding.general.is_empty() => &[],
            Type::Applied(Head::Tuple, parts) if parts.len() == 2 => &["(fst #)", "(snd #)"],
            _ => match ty.name() {
                "ref" => &["(!#)"],
                "array" => &["#.(0)"],
                "list" => &["(List.hd #)"],
                "option" => &["(Option.get #)"],
                "Lazy.t" => &["(Lazy.force #)"],
                _ => &[],
            },
        };
        for (form, part) in forms.iter().zip(ty.parts()) {
            parts.push(Binding::new(form.replace('#', text), part, binding.known));
        }
        if let (Some((Shape::Record(fields), substitution)), []) = (self.shape(ty), forms) {
            for field in fields {
                let record = self.evident(atom(text), &field.name, ty, binding.known);
                parts.push(field.selected(&record.argument(), &substitution, binding.known));
            }
        }
        self.scope.extend(parts);
        self.scope.push(binding);
    }

    /// A variable of a type. Recent ones are preferred.
    pub fn variable(&mut self, goal: &Type) -> Option<Code> {
        let scope = self.scope.iter().rev();
        let fitting = scope.filter(|each| each.ty.matching(goal, &each.general).is_some());
        let texts = Vec::from_iter(fitting.take(4).map(|each| each.text.clone()));
        self.choose(texts).map(atom)
    }

    /// An application to nothing but variables.
    pub fn simple_call(&mut self, goal: &Type) -> Option<Code> {
        let monomorphic = self.scope.iter().filter(|each| each.general.is_empty());
        let call = self.choose(monomorphic.flat_map(|each| calls(each, goal)).collect())?;
        let arguments = call.parameters.iter().map(|ty| self.variable(ty));
        let arguments = arguments.collect::<Option<Vec<_>>>()?;
        Some(application(&call.function.text, arguments))
    }

    pub fn own_call(&mut self, goal: &Type, depth: u32) -> Option<Code> {
        let mut all = Vec::from_iter(self.scope.iter().flat_map(|each| calls(each, goal)));
        all.retain(|call| !call.parameters.is_empty());
        let call = self.choose(all)?;
        Some(self.call(call, depth))
    }

    pub fn library_call(&mut self, goal: &Type, depth: u32) -> Option<Code> {
        let call = (0..60).find_map(|_| {
            let function = &FUNCTIONS[self.random.below(FUNCTIONS.len())];
            let call = self.choose(calls(function, goal))?;
            // A function that can give any type would otherwise crowd out the rest.
            let fits_all = call.found.values().any(|ty| ty == goal);
            (!fits_all || self.random.one_in(4)).then_some(call)
        })?;
        Some(self.call(call, depth))
    }

    fn call(&mut self, mut call: Call, depth: u32) -> Code {
        let Binding { text, general, .. } = &call.function;
        for variable in general {
            if !call.found.contains_key(variable) {
                call.found.insert(variable.clone(), self.handy_type());
            }
        }
        let mut arguments = Vec::from_iter(call.parameters.iter().map(|parameter| {
            let is_fixed = !parameter.variables().iter().any(|v| general.contains(v));
            let ty = parameter.substitute(&call.found);
            self.expression(&ty, call.function.known && is_fixed, depth - 1)
        }));
        let symbol = text.strip_prefix("( ").and_then(|s| s.strip_suffix(" )"));
        match (symbol, &arguments[..]) {
            (Some(symbol), [left, right]) => {
                let text = format!("{} {symbol} {}", left.operand(), right.operand());
                // Only `:=` binds less tightly than a comma.
                if symbol == ":=" {
                    open(text)
                } else {
                    operation(text)
                }
            }
            (None, [_, ..]) if !call.function.known && self.random.one_in(6) => {
                let last = arguments.pop().unwrap().operand();
                let function = application(text, arguments);
                operation(match self.random.one_in(3) {
                    true => format!("{function} @@ {last}"),
                    false => format!("{last}\n|> {function}"),
                })
            }
            _ => application(text, arguments),
        }
    }
}
