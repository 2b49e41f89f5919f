//! Finds what an equation reads, and replaces each read with a parameter.
//!
//! This works on tokens, so that it sees into macro calls. A field's name means the field wherever it
//! could be a variable; any use of it but a read is refused, and with that every shadowing binding.

use proc_macro2::{Delimiter, Group, Ident, Spacing, Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};

use super::lookup;
use crate::spec::model::{Count, EquationId, FieldId, Formula, Occurrence, Production, Read, Spec, Subject};
use crate::spec::name::Name;
use crate::spec::problem::{Place, Problem};

/// Where an equation stands.
#[derive(Clone, Copy)]
pub(super) struct Site<'s> {
    pub(super) spec: &'s Spec,
    pub(super) production: &'s Production,
    /// The list and the name of the position, in an equation such as `args[i].a = …`.
    pub(super) position: Option<(FieldId, &'s Name)>,
}

/// The formula of an equation, and the occurrence that it merely copies, if that is all it does.
pub(super) fn formula(site: Site, equation: EquationId, problems: &mut Vec<Problem>) -> (Formula, Option<Occurrence>) {
    let tokens: Vec<_> = site.spec.equations[equation].expression.clone().into_iter().collect();
    let known = problems.len();
    let mut reader = Reader { site, parameters: Vec::new(), problems };
    reader.parameters.extend(site.position.map(|(_, name)| (name.ident(), Read::Position)));
    let mut body = reader.rewrite(&tokens, Delimiter::None);
    if reader.problems.len() > known {
        // rustc checks the equations of a refused spec too, and has nothing to add about this one.
        body = quote!(::core::unreachable!());
    }
    let is_one_read = matches!(&tokens[..], [TokenTree::Ident(_), dot, TokenTree::Ident(_)]
        | [TokenTree::Ident(_), TokenTree::Group(_), dot, TokenTree::Ident(_)] if is_punct(dot, '.'));
    let copied = match reader.parameters.last() {
        Some((_, Read::One(occurrence))) if is_one_read && body.clone().into_iter().count() == 1 => Some(*occurrence),
        _ => None,
    };
    (Formula { equation, parameters: reader.parameters, body }, copied)
}

struct Reader<'s> {
    site: Site<'s>,
    parameters: Vec<(Ident, Read)>,
    problems: &'s mut Vec<Problem>,
}

