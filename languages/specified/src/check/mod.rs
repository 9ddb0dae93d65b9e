//! Finds the mistakes that show only when some program is translated, by translating many.
//!
//! Whether a phrase has a rule depends on what desugaring leaves of it, and on which functions
//! reach it where it stands. So each shape of each production is put in each place that it can
//! have, inside the smallest program around that. Every finding then has an example.

mod samples;

use cbs::ast::Multiplicity;
use la_arena::ArenaMap;
use rustc_hash::FxHashSet;

use self::samples::{Place, Samples};
use crate::budget::Budget;
use crate::finding::{Finding, FindingKind};
use crate::grammar::{Grammar, ProductionId, SymbolId};
use crate::phrases::{PhraseId, Phrases, Row};
use crate::rules::{Fragment, FunctionId, Pattern, Rule, Rules, Template};
use crate::translation::{Failure, Translated, Translator, remedy};

/// A semantic function that no other calls, with the ways out to its argument.
struct Root {
    function: FunctionId,
    ways: ArenaMap<SymbolId, Option<Place>>,
}

struct Check<'a, 'g> {
    grammar: &'g Grammar,
    rules: &'g Rules,
    samples: Samples,
    translator: Translator<'a, 'g>,
    budget: &'a Budget,
    findings: Vec<Finding>,
    /// Once some rules loop, every further sample could take as long.
    has_loop: bool,
}

pub(crate) fn check(grammar: &Grammar, rules: &Rules) -> Vec<Finding> {
    check_then(grammar, rules, |check, root| check.coverage(root))
}

/// The findings of [`check`] that compare terms, which take little of its time.
pub(crate) fn ambiguous_operators(grammar: &Grammar, rules: &Rules) -> Vec<Finding> {
    let mut findings = check_then(grammar, rules, |_, _| {});
    findings.retain(|finding| finding.kind == FindingKind::AmbiguousOperators);
    findings
}

/// Checks the desugarings and the operators, and then does `more` for each root.
fn check_then(grammar: &Grammar, rules: &Rules, more: fn(&mut Check, &Root)) -> Vec<Finding> {
    let (mut phrases, budget) = (Phrases::new(grammar, ""), Budget::for_text(0));
    let mut check = Check {
        grammar,
        rules,
        samples: Samples::new(&mut phrases),
        translator: Translator::new(rules, &mut phrases, &budget, 0),
        budget: &budget,
        findings: Vec::new(),
        has_loop: false,
    };
    for rule in rules.desugarings.values().flatten() {
        check.desugaring(rule);
    }
    let roots = Vec::from_iter(uncalled(rules).map(|function| Root {
        function,
        ways: (check.samples).ways_out(grammar, rules.functions[function].argument, false),
    }));
    for &(first, second) in &grammar.unrelated {
        check.operators(&roots, first, second);
    }
    roots.iter().for_each(|root| more(&mut check, root));
    check.findings
}

fn uncalled(rules: &Rules) -> impl Iterator<Item = FunctionId> {
    let mut called = FxHashSet::default();
    for (caller, function) in rules.functions.iter() {
        let mut pending = Vec::from_iter(function.rules.iter().flat_map(|rule| &rule.right));
        while let Some(template) = pending.pop() {
            match template {
                Template::Apply(_, parts, _) => pending.extend(parts),
                &Template::Call(callee, _) if callee != caller => _ = called.insert(callee),
                _ => {}
            }
        }
    }
    let functions = rules.functions.iter();
    functions.filter_map(move |(id, own)| {
        (!called.contains(&id) || own.name == "start".into()).then_some(id)
    })
}

impl<'a, 'g> Check<'a, 'g> {
    /// Desugars what a rule makes of the smallest phrases that it matches.
    fn desugaring(&mut self, rule: &Rule<Pattern>) {
        for fills_options in [false, true] {
            let mut bindings = vec![Row::default(); rule.slots];
            let slots = rule.left.descendants().flat_map(|part| match part {
                Pattern::Variable(slot) | Pattern::Each(slot, _) => vec![*slot],
                Pattern::Token(_, fragments) => {
                    Vec::from_iter(fragments.iter().filter_map(|fragment| match fragment {
                        Fragment::Variable(slot) => Some(*slot),
                        Fragment::Text(_) => None,
                    }))
                }
                _ => Vec::new(),
            });
            for slot in slots {
                let Some(phrase) = self.samples.smallest(slot.sort) else {
                    return;
                };
                if fills_options
                    || matches!(slot.multiplicity, Multiplicity::One | Multiplicity::Some)
                {
                    bindings[slot.number] = self.translator.phrases.row(&[phrase]);
                }
            }
            self.budget.renew_for_sample();
            if let Err(failure) = self.translator.build(&rule.left, &bindings, &(0..0), true) {
                self.report(failure);
            }
        }
    }

    /// Does `work` on the smallest program around `phrase`. Whatever goes wrong is reported.
    fn sample<T>(
        &mut self,
        root: &Root,
        phrase: PhraseId,
        work: fn(&mut Translator<'a, 'g>, FunctionId, PhraseId) -> Translated<T>,
    ) -> Option<T> {
        let program = (self.samples).surround(self.translator.phrases, &root.ways, phrase);
        let program = program.filter(|_| !self.has_loop)?;
        self.budget.renew_for_sample();
        self.translator.gaps = Some(Vec::new());
        let outcome = work(&mut self.translator, root.function, program);
        for gap in self.translator.gaps.take().into_iter().flatten() {
            self.report(gap);
        }
        outcome.map_err(|failure| self.report(failure)).ok()
    }

