//! Finds what an equation reads, and replaces each read with a parameter.
//!
//! This works on tokens, so that it sees into macro calls. A field's name means the field wherever it
//! could be a variable; any use of it but a read is refused, and with that every shadowing binding.

mod dialect;
mod receivers;
mod statements;

use ag_text::ordered::SortedSet;
use itertools::Itertools;
use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use quote::{format_ident, quote, quote_spanned};

use super::closures::{self, Fate};
use super::variables::{ends_pattern, is_keyword, is_variable};
use super::{lookup, misreads};
use crate::spec::model::{
    AttributeId, Body, Count, EquationId, FieldId, Formula, Occurrence, Production, Read, Spec, Subject,
};
use crate::spec::name::Name;
use crate::spec::problem::Problem;
use crate::spec::tokens::{grouped, in_closure_head, interpolated, is_group, is_macro, is_punct, is_word, trees};

/// Where an equation stands.
#[derive(Clone, Copy)]
pub(super) struct Site<'s> {
    pub(super) spec: &'s Spec,
    pub(super) production: &'s Production,
    /// The list and the name of the position, in an equation such as `args[i].a = …`.
    pub(super) position: Option<(FieldId, &'s Name)>,
}

/// The formula of an equation, and the occurrence that it merely copies, if that is all it does.
pub(super) fn formula(
    site: Site,
    target: AttributeId,
    equation: EquationId,
    problems: &mut Vec<Problem>,
) -> (Formula, Option<Occurrence>) {
    let (known, written) = (problems.len(), &site.spec.equations[equation].body);
    let arguments = site.spec.equations[equation].arguments.iter().enumerate().map(|(at, name)| match name == "_" {
        true => (format_ident!("argument_{at}", span = Span::mixed_site()), Read::Argument(at)),
        false => (name.clone(), Read::Argument(at)),
    });
    let position = site.position.map(|(_, name)| (name.ident(), Read::Position));
    let parameters: Vec<_> = position.into_iter().chain(arguments).collect();
    let mut reader = Reader {
        site,
        target,
        is_statement: matches!(written, Body::Statement(_)),
        macros: 0,
        fate: Fate::Unknown,
        bound: parameters.iter().map(|(name, _)| Name::from(name).text).collect(),
        parameters,
        reads: Vec::new(),
        indexed: Vec::new(),
        variables: Vec::new(),
        problems,
    };
    let mut body = match written {
        Body::Expression(expression) => Body::Expression(reader.value(expression)),
        Body::Statement(step) => Body::Statement(reader.step(step)),
    };
    let is_sound = reader.problems.len() == known;
    if !is_sound {
        // rustc checks the equations of a refused spec too, and has nothing to add about this one.
        let parameters = reader.parameters.iter().map(|(name, _)| name);
        body = Body::Expression(quote!(#(let _ = #parameters;)* ::core::unreachable!()));
    }
    let copied = match (written, reader.parameters.last()) {
        (Body::Expression(expression), Some(&(_, Read::One(occurrence)))) if is_sound && reader.reads.len() == 1 => {
            is_one_read(&trees(expression), site.production).then_some(occurrence)
        }
        _ => None,
    };
    let namesakes = reader.namesakes();
    (Formula { equation, parameters: reader.parameters, body, indexed: reader.indexed, namesakes }, copied)
}

fn is_one_read(tokens: &[TokenTree], production: &Production) -> bool {
    let ([TokenTree::Ident(owner), dot, TokenTree::Ident(_)]
    | [TokenTree::Ident(owner), TokenTree::Group(_), dot, TokenTree::Ident(_)]) = tokens
    else {
        return false;
    };
    let is_call = is_group(&tokens[1], Delimiter::Parenthesis);
    is_punct(dot, '.') && !is_call && (owner == "self" || production.field(&Name::from(owner).text).is_some())
}

struct Reader<'s> {
    site: Site<'s>,
    target: AttributeId,
    is_statement: bool,
    /// How many macro calls are around the token at hand.
    macros: usize,
    /// Of the tokens at hand.
    fate: Fate,
    parameters: Vec<(Ident, Read)>,
    /// The parameter of each read so far.
    reads: Vec<(Ident, Read)>,
    indexed: Vec<Occurrence>,
    /// The Rust variables so far, and those of them that something seems to bind.
    variables: Vec<Name>,
    bound: SortedSet<String>,
    problems: &'s mut Vec<Problem>,
}

impl Reader<'_> {
    fn code(&mut self, tokens: &TokenStream) -> TokenStream {
        self.with_fate(Fate::Unknown, tokens, Delimiter::None)
    }

    fn value(&mut self, tokens: &TokenStream) -> TokenStream {
        self.with_fate(Fate::Result, tokens, Delimiter::None)
    }

    fn with_fate(&mut self, fate: Fate, tokens: &TokenStream, around: Delimiter) -> TokenStream {
        let outer = std::mem::replace(&mut self.fate, fate);
        let rewritten = self.rewrite(&trees(tokens), around);
        self.fate = outer;
        rewritten
    }

    fn rewrite(&mut self, tokens: &[TokenTree], around: Delimiter) -> TokenStream {
        let mut rewritten = TokenStream::new();
        let mut at = 0;
        while let Some(token) = tokens.get(at) {
            let (before, after) = (&tokens[..at], &tokens[at + 1..]);
            let found = self.dialect(tokens, at).map_err(|problem| self.problems.push(problem));
            if let Some((replacement, length)) =
                found.unwrap_or(Some((TokenStream::new(), 2 + usize::from(is_punct(token, '-')))))
            {
                rewritten.extend(replacement);
                at += length;
                continue;
            }
            at += 1;
            match token {
                TokenTree::Group(group) => rewritten.extend([self.group(before, group, after)]),
                TokenTree::Ident(ident) if is_variable(before, after, around) && !is_keyword(ident, after) => {
                    match self.variable(&ident.into(), before, after) {
                        Ok(Some((read, length))) => {
                            rewritten.extend(read);
                            at += length;
                        }
                        Ok(None) => rewritten.extend([token.clone()]),
                        Err(problem) => self.problems.push(problem),
                    }
                }
                TokenTree::Literal(literal) => {
                    let names = interpolated(&literal.to_string()).into_iter();
                    self.variables.extend(names.map(|text| Name { text, span: literal.span() }));
                    rewritten.extend([token.clone()]);
                }
                _ => rewritten.extend([token.clone()]),
            }
        }
        rewritten
    }

    fn group(&mut self, before: &[TokenTree], group: &Group, after: &[TokenTree]) -> TokenTree {
        let (reads, variables) = (self.reads.len(), self.variables.len());
        let defines_macro = matches!(before, [.., word, _, _] if is_word(word, "macro_rules"));
        let is_macro_input = usize::from(is_macro(before) || defines_macro);
        self.macros += is_macro_input;
        let (fate, is_stored) = self.fate.within(before, group, after);
        let mut inside = self.with_fate(fate, &group.stream(), group.delimiter());
        self.macros -= is_macro_input;
        if ends_pattern(after) {
            self.bound.extend(self.variables[variables..].iter().map(|name| name.text.clone()));
        }
        if is_stored {
            inside = closures::owning(&trees(&inside), &self.reads[reads..], self.site.production);
        }
        grouped(group.delimiter(), inside, group.span())
    }

    fn namesakes(&self) -> Vec<Ident> {
        let Site { spec, production, .. } = self.site;
        let is_namesake = |name: &&Name| {
            !self.bound.contains(&name.text)
                && (lookup::BUILT_IN.contains(&name.as_ref()) || lookup::own(spec, production, &name.text).is_some())
        };
        self.variables.iter().filter(is_namesake).unique_by(|name| &name.text).map(Name::ident).collect()
    }

    /// If `owner` begins a read: its replacement, and how many more tokens belong to it.
    fn variable(
        &mut self,
        owner: &Name,
        before: &[TokenTree],
        after: &[TokenTree],
    ) -> Result<Option<(TokenStream, usize)>, Problem> {
        let Site { spec, production, .. } = self.site;
        let field = production.field(&owner.text);
        if field.is_none() && owner.text != "self" {
            let is_declared = before.last().is_some_and(|last| is_word(last, "let") || is_word(last, "mut"));
            if is_declared || ends_pattern(after) || in_closure_head(before) {
                self.bound.insert(owner.text.clone());
            }
            self.variables.push(owner.clone());
            return Ok(None);
        }
        let (subject, index, rest) = match (field, after) {
            (Some(field), [TokenTree::Group(index), rest @ ..]) if index.delimiter() == Delimiter::Bracket => {
                misreads::check_index(spec, production, field, index)?;
                match self.is_position(field, index) {
                    true => (Subject::Element(field), None, rest),
                    false => (Subject::Field(field), Some(index), rest),
                }
            }
            _ => (field.map_or(Subject::Own, Subject::Field), None, after),
        };
        let (name, tail) = match rest {
            [dot, TokenTree::Ident(name), tail @ ..] if is_punct(dot, '.') => (Name::from(name), tail),
            _ => return Err(misreads::not_a_value(spec, production, owner, field, before, after)),
        };
        let length = after.len() - tail.len();
        let span = Span::mixed_site().located_at(name.span);
        let many =
            field.filter(|&field| subject == Subject::Field(field) && production.fields[field].count != Count::One);
        let whole = many.filter(|_| index.is_none());
        let is_call = matches!(tail.first(), Some(TokenTree::Group(call)) if call.delimiter() == Delimiter::Parenthesis && call.stream().is_empty());
        if let Some(field) = whole.filter(|_| is_call)
            && let Some(test) = size_test(&name.text, span)
        {
            let len = self.parameter(Read::Len(field), owner, "len", span);
            return Ok(Some((as_written(quote_spanned!(span=> #len #test), name.span), length + 1)));
        }
        let read = (self.read(subject, index.is_some(), &name))
            .map_err(|problem| misreads::method_of_field(spec, production, whole, &name, tail).unwrap_or(problem))?;
        if self.macros == 0 {
            misreads::check_unchanged(spec, read, owner, &name, tail, self.is_statement)?;
        }
        let suffix = if matches!(subject, Subject::Element(_)) { format!("element_{name}") } else { name.text.clone() };
        let parameter = self.parameter(read, owner, &suffix, span);
        if let Some(called) = read.occurrence().map(|it| &spec.attributes[it.attribute()]).filter(|it| it.is_called()) {
            let call = arguments(tail).ok_or_else(|| misreads::not_called(called, owner, &name))?;
            let arguments = grouped(Delimiter::Parenthesis, self.code(&call.stream()), call.span());
            let element = index.map(|index| self.element(owner, read, index, name.span));
            return Ok(Some((quote_spanned!(name.span=> #parameter #arguments #element), length + 1)));
        }
        let replacement = match (read, many.map(|field| production.fields[field].count), index) {
            (_, _, Some(index)) => {
                let element = self.element(owner, read, index, name.span);
                let value = matches!(read, Read::All(..) | Read::Span(_)).then(|| quote_spanned!(span=> *));
                quote_spanned!(name.span=> #value (#parameter).clone() #element)
            }
            (Read::One(_), ..) => quote_spanned!(span=> *#parameter),
            (_, Some(Count::Many), _) => quote_spanned!(name.span=> (#parameter).clone()),
            _ => quote_spanned!(span=> #parameter),
        };
        Ok(Some((as_written(replacement, name.span), length)))
    }

    /// What picks one of a list's values.
    fn element(&mut self, owner: &Name, read: Read, index: &Group, span: Span) -> TokenStream {
        self.indexed.extend(read.occurrence());
        let (position, absent) = (self.code(&index.stream()), format!("`{owner}` has no element at this position"));
        quote_spanned!(span=> .nth(#position).expect(#absent))
    }

    /// An element that is picked by an index may be any, so that is a read of the whole list.
    fn read(&self, subject: Subject, is_indexed: bool, name: &Name) -> Result<Read, Problem> {
        let Site { spec, production, .. } = self.site;
        let attribute = |field| lookup::attribute(spec, production, field, name);
        let field = Read::Node(subject).field();
        let is_free = || field.is_none_or(|field| production.fields[field].node.is_some()) && attribute(field).is_err();
        Ok(match (name.text.as_str(), subject) {
            ("node", _) if is_free() => Read::Node(subject),
            ("tree", _) if is_free() => Read::Tree(subject),
            ("text", _) => Read::Text(subject),
            ("span", _) => Read::Span(subject),
            ("arena", Subject::Own) => Read::Arena,
            (_, Subject::Own) => Read::One(Occurrence::Own(attribute(None)?)),
            (_, Subject::Element(field)) => Read::One(Occurrence::Child(field, attribute(Some(field))?)),
            (_, Subject::Field(field)) => match lookup::of_field(spec, production, field, attribute(Some(field))?) {
                any if is_indexed || production.is_per_element(any) => Read::All(field, any.attribute()),
                one => Read::One(one),
            },
        })
    }

    /// The parameter for a read. Its hygiene keeps it apart from the equation's own variables.
    fn parameter(&mut self, read: Read, owner: &Name, suffix: &str, span: Span) -> Ident {
        let known = self.parameters.iter().find(|(_, other)| *other == read).map(|(known, _)| known.to_string());
        let name = known.unwrap_or_else(|| {
            let mut name = format!("{owner}_{suffix}");
            while self.parameters.iter().any(|(other, _)| *other == name) {
                name.push('_');
            }
            self.parameters.push((Ident::new(&name, span), read));
            name
        });
        self.reads.push((Ident::new(&name, span), read));
        Ident::new(&name, span)
    }

    fn is_position(&self, field: FieldId, index: &Group) -> bool {
        self.site.position.is_some_and(|(list, name)| list == field && name.ident() == index.stream().to_string())
    }
}

/// The arguments of a call, if these tokens begin with some.
fn arguments(tokens: &[TokenTree]) -> Option<&Group> {
    let Some(TokenTree::Group(group)) = tokens.first() else { return None };
    (group.delimiter() == Delimiter::Parenthesis).then_some(group)
}

/// Brackets a read's replacement as the user's own token, so that a panic in an operation on it has their line.
fn as_written(replacement: TokenStream, place: Span) -> TokenStream {
    quote_spanned!(place=> (#replacement))
}

/// What turns a field's length into the result of a method called on the field itself.
fn size_test(method: &str, span: Span) -> Option<TokenStream> {
    match method {
        "len" => Some(TokenStream::new()),
        "is_some" => Some(quote_spanned!(span=> != 0)),
        "is_none" | "is_empty" => Some(quote_spanned!(span=> == 0)),
        _ => None,
    }
}
