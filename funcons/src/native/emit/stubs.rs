//! The few functions that all regions share.

use std::mem::offset_of;

use cranelift_codegen::ir::InstBuilder;
use cranelift_codegen::isa::CallConv;

use super::RESULTS;
use super::registers::offset;
use super::writer::{Heat, Test, Writer, address_of, words};
use crate::native::executable::{Compiled, Departure, Executable};
use crate::native::services::{self, Bridge};
use crate::native::shared::PASSED;

pub(in crate::native) struct Stubs {
    /// Lets Rust call a region: it takes a [`Departure`], the code, the frame and the fuel.
    pub(in crate::native) door: Compiled,
    /// Calls a service with two arguments, and preserves every register.
    pub(super) preserving: Compiled,
    /// Records a call whose callee has left, and leaves in its caller's stead.
    pub(super) leaving: Compiled,
}

impl Stubs {
    pub(in crate::native) fn new(executable: &mut Executable, bridge: &Bridge) -> Option<Self> {
        let rust = executable.rust_convention();
        let door = executable.define(words(rust, 4, 0), |function, _| {
            let (mut w, [departure, code, frame, fuel]) = Writer::new(function);
            let mut arguments = vec![frame, fuel];
            arguments.extend((0..PASSED).map(|register| w.load(frame, offset(register))));
            let [result, fuel, _] = w.call(CallConv::Tail, code, &arguments);
            w.store(departure, offset_of!(Departure, result) as i32, result);
            w.store(departure, offset_of!(Departure, fuel) as i32, fuel);
            let left = w.block(Heat::Hot);
            w.branch_off(Test::Zero(result), left);
            w.store(frame, 0, result);
            w.jump(left, &[]);
            w.switch_to(left);
            w.ins().return_(&[]);
        })?;
        let preserving = executable.define(words(CallConv::PreserveAll, 3, 0), |function, _| {
            let (mut w, [service, a, b]) = Writer::new(function);
            let arguments = [w.address(address_of(bridge)), a, b];
            let [answer] = w.call(rust, service, &arguments);
            w.store_in(&bridge.shared.answer, answer);
            w.ins().return_(&[]);
        })?;
        let leaving =
            executable.define(words(CallConv::Tail, RESULTS, RESULTS), |function, _| {
                let (mut w, [call, fuel, frame]) = Writer::new(function);
                let service = w.address((services::record_call as *const ()).expose_provenance());
                let arguments = [w.address(address_of(bridge)), call];
                let [] = w.call(rust, service, &arguments);
                let left = w.constant(0);
                w.ins().return_(&[left, fuel, frame]);
            })?;
        Some(Self {
            door,
            preserving,
            leaving,
        })
    }
}