    /// Reports two infix operators if `a ∘ b • c` has two meanings.
    fn operators(
        &mut self,
        roots: &[Root],
        first: ProductionId,
        second: ProductionId,
    ) -> Option<()> {
        let readings = [
            self.nest(second, first, true)?,
            self.nest(first, second, false)?,
        ];
        let differ = |root| {
            let [left, right] =
                readings.map(|reading| self.sample(root, reading, Translator::translate));
            left.zip(right).is_some_and(|(left, right)| left != right)
        };
        roots.iter().any(differ).then_some(())?;
        let [one, other] = [first, second].map(|form| self.grammar.show(form));
        let message = match first == second {
            true => format!("`{one}` has no associativity"),
            false => format!("`{one}` and `{other}` have no relative priority"),
        };
        let example = format!("ambiguous: {}", self.translator.phrases.sketch(readings[0]));
        let own = &self.grammar[second];
        let finding = Finding::new(
            FindingKind::AmbiguousOperators,
            &self.grammar[own.sort].name,
            own.span,
            message,
        );
        self.findings.push(
            finding
                .notes([example])
                .notes(remedy(self.grammar, first, second)),
        );
        Some(())
    }

    /// A phrase by `outer` whose left or right operand is one by `inner`.
    fn nest(
        &mut self,
        outer: ProductionId,
        inner: ProductionId,
        is_left: bool,
    ) -> Option<PhraseId> {
        let (grammar, samples, phrases) =
            (self.grammar, &self.samples, &mut *self.translator.phrases);
        let has_operands = |children: &&Vec<SymbolId>| match children[..] {
            [left, .., right] => !grammar[left].is_token && !grammar[right].is_token,
            _ => false,
        };
        let [around, inside] =
            [outer, inner].map(|form| samples.shapes[form].iter().find(has_operands));
        let position = if is_left { 0 } else { around?.len() - 1 };
        let operand = samples.make(phrases, inner, inside?, None)?;
        let operand = samples.surround(
            phrases,
            &samples.ways_out(grammar, around?[position], true),
            operand,
        )?;
        samples.make(phrases, outer, around?, Some((position, operand)))
    }

    fn coverage(&mut self, root: &Root) {
        let (grammar, argument) = (self.grammar, self.rules.functions[root.function].argument);
        let mut trials = self.samples.all(self.translator.phrases, argument);
        let sorts = root
            .ways
            .iter()
            .filter(|(sort, _)| !grammar[*sort].is_token);
        for &production in sorts.flat_map(|(sort, _)| &grammar[sort].productions) {
            // Each child is varied in one shape: the first that has so many of its sort before it.
            let mut varied = FxHashSet::default();
            for children in self.samples.shapes[production].clone() {
                let phrases = &mut *self.translator.phrases;
                trials.extend(self.samples.make(phrases, production, &children, None));
                for (position, &child) in children.iter().enumerate() {
                    let earlier = children[..position].iter().filter(|&&other| other == child);
                    if varied.insert((child, earlier.count())) {
                        let given = self.samples.all(phrases, child).into_iter();
                        trials.extend(given.filter_map(|given| {
                            (self.samples).make(
                                phrases,
                                production,
                                &children,
                                Some((position, given)),
                            )
                        }));
                    }
                }
            }
        }
        for trial in trials {
            self.sample(root, trial, Translator::cover);
        }
    }

    /// Adds the finding for a failure, unless there is one of its kind at its place.
    fn report(&mut self, failure: Failure) {
        let (grammar, phrases) = (self.grammar, &*self.translator.phrases);
        let sort_of = |phrase: PhraseId| &grammar[phrases[phrase].symbol].name;
        let finding = match failure {
            Failure::NoRule(function, phrase) => {
                let function = &self.rules.functions[function];
                let (span, what) = match phrases.production(phrase) {
                    Some(production) => (grammar[production].span, grammar.show(production)),
                    None => (function.span, sort_of(phrase).clone()),
                };
                let message = format!("no rule of `{}` covers every `{what}`", function.name);
                let example = format!("for example: {}", phrases.sketch(phrase));
                Finding::new(
                    FindingKind::UncoveredProduction,
                    &function.name.text(),
                    span,
                    message,
                )
                .notes([example])
            }
            Failure::EndlessDesugaring(rule, phrase) => {
                let message = "desugaring by this rule does not end, or takes far too long".into();
                Finding::new(
                    FindingKind::LoopingDesugaring,
                    sort_of(phrase),
                    rule,
                    message,
                )
            }
            Failure::EndlessTranslation(rule, phrase) => {
                let message = "translation by this rule does not end, or takes far too long".into();
                Finding::new(
                    FindingKind::LoopingTranslation,
                    sort_of(phrase),
                    rule,
                    message,
                )
            }
            Failure::TooLarge(_) => {
                self.has_loop = true;
                return;
            }
            Failure::Ambiguous(..) | Failure::TooAmbiguous(_) => return,
        };
        self.has_loop |= finding.kind != FindingKind::UncoveredProduction;
        if !(self.findings.iter())
            .any(|known| (known.kind, known.span) == (finding.kind, finding.span))
        {
            self.findings.push(finding);
        }
    }
}
