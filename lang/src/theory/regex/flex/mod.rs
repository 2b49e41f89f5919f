//! Reads a file for lex or flex. Indentation and line ends tell its patterns from its C, so it is read line by line.

mod action;
mod code;
mod patterns;

use ag_core::{Diagnostic, Diagnostics, Span};
use itertools::Itertools;
use rustc_hash::FxHashMap;

use self::code::Macros;
use self::patterns::{Flags, MAX_LENGTH, Pattern};
use super::lexicon::{Action, Lexicon, Outcome, Rule};
use super::pattern::analyse_within;

const MAX_CONDITIONS: usize = 200;

pub fn is_flex(text: &str) -> bool {
    text.lines().any(|line| line.starts_with("%%"))
}

pub fn read_flex(text: &str) -> Result<Lexicon, Diagnostics> {
    let mut lexicon = Lexicon::default();
    (lexicon.reads_bytes, lexicon.skips_strays) = (true, true);
    lexicon.add_condition("INITIAL");
    let mut reader = Reader {
        text,
        rest: text,
        lexicon,
        inclusive: vec![0],
        definitions: FxHashMap::default(),
        flags: Flags::default(),
    };
    reader.declarations()?;
    let written = reader.rules()?;
    reader.finish(&written)
}

/// A rule as it is written. One without a pattern is for the end of the text.
struct Written<'t> {
    conditions: Option<Vec<usize>>,
    pattern: Option<Pattern>,
    span: Span,
    action: Vec<&'t str>,
}

struct Reader<'t> {
    text: &'t str,
    rest: &'t str,
    lexicon: Lexicon,
    /// The start conditions in which a rule that names none is active.
    inclusive: Vec<usize>,
    definitions: FxHashMap<&'t str, &'t str>,
    flags: Flags,
}

