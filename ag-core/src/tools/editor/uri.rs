//! Between the URIs of the protocol and paths.

use std::path::{Path, PathBuf};

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, percent_encode};

const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'/').remove(b'.').remove(b'-').remove(b'_').remove(b'~');

/// The file that a URI names, if its scheme is `file`.
pub(super) fn path(uri: &str) -> Option<PathBuf> {
    let (_, rest) = uri.split_once(':').filter(|(scheme, _)| scheme.eq_ignore_ascii_case("file"))?;
    let local = rest.strip_prefix("//").map_or(rest, |whole| match whole.split_at(whole.find('/').unwrap_or(0)) {
        ("" | "localhost", local) => local,
        _ => rest,
    });
    let bytes: Vec<u8> = percent_decode_str(local.split(['?', '#']).next()?).collect();
    #[cfg(unix)]
    let name = <std::ffi::OsString as std::os::unix::ffi::OsStringExt>::from_vec(bytes);
    #[cfg(not(unix))]
    let name = String::from_utf8_lossy(if bytes.get(2) == Some(&b':') { &bytes[1..] } else { &bytes }).into_owned();
    Some(name.into())
}

pub(super) fn of(path: &Path) -> String {
    let mut bytes = path.as_os_str().as_encoded_bytes().to_vec();
    if cfg!(windows) {
        bytes = path.to_string_lossy().trim_start_matches(r"\\?\").replace('\\', "/").into_bytes();
    }
    format!("file://{}{}", if bytes.starts_with(b"/") { "" } else { "/" }, percent_encode(&bytes, ESCAPED))
}

#[cfg(all(test, unix))]
mod tests {
    use super::*;

    #[test]
    fn every_spelling_of_a_file_is_read() {
        for uri in ["file:///a%20b/%C3%BC.c", "FILE:/a b/ü.c", "file://localhost/a%20b/%c3%bc.c#L1"] {
            assert_eq!(path(uri), Some("/a b/ü.c".into()), "{uri}");
        }
        assert_eq!(path("untitled:Untitled-1"), None);
        assert_eq!(of(Path::new("/a b/100%#?.c")), "file:///a%20b/100%25%23%3F.c");
    }
}
