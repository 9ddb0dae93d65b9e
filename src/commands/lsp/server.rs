//! Takes the messages in order, from `initialize` to `exit`.

use std::collections::VecDeque;
use std::io::{self, Write};
use std::sync::mpsc::{Receiver, RecvTimeoutError};
use std::time::Duration;

use lsp_server::{ErrorCode, Message, Notification, Request, Response};
use lsp_types::notification::{self as notified, Notification as _};
use lsp_types::request::{self as asked, Request as _};
use lsp_types::{MessageType, ShowMessageParams};
use serde_json::{Value, from_value, json};

use super::capabilities::Client;
use super::requests::{self, Refusal};
use super::settings::Settings;
use super::transport::Frame;
use super::uri;
use super::workspace::{Workspace, guarded};

/// How long it waits for a message before it looks at the disk again.
const PATIENCE: Duration = Duration::from_secs(1);

struct Server<'a, W> {
    out: &'a mut W,
    /// Present between `initialize` and `shutdown`.
    workspace: Option<Workspace>,
    was_shut_down: bool,
    /// What has arrived and is yet to be taken.
    waiting: VecDeque<Frame>,
}

/// Serves until `exit` or the end of the input, and gives whether `shutdown` came first.
pub(super) fn serve(incoming: &Receiver<Frame>, out: &mut impl Write) -> io::Result<bool> {
    let mut server = Server {
        out,
        workspace: None,
        was_shut_down: false,
        waiting: VecDeque::new(),
    };
    loop {
        server.waiting.extend(incoming.try_iter());
        // Only the last of a burst of edits is checked.
        if server.waiting.is_empty() {
            server.publish()?;
            match incoming.recv_timeout(PATIENCE) {
                Ok(frame) => server.waiting.push_back(frame),
                Err(RecvTimeoutError::Timeout) => {}
                Err(RecvTimeoutError::Disconnected) => break,
            }
            continue;
        }
        match server.waiting.pop_front() {
            Some(Ok(Message::Notification(it))) if it.method == notified::Exit::METHOD => break,
            Some(Ok(Message::Notification(notification))) => server.take(notification)?,
            Some(Ok(Message::Request(request))) => server.answer(request)?,
            Some(Err(malformed)) => malformed.answer(server.out)?,
            Some(Ok(Message::Response(_))) | None => {}
        }
    }
    Ok(server.was_shut_down)
}

impl<W: Write> Server<'_, W> {
    fn notify<N: notified::Notification>(&mut self, parameters: N::Params) -> io::Result<()> {
        Message::from(Notification::new(N::METHOD.into(), parameters)).write(self.out)
    }

    /// Brings the workspace up to date, and tells the editor what has changed.
    fn publish(&mut self) -> io::Result<()> {
        let Some(workspace) = &mut self.workspace else {
            return Ok(());
        };
        let reports = guarded(|| workspace.refresh()).unwrap_or_default();
        for message in workspace.take_complaints() {
            let typ = MessageType::WARNING;
            self.notify::<notified::ShowMessage>(ShowMessageParams { typ, message })?;
        }
        (reports.into_iter()).try_for_each(|it| self.notify::<notified::PublishDiagnostics>(it))?;
        self.workspace.iter_mut().for_each(Workspace::tidy);
        Ok(())
    }

    fn answer(&mut self, request: Request) -> io::Result<()> {
        let cancels = |frame: &Frame| {
            matches!(frame, Ok(Message::Notification(it)) if it.method == notified::Cancel::METHOD
                && from_value(it.params["id"].clone()).ok().as_ref() == Some(&request.id))
        };
        let outcome = if self.waiting.iter().any(cancels) {
            Err(Refusal(ErrorCode::RequestCanceled, "cancelled".into()))
        } else {
            self.publish()?;
            self.outcome(&request.method, request.params)
        };
        let response = match outcome {
            Ok(result) => Response::new_ok(request.id, result),
            Err(Refusal(code, message)) => Response::new_err(request.id, code as i32, message),
        };
        Message::from(response).write(self.out)
    }

    fn outcome(&mut self, method: &str, mut params: Value) -> Result<Value, Refusal> {
        use ErrorCode::{InternalError, InvalidRequest, ServerNotInitialized};
        mend(&mut params);
        let (code, why) = match (method, &mut self.workspace) {
            _ if self.was_shut_down => (InvalidRequest, "the server has been shut down"),
            (asked::Initialize::METHOD, None) => return Ok(self.initialize(&params)),
            (asked::Initialize::METHOD, _) => (InvalidRequest, "`initialize` comes only once"),
            (_, None) => (ServerNotInitialized, "`initialize` must come first"),
            (asked::Shutdown::METHOD, _) => {
                (self.workspace, self.was_shut_down) = (None, true);
                return Ok(Value::Null);
            }
            (_, Some(workspace)) => match guarded(|| requests::answer(workspace, method, params)) {
                Some(outcome) => return outcome,
                None => (InternalError, "the request met a defect of the server"),
            },
        };
        Err(Refusal(code, why.into()))
    }

    fn initialize(&mut self, parameters: &Value) -> Value {
        let client = Client::new(&parameters["capabilities"]);
        let workspace = self
            .workspace
            .insert(Workspace::new(client, Settings::new(parameters)));
        workspace.configure(&parameters["initializationOptions"]);
        workspace.client.offer()
    }

    /// Any other notification, such as of a changed file, only makes it look at the disk.
    fn take(&mut self, Notification { method, mut params }: Notification) -> io::Result<()> {
        let Some(workspace) = &mut self.workspace else {
            return Ok(());
        };
        mend(&mut params);
        let taken = match method.as_str() {
            notified::DidOpenTextDocument::METHOD => {
                from_value(params).map(|it| workspace.open(it))
            }
            notified::DidChangeTextDocument::METHOD => {
                from_value(params).map(|it| workspace.change(it))
            }
            notified::DidCloseTextDocument::METHOD => {
                from_value(params).map(|it| workspace.close(it))
            }
            notified::DidChangeConfiguration::METHOD => {
                workspace.configure(&params["settings"]);
                Ok(())
            }
            notified::DidChangeWorkspaceFolders::METHOD => {
                workspace.settings.change_folders(&params["event"]);
                Ok(())
            }
            _ => Ok(()),
        };
        taken.or_else(|error| {
            let typ = MessageType::ERROR;
            let message = format!("`{method}` is ignored: {error}");
            self.notify::<notified::LogMessage>(lsp_types::LogMessageParams { typ, message })
        })
    }
}

/// Makes up for what a simple client leaves unescaped, or leaves out though it has a plain default.
fn mend(parameters: &mut Value) {
    let Some(Value::Object(document)) = parameters.get_mut("textDocument") else {
        return;
    };
    document.get_mut("uri").into_iter().for_each(uri::mend);
    for (member, default) in [("version", json!(0)), ("languageId", json!(""))] {
        let value = document.entry(member).or_insert(Value::Null);
        if value.is_null() {
            *value = default;
        }
    }
}
