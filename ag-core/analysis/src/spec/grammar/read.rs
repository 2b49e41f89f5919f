//! From the text of a grammar to its rules. `pest_meta` parses the text and checks its names.

use std::ops::Range;

use ag_text::ordered::{Order, SortedMap, SortedSet};
use itertools::Itertools;
use pest::error::{Error, InputLocation};
use pest::iterators::Pair;
use pest_meta::ast::RuleType;
use pest_meta::parser::{self, Rule as Meta};
use pest_meta::validator::validate_pairs;

use super::expr::{Expr, Terminal};
use super::rule::{Rule, is_trivia};
use super::validate::{Demand, Fault, Mentions, validate};
use ag_text::{Diagnostic, Span};

/// A counted repetition is written out in full, as by pest.
const MAX_COUNT: usize = 1000;
/// Every pass recurses over an expression, and so does rustc over its code.
const MAX_NESTING: usize = 200;

pub(super) fn read(text: &str) -> Result<SortedMap<String, Rule>, Vec<Fault>> {
    let pairs = parser::parse(Meta::grammar_rules, text).map_err(|error| vec![syntax_fault(error, text)])?;
    let definitions = (pairs.clone().filter(|pair| pair.as_rule() == Meta::grammar_rule))
        .map(|rule| rule.into_inner().collect_vec())
        .filter(|parts| parts[0].as_rule() == Meta::identifier)
        .collect_vec();
    let mut reader = Reader {
        defined: definitions.iter().map(|parts| parts[0].as_str()).collect(),
        faults: validate_pairs(pairs).err().into_iter().flatten().map(fault).collect(),
        ..Reader::default()
    };
    let rules = definitions.iter().map(|parts| (parts[0].as_str().to_owned(), reader.rule(parts))).collect();
    let mut faults = reader.faults;
    faults.extend(validate(&rules, &reader.demands, &reader.mentions));
    faults.order_by_key(|(place, _)| place.start);
    if faults.is_empty() { Ok(rules) } else { Err(faults) }
}

/// Names what a word processor or a terminal has slipped in, which pest would not.
fn syntax_fault(error: Error<Meta>, text: &str) -> Fault {
    // pest's own name for `~` is `&`.
    let name =
        |rule: &Meta| if *rule == Meta::sequence_operator { "`~`".to_owned() } else { parser::rename_meta_rule(rule) };
    let (place, message) = fault(error.renamed_rules(name));
    match text[place.start..].chars().next() {
        Some(found) if !found.is_ascii_graphic() && !found.is_ascii_whitespace() => {
            let stray = Diagnostic::stray_character(Span::default(), found).message;
            (place.start..place.start + found.len_utf8(), stray.replace("the program", "the grammar"))
        }
        _ => (place, message),
    }
}

fn fault(error: Error<Meta>) -> Fault {
    let place = match error.location {
        InputLocation::Pos(at) => at..at,
        InputLocation::Span((start, end)) => start..end,
    };
    (place, error.variant.message().into_owned())
}

fn place(pair: &Pair<'_, Meta>) -> Range<usize> {
    pair.as_span().start()..pair.as_span().end()
}

#[derive(Default)]
struct Reader<'t> {
    defined: SortedSet<&'t str>,
    faults: Vec<Fault>,
    demands: Vec<(Range<usize>, Demand, Expr)>,
    mentions: Mentions<'t>,
    /// The rule that is being read.
    rule: &'t str,
    depth: usize,
    /// How often the most repeated part of the term at hand has been written out.
    copies: usize,
}

impl<'t> Reader<'t> {
    /// Notes a fault, and gives an expression that causes no other.
    fn refuse(&mut self, place: Range<usize>, message: String) -> Expr {
        self.faults.push((place, message));
        Expr::Terminal(Terminal::Range('?', '?'))
    }

