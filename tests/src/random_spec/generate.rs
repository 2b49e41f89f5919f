//! Makes a spec from a seed.
//!
//! Reads chosen blindly nearly always close a cycle. So each attribute belongs to a pass, each production sweeps its
//! fields in some order, and an equation reads what would be known by then, unless it strays.

use fastrand::Rng;

use super::model::{Attribute, Count, Equation, Expression, Field, Form, Kind, Place, Production, Read, Spec, Type};

/// How freely equations read.
#[derive(Clone, Copy)]
pub enum Style {
    /// One pass from left to right: the spec is L-attributed.
    LeftToRight,
    /// Several passes in any direction, and stray reads. The spec may be circular.
    Free,
}

/// When a value is known: the pass, the stage of the sweep, and the attribute to break ties.
type Time = (usize, usize, usize);

/// The spec of a seed.
pub fn spec(seed: u64, style: Style) -> Spec {
    let mut rng = Rng::with_seed(seed);
    let is_free = matches!(style, Style::Free);
    let stray = if is_free { [0.0, 0.02, 0.05, 0.15][rng.usize(..4)] } else { 0.0 };
    let spec = Spec { nodes: rng.usize(2..=3), productions: Vec::new(), attributes: Vec::new() };
    let mut generator = Generator { rng, spec, is_free, stray, passes: Vec::new() };
    generator.declarations();
    for node in 0..generator.spec.nodes {
        for alternative in 0..generator.rng.usize(1..=3) {
            generator.production(node, alternative == 0);
        }
    }
    generator.spec
}

struct Generator {
    rng: Rng,
    spec: Spec,
    is_free: bool,
    /// The chance that a read ignores what is known.
    stray: f64,
    /// For each attribute.
    passes: Vec<usize>,
}

impl Generator {
    fn chance(&mut self, probability: f64) -> bool {
        self.rng.f64() < probability
    }

    fn ty(&mut self) -> Type {
        if self.rng.bool() { Type::Scalar } else { Type::Vector }
    }

    fn pass(&mut self) -> usize {
        if self.is_free { self.rng.usize(..3) } else { 0 }
    }

    fn declare(&mut self, attribute: Attribute, pass: usize) -> usize {
        self.spec.attributes.push(attribute);
        self.passes.push(pass);
        self.passes.len() - 1
    }

    fn declarations(&mut self) {
        let mut chains = 0;
        for _ in 0..self.rng.usize(3..=7) {
            let (ty, pass, sure) = (self.ty(), self.pass(), self.rng.usize(..self.spec.nodes));
            let nodes: Vec<_> = (0..self.spec.nodes).filter(|&node| node == sure || self.chance(0.75)).collect();
            let kind = match self.rng.usize(..10) {
                0 | 1 if chains < 2 => {
                    chains += 1;
                    self.declare(Attribute { kind: Kind::Pre, ty, nodes: nodes.clone() }, pass);
                    Kind::Post
                }
                2 | 3 => Kind::Inh,
                4 => Kind::Broadcast,
                5 | 6 => Kind::Collect,
                7 => Kind::Syn(Some(self.default(&nodes, pass))),
                _ => Kind::Syn(None),
            };
            self.declare(Attribute { kind, ty, nodes }, pass);
        }
    }

    fn default(&mut self, nodes: &[usize], pass: usize) -> Expression {
        let shared = (0..self.passes.len())
            .filter(|&id| self.passes[id] <= pass && nodes.iter().all(|&node| self.spec.has(node, id)))
            .map(|attribute| Read::Place(Place { field: None, attribute }));
        let reads = self.rng.choose_multiple(shared, 2);
        Expression::Hash(self.rng.u64(..), reads)
    }

    fn fields(&mut self, node: usize, must_end: bool) -> Vec<Field> {
        let count = self.rng.usize(..=3);
        let field = |_| {
            let child = self.rng.usize(..self.spec.nodes);
            let counts = [Count::Optional, Count::Many, Count::Many, Count::One, Count::One, Count::One];
            Field { node: child, count: counts[self.rng.usize(..if must_end && child <= node { 3 } else { 6 })] }
        };
        (0..count).map(field).collect()
    }

