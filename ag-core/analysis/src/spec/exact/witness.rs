//! A circular tree, and the cycle among the attribute instances in it.

use std::collections::VecDeque;

use ag_text::ordered::SortedMap;
use index_vec::IndexVec;
use itertools::Itertools;

use super::sizes::Sizes;
use crate::spec::graph::{Link, needs};
use crate::spec::model::{Count, Definition, EquationId, FieldId, NodeId, Occurrence, ProductionId, Spec};

pub struct Witness {
    tree: Tree,
    root: usize,
    /// The highest node that the cycle passes.
    top: usize,
    /// In the direction of flow, from an equation of the highest node.
    pub cycle: Vec<Step>,
}

/// One value in a tree, as the production at `node` sees it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Instance {
    node: usize,
    pub occurrence: Occurrence,
    position: usize,
}

/// One read by one equation.
#[derive(Clone, Copy)]
pub struct Step {
    pub production: ProductionId,
    pub from: Instance,
    pub to: Instance,
    /// `None` if the equation is implied.
    pub equation: Option<EquationId>,
}

#[derive(Default)]
pub(super) struct Tree(Vec<TreeNode>);

struct TreeNode {
    production: ProductionId,
    children: IndexVec<FieldId, Vec<usize>>,
    /// With the field and the position there.
    parent: Option<(usize, FieldId, usize)>,
}

impl Instance {
    /// As equations write it, with the position in a list: `items[1].before`.
    pub fn spell(self, spec: &Spec, production: ProductionId) -> String {
        let production = &spec.productions[production];
        let plain = spec.spell(production, self.occurrence);
        match self.occurrence {
            Occurrence::Child(field, _) if production.fields[field].count == Count::Many => {
                plain.replacen('.', &format!("[{}].", self.position), 1)
            }
            _ => plain,
        }
    }
}

impl Step {
    /// Its equation, or the declaration that implies one.
    pub fn span(&self, spec: &Spec) -> proc_macro2::Span {
        let declaration = spec.attributes[self.to.occurrence.attribute()].name.span;
        self.equation.map_or(declaration, |equation| spec.equations[equation].span)
    }
}

impl Witness {
    /// Finds the cycle that closes at `top`, and completes the tree in the smallest way.
    pub(super) fn new(spec: &Spec, sizes: &Sizes<'_>, mut tree: Tree, top: usize) -> Self {
        let defined = spec.productions[tree.0[top].production].definitions.keys();
        let cycles = defined.flat_map(|&target| tree.instances(top, target)).filter_map(|at| tree.cycle(spec, at));
        let mut cycle = cycles.min_by_key(Vec::len).unwrap_or_default();
        // Handing a field's one value to an element is no step that the spec shows.
        cycle.retain(|step| !matches!(step.from.occurrence, Occurrence::Uniform(..)));
        let at_top = cycle.iter().positions(|step| step.to.node == top);
        let first = at_top.min_by_key(|&at| cycle[at].equation.is_none()).unwrap_or(0);
        cycle.rotate_left(first);
        let mut root = top;
        while let Some((parent, field)) = sizes.parent[spec.productions[tree.0[root].production].node] {
            root = tree.smallest(spec, sizes, parent, Some((field, root)));
        }
        Self { tree, root, top, cycle }
    }

    /// The production in which the cycle closes.
    pub fn production(&self) -> ProductionId {
        self.tree.0[self.top].production
    }

    /// The steps that this production makes itself.
    pub fn steps_at_top(&self) -> impl Iterator<Item = &Step> {
        self.cycle.iter().filter(|step| step.to.node == self.top)
    }

    /// The way from the highest node down to where a step is made, such as `items[0].name`.
    pub fn way_to(&self, spec: &Spec, step: &Step) -> String {
        let (mut way, mut node) = (Vec::new(), step.to.node);
        while let Some((parent, field, position)) = self.tree.0[node].parent.filter(|_| node != self.top) {
            let field = &spec.productions[self.tree.0[parent].production].fields[field];
            way.push(match field.count {
                Count::Many => format!("{}[{position}]", field.name),
                _ => field.name.to_string(),
            });
            node = parent;
        }
        way.iter().rev().join(".")
    }

    /// The tree without its tokens: `list(items: [item(name: name)])`.
    pub fn text(&self, spec: &Spec) -> String {
        self.tree.text(spec, self.root)
    }
}

