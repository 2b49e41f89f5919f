//! `forward` and `child` as text.

use itertools::Itertools;

use super::expressions::Printer;
use crate::random_reach::model::{Role, Spec, Template};
use crate::random_spec::model::Count;

/// What declares a field that is not parsed.
pub fn declaration(printer: Printer, id: usize) -> Option<String> {
    let field = &printer.production.fields[id];
    let (trees, guard) = match &field.role {
        Role::Forward(template) => return Some(format!("forward {};", forwarded(printer.spec, template))),
        Role::Computed { trees, guard, .. } => (computed(printer, trees, field.count), guard),
        _ => return None,
    };
    let guard = guard.as_ref().map(|guard| printer.test(guard)).unwrap_or_default();
    Some(match field.count {
        Count::One => format!("child f{id}: N{} = {trees};", field.node),
        Count::Optional => format!("child f{id}: N{}? = if {guard} {{ {trees} }} else {{ None }};", field.node),
        Count::Many => {
            format!("child f{id}: N{}* = {trees}.take(if {guard} {{ usize::MAX }} else {{ 0 }});", field.node)
        }
    })
}

/// A token ends each field. The production that forwards lends its first for all of them.
fn forwarded(spec: &Spec, template: &Template) -> String {
    match template {
        Template::Field(field) => format!("f{field}"),
        Template::Node(id, fields) if fields.is_empty() => format!("p{id}"),
        Template::Node(id, fields) => {
            let mut arguments = fields.iter().zip(&spec.productions[*id].fields).map(|(items, slot)| {
                let items = items.iter().map(|item| forwarded(spec, item)).join(", ");
                if slot.count == Count::One { format!("{items}, end0") } else { format!("[{items}], end0") }
            });
            format!("p{id}({})", arguments.join(", "))
        }
    }
}

/// A tree, an `Option` of one or an iterator, as `count` says.
fn computed(printer: Printer, templates: &[Template], count: Count) -> String {
    let mut items = templates.iter().map(|template| {
        let (tree, is_single) = match template {
            Template::Field(field) => (format!("f{field}.tree"), printer.production.fields[*field].count == Count::One),
            Template::Node(id, fields) if fields.is_empty() => (format!("new p{id}(\"leaf\")"), true),
            Template::Node(id, fields) => {
                let slots = fields.iter().zip(&printer.spec.productions[*id].fields);
                let mut arguments = slots.map(|(items, slot)| computed(printer, items, slot.count) + ", \";\"");
                (format!("new p{id}({})", arguments.join(", ")), true)
            }
        };
        if is_single && count != Count::One { format!("Some({tree})") } else { tree }
    });
    match count {
        Count::Many => format!("std::iter::empty(){}", items.map(|item| format!(".chain({item})")).join("")),
        _ => items.next().unwrap_or_else(|| "None".to_owned()),
    }
}