impl Reader<'_> {
    fn rewrite(&mut self, tokens: &[TokenTree], around: Delimiter) -> TokenStream {
        let mut rewritten = TokenStream::new();
        let mut at = 0;
        while let Some(token) = tokens.get(at) {
            let (before, after) = (&tokens[..at], &tokens[at + 1..]);
            at += 1;
            match token {
                TokenTree::Group(group) => {
                    let inside: Vec<_> = group.stream().into_iter().collect();
                    let mut copy = Group::new(group.delimiter(), self.rewrite(&inside, group.delimiter()));
                    copy.set_span(group.span());
                    rewritten.extend([TokenTree::from(copy)]);
                }
                TokenTree::Ident(ident) if is_variable(before, after, around) && !is_keyword(ident, after) => {
                    match self.variable(&ident.into(), after) {
                        Ok(Some((read, length))) => {
                            rewritten.extend(read);
                            at += length;
                        }
                        Ok(None) => rewritten.extend([token.clone()]),
                        Err(problem) => self.problems.push(problem),
                    }
                }
                _ => rewritten.extend([token.clone()]),
            }
        }
        rewritten
    }

    /// If `owner` begins a read: its replacement, and how many more tokens belong to it.
    fn variable(&mut self, owner: &Name, after: &[TokenTree]) -> Result<Option<(TokenStream, usize)>, Problem> {
        let Site { spec, production, .. } = self.site;
        let field = production.field(&owner.text);
        if field.is_none() && owner.text != "self" {
            return Ok(None);
        }
        let (subject, rest) = match (field, after) {
            (Some(field), [TokenTree::Group(index), rest @ ..]) if index.delimiter() == Delimiter::Bracket => {
                self.check_position(field, index)?;
                (Subject::Element(field), rest)
            }
            _ => (field.map_or(Subject::Own, Subject::Field), after),
        };
        let (name, is_call) = match rest {
            [dot, TokenTree::Ident(name), tail @ ..] if is_punct(dot, '.') => (
                Name::from(name),
                matches!(tail.first(), Some(TokenTree::Group(call)) if call.delimiter() == Delimiter::Parenthesis && call.stream().is_empty()),
            ),
            _ => return Err(self.not_a_read(owner, field)),
        };
        let length = after.len() - rest.len() + 2;
        let span = Span::mixed_site().located_at(name.span);
        let many =
            field.filter(|&field| subject == Subject::Field(field) && production.fields[field].count != Count::One);
        if let Some(field) = many.filter(|_| is_call)
            && let Some(test) = size_test(&name.text, span)
        {
            let len = self.parameter(Read::Len(field), owner, "len", span);
            return Ok(Some((as_written(quote_spanned!(span=> #len #test), name.span), length + 1)));
        }
        let read = match (name.text.as_str(), subject) {
            ("text", _) => Read::Text(subject),
            ("span", _) => Read::Span(subject),
            ("arena", Subject::Own) => Read::Arena,
            _ => {
                let attribute = lookup::attribute(spec, production, field, &name)?;
                match subject {
                    Subject::Own => Read::One(Occurrence::Own(attribute)),
                    Subject::Element(field) => Read::One(Occurrence::Child(field, attribute)),
                    Subject::Field(field) => match lookup::of_field(spec, production, field, attribute) {
                        child if production.is_per_element(child) => Read::All(field, attribute),
                        one => Read::One(one),
                    },
                }
            }
        };
        let suffix = if matches!(subject, Subject::Element(_)) { format!("element_{name}") } else { name.text.clone() };
        let parameter = self.parameter(read, owner, &suffix, span);
        let replacement = match (read, many.map(|field| production.fields[field].count)) {
            (Read::One(_), _) => quote_spanned!(span=> *#parameter),
            (_, Some(Count::Many)) => quote_spanned!(span=> #parameter.clone()),
            _ => quote_spanned!(span=> #parameter),
        };
        Ok(Some((as_written(replacement, name.span), length)))
    }

    /// The parameter for a read. Its hygiene keeps it apart from the equation's own variables.
    fn parameter(&mut self, read: Read, owner: &Name, suffix: &str, span: Span) -> Ident {
        if let Some((known, _)) = self.parameters.iter().find(|(_, other)| *other == read) {
            return Ident::new(&known.to_string(), span);
        }
        let mut name = format!("{owner}_{suffix}");
        while self.parameters.iter().any(|(other, _)| *other == name) {
            name.push('_');
        }
        self.parameters.push((Ident::new(&name, span), read));
        Ident::new(&name, span)
    }

    fn check_position(&self, field: FieldId, index: &Group) -> Result<(), Problem> {
        if self.site.position.is_some_and(|(list, name)| list == field && name.ident() == index.stream().to_string()) {
            return Ok(());
        }
        let list = &self.site.production.fields[field].name;
        Err(Problem::new(index.span(), format!("`{list}[i]` is read only in an equation that begins `{list}[i].`"))
            .help(format!("elsewhere an attribute of a list is an iterator: `{list}.attribute.nth(n)`")))
    }

    fn not_a_read(&self, owner: &Name, field: Option<FieldId>) -> Problem {
        let Some(field) = field else {
            return Problem::new(owner.span, "`self` is not a value; read one of its attributes");
        };
        let production = self.site.production;
        Problem::new(
            owner.span,
            format!("`{owner}` is a field of `{}`, so it cannot be a Rust variable", production.name),
        )
        .note(Place::Spec(production.fields[field].name.span), "the field is declared here")
        .help(format!("rename the variable, or read an attribute of the field, such as `{owner}.text`"))
    }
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

fn is_punct(token: &TokenTree, symbol: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == symbol)
}

fn is_joint(token: &TokenTree, symbol: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == symbol && punct.spacing() == Spacing::Joint)
}

fn is_group(token: &TokenTree, delimiter: Delimiter) -> bool {
    matches!(token, TokenTree::Group(group) if group.delimiter() == delimiter)
}

/// Whether an identifier between these tokens could be a variable, and not a member, path, function,
/// macro, label or named argument.
fn is_variable(before: &[TokenTree], after: &[TokenTree], around: Delimiter) -> bool {
    let qualified = match before {
        [.., first, second] if is_joint(first, '.') && is_punct(second, '.') => false,
        [.., first, second] if is_joint(first, ':') && is_punct(second, ':') => true,
        [.., last] => is_punct(last, '.') || is_punct(last, '\''),
        [] => false,
    };
    let starts_item = before.last().is_none_or(|last| is_punct(last, ','));
    let named = match after {
        [first, second, ..] if is_joint(first, ':') && is_punct(second, ':') => true,
        [bang, TokenTree::Group(_), ..] if is_punct(bang, '!') => true,
        [call, ..] if is_group(call, Delimiter::Parenthesis) => true,
        [colon, ..] if is_punct(colon, ':') => starts_item && around == Delimiter::Brace && !in_closure_head(before),
        [equals, next, ..] if is_joint(equals, '=') && (is_punct(next, '=') || is_punct(next, '>')) => false,
        [equals, ..] => is_punct(equals, '=') && starts_item && !before.is_empty(),
        [] => false,
    };
    !qualified && !named
}

/// A field may be called `else`. The word means the field before a dot, where Rust has no use for it.
fn is_keyword(word: &Ident, after: &[TokenTree]) -> bool {
    let selects = after.first().is_some_and(|dot| is_punct(dot, '.') && !is_joint(dot, '.'));
    !selects && *word != "self" && Name::from(word).is_keyword() && !word.to_string().starts_with("r#")
}

/// Whether these tokens end between the bars of a closure.
fn in_closure_head(tokens: &[TokenTree]) -> bool {
    let mut open = false;
    for (at, _) in tokens.iter().enumerate().filter(|(_, token)| is_punct(token, '|')) {
        open = !open
            && match tokens[..at].last() {
                None => true,
                Some(TokenTree::Punct(punct)) => !matches!(punct.as_char(), '?' | '|'),
                Some(TokenTree::Ident(word)) => word == "move" || word == "return",
                Some(_) => false,
            };
    }
    open
}
