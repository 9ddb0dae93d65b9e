//! The forms of `let`. Each adds what it defines to the scope.

use super::code::{application, body};
use super::patterns::Binder;
use super::types::{Head, Type, curried, named};
use super::{Author, Binding, ITEM_DEPTH};

/// How a function says what its type variables are.
#[derive(Clone, Copy, PartialEq)]
enum Style {
    Silent,
    /// `let f (x : 'a) = …`
    Named,
    /// `let f (type a) (x : a) = …`
    Abstract,
    /// `let f : 'a. 'a -> … = …`
    Universal,
    /// `let f : type a. a -> … = …`
    UniversalAbstract,
}

/// A function that is yet to be written.
struct Plan {
    binding: Binding,
    parameters: Vec<Type>,
    result: Type,
}

impl Author {
    pub fn value_definition(&mut self, depth: u32) -> String {
        let ty = self.handy_type();
        if self.random.one_in(6) {
            let (name, written) = (self.random.fresh("v"), self.written(&ty));
            let value = self.expression(&ty, true, depth);
            self.scope.push(Binding::new(&name, &ty, true));
            return format!("let {name} : {written} ={}", value.body());
        }
        let value = self.own_call(&ty, depth.max(1));
        let value = value.unwrap_or_else(|| self.expression(&ty, false, depth));
        let mut binder = Binder::total();
        let pattern = self.pattern(&ty, false, 2, &mut binder);
        self.scope.extend(binder.bound);
        format!("let {pattern} ={}", value.body())
    }

    /// A value whose type is left open and cannot be generalised, for later uses to settle.
    pub fn weak_definition(&mut self) -> String {
        let [a, b] = [self.any_type(1), self.any_type(0)];
        let [list, option] = ["list", "option"].map(|name| named(name, [a.clone()]));
        let to_itself = |ty: &Type| curried(std::slice::from_ref(ty), ty);
        let (value, ty) = self.random.pick(&[
            ("ref []", named("ref", [list.clone()])),
            ("ref Option.none", named("ref", [option])),
            ("Array.make 2 []", named("array", [list.clone()])),
            ("Hashtbl.create 8", named("Hashtbl.t", [b, a.clone()])),
            ("Queue.create ()", named("Queue.t", [a.clone()])),
            ("List.map (fun e -> e)", to_itself(&list)),
            ("(fun f -> f) (fun e -> e)", to_itself(&a)),
            ("let n = ref 0 in fun e -> incr n; e", to_itself(&a)),
            ("lazy (Fun.id Fun.id)", named("Lazy.t", [to_itself(&a)])),
        ]);
        let name = self.random.fresh("w");
        self.scope.push(Binding::new(&name, &ty, false));
        format!("let {name} = {value}")
    }

    /// The result of a computation, which is polymorphic by the relaxed value restriction.
    pub fn covariant_definition(&mut self, depth: u32) -> String {
        let variable = self.random.fresh("a");
        let container = self.random.pick(&["list", "option", "Seq.t"]);
        let mut ty = named(container, [Type::Variable(variable.clone())]);
        if self.random.one_in(2) {
            ty = Type::Applied(Head::Tuple, vec![ty, self.any_type(1)]);
        }
        let value = application("Fun.id", [self.expression(&ty, false, depth)]);
        let name = self.random.fresh("v");
        self.scope.push(Binding {
            general: vec![variable],
            ..Binding::new(&name, &ty, false)
        });
        format!("let {name} ={}", value.body())
    }

