//! Assembly text to typed lines, by a machine's table of forms.

use std::fmt::Display;
use std::mem;

use ag_core::{Diagnostic, Diagnostics, Monoid, Rope, Span};
use itertools::Itertools;
use pest::Parser;
use rustc_hash::FxHashMap;

use crate::dialect::{respelled, stretches, touches};
use crate::machine::{Form, OperandKind, OperandOf, Table};
use crate::name::Name;

#[derive(pest_derive::Parser)]
#[grammar = "assembly.pest"]
struct Syntax;

#[derive(Clone, Copy)]
struct Token<'a> {
    rule: Rule,
    text: &'a str,
    span: Span,
}

/// The lines that could be understood, each after its position, and what is wrong with the others.
pub(crate) fn parse<L: Table>(text: &str) -> (Rope<L>, Diagnostics) {
    let mut reader = Reader::<L>::new();
    let has_separators = reader.has_separators(text);
    for (offset, line) in lines(text) {
        let respelled = respelled::<L>(line);
        let more = if has_separators { reader.further(line, &respelled) } else { Vec::new() };
        reader.statements(&respelled, offset);
        more.into_iter().for_each(|(at, stretch)| reader.statements(stretch, offset + at));
    }
    (reader.lines, reader.errors)
}

/// A warning for each comment after an instruction that reads as more of them.
pub(crate) fn doubts<L: Table>(text: &str) -> Diagnostics {
    let mut reader = Reader::<L>::new();
    let (has_separators, mut warnings) = (reader.has_separators(text), Diagnostics::new());
    for (offset, line) in lines(text).filter(|(_, line)| line.contains(';')) {
        let respelled = respelled::<L>(line);
        let taken = if has_separators { reader.further(line, &respelled).len() } else { 0 };
        let mut stretches = stretches(&respelled).skip(taken);
        let (Some((_, before)), Some((at, comment))) = (stretches.next(), stretches.next()) else { continue };
        // `ADD ; add` only says what it does.
        if !before.trim().is_empty() && is_upper(before) == is_upper(comment) && reader.is_instruction(comment) {
            let start = offset + at + comment.len() - comment.trim_start().len();
            let warning = Diagnostic::warning(
                Span::new(start, offset + line.trim_end().len()),
                "this is a comment, but reads as instructions",
            );
            warnings.push(warning.with_help("give each instruction a line of its own, or begin the comment with `//`"));
        }
    }
    warnings
}

fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    text.split('\n').scan(0, |offset, line| Some((mem::replace(offset, *offset + line.len() + 1), line)))
}

fn is_upper(statement: &str) -> bool {
    statement.rsplit(':').next().is_some_and(|it| it.trim_start().starts_with(char::is_uppercase))
}

/// Where `name` is in an operand of the statement at `span`.
pub(crate) fn find_operand(text: &str, span: Span, name: Name) -> Option<Span> {
    let operands = tokens(text.get(span.range())?, span.start());
    operands
        .iter()
        .rfind(|token| token.text.split(['[', ']', '+', '-', ' ']).any(|part| Name::parse(part) == Some(name)))
        .map(|token| token.span)
}

fn tokens(line: &str, offset: usize) -> Vec<Token<'_>> {
    let pairs = Syntax::parse(Rule::line, line).expect("the grammar matches every line");
    (pairs.filter(|pair| pair.as_rule() != Rule::EOI))
        .map(|pair| {
            let span = Span::new(offset + pair.as_span().start(), offset + pair.as_span().end());
            Token { rule: pair.as_rule(), text: pair.as_str(), span }
        })
        .collect()
}

struct Reader<L: Table> {
    forms: FxHashMap<String, Form<L>>,
    lines: Rope<L>,
    errors: Diagnostics,
    /// How many statements have been instructions.
    count: usize,
}

impl<L: Table> Reader<L> {
    fn new() -> Self {
        let forms = L::forms().into_iter().map(|form| (form.keyword.clone(), form)).collect();
        Self { forms, lines: Rope::new(), errors: Diagnostics::new(), count: 0 }
    }

