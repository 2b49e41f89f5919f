//! Nullable, FIRST and FOLLOW. Their definitions are the equations, and the engine finds the least solution.

use std::fmt::Write;
use std::rc::Rc;

use fixedbitset::FixedBitSet;

use super::grammar::{Grammar, Symbol};

/// A set of terminals, perhaps with the end marker.
pub type Terminals = FixedBitSet;

ag_macros::grammar! {
    syntax "sets.pest";
    start File;

    node File { file(rules: Rule*) }
    node Rule { rule(unreachable: unreachable?, alternatives: Sequence*) }
    node Sequence { end, then(head: Atom, tail: Sequence) }
    node Atom { terminal(number: number), nonterminal(number: number) }

    broadcast rules: Rc<[ref Rule]> on Rule, Sequence, Atom;
    broadcast is_reachable: bool on Sequence, Atom;
    syn nullable: bool on Rule, Sequence, Atom;
    syn first: Terminals on Rule, Sequence, Atom;
    /// What can come after this occurrence.
    inh follow: Terminals on Sequence, Atom;
    gather follows: Terminals on Rule with Terminals::new(), |a, b| &a | &b;
    collect sets: Vec<(bool, Terminals, Terminals)> on File, Rule;

    circular nullable from false;
    circular first from Terminals::new();
    circular follow from Terminals::new();

    file { rules.rules = rules.node.collect(); }
    rule {
        self.nullable = alternatives.nullable.copied().any(|nullable| nullable);
        self.first = alternatives.first.fold(Terminals::new(), |all, first| &all | first);
        alternatives.follow = self.follows.clone();
        alternatives.is_reachable = unreachable.is_none();
        self.sets.push((self.nullable, self.first.clone(), self.follows.clone()));
    }
    end {
        self.nullable = true;
        self.first = Terminals::new();
    }
    then {
        self.nullable = head.nullable && tail.nullable;
        self.first = if head.nullable { &head.first | &tail.first } else { head.first.clone() };
        head.follow = if tail.nullable { &tail.first | &self.follow } else { tail.first.clone() };
        tail.follow = self.follow;
    }
    terminal {
        self.nullable = false;
        self.first = number.text.parse().into_iter().collect();
    }
    nonterminal {
        let rule: ref Rule = self.rules[number.text.parse::<usize>().unwrap_or_default()];
        self.nullable = self.rule->nullable;
        self.first = self.rule->first.clone();
        if self.is_reachable { self.rule->follows += self.follow.clone(); }
    }
}

/// Adds `more` to `set`, and tells whether it grew.
pub fn grow(set: &mut Terminals, more: &Terminals) -> bool {
    let grows = !more.is_subset(set);
    set.union_with(more);
    grows
}

pub struct Sets {
    pub nullable: Vec<bool>,
    pub first: Vec<Terminals>,
    pub follow: Vec<Terminals>,
    pub none: Terminals,
}

impl Sets {
    /// Only the given productions count, and for FOLLOW only those of reachable nonterminals.
    pub fn of(grammar: &Grammar, alternatives: &[Vec<usize>], reachable: &[bool]) -> Result<Self, String> {
        let mut text = String::new();
        for (numbers, &is_reachable) in alternatives.iter().zip(reachable) {
            text.extend((!is_reachable).then_some('!'));
            for &number in numbers {
                for symbol in &grammar.productions[number].right {
                    let _ = match symbol {
                        Symbol::Terminal(number) => write!(text, "t{number}"),
                        Symbol::Nonterminal(number) => write!(text, "n{number}"),
                    };
                }
                text.push(';');
            }
            text.push('\n');
        }
        let _ = writeln!(text, "n{}t{};", grammar.start, grammar.end());
        let mut all = evaluate(&text).map_err(|_| "FIRST and FOLLOW pass the limit on the work of a fixpoint")?.sets;
        all.pop();
        let none = Terminals::with_capacity(grammar.end() + 1);
        let (nullable, first, follow) =
            itertools::multiunzip(all.into_iter().map(|it| (it.0, &none | &it.1, &none | &it.2)));
        Ok(Self { nullable, first, follow, none })
    }

    /// What can come first in `symbols` followed by one of `after`.
    pub fn first_of(&self, symbols: &[Symbol], after: &Terminals) -> Terminals {
        let mut first = self.none.clone();
        for &symbol in symbols {
            match symbol {
                Symbol::Terminal(number) => first.insert(number),
                Symbol::Nonterminal(number) => first.union_with(&self.first[number]),
            }
            if !symbol.nonterminal().is_some_and(|number| self.nullable[number]) {
                return first;
            }
        }
        first.union_with(after);
        first
    }
}
