//! A small editor, which knows files by their names in a folder and places by their text.

use std::collections::{BTreeMap, HashMap};
use std::fs;
use std::path::{Path, PathBuf};

use serde_json::{Value, json};

use super::connection::Connection;
use crate::sandbox::{Outcome, Sandbox};

pub struct Editor {
    pub connection: Connection,
    folder: PathBuf,
    pub buffers: HashMap<String, String>,
    /// The latest of each file, and how many there have been in all.
    pub published: HashMap<String, Value>,
    pub publications: usize,
    pub messages: Vec<String>,
    pub capabilities: Value,
    /// The latest request's id, or change's version.
    count: u32,
}

pub fn list(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], Vec::as_slice)
}

pub fn text(value: &Value) -> &str {
    value.as_str().unwrap_or_default()
}

/// The position of a byte, in UTF-16 units.
pub fn position(text: &str, offset: usize) -> Value {
    let line = text[..offset].rsplit('\n').next().unwrap();
    json!({"line": text[..offset].matches('\n').count(), "character": line.encode_utf16().count()})
}

/// The offset of a position, which must be exactly at a character.
pub fn offset(text: &str, position: &Value) -> usize {
    let [line, column] = ["line", "character"].map(|it| position[it].as_u64().unwrap() as usize);
    let start = text.split_inclusive('\n').take(line).map(str::len).sum();
    let own = text[start..].split('\n').next().unwrap();
    let units = Vec::from_iter(own.encode_utf16());
    start + String::from_utf16(&units[..column]).unwrap().len()
}

impl Editor {
    /// One that has not said `initialize`.
    pub fn silent(folder: &Path) -> Self {
        Self {
            connection: Connection::start().unwrap(),
            folder: folder.components().collect(),
            buffers: HashMap::new(),
            published: HashMap::new(),
            publications: 0,
            messages: Vec::new(),
            capabilities: Value::Null,
            count: 0,
        }
    }

    /// One whose workspace is the sandbox.
    pub fn of(sandbox: &Sandbox) -> Self {
        Self::with(&sandbox.path(""), json!({}))
    }

    /// The `parameters` of `initialize` replace the usual ones.
    pub fn with(folder: &Path, parameters: Value) -> Self {
        let mut editor = Self::silent(folder);
        let mut all = json!({"rootUri": editor.uri(""), "capabilities": {}});
        (parameters.as_object().unwrap().iter()).for_each(|(name, it)| all[name] = it.clone());
        editor.capabilities = editor.request("initialize", all)["result"]["capabilities"].take();
        editor.notify("initialized", json!({}));
        editor
    }

    /// A name with a colon is a URI already.
    pub fn uri(&self, name: &str) -> String {
        let escape = |byte: u8| match byte.is_ascii_alphanumeric() || b"/-._".contains(&byte) {
            true => char::from(byte).to_string(),
            false => format!("%{byte:02X}"),
        };
        let path = self.folder.join(name).into_os_string().into_encoded_bytes();
        match name.contains(':') {
            true => name.into(),
            false => format!("file://{}", String::from_iter(path.into_iter().map(escape))),
        }
    }

    fn name(&self, uri: &str) -> String {
        let open = self.buffers.keys().find(|name| self.uri(name) == uri);
        let closed = || {
            uri.strip_prefix(&self.uri(""))
                .or(uri.strip_prefix("file://"))
                .unwrap_or(uri)
                .into()
        };
        open.cloned().unwrap_or_else(closed)
    }

    pub fn text_of(&self, name: &str) -> String {
        let saved = || fs::read_to_string(self.folder.join(name)).unwrap();
        self.buffers.get(name).cloned().unwrap_or_else(saved)
    }

    pub fn notify(&mut self, method: &str, params: Value) {
        self.connection.send(None, method, params).unwrap();
    }

    /// The next message, of which it takes note if it is a notification.
    pub fn receive(&mut self) -> Value {
        let message = self.connection.receive().unwrap();
        let params = &message["params"];
        if message["method"] == "textDocument/publishDiagnostics" {
            (self.published).insert(self.name(text(&params["uri"])), params.clone());
            self.publications += 1;
        }
        self.messages
            .extend(params["message"].as_str().map(Into::into));
        message
    }

    /// The next response.
    pub fn response(&mut self) -> Value {
        let mut messages = std::iter::repeat_with(|| self.receive());
        messages.find(|it| it.get("id").is_some()).unwrap()
    }

    pub fn request(&mut self, method: &str, params: Value) -> Value {
        self.count += 1;
        self.connection
            .send(Some(self.count), method, params)
            .unwrap();
        let response = self.response();
        assert_eq!(response["id"], self.count, "{response}");
        response
    }

    pub fn open(&mut self, name: &str) -> &mut Self {
        self.open_as(name, "", &self.text_of(name))
    }

