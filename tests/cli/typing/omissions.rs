//! Compares the library with the installed OCaml's, by what `include` gives of each module.
//!
//! What both have must have the same type, and `docs/omissions.md` must list just what ours lacks.

use pretty_assertions::assert_eq;

use super::cases::Case;
use super::checker::{Answer, Checker};
use super::library::VALUES;
use super::tokens::{Kind, Token, tokens};
use super::{ocamlc, signature};

const PAGE: &str = include_str!("../../../docs/omissions.md");

/// Fits the parameter of every functor of the library.
const ARGUMENT: &str = "module Key = struct
  type t = int let compare = compare let equal = ( = ) let hash _ = assert false
end";

#[test]
#[ignore = "needs ocaml"]
fn the_library_is_that_of_ocaml_but_for_the_listed_omissions() {
    let mut survey = Survey::default();
    assert!(survey.visit("Stdlib"));
    assert!(survey.faults.is_empty(), "{}", survey.faults.join("\n"));
    survey.rows.sort();
    let listed = Vec::from_iter(PAGE.lines().filter(|line| line.starts_with("| `")));
    assert_eq!(listed.join("\n"), survey.rows.join("\n"));
    println!("{} items agree", survey.agreements);
}

#[derive(Default)]
struct Survey {
    /// Of the table of omissions.
    rows: Vec<String>,
    faults: Vec<String>,
    agreements: usize,
}

impl Survey {
    /// Compares a module, or a functor's result, and all those inside it. Says whether we have it.
    fn visit(&mut self, path: &str) -> bool {
        let Some([theirs, ours]) = signatures(path) else {
            return false;
        };
        let mut omitted = Vec::new();
        for item in &theirs {
            let inner = format!("{path}.{}", item.name);
            let inner = inner.trim_start_matches("Stdlib.");
            let is_present = match item.sort {
                Sort::Module => self.visit(inner) || self.visit(&format!("{inner} (Key)")),
                _ => {
                    let own = ours.iter().find(|own| own.is_namesake_of(item));
                    own.inspect(|own| self.compare(path, own, item)).is_some()
                }
            };
            omitted.extend((!is_present).then(|| item.label()));
        }
        if !omitted.is_empty() {
            self.rows
                .push(format!("| `{path}` | {} |", omitted.join(", ")));
        }
        self.check_later_additions(path, &theirs);
        true
    }

    fn compare(&mut self, path: &str, ours: &Item, theirs: &Item) {
        // Ours is printed by its name. The functors' results show what is in it.
        if ours.sort == Sort::ModuleType {
            return;
        }
        match signature::difference(&ours.text, &theirs.text) {
            Some([ours, theirs]) => self
                .faults
                .push(format!("{path}: {ours}\n  OCaml: {theirs}")),
            None => self.agreements += 1,
        }
    }

    fn check_later_additions(&mut self, path: &str, theirs: &[Item]) {
        for value in VALUES.iter().filter(|value| value.module == path) {
            let is_theirs = |item: &Item| item.sort == Sort::Value && item.name == value.name;
            if theirs.iter().any(is_theirs) != value.is_in_4_13 {
                self.faults.push(format!(
                    "{} is on the wrong side of the later additions",
                    value.path()
                ));
            }
        }
    }
}

/// OCaml's signature of a module and ours, if we have the module.
fn signatures(path: &str) -> Option<[Vec<Item>; 2]> {
    let cases = [Case {
        name: path.to_owned(),
        text: format!("{ARGUMENT}\ninclude {path}"),
    }];
    let Answer::Accepted(Some(ours)) = Checker::new(&cases).with_signature(0) else {
        return None;
    };
    let theirs = ocamlc::verdicts(&cases).remove(0);
    let theirs = theirs.unwrap_or_else(|rejection| panic!("{path}: {}", rejection.message));
    Some([theirs, ours].map(|signature| items(&plain(&signature, path))))
}

/// Removes the differences of spelling between two signatures of the module at `path`.
fn plain(signature: &str, path: &str) -> String {
    let spellings = [
        ("Stdlib.", ""),
        ("CamlinternalLazy.t", "lazy_t"),
        (&format!("{path}."), ""),
        ("type nonrec", "type"),
        ("(float [@unboxed])", "float"),
        ("(int [@untagged])", "int"),
    ];
    let respell = |text: String, (from, to)| text.replace(from, to);
    spellings.into_iter().fold(signature.to_owned(), respell)
}

#[derive(Clone, Copy, PartialEq)]
enum Sort {
    Value,
    Type,
    /// Of `exn`, or of another extensible type.
    Constructor,
    /// Or a functor.
    Module,
    ModuleType,
}

struct Item {
    sort: Sort,
    /// An operator has its parentheses.
    name: String,
    /// With an `external` written as a `val`.
    text: String,
}

/// The outermost items of a signature, after that of [`ARGUMENT`].
fn items(signature: &str) -> Vec<Item> {
    let mut depth = 0;
    let tokens = tokens(signature);
    let groups = tokens.chunk_by(|last, next| {
        depth += i32::from(last.text == "sig") - i32::from(last.text == "end");
        let is_keyword = next.is_in("val external type and exception module");
        depth > 0 || !is_keyword || last.text == "module"
    });
    groups
        .skip(1)
        .map(|group| Item::read(group, signature))
        .collect()
}

impl Item {
    fn read(tokens: &[Token], signature: &str) -> Self {
        let written =
            |part: &[Token]| signature[part[0].start..part[part.len() - 1].end()].to_owned();
        let first = |kind| written(&[*tokens.iter().find(|token| token.kind == kind).unwrap()]);
        let sort = match Vec::from_iter(tokens.iter().map(|token| token.text))[..] {
            ["val" | "external", ..] => Sort::Value,
            ["type", _, "+=", ..] => Sort::Constructor,
            ["type" | "and", ..] => Sort::Type,
            ["exception", ..] => Sort::Constructor,
            ["module", "type", ..] => Sort::ModuleType,
            _ => Sort::Module,
        };
        let (name, text) = match sort {
            Sort::Value => {
                let find = |word, from| (from..tokens.len()).find(|&at| tokens[at].text == word);
                let colon = find(":", 0).unwrap();
                let typed = written(&tokens[1..find("=", colon).unwrap_or(tokens.len())]);
                (written(&tokens[1..colon]), format!("val {typed}"))
            }
            Sort::Type => (first(Kind::Name), written(tokens)),
            _ => (first(Kind::Capitalised), written(tokens)),
        };
        Self { sort, name, text }
    }

    fn is_namesake_of(&self, other: &Self) -> bool {
        self.sort == other.sort && self.name == other.name
    }

    fn label(&self) -> String {
        let keyword = match self.sort {
            Sort::Value | Sort::Module => "",
            Sort::Type => "type ",
            Sort::Constructor => "constructor ",
            Sort::ModuleType => "module type ",
        };
        format!("`{keyword}{}`", self.name)
    }
}
