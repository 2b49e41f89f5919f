//! The `__builtin_` functions, which need no header. Those that take types or constants are macros of `__predefined.h`.

/// A result, the parameters, and the names after `__builtin_` of the functions that have them.
const SIGNATURES: &[(&str, &str, &str)] = &[
    ("void", "void", "trap unreachable abort"),
    ("void", "int", "exit"),
    ("int", "unsigned", "popcount parity clz ctz"),
    ("int", "unsigned long", "popcountl parityl clzl ctzl popcountll parityll clzll ctzll"),
    ("int", "int", "ffs clrsb abs putchar"),
    ("int", "long", "ffsl clrsbl ffsll clrsbll"),
    ("long", "long", "labs"),
    ("long long", "long long", "llabs"),
    ("unsigned short", "unsigned short", "bswap16"),
    ("unsigned", "unsigned", "bswap32"),
    ("unsigned long", "unsigned long", "bswap64"),
    ("_Bool", "int, long, long, void *, int, int", "overflows"),
    ("void *", "unsigned long", "alloca malloc"),
    ("void *", "unsigned long, unsigned long", "calloc"),
    ("void *", "void *, unsigned long", "realloc"),
    ("void", "void *", "free"),
    ("void *", "void *, const void *, unsigned long", "memcpy memmove"),
    ("void *", "void *, int, unsigned long", "memset"),
    ("void *", "const void *, int, unsigned long", "memchr"),
    ("int", "const void *, const void *, unsigned long", "memcmp"),
    ("unsigned long", "const char *", "strlen"),
    ("int", "const char *, const char *", "strcmp"),
    ("int", "const char *, const char *, unsigned long", "strncmp"),
    ("char *", "char *, const char *", "strcpy strcat"),
    ("char *", "char *, const char *, unsigned long", "strncpy strncat"),
    ("char *", "const char *, int", "strchr strrchr"),
    ("char *", "const char *, const char *", "strstr"),
    ("int", "const char *", "puts"),
    ("int", "const char *, ...", "printf"),
    ("int", "char *, const char *, ...", "sprintf"),
    ("int", "char *, unsigned long, const char *, ...", "snprintf"),
    ("int", "double", "isnan isinf isinf_sign isfinite signbit"),
    ("double", "double", "fabs sqrt cbrt floor ceil trunc round rint sin cos tan atan exp exp2 log log2 log10"),
    ("float", "float", "fabsf sqrtf floorf ceilf truncf roundf sinf cosf expf logf"),
    ("long double", "long double", "fabsl sqrtl"),
    ("double", "double, double", "pow fmod fmin fmax copysign atan2 hypot"),
    ("float", "float, float", "powf fmodf fminf fmaxf copysignf"),
    ("double", "double, double, double", "fma"),
];

/// The declaration of the function of this name.
pub(in crate::c) fn builtin(name: &str) -> Option<String> {
    let short = name.strip_prefix("__builtin_")?;
    let (result, parameters, _) = SIGNATURES.iter().find(|(.., names)| names.split(' ').any(|known| known == short))?;
    Some(format!("{result} {name}({parameters});\n"))
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_machine_has_each() {
        for name in super::SIGNATURES.iter().flat_map(|(.., names)| names.split(' ')) {
            assert!(ag_vm::rcma::is_library_function(&format!("__builtin_{name}")), "{name}");
        }
    }
}
