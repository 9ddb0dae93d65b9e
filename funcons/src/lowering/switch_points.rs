//! The points at which a thread may give way. A program without threads has none.

use super::Lowering;
use crate::ir::{Delimiter, Expr, Reason, Site};
use crate::registry::Facts;

impl Lowering<'_> {
    /// Lets another thread run, if the scheduler so decides.
    pub(crate) fn switch_point(&mut self, site: Site) -> Expr {
        if !self.allows(Facts::THREADS) {
            return Expr::NULL;
        }
        let park = self.native_function("%park", site);
        let condition = self.operation("%should-switch", [], site);
        Expr::branch(
            condition,
            Expr::Capture(Delimiter::Thread, Box::new(park), site),
            Expr::NULL,
            site,
        )
    }

    /// `effect`, and then a point at which to switch, even if it has failed.
    pub(super) fn interruptible(&mut self, effect: Expr, can_fail: bool, site: Site) -> Expr {
        self.block(|lowering| {
            let mut effect = effect;
            if can_fail {
                let point = lowering.switch_point(site);
                let fail = lowering.block(|lowering| {
                    lowering.perform(point);
                    Expr::fail(site)
                });
                effect = Expr::catch(effect, Reason::Failed, lowering.variables.fresh(true), fail);
            }
            let result = lowering.bind(effect);
            let point = lowering.switch_point(site);
            lowering.perform(point);
            result
        })
    }
}
