//! Joins a tree, the equations of its spec and a recorded evaluation into an [`Inspection`].

use std::collections::HashMap;

use super::alignment::align_code;
use super::inspection::{Equation, Inspection, Instance, Step, TreeNode};
use super::probe::{Address, Event, Recorder, address};
use super::schema::{At, Definition, Production, Rule};
use crate::text::Span;

/// An equation for each element may read the whole list. So that this stays linear, it names only so many.
const MAX_SOURCES_OF_AN_ELEMENT: usize = 100;

/// Where a node or a token hangs: its parent, the parent's field, and its position there.
pub type Link = Option<(usize, usize, usize)>;

/// A node's production, and the elements of each of its fields.
type Shape = (&'static Production, Vec<Vec<usize>>);

/// A tree, which generated code describes in preorder.
#[derive(Default)]
pub struct Outline {
    inspection: Inspection,
    /// For each node; `None` for a token.
    shapes: Vec<Option<Shape>>,
    by_address: HashMap<Address, usize>,
}

impl Outline {
    /// Adds a node, and returns its number.
    pub fn node<N>(&mut self, node: &N, span: Span, production: &'static Production, link: Link) -> usize {
        let id = self.add(Some(production.nonterminal), production.name, span, link);
        let instance = |&(name, direction)| Instance {
            node: id,
            name,
            direction,
            value: None,
            equation: None,
            sources: Vec::new(),
        };
        self.inspection.instances.extend(production.slots.iter().map(instance));
        self.inspection.nodes[id].instances.end += production.slots.len();
        self.shapes[id] = Some((production, vec![Vec::new(); production.fields.len()]));
        self.by_address.insert(address(node), id);
        id
    }

    /// Adds a token.
    pub fn token(&mut self, rule: &'static str, span: Span, link: Link) {
        self.add(None, rule, span, link);
    }

    fn add(&mut self, nonterminal: Option<&'static str>, rule: &'static str, span: Span, link: Link) -> usize {
        let (id, first) = (self.shapes.len(), self.inspection.instances.len());
        let field = link.and_then(|(parent, field, position)| {
            let (production, elements) = self.shapes[parent].as_mut()?;
            elements[field].push(id);
            self.inspection.nodes[parent].children.push(id);
            Some((production.fields[field].name, production.fields[field].is_list.then_some(position)))
        });
        let parent = link.map(|(parent, ..)| parent);
        self.inspection.nodes.push(TreeNode {
            nonterminal,
            rule,
            field,
            span,
            parent,
            children: Vec::new(),
            instances: first..first,
            code: None,
        });
        self.shapes.push(None);
        id
    }

    /// The tree with what was recorded of its evaluation.
    pub fn finish(mut self, mut recorder: Recorder) -> Inspection {
        let copies = self.connect();
        for event in &recorder.events {
            self.replay(event);
        }
        self.inspection.values = std::mem::take(&mut recorder.values);
        pass_on_values(&mut self.inspection.instances, copies);
        align_code(&mut self.inspection, recorder);
        self.inspection
    }

    fn elements(&self, node: usize, field: usize) -> &[usize] {
        self.shapes[node].as_ref().map_or(&[], |(_, elements)| &elements[field])
    }

    /// How many instances an occurrence stands for.
    fn count(&self, node: usize, At(field, _): At) -> usize {
        field.map_or(1, |field| self.elements(node, field).len())
    }

    /// A field with one element has it at every position.
    fn instance(&self, node: usize, At(field, slot): At, position: usize) -> usize {
        let owner = field
            .map(|field| self.elements(node, field))
            .map_or(node, |elements| elements[position.min(elements.len() - 1)]);
        self.inspection.nodes[owner].instances.start + slot
    }

    /// Gives each instance its equation and its sources. Returns which instances are copies.
    fn connect(&mut self) -> Vec<bool> {
        let mut copies = vec![false; self.inspection.instances.len()];
        let mut equations = HashMap::new();
        for node in 0..self.shapes.len() {
            for definition in self.shapes[node].as_ref().map_or(&[][..], |(production, _)| production.definitions) {
                let equation = *equations.entry((definition.text, definition.place)).or_insert_with(|| {
                    self.inspection.equations.push(Equation { text: definition.text, place: definition.place });
                    self.inspection.equations.len() - 1
                });
                for position in 0..self.count(node, definition.target) {
                    let (target, sources) =
                        (self.instance(node, definition.target, position), self.sources(node, definition, position));
                    copies[target] = !matches!(definition.rule, Rule::Computed(_));
                    self.inspection.instances[target].equation = Some(equation);
                    self.inspection.instances[target].sources = sources;
                }
            }
        }
        copies
    }

    fn sources(&self, node: usize, definition: &Definition, position: usize) -> Vec<usize> {
        let threaded = |seed, post, before: usize| match before.checked_sub(1) {
            Some(previous) => vec![self.instance(node, post, previous)],
            None => vec![self.instance(node, seed, 0)],
        };
        match definition.rule {
            Rule::Copy(source) => vec![self.instance(node, source, position)],
            Rule::Previous(seed, post) => threaded(seed, post, position),
            Rule::Last(seed, post) => threaded(seed, post, self.count(node, post)),
            Rule::Computed(reads) => {
                let most = if self.count(node, definition.target) > 1 { MAX_SOURCES_OF_AN_ELEMENT } else { usize::MAX };
                let instances = |&(source, all): &(At, bool)| {
                    let positions = if all { 0..self.count(node, source).min(most) } else { position..position + 1 };
                    positions.map(move |position| self.instance(node, source, position))
                };
                reads.iter().flat_map(instances).collect()
            }
        }
    }

    fn replay(&mut self, event: &Event) {
        let step = match *event {
            Event::Enter(node, visit) => Step::Enter { node: self.by_address[&node], visit },
            Event::Leave(node) => Step::Leave { node: self.by_address[&node] },
            Event::Input { slot, value } => return self.inspection.instances[slot].value = Some(value),
            Event::Value { node, definition, position, value } => {
                let node = self.by_address[&node];
                let Some((production, _)) = self.shapes[node] else { return };
                let instance = self.instance(node, production.definitions[definition].target, position);
                self.inspection.instances[instance].value = Some(value);
                Step::Compute { instance }
            }
        };
        self.inspection.steps.push(step);
    }
}

/// Follows each run of copies back to a computed value.
fn pass_on_values(instances: &mut [Instance], mut unresolved: Vec<bool>) {
    let mut run = Vec::new();
    for first in 0..instances.len() {
        let mut source = first;
        while std::mem::take(&mut unresolved[source]) {
            run.push(source);
            source = instances[source].sources[0];
        }
        let value = instances[source].value;
        run.drain(..).for_each(|copy| instances[copy].value = value);
    }
}
