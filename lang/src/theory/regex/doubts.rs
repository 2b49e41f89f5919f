//! What a pattern matches literally, but was probably not meant so.

use ag_core::{Diagnostic, Diagnostics, Span};
use itertools::Itertools;

use super::pattern::pieces;

/// `is_rule` adds what users of flex write in a token rule.
pub fn doubts(pattern: &str, is_rule: bool) -> Diagnostics {
    let ranges = pieces(pattern);
    let words = ranges.iter().map(|range| &pattern[range.clone()]).collect_vec();
    let word = |at: usize| words.get(at).copied().unwrap_or("");
    let doubt = |(first, last): (usize, usize), message: &str, help: &str| {
        Diagnostic::warning(Span::new(ranges[first].start, ranges[last].end), message).with_help(help)
    };
    let is_blank = |at: usize| [" ", "\t"].contains(&word(at));
    let begins_comment = |at: usize| word(at) == "#" || word(at) == "/" && ["/", "*"].contains(&word(at + 1));
    if let Some(at) = (2..words.len())
        .find(|&at| is_rule && is_blank(at - 1) && begins_comment(at) && (is_blank(at - 2) || words.len() > at + 2))
    {
        let help = "a comment needs a line of its own";
        return doubt((at, words.len() - 1), "this is a part of the pattern, and so are the blanks before it", help)
            .into();
    }
    let is_letter = |at: usize| word(at).chars().exactly_one().is_ok_and(char::is_alphanumeric);
    let is_spacing = |&at: &usize| {
        let next = (at..).find(|&next| !is_blank(next)).unwrap_or(at);
        let is_alternative = ["", "(", "|"].contains(&word(at.wrapping_sub(1))) && ["", ")", "|"].contains(&word(next));
        let is_between_words = [at.wrapping_sub(1), next].into_iter().all(is_letter)
            && (is_letter(at.wrapping_sub(2)) || is_letter(next + 1));
        let is_repeated = ["*", "+", "?"].contains(&word(next)) && !is_blank(next + 1);
        is_blank(at) && !is_blank(at.wrapping_sub(1)) && !(is_alternative || is_between_words || is_repeated)
    };
    let blank = (0..words.len())
        .find(is_spacing)
        .map(|at| doubt((at, at), "this blank is matched too", "leave it out, or write `[ ]` if it is meant"));
    let signs = [
        ("·⋅∘•", "for a sequence, leave it out"),
        ("∨∪∣", "for a choice, write `|`"),
        ("∗", "for repetition, write `*`"),
        ("∅", "for no word at all, write `[^\\s\\S]`"),
    ];
    let signs = signs.into_iter().filter_map(|(signs, help)| {
        let at = words.iter().position(|word| signs.contains(word))?;
        Some(doubt((at, at), &format!("`{}` is matched as a character", word(at)), help))
    });
    let quoted = [("\"", "\""), ("'", "'"), ("“", "”")].into_iter().filter_map(|(open, close)| {
        let first = words.iter().position(|word| *word == open)?;
        let last = (first + 1..words.len()).find(|&at| word(at) == close)?;
        let inside = words[first + 1..last].concat();
        let is_pattern = inside.contains('[') && inside.len() > 1
            || inside.contains('\\')
            || [".*", ".+", ".?", "|"].iter().any(|it| inside.contains(it) && inside != "||");
        let is_word = !inside.is_empty() && !is_pattern && (open, inside.as_str()) != ("'", ".");
        is_word.then(|| {
            doubt(
                (first, last),
                "these quotes are matched too",
                "leave them out, and write `\\` before an operator; `\\\"` is a quote that is meant",
            )
        })
    });
    let bare_class = words.iter().position(|it| it.starts_with("[:") && it.ends_with(":]") && it.len() > 6).map(|at| {
        doubt(
            (at, at),
            "this is a class of these letters and `:`",
            &format!("a named class stands within a class: `[{}]`", word(at)),
        )
    });
    let state = words.iter().position(|word| *word == ">").filter(|&end| {
        is_rule
            && word(0) == "<"
            && end > 1
            && end + 1 < words.len()
            && words[1..end].concat().chars().all(|c| c.is_ascii_uppercase() || "_,".contains(c))
    });
    let state = state.map(|end| doubt((0, end), "this is matched as text", "only a flex file has start states"));
    let slash = words.iter().positions(|word| *word == "/").exactly_one().ok().filter(|&at| {
        is_rule
            && !["", "|", "(", "\\*", "<"].contains(&word(at.wrapping_sub(1)))
            && !["", "|", ")", "=", "*", "+", "?"].contains(&word(at + 1))
    });
    let slash = slash.map(|at| {
        doubt(
            (at, at),
            "`/` is matched as a character",
            "only a flex file has trailing context; write `\\/` if it is meant",
        )
    });
    blank.into_iter().chain(signs).chain(quoted).chain(bare_class).chain(state).chain(slash).collect()
}
