//! Equations as they are written, as Rust over the views of their nodes.
//!
//! To complete a word, an editor expands the text with and without a marker in that word, and expects both
//! expansions to agree up to there. So nothing that is emitted before a token may depend on that token's spelling.

use itertools::Itertools;
use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote};

use super::dialect::{FOLLOW, plain};
use super::headings::{Field, Heading, Headings};
use super::views::module;
use crate::spec::name::Name;
use crate::spec::syntax::{Draft, Line, Passage, with_raw_names};
use crate::spec::tokens::{
    begins_with, grouped, is_group, is_joint, is_macro, is_punct, is_word, placed, selects, stream, trees,
};

/// `grammar` is the path from the module of this draft to that of its grammar.
pub fn equations(draft: &Draft, headings: &Headings, grammar: &TokenStream) -> TokenStream {
    let (module, runtime) = (module(), &quote!(::ag_core::__private::editor));
    let views = &quote!(#grammar::#module);
    let passages = draft.passages.iter().filter_map(|passage| {
        let (heading, place) = (headings.get(passage)?, passage.heading.span);
        Some(Writer { headings, heading, place, views, runtime }.passage(passage))
    });
    let starts = draft.starts.iter().map(|start| plain(start, headings, views));
    quote! {
        #[allow(unused_imports)]
        use #runtime::{List as _, Reference as _};
        #(#passages)*
        #(const _: fn() = || { let _ = #starts; };)*
    }
}

struct Writer<'e> {
    headings: &'e Headings,
    heading: &'e Heading,
    /// A token of the user's. What the user's tokens refer to needs the same hygiene.
    place: Span,
    views: &'e TokenStream,
    runtime: &'e TokenStream,
}

