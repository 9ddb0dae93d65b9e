//! Programs of several files, as `ocamlc a.mli a.ml main.ml` takes them.

use std::path::Path;

use funcons::{Span, Term};
use ocaml_light::syntax::{parse_interface, parse_recovering};
use ocaml_light::typing::{Environment, Options};
use translator::Translation;

use super::{Ocaml, check, errors, name, source};
use crate::diagnostic::Diagnostic;
use crate::language::Mode;
use crate::language::abilities::{Modules, Review, Unit};
use crate::source::{Sources, printable};

impl Modules for Ocaml {
    fn interface_extension(&self) -> &'static str {
        "mli"
    }

    fn module_name(&self, file: &Path) -> Result<String, Diagnostic> {
        let stem = file.file_prefix().unwrap_or_default().to_string_lossy();
        let continues = |next: char| next.is_ascii_alphanumeric() || matches!(next, '_' | '\'');
        if stem.starts_with(|first: char| first.is_ascii_alphabetic())
            && stem.chars().all(continues)
        {
            return Ok(stem[..1].to_ascii_uppercase() + &stem[1..]);
        }
        let message = format!("the name of `{}` is not that of a module", printable(file));
        Err(Diagnostic::new(message)
            .help("each of several files is a module, named by a letter and then letters, digits, `_` or `'`"))
    }

    fn mentions<'t>(&self, text: &'t str) -> Vec<&'t str> {
        ocaml_light::syntax::mentioned_modules(text)
    }

    fn translate_units(
        &self,
        sources: &Sources,
        units: &[Unit],
        mode: Mode,
    ) -> Result<Term, Diagnostic> {
        if self.shows_types() {
            let help = "`funcons check --signature` prints what each file defines";
            return Err(Diagnostic::new("`--types` takes only one file").help(help));
        }
        let translation = translation(sources, units, mode);
        self.screened(
            translation.map_err(|error| errors::explain(&error, sources))?,
            sources,
        )
    }

    fn check_unit(
        &self,
        sources: &Sources,
        earlier: &[Unit],
        unit: &Unit,
        wants_signature: bool,
    ) -> Result<Review, Diagnostic> {
        let is_own = |span: Span| unit.sources().any(|own| own == span.source);
        let units = [earlier, std::slice::from_ref(unit)].concat();
        match translation(sources, &units, Mode::Script) {
            Ok(mut translation) => {
                translation.warnings.retain(|warning| is_own(warning.span));
                Ok(check::review(&translation, sources, wants_signature))
            }
            Err(error) if is_own(error.span) => Err(errors::explain(&error, sources)),
            Err(error) => Err(Diagnostic::new(format!(
                "cannot check `{}`: it needs `{}`, which has an error",
                printable(name(sources, unit.implementation)),
                printable(name(sources, error.span.source))
            ))),
        }
    }

    fn read_interface(&self, sources: &Sources, interface: u32) -> Result<(), Diagnostic> {
        let read = parse_interface(sources.text(interface)).map(drop);
        read.map_err(|error| Diagnostic::new(&error).at(sources, within(interface, error.span)))
    }

    fn type_at(
        &self,
        sources: &Sources,
        units: &[Unit],
        source: u32,
        offset: u32,
    ) -> Option<(Span, String)> {
        let (mut environment, mut found) = (Environment::new(), None);
        let focus = |id| if id == source { offset } else { u32::MAX };
        let options = |id| Options::new(id).probing(focus(id));
        for unit in units {
            let id = unit.implementation;
            let program = parse_recovering(sources.text(id), focus(id));
            let checked = environment.check_unit(&unit.name, &program, options(id));
            let sealed = unit.interface.and_then(|id| {
                let interface = parse_interface(sources.text(id)).ok()?;
                Some(environment.check_interface(&interface, &checked, options(id)))
            });
            found = checked.probed.or_else(|| sealed?.probed);
        }
        found.map(|typed| (within(source, typed.span), typed.ty))
    }
}

fn within(source: u32, ocaml_light::Span { start, end }: ocaml_light::Span) -> Span {
    Span { source, start, end }
}

fn translation(
    sources: &Sources,
    units: &[Unit],
    mode: Mode,
) -> Result<Translation, translator::Error> {
    let units = units.iter().map(|unit| {
        let bare = translator::Unit::new(&unit.name, source(sources, unit.implementation));
        (unit.interface).map_or(bare, |id| bare.with_interface(source(sources, id)))
    });
    Translation::of_units(&Vec::from_iter(units), mode.into())
}
