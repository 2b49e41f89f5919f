//! From the bytes of a file, however an editor saved it, to text.

use std::borrow::Cow;
use std::io;

use encoding_rs::{Encoding, UTF_8, WINDOWS_1252};

pub(super) fn decode(bytes: &[u8]) -> io::Result<String> {
    let text = match Encoding::for_bom(bytes).unwrap_or((UTF_8, 0)) {
        (encoding, bom) if encoding == UTF_8 => utf8_or_legacy(&bytes[bom..]),
        (encoding, bom) => encoding.decode_without_bom_handling(&bytes[bom..]).0,
    };
    if text.contains('\0') {
        let reason = "not a text file (it contains NUL bytes; UTF-16 needs a byte-order mark)";
        return Err(io::Error::new(io::ErrorKind::InvalidData, reason));
    }
    Ok(text.strip_suffix('\x1a').unwrap_or(&text).to_owned())
}

/// In a file that is mostly UTF-8, only the other bytes are read as Windows-1252, so that they do not garble the rest.
fn utf8_or_legacy(bytes: &[u8]) -> Cow<'_, str> {
    if let Ok(text) = str::from_utf8(bytes) {
        return text.into();
    }
    let legacy = |bytes| WINDOWS_1252.decode_without_bom_handling(bytes).0;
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
    fn binary_data_is_refused() {
        assert!(decode(b"\x7fELF\0\0").unwrap_err().to_string().starts_with("not a text file"));
    }
}
