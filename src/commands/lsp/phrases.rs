//! The phrases of a program in a specified language: their terms, and the rules that made those.

use std::cell::OnceCell;
use std::rc::Rc;

use funcons::{Span, Term, TermKind, syntax};
use lsp_types::Location;

use super::card::Card;
use super::project::Project;
use super::text::File;

const WIDTH: usize = 80;
/// The most parts of a term that are shown.
const MOST_PARTS: usize = 200;

/// A version of a program, with as much of its translation as it has.
pub(super) struct Version {
    file: Rc<File>,
    fragments: OnceCell<Vec<Term>>,
}

/// The innermost phrase around some place.
pub(super) struct Phrase<'a> {
    project: &'a Project,
    /// In the program as it is now.
    pub(super) span: Span,
    terms: Vec<&'a Term>,
}

impl Version {
    pub(super) fn new(file: Rc<File>) -> Self {
        let fragments = OnceCell::new();
        Self { file, fragments }
    }

    /// The phrase at an offset in `current`. That may be a later version: then only the phrases
    /// that are as they were count.
    pub(super) fn phrase_at<'a>(
        &'a self,
        project: &'a Project,
        current: &File,
        offset: u32,
    ) -> Option<Phrase<'a>> {
        let (old, new) = (self.file.text.as_bytes(), current.text.as_bytes());
        let is_equal = |(ours, theirs): &(&u8, &u8)| ours == theirs;
        let head = old.iter().zip(new).take_while(is_equal).count();
        let tails = old[head..].iter().rev().zip(new[head..].iter().rev());
        let tail = tails.take_while(is_equal).count();
        let moved = |span: Span| {
            let [start, end] = [span.start, span.end]
                .map(|at| (at as usize + new.len()).saturating_sub(old.len()) as u32);
            let is_after = span.start as usize >= old.len() - tail;
            let is_before = span.end as usize <= head;
            (is_before.then_some(span)).or(is_after.then_some(Span { start, end, ..span }))
        };
        let program = (self.fragments).get_or_init(|| project.fragments(&self.file.text));
        let spans = (program.iter().flat_map(Term::subterms)).filter_map(Term::span);
        let around = spans.filter_map(|span| Some((span, moved(span)?)));
        let around = around.filter(|(_, now)| (now.start..now.end).contains(&offset));
        let (was, span) = around.min_by_key(|(span, _)| span.end - span.start)?;

        let (mut pending, mut terms) = (Vec::from_iter(program.iter().rev()), Vec::<&Term>::new());
        while let Some(term) = pending.pop() {
            if term.span() != Some(was) || term.origin().is_none() {
                pending.extend(term.arguments().iter().rev());
            } else if terms.len() < MOST_PARTS
                && terms.iter().all(|it| it.origin() != term.origin())
            {
                // A rule further out may use the phrase twice.
                terms.push(term);
            }
        }
        (!terms.is_empty()).then_some(Phrase {
            project,
            span,
            terms,
        })
    }
}

impl Phrase<'_> {
    /// The rules that made its terms, each once.
    fn rules(&self) -> Vec<Span> {
        let mut rules = Vec::from_iter(self.terms.iter().filter_map(|term| {
            let origin = term.origin()?;
            let file = self.project.readings.get(origin.source as usize)?;
            Some(file.block_around(origin)?.span)
        }));
        rules.sort_by_key(|rule| (rule.source, rule.start));
        rules.dedup();
        rules
    }

    pub(super) fn locations(&self) -> Vec<Location> {
        Vec::from_iter(
            self.rules()
                .into_iter()
                .filter_map(|rule| self.project.location(rule)),
        )
    }

    pub(super) fn card(&self) -> Card {
        let mut room = MOST_PARTS;
        let shown = pruned(self.terms.iter().copied(), &mut room);
        let shown = Vec::from_iter(shown.iter().map(|term| syntax::pretty(term, WIDTH)));
        let card = Card::default().code("fct", &shown.join(",\n"));
        self.rules().into_iter().fold(card, |card, rule| {
            let file = &self.project.files[rule.source as usize];
            let name = file.name();
            let line = file.position(rule.start).line + 1;
            (card.prose(&format!("By the rule at `{name}:{line}`"))).code("cbs", file.slice(rule))
        })
    }
}

/// The terms, with dots for what there is no more room for.
fn pruned<'t>(terms: impl Iterator<Item = &'t Term>, room: &mut usize) -> Vec<Term> {
    let mut kept = Vec::new();
    for term in terms {
        let Some(less) = room.checked_sub(1) else {
            kept.push(Term::name("..."));
            break;
        };
        *room = less;
        kept.push(match term.kind() {
            TermKind::Apply(name, parts) => Term::apply(*name, pruned(parts.iter(), room)),
            _ => term.clone(),
        });
    }
    kept
}
