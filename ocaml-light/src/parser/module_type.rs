//! Module types. From loosest to tightest: `functor`, `->`, `with`.

use nom::{Input, Parser, multi::separated_list1, sequence::preceded};

use super::{
    failure::{Parsed, expected},
    module_expression::module_expression,
    name::{capitalised_path, extended_module, lowercase, module_name, qualify},
    specification::specifications,
    tokens::{Tokens, close, expect, nested, symbol},
    type_definition::type_refinement,
};
use crate::{
    lexer::Class,
    tree::{FunctorParameter, ModuleType, ModuleTypeKind, Path, Refinement, RefinementKind},
};

pub(super) fn module_type(input: Tokens<'_>) -> Parsed<'_, ModuleType> {
    nested(input, |input| {
        let (rest, parameters) = match input.text() {
            "functor" if input.ahead(1).text == "(" => functor_parameters(input.advance())?,
            "functor" => return expected(input.advance(), "a parameter, as in `(X : S)`"),
            _ => match refined(input)? {
                (rest, ty) if rest.text() == "->" => {
                    let (name, span) = (None, ty.span);
                    let ty = Some(ty);
                    (rest, vec![FunctorParameter { name, ty, span }])
                }
                whole => return Ok(whole),
            },
        };
        let (rest, result) = preceded(expect("->"), module_type).parse(rest)?;
        rest.finish(input.span(), functor_type(parameters, result).into_kind())
    })
}

pub(super) fn functor_type(parameters: Vec<FunctorParameter>, result: ModuleType) -> ModuleType {
    parameters.into_iter().rfold(result, |result, parameter| {
        let span = parameter.span.to(result.span);
        ModuleType::new(
            ModuleTypeKind::Functor(parameter.into(), result.into()),
            span,
        )
    })
}

/// Any number of `(X : S)` and `()`.
pub(super) fn functor_parameters(mut input: Tokens<'_>) -> Parsed<'_, Vec<FunctorParameter>> {
    let mut parameters = Vec::new();
    while input.text() == "(" {
        let (rest, (name, ty)) = match input.ahead(1).text {
            ")" => (input.advance(), (None, None)),
            _ => (module_name, preceded(expect(":"), module_type).map(Some))
                .parse(input.advance())?,
        };
        let (rest, ()) = close(rest, ")", input)?;
        let span = rest.since(input.span());
        parameters.push(FunctorParameter { name, ty, span });
        input = rest;
    }
    Ok((input, parameters))
}

fn refined(start: Tokens<'_>) -> Parsed<'_, ModuleType> {
    let (mut input, mut ty) = atom(start)?;
    while input.text() == "with" {
        let (rest, refinements) =
            separated_list1(symbol("and"), refinement).parse(input.advance())?;
        (input, ty) = rest.finish(start.span(), ModuleTypeKind::With(ty.into(), refinements))?;
    }
    Ok((input, ty))
}

fn atom(input: Tokens<'_>) -> Parsed<'_, ModuleType> {
    let (rest, kind) = match input.text() {
        "sig" => {
            let (rest, specifications) = specifications(input.advance())?;
            (
                close(rest, "end", input)?.0,
                ModuleTypeKind::Signature(specifications),
            )
        }
        "(" => {
            let (rest, inner) = module_type(input.advance())?;
            return Ok((close(rest, ")", input)?.0, inner));
        }
        "module" => preceded((expect("type"), expect("of")), module_expression)
            .map(|module| ModuleTypeKind::Of(module.into()))
            .parse(input.advance())?,
        _ => module_type_path.map(ModuleTypeKind::Path).parse(input)?,
    };
    rest.finish(input.span(), kind)
}

/// `S` or `M.S`. The last name may be in lower case.
fn module_type_path(input: Tokens<'_>) -> Parsed<'_, Path> {
    const WHAT: &str = "a module type";
    if *input.class() != Class::Capitalised {
        return lowercase(input, WHAT).map(|(rest, name)| (rest, name.into()));
    }
    match extended_module(input)? {
        (rest, module) if rest.text() == "." => {
            lowercase(rest.advance(), WHAT).map(|(rest, name)| (rest, qualify(module, name)))
        }
        (_, path) if path.name.ends_with(')') => expected(input, WHAT),
        whole => Ok(whole),
    }
}

fn refinement(input: Tokens<'_>) -> Parsed<'_, Refinement> {
    let (rest, (target, is_destructive, kind)) = match (input.text(), input.ahead(1).text) {
        ("type", _) => type_refinement
            .map(|(target, ty, is_destructive)| {
                (target, is_destructive, RefinementKind::Type(ty.into()))
            })
            .parse(input)?,
        ("module", "type") => {
            let ty = (|input| nested(input, atom)).map(RefinementKind::ModuleType);
            (module_type_path, equation, ty).parse(input.take_from(2))?
        }
        ("module", _) => {
            let target = |input| capitalised_path(input, "a module name");
            (
                target,
                equation,
                extended_module.map(RefinementKind::Module),
            )
                .parse(input.advance())?
        }
        _ => return expected(input, "`type` or `module`"),
    };
    let refinement = Refinement {
        target,
        kind,
        is_destructive,
        span: rest.since(input.span()),
    };
    Ok((rest, refinement))
}

/// `=` or `:=`, and whether it is the second.
fn equation(input: Tokens<'_>) -> Parsed<'_, bool> {
    match input.text() {
        symbol @ ("=" | ":=") => Ok((input.advance(), symbol == ":=")),
        _ => expected(input, "`=` or `:=`"),
    }
}
