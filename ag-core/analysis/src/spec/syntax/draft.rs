//! A spec as an editor has it, in the middle of being typed.
//!
//! Its Rust is not parsed, only told apart from the declarations. So no slip in it can hide anything else.

use itertools::Itertools;
use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use quote::quote;
use syn::Type;

use super::block::{begins, lines};
use super::dialect::{is_arrow, with_node_types};
use super::facts::Fact;
use super::parse::recover;
use super::pieces::{documented, pieces};
use super::steps::{control, defines};
use crate::spec::name::Name;
use crate::spec::tokens::{assignment, is_group, is_punct, is_word, placed, stream, trees};

#[derive(Default)]
pub struct Draft {
    /// The declarations, and the left sides of the equations. Each right side is `()`.
    pub skeleton: TokenStream,
    /// The types of the attributes and locals.
    pub types: Vec<Type>,
    pub passages: Vec<Passage>,
    /// The values that circular attributes start from.
    pub starts: Vec<Vec<TokenTree>>,
}

/// Rust that sees one `self`, and one set of fields.
pub struct Passage {
    /// The first name of a block's heading, or the first node of a declaration.
    pub heading: Name,
    /// The attribute that it declares, if it is no block.
    pub attribute: Option<Name>,
    pub lines: Vec<Line>,
}

pub enum Line {
    /// `self.a = value` or `field.a = value`; also a local or a default, as an equation of `self`.
    Equation { target: Vec<TokenTree>, value: Vec<TokenTree> },
    /// The tree of a child, or the path of an import, with its type if only one will do.
    Value { ty: Option<TokenStream>, value: Vec<TokenTree> },
    /// The tree after `forward`.
    Forward(Vec<TokenTree>),
    /// `with unit, operation`
    Monoid { target: Vec<TokenTree>, operands: Vec<TokenTree> },
    /// The expressions of a statement for the editor, of which the last may have a parameter: `name: Type`.
    Fact { parameter: Option<TokenStream>, values: Vec<Vec<TokenTree>> },
    /// A contribution, a statement with some, or the beginning of anything.
    Other(Vec<TokenTree>),
}

pub fn draft(tokens: TokenStream) -> Draft {
    let mut draft = Draft::default();
    for piece in pieces(tokens, true) {
        parted(&trees(&piece), begins_declaration).into_iter().for_each(|tokens| draft.declaration(tokens));
    }
    draft
}

