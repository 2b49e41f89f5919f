//! Specs as text, and the programs that run them.

mod expressions;
pub mod program;
mod templates;

use itertools::Itertools;

use self::expressions::Printer;
use super::model::{Contribution, Equation, Kind, Role, Spec, Type};
use crate::random_spec::print as plain;

/// The inside of a `grammar!` whose `.pest` file is at `path`. Its equations call what [`program::PRELUDE`] has.
pub fn spec(spec: &Spec, path: &str) -> String {
    let declarations = (0..spec.attributes.len()).map(|id| declaration(spec, id) + &start(spec, id));
    let blocks = spec.productions.iter().enumerate().map(|(id, production)| {
        let printer = Printer { spec, production };
        let derived = (0..production.fields.len()).filter_map(|field| templates::declaration(printer, field));
        let equations = production.equations.iter().map(|it| equation(printer, it));
        let contributions = production.contributions.iter().map(|it| contribution(printer, it));
        format!(
            "p{id} {{\n{}}}\n",
            derived.chain(equations).chain(contributions).map(|it| format!("    {it}\n")).join("")
        )
    });
    plain::spec(&spec.skeleton, path) + &declarations.chain(blocks).join("")
}

/// Whether evaluating gives a `Result`.
fn has_limits(spec: &Spec) -> bool {
    let mut fields = spec.productions.iter().flat_map(|production| &production.fields);
    spec.attributes.iter().any(|it| it.is_called || it.is_circular)
        || fields.any(|it| matches!(it.role, Role::Computed { .. }))
}

fn type_name(ty: Type) -> String {
    match ty {
        Type::Bits | Type::Hash => "u64".to_owned(),
        Type::BitLists | Type::Hashes | Type::Log => "Vec<u64>".to_owned(),
        Type::Link(node) => format!("Option<ref N{node}>"),
        Type::Links(node) => format!("Vec<ref N{node}>"),
    }
}

fn declaration(spec: &Spec, id: usize) -> String {
    let attribute = &spec.attributes[id];
    let (head, combines) = match attribute.kind {
        Kind::Syn => (format!("syn a{id}"), false),
        Kind::Inh => (format!("inh a{id}"), false),
        Kind::Broadcast => (format!("broadcast a{id}"), false),
        Kind::Pre { is_backward: false } => (format!("chain a{id} -> a{}", id + 1), false),
        Kind::Pre { is_backward: true } => (format!("backward chain a{id} -> a{}", id + 1), false),
        Kind::Collect => (format!("collect a{id}"), true),
        Kind::Gather => (format!("gather a{id}"), true),
        Kind::Post | Kind::Local => return String::new(),
    };
    let monoid = match attribute.ty {
        Type::Bits if combines => " with 0, |one, other| one | other",
        Type::Hash if combines => " with IDENTITY, compose",
        _ => "",
    };
    let (parameter, nodes) = (if attribute.is_called { "(x: u64)" } else { "" }, attribute.nodes.iter().join(", N"));
    format!("{head}{parameter}: {} on N{nodes}{monoid};\n", type_name(attribute.ty))
}

fn start(spec: &Spec, id: usize) -> String {
    let least = if spec.attributes[id].ty == Type::Bits { "0" } else { "Vec::new()" };
    if spec.attributes[id].is_circular { format!("circular a{id} from {least};\n") } else { String::new() }
}

/// A list as a value of the type.
fn stored(ty: Type, list: &str) -> String {
    match ty {
        Type::Bits => format!("union(&{list})"),
        Type::BitLists => format!("one(union(&{list}))"),
        Type::Hash => format!("digest(&{list})"),
        Type::Hashes => format!("one(digest(&{list}))"),
        Type::Link(_) => format!("{list}.first().copied()"),
        Type::Links(_) => format!("set(&{list})"),
        Type::Log => list.to_owned(),
    }
}

fn equation(printer: Printer, equation: &Equation) -> String {
    let (id, attribute) = (equation.attribute, &printer.spec.attributes[equation.attribute]);
    let (index, parameter) =
        (if equation.is_indexed { "[i]" } else { "" }, if attribute.is_called { "(x)" } else { "" });
    let value = if equation.is_copy {
        printer.bare(&equation.value)
    } else {
        stored(attribute.ty, &printer.list(&equation.value))
    };
    match attribute.kind {
        Kind::Local => format!("let a{id}: {} = {value};", type_name(attribute.ty)),
        _ => format!("{}{index}.a{id}{parameter} = {value};", printer.owner(equation.field)),
    }
}

fn contribution(printer: Printer, contribution: &Contribution) -> String {
    let (id, list) = (contribution.attribute, printer.list(&contribution.value));
    let addition = match printer.spec.attributes[id].ty {
        Type::BitLists => format!("a{id}.push({});", stored(Type::Bits, &list)),
        ty @ (Type::Links(_) | Type::Log) => format!("a{id}.extend({});", stored(ty, &list)),
        ty => format!("a{id} += {};", stored(ty, &list)),
    };
    let statement = match &contribution.receivers {
        Some(receivers) => format!("for receiver in {} {{ receiver->{addition} }}", printer.list(receivers)),
        None => format!("self.{addition}"),
    };
    match &contribution.guard {
        Some(guard) => format!("if {} {{ {statement} }}", printer.test(guard)),
        None => statement,
    }
}
