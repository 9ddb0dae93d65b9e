//! Compiles regions, and keeps the table through which their code calls routines.

use std::cell::Cell;

use rustc_hash::FxHashMap;

use super::emit::{self, Stubs, Surroundings};
use super::executable::{Compiled, Departure, Executable};
use super::profile::Profile;
use super::region::Region;
use super::services::Bridge;
use super::shared::Target;
use crate::bytecode::{Address, Code};
use crate::terms::value::nursery::{self, Nursery, Tenancy};

pub(super) struct Compiler {
    executable: Executable,
    stubs: Stubs,
    /// The address of the nursery's lanes.
    lanes: usize,
    /// By routine.
    targets: Box<[Target]>,
    routines: FxHashMap<Address, u32>,
}

impl Compiler {
    /// `None` if there can be no machine code here.
    pub(super) fn new(code: &Code, bridge: &mut Bridge) -> Option<Self> {
        let mut executable = Executable::new()?;
        let stubs = Stubs::new(&mut executable, bridge)?;
        let tenancy = &mut bridge.run.context.entities.store.tenancy;
        *tenancy = Some(tenancy.take().or_else(Tenancy::new)?);
        let targets = code.routines.iter().map(|routine| Target {
            code: Cell::new(0),
            arity: routine.arity.into(),
        });
        let entries = code.routines.iter().map(|routine| routine.entry);

        Some(Self {
            executable,
            stubs,
            lanes: nursery::with(Nursery::address)?,
            targets: targets.collect(),
            routines: entries.zip(0..).collect(),
        })
    }

    /// Compiles a region, for callers too if it is a routine's. `None` if the system refuses.
    pub(super) fn compile(
        &mut self,
        region: &Region,
        profile: &Profile,
        bridge: &mut Bridge,
    ) -> Option<Compiled> {
        let surroundings = Surroundings {
            profile,
            stubs: &self.stubs,
            lanes: self.lanes,
            targets: &self.targets,
            routines: &self.routines,
            rust: self.executable.rust_convention(),
        };
        let compiled = self.executable.define(emit::signature(), |function, id| {
            emit::region(function, id, region, &surroundings, bridge);
        })?;
        bridge.largest_frame = bridge.largest_frame.max(compiled.frame);
        if let Some(&routine) = self.routines.get(region.order.first()?) {
            self.targets[routine as usize].code.set(compiled.address());
        }
        Some(compiled)
    }

    #[inline(always)]
    pub(super) fn enter(&self, code: Compiled, bridge: &mut Bridge, fuel: usize) -> Departure {
        self.executable.enter(self.stubs.door, code, bridge, fuel)
    }
}
