//! The equation of each instance, written or implied, as the reference pages give it.

use itertools::Itertools;

use super::expressions::Scope;
use super::round::{Instance, Round, Slot, Steering};
use crate::random_reach::model::{Contribution, Kind, Production, Role, Type};
use crate::random_reach::words::{digest, set, union};
use crate::random_spec::hash::{IDENTITY, compose};

/// A list as a value of the type.
fn stored(ty: Type, list: Vec<u64>) -> Vec<u64> {
    match ty {
        Type::Bits | Type::BitLists => vec![union(&list)],
        Type::Hash | Type::Hashes => vec![digest(&list)],
        Type::Link(_) => Vec::from_iter(list.first().copied()),
        Type::Links(_) => set(&list),
        Type::Log => list,
    }
}

/// The items of several values, as one value of their monoid.
fn combined(ty: Type, items: Vec<u64>) -> Vec<u64> {
    match ty {
        Type::Bits | Type::Link(_) => stored(ty, items),
        Type::Hash => vec![items.into_iter().fold(IDENTITY, compose)],
        _ => items,
    }
}

impl<'r> Round<'r> {
    pub fn production(&self, node: usize) -> &'r Production {
        &self.spec.productions[self.nodes[node].production]
    }

    pub fn compute(&mut self, Instance { node, slot, argument }: Instance) -> Vec<u64> {
        let scope = Scope { argument, ..Scope::at(node) };
        match slot {
            Slot::Own(id) if self.spec.attributes[id].is_inherited() => self.inherited(scope, id),
            Slot::Own(id) => self.synthesised(scope, id),
            Slot::Threaded(field, pre) if self.spec.attributes[pre].is_inherited() => self.given(scope, field, pre),
            Slot::Threaded(field, post) => {
                let (seed, mut elements) = (self.of_field(scope, field, post - 1), self.elements(node, field));
                if self.is_backward(post - 1) {
                    elements.reverse();
                }
                elements.into_iter().fold(seed, |_, element| self.of_node(scope, element, post))
            }
            Slot::Sent(id) => self.sent(id),
            Slot::Elements(field) => {
                let Role::Computed { guard, .. } = &self.production(node).fields[field].role else { unreachable!() };
                let exists = self.holds(scope.strict(), guard.as_ref());
                self.nodes[node].fields[field].iter().filter(|_| exists).map(|&element| element as u64).collect()
            }
        }
    }

    fn is_backward(&self, pre: usize) -> bool {
        self.spec.attributes[pre].kind == Kind::Pre { is_backward: true }
    }

    fn written(&mut self, scope: Scope, field: Option<usize>, id: usize) -> Option<Vec<u64>> {
        let equation =
            self.production(scope.node).equations.iter().find(|it| (it.field, it.attribute) == (field, id))?;
        let list = self.list(scope, &equation.value);
        Some(if equation.is_copy { list } else { stored(self.spec.attributes[id].ty, list) })
    }

    fn inherited(&mut self, scope: Scope, id: usize) -> Vec<u64> {
        let Some((node, field, position)) = self.nodes[scope.node].parent else { return vec![self.input] };
        let scope = Scope { node, position, ..scope };
        if !self.production(node).fields[field].threads(&self.spec.attributes[id]) {
            return self.given(scope, field, id);
        }
        let neighbour = if self.is_backward(id) { position + 1 } else { position.wrapping_sub(1) };
        match self.nodes[node].fields[field].get(neighbour) {
            Some(&neighbour) => self.of_node(scope, neighbour, id + 1),
            None => self.of_field(scope, field, id),
        }
    }

    /// What a production gives to one of its fields.
    fn given(&mut self, scope: Scope, field: usize, id: usize) -> Vec<u64> {
        self.written(scope, Some(field), id).unwrap_or_else(|| match self.spec.attributes[id].kind {
            Kind::Pre { .. } if self.production(scope.node).forward().is_none() => {
                self.chain_before(scope, Some(field), id)
            }
            _ => self.of_node(scope, scope.node, id),
        })
    }

    /// The chain's value before a field, or after all of them.
    fn chain_before(&mut self, scope: Scope, field: Option<usize>, pre: usize) -> Vec<u64> {
        let fields = &self.production(scope.node).fields;
        let mut order = (0..fields.len()).filter(|&it| self.spec.has(fields[it].node, pre)).collect_vec();
        if self.is_backward(pre) {
            order.reverse();
        }
        match order.into_iter().take_while(|&other| Some(other) != field).last() {
            Some(nearest) => self.of_field(scope, nearest, pre + 1),
            None => self.of_node(scope, scope.node, pre),
        }
    }

    fn synthesised(&mut self, scope: Scope, id: usize) -> Vec<u64> {
        let (production, attribute) = (self.production(scope.node), &self.spec.attributes[id]);
        if attribute.kind == Kind::Gather {
            let sent = self.read(Instance { node: 0, slot: Slot::Sent(id), argument: 0 }, false, None);
            let own = sent.chunks(2).filter(|pair| pair[0] == scope.node as u64);
            return combined(attribute.ty, own.map(|pair| pair[1]).collect());
        }
        let mut value = self.written(scope, None, id).unwrap_or_else(|| match production.forward() {
            Some(forward) => self.of_field(scope, forward, id),
            None if attribute.kind == Kind::Post => self.chain_before(scope, None, id - 1),
            None => {
                let holders = production.fields.iter().positions(|field| self.spec.has(field.node, id)).collect_vec();
                holders.into_iter().flat_map(|field| self.of_field(scope, field, id)).collect()
            }
        });
        for contribution in production.contributions.iter().filter(|it| it.attribute == id) {
            value.extend(self.contributed(scope, contribution).into_iter().map(|(_, item)| item));
        }
        if attribute.kind == Kind::Collect { combined(attribute.ty, value) } else { value }
    }

    /// Each item with its receiver.
    fn contributed(&mut self, scope: Scope, contribution: &Contribution) -> Vec<(u64, u64)> {
        let scope = scope.only_if(self.holds(scope.steering(Steering::Guard), contribution.guard.as_ref()));
        let receivers = contribution
            .receivers
            .as_ref()
            .map_or(vec![scope.node as u64], |it| self.list(scope.steering(Steering::Receivers), it));
        let scope = scope.only_if(!receivers.is_empty());
        let items = stored(self.spec.attributes[contribution.attribute].ty, self.list(scope, &contribution.value));
        receivers.into_iter().cartesian_product(items).filter(|_| scope.is_reached).collect()
    }

    fn sent(&mut self, id: usize) -> Vec<u64> {
        let (mut pairs, is_strict) = (Vec::new(), self.spec.attributes[id].layer.is_none());
        for node in (0..self.nodes.len()).sorted_by_key(|&node| self.nodes[node].start) {
            for contribution in self.production(node).contributions.iter().filter(|it| it.attribute == id) {
                if self.exists(node) {
                    pairs.extend(self.contributed(Scope { is_strict, ..Scope::at(node) }, contribution));
                }
            }
        }
        pairs.into_iter().flat_map(<[u64; 2]>::from).collect()
    }

    fn exists(&mut self, node: usize) -> bool {
        self.nodes[node]
            .parent
            .is_none_or(|(parent, field, _)| self.exists(parent) && !self.elements(parent, field).is_empty())
    }
}
