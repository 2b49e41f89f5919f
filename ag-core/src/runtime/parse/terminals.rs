//! Matches the terminals of a grammar, as pest does.

/// A position in the text. A step begins at one, and ends at another.
pub type State = usize;
/// The position after a step, which has matched or not.
pub type Outcome = Result<State, State>;

/// The position after a step that may fail.
#[inline]
pub fn either(outcome: Outcome) -> State {
    let (Ok(at) | Err(at)) = outcome;
    at
}

/// The text of a parse. A terminal that fails stays where it is.
#[derive(Clone, Copy, Default)]
pub struct Input<'i>(pub(super) &'i str);

impl Input<'_> {
    #[inline]
    fn rest(&self, at: State) -> &[u8] {
        self.0.as_bytes().get(at..).unwrap_or_default()
    }

    /// The next byte. Most alternatives are turned down by it.
    #[inline]
    pub fn byte(self, at: State) -> Option<u8> {
        self.0.as_bytes().get(at).copied()
    }

    /// `"text"`. With its first byte tested apart, a choice among literals compiles to one jump.
    #[inline]
    pub fn literal(self, at: State, text: &str) -> Outcome {
        let may_match = text.bytes().next().is_none_or(|first| self.byte(at) == Some(first));
        if may_match && self.rest(at).starts_with(text.as_bytes()) { Ok(at + text.len()) } else { Err(at) }
    }

    /// `^"text"`, where only ASCII letters have two cases.
    #[inline]
    pub fn insensitive(self, at: State, text: &str) -> Outcome {
        let next = self.rest(at).get(..text.len());
        if next.is_some_and(|next| next.eq_ignore_ascii_case(text.as_bytes())) { Ok(at + text.len()) } else { Err(at) }
    }

    /// One character of a range or a class.
    #[inline]
    pub fn character(self, at: State, test: impl FnOnce(char) -> bool) -> Outcome {
        match self.next_character(at) {
            Some((next, end)) if test(next) => Ok(end),
            _ => Err(at),
        }
    }

    /// The next character, and where it ends.
    #[inline]
    fn next_character(self, at: State) -> Option<(char, State)> {
        let byte = self.byte(at)?;
        if byte.is_ascii() { Some((char::from(byte), at + 1)) } else { self.wide_character(at) }
    }

    #[inline(never)]
    fn wide_character(self, at: State) -> Option<(char, State)> {
        self.0[at..].chars().next().map(|next| (next, at + next.len_utf8()))
    }

    /// `NEWLINE`
    #[inline]
    pub fn newline(self, at: State) -> Outcome {
        match self.rest(at) {
            [b'\r', b'\n', ..] => Ok(at + 2),
            [b'\r' | b'\n', ..] => Ok(at + 1),
            _ => Err(at),
        }
    }

    /// `SOI`
    #[inline]
    pub fn start(self, at: State) -> Outcome {
        if at == 0 { Ok(at) } else { Err(at) }
    }

    /// `EOI`
    #[inline]
    pub fn end(self, at: State) -> Outcome {
        if at == self.0.len() { Ok(at) } else { Err(at) }
    }

    /// `(!("a" | "b") ~ ANY)*`
    pub fn until(self, at: State, ends: &[&str]) -> Outcome {
        let found = match ends {
            [end] => self.0[at..].find(end).map(|length| at + length),
            _ => (at..self.0.len()).find(|&at| ends.iter().any(|end| self.literal(at, end).is_ok())),
        };
        Ok(found.unwrap_or(self.0.len()))
    }
}
