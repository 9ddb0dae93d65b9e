//! One run of compiled code: its state, and the outer loop.

use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use super::Options;
use super::housekeeping::Housekeeping;
use super::interpreter::Pause;
use super::registers::Stack;
use crate::bytecode::{Address, Code, Detail};
use crate::ir::Site;
use crate::{Context, Error, ErrorKind, Value};

/// Runs the program that was added to `code` last.
pub(crate) fn execute(
    code: &mut Code,
    context: Context,
    options: &Options,
) -> Result<Vec<Value>, Error> {
    let Context {
        entities,
        registry,
        host,
    } = context;
    let statics = std::mem::take(&mut code.statics);
    let mut run = Run::new(
        code,
        statics,
        Context {
            entities,
            registry,
            host,
        },
        options,
    );
    // A user's funcon or host may panic, and the code must outlive that.
    let outcome = catch_unwind(AssertUnwindSafe(|| run.finish()));
    code.statics = run.stack.into_statics();
    let uncaught = entities
        .throws
        .take_uncaught(|origin| code.span(origin as usize));
    let result = outcome.unwrap_or_else(|panic| resume_unwind(panic));
    result.map_err(|error| Error { uncaught, ..error })
}

/// A call that has not returned.
#[derive(Clone, Copy)]
pub(super) struct Frame {
    /// The instruction after the call.
    pub(super) pc: Address,
    /// Where the callee's registers start among the caller's.
    pub(super) window: u32,
}

pub(super) struct Run<'a> {
    pub(super) code: &'a Code,
    pub(super) context: Context<'a>,
    pub(super) options: &'a Options,
    pub(super) stack: Stack,
    pub(super) frames: Vec<Frame>,
    pub(super) pc: usize,
    /// The steps left before the next poll.
    pub(super) fuel: u32,
    pub(super) housekeeping: Housekeeping,
}

/// How a run ends.
pub(super) enum End {
    Values(Value),
    Error(Box<Error>),
}

/// `Ok` if the run goes on from `pc`.
pub(super) type Flow = Result<(), End>;

impl<'a> Run<'a> {
    fn new(
        code: &'a Code,
        statics: Vec<Value>,
        context: Context<'a>,
        options: &'a Options,
    ) -> Self {
        #[allow(unsafe_code)]
        // SAFETY: a run takes its registers from `code`, whose assembler took them from its extent.
        let stack = unsafe { Stack::new(code.extent, statics) };
        Self {
            code,
            context,
            options,
            stack,
            frames: Vec::new(),
            pc: code.start,
            fuel: 0,
            housekeeping: Housekeeping::new(),
        }
    }

    fn finish(&mut self) -> Result<Vec<Value>, Error> {
        loop {
            let flow = match self.interpret() {
                Pause::Defer => self.deferred(),
                Pause::Poll => self.poll(),
                Pause::Unshare(variable) if self.try_to_unshare(variable) => continue,
                Pause::Unshare(_) => self.deferred(),
            };
            match flow {
                Ok(()) => {}
                Err(End::Values(values)) => return Ok(values.spread().to_vec()),
                Err(End::Error(error)) => return Err(*error),
            }
        }
    }

    pub(super) fn detail(&self, pc: usize) -> Option<&'a Detail> {
        self.code.details.get(pc)?.as_deref()
    }

    /// The sites of the current instruction and of the waiting calls, innermost first.
    fn sites(&self) -> impl Iterator<Item = Site> + Clone {
        let calls = self.frames.iter().rev().map(|frame| frame.pc as usize - 1);
        let addresses = [self.pc].into_iter().chain(calls);
        addresses.filter_map(|pc| Some(self.detail(pc)?.site))
    }

    /// An error at the first positions that `site` and the [sites](Self::sites) around it have.
    #[cold]
    fn error_at(&self, site: Option<Site>, kind: ErrorKind) -> End {
        let mut sites = site.into_iter().chain(self.sites());
        let error = kind.at(sites.clone().find_map(|site| site.span));
        End::Error(Box::new(
            error.reached_from(sites.find_map(|site| site.program_span)),
        ))
    }

    pub(super) fn error(&self, kind: ErrorKind) -> End {
        self.error_at(None, kind)
    }

    pub(super) fn stuck(
        &self,
        site: Site,
        arguments: &[Value],
        explanation: Option<String>,
    ) -> End {
        let arguments = arguments.iter().flat_map(Value::spread).cloned().collect();
        let kind = ErrorKind::Stuck {
            funcon: site.name,
            arguments,
            explanation,
        };
        self.error_at(Some(site), kind)
    }
}