    fn production(&mut self, node: usize, must_end: bool) {
        let mut production = Production { node, fields: self.fields(node, must_end), equations: Vec::new() };
        let places = self.timetable(&production);
        for &(target, time) in &places {
            let attribute = &self.spec.attributes[target.attribute];
            if attribute.is_inherited() != target.field.is_some() {
                continue;
            }
            let contributions = if attribute.kind == Kind::Collect { self.rng.usize(..3) } else { 0 };
            let mut forms = vec![Form::Contribution; contributions];
            if !self.is_implied(&production, target) || self.chance(0.3) {
                let is_list = target.field.is_some_and(|field| production.fields[field].count == Count::Many);
                let is_indexed = is_list && self.spec.is_plural(&production, target) && self.chance(0.6);
                forms.push(if is_indexed { Form::Indexed } else { Form::Plain });
            }
            for form in forms {
                let expression = self.expression(&production, &places, (target, time), form);
                production.equations.push(Equation { target, form, expression });
            }
        }
        self.rng.shuffle(&mut production.equations);
        self.spec.productions.push(production);
    }

    /// Every place of a production, with new locals, and when each is meant to be known.
    fn timetable(&mut self, production: &Production) -> Vec<(Place, Time)> {
        let mut sweep: Vec<_> = production.fields.iter().enumerate().collect();
        if self.is_free && self.chance(0.3) {
            self.rng.shuffle(&mut sweep);
        }
        let mut stages = Vec::new();
        for _ in 0..self.rng.usize(..3) {
            let (ty, pass) = (self.ty(), self.pass());
            let local = self.declare(Attribute { kind: Kind::Local, ty, nodes: Vec::new() }, pass);
            stages.push((None, local, 3 * self.rng.usize(..=sweep.len()) + 1));
        }
        stages.extend(self.spec.inherited(production.node).map(|id| (None, id, 0)));
        stages.extend(self.spec.synthesised(production.node).map(|id| (None, id, usize::MAX)));
        for (turn, (field, child)) in sweep.into_iter().enumerate() {
            stages.extend(self.spec.inherited(child.node).map(|id| (Some(field), id, 3 * turn + 2)));
            stages.extend(self.spec.synthesised(child.node).map(|id| (Some(field), id, 3 * turn + 3)));
        }
        let timed =
            |(field, attribute, stage)| (Place { field, attribute }, (self.passes[attribute], stage, attribute));
        stages.into_iter().map(timed).collect()
    }

    fn is_implied(&self, production: &Production, target: Place) -> bool {
        let on_parent = self.spec.has(production.node, target.attribute);
        match self.spec.attributes[target.attribute].kind {
            Kind::Syn(None) | Kind::Inh | Kind::Local => false,
            Kind::Syn(Some(_)) | Kind::Collect | Kind::Post => true,
            Kind::Broadcast => on_parent,
            Kind::Pre => {
                let mut earlier = production.fields.iter().take(target.field.unwrap_or(0));
                on_parent || earlier.any(|field| self.spec.has(field.node, target.attribute))
            }
        }
    }

    fn expression(
        &mut self,
        production: &Production,
        places: &[(Place, Time)],
        (target, now): (Place, Time),
        form: Form,
    ) -> Expression {
        let mut reads = Vec::new();
        for _ in 0..self.rng.usize(1..=3) {
            let strays = self.chance(self.stray);
            let known: Vec<_> = places.iter().filter(|&&(_, time)| strays || time < now).collect();
            let Some(&(place, _)) = self.rng.choice(known) else { continue };
            let is_same_field = place.field.is_some() && place.field == target.field;
            match place.field {
                Some(field) if is_same_field && form == Form::Indexed && (!self.is_free || self.chance(0.7)) => {
                    reads.push(Read::Element(field, place.attribute));
                }
                // Reading all elements to define one of them looks to the right.
                _ if is_same_field && !self.is_free && self.spec.is_plural(production, place) => {}
                _ => reads.push(Read::Place(place)),
            }
        }
        let is_alike = |id: usize| self.spec.attributes[id].ty == self.spec.attributes[target.attribute].ty;
        let copy = reads.iter().copied().find(|read| match *read {
            Read::Place(_) if form == Form::Indexed => false,
            Read::Place(place) => is_alike(place.attribute) && !self.spec.is_plural(production, place),
            Read::Element(_, attribute) => is_alike(attribute),
            Read::Position | Read::Len(_) => false,
        });
        if let Some(read) = copy.filter(|_| self.chance(0.35)) {
            return Expression::Copy(read);
        }
        let sized = production.fields.iter().position(|field| field.count != Count::One);
        reads.extend(sized.filter(|_| self.chance(0.1)).map(Read::Len));
        // A position that is bound and never named would rightly get a warning.
        let names_position = reads.iter().any(|read| matches!(read, Read::Element(..)));
        reads.extend((form == Form::Indexed && (!names_position || self.chance(0.5))).then_some(Read::Position));
        Expression::Hash(self.rng.u64(..), reads)
    }
}
