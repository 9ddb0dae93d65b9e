//! The operations that make the reports of a [trace](crate::trace).

use crate::registry::trace::{Event, Origin, State, Step, Tracer};
use crate::terms::value::Kind;
use crate::{Context, Fault, Funcon, Value};

pub(super) fn funcons() -> Vec<Funcon> {
    vec![
        Funcon::effect(
            "%enter(_:values) : =>values",
            "",
            |context: &mut Context, step: Value| {
                let step: &Step = step.unboxed().ok_or(Fault::Stuck)?;
                let tracer = context.state::<Tracer>();
                tracer.abrupt_origin = Origin::default();
                let ticket = tracer.enter(step);
                report(context, Event::Enter(step)).map(|()| ticket)
            },
        ),
        Funcon::effect(
            "%argument(_:values, _:values, _:values*) : =>null-type",
            "",
            |context: &mut Context, ticket: i64, index: i64, values: Vec<Value>| match return_to(
                context, ticket,
            )? {
                true => report(context, Event::Argument(index as usize, &values)),
                false => Ok(()),
            },
        ),
        Funcon::effect(
            "%leave(_:values, _:values*) : =>null-type",
            "",
            |context: &mut Context, ticket: i64, values: Vec<Value>| {
                context.state::<Tracer>().abrupt_origin = Origin::default();
                close(context, ticket, Event::Leave(&values))
            },
        ),
        Funcon::effect(
            "%abrupt(_:values, _:values, _:values) : =>null-type",
            "",
            |context: &mut Context, ticket: i64, step: Value, reason: Value| {
                let &Step {
                    span, program_span, ..
                } = step.unboxed().ok_or(Fault::Stuck)?;
                context
                    .state::<Tracer>()
                    .abrupt_origin
                    .pass(Origin { span, program_span });
                close(context, ticket, Event::Abrupt(&reason))
            },
        ),
        Funcon::operation(
            "%has-position(_:values) : =>booleans",
            "",
            |value: Value| {
                let origin = value.tag().is(Kind::Function).then(|| value.origin());
                (origin.flatten()).is_some_and(|origin| origin.term.span().is_some())
            },
        ),
        Funcon::effect(
            "%forget-origin : =>null-type",
            "",
            |context: &mut Context| {
                context.state::<Tracer>().abrupt_origin = Origin::default();
            },
        ),
        Funcon::effect(
            "%note-origin(_:values) : =>null-type",
            "",
            |context: &mut Context, origin: Value| {
                let origin = origin.unboxed().copied().unwrap_or_default();
                context.state::<Tracer>().abrupt_origin.pass(origin);
            },
        ),
    ]
}

fn report(context: &mut Context, event: Event) -> Result<(), Fault> {
    let is_reported = context
        .state::<Tracer>()
        .open
        .last()
        .is_some_and(|own| own.is_reported);
    if is_reported {
        Ok(context.host.observe(event, State(context.entities))?)
    } else {
        Ok(())
    }
}

/// Abandons what is open inside the step with this ticket. False if that step is no longer open.
fn return_to(context: &mut Context, ticket: i64) -> Result<bool, Fault> {
    let Some(depth) = context.state::<Tracer>().depth(ticket) else {
        return Ok(false);
    };
    while context.state::<Tracer>().open.len() > depth {
        end(context, Event::Abandon)?;
    }
    Ok(true)
}

fn close(context: &mut Context, ticket: i64, event: Event) -> Result<(), Fault> {
    match return_to(context, ticket)? {
        true => end(context, event),
        false => Ok(()),
    }
}

/// Ends the innermost step.
fn end(context: &mut Context, event: Event) -> Result<(), Fault> {
    report(context, event)?;
    context.state::<Tracer>().open.pop();
    Ok(())
}

#[cfg(test)]
mod tests {
    use std::io;

    use pretty_assertions::assert_eq;

    use super::*;
    use crate::library::testing::REGISTRY;
    use crate::{Host, Machine, Options, Span, Term, syntax};

    struct Log(String);

