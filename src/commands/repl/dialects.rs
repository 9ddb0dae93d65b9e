//! The languages that the REPL reads, each with what its phrases have defined.

use crate::diagnostic::Diagnostic;
use crate::language::repl::Repl;
use crate::language::{self, FrontEnd, Language, Names, Scrutiny};

pub(super) struct Dialect {
    pub(super) language: Language,
    pub(super) repl: Box<dyn Repl>,
}

/// Every dialect, with nothing defined.
pub(super) fn start(scrutiny: Scrutiny) -> Vec<Dialect> {
    Vec::from_iter(language::all().filter_map(|mut language| {
        language.scrutinise(scrutiny);
        let repl = language.repl()?;
        Some(Dialect { language, repl })
    }))
}

/// Where `language` stands among the dialects, if its programs can be run a phrase at a time.
pub(super) fn index_of(language: &dyn FrontEnd) -> Result<usize, Diagnostic> {
    let index = names().position(|names| names.flag == language.names().flag);
    index.ok_or_else(|| Diagnostic::new(format!("the REPL reads only `{}`", flags("` and `"))))
}

pub(super) fn names() -> impl Iterator<Item = Names> {
    language::names_of(has_repl)
}

/// Their names after `--lang` and `:lang`, with `separator` between.
pub(super) fn flags(separator: &str) -> String {
    language::list(has_repl, |names| names.flag, separator)
}

pub(super) fn extensions(separator: &str) -> String {
    language::list(
        has_repl,
        |names| names.extension.unwrap_or_default(),
        separator,
    )
}

fn has_repl(language: &dyn FrontEnd) -> bool {
    language.repl().is_some()
}
