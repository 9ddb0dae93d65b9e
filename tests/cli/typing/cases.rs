//! Where the programs come from.

use std::fs;
use std::ops::Range;
use std::path::Path;

use walkdir::WalkDir;

use super::{generator, mutants};
use crate::generated::{self, generator::Generator};
use crate::parallel::map_all;

const CORPUS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/typing");

#[derive(Clone)]
pub struct Case {
    /// Tells how to find the program again.
    pub name: String,
    pub text: String,
}

/// Those of `tests/programs/` and `examples/`.
pub fn programs() -> Vec<Case> {
    let programs = crate::programs::programs(&["ml"]).into_iter();
    let cases = programs.map(|program| Case {
        name: program.name(),
        text: fs::read_to_string(&program.0).unwrap(),
    });
    cases.collect()
}

/// Those in a folder of `tests/typing/`, each named by its file and its first line there.
pub fn corpus(folder: &str) -> Vec<Case> {
    let mut cases = Vec::new();
    for entry in WalkDir::new(Path::new(CORPUS).join(folder)).sort_by_file_name() {
        let path = entry.unwrap().into_path();
        if path.extension().is_some_and(|extension| extension == "ml") {
            let file = path.strip_prefix(CORPUS).unwrap().display();
            let parts = split(&fs::read_to_string(&path).unwrap());
            cases.extend(parts.into_iter().map(|(line, text)| Case {
                name: format!("tests/typing/{file}:{line}"),
                text,
            }));
        }
    }
    assert!(!cases.is_empty(), "tests/typing/{folder} has no programs");
    cases
}

/// The programs between the lines `(* --- *)`, each with the number of its first line.
pub fn split(text: &str) -> Vec<(usize, String)> {
    let mut parts = vec![(1, String::new())];
    for (index, line) in text.split_inclusive('\n').enumerate() {
        match line.trim() {
            "(* --- *)" => parts.push((index + 2, String::new())),
            _ => parts.last_mut().unwrap().1 += line,
        }
    }
    parts.retain(|(_, part)| !super::tokens::tokens(part).is_empty());
    parts
}

pub fn for_inference(seed: u64) -> Case {
    Case {
        name: format!("inference seed {seed}"),
        text: generator::program(seed),
    }
}

/// A program of `generated`, broken into lines so that the line of an error says something.
pub fn for_running(seed: u64) -> Case {
    let line = generated::generator::program(seed);
    let lines = line.replace(" in ", " in\n  ").replace("; ", ";\n  ");
    Case {
        name: format!("running seed {seed}"),
        text: generated::PRELUDE.to_owned() + &lines.replace(" -> ", " ->\n    "),
    }
}

/// One for each seed, of a program from any of the other sources.
pub fn mutants(seeds: Range<u64>) -> Vec<Case> {
    let (programs, accepted, rejected) = (programs(), corpus("accepted"), corpus("rejected"));
    map_all(&Vec::from_iter(seeds), |&seed| {
        // The generators start from `seed` itself, and the mutation must not echo their choices.
        let mut random = Generator::new(!seed);
        loop {
            let original = match random.below(20) {
                0..7 => for_inference(seed),
                7..9 => for_running(seed),
                9..14 => random.pick(&programs),
                14..19 => random.pick(&accepted),
                _ => random.pick(&rejected),
            };
            if let Some((change, text)) = mutants::mutate(&original.text, &mut random) {
                let name = format!("mutant seed {seed} of {}, {change}", original.name);
                return Case { name, text };
            }
        }
    })
}
