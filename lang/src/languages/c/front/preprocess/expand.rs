//! Finds the uses of macros, and rescans their replacements.
//!
//! A replacement is pushed back on the input, above a token that marks its end. Until that token is
//! read the macro is busy, and its name is painted wherever it appears (C17 6.10.3.4).

use std::rc::Rc;

use ag_core::{Diagnostic, Span};

use super::definition::{Definition, Macro};
use super::predefined::Computed;
use super::state::{Fatal, Preprocessor};
use super::substitute::{Call, escape};
use crate::c::front::attributes::Attribute;
use crate::c::front::lexer::Lexer;
use crate::c::front::splice::Spliced;
use crate::c::front::token::{Kind, Spelling, Token};
use crate::c::headers;

const MAX_ARGUMENT_DEPTH: usize = 1024;

impl Preprocessor<'_> {
    /// The next token that is not replaced.
    #[inline]
    pub fn next_expanded(&mut self) -> Result<Token, Fatal> {
        // A macro hands the white space before it to the first token that follows from it.
        let mut spaced = false;
        loop {
            let outermost = self.peek_pending().is_none();
            let mut token = self.next_raw()?;
            token.spaced |= spaced;
            let Some(meaning) = self.meaning(token.spelling).filter(|_| !token.painted).map(Rc::clone) else {
                return if self.in_condition && self.spellings.of(token) == "defined" {
                    self.defined(token)
                } else {
                    Ok(token)
                };
            };
            if outermost {
                self.work.before_use = self.work.expansion;
            }
            match &*meaning {
                Macro::Computed(computed) => self.compute(*computed, token)?,
                Macro::Defined(definition) if definition.parameters.is_some() && !self.at_parenthesis() => {
                    return Ok(token);
                }
                Macro::Defined(definition) => self.replace(definition, token)?,
            }
            spaced = token.spaced;
        }
    }

    /// Expands tokens as if nothing came after them.
    pub fn expand_list(&mut self, tokens: &[Token], span: Span) -> Result<Vec<Token>, Fatal> {
        if self.work.argument_depth > MAX_ARGUMENT_DEPTH {
            let message = format!("macro arguments are nested deeper than the limit of {MAX_ARGUMENT_DEPTH} levels");
            return Err(Diagnostic::error(span, message).into());
        }
        self.work.argument_depth += 1;
        self.pending.push(Token::blank(Kind::End, span));
        self.pending.extend(tokens.iter().rev());
        let mut expanded = Vec::with_capacity(tokens.len());
        stacker::maybe_grow(128 << 10, 1 << 20, || {
            loop {
                match self.next_expanded()? {
                    Token { kind: Kind::End, .. } => return Ok::<(), Fatal>(()),
                    token => expanded.push(token),
                }
            }
        })?;
        self.pending.pop();
        self.work.argument_depth -= 1;
        Ok(expanded)
    }

    /// The next token, replaced or not. An `End` stays until whoever put it there takes it away.
    #[inline]
    fn next_raw(&mut self) -> Result<Token, Fatal> {
        if let Some(mut token) = self.peek_pending() {
            if token.kind != Kind::End {
                self.pending.pop();
            }
            token.painted |= self.macros.get(token.spelling.index()).is_some_and(|slot| slot.busy);
            return Ok(token);
        }
        loop {
            match self.input.lexer.next(self.spellings) {
                (token, true) if token.is(b'#') => self.directives()?,
                (token, _) => return Ok(token),
            }
        }
    }

    /// The next pending token, after leaving the replacements that end before it.
    #[inline]
    fn peek_pending(&mut self) -> Option<Token> {
        while let Some(end) = self.pending.pop_if(|token| token.kind == Kind::MacroEnd) {
            self.slot(end.spelling).busy = false;
        }
        self.pending.last().copied()
    }

    fn at_parenthesis(&mut self) -> bool {
        self.peek_pending().map_or_else(|| self.input.lexer.at_parenthesis(), |token| token.is(b'('))
    }

    fn replace(&mut self, definition: &Definition, name: Token) -> Result<(), Fatal> {
        self.note(name);
        let call =
            if definition.parameters.is_some() { self.call(definition, name)? } else { Some(Call::new(name.span)) };
        let Some(call) = call else { return Ok(()) };
        let mut replacement = self.substitute(definition, call)?;
        if let Some(first) = replacement.first_mut() {
            first.spaced = false;
        }
        self.slot(name.spelling).busy = true;
        self.pending.push(Token::new(Kind::MacroEnd, name.spelling, name.span));
        self.pending.extend(replacement.iter().rev());
        Ok(())
    }

    /// Reads the arguments of a macro, from its `(`. Wrong ones are reported, and give no call.
    fn call(&mut self, definition: &Definition, name: Token) -> Result<Option<Call>, Fatal> {
        let wanted = definition.parameters.unwrap_or(0);
        let open = self.next_raw()?;
        let mut call = Call::new(name.span);
        let mut depth = 0_usize;
        loop {
            let token = self.next_raw()?;
            match token.kind {
                Kind::End => {
                    self.error(
                        open.span,
                        format!("the arguments of the macro `{}` are never closed", self.spellings.of(name)),
                    );
                    return Ok(None);
                }
                Kind::Mark(b')') if depth == 0 => {
                    call.span = name.span.to(token.span);
                    call.ends.push(call.tokens.len());
                    break;
                }
                Kind::Mark(b',') if depth == 0 && !(definition.variadic && call.ends.len() + 1 == wanted) => {
                    call.ends.push(call.tokens.len());
                    continue;
                }
                Kind::Mark(b'(') => depth += 1,
                Kind::Mark(b')') => depth -= 1,
                _ => {}
            }
            self.spend(1, name.span)?;
            call.tokens.push(token);
        }
        let given = if wanted == 0 && call.ends == [0] { 0 } else { call.ends.len() };
        let least = wanted - usize::from(definition.variadic);
        if (least..=wanted).contains(&given) {
            call.omits_variadic = given < wanted || call.ends == [0];
            call.ends.resize(wanted, call.tokens.len());
            return Ok(Some(call));
        }
        let message = format!(
            "the macro `{}` takes {}{least} argument{}, but is given {given}",
            self.spellings.of(name),
            if definition.variadic { "at least " } else { "" },
            if least == 1 { "" } else { "s" },
        );
        self.errors.push(Diagnostic::error(call.span, message).with_note(definition.name, "it is defined here"));
        Ok(None)
    }

    /// The value of `defined NAME` or `defined(NAME)`.
    fn defined(&mut self, operator: Token) -> Result<Token, Fatal> {
        let first = self.next_raw()?;
        let name = if first.is(b'(') { self.next_raw()? } else { first };
        if name.kind != Kind::Word || (first.is(b'(') && !self.next_raw()?.is(b')')) {
            self.error(operator.span, "expected `NAME` or `(NAME)` after `defined`");
        }
        self.note(name);
        let digit = if self.meaning(name.spelling).is_some() { b'1' } else { b'0' };
        Ok(Token::new(Kind::Number, Spelling::ascii(digit), operator.span))
    }

    fn compute(&mut self, computed: Computed, name: Token) -> Result<(), Fatal> {
        let (kind, text) = match computed {
            Computed::File => {
                let presumed = self.input.presumed_name.clone();
                (Kind::String, presumed.unwrap_or_else(|| format!("\"{}\"", escape(&self.input.file.name))))
            }
            Computed::FileName => {
                (Kind::String, format!("\"{}\"", escape(self.input.file.name.rsplit('/').next().unwrap_or_default())))
            }
            Computed::Line => (Kind::Number, (self.line_of(name.span) + self.input.line_shift).to_string()),
            Computed::Date => (Kind::String, self.started.date()),
            Computed::Time => (Kind::String, self.started.time()),
            Computed::Counter => {
                self.counter += 1;
                (Kind::Number, (self.counter - 1).to_string())
            }
            Computed::Pragma => return self.pragma_operator(name),
            _ => {
                let call = self.operand(name)?;
                (Kind::Number, u8::from(self.has(computed, call)?).to_string())
            }
        };
        self.pending.push(Token::new(kind, self.spellings.intern(&text), name.span));
        Ok(())
    }

    /// The answer of `__has_include` and its like.
    fn has(&mut self, question: Computed, call: Option<Call>) -> Result<bool, Fatal> {
        let Some(Call { mut tokens, span, .. }) = call else { return Ok(false) };
        let Some(&last) = tokens.last() else {
            self.error(span, "expected a name in parentheses");
            return Ok(false);
        };
        Ok(match question {
            Computed::HasBuiltin => {
                let name = self.spellings.of(last);
                headers::builtin(name).is_some()
                    || name.starts_with("__builtin_") && self.meaning(last.spelling).is_some()
            }
            Computed::HasAttribute => {
                !matches!(Attribute::named(self.spellings.of(last)), Attribute::Unsupported | Attribute::Unknown)
            }
            _ => {
                if tokens[0].kind == Kind::Word {
                    tokens = self.expand_list(&tokens, span)?;
                }
                self.find_header(&self.spellings.join(&tokens), question == Computed::HasIncludeNext).is_ok()
            }
        })
    }

    /// Reads what follows an operator in parentheses, like the argument of a macro.
    fn operand(&mut self, name: Token) -> Result<Option<Call>, Fatal> {
        let shape = Definition {
            name: name.span,
            parameters: Some(1),
            variadic: true,
            body: Vec::new(),
            text: String::new(),
            built_in: true,
        };
        if self.at_parenthesis() { self.call(&shape, name) } else { Ok(Some(Call::new(name.span))) }
    }

    fn pragma_operator(&mut self, name: Token) -> Result<(), Fatal> {
        let Some(call) = self.operand(name)? else { return Ok(()) };
        match self.expand_list(&call.tokens, call.span)?[..] {
            [string @ Token { kind: Kind::String, .. }] => {
                let text = self.spellings.of(string).trim_start_matches(['L', 'u', 'U', '8']);
                let text = text[1..text.len() - 1].replace("\\\"", "\"").replace("\\\\", "\\");
                let mut lexer = Lexer::new(Rc::new(Spliced::new(&text, 0)));
                let tokens = std::iter::from_fn(|| lexer.next_on_line(self.spellings));
                let tokens: Vec<_> = tokens.map(|token| Token { span: call.span, ..token }).collect();
                self.pragma(&tokens);
            }
            _ => self.error(call.span, "expected `(\"…\")` after `_Pragma`"),
        }
        Ok(())
    }
}
