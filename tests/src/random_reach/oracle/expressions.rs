//! The values of expressions.

use super::round::{Instance, Round, Slot, Steering};
use crate::random_reach::expression::{Expression, Owner, Read};
use crate::random_reach::words::{ARGUMENTS, bit, digest, pick, selects, set, shift, union};

/// Where an expression stands.
#[derive(Clone, Copy)]
pub struct Scope {
    pub node: usize,
    pub position: usize,
    pub argument: u64,
    pub is_strict: bool,
    pub steers: Option<Steering>,
    /// An equation needs all that it mentions, whichever branch it takes, but for calls and reads through references.
    /// So a branch that is not taken is evaluated too, without those.
    pub is_reached: bool,
}

impl Scope {
    pub fn at(node: usize) -> Self {
        Self { node, position: 0, argument: 0, is_strict: false, steers: None, is_reached: true }
    }

    pub fn strict(self) -> Self {
        Self { is_strict: true, ..self }
    }

    pub fn steering(self, steering: Steering) -> Self {
        Self { steers: Some(steering), ..self }
    }

    pub fn only_if(self, condition: bool) -> Self {
        Self { is_reached: self.is_reached && condition, ..self }
    }
}

impl Round<'_> {
    pub fn holds(&mut self, scope: Scope, guard: Option<&Expression>) -> bool {
        guard.is_none_or(|guard| union(&self.list(scope, guard)) != 0)
    }

    pub fn list(&mut self, scope: Scope, expression: &Expression) -> Vec<u64> {
        let nodes = self.nodes;
        let start = |node: u64| nodes[node as usize].start as u64;
        match expression {
            Expression::Constant(word) => vec![*word],
            Expression::Argument => vec![scope.argument],
            Expression::Position => vec![scope.position as u64],
            Expression::Read(read) => self.items(scope, read),
            Expression::Node(None) => vec![scope.node as u64],
            Expression::Node(Some(field)) => self.elements(scope.node, *field).iter().map(|&it| it as u64).collect(),
            Expression::Nowhere(_) => Vec::new(),
            Expression::Both(first, second) => [self.list(scope, first), self.list(scope, second)].concat(),
            Expression::Digest(words) => vec![digest(&self.list(scope.strict(), words))],
            Expression::Bit(words) => vec![bit(&self.list(scope.strict(), words))],
            Expression::Shift(words, by, mask) => vec![shift(&self.list(scope, words), *by, *mask)],
            Expression::Set(nodes) => set(&self.list(scope, nodes)),
            Expression::Starts(nodes) => self.list(scope.strict(), nodes).into_iter().map(start).collect(),
            Expression::If(condition, then, otherwise) => {
                let holds = self.holds(if otherwise.is_some() { scope.strict() } else { scope }, Some(condition));
                let then = self.list(scope.only_if(holds), then);
                let otherwise = otherwise.as_ref().map(|it| self.list(scope.only_if(!holds), it));
                if holds { then } else { otherwise.unwrap_or_default() }
            }
            Expression::Each(chosen, body) => {
                let chosen = self.list(scope, chosen);
                let turn = |argument| {
                    let is_chosen = selects(&chosen, argument);
                    let items = self.list(Scope { argument, ..scope.only_if(is_chosen) }, body);
                    if is_chosen { items } else { Vec::new() }
                };
                (0..ARGUMENTS).flat_map(turn).collect()
            }
            Expression::Filter(nodes, chosen) => {
                let (nodes, chosen) = (self.list(scope, nodes), self.list(scope, chosen));
                nodes.into_iter().filter(|&node| selects(&chosen, start(node))).collect()
            }
            Expression::Pick(nodes, key) => pick(&self.list(scope.strict(), nodes), &self.list(scope.strict(), key)),
        }
    }

    fn items(&mut self, scope: Scope, Read { owner, attribute, argument }: &Read) -> Vec<u64> {
        let words = argument.as_ref().map(|words| self.list(scope.strict(), words));
        let call = Scope { argument: words.map_or(0, |words| union(&words) % ARGUMENTS), ..scope };
        match *owner {
            Owner::Far(ref nodes) => {
                let reached =
                    self.list(scope.steering(Steering::Owners), nodes).into_iter().filter(|_| scope.is_reached);
                reached.flat_map(|node| self.of_node(call, node as usize, *attribute)).collect()
            }
            Owner::Own => self.of_node(call, scope.node, *attribute),
            Owner::Field(field) => self.of_field(call, field, *attribute),
            Owner::Element(field) => {
                self.of_node(call, self.nodes[scope.node].fields[field][scope.position], *attribute)
            }
        }
    }

    /// An attribute of any node. A call takes the scope's argument.
    pub fn of_node(&mut self, scope: Scope, node: usize, id: usize) -> Vec<u64> {
        let argument = match self.spec.attributes[id].is_called {
            true if !scope.is_reached => return Vec::new(),
            true => scope.argument,
            false => 0,
        };
        self.read(Instance { node, slot: Slot::Own(id), argument }, scope.is_strict, scope.steers)
    }

    /// `f.a`
    pub fn of_field(&mut self, scope: Scope, field: usize, id: usize) -> Vec<u64> {
        if self.production(scope.node).fields[field].threads(&self.spec.attributes[id]) {
            return self.read(
                Instance { node: scope.node, slot: Slot::Threaded(field, id), argument: 0 },
                scope.is_strict,
                scope.steers,
            );
        }
        self.elements(scope.node, field).into_iter().flat_map(|element| self.of_node(scope, element, id)).collect()
    }
}
