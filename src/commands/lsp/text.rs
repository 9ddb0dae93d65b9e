//! Texts, and the protocol's positions in them.

use std::borrow::Cow;
use std::cell::{OnceCell, RefCell};
use std::path::PathBuf;
use std::rc::Rc;

use funcons::Span;
use lsp_types::{Location, Position, Range, TextDocumentContentChangeEvent, Uri};

use super::uri;
use crate::source;

const BYTE_ORDER_MARK: char = '\u{feff}';
/// The bytes between two milestones.
const STRIDE: usize = 256;

/// What the columns of a position count.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Encoding {
    Utf8,
    Utf16,
    Utf32,
}

impl Encoding {
    fn width(self, character: char) -> usize {
        match self {
            Self::Utf8 => character.len_utf8(),
            Self::Utf16 => character.len_utf16(),
            Self::Utf32 => 1,
        }
    }

    /// The columns that a text takes.
    pub(super) fn measure(self, text: &str) -> u32 {
        match self == Self::Utf8 || text.is_ascii() {
            true => text.len() as u32,
            false => text.chars().map(|it| self.width(it)).sum::<usize>() as u32,
        }
    }

    /// The offset of a column in the first line of `text`. One past the line's end means that end,
    /// and one inside a character means its start.
    fn advance(self, text: &str, column: u32) -> usize {
        let mut reached = 0;
        let mut characters = text.char_indices();
        let stop = characters.find(|&(_, character)| {
            reached += self.width(character);
            reached > column as usize || matches!(character, '\n' | '\r')
        });
        stop.map_or(text.len(), |(offset, _)| offset)
    }

    /// Makes a change to the text of an editor's buffer.
    pub(super) fn apply(self, change: TextDocumentContentChangeEvent, text: &mut String) {
        let Some(Range { start, end }) = change.range else {
            return *text = change.text;
        };
        let [start, end] = [start.min(end), start.max(end)].map(|position| {
            let line = line_starts(text).nth(position.line as usize);
            line.map_or(text.len(), |line| {
                line + self.advance(&text[line..], position.character)
            })
        });
        text.replace_range(start..end, &change.text);
    }
}

fn line_starts(text: &str) -> impl Iterator<Item = usize> {
    let bytes = text.as_bytes();
    let ends_line = |&at: &usize| {
        bytes[at] == b'\n' || (bytes[at] == b'\r' && bytes.get(at + 1) != Some(&b'\n'))
    };
    std::iter::once(0).chain((0..bytes.len()).filter(ends_line).map(|at| at + 1))
}

/// One version of a file, open or on disk.
pub(super) struct File {
    pub(super) uri: Uri,
    /// The path in its URI, which need not be on disk.
    pub(super) path: PathBuf,
    /// As `check` would read it, which moves nothing to another line or column.
    pub(super) text: String,
    pub(super) encoding: Encoding,
    line_starts: Vec<usize>,
    /// The columns from the start to each [`STRIDE`], so that a long line is not measured anew.
    milestones: Vec<u32>,
    /// The columns of a byte-order mark that the editor has left in its buffer.
    margin: u32,
    /// Its latest reading as a `.cbs` file.
    reading: RefCell<Option<Rc<cbs::File>>>,
    /// The modules that it names, as a program.
    pub(super) mentions: OnceCell<Vec<String>>,
}

impl File {
    pub(super) fn new(uri: Uri, text: &str, encoding: Encoding) -> Rc<Self> {
        let bare = text.strip_prefix(BYTE_ORDER_MARK).unwrap_or(text);
        let margin = encoding.measure(&text[..text.len() - bare.len()]);
        // To the protocol, a lone carriage return ends a line even among line feeds.
        let text = source::clean(bare.into()).replace('\r', "\n");
        let stride = |index: usize| text.floor_char_boundary(index * STRIDE);
        let milestones = (0..=text.len() / STRIDE).scan(0, |columns, index| {
            *columns += encoding.measure(&text[stride(index.saturating_sub(1))..stride(index)]);
            Some(*columns)
        });
        Rc::new(Self {
            milestones: milestones.collect(),
            path: uri::path(&uri),
            uri,
            line_starts: line_starts(&text).collect(),
            text,
            encoding,
            margin,
            reading: RefCell::default(),
            mentions: OnceCell::new(),
        })
    }

    pub(super) fn name(&self) -> Cow<'_, str> {
        self.path.file_name().unwrap_or_default().to_string_lossy()
    }

    /// Whether it could stand in for `other`.
    pub(super) fn is_like(&self, other: &Self) -> bool {
        (&self.uri, self.margin, &self.text) == (&other.uri, other.margin, &other.text)
    }

    /// It as a `.cbs` file, whose spans have the number `source` if that matters.
    pub(super) fn read(&self, source: Option<u32>) -> Rc<cbs::File> {
        let mut reading = self.reading.borrow_mut();
        reading.take_if(|known| source.is_some_and(|source| source != known.source));
        let read = || Rc::new(cbs::File::read(&self.text, source.unwrap_or(0)));
        reading.get_or_insert_with(read).clone()
    }

    pub(super) fn slice(&self, span: Span) -> &str {
        (self.text.get(span.start as usize..span.end as usize)).unwrap_or_default()
    }

    pub(super) fn offset(&self, Position { line, character }: Position) -> u32 {
        let column = character.saturating_sub(if line == 0 { self.margin } else { 0 });
        let within = |&start: &usize| start + self.encoding.advance(&self.text[start..], column);
        let start = self.line_starts.get(line as usize);
        start.map_or(self.text.len(), within) as u32
    }

    /// The offset of the character that is meant at `offset`, which may be just after a word.
    pub(super) fn pointed_at(&self, offset: u32) -> u32 {
        let (before, after) = self.text.split_at(offset as usize);
        let is_gap = |next: char| next.is_whitespace() || ",;)]}".contains(next);
        let is_word = |last: &char| last.is_alphanumeric() || "_'".contains(*last);
        match before.chars().next_back().filter(is_word) {
            Some(last) if after.chars().next().is_none_or(is_gap) => {
                offset - last.len_utf8() as u32
            }
            _ => offset,
        }
    }

    pub(super) fn position(&self, offset: u32) -> Position {
        let offset = self.text.floor_char_boundary(offset as usize);
        let line = self.line_starts.partition_point(|&start| start <= offset) - 1;
        let column = self.columns_before(offset) - self.columns_before(self.line_starts[line]);
        Position::new(
            line as u32,
            column + if line == 0 { self.margin } else { 0 },
        )
    }

    fn columns_before(&self, offset: usize) -> u32 {
        let milestone = self.text.floor_char_boundary(offset / STRIDE * STRIDE);
        self.milestones[offset / STRIDE] + self.encoding.measure(&self.text[milestone..offset])
    }

    pub(super) fn range(&self, span: Span) -> Range {
        Range::new(self.position(span.start), self.position(span.end))
    }

    pub(super) fn location(&self, span: Span) -> Location {
        Location::new(self.uri.clone(), self.range(span))
    }
}

/// Whether two lists have the same versions of the same files.
pub(super) fn are_same(ours: &[Rc<File>], theirs: &[Rc<File>]) -> bool {
    ours.iter()
        .map(Rc::as_ptr)
        .eq(theirs.iter().map(Rc::as_ptr))
}

/// The texts of `files`, numbered in order.
pub(super) fn sources(files: &[Rc<File>]) -> source::Sources {
    let mut sources = source::Sources::default();
    for file in files {
        sources.add(file.name(), &file.text);
    }
    sources
}
