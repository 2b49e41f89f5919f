//! Hands the equations of a grammar file to the engine's analysis, as a spec in which only the reads are left of each.

use ag_analysis::spec::acyclic::Dependencies;
use ag_analysis::spec::class::Class;
use ag_analysis::spec::model::{AttributeId, Spec};
use ag_analysis::spec::{analyse, syntax};
use ag_core::Source;
use ag_theory::attributes::model::{Attribution, Occurrence, symbol_at};
use ag_theory::cfg::analysis::Analysis;
use itertools::Itertools;

pub(super) struct Findings {
    /// Unknown if the exact test has reached its limit.
    pub(super) class: Option<Class>,
    /// For each round and nonterminal: the pairs of an inherited attribute and a synthesised one that needs it.
    pub(super) rounds: Vec<Vec<Vec<(String, String)>>>,
    /// Each production that fails the strong test, with a cycle.
    pub(super) cycles: Vec<(usize, Vec<Occurrence>)>,
}

pub(super) fn findings(all: &Attribution, analysis: &Analysis) -> Result<Findings, String> {
    let useful = analysis.nonterminals().filter(|&left| analysis.reachable[left]).collect_vec();
    if useful.is_empty() {
        return Err(format!("the language is empty: `{}` derives no word", analysis.symbol(analysis.start())));
    }
    let (spec, pest) = texts(all, analysis, &useful);
    let declarations =
        spec.parse().ok().and_then(|tokens| syntax::parse(tokens).ok()).expect("our own spec is well formed");
    Ok(match analyse(&[declarations].into_iter().collect(), |_| Ok(Source::new("", &pest))) {
        Ok(it) => translated(all, &it.spec, &it.dependencies, Some(it.class)),
        Err(refusal) => {
            let found = refusal.findings.as_ref().expect("our own spec has a start");
            translated(all, &refusal.spec, &found.dependencies, found.class)
        }
    })
}

/// The spec and its `.pest` file, in which each production begins with its number.
fn texts(all: &Attribution, analysis: &Analysis, useful: &[usize]) -> (String, String) {
    let (mut spec, mut pest) = (format!("syntax \"\"; start N{};", all.grammar.start), String::new());
    for &left in useful {
        let (numbers, mut signatures) = (analysis.alternatives[left].iter().map(|number| number - 1), Vec::new());
        pest += &format!("n{left} = _{{ {} }}\n", numbers.clone().map(|number| format!("p{number}")).join(" | "));
        for number in numbers {
            let production = &all.grammar.productions[number];
            let children =
                (1..).zip(&production.right).filter_map(|(position, symbol)| Some((position, symbol.nonterminal()?)));
            pest += &format!(
                "p{number} = {{ \"{number}:\" {} }}\n",
                children.clone().map(|(_, it)| format!("~ n{it}")).join(" ")
            );
            signatures.push(
                format!("p{number}({})", children.map(|(position, it)| format!("f{position}: N{it}")).join(", "))
                    .replace("()", ""),
            );
            let spelled = |Occurrence { position, attribute }: &Occurrence| {
                let owner = symbol_at(production, *position).nonterminal()?;
                let index = all.attributes[owner].iter().position(|it| it.name == *attribute)?;
                Some(format!(
                    "{}.a{owner}_{index}",
                    if *position == 0 { "self".to_owned() } else { format!("f{position}") }
                ))
            };
            let mut equations = all.equations[number].iter().filter_map(|equation| {
                let reads = equation.value.reads().into_iter().filter_map(spelled).unique().join(", ");
                Some(format!("{} = of({reads});", spelled(equation.target.as_ref()?)?))
            });
            spec += &format!("p{number} {{ {} }}", equations.join(" "));
        }
        spec += &format!("node N{left} {{ {} }}", signatures.join(", "));
        for (index, attribute) in all.attributes[left].iter().enumerate() {
            spec += &format!("{} a{left}_{index}: u8 on N{left};", if attribute.is_inherited { "inh" } else { "syn" });
        }
    }
    (spec, pest)
}

fn translated(all: &Attribution, spec: &Spec, dependencies: &Dependencies, class: Option<Class>) -> Findings {
    let number = |name: &str| name.trim_start_matches(char::is_alphabetic).parse::<usize>().unwrap_or_default();
    let attribute = |id: AttributeId| {
        let (owner, index) = spec.attributes[id].name.text.split_once('_').unwrap_or_default();
        all.attributes[number(owner)][number(index)].name.clone()
    };
    let rounds = Dependencies::rounds(spec).into_iter().map(|relations| {
        let mut round = vec![Vec::new(); all.attributes.len()];
        for (node, relation) in spec.nodes.iter().zip(&relations) {
            round[number(&node.name.text)] =
                relation.iter().map(|&(from, to)| (attribute(from), attribute(to))).collect();
        }
        round
    });
    let cycles = spec.productions.iter().zip(&dependencies.graphs).filter_map(|(production, graph)| {
        let steps = graph.cycle()?.into_iter().map(|edge| graph.vertices[edge.from]).map(|it| Occurrence {
            position: it.field().map_or(0, |field| number(&production.fields[field].name.text)),
            attribute: attribute(it.attribute()),
        });
        Some((number(&production.name.text), steps.collect()))
    });
    Findings { class, rounds: rounds.collect(), cycles: cycles.collect() }
}
