//! The language: the nodes of its tree, and the way to run a program.

mod checks;

use ag_core::{Diagnostics, Source, Sources};

ag_macros::grammar! {
%DECLARATIONS%
}

/// Checks a text, adds an outline of its tree to `output`, and returns the warnings.
pub fn run(text: &str, output: &mut Vec<u8>) -> Result<Diagnostics, Diagnostics> {
    let arena = cst::Arena::new();
    let tree = cst::parse(&arena, text)?;
    let errors = tree.evaluate().errors;
    if errors.has_errors() {
        return Err(errors);
    }
    // Name attributes here to see their values at each node.
    let shown: [&str; 0] = [];
    let (inspection, sources) = (tree.inspect(), Sources::from(Source::new("", text)));
    output.extend(inspection.view(&sources).attributes(shown).expect("these attributes exist").to_text().bytes());
    Ok(errors)
}
