//! For `inspect;`: the spec as one string, in the form that `tools::inspect::schema` reads.

use std::path::Path;

use index_vec::IndexVec;
use itertools::Itertools;
use quote::ToTokens;

use super::probes::shown;
use super::verbatim::verbatim;
use crate::spec::graph::{Link, sources};
use crate::spec::model::{
    Body, Count, Definition, Equation, EquationId, Formula, Kind, Occurrence, Part, Production, Read, Spec,
};

pub(super) fn schema(spec: &Spec) -> String {
    let written = |equation: &Equation| {
        let (file, line) = (equation.span.file(), equation.span.start().line);
        let place = format!("{}:{line}", Path::new(&file).file_name().unwrap_or_default().display());
        (verbatim(equation.body.to_token_stream()).replace('\0', "\\0"), place)
    };
    let equations = spec.equations.iter().map(written).collect();
    list(spec.productions.iter().map(|production| Schema::new(spec, &equations, production).production()))
}

fn list(items: impl Iterator<Item = String>) -> String {
    let items = items.collect_vec();
    format!("{}\0{}", items.len(), items.concat())
}

struct Schema<'s> {
    spec: &'s Spec,
    /// The text and the place of each.
    equations: &'s IndexVec<EquationId, (String, String)>,
    production: &'s Production,
    /// The node's attributes, then what belongs to the production.
    slots: Vec<Occurrence>,
}

impl<'s> Schema<'s> {
    fn new(spec: &'s Spec, equations: &'s IndexVec<EquationId, (String, String)>, production: &'s Production) -> Self {
        let own = spec.nodes[production.node].attributes.iter().map(|&id| Occurrence::Own(id));
        let defined =
            shown(spec, production).map(|(target, _)| target).filter(|target| !matches!(target, Occurrence::Child(..)));
        Self { spec, equations, production, slots: own.chain(defined).unique().collect() }
    }

    fn production(&self) -> String {
        let Self { spec, production, .. } = *self;
        let (name, nonterminal) = (&production.name.text, &spec.nodes[production.node].name.text);
        let fields =
            list(production.fields.iter().map(|it| format!("{}\0{}\0", it.name.text, it.count == Count::Many)));
        let slots = list(self.slots.iter().map(|&slot| {
            let attribute = &spec.attributes[slot.attribute()];
            let (name, direction) = match (slot, &attribute.kind) {
                (Occurrence::Own(_), Kind::Tree) => (spec.spell(production, slot), "Local"),
                (Occurrence::Own(_), Kind::Local) => (attribute.name.text.clone(), "Local"),
                (Occurrence::Own(_), _) if attribute.is_inherited() => (attribute.name.text.clone(), "Inherited"),
                (Occurrence::Own(_), _) => (attribute.name.text.clone(), "Synthesised"),
                _ => (spec.spell(production, slot), "Local"),
            };
            format!("{name}\0{direction}\0")
        }));
        let definitions = list(shown(spec, production).map(|(target, definition)| self.definition(target, definition)));
        let functions = self.slots.iter().positions(|slot| spec.attributes[slot.attribute()].is_called());
        let functions = list(functions.map(|slot| format!("{slot}\0")));
        let is_root =
            spec.starts.iter().any(|start| start.node == production.node) && spec.files(production.node).is_some();
        format!("{name}\0{nonterminal}\0{fields}{slots}{functions}{is_root}\0{definitions}")
    }

    fn at(&self, occurrence: Occurrence) -> String {
        let (field, slot) = match occurrence {
            Occurrence::Child(field, id) => {
                let node = self.production.fields[field].node;
                let slot = node.and_then(|node| self.spec.nodes[node].attributes.iter().position(|&other| other == id));
                (field.index().to_string(), slot)
            }
            _ => (String::new(), self.slots.iter().position(|&slot| slot == occurrence)),
        };
        format!("{field}\0{}\0", slot.expect("what is shown or read has a slot"))
    }

    fn definition(&self, target: Occurrence, definition: &Definition) -> String {
        let is_backward = self.spec.attributes[target.attribute()].is_backward;
        let threaded = |rule: &str, seed, post| format!("{rule}\0{}{}", self.at(seed), self.at(post));
        let rule = match *definition {
            Definition::Copy(source, _) => format!("Copy\0{}", self.at(source)),
            Definition::Previous { seed, post } => threaded(if is_backward { "Next" } else { "Previous" }, seed, post),
            Definition::Last { seed, post } => threaded(if is_backward { "First" } else { "Last" }, seed, post),
            Definition::Formula(_) | Definition::Collect(_) | Definition::Publish(_) => {
                let reads = sources(self.production, definition).into_iter();
                let reads = reads.map(|(source, link, _)| (source, link == Link::Whole)).unique();
                format!("Computed\0{}", list(reads.map(|(source, all)| format!("{}{all}\0", self.at(source)))))
            }
        };
        let place = definition.equation().map_or("", |equation| &self.equations[equation].1);
        format!("{}{rule}{}\0{place}\0", self.at(target), self.text(target, definition))
    }

    fn text(&self, target: Occurrence, definition: &Definition) -> String {
        let spell = |occurrence| self.spec.spell(self.production, occurrence);
        let written = |equation: EquationId| self.equations[equation].0.clone();
        let is_statement = |formula: &Formula| matches!(formula.body, Body::Statement(_));
        let value = |source, equation: Option<EquationId>| equation.map_or_else(|| spell(source), written);
        let is_backward = self.spec.attributes[target.attribute()].is_backward;
        let (mut left, [before, last]) =
            (spell(target), if is_backward { ["after", "first"] } else { ["before", "last"] });
        match *definition {
            Definition::Publish(_) => unreachable!("only the visits have passes"),
            Definition::Formula(ref formula) if is_statement(formula) => written(formula.equation),
            Definition::Formula(ref formula) => {
                if let Some((position, _)) = formula.parameters.iter().find(|(_, read)| *read == Read::Position) {
                    left = left.replacen('.', &format!("[{position}]."), 1);
                }
                if let names @ [_, ..] = &self.spec.equations[formula.equation].arguments[..] {
                    left += &format!("({})", names.iter().join(", "));
                }
                format!("{left} = {};", written(formula.equation))
            }
            Definition::Copy(source, equation) => format!("{left} = {};", value(source, equation)),
            Definition::Previous { seed, post } => {
                format!("{left} = {} of the element {before}, or the seed {};", spell(post), spell(seed))
            }
            Definition::Last { seed, post } => {
                format!("{left} = {} of the {last} element, or the seed {};", spell(post), spell(seed))
            }
            Definition::Collect(ref parts) if parts.is_empty() => format!("{left} = the unit;"),
            Definition::Collect(ref parts) => {
                let line = |(at, part): (usize, &Part)| {
                    let added = match *part {
                        Part::Value(source, equation) => value(source, equation),
                        Part::Formula(ref formula) if is_statement(formula) => return written(formula.equation),
                        Part::Formula(ref formula) => written(formula.equation),
                    };
                    format!("{left} {} {added};", if at == 0 { "=" } else { "+=" })
                };
                parts.iter().enumerate().map(line).join("\n")
            }
        }
    }
}
