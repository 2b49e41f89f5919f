//! Which method or constructor a call means.

use itertools::Itertools;

use super::names::{Context, private};
use super::{Type, blame, cst, error};
use crate::foreign::{is_final, unsupported};

/// `Err(None)` is the sequel of another error.
pub(super) type Choice = Result<cst::refs::Method, Option<String>>;

pub(super) fn spell(name: &str, types: &[Type]) -> String {
    format!("{name}({})", types.iter().join(", "))
}

ag_macros::aspect! {
    /// Whether a method takes these arguments.
    syn takes(arguments: Vec<Type>): bool on Method = self.signature.len() == arguments.len()
        && arguments.iter().zip(&self.signature).all(|(&from, &to)| self.program->widens(from, to));
    /// Whether the subset has it.
    syn exists: bool on Method = true;
    method { self.exists = body.is_some() || self.modifiers.is_native || !self.class->in_library; }

    /// Whether it would take them if primitive values were boxed.
    syn boxes(arguments: Vec<Type>): bool on Method = self.takes(arguments.iter().zip(&self.signature)
        .map(|(&from, &to)| if from.is_primitive() && to == self.program->object { to } else { from })
        .chain(arguments.iter().copied().skip(self.signature.len())).collect());

    /// The most specific method of this name, or constructor, that takes the arguments and that `caller` can see.
    syn choose(id: Option<&'a str>, arguments: Vec<Type>, caller: ref Class): Choice on Class = {
        let all = id.map_or_else(|| self.constructors.clone(), |id| self.methods_named(id));
        let (seen, hidden): (Vec<_>, Vec<_>) = all.iter().copied().filter(|it| it->takes(arguments.clone()))
            .partition(|it| !it->modifiers.is_private() || [caller, self.node] == [it->class; 2]);
        let call = || spell(id.unwrap_or(self.id), &arguments);
        let is_foreign = self.in_library && self.parent.is_some() && (all.is_empty() || id.is_none());
        match seen.iter().find(|it| seen.iter().all(|other| other->takes(it->signature.clone()))) {
            _ if arguments.iter().any(|it| it.is_unknown()) && seen.len() != 1 => Err(None),
            Some(&best) if best->exists => Ok(best),
            Some(it) => Err(Some(unsupported(format!("`{}.{}`", it->class->id, spell(it->id, &it->signature))))),
            None => Err(Some(match hidden.first() {
                _ if seen.len() > 1 => format!("the call `{}` is ambiguous", call()),
                Some(hidden) => private(&call(), hidden->class->id),
                None if all.iter().any(|it| it->boxes(arguments.clone())) => unsupported("boxing"),
                None if is_foreign || id.is_some_and(is_final) => unsupported(format!("`{}.{}`", self.id, call())),
                None => format!("`{}` has no {} `{}`", self.id, id.map_or("constructor", |_| "method"), call()),
            })),
        }
    };

    syn callee: Option<ref Method> on Expr = None;
    group invocation = call | own_call | chained | new_object;
    invocation {
        let types: Vec<Type> = arguments.type.copied().collect();
        self.callee = self.choice.as_ref().ok().copied();
        self.errors.extend(blame(self.span, self.choice.clone().err().flatten()));
    }
    call {
        let choice: Choice = match if object.type.rank > 0 { self.program->object } else { object.type }.class() {
            Some(class) => class->choose(Some(name.text), self.types.clone(), self.class),
            None => Err((!object.type.is_unknown()).then(|| format!("`{}` has no methods", object.type))),
        };
        if object.as_class.is_some() && !self.callee?->modifiers.is_static {
            self.errors.extend(blame(self.span, Context::Static.refusal(name.text)));
        }
    }
    own_call {
        let choice: Choice = self.class->choose(Some(name.text), self.types.clone(), self.class);
        if !self.callee?->modifiers.is_static { self.errors.extend(blame(self.span, self.context.refusal(name.text))); }
    }
    new_object {
        let choice: Choice = match type.meaning.class() {
            Some(class) => class->choose(None, self.types.clone(), self.class),
            None => Err((!type.meaning.is_unknown()).then(|| format!("`{}` is not a class", type.meaning))),
        };
    }
    chained {
        let choice: Choice = match if receiver.text == Some("this") { Some(self.class) } else { self.class->parent } {
            _ if self.context != Context::Early =>
                Err(Some("only the first statement of a constructor can call another".into())),
            class => class.ok_or(None)?->choose(None, self.types.clone(), self.class),
        };
    }

    /// Of the constructors that this one reaches by `this(…)`, the first in the program.
    syn first_reached: Option<ref Method> on Method = None;
    circular first_reached from None;
    constructor {
        let delegate: Option<ref Method> = chain.callee.filter(|it| it->class == self.class);
        self.first_reached = self.delegate.map(|it| it->first_reached.map_or(it, |other| other.min(it)));
        if self.first_reached? == self.node { self.errors.push(error(self.span, "this constructor calls itself")); }
    }
}
