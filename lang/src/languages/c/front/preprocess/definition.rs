//! Macros, and how a `#define` line is read into one.

use ag_core::{Diagnostic, Span};
use rustc_hash::FxHashMap;

use super::predefined::Computed;
use crate::c::front::token::{Kind, Spelling, Spellings, Token};

pub(super) enum Macro {
    Defined(Definition),
    Computed(Computed),
}

pub(super) struct Definition {
    pub name: Span,
    /// How many parameters it has, the variadic one included, if it is function-like.
    pub parameters: Option<usize>,
    pub variadic: bool,
    pub body: Vec<Part>,
    /// The parameters and the body in a form that is equal exactly when a redefinition is allowed.
    pub text: String,
    pub built_in: bool,
}

/// A piece of a macro's body.
pub(super) struct Part {
    /// Its first token.
    pub token: Token,
    pub content: Content,
    /// Whether `#` comes before it.
    pub stringified: bool,
    /// Whether `##` comes before it.
    pub pasted: bool,
}

pub(super) enum Content {
    Token,
    Parameter(usize),
    /// `__VA_OPT__(…)`.
    Optional(Vec<Part>),
}

impl Definition {
    /// Reads what follows the name in a `#define`.
    pub fn read(name: Token, rest: &[Token], built_in: bool, spellings: &mut Spellings) -> Result<Self, Diagnostic> {
        let function_like = rest.first().is_some_and(|open| open.is(b'(') && !open.spaced);
        let mut reader = Reader { function_like, variadic: false, parameters: FxHashMap::default(), spellings };
        let (head, body) = rest.split_at(if function_like { reader.parameters(rest)? } else { 0 });
        let head: String = head.iter().map(|&token| reader.spellings.of(token)).collect();
        Ok(Self {
            name: name.span,
            parameters: function_like.then_some(reader.parameters.len()),
            variadic: reader.variadic,
            body: reader.parts(body, false)?,
            text: format!("{head} {}", reader.spellings.join(body)),
            built_in,
        })
    }
}

struct Reader<'a> {
    function_like: bool,
    variadic: bool,
    parameters: FxHashMap<Spelling, usize>,
    spellings: &'a mut Spellings,
}

impl Reader<'_> {
    /// Reads the parameter list with which `tokens` start, and returns its length.
    fn parameters(&mut self, tokens: &[Token]) -> Result<usize, Diagnostic> {
        let get = |at: usize| {
            tokens.get(at).copied().ok_or_else(|| Diagnostic::error(tokens[0].span, "this `(` is never closed"))
        };
        if get(1)?.is(b')') {
            return Ok(2);
        }
        let mut at = 1;
        loop {
            let token = get(at)?;
            let name = match token.kind {
                Kind::Word => token.spelling,
                Kind::Ellipsis => self.spellings.intern("__VA_ARGS__"),
                _ => return Err(Diagnostic::error(token.span, "expected the name of a macro parameter")),
            };
            if self.parameters.insert(name, self.parameters.len()).is_some() {
                let message = format!("the macro has two parameters named `{}`", self.spellings.of(token));
                return Err(Diagnostic::error(token.span, message));
            }
            at += usize::from(token.kind == Kind::Word && get(at + 1)?.kind == Kind::Ellipsis);
            self.variadic = get(at)?.kind == Kind::Ellipsis;
            let next = get(at + 1)?;
            at += 2;
            match next.kind {
                Kind::Mark(b')') => return Ok(at),
                _ if self.variadic => return Err(Diagnostic::error(next.span, "expected `)` after `...`")),
                Kind::Mark(b',') => {}
                _ => return Err(Diagnostic::error(next.span, "expected `,` or `)`")),
            }
        }
    }

    fn parts(&self, mut tokens: &[Token], in_optional: bool) -> Result<Vec<Part>, Diagnostic> {
        if let Some(paste) = [tokens.first(), tokens.last()].into_iter().flatten().find(|end| end.kind == Kind::Paste) {
            return Err(Diagnostic::error(paste.span, "`##` needs a token on each side"));
        }
        let mut parts = Vec::with_capacity(tokens.len());
        let mut pasted = false;
        while let Some(&token) = tokens.split_off_first() {
            if token.kind == Kind::Paste {
                pasted = true;
                continue;
            }
            let stringified = self.function_like && token.is(b'#');
            let operand = if stringified { tokens.split_off_first().map_or(token, |next| *next) } else { token };
            let content = match (self.parameters.get(&operand.spelling), self.spellings.of(operand)) {
                (Some(&index), _) => Content::Parameter(index),
                (_, "__VA_OPT__") if in_optional => {
                    return Err(Diagnostic::error(operand.span, "`__VA_OPT__` cannot be nested"));
                }
                (_, "__VA_OPT__") if self.variadic => {
                    let inside = parenthesised(&mut tokens)
                        .ok_or_else(|| Diagnostic::error(operand.span, "expected `(…)` after `__VA_OPT__`"))?;
                    Content::Optional(self.parts(inside, true)?)
                }
                (_, word @ ("__VA_OPT__" | "__VA_ARGS__")) => {
                    return Err(Diagnostic::error(
                        operand.span,
                        format!("`{word}` needs a macro with a `...` parameter"),
                    ));
                }
                _ if stringified => {
                    return Err(Diagnostic::error(token.span, "`#` must be followed by a macro parameter"));
                }
                _ => Content::Token,
            };
            parts.push(Part { token, content, stringified, pasted: std::mem::take(&mut pasted) });
        }
        Ok(parts)
    }
}

/// Takes `(…)` off the front of `tokens`, and returns what is inside.
fn parenthesised<'a>(tokens: &mut &'a [Token]) -> Option<&'a [Token]> {
    let mut depth = 0;
    let close = tokens.iter().position(|token| {
        depth += isize::from(token.is(b'(')) - isize::from(token.is(b')'));
        depth <= 0
    })?;
    tokens.split_off(..=close)?.get(1..close)
}
