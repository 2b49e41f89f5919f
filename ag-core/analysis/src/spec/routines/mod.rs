//! Plans the parser. Afterwards every rule that a text can reach is a routine of explicit steps.

mod factor;
mod lower;
mod outlook;
mod step;

use index_vec::{IndexVec, index_vec};

use self::lower::Lowering;
pub use self::lower::{List, Purpose};
pub use self::outlook::{Bytes, Outlook};
pub use self::step::{RoutineId, Step};
use super::grammar::{Atomicity, Grammar};
use super::model::{ProductionId, Spec};
use super::shape::Shape;

/// A routine that names more calls than this, with those of the light routines among them, is costly.
const MAX_LIGHT_CALLS: usize = 24;

pub struct Routines {
    pub all: IndexVec<RoutineId, Routine>,
    /// For each start node.
    pub entries: Vec<RoutineId>,
    /// Present if there is an operator table.
    pub layout: Option<RoutineId>,
    /// For each production that imports: what is skipped between tokens, and its rule.
    pub imports: Vec<(ProductionId, Option<RoutineId>, RoutineId)>,
    /// What is skipped between tokens, if anything is.
    pub skip: Option<RoutineId>,
    pub lists: Vec<List>,
    outlooks: IndexVec<RoutineId, Outlook>,
}

pub struct Routine {
    pub purpose: Purpose,
    pub body: Step,
    pub weight: Weight,
}

/// How closely the parser watches a routine. Between two that it watches it does little, on little stack.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Weight {
    Light,
    /// It checks the stack, and its results may be remembered.
    Costly,
    /// It is costly, and counts towards the limit on nesting. Every cycle of calls has one.
    Nested,
}

impl Routines {
    pub(super) fn of(spec: &Spec, grammar: &Grammar, shape: &Shape) -> Self {
        let mut lowering = Lowering::new(grammar, shape);
        let entries = (0..shape.entries.len()).map(|start| lowering.routine(Purpose::Entry(start))).collect();
        let layout = (!spec.tables.is_empty()).then(|| lowering.routine(Purpose::Layout));
        let importers = spec.productions.iter_enumerated().filter(|(_, it)| it.import.is_some() && it.fixity.is_none());
        let imports = importers.filter_map(|(id, it)| {
            let (rule, _) = grammar.rules.iter().find(|(_, rule)| rule.label == it.label())?;
            Some((id, lowering.skip(Atomicity::Spaced), lowering.callee(rule, Atomicity::Spaced)))
        });
        let imports = imports.collect();
        let routine = |(purpose, body)| Routine { purpose, body, weight: Weight::Light };
        let (skip, (bodies, lists)) = (lowering.skip(Atomicity::Spaced), lowering.finish());
        let mut all: IndexVec<RoutineId, _> = bodies.into_iter().map(routine).collect();
        let callees_first = weigh(&mut all);
        let (mut outlooks, mut changed) = (index_vec![Outlook::default(); all.len()], true);
        while std::mem::take(&mut changed) {
            for &id in &callees_first {
                let found = Outlook::of(&all[id].body, &outlooks);
                changed |= std::mem::replace(&mut outlooks[id], found) != found;
            }
        }
        Self { all, entries, layout, imports, skip, lists, outlooks }
    }

    pub fn outlook(&self, step: &Step) -> Outlook {
        Outlook::of(step, &self.outlooks)
    }
}

/// Searches the calls depth first, and returns the routines in the order in which it left them.
fn weigh(all: &mut IndexVec<RoutineId, Routine>) -> Vec<RoutineId> {
    let calls: IndexVec<RoutineId, _> = all.iter().map(|routine| routine.body.calls()).collect();
    // What a call of each routine adds to its caller, once that is known.
    let mut costs: IndexVec<RoutineId, Option<usize>> = index_vec![None; all.len()];
    let mut is_entered: IndexVec<RoutineId, bool> = index_vec![false; all.len()];
    let mut left = Vec::new();
    let mut path = vec![(None, all.indices().collect::<Vec<_>>().into_iter())];
    while let Some((caller, callees)) = path.last_mut() {
        match (callees.next(), *caller) {
            (Some(id), _) if !std::mem::replace(&mut is_entered[id], true) => {
                path.push((Some(id), calls[id].clone().into_iter()));
            }
            (Some(id), _) if costs[id].is_none() => all[id].weight = Weight::Nested,
            (Some(_), _) => {}
            (None, None) => break,
            (None, Some(id)) => {
                let is_rule = |called: &&RoutineId| all[**called].purpose != Purpose::Trivia;
                let cost =
                    1 + calls[id].iter().filter(is_rule).map(|&called| costs[called].unwrap_or(1)).sum::<usize>();
                if all[id].weight == Weight::Light && cost > MAX_LIGHT_CALLS {
                    all[id].weight = Weight::Costly;
                }
                costs[id] = Some(if all[id].weight == Weight::Light { cost } else { 1 });
                left.push(id);
                path.pop();
            }
        }
    }
    left
}
