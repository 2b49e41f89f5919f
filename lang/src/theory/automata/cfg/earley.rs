//! Earley's parser, for any grammar. It finds one tree, and a second if there is one.

use rustc_hash::FxHashMap;

use super::analysis::{Analysis, Item};
use super::grammar::Symbol;
use super::input::Input;

const MAX_STEPS: usize = 10_000_000;
const MAX_ENTRIES: usize = 1_000_000;
const MAX_NODES: usize = 100_000;

pub struct Entry {
    pub item: Item,
    /// Where in the word the item began.
    pub origin: usize,
    /// The first two ways to it. The first rests on earlier entries only, so that following it ends.
    ways: [Option<Way>; 2],
}

/// The entry with the dot one symbol to the left, and the complete one for that symbol if it is a nonterminal.
type Way = (usize, Option<usize>);

pub struct Chart {
    pub entries: Vec<Entry>,
    /// Where the entries for each place in the word begin.
    pub starts: Vec<usize>,
    /// The productions of each tree's leftmost derivation.
    pub outcome: Result<Vec<Vec<usize>>, String>,
}

/// An error is a limit. A word that is rejected has a chart.
pub fn parse(analysis: &Analysis, input: &Input) -> Result<Chart, String> {
    let mut parser = Parser { entries: Vec::new(), current: FxHashMap::default(), steps: 0 };
    let (mut starts, mut waiting) = (vec![0], FxHashMap::<(usize, Symbol), Vec<usize>>::default());
    parser.add(Item { production: 0, dot: 0 }, 0, None)?;
    for (place, &terminal) in input.terminals.iter().enumerate() {
        // The entries that are complete without having read anything, by their left sides.
        let (mut empty, mut next) = (FxHashMap::<usize, Vec<usize>>::default(), starts[place]);
        while let Some(&Entry { item, origin, .. }) = parser.entries.get(next) {
            if let Some(&symbol) = analysis.rest(item).first() {
                let others = waiting.entry((place, symbol)).or_default();
                others.push(next);
                if let Symbol::Nonterminal(wanted) = symbol {
                    let mut fresh = analysis.alternatives[wanted].iter().filter(|_| others.len() == 1);
                    fresh.try_for_each(|&production| parser.add(Item { production, dot: 0 }, place, None))?;
                    empty.get(&wanted).into_iter().flatten().try_for_each(|&done| parser.advance(next, Some(done)))?;
                }
            } else {
                let left = analysis.grammar.productions[item.production].left;
                let mut parents = waiting.get(&(origin, Symbol::Nonterminal(left))).into_iter().flatten();
                parents.try_for_each(|&parent| parser.advance(parent, Some(next)))?;
                empty.entry(left).or_default().extend((origin == place).then_some(next));
            }
            next += 1;
        }
        let whole = parser.current.get(&(Item { production: 0, dot: 1 }, 0)).copied();
        let outcome = match (waiting.get(&(place, Symbol::Terminal(terminal))), whole) {
            (Some(readers), _) => {
                starts.push(next);
                parser.current.clear();
                readers.iter().try_for_each(|&reader| parser.advance(reader, None))?;
                continue;
            }
            (None, Some(whole)) if terminal == analysis.grammar.end() => Ok(parser.trees(whole)?),
            (None, _) => {
                let expected = waiting.keys().filter(|key| key.0 == place).filter_map(|key| key.1.terminal());
                Err(input.unexpected(analysis, place, expected.chain(whole.map(|_| analysis.grammar.end()))))
            }
        };
        return Ok(Chart { entries: parser.entries, starts, outcome });
    }
    unreachable!("no item waits for the end marker")
}

struct Parser {
    entries: Vec<Entry>,
    /// Those of the latest place, by item and origin.
    current: FxHashMap<(Item, usize), usize>,
    steps: usize,
}

impl Parser {
    fn add(&mut self, item: Item, origin: usize, way: Option<Way>) -> Result<(), String> {
        let number = *self.current.entry((item, origin)).or_insert(self.entries.len());
        match self.entries.get_mut(number) {
            Some(Entry { ways: [_, second], .. }) => *second = second.or(way),
            None => self.entries.push(Entry { item, origin, ways: [way, None] }),
        }
        self.steps += 1;
        if self.steps > MAX_STEPS || self.entries.len() > MAX_ENTRIES {
            return Err(format!("Earley's parser passes the limit of {MAX_ENTRIES} items or {MAX_STEPS} steps"));
        }
        Ok(())
    }

    fn advance(&mut self, from: usize, over: Option<usize>) -> Result<(), String> {
        let Entry { item, origin, .. } = self.entries[from];
        self.add(Item { dot: item.dot + 1, ..item }, origin, Some((from, over)))
    }

    /// Another tree leaves the first at some entry, which then has two ways.
    fn trees(&self, whole: usize) -> Result<Vec<Vec<usize>>, String> {
        let ((first, _), (second, is_other)) = (self.tree(whole, false)?, self.tree(whole, true)?);
        Ok([first].into_iter().chain(is_other.then_some(second)).collect())
    }

    /// With `strays`, the second way is taken at the first chance. It also tells whether there was one.
    fn tree(&self, whole: usize, strays: bool) -> Result<(Vec<usize>, bool), String> {
        let (mut derivation, mut pending, mut has_strayed) = (Vec::new(), vec![whole], false);
        while let Some(mut entry) = pending.pop() {
            derivation.extend(Some(self.entries[entry].item.production).filter(|&production| production > 0));
            while let [Some(first), second] = self.entries[entry].ways {
                let second = second.filter(|_| strays && !has_strayed);
                let (before, child) = second.unwrap_or(first);
                pending.extend(child);
                (entry, has_strayed) = (before, has_strayed || second.is_some());
            }
            if derivation.len() > MAX_NODES {
                return Err(format!("the tree passes the limit of {MAX_NODES} nodes"));
            }
        }
        Ok((derivation, has_strayed))
    }
}