    /// Semicolons separate in a text where they also end lines or lie between three instructions, and touch those.
    fn has_separators(&mut self, text: &str) -> bool {
        let shows = |line: &str| {
            let respelled = respelled::<L>(line);
            let more = self.further(line, &respelled);
            let ends = stretches(&respelled)
                .nth(more.len() + 1)
                .is_some_and(|(at, _)| touches(line, at) && line[at..].trim().is_empty());
            ends || more.len() > 1 || more.iter().any(|(_, stretch)| stretch.contains(':'))
        };
        L::HAS_SEPARATORS && text.lines().filter(|line| line.contains(';')).any(shows)
    }

    /// The instructions that follow the first of a line, each after a semicolon that touches the one before.
    fn further<'l>(&mut self, line: &str, respelled: &'l str) -> Vec<(usize, &'l str)> {
        let is_next = |&(at, stretch): &(usize, &str)| {
            touches(line, at)
                && is_upper(stretch) == is_upper(line.split(';').next().unwrap_or(line))
                && self.is_instruction(stretch)
        };
        stretches(respelled).skip(1).take_while(is_next).collect()
    }

    fn is_instruction(&mut self, text: &str) -> bool {
        let kept = (mem::take(&mut self.lines), mem::take(&mut self.errors), self.count);
        let tokens = tokens(text, 0);
        self.line(
            &tokens[tokens.partition_point(|token| token.rule == Rule::label && token.text.parse::<usize>().is_ok())..],
        );
        let is_one = self.errors.is_empty() && self.count > kept.2 && self.lines.len() == 2;
        (self.lines, self.errors, self.count) = kept;
        is_one
    }

    fn statements(&mut self, text: &str, offset: usize) {
        let (earlier, tokens) = (mem::take(&mut self.errors), tokens(text, offset));
        self.line(&tokens);
        let errors = mem::replace(&mut self.errors, earlier);
        if !errors.is_empty() {
            // A fault in the spelling of a word is the cause of whatever else the line was blamed for.
            self.errors.combine(tokens.iter().find_map(misspelling).map_or(errors, Diagnostics::from));
        }
    }

    fn line(&mut self, tokens: &[Token<'_>]) {
        let (labels, statement) = tokens.split_at(tokens.partition_point(|token| token.rule == Rule::label));
        for label in labels {
            match Name::parse(label.text).map(L::label).or_else(|| L::address(label.text.parse().ok()?)) {
                Some(line) => self.emit(label.span, line),
                None => match label.text.parse::<usize>().ok().filter(|_| L::IS_FROM_LECTURE) {
                    Some(stated) if stated == self.count => {}
                    Some(stated) => self
                        .errors
                        .push(Diagnostic::error(label.span, format!("this is address {}, not {stated}", self.count))),
                    None => self.errors.push(unexpected("a name", label)),
                },
            }
        }
        let [keyword, rest @ ..] = statement else { return };
        self.count += usize::from(!keyword.text.starts_with('.'));
        // Typesetting joins a mnemonic and its number: `JMP0`.
        let (name, digits) = keyword.text.split_at(keyword.text.trim_end_matches(|c: char| c.is_ascii_digit()).len());
        if L::HAS_SEPARATORS
            && rest.is_empty()
            && !digits.is_empty()
            && self.forms.contains_key(&name.to_ascii_lowercase())
        {
            return self.statement(&Token { text: name, ..*keyword }, &[Token { text: digits, ..*keyword }]);
        }
        self.statement(keyword, rest);
    }

    fn statement(&mut self, keyword: &Token<'_>, rest: &[Token<'_>]) {
        let lower = keyword.text.to_ascii_lowercase();
        let Some(form) = self.forms.get(lower.as_str()) else {
            return self.errors.push(self.unknown(keyword, &lower));
        };
        let span = keyword.span.to(rest.last().unwrap_or(keyword).span);
        let words = without_commas(rest, &mut self.errors);
        if let Some(line) = operands(form, &words, span, &mut self.errors).and_then(|all| (form.build)(&all)) {
            self.emit(span, line);
        } else if self.errors.is_empty() {
            self.errors.push(Diagnostic::error(span, format!("no form of `{lower}` takes these operands")));
        }
    }

    fn emit(&mut self, span: Span, line: L) {
        self.lines.push(L::position(span));
        self.lines.push(line);
    }

    fn unknown(&self, keyword: &Token<'_>, lower: &str) -> Diagnostic {
        let what = if lower.starts_with('.') { "directive" } else { "instruction" };
        let error = Diagnostic::error(keyword.span, format!("unknown {what} {}", quoted(keyword.text)));
        let is_close =
            |known: &&String| known.len().abs_diff(lower.len()) <= 1 && strsim::osa_distance(known, lower) == 1;
        match self.forms.keys().filter(is_close).sorted().map(|known| format!("`{known}`")).join(" or ") {
            close if close.is_empty() => error,
            close => error.with_help(format!("did you mean {close}?")),
        }
    }
}

