//! A real client: `cargo test --test all lsp:: -- --ignored`.

use std::fs;
use std::path::Path;
use std::process::Command;

use ag_tests::golden::agc;
use ag_tests::scratch::Scratch;

use super::AGC;

/// Runs `session.lua` on a file, after a script that attaches a server, and returns what it has noted.
fn session(mut nvim: Command, setup: &Path, file: &Path) -> String {
    let home = tempfile::tempdir().unwrap();
    let session = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/all/lsp/session.lua");
    nvim.args(["--headless", "--clean", "-n", "-S"]).arg(setup).arg("-S").arg(session).arg(file);
    nvim.envs(["XDG_CACHE_HOME", "XDG_STATE_HOME", "XDG_DATA_HOME"].map(|name| (name, home.path())));
    let output = nvim.output().expect("`nvim` is installed");
    let [noted, errors] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    assert!(output.status.success(), "{noted}\n{errors}");
    noted
}

#[test]
#[ignore = "needs neovim"]
fn agc_serves_c() {
    let folder = tempfile::tempdir().unwrap();
    let [setup, header, file] = ["setup.lua", "größe.h", "main.c"].map(|name| folder.path().join(name));
    let start = format!("vim.lsp.start_client {{ name = 'agc', cmd = {{ {AGC:?}, 'lsp' }} }}");
    fs::write(&setup, format!("vim.lsp.buf_attach_client(0, {start})")).unwrap();
    fs::write(header, "/* 😀 */ int width;\n").unwrap();
    fs::write(&file, "#include \"größe.h\"\r\nint f(void) { /* 😀 */ return width + widht; }\r\n").unwrap();
    assert_eq!(
        session(Command::new("nvim"), &setup, &file),
        "errors: 2:41\ncompletes: true\nerrors: \ndefinition: größe.h:1:16\n\
         renamed: /* 😀 */ int size;\nrenamed: int f(void) { /* 😀 */ return size + size; }\n"
    );
}

#[test]
#[ignore = "needs neovim"]
fn a_new_project_is_served_by_its_own_script() {
    let project = Scratch::vacant(env!("CARGO_TARGET_TMPDIR"), "served");
    assert_eq!(agc(&["new", project.folder().to_str().unwrap(), "--from", ".."], b"").stderr, "");
    project.succeed(&["build"]);
    project.write("a.served", "let width = 1;\nprint width + widht;\n");
    let mut nvim = Command::new("nvim");
    nvim.envs(project.environment()).env("CARGO_NET_OFFLINE", "true");
    assert_eq!(
        session(nvim, &project.folder().join("editors/neovim.lua"), &project.folder().join("a.served")),
        "errors: 2:15\ncompletes: true\nerrors: \ndefinition: a.served:1:5\n\
         renamed: let size = 1;\nrenamed: print size + size;\n"
    );
}
