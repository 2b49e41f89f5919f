//! The grammar as a table, from which syntax errors are explained.

use pest_meta::ast::RuleType;
use pest_meta::optimizer::OptimizedExpr;
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use crate::spec::Analysis;

const STACK_RULES: [&str; 5] = ["PEEK", "PEEK_ALL", "POP", "POP_ALL", "DROP"];

pub(super) fn syntax(analysis: &Analysis) -> TokenStream {
    let table = Table { names: analysis.grammar.rules.keys().map(String::as_str).collect() };
    let rules = analysis.grammar.rules.iter().map(|(name, rule)| {
        let description = option(analysis.spec.descriptions.get(name).map(|text| quote!(#text)));
        let terminators = option(analysis.spec.terminators.get(name).map(|texts| quote!(&[#(#texts),*])));
        let (body, mode) = (table.expr(&rule.body), format_ident!("{}", format!("{:?}", analysis.grammar.mode(name))));
        let (is_token, is_recursive) = (rule.kind == RuleType::Atomic, analysis.shape.recursion_points.contains(name));
        quote! {
            rt::SyntaxRule {
                name: #name, description: #description, body: #body, mode: rt::Mode::#mode,
                is_token: #is_token, is_recursive: #is_recursive, terminators: #terminators,
            }
        }
    });
    let entries = analysis.shape.entries.iter().map(|entry| {
        let (start, rule) = (entry.skips_first.then(|| quote!(Start,)), table.call(&entry.rule));
        quote!(Sequence(&[#start #rule, End]))
    });
    let trivia =
        ["WHITESPACE", "COMMENT"].into_iter().filter(|name| table.names.contains(name)).map(|name| table.call(name));
    let uses_stack = analysis.grammar.text.contains("PEEK[")
        || analysis.grammar.rules.values().any(|rule| STACK_RULES.iter().any(|name| rule.calls.contains(*name)));
    quote! {
        use rt::Expr::*;

        pub static SYNTAX: rt::Syntax = rt::Syntax {
            rules: &[#(#rules),*],
            entry: Choice(&[#(#entries),*]),
            trivia: Optional(&Repeat(&Choice(&[#(#trivia),*]))),
            uses_stack: #uses_stack,
        };
    }
}

fn option(value: Option<TokenStream>) -> TokenStream {
    value.map_or_else(|| quote!(None), |value| quote!(Some(#value)))
}

struct Table<'g> {
    /// The rules, sorted.
    names: Vec<&'g str>,
}

impl Table<'_> {
    fn expr(&self, expr: &OptimizedExpr) -> TokenStream {
        use OptimizedExpr::*;
        let around = |constructor: TokenStream, inner: &OptimizedExpr| {
            let inner = self.expr(inner);
            quote!(#constructor &#inner)
        };
        let (constructor, arguments) = match expr {
            Ident(name) => return self.call(name),
            NodeTag(inner, _) | RestoreOnErr(inner) => return self.expr(inner),
            Str(text) => (quote!(Str), quote!(#text)),
            Insens(text) => (quote!(Insensitive), quote!(#text)),
            PushLiteral(text) => (quote!(PushLiteral), quote!(#text)),
            Skip(ends) => (quote!(Until), quote!(&[#(#ends),*])),
            Range(low, high) => {
                let [low, high] = [low, high].map(|end| end.chars().next());
                (quote!(Range), quote!(#low, #high))
            }
            PeekSlice(start, end) => {
                let end = option(end.map(|end| quote!(#end)));
                (quote!(PeekSlice), quote!(#start, #end))
            }
            Seq(..) => (
                quote!(Sequence),
                self.run(expr, |expr| if let Seq(head, tail) = expr { Some((head, tail)) } else { None }),
            ),
            Choice(..) => (
                quote!(Choice),
                self.run(expr, |expr| if let Choice(head, tail) = expr { Some((head, tail)) } else { None }),
            ),
            Opt(inner) => (quote!(Optional), around(quote!(), inner)),
            RepOnce(inner) => (quote!(Repeat), around(quote!(), inner)),
            Push(inner) => (quote!(Push), around(quote!(), inner)),
            PosPred(inner) => (quote!(Look), around(quote!(true,), inner)),
            NegPred(inner) => (quote!(Look), around(quote!(false,), inner)),
            Rep(inner) => {
                let inner = self.expr(inner);
                (quote!(Optional), quote!(&Repeat(&#inner)))
            }
        };
        quote!(#constructor(#arguments))
    }

    /// The operands of an operator that nests to the right, as a slice.
    fn run(
        &self,
        mut expr: &OptimizedExpr,
        split: impl Fn(&OptimizedExpr) -> Option<(&OptimizedExpr, &OptimizedExpr)>,
    ) -> TokenStream {
        let mut operands = Vec::new();
        while let Some((head, tail)) = split(expr) {
            operands.push(self.expr(head));
            expr = tail;
        }
        operands.push(self.expr(expr));
        quote!(&[#(#operands),*])
    }

    fn call(&self, name: &str) -> TokenStream {
        if let Ok(id) = self.names.binary_search(&name) {
            return quote!(Call(#id));
        }
        let (description, test) = match name {
            "SOI" => return quote!(Start),
            "EOI" => return quote!(End),
            "NEWLINE" => return quote!(Newline),
            "DROP" => return quote!(Drop),
            "PEEK" | "PEEK_ALL" | "POP" | "POP_ALL" => {
                let (all, pops) = (name.ends_with("ALL"), name.starts_with("POP"));
                return quote!(Peek { all: #all, pops: #pops });
            }
            "ANY" => ("a character", quote!(|_| true)),
            "ASCII" => ("an ASCII character", quote!(|c| c.is_ascii())),
            "ASCII_DIGIT" => ("a digit", quote!(|c| c.is_ascii_digit())),
            "ASCII_NONZERO_DIGIT" => ("a digit other than 0", quote!(|c| matches!(c, '1'..='9'))),
            "ASCII_BIN_DIGIT" => ("a binary digit", quote!(|c| c.is_digit(2))),
            "ASCII_OCT_DIGIT" => ("an octal digit", quote!(|c| c.is_digit(8))),
            "ASCII_HEX_DIGIT" => ("a hexadecimal digit", quote!(|c| c.is_ascii_hexdigit())),
            "ASCII_ALPHA" => ("a letter", quote!(|c| c.is_ascii_alphabetic())),
            "ASCII_ALPHA_LOWER" => ("a small letter", quote!(|c| c.is_ascii_lowercase())),
            "ASCII_ALPHA_UPPER" => ("a capital letter", quote!(|c| c.is_ascii_uppercase())),
            "ASCII_ALPHANUMERIC" => ("a letter or a digit", quote!(|c| c.is_ascii_alphanumeric())),
            property => {
                let (description, test) = (format!("a character of the class {property}"), format_ident!("{property}"));
                return quote!(Class(#description, rt::pest::unicode::#test));
            }
        };
        quote!(Class(#description, #test))
    }
}
