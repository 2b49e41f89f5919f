//! Options that are written as for gcc, in the form in which ours are declared.

use std::ffi::OsString;

/// The commands that translate a file.
const TRANSLATING: [&str; 7] = ["run", "check", "compile", "list", "tree", "explore", "lsp"];
/// The options whose value is the next word, unless it is joined to them.
const WITH_VALUE: [&str; 12] =
    ["-I", "-D", "-U", "-o", "--output", "--lang", "--dir", "--attr", "--at", "--format", "--memory", "--max-steps"];
/// These would change what a program means, so they are left for the parser to refuse.
const MEANINGFUL: [&str; 9] = [
    "-funsigned-char",
    "-fno-signed-char",
    "-fshort-",
    "-fpack-struct",
    "-fms-extensions",
    "-fopenmp",
    "-fsyntax-only",
    "-m32",
    "-m16",
];

/// With these, gcc 14 takes some conversions without a cast again.
const PERMISSIVE: [&str; 5] = [
    "-fpermissive",
    "-Wno-incompatible-pointer-types",
    "-Wno-error=incompatible-pointer-types",
    "-Wno-int-conversion",
    "-Wno-error=int-conversion",
];

/// For a whole command line.
pub(super) fn of_command(arguments: Vec<OsString>) -> Vec<OsString> {
    if arguments.first().is_some_and(|command| TRANSLATING.iter().any(|it| command == it)) {
        respelled(arguments)
    } else {
        arguments
    }
}

pub(super) fn respelled(arguments: Vec<OsString>) -> Vec<OsString> {
    let (mut words, mut ours) = (arguments.into_iter().peekable(), Vec::<OsString>::new());
    while let Some(word) = words.next() {
        let next = words.peek().and_then(|next| next.to_str());
        match word.to_str().unwrap_or_default() {
            "--" => ours.extend([word].into_iter().chain(words.by_ref())),
            option if WITH_VALUE.contains(&option) => ours.extend([word].into_iter().chain(words.next())),
            "--env" if next.is_some_and(is_variable) => {
                ours.extend(words.next().map(|value| format!("--env={}", value.display()).into()))
            }
            "-isystem" | "-iquote" | "-idirafter" => ours.extend(["-I".into()].into_iter().chain(words.next())),
            "-include" => ours.extend(["--include".into()].into_iter().chain(words.next())),
            "-l" | "-L" => _ = words.next(),
            "-O" if next.is_some_and(|level| level.parse::<u8>().is_ok()) => ours.push(word),
            "-O" | "-Os" | "-Og" | "-Oz" | "-Ofast" => ours.push("-O1".into()),
            "-Wall" | "-Wextra" => ours.push("--Wall".into()),
            option if PERMISSIVE.contains(&option) => ours.push("--fpermissive".into()),
            option if ["-pedantic-errors", "-Werror", "-fcommon"].contains(&option) || option.starts_with("-std=") => {
                ours.push(format!("-{option}").into());
            }
            option if MEANINGFUL.iter().any(|start| option.starts_with(start)) => {
                ours.push(format!("-{option}").into())
            }
            option if is_idle(option) => {}
            _ => ours.push(word),
        }
    }
    ours
}

/// `NAME` or `NAME=VALUE`, and so not a file with an extension.
fn is_variable(word: &str) -> bool {
    let name = word.split('=').next().unwrap_or_default();
    !name.is_empty() && name.chars().all(|letter| letter.is_ascii_alphanumeric() || letter == '_')
}

/// Whether it is about warnings, debugging, tuning or libraries, and changes nothing here.
fn is_idle(option: &str) -> bool {
    let is_of_family = ["-W", "-g", "-f", "-m", "-l", "-L"].iter().any(|start| option.starts_with(start));
    is_of_family
        || ["-c", "-S", "-s", "-P", "-pipe", "-pedantic", "-ansi", "-static", "-pthread", "-rdynamic", "-no-pie"]
            .contains(&option)
}

#[cfg(test)]
mod tests {
    use ag_languages::options::{Macro, Options, Warnings};
    use clap::Parser;

    use crate::cli::arguments::Command;

    fn options(line: &str) -> Option<Options> {
        let words = super::of_command(line.split(' ').map(Into::into).collect());
        match Command::try_parse_from(["agc".into()].into_iter().chain(words)).ok()? {
            Command::List(input) => Some(input.translation.own.options(&input.translation.folder)),
            Command::Check(check) => Some(check.translation.own.for_check(&check.translation.folder)),
            _ => None,
        }
    }

    #[test]
    fn options_are_written_as_for_a_c_compiler() {
        let given =
            options("list -Ia -isystem b -g3 f.c -DX -UX -Wall -D Y=1=2 -l m -lm -fno-builtin -Werror").unwrap();
        assert_eq!(given.include_folders, ["a", "b"].map(std::path::PathBuf::from));
        assert_eq!(
            given.macros,
            [Macro::Defined("X".into()), Macro::Undefined("X".into()), Macro::Defined("Y=1=2".into())]
        );
        assert_eq!(given.warnings, Warnings::Errors);
        let optimise = |flags| options(&format!("list {flags} f.c")).map(|options| options.optimise);
        assert_eq!(
            ["-O 0", "-O3", "-O2 -O0", "-O0 -O", "-O4"].map(optimise),
            [Some(false), Some(true), Some(false), Some(true), None]
        );
        assert!(options("list -funsigned-char f.c").is_none() && options("list -std=c++11 f.c").is_none());
    }

    #[test]
    fn only_check_is_strict_by_default() {
        let lines = [
            "list",
            "list -std=c99",
            "list -pedantic-errors",
            "check",
            "check -std=c17",
            "check -std=gnu17",
            "check -std=gnu17 -pedantic-errors",
        ];
        assert_eq!(
            lines.map(|line| options(&format!("{line} f.c")).unwrap().is_pedantic),
            [false, false, true, true, true, false, true]
        );
    }
}
