//! Where lines come from: a line editor on a terminal, and otherwise plain standard input.

use std::collections::VecDeque;
use std::io::{self, IsTerminal, Write};
use std::path::PathBuf;
use std::{env, fs};

use funcons::Host;
use rustyline::error::ReadlineError;
use rustyline::history::FileHistory;
use rustyline::{CompletionType, Config, Editor};

use super::completion::Vocabulary;
use crate::host::Stdio;
use crate::source::decode_line;

const HISTORY_LENGTH: usize = 1000;

pub(super) enum Input {
    Line(String),
    /// An empty line that was typed, not pasted or piped.
    Enter,
    /// Ctrl-C.
    Cancel,
    End,
}

pub(super) enum Console {
    Terminal(Box<Terminal>),
    /// Shares its buffer with the running program, which reads the lines after its phrase.
    Script(Box<Stdio>),
}

pub(super) struct Terminal {
    editor: Editor<Vocabulary, FileHistory>,
    history: Option<PathBuf>,
    /// The lines left of a text that was pasted or recalled.
    queued: VecDeque<String>,
    /// What has been typed since the last entry of the history.
    entry: String,
}

impl Console {
    pub(super) fn open() -> anyhow::Result<Self> {
        if !(io::stdin().is_terminal() && io::stdout().is_terminal()) {
            return Ok(Self::Script(Box::new(Stdio::new())));
        }
        let config = Config::builder()
            .completion_type(CompletionType::List)
            .max_history_size(HISTORY_LENGTH)?;
        let mut editor = Editor::with_config(config.build())?;
        let history = history_file();
        if let Some(file) = &history {
            // There is none the first time.
            let _ = editor.load_history(file);
        }
        writeln!(
            io::stdout(),
            "funcons {}. End an OCaml phrase with ;; and type :help for the commands.",
            env!("CARGO_PKG_VERSION")
        )?;
        Ok(Self::Terminal(Box::new(Terminal {
            editor,
            history,
            queued: VecDeque::new(),
            entry: String::new(),
        })))
    }

    pub(super) fn is_interactive(&self) -> bool {
        matches!(self, Self::Terminal(_))
    }

    pub(super) fn read(
        &mut self,
        prompt: &str,
        vocabulary: impl FnOnce() -> Vocabulary,
    ) -> io::Result<Input> {
        match self {
            Self::Terminal(terminal) => terminal.read(prompt, vocabulary),
            Self::Script(input) => Ok(input
                .read_line()?
                .map(decode_line)
                .transpose()?
                .map_or(Input::End, Input::Line)),
        }
    }

    /// Makes the lines since the last call one entry of the history.
    pub(super) fn end_entry(&mut self) {
        let Self::Terminal(terminal) = self else {
            return;
        };
        let entry = std::mem::take(&mut terminal.entry);
        if let Ok(true) = terminal.editor.add_history_entry(entry.trim())
            && let Some(file) = &terminal.history
        {
            // A history that cannot be saved is no reason to stop.
            let _ = terminal.editor.append_history(file);
        }
    }
}

impl Terminal {
    fn read(&mut self, prompt: &str, vocabulary: impl FnOnce() -> Vocabulary) -> io::Result<Input> {
        if self.queued.is_empty() {
            self.editor.set_helper(Some(vocabulary()));
            let text = match self.editor.readline(prompt) {
                Ok(text) => text,
                Err(ReadlineError::Interrupted) => return Ok(Input::Cancel),
                Err(ReadlineError::Eof) => return Ok(Input::End),
                Err(ReadlineError::Io(error)) if error.kind() == io::ErrorKind::InvalidData => {
                    writeln!(io::stderr(), "error: this line is not UTF-8")?;
                    return Ok(Input::Cancel);
                }
                Err(error) => return Err(io::Error::other(error)),
            };
            self.entry.extend([&text, "\n"]);
            self.queued.extend(text.lines().map(str::to_owned));
        }
        Ok(self.queued.pop_front().map_or(Input::Enter, Input::Line))
    }
}

/// `funcons/history` in the user's state directory, whose folders this makes.
fn history_file() -> Option<PathBuf> {
    let named = env::var_os("XDG_STATE_HOME").map(PathBuf::from);
    let state = named
        .filter(|path| path.is_absolute())
        .or_else(|| Some(env::home_dir()?.join(".local/state")))?;
    let folder = state.join("funcons");
    fs::create_dir_all(&folder).ok()?;
    Some(folder.join("history"))
}
