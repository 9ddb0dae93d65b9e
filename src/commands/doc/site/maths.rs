//! The little TeX that a comment needs: signs, Greek letters, subscripts and superscripts.
//!
//! A command that is not known here stays as it is written.

use super::html::escape;

/// Each command, and then its sign.
const SIGNS: &str = "alpha α beta β gamma γ delta δ epsilon ε zeta ζ eta η theta θ iota ι kappa κ \
    lambda λ mu μ nu ν xi ξ pi π rho ρ sigma σ tau τ phi φ chi χ psi ψ omega ω Gamma Γ Delta Δ \
    Theta Θ Lambda Λ Pi Π Sigma Σ Phi Φ Psi Ψ Omega Ω to → rightarrow → leftarrow ← \
    longrightarrow ⟶ Rightarrow ⇒ Leftrightarrow ⇔ Downarrow ⇓ mapsto ↦ leadsto ⇝ vdash ⊢ \
    models ⊨ le ≤ leq ≤ ge ≥ geq ≥ ne ≠ neq ≠ equiv ≡ approx ≈ sim ∼ in ∈ notin ∉ subset ⊂ \
    subseteq ⊆ sqsubseteq ⊑ cup ∪ cap ∩ setminus ∖ emptyset ∅ times × cdot · circ ∘ pm ± land ∧ \
    wedge ∧ lor ∨ vee ∨ neg ¬ lnot ¬ forall ∀ exists ∃ bot ⊥ top ⊤ infty ∞ sum ∑ prod ∏ ldots … \
    dots … cdots ⋯ langle ⟨ rangle ⟩ llbracket ⟦ rrbracket ⟧ lfloor ⌊ rfloor ⌋ mid ∣ { { } } _ _";
/// The commands that set their argument as ordinary text.
const UPRIGHT: [&str; 6] = ["text", "textsf", "texttt", "mathrm", "mathsf", "mathtt"];

pub(super) fn html(tex: &str) -> String {
    let (mut html, mut rest) = (String::new(), tex);
    // What closes each group that is open, and the element that awaits its argument.
    let (mut groups, mut waiting) = (Vec::new(), None);
    while let Some(first) = rest.chars().next() {
        let (piece, after) = rest.split_at(match first {
            '\\' => command_length(rest),
            _ => first.len_utf8(),
        });
        rest = after;
        let element = match piece {
            "_" => Some("sub"),
            "^" => Some("sup"),
            _ => (first == '\\' && UPRIGHT.contains(&&piece[1..])).then_some("span"),
        };
        match (piece, element) {
            (_, Some(element)) if waiting.is_none() => waiting = Some(element),
            // The braces of an unknown command show what its arguments are.
            ("{", _) => {
                html += &waiting.map_or("{".into(), |own| format!("<{own}>"));
                groups.push(waiting.take().map_or("}".into(), |own| format!("</{own}>")));
            }
            ("}", _) => html += &groups.pop().unwrap_or("}".into()),
            _ => {
                let is_upright = groups.last().is_some_and(|own| own == "</span>");
                let shown = match first {
                    '\\' => command(piece),
                    '\'' => "′".into(),
                    _ if first.is_alphabetic() && !is_upright => format!("<i>{first}</i>"),
                    _ => escape(piece),
                };
                html += &waiting
                    .take()
                    .map_or(shown.clone(), |own| format!("<{own}>{shown}</{own}>"));
            }
        }
    }
    html.extend(groups.into_iter().rev());
    html
}

/// A backslash takes the letters after it, or else one character.
fn command_length(tex: &str) -> usize {
    let letters = tex[1..].bytes().take_while(u8::is_ascii_alphabetic).count();
    tex.ceil_char_boundary(1 + letters.max(1))
}

fn command(piece: &str) -> String {
    let words = SIGNS.split(' ');
    let mut signs = words.clone().zip(words.skip(1)).step_by(2);
    match &piece[1..] {
        "," | ";" | " " | "quad" => " ".into(),
        name => escape(
            signs
                .find(|(own, _)| *own == name)
                .map_or(piece, |(_, sign)| sign),
        ),
    }
}
