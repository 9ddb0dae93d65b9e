//! Merges flags and files, from left to right, by `runfct`'s rules.

use std::collections::HashMap;
use std::path::Path;

use anyhow::Context;
use funcons::conformance::Config;
use funcons::{Term, TermKind};

use crate::diagnostic::Diagnostic;
use crate::language::fct;
use crate::source::{self, Sources, has_extension, is_standard_input};

/// The flags that take `true`, `false` or nothing.
const SWITCHES: [&str; 14] = [
    "auto-config",
    "csv",
    "csv-keys",
    "display-steps",
    "format-string-outputs",
    "full-environments",
    "hide-result",
    "hide-tests",
    "interactive-mode",
    "no-abrupt-termination",
    "no-optimise",
    "refocus",
    "show-output-only",
    "string-inputs",
];

/// The flags that need a value.
const SETTINGS: [&str; 9] = [
    "display-mutable-entity",
    "hide-control-entity",
    "hide-input-entity",
    "hide-output-entity",
    "max-memory",
    "max-restarts",
    "non-deterministic",
    "seed",
    "timeout",
];

/// All that the arguments ask for.
#[derive(Default)]
pub(super) struct Request {
    /// The term and the groups. What `general` sets is read from `flags`.
    pub(super) config: Config,
    /// The arguments that are neither flags nor files.
    pub(super) unknown: Vec<String>,
    flags: HashMap<String, String>,
}

impl Request {
    pub(super) fn read(arguments: &[String], sources: &mut Sources) -> anyhow::Result<Self> {
        let mut request = Self::default();
        let mut arguments = arguments.iter().peekable();
        while let Some(argument) = arguments.next() {
            let flag = argument.strip_prefix("--").unwrap_or_default();
            if SWITCHES.contains(&flag) {
                let value = arguments.next_if(|next| is_value_of_switch(next));
                request.set(flag, value.map_or("true", String::as_str));
            } else if SETTINGS.contains(&flag)
                && let Some(value) = arguments.next()
            {
                request.set(flag, value);
            } else if flag == "funcon-term"
                && let Some(text) = arguments.next()
            {
                let source = sources.add("<funcon-term>", text);
                request.set_term(source, sources)?;
            } else if flag == "config"
                && let Some(path) = arguments.next()
            {
                request.add_config(Path::new(path), sources)?;
            } else {
                match file_named(argument) {
                    Some(path) => request.add_file(Path::new(&path), sources)?,
                    None => request.unknown.push(argument.clone()),
                }
            }
        }
        Ok(request)
    }

    fn set(&mut self, flag: &str, value: &str) {
        self.flags.insert(flag.into(), value.into());
    }

    fn set_term(&mut self, source: u32, sources: &Sources) -> anyhow::Result<()> {
        self.config.term = Some(fct::parse(sources, source)?);
        Ok(())
    }

    fn add_file(&mut self, path: &Path, sources: &mut Sources) -> anyhow::Result<()> {
        if has_extension(path, "config") {
            return self.add_config(path, sources);
        }
        let source = sources.load(path)?;
        if self.switch("auto-config").unwrap_or(true)
            && let Some(config) = source::beside(path, "config")
        {
            self.add_config(&config, sources)?;
        }
        self.set_term(source, sources)
    }

    /// A `.config` overrides everything before it, except a term.
    fn add_config(&mut self, path: &Path, sources: &mut Sources) -> anyhow::Result<()> {
        let source = sources.load(path)?;
        let new = Config::parse(sources.text(source), source)
            .map_err(|error| Diagnostic::new(&error).at(sources, error.span))?;
        for setting in &new.settings {
            self.set(&setting.name.text(), &text_of(&setting.term));
        }
        self.config = Config::combine([new, std::mem::take(&mut self.config)]);
        Ok(())
    }

    fn switch(&self, flag: &str) -> Option<bool> {
        self.flags.get(flag).map(|value| value != "false")
    }

    /// Whether a switch that is off by default is on.
    pub(super) fn has(&self, flag: &str) -> bool {
        self.switch(flag).unwrap_or(false)
    }

    /// The names that a flag lists.
    pub(super) fn names(&self, flag: &str) -> impl Iterator<Item = &str> {
        let value = self.flags.get(flag);
        value.into_iter().flat_map(|names| names.split(','))
    }

    pub(super) fn lists(&self, flag: &str, name: &str) -> bool {
        self.names(flag).any(|listed| listed == name)
    }

    pub(super) fn is_interactive(&self) -> bool {
        self.has("interactive-mode") && self.config.inputs.is_empty()
    }

    pub(super) fn is_test(&self) -> bool {
        !self.has("hide-tests") && !self.config.expectations.is_empty()
    }

    /// The seed for the schedule of threads, if that is to be random.
    pub(super) fn seed(&self) -> anyhow::Result<Option<u64>> {
        if !self.lists("non-deterministic", "value-operations") {
            return Ok(None);
        }
        let text = self.flags.get("seed").map_or("0", String::as_str);
        let seed = text.parse().or(text.parse().map(i64::cast_unsigned)).ok();
        seed.map(Some)
            .with_context(|| format!("the seed must be a 64-bit integer, not `{text}`"))
    }
}

/// The file that an argument stands for; the extension `.fct` may be left out.
fn file_named(argument: &str) -> Option<String> {
    let path = Path::new(argument);
    if has_extension(path, "fct") || has_extension(path, "config") || is_standard_input(path) {
        return Some(argument.into());
    }
    Some(format!("{argument}.fct")).filter(|path| Path::new(path).is_file())
}

fn is_value_of_switch(argument: &str) -> bool {
    matches!(argument, "true" | "false")
        || !argument.starts_with("--") && file_named(argument).is_none()
}

/// A setting's value, as it would be written on the command line.
fn text_of(term: &Term) -> String {
    let string = match term.kind() {
        TermKind::Literal(value) => value.to_text(),
        _ => None,
    };
    string.unwrap_or_else(|| term.to_string())
}
