//! The errors for what is not a read, each with what to write in its place.

use proc_macro2::{Delimiter, Group, TokenTree};

use crate::spec::model::{Access, Attribute, AttributeId, Count, FieldId, Kind, Occurrence, Production, Read, Spec};
use crate::spec::name::Name;
use crate::spec::problem::{Place, Problem};
use crate::spec::syntax::conditional_equation;
use crate::spec::tokens::{assigns, begins_with, in_closure_head, is_group, is_punct, is_word, selects, trees};

/// A read of a field that would do as an example: its first synthesised attribute, or else its text.
fn example(spec: &Spec, production: &Production, field: FieldId) -> String {
    let field = &production.fields[field];
    let is_plain = |&id: &AttributeId| matches!(spec.attributes[id].kind, Kind::Syn);
    let attribute = field.node.and_then(|node| spec.synthesised(node).find(is_plain));
    format!("{}.{}", field.name, attribute.map_or("text", |id| spec.attributes[id].name.as_ref()))
}

/// `self` or a field stands between these tokens without an attribute.
pub(super) fn not_a_value(
    spec: &Spec,
    production: &Production,
    owner: &Name,
    field: Option<FieldId>,
    before: &[TokenTree],
    after: &[TokenTree],
) -> Problem {
    let Some(field) = field else {
        let problem = Problem::new(owner.span, "`self` is not a value; read one of its attributes");
        return if begins_with(after, ['-', '>']) {
            problem.help("`->` follows a reference; write a dot")
        } else {
            problem
        };
    };
    let (read, count) = (example(spec, production, field), production.fields[field].count);
    let last = before.iter().rev().find(|token| !is_punct(token, '&'));
    let is_bound =
        in_closure_head(before) || last.is_some_and(|last| ["let", "mut", "for"].iter().any(|it| is_word(last, it)));
    match count {
        _ if begins_with(after, ['-', '>']) => {
            Problem::new(owner.span, format!("`{owner}` is a field of `{}`, and not a reference", production.name))
                .help(format!("read its attributes with a dot, as in `{read}`; a variable needs another name"))
        }
        Count::Many if after.first().is_some_and(|index| is_group(index, Delimiter::Bracket)) => Problem::new(
            owner.span,
            format!("an element of `{owner}` is not a value"),
        )
        .help(format!("read an attribute of it, such as `{}`", read.replacen('.', &format!("{}.", after[0]), 1))),
        Count::Many if !is_bound => {
            let usage = if last.is_some_and(|last| is_word(last, "in")) { format!("for x in {read}") } else { read };
            whole_field(production, field, owner)
                .help(format!("each of its attributes is an iterator: write `{usage}`"))
        }
        Count::Optional if !is_bound && last.is_some_and(|last| is_punct(last, '=') || is_word(last, "match")) => {
            whole_field(production, field, owner)
                .help(format!("each of its attributes is an `Option`: write `{read}`, or test `{owner}.is_some()`"))
        }
        _ => Problem::new(
            owner.span,
            format!("`{owner}` is a field of `{}`, so it cannot be a Rust variable", production.name),
        )
        .note(Place::Spec(production.fields[field].name.span), "the field is declared here")
        .help(format!("rename the variable, or read an attribute of the field, such as `{owner}.text`")),
    }
}

fn whole_field(production: &Production, field: FieldId, at: &Name) -> Problem {
    let field = &production.fields[field];
    let kind = if field.count == Count::Many { "a list" } else { "an optional" };
    Problem::new(at.span, format!("`{}` is {kind} field of `{}`, and not a Rust value", field.name, production.name))
}

