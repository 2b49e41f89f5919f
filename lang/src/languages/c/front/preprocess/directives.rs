//! Carries out the lines that start with `#`.

use std::rc::Rc;

use ag_core::{Diagnostic, Monoid, Span};

use super::condition;
use super::definition::{Content, Definition, Macro};
use super::files::File;
use super::state::{Conditional, Fatal, Preprocessor};
use crate::c::front::token::{Kind, Token};

const MAX_INCLUDE_DEPTH: usize = 200;
const MAX_INCLUSIONS: usize = 100_000;
const MAX_INCLUDED_BYTES: usize = 256 << 20;

impl Preprocessor<'_> {
    /// Carries out the directive whose `#` has been read, and passes any groups that it leaves out.
    pub fn directives(&mut self) -> Result<(), Fatal> {
        self.directive()?;
        while self.skipping() {
            match self.input.lexer.next(self.spellings) {
                (token, _) if token.kind == Kind::End => break,
                (token, true) if token.is(b'#') => self.directive()?,
                _ => {}
            }
        }
        Ok(())
    }

    fn skipping(&self) -> bool {
        self.input.conditionals.last().is_some_and(|conditional| conditional.skipping)
    }

    fn rest_of_line(&mut self) -> Vec<Token> {
        std::iter::from_fn(|| self.input.lexer.next_on_line(self.spellings)).collect()
    }

    fn directive(&mut self) -> Result<(), Fatal> {
        let Some(name) = self.input.lexer.next_on_line(self.spellings) else { return Ok(()) };
        self.work.before_use = self.work.expansion;
        if matches!(self.spellings.of(name), "include" | "include_next") && !self.skipping() {
            return self.include(name);
        }
        let line = self.rest_of_line();
        match self.spellings.of(name) {
            "if" | "ifdef" | "ifndef" => {
                // Inside a group that is left out, every group is left out.
                let decided = self.skipping();
                self.input.conditionals.push(Conditional { opening: name, decided, skipping: true, has_else: false });
                self.group(name, &line)?;
            }
            "elif" | "else" => self.group(name, &line)?,
            "elifdef" | "elifndef" if self.strictness.is_gnu => self.group(name, &line)?,
            "endif" => {
                if self.input.conditionals.pop().is_none() {
                    self.error(name.span, "`#endif` without `#if`");
                }
            }
            _ if self.skipping() => {}
            "define" => self.define(name, &line),
            "undef" => {
                if let Some(name) = self.macro_name(name, &line) {
                    self.slot(name.spelling).meaning = None;
                }
            }
            "error" => self.error(name.span, format!("#error {}", self.spellings.join(&line)).trim_end()),
            "warning" => {
                let message = format!("#warning {}", self.spellings.join(&line));
                self.errors.combine(self.strictness.advice(name.span, message.trim_end()));
            }
            "pragma" => self.pragma(&line),
            "ident" | "sccs" => self.errors.combine(self.strictness.extension(name.span, "`#ident`")),
            "line" => self.line(name, &line)?,
            // The form of `#line` that other preprocessors write.
            _ if name.kind == Kind::Number => self.line(name, &[&[name], &line[..]].concat())?,
            other => self.error(name.span, format!("unknown directive `#{other}`")),
        }
        Ok(())
    }

    /// Starts a group of the innermost conditional.
    fn group(&mut self, name: Token, line: &[Token]) -> Result<(), Fatal> {
        let Some(mut conditional) = self.input.conditionals.pop() else {
            self.error(name.span, format!("`#{}` without `#if`", self.spellings.of(name)));
            return Ok(());
        };
        if conditional.has_else {
            self.error(name.span, format!("`#{}` after `#else`", self.spellings.of(name)));
        }
        conditional.has_else |= self.spellings.of(name) == "else";
        let chosen = !conditional.decided && self.holds(name, line)?;
        self.input.conditionals.push(Conditional {
            decided: conditional.decided || chosen,
            skipping: !chosen,
            ..conditional
        });
        Ok(())
    }

    fn holds(&mut self, name: Token, line: &[Token]) -> Result<bool, Fatal> {
        let wanted = match self.spellings.of(name) {
            "else" => return Ok(true),
            "ifdef" | "elifdef" => true,
            "ifndef" | "elifndef" => false,
            _ => return self.evaluate(name, line),
        };
        Ok(self.macro_name(name, line).is_some_and(|name| self.meaning(name.spelling).is_some() == wanted))
    }

    fn evaluate(&mut self, name: Token, line: &[Token]) -> Result<bool, Fatal> {
        let errors = self.errors.len();
        self.in_condition = true;
        let tokens = self.expand_list(line, name.span)?;
        self.in_condition = false;
        if self.errors.len() > errors {
            return Ok(false);
        }
        let end = line.last().unwrap_or(&name).span.end();
        Ok(condition::holds(&tokens, Span::new(end, end), self.spellings)
            .map_err(|error| self.errors.push(*error))
            .unwrap_or(false))
    }

    fn macro_name(&mut self, directive: Token, line: &[Token]) -> Option<Token> {
        let name =
            line.first().copied().filter(|&name| name.kind == Kind::Word && self.spellings.of(name) != "defined");
        if name.is_none() {
            let message = format!("expected the name of a macro after `#{}`", self.spellings.of(directive));
            self.error(line.first().unwrap_or(&directive).span, message);
        }
        name.into_iter().for_each(|name| self.note(name));
        name
    }

    fn define(&mut self, directive: Token, line: &[Token]) {
        let Some(name) = self.macro_name(directive, line) else { return };
        let new = match Definition::read(name, &line[1..], self.input.file.built_in, self.spellings) {
            Ok(definition) => definition,
            Err(error) => return self.errors.push(error),
        };
        if let Some(notes) = &mut self.notes {
            notes.definitions.push((name.span, directive.span.to(line[line.len() - 1].span)));
            new.body
                .iter()
                .filter(|part| matches!(part.content, Content::Token))
                .for_each(|part| self.note(part.token));
        }
        // A program cannot know how our headers spell `NULL` or `M_PI`, so it may differ from them.
        if let Some(Macro::Defined(old)) = self.meaning(name.spelling).map(|old| &**old)
            && !(old.text == new.text || old.built_in || new.built_in)
        {
            let message = format!("the macro `{}` is redefined differently", self.spellings.of(name));
            self.errors.push(self.strictness.lapse(name.span, message).with_note(old.name, "it was defined here"));
        }
        self.slot(name.spelling).meaning = Some(Rc::new(Macro::Defined(new)));
    }

    fn include(&mut self, directive: Token) -> Result<(), Fatal> {
        let written = self.input.lexer.header_name();
        let line = self.rest_of_line();
        let (header, span) = match written {
            Some(written) => written,
            None => {
                let tokens = self.expand_list(&line, directive.span)?;
                (
                    self.spellings.join(&tokens),
                    line.iter().map(|token| token.span).reduce(Span::to).unwrap_or(directive.span),
                )
            }
        };
        let found = self.find_header(&header, self.spellings.of(directive) == "include_next");
        if let Some(notes) = &mut self.notes {
            notes.lacks_header |= found.is_err();
            notes.inclusions.extend(found.iter().map(|file| (span, file.spliced.span(0, 0).start())));
        }
        match found {
            Ok(file) if file.once.get() => {}
            Ok(file) => {
                self.admit(file.spliced.text.len(), span)?;
                self.enter(file);
            }
            Err(message) => self.error(span, message),
        }
        Ok(())
    }

    /// The file for `"name"` or `<name>`. The next one is sought after the folder of the present file.
    pub fn find_header(&mut self, header: &str, is_next: bool) -> Result<Rc<File>, String> {
        let between = |open, close| header.strip_prefix(open)?.strip_suffix(close);
        let passed = if is_next { self.files.passed_by(&self.input.file) } else { 0 };
        match (between('"', '"'), between('<', '>')) {
            (Some(name), _) => self.files.find(name, Some(&*self.input.file).filter(|_| !is_next), passed),
            (_, Some(name)) => self.files.find(name, None, passed),
            _ => Err("expected `\"file\"` or `<file>` after `#include`".to_owned()),
        }
    }

    /// Checks one more inclusion against the limits.
    fn admit(&mut self, bytes: usize, span: Span) -> Result<(), Fatal> {
        self.work.inclusions += 1;
        self.work.included_bytes += bytes;
        let error = if self.includers.len() >= MAX_INCLUDE_DEPTH {
            Diagnostic::error(span, format!("`#include` is nested deeper than the limit of {MAX_INCLUDE_DEPTH} files"))
                .with_help("a file that includes itself needs an include guard or `#pragma once`")
        } else if self.work.inclusions > MAX_INCLUSIONS {
            Diagnostic::error(span, format!("files are included more than the limit of {MAX_INCLUSIONS} times"))
        } else if self.work.included_bytes > MAX_INCLUDED_BYTES {
            Diagnostic::error(
                span,
                format!("the included text is larger than the limit of {} MiB", MAX_INCLUDED_BYTES >> 20),
            )
        } else {
            return Ok(());
        };
        Err(error.into())
    }

    /// Changes `__LINE__` and `__FILE__`. Diagnostics go on naming the real place, whose text they show.
    fn line(&mut self, directive: Token, line: &[Token]) -> Result<(), Fatal> {
        let tokens = self.expand_list(line, directive.span)?;
        let number = tokens.first().and_then(|&number| self.spellings.of(number).parse::<i32>().ok());
        match (number, tokens.get(1)) {
            (Some(number), name @ (None | Some(Token { kind: Kind::String, .. }))) => {
                self.input.line_shift = i64::from(number) - self.line_of(self.input.lexer.position()) - 1;
                if let Some(&name) = name {
                    self.input.presumed_name = Some(self.spellings.of(name).to_owned());
                }
            }
            _ => self.error(directive.span, "expected a line number, and perhaps a file name, after `#line`"),
        }
        Ok(())
    }
}
