//! The declarations of the tree: start nodes, nodes with their productions, and operator tables.

use proc_macro2::Ident;
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::punctuated::Punctuated;
use syn::{LitStr, Token, braced, parenthesized, token};

use super::pieces::docs;
use crate::spec::name::{Name, is_unusable};
use ag_text::signature::{Count, Fixity};

/// `Program`, or `Program in file`
pub struct StartDecl {
    pub node: Name,
    pub rule: Option<Name>,
}

pub struct NodeDecl {
    pub name: Name,
    pub productions: Vec<ProductionDecl>,
}

/// `name(…)`, `name = rule(…)` or `name in rule(…)`
pub struct ProductionDecl {
    pub name: Name,
    pub rule: Name,
    pub is_group: bool,
    /// The strings among the fields of a group.
    pub literals: Vec<String>,
    pub fields: Vec<FieldDecl>,
    /// Whether the fields end with `..`.
    pub is_open: bool,
}

pub struct FieldDecl {
    pub name: Name,
    pub ty: Name,
    pub count: Count,
}

pub struct OperatorsDecl {
    pub rule: Name,
    /// Loosest first.
    pub levels: Vec<(Fixity, Vec<OperatorDecl>)>,
}

/// `add`, or `binary("+", "-")`
pub struct OperatorDecl {
    pub production: Name,
    pub texts: Vec<Name>,
}

/// The name of a pest rule. It never becomes a Rust name, so even `self` will do.
fn rule(input: ParseStream) -> syn::Result<Name> {
    let word = input.call(Ident::parse_any).map_err(|error| syn::Error::new(error.span(), "expected a name"))?;
    Ok(Name::from(&word))
}

/// One or more, with commas between them.
pub(super) fn several<T>(input: ParseStream, one: fn(ParseStream) -> syn::Result<T>) -> syn::Result<Vec<T>> {
    Ok(Punctuated::<T, Token![,]>::parse_separated_nonempty_with(input, one)?.into_iter().collect())
}

pub(super) fn rules(input: ParseStream) -> syn::Result<Vec<Name>> {
    several(input, rule)
}

pub(super) fn start(input: ParseStream) -> syn::Result<StartDecl> {
    let node = input.parse()?;
    Ok(StartDecl { node, rule: input.parse::<Option<Token![in]>>()?.map(|_| rule(input)).transpose()? })
}

pub(super) fn node(input: ParseStream) -> syn::Result<NodeDecl> {
    let name = input.parse()?;
    let body;
    braced!(body in input);
    Ok(NodeDecl { name, productions: body.parse_terminated(production, Token![,])?.into_iter().collect() })
}

fn production(input: ParseStream) -> syn::Result<ProductionDecl> {
    docs(input)?;
    if let Some(word) = rule(&input.fork()).ok().filter(|word| is_unusable(&word.text)) {
        return Err(input.error(format!("`{word}` cannot be used as a name; write `other = {word}`")));
    }
    let name: Name = input.parse()?;
    let is_group = input.parse::<Option<Token![in]>>()?.is_some();
    let rule = if is_group || input.parse::<Option<Token![=]>>()?.is_some() { rule(input)? } else { name.clone() };
    let mut production =
        ProductionDecl { name, rule, is_group, literals: Vec::new(), fields: Vec::new(), is_open: false };
    if input.peek(token::Paren) {
        let list;
        parenthesized!(list in input);
        while !list.is_empty() {
            if production.is_open {
                return Err(list.error("`..` must come after the last field"));
            }
            production.is_open = list.parse::<Option<Token![..]>>()?.is_some();
            match list.peek(LitStr) {
                _ if production.is_open => {}
                true if is_group => production.literals.push(list.parse::<LitStr>()?.value()),
                true => return Err(list.error("a literal picks a part of a rule, as in `name in rule(\"if\", …)`")),
                false => production.fields.push(field(&list)?),
            }
            if !list.is_empty() {
                list.parse::<Token![,]>()?;
            }
        }
    }
    Ok(production)
}

fn field(input: ParseStream) -> syn::Result<FieldDecl> {
    docs(input)?;
    let name: Name = input.parse()?;
    input.parse::<Token![:]>()?;
    if input.peek(token::Paren) {
        let remedy = format!("write `{name}: Entry*`, and declare `node Entry {{ entry in RULE(…) }}`");
        return Err(input.error(format!("a group is a production of its own: {remedy}")));
    }
    let ty = rule(input)?;
    Ok(FieldDecl { name, ty, count: count(input)? })
}

/// What follows a field's type.
pub(super) fn count(input: ParseStream) -> syn::Result<Count> {
    Ok(if input.parse::<Option<Token![?]>>()?.is_some() {
        Count::Optional
    } else if input.parse::<Option<Token![*]>>()?.is_some() {
        Count::Many
    } else if input.peek(Token![+]) {
        return Err(input.error("a list is written with `*`, also where the grammar has `+`"));
    } else {
        Count::One
    })
}

pub(super) fn operators(input: ParseStream) -> syn::Result<OperatorsDecl> {
    let rule = rule(input)?;
    let body;
    braced!(body in input);
    let mut levels = Vec::new();
    while !body.is_empty() {
        docs(&body)?;
        let word: Name = body.parse()?;
        let fixity = match word.text.as_str() {
            "left" => Fixity::Left,
            "right" => Fixity::Right,
            "nonassoc" => Fixity::Nonassoc,
            "prefix" => Fixity::Prefix,
            "postfix" => Fixity::Postfix,
            _ => return Err(syn::Error::new(word.span, "expected `left`, `right`, `nonassoc`, `prefix` or `postfix`")),
        };
        levels.push((fixity, several(&body, operator)?));
        body.parse::<Token![;]>()?;
    }
    Ok(OperatorsDecl { rule, levels })
}

fn operator(input: ParseStream) -> syn::Result<OperatorDecl> {
    if input.peek(LitStr) {
        return Err(input.error("texts follow their production, as in `binary(\"+\", \"-\")`"));
    }
    let (production, mut texts) = (input.parse()?, Vec::new());
    if input.peek(token::Paren) {
        let list;
        parenthesized!(list in input);
        texts =
            several(&list, |input| input.parse().map(|text: LitStr| Name { text: text.value(), span: text.span() }))?;
    }
    Ok(OperatorDecl { production, texts })
}
