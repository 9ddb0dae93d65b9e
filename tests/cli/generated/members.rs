//! What a structure can hold: how each is specified, comes into scope, and is used.

use super::generator::Generator;
use super::labels::Signature;
use super::types::Type;

/// Once in scope, its name is a path.
#[derive(Clone)]
pub struct Member {
    pub name: String,
    pub kind: Kind,
}

#[derive(Clone)]
pub enum Kind {
    Value(Type),
    Labelled(Signature),
    /// It carries an integer.
    Exception,
    /// The type `t`, with `A`, `B of int` and `C` as written here.
    Variant(String),
    /// The type `r`, with the integers `u` and `w` as written here.
    Record(String),
    /// The type `s`, with `wrap` and `unwrap`. Signatures hide its definition.
    Abstract,
    Module(Vec<Member>),
    /// Without a parameter it is generative.
    Functor(Option<Vec<Member>>, Vec<Member>),
}

impl Member {
    pub fn new(name: &str, kind: Kind) -> Self {
        let name = name.to_owned();
        Self { name, kind }
    }

    /// Whether one structure may not define both.
    pub fn clashes_with(&self, other: &Self) -> bool {
        self.name == other.name && !matches!(self.kind, Kind::Value(_) | Kind::Labelled(_))
    }

    pub fn specification(&self) -> String {
        let name = &self.name;
        match &self.kind {
            Kind::Value(ty) => format!("val {name} : {ty}"),
            Kind::Labelled(signature) => format!("val {name} : {signature}"),
            Kind::Exception => format!("exception {name} of int"),
            Kind::Variant(body) | Kind::Record(body) => format!("type {name} = {body}"),
            Kind::Abstract => "type s val wrap : int -> s val unwrap : s -> int".to_owned(),
            Kind::Module(members) => format!("module {name} : {}", signature(members)),
            Kind::Functor(parameter, result) => {
                let parameter = parameter
                    .as_ref()
                    .map(|it| format!("_ : {}", signature(it)));
                let (parameter, result) = (parameter.unwrap_or_default(), signature(result));
                format!("module {name} : functor ({parameter}) -> {result}")
            }
        }
    }
}

pub fn signature(members: &[Member]) -> String {
    let specifications = Vec::from_iter(members.iter().map(Member::specification));
    format!("sig {} end", specifications.join(" "))
}

impl Generator {
    /// Brings members into scope, where they hide those of the same names.
    pub fn enter(&mut self, prefix: &str, members: &[Member]) {
        for Member { name, kind } in members {
            let path = format!("{prefix}{name}");
            let inside = format!("{path}.");
            let stays = |other: &String| *other != path && !other.starts_with(&inside);
            self.scope.retain(|(name, _)| stays(name));
            self.exceptions.retain(stays);
            self.members.retain(|member| stays(&member.name));
            match kind {
                Kind::Value(ty) => self.scope.push((path, ty.clone())),
                _ => self.members.push(Member::new(&path, kind.clone())),
            }
            match kind {
                Kind::Exception => self.exceptions.push(format!("{prefix}{name}")),
                Kind::Module(members) => self.enter(&inside, members),
                _ => {}
            }
        }
    }

    /// Generates, and then forgets what has come into scope.
    pub fn locally<T>(&mut self, generate: impl FnOnce(&mut Self) -> T) -> T {
        let outer = (
            self.scope.clone(),
            self.exceptions.clone(),
            self.members.clone(),
        );
        let result = generate(self);
        (self.scope, self.exceptions, self.members) = outer;
        result
    }

    /// Any member that needs no other to define it. Its name is often in use already.
    pub fn simple_member(&mut self) -> Member {
        match self.below(10) {
            0 | 1 => Member::new(self.pick(&["E", "F"]), Kind::Exception),
            2 => {
                let constructors = self.shuffled(vec!["A", "B of int", "C"]);
                Member::new("t", Kind::Variant(constructors.join(" | ")))
            }
            3 => {
                let first = self.pick(&["u : int", "mutable u : int"]);
                let fields = self.shuffled(vec![first, "w : int"]);
                Member::new("r", Kind::Record(format!("{{{}}}", fields.join("; "))))
            }
            4 => Member::new("s", Kind::Abstract),
            5 => Member::new(self.pick(&["f", "h"]), Kind::Labelled(self.signature())),
            _ => Member::new(
                self.pick(&["a", "b", "x", "y"]),
                Kind::Value(self.any_type(1)),
            ),
        }
    }

    /// A statement that prints something of one of the latest members in scope.
    pub fn use_of_member(&mut self, depth: u32) -> String {
        let skipped = self.below(8);
        let member = self.members.iter().rev().nth(skipped).cloned();
        let Some(Member { name, kind }) = member else {
            return self.use_of_value(&self.scope.clone());
        };
        let prefix = &name[..name.rfind('.').map_or(0, |dot| dot + 1)];
        let [m, n] = [(); 2].map(|()| self.expression(&Type::Int, 0));
        match kind {
            Kind::Labelled(signature) => {
                let call = self.call(&name, &signature, depth);
                format!("({} {call})", self.printer(&signature.result))
            }
            Kind::Exception => {
                let [one, other] = [(); 2].map(|()| self.pick(&self.exceptions.clone()));
                format!(
                    "(try raise ({name} {m}) with {one} k -> int k | {other} _ -> int {n} | {name} k -> int (- k))"
                )
            }
            Kind::Variant(_) => {
                let values = ["A".to_owned(), format!("B {m}"), "C".to_owned()];
                let [one, other] = [(); 2].map(|()| format!("({prefix}{})", self.pick(&values)));
                format!(
                    "(int (compare {one} {other}); match {one} with {prefix}B k -> int k | {prefix}A -> int {n} | _ -> ())"
                )
            }
            Kind::Record(fields) => {
                let change = if fields.contains("mutable") {
                    format!("it.{prefix}u <- 2; ")
                } else {
                    String::new()
                };
                format!(
                    "(let it = {{{prefix}u = {m}; w = {n}}} in {change}int it.{prefix}u; \
                     match it with {{{prefix}w; u}} -> bool (it < {{{prefix}w = u; u = w}}))"
                )
            }
            Kind::Abstract => format!("(int ({prefix}unwrap ({prefix}wrap {m})))"),
            _ => {
                let mut values = self.scope.clone();
                values.retain(|(path, _)| path.starts_with(&format!("{name}.")));
                self.use_of_value(&values)
            }
        }
    }

    fn use_of_value(&mut self, values: &[(String, Type)]) -> String {
        if values.is_empty() {
            return "()".to_owned();
        }
        let (name, ty) = self.pick(values);
        format!("({} {name})", self.printer(&ty))
    }
}
