//! The place of one equation, and what it may read from there.

use fastrand::Rng;

use super::attributes::Table;
use super::percent;
use crate::random_reach::model::{Kind, Production, Role, Spec, Type};

/// What sets a spec's equations apart from another's, each in per cent.
#[derive(Clone, Copy)]
pub struct Habits {
    /// Reads of anything at all, for which the engine may have to refuse the spec.
    pub wild: u8,
    /// Strict reads within a layer, with which only some trees have a result.
    pub strict: u8,
    /// Reads that may go through a reference. With few, most attributes stay in the variables of visits.
    pub far: u8,
    /// Equations that only pass a value on.
    pub copies: u8,
}

pub struct Site<'s> {
    pub rng: &'s mut Rng,
    pub spec: &'s Spec,
    pub production: &'s Production,
    pub tables: &'s [Table],
    pub habits: Habits,
    /// What is being defined, and its layer.
    pub attribute: usize,
    pub layer: Option<usize>,
    /// The field whose `i` is bound.
    pub indexed: Option<usize>,
    pub has_argument: bool,
}

#[derive(Clone, Copy)]
pub enum Source {
    Own,
    Field(usize),
    /// Nodes of this kind.
    Far(usize),
}

impl Site<'_> {
    pub fn readable_fields(&self) -> impl Iterator<Item = usize> {
        (0..self.production.fields.len()).filter(|&field| match self.production.fields[field].role {
            Role::Dropped => false,
            Role::Computed { rank, .. } => self.attribute >= rank.max(1),
            _ => true,
        })
    }

    /// Prefers the attributes of the layer, and otherwise recent ones, so that chains of dependence are long.
    pub fn choose(&mut self, is_strict: bool, fits: impl Fn(Source, usize) -> bool) -> Option<(Source, usize)> {
        let (spec, is_wild) = (self.spec, percent(self.rng, self.habits.wild));
        let dares = percent(self.rng, self.habits.strict);
        let goes_far = percent(self.rng, self.habits.far);
        let fields = self.readable_fields().map(|field| (Source::Field(field), self.production.fields[field].node));
        let far = self.tables.iter().filter(|_| goes_far).map(|table| (Source::Far(table.node), table.node));
        let mut choices = Vec::new();
        for (source, node) in fields.chain(far).chain([(Source::Own, self.production.node)]) {
            for id in spec.attributes_of(node).filter(|&id| fits(source, id)) {
                let it = &spec.attributes[id];
                let is_in_layer = it.layer.is_some() && it.layer == self.layer;
                let is_visible = it.ty != Type::Log && (it.kind != Kind::Local || matches!(source, Source::Own));
                // A strict read through a reference closes a cycle in some trees only; a near one does in most.
                let enters_layer = !is_strict || dares && matches!(source, Source::Far(_));
                let is_safe = if is_in_layer {
                    enters_layer && (it.is_circular || self.precedes(source, id))
                } else {
                    self.precedes(source, id)
                };
                let weight = if is_in_layer { 8 } else { 1 + 3 * usize::from(id + 7 > self.attribute) };
                choices.extend(std::iter::repeat_n(
                    (source, id),
                    weight * usize::from(is_visible && (is_wild || is_safe)),
                ));
            }
        }
        self.rng.choice(choices)
    }

    /// Whether the read keeps to an order of all instances.
    fn precedes(&self, source: Source, id: usize) -> bool {
        let target = &self.spec.attributes[self.attribute];
        let first = self.attribute - usize::from(target.kind == Kind::Post);
        match (target.kind, source) {
            (Kind::Syn | Kind::Collect | Kind::Post, Source::Field(_)) => id <= self.attribute,
            (Kind::Inh | Kind::Broadcast | Kind::Pre { .. } | Kind::Post, Source::Own) => id <= first,
            _ => id < first,
        }
    }
}
