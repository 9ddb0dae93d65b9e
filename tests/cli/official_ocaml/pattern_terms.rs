//! Compares the two translations of random patterns.

use std::fs;

use cbs::Specification;
use funcons::{Machine, Options, Registry, Term, TermKind, Transcript, syntax};
use specified::Language;
use translator::{Source, translate_pattern};
use walkdir::WalkDir;

use super::random_patterns::{Parentheses, pattern};
use super::{by_specification, language_folder};
use crate::generated::seeds;
use crate::parallel::check_all;
use crate::sandbox::{Outcome, funcons};

const FUNCTION: &str = "evaluate-pattern";
const STYLES: [Parentheses; 2] = [Parentheses::Fewest, Parentheses::Redundant];

/// The outermost funcons of the terms for literals and operator names. None makes a pattern.
const CONSTANTS: [&str; 12] = [
    "implemented-integer",
    "integer-negate",
    "decimal-float",
    "float-negate",
    "ascii-character",
    "backslash",
    "backspace",
    "carriage-return",
    "horizontal-tab",
    "line-feed",
    "checked",
    "string-append",
];

struct Oracle {
    language: Language,
    machine: Machine,
}

impl Oracle {
    /// Loads the official files, each as `edit` leaves it.
    fn new(edit: impl Fn(String) -> String) -> Self {
        let mut specification = Specification::default();
        let entries = WalkDir::new(language_folder()).sort_by_file_name();
        let paths = entries.into_iter().map(|entry| entry.unwrap().into_path());
        let files = paths.filter(|path| path.extension().is_some_and(|end| end == "cbs"));
        for (source, path) in (1..).zip(files) {
            let text = edit(fs::read_to_string(path).unwrap());
            specification.read(&text, source).unwrap();
        }
        let mut registry = Registry::standard();
        specification.extend(&mut registry);
        Self {
            language: Language::new(&specification).unwrap(),
            machine: Machine::new(&registry, Options::default()),
        }
    }

    fn evaluate_constants(&mut self, term: &Term) -> Result<Term, String> {
        if term
            .head()
            .is_some_and(|head| CONSTANTS.contains(&&*head.text()))
        {
            return match self
                .machine
                .run(term, &mut Transcript::default())
                .as_deref()
            {
                Ok([value]) => Ok(Term::literal(value.clone())),
                other => Err(format!("{term} gives {other:?}")),
            };
        }
        let TermKind::Apply(name, arguments) = term.kind() else {
            return Ok(term.clone());
        };
        let arguments = arguments.iter().map(|term| self.evaluate_constants(term));
        Ok(Term::apply(
            *name,
            arguments.collect::<Result<Vec<_>, _>>()?,
        ))
    }

    fn compare(&mut self, official: &Term, ours: &Term) -> Result<(), String> {
        let official = self.evaluate_constants(official)?;
        let ours = self.evaluate_constants(ours)?;
        match official == ours {
            true => Ok(()),
            false => Err(format!("official: {official}\n  ours:     {ours}")),
        }
    }

    fn compare_libraries(&mut self, text: &str) -> Result<(), String> {
        let official = self.language.translate(FUNCTION, text, 0);
        let official = official.map_err(|error| format!("official: {error}"))?;
        let ours = translate_pattern(Source::new(0, "pattern", text));
        self.compare(&official, &ours.map_err(|error| format!("ours: {error}"))?)
    }

    fn compare_commands(&mut self, text: &str) -> Result<(), String> {
        let term = |outcome: Outcome| match outcome.status {
            Some(0) => Ok(syntax::parse_term(&outcome.stdout, 0).unwrap()),
            _ => Err(outcome.stderr),
        };
        let official = term(by_specification(&["translate", "--start", FUNCTION], text))?;
        self.compare(&official, &term(funcons(&["translate", "-p", text]))?)
    }
}

type Comparison = fn(&mut Oracle, &str) -> Result<(), String>;

fn check_patterns(default_count: u64, compare: Comparison) {
    let seeds = Vec::from_iter(seeds(default_count));
    // An oracle cannot be shared between threads, so each batch loads its own.
    check_all(&Vec::from_iter(seeds.chunks(1000)), |batch| {
        let mut oracle = Oracle::new(|text| text);
        let cases = batch
            .iter()
            .flat_map(|&seed| STYLES.map(|style| (seed, pattern(seed, style))));
        Vec::from_iter(cases.filter_map(|(seed, text)| {
            let fault = compare(&mut oracle, &text).err()?;
            Some(format!("seed {seed}: {text}\n  {fault}"))
        }))
    });
}

#[test]
#[ignore = "needs FUNCONS_CBS"]
fn the_libraries_give_the_same_terms() {
    check_patterns(2000, Oracle::compare_libraries);
}

#[test]
#[ignore = "needs FUNCONS_CBS"]
fn the_commands_print_the_same_terms() {
    check_patterns(20, Oracle::compare_commands);
}

/// Otherwise both parsers could agree on a reading that the generator did not mean.
#[test]
fn the_parentheses_that_are_left_out_are_redundant() {
    for seed in seeds(300) {
        let texts = STYLES.map(|style| pattern(seed, style));
        let term = |text| translate_pattern(Source::new(0, "pattern", text)).unwrap();
        assert_eq!(term(&texts[0]), term(&texts[1]), "seed {seed}: {texts:?}");
    }
}

#[test]
#[ignore = "needs FUNCONS_CBS"]
fn an_edit_to_a_rule_a_constant_or_a_priority_is_noticed() {
    let edits = [
        ("match(tail(given)", "match(head(given)"),
        ("= horizontal-tab", "= line-feed"),
        (r#"cons('-', \"DP3\")"#, r#"\"DP3\""#),
        ("'|' pattern``    {left}", "'|' pattern``    {right}"),
    ];
    for (old, new) in edits {
        let mut oracle = Oracle::new(|text| text.replace(old, new));
        let mut patterns = (0..1000).map(|seed| pattern(seed, Parentheses::Fewest));
        let fault = patterns.find_map(|text| oracle.compare_libraries(&text).err());
        assert!(
            fault.is_some_and(|fault| fault.contains("\n  ours:")),
            "{new}"
        );
    }
}
