//! A spec of any size, with 40 attributes on every node and ten productions a node.
//!
//! It takes two visits: the second half of the attributes depends on a total of the first.

use itertools::Itertools;

const KINDS: usize = 8;

/// The `.pest` file and the Rust file. The latter looks for the former as `synthetic.pest`.
pub fn spec(productions: usize) -> (String, String) {
    let nodes = productions / 10;
    let mut grammar = "WHITESPACE = _{ \" \" }\nroot = { SOI ~ n0 ~ EOI }\nword = @{ ASCII_ALPHA+ }\n".to_owned();
    let mut spec =
        "syntax \"synthetic.pest\";\nstart Root;\nnode Root { root(top: N0) }\nsyn result: u64 on Root;\n".to_owned();
    let all = (0..nodes).map(|node| format!("N{node}")).join(", ");
    for k in 0..KINDS {
        spec += &format!(
            "broadcast down{k}: u64 on {all};\nchain before{k} -> after{k}: u64 on {all};\n\
             collect sum{k}: u64 on {all} with 0, u64::wrapping_add;\nsyn up{k}: u64 on {all} = self.down{k} + self.before{k};\n"
        );
        let down = if k < KINDS / 2 { "1".to_owned() } else { format!("top.sum{}", k - KINDS / 2) };
        spec += &format!("root {{ top.down{k} = {down}; top.before{k} = 1; }}\n");
    }
    let total = (0..KINDS).map(|k| format!("top.up{k} + top.sum{k} + top.after{k}")).join(" + ");
    spec += &format!("root {{ self.result = {total}; }}\n");
    for node in 0..nodes {
        let numbers = node * 10..node * 10 + 10;
        let (rules, signatures, equations): (Vec<_>, Vec<_>, Vec<_>) =
            numbers.clone().map(|number| production(number, (node + 1) % nodes, number * 7 % nodes)).multiunzip();
        grammar +=
            &format!("n{node} = _{{ {} }}\n{}", numbers.map(|number| format!("p{number}")).join(" | "), rules.concat());
        spec += &format!("node N{node} {{ {} }}\n{}", signatures.join(", "), equations.concat());
    }
    (grammar, format!("ag_macros::grammar! {{\n{spec}}}\n"))
}

/// A production's pest rule, signature and equations. Its children are of the nodes `a` and `b`.
fn production(number: usize, a: usize, b: usize) -> (String, String, String) {
    let k = number % KINDS;
    let (children, fields, equations) = match number % 5 {
        0 => (
            "word".to_owned(),
            "name: word".to_owned(),
            format!(
                "self.sum{k} += name.text.len() as u64; self.after{k} = self.before{k} + 1; self.up{k} = self.down{k};"
            ),
        ),
        1 => (
            format!("n{a}"),
            format!("only: N{a}"),
            format!("only.down{k} = self.down{k} + 1; self.up{k} = only.up{k} * 2; self.sum{k} += only.after{k};"),
        ),
        2 => (
            format!("n{a}* ~ \";\""),
            format!("items: N{a}*"),
            format!("items[i].down{k} = self.down{k} + i as u64; self.up{k} = items.up{k}.sum(); self.sum{k} += 1;"),
        ),
        _ => (
            format!("n{a} ~ \",\" ~ n{b}"),
            format!("left: N{a}, right: N{b}"),
            format!(
                "right.down{k} = left.up{k}; self.up{k} = left.up{k}.max(right.up{k}); left.before{k} = self.before{k} + 2;"
            ),
        ),
    };
    (
        format!("p{number} = {{ \"<{number}>\" ~ {children} }}\n"),
        format!("p{number}({fields})"),
        format!("p{number} {{ {equations} }}\n"),
    )
}
