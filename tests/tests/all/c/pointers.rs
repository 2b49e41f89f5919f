//! What programs may assume of the bits of a pointer.

use itertools::Itertools;

use super::folder::Folder;

#[test]
fn addresses_fit_47_bits_and_vary_in_the_low_ones() {
    let program = r#"
        #include <stdio.h>
        #include <stdlib.h>
        int global;
        int main(void) {
            int local;
            printf("%lu %lu %lu %lu", (size_t)&global, (size_t)&local, (size_t)main, (size_t)malloc(5 << 20));
            for (int i = 0; i < 100000; i++) printf(" %lu", (size_t)malloc(56));
        }"#;
    let printed = Folder::with(&[("main.c", program)]).output("run main.c");
    let addresses: Vec<u64> = printed.split(' ').map(|word| word.parse().unwrap()).collect();
    assert!(addresses.iter().all(|address| (1..1 << 47).contains(address)));
    let blocks = &addresses[4..];
    assert!(blocks.iter().all(|address| address % 16 == 0));
    // As hash tables take them: by a mask, or as Lua does. Each bucket gets about a hundred.
    let buckets: [fn(&u64) -> u64; 2] = [|address| address >> 4 & 1023, |address| u64::from(*address as u32) % 1023];
    for bucket in buckets {
        assert!(blocks.iter().map(bucket).counts().into_values().max() < Some(200));
    }
}

#[test]
fn blocks_are_checked_however_many_there_are() {
    for (misuse, message) in [("p[56] = 1", "offset 56 of"), ("p[-1] = 1", "offset -1 of"), ("free(p), *p = 1", "free")]
    {
        let program = format!(
            "#include <stdlib.h>\nint main(void) {{ char *p; for (int i = 0; i < 100000; i++) p = malloc(56); {misuse}; }}"
        );
        let run = Folder::with(&[("main.c", &program)]).agc("run main.c");
        assert!(run.status == 70 && run.stderr.lines().next().unwrap().contains(message), "{run}");
    }
}
