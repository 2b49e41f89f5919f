//! The equations of one node, for given lengths of its fields: lists unrolled and implied equations spelled out.

use std::collections::BTreeMap;

use super::hash::{IDENTITY, compose, hash};
use super::model::{Count, Expression, Form, Kind, Place, Production, Read, Spec, Type};

/// A value of either type; a scalar has one word.
pub type Value = Vec<u64>;

/// Where one value lives.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Slot {
    /// An attribute of the node, or a local.
    Own(usize),
    /// By field, position and attribute.
    Child(usize, usize, usize),
    /// Of an optional or list field as a whole: an end of a chain, or the value that all elements inherit.
    Field(usize, usize),
}

/// One input of a hash.
pub enum Input {
    /// The values of some slots, in order.
    Slots(Vec<Slot>),
    /// A position or a length.
    Number(usize),
}

/// How a slot gets its value.
pub enum Rule {
    /// The last of these. A chain's value after a field counts as reading the seed and every element's output.
    Last(Vec<Slot>),
    /// A written equation, with its salt.
    Hash(u64, Vec<Input>),
    /// The parts, combined in order.
    Collect(Type, Vec<Rule>),
}

impl Rule {
    /// The slots that it depends on.
    pub fn reads(&self) -> Vec<Slot> {
        let slots = |input: &Input| if let Input::Slots(slots) = input { slots.clone() } else { Vec::new() };
        match self {
            Self::Last(slots) => slots.clone(),
            Self::Hash(_, inputs) => inputs.iter().flat_map(slots).collect(),
            Self::Collect(_, parts) => parts.iter().flat_map(Self::reads).collect(),
        }
    }

    /// Its value. Each written hash that runs adds its result to `log`.
    pub fn apply(&self, read: &mut dyn FnMut(Slot) -> Value, log: &mut Vec<u64>) -> Value {
        match self {
            Self::Last(slots) => read(slots[slots.len() - 1]),
            Self::Hash(salt, inputs) => {
                let digest = |input: &Input| match input {
                    Input::Slots(slots) => hash(0, &slots.iter().map(|&slot| hash(0, &read(slot))).collect::<Vec<_>>()),
                    Input::Number(number) => *number as u64,
                };
                let result = hash(*salt, &inputs.iter().map(digest).collect::<Vec<_>>());
                log.push(result);
                vec![result]
            }
            Self::Collect(ty, parts) => {
                let words = parts.iter().flat_map(|part| part.apply(read, log));
                if *ty == Type::Scalar { vec![words.fold(IDENTITY, compose)] } else { words.collect() }
            }
        }
    }
}

/// A rule for every slot that a node defines.
pub fn rules(spec: &Spec, production: &Production, lengths: &[usize]) -> BTreeMap<Slot, Rule> {
    let mut instance = Instance { spec, production, lengths, rules: BTreeMap::new() };
    for (field, child) in production.fields.iter().enumerate() {
        spec.inherited(child.node).for_each(|attribute| instance.inherited(field, attribute));
    }
    let targets = production.equations.iter().map(|equation| equation.target.attribute);
    let locals = targets.filter(|&id| spec.attributes[id].kind == Kind::Local);
    spec.synthesised(production.node).chain(locals).for_each(|attribute| instance.own(attribute));
    instance.rules
}

struct Instance<'s> {
    spec: &'s Spec,
    production: &'s Production,
    lengths: &'s [usize],
    rules: BTreeMap<Slot, Rule>,
}

fn copy(slot: Slot) -> Rule {
    Rule::Last(vec![slot])
}

impl<'s> Instance<'s> {
    fn written(&self, target: Place, form: Form) -> impl Iterator<Item = &'s Expression> + use<'s> {
        let equations = self.production.equations.iter();
        equations.filter(move |it| it.target == target && it.form == form).map(|equation| &equation.expression)
    }

    fn elements(&self, field: usize, attribute: usize) -> Vec<Slot> {
        (0..self.lengths[field]).map(|position| Slot::Child(field, position, attribute)).collect()
    }

