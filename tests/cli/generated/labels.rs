//! Functions with labelled and optional parameters, and their applications.

use std::fmt;

use super::generator::Generator;
use super::members::{Kind, Member};
use super::types::Type;

#[derive(Clone, Copy, PartialEq)]
enum Label {
    None,
    Required(&'static str),
    Optional(&'static str),
}

type Parameter = (Label, Type);

/// The last parameter has no label, and the result is no function.
#[derive(Clone)]
pub struct Signature {
    parameters: Vec<Parameter>,
    pub result: Type,
}

impl fmt::Display for Signature {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        for (label, ty) in &self.parameters {
            match label {
                Label::None => write!(f, "{ty} -> ")?,
                Label::Required(name) => write!(f, "{name}:{ty} -> ")?,
                Label::Optional(name) => write!(f, "?{name}:{ty} -> ")?,
            }
        }
        write!(f, "{}", self.result)
    }
}

impl Generator {
    pub fn signature(&mut self) -> Signature {
        let mut parameters = Vec::new();
        let count = 1 + self.below(4);
        for name in self
            .shuffled(vec!["a", "b", "c", "d"])
            .into_iter()
            .take(count)
        {
            let optional = Label::Optional(name);
            let label = self.pick(&[
                Label::None,
                Label::Required(name),
                Label::Required(name),
                optional,
                optional,
            ]);
            let depth = self.below(2) as u32;
            parameters.push((label, self.any_type(depth)));
        }
        parameters.push((Label::None, self.data_type(0)));
        let result = self.data_type(1);
        Signature { parameters, result }
    }

    /// Defines such a function and calls it, before an expression that may call it again.
    pub fn local_labelled(&mut self, ty: &Type, depth: u32) -> String {
        let (name, signature) = (self.fresh("labelled"), self.signature());
        let function = self.labelled_function(&signature, depth / 2);
        let (printer, call) = (
            self.printer(&signature.result),
            self.call(&name, &signature, depth / 2),
        );
        let annotation = signature.to_string();
        let body = self.locally(|this| {
            this.enter("", &[Member::new(&name, Kind::Labelled(signature))]);
            this.expression(ty, depth)
        });
        format!("(let {name} : {annotation} = {function} in {printer} {call}; {body})")
    }

    /// It may print between two parameters, and prints some of its arguments.
    pub fn labelled_function(&mut self, signature: &Signature, depth: u32) -> String {
        self.locally(|this| {
            let (mut text, mut shown) = ("(fun".to_owned(), Vec::new());
            for (index, parameter) in signature.parameters.iter().enumerate() {
                if index > 0 && this.one_in(5) {
                    text += &format!(" -> int {}; fun", this.fresh(""));
                }
                let (pattern, name, ty) = this.parameter(parameter);
                text += &format!(" {pattern}");
                this.enter("", &[Member::new(&name, Kind::Value(ty.clone()))]);
                shown.push((name, ty));
            }
            text += " -> ";
            for (name, ty) in shown {
                if !this.one_in(3) {
                    text += &format!("{} {name}; ", this.printer(&ty));
                }
            }
            format!("{text}{})", this.expression(&signature.result, depth))
        })
    }

    /// Its pattern, and the variable that it binds.
    fn parameter(&mut self, (label, ty): &Parameter) -> (String, String, Type) {
        let (own, is_punned) = (self.fresh("v"), self.one_in(2));
        let (pattern, name) = match *label {
            Label::None => (own.clone(), &*own),
            Label::Required(label) if is_punned => (format!("~{label}"), label),
            Label::Required(label) => (format!("~{label}:{own}"), &*own),
            Label::Optional(label) if self.one_in(4) => {
                let ty = Type::Option(ty.clone().into());
                return (format!("?{label}"), label.to_owned(), ty);
            }
            Label::Optional(label) => {
                let default = format!("p {} {}", self.fresh(""), self.expression(ty, 0));
                match is_punned {
                    true => (format!("?({label} = {default})"), label),
                    false => (format!("?{label}:({own} = {default})"), &*own),
                }
            }
        };
        (pattern, name.to_owned(), ty.clone())
    }

    /// Gives a function all that it needs, in one application or in several.
    pub fn call(&mut self, function: &str, signature: &Signature, depth: u32) -> String {
        let Signature { parameters, result } = signature;
        if parameters.is_empty() {
            return function.to_owned();
        }
        let is_optional = |(label, _): &&Parameter| matches!(label, Label::Optional(_));
        let plain = &parameters[parameters.iter().take_while(is_optional).count()..];
        if plain.iter().all(|(label, _)| *label == Label::None) && self.one_in(3) {
            let (parameters, result) = (plain.to_vec(), result.clone());
            let plain = Signature { parameters, result };
            let call = self.call("passed", &plain, depth);
            return format!("((fun (passed : {plain}) -> int 0; {call}) {function})");
        }
        let (arguments, parameters) = self.arguments(parameters, depth);
        let applied = format!("({function} {arguments})");
        let rest = Signature {
            parameters,
            result: result.clone(),
        };
        if rest.parameters.is_empty() || self.one_in(3) {
            return self.call(&applied, &rest, depth);
        }
        let name = self.fresh("rest");
        let calls = Vec::from_iter((0..=self.below(2)).map(|_| self.call(&name, &rest, 0)));
        format!(
            "(let {name} = {applied} in int 0; {})",
            calls.join(" |> ignore; ")
        )
    }

    /// The arguments of one application, and the parameters that are left after it.
    fn arguments(&mut self, parameters: &[Parameter], depth: u32) -> (String, Vec<Parameter>) {
        let is_total = self.one_in(2);
        let mut plain = parameters
            .iter()
            .filter(|(label, _)| *label == Label::None)
            .count();
        if !is_total {
            plain = self.below(plain + 1);
        }
        let (mut arguments, mut labelled, mut left) = (Vec::new(), Vec::new(), Vec::new());
        for (label, ty) in parameters {
            match *label {
                Label::None if arguments.len() < plain => arguments.push(self.argument(ty, depth)),
                Label::Required(name) if is_total || self.one_in(2) => {
                    labelled.push(format!("~{name}:{}", self.argument(ty, depth)));
                }
                Label::Optional(name) if self.one_in(2) => labelled.push(match self.one_in(3) {
                    true => format!(
                        "?{name}:{}",
                        self.argument(&Type::Option(ty.clone().into()), depth)
                    ),
                    false => format!("~{name}:{}", self.argument(ty, depth)),
                }),
                // A later argument without a label leaves it out.
                Label::Optional(_) if arguments.len() < plain => {}
                _ => left.push((*label, ty.clone())),
            }
        }
        for argument in labelled {
            arguments.insert(self.below(arguments.len() + 1), argument);
        }
        match arguments.is_empty() {
            true => self.arguments(parameters, depth),
            false => (arguments.join(" "), left),
        }
    }

    fn argument(&mut self, ty: &Type, depth: u32) -> String {
        let value = self.expression(ty, depth);
        match self.one_in(2) {
            true => format!("(p {} {value})", self.fresh("")),
            false => format!("({value})"),
        }
    }
}
