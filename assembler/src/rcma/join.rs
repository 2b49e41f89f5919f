//! The files of a program as one unit.
//!
//! A file keeps to itself its generated labels, its names with `$$` and those that it says are `.local`. Any other
//! function or object is the same in all files. So is a label, in those that do not define the name themselves.

use std::collections::hash_map::Entry;

use ag_core::{Diagnostic, Diagnostics, Rope, Span};
use rustc_hash::{FxHashMap, FxHashSet};

use super::line::Line;
use super::part::{Convention, Part};
use crate::name::Name;
use crate::unit::Unit;

/// Of two definitions, the stronger is taken.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Strength {
    Private,
    Label,
    Weak,
    Strong,
}

#[derive(Clone, Copy)]
struct Definition {
    part: usize,
    position: Span,
    strength: Strength,
    is_data: bool,
}

/// What one file says of its names. Generated labels are left out.
#[derive(Default)]
struct Names {
    defined: FxHashMap<Name, Definition>,
    mentioned: FxHashSet<Name>,
    local: FxHashSet<Name>,
    /// Its generated labels have lower numbers.
    labels: u32,
}

impl Names {
    fn of(number: usize, part: &Part) -> Self {
        let (mut names, mut weak) = (Self::default(), FxHashSet::default());
        for (line, position, name) in part.placed().filter_map(|(line, position)| Some((line, position, line.name()?)))
        {
            if let Some(label) = name.number() {
                names.labels = names.labels.max(label.saturating_add(1));
                continue;
            }
            names.mentioned.insert(name);
            let strength = if let Line::Label(_) = line { Strength::Label } else { Strength::Strong };
            match line {
                Line::Local(_) => _ = names.local.insert(name),
                Line::Weak(_) => _ = weak.insert(name),
                _ if line.defines() => {
                    names.defined.insert(
                        name,
                        Definition { part: number, position, strength, is_data: matches!(line, Line::Data(..)) },
                    );
                }
                _ => {}
            }
        }
        for (name, definition) in &mut names.defined {
            if names.local.contains(name) || name.written().is_some_and(|text| text.contains("$$")) {
                definition.strength = Strength::Private;
            } else if weak.contains(name) {
                definition.strength = Strength::Weak;
            }
        }
        names
    }
}

struct Program {
    parts: Vec<Part>,
    names: Vec<Names>,
    exported: FxHashMap<Name, Definition>,
    errors: Diagnostics,
}

/// The errors have their places in the sources already.
pub fn join(mut parts: Vec<Part>) -> Result<Unit, Diagnostics> {
    if let Some(Part { lines, map, .. }) = (parts.len() == 1).then(|| parts.remove(0)) {
        return Ok(Unit::new(lines).with_position_map(map));
    }
    let names = parts.iter().enumerate().map(|(number, part)| Names::of(number, part)).collect();
    let mut program = Program { parts, names, exported: FxHashMap::default(), errors: Diagnostics::new() };
    program.check_conventions();
    program.export();
    let (first, mut lines, mut starts) = (program.first(), Rope::new(), Vec::new());
    let (mut start, mut labels) = (0, 0_u32);
    for number in [first].into_iter().chain((0..program.parts.len()).filter(|&number| number != first)) {
        program.append(number, number == first, (start, labels), &mut lines);
        starts.push((start, number));
        start += program.parts[number].length + 1;
        labels = labels.wrapping_add(program.names[number].labels);
    }
    let Program { parts, errors, .. } = program;
    let maps: Vec<_> = parts.into_iter().map(|part| part.map).collect();
    let place = move |span: Span| {
        let (start, number) = starts[starts.partition_point(|&(start, _)| start <= span.start()) - 1];
        maps[number](Span::new(span.start() - start, span.end() - start))
    };
    if errors.has_errors() { Err(errors) } else { Ok(Unit::new(lines).with_position_map(place)) }
}

impl Program {
    fn place(&self, definition: Definition) -> Span {
        (self.parts[definition.part].map)(definition.position)
    }

    fn check_conventions(&mut self) {
        let user = |wanted| {
            self.parts.iter().find(|part| part.convention() == Some(wanted)).map(|part| (part.map)(Span::default()))
        };
        if let Some((globals, windows)) = user(Convention::Globals).zip(user(Convention::Windows)) {
            let error = Diagnostic::error(globals, "this file calls by global registers, and another by windows");
            self.errors
                .push(error.with_note(windows, "the other file").with_help("compile all files with -O0, or none"));
        }
    }

