//! The `.pest` files of a spec. Afterwards every rule that is called exists, and none is left-recursive.

mod expr;
mod label;
mod read;
mod rewrite;
mod rule;
mod texts;
mod validate;

use ag_text::ordered::{Ordered, SortedMap, SortedSet};
use itertools::Itertools;
use pest_meta::ast::RuleType;

pub use self::expr::{Expr, Terminal};
pub use self::label::{host_of, is_group, short_name};
pub use self::rule::{Atomicity, Rule, TRIVIA, is_trivia};
pub use self::texts::Blanks;
use ag_text::{Diagnostic, Diagnostics, Source, Sources, Span};

/// A valid pest grammar.
#[derive(Clone)]
pub struct Grammar {
    pub rules: SortedMap<String, Rule>,
}

/// A rule's body, as it runs for some caller.
pub type Body<'g> = (&'g str, Atomicity);

impl Grammar {
    /// Reads one grammar from all these files.
    pub fn read(files: &Sources) -> Result<Self, Diagnostics> {
        // Any file may begin with a comment about itself, which pest allows only before the first rule.
        let undocumented = |file: &Source| {
            let lines = file.text().split_inclusive('\n');
            let head: usize =
                lines.take_while(|line| line.trim().is_empty() || line.starts_with("//")).map(str::len).sum();
            file.text()[..head].replace("//!", "// ") + &file.text()[head..]
        };
        let mut rules = read::read(&files.iter().map(undocumented).join("\n")).map_err(|faults| {
            let error =
                |(place, message): validate::Fault| Diagnostic::error(Span::new(place.start, place.end), message);
            faults.into_iter().map(error).collect::<Diagnostics>()
        })?;
        rewrite::rewrite(&mut rules);
        Ok(Self { rules })
    }

    /// Whether a call of `name` yields a pair, and how its body runs.
    pub fn call(&self, name: &str, caller: Atomicity) -> (bool, Body<'_>) {
        let (name, rule) = self.rules.get_key_value(name).expect("only rules of the grammar are called");
        let (pair, inside) = rule.call(caller);
        (pair, (name, inside))
    }

    /// `WHITESPACE` and `COMMENT`, as far as they exist.
    pub fn trivia(&self) -> impl Iterator<Item = &'static str> {
        TRIVIA.into_iter().filter(|name| self.rules.contains_key(*name))
    }

    /// The names of the rules, in the order of the files.
    pub fn in_order(&self) -> impl Iterator<Item = &str> {
        self.rules.iter().ordered_by_key(|(_, rule)| rule.place.start).map(|(name, _)| name.as_str())
    }

    /// The rules that no rule calls, apart from trivia, in the order of the files.
    pub fn outermost(&self) -> Vec<&str> {
        let called: SortedSet<_> = self.rules.values().flat_map(|rule| rule.body.calls()).collect();
        self.in_order().filter(|name| !called.contains(name) && !is_trivia(name)).collect()
    }

    /// The rules that `rule` names, directly or through other rules.
    pub fn reached(&self, rule: &str) -> SortedSet<&str> {
        let (mut seen, mut pending) = (SortedSet::new(), vec![&self.rules[rule]]);
        while let Some(next) = pending.pop() {
            pending.extend(next.body.calls().filter(|called| seen.insert(*called)).map(|called| &self.rules[called]));
        }
        seen
    }

    /// Whether a terminal of some kind stands in `rule`, or in a rule that it reaches.
    pub fn uses(&self, rule: &str, is_wanted: impl Fn(&Terminal) -> bool) -> bool {
        let is_it = |part: &Expr| matches!(part, Expr::Terminal(terminal) if is_wanted(terminal));
        self.reached(rule).into_iter().chain([rule]).any(|name| self.rules[name].body.walk().any(is_it))
    }

    /// All that a rule can match, apart from white space, if that is a few literals.
    pub fn spellings(&self, rule: &str) -> Option<Vec<String>> {
        texts::spellings(&self.rules[rule].body, &self.rules)
    }

    /// Whether a rule can match a literal in any case.
    pub fn ignores_case(&self, rule: &str) -> bool {
        self.uses(rule, |terminal| matches!(terminal, Terminal::Insensitive(_)))
    }

    pub fn blanks(&self) -> Blanks<'_> {
        Blanks::of(&self.rules)
    }

    /// Makes a rule yield pairs, if it is silent.
    pub fn voice(&mut self, name: &str) {
        if let Some(rule) = self.rules.get_mut(name).filter(|rule| rule.kind == RuleType::Silent) {
            rule.kind = RuleType::Normal;
        }
    }
}
