//! The expressions that may have any type: binding, matching, calling and raising.

use super::generator::Generator;
use super::types::Type;

impl Generator {
    pub fn control(&mut self, ty: &Type, depth: u32) -> String {
        match self.below(28) {
            0..6 => self.matching(ty, depth),
            6..9 => self.definition(ty, depth),
            9..13 => self.application(ty, depth),
            13..16 => self.handler(ty, depth),
            16 => self.recursion(ty, depth),
            17 | 18 => format!(
                "({}; {})",
                self.statement(depth),
                self.expression(ty, depth)
            ),
            19 => {
                let name = self.fresh("Local");
                self.exceptions.push(name.clone());
                let body = self.handler(ty, depth);
                self.exceptions.pop();
                format!("(let exception {name} of int in {body})")
            }
            20 => self.raising(ty, depth),
            21 => {
                let other = Box::new(self.any_type(1));
                let own = Box::new(ty.clone());
                let (function, whole) = match self.below(3) {
                    0 => ("fst", Type::Pair(own, other)),
                    1 => ("snd", Type::Pair(other, own)),
                    _ => ("Lazy.force", Type::Lazy(own)),
                };
                format!("({function} {})", self.expression(&whole, depth))
            }
            22 | 23 => self.local_module(ty, depth),
            24 => self.local_labelled(ty, depth),
            25 => format!(
                "({}; {})",
                self.use_of_member(depth / 2),
                self.expression(ty, depth)
            ),
            _ => {
                let [test, yes, no] = [&Type::Bool, ty, ty].map(|ty| self.expression(ty, depth));
                format!("(if {test} then {yes} else {no})")
            }
        }
    }

    pub fn function(&mut self, parameter: &Type, result: &Type, depth: u32) -> String {
        if self.one_in(3) {
            return format!("(function {})", self.cases(parameter, result, depth));
        }
        let mut bound = Vec::new();
        let mut patterns = self.binder(parameter, &mut bound);
        let mut result = result;
        while let Type::Function(parameter, rest) = result
            && !self.one_in(3)
        {
            patterns = format!("{patterns} {}", self.binder(parameter, &mut bound));
            result = rest;
        }
        let body = self.with(bound, |this| this.expression(result, depth));
        format!("(fun {patterns} -> {body})")
    }

    fn case(&mut self, subject: &Type, result: &Type, depth: u32) -> String {
        let mut bound = Vec::new();
        let pattern = self.pattern(subject, &mut bound);
        self.with(bound, |this| {
            let guard = match this.one_in(4) {
                true => format!(" when {}", this.expression(&Type::Bool, depth.min(1))),
                false => String::new(),
            };
            let label = this.fresh("");
            let body = this.expression(result, depth);
            match this.one_in(2) {
                true => format!("{pattern}{guard} -> int {label}; {body}"),
                false => format!("{pattern}{guard} -> {body}"),
            }
        })
    }

    /// Most end in a case that always matches.
    fn cases(&mut self, subject: &Type, result: &Type, depth: u32) -> String {
        let mut cases = vec![self.case(subject, result, depth)];
        for _ in 0..self.below(4) {
            cases.push(self.case(subject, result, depth / 2));
        }
        if !self.one_in(8) {
            cases.push(format!("_ -> {}", self.expression(result, depth)));
        }
        cases.join(" | ")
    }

    fn matching(&mut self, ty: &Type, depth: u32) -> String {
        let (subject, subject_type) = match self.one_in(3) {
            true => self.pick(&self.scope.clone()),
            false => {
                let subject_type = self.any_type(2);
                (self.expression(&subject_type, depth), subject_type)
            }
        };
        // OCaml leaves open what a match sees of a change that its own guard makes.
        let subject = match subject.as_str() {
            "counter" => "(ref !counter)".to_owned(),
            _ => subject,
        };
        let cases = self.cases(&subject_type, ty, depth);
        if !self.one_in(5) {
            return format!("(match {subject} with {cases})");
        }
        let (raised, handler) = (
            self.raising(&subject_type, 0),
            self.case(&Type::Exception, ty, depth),
        );
        let subject = match self.one_in(2) {
            true => format!(
                "if {} then {raised} else {subject}",
                self.expression(&Type::Bool, 0)
            ),
            false => subject,
        };
        format!("(match {subject} with {cases} | exception {handler})")
    }

    fn raising(&mut self, ty: &Type, depth: u32) -> String {
        let [test, raised, value] =
            [&Type::Bool, &Type::Exception, ty].map(|ty| self.expression(ty, depth));
        format!("(if {test} then raise {raised} else {value})")
    }

    fn handler(&mut self, ty: &Type, depth: u32) -> String {
        let body = match self.one_in(2) {
            true => self.raising(ty, depth),
            false => self.expression(ty, depth),
        };
        format!(
            "(try {body} with {})",
            self.cases(&Type::Exception, ty, depth)
        )
    }

    fn definition(&mut self, ty: &Type, depth: u32) -> String {
        let (mut bound, mut bindings) = (Vec::new(), Vec::new());
        for _ in 0..self.pick(&[1, 1, 1, 2]) {
            let mut own = self.any_type(2);
            if self.one_in(4) {
                own = ty.curried(&[own]);
            }
            let value = self.expression(&own, depth);
            bindings.push(format!("{} = {value}", self.binder(&own, &mut bound)));
        }
        let body = self.with(bound, |this| this.expression(ty, depth));
        format!("(let {} in {body})", bindings.join(" and "))
    }

    /// The function may take fewer or more arguments at once than it is given.
    fn application(&mut self, ty: &Type, depth: u32) -> String {
        let parameters: Vec<_> = (0..=self.below(3)).map(|_| self.any_type(1)).collect();
        let function = self.expression(&ty.curried(&parameters), depth);
        let arguments = parameters.iter().map(|ty| self.expression(ty, depth / 2));
        let arguments: Vec<_> = arguments.collect();
        let (first, rest, all) = (&arguments[0], arguments[1..].join(" "), arguments.join(" "));
        match self.below(8) {
            0 => format!("(({first} |> {function}) {rest})"),
            1 => format!("(({function} @@ {first}) {rest})"),
            2 => format!("(let partial = {function} {first} in int 0; partial {rest})"),
            3 => format!("(let named = {function} in named {all})"),
            4 => format!("(let named = {function} in ignore (named {all}); named {all})"),
            _ => format!("({function} {all})"),
        }
    }

    /// Counts down from at most three, by a tail call and by an ordinary one.
    fn recursion(&mut self, ty: &Type, depth: u32) -> String {
        let (count, initial) = (self.expression(&Type::Int, 0), self.expression(ty, depth));
        let bound = vec![("n".to_owned(), Type::Int), ("last".to_owned(), ty.clone())];
        let [one, other] = self.with(bound, |this| [(); 2].map(|()| this.expression(ty, depth)));
        let (tail, deep) = (self.fresh("tail"), self.fresh("deep"));
        format!(
            "(let rec {tail} n last = match n with 0 -> last | _ -> {deep} (n - 1) {one} \
             and {deep} n last = if n = 0 then last else let last = {tail} (n - 1) last in {other} \
             in {tail} ({count} land 3) {initial})"
        )
    }
}
