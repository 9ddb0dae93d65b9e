//! Rewriting terms for as long as they can be, as premises and the values of entities need.

use super::entities::Entities;
use super::focus::{Advance, Focus};
use super::search::{Extent, Search};
use super::stepping::Surroundings;
use crate::terms::Terms;

impl Search<'_, '_> {
    /// What the terms become when they are rewritten for as long as they can be.
    pub(super) fn normal_forms(&self, terms: Terms) -> Vec<Terms> {
        if terms.are_values() {
            return vec![terms];
        }
        self.nested(None, || match self.extent {
            Extent::First => Vec::from_iter(self.first_normal_form(terms)),
            _ => self.all_normal_forms(terms),
        })
    }

    fn first_normal_form(&self, terms: Terms) -> Option<Terms> {
        let mut focus = Focus::new(terms, Entities::default());
        for _ in (0..).take_while(|&count| self.may_rewrite(count)) {
            match focus.advance(self, true) {
                Advance::Step(..) => {}
                Advance::Finished(values) => return Some(values),
                Advance::Stuck => return Some(focus.into_terms()),
            }
        }
        None
    }

    fn all_normal_forms(&self, terms: Terms) -> Vec<Terms> {
        let around = Surroundings {
            only_rewrites: true,
            ..Surroundings::default()
        };
        let (mut pending, mut finished) = (vec![terms], Vec::new());
        for _ in (0..).take_while(|&count| self.may_rewrite(count)) {
            let Some(terms) = pending.pop() else { break };
            let rewrites = self.step_sequence(&terms, |_| true, &around);
            if rewrites.is_empty() && !finished.contains(&terms) {
                finished.push(terms);
            }
            pending.extend(rewrites.into_iter().rev().map(|rewrite| rewrite.terms));
        }
        finished
    }

    /// The sequences of values that terms can be rewritten to.
    pub(super) fn results(&self, terms: Terms) -> Vec<Terms> {
        let mut forms = self.normal_forms(terms);
        forms.retain(Terms::are_values);
        forms
    }

    pub(super) fn values(&self, terms: Terms) -> Option<Terms> {
        match terms.are_values() {
            true => Some(terms),
            false => self.results(terms).into_iter().next(),
        }
    }
}
