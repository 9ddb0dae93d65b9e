//! An expression over a random table of operators means what operator precedence says.

use fastrand::Rng;
use specified::START;

use crate::precedence::{is_else_contested, terms};
use crate::tables::Table;
use crate::{assert_none, language, seeds};

const EXPRESSIONS: usize = 20;

fn compare(has_conditionals: bool) {
    // By whether an expression has no reading, one or several.
    let (mut counts, mut contested, mut disagreements) = ([0; 3], 0, Vec::new());
    for seed in seeds(300) {
        let rng = &mut Rng::with_seed(seed);
        let table = Table::random(rng, has_conditionals);
        let specification = table.specification();
        let language = language(&specification);
        assert_eq!(language.mistakes(), [], "{specification}");
        for size in (2..9).cycle().take(EXPRESSIONS) {
            let tokens = table.expression(rng, size);
            let (text, expected) = (table.text(&tokens), terms(&table, &tokens));
            counts[expected.len().min(2)] += 1;
            let outcome = language.translate(START, &text, 1);
            let outcome = outcome.map_or_else(|error| error.message, |term| term.to_string());
            let is_contested = is_else_contested(&table, &tokens);
            contested += usize::from(is_contested);
            let agrees = match &expected[..] {
                _ if is_contested => expected.is_empty() || !outcome.starts_with("syntax error"),
                [] => outcome.starts_with("syntax error"),
                [only] => outcome == *only,
                _ => outcome.contains("is ambiguous"),
            };
            if !agrees {
                disagreements.push(format!(
                    "seed {seed}: `{text}` gives {outcome}, not {expected:?}, by\n{specification}"
                ));
            }
        }
    }
    let [refused, read, ambiguous] = counts;
    println!("{read} expressions with one reading, {refused} with none, {ambiguous} with several");
    println!("{contested} of them with a contested `else`");
    assert_none(&disagreements);
    if refused + read + ambiguous > 100 * EXPRESSIONS {
        assert!(counts.iter().all(|&count| count > read / 50));
    }
}

#[test]
fn infix_prefix_and_postfix() {
    compare(false);
}

#[test]
fn with_a_dangling_else() {
    compare(true);
}
