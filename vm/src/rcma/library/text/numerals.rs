//! Numbers read from the start of a text, as `strtol` and `strtod` read them.

/// A number, and how many bytes of the text it took: none if the text holds no number.
#[derive(Debug, Default, PartialEq)]
pub(crate) struct Parsed<T> {
    pub(crate) value: T,
    pub(crate) length: usize,
    pub(crate) out_of_range: bool,
}

/// The floating-point type to round to. Rounding to `double` and then to `float` would round twice.
#[derive(Clone, Copy)]
pub(crate) enum Precision {
    Single,
    Double,
}

impl Precision {
    /// The bits of the significand, and the exponents of the least normal and the greatest power of two.
    fn shape(self) -> (i64, i64, i64) {
        match self {
            Self::Single => (24, -126, 127),
            Self::Double => (53, -1022, 1023),
        }
    }
}

pub(crate) fn is_space(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t'..=b'\r')
}

/// The bits of a `long` if `signed`, else of an `unsigned long`. `base` is 0 or 2 to 36.
pub(crate) fn integer(text: &[u8], base: u32, signed: bool) -> Parsed<u64> {
    let (negative, rest) = sign(skip(text, is_space));
    let (base, rest) = match (base, rest) {
        (0 | 16, [b'0', b'x' | b'X', digit, ..]) if digit.is_ascii_hexdigit() => (16, &rest[2..]),
        (0, [b'0', ..]) => (8, rest),
        (0, _) => (10, rest),
        _ => (base, rest),
    };
    let digits = rest.iter().map_while(|&byte| char::from(byte).to_digit(base));
    let (count, magnitude) = digits.fold((0, 0_u128), |(count, sum), digit| {
        (count + 1, sum.saturating_mul(base.into()).saturating_add(digit.into()))
    });
    let limit = if signed { i64::MAX as u64 + u64::from(negative) } else { u64::MAX };
    let out_of_range = magnitude > limit.into();
    let value = match (out_of_range, negative) {
        (true, _) => limit,
        (false, true) => (magnitude as u64).wrapping_neg(),
        (false, false) => magnitude as u64,
    };
    Parsed { value, length: if count == 0 { 0 } else { text.len() - rest.len() + count }, out_of_range }
}

pub(crate) fn float(text: &[u8], precision: Precision) -> Parsed<f64> {
    let (negative, rest) = sign(skip(text, is_space));
    let Some(Parsed { value, length, out_of_range }) =
        named(rest).or_else(|| hexadecimal(rest, precision)).or_else(|| decimal(rest, precision))
    else {
        return Parsed::default();
    };
    Parsed { value: if negative { -value } else { value }, length: text.len() - rest.len() + length, out_of_range }
}

fn named(text: &[u8]) -> Option<Parsed<f64>> {
    let after = |word| strip_word(text, word);
    let (value, rest) = match after("nan") {
        Some(rest) => {
            let payload =
                strip_word(rest, "(").map(|rest| skip(rest, |byte| byte.is_ascii_alphanumeric() || byte == b'_'));
            (f64::NAN.abs(), payload.and_then(|rest| strip_word(rest, ")")).unwrap_or(rest))
        }
        None => (f64::INFINITY, after("infinity").or_else(|| after("inf"))?),
    };
    Some(Parsed { value, length: text.len() - rest.len(), out_of_range: false })
}

fn decimal(text: &[u8], precision: Precision) -> Option<Parsed<f64>> {
    let (digits, rest) = mantissa(text, 10)?;
    let length = text.len() - exponent(rest, "e").1.len();
    let numeral = str::from_utf8(&text[..length]).ok()?;
    let (value, least): (f64, f64) = match precision {
        Precision::Single => (numeral.parse::<f32>().ok()?.into(), f32::MIN_POSITIVE.into()),
        Precision::Double => (numeral.parse().ok()?, f64::MIN_POSITIVE),
    };
    let underflow = value < least && digits.iter().any(|digit| matches!(digit, b'1'..=b'9'));
    Some(Parsed { value, length, out_of_range: underflow || value.is_infinite() })
}

fn hexadecimal(text: &[u8], precision: Precision) -> Option<Parsed<f64>> {
    let (digits, rest) = mantissa(strip_word(text, "0x")?, 16)?;
    let (mut power, rest) = exponent(rest, "p");
    let (mut significand, mut in_fraction) = (0_u64, false);
    for digit in digits.iter().map(|&byte| char::from(byte).to_digit(16)) {
        match digit {
            None => in_fraction = true,
            Some(digit) if significand >> 60 == 0 => {
                significand = significand << 4 | u64::from(digit);
                power -= 4 * i64::from(in_fraction);
            }
            // Digits beyond the precision matter only in breaking a tie.
            Some(digit) => {
                significand |= u64::from(digit != 0);
                power += 4 * i64::from(!in_fraction);
            }
        }
    }
    let (value, out_of_range) = round(significand, power, precision);
    Some(Parsed { value, length: text.len() - rest.len(), out_of_range })
}

/// `significand` times two to the `power`, with ties to even, and whether that is out of range.
fn round(significand: u64, power: i64, precision: Precision) -> (f64, bool) {
    let Some(highest) = significand.checked_ilog2() else { return (0.0, false) };
    let (bits, least, greatest) = precision.shape();
    let highest = i64::from(highest) + power;
    let dropped = (highest.max(least) - bits + 1 - power).clamp(0, 100);
    let unit = 1_u128 << dropped;
    let (kept, rest) = (u128::from(significand) / unit, u128::from(significand) % unit);
    let rounded = kept + u128::from(2 * rest + kept % 2 > unit);
    let value = libm::ldexp(rounded as f64, (power + dropped).clamp(-4096, 4096) as i32);
    if value >= libm::ldexp(2.0, greatest as i32) {
        (f64::INFINITY, true)
    } else {
        (value, highest < least && rest != 0)
    }
}

/// At least one digit, with at most one point; and what follows.
fn mantissa(text: &[u8], base: u32) -> Option<(&[u8], &[u8])> {
    let is_digit = |byte| char::from(byte).is_digit(base);
    let rest = skip(text, is_digit);
    let rest = strip_word(rest, ".").map_or(rest, |fraction| skip(fraction, is_digit));
    let digits = &text[..text.len() - rest.len()];
    (!matches!(digits, [] | [b'.'])).then_some((digits, rest))
}

/// The value of an optional exponent, and what follows.
fn exponent<'a>(text: &'a [u8], letter: &str) -> (i64, &'a [u8]) {
    let Some((negative, digits @ [b'0'..=b'9', ..])) = strip_word(text, letter).map(sign) else { return (0, text) };
    let Parsed { value, length, .. } = integer(digits, 10, false);
    // Far beyond any range, with room left for the mantissa's share.
    let power = value.min(1 << 48) as i64;
    (if negative { -power } else { power }, &digits[length..])
}

fn sign(text: &[u8]) -> (bool, &[u8]) {
    match text {
        [b'-', rest @ ..] => (true, rest),
        [b'+', rest @ ..] | rest => (false, rest),
    }
}

fn skip(text: &[u8], unwanted: impl Fn(u8) -> bool) -> &[u8] {
    &text[text.iter().take_while(|&&byte| unwanted(byte)).count()..]
}

fn strip_word<'a>(text: &'a [u8], word: &str) -> Option<&'a [u8]> {
    let (start, rest) = text.split_at_checked(word.len())?;
    start.eq_ignore_ascii_case(word.as_bytes()).then_some(rest)
}