    /// One function, or two that call each other.
    pub fn function_definition(&mut self, depth: u32) -> String {
        let style = match self.random.below(14) {
            // A named variable belongs to the whole item, so only that can generalise it.
            0 | 1 if depth == ITEM_DEPTH => Style::Named,
            2 => Style::Abstract,
            3 => Style::Universal,
            4 => Style::UniversalAbstract,
            _ => Style::Silent,
        };
        let is_recursive = style != Style::Abstract && self.random.one_in(3);
        let count = 1 + usize::from(is_recursive && self.random.one_in(4));
        let least = usize::from(style != Style::Silent);
        let general = self.several(least..=2, |author| author.random.fresh("a"));
        let (plans, texts) = self.locally(|author| {
            author.spell(&general, style);
            let plans = author.several(count..=count, |author| author.plan(&general, style));
            if is_recursive {
                author.scope.extend(plans.iter().map(|plan| match style {
                    Style::Universal | Style::UniversalAbstract => plan.binding.clone(),
                    _ => Binding::new(&plan.binding.text, &plan.binding.ty, false),
                }));
            }
            let texts = plans.iter().map(|plan| {
                let depth = depth.saturating_sub(count as u32 - 1);
                author.locally(|author| author.function(plan, style, depth))
            });
            let texts = Vec::from_iter(texts);
            (plans, texts)
        });
        self.scope
            .extend(plans.into_iter().map(|plan| plan.binding));
        let keyword = if is_recursive { "let rec" } else { "let" };
        format!("{keyword} {}", texts.join("\nand "))
    }

    /// Brings type variables into scope, as annotations in the body of a function call them.
    fn spell(&mut self, variables: &[String], style: Style) {
        self.variables.extend(variables.iter().map(|name| {
            let spelling = match style {
                Style::Silent | Style::Universal => "_".to_owned(),
                Style::Named => format!("'{name}"),
                Style::Abstract | Style::UniversalAbstract => name.clone(),
            };
            (name.clone(), spelling)
        }));
    }

    /// Each type variable has a parameter that gives values of it.
    fn plan(&mut self, general: &[String], style: Style) -> Plan {
        let mut parameters = Vec::from_iter(general.iter().map(|name| {
            let variable = Type::Variable(name.clone());
            match self.random.below(7) {
                0 => named("list", [variable]),
                1 => named(self.random.pick(&["option", "ref", "array"]), [variable]),
                2 if name != &general[0] => {
                    curried(&[Type::Variable(general[0].clone())], &variable)
                }
                _ => variable,
            }
        }));
        let least = usize::from(parameters.is_empty());
        for other in self.several(least..=2, |author| author.any_type(2)) {
            parameters.insert(self.random.below(parameters.len() + 1), other);
        }
        let result = self.any_type(1);
        let known = matches!(style, Style::Universal | Style::UniversalAbstract);
        let ty = curried(&parameters, &result);
        let binding = Binding {
            general: general.to_vec(),
            ..Binding::new(self.random.fresh("f"), &ty, known)
        };
        Plan {
            binding,
            parameters,
            result,
        }
    }

    fn function(&mut self, plan: &Plan, style: Style, depth: u32) -> String {
        let Binding { general, ty, .. } = &plan.binding;
        let mut head = plan.binding.text.clone();
        if plan.binding.known {
            let scheme = self.locally(|author| match style {
                Style::Universal => {
                    author.spell(general, Style::Named);
                    format!("'{}. {}", general.join(" '"), author.written(ty))
                }
                _ => format!("type {}. {}", general.join(" "), author.written(ty)),
            });
            let value = self.abstraction(ty, true, depth);
            return format!("{head} : {scheme} ={}", value.body());
        }
        if style == Style::Abstract {
            head += &format!(" (type {})", general.join(" "));
        }
        let odds = if style == Style::Silent { 10 } else { 2 };
        let by_cases = self.random.one_in(4);
        let (named, last) = (plan.parameters).split_at(plan.parameters.len() - by_cases as usize);
        for ty in named {
            let annotated = self.random.one_in(odds);
            let parameter = self.parameter(ty, annotated);
            head += &match annotated {
                true => format!(" ({parameter} : {})", self.written(ty)),
                false => format!(" {}", parameter.argument()),
            };
        }
        if let [last] = last {
            let cases = self.cases(last, false, &plan.result, false, depth);
            return format!("{head} ={}", body(&format!("function{cases}")));
        }
        let annotated = self.random.one_in(odds);
        if annotated {
            head += &format!(" : {}", self.written(&plan.result));
        }
        let value = self.expression(&plan.result, annotated, depth);
        format!("{head} ={}", value.body())
    }
}
