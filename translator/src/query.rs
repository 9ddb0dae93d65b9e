//! Matching one pattern to one value, by running a term.

use std::fmt;
use std::rc::Rc;

use funcons::{Host, Machine, Span, Term, Value};
use ocaml_light::syntax::Pattern;

use crate::explain::{Explanation, Recorder, account};
use crate::semantics::Translator;
use crate::terms::{self, bound, funcon, id, named};
use crate::{Error, Source, Warning};

/// A match of a pattern to a value, translated and ready to run.
#[derive(Clone, Debug)]
pub struct Query {
    term: Term,
    pattern: Rc<Pattern>,
    /// The number of the pattern's source.
    source: u32,
    guard: Option<Span>,
    warnings: Vec<Warning>,
}

/// A variable that a successful match binds. It displays as `x = 1`.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Binding {
    /// The variable.
    pub name: String,
    /// Its value.
    pub value: Value,
    /// Its value in OCaml syntax.
    pub text: String,
}

/// Translates the match of `pattern` to the expression `value`, after any `definitions`.
///
/// The pattern may end in a guard. Constructors and fields need no declaration.
///
/// # Errors
///
/// One of the sources is malformed, unsupported, or uses a value that nothing defines.
pub fn translate_match(
    pattern: Source,
    value: Source,
    definitions: Option<Source>,
) -> Result<Query, Error> {
    let (tested, guard) = pattern.parse_guarded_pattern()?;
    let subject = value.parse_expression()?;

    let mut translator = Translator::for_query(definitions.unwrap_or(value));
    let items = match definitions {
        Some(source) => {
            translator
                .define_or_evaluate_items(&source.parse_program()?)?
                .0
        }
        None => Vec::new(),
    };
    translator.read_from(value);
    let checked = translator.check_expression(&subject)?;
    let subject = translator.evaluate(&subject)?;
    translator.read_from(pattern);
    translator.check_case((&tested, guard.as_ref()), Some(&checked))?;
    let verdict = translator.test(subject, &tested, guard.as_ref(), report)?;
    Ok(Query {
        term: translator.interpret_with_result(items, verdict),
        source: pattern.span(tested.span).source,
        guard: guard.map(|guard| pattern.span(guard.span)),
        pattern: Rc::new(tested),
        warnings: translator.take_warnings(),
    })
}

/// The list of each variable's name, value and text.
fn report(mut variables: Vec<String>) -> Term {
    variables.sort();
    let entry = |name: &String| {
        let text = funcon("ocaml-light-to-string", [bound(name)]);
        terms::tuple([id(name), bound(name), text])
    };
    match variables.as_slice() {
        [] => named("nil"),
        variables => terms::list(variables.iter().map(entry)),
    }
}

impl Query {
    /// What OCaml would refuse or warn of in the sources.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }

    /// The bindings, sorted by name, or `None` if the value does not match.
    ///
    /// # Errors
    ///
    /// The definitions, the value or the guard exit, raise an exception or get stuck.
    pub fn run(
        &self,
        machine: &mut Machine,
        host: &mut dyn Host,
    ) -> Result<Option<Vec<Binding>>, funcons::Error> {
        Ok(bindings(&machine.run(&self.term, host)?))
    }

    /// As [`Query::run`], with an account of what the machine did to match the pattern.
    ///
    /// The pattern's [`Source`] must have a number of its own.
    ///
    /// # Errors
    ///
    /// As for [`Query::run`].
    pub fn explain(
        &self,
        machine: &mut Machine,
        host: &mut dyn Host,
    ) -> Result<(Option<Vec<Binding>>, Explanation), funcons::Error> {
        let mut recorder = Recorder::new(host);
        let values = machine.run_tracing(&self.term, self.source, &mut recorder)?;
        let explanation = account(&recorder.finish(), &self.pattern, self.source, self.guard);
        Ok((bindings(&values), explanation))
    }
}

fn bindings(values: &[Value]) -> Option<Vec<Binding>> {
    let entries = values.first()?.as_list()?;
    Some(entries.iter().filter_map(Binding::read).collect())
}

impl Binding {
    fn read(entry: Value) -> Option<Self> {
        let [name, value, text] = entry.as_tuple()? else {
            return None;
        };
        Some(Self {
            name: name.to_text()?,
            value: value.clone(),
            text: String::from_utf8_lossy(&text.to_bytes()?).into_owned(),
        })
    }
}

impl fmt::Display for Binding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} = {}", self.name, self.text)
    }
}
