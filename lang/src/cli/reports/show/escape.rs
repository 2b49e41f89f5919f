//! Users' symbols in other people's syntax.

use ag_core::printable;

const GREEK: &str = "αalpha βbeta γgamma δdelta εvarepsilon ϵepsilon ζzeta ηeta θtheta ιiota κkappa λlambda μmu νnu ξxi πpi ρrho \
                     σsigma τtau υupsilon φvarphi χchi ψpsi ωomega ΓGamma ΔDelta ΘTheta ΛLambda ΞXi ΠPi ΣSigma ΦPhi ΨPsi ΩOmega";
const SIGNS: &str = "→rightarrow ←leftarrow ⇒Rightarrow •bullet ⊢vdash │vert |vert ∪cup ∩cap ∈in ∉notin ⊆subseteq ∅emptyset ∧wedge \
                     ∨vee ¬neg ≤le ≥ge ≠ne ×times ·cdot ∘circ …ldots ⟨langle ⟩rangle ‹langle ›rangle ∀forall ∃exists ⊥bot ⊤top";

pub(super) fn xml(text: &str) -> String {
    let text = printable(text).replace(['\u{fffe}', '\u{ffff}'], "\u{fffd}");
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}

/// For the inside of a quoted label.
pub(super) fn dot(text: &str) -> String {
    printable(text).replace('\\', r"\\").replace('"', "\\\"").replace('&', "&amp;")
}

pub(super) fn markdown(text: &str) -> String {
    let text = printable(text).replace("->", "→");
    text.chars().flat_map(|it| "\\`*_[]<>|$&~#".contains(it).then_some('\\').into_iter().chain([it])).collect()
}

/// It needs no package, except that a letter beyond Latin and Greek needs an engine that has it.
pub(super) fn latex(text: &str) -> String {
    let command =
        |character: char| GREEK.split(' ').chain(SIGNS.split(' ')).find_map(|entry| entry.strip_prefix(character));
    let escaped = |character: char| match (character, command(character)) {
        (_, Some(command)) => format!("$\\{command}$"),
        ('#' | '$' | '%' | '&' | '_' | '{' | '}', _) => format!("\\{character}"),
        ('<' | '>', _) => format!("${character}$"),
        ('\\', _) => r"\textbackslash{}".to_owned(),
        ('^', _) => r"\textasciicircum{}".to_owned(),
        ('~', _) => r"\textasciitilde{}".to_owned(),
        ('"', _) => r#"\texttt{\char34}"#.to_owned(),
        ('\'', _) => "$'$".to_owned(),
        ('₀'..='₉', _) => format!("$_{}$", character as u32 - '₀' as u32),
        // After `\\` these would be its options, and the others make ligatures.
        ('[' | ']' | '*' | '-' | '`', _) => format!("{{{character}}}"),
        _ => character.to_string(),
    };
    // Two formulas in a row would begin displayed mathematics.
    let pieces = printable(text).replace("->", "→").chars().map(escaped).collect::<Vec<_>>();
    pieces.iter().fold(String::new(), |all, next| {
        if all.ends_with('$') && next.starts_with('$') { all + "{}" + next } else { all + next }
    })
}
