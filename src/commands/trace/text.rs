//! The trace as lines, printed while the program runs.
//!
//! A step with nothing inside it takes one line. Any other takes one where it begins, and one with
//! all its arguments and its outcome where it ends. Output shares a line until the program ends
//! that line or a step is shown.

use std::io;

use funcons::{Host, Stream};

use super::level::View;
use super::row::{Outcome, Row, Title};
use crate::host::Stdio;
use crate::indentation::indentation;
use crate::source::Position;

#[derive(Default)]
pub(super) struct Lines {
    /// Whether the innermost step has no line yet.
    is_pending: bool,
    /// Whether the program has begun a line of output, and not ended it.
    has_begun_output: bool,
}

impl Lines {
    /// Gives the innermost step its first line, since something is about to appear inside it.
    fn open(&mut self, enclosing: &[Row], host: &mut Stdio) -> io::Result<()> {
        match enclosing.last() {
            Some(row) if std::mem::take(&mut self.is_pending) => {
                line(position(row), row.depth, &row.text(), host)
            }
            _ => Ok(()),
        }
    }
}

impl View for Lines {
    fn enter(&mut self, enclosing: &[Row], host: &mut Stdio) -> io::Result<()> {
        self.open(enclosing, host)?;
        self.is_pending = true;
        Ok(())
    }

    fn leave(&mut self, row: Row, outcome: Outcome, host: &mut Stdio) -> io::Result<()> {
        let text = row.text() + &outcome.text();
        match std::mem::take(&mut self.is_pending) {
            true => line(position(&row), row.depth, &text, host),
            false => line(None, row.depth, &format!("└ {text}"), host),
        }
    }

    fn output(&mut self, enclosing: &[Row], bytes: &[u8], host: &mut Stdio) -> io::Result<()> {
        self.open(enclosing, host)?;
        for piece in String::from_utf8_lossy(bytes).split_inclusive('\n') {
            let has_begun = std::mem::replace(&mut self.has_begun_output, !piece.ends_with('\n'));
            let start = match host.is_in_mid_line() {
                true => String::new(),
                // A step has already ended the line, and another would look like empty output.
                false if has_begun && piece == "\n" => continue,
                false => margin(None, enclosing.len()) + "» ",
            };
            host.write_bytes(Stream::Output, (start + piece).as_bytes())?;
        }
        Ok(())
    }

    fn cut(&mut self, enclosing: &[Row], limit: usize, host: &mut Stdio) -> io::Result<()> {
        self.open(enclosing, host)?;
        let note = format!("… the steps after the first {limit} are left out");
        line(None, enclosing.len(), &note, host)
    }
}

/// A funcon's may be in a specification.
fn position(row: &Row) -> Option<Position> {
    match row.title {
        Title::Funcon { .. } => row.site.position,
        _ => row.place(),
    }
}

fn line(position: Option<Position>, depth: usize, text: &str, host: &mut Stdio) -> io::Result<()> {
    host.print_line(&(margin(position, depth) + text))
}

fn margin(position: Option<Position>, depth: usize) -> String {
    let position = position.map_or_else(String::new, |at| format!("{}:{}", at.line, at.column));
    format!("{position:<7} {}", indentation(depth, "│ "))
}
