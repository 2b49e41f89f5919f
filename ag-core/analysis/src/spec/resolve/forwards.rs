//! `forward`: the tree that a production stands for, and what becomes of its fields.

use ag_text::ordered::SortedSet;
use itertools::Itertools;

use super::lookup;
use crate::spec::model::{Count, Field, FieldId, FieldRole, Forward, NodeId, Production, ProductionId, Spec, Template};
use crate::spec::name::Name;
use crate::spec::problem::{Place, Problem, listed};
use crate::spec::syntax::TemplateDecl;

/// Gives a production its tree, as one more field.
pub(super) fn declare(spec: &mut Spec, id: ProductionId, word: &Name, written: &TemplateDecl) -> Result<(), Problem> {
    let host = &spec.productions[id];
    if let Some(first) = &host.forward {
        let problem = Problem::new(word.span, format!("`{}` forwards twice", host.name));
        return Err(problem.note(Place::Spec(host.fields[first.field].name.span), "the other is here"));
    }
    let mut name = word.clone();
    while host.field(&name.text).is_some() {
        name.text.push('_');
    }
    let ty = spec.nodes[host.node].name.clone();
    let field =
        Field { name, ty, node: Some(host.node), count: Count::One, is_symbol: false, role: FieldRole::Forward };
    let mut resolver = Resolver { spec, host, moved: SortedSet::new() };
    let template = resolver.argument(written, &field)?;
    let (moved, host) = (resolver.moved, &mut spec.productions[id]);
    moved.into_iter().for_each(|moved| host.fields[moved].role = FieldRole::Moved);
    host.forward = Some(Forward { field: host.fields.push(field), template });
    Ok(())
}

struct Resolver<'s> {
    spec: &'s Spec,
    host: &'s Production,
    moved: SortedSet<FieldId>,
}

impl Resolver<'_> {
    /// What stands for the field `slot`. An optional or list field always gets a list.
    fn argument(&mut self, written: &TemplateDecl, slot: &Field) -> Result<Template, Problem> {
        let items = if let TemplateDecl::List(_, items) = written { items } else { std::slice::from_ref(written) };
        let items: Vec<_> = items.iter().map(|item| self.item(item, slot)).try_collect()?;
        let counts = items.iter().map(|item| match item {
            Template::Field(field) => self.host.fields[*field].count,
            _ => Count::One,
        });
        match (slot.count, &counts.collect_vec()[..]) {
            (Count::One, [Count::One]) if !matches!(written, TemplateDecl::List(..)) => Ok(items[0].clone()),
            (Count::Optional, [] | [Count::One | Count::Optional]) | (Count::Many, _) => Ok(Template::List(items)),
            (wanted, _) => {
                let amount = if wanted == Count::One { "exactly one" } else { "at most one" };
                let message = format!("`{}` takes {amount} `{}`, and this need not be that", slot.name, slot.ty);
                Err(Problem::new(written.span(), message).help("a tree that depends on what is there is a `child`"))
            }
        }
    }

    fn item(&mut self, written: &TemplateDecl, slot: &Field) -> Result<Template, Problem> {
        let (name, arguments) = match written {
            TemplateDecl::List(span, _) => return Err(Problem::new(*span, "a list cannot be an item of a list")),
            TemplateDecl::Name(name) => match self.host.field(&name.text) {
                Some(field) => return self.field(name, field, slot),
                None => (name, &[][..]),
            },
            TemplateDecl::Node(name, arguments) => (name, &arguments[..]),
        };
        let id = lookup::production(self.spec, name).map_err(|problem| match written {
            TemplateDecl::Name(_) if name.text == "None" => problem.help("an optional field is left empty with `[]`"),
            TemplateDecl::Name(_) if problem.help.is_none() => {
                lookup::field(self.host, name).err().unwrap_or(problem).unless_doubtful(name)
            }
            _ => problem,
        })?;
        let production = &self.spec.productions[id];
        check_kind(name, &format!("makes a node `{}`", self.spec.nodes[production.node].name), production.node, slot)?;
        let fields = production.declared_fields();
        if fields.len() != arguments.len() {
            return Err(wrong_arity(name, production, arguments.len()));
        }
        let arguments = arguments.iter().zip(fields).map(|(argument, field)| self.argument(argument, field));
        Ok(Template::Node(id, arguments.try_collect()?))
    }

    fn field(&mut self, name: &Name, id: FieldId, slot: &Field) -> Result<Template, Problem> {
        let field = &self.host.fields[id];
        let what = if field.node.is_some() { format!("is a node `{}`", field.ty) } else { "is a token".to_owned() };
        check_kind(name, &what, field.node, slot)?;
        if field.node.is_some() && !self.moved.insert(id) {
            return Err(Problem::new(name.span, format!("`{name}` stands in this tree twice"))
                .help(format!("a node has one place; a `child` can hold copies of `{name}.tree`")));
        }
        Ok(Template::Field(id))
    }
}

