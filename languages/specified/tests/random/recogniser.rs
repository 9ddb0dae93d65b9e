//! Decides membership by brute force: the spans of every sort grow together until none does.

use std::array::from_fn;

use crate::grammars::{Form, Grammar, LONGEST};

/// For each start, a bit for each end.
type Spans = [u16; LONGEST + 1];

const NONE: Spans = [0; _];

fn empty() -> Spans {
    from_fn(|start| 1 << start)
}

fn either(first: Spans, second: Spans) -> Spans {
    from_fn(|start| first[start] | second[start])
}

fn then(first: Spans, second: Spans) -> Spans {
    first.map(|ends| {
        let middles = (0..=LONGEST).filter(|middle| ends >> middle & 1 == 1);
        middles.fold(0, |all, middle| all | second[middle])
    })
}

fn any_number(once: Spans) -> Spans {
    let mut all = either(empty(), once);
    while then(all, all) != all {
        all = then(all, all);
    }
    all
}

struct Recogniser<'a> {
    text: &'a str,
    /// What may stand between two parts.
    layout: Spans,
    sorts: Vec<Spans>,
}

impl Recogniser<'_> {
    fn starting(&self, length: usize, is_wanted: impl Fn(&str) -> bool) -> Spans {
        from_fn(|start| match self.text.get(start..start + length) {
            Some(part) if is_wanted(part) => 1 << (start + length),
            _ => 0,
        })
    }

    fn spans(&self, form: &Form) -> Spans {
        match form {
            Form::Literal(text) => self.starting(text.len(), |part| part == *text),
            Form::Class(members, _) => self.starting(1, |part| members.contains(part)),
            Form::Sort(sort) => self.sorts[*sort],
            Form::Join => empty(),
            Form::Sequence(parts) => {
                let first = parts.first().map_or(empty(), |first| self.spans(first));
                parts.windows(2).fold(first, |before, pair| match pair {
                    [Form::Join, _] | [_, Form::Join] => then(before, self.spans(&pair[1])),
                    _ => then(then(before, self.layout), self.spans(&pair[1])),
                })
            }
            Form::Choice(parts) => parts.iter().map(|part| self.spans(part)).fold(NONE, either),
            Form::Repeat(body, mark) => {
                let once = self.spans(body);
                let some = then(once, any_number(then(self.layout, once)));
                match mark {
                    '?' => either(empty(), once),
                    '*' => either(empty(), some),
                    _ => some,
                }
            }
        }
    }

    /// No phrase starts or ends with layout.
    fn trimmed(&self, spans: Spans) -> Spans {
        let is_trimmed = |part: &str| part.trim() == part;
        from_fn(|start| {
            let ends = (start..=self.text.len()).filter(|&end| is_trimmed(&self.text[start..end]));
            spans[start] & ends.fold(0, |all, end| all | 1 << end)
        })
    }

    fn grow(&mut self, sorts: &[Vec<Form>]) {
        let mut before = Vec::new();
        while before != self.sorts {
            before.clone_from(&self.sorts);
            for (sort, alternatives) in sorts.iter().enumerate() {
                let all = alternatives.iter().map(|form| self.spans(form));
                self.sorts[sort] = self.trimmed(all.fold(NONE, either));
            }
        }
    }
}

/// The spans of each sort in `text`, if the first `phrasal` of them allow layout.
fn recognise<'a>(grammar: &Grammar, phrasal: usize, text: &'a str) -> Recogniser<'a> {
    let mut recogniser = Recogniser {
        text,
        layout: empty(),
        sorts: vec![NONE; grammar.0.len()],
    };
    // Inside a lexeme, even a sort of the `Syntax` has no layout.
    recogniser.grow(&grammar.0);
    recogniser.layout = any_number(recogniser.starting(1, |part| part == " "));
    recogniser.grow(&grammar.0[..phrasal]);
    recogniser
}

pub fn accepts(grammar: &Grammar, phrasal: usize, text: &str) -> bool {
    let text = text.trim();
    recognise(grammar, phrasal, text).sorts[0][0] >> text.len() & 1 == 1
}

/// Whether one of the first `phrasal` sorts derives itself alone, by way of only those.
pub fn is_cyclic(grammar: &Grammar, phrasal: usize) -> bool {
    let empties = recognise(grammar, phrasal, "").sorts;
    // A character that no literal has stands for the sort.
    (0..phrasal).any(|sort| {
        let mut recogniser = Recogniser {
            text: "S",
            layout: empty(),
            sorts: Vec::from_iter(
                empties
                    .iter()
                    .map(|own| if own[0] == 1 { empty() } else { NONE }),
            ),
        };
        let derives_it = |recogniser: &Recogniser, outer: usize| {
            (grammar.0[outer].iter()).any(|form| recogniser.spans(form)[0] & 2 != 0)
        };
        recogniser.sorts[sort][0] |= 2;
        for outer in (0..phrasal).cycle().take(phrasal * phrasal) {
            if derives_it(&recogniser, outer) {
                recogniser.sorts[outer][0] |= 2;
            }
        }
        derives_it(&recogniser, sort)
    })
}
