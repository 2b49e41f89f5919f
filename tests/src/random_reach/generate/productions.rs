//! The grammar, and the trees that its productions forward to or compute.

use fastrand::Rng;

use super::percent;
use crate::random_reach::model::{Field, Production, Role, Template};
use crate::random_spec::model::{self as plain, Count};

const COUNTS: [Count; 3] = [Count::One, Count::Optional, Count::Many];

/// A leaf for each node but the root, so that every template can end; then the inner productions; then the root's.
pub fn skeleton(rng: &mut Rng) -> plain::Spec {
    let nodes = rng.usize(2..=3);
    let production = |node, fields| plain::Production { node, fields, equations: Vec::new() };
    let mut productions: Vec<_> = (1..nodes).map(|node| production(node, Vec::new())).collect();
    for turn in 0..rng.usize(nodes..=4) {
        let field = |rng: &mut Rng| plain::Field { node: rng.usize(1..nodes), count: COUNTS[rng.usize(..3)] };
        productions.push(production(1 + turn % (nodes - 1), (0..rng.usize(1..=2)).map(|_| field(rng)).collect()));
    }
    let field = |node| plain::Field { node, count: if node == 1 { Count::Many } else { COUNTS[rng.usize(..3)] } };
    productions.push(production(0, (1..nodes).map(field).collect()));
    plain::Spec { nodes, productions, attributes: Vec::new() }
}

/// The productions without their equations, for a spec with so many attributes.
pub fn derive(rng: &mut Rng, skeleton: &plain::Spec, attributes: usize) -> Vec<Production> {
    let (mut earlier, computes) = (Vec::<Production>::new(), percent(rng, 50));
    for &plain::Production { node, ref fields, .. } in &skeleton.productions {
        let is_inner = node != 0 && !fields.is_empty();
        let fields = fields.iter().map(|it| Field { node: it.node, count: it.count, role: Role::Plain }).collect();
        let mut builder = Builder { rng, skeleton, earlier: &earlier, fields, unmoved: None };
        let forward =
            (is_inner && earlier.len() >= skeleton.nodes && percent(builder.rng, 70)).then(|| builder.forward(node));
        let child =
            (computes && percent(builder.rng, 35) && !builder.fields.is_empty()).then(|| builder.child(attributes));
        let fields = builder.fields.into_iter().chain(forward).chain(child).collect();
        earlier.push(Production { node, fields, equations: Vec::new(), contributions: Vec::new() });
    }
    earlier
}

struct Builder<'b> {
    rng: &'b mut Rng,
    skeleton: &'b plain::Spec,
    earlier: &'b [Production],
    fields: Vec<Field>,
    /// In a forward, the fields that do not stand in it yet.
    unmoved: Option<Vec<usize>>,
}

impl Builder<'_> {
    fn forward(&mut self, node: usize) -> Field {
        self.unmoved = Some((0..self.fields.len()).collect());
        let template = self.item(node, Count::One, 2, true);
        for field in self.unmoved.take().into_iter().flatten().filter(|_| self.rng.bool()) {
            self.fields[field].role = Role::Dropped;
        }
        Field { node, count: Count::One, role: Role::Forward(template) }
    }

    fn child(&mut self, attributes: usize) -> Field {
        let (node, count) = (self.rng.usize(1..self.skeleton.nodes), COUNTS[self.rng.usize(..3)]);
        let trees = (0..1 + usize::from(count == Count::Many)).map(|_| self.item(node, count, 1, true)).collect();
        let rank = if count == Count::One { 0 } else { self.rng.usize(..attributes * 2 / 3) };
        Field { node, count, role: Role::Computed { trees, guard: None, rank } }
    }

    fn item(&mut self, node: usize, count: Count, depth: u8, is_evaluated: bool) -> Template {
        let fits = |&id: &usize| {
            let field = &self.fields[id];
            let is_free = self.unmoved.as_ref().is_none_or(|unmoved| unmoved.contains(&id));
            is_free && field.node == node && (field.count == Count::One || field.count == count || count == Count::Many)
        };
        let fitting: Vec<_> = (0..self.fields.len()).filter(fits).collect();
        if let Some(field) = self.rng.choice(fitting).filter(|_| percent(self.rng, if depth == 2 { 10 } else { 85 })) {
            if let Some(unmoved) = &mut self.unmoved {
                unmoved.retain(|&other| other != field);
                self.fields[field].role = if is_evaluated { Role::Moved } else { Role::Dropped };
            }
            return Template::Field(field);
        }
        let choices: Vec<_> = self.skeleton.productions_of(node).filter(|&id| id < self.earlier.len()).collect();
        let least = usize::from(choices.len() > 1 && (depth == 2 || self.rng.bool()));
        let id = choices[if depth == 0 { 0 } else { self.rng.usize(least..choices.len()) }];
        let parsed = &self.earlier[id].fields[..self.skeleton.productions[id].fields.len()];
        let items = |slot: &Field| {
            let length = match slot.count {
                Count::One => 1,
                Count::Optional => usize::from(percent(self.rng, 80)),
                Count::Many => [0, 1, 2, 2, 3, 3][self.rng.usize(..6)],
            };
            let is_evaluated = is_evaluated && !matches!(slot.role, Role::Dropped);
            (0..length).map(|_| self.item(slot.node, slot.count, depth - 1, is_evaluated)).collect()
        };
        Template::Node(id, parsed.iter().map(items).collect())
    }
}