/// `items.map(…)`, where `map` is no attribute.
pub(super) fn method_of_field(
    spec: &Spec,
    production: &Production,
    field: Option<FieldId>,
    method: &Name,
    after: &[TokenTree],
) -> Option<Problem> {
    let call = after.first().filter(|next| is_group(next, Delimiter::Parenthesis) || begins_with(after, [':', ':']))?;
    let field = field?;
    let is_list = production.fields[field].count == Count::Many;
    let arguments = if matches!(call, TokenTree::Group(group) if group.stream().is_empty()) { "()" } else { "(…)" };
    let usage = match method.as_ref() {
        "iter" | "into_iter" if is_list => String::new(),
        "as_ref" if !is_list => String::new(),
        "first" if is_list => ".next()".to_owned(),
        "get" if is_list => ".nth(…)".to_owned(),
        _ => format!(".{method}{arguments}"),
    };
    let (kind, read) = (if is_list { "an iterator" } else { "an `Option`" }, example(spec, production, field));
    let problem = whole_field(production, field, method).unless_doubtful(method);
    Some(problem.help(format!("each of its attributes is {kind}: write `{read}{usage}`")))
}

pub(super) fn check_index(spec: &Spec, production: &Production, field: FieldId, index: &Group) -> Result<(), Problem> {
    let (name, tokens) = (&production.fields[field].name, trees(&index.stream()));
    let (message, rest) = if production.fields[field].count != Count::Many {
        (format!("`{name}` is not a list, so it has no positions"), "")
    } else if tokens.is_empty() || (0..tokens.len()).any(|at| begins_with(&tokens[at..], ['.', '.'])) {
        (format!("`{name}[…]` takes one position"), ".skip(from).take(count)")
    } else {
        return Ok(());
    };
    Err(Problem::new(index.span(), message).help(format!("write `{}{rest}`", example(spec, production, field))))
}

pub(super) fn not_called(attribute: &Attribute, owner: &Name, name: &Name) -> Problem {
    Problem::new(name.span, format!("`{name}` has parameters"))
        .note(Place::Spec(attribute.name.span), "declared here")
        .help(format!("call it: `{owner}.{name}{}`", attribute.parameter_list()))
}

/// The same as [`check_unchanged`], after `->name`.
pub(super) fn check_remote_unchanged(spec: &Spec, name: &Name, after: &[TokenTree]) -> Result<(), Problem> {
    let is_gathered = spec.remotes.iter().any(|remote| remote.name == name.text && remote.access == Access::Send);
    let is_pushed = selects(after) && after.get(1).is_some_and(|it| is_word(it, "push") || is_word(it, "extend"));
    if is_gathered && (is_pushed || begins_with(after, ['+', '='])) {
        Err(misplaced_contribution(name))
    } else if assigns(after) {
        Err(Problem::new(name.span, format!("`{name}` cannot be defined through a reference"))
            .help(format!("declare `gather {name}: …`, and contribute to it: `->{name}.push(item);`")))
    } else {
        Ok(())
    }
}

fn misplaced_contribution(name: &Name) -> Problem {
    Problem::new(name.span, "a contribution cannot stand inside an expression or a closure")
        .help("write it as a statement of the block, or under its `if`, `for` or `match`")
}

/// Refuses an equation or a contribution that stands where only a read can.
pub(super) fn check_unchanged(
    spec: &Spec,
    read: Read,
    owner: &Name,
    name: &Name,
    after: &[TokenTree],
    is_statement: bool,
) -> Result<(), Problem> {
    if assigns(after) && read.occurrence().is_some() {
        return Err(Problem::new(name.span, conditional_equation(&format!("{owner}.{name}"))));
    }
    // In an expression, `push` may be a method of a persistent collection.
    let is_pushed =
        is_statement && selects(after) && after.get(1).is_some_and(|it| is_word(it, "push") || is_word(it, "extend"));
    match read {
        Read::One(Occurrence::Own(id))
            if matches!(spec.attributes[id].kind, Kind::Collect { .. })
                && (is_pushed || begins_with(after, ['+', '='])) =>
        {
            Err(misplaced_contribution(name))
        }
        _ => Ok(()),
    }
}