    fn export(&mut self) {
        let mut twice = Vec::new();
        let all = self.names.iter().flat_map(|names| &names.defined);
        for (&name, &definition) in all.filter(|(_, definition)| definition.strength != Strength::Private) {
            match self.exported.entry(name) {
                Entry::Vacant(free) => _ = free.insert(definition),
                Entry::Occupied(mut taken) if taken.get().strength < definition.strength => {
                    _ = taken.insert(definition)
                }
                Entry::Occupied(taken) if definition.strength == Strength::Strong => {
                    twice.push((name, *taken.get(), definition))
                }
                Entry::Occupied(_) => {}
            }
        }
        for (name, first, second) in twice {
            let error = Diagnostic::error(
                self.place(second),
                format!("`{}` is defined twice", name.to_string().trim_end_matches('$')),
            );
            self.errors.push(error.with_note(self.place(first), "first defined here"));
        }
    }

    /// The file that the program starts in: one whose first lines call `main` if there is such a function, and else
    /// one whose first lines do not.
    fn first(&self) -> usize {
        let main = Name::new("main");
        let fit = |part: &Part| {
            let calls_main = part.start_up().any(|line| line.name() == Some(main));
            (calls_main != self.exported.contains_key(&main), part.start_up().next().is_none())
        };
        let best = (0..self.parts.len()).min_by_key(|&number| fit(&self.parts[number])).unwrap_or(0);
        // A file that starts with a function is only a library.
        let starts_with_function =
            self.parts[best].lines.iter().find(|line| line.defines() && !matches!(line, Line::Data(..)));
        match (self.parts[best].start_up().next(), starts_with_function) {
            (None, Some(Line::Function(_))) => {
                self.parts.iter().position(|part| part.start_up().next().is_some()).unwrap_or(best)
            }
            _ => best,
        }
    }

    /// A name for what a file keeps to itself. It stays as it is if no other file has it.
    fn private(&self, number: usize, name: Name) -> Name {
        let is_taken = |name: &Name, own: Option<usize>| {
            self.names.iter().enumerate().any(|(other, names)| Some(other) != own && names.mentioned.contains(name))
        };
        let mut others = std::iter::successors(Some(name.private_to(number)), |name| Some(name.private_to(number)));
        if is_taken(&name, Some(number)) { others.find(|name| !is_taken(name, None)).unwrap_or(name) } else { name }
    }

    /// Adds a file's lines, with its positions from `start` on and its generated labels from `labels` on.
    fn append(&mut self, number: usize, starts: bool, (start, labels): (usize, u32), lines: &mut Rope<Line>) {
        let (names, part) = (&self.names[number], &self.parts[number]);
        let is_taken = |name: &Name| self.exported.get(name).is_some_and(|definition| definition.part == number);
        let unexported = names.defined.keys().filter(|name| !is_taken(name)).chain(&names.local);
        let private: FxHashMap<Name, Name> = unexported.map(|&name| (name, self.private(number, name))).collect();
        let (mut is_start_up, mut errors) = (true, Vec::new());
        lines.push(Line::At(Span::new(start, start)));
        for (mut line, position) in part.placed() {
            is_start_up &= !matches!(line, Line::Label(_) | Line::Function(_));
            let (defines, is_call) = (line.defines(), matches!(line, Line::Invoke(..)));
            let is_access = matches!(line, Line::Load(..) | Line::Store(..));
            if let Line::At(span) = &mut line {
                *span = Span::new(start + span.start(), start + span.end());
            } else if is_start_up && !starts && line.instruction().is_some() {
                continue;
            } else if let Some(name) = line.name_mut() {
                // A weak definition that has not been taken keeps no uses.
                let stays =
                    |name: &Name| defines || names.defined.get(name).is_none_or(|it| it.strength != Strength::Weak);
                match (name.number(), private.get(name).filter(|_| stays(name))) {
                    (Some(label), _) => *name = Name::label(label.wrapping_add(labels)),
                    (_, Some(&private)) => *name = private,
                    _ => {
                        let other = self
                            .exported
                            .get(name)
                            .filter(|it| it.part != number && if it.is_data { is_call } else { is_access });
                        errors.extend(other.map(|&other| (*name, position, other)));
                    }
                }
            }
            lines.push(line);
        }
        for (name, position, other) in errors {
            let (is, used) = if other.is_data { ("data", "a function") } else { ("a function", "data") };
            let error = Diagnostic::error(
                (self.parts[number].map)(position),
                format!("`{name}` is {is}, but is used as {used}"),
            );
            self.errors.push(error.with_note(self.place(other), "it is defined here"));
        }
    }
}
