//! Abrupt termination, and continuations.

mod abrupting;
mod breaking;
mod continuing;
mod controlling;
mod failing;
mod postponing;
mod returning;
mod throwing;

use crate::ir::{Expr, Reason};
use crate::lowering::{Application, Lowered, Lowering, Scope};
use crate::registry::Facts;
use crate::{Funcon, Registry};

pub(super) fn register(registry: &mut Registry) {
    registry.register("computations/abnormal/abrupting", abrupting::funcons());
    registry.register("computations/abnormal/failing", failing::funcons());
    registry.register("computations/abnormal/throwing", throwing::funcons());
    registry.register("computations/abnormal/returning", returning::funcons());
    registry.register("computations/abnormal/breaking", breaking::funcons());
    registry.register("computations/abnormal/continuing", continuing::funcons());
    registry.register("computations/abnormal/controlling", controlling::funcons());
    registry.register("computations/abnormal/postponing", postponing::funcons());
}

/// Ends abruptly for `reason`, carrying the one argument if there is one.
fn raise(reason: Reason, lowering: &mut Lowering, call: &Application) -> Lowered {
    let [value] = if call.arguments.is_empty() && !reason.carries_value() {
        [Expr::NULL]
    } else {
        lowering.values(call)
    };
    Expr::raise(reason, value, call.site).into()
}

/// Runs the first argument, and the second with what `reason` carries as its given value.
fn handle(reason: Reason, lowering: &mut Lowering, call: &Application) -> Lowered {
    let body = lowering.one_expr(&call.arguments[0], call.scope, call.site);
    let carried = lowering.variables.fresh(true);
    let afterwards = Scope {
        is_start: false,
        ..call.scope.clone()
    };
    let handler = lowering.given_to(
        Expr::Variable(carried),
        &call.arguments[1],
        &afterwards,
        call.site,
    );
    Expr::catch(body, reason, carried, handler).into()
}

/// Runs a command, which `reason` ends normally.
fn handle_command(reason: Reason, lowering: &mut Lowering, call: &Application) -> Lowered {
    let body = lowering.one_expr(&call.arguments[0], call.scope, call.site);
    let body = lowering.operation("%null", [body], call.site);
    Expr::catch(body, reason, lowering.variables.fresh(true), Expr::NULL).into()
}

/// `finalise-failing` and its like, which all handle every reason.
fn finaliser(signature: &'static str, description: &'static str) -> Funcon {
    Funcon::rewrite(signature, description, "handle-abrupt(X, null-value)")
        .implying(Facts::INITIALISES)
}
