//! Makes specs near the border between acyclic and circular, which [`generate`](super::generate) seldom does.
//!
//! A root feeds a field's results back into it, and the alternatives below each pass on few of their inputs.

use fastrand::Rng;

use super::model::{Attribute, Count, Equation, Expression, Field, Form, Kind, Place, Production, Read, Spec, Type};

/// The spec of a seed.
pub fn spec(seed: u64) -> Spec {
    let mut rng = Rng::with_seed(seed);
    let mut kinds = vec![Kind::Inh, Kind::Inh, Kind::Syn(None), Kind::Syn(None)];
    (0..rng.usize(..=2)).for_each(|_| kinds.extend([Kind::Pre, Kind::Post]));
    let attributes = kinds.into_iter().map(|kind| Attribute { kind, ty: Type::Scalar, nodes: vec![1] }).collect();
    let mut spec = Spec { nodes: 2, productions: Vec::new(), attributes };
    let field = |rng: &mut Rng| Field { node: 1, count: [Count::One, Count::Optional, Count::Many][rng.usize(..3)] };
    let mut shapes = vec![(0, vec![field(&mut rng)]), (1, Vec::new()), (1, Vec::new()), (1, Vec::new())];
    if rng.bool() {
        shapes.push((1, (0..rng.usize(1..=2)).map(|_| field(&mut rng)).collect()));
    }
    for (node, fields) in shapes {
        let mut production = Production { node, fields, equations: Vec::new() };
        production.equations = equations(&spec, &production, &mut rng);
        spec.productions.push(production);
    }
    spec
}

fn equations(spec: &Spec, production: &Production, rng: &mut Rng) -> Vec<Equation> {
    let own = spec.attributes_of(production.node).map(|attribute| Place { field: None, attribute });
    let below = (0..production.fields.len())
        .flat_map(|field| spec.attributes_of(1).map(move |attribute| Place { field: Some(field), attribute }));
    let (targets, sources): (Vec<_>, Vec<_>) =
        own.chain(below).partition(|place| spec.attributes[place.attribute].is_inherited() == place.field.is_some());
    let equation = |target: Place| {
        let is_in_list = |place: Place| {
            spec.is_plural(production, place)
                && place.field.is_some_and(|at| production.fields[at].count == Count::Many)
        };
        let form = if is_in_list(target) && rng.bool() { Form::Indexed } else { Form::Plain };
        let is_chain = spec.attributes[target.attribute].is_chain();
        let chance = if production.node == 0 && !is_chain { 1.0 } else { 0.45 };
        // The shortest loops are left out, because they would hide all others.
        let is_fed_back = |source: Place| {
            let feeds = |equation: &Equation| {
                let Expression::Hash(_, reads) = &equation.expression else { return false };
                let is_target = |read: &Read| match *read {
                    Read::Place(Place { attribute, .. }) | Read::Element(_, attribute) => attribute == target.attribute,
                    Read::Position | Read::Len(_) => false,
                };
                equation.target.attribute == source.attribute && reads.iter().any(is_target)
            };
            spec.productions.iter().take(1).flat_map(|root| &root.equations).any(feeds)
        };
        let is_own_end = |source: Place| is_chain && source == Place { attribute: target.attribute + 1, ..target };
        let is_sibling = |source: Place| production.node != 0 && target.field.is_some() && source.field >= target.field;
        let sources: Vec<_> =
            sources.iter().filter(|&&it| !is_fed_back(it) && !is_own_end(it) && !is_sibling(it)).collect();
        let read = rng.choice(sources).filter(|_| rng.f64() < chance).map(|&source| match source.field {
            Some(field) if form == Form::Indexed && source.field == target.field && is_in_list(source) => {
                Read::Element(field, source.attribute)
            }
            _ => Read::Place(source),
        });
        let reads = read.into_iter().chain((form == Form::Indexed).then_some(Read::Position)).collect();
        Equation { target, form, expression: Expression::Hash(0, reads) }
    };
    targets.into_iter().map(equation).collect()
}
