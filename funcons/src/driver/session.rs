//! Running terms one after another, with bindings and entities that persist, as a REPL does.
//!
//! Each term is compiled onto the end of the code so far, under the same assumptions about the
//! whole program. If it breaks one, the session first compiles and runs its history again without
//! that assumption, silently and on the same input.

use std::io;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use super::{Machine, compilation};
use crate::bytecode::Code;
use crate::ir::Expr;
use crate::lowering::Settings;
use crate::registry::{Contents, Extensions, Facts};
use crate::{
    Context, Error, Funcon, Host, Map, Options, Registry, Request, Stream, Term, Transcript, Value,
};

/// A machine with a history that can be taken back.
pub struct Session {
    machine: Machine,
    code: Code,
    facts: Facts,
    bindings: Map,
    history: Vec<Entry>,
}

struct Entry {
    term: Term,
    input: Vec<Input>,
    before: State,
}

struct State {
    bindings: Map,
    store: Contents,
    extensions: Extensions,
}

impl Session {
    /// A session without bindings that knows the funcons of `registry`.
    pub fn new(registry: &Registry, options: Options) -> Self {
        let mut registry = registry.clone();
        let bindings = Funcon::form(
            "session-bindings : =>environments",
            "Gives the bindings made so far in this session.",
            |lowering, _| Expr::Constant(lowering.session_bindings().into()).into(),
        );
        registry.register("session", [bindings]);
        let mut session = Self {
            machine: Machine::new(&registry, options),
            code: Code::default(),
            facts: Facts::NONE,
            bindings: Map::new(),
            history: Vec::new(),
        };
        session.start_afresh();
        session
    }

    /// A term for the bindings so far. A term sees them only where it has this as a `scope`.
    pub fn bindings_term() -> Term {
        Term::name("session-bindings")
    }

    /// Runs a term. If it gives an environment, that overrides the session's bindings.
    ///
    /// After an error, or a panic in a funcon or the host, the session is as it was before.
    pub fn run(&mut self, term: &Term, host: &mut dyn Host) -> Result<Vec<Value>, Error> {
        let before = self.state();
        let mut recorder = Recorder {
            host,
            input: Vec::new(),
        };
        match catch_unwind(AssertUnwindSafe(|| self.attempt(term, &mut recorder))) {
            Ok(Some(Ok(values))) => {
                self.history.push(Entry {
                    term: term.clone(),
                    input: recorder.input,
                    before,
                });
                Ok(values)
            }
            Ok(Some(Err(error))) => {
                self.restore(before);
                Err(error)
            }
            Ok(None) => {
                self.replay();
                self.run(term, recorder.host)
            }
            Err(panic) => {
                self.restore(before);
                resume_unwind(panic)
            }
        }
    }

    /// `None` if the term breaks an assumption that the code so far relies on.
    fn attempt(&mut self, term: &Term, host: &mut dyn Host) -> Option<Result<Vec<Value>, Error>> {
        let settings = Settings {
            facts: self.facts,
            bindings: self.bindings.clone(),
            ..self.machine.settings()
        };
        let facts =
            match compilation::compile(term, &self.machine.registry, &settings, &mut self.code) {
                Ok(facts) => facts,
                Err(error) => return Some(Err(error)),
            };
        if std::mem::replace(&mut self.facts, facts) != facts && !self.history.is_empty() {
            return None;
        }
        if facts.has(Facts::VISIBLE_STORE) {
            self.machine.entities.store.make_visible();
        }
        let result = self.machine.execute(&mut self.code, host);
        if let Ok([value]) = result.as_deref()
            && let Some(declared) = value.as_map().filter(|_| value.is_environment())
        {
            self.bindings = declared.overriding(&self.bindings);
        }
        Some(result)
    }

    fn replay(&mut self) {
        // An interrupted replay would lose history.
        let interrupt = self.machine.options.interrupt.take();
        let history = std::mem::take(&mut self.history);
        self.start_afresh();
        let mut panic = None;
        for Entry { term, input, .. } in history {
            // It succeeded before; if it does not now, its bindings are gone but the rest stay.
            let again = || drop(self.run(&term, &mut Replayer(input.into_iter())));
            panic = panic.or(catch_unwind(AssertUnwindSafe(again)).err());
        }
        self.machine.options.interrupt = interrupt;
        if let Some(panic) = panic {
            resume_unwind(panic);
        }
    }

