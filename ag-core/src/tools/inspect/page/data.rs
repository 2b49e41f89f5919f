//! An inspection as columns of numbers and one table of strings, which `model.js` reads.

use rustc_hash::FxHashMap;
use serde_json::json;

use crate::tools::inspect::inspection::{Direction, Inspection, Step};
use crate::tools::inspect::places::Places;

pub(super) fn json(inspection: &Inspection, places: &Places<'_>) -> String {
    let Inspection { nodes, instances, values, equations, steps, code, addresses, .. } = inspection;
    let labels: Vec<_> = instances.iter().map(|it| it.arguments.as_ref().map(|_| it.label())).collect();
    let mut strings = Strings::default();
    let values: Vec<_> = values.iter().map(|value| strings.add(value)).collect();
    let function =
        instances.iter().any(|it| it.is_function).then(|| strings.add("(it has parameters; its calls follow)"));
    let steps = steps.iter().map(|step| match *step {
        Step::Enter { node, visit } => (0, node, visit),
        Step::Compute { instance } => (1, instance, 0),
        Step::Leave { node } => (2, node, 0),
    });
    let direction = |direction| match direction {
        Direction::Inherited => 0,
        Direction::Synthesised => 1,
        Direction::Local => 2,
    };
    let columns = json!({
        "parent": column(nodes.iter().map(|node| node.parent)),
        "nonterminal": column(nodes.iter().map(|node| node.nonterminal.map(|name| strings.add(name)))),
        "rule": column(nodes.iter().map(|node| strings.add(node.rule))),
        "field": column(nodes.iter().map(|node| node.field.map(|(name, _)| strings.add(name)))),
        "position": column(nodes.iter().map(|node| node.field.and_then(|(_, position)| position))),
        "file": column(places.extents.iter().map(|[start, _]| start.file)),
        "line": column(places.extents.iter().map(|[start, _]| start.line)),
        "column": column(places.extents.iter().map(|[start, _]| start.column)),
        "start": column(places.extents.iter().map(|[start, _]| start.utf16)),
        "end": column(places.extents.iter().map(|[_, end]| end.utf16)),
        "included": column(places.included.iter().map(|&included| usize::from(included))),
        "madeText": column(nodes.iter().map(|node| node.made_text.as_ref().map(|text| strings.add(text)))),
        "number": column(nodes.iter().map(|node| node.number)),
        "codeStart": column(nodes.iter().map(|node| node.code.as_ref().map(|lines| lines.start))),
        "codeEnd": column(nodes.iter().map(|node| node.code.as_ref().map(|lines| lines.end))),
        "firstInstance": column(nodes.iter().map(|node| node.instances.start)),
        "instanceCount": column(nodes.iter().map(|node| node.instances.len())),
        "owner": column(instances.iter().map(|instance| instance.node)),
        "name": column(instances.iter().map(|instance| strings.add(instance.name))),
        "label": column(labels.iter().map(|label| label.as_ref().map(|label| strings.add(label)))),
        "direction": column(instances.iter().map(|instance| direction(instance.direction))),
        "value": column(instances.iter().map(|instance| instance.value.map(|value| values[value]).or(function.filter(|_| instance.is_function)))),
        "equation": column(instances.iter().map(|instance| instance.equation)),
        "sourceCount": column(instances.iter().map(|instance| instance.sources.len())),
        "sources": column(instances.iter().flat_map(|instance| instance.sources.iter().copied())),
        "roundCount": column(instances.iter().map(|instance| instance.rounds.len())),
        "rounds": column(instances.iter().flat_map(|instance| &instance.rounds).map(|&value| values[value])),
        "referenceCount": column(instances.iter().map(|instance| inspection.references_of(instance).len())),
        "references": column(instances.iter().flat_map(|instance| inspection.references_of(instance).iter().copied())),
        "address": column(addresses.iter().copied()),
        "stepKind": column(steps.clone().map(|(kind, ..)| kind)),
        "stepTarget": column(steps.clone().map(|(_, target, _)| target)),
        "stepVisit": column(steps.map(|(.., visit)| visit)),
    });
    let files: Vec<_> = places.files.iter().map(|file| json!({ "name": file.name(), "text": file.text() })).collect();
    let equations: Vec<_> = equations.iter().map(|it| json!({ "text": it.text, "place": it.place })).collect();
    json!({ "columns": columns, "strings": strings.list, "files": files, "equations": equations, "code": code })
        .to_string()
}

#[derive(Default)]
struct Strings<'a> {
    list: Vec<&'a str>,
    indices: FxHashMap<&'a str, usize>,
}

impl<'a> Strings<'a> {
    fn add(&mut self, text: &'a str) -> usize {
        *self.indices.entry(text).or_insert_with(|| {
            self.list.push(text);
            self.list.len() - 1
        })
    }
}

/// Each number as its difference from the one before, with the sign in the lowest bit; `None` is -1.
/// A character from `?` upwards carries five bits, lowest first, and a sixth that says that more follow.
fn column(numbers: impl Iterator<Item = impl Into<Option<usize>>>) -> String {
    let (mut text, mut previous) = (String::new(), 0);
    for number in numbers {
        let number = number.into().map_or(-1, |number| number as i64);
        let difference = number - std::mem::replace(&mut previous, number);
        let mut rest = (difference << 1) ^ (difference >> 63);
        while rest >= 32 {
            text.push(char::from(b'?' + 32 + (rest & 31) as u8));
            rest >>= 5;
        }
        text.push(char::from(b'?' + rest as u8));
    }
    text
}
