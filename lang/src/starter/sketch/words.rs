//! What signs usually mean, and names that read well.

use ag_analysis::spec::model::Fixity;
use ag_analysis::spec::name::is_unusable;
use ag_text::ordered::SortedSet;
use heck::{ToSnakeCase, ToUpperCamelCase};
use itertools::Itertools;

/// The infix operators of most languages, loosest first.
const LEVELS: [(Fixity, &str); 13] = [
    (Fixity::Right, "= := += -= *= /= %= &= |= ^= <<= >>= ?"),
    (Fixity::Right, "-> =>"),
    (Fixity::Left, "|| or xor ?? |>"),
    (Fixity::Left, "&& and"),
    (Fixity::Left, "== != <> ~= === !== < <= > >= in notin is isnot like"),
    (Fixity::Left, "|"),
    (Fixity::Left, "&"),
    (Fixity::Left, ".. ..="),
    (Fixity::Left, "<< >> >>>"),
    (Fixity::Left, "+ - ++"),
    (Fixity::Left, "* / % // div mod × ÷"),
    (Fixity::Prefix, "- + ! ~ * & # ++ -- not ¬"),
    (Fixity::Right, "^ **"),
];
/// Where an operator goes that no convention covers.
pub(super) const UNKNOWN_LEVEL: usize = 4;
pub(super) const PREFIX_LEVEL: usize = 11;

const SIGNS: &str = "+ add - sub * mul / div % rem ^ pow ** pow == equal != unequal <> unequal < less <= at_most \
    > greater >= at_least && and || or & bit_and | bit_or << shift_left >> shift_right = assign := assign ! not \
    ~ tilde ? question : colon . dot .. range -> arrow => arrow @ at # hash $ dollar ( parenthesised [ bracketed { braced";

/// The usual level of an infix operator, and how it groups.
pub(super) fn infix_level(text: &str) -> Option<(usize, Fixity)> {
    let is_it = |(fixity, texts): &(Fixity, &str)| *fixity != Fixity::Prefix && is_among(text, texts);
    LEVELS.iter().position(is_it).map(|level| (level, LEVELS[level].0))
}

pub(super) fn is_prefix(text: &str) -> bool {
    is_among(text, LEVELS[PREFIX_LEVEL].1)
}

/// What only separates, ends or encloses other things.
pub(super) fn is_punctuation(text: &str) -> bool {
    text.trim().is_empty() || is_among(text, ", ; ( )")
}

pub(super) fn is_keyword(text: &str) -> bool {
    text.starts_with(|first: char| first.is_ascii_alphabetic())
}

fn is_among(text: &str, texts: &str) -> bool {
    texts.split(' ').any(|known| known.eq_ignore_ascii_case(text))
}

/// A name for what a literal stands for.
pub(super) fn of_literal(text: &str) -> Option<String> {
    let (signs, bare) =
        (SIGNS.split_whitespace().collect::<Vec<_>>(), text.trim_matches(|c: char| !c.is_ascii_alphanumeric()));
    let sign = signs.chunks(2).find(|pair| pair[0] == text.trim()).map(|pair| pair[1].to_owned());
    sign.or_else(|| (is_keyword(bare) && bare.is_ascii()).then(|| snake(bare)))
}

/// A name for a field or a production.
pub(super) fn snake(name: &str) -> String {
    match name.to_snake_case() {
        name if is_keyword(&name) => usable(&name),
        name => format!("part_{name}"),
    }
}

/// The same name, unless Rust reserves it in every form.
pub(super) fn usable(name: &str) -> String {
    if is_unusable(name) { format!("{name}_") } else { name.to_owned() }
}

/// A name for a node.
pub(super) fn camel(name: &str) -> String {
    match snake(name).to_upper_camel_case() {
        name if is_unusable(&name) => name + "Node",
        name => name,
    }
}

/// The word that most of these names end with, or else begin with: `stmt` for `if_stmt` and `for_stmt`.
pub(super) fn shared_word(names: &SortedSet<String>) -> Option<String> {
    let names = names.iter().map(|name| snake(name)).collect_vec();
    let ends = [
        names.iter().filter_map(|name| name.rsplit('_').next()).counts(),
        names.iter().filter_map(|name| name.split('_').next()).counts(),
    ];
    ends.into_iter().flatten().find(|(_, count)| 2 * count > names.len()).map(|(word, _)| word.to_owned())
}

pub(super) fn plural(name: &str) -> String {
    let is_vowel = |letter: char| "aeiou".contains(letter);
    match name.strip_suffix('y') {
        Some(stem) if !stem.ends_with(is_vowel) => format!("{stem}ies"),
        _ if ["ss", "x", "ch", "sh", "as", "us"].iter().any(|end| name.ends_with(end)) => format!("{name}es"),
        _ if name.ends_with('s') || name.ends_with("list") => name.to_owned(),
        _ => format!("{name}s"),
    }
}

/// Takes the first of these names that is free, or else the last with a number.
pub(crate) fn claim(taken: &mut SortedSet<String>, wanted: &[String]) -> String {
    let numbered = (2..).map(|number| format!("{}{number}", wanted[wanted.len() - 1]));
    wanted.iter().cloned().chain(numbered).find(|name| taken.insert(name.clone())).expect("there is no end of numbers")
}
