//! The symbols in a word such as `aSb`, `TE'` or `E₁`.

use rustc_hash::FxHashSet;

/// These stay whole among terminals of one letter.
const KEYWORDS: &str = "if then else fi while do od for to begin end id ident name num number int real bool true false \
                        and or not by add let in nl op eof var nil";
/// The letters of which books make words.
const ALPHABET: &str = "abcdxyz01";
const MAX_SPLIT_CHARACTERS: usize = 60;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Occurrence {
    pub(crate) name: String,
    pub(crate) is_nonterminal: bool,
    /// What equations add to the name to mean this one.
    pub(crate) index: Option<usize>,
}

pub(super) struct Names<'n> {
    pub(super) nonterminals: FxHashSet<String>,
    /// The equations, by which `E1` is told from `E` and `1`.
    pub(super) equations: FxHashSet<&'n str>,
    /// The letters that stand for themselves. It is empty where terminals are set off by blanks or quotes.
    letters: FxHashSet<char>,
    splits_terminals: bool,
}

/// A name without its index, and that index.
pub(crate) fn indexed(name: &str) -> Option<(&str, usize)> {
    let digit = |c: char| c.to_digit(10).or_else(|| (c as u32).checked_sub('₀' as u32).filter(|&digit| digit < 10));
    let base = name.trim_end_matches(|c| digit(c).is_some());
    let digits = Some(&name[base.len()..]).filter(|digits| (1..4).contains(&digits.chars().count()))?;
    let index = digits.chars().filter_map(digit).fold(0, |number, digit| 10 * number + digit as usize);
    Some((base.strip_suffix('_').unwrap_or(base), index)).filter(|(base, _)| !base.is_empty())
}

pub(super) fn is_keyword(word: &str) -> bool {
    KEYWORDS.split(' ').any(|keyword| keyword.eq_ignore_ascii_case(word))
}

/// `S`, `E'` and `DL` can be told apart without blanks.
fn is_short(name: &str) -> bool {
    name.starts_with(char::is_uppercase) && !name.contains(char::is_lowercase) && name.chars().count() <= 4
}

impl<'n> Names<'n> {
    pub(super) fn new<'w>(
        nonterminals: FxHashSet<String>,
        equations: FxHashSet<&'n str>,
        words: impl Iterator<Item = &'w str>,
        splits_terminals: bool,
    ) -> Self {
        let mut names = Self { nonterminals, equations, letters: FxHashSet::default(), splits_terminals };
        let parts = words.filter(|word| names.whole(word).is_none()).filter_map(|word| names.split(word)).flatten();
        let runs = Vec::from_iter(parts.filter(|part| !part.is_nonterminal && !is_keyword(&part.name)));
        if splits_terminals && (!runs.is_empty() || names.nonterminals.iter().all(|name| is_short(name))) {
            names.letters = runs.iter().flat_map(|run| run.name.chars()).chain(ALPHABET.chars()).collect();
        }
        names
    }

    fn whole(&self, word: &str) -> Option<Occurrence> {
        let named = |name: &str, index| Occurrence {
            name: name.into(),
            is_nonterminal: self.nonterminals.contains(name),
            index,
        };
        if self.nonterminals.contains(word) {
            return Some(named(word, None));
        }
        let (base, index) = indexed(word)?;
        let is_marked = !word.ends_with(|c: char| c.is_ascii_digit()) || word[base.len()..].starts_with('_');
        let is_one = self.nonterminals.contains(base) || !base.contains(char::is_uppercase);
        (self.equations.contains(word) && is_one || is_marked && self.nonterminals.contains(base))
            .then(|| named(base, Some(index)))
    }

    /// Nonterminals, longest first, and the runs of terminals between them. There is at least one nonterminal.
    fn split(&self, word: &str) -> Option<Vec<Occurrence>> {
        if word.chars().count() > MAX_SPLIT_CHARACTERS || is_keyword(word) && word.contains(char::is_lowercase) {
            return None;
        }
        let (mut parts, mut rest) = (Vec::<Occurrence>::new(), word);
        while let Some(next) = rest.chars().next() {
            let prefixes = rest.char_indices().map(|(at, c)| &rest[..at + c.len_utf8()]).take(7);
            let known = prefixes.filter_map(|it| {
                Some((it.len(), self.whole(it).filter(|it| it.is_nonterminal && is_short(&it.name))?))
            });
            let known = known.last();
            rest = &rest[known.as_ref().map_or(next.len_utf8(), |known| known.0)..];
            match (known, parts.last_mut()) {
                (Some((_, nonterminal)), _) => parts.push(nonterminal),
                (None, Some(run)) if !run.is_nonterminal => run.name.push(next),
                _ => parts.push(terminal(next)),
            }
        }
        let is_plausible = |run: &str| {
            let is_terse = run.chars().count() <= 2 || run.chars().all(|c| ALPHABET.contains(c) || run.starts_with(c));
            self.splits_terminals
                && run.chars().all(|c| c.is_lowercase() || c.is_ascii_digit())
                && (is_terse || is_keyword(run))
        };
        let is_sound = parts.iter().all(|part| part.is_nonterminal || is_plausible(&part.name));
        (is_sound && parts.iter().any(|part| part.is_nonterminal)).then_some(parts)
    }

    pub(super) fn symbols(&self, word: &str) -> Vec<Occurrence> {
        if let Some(whole) = self.whole(word) {
            return vec![whole];
        }
        let is_operand = |part: &str| {
            self.whole(part).is_some() || self.split(part).is_some() || is_keyword(part) || part.len() == 1
        };
        if self.splits_terminals && word.contains('-') && word.split('-').all(is_operand) {
            let operands = word.split('-').map(|part| self.symbols(part));
            return itertools::intersperse(operands, vec![terminal('-')]).flatten().collect();
        }
        // `x1` is a name, but `aSb1` has none.
        let is_name = indexed(word).is_some_and(|(base, _)| base.chars().all(char::is_lowercase));
        let is_letters = |run: &str| !is_name && !is_keyword(run) && run.chars().all(|c| self.letters.contains(&c));
        let letters = |part: Occurrence| match !part.is_nonterminal && is_letters(&part.name) {
            true => part.name.chars().map(terminal).collect(),
            false => vec![part],
        };
        self.split(word).unwrap_or_else(|| vec![terminal(word)]).into_iter().flat_map(letters).collect()
    }
}

pub(super) fn terminal(name: impl Into<String>) -> Occurrence {
    Occurrence { name: name.into(), is_nonterminal: false, index: None }
}
