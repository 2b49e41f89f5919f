//! The head of the program that runs both parsers.
//!
//! pest's grammar is ours with its trivia voiced, so that pest's own pairs tell where a span has to end.

use std::num::NonZeroUsize;
use std::ops::Range;
use std::panic::{AssertUnwindSafe, catch_unwind};

use pest::RuleType;
use pest::iterators::{Pair, Pairs};

fn show(name: &str, span: Range<usize>, children: impl Iterator<Item = String>) -> String {
    format!("({name} {span:?}{})", children.collect::<String>())
}

fn name<R: RuleType>(pair: &Pair<R>) -> String {
    format!("{:?}", pair.as_rule())
}

/// The outermost white space and comments below a pair.
fn trivia<R: RuleType>(pair: Pair<R>) -> Vec<Range<usize>> {
    let below = |child: Pair<R>| match name(&child).as_str() {
        "WHITESPACE" | "COMMENT" => std::iter::once(child.as_span().start()..child.as_span().end()).collect(),
        _ => trivia(child),
    };
    pair.into_inner().flat_map(below).collect()
}

#[derive(Default)]
struct Tally {
    accepted: usize,
    refused: usize,
    /// Pairs that pest ends after trivia.
    trimmed: usize,
    mended: usize,
    /// Texts that get no tree, although their grammar takes some other.
    unmended: usize,
    faults: Vec<String>,
}

impl Tally {
    fn new() -> Self {
        std::panic::set_hook(Box::new(|_| {}));
        Self::default()
    }

    fn tree<R: RuleType>(&mut self, pair: Pair<R>, silent: &[&str]) -> String {
        let (name, span) = (name(&pair), pair.as_span());
        let end =
            trivia(pair.clone()).iter().rfold(span.end(), |end, run| if run.end == end { run.start } else { end });
        self.trimmed += usize::from(end < span.end());
        let children = pair.into_inner().map(|child| self.tree(child, silent));
        if name == "EOI" || silent.contains(&name.as_str()) {
            children.collect()
        } else {
            show(&name, span.start()..end, children)
        }
    }

    fn compare<'t, R: RuleType>(
        &mut self,
        seed: u64,
        texts: &'t str,
        silent: &[&str],
        ours: fn(&str) -> Result<String, ag_core::Diagnostics>,
        theirs: impl Fn(&'t str) -> Result<Pairs<'t, R>, pest::error::Error<R>>,
    ) {
        for text in texts.split('\n') {
            pest::set_call_limit(NonZeroUsize::new(200_000));
            let expected = catch_unwind(AssertUnwindSafe(|| theirs(text)));
            pest::set_call_limit(None);
            let found = catch_unwind(|| ours(text).map_err(|errors| errors.to_string()));
            let expected = match expected {
                Ok(Ok(mut pairs)) => Some(self.tree(pairs.next().unwrap(), silent)),
                Ok(Err(error)) if !error.to_string().contains("limit reached") => None,
                // pest panics on an empty stack, and has no answer for us to match.
                _ if found.is_ok() => continue,
                _ => None,
            };
            match (expected, found) {
                (Some(expected), Ok(Ok(found))) if expected == found => self.accepted += 1,
                (None, Ok(Err(errors))) if !errors.contains("does not parse") => self.refused += 1,
                (expected, found) => {
                    self.faults.push(format!("seed {seed}, {text:?}\n  pest {expected:?}\n  ours {found:?}"))
                }
            }
        }
    }

    /// `tolerant` gives the end of the root in the text, the number of errors and the size of the tree.
    fn mend(&mut self, seed: u64, texts: &str, parses: fn(&str) -> bool, tolerant: fn(&str) -> Option<(usize, usize, usize)>) {
        let has_sentences = texts.split('\n').any(parses);
        for text in texts.split('\n').take(60) {
            match (catch_unwind(|| tolerant(text)), parses(text)) {
                (Ok(Some((_, 0, 1..))), true) => {}
                (Ok(Some((end, 1.., 1..))), false) if end <= text.len() => self.mended += 1,
                (Ok(None), false) => self.unmended += usize::from(has_sentences),
                (found, _) => self.faults.push(format!("seed {seed}, {text:?} is mended to {found:?}")),
            }
        }
    }

    fn report(mut self) {
        self.faults.sort_by_key(String::len);
        self.faults.iter().take(5).for_each(|fault| eprintln!("{fault}"));
        println!("{} accepted, {} refused, {} trimmed", self.accepted, self.refused, self.trimmed);
        println!("{} mended, {} not", self.mended, self.unmended);
        std::process::exit(i32::from(!self.faults.is_empty()));
    }
}
