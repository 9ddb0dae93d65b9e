//! Reads a `.config` file.

use rustc_hash::FxHashSet;

use crate::syntax::{Failure, Parsed, Reader, SyntaxError, blank, funcon_name};
use crate::{Category, Funcon, Registry, Span, Symbol, Term};

const GROUPS: &str = "`general`, `inputs`, `funcons` or `tests`";

/// The options that `general` may set, besides `funcon-term`.
const SETTINGS: [&str; 20] = [
    "auto-config",
    "csv",
    "csv-keys",
    "display-mutable-entity",
    "display-steps",
    "format-string-outputs",
    "full-environments",
    "hide-control-entity",
    "hide-input-entity",
    "hide-output-entity",
    "hide-result",
    "hide-tests",
    "interactive-mode",
    "max-restarts",
    "no-abrupt-termination",
    "non-deterministic",
    "refocus",
    "seed",
    "show-output-only",
    "string-inputs",
];

/// The contents of a `.config` file, with one entry for each name.
///
/// Repeats are settled as `runfct` settles them. Inside a group the last entry for a name counts.
/// Among groups the first that has the name counts, but the last `funcon-term`.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Config {
    /// The `funcon-term` of `general`.
    pub term: Option<Term>,
    /// The rest of `general`. A setting without a value is `true`.
    pub settings: Vec<Entry>,
    /// The `inputs` group: a sequence of values for an input entity.
    pub inputs: Vec<Entry>,
    /// The `funcons` group: funcons without arguments.
    pub definitions: Vec<Entry>,
    /// The `tests` group.
    pub expectations: Vec<Entry>,
}

/// One line of a group: `name: term;`, or `name = term;` for a definition.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Entry {
    /// The option, entity or funcon.
    pub name: Symbol,
    /// Where the name is.
    pub span: Option<Span>,
    /// What it is set to.
    pub term: Term,
}

