//! A program of several files, each of which is a module.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use crate::diagnostic::Diagnostic;
use crate::language::abilities::{Modules, Unit};
use crate::language::{self, FrontEnd, Language, Listed};
use crate::source::{self, Sources, has_extension, printable};

const ARGUMENTS: &str = "a program's arguments go after `--`";

/// The one language of `files`.
pub(super) fn language_of(
    files: &[PathBuf],
    named: Option<Listed>,
) -> Result<Language, Diagnostic> {
    let of = |file: &PathBuf| match named {
        Some(named) => Some(named.language()),
        None => language::of(file).or_else(|| language::of_interface(file)),
    };
    let first = &files[0];
    let language = of(first).map_or_else(|| language::choose(None, Some(first)), Ok)?;
    let names = language.names();
    let is_foreign = |file: &&PathBuf| of(file).is_none_or(|own| own.names().flag != names.flag);
    let Some(other) = files.iter().find(is_foreign) else {
        return Ok(language);
    };
    let (first, other) = (printable(first), printable(other));
    let message = format!(
        "`{other}` is not in the language of `{first}`, which is {}",
        names.noun
    );
    Err(Diagnostic::new(message).help(ARGUMENTS))
}

/// Reads `files` as modules. An interface may be among them, or beside its implementation.
pub(super) fn load(
    files: &[PathBuf],
    language: &dyn FrontEnd,
    sources: &mut Sources,
) -> anyhow::Result<Vec<Unit>> {
    let modules = language.modules().ok_or_else(|| {
        let able = language::list(|it| it.modules().is_some(), |it| it.programs, " and ");
        Diagnostic::new(format!("only {able} can have several files")).help(ARGUMENTS)
    })?;
    let extension = modules.interface_extension();
    let (interfaces, implementations): (Vec<_>, Vec<_>) =
        (files.iter().map(PathBuf::as_path)).partition(|file| has_extension(file, extension));
    let implementations = named(implementations, modules)?;
    let mut interfaces = named(interfaces, modules)?;
    let mut units = Vec::new();
    for (name, file) in implementations {
        let given = interfaces.iter().position(|(own, _)| *own == name);
        let interface = given.map(|index| interfaces.remove(index).1.to_owned());
        let interface = interface.or_else(|| source::beside(file, extension));
        units.push(Unit {
            name,
            implementation: sources.load(file)?,
            interface: interface.map(|file| sources.load(&file)).transpose()?,
        });
    }
    if let Some((name, file)) = interfaces.first() {
        let file = printable(file);
        anyhow::bail!("`{file}` is an interface, and no file here implements `{name}`");
    }
    Ok(units)
}

/// Each file with the name of its module, which no other may have.
fn named<'f>(
    files: Vec<&'f Path>,
    modules: &dyn Modules,
) -> Result<Vec<(String, &'f Path)>, Diagnostic> {
    let mut seen = HashMap::new();
    let with_name = |file| {
        let name = modules.module_name(file)?;
        match seen.insert(name.clone(), file) {
            Some(earlier) => Err(Diagnostic::new(format!(
                "the module `{name}` is given twice: as `{}` and as `{}`",
                printable(earlier),
                printable(file)
            ))),
            None => Ok((name, file)),
        }
    };
    files.into_iter().map(with_name).collect()
}
