//! The values of the constants in an `#if`.

/// An `intmax_t` or a `uintmax_t`.
#[derive(Clone, Copy)]
pub(super) struct Value {
    pub bits: i64,
    pub unsigned: bool,
}

impl Value {
    pub fn signed(bits: i64) -> Self {
        Self { bits, unsigned: false }
    }
}

pub(super) fn integer(text: &str) -> Option<Value> {
    let (number, suffix) = text.split_at(text.find(['u', 'U', 'l', 'L']).unwrap_or(text.len()));
    let length = suffix.strip_prefix(['u', 'U']).or(suffix.strip_suffix(['u', 'U']));
    if !matches!(length.unwrap_or(suffix), "" | "l" | "L" | "ll" | "LL") {
        return None;
    }
    let (digits, radix) = match number.as_bytes() {
        [b'0', b'x' | b'X', ..] => (&number[2..], 16),
        [b'0', b'b' | b'B', ..] => (&number[2..], 2),
        [b'0', ..] => (number, 8),
        _ => (number, 10),
    };
    let bits = u64::from_str_radix(digits, radix).ok()? as i64;
    Some(Value { bits, unsigned: length.is_some() || bits < 0 })
}

pub(super) fn character(text: &str) -> Option<Value> {
    let (prefix, mut rest) = text.strip_suffix('\'')?.split_once('\'')?;
    let mut units = Vec::new();
    while let Some(first) = rest.chars().next() {
        rest = &rest[first.len_utf8()..];
        match first {
            '\\' => units.push(escape(&mut rest)?),
            _ if prefix.is_empty() => units.extend(first.to_string().bytes().map(u32::from)),
            _ => units.push(first.into()),
        }
    }
    Some(match (prefix, &units[..]) {
        ("", &[unit]) => Value::signed((u8::try_from(unit).ok()? as i8).into()),
        ("", [_, ..]) => Value::signed(units.iter().fold(0, |all, &unit| (all << 8) | i32::from(unit as u8)).into()),
        ("L", &[unit]) => Value::signed((unit as i32).into()),
        (_, &[unit]) => Value { bits: unit.into(), unsigned: true },
        _ => return None,
    })
}

/// Takes an escape sequence, less its backslash, off the front of `text`.
fn escape(text: &mut &str) -> Option<u32> {
    let first = *text.as_bytes().first()?;
    let (skipped, radix, most) = match first {
        b'0'..=b'7' => (0, 8, 3),
        b'x' => (1, 16, usize::MAX),
        b'u' => (1, 16, 4),
        b'U' => (1, 16, 8),
        _ => {
            let position = br#"abefnrtv\'"?"#.iter().position(|&letter| letter == first)?;
            *text = &text[1..];
            return Some(b"\x07\x08\x1b\x0c\n\r\t\x0b\\'\"?"[position].into());
        }
    };
    let length = text[skipped..].chars().take(most).take_while(|digit| digit.is_digit(radix)).count();
    let (digits, rest) = text[skipped..].split_at(length);
    *text = rest;
    u32::from_str_radix(digits, radix).ok()
}
