//! The parser of the spec language. After an error it resumes at the next declaration.

use proc_macro2::{TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::parse::{ParseStream, Parser};
use syn::punctuated::Punctuated;
use syn::{LitStr, Path, Token, token};

use super::attribute::{attribute, circular};
use super::block::block;
use super::declarations::Declarations;
use super::pieces::{docs, keyword, last_span, located, pieces, words};
use super::tree::{node, operators, rules, several, start};
use crate::spec::name::Name;
use crate::spec::problem::Problem;

const KEYWORDS: &[&str] = &[
    "syntax",
    "start",
    "aspects",
    "extends",
    "evaluate",
    "inspect",
    "node",
    "operators",
    "skip",
    "inline",
    "describe",
    "recover",
    "group",
    "syn",
    "inh",
    "broadcast",
    "chain",
    "collect",
    "gather",
    "backward",
    "circular",
    "optional",
    "language",
];

/// Reads the inside of a `grammar!` or an `aspect!`.
pub fn parse(tokens: TokenStream) -> Result<Declarations, Vec<Problem>> {
    let declarations = recover(tokens);
    if declarations.problems.is_empty() { Ok(declarations) } else { Err(declarations.problems) }
}

/// Reads as much as it can. The analysis reports the syntax errors together with its own.
pub fn recover(tokens: TokenStream) -> Declarations {
    let mut reader = Reader::default();
    for piece in pieces(tokens, true) {
        let end = last_span(&piece);
        if let Err(error) = (|input: ParseStream| reader.declaration(input)).parse2(piece.clone()) {
            reader.declarations.problems.push(located(error, end));
            reader.declarations.doubtful.extend(words(piece));
        }
    }
    reader.declarations
}

/// The module of an aspect's grammar, found without reading the rest of the aspect.
pub fn grammar_module(aspect: TokenStream) -> TokenStream {
    let declared = only("extends", aspect).extends.pop();
    declared.map_or_else(|| quote!(super), ToTokens::into_token_stream)
}

/// The modules of a grammar's aspects, found without reading the rest of the grammar.
pub fn aspect_modules(grammar: TokenStream) -> Vec<Path> {
    only("aspects", grammar).aspects
}

/// Reads the declarations that begin with `keyword`.
fn only(keyword: &str, tokens: TokenStream) -> Declarations {
    let is_wanted = |piece: &TokenStream| {
        let first = piece.clone().into_iter().find(|token| matches!(token, TokenTree::Ident(_)));
        first.is_some_and(|word| word.to_string() == keyword)
    };
    recover(pieces(tokens, true).into_iter().filter(is_wanted).collect())
}

#[derive(Default)]
struct Reader {
    declarations: Declarations,
}

impl Reader {
    fn declaration(&mut self, input: ParseStream) -> syn::Result<()> {
        let docs = docs(input)?;
        let first: Name = input.parse()?;
        if input.peek(token::Brace) || input.peek(Token![|]) {
            let all = &mut self.declarations;
            return block(first, input, &mut all.problems, &mut all.doubtful).map(|block| all.blocks.push(block));
        }
        let all = &mut self.declarations;
        match first.text.as_str() {
            "syntax" => all.syntax.push(several(input, |input| input.parse())?),
            "start" => all.start.extend(several(input, start)?),
            "aspects" => all
                .aspects
                .extend(Punctuated::<_, Token![,]>::parse_separated_nonempty_with(input, Path::parse_mod_style)?),
            "extends" => all.extends.push(input.call(Path::parse_mod_style)?),
            "evaluate" if keyword(input, "on") && keyword(input, "demand") => all.on_demand = Some(first.span),
            "evaluate" => return Err(input.error("expected `evaluate on demand;`")),
            "inspect" => all.inspect = Some(first.span),
            "language" => all.language = Some(extension(input)?),
            "optional" => all.optional.extend(several(input, |input| input.parse::<Name>())?),
            "skip" => all.skip.extend(rules(input)?),
            "inline" => all.inline.extend(rules(input)?),
            "describe" => {
                let (rules, text) = (rules_before("as", input)?, input.parse::<LitStr>()?.value());
                all.descriptions.extend(rules.into_iter().map(|rule| (rule, text.clone())));
            }
            "recover" => {
                let (rules, texts) = (rules_before("after", input)?, terminators(input)?);
                all.terminators.extend(rules.into_iter().map(|rule| (rule, texts.clone())));
            }
            "group" => all.groups.push(group(input)?),
            "node" => return node(input).map(|node| all.nodes.push(node)),
            "operators" => return operators(input).map(|table| all.operators.push(table)),
            "syn" | "inh" | "broadcast" | "chain" | "backward" | "collect" | "gather" => {
                all.attributes.push(attribute(docs, &first, input)?);
            }
            "circular" => all.circular.push(circular(input)?),
            other => {
                let problem = Problem::new(first.span, format!("`{other}` does not begin a declaration"));
                let problem = problem.suggest(other, KEYWORDS);
                all.doubtful.extend(problem.suggested().into_iter().chain(words(input.parse()?)));
                all.problems.push(problem);
                return Ok(());
            }
        }
        input.parse::<Token![;]>().map(drop)
    }
}

fn extension(input: ParseStream) -> syn::Result<LitStr> {
    let hint = |span| {
        syn::Error::new(span, "expected the extension of the language's files, without a dot: `language \"calc\";`")
    };
    let literal = input.parse::<LitStr>().map_err(|error| hint(error.span()))?;
    let is_plain = !literal.value().is_empty() && !literal.value().contains(['.', '/', '\\', ' ']);
    if is_plain { Ok(literal) } else { Err(hint(literal.span())) }
}

fn rules_before(word: &str, input: ParseStream) -> syn::Result<Vec<Name>> {
    let rules = rules(input)?;
    if keyword(input, word) { Ok(rules) } else { Err(input.error(format!("expected `{word}` and a string"))) }
}

fn terminators(input: ParseStream) -> syn::Result<Vec<String>> {
    let texts = Punctuated::<LitStr, Token![,]>::parse_separated_nonempty(input)?;
    match texts.iter().find(|text| text.value().is_empty()) {
        Some(empty) => Err(syn::Error::new(empty.span(), "a terminator cannot be empty")),
        None => Ok(texts.iter().map(LitStr::value).collect()),
    }
}

fn group(input: ParseStream) -> syn::Result<(Name, Vec<Name>)> {
    let name = input.parse()?;
    input.parse::<Token![=]>()?;
    Ok((name, Punctuated::<Name, Token![|]>::parse_separated_nonempty(input)?.into_iter().collect()))
}
