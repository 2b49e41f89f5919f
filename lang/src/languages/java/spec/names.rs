//! What the names of variables, fields and types mean.

use super::{Type, blame, cst, error};
use crate::foreign::{unknown, unsupported};
use crate::modifiers::Modifiers;
use crate::schemes::Place;

/// Whether there is a `this`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Context {
    Instance,
    Static,
    /// In the call that begins a constructor.
    Early,
}

impl Context {
    pub(super) fn of(modifiers: Modifiers) -> Self {
        if modifiers.is_static { Self::Static } else { Self::Instance }
    }

    pub(super) fn refusal(self, what: &str) -> Option<String> {
        match self {
            Self::Instance => None,
            Self::Static => Some(format!("`{what}` needs an object, and a static context has none")),
            Self::Early => Some(format!("`{what}` cannot be used before the superclass's constructor has run")),
        }
    }
}

/// What `current` needs to know.
#[derive(Clone, Copy, Debug)]
pub(super) struct Target {
    pub(super) named: Option<cst::refs::Variable>,
    pub(super) of: Type,
    pub(super) place: Option<Place>,
}

impl Target {
    const NONE: Self = Self { named: None, of: Type::UNKNOWN, place: None };
}

pub(super) fn private(name: &str, owner: &str) -> String {
    format!("`{name}` is private to `{owner}`")
}

ag_macros::aspect! {
    syn meaning: Type on TypeName = Type::VOID;
    syn declared: Type on Variable, Method = Type::VOID;
    inh base: Type on Variable = Type::UNKNOWN;
    type {
        let base: Option<Type> = match name.text {
            "int" => Some(Type::INT),
            "boolean" => Some(Type::BOOLEAN),
            id => self.program->class_named(id, self.class->in_library).map(|class| class->instance),
        };
        self.meaning = self.base.unwrap_or(Type::UNKNOWN).array(brackets.len());
        if self.base.is_none() { self.errors.push(error(name.span, unknown("class", name.text))); }
    }
    fields | local { variables.base = type.meaning; }
    declarator { self.declared = self.base.array(brackets.len()); }
    parameter { self.declared = type.meaning.array(brackets.len()); }
    method { self.declared = result.meaning.array(brackets.len()); }

    /// The local, parameter or field that a name means here.
    broadcast variable(id: &'a str): Option<ref Variable> on Method, Statement, Variable, Expr;
    syn declares: Vec<(&'a str, ref Variable)> on Statement = Vec::new();
    class { default.variable(_) = None; }
    fields { variables.variable(id) = self.class->field(id); }
    routine { method.variable(id) = self.class->field(id); }
    Method {
        parameters[i].variable(id) = parameters.node.take(i).find(|it| it->id == id);
        body.variable(id) = parameters.node.find(|it| it->id == id).or_else(|| self.variable(id));
    }
    constructor { chain.variable(id) = parameters.node.find(|it| it->id == id).or_else(|| self.variable(id)); }
    block {
        let locals: Vec<(usize, &'a str, ref Variable)> =
            body.declares.enumerate().flat_map(|(at, all)| all.iter().map(move |&(id, it)| (at, id, it))).collect();
        body[i].variable(id) = self.locals.iter().take_while(|it| it.0 < i).find(|it| it.1 == id).map(|it| it.2)
            .or_else(|| self.variable(id));
    }
    local {
        self.declares = variables.id.copied().zip(variables.node).collect();
        variables[i].variable(id) = variables.node.take(i).find(|it| it->id == id).or_else(|| self.variable(id));
    }
    declarator { value.variable(id) = if id == self.id { Some(self.node) } else { self.variable(id) }; }

    /// The modifiers of a field. A local has none.
    inh field: Option<Modifiers> on Variable = None;
    broadcast context: Context on Variable, Statement, Expr = Context::Static;
    fields {
        let modifiers: Modifiers = Modifiers::of(modifiers.text);
        variables.field = Some(self.modifiers);
        variables.context = Context::of(self.modifiers);
    }
    Method { body.context = Context::of(self.modifiers); }
    constructor { chain.context = Context::Early; }
    this | superclass { self.errors.extend(blame(self.span, self.context.refusal(self.text))); }

    /// The variable that an expression is, if it is a simple name.
    syn named: Option<ref Variable> on Expr = None;
    /// Whether it stands before a dot, where a name may be that of a class.
    inh is_qualifier: bool on Expr = false;
    syn as_class: Option<ref Class> on Expr = None;
    select | call { object.is_qualifier = true; }
    brackets { forward.is_qualifier = false; }
    variable {
        self.named = self.variable(name.text);
        self.as_class = (self.is_qualifier && self.named.is_none())
            .then(|| self.program->class_named(name.text, false))?;
        let found: Option<ref Variable> = self.named;
        self.errors.extend(blame(self.span, match self.found.map(|it| (it->field, it->class)) {
            None => self.as_class.is_none().then(|| unknown("variable", name.text)),
            Some((Some(it), owner)) if it.is_private() && owner != self.class => Some(private(name.text, owner->id)),
            Some((Some(it), _)) if !it.is_static => self.context.refusal(name.text),
            Some(_) => None,
        }));
    }
    select {
        let is_length: bool = object.type.element().is_some() && name.text == "length";
        let found: Option<ref Variable> = object.type.class()?->field(name.text);
        let member: Option<(Modifiers, ref Class)> = Some((self.found?->field?, self.found?->class));
        self.errors.extend(blame(self.span, match (self.member, object.as_class) {
            (None, _) if self.is_length || object.type.is_unknown() => None,
            (None, Some(class)) if class->in_library => Some(unsupported(format!("`{}.{}`", class->id, name.text))),
            (None, _) => Some(format!("`{}` has no field `{}`", object.type, name.text)),
            (Some((it, owner)), _) if it.is_private() && [Some(self.class), object.type.class()] != [Some(owner); 2] =>
                Some(private(name.text, owner->id)),
            (Some((it, _)), Some(_)) if !it.is_static => Context::Static.refusal(name.text),
            _ => None,
        }));
    }

    /// Whether an assignment stores into it, and the target of the assignment whose value it is a part of.
    inh is_target: bool on Expr = false;
    broadcast target: Target on Expr = Target::NONE;
    assign {
        target.is_target = true;
        value.target = Target { named: target.named, of: target.type, place: target.place };
    }
    /// The variable that is read by its simple name.
    variable { let read: Option<ref Variable> = self.named.filter(|_| !self.is_target); }
    current { let read: Option<ref Variable> = self.target.named; }

    /// The field in whose initialiser it stands.
    broadcast initialised: Option<ref Variable> on Expr = None;
    declarator { value.initialised = self.field.map(|_| self.node); }
    variable | current {
        if let Some((read, own)) = self.read.zip(self.initialised)
            && read >= own && read->class == self.class && read->field.map(Context::of) == Some(self.context)
        {
            self.errors.push(error(self.span, format!("`{}` is read before its declaration is complete", read->id)));
        }
    }
}
