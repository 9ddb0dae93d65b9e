//! Applies semantic functions to phrases.
//!
//! A phrase that the parser left open stays so until a rule looks inside it. Then each of its
//! readings is translated, and they must all give the same terms.

mod ambiguity;
mod coverage;
mod desugaring;
mod matching;

pub(crate) use ambiguity::remedy;
use base::deeper;
use funcons::{Span, Term, Value};
use la_arena::ArenaMap;
use rustc_hash::FxHashMap;

use self::matching::{Bindings, Undecided, first_match};
use crate::budget::Budget;
use crate::characters::unescape;
use crate::error::Error;
use crate::parser::overwhelmed;
use crate::phrases::{PhraseId, Phrases, Shape};
use crate::rules::{FunctionId, Rules, Template};

/// What translating one more reading of a phrase takes from the budget.
const COST_OF_READING: usize = 20;
/// What applying a rule takes from it. Rules that copy a phrase can take exponential time.
const COST_OF_RULE: usize = 4;
/// Interned text is never freed, so longer lexemes stay ordinary strings.
const LONGEST_NAME: usize = 64;

pub(crate) type Translated<T> = Result<T, Failure>;

/// Why a phrase has no translation.
#[derive(Clone, Copy)]
pub(crate) enum Failure {
    NoRule(FunctionId, PhraseId),
    /// An open phrase of the parser's, and the positions of two readings that differ in meaning.
    Ambiguous(PhraseId, [usize; 2]),
    TooAmbiguous(PhraseId),
    /// With the rule that keeps applying.
    EndlessDesugaring(Span, PhraseId),
    EndlessTranslation(Span, PhraseId),
    /// The rules make more than can be held, of the phrase at this offset.
    TooLarge(u32),
}

pub(crate) struct Translator<'a, 'g> {
    rules: &'g Rules,
    pub(crate) phrases: &'a mut Phrases<'g>,
    budget: &'a Budget,
    /// The number of the program's text.
    source: u32,
    /// How many rules are being applied, one inside another, and how many may be.
    depth: usize,
    max_depth: usize,
    desugared: ArenaMap<PhraseId, PhraseId>,
    /// The terms on which all readings of a phrase agree.
    agreed: FxHashMap<(FunctionId, PhraseId), Vec<Term>>,
    /// What each application that [`Self::cover`] has been through took from the budget.
    covered: FxHashMap<(FunctionId, PhraseId), usize>,
    /// If there is this list, translation goes on: a phrase that has no rule goes into it, and an
    /// ambiguous one has its first reading.
    pub(crate) gaps: Option<Vec<Failure>>,
}

impl<'a, 'g> Translator<'a, 'g> {
    pub(crate) fn new(
        rules: &'g Rules,
        phrases: &'a mut Phrases<'g>,
        budget: &'a Budget,
        source: u32,
    ) -> Self {
        Self {
            rules,
            budget,
            source,
            depth: 0,
            max_depth: 2_000 + 4 * phrases.len(),
            desugared: ArenaMap::new(),
            agreed: FxHashMap::default(),
            covered: FxHashMap::default(),
            gaps: None,
            phrases,
        }
    }

    /// Desugars a phrase, and applies `function` to it.
    pub(crate) fn translate(
        &mut self,
        function: FunctionId,
        phrase: PhraseId,
    ) -> Translated<Vec<Term>> {
        let (desugared, mut terms) = (self.desugar(phrase)?, Vec::new());
        self.apply(function, desugared, &mut terms)?;
        Ok(terms)
    }

    fn span(&self, phrase: PhraseId) -> Span {
        let extent = &self.phrases[phrase].extent;
        Span {
            source: self.source,
            start: extent.start,
            end: extent.end,
        }
    }

    /// Does the work of a rule, unless too many are being applied.
    fn descend<T>(
        &mut self,
        endless: Failure,
        work: impl FnOnce(&mut Self) -> Translated<T>,
    ) -> Translated<T> {
        if self.depth == self.max_depth || !self.budget.spend(COST_OF_RULE) {
            return Err(endless);
        }
        self.depth += 1;
        let result = deeper(|| work(self));
        self.depth -= 1;
        match result {
            // The innermost rule may be a bystander, but one far above it is part of the loop.
            Err(Failure::EndlessDesugaring(..) | Failure::EndlessTranslation(..))
                if self.depth == self.max_depth - 1_000 =>
            {
                Err(endless)
            }
            Ok(_) if self.budget.is_spent() => Err(endless),
            _ => result,
        }
    }

    fn spend(&self, readings: usize, open: PhraseId) -> Translated<()> {
        let has_budget = self.budget.spend(readings * COST_OF_READING);
        has_budget.then_some(()).ok_or(Failure::TooAmbiguous(open))
    }

    /// The open phrase of the parser's that this one was made from.
    fn origin(&self, open: PhraseId) -> PhraseId {
        match self.phrases[open].shape {
            Shape::Open {
                origin: Some(origin),
                ..
            } => origin,
            _ => open,
        }
    }