impl<'t> Reader<'t> {
    fn line(&self) -> &'t str {
        self.rest.split('\n').next().unwrap_or_default()
    }

    fn here(&self) -> Span {
        let start = self.text.len() - self.rest.len();
        Span::new(start, start + self.line().len())
    }

    fn skip_past(&mut self, end: &str) {
        self.rest = self.rest.split_once(end).map_or("", |it| it.1);
    }

    /// Passes over a block of code or a comment, if one begins here.
    fn skips_code(&mut self, has_comments: bool) -> Result<bool, Diagnostics> {
        let (opened, start) = (self.here(), self.rest.trim_start_matches([' ', '\t']));
        let blocks = [("%{", "%}"), ("%top", "\n}"), ("/*", "*/")];
        let Some((open, close)) =
            blocks.into_iter().find(|it| start.starts_with(it.0) && (has_comments || it.0 != "/*"))
        else {
            return Ok(false);
        };
        self.rest = start[2..]
            .split_once(close)
            .ok_or_else(|| Diagnostics::error(opened, format!("this `{open}` is never closed")))?
            .1;
        self.skip_past("\n");
        Ok(true)
    }

    fn declarations(&mut self) -> Result<(), Diagnostics> {
        while !self.rest.starts_with("%%") {
            if self.rest.is_empty() {
                return Err(Diagnostics::error(self.here(), "expected `%%` and the rules"));
            } else if self.skips_code(true)? {
                continue;
            }
            let (first, others) = self.line().split_once(char::is_whitespace).unwrap_or((self.line(), ""));
            let words = others.split("/*").next().unwrap_or_default().split_whitespace();
            match first.to_lowercase().as_str() {
                "%option" => words.for_each(|option| match option {
                    "caseless" | "case-insensitive" => self.flags.ignores_case = true,
                    "nodefault" => self.lexicon.skips_strays = false,
                    _ => {}
                }),
                word if word.starts_with("%s") || word.starts_with("%x") => {
                    for name in words {
                        self.inclusive.extend(word.starts_with("%s").then_some(self.lexicon.conditions.len()));
                        self.lexicon.add_condition(name);
                    }
                }
                word if word.starts_with(|c: char| c.is_alphabetic() || c == '_') => {
                    _ = self.definitions.insert(first, others.trim())
                }
                _ => {}
            }
            if self.lexicon.conditions.len() > MAX_CONDITIONS {
                return Err(Diagnostics::error(
                    self.here(),
                    format!("this is beyond the limit of {MAX_CONDITIONS} start conditions"),
                ));
            }
            self.skip_past("\n");
        }
        self.skip_past("\n");
        Ok(())
    }

    fn rules(&mut self) -> Result<Vec<Written<'t>>, Diagnostics> {
        let (mut rules, mut scopes) = (Vec::new(), Vec::<Vec<usize>>::new());
        while !self.rest.is_empty() && !self.rest.starts_with("%%") {
            let (line, is_indented) = (self.line().trim(), self.rest.starts_with([' ', '\t']));
            if self.skips_code(is_indented || self.rest.starts_with("/* "))? {
                continue;
            }
            let closes = !scopes.is_empty()
                && line.strip_prefix('}').is_some_and(|it| it.is_empty() || it.trim_start().starts_with("/*"));
            if closes || line.is_empty() || is_indented && (scopes.is_empty() || line.starts_with("//")) {
                scopes.truncate(scopes.len() - usize::from(closes));
                self.skip_past("\n");
                continue;
            }
            self.rest = self.rest.trim_start();
            let line = self.here();
            let own = self.conditions()?;
            let conditions = (own.is_some() || !scopes.is_empty())
                .then(|| scopes.iter().chain(&own).flatten().copied().unique().collect_vec());
            let inside = self.rest.trim_start().strip_prefix('{');
            let is_brace = |it: &&str| it.trim_start_matches([' ', '\t']).starts_with(['\n', '/']);
            if let Some(inside) = inside.filter(is_brace).filter(|_| own.is_some()) {
                self.rest = inside;
                scopes = scopes.into_iter().take(MAX_CONDITIONS).chain(conditions).collect();
                self.skip_past("\n");
                continue;
            }
            let (pattern, rest) = match self.rest.strip_prefix("<<EOF>>") {
                Some(rest) => (None, rest),
                None => patterns::read(self.rest, &self.definitions, self.flags)
                    .map(|it| (Some(it.0), it.1))
                    .map_err(|it| Diagnostics::error(line, it))?,
            };
            let span = Span::new(line.start(), self.text.len() - rest.len());
            let action;
            (action, self.rest) = code::statement(rest)
                .ok_or_else(|| Diagnostics::error(span, "the action of this rule is never closed"))?;
            rules.push(Written { conditions, pattern, span, action });
        }
        Ok(rules)
    }

    /// `<A,B>` or `<*>`, if the rule begins so.
    fn conditions(&mut self) -> Result<Option<Vec<usize>>, Diagnostics> {
        let Some(list) = self.line().strip_prefix('<').filter(|_| !self.rest.starts_with("<<EOF>>")) else {
            return Ok(None);
        };
        let refusal = |message: String| {
            Diagnostics::from(Diagnostic::error(self.here(), message).with_help("for the character, write `\"<\"`"))
        };
        let (list, all) =
            (list.split_once('>').ok_or_else(|| refusal("`>` is missing".into()))?.0, &self.lexicon.conditions);
        let find = |name: &str| {
            all.iter()
                .position(|it| it.name == name.trim())
                .ok_or_else(|| refusal(format!("there is no start condition `{name}`")))
        };
        let found = if list == "*" { (0..all.len()).collect() } else { list.split(',').map(find).try_collect()? };
        self.rest = &self.rest[list.len() + 2..];
        Ok(Some(found))
    }

    fn finish(mut self, written: &[Written<'t>]) -> Result<Lexicon, Diagnostics> {
        let (macros, mut actions) = (Macros::of(self.text), Vec::<(Action, bool)>::new());
        for Written { action, span, .. } in written.iter().rev() {
            let shared = actions.last().filter(|_| action[..] == ["|"]).cloned();
            let does_something = action.iter().any(|token| !["{", "}", ";"].contains(token));
            actions.push(shared.unwrap_or_else(|| {
                (action::action(&macros.expanded(action.clone()), *span, &self.lexicon.conditions), does_something)
            }));
        }
        let returns = actions.iter().any(|(action, _)| matches!(action.result, Outcome::Token(_) | Outcome::Character));
        for (Written { conditions, pattern, span, .. }, (mut action, does_something)) in
            written.iter().zip(actions.into_iter().rev())
        {
            let Some(Pattern { begins_line, token, context }) = pattern else {
                let all = self.lexicon.conditions.iter_mut().enumerate();
                let own = all.filter(|(number, _)| conditions.as_ref().is_none_or(|it| it.contains(number)));
                own.for_each(|(_, condition)| _ = condition.ending.get_or_insert(action.clone()));
                continue;
            };
            let automaton = |pattern: &str| {
                analyse_within(pattern, MAX_LENGTH)
                    .map(|it| it.1.berry_sethi)
                    .map_err(|errors| errors.map_spans(|_| *span))
            };
            let parts = context
                .as_ref()
                .map(|context| Ok::<_, Diagnostics>([automaton(token)?, automaton(context)?]))
                .transpose()?;
            let automaton = automaton(&format!("({token})({})", context.as_deref().unwrap_or_default()))?;
            let source = &self.text[span.range()];
            // A scanner that only prints has no other names for what it finds.
            if !returns && does_something && action.result == Outcome::Nothing {
                action.result = Outcome::Token(source.to_owned());
            }
            let label = if let Outcome::Token(name) = &action.result { name } else { source }.to_owned();
            let rule = Rule { label, span: *span, automaton, parts, begins_line: *begins_line, action };
            self.lexicon.add(rule, conditions.as_ref().unwrap_or(&self.inclusive))?;
        }
        Ok(self.lexicon)
    }
}
