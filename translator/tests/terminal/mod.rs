//! Runs a term, and keeps the bytes that it writes.

use std::io;

use funcons::{Host, Machine, Options, Stream, Term, Value};

#[derive(Default)]
struct Terminal(Vec<u8>);

impl Host for Terminal {
    fn print(&mut self, value: &Value) -> io::Result<()> {
        panic!("OCaml writes only bytes, not {value}");
    }

    fn read(&mut self) -> io::Result<Option<Value>> {
        Ok(None)
    }

    fn write_bytes(&mut self, _: Stream, bytes: &[u8]) -> io::Result<()> {
        self.0.extend(bytes);
        Ok(())
    }
}

pub fn run(term: &Term, optimise: bool) -> (String, Result<Vec<Value>, funcons::Error>) {
    let mut options = Options::default();
    options.optimise = optimise;
    let mut terminal = Terminal::default();
    let result = Machine::new(&translator::registry(), options).run(term, &mut terminal);
    (String::from_utf8(terminal.0).unwrap(), result)
}
