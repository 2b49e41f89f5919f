//! A recursive-descent parser for an LL(1) grammar, as a Rust program.

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::analysis::Analysis;
use super::grammar::Symbol;
use super::ll;

const FRAME: &str = include_str!("descent.txt");

pub fn program(analysis: &Analysis) -> Result<String, String> {
    let (table, grammar) = (ll::table(analysis), &analysis.grammar);
    if let Some(conflict) = table.conflicts.first() {
        let left = analysis.nonterminal(grammar.productions[conflict.items[0].production].left);
        return Err(format!(
            "recursive descent needs LL(1), but `{left}` has a conflict on `{}`; try `--transform left-recursion,left-factor`",
            analysis.terminal(conflict.lookahead)
        ));
    }
    let Some(start) = analysis.start().nonterminal().filter(|&start| analysis.reachable[start]) else {
        return Err(format!("the language is empty: `{}` derives no word", analysis.symbol(analysis.start())));
    };
    let names = names(analysis);
    let literal =
        |terminal: usize| grammar.terminals.get(terminal).map_or("END".to_owned(), |text| format!("{text:?}"));
    let mut functions = String::new();
    for left in analysis.nonterminals().filter(|&left| analysis.reachable[left]) {
        let cells = &table.rows[left].cells;
        // A production that ends with its own left side goes round again.
        let repeats = |number: usize| grammar.productions[number].right.last() == Some(&Symbol::Nonterminal(left));
        let has_loop = analysis.alternatives[left].iter().any(|&number| repeats(number));
        let mut lines = vec!["match self.next {".to_owned()];
        for &number in &analysis.alternatives[left] {
            let right = &grammar.productions[number].right;
            lines.push(format!(
                "    {} => {{",
                cells.iter().filter(|it| it.1[0] == number).map(|it| literal(*it.0)).join(" | ")
            ));
            lines.push(format!("        self.derivation.push({:?});", analysis.production(number)));
            lines.extend(right[..right.len() - usize::from(repeats(number))].iter().map(|symbol| match *symbol {
                Symbol::Terminal(terminal) => format!("        self.read({})?;", literal(terminal)),
                Symbol::Nonterminal(inner) => format!("        self.{}()?;", names[inner]),
            }));
            lines.extend(
                (!repeats(number))
                    .then(|| if has_loop { "        return Ok(());" } else { "        Ok(())" }.to_owned()),
            );
            lines.push("    }".to_owned());
        }
        let (exit, expected) = (if has_loop { "return " } else { "" }, cells.keys().map(|&it| literal(it)).join(", "));
        lines.extend([format!("    _ => {exit}Err(self.unexpected(&[{expected}])),"), "}".to_owned()]);
        if has_loop {
            lines = ["loop {".to_owned()]
                .into_iter()
                .chain(lines.iter().map(|it| format!("    {it}")))
                .chain(["}".to_owned()])
                .collect();
        }
        let body = lines.iter().map(|line| format!("        {line}\n")).join("");
        functions += &format!("\n    fn {}(&mut self) -> Result<(), String> {{\n{body}    }}\n", names[left]);
    }
    let blanks = [(0..grammar.end()).map(literal).join(", "), names[start].clone(), functions];
    Ok(FRAME.split('§').interleave(blanks.iter().map(String::as_str)).collect())
}

fn names(analysis: &Analysis) -> Vec<String> {
    let mut taken = FxHashSet::default();
    let name = |number: usize| {
        let spelled = analysis.nonterminal(number).replace('\'', " prime").to_lowercase();
        let words = spelled.split(|c: char| !c.is_ascii_alphanumeric()).filter(|word| !word.is_empty());
        let mut name = ["parse"].into_iter().chain(words).join("_");
        while !taken.insert(name.clone()) {
            name += &format!("_{number}");
        }
        name
    };
    analysis.nonterminals().map(name).collect()
}
