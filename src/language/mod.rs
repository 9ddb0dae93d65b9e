//! The source languages. Each implements [`FrontEnd`], and has a line in [`LIST`].
//!
//! Commands know a language only by that trait, and by the abilities that it offers.

pub(crate) mod abilities;
pub(crate) mod fct;
mod flags;
mod front_end;
mod lama;
mod lambda;
pub(crate) mod notation;
mod ocaml;
pub(crate) mod repl;
mod scrutiny;
mod specified;

use std::path::Path;

use clap::ValueEnum;
use clap::builder::PossibleValue;
use funcons::Registry;

pub(crate) use self::flags::OwnFlags;
pub(crate) use self::front_end::{FrontEnd, Mode, Names};
pub(crate) use self::scrutiny::Scrutiny;
use crate::diagnostic::Diagnostic;
use crate::source::{has_extension, is_standard_input, printable};

/// Every language, in the order of help texts and of `funcons doc`.
const LIST: &[Listed] = &[
    DEFAULT,
    FCT,
    Listed(|| Box::new(lama::Lama)),
    Listed(|| Box::new(lambda::Lambda::default())),
    SPECIFIED,
];

/// The language of a program that has no file name.
pub(crate) const DEFAULT: Listed = Listed(|| Box::new(ocaml::Ocaml::default()));
pub(crate) const FCT: Listed = Listed(|| Box::new(fct::Fct));
/// Whatever language `--spec` has loaded.
pub(crate) const SPECIFIED: Listed = Listed(|| Box::new(specified::Specified::default()));

pub(crate) type Language = Box<dyn FrontEnd>;

/// A value of `--lang`. Every run makes each front end for its names, so that must cost nothing.
#[derive(Clone, Copy)]
pub(crate) struct Listed(fn() -> Language);

impl Listed {
    pub(crate) fn language(self) -> Language {
        self.0()
    }

    pub(crate) fn is(self, language: &dyn FrontEnd) -> bool {
        self.language().names().flag == language.names().flag
    }
}

impl ValueEnum for Listed {
    fn value_variants<'a>() -> &'a [Self] {
        LIST
    }

    fn to_possible_value(&self) -> Option<PossibleValue> {
        let names = self.language().names();
        let extension = names.extension.map(|extension| format!(" (.{extension})"));
        let help = format!("{}{}", names.title, extension.unwrap_or_default());
        Some(PossibleValue::new(names.flag).help(help))
    }
}

pub(crate) fn all() -> impl Iterator<Item = Language> {
    LIST.iter().map(|listed| listed.language())
}

/// The names of the languages that are `able`.
pub(crate) fn names_of(able: impl Fn(&dyn FrontEnd) -> bool) -> impl Iterator<Item = Names> {
    all().filter_map(move |language| able(&*language).then(|| language.names()))
}

/// The languages that are `able`, for a message: a `word` for each, with `separator` between.
pub(crate) fn list<W: ToString>(
    able: impl Fn(&dyn FrontEnd) -> bool,
    word: impl Fn(Names) -> W,
    separator: &str,
) -> String {
    Vec::from_iter(names_of(able).map(|names| word(names).to_string())).join(separator)
}

/// The language that the extension of `file` stands for.
pub(crate) fn of(file: &Path) -> Option<Language> {
    all().find(|language| (language.names().extension).is_some_and(|own| has_extension(file, own)))
}

/// The language whose interfaces have the extension of `file`.
pub(crate) fn of_interface(file: &Path) -> Option<Language> {
    all().find(|language| {
        (language.modules()).is_some_and(|it| has_extension(file, it.interface_extension()))
    })
}

/// The language named by `--lang`, or else by the extension of `file` if there is one.
pub(crate) fn choose(named: Option<Listed>, file: Option<&Path>) -> Result<Language, Diagnostic> {
    match (named, file.filter(|file| !is_standard_input(file))) {
        (None, Some(file)) => of(file).ok_or_else(|| {
            Diagnostic::new(format!("cannot tell the language of `{}`", printable(file)))
                .help(advice_for(file))
        }),
        _ => Ok(named.unwrap_or(DEFAULT).language()),
    }
}

/// Whether `file` is for the language of a specification: its extension means nothing else.
pub(crate) fn is_foreign(file: &Path) -> bool {
    !is_standard_input(file) && !is_specification_or_test(file) && of(file).is_none()
}

fn is_specification_or_test(file: &Path) -> bool {
    ["cbs", "config"].iter().any(|end| has_extension(file, end))
}

/// What to do with a file whose extension is not that of a language.
fn advice_for(file: &Path) -> String {
    if has_extension(file, "config") {
        return "`funcons test` and `funcons runfct` run .config files".into();
    }
    if has_extension(file, "cbs") {
        return "`--spec` loads a .cbs file, and `funcons check` checks it".into();
    }
    if of_interface(file).is_some() {
        return "an interface goes with its implementation, so name that too".into();
    }
    let flags = list(
        |one| one.names().extension.is_some(),
        |names| names.flag,
        "|",
    );
    format!(
        "name it with `--lang {flags}`, or load its `Syntax` and `Semantics` with `--spec PATH`"
    )
}

/// Whether `file` has the extension of some language, of a specification or of a test.
pub(crate) fn is_source(file: &Path) -> bool {
    is_specification_or_test(file) || of(file).or_else(|| of_interface(file)).is_some()
}

/// The funcons of all languages.
pub(crate) fn every_funcon() -> Registry {
    let mut registry = Registry::standard();
    all().for_each(|language| language.register(&mut registry));
    registry
}
