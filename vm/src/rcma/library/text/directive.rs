//! What the formats of `printf` and `scanf` share: counts and length modifiers.

/// The unread part of a format.
pub(super) struct Format<'a>(pub(super) &'a [u8]);

impl<'a> Format<'a> {
    pub(super) fn byte(&mut self) -> Option<u8> {
        self.0.split_off_first().copied()
    }

    pub(super) fn eat(&mut self, expected: u8) -> bool {
        self.0.first() == Some(&expected) && self.byte().is_some()
    }

    pub(super) fn take_while(&mut self, wanted: impl Fn(u8) -> bool) -> &'a [u8] {
        let taken;
        (taken, self.0) = self.0.split_at(self.0.iter().take_while(|&&byte| wanted(byte)).count());
        taken
    }

    /// A width or precision; 0 if there are no digits.
    pub(super) fn count(&mut self) -> usize {
        let digits = self.take_while(|byte| byte.is_ascii_digit());
        digits.iter().fold(0, |count, digit| count.saturating_mul(10).saturating_add(usize::from(digit - b'0')))
    }

    /// The number in `%2$d`.
    pub(super) fn position(&mut self) -> Option<usize> {
        let mut ahead = Self(self.0);
        let position = ahead.count();
        (position > 0 && ahead.eat(b'$')).then(|| self.0 = ahead.0).map(|()| position)
    }

    /// The size in bytes of the integer that a length modifier names. A `long double` counts as its `double`.
    pub(super) fn integer_size(&mut self) -> usize {
        let (size, length) = match self.0 {
            [b'h', b'h', ..] => (1, 2),
            [b'h', ..] => (2, 1),
            [b'l', b'l', ..] => (8, 2),
            [b'l' | b'z' | b'j' | b't' | b'L' | b'q', ..] => (8, 1),
            _ => (4, 0),
        };
        self.0 = &self.0[length..];
        size
    }

    /// The directive that has been read since the format was `start`, for a message.
    pub(super) fn since(&self, start: &[u8]) -> String {
        format!("%{}", start[..start.len() - self.0.len()].escape_ascii())
    }
}
