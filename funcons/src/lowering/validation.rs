//! Finds unknown funcons and wrong numbers of arguments before anything runs.

use crate::registry::{Behaviour, Signature};
use crate::{Error, ErrorKind, Registry, Symbol, Term, TermKind};

pub(crate) fn validate(term: &Term, registry: &Registry) -> Result<(), Error> {
    let mut pending = vec![(term, None)];
    while let Some((term, outer_span)) = pending.pop() {
        let span = term.span().or(outer_span);
        pending.extend(
            term.arguments()
                .iter()
                .rev()
                .map(|argument| (argument, span)),
        );
        if let Some(name) = term.head() {
            application(name, term.arguments(), registry).map_err(|kind| {
                let name_only = |span: crate::Span| crate::Span {
                    end: span.end.min(span.start + name.bytes().len() as u32),
                    ..span
                };
                let is_unknown =
                    matches!(kind, ErrorKind::UnknownFuncon { .. }) && term.span().is_some();
                kind.at(if is_unknown {
                    span.map(name_only)
                } else {
                    span
                })
            })?;
        }
    }
    Ok(())
}

pub(super) fn unknown(name: Symbol, registry: &Registry) -> ErrorKind {
    ErrorKind::UnknownFuncon {
        name,
        suggestion: registry.suggest(&name.text()),
    }
}

fn application(name: Symbol, arguments: &[Term], registry: &Registry) -> Result<(), ErrorKind> {
    let funcon = registry
        .get(name)
        .filter(|funcon| !funcon.is_internal())
        .ok_or_else(|| unknown(name, registry))?;
    if let Behaviour::Entity(_) = funcon.behaviour() {
        return Err(ErrorKind::Malformed(format!(
            "`{name}` is an entity, not a funcon"
        )));
    }
    let signature = funcon.shape();
    let (mut written, mut certain) = (0, 0);
    let mut pending: smallvec::SmallVec<[&Term; 8]> = arguments.iter().collect();
    while let Some(argument) = pending.pop() {
        if let TermKind::Sequence(parts) = argument.kind() {
            pending.extend(parts);
            continue;
        }
        let shape = argument
            .head()
            .and_then(|name| registry.get(name))
            .map(|funcon| funcon.shape());
        written += 1;
        certain +=
            usize::from(shape.is_none_or(|shape| shape.gives_one_value && !shape.passes_result_on));
    }
    // Values may arrive in sequences whose length only the run shows; computations cannot.
    let is_exact =
        certain == written || signature.parameters.iter().any(|parameter| parameter.lazy);
    let fits = if is_exact {
        signature.admits(written)
    } else {
        signature.maximum().is_none_or(|most| certain <= most)
    };
    if fits {
        Ok(())
    } else {
        Err(wrong_count(name, signature, written))
    }
}

pub(super) fn wrong_count(funcon: Symbol, signature: &Signature, found: usize) -> ErrorKind {
    let noun = |count| if count == 1 { "argument" } else { "arguments" };
    let expected = match (signature.minimum(), signature.maximum()) {
        (0, Some(0)) => "no arguments".into(),
        (least, None) => format!("at least {least} {}", noun(least)),
        (least, Some(most)) if least == most => format!("{most} {}", noun(most)),
        (0, Some(most)) => format!("at most {most} {}", noun(most)),
        (least, Some(most)) => format!("{least} to {most} arguments"),
    };
    ErrorKind::ArgumentCount {
        funcon,
        expected,
        found,
    }
}

#[cfg(test)]
mod tests {
    use crate::library::testing::check;

    #[test]
    fn malformed_terms_are_refused_before_anything_runs() {
        check(&[
            (
                "sequential(print 1, prnt 2)",
                "error: unknown funcon `prnt`",
            ),
            (
                "choice(1, not(true, false))",
                "error: `not` takes 1 argument, but is given 2",
            ),
            (
                "else(1)",
                "error: `else` takes at least 2 arguments, but is given 1",
            ),
            (
                "give((1, 2), given)",
                "error: `give` takes 2 arguments, but is given 3",
            ),
            ("store", "error: `store` is an entity, not a funcon"),
        ]);
    }

    #[test]
    fn a_computed_sequence_is_counted_when_it_runs() {
        check(&[
            ("integer-subtract(tuple-elements tuple(3, 1))", "2"),
            (
                "integer-subtract(tuple-elements tuple(3))",
                "stuck integer-subtract",
            ),
            (
                "apply(tuple-elements tuple(function closure given, 1))",
                "1",
            ),
            (
                "apply(tuple-elements tuple(function closure given))",
                "stuck apply",
            ),
        ]);
    }
}
