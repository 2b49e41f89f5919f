//! A block of equations. After an error, reading resumes at the next equation.

use std::collections::BTreeSet;

use proc_macro2::TokenStream;
use syn::parse::{Parse, ParseStream, Parser};
use syn::{Token, Type, braced, bracketed, token};

use super::expression::expression;
use super::pieces::{docs, last_span, located, pieces, words};
use crate::spec::name::Name;
use crate::spec::problem::Problem;

/// `p | q { … }`
pub struct Block {
    pub productions: Vec<Name>,
    pub statements: Vec<Statement>,
    /// `let _ = field.attribute;`
    pub discards: Vec<(Name, Name)>,
    /// The words of the equations that were left out for a syntax error.
    pub doubtful: Vec<String>,
}

pub struct Statement {
    pub target: Target,
    pub attribute: Name,
    pub expression: TokenStream,
}

/// What stands to the left of an equation's attribute.
pub enum Target {
    /// `self.a =`
    Own,
    /// `self.a +=`
    Contribution,
    /// `let a: T =`
    Local(Box<Type>),
    /// `field.a =` and `field[position].a =`
    Field { field: Name, position: Option<Name> },
}

/// Reads a block after its first name. Faulty equations go to `problems`, and the locals that they may declare to `doubtful`.
pub(super) fn block(
    first: Name,
    input: ParseStream,
    problems: &mut Vec<Problem>,
    doubtful: &mut BTreeSet<String>,
) -> syn::Result<Block> {
    let mut productions = vec![first];
    while input.parse::<Option<Token![|]>>()?.is_some() {
        productions.push(input.parse()?);
    }
    let body;
    braced!(body in input);
    let mut block = Block { productions, statements: Vec::new(), discards: Vec::new(), doubtful: Vec::new() };
    for piece in pieces(body.parse()?, false) {
        let end = last_span(&piece);
        match (|input: ParseStream| line(input, &mut block)).parse2(piece.clone()) {
            Ok(()) => {}
            Err(error) => {
                let words = words(piece);
                let locals = words.windows(2).filter(|pair| pair[0] == "let").map(|pair| pair[1].clone());
                doubtful.extend(locals);
                problems.push(located(error, end));
                block.doubtful.extend(words);
            }
        }
    }
    Ok(block)
}

fn line(input: ParseStream, block: &mut Block) -> syn::Result<()> {
    docs(input)?;
    if input.peek(Token![let]) && input.peek2(Token![_]) {
        let hint = |error: syn::Error| syn::Error::new(error.span(), "expected `let _ = field.attribute;`");
        block.discards.push(discard(input).map_err(hint)?);
    } else {
        block.statements.push(statement(input)?);
    }
    Ok(())
}

fn discard(input: ParseStream) -> syn::Result<(Name, Name)> {
    input.parse::<Token![let]>()?;
    input.parse::<Token![_]>()?;
    input.parse::<Token![=]>()?;
    let field = input.parse()?;
    input.parse::<Token![.]>()?;
    let attribute = input.parse()?;
    input.parse::<Token![;]>()?;
    Ok((field, attribute))
}

fn statement(input: ParseStream) -> syn::Result<Statement> {
    let (mut target, attribute) = if input.parse::<Option<Token![let]>>()?.is_some() {
        let name: Name = input.parse()?;
        if input.parse::<Option<Token![:]>>()?.is_none() {
            return Err(syn::Error::new(name.span, format!("a local attribute needs a type: `let {name}: Type = …;`")));
        }
        (Target::Local(input.parse()?), name)
    } else {
        let target = owner(input)?;
        if input.parse::<Option<Token![.]>>()?.is_none() {
            return Err(input.error("expected an equation, such as `self.a = …;` or `field.a = …;`"));
        }
        (target, input.parse()?)
    };
    if !input.peek(Token![+=]) {
        input.parse::<Token![=]>()?;
    } else if matches!(target, Target::Own) {
        input.parse::<Token![+=]>()?;
        target = Target::Contribution;
    } else {
        return Err(input.error("`+=` adds only to a `collect` attribute of `self`"));
    }
    let expression = expression(input)?;
    input.parse::<Token![;]>()?;
    Ok(Statement { target, attribute, expression })
}

fn owner(input: ParseStream) -> syn::Result<Target> {
    if input.parse::<Option<Token![self]>>()?.is_some() {
        return Ok(Target::Own);
    }
    let field = input.parse()?;
    let mut position = None;
    if input.peek(token::Bracket) {
        let inside;
        bracketed!(inside in input);
        position = Some(Name::parse(&inside).map_err(|error| {
            syn::Error::new(error.span(), "expected a name for the position; the equation holds for every element")
        })?);
    }
    Ok(Target::Field { field, position })
}
