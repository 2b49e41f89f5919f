//! `describe` and `recover`: what a spec says about its syntax errors.

use ag_text::ordered::SortedMap;

use super::lookup;
use crate::spec::grammar::Grammar;
use crate::spec::name::Name;
use crate::spec::problem::Problem;

/// What is said about each rule. Silent rules can be named too. With no grammar, any rule is taken to exist.
pub(super) fn by_rule<T: Clone>(
    declared: &[(Name, T)],
    what: &str,
    grammar: Option<&Grammar>,
    problems: &mut Vec<Problem>,
) -> SortedMap<String, T> {
    for (at, (name, _)) in declared.iter().enumerate() {
        if let Some(grammar) = grammar.filter(|grammar| !grammar.rules.contains_key(&name.text)) {
            problems.push(
                Problem::new(name.span, format!("the grammar has no rule `{name}`"))
                    .suggest(&name.text, grammar.rules.keys()),
            );
        } else if let Some((first, _)) = declared[..at].iter().find(|(first, _)| first.text == name.text) {
            problems.push(lookup::duplicate(what, name, first));
        }
    }
    declared.iter().map(|(name, said)| (name.text.clone(), said.clone())).collect()
}
