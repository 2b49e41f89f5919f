//! How strict each command is, and the flags of gcc.

use super::folder::Folder;

fn statuses<const N: usize>(source: &str, commands: [&str; N]) -> [u8; N] {
    let folder = Folder::with(&[("main.c", source)]);
    commands.map(|command| folder.agc(&format!("{command} main.c")).status)
}

#[test]
fn only_check_and_pedantic_errors_refuse_gnu_c() {
    let source = "int main(void) { return ({ 0; }); };";
    assert_eq!(statuses(source, ["run", "compile", "list", "check -std=gnu17", "run -std=c17"]), [0; 5]);
    assert_eq!(
        statuses(source, ["check", "run -pedantic-errors", "compile -pedantic-errors", "list -pedantic-errors"]),
        [1; 4]
    );
}

#[test]
fn a_warning_can_be_hidden_or_made_an_error() {
    let folder = Folder::with(&[("main.c", "const int n; int main(void) { int *p = &n; return *p; }")]);
    let [plain, quiet, strict] = ["-g", "-w", "-Werror"].map(|flag| folder.agc(&format!("run {flag} main.c -lm")));
    assert!(plain.status == 0 && plain.stderr.starts_with("warning: "), "{plain}");
    assert_eq!((quiet.status, quiet.stderr.as_str(), strict.status), (0, "", 1));
}

#[test]
fn a_pointer_of_another_type_needs_a_cast_or_a_flag() {
    let source = "float x; int main(void) { int *p = &x; return *p; }";
    assert_eq!(
        statuses(source, ["run", "run -w", "run -fpermissive", "run -Wno-incompatible-pointer-types"]),
        [1, 1, 0, 0]
    );
}

#[test]
fn the_expanded_text_is_the_same_program() {
    let source =
        "#include <stdio.h>\n#define MINUS -\n#ifndef GONE\nint main(void) { printf(\"%d\", MINUS-N); }\n#endif\n";
    let folder = Folder::with(&[("main.c", source)]);
    let expanded = folder.output("compile -E -DN=3 -DGONE -UGONE main.c");
    assert!(!expanded.contains("MINUS") && !expanded.contains("#include"), "{expanded}");
    assert_eq!(Folder::with(&[("main.c", &expanded)]).output("run main.c"), "3");
}
