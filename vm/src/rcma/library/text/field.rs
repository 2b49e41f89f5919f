//! One `printf` conversion as text. Padding is counted, not stored, so a width costs no memory.

use super::digits::Digits;

/// The flags, width and precision of a directive.
#[derive(Clone, Copy)]
pub(super) struct Style<'a> {
    pub(super) flags: &'a [u8],
    pub(super) left: bool,
    pub(super) width: usize,
    pub(super) precision: Option<usize>,
}

/// Text, then a byte so many times.
pub(super) type Piece<'a> = (&'a [u8], u8, usize);

/// A converted value, before it is padded to its width.
#[derive(Default)]
pub(super) struct Field {
    prefix: String,
    leading_zeros: usize,
    body: Vec<u8>,
    trailing_zeros: usize,
    suffix: String,
    pads_with_zeros: bool,
}

impl Field {
    pub(super) fn text(body: impl Into<Vec<u8>>) -> Self {
        Self { body: body.into(), ..Self::default() }
    }

    pub(super) fn pieces(&self, style: Style<'_>) -> [Piece<'_>; 4] {
        let length = self.prefix.len() + self.leading_zeros + self.body.len() + self.trailing_zeros + self.suffix.len();
        let padding = style.width.saturating_sub(length);
        let (before, inside, after) = match (style.left, self.pads_with_zeros) {
            (true, _) => (0, 0, padding),
            (false, true) => (0, padding, 0),
            (false, false) => (padding, 0, 0),
        };
        [
            (&[], b' ', before),
            (self.prefix.as_bytes(), b'0', inside + self.leading_zeros),
            (&self.body, b'0', self.trailing_zeros),
            (self.suffix.as_bytes(), b' ', after),
        ]
    }

    fn in_case_of(mut self, conversion: u8) -> Self {
        if conversion.is_ascii_uppercase() {
            self.prefix.make_ascii_uppercase();
            self.body.make_ascii_uppercase();
            self.suffix.make_ascii_uppercase();
        }
        self
    }
}

impl Style<'_> {
    /// `d i u o x X p` of the low `size` bytes of `bits`.
    pub(super) fn integer(self, conversion: u8, bits: u64, size: usize) -> Field {
        let unused = 64 - 8 * size;
        let (signed, unsigned) = ((bits << unused) as i64 >> unused, bits << unused >> unused);
        let (prefix, mut digits) = match conversion {
            b'd' | b'i' => (self.sign(signed < 0).to_owned(), signed.unsigned_abs().to_string()),
            b'u' => (String::new(), unsigned.to_string()),
            b'o' => (String::new(), format!("{unsigned:o}")),
            b'p' if bits == 0 => return Field::text("(nil)"),
            b'p' => (format!("{}0x", self.sign(false)), format!("{bits:x}")),
            _ if self.has(b'#') && unsigned != 0 => ("0x".to_owned(), format!("{unsigned:x}")),
            _ => (String::new(), format!("{unsigned:x}")),
        };
        // Zero has no digits of its own: the precision supplies them.
        if digits == "0" {
            digits.clear();
        }
        let octal_mark = usize::from(conversion == b'o' && self.has(b'#'));
        let leading_zeros = self.precision.unwrap_or(1).saturating_sub(digits.len()).max(octal_mark);
        let pads_with_zeros = self.has(b'0') && self.precision.is_none();
        Field { prefix, leading_zeros, pads_with_zeros, ..Field::text(digits) }.in_case_of(conversion)
    }

    /// `f e g a` and their capitals.
    pub(super) fn float(self, conversion: u8, value: f64) -> Field {
        let mut prefix = self.sign(value.is_sign_negative()).to_owned();
        if !value.is_finite() {
            return Field { prefix, ..Field::text(if value.is_nan() { "nan" } else { "inf" }) }.in_case_of(conversion);
        }
        let (magnitude, precision) = (value.abs(), self.precision.unwrap_or(6));
        let Digits { mut mantissa, zeros, exponent } = match conversion.to_ascii_lowercase() {
            b'f' => Digits::fixed(magnitude, precision),
            b'e' => Digits::scientific(magnitude, precision),
            b'g' if self.has(b'#') => Digits::general(magnitude, precision),
            b'g' => Digits::general(magnitude, precision).trimmed(),
            _ => {
                prefix.push_str("0x");
                Digits::hexadecimal(magnitude, self.precision)
            }
        };
        if self.has(b'#') && !mantissa.contains('.') {
            mantissa.push('.');
        }
        let pads_with_zeros = self.has(b'0');
        Field { prefix, trailing_zeros: zeros, suffix: exponent, pads_with_zeros, ..Field::text(mantissa) }
            .in_case_of(conversion)
    }

    fn has(self, flag: u8) -> bool {
        self.flags.contains(&flag)
    }

    fn sign(self, negative: bool) -> &'static str {
        match (negative, self.has(b'+'), self.has(b' ')) {
            (true, ..) => "-",
            (_, true, _) => "+",
            (.., true) => " ",
            _ => "",
        }
    }
}
