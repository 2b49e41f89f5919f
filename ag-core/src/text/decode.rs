//! From the bytes of a file, however an editor saved it, to text.
//!
//! A crate for all encodings would lengthen the first build of every language, for the two that are needed.

use std::borrow::Cow;
use std::io;

/// The characters that Windows-1252 has for the bytes from 0x80 to 0x9F. For any other it agrees with Unicode.
const WINDOWS_1252: [char; 32] = [
    '€', '\u{81}', '‚', 'ƒ', '„', '…', '†', '‡', 'ˆ', '‰', 'Š', '‹', 'Œ', '\u{8d}', 'Ž', '\u{8f}', '\u{90}', '‘', '’',
    '“', '”', '•', '–', '—', '˜', '™', 'š', '›', 'œ', '\u{9d}', 'ž', 'Ÿ',
];

pub(super) fn decode(bytes: &[u8]) -> io::Result<String> {
    let text = match bytes {
        [0xFF, 0xFE, rest @ ..] => utf16(rest, u16::from_le_bytes).into(),
        [0xFE, 0xFF, rest @ ..] => utf16(rest, u16::from_be_bytes).into(),
        [0xEF, 0xBB, 0xBF, rest @ ..] | rest => utf8_or_legacy(rest),
    };
    if text.contains('\0') {
        let reason = "not a text file (it contains NUL bytes; UTF-16 needs a byte-order mark)";
        return Err(io::Error::new(io::ErrorKind::InvalidData, reason));
    }
    Ok(text.strip_suffix('\x1a').unwrap_or(&text).to_owned())
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> String {
    let (units, odd) = bytes.as_chunks();
    let mut text = String::from_utf16_lossy(&Vec::from_iter(units.iter().copied().map(unit)));
    text.extend(odd.first().map(|_| char::REPLACEMENT_CHARACTER));
    text
}

fn legacy(bytes: &[u8]) -> Cow<'_, str> {
    let special = |byte: u8| WINDOWS_1252.get(usize::from(byte.checked_sub(0x80)?)).copied();
    bytes.iter().map(|&byte| special(byte).unwrap_or(byte.into())).collect()
}

/// In a file that is mostly UTF-8, only the other bytes are read as Windows-1252, so that they do not garble the rest.
fn utf8_or_legacy(bytes: &[u8]) -> Cow<'_, str> {
    if let Ok(text) = str::from_utf8(bytes) {
        return text.into();
    }
    // Windows-1252 can look like UTF-8 by accident, as `ß“` does, but then such places are the rarer kind.
    let (mut wide, mut stray) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        wide += chunk.valid().chars().filter(|character| !character.is_ascii()).count();
        stray += chunk.invalid().len();
    }
    if stray > wide {
        return legacy(bytes);
    }
    bytes.utf8_chunks().flat_map(|chunk| [chunk.valid().into(), legacy(chunk.invalid())]).collect::<String>().into()
}

#[cfg(test)]
mod tests {
    use super::decode;
    use crate::Source;

    #[test]
    fn every_way_of_saving_gives_the_same_text() {
        let saved: [&[u8]; 7] = [
            "é\nb\n".as_bytes(),
            b"\xef\xbb\xbf\xc3\xa9\nb\n",
            b"\xff\xfe\xe9\0\n\0b\0\n\0",
            b"\xfe\xff\0\xe9\0\n\0b\0\n",
            b"\xe9\r\nb\r\n",
            b"\xe9\rb\r",
            b"\xe9\nb\n\x1a",
        ];
        for bytes in saved {
            assert_eq!(Source::from_reader("", bytes).unwrap().text(), "é\nb\n", "{bytes:?}");
        }
    }

    #[test]
    fn other_encodings_are_read_as_a_browser_does() {
        let every_byte = Vec::from_iter(0..=u8::MAX);
        assert_eq!(super::legacy(&every_byte), encoding_rs::WINDOWS_1252.decode_without_bom_handling(&every_byte).0);
        // A pair of surrogates, each of them alone, and half a unit.
        let damaged = b"\x3d\xd8\x00\xde\x3d\xd8a\0\x00\xdeb\0c";
        assert_eq!(
            super::utf16(damaged, u16::from_le_bytes),
            encoding_rs::UTF_16LE.decode_without_bom_handling(damaged).0
        );
    }

    #[test]
    fn binary_data_is_refused() {
        assert!(decode(b"\x7fELF\0\0").unwrap_err().to_string().starts_with("not a text file"));
    }
}
