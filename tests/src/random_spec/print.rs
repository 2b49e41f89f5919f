//! Specs and trees as text.
//!
//! Equations call `run`, `one` and `all`, and collections `IDENTITY` and `compose`, which a program has to supply.

use itertools::Itertools;

use super::model::{Count, Equation, Expression, Field, Form, Kind, Place, Production, Read, Spec, Type};
use super::tree::Tree;

const POSITION: &str = "i";

/// The inside of a `grammar!` whose `.pest` file is at `path`.
pub fn spec(spec: &Spec, path: &str) -> String {
    let nodes = (0..spec.nodes).map(|node| {
        let mut productions = spec.productions_of(node).map(|id| signature(id, &spec.productions[id]));
        format!("node N{node} {{ {} }}\n", productions.join(", "))
    });
    let attributes = (0..spec.attributes.len()).filter_map(|id| declaration(spec, id));
    let blocks = spec.productions.iter().enumerate().map(|(id, production)| {
        format!("p{id} {{\n{}}}\n", production.equations.iter().map(|it| equation(spec, production, it)).join(""))
    });
    format!("syntax {path:?};\nstart N0;\n{}", nodes.chain(attributes).chain(blocks).join(""))
}

/// The `.pest` file. A token ends each field, so that children fit in only one way.
pub fn pest(spec: &Spec) -> String {
    let nodes = (0..spec.nodes)
        .map(|node| format!("n{node} = _{{ {} }}\n", spec.productions_of(node).map(|id| format!("p{id}")).join(" | ")));
    let productions = spec.productions.iter().enumerate().map(|(id, production)| {
        let mut fields = production.fields.iter().map(|field| format!(" ~ n{}{} ~ end", field.node, suffix(field)));
        format!("p{id} = {{ \"p{id}:\"{} }}\n", fields.join(""))
    });
    nodes.chain(productions).join("") + "end = { \";\" }\n"
}

/// The text that parses to the subtree at `node`.
pub fn text(tree: &Tree, node: usize) -> String {
    let field = |elements: &Vec<usize>| elements.iter().map(|&child| text(tree, child)).join("") + ";";
    format!("p{}:{}", tree.nodes[node].production, tree.nodes[node].children.iter().map(field).join(""))
}

/// An expression of type `ty` that holds one word.
pub fn wrapped(ty: Type, word: &str) -> String {
    if ty == Type::Scalar { word.to_owned() } else { format!("vec![{word}]") }
}

fn suffix(field: &Field) -> &'static str {
    match field.count {
        Count::One => "",
        Count::Optional => "?",
        Count::Many => "*",
    }
}

fn type_name(ty: Type) -> &'static str {
    if ty == Type::Scalar { "u64" } else { "Vec<u64>" }
}

fn signature(id: usize, production: &Production) -> String {
    let field = |(id, field): (usize, &Field)| format!("f{id}: N{}{}, end{id}: end", field.node, suffix(field));
    let fields = production.fields.iter().enumerate().map(field).join(", ");
    if fields.is_empty() { format!("p{id}") } else { format!("p{id}({fields})") }
}

fn declaration(spec: &Spec, id: usize) -> Option<String> {
    let attribute = &spec.attributes[id];
    let on =
        format!("{} on {}", type_name(attribute.ty), attribute.nodes.iter().map(|node| format!("N{node}")).join(", "));
    Some(match &attribute.kind {
        Kind::Syn(None) => format!("syn a{id}: {on};\n"),
        Kind::Syn(Some(default)) => format!("syn a{id}: {on} = {};\n", expression(attribute.ty, default, |_| false)),
        Kind::Inh => format!("inh a{id}: {on};\n"),
        Kind::Broadcast => format!("broadcast a{id}: {on};\n"),
        Kind::Pre => format!("chain a{id} -> a{}: {on};\n", id + 1),
        Kind::Collect if attribute.ty == Type::Scalar => format!("collect a{id}: {on} with IDENTITY, compose;\n"),
        Kind::Collect => format!("collect a{id}: {on};\n"),
        Kind::Post | Kind::Local => return None,
    })
}

fn equation(spec: &Spec, production: &Production, equation: &Equation) -> String {
    let Place { field, attribute: id } = equation.target;
    let (attribute, target) = (&spec.attributes[id], read(Read::Place(equation.target)));
    let left = match (equation.form, field) {
        _ if attribute.kind == Kind::Local => format!("let a{id}: {} =", type_name(attribute.ty)),
        (Form::Indexed, Some(field)) => format!("f{field}[{POSITION}].a{id} ="),
        (Form::Contribution, _) => format!("{target} +="),
        _ => format!("{target} ="),
    };
    format!(
        "    {left} {};\n",
        expression(attribute.ty, &equation.expression, |place| spec.is_plural(production, place))
    )
}

fn expression(ty: Type, expression: &Expression, is_plural: impl Fn(Place) -> bool) -> String {
    let input = |&input: &Read| match input {
        Read::Position | Read::Len(_) => format!("{} as u64", read(input)),
        Read::Place(place) if is_plural(place) => format!("all({})", read(input)),
        _ => format!("one(&{})", read(input)),
    };
    match expression {
        Expression::Copy(source) => read(*source),
        Expression::Hash(salt, reads) => {
            wrapped(ty, &format!("run({salt}, &[{}])", reads.iter().map(input).join(", ")))
        }
    }
}

fn read(read: Read) -> String {
    match read {
        Read::Place(Place { field: None, attribute }) => format!("self.a{attribute}"),
        Read::Place(Place { field: Some(field), attribute }) => format!("f{field}.a{attribute}"),
        Read::Element(field, attribute) => format!("f{field}[{POSITION}].a{attribute}"),
        Read::Position => POSITION.to_owned(),
        Read::Len(field) => format!("f{field}.len()"),
    }
}