    impl Host for Log {
        fn print(&mut self, _: &Value) -> io::Result<()> {
            Ok(())
        }

        fn read(&mut self) -> io::Result<Option<Value>> {
            Ok(None)
        }

        fn observe(&mut self, event: Event, _: State) -> io::Result<()> {
            self.0 += &match event {
                Event::Enter(step) => format!("({} ", step.funcon),
                Event::Argument(index, values) => format!("{index}={values:?} "),
                Event::Leave(values) => format!("-> {values:?}) "),
                Event::Abrupt(reason) => format!("!{reason}) "),
                Event::Abandon => "?) ".into(),
            };
            Ok(())
        }
    }

    fn trace(source: &str) -> (String, Option<Span>) {
        let (term, mut log) = (syntax::parse_term(source, 0).unwrap(), Log(String::new()));
        let options = Options {
            trace: true,
            ..Options::default()
        };
        let result = REGISTRY.with(|registry| Machine::new(registry, options).run(&term, &mut log));
        (
            log.0.trim().into(),
            result.err().and_then(|error| error.span),
        )
    }

    #[test]
    fn steps_nest_with_their_arguments_and_results() {
        assert_eq!(
            trace("give(1, else(fail, int-add(given, 2)))").0,
            "(give 0=[1] (else (fail !failed) (integer-add (given -> [1]) 0=[1] 1=[2] -> [3]) -> [3]) -> [3])"
        );
    }

    #[test]
    fn each_component_is_matched_in_a_step_of_its_own() {
        let (log, _) = trace("match([1], [2])");
        assert!(
            log.ends_with("1=[[2]] (match 0=[1, 2] !failed) !failed)"),
            "{log}"
        );
    }

    #[test]
    fn an_abrupt_end_keeps_the_position_where_it_began() {
        assert_eq!(trace("[[throw 1]]").1.map(|span| span.start), Some(2));
    }

    #[test]
    fn one_source_can_be_traced_alone() {
        let parse = |text, source| syntax::parse_term(text, source).unwrap();
        let untraced = parse("give(match([1], [1]), int-add(1, 2))", 1);
        let term = Term::apply("match", [Term::apply("list", [untraced]), parse("[3]", 0)]);
        let (term, mut log) = (term.at(parse("1", 0).span()), Log(String::new()));
        REGISTRY
            .with(|registry| {
                Machine::new(registry, Options::default()).run_tracing(&term, 0, &mut log)
            })
            .unwrap();
        assert!(!log.0.contains("give") && !log.0.contains("integer-add"));
        assert!(log.0.contains("(match 0=[3, 3]"), "{}", log.0);
    }

    #[test]
    fn a_library_calls_back_in_a_step_of_its_own_only_on_request() {
        let source = "apply(apply(curry function closure 3, 1), 2)";
        let (term, mut log) = (syntax::parse_term(source, 0).unwrap(), Log(String::new()));
        let options = Options {
            trace: true,
            trace_callbacks: true,
            ..Options::default()
        };
        (REGISTRY.with(|registry| Machine::new(registry, options).run(&term, &mut log))).unwrap();
        let callback = "(apply 0=[function(closure(3))] 1=[tuple(1, 2)] -> [3]) ";
        assert!(log.0.ends_with(&format!("1=[2] {callback}-> [3]) ")));
        assert_eq!(log.0.replace(callback, "").trim(), trace(source).0);
    }

    #[test]
    fn an_abandoned_step_that_goes_on_does_not_speak_for_another() {
        let (log, _) = trace(
            "give(delimit-cc [int-add(1, control function closure given)],
               [[resume-continuation(given, 2)]])",
        );
        let end = "1=[2] -> [[3]]) 0=[[3]] -> [[[3]]]) 0=[[[3]]] -> [[[[3]]]]) -> [[[[3]]]])";
        assert!(log.ends_with(end), "{log}");
    }

    #[test]
    fn steps_that_control_leaves_are_closed() {
        let (log, _) = trace("delimit-cc [control function closure 1]");
        assert!(log.ends_with("?) ?) -> [1])"), "{log}");
    }
}
