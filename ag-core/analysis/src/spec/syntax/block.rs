//! A block of equations. After an error, reading resumes at the next equation.

use ag_text::ordered::SortedSet;
use proc_macro2::{Ident, TokenTree};
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream, Parser};
use syn::{Token, Type, braced, bracketed, parenthesized, token};

use super::dialect::ty;
use super::expression::expression;
use super::facts::Fact;
use super::pieces::{docs, documented, located, words};
use super::slices::slices;
use super::steps::{conditional_equation, contributes, control, length, sends, step};
use super::template::{TemplateDecl, template};
use super::tree::count;
use crate::spec::model::{Body, Count, Manner, Step};
use crate::spec::name::Name;
use crate::spec::problem::Problem;
use crate::spec::tokens::{assignment, is_punct, is_word, stream, trees};

/// `p | q { … }`
pub struct Block {
    pub productions: Vec<Name>,
    pub statements: Vec<Statement>,
    /// The trees after `forward`, each with that word.
    pub forwards: Vec<(Name, TemplateDecl)>,
    /// `let _ = field.attribute;`
    pub discards: Vec<(Name, Name)>,
    /// The words of the equations that were left out for a syntax error.
    pub doubtful: Vec<String>,
}

pub struct Statement {
    pub target: Target,
    pub attribute: Name,
    /// What the equation calls the attribute's parameters.
    pub arguments: Vec<Ident>,
    pub body: Body<Name>,
    /// Whether it is one of several that a statement was cut into.
    pub is_slice: bool,
}

/// What stands to the left of an equation's attribute.
pub enum Target {
    /// `self.a =`
    Own,
    /// `self.a +=`, `self.a.push` and `self.a.extend`, or a statement in which this is the first for `a`.
    Contribution(Manner),
    /// The same through a reference.
    Sent(Manner),
    /// `declare`, `refer`, `hover` or `hint`.
    Fact,
    /// `child c: N =`
    Child(Name, Count),
    /// `import a =`
    Import(Vec<syn::Attribute>),
    /// `let a: T =`
    Local(Box<Type>, Vec<syn::Attribute>),
    /// `field.a =` and `field[position].a =`
    Field { field: Name, position: Option<Name> },
}

/// Reads a block after its first name. Faulty equations go to `problems`, and the locals that they may declare to `doubtful`.
pub(super) fn block(
    first: Name,
    input: ParseStream,
    problems: &mut Vec<Problem>,
    doubtful: &mut SortedSet<String>,
) -> syn::Result<Block> {
    let mut productions = vec![first];
    while input.parse::<Option<Token![|]>>()?.is_some() {
        productions.push(input.parse()?);
    }
    let body;
    braced!(body in input);
    let (statements, forwards, discards) = Default::default();
    let mut block = Block { productions, statements, forwards, discards, doubtful: Vec::new() };
    for piece in lines(&trees(&body.parse()?)) {
        if let Err(error) = line(piece, &mut block) {
            let words = words(stream(piece));
            let locals = words
                .windows(2)
                .filter(|pair| ["let", "child", "import"].contains(&&*pair[0]))
                .map(|pair| pair[1].clone());
            doubtful.extend(locals);
            problems.push(located(error, piece[piece.len() - 1].span()));
            block.doubtful.extend(words);
        }
    }
    Ok(block)
}

/// Cuts the inside of a block into its equations and statements, well formed or not.
pub(super) fn lines(mut tokens: &[TokenTree]) -> Vec<&[TokenTree]> {
    let mut lines = Vec::new();
    while !tokens.is_empty() {
        let (docs, rest) = documented(tokens);
        let line;
        (line, tokens) = tokens.split_at(docs.len() + length(rest));
        lines.push(line);
    }
    lines
}

fn line(tokens: &[TokenTree], block: &mut Block) -> syn::Result<()> {
    let (comments, tokens) = documented(tokens);
    let docs = docs.parse2(stream(comments))?;
    let is_added = contributes(tokens) && is_punct(&tokens[3], '+');
    if begins(tokens, "forward") {
        block.forwards.push(forward.parse2(stream(tokens))?);
    } else if begins(tokens, "child") || begins(tokens, "import") {
        block.statements.push((|input: ParseStream| derived(input, docs)).parse2(stream(tokens))?);
    } else if let Some(fact) = Fact::of(tokens) {
        block.statements.push(for_editor(&fact, tokens)?);
    } else if control(tokens).is_some() || sends(tokens).is_some() || contributes(tokens) && !is_added {
        block.statements.extend(contributions(tokens)?);
    } else if matches!(tokens, [first, second, ..] if is_word(first, "let") && is_word(second, "_")) {
        let hint = |error: syn::Error| syn::Error::new(error.span(), "expected `let _ = field.attribute;`");
        block.discards.push(discard.parse2(stream(tokens)).map_err(hint)?);
    } else {
        block.statements.push((|input: ParseStream| statement(input, docs)).parse2(stream(tokens))?);
    }
    Ok(())
}

/// Whether a line begins with this word and a name. A field of that name is followed by a dot or a bracket.
pub(super) fn begins(tokens: &[TokenTree], word: &str) -> bool {
    matches!(tokens, [first, TokenTree::Ident(_), ..] if is_word(first, word))
}

