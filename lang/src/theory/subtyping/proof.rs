//! The deduction rules, and the search for a proof.
//!
//! At most one rule fits a goal, so there is nothing to backtrack over: the first goal that none fits refutes the
//! query. A goal that comes up again is assumed. There are finitely many pairs of subexpressions, so the search ends.

use std::collections::HashSet;
use std::fmt;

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

/// The proof tree has a line for each goal, with its premises indented below it.
#[derive(Clone, Debug)]
pub struct Answer {
    pub holds: bool,
    pub tree: String,
}

impl fmt::Display for Answer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{}{}", self.tree, if self.holds { "holds" } else { "does not hold" })
    }
}

/// `None` if it takes more than [`MAX_GOALS`].
pub fn prove<'a>(query: Goal<'a>, relation: Relation, definitions: &Definitions<'a>) -> Option<Answer> {
    let sign = if relation == Relation::Equal { "==" } else { "<=" };
    let (mut pending, mut seen, mut tree) = (vec![(0, query)], HashSet::new(), String::new());
    for _ in 0..=MAX_GOALS {
        let Some((depth, (s, t))) = pending.pop() else { return Some(Answer { holds: true, tree }) };
        tree += &format!("{}{s} {sign} {t}", "  ".repeat(depth));
        let expands = matches!((s.shape, t.shape), (Shape::Name, _) | (_, Shape::Name));
        let deduction = if s.text == t.text {
            Ok(("same", vec![]))
        } else if expands && !seen.insert((s.text, t.text)) {
            Ok(("assumed", vec![]))
        } else {
            deduce((s, t), relation, definitions)
        };
        match deduction {
            Ok((rule, premises)) => {
                tree += &format!("  [{rule}]\n");
                pending.extend(premises.into_iter().rev().map(|goal| (depth + 1, goal)));
            }
            Err(reason) => return Some(Answer { holds: false, tree: format!("{tree}  [fails: {reason}]\n") }),
        }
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

fn field<'a>(fields: &[(&str, Type<'a>)], name: &str, side: &str) -> Result<Type<'a>, String> {
    let found = fields.iter().find(|(other, _)| *other == name);
    found.map(|&(_, ty)| ty).ok_or_else(|| format!("no field {name} on the {side}"))
}

fn widens(from: &str, to: &str) -> bool {
    ARITHMETIC.iter().skip_while(|&&name| name != from).any(|&name| name == to)
}
