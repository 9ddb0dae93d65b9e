//! Makes an equation into a rule.
//!
//! An unknown function or an unbound meta-variable gives no finding here, since
//! [`cbs::Specification::analyse`] has those.

use base::deeper;
use cbs::ast::{Equation, Excerpt, Expr, ExprKind};
use funcons::Span;

use super::patterns::{Pattern, PatternParser};
use super::{Rule, Rules, Template};
use crate::finding::{Finding, FindingKind};
use crate::grammar::{Grammar, SymbolId, quoted};
use crate::notation::{Piece, Variable, read_phrase, variables};

struct Compiler<'a> {
    rules: &'a Rules,
    grammar: &'a Grammar,
    bound: &'a [&'a Variable],
    findings: &'a mut Vec<Finding>,
}

pub(super) fn add(
    rules: &mut Rules,
    grammar: &Grammar,
    equation: &Equation,
    findings: &mut Vec<Finding>,
) -> Option<()> {
    let ((left, sort), span) = (equation.left.split_type(), equation.left.span());
    let (function, phrase) = match (left.kind(), sort) {
        (ExprKind::Phrase(Some(name), phrase), None) => (Some(rules.function(*name)?), phrase),
        (ExprKind::Phrase(None, phrase), Some(_)) => (None, phrase),
        _ => {
            let message = "a rule starts with `function[[ phrase ]] =` or `[[ phrase ]] : sort =`";
            return refuse(findings, Finding::malformed(message, span));
        }
    };
    let sorts = match function.map(|id| &rules.functions[id]) {
        Some(function) if function.withdrawn.contains(&span.source) => return None,
        Some(function) => vec![function.argument],
        None => desugared_sorts(grammar, sort?, findings)?,
    };
    let pieces = (read_phrase(grammar, phrase, &[]))
        .map_or_else(|finding| refuse(findings, finding), Some)?;
    let bound = &variables(&pieces);
    for sort in sorts {
        let mut compiler = Compiler {
            rules,
            grammar,
            bound,
            findings,
        };
        let left = compiler.parse(&pieces, sort, span)?;
        match function {
            Some(function) => {
                let rule = rule(equation, bound, left, compiler.templates(&equation.right)?);
                rules.functions[function].rules.push(rule);
            }
            None => {
                let rule = rule(equation, bound, left, compiler.replacement(equation, sort)?);
                rules.desugarings.entry(sort).or_default().push(rule);
            }
        }
    }
    Some(())
}

fn refuse<T>(findings: &mut Vec<Finding>, finding: Finding) -> Option<T> {
    findings.push(finding);
    None
}

/// The sort after a desugaring's `:`. A list is desugared as the argument of a semantic function.
fn desugared_sorts(
    grammar: &Grammar,
    written: &Expr,
    findings: &mut Vec<Finding>,
) -> Option<Vec<SymbolId>> {
    let name = written.to_string();
    let element = name.strip_suffix(['*', '+']);
    let names = element.map_or(vec![name.clone()], |element| {
        vec![format!("{element}*"), format!("{element}+")]
    });
    let sorts = names.iter().filter_map(|name| grammar.named(name));
    match (
        Vec::from_iter(sorts.filter(|&sort| grammar[sort].is_sort())),
        element,
    ) {
        (sorts, _) if !sorts.is_empty() => Some(sorts),
        (_, None) => refuse(findings, grammar.undefined(&name, written.span())),
        _ => {
            let message =
                format!("no semantic function takes `{name}`, so this rule never applies");
            refuse(findings, Finding::malformed(message, written.span()))
        }
    }
}

fn rule<Right>(
    equation: &Equation,
    bound: &[&Variable],
    left: Pattern,
    right: Right,
) -> Rule<Right> {
    let earlier = |(slot, variable): (usize, &&Variable)| {
        let first = bound.iter().position(|other| other.name == variable.name)?;
        (first < slot && !variable.name.starts_with('_')).then_some((first, slot))
    };
    Rule {
        left,
        slots: bound.len(),
        equalities: bound.iter().enumerate().filter_map(earlier).collect(),
        right,
        span: equation.left.span(),
        is_otherwise: equation.is_otherwise,
    }
}

