//! Real projects beside their binaries from gcc. They need gcc and the crates' sources, so they run with `--ignored`.

use ag_tests::projects::{LUA, Project, SQLITE, ZLIB};

use super::folder::{AGC, transcript};

fn agrees_with_gcc(project: &Project, ways: &[&str]) {
    let staged = project.stage();
    let expected = transcript(&mut staged.by_gcc());
    assert!(expected.status == 0 && expected.stdout.lines().count() > 15, "{expected}");
    for way in ways {
        assert_eq!(transcript(&mut staged.by_agc(AGC, &["--real-time", way])), expected, "{way}");
    }
}

#[test]
#[ignore = "needs gcc and the crate lua-src"]
fn lua() {
    agrees_with_gcc(&LUA, &["-O1", "--interpret"]);
}

#[test]
#[ignore = "needs gcc and the crate libsqlite3-sys"]
fn sqlite() {
    agrees_with_gcc(&SQLITE, &["-O1"]);
}

#[test]
#[ignore = "needs gcc and the crate libz-sys"]
fn zlib() {
    agrees_with_gcc(&ZLIB, &["-O1", "-O0"]);
}
