//! The report of a run that is not a test: a section for the result and for each entity.

use funcons::Value;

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
        if let Some(values) = run.mutable(name) {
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
    let values = run.output.as_ref()?;
    if request.lists("hide-output-entity", OUTPUT) {
        return None;
    }
    let raw = request.has("format-string-outputs");
    let text = raw.then(|| values.iter().map(notation::string).collect());
    Some(
        text.flatten()
            .unwrap_or_else(|| notation::entity(values) + "\n"),
    )
}
