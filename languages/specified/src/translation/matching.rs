//! Matches the left side of a rule against a phrase.

use base::deeper;
use cbs::ast::Multiplicity;

use crate::budget::Budget;
use crate::phrases::{PhraseId, Phrases, Row, Shape};
use crate::rules::{Fragment, Pattern, Rule, Slot};
use crate::scanner::{Input, Scanner};

/// The phrases in each slot of a rule.
pub(crate) type Bindings = Vec<Row>;

/// The match depends on the reading of an open phrase.
pub(super) struct Undecided {
    pub(super) open: PhraseId,
    /// The nodes around it, innermost first, each with the position of the child that leads to it.
    pub(super) path: Vec<(PhraseId, usize)>,
}

type Matched = Result<bool, Undecided>;

/// The first of `rules` that matches, with its bindings.
pub(super) fn first_match<'r, Right>(
    phrases: &mut Phrases,
    rules: &'r [Rule<Right>],
    phrase: PhraseId,
    budget: &Budget,
) -> Result<Option<(&'r Rule<Right>, Bindings)>, Undecided> {
    let mut matcher = Matcher {
        phrases,
        budget,
        bindings: Vec::new(),
    };
    for rule in rules {
        if !matcher.phrase(&rule.left, phrase)? {
            continue;
        }
        matcher.bindings.resize_with(rule.slots, Row::default);
        let (phrases, bindings) = (&*matcher.phrases, &matcher.bindings);
        let outline = |slot: usize| {
            let parts = phrases
                .members(&bindings[slot])
                .flat_map(|own| phrases.descendants(own));
            (parts.take_while(|_| budget.spend(1))).map(|part| {
                let form = phrases
                    .as_node(part)
                    .map(|(form, children)| (form, children.len()));
                (form, phrases.spelling(part))
            })
        };
        if (rule.equalities.iter()).all(|&(first, second)| outline(first).eq(outline(second))) {
            return Ok(Some((rule, matcher.bindings)));
        }
    }
    Ok(None)
}

struct Matcher<'a, 'g> {
    phrases: &'a mut Phrases<'g>,
    budget: &'a Budget,
    bindings: Bindings,
}

impl Pattern {
    /// The slot of a sequence variable, with any pattern that injects each of its phrases.
    fn as_sequence(&self) -> Option<(Slot, Option<&Self>)> {
        match self {
            Self::Variable(slot) if slot.multiplicity != Multiplicity::One => Some((*slot, None)),
            Self::Each(slot, element) => Some((*slot, Some(element))),
            _ => None,
        }
    }
}

impl Matcher<'_, '_> {
    fn bind(&mut self, slot: Slot, row: Row) {
        if self.bindings.len() <= slot.number {
            self.bindings.resize_with(slot.number + 1, Row::default);
        }
        self.bindings[slot.number] = row;
    }

    fn phrase(&mut self, pattern: &Pattern, phrase: PhraseId) -> Matched {
        let own = &self.phrases[phrase];
        match (pattern, &own.shape) {
            (Pattern::Variable(slot), _) if slot.sort == own.symbol => {
                let row = self.phrases.row(&[phrase]);
                self.bind(*slot, row);
                Ok(true)
            }
            (Pattern::Either(readings), _) => {
                let mut matches = readings
                    .iter()
                    .map(|reading| deeper(|| self.phrase(reading, phrase)));
                matches
                    .find(|matched| !matches!(matched, Ok(false)))
                    .unwrap_or(Ok(false))
            }
            (Pattern::Node(..) | Pattern::Token(..), Shape::Open { .. }) => Err(Undecided {
                open: phrase,
                path: Vec::new(),
            }),
            (Pattern::Node(wanted, parts), Shape::Node(production, children))
                if wanted == production =>
            {
                let children = children.clone();
                deeper(|| self.children(parts, phrase, &children, 0))
            }
            (Pattern::Token(symbol, fragments), Shape::Token(_)) if *symbol == own.symbol => {
                let text = self.phrases.spelling(phrase);
                Ok(match &fragments[..] {
                    [] => text.is_empty() || self.phrases.grammar[*symbol].literal().is_some(),
                    [Fragment::Text(whole)] => text == whole,
                    _ => self.lexeme(fragments, phrase),
                })
            }
            _ => Ok(false),
        }
    }

