//! Applies the rules to a phrase only to see that it has them, which is much quicker.
//!
//! It makes no terms, and does not go again into a part that an earlier phrase shared.

use base::deeper;

use super::matching::{Bindings, first_match};
use super::{Failure, Translated, Translator};
use crate::phrases::PhraseId;
use crate::rules::{FunctionId, Template};

impl Translator<'_, '_> {
    /// Fails as [`Self::translate`] would, and finds those of its gaps that are new.
    pub(crate) fn cover(&mut self, function: FunctionId, phrase: PhraseId) -> Translated<()> {
        let desugared = self.desugar(phrase)?;
        self.visit(function, desugared)
    }

    fn visit(&mut self, function: FunctionId, phrase: PhraseId) -> Translated<()> {
        let left = self.budget.left();
        // Rules that take exponential time must still run out of budget.
        if let Some(&cost) = (self.covered.get(&(function, phrase))).filter(|&&cost| cost < left) {
            self.budget.spend(cost);
            return Ok(());
        }
        let rules = &self.rules.functions[function].rules;
        match first_match(self.phrases, rules, phrase, self.budget) {
            Ok(Some((rule, bindings))) => {
                let endless = Failure::EndlessTranslation(rule.span, phrase);
                self.descend(endless, |own| own.follow(&rule.right, &bindings, phrase))?;
            }
            _ => self.apply(function, phrase, &mut Vec::new())?,
        }
        (self.covered).insert((function, phrase), left - self.budget.left());
        Ok(())
    }

    /// Visits the phrases that a rule, matched to `phrase`, calls semantic functions on.
    fn follow(
        &mut self,
        templates: &[Template],
        bindings: &Bindings,
        phrase: PhraseId,
    ) -> Translated<()> {
        templates.iter().try_for_each(|template| match template {
            Template::Apply(_, parts, _) => deeper(|| self.follow(parts, bindings, phrase)),
            Template::Call(function, pattern) => {
                let context = self.phrases[phrase].extent.clone();
                let argument = self.build(pattern, bindings, &context, false)?;
                self.visit(*function, argument)
            }
            Template::Name(..) | Template::Literal(..) | Template::Text(..) => Ok(()),
        })
    }
}
