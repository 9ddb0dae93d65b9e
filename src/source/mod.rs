//! Loads source texts for every command, and numbers them for [`funcons::Span::source`].

mod decode;
mod positions;
mod search;

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use anyhow::{Context, anyhow, ensure};
pub(crate) use decode::clean;
use funcons::Span;
pub(crate) use positions::{Position, Positions};
pub(crate) use search::find_all;

/// The most bytes in one source.
const SIZE_LIMIT: u64 = 64 << 20;
const STANDARD_INPUT: &str = "<stdin>";

pub(crate) struct Source {
    pub(crate) name: String,
    pub(crate) text: String,
    /// The file that it was read from.
    path: Option<PathBuf>,
    line_starts: OnceLock<Vec<usize>>,
}

impl Source {
    /// The line and column of the byte at `offset`.
    /// Both count from one, and columns count characters.
    pub(crate) fn position(&self, offset: usize) -> (usize, usize) {
        let starts = self.line_starts.get_or_init(|| {
            let later = self.text.match_indices('\n').map(|(at, _)| at + 1);
            std::iter::once(0).chain(later).collect()
        });
        let offset = self.text.floor_char_boundary(offset);
        let line = starts.partition_point(|&start| start <= offset);
        (
            line,
            self.text[starts[line - 1]..offset].chars().count() + 1,
        )
    }
}

#[derive(Clone, Default)]
pub(crate) struct Sources(Vec<Arc<Source>>);

impl Sources {
    /// Adds a text from the command line, under a name such as `<snippet>`, and gives its number.
    pub(crate) fn add(&mut self, name: impl Into<String>, text: impl Into<String>) -> u32 {
        self.push(name.into(), text.into(), None)
    }

    fn push(&mut self, name: String, text: String, path: Option<PathBuf>) -> u32 {
        self.0.push(Arc::new(Source {
            name,
            text,
            path,
            line_starts: OnceLock::new(),
        }));
        self.0.len() as u32 - 1
    }

    /// As [`Sources::add`], except that `-` stands for standard input.
    pub(crate) fn add_argument(&mut self, name: &str, text: String) -> anyhow::Result<u32> {
        match text == "-" {
            true => self.load(Path::new(&text)),
            false => Ok(self.add(name, text)),
        }
    }

    /// Adds a file, or standard input for `-`, and gives its number.
    pub(crate) fn load(&mut self, path: &Path) -> anyhow::Result<u32> {
        let name = match is_standard_input(path) {
            true => STANDARD_INPUT.into(),
            false => path.display().to_string(),
        };
        ensure!(
            name != STANDARD_INPUT || self.0.iter().all(|source| source.name != name),
            "`-` is given twice, and standard input can be read only once"
        );
        let text = read_text(path, &name)?;
        Ok(self.push(name, text, (!is_standard_input(path)).then(|| path.into())))
    }

    /// The name of a source, if it is a file.
    pub(crate) fn file_name(&self, source: u32) -> Option<&str> {
        let source = self.get(source)?;
        source.path.is_some().then_some(&source.name)
    }

    /// The files that have been read.
    pub(crate) fn paths(&self) -> impl Iterator<Item = &Path> {
        self.0.iter().filter_map(|source| source.path.as_deref())
    }

    pub(crate) fn get(&self, source: u32) -> Option<&Source> {
        self.0.get(source as usize).map(Arc::as_ref)
    }

    /// The [position](Source::position) at which `span` starts.
    pub(crate) fn position(&self, span: Span) -> (usize, usize) {
        self.get(span.source)
            .map_or((1, 1), |source| source.position(span.start as usize))
    }

    pub(crate) fn text(&self, source: u32) -> &str {
        self.get(source).map_or("", |source| &source.text)
    }
}

/// The clean text of a file, which messages call `name`.
pub(crate) fn read_text(path: &Path, name: &str) -> anyhow::Result<String> {
    let bytes = read(path).map_err(|error| unreadable(path, &error))?;
    ensure!(
        bytes.len() as u64 <= SIZE_LIMIT,
        "cannot read `{}`: it is larger than {} MiB",
        printable(name),
        SIZE_LIMIT >> 20
    );
    decode::decode(bytes).with_context(|| format!("cannot read `{}`", printable(name)))
}

/// Reads no further than it takes to know that the limit is passed.
fn read(path: &Path) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    if is_standard_input(path) {
        io::stdin().take(SIZE_LIMIT + 1).read_to_end(&mut bytes)?;
    } else {
        let file = File::open(path)?;
        bytes.reserve(file.metadata()?.len().min(SIZE_LIMIT) as usize + 1);
        file.take(SIZE_LIMIT + 1).read_to_end(&mut bytes)?;
    }
    Ok(bytes)
}

/// One line of a text that is read as it comes, decoded as a file is.
pub(crate) fn decode_line(mut line: Vec<u8>) -> io::Result<String> {
    line.pop_if(|last| *last == b'\r');
    decode::decode(line).map_err(|why| io::Error::other(format!("cannot read the input: {why}")))
}

pub(crate) fn unreadable(path: &Path, error: &io::Error) -> anyhow::Error {
    let cause = match error.kind() {
        io::ErrorKind::NotFound => "no such file or directory".into(),
        io::ErrorKind::IsADirectory => "it is a directory".into(),
        _ => error.to_string(),
    };
    anyhow!("cannot read `{}`: {cause}", printable(path))
}

/// A file's name for a message, with escapes for what would act on a terminal.
pub(crate) fn printable(name: impl AsRef<Path>) -> String {
    let mut shown = String::new();
    for character in name.as_ref().to_string_lossy().chars() {
        let turns_text = matches!(character, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
        match character.is_control() || turns_text {
            true => shown.extend(character.escape_default()),
            false => shown.push(character),
        }
    }
    shown
}

pub(crate) fn is_standard_input(path: &Path) -> bool {
    path == Path::new("-")
}

/// Ignores case.
pub(crate) fn has_extension(path: &Path, extension: &str) -> bool {
    path.extension()
        .is_some_and(|actual| actual.eq_ignore_ascii_case(extension))
}

/// The file with the same name as `path` and this extension, in lower or upper case.
pub(crate) fn beside(path: &Path, extension: &str) -> Option<PathBuf> {
    [extension, &extension.to_uppercase()]
        .map(|extension| path.with_extension(extension))
        .into_iter()
        .find(|path| path.is_file())
}
