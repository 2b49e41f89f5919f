//! Random expressions for one equation. Where `is_strict` is set, the result's reader need not be monotone.

use super::percent;
use super::site::{Site, Source};
use crate::random_reach::expression::{Expression, Owner, Read};
use crate::random_reach::model::{INPUT, Kind, Type};
use crate::random_spec::model::Count;

impl Site<'_> {
    /// A right side for the attribute.
    pub fn value(&mut self) -> Expression {
        match self.spec.attributes[self.attribute].ty.referent() {
            Some(node) => self.nodes(node, 2, false),
            None if self.layer.is_some() => self.bits(2).and(if self.rng.bool() { self.bits(1) } else { self.bit(0) }),
            None => self.words(2).and(self.words(1)).and(Expression::Constant(self.rng.u64(..1000))),
        }
    }

    /// A bare read of one value of the attribute's type.
    pub fn copy(&mut self) -> Option<Expression> {
        let (spec, fields, ty) = (self.spec, &self.production.fields, self.spec.attributes[self.attribute].ty);
        let (source, id) = self.choose(false, |source, id| {
            let is_single = match source {
                Source::Own => true,
                Source::Field(it) => fields[it].count == Count::One || fields[it].threads(&spec.attributes[id]),
                Source::Far(_) => false,
            };
            is_single && spec.attributes[id].ty == ty && !spec.attributes[id].is_called
        })?;
        Some(Expression::near(if let Source::Field(field) = source { Some(field) } else { None }, id))
    }

    /// A read of one instance in a layer, by the root.
    pub fn probe(&mut self) -> Option<Expression> {
        let (spec, node) = (self.spec, self.tables[self.rng.usize(..self.tables.len())].node);
        let is_layered = |&id: &usize| spec.attributes[id].layer.is_some() && spec.attributes[id].kind != Kind::Local;
        let attribute = self.rng.choice(Vec::from_iter(spec.attributes_of(node).filter(is_layered)))?;
        let key = Expression::near(None, INPUT).and(Expression::Constant(self.attribute as u64));
        let owner = Owner::Far(Expression::Pick(self.table(node).into(), key.into()).into());
        let argument = spec.attributes[attribute].is_called.then(|| Expression::near(None, INPUT).into());
        let read = Expression::Read(Read { owner, attribute, argument });
        Some(if spec.attributes[attribute].ty.referent().is_some() { Expression::Starts(read.into()) } else { read })
    }

    /// Words that have a bit about half of the time.
    pub fn condition(&mut self, depth: u8, is_strict: bool) -> Expression {
        let is_monotone = !is_strict && self.layer.is_some() && percent(self.rng, 75);
        let bits = if is_monotone { self.bits(depth) } else { self.bit(depth) };
        // A union soon has many bits, and a condition that holds from the first round on tests little.
        Expression::Shift(bits.into(), 0, self.rng.u16(..) & if is_monotone { self.rng.u16(..) } else { u16::MAX })
    }

    /// Whom a contribution goes to. Mostly that is many nodes, so that order shows, and more as the layer's bits grow.
    pub fn receivers(&mut self, node: usize) -> Expression {
        if percent(self.rng, 30) {
            return self.nodes(node, 2, false);
        }
        let chosen = if self.layer.is_some() { self.bits(0) } else { self.bit(1) };
        // One bit for each class of nodes, so that the classes join in different rounds.
        let chosen =
            Expression::Shift(chosen.into(), self.rng.u32(..16), if self.layer.is_some() { 0x8421 } else { u16::MAX });
        Expression::Filter(self.table(node).into(), chosen.into())
    }

    /// References to nodes of one kind.
    pub fn nodes(&mut self, node: usize, depth: u8, is_strict: bool) -> Expression {
        let below = depth.saturating_sub(1);
        match self.rng.u8(..if depth == 0 { 3 } else { 11 }) {
            0 => self.nearby(node),
            1..=4 => match self.read(depth, is_strict, |ty| ty.referent() == Some(node)) {
                Some(read) => Expression::Set(read.into()),
                None => self.nearby(node),
            },
            5 => self.nodes(node, below, is_strict).and(self.nodes(node, below, is_strict)),
            6 => {
                let (condition, then) = (self.condition(below, is_strict), self.nodes(node, below, is_strict));
                Expression::If(condition.into(), then.into(), None)
            }
            7 | 8 => Expression::Filter(self.table(node).into(), self.condition(below, is_strict).into()),
            _ => self.any(node, below),
        }
    }

    fn any(&mut self, node: usize, depth: u8) -> Expression {
        let key = self.words(depth).and(Expression::Constant(self.rng.u64(..1000)));
        Expression::Pick(self.table(node).into(), key.into())
    }

    fn table(&mut self, node: usize) -> Expression {
        let table = self.tables.iter().find(|table| table.node == node && table.collected + 1 < self.attribute);
        let own = table.map(|table| table.collected + usize::from(self.production.node != 0));
        own.map_or_else(|| self.nearby(node), |id| Expression::near(None, id))
    }

    fn nearby(&mut self, node: usize) -> Expression {
        let fields = self.readable_fields().filter(|&field| self.production.fields[field].node == node).map(Some);
        let choices: Vec<_> = fields.chain((self.production.node == node).then_some(None)).collect();
        self.rng.choice(choices).map_or(Expression::Nowhere(node), Expression::Node)
    }

    /// A bit set that grows with the attributes of the layer.
    fn bits(&mut self, depth: u8) -> Expression {
        let below = depth.saturating_sub(1);
        match self.rng.u8(..if depth == 0 { 5 } else { 11 }) {
            0..=4 => (self.read(depth + 1, false, |ty| matches!(ty, Type::Bits | Type::BitLists)))
                .unwrap_or_else(|| self.bit(0)),
            5 | 6 => Expression::Shift(self.bits(below).into(), self.rng.u32(..3), self.rng.u16(..) | self.rng.u16(..)),
            7 => Expression::If(self.condition(below, false).into(), self.bits(below).into(), None),
            8 => {
                let condition = self.condition(below, true);
                Expression::If(condition.into(), self.bits(below).into(), Some(self.bits(below).into()))
            }
            9 => {
                let (chosen, outer) = (self.bits(below), std::mem::replace(&mut self.has_argument, true));
                let each = Expression::Each(chosen.into(), self.bits(below).into());
                self.has_argument = outer;
                each
            }
            _ => self.bit(below),
        }
    }

    fn bit(&mut self, depth: u8) -> Expression {
        Expression::Bit(self.words(depth).and(Expression::Constant(self.rng.u64(..1000))).into())
    }

    /// Any words, for a strict reader.
    fn words(&mut self, depth: u8) -> Expression {
        let below = depth.saturating_sub(1);
        match self.rng.u8(..if depth == 0 { 8 } else { 10 }) {
            0 | 1 if self.has_argument => Expression::Argument,
            1 | 2 if self.indexed.is_some() => Expression::Position,
            8 => {
                let node = self.tables[self.rng.usize(..self.tables.len())].node;
                Expression::Starts(self.nodes(node, below, true).into())
            }
            9 => {
                let condition = self.condition(below, true);
                Expression::If(condition.into(), self.words(below).into(), Some(self.words(below).into()))
            }
            _ => self.read(depth, true, |ty| ty.referent().is_none()).unwrap_or(Expression::Constant(1)),
        }
    }

    fn read(&mut self, depth: u8, is_strict: bool, fits: impl Fn(Type) -> bool) -> Option<Expression> {
        let spec = self.spec;
        let (source, attribute) = self.choose(is_strict, |source, id| {
            fits(spec.attributes[id].ty) && (depth > 0 || !matches!(source, Source::Far(_)))
        })?;
        let owner = match source {
            Source::Own => Owner::Own,
            Source::Field(field)
                if self.indexed == Some(field) && !spec.attributes[attribute].is_chain() && self.rng.bool() =>
            {
                Owner::Element(field)
            }
            Source::Field(field) => Owner::Field(field),
            Source::Far(node) if self.rng.bool() => Owner::Far(self.any(node, 0).into()),
            Source::Far(node) => Owner::Far(self.nodes(node, (depth - 1).min(1), is_strict).into()),
        };
        let argument = spec.attributes[attribute].is_called.then(|| match self.rng.u8(..4) {
            0 | 1 if self.has_argument => Expression::Argument,
            2 if depth > 0 => Expression::Digest(self.words(0).into()),
            _ => Expression::Constant(self.rng.u64(..3)),
        });
        Some(Expression::Read(Read { owner, attribute, argument: argument.map(Box::new) }))
    }
}
