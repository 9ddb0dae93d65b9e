//! The arguments that name a program, shared by the commands that take one.

use std::ffi::OsString;
use std::path::PathBuf;

use cbs::Specification;
use funcons::{Registry, Term};

use super::units;
use crate::diagnostic::Diagnostic;
use crate::language::abilities::Unit;
use crate::language::{self, Language, Listed, Mode, OwnFlags, SPECIFIED, fct};
use crate::source::{Sources, is_standard_input};
use crate::specification::{self, SpecFlag};

#[derive(clap::Args)]
#[command(group = clap::ArgGroup::new("input").required(true))]
pub(super) struct Program {
    /// The program, or `-` for standard input; several OCaml files run in order, each as a module
    #[arg(group = "input", index = 1, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Take this text instead of a file; in OCaml, it implies --toplevel
    #[arg(short = 'e', long, group = "input", allow_hyphen_values = true)]
    snippet: Option<String>,
    /// The program's language [default: by the file's extension; for -e and -, ocaml, or fct when run by rules]
    #[arg(long)]
    pub(super) lang: Option<Listed>,
    /// Also display what each OCaml item defines or computes: `x = 1`, `- = 2`
    #[arg(long)]
    toplevel: bool,
    #[command(flatten)]
    own_flags: OwnFlags,
    #[command(flatten)]
    pub(super) spec: SpecFlag,
}

// A program that is to run, with its arguments.
#[derive(clap::Args)]
#[command(mut_group("input", |group| group.required(false)))]
#[command(mut_arg("files", |files| files.required_unless_present_any(["snippet", "arguments"])))]
// Changing an argument moves it to the end, where clap needs this one.
#[command(mut_arg("arguments", |arguments| arguments.last(true)))]
pub(super) struct Invocation {
    #[command(flatten)]
    program: Program,
    /// The program's arguments, which OCaml finds in Sys.argv after the last file's name
    #[arg(index = 2, value_name = "ARGUMENT")]
    arguments: Vec<OsString>,
}

impl Invocation {
    /// The program, and its name followed by its arguments.
    pub(super) fn split(self) -> (Program, Vec<OsString>) {
        let Self {
            mut program,
            arguments,
        } = self;
        let mut arguments = arguments.into_iter().peekable();
        // `--` also stands before a file whose name starts with a hyphen.
        if program.files.is_empty() && program.snippet.is_none() {
            program.files.extend(arguments.next().map(PathBuf::from));
            arguments.next_if_eq("--");
        }
        let name = program
            .files
            .last()
            .cloned()
            .map_or("funcons".into(), OsString::from);
        (program, [name].into_iter().chain(arguments).collect())
    }
}

/// A program, with its language and the specification beside it.
pub(super) struct Loaded {
    pub(super) sources: Sources,
    pub(super) source: u32,
    /// The modules of a program of several files, whose `source` is the last. A script has none.
    units: Vec<Unit>,
    pub(super) language: Language,
    pub(super) specification: Specification,
    mode: Mode,
    /// Whether neither a flag nor an extension names the language.
    is_language_assumed: bool,
}

impl Program {
    /// Reads the files. A snippet or standard input is in `default`, unless a flag says otherwise.
    pub(super) fn load(&self, default: Listed) -> anyhow::Result<Loaded> {
        let mut sources = Sources::default();
        let (source, mode) = match &self.files[..] {
            [_, _, ..] => return self.load_units(),
            [path] => (sources.load(path)?, self.mode_of_files()),
            [] => (
                sources.add("<snippet>", self.snippet.clone().unwrap_or_default()),
                Mode::Snippet,
            ),
        };
        let specification = self.spec.load(&mut sources)?;
        let file = self
            .files
            .first()
            .map(PathBuf::as_path)
            .filter(|file| !is_standard_input(file));
        let is_specified = self.own_flags.are_for(&*SPECIFIED.language())
            || (file.is_some_and(language::is_foreign)
                && specified::Language::is_in(&specification));
        let named = self.lang.or(is_specified.then_some(SPECIFIED));
        let mut language = language::choose(named.or(file.is_none().then_some(default)), file)?;
        self.own_flags.apply(&mut *language)?;
        let is_language_assumed = named.is_none() && file.is_none();
        let mut loaded = Loaded {
            sources,
            source,
            units: Vec::new(),
            language,
            specification,
            mode,
            is_language_assumed,
        };
        loaded.prepare_language()?;
        Ok(loaded)
    }

