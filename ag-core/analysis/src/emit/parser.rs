//! The parser: a function for each routine, made of calls to `rt::Parser`.

use itertools::Itertools;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

use super::syntax::{class_test, kept_labels, list_name, routine_name, syntax};
use crate::spec::Analysis;
use crate::spec::grammar::{Terminal, is_group, short_name};
use crate::spec::model::ProductionId;
use crate::spec::routines::{Bytes, List, Purpose, RoutineId, Routines, Step, Weight};

/// The constant for the number of a rule's pairs.
pub(super) fn label_name(label: &str) -> Ident {
    let kind = if is_group(label) { "GROUP" } else { "RULE" };
    format_ident!("{kind}_{}", short_name(label))
}

/// The function that finds a production's rule anywhere in a text.
pub(super) fn scan_name(id: ProductionId) -> Ident {
    format_ident!("scan_{}", id.index())
}

pub(super) fn parser(analysis: &Analysis) -> TokenStream {
    let (routines, syntax) = (&analysis.routines, syntax(analysis));
    let emitter = Emitter { routines };
    let (labels, numbers): (Vec<_>, Vec<_>) = kept_labels(analysis).map(label_name).zip(0_u16..).unzip();
    let lists = routines.lists.iter().enumerate().map(|(number, list)| emitter.list(number, list));
    let functions = routines.all.indices().map(|id| emitter.function(id));
    let solid = routines.layout.map(|layout| {
        let (first, layout) = (pattern(routines.outlook(&Step::Call(layout)).first), emitter.name(layout));
        quote! {
            pub fn solid(gap: &str) -> Option<::core::ops::Range<usize>> {
                rt::solid(gap, |byte| matches!(Some(byte), #first), #layout)
            }
        }
    });
    let scans = routines.imports.iter().map(|&(id, skip, rule)| {
        let skip = skip.map(|skip| emitter.name(skip)).map_or(quote!(|state, _| Ok(state)), |skip| quote!(#skip));
        let (name, rule) = (scan_name(id), emitter.name(rule));
        quote!(pub fn #name(text: &str) -> rt::Parsed<'_> { rt::scan(text, #skip, #rule) })
    });
    quote! {
        use rt::{Outcome, Parser, State, either};

        pub mod labels { #(pub const #labels: u16 = #numbers;)* }
        pub mod table { use super::rt; #syntax }

        #solid
        #(#scans)*
        #(#functions)*
        #(#lists)*
    }
}

/// Matches an `Option<u8>` in the set.
fn pattern(bytes: Bytes) -> TokenStream {
    let runs = bytes.runs().into_iter().map(|(low, high)| {
        let [first, last] = [low, high].map(Literal::byte_character);
        if low == high { quote!(#first) } else { quote!(#first..=#last) }
    });
    let runs = runs.collect_vec();
    if runs.is_empty() { quote!(_ if false) } else { quote!(Some(#(#runs)|*)) }
}

/// Every step is an expression that takes the position `s`, may use the parser `p`, and is an `Outcome`. None leaves its function.
struct Emitter<'r> {
    routines: &'r Routines,
}

impl Emitter<'_> {
    fn name(&self, id: RoutineId) -> Ident {
        routine_name(self.routines, id)
    }

    fn function(&self, id: RoutineId) -> TokenStream {
        let (routine, name, number) = (&self.routines.all[id], self.name(id), id.raw());
        let body = self.step(&routine.body);
        let body = match routine.weight {
            Weight::Light => body,
            Weight::Costly => quote!(p.costly(s, #number, |s, p| #body)),
            Weight::Nested => quote!(p.nested(s, #number, |s, p| #body)),
        };
        let signature = quote!((s: State, p: &mut Parser<'_>) -> Outcome);
        if routine.purpose != Purpose::Trivia {
            return quote!(fn #name #signature { #body });
        }
        // It is called between any two tokens, and often has nothing to do.
        let first = pattern(self.routines.outlook(&routine.body).first);
        quote! {
            #[inline]
            fn #name #signature {
                #[inline(never)]
                fn skip #signature { #body }
                if matches!(p.input.byte(s), #first) { skip(s, p) } else { Ok(s) }
            }
        }
    }

    fn list(&self, number: usize, List { skip, step, .. }: &List) -> TokenStream {
        let (skip, round) = match skip.map(|skip| self.name(skip)) {
            Some(skip) => (quote!(#skip), self.guarded(step, self.step(step))),
            None => (quote!(|s, _| Ok(s)), self.attempt(step)),
        };
        let name = list_name(number);
        quote!(#[inline] fn #name(s: State, p: &mut Parser<'_>) -> Outcome { p.list(s, #number, #skip, |s, p| #round) })
    }

    fn step(&self, step: &Step) -> TokenStream {
        // `before` and `outcome` are in scope for what comes after the inner step.
        let around = |before: TokenStream, inner: &Step, after: TokenStream| {
            let inner = self.step(inner);
            quote!({ let before = #before; let outcome: Outcome = #inner; #after })
        };
        match step {
            Step::Terminal(one) => terminal(one),
            Step::Call(id) => {
                let name = self.name(*id);
                quote!(#name(s, p))
            }
            Step::Sequence(steps) => {
                let mut steps = steps.iter().map(|step| self.step(step));
                let first = steps.next().unwrap_or_else(|| outcome(true));
                quote!({
                    let outcome: Outcome = #first;
                    #(let outcome = match outcome { Ok(s) => #steps, failed => failed };)*
                    outcome
                })
            }
            Step::Choice(alternatives) => {
                let Some((last, others)) = alternatives.split_last() else { return quote!(Err(s)) };
                let mut rest = others.iter().map(|one| self.attempt(one)).chain([self.guarded(last, self.step(last))]);
                let first = rest.next();
                quote!({
                    let outcome: Outcome = #first;
                    #(let outcome = match outcome { Err(s) => #rest, matched => matched };)*
                    outcome
                })
            }
            Step::Optional(inner) => {
                let inner = self.attempt(inner);
                quote!(Outcome::Ok(either(#inner)))
            }
            Step::Repeat(_, inner) => {
                let inner = self.attempt(inner);
                quote!(p.repeat(s, |s, p| #inner))
            }
            Step::List(number, _) => {
                let name = list_name(*number);
                quote!(#name(s, p))
            }
            Step::Look(wanted, inner) => {
                let test = around(quote!((p.mark(), p.furthest())), inner, quote!(p.look(before, s, #wanted, outcome)));
                self.if_it_may_begin(inner, test, outcome(!wanted))
            }
            Step::Pair(label, inner) => {
                let label = label_name(label);
                around(quote!(p.open(labels::#label)), inner, quote!(p.close(before, s, outcome)))
            }
            Step::Mention(number, inner) => {
                around(quote!(p.next_pair()), inner, quote!(p.mention(before, #number, outcome)))
            }
            Step::Push(inner) => around(quote!(s), inner, quote!(p.push(before, outcome))),
            Step::Discard(inner) => around(quote!(p.next_pair()), inner, quote!(p.discard(before, outcome))),
            Step::Trivia(inner) => {
                let inner = self.step(inner);
                quote!(p.trivia(s, |s, p| #inner))
            }
        }
    }

    /// A step after whose failure the parse goes on. It leaves nothing behind.
    fn attempt(&self, step: &Step) -> TokenStream {
        let code = self.step(step);
        let code = match self.routines.outlook(step).litters {
            true => quote!({ let mark = p.mark(); let outcome: Outcome = #code; p.undo(mark, s, outcome) }),
            false => code,
        };
        self.guarded(step, code)
    }

    fn guarded(&self, step: &Step, code: TokenStream) -> TokenStream {
        if let Step::Terminal(_) = step { code } else { self.if_it_may_begin(step, code, outcome(false)) }
    }

    fn if_it_may_begin(&self, step: &Step, then: TokenStream, otherwise: TokenStream) -> TokenStream {
        match self.routines.outlook(step).guard().map(pattern) {
            Some(first) => quote!((if matches!(p.input.byte(s), #first) { #then } else { #otherwise })),
            None => then,
        }
    }
}

fn outcome(is_success: bool) -> TokenStream {
    if is_success { quote!(Outcome::Ok(s)) } else { quote!(Outcome::Err(s)) }
}

fn terminal(terminal: &Terminal) -> TokenStream {
    match terminal {
        Terminal::Str(text) => quote!(p.input.literal(s, #text)),
        Terminal::Insensitive(text) => quote!(p.input.insensitive(s, #text)),
        Terminal::Range(low, high) => quote!(p.input.character(s, |c| (#low..=#high).contains(&c))),
        Terminal::Class(class) => {
            let test = class_test(class, terminal);
            quote!(p.input.character(s, #test))
        }
        Terminal::Newline => quote!(p.input.newline(s)),
        Terminal::Start => quote!(p.input.start(s)),
        Terminal::End => quote!(p.input.end(s)),
        Terminal::Until(ends) => quote!(p.input.until(s, &[#(#ends),*])),
        Terminal::PushLiteral(text) => quote!(p.push_literal(s, #text)),
        Terminal::Peek { all: false, pops } => quote!(p.peek(s, #pops)),
        Terminal::Peek { all: true, pops } => quote!(p.peek_all(s, #pops)),
        Terminal::PeekSlice(start, None) => quote!(p.peek_slice(s, #start, None)),
        Terminal::PeekSlice(start, Some(end)) => quote!(p.peek_slice(s, #start, Some(#end))),
        Terminal::Drop => quote!(p.drop_top(s)),
    }
}
