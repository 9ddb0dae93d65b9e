//! Messages to and from a running `funcons lsp`. The benchmark uses this file too.

use std::io::{self, BufRead, BufReader, Read, Write};
use std::process::{Child, ChildStdout, Command, Stdio};

use serde_json::{Value, json};

pub struct Connection {
    pub server: Child,
    output: BufReader<ChildStdout>,
}

impl Connection {
    pub fn start() -> io::Result<Self> {
        let mut command = Command::new(env!("CARGO_BIN_EXE_funcons"));
        command.args(["lsp", "--stdio"]).stdin(Stdio::piped());
        let mut server = command
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()?;
        let output = BufReader::new(server.stdout.take().expect("it is piped"));
        Ok(Self { server, output })
    }

    pub fn write(&mut self, bytes: &[u8]) -> io::Result<()> {
        (self.server.stdin.as_mut().expect("it is piped")).write_all(bytes)
    }

    /// Sends a request, or a notification if there is no `id`.
    pub fn send(&mut self, id: Option<u32>, method: &str, params: Value) -> io::Result<()> {
        let mut message = json!({"jsonrpc": "2.0", "method": method, "params": params});
        id.into_iter().for_each(|id| message["id"] = id.into());
        self.write(&framed(message.to_string().as_bytes()))
    }

    /// The next message. Any other output is an error.
    pub fn receive(&mut self) -> io::Result<Value> {
        let mut header = String::new();
        self.output.read_line(&mut header)?;
        self.output.read_line(&mut header)?;
        let length = header.strip_prefix("Content-Length: ");
        let length = length.and_then(|rest| rest.strip_suffix("\r\n\r\n")?.parse().ok());
        let length = length.ok_or_else(|| io::Error::other(format!("no header: {header:?}")))?;
        Ok(serde_json::from_reader(self.output.by_ref().take(length))?)
    }
}

pub fn framed(body: &[u8]) -> Vec<u8> {
    [
        format!("Content-Length: {}\r\n\r\n", body.len()).as_bytes(),
        body,
    ]
    .concat()
}