impl Writer<'_> {
    fn passage(&self, passage: &Passage) -> TokenStream {
        let (Self { views, runtime, .. }, own) = (self, &self.heading.own);
        let fields = self.heading.fields.iter().map(|Field { name, ty, is_list, .. }| {
            let (span, borrow) = (name.span().resolved_at(self.place), is_list.then(|| quote!(&)));
            placed(quote!(let #name: #borrow #views::#ty<'a> = #runtime::any();), span)
        });
        let (this, lines) = (Ident::new("self", self.place), passage.lines.iter().map(|line| self.line(line)));
        quote! {
            #[allow(unused, nonstandard_style)]
            impl<'a> #runtime::Block for #views::#own<'a> {
                fn equations(#this) { #(#fields)* #({ #lines })* }
            }
        }
    }

    /// Each is a closure, because `return` and `?` end it.
    fn line(&self, line: &Line) -> TokenStream {
        let runtime = self.runtime;
        match line {
            Line::Equation { target, value } => {
                let (target, parameters) = parameters(target);
                let ((position, target), value) = (self.target(target), self.value(value));
                let unknown: Vec<_> = (0..parameters.len()).map(|at| format_ident!("__ag_argument_{at}")).collect();
                let call = (!unknown.is_empty()).then(|| quote!((#(#unknown),*)));
                quote! {
                    #position #(let #unknown = #runtime::any();)*
                    #runtime::define(&#target #call, || { #(let #parameters = #unknown;)* #value });
                }
            }
            Line::Value { ty, value } => {
                let (ty, value) = (ty.as_ref().map(|ty| quote!(::<#ty>)), self.value(value));
                quote!(#runtime::define(&#runtime::any #ty(), || { #value });)
            }
            Line::Forward(tree) => self.forwarded(tree),
            Line::Monoid { target, operands } => {
                let (target, operands) = (code(target), code(operands));
                quote!(#runtime::monoid(&#target, #operands);)
            }
            Line::Fact { parameter, values } => {
                let (parameter, values) = (parameter.iter(), values.iter().map(|value| self.value(value)));
                quote!(#(let #parameter = #runtime::any();)* #(|| { let _ = &(#values); };)*)
            }
            Line::Other(tokens) => {
                let statement = self.statements(&trees(&self.value(tokens)));
                quote!(|| { #statement; };)
            }
        }
    }

    fn value(&self, tokens: &[TokenTree]) -> TokenStream {
        self.reads(&with_raw_names(plain(tokens, self.headings, self.views)), false)
    }

    /// A mention of each field and each production in the tree.
    fn forwarded(&self, tree: &[TokenTree]) -> TokenStream {
        let views = self.views;
        let mention = |(at, token): (usize, &TokenTree)| match token {
            TokenTree::Group(group) => self.forwarded(&trees(&group.stream())),
            TokenTree::Ident(word) => {
                let is_call = tree.get(at + 1).is_some_and(|next| is_group(next, Delimiter::Parenthesis));
                let name = Name::from(word).ident();
                if self.heading.field(word).is_some() && !is_call {
                    quote!(&#name;)
                } else {
                    quote!(#views::new::#name;)
                }
            }
            _ => TokenStream::new(),
        };
        tree.iter().enumerate().map(mention).collect()
    }

    /// The binding of a position, and the attribute of one element: `items.a = …` defines that, and not the list of all.
    fn target(&self, target: &[TokenTree]) -> (Option<TokenStream>, TokenStream) {
        let (Self { views, runtime, .. }, target) = (self, trees(&code(target)));
        let [TokenTree::Ident(owner), rest @ ..] = &target[..] else { return (None, stream(&target)) };
        let Some(Field { element, .. }) = self.heading.field(owner) else {
            return (None, quote!((&#owner,).0 #(#rest)*));
        };
        let (position, member) = match rest {
            [TokenTree::Group(index), member @ ..] => (Some(index.stream()), member),
            _ => (None, rest),
        };
        let (field, position) = (Name::from(owner).ident(), position.map(|position| quote!(let #position: usize = 0;)));
        (position, quote!((&#field, #runtime::any::<#views::#element<'a>>()).1 #(#member)*))
    }

    /// Gives the name of a field the meaning that it has in a spec, where that is not a variable's.
    fn reads(&self, tokens: &TokenStream, in_macro: bool) -> TokenStream {
        let tokens = trees(tokens);
        let field = |at: usize| match &tokens[..=at] {
            [.., last, _] if is_punct(last, '.') && !(at > 1 && is_punct(&tokens[at - 2], '.')) => None,
            [.., first, second, _] if is_joint(first, ':') && is_punct(second, ':') => None,
            [.., TokenTree::Ident(word)] if !Name::from(word).is_keyword() || word.to_string().starts_with("r#") => {
                self.heading.field(word)
            }
            _ => None,
        };
        let is_list = |at: usize| field(at).is_some_and(|field| field.is_list);
        let rewrite = |(at, token): (usize, &TokenTree)| match (token, &tokens[at + 1..]) {
            (TokenTree::Group(group), _) => {
                let is_index = group.delimiter() == Delimiter::Bracket && at > 0 && is_list(at - 1);
                let delimiter = if is_index { Delimiter::Parenthesis } else { group.delimiter() };
                let group =
                    grouped(delimiter, self.reads(&group.stream(), in_macro || is_macro(&tokens[..at])), group.span());
                if is_index { quote!(.__at #group) } else { group.into() }
            }
            // A macro that is given half an expression expands to nothing in which to complete it.
            (_, after) if in_macro && is_unfinished(&tokens[..=at], after) => {
                let name = Ident::new("unfinished", token.span().resolved_at(Span::call_site()));
                quote!(#token #name)
            }
            (_, after) if selects(after) && is_list(at) => quote!(#token.__all()),
            (_, [call, ..]) if is_group(call, Delimiter::Parenthesis) && field(at).is_some() => quote!(self::#token),
            _ => token.to_token_stream(),
        };
        tokens.iter().enumerate().map(rewrite).collect()
    }

    /// Gives the contributions among these statements the meaning that they have in a spec.
    fn statements(&self, tokens: &[TokenTree]) -> TokenStream {
        let (runtime, mut written, mut at) = (self.runtime, TokenStream::new(), 0);
        while let Some(token) = tokens.get(at) {
            let begins = tokens[..at].last().is_none_or(|last| {
                is_punct(last, ';')
                    || is_group(last, Delimiter::Brace)
                    || at > 1 && begins_with(&tokens[at - 2..], ['=', '>'])
            });
            let end = if begins { receiver(&tokens[at..]) } else { None };
            let (attribute, rest) = end.and_then(|end| tokens[at..].split_at_checked(end)).unwrap_or_default();
            let (end, attribute) = (attribute.len(), stream(attribute));
            let (length, code) = match (token, rest) {
                _ if begins_with(rest, ['+', '=']) => (end + 2, quote!(*#runtime::whole(&#attribute) =)),
                (_, [_, method, ..]) if is_word(method, "push") || is_word(method, "extend") => {
                    (end, quote!(#runtime::contributions(&#attribute)))
                }
                (TokenTree::Group(block), _) if block.delimiter() == Delimiter::Brace => {
                    (1, grouped(Delimiter::Brace, self.statements(&trees(&block.stream())), block.span()).into())
                }
                _ => (1, token.to_token_stream()),
            };
            written.extend(code);
            at += length;
        }
        written
    }
}

/// How many tokens name the attribute, if this statement can be a contribution: `self.a`, or what was `r->a`.
fn receiver(tokens: &[TokenTree]) -> Option<usize> {
    let is_operand = |token: &&TokenTree| match token {
        TokenTree::Punct(punct) => ".?:".contains(punct.as_char()),
        _ => !is_group(token, Delimiter::Brace) && !["if", "for", "while", "match"].iter().any(|it| is_word(token, it)),
    };
    let operand = tokens.iter().take_while(is_operand);
    let through = operand.positions(|token| is_word(token, FOLLOW)).last().map(|at| at + 4);
    through.or(is_word(&tokens[0], "self").then_some(3))
}

/// The left side of an equation without its parameters, and their names.
fn parameters(target: &[TokenTree]) -> (&[TokenTree], Vec<TokenTree>) {
    match target {
        [rest @ .., last @ TokenTree::Group(list)] if is_group(last, Delimiter::Parenthesis) => {
            (rest, list.stream().into_iter().filter(|token| !is_punct(token, ',')).collect())
        }
        _ => (target, Vec::new()),
    }
}

fn code(tokens: &[TokenTree]) -> TokenStream {
    with_raw_names(stream(tokens))
}

/// Whether these tokens end in a dot that has no name after it.
fn is_unfinished(tokens: &[TokenTree], after: &[TokenTree]) -> bool {
    matches!(tokens, [.., owner, dot] if is_punct(dot, '.') && !is_punct(owner, '.'))
        && after.first().is_none_or(|next| is_punct(next, ',') || is_punct(next, ';'))
}
