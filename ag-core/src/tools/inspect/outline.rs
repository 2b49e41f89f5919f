//! Joins a tree, the equations of its spec and a recorded evaluation into an [`Inspection`].

use std::collections::HashMap;

use super::alignment::align_code;
use super::inspection::{Equation, Inspection, Instance, Step, TreeNode};
use super::probe::{Event, Identity, Record};
use super::references;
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
    by_identity: HashMap<Identity, usize>,
    /// The calls at each node, in the order of their first results, and then the instance of each.
    calls: HashMap<Identity, Vec<(&'static str, String)>>,
    by_call: HashMap<(Identity, &'static str, String), usize>,
    /// The elements of the fields that are evaluated in a forward's tree: their node, their field and themselves.
    moved: Vec<(usize, usize, Identity)>,
}

impl Outline {
    pub(super) fn expect_calls(&mut self, events: &[Event]) {
        for event in events {
            if let &Event::Named { node, name, arguments: Some(ref arguments), .. } = event
                && self.by_call.insert((node, name, arguments.clone()), 0).is_none()
            {
                self.calls.entry(node).or_default().push((name, arguments.clone()));
            }
        }
    }

    /// Adds a node, and returns its number.
    pub fn node(&mut self, node: Identity, span: Span, production: &'static Production, link: Link) -> usize {
        let id = self.add(Some(production.nonterminal), production.name, span, link);
        let instance = |(slot, &(name, direction))| Instance {
            node: id,
            name,
            arguments: None,
            is_function: production.functions.contains(&slot),
            is_copy: false,
            direction,
            rounds: Vec::new(),
            value: None,
            equation: None,
            sources: Vec::new(),
        };
        let instances = &mut self.inspection.instances;
        instances.extend(production.slots.iter().enumerate().map(instance));
        for (name, arguments) in self.calls.remove(&node).unwrap_or_default() {
            self.by_call.insert((node, name, arguments.clone()), instances.len());
            let function = production.slots.iter().enumerate().find(|(_, slot)| slot.0 == name).map(instance);
            instances.extend(function.map(|function| Instance {
                arguments: Some(arguments),
                is_function: false,
                ..function
            }));
        }
        self.inspection.nodes[id].instances.end = instances.len();
        self.inspection.has_several_files |= production.is_root_of_files;
        self.shapes[id] = Some((production, vec![Vec::new(); production.fields.len()]));
        self.by_identity.insert(node, id);
        id
    }

    /// Adds a token.
    pub fn token(&mut self, rule: &'static str, span: Span, link: Link) {
        self.add(None, rule, span, link);
    }

    /// Gives the last node or token a text of its own.
    pub fn spell(&mut self, text: Option<&str>) {
        self.inspection.nodes.last_mut().into_iter().for_each(|node| node.made_text = text.map(str::to_owned));
    }

    /// Adds an element to a field that has moved.
    pub fn moved(&mut self, node: usize, field: usize, element: Identity) {
        self.moved.push((node, field, element));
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
            made_text: None,
            number: None,
            parent,
            children: Vec::new(),
            instances: first..first,
            code: None,
        });
        self.shapes.push(None);
        id
    }

    pub(super) fn finish(mut self, mut recorder: Record) -> Inspection {
        for &(node, field, element) in &self.moved {
            self.shapes[node]
                .iter_mut()
                .for_each(|(_, elements)| elements[field].extend(self.by_identity.get(&element)));
        }
        self.connect();
        for event in &recorder.events {
            self.replay(event);
        }
        self.inspection.values = std::mem::take(&mut recorder.values);
        pass_on_values(&mut self.inspection.instances);
        self.explain_calls();
        references::link(&mut self.inspection, &self.by_identity);
        align_code(&mut self.inspection, recorder);
        self.inspection
    }

    /// A call has the equation and the sources of its attribute.
    fn explain_calls(&mut self) {
        let Inspection { instances, nodes, .. } = &mut self.inspection;
        for &call in self.by_call.values() {
            let mut own = nodes[instances[call].node].instances.clone();
            let function = own.find(|&other| instances[other].name == instances[call].name).unwrap_or(call);
            (instances[call].equation, instances[call].sources) =
                (instances[function].equation, instances[function].sources.clone());
        }
    }

    fn elements(&self, node: usize, field: usize) -> &[usize] {
        self.shapes[node].as_ref().map_or(&[], |(_, elements)| &elements[field])
    }

    /// How many instances an occurrence stands for.
    fn count(&self, node: usize, At(field, _): At) -> usize {
        field.map_or(1, |field| self.elements(node, field).len())
    }

    /// A field with one element has it at every position. A child that was never computed has none.
    fn instance(&self, node: usize, At(field, slot): At, position: usize) -> Option<usize> {
        let elements = field.map(|field| self.elements(node, field));
        let owner = elements.map_or(Some(&node), |elements| elements.get(position).or(elements.last()))?;
        Some(self.inspection.nodes[*owner].instances.start + slot)
    }

    /// Gives each instance its equation and its sources.
    fn connect(&mut self) {
        let mut equations = HashMap::new();
        for node in 0..self.shapes.len() {
            for definition in self.shapes[node].as_ref().map_or(&[][..], |&(production, _)| &production.definitions) {
                let equation = *equations.entry((definition.text, definition.place)).or_insert_with(|| {
                    self.inspection.equations.push(Equation { text: definition.text, place: definition.place });
                    self.inspection.equations.len() - 1
                });
                for position in 0..self.count(node, definition.target) {
                    let Some(target) = self.instance(node, definition.target, position) else { continue };
                    let sources = self.sources(node, definition, position);
                    let instance = &mut self.inspection.instances[target];
                    instance.is_copy = !matches!(definition.rule, Rule::Computed(_)) && !sources.is_empty();
                    (instance.equation, instance.sources) = (Some(equation), sources);
                }
            }
        }
    }

    fn sources(&self, node: usize, definition: &Definition, position: usize) -> Vec<usize> {
        let threaded = |seed, post, neighbour: Option<usize>| match neighbour.filter(|&it| it < self.count(node, post))
        {
            Some(neighbour) => Vec::from_iter(self.instance(node, post, neighbour)),
            None => Vec::from_iter(self.instance(node, seed, 0)),
        };
        match definition.rule {
            Rule::Copy(source) => Vec::from_iter(self.instance(node, source, position)),
            Rule::Previous(seed, post) => threaded(seed, post, position.checked_sub(1)),
            Rule::Next(seed, post) => threaded(seed, post, Some(position + 1)),
            Rule::Last(seed, post) => threaded(seed, post, self.count(node, post).checked_sub(1)),
            Rule::First(seed, post) => threaded(seed, post, Some(0)),
            Rule::Computed(ref reads) => {
                let most = if self.count(node, definition.target) > 1 { MAX_SOURCES_OF_AN_ELEMENT } else { usize::MAX };
                let instances = |&(source, all): &(At, bool)| {
                    let positions = if all { 0..self.count(node, source).min(most) } else { position..position + 1 };
                    positions.filter_map(move |position| self.instance(node, source, position))
                };
                reads.iter().flat_map(instances).collect()
            }
        }
    }

    fn replay(&mut self, event: &Event) -> Option<()> {
        let node = |identity| self.by_identity.get(&identity).copied();
        let (instance, value) = match *event {
            Event::Enter(at, visit) => {
                return node(at).map(|node| self.inspection.steps.push(Step::Enter { node, visit }));
            }
            Event::Leave(at) => return node(at).map(|node| self.inspection.steps.push(Step::Leave { node })),
            Event::Input { slot, value } => return self.inspection.instances[slot].value.replace(value).map(drop),
            Event::Value { node: at, definition, position, value } => {
                let (production, _) = self.shapes[node(at)?].as_ref()?;
                (self.instance(node(at)?, production.definitions[definition].target, position)?, value)
            }
            Event::Named { node: at, name, arguments: Some(ref arguments), value } => {
                (*self.by_call.get(&(at, name, arguments.clone()))?, value)
            }
            Event::Named { node: at, name, value, .. } => {
                let Inspection { nodes, instances, .. } = &self.inspection;
                (nodes[node(at)?].instances.clone().find(|&instance| instances[instance].name == name)?, value)
            }
        };
        let Instance { value: last, rounds, .. } = &mut self.inspection.instances[instance];
        if let Some(earlier) = last.replace(value) {
            rounds.extend(rounds.is_empty().then_some(earlier).into_iter().chain([value]));
        }
        self.inspection.steps.push(Step::Compute { instance });
        Some(())
    }
}

/// Follows each run of copies back to a computed value.
fn pass_on_values(instances: &mut [Instance]) {
    let (mut unresolved, mut run) = (Vec::from_iter(instances.iter().map(|it| it.is_copy)), Vec::new());
    for first in 0..instances.len() {
        let mut source = first;
        while std::mem::take(&mut unresolved[source]) && instances[source].value.is_none() {
            run.push(source);
            source = instances[source].sources[0];
        }
        let value = instances[source].value;
        run.drain(..).for_each(|copy| instances[copy].value = value);
    }
}