    fn apply(
        &mut self,
        function: FunctionId,
        phrase: PhraseId,
        terms: &mut Vec<Term>,
    ) -> Translated<()> {
        match first_match(
            self.phrases,
            &self.rules.functions[function].rules,
            phrase,
            self.budget,
        ) {
            Ok(None) => {
                let gap = Failure::NoRule(function, phrase);
                self.gaps.as_mut().ok_or(gap)?.push(gap);
                terms.push(Term::name("_"));
                Ok(())
            }
            Ok(Some((rule, bindings))) => {
                let endless = Failure::EndlessTranslation(rule.span, phrase);
                self.descend(endless, |own| {
                    own.make(&rule.right, &bindings, phrase, terms)
                })
            }
            Err(undecided) => {
                if !self.agreed.contains_key(&(function, phrase)) {
                    let agreed = deeper(|| self.agree(function, &undecided))?;
                    self.agreed.insert((function, phrase), agreed);
                }
                let agreed = &self.agreed[&(function, phrase)];
                terms.extend_from_slice(agreed);
                self.budget.spend(agreed.len());
                Ok(())
            }
        }
    }

    /// The terms for each reading of an open phrase, if they are the same.
    fn agree(&mut self, function: FunctionId, undecided: &Undecided) -> Translated<Vec<Term>> {
        let mut first = None;
        for (position, reading) in self.split(undecided)?.into_iter().enumerate() {
            let mut terms = Vec::new();
            let own = match self.apply(function, reading, &mut terms) {
                Ok(()) => Ok(terms),
                Err(missing @ Failure::NoRule(..)) => Err(missing),
                Err(other) => return Err(other),
            };
            match &first {
                None if self.gaps.is_some() => return own,
                None => first = Some(own),
                Some(earlier) if earlier.as_ref().ok() == own.as_ref().ok() => {}
                Some(_) => {
                    return Err(Failure::Ambiguous(
                        self.origin(undecided.open),
                        [0, position],
                    ));
                }
            }
        }
        first.unwrap_or(Err(Failure::NoRule(function, undecided.open)))
    }

    /// Adds the terms of a rule that has been matched to `phrase`.
    fn make(
        &mut self,
        templates: &[Template],
        bindings: &Bindings,
        phrase: PhraseId,
        terms: &mut Vec<Term>,
    ) -> Translated<()> {
        for template in templates {
            let (term, origin) = match template {
                Template::Name(name, origin) => (Term::name(*name), origin),
                Template::Literal(value, origin) => (Term::literal(value.clone()), origin),
                Template::Text(slot, origin) => (
                    Term::literal(string(&self.phrases.text(&bindings[*slot], self.budget))),
                    origin,
                ),
                Template::Apply(name, parts, origin) => {
                    let mut arguments = Vec::with_capacity(parts.len());
                    deeper(|| self.make(parts, bindings, phrase, &mut arguments))?;
                    (Term::apply(*name, arguments), origin)
                }
                Template::Call(function, pattern) => {
                    let context = self.phrases[phrase].extent.clone();
                    let argument = self.build(pattern, bindings, &context, false)?;
                    self.apply(*function, argument, terms)?;
                    continue;
                }
            };
            terms.push(term.at(self.span(phrase)).made_by(*origin));
        }
        Ok(())
    }

    pub(crate) fn explain(&self, failure: Failure) -> Error {
        let (phrases, grammar) = (&*self.phrases, self.phrases.grammar);
        match failure {
            Failure::NoRule(function, phrase) => {
                let function = &self.rules.functions[function];
                let message = format!("no rule of `{}` translates this phrase", function.name);
                let mut error = Error::new(message, self.span(phrase));
                error.notes.extend(
                    phrases
                        .production(phrase)
                        .map(|own| format!("production: {}", grammar.show(own))),
                );
                (error.note(format!(" desugared: {}", phrases.sketch(phrase)))).related(
                    function.span,
                    format!("`{}` is declared here", function.name),
                )
            }
            Failure::Ambiguous(open, positions) => {
                let all = phrases.readings(open);
                let readings = ambiguity::narrow(phrases, positions.map(|position| all[position]));
                let mut error = Error::new("this phrase is ambiguous", self.span(readings[0]));
                error.notes = ambiguity::describe(phrases, readings);
                error
            }
            Failure::TooAmbiguous(open) => overwhelmed(self.span(open)),
            Failure::EndlessDesugaring(rule, phrase) => Error::new(
                "desugaring this phrase does not end, or takes far too long",
                self.span(phrase),
            )
            .related(rule, "this rule keeps applying"),
            Failure::EndlessTranslation(rule, phrase) => Error::new(
                "translating this phrase does not end, or takes far too long",
                self.span(phrase),
            )
            .related(rule, "this rule keeps applying"),
            Failure::TooLarge(start) => {
                let span = Span {
                    source: self.source,
                    start,
                    end: start,
                };
                Error::new("the rules make too large a phrase of this one", span)
            }
        }
    }
}

/// The string for a lexeme's text. One that looks like a name is interned, to compare in one step.
fn string(text: &str) -> Value {
    let string = Value::from(unescape(text));
    let is_name = text.len() <= LONGEST_NAME && text.starts_with(char::is_alphabetic);
    match is_name.then(|| string.to_symbol()) {
        Some(Some(name)) => name.into(),
        _ => string,
    }
}
