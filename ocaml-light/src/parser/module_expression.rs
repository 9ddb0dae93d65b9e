//! Module expressions, and the items that define or open them.

use nom::{Parser, combinator::opt, sequence::preceded};

use super::{
    failure::{Parsed, expected, malformed, refuse},
    item::items,
    module_type::{functor_parameters, module_type},
    name::{capitalised_path, module_name},
    tokens::{Tokens, close, expect, nested, symbol},
};
use crate::{
    Feature,
    lexer::Class,
    tree::{FunctorParameter, ItemKind, ModuleExpr, ModuleExprKind},
};

/// `module M (X : S) : T = m`
pub(super) fn module_definition(keyword: Tokens<'_>) -> Parsed<'_, ItemKind> {
    let (colon, (name, parameters)) = (module_name, functor_parameters).parse(keyword.advance())?;
    let seal = opt(preceded(symbol(":"), module_type));
    let (rest, (ty, (), mut body)) = (seal, expect("="), module_expression).parse(colon)?;
    if let Some(ty) = ty {
        let sealed = ModuleExprKind::Sealed(Box::new(body), Box::new(ty));
        body = ModuleExpr::new(sealed, rest.since(colon.span()));
    }
    Ok((rest, ItemKind::Module(name, functor(parameters, body))))
}

/// `open m` or `open! m`
pub(super) fn opening(keyword: Tokens<'_>) -> Parsed<'_, ItemKind> {
    let input = keyword.advance().skip("!").0;
    if !input.is_full() {
        return match capitalised_path(input, "a module name")? {
            (rest, module) if rest.text() == "(" => refuse(Feature::Functors, module.span),
            (rest, module) => Ok((rest, ItemKind::Open(module))),
        };
    }
    let (rest, module) = module_expression(input)?;
    Ok(match &module.kind {
        ModuleExprKind::Path(path) => (rest, ItemKind::Open(path.clone())),
        _ => (rest, ItemKind::OpenModule(module)),
    })
}

pub(super) fn module_expression(input: Tokens<'_>) -> Parsed<'_, ModuleExpr> {
    nested(input, |input| {
        if input.text() != "functor" {
            return applications(input);
        }
        let (rest, parameters) = functor_parameters(input.advance())?;
        if parameters.is_empty() {
            return expected(rest, "a parameter, as in `(X : S)`");
        }
        let (rest, body) = preceded(expect("->"), module_expression).parse(rest)?;
        rest.finish(input.span(), functor(parameters, body).into_kind())
    })
}

fn functor(parameters: Vec<FunctorParameter>, body: ModuleExpr) -> ModuleExpr {
    parameters.into_iter().rfold(body, |body, parameter| {
        let span = parameter.span.to(body.span);
        ModuleExpr::new(ModuleExprKind::Functor(parameter.into(), body.into()), span)
    })
}

fn applications(start: Tokens<'_>) -> Parsed<'_, ModuleExpr> {
    let (mut input, mut whole) = atom(start)?;
    while input.text() == "(" {
        let (rest, argument) = match input.advance().skip(")") {
            (rest, true) => (rest, None),
            _ => parenthesised.map(Box::new).map(Some).parse(input)?,
        };
        (input, whole) =
            rest.finish(start.span(), ModuleExprKind::Apply(whole.into(), argument))?;
    }
    // A phrase cannot follow without `;;`, so a name here was meant to belong.
    match (input.class(), input.text()) {
        (Class::Capitalised, _) | (_, "struct") => {
            malformed("the argument of a functor needs parentheses", input.span())
        }
        (_, ".") => expected(
            input.advance(),
            "a module name, which starts with a capital",
        ),
        _ => Ok((input, whole)),
    }
}

fn atom(input: Tokens<'_>) -> Parsed<'_, ModuleExpr> {
    match (input.class(), input.text()) {
        (Class::Capitalised, _) => {
            let (rest, path) = capitalised_path(input, "a module name")?;
            rest.finish(input.span(), ModuleExprKind::Path(path))
        }
        (_, "struct") => {
            let (rest, items) = items(input.advance(), "end")?;
            let (rest, ()) = close(rest, "end", input)?;
            rest.finish(input.span(), ModuleExprKind::Structure(items))
        }
        (_, "(") => parenthesised(input),
        _ => expected(input, "a module"),
    }
}

/// `(m)` or `(m : S)`
fn parenthesised(opener: Tokens<'_>) -> Parsed<'_, ModuleExpr> {
    let input = opener.advance();
    if input.text() == "val" {
        return refuse(Feature::FirstClassModules, input.span());
    }
    let seal = opt(preceded(symbol(":"), module_type));
    let (rest, (inner, ty)) = (module_expression, seal).parse(input)?;
    let (rest, ()) = close(rest, ")", opener)?;
    match ty {
        Some(ty) => rest.finish(
            opener.span(),
            ModuleExprKind::Sealed(inner.into(), ty.into()),
        ),
        None => Ok((rest, inner)),
    }
}
