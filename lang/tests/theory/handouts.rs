//! Pictures, Markdown and LaTeX.

use std::io::Write;
use std::process::{Command, Stdio};

use itertools::Itertools;

use crate::command::{agc, file, lecture, text};

const AWKWARD: &str = "S -> '<' S '&' | '\"' '\\' | '|' '_' '$' '{' '%' | ε";

fn pictures(format: &str) -> Vec<String> {
    let of =
        |grammar: &str, options: &str| text(grammar, &options.split(' ').chain(["--format", format]).collect_vec());
    vec![
        of(AWKWARD, "--method lr1"),
        of(AWKWARD, "--show items"),
        of(AWKWARD, "--parse <\"\\&"),
        of("S -> '<' S | '\"'", "--show automaton"),
        of(&lecture("binary"), "--parse 1.1"),
        of(&lecture("binary"), "--parse 1.1 --show dependencies"),
        of(&lecture("binary"), "--show dependencies"),
        agc(&["regex", "(<|&)*\"", "--automaton", "powerset", "--format", format], "").1,
        agc(&["types", "-", "--format", format], &file("lectures/typing.types")).1,
    ]
}

#[test]
fn every_svg_has_a_size_and_escapes_its_text() {
    for svg in pictures("svg").into_iter().chain([text(AWKWARD, &["--format", "svg"])]) {
        let opening = svg.split('>').next().unwrap();
        assert!(opening.contains(" width=\"") && opening.contains(" height=\""), "{opening}");
        assert!(
            svg.split('<').skip(1).all(|it| it.contains('>'))
                && svg.split('&').skip(1).all(|it| it.find(';').is_some_and(|end| end < 6)),
            "{svg}"
        );
    }
    let dots = pictures("dot");
    assert!(
        dots[0].contains("start -> s0") && dots[7].contains("{1}") && dots[5].matches("subgraph cluster").count() == 5
    );
}

#[test]
#[ignore = "needs Graphviz"]
fn graphviz_takes_every_picture() {
    for picture in pictures("dot") {
        let mut dot = Command::new("dot")
            .arg("-Tsvg")
            .stdin(Stdio::piped())
            .stdout(Stdio::null())
            .stderr(Stdio::piped())
            .spawn()
            .expect("dot");
        dot.stdin.take().unwrap().write_all(picture.as_bytes()).unwrap();
        let ended = dot.wait_with_output().unwrap();
        assert!(ended.status.success() && ended.stderr.is_empty(), "{picture}\n{ended:?}");
    }
}

#[test]
fn tables_escape_symbols() {
    let [markdown, latex] = ["markdown", "latex"].map(|format| text(AWKWARD, &["--method", "ll1", "--format", format]));
    assert!(
        markdown.contains(r#"| 3 | S → \| \_ "\$" { % |"#) && markdown.contains(r"| 1 | S → \< S \& |"),
        "{markdown}"
    );
    assert!(
        latex.contains(r"1 & S $\rightarrow$ $<$ S \& \\")
            && latex.contains(r"\textbackslash{}")
            && latex.contains(r"\{ \%"),
        "{latex}"
    );
    assert!(latex.is_ascii() && !latex.contains("$$"));
}
