//! Looks up every name and fills in the implied equations.
//!
//! Afterwards the spec is complete: each production defines each of its occurrences exactly once.

mod attributes;
mod blocks;
mod circular;
mod closures;
mod derived;
mod equations;
mod forwards;
mod groups;
mod implied;
mod lookup;
mod making;
mod messages;
mod misreads;
mod nodes;
mod optional;
mod reach;
mod reads;
mod tables;
mod targets;
mod variables;

use ag_text::ordered::SortedSet;

use super::grammar::Grammar;
use super::model::Spec;
use super::problem::Problem;
use super::syntax::{KindDecl, Origins};

/// The declarations that decide how the tree is built.
const STRUCTURAL: [&str; 4] = ["node", "operators", "skip", "inline"];

/// As much of a spec as its errors leave.
pub(super) struct Resolved {
    pub(super) spec: Spec,
    /// Whether the nodes and operators are all there and faultless, so that their shapes can be checked.
    pub(super) has_structure: bool,
}

/// Goes on after every error. Each step says which names its errors leave in doubt, and later steps keep quiet about those.
pub(super) fn resolve(origins: &Origins, grammar: Option<&Grammar>, problems: &mut Vec<Problem>) -> Resolved {
    let mut doubtful = left_out(origins);
    let mut report = |found: Vec<Problem>, doubtful: &SortedSet<String>| {
        let stands = |problem: &Problem| !problem.premises.iter().any(|name| doubtful.contains(name));
        problems.extend(found.into_iter().filter(stands));
    };

    let (mut found, mut doubts) = (Vec::new(), SortedSet::new());
    let mut spec = nodes::declare(&origins[0], grammar, &mut doubts, &mut found);
    let has_structure = found.is_empty() && !STRUCTURAL.iter().any(|word| doubtful.contains(*word));
    nodes::declare_starts(&mut spec, &origins[0].start, &mut found);
    report(found, &doubtful);
    // Any attribute or equation may stand in an aspect that could not be asked.
    if origins[0].doubtful.contains("aspects") {
        return Resolved { spec, has_structure };
    }

    let mut found = Vec::new();
    for (origin, declarations) in origins.iter_enumerated() {
        for declaration in &declarations.attributes {
            let known = found.len();
            attributes::declare(&mut spec, origin, declaration, &mut found);
            if found.len() > known {
                let post = if let KindDecl::Chain { post, .. } = &declaration.kind { Some(post) } else { None };
                doubts.extend(post.into_iter().chain([&declaration.name]).map(|name| name.text.clone()));
            }
        }
    }
    found.extend(attributes::called_inputs(&spec));
    report(found, &doubtful);
    doubtful.extend(doubts);

    let mut found = Vec::new();
    optional::declare(&mut spec, origins, &mut found);
    let written = equations::define(&mut spec, origins, &mut doubtful, &mut found);
    for (production, written) in written.into_iter_enumerated() {
        let definitions = implied::complete(&spec, &spec.productions[production], written, &mut found);
        spec.productions[production].definitions = definitions;
    }
    report(found, &doubtful);
    Resolved { spec, has_structure }
}

/// The words of declarations that are malformed, or that stand in an aspect and belong in the grammar.
fn left_out(origins: &Origins) -> SortedSet<String> {
    let mut words: SortedSet<_> = origins.iter().flat_map(|origin| origin.doubtful.iter().cloned()).collect();
    for aspect in origins.iter().skip(1) {
        for node in &aspect.nodes {
            let productions = node.productions.iter().map(|production| &production.name);
            words.extend(productions.chain([&node.name]).map(|name| name.text.clone()));
        }
        let counts = [aspect.nodes.len(), aspect.operators.len(), aspect.skip.len(), aspect.inline.len()];
        words.extend(STRUCTURAL.iter().zip(counts).filter(|(_, count)| *count > 0).map(|(word, _)| word.to_string()));
    }
    words
}
