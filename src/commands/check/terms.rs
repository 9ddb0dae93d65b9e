//! The mistakes in a funcon term that the machine would refuse before it ran anything.

use funcons::{Category, ErrorKind, Machine, Options, Registry, Term, TermKind};

use crate::diagnostic::Diagnostic;
use crate::language::abilities::Finding;
use crate::language::fct;
use crate::source::Sources;

/// Each may take a pass over all names, for a suggestion.
const MOST_FINDINGS: usize = 200;

/// The unknown funcons and wrong numbers of arguments in the term `source`, by position.
pub(crate) fn check(
    sources: &Sources,
    source: u32,
    registry: &Registry,
) -> Result<Vec<Finding>, Diagnostic> {
    let (term, machine) = (
        fct::parse(sources, source)?,
        Machine::new(registry, Options::default()),
    );
    let suspects = term.subterms().filter(|part| is_suspect(part, registry));
    let found = suspects.filter_map(|part| refusal(part, &machine, registry));
    let mut findings = Vec::from_iter(found.take(MOST_FINDINGS));
    findings.sort_by_key(|finding| finding.span.start);
    Ok(findings)
}

/// Whether it is anything but a funcon with a number of arguments that it plainly takes.
fn is_suspect(term: &Term, registry: &Registry) -> bool {
    term.head().is_some_and(|name| {
        registry.get(name).is_none_or(|funcon| {
            funcon.category() == Category::Entity || !funcon.arity().contains(&heads(term).len())
        })
    })
}

/// The arguments of a term, without their own arguments and positions.
fn heads(term: &Term) -> Vec<Term> {
    let (mut pending, mut heads) = (Vec::from_iter(term.arguments()), Vec::new());
    while let Some(argument) = pending.pop() {
        match argument.kind() {
            TermKind::Sequence(parts) => pending.extend(parts),
            _ => heads.push(argument.head().map_or(Term::literal(0), Term::name)),
        }
    }
    heads
}

/// What the machine says of the outermost funcon of a term.
///
/// It stops at the first mistake, so it is shown that funcon alone. A name that it cannot know
/// follows, and keeps it from compiling anything.
fn refusal(term: &Term, machine: &Machine, registry: &Registry) -> Option<Finding> {
    let (name, whole) = (term.head()?, term.span()?);
    let nowhere = funcons::Span {
        source: !whole.source,
        ..whole
    };
    let arguments = heads(term).into_iter().map(|head| head.at(nowhere));
    let alone = Term::sequence([Term::apply(name, arguments).at(whole), Term::name("?")]);
    let error = machine.show_core(&alone).err()?;
    let span = error.span.filter(|span| span.source == whole.source)?;
    let (kind, note) = match error.kind {
        ErrorKind::UnknownFuncon { suggestion, .. } => {
            let close = suggestion.map(|name| {
                (
                    "suggestion",
                    name.to_string(),
                    format!("did you mean `{name}`?"),
                )
            });
            ("unknown-name", close)
        }
        ErrorKind::ArgumentCount { funcon, .. } => {
            let signature = registry.get(funcon)?.signature();
            (
                "wrong-arity",
                Some((
                    "signature",
                    signature.into(),
                    format!("signature: {signature}"),
                )),
            )
        }
        _ => ("misplaced-entity", None),
    };
    let mut finding = Finding::new(kind, span, &error);
    finding.is_error = true;
    finding.details.push(("name", name.text().into()));
    if let Some((member, value, note)) = note {
        finding.details.push((member, value.into()));
        finding.notes.push(note);
    }
    Some(finding)
}
