//! A language, made ready from the declarations of its specification.

use cbs::Specification;
use cbs::ast::Item;
use funcons::{Span, Term};

use crate::budget::Budget;
use crate::error::Error;
use crate::finding::Finding;
use crate::grammar::{Grammar, LAYOUT, SymbolId, quoted};
use crate::notation::{Disambiguation, read_argument, read_production};
use crate::parser::Mended;
use crate::phrases::{PhraseId, Phrases};
use crate::rules::Rules;
use crate::scanner::Input;
use crate::translation::{Failure, Translator};
use crate::{check, parser};

/// The semantic function that translates a whole program.
pub const START: &str = "start";

/// The grammar and the translation rules of a specification.
pub struct Language {
    grammar: Grammar,
    rules: Rules,
    mistakes: Vec<Finding>,
}

/// One line of a parse tree.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Branch {
    /// How many lines it is under.
    pub depth: usize,
    /// A sort, those that it is an injection of, and any token at their end: `exp > id 'x'`.
    pub label: String,
}

impl Language {
    /// Whether a specification has a production or a semantic function, and so defines a language.
    pub fn is_in(specification: &Specification) -> bool {
        (specification.items().iter())
            .any(|item| matches!(item, Item::Production(_) | Item::Semantics(..)))
    }

    /// Prepares the language of a specification, unless that has several.
    ///
    /// What has a [mistake](Self::mistakes) is left out, and the rest works.
    pub fn new(specification: &Specification) -> Result<Self, Error> {
        let items = specification.items();
        refuse_several(items)?;
        let (mut grammar, mut rules, mut mistakes) =
            (Grammar::default(), Rules::default(), Vec::new());
        for item in items {
            match item {
                Item::Production(written) => {
                    mistakes.extend(read_production(&mut grammar, written).err())
                }
                Item::Semantics(name, argument, _) => match read_argument(&mut grammar, argument) {
                    Ok(sort) => rules.declare(name.symbol, name.span, sort),
                    Err(finding) => mistakes.push(finding),
                },
                _ => {}
            }
        }
        let mut disambiguation = Disambiguation::default();
        for item in items {
            if let Item::Disambiguation(comment) = item {
                disambiguation.read(&mut grammar, comment);
            }
        }
        mistakes.append(&mut disambiguation.findings);
        for own in grammar.symbols.values() {
            if own.is_named_sort() && own.productions.is_empty() && own.name != LAYOUT {
                mistakes.push(grammar.undefined(&own.name, own.mention));
            }
        }
        mistakes.extend(grammar.finish(&disambiguation.relations));
        let equations = items.iter().filter_map(|item| match item {
            Item::Translation(equation) if grammar.cycle.is_none() => Some(equation),
            _ => None,
        });
        mistakes.extend(rules.add(&grammar, equations));
        mistakes.sort_by_key(position);
        Ok(Self {
            grammar,
            rules,
            mistakes,
        })
    }

    /// The mistakes that showed in preparing it, by source and position.
    ///
    /// Unknown names and unbound meta-variables are for [`Specification::analyse`] to find.
    pub fn mistakes(&self) -> &[Finding] {
        &self.mistakes
    }

    /// The [mistakes](Self::mistakes), and those that translating sample programs brings out.
    pub fn check(&self) -> Vec<Finding> {
        let mut findings = self.mistakes.clone();
        if self.grammar.cycle.is_none() {
            findings.extend(check::check(&self.grammar, &self.rules));
        }
        findings.sort_by_key(position);
        findings
    }

    /// Those findings of [`Self::check`] that depend on the funcons in the rules, and not only on
    /// their phrases. They take much less time to find.
    pub fn ambiguous_operators(&self) -> Vec<Finding> {
        match self.grammar.cycle {
            None => check::ambiguous_operators(&self.grammar, &self.rules),
            Some(_) => Vec::new(),
        }
    }

    /// Parses `text` as the argument of a semantic function such as [`START`], and applies that.
    ///
    /// Each term has its [place](Term::span) in the text `source`, and its [origin](Term::origin).
    pub fn translate(&self, function: &str, text: &str, source: u32) -> Result<Term, Error> {
        let function =
            (self.rules.function(function.into())).ok_or_else(|| self.unknown(function))?;
        let budget = Budget::for_text(text.len());
        let (mut phrases, phrase) = self.parse(
            self.rules.functions[function].argument,
            text,
            source,
            &budget,
        )?;
        let mut translator = Translator::new(&self.rules, &mut phrases, &budget, source);
        let terms = translator.translate(function, phrase);
        let terms = terms.map_err(|failure| translator.explain(failure))?;
        let (start, end) = (0, text.len() as u32);
        let sequence = |terms| Term::sequence(terms).at(Span { source, start, end });
        Ok(<[Term; 1]>::try_from(terms).map_or_else(sequence, |[only]| only))
    }

