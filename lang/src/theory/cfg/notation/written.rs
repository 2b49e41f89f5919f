//! Rules with their symbols still spelled out, and the step that numbers them.

use ag_core::{Diagnostic, Diagnostics, Span};
use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::cfg::grammar::{Associativity, Grammar, Production, Symbol};

#[derive(Clone)]
pub(super) struct Name {
    pub(super) text: String,
    pub(super) span: Span,
}

impl Name {
    pub(super) fn new(text: &str, span: Span) -> Self {
        Self { text: text.to_owned(), span }
    }
}

#[derive(Clone)]
pub(super) enum Word {
    Terminal(String),
    Nonterminal(Name),
    /// The nonterminal that stands for the EBNF written here.
    Helper(Span),
}

#[derive(Clone)]
pub(super) struct Alternative {
    pub(super) words: Vec<Word>,
    /// An empty name means that it has none.
    pub(super) precedence: Option<Name>,
}

impl Alternative {
    pub(super) fn of(words: Vec<Word>) -> Self {
        Self { words, precedence: None }
    }
}

pub(super) type Level = (Associativity, Vec<Name>);

/// A helper has its owner's name and its own span.
#[derive(Clone)]
pub(super) struct Rule {
    name: Name,
    alternatives: Vec<Alternative>,
}

impl Rule {
    pub(super) fn named(name: Name, alternatives: &[Alternative]) -> Self {
        Self { name, alternatives: alternatives.to_vec() }
    }

    /// The rule for `(body)` followed by `mark`. Repetition recurses on the right, which suits LL as well as LR.
    pub(super) fn helper(owner: &str, span: Span, body: &[Alternative], mark: &str) -> Self {
        let again = body.iter().cloned().update(|alternative| alternative.words.push(Word::Helper(span)));
        let (once, never) = (body.iter().cloned(), [Alternative::of(Vec::new())]);
        let alternatives = match mark {
            "?" => once.chain(never).collect(),
            "*" => again.chain(never).collect(),
            "+" => again.chain(once).collect(),
            _ => once.collect(),
        };
        Self { name: Name::new(owner, span), alternatives }
    }
}

/// `advice` says how to make a name a terminal.
pub(super) fn resolve(
    rules: &[Rule],
    helpers: &[Rule],
    levels: &[Level],
    advice: &str,
) -> Result<Grammar, Diagnostics> {
    let mut errors = Diagnostics::new();
    let mut complain = |name: &Name, problem: &str| {
        errors.push(Diagnostic::error(name.span, format!("`{}` {problem}", name.text)));
    };
    let mut ranked = FxHashSet::default();
    for name in levels.iter().flat_map(|level| &level.1).filter(|name| !ranked.insert(name.text.as_str())) {
        complain(name, "is given a precedence twice");
    }

    let names = || rules.iter().map(|rule| rule.name.text.as_str()).unique();
    let named: FxHashMap<&str, usize> = names().zip(0..).collect();
    let unnamed: FxHashMap<Span, usize> = helpers.iter().map(|rule| rule.name.span).zip(named.len()..).collect();
    let mut nonterminals = names().map(str::to_owned).collect_vec();
    let mut counts = FxHashMap::<&str, usize>::default();
    for Rule { name, .. } in helpers {
        let count = counts.entry(&name.text).or_default();
        let candidates = std::iter::repeat_with(|| {
            *count += 1;
            format!("{}_{count}", name.text)
        });
        nonterminals.extend(candidates.filter(|candidate| !named.contains_key(candidate.as_str())).take(1));
    }

    let (mut terminals, mut numbers, mut productions) = (Vec::new(), FxHashMap::default(), Vec::new());
    let mut undefined = FxHashSet::default();
    let lefts = rules.iter().map(|rule| named[rule.name.text.as_str()]).chain(named.len()..);
    for (rule, left) in rules.iter().chain(helpers).zip(lefts) {
        for Alternative { words, precedence } in &rule.alternatives {
            let right = words.iter().filter_map(|word| match word {
                Word::Terminal(text) => Some(Symbol::Terminal(*numbers.entry(text).or_insert_with(|| {
                    terminals.push(text.clone());
                    terminals.len() - 1
                }))),
                Word::Helper(span) => Some(Symbol::Nonterminal(unnamed[span])),
                Word::Nonterminal(name) => {
                    let number = named.get(name.text.as_str());
                    if number.is_none() && undefined.insert(&name.text) {
                        complain(name, &format!("has no rule; if it is a terminal, {advice}"));
                    }
                    number.copied().map(Symbol::Nonterminal)
                }
            });
            let right = right.collect();
            if let Some(name) =
                precedence.as_ref().filter(|it| !it.text.is_empty() && !ranked.contains(it.text.as_str()))
            {
                complain(name, "has no precedence; declare it with `%left`, `%right` or `%nonassoc`");
            }
            productions.push(Production { left, right, precedence: precedence.as_ref().map(|name| name.text.clone()) });
        }
    }
    if rules.is_empty() {
        errors.push(Diagnostic::error(Span::default(), "expected a rule, such as `S -> a S b | ε`"));
    }
    let levels = levels.iter().map(|(side, names)| (*side, names.iter().map(|name| name.text.clone()).collect()));
    let grammar = Grammar { terminals, nonterminals, productions, levels: levels.collect(), start: 0 };
    if errors.is_empty() { Ok(grammar) } else { Err(errors) }
}