    fn slots(&self, place: Place) -> Vec<Slot> {
        match place.field {
            None => vec![Slot::Own(place.attribute)],
            Some(field) if self.spec.attributes[place.attribute].is_chain() => vec![self.end(field, place.attribute)],
            Some(field) => self.elements(field, place.attribute),
        }
    }

    /// Where a chain enters or leaves a field.
    fn end(&self, field: usize, attribute: usize) -> Slot {
        match self.production.fields[field].count {
            Count::One => Slot::Child(field, 0, attribute),
            _ => Slot::Field(field, attribute),
        }
    }

    fn rule(&self, expression: &Expression, position: usize) -> Rule {
        let input = |read: &Read| match *read {
            Read::Place(place) => Input::Slots(self.slots(place)),
            Read::Element(field, attribute) => Input::Slots(vec![Slot::Child(field, position, attribute)]),
            Read::Position => Input::Number(position),
            Read::Len(field) => Input::Number(self.lengths[field]),
        };
        match expression {
            Expression::Hash(salt, reads) => Rule::Hash(*salt, reads.iter().map(input).collect()),
            Expression::Copy(read) => match input(read) {
                Input::Slots(slots) => Rule::Last(slots),
                Input::Number(_) => unreachable!("only attributes are copied"),
            },
        }
    }

    fn chain_before(&self, field: usize, pre: usize) -> Slot {
        let earlier = (0..field).rfind(|&earlier| self.spec.has(self.production.fields[earlier].node, pre));
        earlier.map_or(Slot::Own(pre), |earlier| self.end(earlier, pre + 1))
    }

    fn inherited(&mut self, field: usize, attribute: usize) {
        let target = Place { field: Some(field), attribute };
        let plain = self.written(target, Form::Plain).next();
        if self.spec.attributes[attribute].kind == Kind::Pre {
            let seed = plain.map_or_else(|| copy(self.chain_before(field, attribute)), |plain| self.rule(plain, 0));
            return self.thread(field, attribute, seed);
        }
        for (position, slot) in self.elements(field, attribute).into_iter().enumerate() {
            let rule = match plain {
                Some(shared @ Expression::Hash(..)) if self.spec.is_plural(self.production, target) => {
                    self.rules.insert(Slot::Field(field, attribute), self.rule(shared, 0));
                    copy(Slot::Field(field, attribute))
                }
                _ => (plain.or_else(|| self.written(target, Form::Indexed).next()))
                    .map_or(copy(Slot::Own(attribute)), |expression| self.rule(expression, position)),
            };
            self.rules.insert(slot, rule);
        }
    }

    fn thread(&mut self, field: usize, pre: usize, seed: Rule) {
        self.rules.insert(self.end(field, pre), seed);
        if self.production.fields[field].count != Count::One {
            let values = [vec![Slot::Field(field, pre)], self.elements(field, pre + 1)].concat();
            self.rules.extend(self.elements(field, pre).into_iter().zip(values.iter().copied().map(copy)));
            self.rules.insert(Slot::Field(field, pre + 1), Rule::Last(values));
        }
    }

    fn own(&mut self, attribute: usize) {
        let (target, fields) = (Place { field: None, attribute }, &self.production.fields);
        let written = self.written(target, Form::Plain).next().map(|expression| self.rule(expression, 0));
        let rule = match (&self.spec.attributes[attribute].kind, written) {
            (Kind::Collect, written) => {
                let children = (0..fields.len())
                    .filter(|&field| self.spec.has(fields[field].node, attribute))
                    .flat_map(|field| self.elements(field, attribute));
                let mut parts = written.map_or_else(|| children.map(copy).collect(), |written| vec![written]);
                parts.extend(self.written(target, Form::Contribution).map(|expression| self.rule(expression, 0)));
                Rule::Collect(self.spec.attributes[attribute].ty, parts)
            }
            (_, Some(written)) => written,
            (Kind::Syn(Some(default)), None) => self.rule(default, 0),
            (Kind::Post, None) => copy(self.chain_before(fields.len(), attribute - 1)),
            _ => unreachable!("generated specs are complete"),
        };
        self.rules.insert(Slot::Own(attribute), rule);
    }
}