impl Tree {
    pub(super) fn add(&mut self, production: ProductionId, children: IndexVec<FieldId, Vec<usize>>) -> usize {
        let id = self.0.len();
        for (field, elements) in children.iter_enumerated() {
            elements.iter().zip(0..).for_each(|(&child, position)| self.0[child].parent = Some((id, field, position)));
        }
        self.0.push(TreeNode { production, children, parent: None });
        id
    }

    /// Adds the smallest subtree of a production that has the given child.
    fn smallest(&mut self, spec: &Spec, sizes: &Sizes<'_>, id: ProductionId, given: Option<(FieldId, usize)>) -> usize {
        let mut least = |node: NodeId| Some(self.smallest(spec, sizes, sizes.inside[node]?.1, None));
        let children = spec.productions[id].fields.iter_enumerated().map(|(field, declared)| match given {
            Some((at, child)) if at == field => vec![child],
            _ => declared.child().filter(|_| declared.count == Count::One).and_then(&mut least).into_iter().collect(),
        });
        let children = children.collect();
        self.add(id, children)
    }

    fn instances(&self, node: usize, occurrence: Occurrence) -> impl Iterator<Item = Instance> + use<> {
        let count = if let Occurrence::Child(field, _) = occurrence { self.0[node].children[field].len() } else { 1 };
        (0..count).map(move |position| Instance { node, occurrence, position })
    }

    /// The same value, as the production that defines it sees it.
    fn home(&self, spec: &Spec, instance: Instance) -> Instance {
        let node = &self.0[instance.node];
        match (instance.occurrence, node.parent) {
            (Occurrence::Own(id), Some((node, field, position))) if spec.attributes[id].is_inherited() => {
                Instance { node, occurrence: Occurrence::Child(field, id), position }
            }
            (Occurrence::Child(field, id), _) if !spec.attributes[id].is_inherited() => {
                Instance { node: node.children[field][instance.position], occurrence: Occurrence::Own(id), position: 0 }
            }
            _ => instance,
        }
    }

    fn reads(&self, spec: &Spec, to: Instance) -> Vec<Step> {
        let (node, id) = (to.node, self.0[to.node].production);
        let step = |occurrence, position, equation| {
            let position = if matches!(occurrence, Occurrence::Child(..)) { position } else { 0 };
            Step { production: id, from: Instance { node, occurrence, position }, to, equation }
        };
        let chain = |seed, post, before: usize| {
            vec![before.checked_sub(1).map_or(step(seed, 0, None), |previous| step(post, previous, None))]
        };
        let production = &spec.productions[id];
        let mut steps = match production.definitions.get(&to.occurrence) {
            None => Vec::new(),
            Some(&Definition::Previous { seed, post }) => chain(seed, post, to.position),
            Some(&Definition::Last { seed, post }) => chain(seed, post, self.instances(node, post).count()),
            Some(definition) => (needs(production, definition).into_iter())
                .flat_map(|(source, link, equation)| {
                    let is_one = link != Link::Whole && production.is_per_element(source);
                    (self.instances(node, source).filter(move |from| !is_one || from.position == to.position))
                        .map(move |from| step(source, from.position, equation))
                })
                .collect(),
        };
        steps.retain(|step| spec.attributes[step.from.occurrence.attribute()].start.is_none());
        steps
    }

    /// A shortest cycle through an instance, beginning with the step that defines it.
    fn cycle(&self, spec: &Spec, start: Instance) -> Option<Vec<Step>> {
        let (mut onward, mut pending) = (SortedMap::new(), VecDeque::from([start]));
        while !onward.contains_key(&start) {
            for step in self.reads(spec, pending.pop_front()?) {
                onward.entry(self.home(spec, step.from)).or_insert_with_key(|&source| {
                    pending.push_back(source);
                    step
                });
            }
        }
        let next = |step: &Step| (step.to != start).then(|| onward[&step.to]);
        let mut cycle = std::iter::successors(Some(onward[&start]), next).collect_vec();
        cycle.rotate_right(1);
        Some(cycle)
    }

    fn text(&self, spec: &Spec, node: usize) -> String {
        let production = &spec.productions[self.0[node].production];
        let mut fields = production.children().filter_map(|(id, _)| {
            let field = &production.fields[id];
            let elements = self.0[node].children[id].iter().map(|&child| self.text(spec, child)).join(", ");
            match field.count {
                Count::Many => Some(format!("{}: [{elements}]", field.name)),
                _ => (!elements.is_empty()).then(|| format!("{}: {elements}", field.name)),
            }
        });
        match fields.join(", ") {
            fields if fields.is_empty() => production.name.to_string(),
            fields => format!("{}({fields})", production.name),
        }
    }
}
