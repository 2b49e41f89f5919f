//! Proposes the nodes of a spec for any pest grammar.
//!
//! The grammar is read by rules of thumb, and the proposal goes through the same analysis as any spec. Where that
//! refuses it, the rule at fault is read with less detail, until nothing is refused.

mod atomic;
mod declare;
mod fields;
mod levels;
mod nodes;
mod operators;
mod reading;
mod start;
mod survey;
mod words;

use ag_analysis::spec::grammar::{Grammar, Terminal};
use ag_analysis::spec::{analyse, syntax};
use ag_core::{Diagnostics, Sources};
use ag_text::ordered::SortedMap;
use itertools::Itertools;

pub(crate) use self::declare::wrapped;
use self::declare::{Line, declare};
use self::reading::{Detail, Reading};
pub(crate) use self::words::claim;

pub(crate) struct Sketch {
    /// The declarations that follow `syntax`, beginning with `start`.
    lines: Vec<String>,
    pub(crate) root: String,
    pub(crate) nodes: Vec<String>,
    /// Whether the grammar names a carriage return, and so has to see line ends as they are.
    pub(crate) reads_line_ends: bool,
}

impl Sketch {
    /// The inside of a `grammar!` for the grammar in these files, with `more` declarations after `start`.
    pub(crate) fn declarations(&self, files: &[String], more: &[&str]) -> String {
        let syntax = wrapped("syntax", &files.iter().map(|file| format!("{file:?}")).collect_vec());
        let (head, rest) = (syntax.iter().chain(&self.lines[..1]), &self.lines[1..]);
        let lines = head.map(String::as_str).chain(more.iter().copied()).chain(rest.iter().map(String::as_str));
        lines.map(|line| if line.is_empty() { String::new() } else { format!("    {line}") }).join("\n")
    }
}

pub(crate) enum Refusal {
    Faulty(Diagnostics),
    /// `--start` names no rule. The nearest name may help.
    NoSuchRule(Option<String>),
    Other(String),
}

pub(crate) fn sketch(files: &Sources, start: Option<&str>) -> Result<Sketch, Refusal> {
    let grammar = Grammar::read(files).map_err(Refusal::Faulty)?;
    let start = match start {
        None => start::likeliest(&grammar).ok_or_else(|| Refusal::Other("has no rules".to_owned()))?,
        Some(wanted) => grammar.in_order().find(|rule| *rule == wanted).ok_or_else(|| {
            let distance = |rule: &&str| strsim::damerau_levenshtein(&rule.to_lowercase(), &wanted.to_lowercase());
            Refusal::NoSuchRule(
                grammar.in_order().min_by_key(distance).filter(|rule| distance(rule) <= 2).map(str::to_owned),
            )
        })?,
    };
    // No part of an `@` rule has a pair, so there are no groups in it.
    let mut opened = grammar.clone();
    let mut details: SortedMap<_, _> =
        atomic::open_up(&mut opened).into_iter().map(|rule| (rule, Detail::Fields)).collect();
    loop {
        let reading = Reading::of(&opened, start, &details);
        let spread = declare(&reading, start, true);
        let blamed =
            if spread.idle_injections.is_empty() { refused(&spread.lines, files, &grammar) } else { Vec::new() };
        if blamed.is_empty() && spread.idle_injections.is_empty() {
            let has_return = |terminal: &Terminal| match terminal {
                Terminal::Str(text) | Terminal::Insensitive(text) => text.contains('\r'),
                Terminal::Range(low, high) => (*low, *high) == ('\r', '\r'),
                _ => false,
            };
            let lines = declare(&reading, start, false).lines.into_iter().map(|(line, _)| line).collect();
            return Ok(Sketch {
                lines,
                root: spread.root,
                nodes: spread.nodes,
                reads_line_ends: grammar.uses(start, has_return),
            });
        }
        let mut lowered = details.clone();
        lowered.extend(spread.idle_injections.into_iter().map(|rule| (rule, Detail::Merged)));
        for rule in blamed.iter().map(|(rule, _)| rule.as_deref().unwrap_or(start)).unique() {
            lowered.extend(reading.plainer(rule));
        }
        if lowered == details {
            return Err(Refusal::Other(format!("cannot find nodes for this grammar: {}", blamed[0].1)));
        }
        details = lowered;
    }
}

/// What the analysis has against these declarations, each with the rule that answers for it.
fn refused(lines: &[Line], files: &Sources, grammar: &Grammar) -> Vec<(Option<String>, String)> {
    let names = files.iter().map(|_| "\"\"").join(", ");
    let text = format!("syntax {names};\n{}", lines.iter().map(|(line, _)| line).join("\n"));
    let tokens = match text.parse() {
        Ok(tokens) => tokens,
        Err(error) => return vec![(None, format!("{error}"))],
    };
    let mut files = files.iter();
    let outcome = analyse(&[syntax::recover(tokens)].into_iter().collect(), |_| {
        Ok(files.next().expect("one for each name").clone())
    });
    let problems = outcome.map_or_else(|refusal| refusal.problems, |analysis| analysis.warnings);
    let stray =
        |at: u32| grammar.rules.iter().find(|(_, rule)| rule.place.start == at as usize).map(|(name, _)| name.clone());
    let rule = |line: usize| lines.get(line.checked_sub(2)?)?.1.clone();
    problems
        .into_iter()
        .map(|problem| (problem.stray.and_then(stray).or_else(|| rule(problem.span.start().line)), problem.message))
        .collect()
}
