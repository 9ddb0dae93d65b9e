//! Turns Cranelift's functions into executable memory, and calls them. All of the tier's `unsafe`.
//!
//! A page is writable while code is copied to it, and only then executable.
//!
//! Invariants, on which the `unsafe` here rests:
//! 1. A [`Compiled`] comes from [`Executable::define`], and is used only while that one lives.
//! 2. Each function comes from [`emit`](super::emit) for the run of the bridge that it is entered
//!    with. It keeps the invariants of values, the register stack and the nursery, and gives each
//!    service the arguments that its signature asks for.
//! 3. Machine code has the addresses of the bridge, its shared memory and targets, the nursery's
//!    lanes and the store. None of them moves or ends before the executable does.
#![allow(unsafe_code)]

use std::mem::ManuallyDrop;

use cranelift_codegen::Context;
use cranelift_codegen::ir::{Function, Signature};
use cranelift_codegen::isa::CallConv;
use cranelift_codegen::settings::{self, Configurable};
use cranelift_jit::{JITBuilder, JITModule};
use cranelift_module::{FuncId, Module, default_libcall_names};

use super::services::Bridge;

/// What a call adds to the processor's stack besides its frame.
const CALL_BYTES: usize = 32;

/// A function in executable memory.
#[derive(Clone, Copy)]
pub(super) struct Compiled {
    address: usize,
    /// The bytes of its code.
    pub(super) size: usize,
    /// The bytes of the processor's stack that a call of it takes.
    pub(super) frame: usize,
}

impl Compiled {
    pub(super) fn address(self) -> usize {
        self.address
    }
}

/// What machine code gives back to Rust.
#[derive(Default)]
#[repr(C)]
pub(super) struct Departure {
    /// The word of its result, which is also in the frame's first register; or 0 if it has left.
    pub(super) result: u64,
    pub(super) fuel: i64,
}

pub(super) struct Executable {
    module: ManuallyDrop<JITModule>,
    context: Context,
}

impl Executable {
    /// `None` if the processor is not supported.
    pub(super) fn new() -> Option<Self> {
        let is_supported = cfg!(any(target_arch = "x86_64", target_arch = "aarch64"))
            && cfg!(all(target_endian = "little", target_pointer_width = "64"));
        let isa = cranelift_native::builder().ok().filter(|_| is_supported)?;
        let mut flags = settings::builder();
        let verify = if cfg!(any(test, feature = "checked-heap")) {
            "true"
        } else {
            "false"
        };
        for (name, value) in [
            ("opt_level", "speed"),
            ("enable_verifier", verify),
            ("unwind_info", "false"),
            // Tail calls need them.
            ("preserve_frame_pointers", "true"),
        ] {
            flags.set(name, value).ok()?;
        }
        let isa = isa.finish(settings::Flags::new(flags)).ok()?;
        let module = JITModule::new(JITBuilder::with_isa(isa, default_libcall_names()));
        Some(Self {
            context: module.make_context(),
            module: ManuallyDrop::new(module),
        })
    }

    /// The convention of an `extern "C"` function.
    pub(super) fn rust_convention(&self) -> CallConv {
        self.module.isa().default_call_conv()
    }

    /// Compiles what `build` makes, given the function's own number.
    /// `None` if the system refuses the memory.
    pub(super) fn define(
        &mut self,
        signature: Signature,
        build: impl FnOnce(&mut Function, FuncId),
    ) -> Option<Compiled> {
        let id = self.module.declare_anonymous_function(&signature).ok()?;
        self.context.clear();
        self.context.func.signature = signature;
        build(&mut self.context.func, id);
        let defined = self.module.define_function(id, &mut self.context);
        debug_assert!(
            !matches!(defined, Err(cranelift_module::ModuleError::Compilation(_))),
            "{defined:?}\n{}",
            self.context.func
        );
        defined.ok()?;
        self.module.finalize_definitions().ok()?;
        let code = &self.context.compiled_code()?.buffer;
        Some(Compiled {
            address: self.module.get_finalized_function(id).expose_provenance(),
            size: code.data().len(),
            frame: code.frame_layout()?.frame_to_fp_offset as usize + CALL_BYTES,
        })
    }

    /// Runs `code` in the current frame, by way of the [`door`](super::emit::Stubs::door).
    #[inline(always)]
    pub(super) fn enter(
        &self,
        door: Compiled,
        code: Compiled,
        bridge: &mut Bridge,
        fuel: usize,
    ) -> Departure {
        type Door = extern "C" fn(&mut Departure, usize, usize, usize);
        let frame = bridge.publish();
        let mut departure = Departure::default();
        // SAFETY: the door is alive (1) and has this signature, and the code is sound (2, 3).
        let door = unsafe {
            std::mem::transmute::<*const u8, Door>(std::ptr::with_exposed_provenance(door.address))
        };
        // The services reach the bridge through its address, which is hereby lent to them.
        std::ptr::from_mut(bridge).expose_provenance();
        door(&mut departure, code.address, frame, fuel);
        departure
    }
}

impl Drop for Executable {
    fn drop(&mut self) {
        // SAFETY: the module is not used again, and nor is its code (1), which is not running:
        // `enter` borrows `self`.
        unsafe { ManuallyDrop::take(&mut self.module).free_memory() };
    }
}
