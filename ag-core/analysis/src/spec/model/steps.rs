//! Contributions, and the Rust statements that they stand under.

use proc_macro2::{Delimiter, Span, TokenStream};
use quote::{ToTokens, quote};

use crate::spec::tokens::grouped;

/// What an equation computes its value by. `A` is what a contribution goes to: first a name, then what that means.
#[derive(Clone)]
pub enum Body<A> {
    Expression(TokenStream),
    /// A statement, cut down to what one attribute needs. The value is all that it contributes to that.
    Statement(Step<A>),
}

#[derive(Clone)]
pub enum Step<A> {
    Contribution(Contribution<A>),
    /// A Rust statement that contributes nothing, such as a `let`, with its `;`.
    Plain(TokenStream),
    /// An `if`, and each `else if` and `else` after it.
    If(Vec<Branch<A>>),
    /// `for`, `while` or `loop`.
    Loop(Branch<A>),
    Match {
        head: TokenStream,
        braces: Span,
        arms: Vec<Branch<A>>,
    },
}

#[derive(Clone)]
pub struct Contribution<A> {
    /// What stands before the `->` of one that goes to a gathered attribute.
    pub through: Option<TokenStream>,
    pub receiver: A,
    /// The attribute's name.
    pub span: Span,
    pub manner: Manner,
    pub value: TokenStream,
    /// All of it, as it is written.
    pub written: TokenStream,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Manner {
    /// `+= whole`
    Add,
    /// `.push(item)`
    Push,
    /// `.extend(items)`
    Extend,
}

#[derive(Clone)]
pub struct Branch<A> {
    /// What precedes the braces: `if c`, `else`, `for x in xs`, `pattern =>`.
    pub head: TokenStream,
    pub braces: Span,
    pub steps: Vec<Step<A>>,
}

impl Manner {
    pub fn spelling(self) -> &'static str {
        match self {
            Self::Add => "+=",
            Self::Push => "push",
            Self::Extend => "extend",
        }
    }
}

impl<A> Step<A> {
    pub fn branches(&self) -> &[Branch<A>] {
        match self {
            Self::Contribution(_) | Self::Plain(_) => &[],
            Self::If(branches) | Self::Match { arms: branches, .. } => branches,
            Self::Loop(body) => std::slice::from_ref(body),
        }
    }

    /// This step and all inside it, in the order in which they are written.
    pub fn descendants(&self) -> Vec<&Self> {
        let inside = self.branches().iter().flat_map(|branch| &branch.steps).flat_map(Self::descendants);
        std::iter::once(self).chain(inside).collect()
    }

    pub fn contribution(&self) -> Option<&Contribution<A>> {
        if let Self::Contribution(contribution) = self { Some(contribution) } else { None }
    }

    /// The statement as Rust, given that for each contribution.
    pub fn render(&self, contribution: &impl Fn(&Contribution<A>) -> TokenStream) -> TokenStream {
        let branches = self.branches().iter().map(|branch| {
            let steps = branch.steps.iter().map(|step| step.render(contribution)).collect();
            let (head, block) = (&branch.head, grouped(Delimiter::Brace, steps, branch.braces));
            quote!(#head #block)
        });
        match self {
            Self::Contribution(it) => contribution(it),
            Self::Plain(tokens) => tokens.clone(),
            Self::If(_) | Self::Loop(_) => branches.collect(),
            Self::Match { head, braces, .. } => {
                let arms = grouped(Delimiter::Brace, branches.collect(), *braces);
                quote!(#head #arms)
            }
        }
    }
}

impl<A> ToTokens for Body<A> {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        match self {
            Self::Expression(expression) => expression.to_tokens(tokens),
            Self::Statement(step) => tokens.extend(step.render(&|contribution| contribution.written.clone())),
        }
    }
}