    fn load_units(&self) -> anyhow::Result<Loaded> {
        let mut language = units::language_of(&self.files, self.lang)?;
        self.own_flags.apply(&mut *language)?;
        let mut sources = Sources::default();
        let units = units::load(&self.files, &*language, &mut sources)?;
        Ok(Loaded {
            specification: self.spec.load(&mut sources)?,
            sources,
            source: units.last().map_or(0, |unit| unit.implementation),
            units,
            language,
            mode: self.mode_of_files(),
            is_language_assumed: false,
        })
    }

    fn mode_of_files(&self) -> Mode {
        match self.toplevel {
            true => Mode::Toplevel,
            false => Mode::Script,
        }
    }
}

impl Loaded {
    fn prepare_language(&mut self) -> Result<(), Diagnostic> {
        self.language.load(&self.specification, &self.sources)?;
        (self.language.warnings(&self.sources).iter()).for_each(Diagnostic::warn);
        Ok(())
    }

    /// The program's term. What an assumed language refuses is for that of the specification.
    pub(super) fn translate(&mut self) -> Result<Term, Diagnostic> {
        if let Some(modules) = self.language.modules().filter(|_| !self.units.is_empty()) {
            return modules.translate_units(&self.sources, &self.units, self.mode);
        }
        let translated = self
            .language
            .translate(&self.sources, self.source, self.mode);
        if !self.is_language_assumed {
            return translated.inspect_err(|_| self.warn_of_mistakes());
        }
        let (noun, text) = (self.language.names().noun, self.sources.text(self.source));
        let is_default = language::DEFAULT.is(&*self.language);
        let is_term = fct::is_mistaken_for(&*self.language, text);
        let has_language = specified::Language::is_in(&self.specification);
        if has_language && translated.is_err() && !is_term {
            (self.language, self.is_language_assumed) = (SPECIFIED.language(), false);
            self.prepare_language()?;
            return self.translate();
        }
        if is_default && has_language && translated.is_ok() {
            let warning = Diagnostic::new(format!("the program is read as {noun}"));
            warning
                .help("`--lang spec` reads it in the language of `--spec`")
                .warn();
        } else if is_default && translated.is_err() && !self.specification.is_empty() {
            let warning =
                format!("the program is read as {noun}, which cannot use the funcons of `--spec`");
            Diagnostic::new(warning)
                .help("`--lang fct` reads it as a funcon term")
                .warn();
        }
        translated.map_err(|error| match is_term {
            true => error.note(format!(
                "note: this is read as {noun}; `--lang fct` reads it as a funcon term"
            )),
            false => error,
        })
    }

    /// A rule with an unknown function or an unbound meta-variable is left out, which may be why a
    /// phrase has no rule.
    fn warn_of_mistakes(&self) {
        if SPECIFIED.is(&*self.language) {
            specification::warn_of_mistakes(
                &self.specification,
                &self.language.registry(),
                &self.sources,
            );
        }
    }

    /// The native funcons for `term`.
    pub(super) fn native(&self, term: &Term) -> Registry {
        if language::FCT.is(&*self.language) && specified::Language::is_in(&self.specification) {
            // A translation by the specification must mean its funcons, and not our namesakes.
            let mut own = Registry::standard();
            self.specification.extend(&mut own);
            if (term.subterms().filter_map(Term::head)).all(|name| own.get(name).is_some()) {
                return Registry::standard();
            }
        }
        self.language.registry()
    }

    /// The funcons with which the machine runs `term`. It warns of what it will not run as written.
    pub(super) fn registry(&self, term: &Term) -> Registry {
        let mut registry = self.native(term);
        specification::extend_and_warn(&self.specification, &mut registry, &self.sources);
        registry
    }
}
