//! What a program sees of its host.

use std::fs;
use std::time::SystemTime;

use super::folder::Folder;

/// Tries all that can be done to each path, and prints a letter for what works.
const PROBE: &str = r#"
#include <dirent.h>
#include <fcntl.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>
int main(int argc, char **argv) {
    for (char **path = argv + 1; *path; path++) {
        struct stat status;
        FILE *file = fopen(*path, "r");
        if (file && fgetc(file) != EOF) putchar('r');
        if (stat(*path, &status) == 0 || access(*path, F_OK) == 0) putchar('s');
        if (opendir(*path)) putchar('d');
        if (write(open(*path, O_WRONLY | O_CREAT | O_APPEND, 0644), "+", 1) == 1) putchar('w');
        putchar(path[1] ? ' ' : '\n');
    }
}
"#;

fn estate(program: &str) -> Folder {
    let files = ["granted/own", "granted/inner/deep", "granted-not/near", "secret"].map(|path| (path, "text"));
    Folder::with(&[&files[..], &[("main.c", program)]].concat())
}

#[test]
fn without_a_grant_there_is_no_file_and_one_note() {
    let run = estate(PROBE).agc("run main.c -- secret granted new");
    assert_eq!((run.status, run.stdout.trim()), (0, ""));
    assert_eq!((run.stderr.lines().count(), run.stderr.matches("--dir").count()), (1, 1), "{run}");

    let program = "#include <errno.h>\n#include <stdio.h>\nint main(void) { return !fopen(\"secret\", \"r\") && errno == EACCES; }";
    assert_eq!(estate(program).agc("run main.c").status, 1);
}

#[test]
fn a_grant_opens_its_folder() {
    let folder = estate(PROBE);
    let absolute = folder.path("granted/own").display().to_string();
    let paths = format!("granted/own granted/inner granted/inner/../own granted/new {absolute}");
    assert_eq!(folder.output(&format!("run --dir granted main.c -- {paths}")), "rsw sd rsw w rsw\n");
    assert_eq!(fs::read_to_string(folder.path("granted/own")).unwrap(), "text+++");
    assert_eq!(folder.output("run --dir granted --dir granted-not main.c -- granted-not/near secret"), "rsw \n");
}

fn assert_untouched(folder: &Folder) {
    assert_eq!(["secret", "granted-not/near"].map(|path| fs::read_to_string(folder.path(path)).unwrap()), ["text"; 2]);
    assert_eq!(fs::read_dir(folder.path("")).unwrap().count(), 4);
}

#[test]
fn no_path_leads_out_of_it() {
    let folder = estate(PROBE);
    let absolute = ["secret", "granted/../secret", "new"].map(|path| folder.path(path).display().to_string()).join(" ");
    let paths = "secret new granted/../secret granted/inner/../../new granted/.. granted-not/near granted//./../secret";
    assert_eq!(folder.output(&format!("run --dir granted main.c -- {paths} {absolute}")).trim(), "");
    assert_untouched(&folder);
}

#[cfg(unix)]
#[test]
fn a_link_is_followed_only_within_it() {
    let folder = estate(PROBE);
    let links = [
        ("inside", "inner/deep".into()),
        ("relative", "../secret".into()),
        ("absolute", folder.path("secret")),
        ("parent", "..".into()),
        ("dangling", "../new".into()),
        ("chained", "relative".into()),
        ("circle", "circle".into()),
    ];
    for (name, target) in links {
        std::os::unix::fs::symlink(target, folder.path("granted").join(name)).unwrap();
    }
    let outside = ["relative", "absolute", "parent", "parent/secret", "parent/new", "dangling", "chained", "circle"];
    let paths = outside.map(|name| format!("granted/{name}")).join(" ");
    assert_eq!(folder.output(&format!("run --dir granted main.c -- granted/inside {paths}")).trim(), "rsw");
    assert_untouched(&folder);
}

#[test]
fn nothing_outside_it_is_moved_or_removed() {
    let program = r#"
        #include <stdio.h>
        #include <sys/stat.h>
        #include <unistd.h>
        int main(void) {
            printf("%d %d %d ", remove("granted/../secret"), rename("secret", "granted/loot"), rename("granted/own", "moved"));
            printf("%d %d %d ", mkdir("granted/../made", 0755), chmod("secret", 0), rename("granted/own", "granted/inner/own"));
            chdir("granted");
            printf("%d %d", unlink("../secret"), unlink("inner/deep"));
        }"#;
    let folder = estate(program);
    assert_eq!(folder.output("run --dir granted main.c"), "-1 -1 -1 -1 -1 0 -1 0");
    assert_untouched(&folder);
}

#[test]
fn a_grant_of_no_folder_is_wrong_usage() {
    assert_eq!(["absent", "secret"].map(|path| estate(PROBE).agc(&format!("run --dir {path} main.c")).status), [2, 2]);
}

#[test]
fn variables_the_clock_and_the_shell() {
    let program = r#"
        #include <stdio.h>
        #include <stdlib.h>
        #include <time.h>
        int main(int argc, char **argv, char **variables) {
            const char *value = getenv("OF_THE_HOST");
            printf("%s %d %d %ld", value ? value : "none", !variables[0], system(NULL), (long)time(NULL));
        }"#;
    let folder = Folder::with(&[("main.c", program)]);
    let plain = folder.agc("run main.c");
    assert_eq!(plain.stdout, "none 1 0 0");
    assert_eq!(["--env", "--real-time"].map(|flag| plain.stderr.matches(flag).count()), [1, 1]);
    assert_eq!(folder.output("run --env OF_THE_HOST main.c"), "secret 0 0 0");
    assert_eq!(folder.output("run --env OF_THE_HOST=given main.c"), "given 0 0 0");

    let now = || SystemTime::UNIX_EPOCH.elapsed().unwrap().as_secs();
    let (before, printed) = (now(), folder.output("run --real-time main.c"));
    assert!((before..=now()).contains(&printed.rsplit(' ').next().unwrap().parse().unwrap()), "{printed}");
}