    /// Matches the children of `parent` from the position `from` on.
    fn children(
        &mut self,
        parts: &[Pattern],
        parent: PhraseId,
        children: &Row,
        from: usize,
    ) -> Matched {
        let length = children.len();
        for (position, (index, part)) in (from..).zip(parts.iter().enumerate()) {
            if let Some(sequence) = part.as_sequence() {
                return self.sequence(sequence, &parts[index + 1..], parent, children, position);
            }
            let Some(child) = self.phrases.member(children, position) else {
                return Ok(false);
            };
            if let Pattern::Variable(slot) = part
                && slot.sort == self.phrases[child].symbol
            {
                self.bind(*slot, children.slice(position..position + 1));
            } else if !self.child(part, child, (parent, position))? {
                return Ok(false);
            }
        }
        Ok(from + parts.len() == length)
    }

    fn child(&mut self, pattern: &Pattern, child: PhraseId, place: (PhraseId, usize)) -> Matched {
        self.phrase(pattern, child).map_err(|mut undecided| {
            undecided.path.push(place);
            undecided
        })
    }

    /// Gives a sequence variable as many children as it can have, with `rest` after it.
    fn sequence(
        &mut self,
        (slot, element): (Slot, Option<&Pattern>),
        rest: &[Pattern],
        parent: PhraseId,
        children: &Row,
        from: usize,
    ) -> Matched {
        let (counts, remaining) = (
            slot.multiplicity.range(),
            children.slice(from..children.len()),
        );
        let singles = rest
            .iter()
            .filter(|part| part.as_sequence().is_none())
            .count();
        let Some(available) = remaining.len().checked_sub(singles) else {
            return Ok(false);
        };
        let remaining = match element {
            None => remaining,
            Some(element) => {
                let mut injected = Vec::new();
                for (position, child) in
                    (from..).zip(Vec::from_iter(self.phrases.members(&remaining)))
                {
                    if !self.budget.spend(1) || !self.child(element, child, (parent, position))? {
                        break;
                    }
                    injected.extend(self.phrases.members(&self.bindings[slot.number]));
                }
                self.phrases.row(&injected)
            }
        };
        let most = (self.phrases.count_leading(&remaining, slot.sort))
            .min(available)
            .min(*counts.end());
        let least = if singles == rest.len() { available } else { 0 };
        for count in (least.max(*counts.start())..=most).rev() {
            self.bind(slot, remaining.slice(0..count));
            if (count == most || self.budget.spend(1))
                && deeper(|| self.children(rest, parent, children, from + count))?
            {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Takes a lexeme apart by scanning its text again.
    fn lexeme(&mut self, fragments: &[Fragment], token: PhraseId) -> bool {
        let text = self.phrases.spelling(token);
        let mut scanner = Scanner::new(
            self.phrases.grammar,
            Input { text, holes: None },
            self.budget,
        );
        let mut cuts = Vec::new();
        let (true, Shape::Token(whole)) = (
            cut(&mut scanner, fragments, (0, 0), &mut cuts),
            &self.phrases[token].shape,
        ) else {
            return false;
        };
        let (offset, extent) = (whole.start, self.phrases[token].extent.clone());
        for fragment in fragments {
            if let &Fragment::Variable(slot) = fragment {
                let own = cuts.iter().filter(|(number, ..)| *number == slot.number);
                let parts = Vec::from_iter(own.map(|&(_, start, end)| {
                    (self.phrases).add(
                        slot.sort,
                        Shape::Token(offset + start..offset + end),
                        extent.clone(),
                    )
                }));
                let row = self.phrases.row(&parts);
                self.bind(slot, row);
            }
        }
        true
    }
}

/// Whether the text from `start` on is these fragments, the first of which has `count` parts
/// already. Adds the slot, start and end of each part to `cuts`.
fn cut(
    scanner: &mut Scanner,
    fragments: &[Fragment],
    (start, count): (u32, usize),
    cuts: &mut Vec<(usize, u32, u32)>,
) -> bool {
    let (slot, rest) = match fragments {
        [] => return scanner.rest(start).is_empty(),
        [Fragment::Text(text), rest @ ..] => {
            return scanner.rest(start).starts_with(text)
                && cut(scanner, rest, (start + text.len() as u32, 0), cuts);
        }
        [Fragment::Variable(slot), rest @ ..] => (slot, rest),
    };
    let counts = slot.multiplicity.range();
    let ends = (count < *counts.end()).then(|| scanner.ends(slot.sort, start));
    for end in ends.into_iter().flatten().rev() {
        cuts.push((slot.number, start, end));
        let is_progress = end > start || count < *counts.start();
        if is_progress && deeper(|| cut(scanner, fragments, (end, count + 1), cuts)) {
            return true;
        }
        cuts.pop();
    }
    counts.contains(&count) && deeper(|| cut(scanner, rest, (start, 0), cuts))
}