    pub fn open_as(&mut self, name: &str, language: &str, text: &str) -> &mut Self {
        self.buffers.insert(name.into(), text.into());
        let item =
            json!({"uri": self.uri(name), "languageId": language, "version": 0, "text": text});
        self.notify("textDocument/didOpen", json!({"textDocument": item}));
        self
    }

    pub fn change(&mut self, name: &str, changes: Value) {
        self.count += 1;
        let document = json!({"uri": self.uri(name), "version": self.count});
        let params = json!({"textDocument": document, "contentChanges": changes});
        self.notify("textDocument/didChange", params);
    }

    pub fn splice(&mut self, name: &str, range: std::ops::Range<usize>, new: &str) {
        let buffer = self.buffers.get_mut(name).unwrap();
        let [start, end] = [range.start, range.end].map(|at| position(buffer, at));
        buffer.replace_range(range, new);
        self.change(
            name,
            json!([{"range": {"start": start, "end": end}, "text": new}]),
        );
    }

    /// Types `new` over the first `old`.
    pub fn replace(&mut self, name: &str, old: &str, new: &str) -> &mut Self {
        let start = self.buffers[name].find(old).expect(old);
        self.splice(name, start..start + old.len(), new);
        self
    }

    pub fn close(&mut self, name: &str) -> &mut Self {
        self.buffers.remove(name);
        self.notify("textDocument/didClose", self.about(name));
        self
    }

    pub fn about(&self, name: &str) -> Value {
        json!({"textDocument": {"uri": self.uri(name)}})
    }

    /// The place of the `§` in `marked`, which is a piece of the file.
    pub fn place(&self, name: &str, marked: &str) -> Value {
        let (text, mut params) = (self.text_of(name), self.about(name));
        let start = text.find(&marked.replace('§', "")).expect(marked);
        params["position"] = position(&text, start + marked.find('§').unwrap());
        params["context"] = json!({"includeDeclaration": true, "triggerKind": 1});
        params
    }

    pub fn ask(&mut self, method: &str, name: &str, marked: &str) -> Value {
        let mut response =
            self.request(&format!("textDocument/{method}"), self.place(name, marked));
        assert_eq!(response["error"], Value::Null);
        response["result"].take()
    }

    pub fn hover(&mut self, name: &str, marked: &str) -> String {
        text(&self.ask("hover", name, marked)["contents"]["value"]).into()
    }

    /// The number of its line, and its text.
    pub fn shown(&self, name: &str, range: &Value) -> String {
        let whole = self.text_of(name);
        let [start, end] = ["start", "end"].map(|it| offset(&whole, &range[it]));
        format!(
            "{} {}",
            range["start"]["line"].as_u64().unwrap() + 1,
            &whole[start..end]
        )
    }

    pub fn location(&self, location: &Value) -> String {
        let name = self.name(text(&location["uri"]));
        let file = name.rsplit('/').next().unwrap();
        format!("{file}:{}", self.shown(&name, &location["range"]))
    }

    pub fn locations(&mut self, method: &str, name: &str, marked: &str) -> Vec<String> {
        let found = self.ask(method, name, marked);
        list(&found).iter().map(|it| self.location(it)).collect()
    }

    /// The diagnostics of a file, once the server has caught up.
    pub fn diagnostics(&mut self, name: &str) -> Vec<Value> {
        self.request("nothing", Value::Null);
        list(&self.published[name]["diagnostics"]).into()
    }

    /// The line, the text and the kind of each.
    pub fn findings(&mut self, name: &str) -> Vec<String> {
        let found = self.diagnostics(name).into_iter();
        let shown = |it: Value| format!("{} {}", self.shown(name, &it["range"]), text(&it["code"]));
        found.map(shown).map(|it| it.trim_end().into()).collect()
    }

    /// The lines that a renaming changes, as they would become, or else the refusal.
    pub fn rename(&mut self, name: &str, marked: &str, new: &str) -> Result<Vec<String>, String> {
        let mut params = self.place(name, marked);
        params["newName"] = new.into();
        let response = self.request("textDocument/rename", params);
        let Some(changes) = response["result"]["changes"].as_object() else {
            return Err(text(&response["error"]["message"]).into());
        };
        let changes = BTreeMap::from_iter(changes.iter().map(|(uri, it)| (self.name(uri), it)));
        Ok(Vec::from_iter(changes.into_iter().flat_map(
            |(name, edits)| {
                let old = self.text_of(&name);
                let mut new = old.clone();
                for edit in list(edits).iter().rev() {
                    let [start, end] = ["start", "end"].map(|it| offset(&old, &edit["range"][it]));
                    new.replace_range(start..end, text(&edit["newText"]));
                }
                let changed = new.lines().zip(old.lines()).filter(|(new, old)| new != old);
                Vec::from_iter(changed.map(|(new, _)| new.trim().to_owned()))
            },
        )))
    }

    /// Ends the server's input, and gives its status. It must have said nothing on standard error.
    pub fn finish(self) -> Option<i32> {
        let outcome = Outcome::of(self.connection.server);
        assert_eq!(outcome.stderr, "");
        outcome.status
    }
}
