//! Tokens beside those of scanners that flex generates.

use std::fs;
use std::process::Command;

use fastrand::Rng;
use itertools::Itertools;
use serde_json::Value;

use crate::command::{file, scan};

/// Each token's name and length, for each text.
fn theirs(rules: &str, texts: &[String]) -> Option<Vec<String>> {
    let folder = tempfile::tempdir().unwrap();
    let names =
        rules.split("return").skip(1).filter_map(|it| it.split(';').next()).map(|it| it.trim_matches([' ', '(', ')']));
    let names = names.filter(|name| name.starts_with(char::is_uppercase)).unique().collect_vec();
    let top = format!("%top{{\n#define ECHO\nenum {{ NONE = 255, {} }};\n}}\n", names.join(", "));
    let main = format!(
        "int main(int argc, char **argv) {{ const char *names[] = {{ \"{}\" }}; yyin = fopen(argv[1], \"r\");\n\
         for (int t; (t = yylex());) t > 255 ? printf(\"%s %d\\n\", names[t - 256], *yytext ? yyleng : 0) : printf(\"'%c' %d\\n\", t, yyleng); }}\n",
        names.join("\", \"")
    );
    fs::write(folder.path().join("s.l"), top + rules + &main).unwrap();
    let run = |program: &str, arguments: &[&str]| {
        Command::new(program).args(arguments).current_dir(&folder).output().expect(program)
    };
    let generated = run("flex", &["s.l"]);
    assert!(generated.status.success() && run("cc", &["-w", "lex.yy.c"]).status.success(), "{rules}\n{generated:?}");
    let tokens = |text: &String| {
        fs::write(folder.path().join("text"), text).unwrap();
        String::from_utf8(run(folder.path().join("a.out").to_str().unwrap(), &["text"]).stdout).unwrap()
    };
    // Where the end of a token can be the start of its context, flex itself says that it may be wrong.
    (!String::from_utf8_lossy(&generated.stderr).contains("dangerous")).then(|| texts.iter().map(tokens).collect())
}

fn compare(rules: &str, texts: &[String]) {
    for (text, expected) in texts.iter().zip(theirs(rules, texts).unwrap_or_default()) {
        let all: Value = serde_json::from_str(&scan(rules, text, &["--format", "json"]).1).unwrap();
        let tokens = all["tokens"].as_array().unwrap_or_else(|| panic!("{rules}{all}")).iter();
        let found = tokens
            .map(|it| format!("{} {}\n", it["name"].as_str().unwrap(), it["text"].as_str().unwrap().len()))
            .join("");
        assert_eq!(found, expected, "{text:?} by\n{rules}");
    }
}

fn pattern(rng: &mut Rng, depth: u32) -> String {
    const LEAVES: [&str; 12] =
        ["a", "b", "c", ".", "[ab]", "[^a]", "\"ab\"", "\\n", "{D}", "[[:upper:]b]", "\\x61", "(?i:a)"];
    match if depth == 0 { 0 } else { rng.u32(..6) } {
        0 => rng.choice(LEAVES).unwrap().into(),
        1..=3 => pattern(rng, depth - 1) + &pattern(rng, depth - 1),
        4 => format!("({}|{})", pattern(rng, depth - 1), pattern(rng, depth - 1)),
        _ => format!("({}){}", pattern(rng, depth - 1), rng.choice(["*", "+", "?", "{2}", "{1,3}", "{2,}"]).unwrap()),
    }
}

#[test]
#[ignore = "needs flex"]
fn tokens_are_those_of_flex() {
    let mut rng = Rng::with_seed(1);
    let texts = |rng: &mut Rng, pieces: &[&str]| {
        (0..10).map(|_| (0..30).map(|_| *rng.choice(pieces).unwrap()).collect()).collect_vec()
    };
    let pieces = ["#", "if", "THEN", "x", " ", "(", "1", ".", ":", ";", "\n", "<", "=", "/*", "*/", "*/", "\"a\""];
    compare(&file("grammars/scanner.l"), &texts(&mut rng, &pieces));
    for _ in 0..60 {
        let rule = |number: usize| {
            let start = rng.choice(["", "", "", "<X>", "<S>", "<*>", "<INITIAL,X>", "^", "<X>^"]).unwrap();
            let (head, context) = (
                pattern(&mut rng, 0) + &pattern(&mut rng, 2).repeat(rng.usize(..2)),
                format!("/{}", pattern(&mut rng, 1)),
            );
            let (context, begin) = (
                rng.choice(["", "", "", "$", &context]).unwrap(),
                rng.choice(["", "", "BEGIN(X);", "BEGIN S;", "BEGIN(INITIAL);"]),
            );
            format!("{start}{head}{context} {{ {} return T{number}; }}\n", begin.unwrap())
        };
        let rules = format!("%option noyywrap\n%x X\n%s S\nD a|bc\n%%\n{}%%\n", (0..8).map(rule).join(""));
        compare(&rules, &texts(&mut rng, &["a", "a", "b", "b", "c", "A", "\n"]));
    }
}
