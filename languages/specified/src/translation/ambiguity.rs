//! Shows two readings of a phrase, and the declaration that would choose between them.

use rustc_hash::FxHashSet;

use crate::characters::Class;
use crate::grammar::{Grammar, Kind, ProductionId, SymbolId};
use crate::phrases::{PhraseId, Phrases, abbreviate};

/// The lines of a message about two readings that the parser has found.
pub(super) fn describe(phrases: &Phrases, readings: [PhraseId; 2]) -> Vec<String> {
    let [first, second] = readings;
    let forms = forms_at_odds(phrases, readings);
    let line = |heading: &str, own, other, form: Option<ProductionId>| {
        let by = form.map(|form| format!("   by `{}`", phrases.grammar.show(form)));
        format!(
            "{heading} {}{}",
            bracketed(phrases, own, other),
            by.unwrap_or_default()
        )
    };
    let mut lines = vec![
        line("one reading:", first, second, forms[0]),
        line("    another:", second, first, forms[1]),
    ];
    match (lexical_remedy(phrases, readings), forms) {
        (Some(remedy), _) => lines.extend(declaration("Lexis", remedy)),
        (None, [Some(first), Some(second)]) => lines.extend(remedy(phrases.grammar, first, second)),
        _ => {}
    }
    lines
}

/// What would choose between two productions, as lines of a message.
pub(crate) fn remedy(grammar: &Grammar, first: ProductionId, second: ProductionId) -> Vec<String> {
    let [one, other] = [first, second].map(|form| format!("``{}``", grammar.show(form)));
    let are_infix = grammar[first].is_infix() && grammar[second].is_infix();
    let lines = match (are_infix, first == second) {
        (true, true) => vec!["context-free syntax".into(), format!("{one} {{left}}")],
        (true, false) => vec![
            "context-free priorities".into(),
            format!("{one} > {other}"),
            "// or the reverse, or for equal priority:".into(),
            format!("{{left: {one} {other}}}"),
        ],
        (false, true) => vec![
            "context-free syntax".into(),
            format!("{one} {{longest-match}}"),
        ],
        (false, false) => vec!["context-free syntax".into(), format!("{one} {{prefer}}")],
    };
    declaration("Syntax", lines)
}

fn declaration(keyword: &str, lines: Vec<String>) -> Vec<String> {
    let heading = format!("to settle it, declare in a `{keyword} SDF` comment:");
    [heading]
        .into_iter()
        .chain(lines.iter().map(|line| format!("  {line}")))
        .collect()
}

/// The first parts in which two readings differ, for as long as they divide the text alike.
pub(super) fn narrow(phrases: &Phrases, mut readings: [PhraseId; 2]) -> [PhraseId; 2] {
    loop {
        let [first, second] = readings.map(|reading| Vec::from_iter(phrases.children(reading)));
        let [form, other_form] =
            readings.map(|reading| phrases.as_node(reading).map(|(form, _)| form));
        let place = |&child: &PhraseId| (phrases[child].symbol, &phrases[child].extent);
        let divide_alike =
            form == other_form && first.iter().map(place).eq(second.iter().map(place));
        let mut pairs = first.iter().zip(&second);
        match pairs.find(|&(&one, &other)| one != other && phrases.as_node(one).is_some()) {
            Some((&one, &other)) if divide_alike => readings = [one, other],
            _ => return readings,
        }
    }
}

/// The productions at the tops of the readings, or the operators that they are injections of.
fn forms_at_odds(phrases: &Phrases, readings: [PhraseId; 2]) -> [Option<ProductionId>; 2] {
    let innermost = readings.map(|reading| phrases.production(reading));
    match (innermost.iter()).all(|form| form.is_some_and(|form| phrases.grammar[form].is_infix())) {
        true => innermost,
        false => readings.map(|reading| phrases.as_node(reading).map(|(form, _)| form)),
    }
}

/// The extents of the phrases of more than one token in a reading.
fn extents(phrases: &Phrases, reading: PhraseId) -> FxHashSet<(u32, u32)> {
    let (mut extents, mut pending) = (FxHashSet::default(), vec![reading]);
    while let Some(phrase) = pending.pop() {
        let extent = &phrases[phrase].extent;
        if phrases.children(phrase).nth(1).is_some() && !extent.is_empty() {
            extents.insert((extent.start, extent.end));
        }
        pending.extend(phrases.children(phrase));
    }
    extents
}

/// The text of a reading, with parentheses around the phrases that the `other` lacks, and a space
/// between tokens that the other has as one.
fn bracketed(phrases: &Phrases, own: PhraseId, other: PhraseId) -> String {
    let (whole, shared) = (phrases[own].extent.clone(), extents(phrases, other));
    let mut marks = Vec::new();
    for &(start, end) in extents(phrases, own).difference(&shared) {
        if (start..end) != whole {
            marks.extend([(start, 2, '('), (end, 0, ')')]);
        }
    }
    let ends = |reading| {
        phrases
            .tokens(reading)
            .map(|token| phrases[token].extent.end)
    };
    let shared = FxHashSet::from_iter(ends(other));
    marks.extend(
        ends(own)
            .filter(|end| !shared.contains(end))
            .map(|end| (end, 1, ' ')),
    );
    marks.sort_unstable();
    let (mut text, mut done) = (String::new(), whole.start);
    for (offset, _, mark) in marks {
        text.push_str(phrases.source(&(done..offset)));
        text.push(mark);
        done = offset;
    }
    abbreviate(&(text + phrases.source(&(done..whole.end))))
}

/// A restriction or a rejection, if the readings first differ in a token that one would remove.
fn lexical_remedy(phrases: &Phrases, readings: [PhraseId; 2]) -> Option<Vec<String>> {
    let grammar = phrases.grammar;
    let [first, second] = readings.map(|reading| {
        phrases
            .tokens(reading)
            .filter(|&token| !phrases[token].extent.is_empty())
    });
    let key = |token: PhraseId| {
        (
            phrases[token].extent.end,
            grammar[phrases[token].symbol].literal().is_none(),
        )
    };
    let (one, other) = first
        .zip(second)
        .find(|&(one, other)| key(one) != key(other))?;
    let (lesser, greater) = if key(one) < key(other) {
        (one, other)
    } else {
        (other, one)
    };
    let [written, rival] = [lesser, greater].map(|token| in_sdf(grammar, phrases[token].symbol));
    let beyond = phrases.source(&(key(lesser).0..key(greater).0));
    Some(match beyond.chars().next() {
        None => vec![
            "lexical syntax".into(),
            format!("{rival} = {written} {{reject}}"),
        ],
        Some(next) => {
            let kinds = [('a', 'z'), ('A', 'Z'), ('0', '9')].into_iter();
            let (low, high) = { kinds }
                .find(|&(low, high)| (low..=high).contains(&next))
                .unwrap_or((next, next));
            vec![
                "lexical restrictions".into(),
                format!("{written} -/- {}", Class::range(low, high).to_sdf()),
            ]
        }
    })
}

fn in_sdf(grammar: &Grammar, symbol: SymbolId) -> String {
    match &grammar[symbol].kind {
        Kind::Literal(text) => format!("{text:?}"),
        _ => format!("``{}``", grammar[symbol].name),
    }
}
