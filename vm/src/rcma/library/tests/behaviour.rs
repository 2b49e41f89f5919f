//! What a single recorded call cannot show.

use super::rig::{BY_FIRST_BYTE, FICKLE, ROOM, run};
use crate::outcome::Cause;
use crate::rcma::library::files::stdio::EOF;
use crate::rcma::library::state::streams::{STDIN, STDOUT};
use crate::rcma::library::{Stop, all};

#[test]
fn rand_gives_the_numbers_that_gcc_does() {
    run("", |rig| {
        assert_eq!(rig.call("rand", &[]), 1804289383);
        for (seed, first, thousandth) in [
            (0, 1804289383, 1143565421),
            (42, 71876166, 896784309),
            (2147483647, 1065668062, 1698607095),
            (4000000000, 1111130805, 1372359437),
        ] {
            rig.call("srand", &[seed]);
            let numbers: Vec<_> = (0..1000).map(|_| rig.call("rand", &[])).collect();
            assert_eq!((numbers[0], numbers[999]), (first, thousandth));
        }
    });
}

#[test]
fn readers_share_one_input() {
    run("12 rest\nabc", |rig| {
        let (format, buffer) = (rig.string("%d"), rig.string(""));
        assert_eq!(rig.call("getchar", &[]), b'1'.into());
        rig.call("ungetc", &[b'4'.into(), STDIN]);
        assert_eq!(rig.call("scanf", &[format, buffer]), 1);
        assert_eq!(rig.process.memory.read(buffer), Ok(42_i32.to_le_bytes()));
        assert_eq!(rig.call("fgets", &[buffer, 99, STDIN]), buffer);
        assert_eq!((rig.call("feof", &[STDIN]), rig.text(buffer)), (0, " rest\n"));
        assert_eq!(rig.call("fread", &[buffer, 2, 5, STDIN]), 1);
        assert_eq!(rig.call("feof", &[STDIN]), 1);
        assert_eq!(rig.call("fgets", &[buffer, 99, STDIN]), 0);
        assert_eq!(rig.call("scanf", &[format, buffer]), EOF);
    });
}

#[test]
fn writers_reach_their_streams() {
    let written = run("", |rig| {
        let (format, word, list) = (rig.string("%d%3d"), rig.string("ab"), rig.string(b"\x01\0\0\0\0\0\0\0\x02"));
        rig.call("vprintf", &[format, list]);
        rig.call("puts", &[word]);
        rig.call("fwrite", &[word, 1, 1, STDOUT]);
        assert_eq!((rig.call("fputs", &[word, STDIN]), rig.call("ferror", &[STDIN])), (EOF, 1));
        rig.call("perror", &[word]);
    });
    assert_eq!(written, ["1  2ab\na", "ab: Bad file descriptor\n"]);
}

#[test]
fn qsort_is_stable_and_survives_any_comparator() {
    run("", |rig| {
        let (pairs, key) = (rig.string("c1a2b3a4c5b6a7"), rig.string("b"));
        rig.call("qsort", &[pairs, 7, 2, BY_FIRST_BYTE]);
        assert_eq!(rig.text(pairs), "a2a4a7b3b6c1c5");
        assert_eq!(rig.call("bsearch", &[key, pairs, 7, 2, BY_FIRST_BYTE]), pairs + 6);
        assert_eq!(rig.call("bsearch", &[key, pairs, 3, 2, BY_FIRST_BYTE]), 0);
        rig.call("qsort", &[pairs, 14, 1, FICKLE]);
        rig.call("qsort", &[pairs, 14, 1, BY_FIRST_BYTE]);
        assert_eq!(rig.text(pairs), "1234567aaabbcc");
    });
}

#[test]
fn exit_calls_the_latest_handler_first() {
    run("", |rig| {
        rig.call("atexit", &[7]);
        rig.call("atexit", &[8]);
        assert!(matches!(rig.attempt("exit", &[259]), Err(Stop::Exit(3))));
        assert_eq!(rig.callbacks.0, [8, 7]);
    });
}

#[test]
fn a_full_heap_returns_null_and_keeps_its_blocks() {
    run("", |rig| {
        let word = rig.string("word");
        let copy = rig.call("strdup", &[word]);
        assert_eq!(rig.call("calloc", &[1 << 32, 1 << 32]), 0);
        assert_eq!(rig.call("realloc", &[copy, 1 << 30]), 0);
        while rig.call("malloc", &[0]) != 0 {}
        assert_eq!((rig.errno(), rig.text(copy)), (12, "word"));
    });
}

#[test]
fn misuse_is_a_fault_that_says_why() {
    run("", |rig| {
        let [two, long, wide, condition, file] =
            ["%d %d", "%5ly", "%2000000000d", "x > 0", "a.c"].map(|text| rig.string(text));
        let mut message = |name, arguments: &[u64]| rig.fault(name, arguments).to_string();
        assert_eq!(message("printf", &[two, 1]), "printf has too few arguments for its format");
        assert_eq!(message("scanf", &[two]), "scanf has too few arguments for its format");
        assert_eq!(message("printf", &[long, 1]), "printf has no conversion `%5ly`");
        assert_eq!(message("__assertion_failed", &[condition, file, 3]), "assertion `x > 0` failed at a.c:3");
        assert_eq!(message("fputc", &[65, 0]), "the stream is a null pointer, as after an `fopen` that has failed");
        assert!(matches!(rig.fault("sprintf", &[two, wide, 1]), Cause::OutOfBounds { .. }));
        let endless = rig.string([b'1'; ROOM as usize]);
        for name in ["strlen", "atoi", "puts"] {
            assert!(matches!(rig.fault(name, &[endless]), Cause::OutOfBounds { .. }), "{name}");
            assert_eq!(rig.fault(name, &[0]), Cause::NullPointer, "{name}");
        }
    });
}

#[test]
fn no_arguments_make_a_function_panic() {
    for function in all() {
        let count = function.parameters as u32 + u32::from(function.variadic);
        for choice in 0..5_usize.pow(count) {
            run("1 a\n", |rig| {
                let text = rig.string("%s%n");
                let values = [0, 1, u64::MAX, text, text + ROOM];
                let arguments: Vec<_> = (0..count).map(|i| values[choice / 5_usize.pow(i) % 5]).collect();
                rig.attempt(function.name, &arguments).ok();
            });
        }
    }
}
