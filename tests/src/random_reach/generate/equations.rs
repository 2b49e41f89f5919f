//! Which equations and contributions each production has.

use fastrand::Rng;

use super::attributes::Table;
use super::percent;
use super::site::{Habits, Site};
use crate::random_reach::expression::{Expression, Owner, Read};
use crate::random_reach::model::{Contribution, Equation, Kind, Production, Role, Spec, Type};
use crate::random_reach::words::ARGUMENTS;
use crate::random_spec::model::Count;

pub fn write(rng: &mut Rng, spec: &mut Spec, tables: &[Table]) {
    let mut any = |choices: [u8; 4]| choices[rng.usize(..4)];
    let habits = Habits {
        wild: any([0, 0, 1, 3]),
        strict: any([0, 0, 0, 8]),
        far: any([10, 40, 100, 100]),
        copies: any([15, 15, 40, 70]),
    };
    // A read keeps a value from being moved or forgotten, so some specs leave some attributes to their other readers.
    let share = if percent(rng, 70) { 100 } else { 50 };
    let logged: Vec<_> = (0..spec.attributes.len() - 1).filter(|_| percent(rng, share)).collect();
    for id in 0..spec.productions.len() {
        let production = &spec.productions[id];
        let (equations, contributions) = (Vec::new(), Vec::new());
        let mut writer = Writer { rng, spec, production, tables, habits, equations, contributions };
        (0..spec.attributes.len() - 1).for_each(|attribute| writer.attribute(attribute));
        writer.log(&logged);
        let (new_guard, Writer { equations, contributions, .. }) = (writer.guard(), writer);
        let production = &mut spec.productions[id];
        (production.equations, production.contributions) = (equations, contributions);
        if let Some(Role::Computed { guard, .. }) = production.fields.last_mut().map(|field| &mut field.role) {
            *guard = new_guard;
        }
    }
}

struct Writer<'w> {
    rng: &'w mut Rng,
    spec: &'w Spec,
    production: &'w Production,
    tables: &'w [Table],
    habits: Habits,
    equations: Vec<Equation>,
    contributions: Vec<Contribution>,
}