    fn start_afresh(&mut self) {
        self.machine.reset(self.facts);
        self.machine.entities.store.keep_variables();
        (self.code, self.bindings) = (Code::default(), Map::new());
    }

    fn state(&self) -> State {
        let entities = &self.machine.entities;
        State {
            bindings: self.bindings.clone(),
            store: entities.store.contents(),
            extensions: entities.extensions.clone(),
        }
    }

    fn restore(&mut self, state: State) {
        self.bindings = state.bindings;
        self.machine.entities.store.restore(state.store);
        self.machine.entities.extensions = state.extensions;
    }

    /// Goes back to the state after the first `count` terms that ran successfully, if more have.
    pub fn revert(&mut self, count: usize) {
        let first_undone = self.history.drain(count.min(self.history.len())..).next();
        first_undone
            .into_iter()
            .for_each(|entry| self.restore(entry.before));
    }

    /// The bindings so far.
    pub fn bindings(&self) -> &Map {
        &self.bindings
    }

    /// As [`Machine::entity`].
    /// The store lacks the variables that never left the code that made them.
    pub fn entity(&mut self, name: &str) -> Option<Vec<Value>> {
        self.machine.entity(name)
    }

    /// Applies a funcon that is written in Rust to values of this session, if it gives a value.
    ///
    /// A term cannot carry such values, since running it may build the store afresh.
    pub fn apply(&mut self, funcon: &str, arguments: &[Value]) -> Option<Value> {
        let Machine {
            registry, entities, ..
        } = &mut self.machine;
        let funcon = registry.get(funcon)?;
        let mut context = Context {
            entities,
            registry,
            host: &mut Transcript::default(),
        };
        funcon.call(&mut context, arguments).ok()
    }
}

/// The answer to one read.
enum Input {
    Value(Option<Value>),
    Line(Option<Vec<u8>>),
    Byte(Option<u8>),
    /// With the words of any error. A replay must not change a file again.
    Answer(Result<Value, String>),
}

struct Recorder<'a> {
    host: &'a mut dyn Host,
    input: Vec<Input>,
}

impl Host for Recorder<'_> {
    fn print(&mut self, value: &Value) -> io::Result<()> {
        self.host.print(value)
    }

    fn write_bytes(&mut self, stream: Stream, bytes: &[u8]) -> io::Result<()> {
        self.host.write_bytes(stream, bytes)
    }

    fn report(&mut self, lines: &str) -> io::Result<()> {
        self.host.report(lines)
    }

    fn read(&mut self) -> io::Result<Option<Value>> {
        self.host
            .read()
            .inspect(|value| self.input.push(Input::Value(value.clone())))
    }

    fn read_line(&mut self) -> io::Result<Option<Vec<u8>>> {
        self.host
            .read_line()
            .inspect(|line| self.input.push(Input::Line(line.clone())))
    }

    fn read_byte(&mut self) -> io::Result<Option<u8>> {
        self.host
            .read_byte()
            .inspect(|&byte| self.input.push(Input::Byte(byte)))
    }

    fn request(&mut self, request: Request) -> io::Result<Value> {
        let answer = self.host.request(request);
        let copy = answer.as_ref().cloned().map_err(ToString::to_string);
        self.input.push(Input::Answer(copy));
        answer
    }

    fn tick(&mut self) -> io::Result<()> {
        self.host.tick()
    }

    fn flush(&mut self) -> io::Result<()> {
        self.host.flush()
    }
}

struct Replayer(std::vec::IntoIter<Input>);

impl Host for Replayer {
    fn print(&mut self, _: &Value) -> io::Result<()> {
        Ok(())
    }

    fn read(&mut self) -> io::Result<Option<Value>> {
        Ok(if let Some(Input::Value(value)) = self.0.next() {
            value
        } else {
            None
        })
    }

    fn read_line(&mut self) -> io::Result<Option<Vec<u8>>> {
        Ok(if let Some(Input::Line(line)) = self.0.next() {
            line
        } else {
            None
        })
    }

    fn read_byte(&mut self) -> io::Result<Option<u8>> {
        Ok(if let Some(Input::Byte(byte)) = self.0.next() {
            byte
        } else {
            None
        })
    }

    fn request(&mut self, _: Request) -> io::Result<Value> {
        match self.0.next() {
            Some(Input::Answer(answer)) => answer.map_err(io::Error::other),
            _ => Err(io::ErrorKind::Unsupported.into()),
        }
    }
}

