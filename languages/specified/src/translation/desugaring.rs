//! Builds the phrases that rules write, and rewrites every phrase until no desugaring applies.
//!
//! The innermost phrases go first, so whatever a meta-variable stands for is already desugared.

use std::ops::Range;

use base::deeper;

use super::matching::{Bindings, Undecided, first_match};
use super::{Failure, Translated, Translator};
use crate::phrases::{PhraseId, Row, Shape};
use crate::rules::{Fragment, Pattern};

/// How many children at each end of a built node are asked for their place in the program.
const SEARCHED: usize = 8;

impl Translator<'_, '_> {
    /// A phrase of the parser's, desugared throughout.
    pub(crate) fn desugar(&mut self, phrase: PhraseId) -> Translated<PhraseId> {
        if let Some(&known) = self.desugared.get(phrase) {
            return Ok(known);
        }
        let parts = match &self.phrases[phrase].shape {
            Shape::Token(_) => Vec::new(),
            Shape::Node(_, row) | Shape::Open { readings: row, .. } => {
                Vec::from_iter(self.phrases.members(row))
            }
        };
        let desugared = parts.iter().map(|&part| deeper(|| self.desugar(part)));
        let desugared = desugared.collect::<Translated<Vec<_>>>()?;
        let result = match self.phrases[phrase].shape {
            Shape::Open { .. } => (self.phrases.any_of(&desugared, Some(phrase))).unwrap_or(phrase),
            Shape::Node(production, _) if desugared != parts => {
                let (row, extent) = (
                    self.phrases.row(&desugared),
                    self.phrases[phrase].extent.clone(),
                );
                let node = self.phrases.node(production, row, extent);
                self.rewrite(node)?
            }
            _ => self.rewrite(phrase)?,
        };
        self.desugared.insert(phrase, result);
        Ok(result)
    }

    /// Desugars a phrase whose parts are desugared.
    fn rewrite(&mut self, phrase: PhraseId) -> Translated<PhraseId> {
        let Some(rules) = self.rules.desugarings.get(&self.phrases[phrase].symbol) else {
            return Ok(phrase);
        };
        match first_match(self.phrases, rules, phrase, self.budget) {
            Ok(None) => Ok(phrase),
            Ok(Some((rule, bindings))) => {
                let extent = self.phrases[phrase].extent.clone();
                let endless = Failure::EndlessDesugaring(rule.span, phrase);
                self.descend(endless, |own| {
                    own.build(&rule.right, &bindings, &extent, true)
                })
            }
            Err(undecided) => {
                let readings = self.split(&undecided)?.into_iter();
                let readings = readings.map(|reading| deeper(|| self.rewrite(reading)));
                let readings = readings.collect::<Translated<Vec<_>>>()?;
                let origin = Some(self.origin(undecided.open));
                Ok(self.phrases.any_of(&readings, origin).unwrap_or(phrase))
            }
        }
    }

    /// The phrase that was matched, once for each reading of the open one in it.
    pub(super) fn split(
        &mut self,
        Undecided { open, path }: &Undecided,
    ) -> Translated<Vec<PhraseId>> {
        let mut readings = self.phrases.readings(*open).into_vec();
        self.spend(readings.len() * (path.len() + 1), *open)?;
        for &(parent, position) in path {
            let Some((production, children)) = self.phrases.as_node(parent) else {
                continue;
            };
            let (before, after) = (
                children.slice(0..position),
                children.slice(position + 1..children.len()),
            );
            for reading in &mut readings {
                let (mut row, own) = (before.clone(), self.phrases.row(&[*reading]));
                self.phrases.append(&mut row, &own);
                self.phrases.append(&mut row, &after);
                *reading =
                    (self.phrases).node(production, row, self.phrases[parent].extent.clone());
            }
        }
        Ok(readings)
    }

    /// The phrase that a pattern writes, desugared, in a rule that was applied to `context`. A node
    /// is placed where its meta-variables are, unless it `is_whole` and stands for all the context.
    pub(crate) fn build(
        &mut self,
        pattern: &Pattern,
        bindings: &Bindings,
        context: &Range<u32>,
        is_whole: bool,
    ) -> Translated<PhraseId> {
        let phrase = match pattern {
            Pattern::Variable(slot) => {
                let only = self.phrases.member(&bindings[slot.number], 0);
                return only.ok_or(Failure::TooLarge(context.start));
            }
            Pattern::Each(_, element) => return self.build(element, bindings, context, is_whole),
            Pattern::Either(readings) => {
                return deeper(|| self.build(&readings[0], bindings, context, is_whole));
            }
            Pattern::Token(symbol, fragments) => {
                let text = String::from_iter(fragments.iter().map(|fragment| match fragment {
                    Fragment::Text(text) => text.clone(),
                    Fragment::Variable(slot) => {
                        self.phrases.text(&bindings[slot.number], self.budget)
                    }
                }));
                self.reserve(text.len(), context)?;
                self.phrases.token(*symbol, &text, context.clone())
            }
            Pattern::Node(production, parts) => {
                let children = deeper(|| self.children(parts, bindings, context))?;
                let extent = self.hull(&children, context).filter(|_| !is_whole);
                (self.phrases).node(*production, children, extent.unwrap_or(context.clone()))
            }
        };
        self.rewrite(phrase)
    }

    fn children(
        &mut self,
        parts: &[Pattern],
        bindings: &Bindings,
        context: &Range<u32>,
    ) -> Translated<Row> {
        let mut children = Row::default();
        for part in parts {
            let row = match part {
                Pattern::Variable(slot) => bindings[slot.number].clone(),
                Pattern::Each(slot, _) => {
                    let (all, mut own, mut built) =
                        (&bindings[slot.number], bindings.clone(), Vec::new());
                    for position in 0..all.len() {
                        own[slot.number] = all.slice(position..position + 1);
                        built.push(self.build(part, &own, context, false)?);
                    }
                    self.budget.spend(built.len());
                    self.phrases.row(&built)
                }
                _ => {
                    let child = self.build(part, bindings, context, false)?;
                    self.phrases.row(&[child])
                }
            };
            self.reserve(children.len() + row.len(), context)?;
            self.phrases.append(&mut children, &row);
        }
        Ok(children)
    }

    fn reserve(&self, size: usize, context: &Range<u32>) -> Translated<()> {
        let has_room = self.phrases.has_room_for(size);
        has_room
            .then_some(())
            .ok_or(Failure::TooLarge(context.start))
    }

    /// From the first to the last of some children that are in the program, and not made by the rule.
    fn hull(&self, children: &Row, context: &Range<u32>) -> Option<Range<u32>> {
        let extents = || {
            self.phrases
                .members(children)
                .map(|child| &self.phrases[child].extent)
        };
        let first = extents().take(SEARCHED).find(|&extent| extent != context)?;
        let last = extents()
            .rev()
            .take(SEARCHED)
            .find(|&extent| extent != context)?;
        Some(first.start.min(last.start)..first.end.max(last.end))
    }
}
