//! The levels of an operator table. Where the grammar gives none, they are the usual ones of its signs.

use ag_analysis::spec::model::Fixity;
use itertools::Itertools;

use super::operators::{Sign, Table, spellings};
use super::survey::Survey;
use super::words::{self, PREFIX_LEVEL, UNKNOWN_LEVEL};

const POSTFIX_LEVEL: usize = usize::MAX;

pub(super) struct Entry<'g> {
    pub(super) level: usize,
    pub(super) fixity: Fixity,
    pub(super) sign: Sign<'g>,
    /// With none, it is for any text.
    pub(super) texts: Vec<String>,
}

/// Whether the levels of a table are a guess. No grammar means `+` and `*` to bind alike.
pub(super) fn are_guessed(table: &Table, survey: &Survey) -> bool {
    let texts = table.infix.iter().filter_map(|&sign| spellings(sign, survey)).flatten().collect_vec();
    let is_mixed = ["+", "*"].iter().all(|wanted| texts.iter().any(|text| text == wanted));
    (table.is_flat || is_mixed) && table.grouping.is_none()
}

/// The infix operators come first.
pub(super) fn entries<'g>(table: &Table<'g>, survey: &Survey) -> Vec<Entry<'g>> {
    let spelled = table.infix.iter().map(|&sign| (sign, spellings(sign, survey).unwrap_or_default())).collect_vec();
    let texts = || spelled.iter().flat_map(|(_, texts)| texts);
    // Beside `&`, a `^` is an exclusive or. Without `==`, a `=` compares.
    let has = |wanted: &str| texts().any(|text| text == wanted);
    let is_power = |(sign, _): &(Sign, _)| matches!(sign, Sign::Rule(rule) if ["pow", "exp"].iter().any(|word| rule.to_lowercase().contains(word)));
    let usual = |text: &str| {
        let meant = match text {
            "^" if has("&") && !spelled.iter().any(is_power) => "|",
            "=" if !has("==") && has("<") => "==",
            _ => text,
        };
        words::infix_level(meant).unwrap_or((UNKNOWN_LEVEL, Fixity::Left))
    };
    let grouping = table.grouping.or(texts().map(|text| usual(text).1).all_equal_value().ok()).unwrap_or(Fixity::Left);
    let mut entries = Vec::new();
    for (sign, texts) in &spelled {
        let entry = |(level, fixity), texts| Entry { level, fixity, sign: *sign, texts };
        let levels = texts.iter().map(|text| usual(text)).unique_by(|(level, _)| *level).collect_vec();
        // Where only one spelling is a usual one, the others mean the same.
        let known = texts.iter().filter(|text| words::infix_level(text).is_some()).exactly_one().ok();
        let levels = known.map_or(levels, |only| vec![usual(only)]);
        match levels[..] {
            _ if !are_guessed(table, survey) => entries.push(entry((UNKNOWN_LEVEL, grouping), Vec::new())),
            [] => entries.push(entry((UNKNOWN_LEVEL, Fixity::Left), Vec::new())),
            [only] => entries.push(entry(only, Vec::new())),
            _ => entries.extend(
                levels
                    .iter()
                    .map(|&level| entry(level, texts.iter().filter(|text| usual(text) == level).cloned().collect())),
            ),
        }
    }
    let affix = |level, fixity| move |&sign: &Sign<'g>| Entry { level, fixity, sign, texts: Vec::new() };
    entries.extend(table.prefix.iter().map(affix(PREFIX_LEVEL, Fixity::Prefix)));
    entries.extend(table.postfix.iter().map(affix(POSTFIX_LEVEL, Fixity::Postfix)));
    entries
}
