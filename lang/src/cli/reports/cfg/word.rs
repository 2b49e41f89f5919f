//! What is shown of a word: steps, trees, derivations and dependencies.

use ag_theory::attributes::evaluation::{Evaluation, Instance};
use ag_theory::attributes::value::Value as Computed;
use ag_theory::cfg::analysis::Analysis;
use ag_theory::cfg::earley::Chart;
use ag_theory::cfg::tree::Tree;
use itertools::Itertools;
use serde_json::{Value, json};

use super::parse::Parse;
use crate::show::document::Block;
use crate::show::forest::{Arrow, Cell, Forest, Node, Role};

pub(super) struct Word<'w> {
    pub(super) analysis: &'w Analysis,
    pub(super) parse: &'w Parse,
}

/// A node of a tree as it is shown, where an empty production has the child `ε`.
struct Shown<'s> {
    depth: usize,
    label: &'s str,
    is_terminal: bool,
    /// Its attributes, each with its number.
    instances: Vec<(usize, &'s Instance)>,
}

fn value(instance: &Instance) -> String {
    instance.value.as_ref().map_or("?".to_owned(), ToString::to_string)
}

fn equation(instance: &Instance) -> String {
    format!("{} = {}", instance.attribute, value(instance))
}

impl Word<'_> {
    fn trees(&self) -> &[Tree] {
        self.parse.trees.as_deref().unwrap_or_default()
    }

    fn nodes(&self, number: usize) -> Vec<Shown<'_>> {
        let instances =
            self.parse.evaluation.iter().filter(|_| number == 0).flat_map(|it| it.instances.iter().enumerate());
        let (mut instances, mut shown) = (instances.into_group_map_by(|it| it.1.node), Vec::new());
        for (at, node) in self.trees().get(number).iter().flat_map(|tree| tree.0.iter().enumerate()) {
            let (depth, is_terminal, instances) =
                (node.depth, node.symbol.terminal().is_some(), instances.remove(&at).unwrap_or_default());
            shown.push(Shown { depth, label: self.analysis.symbol(node.symbol), is_terminal, instances });
            if node.children.is_empty() && !is_terminal {
                shown.push(Shown { depth: depth + 1, label: "ε", is_terminal: false, instances: Vec::new() });
            }
        }
        shown
    }

    pub(super) fn report(&self) -> Vec<Block> {
        let Parse { notes, marked, chart, .. } = self.parse;
        let marked = marked.iter().map(|grammar| Block::listing(&format!("with markers:\n{grammar}")));
        let steps = self.steps().into_iter().chain(chart.iter().map(|chart| self.chart(chart)));
        notes.iter().map(Block::line).chain(marked).chain(steps).chain(self.outlines()).collect()
    }

    fn steps(&self) -> Option<Block> {
        let rows = self.parse.trace.as_ref()?.steps.iter().enumerate().map(|(at, step)| {
            let values = self.parse.values.iter().flat_map(|values| values[at].clone());
            [(at + 1).to_string(), step.stack.clone(), step.input.clone(), step.action.clone()]
                .into_iter()
                .chain(values)
                .collect()
        });
        let heading = ["step", "stack", "input", "action", "values", "computes"];
        Some(Block::table("", heading.into_iter().take(if self.parse.values.is_some() { 6 } else { 4 }), rows))
    }

    fn chart(&self, Chart { entries, starts, .. }: &Chart) -> Block {
        let rows = entries.iter().enumerate().map(|(number, entry)| {
            let place = starts.binary_search(&number).ok();
            let read = place.and_then(|place| self.parse.input.lexemes.get(place.checked_sub(1)?)).cloned();
            vec![
                place.iter().join(""),
                read.unwrap_or_default(),
                self.analysis.item(entry.item),
                entry.origin.to_string(),
            ]
        });
        Block::table("", ["set", "after", "item", "from"], rows)
    }

    pub(super) fn outlines(&self) -> Vec<Block> {
        let outline = |number: usize| {
            let line = |Shown { depth, label, instances, .. }: Shown<'_>| {
                let attributes = instances.iter().map(|it| equation(it.1)).join(", ");
                format!("{}{label}{}{attributes}", "│ ".repeat(depth), if attributes.is_empty() { "" } else { "   " })
            };
            let heading = (number == 1).then(|| Block::line("The word is ambiguous. Another tree:"));
            heading.into_iter().chain([Block::Listing(self.nodes(number).into_iter().map(line).collect())])
        };
        let printed = self.parse.evaluation.iter().filter(|it| !it.printed.is_empty());
        let printed =
            printed.map(|it| Block::line(format!("printed: {}", it.printed.iter().map(Computed::bare).join(" "))));
        (0..self.trees().len()).flat_map(outline).chain(printed).collect()
    }

    pub(super) fn derivations(&self, is_leftmost: bool) -> Result<Vec<Block>, String> {
        let table = |(number, tree): (usize, &Tree)| {
            let first = vec![format!("  {}", self.analysis.symbol(self.analysis.start()))];
            let steps = tree.derivation(is_leftmost)?.into_iter().map(|(production, form)| {
                vec![
                    format!("⇒ {}", self.analysis.symbols(&form)),
                    format!("{production}: {}", self.analysis.production(production)),
                ]
            });
            let title = format!(
                "{}{} derivation",
                if number == 0 { "" } else { "another " },
                if is_leftmost { "leftmost" } else { "rightmost" }
            );
            Ok(Block::table("", [title, "by".to_owned()], [first].into_iter().chain(steps)))
        };
        self.trees().iter().enumerate().map(table).collect()
    }

    /// The attributes in the order of their evaluation. Nodes are numbered in preorder.
    pub(super) fn dependencies(&self) -> Option<Block> {
        let (Evaluation { instances, order, cycle, .. }, tree) =
            (self.parse.evaluation.as_ref()?, self.trees().first()?);
        let name = |&number: &usize| {
            let Instance { node, attribute, .. } = &instances[number];
            format!("{}[{}].{attribute}", self.analysis.symbol(tree.0[*node].symbol), node + 1)
        };
        let rows = order
            .iter()
            .chain(cycle)
            .map(|it| vec![name(it), value(&instances[*it]), instances[*it].needs.iter().map(name).join(", ")]);
        Some(Block::table("", ["attribute", "value", "needs"], rows))
    }

    /// With `has_arrows` the dependency graph, and otherwise the trees with their values.
    pub(super) fn picture(&self, has_arrows: bool) -> Forest {
        let (mut forest, mut path, evaluation) = (Forest::default(), Vec::new(), self.parse.evaluation.as_ref());
        let mut places = vec![(0, 0); evaluation.map_or(0, |it| it.instances.len())];
        for Shown { depth, label, is_terminal, instances } in
            (0..if has_arrows { 1 } else { 2 }).flat_map(|number| self.nodes(number))
        {
            path.truncate(depth);
            let mut node =
                Node { parent: path.last().copied(), label: label.to_owned(), is_terminal, ..Node::default() };
            for (number, instance) in instances {
                let (text, role) = (equation(instance), Role::of(instance.is_inherited));
                places[number] = (forest.nodes.len(), node.cells.len());
                if has_arrows {
                    node.cells.push(Cell { name: text.clone(), text: text.replacen(" = ", "=", 1), role })
                } else {
                    node.notes.push((text, role))
                }
            }
            path.push(forest.nodes.len());
            forest.nodes.push(node);
        }
        for Evaluation { instances, cycle, .. } in evaluation.iter().filter(|_| has_arrows) {
            let edges = instances
                .iter()
                .enumerate()
                .flat_map(|(to, instance)| instance.needs.iter().map(move |&from| [from, to]));
            forest.arrows.extend(
                edges.map(|ends| Arrow::new(ends.map(|it| places[it]), ends.iter().all(|it| cycle.contains(it)))),
            );
        }
        forest
    }

    pub(super) fn json(&self) -> Value {
        let Parse { trace, trees, values, evaluation, notes, .. } = self.parse;
        let steps = trace.iter().flat_map(|trace| &trace.steps).enumerate().map(|(at, it)| {
            let mut step = json!({ "stack": it.stack, "input": it.input, "action": it.action });
            values.iter().for_each(|values| [step["values"], step["computes"]] = values[at].clone().map(Value::from));
            step
        });
        let node = |Shown { depth, label, instances, .. }: Shown<'_>| {
            let mut node = json!({ "depth": depth, "symbol": label });
            instances.iter().for_each(|(_, it)| {
                node["attributes"][&it.attribute] = it.value.as_ref().map(ToString::to_string).into()
            });
            node
        };
        let [tree, second] = [0, 1].map(|number| self.nodes(number).into_iter().map(node).collect_vec());
        json!({
            "accepted": trees.is_ok(),
            "error": trees.as_ref().err(),
            "steps": steps.collect_vec(),
            "tree": tree,
            "second_tree": (!second.is_empty()).then_some(second),
            "printed": evaluation.iter().flat_map(|it| &it.printed).map(Computed::bare).collect_vec(),
            "notes": notes,
        })
    }
}
