//! Random grammars and texts against pest itself. `AGC_SEED` picks other grammars.

use std::fmt::Write;
use std::fs;

use ag_analysis::spec;
use ag_core::{Source, Sources};
use ag_tests::random_grammar::Grammar;
use ag_tests::scratch::Scratch;
use itertools::Itertools;

const GRAMMARS: u64 = 40;
const TEXTS: usize = 300;

fn first_seed() -> u64 {
    std::env::var("AGC_SEED").map_or(0, |seed| seed.parse().expect("a number"))
}

#[test]
fn the_same_grammars_are_refused() {
    let mut accepted = 0;
    for seed in first_seed()..first_seed() + 1500 {
        let text = Grammar::random(seed, false).notation(false);
        let ours = spec::grammar::Grammar::read(&Sources::from(Source::new("", &text)));
        assert_eq!(ours.is_ok(), pest_meta::parse_and_optimize(&text).is_ok(), "seed {seed}: {:?}\n{text}", ours.err());
        accepted += usize::from(ours.is_ok());
    }
    assert!((150..1350).contains(&accepted), "{accepted}");
}

/// Rules that read nothing, but so often that the parser begins to remember results.
fn treadmill() -> String {
    let level = |n: usize| format!("t{n} = _{{ t{} ~ \"§\" | !\"§\" ~ t{} }}\n", n + 1, n + 1);
    (0..18).map(level).collect::<String>() + "t18 = _{ !\"§\" }\n"
}

/// Our parser and pest's for one grammar, and a spec that lists every pair.
fn module(scratch: &Scratch, seed: u64) -> String {
    let grammar = Grammar::random(seed, true);
    let top = |test: &str| format!("top = {{ SOI ~ {test} ~ r0 ~ EOI }}\n");
    let ours = if seed.is_multiple_of(2) { top("\"\"") } else { top("&idle") + "idle = @{ t0 }\n" + &treadmill() };
    scratch.write(format!("src/ours{seed}.pest"), ours + &grammar.notation(false));
    scratch.write(format!("src/theirs{seed}.pest"), top("\"\"") + &grammar.notation(true));
    let (silent, voiced): (Vec<_>, Vec<_>) = grammar.modifiers().partition(|(_, modifier)| *modifier == "_");
    let productions = voiced.iter().map(|(name, _)| format!("{name}(all: Pair*),")).join(" ");
    let silent = silent.iter().map(|(name, _)| name).collect_vec();
    format!(
        r#"mod g{seed} {{
            ag_macros::grammar! {{
                syntax "ours{seed}.pest";
                start Pair in top;
                node Pair {{ top(all: Pair*), {productions} }}
                syn tree: String on Pair;
                {equations}
            }}
            #[derive(pest_derive::Parser)]
            #[grammar = "theirs{seed}.pest"]
            struct Theirs;
            pub fn compare(tally: &mut crate::Tally) {{
                let theirs = |text| <Theirs as pest::Parser<Rule>>::parse(Rule::top, text);
                tally.compare({seed}, include_str!("texts{seed}"), &{silent:?}, |text| Ok(evaluate(text)?.tree), theirs);
                tally.mend({seed}, include_str!("texts{seed}"), |text| evaluate(text).is_ok(), |text| {{
                    let arena = cst::Arena::new();
                    let (tree, repairs) = cst::parse_tolerant(&arena, text).ok()?;
                    let whole = tree.root().span;
                    Some((repairs.original(whole).end(), repairs.errors().len(), tree.evaluate().tree.len()))
                }});
            }}
        }}
        "#,
        equations = (voiced.iter().map(|(name, _)| name.as_str()).chain(["top"]))
            .map(|name| format!(
                "{name} {{ self.tree = crate::show({name:?}, self.span.range(), all.tree.cloned()); }}"
            ))
            .join("\n"),
    )
}

/// `pest_derive` has its extras on here, which it needs for `PUSH_LITERAL`. So we are also built beside those.
#[test]
fn texts_give_the_same_trees_and_spans() {
    let scratch = Scratch::new(env!("CARGO_TARGET_TMPDIR"), "random_grammars");
    let manifest = fs::read_to_string(scratch.folder().join("Cargo.toml")).unwrap();
    let pest = "[dependencies]\npest = \"2\"\npest_derive = { version = \"2\", features = [\"grammar-extras\"] }\n";
    scratch.write("Cargo.toml", manifest.replace("[dependencies]\n", pest));
    let (mut main, mut calls) = (include_str!("compare.rs").to_owned(), String::new());
    for seed in first_seed()..first_seed() + GRAMMARS {
        let (grammar, mut random) = (Grammar::random(seed, true), fastrand::Rng::with_seed(seed));
        scratch.write(format!("src/texts{seed}"), (0..TEXTS).map(|_| grammar.text(&mut random)).unique().join("\n"));
        main += &module(&scratch, seed);
        write!(calls, "g{seed}::compare(&mut tally);").unwrap();
    }
    main += &format!("fn main() {{ let mut tally = Tally::new(); {calls} tally.report(); }}");
    scratch.write("src/main.rs", main);
    let report = scratch.succeed(&["run"]);
    println!("{report}");
    let (accepted, refused, trimmed, mended, unmended) =
        report.split_whitespace().filter_map(|word| word.parse().ok()).collect_tuple().unwrap();
    assert!([accepted, refused, trimmed, mended].iter().all(|&count: &usize| count > 300), "{report}");
    assert!(unmended * 100 <= mended, "{report}");
}
