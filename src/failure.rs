//! Words the machine's errors for someone who reads funcon terms.

use funcons::syntax::abbreviate;
use funcons::{Error, ErrorKind, Registry, Symbol, Value};

use crate::bounds;
use crate::diagnostic::Diagnostic;
use crate::source::Sources;

/// The most characters shown of one value.
const SHOWN: usize = 200;
/// The most arguments shown of a stuck funcon.
const ARGUMENTS: usize = 8;

pub(crate) fn explain(error: &Error, registry: &Registry, sources: &Sources) -> Diagnostic {
    let with_signature = |diagnostic: Diagnostic, name: Symbol| match registry.get(name) {
        Some(funcon) => diagnostic.note(format!("signature: {}", funcon.signature())),
        None => diagnostic,
    };
    let diagnostic = match &error.kind {
        ErrorKind::UnknownFuncon { suggestion, .. } => {
            Diagnostic::new(error).help(suggest(*suggestion))
        }
        ErrorKind::ArgumentCount { funcon, .. } => with_signature(Diagnostic::new(error), *funcon),
        ErrorKind::Stuck {
            funcon,
            arguments,
            explanation,
        } => {
            let term = format!("     term: {}", application(*funcon, arguments));
            let diagnostic = with_signature(Diagnostic::new(error).note(term), *funcon);
            explanation.iter().fold(diagnostic, |diagnostic, why| {
                diagnostic.note(format!("  because: {why}"))
            })
        }
        ErrorKind::Abrupt(reason) => Diagnostic::new(unhandled(reason)),
        ErrorKind::Interrupted => bounds::interruption().unwrap_or_else(|| Diagnostic::new(error)),
        _ => Diagnostic::new(error),
    };
    locate(diagnostic, error, sources)
}

/// Underlines the place of `error` in the program, and in a note any other at which it happened.
pub(crate) fn locate(diagnostic: Diagnostic, error: &Error, sources: &Sources) -> Diagnostic {
    let Some(program_span) = error.program_span else {
        return diagnostic.at(sources, error.span);
    };
    let note = Diagnostic::new("it happened inside this definition").at(sources, error.span);
    diagnostic.at(sources, program_span).related(note)
}

/// The note of where an uncaught exception came from, which follows the language's own line.
pub(crate) fn origin(error: &Error, sources: &Sources) -> Option<Diagnostic> {
    let uncaught = error.uncaught.as_ref()?;
    let origin = Diagnostic::new("the exception was raised here").at(sources, uncaught.span?);
    Some(uncaught.remark.iter().fold(origin, Diagnostic::note))
}

/// The advice for an unknown name.
pub(crate) fn suggest(close: Option<Symbol>) -> String {
    match close {
        Some(name) => format!("did you mean `{name}`?"),
        None => "`funcons doc` lists every name".into(),
    }
}

fn application(funcon: Symbol, arguments: &[Value]) -> String {
    if arguments.is_empty() {
        return funcon.to_string();
    }
    let shown = arguments
        .iter()
        .take(ARGUMENTS)
        .map(|value| abbreviate(value, SHOWN));
    let more =
        (arguments.len() > ARGUMENTS).then(|| format!("… {} more", arguments.len() - ARGUMENTS));
    format!("{funcon}({})", Vec::from_iter(shown.chain(more)).join(", "))
}

/// The message for an abrupt end that the program did not handle.
pub(crate) fn unhandled(reason: &Value) -> String {
    match reason.data_fields("thrown") {
        Some([exception]) => format!("uncaught exception: {}", abbreviate(exception, SHOWN)),
        _ if reason.data_fields("failed").is_some() => {
            "uncaught failure: the program failed".into()
        }
        _ => format!(
            "unhandled abrupt termination: {}",
            abbreviate(reason, SHOWN)
        ),
    }
}
