//! The deduction rules, and the search for a proof.
//!
//! At most one rule fits a goal, so there is nothing to backtrack over: the first goal that none fits refutes the
//! query. A goal that comes up again is assumed. There are finitely many pairs of subexpressions, so the search ends.

use std::collections::HashSet;

use super::derivation::{Answer, Line};
use super::types::{Definitions, Shape, Type};

pub const MAX_GOALS: usize = 5_000;
/// Each is a subtype of those after it.
const ARITHMETIC: [&str; 6] = ["char", "short", "int", "long", "float", "double"];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Relation {
    Equal,
    Subtype,
}

type Goal<'a> = (Type<'a>, Type<'a>);
/// A rule's name and its premises, or why none fits.
type Deduction<'a> = Result<(&'static str, Vec<Goal<'a>>), String>;

/// `None` if it takes more than [`MAX_GOALS`].
pub fn prove<'a>(query: Goal<'a>, relation: Relation, definitions: &Definitions<'a>) -> Option<Answer> {
    let sign = if relation == Relation::Equal { "==" } else { "<=" };
    let (mut pending, mut seen, mut lines) = (vec![(0, query)], HashSet::new(), Vec::new());
    for _ in 0..=MAX_GOALS {
        let Some((depth, (s, t))) = pending.pop() else { return Some(Answer { lines }) };
        let expands = matches!((s.shape, t.shape), (Shape::Name, _) | (_, Shape::Name));
        let deduction = if s.text == t.text {
            Ok(("same", vec![]))
        } else if expands && !seen.insert((s.text, t.text)) {
            Ok(("assumed", vec![]))
        } else {
            deduce((s, t), relation, definitions)
        };
        let rule = deduction.as_ref().map(|it| it.0).map_err(String::clone);
        lines.push(Line { depth, judgement: format!("{s} {sign} {t}"), rule });
        let Ok((_, premises)) = deduction else { return Some(Answer { lines }) };
        pending.extend(premises.into_iter().rev().map(|goal| (depth + 1, goal)));
    }
    None
}

fn deduce<'a>((s, t): Goal<'a>, relation: Relation, definitions: &Definitions<'a>) -> Deduction<'a> {
    let meaning = |name: Type<'a>| definitions.get(name.text).copied().ok_or_else(|| format!("{name} is not defined"));
    match (s.shape, t.shape) {
        (Shape::Name, _) => Ok(("expand", vec![(meaning(s)?, t)])),
        (_, Shape::Name) => Ok(("expand", vec![(s, meaning(t)?)])),
        (Shape::Basic, Shape::Basic) if relation == Relation::Subtype && widens(s.text, t.text) => {
            Ok(("widen", vec![]))
        }
        (Shape::Pointer(s), Shape::Pointer(t)) => Ok(("pointer", vec![(*s, *t)])),
        (Shape::Array(s), Shape::Array(t)) => Ok(("array", vec![(*s, *t)])),
        (Shape::Array(s), Shape::Pointer(t)) if relation == Relation::Subtype => Ok(("decay", vec![(*s, *t)])),
        (Shape::Struct(offered), Shape::Struct(wanted)) => {
            if relation == Relation::Equal {
                offered.iter().try_for_each(|(name, _)| field(wanted, name, "right").map(drop))?;
            }
            let premises = wanted.iter().map(|&(name, ty)| Ok((field(offered, name, "left")?, ty)));
            Ok(("struct", premises.collect::<Result<_, String>>()?))
        }
        (Shape::Function(_, ss), Shape::Function(_, ts)) if ss.len() != ts.len() => {
            Err("the numbers of parameters differ".into())
        }
        // Results are covariant, and parameters contravariant.
        (Shape::Function(s, ss), Shape::Function(t, ts)) => {
            let parameters = ts.iter().copied().zip(ss.iter().copied());
            Ok(("function", [(*s, *t)].into_iter().chain(parameters).collect()))
        }
        _ => Err("no rule fits".into()),
    }
}

pub fn field<'a>(fields: &[(&str, Type<'a>)], name: &str, side: &str) -> Result<Type<'a>, String> {
    let found = fields.iter().find(|(other, _)| *other == name);
    found.map(|&(_, ty)| ty).ok_or_else(|| format!("no field {name} on the {side}"))
}

pub fn widens(from: &str, to: &str) -> bool {
    ARITHMETIC.iter().skip_while(|&&name| name != from).any(|&name| name == to)
}
