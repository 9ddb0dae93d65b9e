//! The semantic functions and desugarings of a language, with their phrases parsed.

mod compiler;
mod patterns;

use cbs::ast::Equation;
use funcons::{Span, Symbol, Value};
use la_arena::{Arena, Idx};
pub(crate) use patterns::{Fragment, Pattern, Slot};
use rustc_hash::FxHashMap;

use crate::finding::Finding;
use crate::grammar::{Grammar, SymbolId};

pub(crate) type FunctionId = Idx<Function>;

#[derive(Default)]
pub(crate) struct Rules {
    pub(crate) functions: Arena<Function>,
    names: FxHashMap<Symbol, FunctionId>,
    /// By the sort that they rewrite.
    pub(crate) desugarings: FxHashMap<SymbolId, Vec<Rule<Pattern>>>,
}

pub(crate) struct Function {
    pub(crate) name: Symbol,
    /// Where it is declared.
    pub(crate) span: Span,
    pub(crate) argument: SymbolId,
    /// Those marked `Otherwise` come last.
    pub(crate) rules: Vec<Rule<Vec<Template>>>,
    /// The sources whose declarations of it, and so whose rules, a later source has replaced.
    withdrawn: Vec<u32>,
}

pub(crate) struct Rule<Right> {
    pub(crate) left: Pattern,
    pub(crate) slots: usize,
    /// The slots that hold one meta-variable, and so must have the same phrases.
    pub(crate) equalities: Vec<(usize, usize)>,
    pub(crate) right: Right,
    /// Where its left side is.
    pub(crate) span: Span,
    is_otherwise: bool,
}

/// What the right side of a translation rule makes. Each term has its place in the rule.
pub(crate) enum Template {
    Name(Symbol, Span),
    Apply(Symbol, Vec<Template>, Span),
    Literal(Value, Span),
    /// `\"X\"`, as the slot of `X`.
    Text(usize, Span),
    Call(FunctionId, Pattern),
}

impl Rules {
    pub(crate) fn function(&self, name: Symbol) -> Option<FunctionId> {
        self.names.get(&name).copied()
    }

    pub(crate) fn declare(&mut self, name: Symbol, span: Span, argument: SymbolId) {
        let (rules, withdrawn) = Default::default();
        let fresh = Function {
            name,
            span,
            argument,
            rules,
            withdrawn,
        };
        let id = *(self.names.entry(name)).or_insert_with(|| self.functions.alloc(fresh));
        let function = &mut self.functions[id];
        if function.span.source != span.source {
            function.withdrawn.push(function.span.source);
        }
        (function.span, function.argument) = (span, argument);
    }

    /// Adds the rules once all functions are declared. One that has a mistake is left out.
    pub(crate) fn add<'a>(
        &mut self,
        grammar: &Grammar,
        equations: impl Iterator<Item = &'a Equation>,
    ) -> Vec<Finding> {
        let mut findings = Vec::new();
        for equation in equations {
            compiler::add(self, grammar, equation, &mut findings);
        }
        for function in self.functions.values_mut() {
            function.rules.sort_by_key(|rule| rule.is_otherwise);
        }
        for rules in self.desugarings.values_mut() {
            rules.sort_by_key(|rule| rule.is_otherwise);
        }
        findings
    }
}
