//! `funcons match`: matches a pattern to a value, by running the term for the match.

use std::io;
use std::path::PathBuf;
use std::process::ExitCode;

use funcons::{Host, Machine, Request, Stream, Value};

use super::access::DirFlag;
use super::{MachineFlags, answer, interrupted};
use crate::host::Stdio;
use crate::language::abilities::{Answer, Notation};
use crate::language::{self, Listed, Scrutiny};
use crate::source::Sources;

#[derive(clap::Args)]
#[command(after_help = "Examples:
  funcons match '(x :: _ as l), {size = 0 | 1}' '[1; 2], {size = 1; name = \"a\"}'
  funcons match 'Some n when n > 0' 'Some (6 * 7)' --json
  funcons match '(0 | 1) :: [x]' '[1; 2; 3]' --explain
  funcons match 'Node (_, x, _)' 'insert 1 Leaf' --with tree.ml")]
pub(crate) struct Match {
    /// The pattern, which may end in `when` and a guard; or `-` for standard input
    #[arg(allow_hyphen_values = true)]
    pattern: String,
    /// The expression, or `-` for standard input
    #[arg(allow_hyphen_values = true)]
    value: String,
    /// Take type declarations and definitions from this file
    #[arg(long, value_name = "FILE")]
    with: Option<PathBuf>,
    /// Answer in JSON; whatever the OCaml code prints goes to standard error
    #[arg(long)]
    json: bool,
    /// Show which sub-pattern met which sub-value, and where the match failed
    #[arg(long)]
    explain: bool,
    #[arg(long, hide_possible_values = true, help = lang_help())]
    lang: Option<Listed>,
    #[command(flatten)]
    dir: DirFlag,
    #[command(flatten)]
    scrutiny: Scrutiny,
    #[command(flatten)]
    machine: MachineFlags,
}

impl Match {
    pub(super) fn execute(self) -> anyhow::Result<ExitCode> {
        self.machine.bounds.enforce()?;
        let mut language = language::choose(self.lang, None)?;
        self.scrutiny.begin(false).apply(&mut *language)?;
        let patterns = language.patterns()?;
        let mut sources = Sources::default();
        let pattern = sources.add_argument("<pattern>", self.pattern)?;
        let value = sources.add_argument("<value>", self.value)?;
        let definitions = self.with.map(|path| sources.load(&path)).transpose()?;
        let query = patterns.translate_match(&sources, pattern, value, definitions)?;

        let registry = language.registry();
        let mut machine = Machine::new(&registry, self.machine.options());
        let mut host = Stdio::new();
        host.access = self.dir.grant(&sources)?;
        let program_host: &mut dyn Host = match self.json {
            true => &mut Aside(&mut host),
            false => &mut host,
        };
        let notation = self.explain.then_some(match self.json {
            true => Notation::Json,
            false => Notation::Text,
        });
        let found = match query.answer(&mut machine, program_host, notation, &sources) {
            Ok(found) => found,
            Err(error) => return interrupted(error, &mut host, &*language, &registry, &sources),
        };
        if self.json {
            host.print_line(&json(&found))?;
        } else {
            if let Some(account) = &found.account {
                host.print_line(account)?;
            }
            host.print_line(&text(found.bindings.as_deref()))?;
        }
        host.flush()?;
        Ok(answer(found.bindings.is_some()))
    }
}

fn lang_help() -> String {
    let flags = language::list(|one| one.patterns().is_ok(), |names| names.flag, " or ");
    format!("The language of the pattern and the value, which can only be {flags}")
}

fn text(bindings: Option<&[(String, String)]>) -> String {
    let line = |(name, value): &(String, String)| format!("{name} = {value}");
    match bindings {
        None => "no match".to_owned(),
        Some([]) => "matches".to_owned(),
        Some(bindings) => Vec::from_iter(bindings.iter().map(line)).join("\n"),
    }
}

fn json(Answer { bindings, account }: &Answer) -> String {
    let quote = |text: &str| serde_json::Value::from(text);
    let member = |(name, value): &(String, String)| format!("{}: {}", quote(name), quote(value));
    let members = Vec::from_iter(bindings.iter().flatten().map(member)).join(", ");
    let account = account.as_ref().map_or_else(String::new, |account| {
        format!(r#", "explanation": {account}"#)
    });
    format!(
        r#"{{"matched": {}, "bindings": {{{members}}}{account}}}"#,
        bindings.is_some()
    )
}

/// Diverts a program's output to standard error, which leaves standard output to the answer.
struct Aside<'a>(&'a mut Stdio);

impl Host for Aside<'_> {
    fn print(&mut self, value: &Value) -> io::Result<()> {
        self.write_bytes(Stream::Error, value.to_string().as_bytes())
    }

    fn read(&mut self) -> io::Result<Option<Value>> {
        self.0.read()
    }

    fn write_bytes(&mut self, _: Stream, bytes: &[u8]) -> io::Result<()> {
        self.0.write_bytes(Stream::Error, bytes)
    }

    fn report(&mut self, lines: &str) -> io::Result<()> {
        self.0.report(lines)
    }

    fn request(&mut self, request: Request) -> io::Result<Value> {
        self.0.request(request)
    }

    fn read_byte(&mut self) -> io::Result<Option<u8>> {
        self.0.read_byte()
    }

    fn read_line(&mut self) -> io::Result<Option<Vec<u8>>> {
        self.0.read_line()
    }
}