#[cfg(test)]
mod tests {
    use pretty_assertions::assert_eq;

    use super::*;
    use crate::syntax;

    struct Console(Session, Transcript);

    impl Console {
        fn new() -> Self {
            Self(
                Session::new(&Registry::standard(), Options::default()),
                Transcript::default(),
            )
        }

        fn run(&mut self, source: &str) -> String {
            let term = Term::apply(
                "scope",
                [
                    Session::bindings_term(),
                    syntax::parse_term(source, 0).unwrap(),
                ],
            );
            self.0.run(&term, &mut self.1).map_or_else(
                |error| error.to_string(),
                |values| Value::sequence(values).to_string(),
            )
        }
    }

    #[test]
    fn bindings_closures_and_variables_persist() {
        let mut console = Console::new();
        console.run(r#"scope(bind("n", alloc-init(values, 0)), bind("next", function closure after-effect(assigned bound "n", assign(bound "n", nat-succ given))))"#);
        assert_eq!(console.run(r#"apply(bound "next", null)"#), "0");
        assert_eq!(console.run(r#"apply(bound "next", null)"#), "1");
        assert_eq!(
            format!("{:?}", console.0.entity("store")),
            r#"Some([{atom("@1") |-> 2}])"#
        );
    }

    #[test]
    fn an_error_or_a_revert_takes_changes_back() {
        let mut console = Console::new();
        console.run(r#"bind("v", alloc-init(values, 1))"#);
        console
            .run(r#"sequential(assign(bound "v", 2), initialise-memo-value(0, 0), bind("w", 0))"#);
        assert_eq!(
            console.run(r#"sequential(assign(bound "v", 3), throw 0)"#),
            "abrupt termination: thrown(0)"
        );
        assert_eq!(console.run(r#"assigned bound "v""#), "2");
        console.0.revert(1);
        assert_eq!(
            console.run(r#"[assigned bound "v", else(bound "w", memo-value-recall 0, 9)]"#),
            "[1, 9]"
        );
    }

    /// A console with `fragile`, which panics from its second use on, and `brittle(N)`.
    fn with_panics() -> Console {
        let (mut registry, is_used) = (Registry::standard(), std::cell::Cell::new(false));
        let fragile = move |_: &mut Context| assert!(!is_used.replace(true));
        let funcons = [
            Funcon::effect("fragile : =>null-type", "", fragile),
            Funcon::operation("brittle(_:integers) : =>null-type", "", |n: i64| {
                assert!(n > 0)
            }),
        ];
        registry.register("mine", funcons);
        Console(
            Session::new(&registry, Options::default()),
            Transcript::default(),
        )
    }

    fn panics(console: &mut Console, source: &str) -> bool {
        catch_unwind(AssertUnwindSafe(|| console.run(source))).is_err()
    }

    #[test]
    fn a_panic_while_compiling_or_running_changes_nothing() {
        let mut console = with_panics();
        console.run(r#"{"v" |-> alloc-init(values, 1), "f" |-> function closure [given, "old"]}"#);
        assert!(panics(&mut console, "brittle 0"));
        assert!(panics(
            &mut console,
            r#"sequential(assign(bound "v", 2), fragile, fragile)"#
        ));
        assert_eq!(
            console.run(r#"["new", apply(bound "f", assigned bound "v")]"#),
            r#"["new", [1, "old"]]"#
        );
    }

    #[test]
    fn a_panic_while_replaying_loses_only_its_own_term() {
        let mut console = with_panics();
        console.run(r#"sequential(fragile, bind("a", 1))"#);
        console.run(r#"bind("b", 2)"#);
        assert!(panics(&mut console, r#"function abstraction bound "b""#));
        assert_eq!(console.run(r#"else(bound "a", bound "b")"#), "2");
    }

    #[test]
    fn a_term_that_breaks_an_assumption_works_with_earlier_functions() {
        let mut console = Console::new();
        console.1.input.push_back(7.into());
        console.run(r#"sequential(print 0, {"r" |-> read, "call" |-> function closure scope(bind("x", 1), else(apply(given, 0), 2))})"#);
        assert_eq!(
            console.run(r#"apply(bound "call", function closure fail)"#),
            "2"
        );
        assert_eq!(
            console.run(r#"[apply(bound "call", function abstraction bound "x"), bound "r"]"#),
            "[1, 7]"
        );
        assert_eq!(
            (console.0.history.len(), console.1.output),
            (3, vec![0.into()])
        );
    }
}
