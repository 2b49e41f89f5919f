//! The grammar as a table, from which syntax errors are explained.

use ag_text::ordered::SortedSet;
use itertools::Itertools;
use pest_meta::ast::RuleType;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use crate::spec::Analysis;
use crate::spec::grammar::{Atomicity, Expr, Terminal, is_trivia, short_name};
use crate::spec::routines::{Purpose, RoutineId, Routines, Weight};
use crate::spec::shape::Role;

/// The number keeps apart the routines of one rule, and rules from whatever else is in scope.
pub(super) fn routine_name(routines: &Routines, id: RoutineId) -> Ident {
    let purpose = match &routines.all[id].purpose {
        Purpose::Rule(name, ..) => short_name(name),
        Purpose::Trivia => "skip",
        Purpose::Entry(_) => "whole_text",
        Purpose::Layout => "layout",
    };
    format_ident!("r{}_{purpose}", id.index())
}

pub(super) fn list_name(number: usize) -> Ident {
    format_ident!("list_{number}")
}

/// The labels of pairs, in the order of their numbers.
pub(super) fn kept_labels(analysis: &Analysis) -> impl Iterator<Item = &str> {
    analysis.shape.roles.iter().filter(|(_, role)| **role == Role::Kept).map(|(label, _)| label.as_str())
}

