//! The headers that `#include <…>` finds without a search path. The machine's library defines
//! what they declare.

/// The text of the built-in header of this name, such as `stdio.h`.
pub(super) fn find(name: &str) -> Option<&'static str> {
    Some(match name {
        "__size.h" => include_str!("__size.h"),
        "assert.h" => include_str!("assert.h"),
        "ctype.h" => include_str!("ctype.h"),
        "errno.h" => include_str!("errno.h"),
        "float.h" => include_str!("float.h"),
        "inttypes.h" => include_str!("inttypes.h"),
        "iso646.h" => include_str!("iso646.h"),
        "limits.h" => include_str!("limits.h"),
        "math.h" => include_str!("math.h"),
        "stdalign.h" => include_str!("stdalign.h"),
        "stdarg.h" => include_str!("stdarg.h"),
        "stdbool.h" => include_str!("stdbool.h"),
        "stddef.h" => include_str!("stddef.h"),
        "stdint.h" => include_str!("stdint.h"),
        "stdio.h" => include_str!("stdio.h"),
        "stdlib.h" => include_str!("stdlib.h"),
        "stdnoreturn.h" => include_str!("stdnoreturn.h"),
        "string.h" => include_str!("string.h"),
        "strings.h" => include_str!("strings.h"),
        "time.h" => include_str!("time.h"),
        _ => return None,
    })
}
