//! What a program is given of the system: its arguments, and the folders of `--dir`.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use anyhow::Context;

use crate::diagnostic::Diagnostic;
use crate::host::{Access, Denial, Files, Folder, Guard};
use crate::language;
use crate::source::{self, Sources, printable};

// The flag of every command that runs OCaml.
#[derive(clap::Args)]
pub(super) struct DirFlag {
    /// Let the program read and write the files in this folder; may be repeated [default: no file]
    #[arg(id = "dir", long, value_name = "PATH", value_hint = clap::ValueHint::DirPath)]
    paths: Vec<PathBuf>,
}

impl DirFlag {
    /// Opens the folders, for a program that must leave `sources` as they are.
    pub(super) fn grant(&self, sources: &Sources) -> anyhow::Result<Access> {
        let mut files = Files::default();
        if !self.paths.is_empty() {
            let folders = self.paths.iter().map(|path| open(path));
            let guard = Guard::new(language::is_source);
            files = Files::new(folders.collect::<Result<_, _>>()?, guard)
                .context("cannot find the working directory")?;
            files.protect(sources.paths());
        }
        Ok(Access {
            arguments: None,
            files,
            on_denial: Some(warn),
        })
    }

    /// As [`DirFlag::grant`], for a program with a name and arguments.
    pub(super) fn grant_with(
        &self,
        arguments: Vec<OsString>,
        sources: &Sources,
    ) -> anyhow::Result<Access> {
        Ok(Access {
            arguments: Some(arguments),
            ..self.grant(sources)?
        })
    }
}

fn open(path: &Path) -> anyhow::Result<Folder> {
    Folder::open(path).map_err(|error| source::unreadable(path, &error).context("bad `--dir`"))
}

/// A program may catch the exception and say nothing, or something misleading.
fn warn(denial: &Denial) {
    let warning = match denial {
        Denial::Outside(path) => {
            Diagnostic::new(format!("the program may not reach `{}`", printable(path)))
                .help("`--dir PATH` grants the files in a folder, and `--dir .` those in this one")
        }
        Denial::Protected(path) => {
            Diagnostic::new(format!("the program may not change `{}`", printable(path)))
                .help("even with `--dir`, source files and the command's inputs stay as they are")
        }
    };
    warning.warn();
}
