//! The `agc` binary, as a user meets it.

use std::fs;
use std::io::{Read, Write};
use std::process::{Command, Stdio};

use serde_json::{Value, json};
use tempfile::TempDir;

const SEVEN: &str = "lodi 1 7\nwrt 1\nbrk\n";

struct Folder(TempDir);

impl Folder {
    fn with(files: &[(&str, &str)]) -> Self {
        let folder = TempDir::new().unwrap();
        files.iter().for_each(|(name, text)| fs::write(folder.path().join(name), text).unwrap());
        Self(folder)
    }

    fn command(&self, arguments: &[&str]) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_agc"));
        command.args(arguments).current_dir(&self.0).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    /// The exit status, standard output and standard error.
    fn agc(&self, arguments: &[&str]) -> (i32, String, String) {
        let output = self.command(arguments).output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        (output.status.code().unwrap(), text(output.stdout), text(output.stderr))
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.0.path().join(name)).unwrap()
    }
}

#[test]
fn the_extension_or_lang_picks_the_language() {
    let folder = Folder::with(&[("A B.R16", "\u{feff}LODI 1, 7\r\nWRT 1\r\nBRK"), ("seven.txt", SEVEN)]);
    assert_eq!(folder.agc(&["run", "A B.R16"]), (0, "7\n".into(), String::new()));
    assert_eq!(folder.agc(&["run", "--lang", "R16", "seven.txt"]), (0, "7\n".into(), String::new()));

    let mut child = folder.command(&["list", "--lang", "r16", "-"]).stdin(Stdio::piped()).spawn().unwrap();
    child.stdin.take().unwrap().write_all(SEVEN.as_bytes()).unwrap();
    assert_eq!(child.wait_with_output().unwrap().stdout, b"0: lodi 1 7\n1: wrt 1\n2: brk\n");
}

#[test]
fn an_unusable_file_gets_one_line() {
    let folder = Folder::with(&[("binary.r16", "\x7fELF\0"), ("seven.txt", SEVEN), ("seven.r16", SEVEN)]);
    let cases: &[(&[&str], i32, &str)] = &[
        (&["run", "."], 1, "error: .: is a folder"),
        (&["run", "absent.r16"], 1, "error: absent.r16: cannot read: "),
        (&["run", "binary.r16"], 1, "error: binary.r16: cannot read: not a text file"),
        (&["run", "seven.txt"], 2, "error: seven.txt: unknown extension `.txt`; name the language with --lang"),
        (&["run", "-"], 2, "error: <stdin>: no extension"),
        (&["run", "seven.r16", "--", "5"], 2, "error: seven.r16: takes no arguments"),
        (&["compile", "seven.r16", "-o", "absent/out.r16"], 1, "error: absent/out.r16: cannot write: "),
    ];
    for &(arguments, expected, start) in cases {
        let (status, stdout, stderr) = folder.agc(arguments);
        assert_eq!((status, stdout.as_str(), stderr.lines().count()), (expected, "", 1), "{stderr}");
        assert!(stderr.starts_with(start), "{stderr}");
    }
}

#[test]
fn help_has_examples_and_wrong_usage_is_status_2() {
    let folder = Folder::with(&[]);
    for command in ["run", "check", "compile", "list"] {
        let (status, help, _) = folder.agc(&[command, "--help"]);
        assert!(status == 0 && help.contains(&format!("Examples:\n  agc {command} ")), "{help}");
        assert_eq!(folder.agc(&[command]).0, 2);
    }
    assert_eq!(folder.agc(&[]).0, 2);
}

#[test]
fn compile_replaces_a_file_only_with_a_whole_result() {
    let folder = Folder::with(&[("good.r16", "BRK ; kept"), ("bad.r16", "oops"), ("out.r16", "old")]);
    assert_eq!((folder.agc(&["compile", "bad.r16", "-o", "out.r16"]).0, folder.read("out.r16")), (1, "old".into()));
    assert_eq!((folder.agc(&["compile", "good.r16", "-o", "out.r16"]).0, folder.read("out.r16")), (0, "brk\n".into()));
    assert_eq!(folder.agc(&["compile", "good.r16", "-o", "./good.r16"]).0, 2);
    assert_eq!(folder.read("good.r16"), "BRK ; kept");
    assert_eq!(fs::read_dir(&folder.0).unwrap().count(), 3, "no temporary file is left");
}

#[cfg(unix)]
#[test]
fn compile_follows_links() {
    let folder = Folder::with(&[("in.r16", "BRK"), ("out.r16", "old")]);
    std::os::unix::fs::symlink("in.r16", folder.0.path().join("to-in")).unwrap();
    std::os::unix::fs::symlink("out.r16", folder.0.path().join("to-out")).unwrap();
    assert_eq!((folder.agc(&["compile", "in.r16", "-o", "to-in"]).0, folder.read("in.r16")), (2, "BRK".into()));
    assert_eq!((folder.agc(&["compile", "in.r16", "-o", "to-out"]).0, folder.read("out.r16")), (0, "brk\n".into()));
}

#[test]
fn check_reports_every_file_as_json() {
    let folder = Folder::with(&[("good.r16", SEVEN), ("bad.r16", "nop\n  jmp away")]);
    let (status, stdout, stderr) = folder.agc(&["check", "--format", "json", "absent.r16", "good.r16", "bad.r16"]);
    let report: Value = serde_json::from_str(&stdout).unwrap();
    let [absent, bad] = &report["diagnostics"].as_array().unwrap()[..] else { panic!("{report}") };
    assert_eq!((status, stderr.as_str()), (1, ""));
    assert_eq!((&absent["file"], &absent["line"]), (&json!("absent.r16"), &Value::Null));
    let expected = json!({
        "file": "bad.r16", "line": 2, "column": 7, "end_line": 2, "end_column": 11,
        "severity": "error", "message": "`away` is not defined", "notes": [], "help": null,
    });
    assert_eq!(bad, &expected);
    assert_eq!(folder.agc(&["check", "good.r16"]), (0, String::new(), String::new()));
}

#[test]
fn a_reader_that_stops_ends_the_run_quietly() {
    let folder = Folder::with(&[("endless.r16", "top: wrt 0\njmp top")]);
    let mut child = folder.command(&["run", "endless.r16", "--state"]).spawn().unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0; 2]).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}
