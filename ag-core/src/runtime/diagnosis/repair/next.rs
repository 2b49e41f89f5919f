//! The keywords that can follow a text.

use std::slice;

use super::excerpt::Excerpt;
use crate::runtime::diagnosis::lexicon::Lexicon;
use crate::runtime::diagnosis::machine::{Machine, Outcome};
use crate::runtime::diagnosis::table::{Rule, Syntax};
use crate::runtime::parse::{Setback, run};
use crate::text::ordered::SortedSet;

/// No token has it, but a comment or a string may.
const FOREIGN: &str = "\u{1}";

pub(crate) fn keywords(syntax: &'static Syntax, before: &str) -> Vec<&'static str> {
    let (lexicon, text) = (Lexicon::new(syntax), [before, FOREIGN].concat());
    let Err(Setback::Error(trail)) = run(&text, syntax.parse) else { return Vec::new() };
    if trail.furthest > before.len() {
        return Vec::new();
    }
    let mut machine = Machine::new(syntax, &lexicon, &text).following(trail);
    machine.start();
    let Excerpt { text: before, .. } = Excerpt::new(before, machine.passed().to_vec());
    let can_follow = |keyword: &str| match run(&[&before, keyword, " ", FOREIGN].concat(), syntax.parse) {
        Err(Setback::Error(trail)) => trail.furthest >= before.len() + keyword.len(),
        outcome => outcome.is_ok(),
    };
    let expected = |word: &str| {
        let text = [&before, word, " ", FOREIGN].concat();
        let Outcome::Failed(failure) = Machine::new(syntax, &lexicon, &text).start() else { return None };
        let all = failure.expectations.iter().map(|it| it.what.to_string());
        Some((text.len() - failure.at, all.collect::<SortedSet<_>>()))
    };
    // Where the grammar does not reserve a keyword, it may pass for a name. Then the same can follow both.
    let passes_for_name = |keyword: &str| {
        let name = format!("{}{keyword}", if keyword.starts_with(char::is_uppercase) { "Q" } else { "q" });
        let takes = |rule: &'static Rule, word: &str| {
            Machine::new(syntax, &lexicon, word).end_of_token(slice::from_ref(&rule.body), 0) == Some(word.len())
        };
        can_follow(&name)
            && syntax.rules.iter().any(|rule| rule.is_token && takes(rule, &name) && takes(rule, keyword))
            && expected(keyword) == expected(&name)
    };
    lexicon.vocabulary.keywords.iter().copied().filter(|it| can_follow(it) && !passes_for_name(it)).collect()
}
