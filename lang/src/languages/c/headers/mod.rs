//! The headers that `#include <…>` finds without a search path. The machine's library defines what they declare.
//!
//! What follows `#pragma agc yield` in one gives way to a program's own declaration of the same name. Those are the
//! names that programs are known to have uses for, such as `getline`, `index` and `div`.

mod builtins;

pub(super) use self::builtins::builtin;

pub(super) const PREDEFINED: &str = include_str!("__predefined.h");

macro_rules! headers {
    ($($name:literal)*) => { &[$(($name, include_str!($name))),*] };
}

/// For a name that several declare, the first is suggested. One whose name starts with `__` is only a part of others.
const HEADERS: &[(&str, &str)] = headers! {
    "stddef.h" "stdint.h" "stdbool.h" "stdio.h" "string.h" "time.h" "wchar.h" "sys/types.h" "stdlib.h" "math.h"
    "unistd.h" "sys/stat.h" "limits.h" "alloca.h" "assert.h" "ctype.h" "dirent.h" "errno.h" "fcntl.h" "fenv.h"
    "float.h" "getopt.h" "inttypes.h" "iso646.h" "libgen.h" "locale.h" "malloc.h" "memory.h" "setjmp.h" "signal.h"
    "stdalign.h" "stdarg.h" "stdnoreturn.h" "strings.h" "sys/ioctl.h" "sys/mman.h" "sys/param.h" "sys/time.h"
    "sys/wait.h" "tgmath.h" "uchar.h" "utime.h" "wctype.h" "__getopt.h" "__modes.h" "__offsets.h" "__size.h"
    "__timespec.h" "__wint.h"
};

pub(super) const LEFT_OUT: [&str; 4] = ["complex.h", "stdatomic.h", "threads.h", "pthread.h"];

/// The text of the built-in header of this name, such as `stdio.h`.
pub(super) fn find(name: &str) -> Option<&'static str> {
    HEADERS.iter().find(|(known, _)| *known == name).map(|(_, text)| *text)
}

/// The header to include for a standard name.
pub(super) fn declaring(name: &str) -> Option<&'static str> {
    let mut public = HEADERS.iter().filter(|(header, _)| !header.starts_with("__") && !name.starts_with("__"));
    public.find(|(_, text)| declares(text, name)).map(|(header, _)| *header)
}

/// A header's names are its macros, and the words that stand outside braces and parameter lists and end a declarator.
fn declares(text: &str, name: &str) -> bool {
    let is_letter = |letter: char| letter.is_ascii_alphanumeric() || letter == '_';
    let (mut depth, mut lines) = (0, text.lines().filter(|line| !line.starts_with("/*")));
    lines.any(|line| {
        if let Some(directive) = line.strip_prefix('#') {
            let part = directive
                .strip_prefix("include <")
                .filter(|part| part.starts_with("__"))
                .and_then(|part| find(part.trim_end_matches('>')));
            let defined =
                directive.strip_prefix("define ").and_then(|rest| rest.split(|letter| !is_letter(letter)).next());
            return defined == Some(name) || part.is_some_and(|part| declares(part, name));
        }
        line.split_inclusive(|letter| !is_letter(letter)).any(|piece| {
            let is_outer = depth == 0 || depth == 1 && piece.ends_with('(');
            depth += i32::from(piece.ends_with(['(', '{'])) - i32::from(piece.ends_with([')', '}']));
            is_outer && piece.strip_suffix(['(', ',', ';', '[']) == Some(name)
        })
    })
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_machine_has_every_function_that_is_declared() {
        let words =
            super::HEADERS.iter().flat_map(|(_, text)| text.lines()).filter(|line| !line.starts_with(['#', '/', ' ']));
        let words =
            words.flat_map(|line| line.split_inclusive(|letter: char| !letter.is_alphanumeric() && letter != '_'));
        let names: Vec<_> = words
            .filter_map(|word| word.strip_suffix('('))
            .filter(|name| name.starts_with(char::is_lowercase))
            .collect();
        let missing: Vec<_> = names.iter().filter(|name| !ag_vm::rcma::is_library_function(name)).collect();
        assert!(names.len() > 300 && missing.is_empty(), "{missing:?} of {}", names.len());
    }

    #[test]
    fn a_standard_name_has_its_header() {
        let names = [
            "size_t", "uint8_t", "bool", "FILE", "printf", "malloc", "sqrt", "signal", "EOF", "wint_t", "jmp_buf",
            "strlen",
        ];
        let headers =
            "stddef.h stdint.h stdbool.h stdio.h stdio.h stdlib.h math.h signal.h stdio.h wchar.h setjmp.h string.h";
        assert_eq!(names.map(|name| super::declaring(name).unwrap()).join(" "), headers);
        assert_eq!(["x", "quot", "tm_sec", "int", "type"].map(super::declaring), [None; 5]);
    }
}
