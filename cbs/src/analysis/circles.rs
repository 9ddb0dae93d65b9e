//! Aliases and types whose meaning asks for itself, so that looking it up never ends.

use base::deeper;
use funcons::Symbol;
use rustc_hash::FxHashMap;

use super::{Finding, FindingKind};
use crate::Specification;
use crate::ast::{Category, Expr, Item, Name};
use crate::definitions::Definitions;
use crate::signature::inclusion;

/// The names that each name stands for.
type Graph = FxHashMap<Symbol, (Name, Vec<Symbol>)>;

/// One name on each circle.
pub(super) fn find(specification: &Specification, definitions: &Definitions) -> Vec<Finding> {
    let (mut graph, mut order) = (Graph::default(), Vec::new());
    for item in specification.items() {
        let mut uses = Vec::new();
        let name = match item {
            Item::Alias(alias, name) if definitions.get(alias.symbol).is_none() => {
                uses.push(name.symbol);
                *alias
            }
            Item::Definition(definition) if definition.category != Category::Funcon => {
                let included = definition
                    .alternatives
                    .iter()
                    .filter_map(inclusion)
                    .flatten();
                (definition.body.iter())
                    .for_each(|body| needed(definitions, body, true, &mut uses));
                included.for_each(|sort| needed(definitions, sort, false, &mut uses));
                definition.name
            }
            _ => continue,
        };
        graph.insert(name.symbol, (name, uses));
        order.push(name.symbol);
    }
    let (mut is_open, mut findings) = Default::default();
    (order.into_iter()).for_each(|name| visit(&graph, name, &mut is_open, &mut findings));
    findings
}

/// The types that it takes to evaluate an abbreviation, or else to test a value against `sort`.
fn needed(definitions: &Definitions, sort: &Expr, is_abbreviation: bool, uses: &mut Vec<Symbol>) {
    let (pattern, annotation) = sort.split_type();
    let Some((name, parts)) = annotation.unwrap_or(pattern).as_application() else {
        return;
    };
    let is_operator = matches!(
        name.bytes(),
        b"type-union" | b"type-intersection" | b"type-complement"
    );
    // A datatype that is an argument of another type is not looked into.
    let is_looked_into = !is_abbreviation
        || definitions
            .get(name)
            .is_some_and(|declared| declared.definition.body.is_some());
    uses.extend(is_looked_into.then(|| definitions.resolve(name)));
    if is_operator || (is_abbreviation && definitions.is_type(name)) {
        deeper(|| {
            parts
                .iter()
                .for_each(|part| needed(definitions, part, is_abbreviation, uses))
        });
    }
}

fn visit(
    graph: &Graph,
    symbol: Symbol,
    is_open: &mut FxHashMap<Symbol, bool>,
    findings: &mut Vec<Finding>,
) {
    let Some((Name { span, .. }, uses)) = graph.get(&symbol) else {
        return;
    };
    match is_open.insert(symbol, true) {
        None => uses
            .iter()
            .for_each(|&used| deeper(|| visit(graph, used, is_open, findings))),
        Some(true) => findings.push(Finding {
            kind: FindingKind::Circular,
            name: symbol,
            span: *span,
        }),
        Some(false) => {}
    }
    is_open.insert(symbol, false);
}
