//! Small random grammars, and their words by brute force.

use std::collections::BTreeMap;

use fastrand::Rng;
use itertools::Itertools;

/// A capital is a nonterminal, and `A` the start.
pub type Rules = Vec<(char, String)>;

pub fn rules(rng: &mut Rng, nonterminals: &str, terminals: &str, longest: usize) -> Rules {
    let symbols = format!("{nonterminals}{terminals}").chars().collect_vec();
    let lefts = nonterminals.chars().flat_map(|left| vec![left; rng.usize(1..4)]).collect_vec();
    let right = |rng: &mut Rng| (0..rng.usize(..=longest)).map(|_| symbols[rng.usize(..symbols.len())]).collect();
    lefts.into_iter().map(|left| (left, right(rng))).unique().collect()
}

pub fn text(rules: &Rules) -> String {
    let symbol = |symbol: char| if symbol.is_uppercase() { format!(" {symbol}") } else { format!(" '{symbol}'") };
    rules.iter().map(|(left, right)| format!("{left} ->{}\n", right.chars().map(symbol).join(""))).collect()
}

/// The words up to a length, each with its number of trees, or 2 if it has more.
pub fn words(rules: &Rules, longest: usize) -> BTreeMap<String, usize> {
    let mut known = BTreeMap::<char, BTreeMap<String, usize>>::new();
    loop {
        let mut next = BTreeMap::<char, BTreeMap<String, usize>>::new();
        for (left, right) in rules {
            let mut words = vec![(String::new(), 1)];
            for symbol in right.chars() {
                let own = if symbol.is_uppercase() {
                    known.get(&symbol).cloned().unwrap_or_default()
                } else {
                    [(symbol.into(), 1)].into()
                };
                let longer = words.iter().cartesian_product(&own).map(|((a, m), (b, n))| (format!("{a}{b}"), m * n));
                words = longer.filter(|it| it.0.len() <= longest).collect();
            }
            for (word, count) in words {
                let total = next.entry(*left).or_default().entry(word).or_default();
                *total = (*total + count).min(2);
            }
        }
        if next == known {
            return known.remove(&'A').unwrap_or_default();
        }
        known = next;
    }
}

pub fn all_words(letters: &str, longest: usize) -> Vec<String> {
    (0..=longest)
        .flat_map(|length| {
            std::iter::repeat_n(letters.chars(), length).multi_cartesian_product().map(String::from_iter)
        })
        .collect()
}
