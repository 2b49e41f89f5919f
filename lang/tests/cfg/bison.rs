//! LALR(1) against GNU Bison 3.8.2.

use serde_json::json;

use crate::command::{json, sample};

/// States, shift/reduce and reduce/reduce conflicts in the report of `bison -v` on the same rules.
const BISON: &[(&str, u64, u64, u64)] = &[
    ("expression", 13, 0, 0),
    ("ambiguous", 13, 6, 0),
    ("precedence", 16, 0, 0),
    ("partial_precedence", 10, 5, 0),
    ("dangling_else", 9, 1, 0),
    ("assignment", 11, 0, 0),
    ("merged_cores", 14, 0, 2),
    ("three_reductions", 12, 1, 2),
    ("palindromes", 9, 4, 2),
    ("nullable", 14, 3, 0),
    ("useless", 6, 0, 0),
    ("cyclic", 5, 4, 6),
    ("cut_off", 6, 0, 0),
    ("language", 365, 2, 0),
];

#[test]
fn states_and_conflicts_are_those_of_bison() {
    for &(name, states, shift_reduce, reduce_reduce) in BISON {
        let lalr = &json(&sample(name), &[])["methods"]["LALR(1)"];
        let found = json!([lalr["states"], lalr["shift_reduce"], lalr["reduce_reduce"]]);
        // Bison shifts the end marker into one more state.
        assert_eq!(found, json!([states - 1, shift_reduce, reduce_reduce]), "{name}");
    }
}
