//! `funcons run`: runs a program on standard input and output.

use std::io;
use std::process::ExitCode;

use funcons::{Error, ErrorKind, Host, Machine, Term, Value};

use super::access::DirFlag;
use super::program::{Invocation, Loaded};
use super::rules::Setup;
use super::{MachineFlags, interrupted};
use crate::diagnostic::Diagnostic;
use crate::host::{InputFlag, Stdio};
use crate::language::{self, Scrutiny};
use crate::specification::EngineKind;

#[derive(clap::Args)]
#[command(after_help = "Examples:
  funcons run program.ml
  funcons run stack.ml main.ml -- first second
  funcons run --dir data count.ml -- data/words.txt
  funcons run -e 'let rec f n = if n = 0 then 1 else n * f (n - 1) in f 10'
  funcons run program.fct
  funcons run --lang lama -e 'case [1, 2] of [x, y] -> write (x + y) esac'
  funcons run --lang lambda -e '(\\(CONS n _). * n n) (CONS 9 NIL)'
  funcons run --spec mine.cbs program.fct
  funcons run --spec CBS-beta/Languages-beta/SIMPLE factorial.simple
  funcons run --lang fct -e 'print(\"six times seven is \", integer-multiply(6, 7))'")]
pub(crate) struct Run {
    #[command(flatten)]
    invocation: Invocation,
    #[command(flatten)]
    dir: DirFlag,
    /// Display what each OCaml item defines or computes as OCaml does: `val x : int = 1`
    #[arg(long)]
    types: bool,
    #[command(flatten)]
    scrutiny: Scrutiny,
    /// Schedule threads at random, in the same way for the same N
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    /// Print the final store, as `store: {…}`
    #[arg(long)]
    store: bool,
    #[command(flatten)]
    input: InputFlag,
    /// What runs the program
    #[arg(long, value_enum, default_value_t)]
    engine: EngineKind,
    #[command(flatten)]
    machine: MachineFlags,
}

impl Run {
    pub(super) fn execute(self) -> anyhow::Result<ExitCode> {
        self.machine.bounds.enforce()?;
        let scrutiny = self.scrutiny.begin(self.types);
        let mut options = self.machine.options();
        options.seed = self.seed;
        options.keep_store = self.store;
        let (program, arguments) = self.invocation.split();
        if self.engine == EngineKind::Rules {
            return Setup::new(&program, options)?.run(self.input, self.store);
        }
        let mut program = program.load(language::DEFAULT)?;
        scrutiny.apply(&mut *program.language)?;
        let term = program.translate()?;
        let registry = program.registry(&term);
        let Loaded {
            language, sources, ..
        } = &program;
        let mut machine = Machine::new(&registry, options);
        let mut host = Stdio::reading(self.input.or(language.input_unit()));
        host.access = self.dir.grant_with(arguments, sources)?;
        let result = machine.run(&term, &mut host);
        warn_of_deadlock(&machine, &mut host)?;
        let store = self.store.then(|| machine.entity("store")).flatten();
        print_ending(&result, store, &mut host)?;
        let status = match result {
            Ok(_) => host.flush().map(|()| ExitCode::SUCCESS)?,
            Err(error) => interrupted(error, &mut host, &**language, &registry, sources)?,
        };
        // The process is about to end, and freeing a large heap piece by piece only delays that.
        std::mem::forget((machine, registry, term, program));
        Ok(status)
    }
}

/// Prints the values of a run, and then the store that it left.
pub(super) fn print_ending(
    result: &Result<Vec<Value>, Error>,
    store: Option<Vec<Value>>,
    host: &mut Stdio,
) -> io::Result<()> {
    match result.as_deref().map_err(|error| &error.kind) {
        Ok(values) if values != [Value::NULL] => host.print_line(&display(values))?,
        // A store may be large, and these runs must end at once.
        Err(ErrorKind::Interrupted | ErrorKind::Io(_)) => return Ok(()),
        _ => {}
    }
    // The machine has an empty sequence for the store of a term that it refused.
    let store = store.filter(|values| !values.is_empty());
    store.map_or(Ok(()), |store| {
        host.print_line(&format!("store: {}", display(&store)))
    })
}

/// By the rules a deadlock only makes a result, which does not say where it came from.
pub(super) fn warn_of_deadlock(machine: &Machine, host: &mut Stdio) -> io::Result<()> {
    let threads = match machine.deadlocked_threads() {
        0 => return Ok(()),
        1 => "1 thread is".into(),
        count => format!("{count} threads are"),
    };
    host.flush()?;
    let warning = Diagnostic::new(format!(
        "deadlock: {threads} suspended and none is active, so `multithread` gives `failed`"
    ));
    warning.warn();
    Ok(())
}

pub(super) fn display(values: &[Value]) -> String {
    match values {
        [value] => value.to_string(),
        _ => Term::sequence(values.iter().map(Value::to_term)).to_string(),
    }
}