/// `SYNTAXES`, with one table for each start node.
pub(super) fn syntax(analysis: &Analysis) -> TokenStream {
    let Analysis { spec, grammar, shape, routines, .. } = analysis;
    let rounds = routines.lists.iter().map(|list| &list.round).collect();
    let table = Table { names: grammar.rules.keys().map(String::as_str).collect(), rounds };
    let weights: SortedSet<_> = (routines.all.iter())
        .filter_map(
            |routine| if let Purpose::Rule(name, ..) = &routine.purpose { Some((name, routine.weight)) } else { None },
        )
        .collect();
    let rules = grammar.rules.iter().map(|(name, rule)| {
        let description = option(spec.descriptions.get(name).map(|text| quote!(#text)));
        let terminators = option(spec.terminators.get(name).map(|texts| quote!(&[#(#texts),*])));
        let mode = match rule.kind {
            _ if is_trivia(name) => quote!(Trivia),
            RuleType::Atomic | RuleType::CompoundAtomic => quote!(Atomic),
            RuleType::NonAtomic => quote!(Spaced),
            RuleType::Normal | RuleType::Silent => quote!(Inherited),
        };
        let (body, is_token) = (table.expr(&rule.body), rule.kind == RuleType::Atomic);
        let is_recursive = weights.contains(&(name, Weight::Nested));
        let is_remembered = is_recursive || weights.contains(&(name, Weight::Costly));
        let name = short_name(name);
        quote! {
            rt::SyntaxRule {
                name: #name, description: #description, body: #body, mode: rt::Mode::#mode,
                is_token: #is_token, is_remembered: #is_remembered, is_recursive: #is_recursive, terminators: #terminators,
            }
        }
    });
    let rounds = table.rounds.iter().enumerate().filter(|&(number, round)| table.round(round) == Some(number));
    let (numbers, rounds): (Vec<_>, Vec<_>) =
        rounds.map(|(number, round)| (format_ident!("ROUND_{number}"), table.expr(round))).unzip();
    let lists = routines.lists.iter().enumerate().map(|(number, list)| {
        let (round, run, is_atomic) = (table.repeated(&list.round), list_name(number), list.mode != Atomicity::Spaced);
        quote!(rt::SyntaxList { round: &#round, is_atomic: #is_atomic, run: super::#run })
    });
    let lists = lists.collect_vec();
    let path = |id| routine_name(routines, id);
    let skip = routines.skip.map(path).map_or(quote!(|state, _| Ok(state)), |skip| quote!(super::#skip));
    let owner = |label| grammar.rules.values().position(|rule| rule.label == label).unwrap_or_default();
    let owners = kept_labels(analysis).map(owner).collect_vec();
    let syntaxes = shape.entries.iter().zip(&routines.entries).map(|(entries, &routine)| {
        let routine = path(routine);
        let entries = entries.iter().map(|entry| {
            let (start, rule) = (entry.skips_first.then(|| quote!(Start,)), table.call(&entry.rule));
            quote!(Sequence(&[#start #rule, End]))
        });
        quote!(rt::Syntax {
            rules: &RULES, entry: Choice(&[#(#entries),*]), lists: LISTS, labels: &[#(#owners),*],
            parse: super::#routine, skip: #skip,
        })
    });
    let (count, starts) = (grammar.rules.len(), shape.entries.len());
    quote! {
        use rt::Expr::*;

        static RULES: [rt::SyntaxRule; #count] = [#(#rules),*];
        #(static #numbers: rt::Expr = #rounds;)*
        static LISTS: &[rt::SyntaxList] = &[#(#lists),*];
        pub static SYNTAXES: [rt::Syntax; #starts] = [#(#syntaxes),*];
    }
}

/// The function that tells the characters of a built-in class.
pub(super) fn class_test(class: &str, terminal: &Terminal) -> TokenStream {
    let Some(ranges) = terminal.ranges() else {
        let property = format_ident!("{class}");
        return quote!(rt::pest::unicode::#property);
    };
    let (lows, highs): (Vec<_>, Vec<_>) = ranges.into_iter().unzip();
    quote!(|c| matches!(c, #(#lows..=#highs)|*))
}

fn option(value: Option<TokenStream>) -> TokenStream {
    value.map_or_else(|| quote!(None), |value| quote!(Some(#value)))
}

struct Table<'g> {
    /// The rules, sorted.
    names: Vec<&'g str>,
    /// What each list repeats. It is a static of its own, by whose address the list is known.
    rounds: Vec<&'g Expr>,
}

impl Table<'_> {
    fn expr(&self, expr: &Expr) -> TokenStream {
        let parts = expr.parts().iter().map(|part| self.expr(part));
        match expr {
            Expr::Terminal(one) => terminal(one),
            Expr::Call(name) => self.call(name),
            Expr::Sequence(_) => quote!(Sequence(&[#(#parts),*])),
            Expr::Choice(_) => quote!(Choice(&[#(#parts),*])),
            Expr::Optional(_) => quote!(Optional(&#(#parts)*)),
            Expr::Repeat(round) => {
                let round = self.repeated(round);
                quote!(Repeat(&#round))
            }
            Expr::Look(wanted, _) => quote!(Look(#wanted, &#(#parts)*)),
            Expr::Push(_) => quote!(Push(&#(#parts)*)),
            Expr::Tag(..) | Expr::Mention(..) => quote!(#(#parts)*),
        }
    }

    fn round(&self, round: &Expr) -> Option<usize> {
        self.rounds.iter().position(|other| *other == round)
    }

    fn repeated(&self, round: &Expr) -> TokenStream {
        let name = self.round(round).map(|number| format_ident!("ROUND_{number}"));
        name.map_or_else(|| self.expr(round), |name| quote!(#name))
    }

    fn call(&self, name: &str) -> TokenStream {
        let id = self.names.binary_search(&name).expect("only rules of the grammar are called");
        quote!(Call(#id))
    }
}

fn terminal(terminal: &Terminal) -> TokenStream {
    match terminal {
        Terminal::Str(text) => quote!(Str(#text)),
        Terminal::Insensitive(text) => quote!(Insensitive(#text)),
        Terminal::Range(low, high) => quote!(Range(#low, #high)),
        Terminal::Class(class) => {
            let (description, test) = (description(class), class_test(class, terminal));
            quote!(Class(#description, #test))
        }
        Terminal::Newline => quote!(Newline),
        Terminal::Start => quote!(Start),
        Terminal::End => quote!(End),
        Terminal::Until(ends) => quote!(Until(&[#(#ends),*])),
        Terminal::PushLiteral(text) => quote!(PushLiteral(#text)),
        Terminal::Peek { all, pops } => quote!(Peek { all: #all, pops: #pops }),
        Terminal::PeekSlice(start, end) => {
            let end = option(end.map(|end| quote!(#end)));
            quote!(PeekSlice(#start, #end))
        }
        Terminal::Drop => quote!(Drop),
    }
}

fn description(class: &str) -> String {
    let known = match class {
        "ANY" => "a character",
        "ASCII" => "an ASCII character",
        "ASCII_DIGIT" => "a digit",
        "ASCII_NONZERO_DIGIT" => "a digit other than 0",
        "ASCII_BIN_DIGIT" => "a binary digit",
        "ASCII_OCT_DIGIT" => "an octal digit",
        "ASCII_HEX_DIGIT" => "a hexadecimal digit",
        "ASCII_ALPHA" => "a letter",
        "ASCII_ALPHA_LOWER" => "a small letter",
        "ASCII_ALPHA_UPPER" => "a capital letter",
        "ASCII_ALPHANUMERIC" => "a letter or a digit",
        property => return format!("a character of the class {property}"),
    };
    known.to_owned()
}
