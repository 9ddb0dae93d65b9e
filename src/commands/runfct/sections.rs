//! The report of a run that is not a test: a section for the result and for each entity.

use funcons::{Term, Value, View};

use super::arguments::Request;
use super::notation;
use super::run::{ABRUPTED, OUTPUT, Run};

pub(super) fn show(request: &Request, run: &mut Run) -> String {
    let output = output(request, run);
    if request.has("show-output-only") {
        return output.unwrap_or_default();
    }
    let mut report = match run.printed_result(request) {
        Ok(_) if request.has("hide-result") => String::new(),
        Ok(result) => format!("Result:\n{result}\n\n"),
        Err(exception) => exception,
    };
    let mut section = |kind: &str, name: &str, values: &[Value]| {
        report += &format!("{kind} Entity: {name}\n{}\n\n", notation::entity(values));
    };
    for name in request.names("display-mutable-entity") {
        if let Some(values) = run.machine.entity(name)
            && (!values.iter().all(is_empty) || is_initialised(name, request))
        {
            section("Mutable", name, &values);
        }
    }
    if let Some(reason) = run.abrupted()
        && !request.lists("hide-control-entity", ABRUPTED)
    {
        section("Control", ABRUPTED, std::slice::from_ref(reason));
    }
    for (name, values) in &run.inputs {
        if !values.is_empty() && !request.lists("hide-input-entity", name) {
            section("Input", name, values);
        }
    }
    report.extend(output.map(|output| format!("Output Entity: {OUTPUT}\n{output}\n")));
    report
}

fn output(request: &Request, run: &Run) -> Option<String> {
    if run.output.is_empty() || request.lists("hide-output-entity", OUTPUT) {
        return None;
    }
    let raw = request.has("format-string-outputs");
    let text = raw.then(|| run.output.iter().map(notation::string).collect());
    Some(
        text.flatten()
            .unwrap_or_else(|| notation::entity(&run.output) + "\n"),
    )
}

fn is_empty(value: &Value) -> bool {
    match value.view() {
        View::Map(map) => map.is_empty(),
        View::Set(set) => set.is_empty(),
        _ => false,
    }
}

/// Whether the term has a funcon that initialises `entity`: `runfct` shows none that was never set.
fn is_initialised(entity: &str, request: &Request) -> bool {
    let initialisers: &[&str] = match entity {
        "store" | "used-atom-set" => &[
            "initialise-binding",
            "initialise-linking",
            "initialise-storing",
            "init-storing",
            if entity == "store" {
                "store-clear"
            } else {
                "initialise-generating"
            },
        ],
        "memo-map" => &["initialise-memos"],
        "value-index" => &["initialise-index"],
        _ => &["multithread", "initialise-multithreading"],
    };
    let definitions = request.config.definitions.iter().map(|entry| &entry.term);
    let terms = request.config.term.iter().chain(definitions);
    let mut names = terms.flat_map(Term::subterms).filter_map(Term::head);
    names.any(|name| initialisers.contains(&&*name.text()))
}
