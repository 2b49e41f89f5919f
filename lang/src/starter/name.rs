//! What a new language may be called. The name is that of its package, its command and its files' extension.

/// Our packages, the folders that cargo keeps beside a command, and the extensions of a golden suite's other files.
const TAKEN: &[&str] = &[
    "ag-assembler",
    "ag-analysis",
    "ag-core",
    "ag-lang",
    "ag-macros",
    "ag-vm",
    "build",
    "deps",
    "examples",
    "incremental",
    "in",
    "out",
];

pub(crate) fn check_name(name: &str) -> Result<(), &'static str> {
    let is_word = |word: &str| !word.is_empty() && word.bytes().all(|byte| matches!(byte, b'a'..=b'z' | b'0'..=b'9'));
    if !name.starts_with(|c: char| c.is_ascii_lowercase()) || !name.split(['-', '_']).all(is_word) {
        Err("not a valid name; begin with a letter, and join words of a-z and 0-9 with `-` or `_`")
    } else if TAKEN.contains(&name.replace('_', "-").as_str()) {
        Err("this name is reserved; choose another")
    } else {
        Ok(())
    }
}
