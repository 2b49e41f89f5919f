//! Finds the references in recorded values, which print as `Kind#number`.

use std::collections::HashMap;

use super::inspection::Inspection;
use super::probe::Identity;

/// Notes the nodes that each value refers to, and gives those their numbers. A node's identity is its number.
pub(super) fn link(inspection: &mut Inspection, nodes: &HashMap<Identity, usize>) {
    let Inspection { values, references, nodes: tree, .. } = inspection;
    for (value, text) in values.iter().enumerate() {
        for (at, _) in text.match_indices('#') {
            let digits = text[at + 1..].split(|digit: char| !digit.is_ascii_digit()).next().unwrap_or_default();
            let Some((number, &node)) = digits.parse().ok().and_then(|it| nodes.get_key_value(&it)) else { continue };
            if tree[node].nonterminal.is_some_and(|kind| text[..at].ends_with(kind)) {
                tree[node].number = Some(*number);
                let known = references.entry(value).or_default();
                known.extend((!known.contains(&node)).then_some(node));
            }
        }
    }
}
