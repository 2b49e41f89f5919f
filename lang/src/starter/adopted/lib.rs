//! The language: the nodes of its tree, and the way to run a program.

mod checks;

use ag_core::Diagnostics;
use ag_core::command::{Console, Language};

ag_macros::grammar! {
%DECLARATIONS%
}

/// The language with its command line and its language server.
pub fn commands() -> Language {
    cst::language(run)%VERBATIM%
}

/// Takes the attributes of a text that has no errors. For a start, it prints an outline of the tree.
fn run(_root: Output, console: &mut Console) -> Result<(), Diagnostics> {
    let arena = cst::Arena::new();
    let inspection = cst::parse(&arena, console.sources.main().text())?.inspect();
    // Name attributes here to see their values at each node.
    let shown: [&str; 0] = [];
    console.print(inspection.view(console.sources).attributes(shown).expect("these attributes exist").to_text());
    Ok(())
}