impl Draft {
    fn declaration(&mut self, tokens: &[TokenTree]) {
        let (docs, rest) = documented(tokens);
        match rest {
            [TokenTree::Ident(first), others @ .., TokenTree::Group(body)]
                if body.delimiter() == Delimiter::Brace && others.first().is_none_or(|bar| is_punct(bar, '|')) =>
            {
                self.block(first, others, &trees(&body.stream()));
            }
            [word, name, from, ..] if is_word(word, "circular") && is_word(from, "from") => {
                self.skeleton.extend(quote!(#word #name #from ();));
                self.starts.push(without_semicolon(&rest[3..]).to_vec());
            }
            _ if self.attribute(docs, without_semicolon(rest)) => {}
            [.., last] if is_punct(last, ';') || is_group(last, Delimiter::Brace) => {
                self.skeleton.extend(stream(tokens))
            }
            // The `;` keeps one that is unfinished from the next.
            _ => self.skeleton.extend(quote!(#(#tokens)*;)),
        }
    }

    fn block(&mut self, first: &Ident, others: &[TokenTree], body: &[TokenTree]) {
        let mut skeleton = TokenStream::new();
        let lines = lines(body)
            .into_iter()
            .flat_map(|line| parted(line, begins_equation))
            .map(|line| self.line(line, &mut skeleton))
            .collect();
        let heading = unplaced(quote!(#first #(#others)*));
        self.skeleton.extend(quote!(#heading { #skeleton }));
        self.passages.push(Passage { heading: first.into(), attribute: None, lines });
    }

    fn line(&mut self, tokens: &[TokenTree], skeleton: &mut TokenStream) -> Line {
        let (docs, tokens) = documented(without_semicolon(tokens));
        if let Some(fact) = Fact::of(tokens) {
            let ty = if fact.word == "refer" { quote!(&'a str) } else { quote!(usize) };
            let (parameter, value) =
                fact.lookup().map_or((None, fact.value), |(id, body)| (Some(quote!(#id: #ty)), Some(body)));
            let values = [Some(fact.spans()), fact.symbol_kind(), value.map(stream)];
            return Line::Fact { parameter, values: values.iter().flatten().map(trees).collect() };
        }
        let equals = assignment(tokens).filter(|_| control(tokens).is_none());
        let (left, value) = equals.map_or((tokens, &[][..]), |at| (&tokens[..at], &tokens[at + 1..]));
        match left {
            [word, name @ TokenTree::Ident(_), colon, ..] if is_word(word, "let") && is_punct(colon, ':') => {
                let Some((ty, value)) = typed(&tokens[3..]) else { return Line::Other(tokens.to_vec()) };
                skeleton.extend(quote!(#(#docs)* #word #name: #ty = ();));
                self.types.push(ty);
                Line::Equation { target: own(name.clone(), word), value: value.to_vec() }
            }
            [_, tree @ ..] if begins(tokens, "forward") => {
                skeleton.extend(unplaced(quote!(#(#left)*;)));
                Line::Forward(tree.to_vec())
            }
            _ if begins(tokens, "child") || begins(tokens, "import") => {
                skeleton.extend(quote!(#(#docs)* #(#left)* = ();));
                Line::Value { ty: child_type(left), value: value.to_vec() }
            }
            _ if equals.is_some() && !is_word(&tokens[0], "let") => {
                skeleton.extend(unplaced(quote!(#(#left)* = ();)));
                Line::Equation { target: left.to_vec(), value: value.to_vec() }
            }
            _ => Line::Other(tokens.to_vec()),
        }
    }

    /// Whether these tokens declare an attribute.
    fn attribute(&mut self, docs: &[TokenTree], tokens: &[TokenTree]) -> bool {
        let Some(on) = (1..tokens.len()).find(|&at| is_word(&tokens[at], "on") && at > 3) else { return false };
        let ends = |token: &TokenTree| is_punct(token, '=') || is_word(token, "with");
        let (head, tail) =
            tokens.split_at((on + 2..tokens.len()).find(|&at| ends(&tokens[at])).unwrap_or(tokens.len()));
        let Some(declaration) = recover(quote!(#(#head)*;)).attributes.pop() else { return false };
        let own_words = &head[usize::from(is_word(&head[0], "backward"))..];
        let mut target = own(own_words[1].clone(), &head[0]);
        if !declaration.parameters.is_empty() {
            let names = declaration.parameters.iter().map(|(name, _)| name.ident());
            target.extend(quote!((#(#names),*)));
        }
        let (rest, line) = match tail {
            [] => (quote!(), Line::Equation { target, value: trees(&quote!(loop {})) }),
            [equals, value @ ..] if is_punct(equals, '=') => {
                (quote!(= ()), Line::Equation { target, value: value.to_vec() })
            }
            [_, operands @ ..] => (quote!(with(), ()), Line::Monoid { target, operands: operands.to_vec() }),
        };
        let post = own_words
            .get(4)
            .filter(|_| is_word(&own_words[0], "chain"))
            .map(|post| Line::Other(own(post.clone(), &head[0])));
        self.skeleton.extend(quote!(#(#docs)* #(#head)* #rest;));
        self.types.extend(declaration.parameters.into_iter().map(|(_, ty)| ty).chain([declaration.ty]));
        let (heading, lines) = (declaration.nodes[0].clone(), post.into_iter().chain([line]).collect());
        self.passages.push(Passage { heading, attribute: Some(declaration.name), lines });
        true
    }
}

/// A type, and what follows its `=`. The type may have one of its own, as in `dyn Iterator<Item = u8>`.
fn typed(tokens: &[TokenTree]) -> Option<(Type, &[TokenTree])> {
    let mut ends = tokens.iter().positions(|token| is_punct(token, '=')).chain([tokens.len()]);
    ends.find_map(|end| {
        Some((syn::parse2(with_node_types(&tokens[..end])).ok()?, tokens.get(end + 1..).unwrap_or_default()))
    })
}

/// The type of the value in `child c: N = value`. A list takes many.
fn child_type(left: &[TokenTree]) -> Option<TokenStream> {
    let [word, _, _, node @ TokenTree::Ident(_), count @ ..] = left else { return None };
    let tree = with_node_types(&[Ident::new("tree", word.span().resolved_at(Span::call_site())).into(), node.clone()]);
    match count {
        [] => Some(tree),
        [mark] if is_punct(mark, '?') => Some(quote!(::core::option::Option<#tree>)),
        _ => None,
    }
}

/// `self.name`, where `self` has the hygiene of the user's tokens.
fn own(name: TokenTree, keyword: &TokenTree) -> Vec<TokenTree> {
    let this = Ident::new("self", keyword.span());
    trees(&quote!(#this.#name))
}

fn without_semicolon(tokens: &[TokenTree]) -> &[TokenTree] {
    tokens.split_last().filter(|(last, _)| is_punct(last, ';')).map_or(tokens, |(_, rest)| rest)
}

/// What has no `;` yet runs into what follows. This parts them again, and leaves doc comments with the latter.
fn parted(tokens: &[TokenTree], begins: fn(&[TokenTree], &[TokenTree]) -> bool) -> Vec<&[TokenTree]> {
    let first = documented(tokens).0.len();
    let starts = (first + 1..tokens.len()).filter(|&at| begins(&tokens[first..at], &tokens[at..]));
    let starts =
        starts.map(|at| (first + 1..at).find(|&from| documented(&tokens[from..at]).1.is_empty()).unwrap_or(at));
    [0].into_iter()
        .chain(starts)
        .chain([tokens.len()])
        .tuple_windows()
        .map(|(start, end)| &tokens[start..end])
        .collect()
}

fn begins_declaration(before: &[TokenTree], tokens: &[TokenTree]) -> bool {
    let [word, TokenTree::Ident(_), next, ..] = tokens else { return false };
    let is_any = |words: &[&str]| words.iter().any(|it| is_word(word, it));
    is_any(&["syn", "inh", "broadcast", "collect", "gather"]) && is_punct(next, ':')
        || is_any(&["syn", "inh", "broadcast"]) && is_group(next, Delimiter::Parenthesis)
        || is_any(&["chain"]) && is_punct(next, '-') && !before.last().is_some_and(|last| is_word(last, "backward"))
        || is_any(&["backward"]) && is_word(&tokens[1], "chain")
        || is_any(&["circular"]) && is_word(next, "from")
        || is_any(&["node"]) && is_group(next, Delimiter::Brace)
        || is_any(&["aspects", "extends"]) && before.len() <= 2 && ",;:".chars().any(|it| is_punct(next, it))
}

fn begins_equation(before: &[TokenTree], tokens: &[TokenTree]) -> bool {
    let is_target =
        |dot, rest| is_punct(dot, '.') && defines(rest) && !before.last().is_some_and(|bar| is_punct(bar, '|'));
    let is_subject = Fact::of(before).is_some_and(|fact| fact.value.is_none()) || before.len() == 1;
    control(before).is_none()
        && !(is_subject && Fact::of(&[before, tokens].concat()).is_some())
        && match tokens {
            [word, _, colon, ..] if is_word(word, "let") => is_punct(colon, ':'),
            [_, _, next, ..] if begins(tokens, "child") || begins(tokens, "import") => {
                ":=".chars().any(|it| is_punct(next, it))
            }
            [_, _, call, ..] if begins(tokens, "forward") => is_group(call, Delimiter::Parenthesis),
            [word, ..] if is_word(word, "self") && ends_operand(before) => true,
            [TokenTree::Ident(_), index, dot, _, rest @ ..] if is_group(index, Delimiter::Bracket) => {
                is_target(dot, rest)
            }
            [TokenTree::Ident(_), dot, _, rest @ ..] => is_target(dot, rest),
            _ => false,
        }
}

/// Whether `self` cannot go on from these tokens, because they end in a dot or a member.
fn ends_operand(tokens: &[TokenTree]) -> bool {
    let is_selector = |tokens: &[TokenTree]| matches!(tokens, [.., owner, dot] if is_punct(dot, '.') && !is_punct(owner, '.') || is_arrow(tokens, tokens.len() - 2));
    is_selector(tokens) || matches!(tokens, [before @ .., TokenTree::Ident(_)] if is_selector(before))
}

/// Tokens that an editor does not take for the user's, so that each of those has one meaning.
fn unplaced(tokens: TokenStream) -> TokenStream {
    placed(tokens, Span::call_site())
}