fn forward(input: ParseStream) -> syn::Result<(Name, TemplateDecl)> {
    let forward = (input.parse()?, template(input)?);
    input.parse::<Token![;]>().map(|_| forward)
}

/// `child c: N = …;` or `import a = …;`
fn derived(input: ParseStream, docs: Vec<syn::Attribute>) -> syn::Result<Statement> {
    let (word, attribute): (Name, Name) = (input.parse()?, input.parse()?);
    let target = match word.as_ref() {
        "import" => Target::Import(docs),
        _ if input.parse::<Option<Token![:]>>()?.is_some() => Target::Child(input.parse()?, count(input)?),
        _ => return Err(input.error(format!("a child needs its node: `child {attribute}: Node = …;`"))),
    };
    input.parse::<Token![=]>()?;
    let body = Body::Expression(expression(input)?);
    input.parse::<Token![;]>()?;
    Ok(Statement { target, attribute, arguments: Vec::new(), body, is_slice: false })
}

fn for_editor(fact: &Fact, tokens: &[TokenTree]) -> syn::Result<Statement> {
    let (last, rest) = (&tokens[tokens.len() - 1], &tokens[..tokens.len() - 1]);
    let whole = Fact::of(rest).filter(|_| is_punct(last, ';'));
    let body = Body::Expression(whole.ok_or_else(|| syn::Error::new(last.span(), "expected `;`"))?.call()?);
    Ok(Statement { target: Target::Fact, attribute: fact.name(), arguments: Vec::new(), body, is_slice: false })
}

/// One statement for each attribute that this one contributes to.
fn contributions(tokens: &[TokenTree]) -> syn::Result<Vec<Statement>> {
    let whole = step(tokens)?;
    let slices = slices(&whole);
    if let (Some(word), []) = (control(tokens), &slices[..]) {
        let defines = |step: &&Step<Name>| matches!(step, Step::Plain(it) if is_equation(&trees(it)));
        let message = match whole.descendants().iter().any(defines) {
            true => conditional_equation("field.a"),
            false => format!("this `{word}` contributes nothing; put `self.a.push(item);` or the like under it"),
        };
        return Err(syn::Error::new(tokens[0].span(), message));
    }
    let is_slice = slices.len() > 1;
    let statements = slices.into_iter().map(|(first, slice)| Statement {
        target: if first.through.is_some() { Target::Sent(first.manner) } else { Target::Contribution(first.manner) },
        arguments: Vec::new(),
        attribute: first.receiver.clone(),
        body: Body::Statement(slice),
        is_slice,
    });
    Ok(statements.collect())
}

fn is_equation(tokens: &[TokenTree]) -> bool {
    assignment(tokens).is_some_and(|at| at >= 3 && is_punct(&tokens[at - 2], '.'))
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

fn statement(input: ParseStream, docs: Vec<syn::Attribute>) -> syn::Result<Statement> {
    let (mut target, attribute) = if input.parse::<Option<Token![let]>>()?.is_some() {
        let name: Name = input.parse()?;
        if input.parse::<Option<Token![:]>>()?.is_none() {
            let message = match input.peek(token::Paren) {
                true => format!("a local attribute takes no parameters; declare `syn {name}(…): Type on Node;`"),
                false => format!("a local attribute needs a type: `let {name}: Type = …;`"),
            };
            return Err(syn::Error::new(name.span, message));
        }
        (Target::Local(Box::new(ty(input)?), docs), name)
    } else {
        let target = owner(input)?;
        if input.parse::<Option<Token![.]>>()?.is_none() {
            return Err(input.error("expected an equation, such as `self.a = …;` or `field.a = …;`"));
        }
        (target, input.parse()?)
    };
    let arguments = if input.peek(token::Paren) { arguments(input)? } else { Vec::new() };
    if matches!(target, Target::Field { .. }) && input.peek(Token![.]) {
        return Err(input.error("expected `=`; `push` and `extend` add only to a `collect` attribute of `self`"));
    } else if !input.peek(Token![+=]) {
        input.parse::<Token![=]>()?;
    } else if matches!(target, Target::Own) {
        input.parse::<Token![+=]>()?;
        target = Target::Contribution(Manner::Add);
    } else {
        return Err(input.error("`+=` adds only to a `collect` attribute of `self`"));
    }
    let body = Body::Expression(expression(input)?);
    input.parse::<Token![;]>()?;
    Ok(Statement { target, attribute, arguments, body, is_slice: false })
}

fn arguments(input: ParseStream) -> syn::Result<Vec<Ident>> {
    let list;
    let parentheses = parenthesized!(list in input);
    let hint = |span| syn::Error::new(span, "expected a name for each parameter; the equation holds for all arguments");
    let names = list.parse_terminated(Ident::parse_any, Token![,]).map_err(|error| hint(error.span()))?;
    let is_keyword = |name: &&Ident| *name != "_" && Name::from(*name).is_keyword() && name.unraw() == **name;
    match names.iter().find(is_keyword) {
        Some(keyword) => Err(hint(keyword.span())),
        None if names.is_empty() => Err(hint(parentheses.span.join())),
        None => Ok(names.into_iter().collect()),
    }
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
