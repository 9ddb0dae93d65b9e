//! `funcons lsp`, driven as an editor drives it.

mod connection;
mod editor;
mod findings;
mod folders;
mod names;
mod neovim;
mod official;
mod programs;
mod protocol;
mod random;
mod renaming;

use crate::sandbox::Sandbox;

const FUNCONS: &str = "# Funcons
## Doubling
Meta-variables T <: values
Funcon
  twice(X:=>T) : =>T ~> sequential(X, X)
Alias both = twice
/* `twice(X)` runs `X`,
   and again: ¡olé! 🎉 */
Datatype shapes ::= dot | ring(_:integers)
## Counting
Entity depth(_:integers) |- _ ---> _
Funcon size(_:shapes*) : =>integers
Rule size(dot, S*:shapes*) ~> both(size(S*))
Rule depth(N) |- size(ring(M:integers)) ---> twice(integer-add(M, N))
";

const GRAMMAR: &str = r#"Language "Sums"
Syntax E : exp ::= num | exp '+' exp
Syntax exp ::= '«' exp '»'
Lexis N : num ::= ('0'-'9')+
Syntax SDF /* context-free syntax ``exp ::= exp '+' exp`` {left} */
"#;

const RULES: &str = r#"Language "Sums"
Semantics start[[ _:exp ]] : =>integers
Rule start[[ N ]] = decimal-natural(\"N\")
Rule start[[ E1 '+' E2 ]] =
  integer-add(start[[ E1 ]], start[[ E2 ]])
Rule start[[ '«' E '»' ]] = twice(start[[ E ]])
"#;

/// A language of three files, with a term and a program.
fn sums() -> Sandbox {
    Sandbox::new()
        .file("sums/funcons.cbs", FUNCONS)
        .file("sums/grammar.cbs", GRAMMAR)
        .file("sums/rules.cbs", RULES)
        .file(
            "sums/term.fct",
            "scope(bind(\"é🎉\", twice 1), /* twice */\n  print(both 2))",
        )
        .file("sums/a.sums", "«1 + 2» + 30")
}
