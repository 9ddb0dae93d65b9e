//! Calls of `Printf` and `Scanf`.

use super::Author;
use super::code::{Code, application, atom};
use super::types::{Type, curried, scalar};

/// Each with the types of its arguments. `Scanf` has the first six too.
const CONVERSIONS: [(&str, &[&str]); 13] = [
    ("%d", &["int"]),
    ("%s", &["string"]),
    ("%f", &["float"]),
    ("%c", &["char"]),
    ("%B", &["bool"]),
    ("%S", &["string"]),
    ("%04x", &["int"]),
    ("%-8s", &["string"]),
    ("%.2e", &["float"]),
    ("%*d", &["int", "int"]),
    ("%.*f", &["int", "float"]),
    ("%%", &[]),
    ("%!", &[]),
];

impl Author {
    pub fn formatting(&mut self, goal: &Type, depth: u32) -> Code {
        let is_direct = ["string", "unit"].contains(&goal.name());
        if !is_direct && self.random.one_in(2) {
            let (format, types) = self.format(&CONVERSIONS[..6]);
            let receiver = self.expression(&curried(&types, goal), false, depth);
            let arguments = [atom("\"\""), quoted(&format), receiver];
            return application("Scanf.sscanf", arguments);
        }
        let (mut format, mut types) = self.format(&CONVERSIONS);
        let mut arguments = Vec::new();
        let function = match goal.name() {
            "unit" => self.random.pick(&["Printf.printf", "Printf.eprintf"]),
            "string" => "Printf.sprintf",
            _ => {
                let receiver = curried(&[scalar("string")], goal);
                arguments.push(self.expression(&receiver, false, depth));
                "Printf.ksprintf"
            }
        };
        if goal.name() != "unit" && self.random.one_in(3) {
            let shown = self.handy_type();
            let printer = curried(&[scalar("unit"), shown.clone()], &scalar("string"));
            format += "%a";
            types.extend([printer, shown]);
        }
        arguments.push(quoted(&format));
        arguments.extend(types.iter().map(|ty| self.expression(ty, false, 0)));
        application(function, arguments)
    }

    fn format(&mut self, conversions: &[(&'static str, &[&str])]) -> (String, Vec<Type>) {
        let chosen = self.several(1..=3, |author| author.random.pick(conversions));
        let (texts, types): (Vec<_>, Vec<_>) = chosen.into_iter().unzip();
        let types = types.concat().into_iter().map(scalar);
        (texts.join(" "), types.collect())
    }
}

fn quoted(format: &str) -> Code {
    atom(format!("\"{format}\""))
}
