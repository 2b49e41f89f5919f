//! Lets a program link that uses the library's variables, or that lacks what only unreachable code refers to.

use ag_core::Rope;
use ag_vm::rcma::{is_library_function, library_variable};
use rustc_hash::{FxHashMap, FxHashSet};

use super::line::{Constant, Line};
use crate::name::Name;

/// The lines with an object for each such variable, and without the unreachable ones that need a missing name. `None`
/// if that changes nothing.
pub(super) fn completed(lines: &Rope<Line>) -> Option<Rope<Line>> {
    let mut lines = lines.to_vec();
    let defined: FxHashMap<Name, usize> = lines
        .iter()
        .enumerate()
        .filter(|(_, line)| line.defines())
        .filter_map(|(index, line)| Some((line.name()?, index)))
        .collect();
    let undefined: FxHashSet<Name> =
        lines.iter().filter_map(|&line| place(line)).filter(|name| !defined.contains_key(name)).collect();
    let (mut variables, mut missing) = (FxHashMap::default(), FxHashSet::default());
    for name in undefined {
        let text = name.to_string();
        match library_variable(&text) {
            Some(object) => _ = variables.insert(name, Name::new(&object)),
            None if is_library_function(text.strip_suffix('$').unwrap_or(&text)) => {}
            None => _ = missing.insert(name),
        }
    }
    let (count, mut reached) = (lines.len(), reached(&lines, &defined).into_iter());
    lines.retain(|&line| reached.next() == Some(true) || place(line).is_none_or(|name| !missing.contains(&name)));
    let mut objects: Vec<Name> = variables.values().copied().collect();
    objects.sort_by_key(Name::to_string);
    (lines.len() < count || !objects.is_empty()).then(|| {
        lines
            .iter_mut()
            .filter_map(Line::name_mut)
            .for_each(|name| *name = variables.get(name).copied().unwrap_or(*name));
        lines.into_iter().chain(objects.into_iter().map(|object| Line::Data(object, 8))).collect()
    })
}

/// The function or the object that a line refers to.
fn place(line: Line) -> Option<Name> {
    line.name().filter(|_| {
        matches!(
            line,
            Line::Loadc(..) | Line::Load(..) | Line::Store(..) | Line::Lea(..) | Line::Invoke(..) | Line::Set(..)
        )
    })
}

/// By line. All before the first `.function` counts as reached, since only a compiler's code has reason not to be.
fn reached(lines: &[Line], defined: &FxHashMap<Name, usize>) -> Vec<bool> {
    let is_contents = |line: &Line| matches!(line, Line::Set(..) | Line::Bytes(..) | Line::Zero(..));
    let mut reached = vec![false; lines.len()];
    let first = lines.iter().take_while(|line| !matches!(line, Line::Function(_))).enumerate();
    let mut waiting: Vec<usize> =
        first.filter(|(_, line)| line.defines() || line.instruction().is_some()).map(|(index, _)| index).collect();
    while let Some(start) = waiting.pop() {
        if let Line::Data(..) = lines[start] {
            let own = (start + 1..lines.len()).take_while(|&index| !matches!(lines[index], Line::Data(..)));
            if !std::mem::replace(&mut reached[start], true) {
                for index in own.filter(|&index| is_contents(&lines[index])) {
                    reached[index] = true;
                    waiting.extend(lines[index].name().and_then(|name| defined.get(&name)));
                }
            }
            continue;
        }
        // The constant that the last instruction has loaded, which decides an `if (0)` that is not optimised.
        let mut loaded = None;
        let is_code = |&index: &usize| {
            lines[index].instruction().is_some() || matches!(lines[index], Line::Label(_) | Line::Function(_))
        };
        for index in (start..lines.len()).filter(is_code) {
            let line = lines[index];
            if line.defines() && std::mem::replace(&mut reached[index], true) {
                break;
            }
            reached[index] = true;
            let jumps = match (line, loaded) {
                (Line::Jumpz(tested, _), Some((register, value))) if tested == register => Some(value == 0),
                (Line::Jump(_) | Line::Jumpi(..) | Line::Return | Line::Leave(_) | Line::Halt, _) => Some(true),
                _ => None,
            };
            let target =
                line.name().filter(|_| !line.defines() && jumps != Some(false)).and_then(|name| defined.get(&name));
            waiting.extend(target);
            if let (Line::Jumpi(..), Some(&table)) = (line, target) {
                waiting.extend(
                    (table + 1..lines.len()).take_while(|&entry| matches!(lines[entry], Line::Jump(_) | Line::At(_))),
                );
            }
            if jumps == Some(true) {
                break;
            }
            loaded =
                if let Line::Loadc(register, Constant::Integer(value)) = line { Some((register, value)) } else { None };
        }
    }
    reached
}