    /// What can be had of [a translation](Self::translate) whatever is wrong with `text`: the terms
    /// of its largest phrases that have no syntax error.
    ///
    /// A phrase that has no rule is `_`, and an ambiguous one has its first reading.
    pub fn fragments(&self, function: &str, text: &str, source: u32) -> Vec<Term> {
        let translated = || {
            let function =
                (self.rules.function(function.into())).filter(|_| self.grammar.cycle.is_none())?;
            let sort = self.rules.functions[function].argument;
            let Mended { text, changes } = parser::mend(&self.grammar, sort, text)?;
            let budget = Budget::for_text(text.len());
            let (mut phrases, phrase) = self.parse(sort, &text, source, &budget).ok()?;
            let mut translator = Translator::new(&self.rules, &mut phrases, &budget, source);
            translator.gaps = Some(Vec::new());
            Some((translator.translate(function, phrase).ok()?, changes))
        };
        let (mut pending, changes) = translated().unwrap_or_default();
        let is_intact = |Span { start, end, .. }| {
            (changes.iter()).all(|cut| cut.end <= start as usize || end as usize <= cut.start)
        };
        let mut fragments = Vec::new();
        while let Some(term) = pending.pop() {
            match term.span().is_some_and(is_intact) {
                true => fragments.push(term),
                false => pending.extend_from_slice(term.arguments()),
            }
        }
        fragments.reverse();
        fragments
    }

    /// The parse tree of what [`Self::translate`] takes, before it is desugared. Of readings that
    /// translate alike it has the first.
    ///
    /// A grammar can be tried before it has rules: `name` may also be that of a sort.
    pub fn tree(&self, name: &str, text: &str, source: u32) -> Result<Vec<Branch>, Error> {
        let function = self.rules.function(name.into());
        let argument = function.map(|function| self.rules.functions[function].argument);
        let sort = || {
            self.grammar
                .named(name)
                .filter(|&sort| self.grammar[sort].is_sort())
        };
        let sort = argument.or_else(sort).ok_or_else(|| self.unknown(name))?;
        let budget = Budget::for_text(text.len());
        let (mut phrases, phrase) = self.parse(sort, text, source, &budget)?;
        let open = phrases.innermost_open(phrase);
        let mut translator = Translator::new(&self.rules, &mut phrases, &budget, source);
        let failure = open.and_then(|open| {
            match function.map(|function| translator.translate(function, phrase)) {
                Some(Ok(_)) => None,
                Some(Err(failure @ Failure::Ambiguous(..))) => Some(failure),
                _ => Some(Failure::Ambiguous(open, [0, 1])),
            }
        });
        match failure {
            Some(failure) => Err(translator.explain(failure)),
            None => Ok(branches(&phrases, phrase)),
        }
    }

    fn parse(
        &self,
        sort: SymbolId,
        text: &str,
        source: u32,
        budget: &Budget,
    ) -> Result<(Phrases<'_>, PhraseId), Error> {
        if let Some(cycle) = &self.grammar.cycle {
            let mut error = Error::new(&cycle.message, cycle.span);
            error.notes.clone_from(&cycle.notes);
            return Err(error);
        }
        let mut phrases = Phrases::new(&self.grammar, text);
        if !phrases.has_room_for(0) {
            return Err(Error::new("the text is too long", None));
        }
        match parser::parse(&mut phrases, sort, Input { text, holes: None }, budget) {
            Ok(phrase) => Ok((phrases, phrase)),
            Err(refusal) => Err(refusal.explain(&self.grammar, text, source)),
        }
    }

    fn unknown(&self, name: &str) -> Error {
        let known = Vec::from_iter(self.rules.functions.values().map(|own| own.name.text()));
        let message = format!(
            "the specification has no semantic function `{}`",
            name.escape_debug()
        );
        Error::new(message, None).note(match base::closest(name, &known) {
            Some(close) => format!("did you mean `{close}`?"),
            None if known.is_empty() => {
                "declare one, as in `Semantics start[[ _:program ]] : =>values`".into()
            }
            None => format!("it has: {}", known.join(", ")),
        })
    }
}

fn position(finding: &Finding) -> (u32, u32) {
    (finding.span.source, finding.span.start)
}

/// Languages reuse each other's sorts and functions, so two cannot be read as one.
fn refuse_several(items: &[Item]) -> Result<(), Error> {
    let (mut heading, mut first) = (None, None);
    for item in items {
        match (item, heading) {
            (Item::Language(name), _) => heading = Some(name),
            (Item::Semantics(name, ..), Some(own)) if name.symbol == START.into() => {
                let earlier = *first.get_or_insert(own);
                if earlier != own {
                    let message =
                        format!("the specification has several languages: {earlier:?} and {own:?}");
                    return Err(
                        Error::new(message, name.span).note("load the folder of one of them")
                    );
                }
            }
            _ => {}
        }
    }
    Ok(())
}

fn branches(phrases: &Phrases, root: PhraseId) -> Vec<Branch> {
    let (mut branches, mut pending) = (Vec::new(), vec![(root, 0)]);
    while let Some((phrase, depth)) = pending.pop() {
        let chain = Vec::from_iter(phrases.injections(phrase));
        let symbol = |inner: PhraseId| &phrases.grammar[phrases[inner].symbol];
        let sorts = chain
            .iter()
            .map(|&inner| symbol(inner))
            .filter(|own| own.is_sort());
        let mut label = Vec::from_iter(sorts.map(|own| own.name.as_str())).join(" > ");
        let innermost = chain.last().copied().unwrap_or(phrase);
        if phrases.as_node(innermost).is_none() {
            let space = if label.is_empty() { "" } else { " " };
            label = format!("{label}{space}{}", quoted(phrases.spelling(innermost)));
        }
        branches.push(Branch { depth, label });
        pending.extend(
            phrases
                .children(innermost)
                .rev()
                .map(|child| (child, depth + 1)),
        );
    }
    branches
}