/// A look-alike character in a word, or a string or bracket that it leaves open.
fn misspelling(&Token { text, span, .. }: &Token<'_>) -> Option<Diagnostic> {
    let place = |at: usize, length: usize| Span::new(span.start() + at, span.start() + at + length);
    if let Some(string) = text.strip_prefix('"') {
        let is_closed = string.replace("\\\\", "").replace("\\\"", "").contains('"');
        return (!is_closed).then(|| Diagnostic::error(place(0, 1), "this string is never closed"));
    }
    let is_stray = |c: char| !(c.is_ascii_graphic() || c.is_ascii_whitespace() || c.is_alphanumeric());
    if let Some((at, stray)) = text.char_indices().find(|&(_, c)| is_stray(c)) {
        return Some(Diagnostic::stray_character(place(at, stray.len_utf8()), stray));
    }
    (text.starts_with('[') && !text.contains(']')).then(|| Diagnostic::error(place(0, 1), "this `[` is never closed"))
}

/// A comma may stand only between two operands.
fn without_commas<'a>(tokens: &[Token<'a>], errors: &mut Diagnostics) -> Vec<Token<'a>> {
    let is_word = |index: usize| tokens.get(index).is_some_and(|token| token.rule == Rule::word);
    let is_stray = |&index: &usize| !is_word(index) && (index == 0 || !is_word(index + 1));
    if let Some(stray) = (0..tokens.len()).find(is_stray) {
        errors.push(Diagnostic::error(tokens[stray].span, "a comma may stand only between two operands"));
    }
    tokens.iter().filter(|token| token.rule == Rule::word).copied().collect()
}

fn operands<L: Table>(
    form: &Form<L>,
    words: &[Token<'_>],
    span: Span,
    errors: &mut Diagnostics,
) -> Option<Vec<OperandOf<L>>> {
    let Form { keyword, operands: kinds, required, .. } = form;
    let mut operands = Vec::new();
    for (kind, word) in kinds.iter().zip(words) {
        operands.push(kind.read(word.text).or_else(|| {
            errors.push(unexpected(*kind, word));
            kind.stand_in()
        }));
    }
    if let Some(surplus) = words.get(kinds.len()) {
        errors.push(Diagnostic::error(surplus.span, format!("too many operands: `{keyword}` takes {}", kinds.len())));
    } else if words.len() < *required {
        let missing = &kinds[words.len()..*required];
        let message = format!("too few operands: `{keyword}` still needs {}", missing.iter().join(", then "));
        errors.push(Diagnostic::error(span, message));
        operands.extend(missing.iter().map(|kind| kind.stand_in()));
    }
    operands.into_iter().collect()
}

fn unexpected(kind: impl Display, word: &Token<'_>) -> Diagnostic {
    Diagnostic::error(word.span, format!("expected {kind}, found {}", quoted(word.text)))
}

/// A word for a message: cut short, and with characters that may be invisible or deceptive spelled out.
fn quoted(word: &str) -> String {
    const MAX_CHARS: usize = 40;
    let show = |c: char| match c.is_ascii_graphic() || c.is_alphanumeric() {
        true => c.to_string(),
        false => format!("<U+{:04X}>", u32::from(c)),
    };
    let rest = if word.chars().nth(MAX_CHARS).is_some() { "..." } else { "" };
    format!("`{}{rest}`", word.chars().take(MAX_CHARS).map(show).join(""))
}