impl Compiler<'_> {
    fn parse(&mut self, pieces: &[Piece], sort: SymbolId, span: Span) -> Option<Pattern> {
        let count = match PatternParser::new(self.grammar, self.bound).parse(pieces, sort) {
            Ok(pattern) => return Some(pattern),
            Err(count) => count,
        };
        let name = &self.grammar[sort].name;
        let note = match pieces.get(count) {
            Some(Piece::Literal(text)) => {
                format!("no production goes on with `{}` there", quoted(text))
            }
            Some(Piece::Variable(variable)) => {
                format!("no production goes on with `{}` there", variable.name)
            }
            Some(Piece::Group(_)) => "no production goes on with the phrase in parentheses".into(),
            None => "it ends too soon".into(),
        };
        let message = format!("this phrase does not parse as `{name}`");
        let finding = Finding::new(FindingKind::UnparsablePattern, name, span, message);
        refuse(self.findings, finding.notes([note]))
    }

    /// The pieces of a phrase on the right side, if all its meta-variables are bound.
    fn pieces(&mut self, phrase: &Excerpt) -> Option<Vec<Piece>> {
        let pieces = read_phrase(self.grammar, phrase, self.bound);
        let pieces = pieces.map_or_else(|finding| refuse(self.findings, finding), Some)?;
        let is_bound = |used: &&Variable| self.bound.iter().any(|own| own.name == used.name);
        variables(&pieces).iter().all(is_bound).then_some(pieces)
    }

    fn built(&mut self, phrase: &Excerpt, sort: SymbolId, span: Span) -> Option<Pattern> {
        let pieces = self.pieces(phrase)?;
        let pattern = self.parse(&pieces, sort, span)?;
        if (pattern.descendants()).any(|part| matches!(part, Pattern::Either(_))) {
            let name = &self.grammar[sort].name;
            let message = format!("this phrase parses as `{name}` in more than one way");
            let note = "the first reading is taken; unquoted parentheses group a part of it".into();
            let finding = Finding::new(FindingKind::UnparsablePattern, name, span, message);
            self.findings.push(finding.notes([note]));
        }
        Some(pattern)
    }

    fn replacement(&mut self, equation: &Equation, sort: SymbolId) -> Option<Pattern> {
        if let [only] = &equation.right[..]
            && let ExprKind::Phrase(None, phrase) = only.kind()
        {
            return self.built(phrase, sort, only.span());
        }
        let message = "a desugaring has one `[[ phrase ]]` after its `=`";
        refuse(
            self.findings,
            Finding::malformed(message, equation.left.span()),
        )
    }

    fn templates(&mut self, exprs: &[Expr]) -> Option<Vec<Template>> {
        let mut templates = Vec::new();
        for expr in exprs {
            deeper(|| self.template(expr, &mut templates))?;
        }
        Some(templates)
    }

    fn template(&mut self, expr: &Expr, templates: &mut Vec<Template>) -> Option<()> {
        let span = expr.span();
        let template = match expr.kind() {
            // As a term, `map` and `map( )` mean the same, but `list( )` is shown as `[]`.
            ExprKind::Apply(name, none)
                if none.is_empty() && (span.end - span.start) as usize == name.bytes().len() =>
            {
                Template::Name(*name, span)
            }
            ExprKind::Apply(name, arguments) => {
                Template::Apply(*name, self.templates(arguments)?, span)
            }
            ExprKind::Literal(value) => Template::Literal(value.clone(), span),
            ExprKind::Typed(inner, _) => return self.template(inner, templates),
            ExprKind::Sequence(parts) => {
                return self.templates(parts).map(|parts| templates.extend(parts));
            }
            ExprKind::Phrase(Some(name), phrase) => {
                let function = self.rules.function(*name)?;
                Template::Call(
                    function,
                    self.built(phrase, self.rules.functions[function].argument, span)?,
                )
            }
            ExprKind::Phrase(None, phrase) => {
                let [Piece::Variable(variable)] = &self.pieces(phrase)?[..] else {
                    let message = r#"between `\"` and `\"` stands one meta-variable"#;
                    return refuse(self.findings, Finding::malformed(message, span));
                };
                Template::Text(
                    self.bound
                        .iter()
                        .position(|own| own.name == variable.name)?,
                    span,
                )
            }
            ExprKind::Variable(None, _) => Template::Name("_".into(), span),
            ExprKind::Variable(Some(name), _)
                if self.bound.iter().any(|own| own.name == name.text()) =>
            {
                let message = format!(
                    r#"`{name}` is a phrase and not a term: write `function[[ {name} ]]` or `\"{name}\"`"#
                );
                return refuse(self.findings, Finding::malformed(message, span));
            }
            _ => return None,
        };
        templates.push(template);
        Some(())
    }
}
