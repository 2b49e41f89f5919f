//! The left side of an equation.

use super::lookup;
use super::reads::Site;
use crate::spec::model::{AttributeId, Count, FieldRole, Kind, Occurrence, Production, Spec};
use crate::spec::name::Name;
use crate::spec::problem::{Place, Problem};
use crate::spec::syntax::{Statement, Target};

pub(super) fn target<'s>(
    spec: &'s Spec,
    production: &'s Production,
    statement: &'s Statement,
) -> Result<(Occurrence, Site<'s>), Problem> {
    let name = &statement.attribute;
    let fault = |message: String| Problem::new(name.span, message);
    if lookup::BUILT_IN.contains(&name.text.as_str()) && !matches!(statement.target, Target::Local(..)) {
        return Err(fault(format!("`{name}` is built in, and cannot be defined")));
    }
    let Target::Field { field: owner, position } = &statement.target else {
        let id = lookup::attribute(spec, production, None, name)?;
        let attribute = &spec.attributes[id];
        if attribute.is_inherited() {
            return Err(fault(format!("`{name}` is inherited, so the parent defines `self.{name}`")));
        } else if let Kind::Gather { .. } = attribute.kind {
            return Err(fault(format!("`{name}` is gathered, so it takes only contributions through a reference"))
                .help(format!("write `self.node->{name}.push(item);` or `self.node->{name} += whole;`")));
        }
        if let Target::Contribution(manner) = statement.target
            && !matches!(attribute.kind, Kind::Collect { .. })
        {
            return Err(fault(format!("`{}` needs a `collect` attribute, and `{name}` is not one", manner.spelling())));
        }
        check_arguments(spec, production, id, "self", statement)?;
        return Ok((Occurrence::Own(id), Site { spec, production, position: None }));
    };
    let field = lookup::field(production, owner)?;
    let id = lookup::attribute(spec, production, Some(field), name)?;
    if !spec.attributes[id].is_inherited() {
        return Err(fault(format!("`{name}` is synthesised, so the child defines `{owner}.{name}`")));
    }
    if let (FieldRole::Moved, Some(forward)) = (production.fields[field].role, &production.forward) {
        return Err(fault(format!("`{owner}` inherits `{name}` from its place in the tree that is forwarded to"))
            .note(Place::Spec(production.fields[forward.field].name.span), "the tree is here"));
    }
    check_arguments(spec, production, id, &owner.text, statement)?;
    let occurrence = lookup::of_field(spec, production, field, id);
    if let Some(position) = position {
        let fault = |message: String| Err(Problem::new(position.span, message));
        if production.fields[field].count != Count::Many {
            return fault(format!("`{owner}` is not a list, so it has no positions"));
        }
        if production.field(&position.text).is_some() {
            return fault(format!("`{position}` is a field of `{}`; give the position another name", production.name));
        }
        if let Occurrence::Seed(..) = occurrence {
            return fault(format!("a chain runs through a list by itself; seed it with `{owner}.{name} = …`"));
        }
    }
    Ok((occurrence, Site { spec, production, position: position.as_ref().map(|position| (field, position)) }))
}

fn check_arguments(
    spec: &Spec,
    production: &Production,
    id: AttributeId,
    owner: &str,
    statement: &Statement,
) -> Result<(), Problem> {
    let (attribute, name) = (&spec.attributes[id], &statement.attribute);
    if statement.arguments.len() != attribute.parameters.len() {
        let count = match attribute.parameters.len() {
            0 => "no parameters".to_owned(),
            1 => "one parameter".to_owned(),
            count => format!("{count} parameters"),
        };
        return Err(Problem::new(name.span, format!("`{name}` has {count}"))
            .note(Place::Spec(attribute.name.span), "declared here")
            .help(format!("write `{owner}.{name}{} = …;`", attribute.parameter_list())));
    }
    match statement.arguments.iter().map(Name::from).find(|name| production.field(&name.text).is_some()) {
        Some(name) => {
            let message = format!("`{name}` is a field of `{}`; give the parameter another name", production.name);
            Err(Problem::new(name.span, message))
        }
        None => Ok(()),
    }
}
