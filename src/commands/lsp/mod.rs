//! `funcons lsp`: a language server on standard input and output.
//!
//! | file | job |
//! |---|---|
//! | `transport`, `server`, `requests` | Messages: their frames, their order, and who answers each |
//! | `capabilities`, `settings` | What each side offers, and where the editor says to look |
//! | `uri`, `text`, `files` | Names of files, positions in them, and their texts, open or on disk |
//! | `discovery/` | Which `.cbs` files are a file's specification |
//! | `workspace`, `document` | The open documents, and what is known of each |
//! | `project`, `samples` | A specification that has been read and checked |
//! | `names/`, `library` | Requests about the names in `.cbs` and `.fct` files |
//! | `phrases`, `units` | Programs of a specified language, and OCaml's |
//! | `card` | The text of a hover |
//!
//! One thread does all the work. Before it answers anything it looks at the disk again, and keeps
//! only what rests on texts that are still the same.

mod capabilities;
mod card;
mod discovery;
mod document;
mod files;
mod library;
mod names;
mod phrases;
mod project;
mod requests;
mod samples;
mod server;
mod settings;
mod text;
mod transport;
mod units;
mod uri;
mod workspace;

use std::io::{self, BufWriter};
use std::process::ExitCode;
use std::sync::mpsc;
use std::thread;

use super::answer;

#[derive(clap::Args)]
#[command(after_help = "Example, as an editor's command for the server:
  funcons lsp

The editor's setting `spec` names a specification: a path, or a list of them.")]
pub(crate) struct Lsp {
    /// Use standard input and output, as it does anyway
    #[arg(long)]
    stdio: bool,
}

impl Lsp {
    pub(super) fn execute(self) -> anyhow::Result<ExitCode> {
        let (sender, incoming) = mpsc::channel();
        thread::Builder::new().spawn(move || {
            let mut frames = transport::Frames::new(io::stdin().lock());
            frames.try_for_each(|frame| sender.send(frame).ok())
        })?;
        let was_shut_down = server::serve(&incoming, &mut BufWriter::new(io::stdout()))?;
        Ok(answer(was_shut_down))
    }
}
