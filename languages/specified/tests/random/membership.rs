//! A random grammar accepts the texts that the recogniser does, and loses none of their tokens.

use fastrand::Rng;
use specified::{FindingKind, START};

use crate::grammars::Grammar;
use crate::recogniser::{accepts, is_cyclic};
use crate::{assert_none, language, seeds};

const TEXTS: usize = 16;

/// `phrasal` chooses how many of so many sorts are `Syntax`.
fn compare(phrasal: impl Fn(usize) -> usize) {
    let (mut members, mut others, mut cyclic, mut disagreements) = (0, 0, 0, Vec::new());
    for seed in seeds(400) {
        let rng = &mut Rng::with_seed(seed);
        let grammar = Grammar::random(rng);
        let phrasal = phrasal(grammar.0.len());
        let specification = grammar.specification(phrasal);
        let language = language(&specification);
        let mistakes = Vec::from_iter(language.mistakes().iter().map(|own| own.kind));
        if is_cyclic(&grammar, phrasal) {
            assert_eq!(mistakes, [FindingKind::CyclicGrammar], "{specification}");
            let refusal = language.translate(START, "0", 1).unwrap_err();
            assert!(refusal.message.contains("cyclic"), "{specification}");
            cyclic += 1;
            continue;
        }
        assert_eq!(mistakes, [], "{specification}");
        for text in (0..TEXTS).map(|_| grammar.text(rng)) {
            let is_member = accepts(&grammar, phrasal, &text);
            *if is_member { &mut members } else { &mut others } += 1;
            let outcome = language.translate(START, &text, 1);
            let agrees = match &outcome {
                Ok(term) => is_member && term.to_string() == format!("{:?}", text.replace(' ', "")),
                Err(error) if is_member => ["is ambiguous", "too many ways"]
                    .iter()
                    .any(|words| error.message.contains(words)),
                Err(error) => error.message.starts_with("syntax error"),
            };
            if !agrees {
                let outcome = outcome.map_or_else(|error| error.message, |term| term.to_string());
                disagreements.push(format!(
                    "seed {seed}: {text:?} (member: {is_member}) gives {outcome} by\n{specification}"
                ));
            }
        }
    }
    println!("{members} members, {others} other texts, {cyclic} cyclic grammars");
    assert_none(&disagreements);
    if members + others > 100 * TEXTS {
        assert!(members > others / 10 && others > members / 10);
    }
}

#[test]
fn as_syntax() {
    compare(|sorts| sorts);
}

#[test]
fn as_lexis() {
    compare(|_| 0);
}

#[test]
fn as_syntax_over_lexis() {
    compare(|sorts| sorts.div_ceil(2));
}