impl Writer<'_> {
    fn site(&mut self, attribute: usize) -> Site<'_> {
        let (spec, production, tables, habits) = (self.spec, self.production, self.tables, self.habits);
        let layer = spec.attributes[attribute].layer;
        Site { rng: self.rng, spec, production, tables, habits, attribute, layer, indexed: None, has_argument: false }
    }

    fn attribute(&mut self, id: usize) {
        let (spec, production, attribute) = (self.spec, self.production, &self.spec.attributes[id]);
        let (is_own, forwards) = (spec.has(production.node, id), production.forward().is_some());
        let table = self.tables.iter().find(|table| [table.collected, table.collected + 1].contains(&id));
        match attribute.kind {
            Kind::Collect if is_own => self.collect(id, table),
            Kind::Gather if percent(self.rng, 65) => (0..self.rng.usize(1..=2)).for_each(|_| self.contribute(id)),
            Kind::Syn if is_own && attribute.nodes == [0] => match self.site(id).probe() {
                Some(probe) => self.add(None, id, false, probe),
                None => self.define(None, id),
            },
            Kind::Local if is_own => self.define(None, id),
            Kind::Syn if is_own && (!forwards || percent(self.rng, 30)) => self.define(None, id),
            Kind::Post if is_own && percent(self.rng, if production.fields.is_empty() { 90 } else { 35 }) => {
                self.define(None, id);
            }
            _ if attribute.is_inherited() => {
                let heirs =
                    production.fields.iter().enumerate().filter(|(_, it)| it.is_child() && spec.has(it.node, id));
                for (field, _) in heirs {
                    let is_implied = is_own && (attribute.kind != Kind::Inh || production.forward() == Some(field));
                    match table {
                        Some(_) if is_implied => {}
                        Some(table) => self.add(Some(field), id, true, Expression::near(None, table.collected)),
                        None if is_implied && percent(self.rng, 70) => {}
                        None => self.define(Some(field), id),
                    }
                }
            }
            _ => {}
        }
    }

    fn add(&mut self, field: Option<usize>, attribute: usize, is_copy: bool, value: Expression) {
        self.equations.push(Equation { field, attribute, is_indexed: false, is_copy, value });
    }

    fn define(&mut self, field: Option<usize>, id: usize) {
        let (attribute, fields) = (&self.spec.attributes[id], &self.production.fields);
        let indexed =
            field.filter(|&it| fields[it].count == Count::Many && !attribute.is_chain() && percent(self.rng, 60));
        let mut site = Site { indexed, has_argument: attribute.is_called, ..self.site(id) };
        // A collection that copied itself round a cycle would grow for ever.
        let may_copy = !attribute.is_called && attribute.kind != Kind::Collect && indexed.is_none();
        let copy = (may_copy && percent(site.rng, site.habits.copies)).then(|| site.copy()).flatten();
        let (is_copy, value) = (copy.is_some(), copy.unwrap_or_else(|| site.value()));
        self.equations.push(Equation { field, attribute: id, is_indexed: indexed.is_some(), is_copy, value });
    }

    fn collect(&mut self, id: usize, table: Option<&Table>) {
        let fields = &self.production.fields;
        let is_early = fields.iter().any(|field| matches!(field.role, Role::Computed { rank, .. } if id < rank));
        let Some(table) = table else {
            if is_early || percent(self.rng, 10) {
                self.define(None, id);
            }
            return (0..self.rng.usize(..=2)).for_each(|_| self.contribute(id));
        };
        if is_early {
            let others = (0..fields.len() - 1).filter(|&field| fields[field].is_child());
            let all = others.map(|field| Expression::near(Some(field), id));
            self.add(None, id, false, all.fold(Expression::Nowhere(table.node), Expression::and));
        }
        if self.production.node == table.node {
            let value = Expression::Node(None);
            self.contributions.push(Contribution { guard: None, receivers: None, attribute: id, value });
        }
    }

    fn contribute(&mut self, id: usize) {
        let attribute = &self.spec.attributes[id];
        let kinds: Vec<_> =
            self.tables.iter().map(|it| it.node).filter(|node| attribute.nodes.contains(node)).collect();
        let mut site = self.site(id);
        let guard = percent(site.rng, 40).then(|| site.condition(1, false));
        let receivers = site.rng.choice(kinds).filter(|_| attribute.kind == Kind::Gather).map(|it| site.receivers(it));
        let value = site.value();
        self.contributions.push(Contribution { guard, receivers, attribute: id, value });
    }

    fn guard(&mut self) -> Option<Expression> {
        let field = self.production.fields.last().filter(|field| field.count != Count::One)?;
        let Role::Computed { rank, .. } = field.role else { return None };
        Some(Site { layer: None, ..self.site(rank.saturating_sub(1)) }.condition(1, true))
    }

    /// Shows every instance at this node. A production that forwards also has to pass on its other children's.
    fn log(&mut self, logged: &[usize]) {
        let (spec, production, log) = (self.spec, self.production, self.spec.attributes.len() - 1);
        let instances = logged.iter().filter(|&&id| spec.has(production.node, id)).flat_map(|&attribute| {
            let declared = &spec.attributes[attribute];
            (0..if declared.is_called { ARGUMENTS } else { 1 }).map(move |argument| {
                let argument = declared.is_called.then(|| Expression::Constant(argument).into());
                let read = Expression::Read(Read { owner: Owner::Own, attribute, argument });
                let is_words = !matches!(declared.ty, Type::Link(_) | Type::Links(_));
                Expression::Digest(if is_words { read } else { Expression::Starts(read.into()) }.into())
            })
        });
        let is_left_out = |&field: &usize| production.forward().is_some_and(|it| it != field);
        let left_out = (0..production.fields.len()).filter(|&it| production.fields[it].is_child()).filter(is_left_out);
        let value = instances.chain(left_out.map(|field| Expression::near(Some(field), log))).reduce(Expression::and);
        self.contributions.extend(value.map(|value| Contribution {
            guard: None,
            receivers: None,
            attribute: log,
            value,
        }));
    }
}
