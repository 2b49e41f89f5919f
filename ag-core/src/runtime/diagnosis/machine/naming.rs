//! What stands for a rule that failed at its very beginning, in place of the things that it expected there.

use super::failure::{Expectation, Refusal};
use crate::runtime::diagnosis::expected::Expected;
use crate::runtime::diagnosis::lexicon::{is_word, spellings};
use crate::runtime::diagnosis::table::Mode;
use crate::runtime::diagnosis::table::{Expr, Rule};

/// A token that is one of more texts than this is called by its name.
const MAX_SPELLED_OUT: usize = 4;

/// Empty if the rule has no better name than the expectations `inside` it.
pub(super) fn names(rules: &'static [Rule], rule: &'static Rule, inside: &[Expectation]) -> Vec<Expected<'static>> {
    if let Some(description) = rule.description {
        return vec![Expected::Described(description)];
    }
    if !rule.is_token && (rule.mode != Mode::Atomic || refusal(rule, inside).is_none()) {
        return Vec::new();
    }
    match spellings(rules, &rule.body).filter(|texts| texts.len() <= MAX_SPELLED_OUT) {
        Some(texts) => texts.into_iter().map(Expected::Literal).collect(),
        None if matches!(rule.body, Expr::Newline) => vec![Expected::Literal("\n")],
        None => vec![Expected::Named(rule.name)],
    }
}

/// The reserved word that kept a rule from matching.
pub(super) fn refusal<'t>(rule: &Rule, inside: &[Expectation<'t>]) -> Option<Refusal<'t>> {
    let is_only_reason = rule.is_token || inside.iter().all(|one| one.refusal.is_some());
    inside.iter().filter_map(|one| one.refusal).find(|refusal| is_only_reason && is_word(refusal.text))
}

/// Whether a rule's name can sum up its alternatives. That of a whole file or of a list would mislead.
pub(super) fn sums_up(rule: &Rule) -> bool {
    match rule.body {
        Expr::Sequence(all) => !all.iter().any(|one| matches!(one, Expr::Start | Expr::End)),
        Expr::Repeat(Expr::Call(_)) => false,
        _ => true,
    }
}
