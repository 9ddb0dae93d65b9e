//! One run of compiled code: its state, and the outer loop.

use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use super::Options;
use super::housekeeping::Housekeeping;
use super::interpreter::Pause;
use super::registers::Stack;
use crate::bytecode::{Address, Code, Detail};
use crate::ir::Site;
use crate::{Context, Error, ErrorKind, Value};

/// Runs the program that was added to `code` last, in the way that `finish` does.
pub(crate) fn execute(
    code: &mut Code,
    context: Context,
    options: &Options,
    finish: fn(&mut Run) -> End,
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
    let outcome = catch_unwind(AssertUnwindSafe(|| finish(&mut run)));
    let Run { stack, .. } = run;
    code.statics = stack.into_statics(&mut entities.store);
    let uncaught = entities
        .throws
        .take_uncaught(|origin| code.span(origin as usize));
    match outcome.unwrap_or_else(|panic| resume_unwind(panic)) {
        End::Values(values) => Ok(values.spread().to_vec()),
        End::Error(error) => Err(Error { uncaught, ..*error }),
    }
}

/// A call that has not returned.
#[derive(Clone, Copy)]
pub(crate) struct Frame {
    /// The instruction after the call.
    pub(crate) pc: Address,
    /// Where the callee's registers start among the caller's.
    pub(crate) window: u32,
}

pub(crate) struct Run<'a> {
    pub(crate) code: &'a Code,
    pub(crate) context: Context<'a>,
    pub(crate) options: &'a Options,
    pub(crate) stack: Stack,
    pub(crate) frames: Vec<Frame>,
    pub(crate) pc: usize,
    /// The steps left before the next poll.
    pub(crate) fuel: u32,
    pub(crate) housekeeping: Housekeeping,
}

/// How a run ends.
pub(crate) enum End {
    Values(Value),
    Error(Box<Error>),
}

/// `Ok` if the run goes on from `pc`.
pub(crate) type Flow = Result<(), End>;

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

    /// Interprets the rest of the program.
    pub(crate) fn finish(&mut self) -> End {
        loop {
            if let Err(end) = self.interpret_until_poll() {
                return end;
            }
        }
    }

    pub(crate) fn interpret_until_poll(&mut self) -> Flow {
        loop {
            match self.interpret::<false>() {
                Pause::Poll => return self.poll(),
                pause => self.resume(pause)?,
            }
        }
    }

    /// Does what the inner loop paused for.
    #[inline(always)]
    pub(crate) fn resume(&mut self, pause: Pause) -> Flow {
        match pause {
            Pause::Done => Ok(()),
            Pause::Poll => self.poll(),
            Pause::Unshare(variable) if self.try_to_unshare(variable) => Ok(()),
            Pause::Defer | Pause::Unshare(_) => self.deferred().map(|()| self.catch_up()),
        }
    }

    pub(crate) fn detail(&self, pc: usize) -> Option<&'a Detail> {
        self.code.detail(pc)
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

    pub(crate) fn error(&self, kind: ErrorKind) -> End {
        self.error_at(None, kind)
    }

    pub(crate) fn stuck(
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