impl Entry {
    /// An entry that is in no file.
    pub fn new(name: impl Into<Symbol>, term: Term) -> Self {
        Self {
            name: name.into(),
            span: None,
            term,
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Group {
    General,
    Inputs,
    Funcons,
    Tests,
}

impl Config {
    /// Reads a whole file. Its positions name the text `source`.
    pub fn parse(text: &str, source: u32) -> Result<Self, SyntaxError> {
        Reader::new(text, Some(source)).whole(|reader, mut rest| {
            let mut groups = Vec::new();
            while !rest.is_empty() {
                let (after, group) = Self::read_group(reader, rest)?;
                groups.push(group);
                rest = blank(after)?;
            }
            Ok((rest, Self::combine(groups)))
        })
    }

    /// Takes each entry from the first of `parts` that has its name, and the term from the last.
    pub fn combine(parts: impl IntoIterator<Item = Self>) -> Self {
        let mut whole = Self::default();
        for mut part in parts {
            for (all, more) in whole.lists().into_iter().zip(part.lists()) {
                all.append(more);
            }
            whole.term = part.term.or(whole.term);
        }
        whole.lists().into_iter().for_each(keep_first);
        whole
    }

    fn lists(&mut self) -> [&mut Vec<Entry>; 4] {
        [
            &mut self.settings,
            &mut self.inputs,
            &mut self.definitions,
            &mut self.expectations,
        ]
    }

    /// `registry`, with those funcons of the `funcons` group that it lacks.
    pub fn extend(&self, registry: &Registry) -> Registry {
        let definitions = self.definitions_beyond(registry);
        let mut registry = registry.clone();
        if !definitions.is_empty() {
            let define = |entry: &Entry| {
                let signature = format!("{} : =>values*", entry.name);
                Funcon::rewrite_to(signature, "Defined by a test.", entry.term.clone())
            };
            registry.register("test", definitions.into_iter().map(define));
        }
        registry
    }

    /// The definitions that count. An entity's name is free, since no term can mention an entity.
    pub(super) fn definitions_beyond(&self, registry: &Registry) -> Vec<&Entry> {
        let is_new = |entry: &&Entry| {
            let known = registry.get(entry.name);
            known.is_none_or(|known| known.category() == Category::Entity)
        };
        self.definitions.iter().filter(is_new).collect()
    }

    /// Whether it is marked `non-deterministic`, and so expects the outcome of just some schedule.
    pub fn is_non_deterministic(&self) -> bool {
        let name = Symbol::from("non-deterministic");
        self.settings.iter().any(|setting| setting.name == name)
    }

    pub(super) fn expects(&self, name: &str) -> bool {
        let name = Symbol::from(name);
        self.expectations.iter().any(|entry| entry.name == name)
    }

    fn read_group<'a>(reader: &Reader<'a>, input: &'a str) -> Parsed<'a, Self> {
        let (rest, group) = match funcon_name(input) {
            Ok((rest, "general")) => (rest, Group::General),
            Ok((rest, "inputs")) => (rest, Group::Inputs),
            Ok((rest, "funcons")) => (rest, Group::Funcons),
            Ok((rest, "tests")) => (rest, Group::Tests),
            _ => return Err(Failure::expected(input, GROUPS)),
        };
        let opening = blank(rest)?;
        let (mut rest, ()) = punctuation(opening, '{', "`{`")?;
        let mut config = Self::default();
        while !rest.starts_with('}') {
            if rest.is_empty() {
                return Err(Failure::unclosed(opening, "`{`"));
            }
            let (after, entry) = entry(reader, rest, group)?;
            let length = entry.name.bytes().len();
            config
                .add(group, entry)
                .map_err(|message| Failure::invalid(rest, length, message))?;
            rest = after;
        }
        for entries in config.lists() {
            entries.reverse();
            keep_first(entries);
            entries.reverse();
        }
        Ok((&rest[1..], config))
    }

    fn add(&mut self, group: Group, entry: Entry) -> Result<(), String> {
        match (group, &*entry.name.text()) {
            (Group::General, "funcon-term") if self.term.is_some() => {
                return Err("`funcon-term` is given twice".into());
            }
            (Group::General, "funcon-term") => self.term = Some(entry.term),
            (Group::General, name) if SETTINGS.contains(&name) => self.settings.push(entry),
            (Group::General, name) => return Err(format!("unknown option `{name}`")),
            (Group::Inputs, _) => self.inputs.push(entry),
            (Group::Funcons, _) => self.definitions.push(entry),
            (Group::Tests, "result-term") if self.expects("result-term") => {
                return Err("`result-term` is given twice".into());
            }
            (Group::Tests, _) => self.expectations.push(entry),
        }
        Ok(())
    }
}

fn keep_first(entries: &mut Vec<Entry>) {
    let mut seen = FxHashSet::default();
    entries.retain(|entry| seen.insert(entry.name));
}

fn entry<'a>(reader: &Reader<'a>, input: &'a str, group: Group) -> Parsed<'a, Entry> {
    let (rest, name) = funcon_name(input).map_err(|_| Failure::expected(input, "a name or `}`"))?;
    let span = reader.span(input, rest);
    let (rest, term) = match group {
        Group::General if name != "funcon-term" && blank(rest)?.starts_with(';') => {
            (rest, Term::name(Symbol::TRUE))
        }
        Group::Funcons => reader.term(punctuation(rest, '=', "`=`")?.0)?,
        _ => reader.term(punctuation(rest, ':', "`:`")?.0)?,
    };
    let (rest, ()) = punctuation(rest, ';', "`;`")?;
    let name = name.into();
    Ok((rest, Entry { name, span, term }))
}

/// Reads `mark` and the blanks around it.
fn punctuation<'a>(input: &'a str, mark: char, words: &'static str) -> Parsed<'a, ()> {
    let input = blank(input)?;
    match input.strip_prefix(mark) {
        Some(rest) => Ok((blank(rest)?, ())),
        None => Err(Failure::expected(input, words)),
    }
}