fn check_kind(name: &Name, what: &str, node: impl Into<Option<NodeId>>, slot: &Field) -> Result<(), Problem> {
    let wanted = if slot.node.is_some() { format!("a node `{}`", slot.ty) } else { "a token".to_owned() };
    let problem = || Problem::new(name.span, format!("`{name}` {what}, but `{}` takes {wanted}", slot.name));
    if node.into() == slot.node { Ok(()) } else { Err(problem().unless_doubtful(&slot.ty)) }
}

/// For a forward and for `new`.
pub(super) fn wrong_arity(name: &Name, production: &Production, given: usize) -> Problem {
    let fields = match listed(production.declared_fields().iter().map(|field| &field.name)) {
        none if none.is_empty() => "no fields".to_owned(),
        names => format!("the fields {names}"),
    };
    let verb = if given == 1 { "argument is" } else { "arguments are" };
    Problem::new(name.span, format!("`{name}` has {fields}, and {given} {verb} given")).unless_doubtful(name)
}

/// Takes back each forward that comes back to itself, since its tree would have no end.
pub(super) fn refuse_endless(spec: &mut Spec, problems: &mut Vec<Problem>) {
    let inside = |spec: &Spec, id: ProductionId| {
        spec.productions[id].forward.as_ref().map_or_else(Vec::new, |forward| forward.template.productions())
    };
    for id in spec.productions.indices() {
        let (mut pending, mut seen) = (inside(spec, id), SortedSet::new());
        while let Some(next) = pending.pop() {
            if seen.insert(next) {
                pending.extend(inside(spec, next));
            }
        }
        let host = &mut spec.productions[id];
        if let Some(forward) = host.forward.as_mut().filter(|_| seen.contains(&id)) {
            let message = format!("`{}` forwards to a tree that holds another `{0}`, and so has no end", host.name);
            let problem = Problem::new(host.fields[forward.field].name.span, message);
            problems.push(problem.help("a tree that ends depending on a value is a `child`"));
            forward.template = Template::List(Vec::new());
        }
    }
}

/// Leaves out the fields that are neither in their production's tree nor among `mentioned`.
pub(super) fn drop_unused(production: &mut Production, mentioned: &SortedSet<FieldId>) {
    for (id, field) in production.fields.iter_mut_enumerated().filter(|_| production.forward.is_some()) {
        if field.node.is_some() && field.role == FieldRole::Plain && !mentioned.contains(&id) {
            field.role = FieldRole::Dropped;
        }
    }
}

/// Drops each field that is moved to a place that another forward drops. To mention it is an error.
pub(super) fn drop_misplaced(spec: &mut Spec, id: ProductionId, mentioned: &SortedSet<FieldId>) -> Vec<Problem> {
    let mut problems = Vec::new();
    for field in spec.productions[id].fields.indices() {
        let host = &spec.productions[id];
        if host.fields[field].role == FieldRole::Moved && spec.way_to(id, field).is_none() {
            let name = &host.fields[field].name;
            let message = format!("`{}` reads `{name}`, but forwards it to where it is not evaluated", host.name);
            let is_endless = matches!(host.forward, Some(Forward { template: Template::List(_), .. }));
            problems.extend((mentioned.contains(&field) && !is_endless).then(|| Problem::new(name.span, message)));
            spec.productions[id].fields[field].role = FieldRole::Dropped;
        }
    }
    problems
}
