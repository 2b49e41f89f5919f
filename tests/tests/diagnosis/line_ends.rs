//! Grammars that tell line ends apart, and texts that keep them.

use std::fs;

use ag_core::golden::Case;
use ag_core::{Diagnostics, Source, Span, Style};

use crate::check;

mod crlf {
    ag_macros::grammar! { syntax "crlf.pest"; start File; node File { file(names: name*) } }
}

mod lf {
    ag_macros::grammar! { syntax "lf.pest"; start File; node File { file(names: name*) } }
}

mod folded {
    ag_macros::grammar! { syntax "folded.pest"; start File; node File { file(key: name, value: name) } }
}

const LACKS_RETURN: &str = "1:2 expected a CRLF line break (`\\r\\n`), but the line ends with `\\n` alone";

#[test]
fn a_grammar_that_demands_crlf_reads_a_verbatim_file() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("names.txt");
    fs::write(&path, b"\xff\xfea\0\r\0\n\0").unwrap();
    assert!(crlf::evaluate(Source::read_verbatim(&path).unwrap().text()).is_ok());
    let errors = crlf::evaluate(Source::read(&path).unwrap().text()).err().unwrap();
    assert!(errors.sorted()[0].help.as_ref().unwrap().contains("`Source::read_verbatim`"));
}

#[test]
fn the_wrong_line_end_is_named() {
    let lone = "2:2 expected a CRLF line break (`\\r\\n`), but found a carriage return (`\\r`)";
    check(crlf::evaluate, &[("a\nb\n", LACKS_RETURN), ("a\r\nb\rc", lone), ("a;\r\n", "1:2 expected a line break")]);
    check(lf::evaluate, &[("a\r\n", "1:2 expected a line break (`\\n`), but found a carriage return (`\\r`)")]);
    check(folded::evaluate, &[("a\n= b", LACKS_RETURN), ("a\r\n= 1", "2:3 expected a name")]);
}

#[test]
fn diagnostics_look_the_same_with_any_line_ends() {
    let render = |line_end: &str| {
        let text = ["one", "", "two three", "four"].join(line_end);
        let [two, end] = [text.find("two").unwrap(), text.find("four").unwrap() - 1];
        let mut errors = Diagnostics::error(Span::new(two + 4, text.len()), "over two lines");
        errors.push(ag_core::Diagnostic::error(Span::new(end, end + 1), "at the last byte of a line end"));
        errors.render(&Source::new("text", text).into(), Style::Plain)
    };
    assert!(render("\n").contains("text:3:5") && render("\n").contains("text:3:10"));
    assert_eq!(render("\r\n"), render("\n"));
    assert_eq!(render("\r"), render("\n"));
}

#[test]
fn a_golden_case_can_keep_its_line_ends() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("names.txt");
    fs::write(&path, "a\r\nb\r\nc\r\n?\r\n").unwrap();
    let case = Case::read(&path).unwrap();
    assert_eq!(case.text(), "a\nb\nc\n?\n");
    let case = case.verbatim();
    let outcome = case.capture(|_| crlf::evaluate(case.text()).map(drop)).to_string();
    assert!(outcome.contains("names.txt:4:1"), "{outcome}");
}
