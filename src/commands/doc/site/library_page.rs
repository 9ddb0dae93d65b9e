//! The page of a section of the native library.

use cbs::ast::Token;
use cbs::index::Referent;
use funcons::Registry;

use super::html::escape;
use super::library::{Section, WIDTH, keyword, readable_definition};
use super::notation::{Look, snippet, written};
use super::prose::{self, Addresses};
use super::references::References;
use super::{typesetting, uses};

pub(super) fn page(references: &References, section: &Section, native: &Registry) -> String {
    let look = |text: &str, token: Token| {
        let funcon = native.get(written(text, token));
        let entry = funcon.and_then(|own| references.entry(Referent::Native(own.name())));
        entry.map(|own| references.link_to(own)).unwrap_or_default()
    };
    let (mut list, mut html) = (String::new(), String::new());
    for &funcon in &section.funcons {
        let Some(entry) = references.entry(Referent::Native(funcon.name())) else {
            continue;
        };
        let (keyword, own) = (keyword(funcon), references.link_to(entry));
        let name = own.around(&escape(&entry.name.text()));
        list += &format!("<li><span class=\"keyword\">{keyword}</span> {name}");

        let mut text = funcon.signature().to_owned();
        if let Some(definition) = readable_definition(funcon, WIDTH) {
            text += &format!("\n  ~> {}", definition.replace('\n', "\n     "));
        }
        let declared = Look {
            id: Some(entry.anchor.id.clone()),
            ..own.clone()
        };
        let body = snippet(&text, &|token| match token.span.start {
            0 => declared.clone(),
            _ => look(&text, token),
        });
        let uses = uses::html(references, &[entry], false);
        html += &typesetting::block(
            keyword,
            None,
            &format!("<div class=\"cbs\">{body}</div>"),
            &uses,
        );
        for alias in funcon.aliases() {
            let body = format!(
                "<div class=\"cbs\">{} = {name}</div>",
                own.around(&escape(&alias.text()))
            );
            html += &typesetting::block("Alias", None, &body, "");
        }
        let description = prose::html(funcon.description(), &Addresses::default(), &look);
        html += &format!("<div class=\"prose\">{description}</div>\n");
    }
    format!("<ul class=\"listed\">{list}</ul>\n{html}")
}