    fn rule(&mut self, parts: &[Pair<'t, Meta>]) -> Rule {
        let kind = match parts[2].as_rule() {
            Meta::silent_modifier => RuleType::Silent,
            Meta::atomic_modifier => RuleType::Atomic,
            Meta::compound_atomic_modifier => RuleType::CompoundAtomic,
            Meta::non_atomic_modifier => RuleType::NonAtomic,
            _ => RuleType::Normal,
        };
        self.rule = parts[0].as_str();
        let expression = &parts[parts.len() - 2];
        let body = self.expression(expression.clone());
        if is_trivia(self.rule) {
            self.demands.push((place(expression), Demand::Trivia(self.rule.to_owned()), body.clone()));
        }
        Rule { kind, body, place: place(&parts[0]), label: self.rule.to_owned() }
    }

    fn expression(&mut self, expression: Pair<'t, Meta>) -> Expr {
        let parts = expression.into_inner().collect_vec();
        let alternatives = parts.split(|part| part.as_rule() == Meta::choice_operator);
        let mut choice = Vec::new();
        for (is_last, parts) in (alternatives.filter(|parts| !parts.is_empty()).with_position())
            .map(|(position, parts)| (position.is_last(), parts))
        {
            let mut elements = Vec::new();
            for term in parts.iter().filter(|part| part.as_rule() == Meta::term) {
                let is_counted = term.clone().into_inner().any(|part| counts(&part).is_some());
                match self.term(term.clone()) {
                    Expr::Sequence(inner) if !is_counted => elements.extend(inner),
                    element => elements.push(element),
                }
            }
            let alternative = Expr::sequence(elements);
            if !is_last {
                let place = place(&parts[0]).start..place(&parts[parts.len() - 1]).end;
                self.demands.push((place, Demand::Alternative, alternative.clone()));
            }
            match alternative {
                Expr::Choice(inner) => choice.extend(inner),
                alternative => choice.push(alternative),
            }
        }
        if choice.len() == 1 { choice.remove(0) } else { Expr::Choice(choice) }
    }

    fn term(&mut self, term: Pair<'t, Meta>) -> Expr {
        let (whole, parts) = (place(&term), term.into_inner().collect_vec());
        let layers = parts.len().saturating_sub(2).max(1);
        if self.depth + layers > MAX_NESTING {
            return self.refuse(whole, format!("an expression nests at most {MAX_NESTING} deep"));
        }
        let (demands, siblings) = (self.demands.len(), std::mem::replace(&mut self.copies, 1));
        let at = parts.iter().position(|part| !is_prefix(part.as_rule())).expect("a term has an operand");
        self.depth += layers;
        let mut expr = self.operand(parts[at].clone());
        self.depth -= layers;
        for postfix in &parts[at + 1..] {
            expr = self.postfix(expr, postfix, place(&parts[at]).start);
        }
        self.copies = self.copies.max(siblings);
        parts[..at].iter().rev().fold(expr, |expr, prefix| match prefix.as_rule() {
            Meta::positive_predicate_operator => Expr::Look(true, Box::new(expr)),
            Meta::negative_predicate_operator => Expr::Look(false, Box::new(expr)),
            Meta::tag_id => {
                // pest's checks do not look into a tag.
                self.demands.truncate(demands);
                Expr::Tag(prefix.as_str()[1..].to_owned(), Box::new(expr))
            }
            _ => expr,
        })
    }

    fn postfix(&mut self, expr: Expr, operator: &Pair<'t, Meta>, start: usize) -> Expr {
        let whole = start..place(operator).end;
        let (least, most) = match operator.as_rule() {
            Meta::closing_paren => return expr,
            Meta::optional_operator => return Expr::Optional(Box::new(expr)),
            Meta::repeat_once_operator => (1, None),
            _ => counts(operator).unwrap_or((0, None)),
        };
        let written = most.unwrap_or(least);
        if most == Some(0) {
            return self.refuse(place(operator), "cannot repeat 0 times".to_owned());
        } else if written > MAX_COUNT {
            return self.refuse(place(operator), format!("a counted repetition goes up to {MAX_COUNT}"));
        }
        self.copies *= written.max(1);
        if self.copies > MAX_COUNT {
            self.copies = 1;
            return self
                .refuse(whole, format!("nested counts multiply, and a counted repetition goes up to {MAX_COUNT}"));
        }
        if most.is_none() {
            self.demands.push((whole, Demand::Round, expr.clone()));
        }
        if operator.as_rule() == Meta::repeat_once_operator {
            return Expr::Repeat(Box::new(expr));
        }
        let copy = |at: usize| if at < least { expr.clone() } else { Expr::Optional(Box::new(expr.clone())) };
        let mut elements = (0..written).map(copy).collect_vec();
        elements.extend(most.is_none().then(|| expr.any_number()));
        Expr::sequence(elements)
    }

    fn operand(&mut self, operand: Pair<'t, Meta>) -> Expr {
        let (whole, text) = (place(&operand), operand.as_str());
        let parts = |kind: Meta| operand.clone().into_inner().filter(move |part| part.as_rule() == kind);
        let string = || unescape(parts(Meta::string).next().map_or(text, |string| string.as_str()));
        let terminal = match operand.as_rule() {
            Meta::expression => return self.expression(operand),
            Meta::_push => {
                let inner = parts(Meta::expression).next().expect("`PUSH` has an operand");
                return Expr::Push(Box::new(self.expression(inner)));
            }
            Meta::identifier if self.defined.contains(text) => {
                self.mentions.entry((self.rule, text)).or_insert(whole);
                return Expr::Call(text.to_owned());
            }
            Meta::identifier => Ok(Terminal::built_in(text)),
            Meta::string => string().map(Terminal::Str),
            Meta::insensitive_string => string().map(Terminal::Insensitive),
            Meta::_push_literal => string().map(Terminal::PushLiteral),
            Meta::range => {
                parts(Meta::character).map(|end| unescape(end.as_str())).try_collect().map(|ends: String| {
                    let (low, high) = ends.chars().next_tuple().expect("a range has two ends");
                    Terminal::Range(low, high)
                })
            }
            Meta::peek_slice => slice(&operand),
            other => Err(format!("this version of agc does not know pest's `{other:?}`")),
        };
        terminal.map_or_else(|message| self.refuse(place(&operand), message), Expr::Terminal)
    }
}

fn is_prefix(kind: Meta) -> bool {
    use Meta::*;
    matches!(
        kind,
        tag_id | assignment_operator | positive_predicate_operator | negative_predicate_operator | opening_paren
    )
}

/// The least and the most of a counted repetition.
fn counts(operator: &Pair<'_, Meta>) -> Option<(usize, Option<usize>)> {
    let numbers = operator.clone().into_inner().filter(|part| part.as_rule() == Meta::number);
    let mut numbers = numbers.map(|number| number.as_str().parse().unwrap_or(usize::MAX));
    match operator.as_rule() {
        Meta::repeat_exact => numbers.next().map(|count| (count, Some(count))),
        Meta::repeat_min | Meta::repeat_min_max => Some((numbers.next()?, numbers.next())),
        Meta::repeat_max => Some((0, numbers.next())),
        _ => None,
    }
}

fn slice(slice: &Pair<'_, Meta>) -> Result<Terminal, String> {
    let (mut ends, mut side) = ([None, None], 0);
    for part in slice.clone().into_inner() {
        let text = part.as_str();
        match part.as_rule() {
            Meta::integer => ends[side] = Some(text.parse().map_err(|_| format!("the index {text} is too large"))?),
            Meta::range_operator => side = 1,
            _ => {}
        }
    }
    Ok(Terminal::PeekSlice(ends[0].unwrap_or(0), ends[1]))
}

/// The text of a literal that pest has found well formed, with its quotes.
fn unescape(literal: &str) -> Result<String, String> {
    let (mut text, mut rest) = (String::new(), &literal[1..literal.len() - 1]);
    while let Some((plain, escape)) = rest.split_once('\\') {
        let code = |digits: &str| {
            let character = u32::from_str_radix(digits, 16).ok().and_then(char::from_u32);
            character.ok_or_else(|| format!("`\\u{{{digits}}}` is not a character"))
        };
        let (character, length) = match escape.as_bytes()[0] {
            b'x' => (code(&escape[1..3])?, 3),
            b'u' => {
                let end = escape.find('}').unwrap_or(escape.len());
                (code(&escape[2..end])?, end + 1)
            }
            b'n' => ('\n', 1),
            b'r' => ('\r', 1),
            b't' => ('\t', 1),
            b'0' => ('\0', 1),
            itself => (char::from(itself), 1),
        };
        text.extend(plain.chars().chain([character]));
        rest = &escape[length..];
    }
    Ok(text + rest)
}
