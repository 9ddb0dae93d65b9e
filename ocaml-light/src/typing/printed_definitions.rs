//! Definitions of types, constructors and fields in OCaml's syntax.

use crate::types::{Declaration, Form, Head, Member, Position, Printer, Shape, Ty, Types};

/// The width beyond which a definition has a line for each member.
pub(super) const WIDTH: usize = 78;

/// The types in a declaration and in its inline records.
pub(super) fn parts(types: &Types, declaration: &Declaration) -> Vec<Ty> {
    let expand = |ty| match types.inline_record(ty) {
        Some(record) => types[record]
            .members
            .iter()
            .filter_map(|it| it.ty)
            .collect(),
        None => vec![ty],
    };
    declaration.parts().flat_map(expand).collect()
}

pub(super) fn definition(
    keyword: &str,
    types: &Types,
    declaration: &Declaration,
    printer: &mut Printer,
) -> String {
    let is_abstract = declaration.form == Form::Abstract;
    let is_open = is_abstract || declaration.form == Form::Extensible;
    let is_hidden = declaration.is_private || (is_open && declaration.manifest.is_none());
    let parameters = declaration.parameters.iter().zip(&declaration.variances);
    let parameters = Vec::from_iter(parameters.enumerate().map(|(index, (&ty, variance))| {
        let sign = match (variance.is_positive, variance.is_negative) {
            (true, false) if is_hidden => "+",
            (false, true) if is_hidden => "-",
            _ => "",
        };
        let is_promised = is_hidden && is_abstract && declaration.injective.contains(&index);
        format!(
            "{sign}{}{}",
            if is_promised { "!" } else { "" },
            printer.name(ty)
        )
    }));
    let mut text = heading(keyword, &parameters, &declaration.name);
    let private = if declaration.is_private {
        " private"
    } else {
        ""
    };
    if let Some(manifest) = declaration.manifest {
        let private = if is_abstract { private } else { "" };
        text += &format!(" ={private} {}", printer.show(manifest, Position::Alone));
    }
    let members = declaration.members.iter();
    let (flat, tall) = match declaration.form {
        Form::Extensible => (" ..".to_owned(), " ..".to_owned()),
        Form::Variant if declaration.members.is_empty() => (" |".to_owned(), " |".to_owned()),
        Form::Variant => {
            let all = Vec::from_iter(members.map(|each| constructor(types, each, printer)));
            (
                format!(" {}", all.join(" | ")),
                format!("\n    {}", all.join("\n  | ")),
            )
        }
        _ => {
            let all = Vec::from_iter(members.map(|each| field(each, printer)));
            (
                format!(" {{ {} }}", all.join(" ")),
                format!(" {{\n  {}\n}}", all.join("\n  ")),
            )
        }
    };
    if !is_abstract {
        text += &format!(" ={private}");
        text += if text.len() + flat.len() <= WIDTH {
            &flat
        } else {
            &tall
        };
    }
    for &parameter in &declaration.parameters {
        if !matches!(types.shape(parameter), Shape::Variable(_)) {
            let name = printer.name(parameter);
            text += &format!(" constraint {name} = {}", printer.unfold(parameter));
        }
    }
    text + if declaration.is_unboxed {
        " [@@unboxed]"
    } else {
        ""
    }
}

/// `type ('a, 'b) name`
pub(super) fn heading(keyword: &str, parameters: &[String], name: &str) -> String {
    match parameters {
        [] => format!("{keyword} {name}"),
        [only] => format!("{keyword} {only} {name}"),
        _ => format!("{keyword} ({}) {name}", parameters.join(", ")),
    }
}

pub(super) fn constructor(types: &Types, member: &Member, printer: &mut Printer) -> String {
    let name = if &*member.name == "::" {
        "(::)"
    } else {
        &member.name
    };
    let Some(ty) = member.ty else {
        return name.to_owned();
    };
    let arguments = match (types.inline_record(ty), types.shape(ty)) {
        (Some(record), _) => {
            let fields = types[record]
                .members
                .iter()
                .map(|each| field(each, printer));
            return format!("{name} of {{ {} }}", Vec::from_iter(fields).join(" "));
        }
        (_, Shape::Built(Head::Tuple, parts)) if member.arity > 1 => parts,
        _ => &[ty][..],
    };
    let arguments = arguments
        .iter()
        .map(|&ty| printer.show(ty, Position::Component));
    format!("{name} of {}", Vec::from_iter(arguments).join(" * "))
}

fn field(member: &Member, printer: &mut Printer) -> String {
    let mutable = if member.is_mutable { "mutable " } else { "" };
    let ty = member.ty.map(|ty| printer.scheme(&member.quantified, ty));
    format!("{mutable}{} : {};", member.name, ty.unwrap_or_default())
}
