//! Takes each request to the code for its kind of document.

use lsp_server::ErrorCode;
use lsp_types::request::{self as asked, Request};
use lsp_types::{
    GotoDefinitionResponse, Hover, HoverContents, Location, TextDocumentIdentifier,
    TextDocumentPositionParams as Place,
};
use serde_json::{Value, json};

use super::document::{Document, Subject};
use super::names::{Names, colours, completion, declarations, outline, references, renaming};
use super::workspace::Workspace;

/// The error that answers a request.
pub(super) struct Refusal(pub(super) ErrorCode, pub(super) String);

/// A request that is understood may still fail, for a reason that the user is shown.
type Outcome<R> = Result<<R as Request>::Result, String>;

pub(super) fn answer(
    workspace: &mut Workspace,
    method: &str,
    mut params: Value,
) -> Result<Value, Refusal> {
    workspace.visit(serde_json::from_value(params["textDocument"]["uri"].clone()).ok());
    if let (asked::References::METHOD, Value::Object(members)) = (method, &mut params) {
        (members.entry("context")).or_insert(json!({"includeDeclaration": true}));
    }
    match method {
        asked::HoverRequest::METHOD => typed::<asked::HoverRequest>(params, |it| {
            Ok(hover(workspace, &it.text_document_position_params))
        }),
        asked::GotoDefinition::METHOD => typed::<asked::GotoDefinition>(params, |it| {
            let found = definition(workspace, &it.text_document_position_params);
            Ok(found
                .filter(|it| !it.is_empty())
                .map(GotoDefinitionResponse::Array))
        }),
        asked::References::METHOD => typed::<asked::References>(params, |it| {
            let place = names_at(workspace, &it.text_document_position);
            let with_declarations = it.context.include_declaration;
            Ok(place
                .and_then(|(names, at)| references::all(workspace, &names, at, with_declarations)))
        }),
        asked::DocumentHighlightRequest::METHOD => {
            typed::<asked::DocumentHighlightRequest>(params, |it| {
                let place = names_at(workspace, &it.text_document_position_params);
                Ok(place.and_then(|(names, at)| references::highlights(&names, at)))
            })
        }
        asked::PrepareRenameRequest::METHOD => typed::<asked::PrepareRenameRequest>(params, |it| {
            names_at(workspace, &it).map_or(Ok(None), |(names, at)| renaming::prepare(&names, at))
        }),
        asked::Rename::METHOD => typed::<asked::Rename>(params, |it| {
            let place = names_at(workspace, &it.text_document_position);
            place.map_or(Ok(None), |(names, at)| {
                renaming::rename(workspace, &names, at, &it.new_name)
            })
        }),
        asked::Completion::METHOD => typed::<asked::Completion>(params, |it| {
            let place = names_at(workspace, &it.text_document_position);
            let markup = &workspace.client.completion_markup;
            Ok(place.map(|(names, at)| completion::complete(&names, at, markup).into()))
        }),
        asked::DocumentSymbolRequest::METHOD => {
            typed::<asked::DocumentSymbolRequest>(params, |it| {
                let nests = workspace.client.nests_symbols;
                Ok(names(workspace, &it.text_document)
                    .map(|names| outline::of_document(&names, nests)))
            })
        }
        asked::WorkspaceSymbolRequest::METHOD => {
            typed::<asked::WorkspaceSymbolRequest>(params, |it| {
                Ok(Some(outline::of_workspace(workspace, &it.query)))
            })
        }
        asked::SemanticTokensFullRequest::METHOD => {
            typed::<asked::SemanticTokensFullRequest>(params, |it| {
                Ok(names(workspace, &it.text_document)
                    .map(|names| colours::tokens(&names, None).into()))
            })
        }
        asked::SemanticTokensRangeRequest::METHOD => {
            typed::<asked::SemanticTokensRangeRequest>(params, |it| {
                let names = names(workspace, &it.text_document);
                Ok(names.map(|names| colours::tokens(&names, Some(it.range)).into()))
            })
        }
        _ => Err(Refusal(
            ErrorCode::MethodNotFound,
            format!("unknown method `{method}`"),
        )),
    }
}

fn typed<R: Request>(
    params: Value,
    work: impl FnOnce(R::Params) -> Outcome<R>,
) -> Result<Value, Refusal> {
    let refusal = |code| move |error: serde_json::Error| Refusal(code, error.to_string());
    let params = serde_json::from_value(params).map_err(refusal(ErrorCode::InvalidParams))?;
    let result = work(params).map_err(|why| Refusal(ErrorCode::RequestFailed, why))?;
    serde_json::to_value(result).map_err(refusal(ErrorCode::InternalError))
}

fn names(workspace: &Workspace, document: &TextDocumentIdentifier) -> Option<Names> {
    workspace.document(&document.uri)?.names()
}

fn names_at(workspace: &Workspace, place: &Place) -> Option<(Names, u32)> {
    let (document, offset) = document_at(workspace, place)?;
    Some((document.names()?, offset))
}

fn document_at<'w>(workspace: &'w Workspace, place: &Place) -> Option<(&'w Document, u32)> {
    let document = workspace.document(&place.text_document.uri)?;
    Some((document, document.file.offset(place.position)))
}

fn hover(workspace: &Workspace, place: &Place) -> Option<Hover> {
    let (document, offset) = document_at(workspace, place)?;
    let (span, card) = match &document.subject {
        Subject::Units(units) => units.hover(document.file.pointed_at(offset))?,
        Subject::Specified(_) => document.phrase_at(offset).map(|it| (it.span, it.card()))?,
        _ => declarations::hover(&document.names()?, offset)?,
    };
    Some(Hover {
        contents: HoverContents::Markup(card.render(workspace.client.hover_markup.clone())),
        range: Some(document.file.range(span)),
    })
}

fn definition(workspace: &Workspace, place: &Place) -> Option<Vec<Location>> {
    let (document, offset) = document_at(workspace, place)?;
    match document.names() {
        Some(names) => declarations::definition(&names, offset, &workspace.library),
        None => Some(document.phrase_at(offset)?.locations()),
    }
}
